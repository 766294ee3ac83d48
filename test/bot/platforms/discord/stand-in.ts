/** Discord on loopback: `await new DiscordStandIn().listen()`, then start a bot with its `environment`. */
import type { WebSocket } from "ws";
import { z } from "zod";
import type {
  Answer,
  Args,
  Content,
  Incoming,
  Person,
  Seen,
  SeenControl,
  SeenFile,
  Setting,
  Turn,
} from "../stand-in.js";
import { checkPicked, StandIn } from "../stand-in.js";
import { BOT_ID, Gateway, TOKEN } from "./gateway.js";
import { ATTACH_FILES, CREATE_THREADS, Guild, refused, SEND_MESSAGES } from "./guild.js";
import { CALLBACK, COMMANDS, FILE_SIZES, MESSAGE, type Registered, THREAD, type Upload } from "./limits.js";

export { refused };

const EPHEMERAL = 64;
const MANAGE_SERVER = 32;
const EPOCH = Date.UTC(2015, 0);

interface Interaction extends Turn {
  readonly id: string;
  readonly type: number;
  readonly person: Person;
  readonly setting: Setting;
  /** The message whose control was used. */
  readonly source?: Seen;
  /** What the acknowledgement promised: a "thinking" message, until it is filled in or deleted. */
  thinking?: "public" | "private";
  original?: Seen;
  modalId?: string;
  picker?: Upload;
  suggestions?: readonly { readonly name: string; readonly value: string | number }[];
}

type Posted = Content & Pick<z.infer<typeof MESSAGE>, "flags" | "nonce" | "enforce_nonce">;

export class DiscordStandIn extends StandIn {
  serverId = "800000000000000001";
  readonly channel = "700000000000000001";
  readonly gateway = new Gateway(() => this.origin.replace("http", "ws"));
  readonly guild = new Guild(() => this.serverId);
  commands: Registered[] = [];
  /** The names of the threads, by the ids of their first messages. */
  readonly threads = new Map<string, string>();
  /** Discord forgets these after a few minutes. */
  readonly nonces = new Map<string, Seen>();
  /** A further check of each request, which throws. */
  validate?: (method: string, path: string, body: unknown) => void;
  private readonly interactions = new Map<string, Interaction>();
  private readonly posts = new Map<Seen, Date>();
  private readonly attachments = new Map<string, Buffer>();
  private readonly fileIds = new WeakMap<SeenFile, string>();
  private ids = 0;

  get environment(): Record<string, string> {
    return { DISCORD_TOKEN: TOKEN, DISCORD_API_URL: `${this.origin}/api` };
  }

  directChannel({ id }: Person): string {
    return id;
  }

  /** Only what the bot has registered can be typed. With `focused`, the user is still typing that option. */
  command(person: Person, name: string, args: Args = {}, setting: Setting & { focused?: string } = {}): Turn {
    const [first, second] = name.split(" ");
    const declared = this.declared(name);
    if (!declared) throw new Error(`/${name} is not registered.`);
    const options = Object.entries(args).map(([option, value]) => {
      const { type, choices, autocomplete } = declared.options?.find((each) => each.name === option) ?? {};
      if (!type || choices?.every((choice) => choice.value !== value))
        throw new Error(`/${name} takes no such ${option}.`);
      if (option !== setting.focused) return { name: option, type, value };
      if (!autocomplete) throw new Error(`${option} has no autocomplete.`);
      return { name: option, type, value: String(value), focused: true };
    });
    const attachments: Record<string, object> = {};
    if (setting.file) {
      const id = this.attach(setting.file, attachments);
      options.push({ name: declared.options?.find(({ type }) => type === 11)?.name ?? "", type: 11, value: id });
    }
    const given = second ? [{ name: second, type: 1, options }] : options;
    return this.interact(
      setting.focused ? 4 : 2,
      { id: BOT_ID, type: 1, name: first, options: given, resolved: { attachments } },
      person,
      setting,
    );
  }

  press(person: Person, message: Seen, control: SeenControl, value?: string, setting: Setting = {}): Turn {
    const data = { custom_id: control.id, ...(value ? { component_type: 3, values: [value] } : { component_type: 2 }) };
    return this.interact(3, data, person, { channel: message.channel, ...setting }, message);
  }

  async choose(person: Person, message: Seen, control: SeenControl, values: string[]): Promise<Turn> {
    if (!control.multiple) throw new Error("The menu takes one choice.");
    const data = { custom_id: control.id, component_type: 3, values };
    return this.interact(3, data, person, { channel: message.channel }, message);
  }

  onMessage(person: Person, label: string, content: string, setting: Setting = {}): Turn {
    if (!this.commands.some(({ type, name }) => type === 3 && name === label)) throw new Error(`No entry ${label}.`);
    const id = this.newId();
    const data = { id: BOT_ID, type: 3, name: label, target_id: id, resolved: { messages: { [id]: { id, content } } } };
    return this.interact(2, data, person, setting);
  }

  submit(opened: Turn, fields: Record<string, string>, files: readonly SeenFile[] = []): Turn {
    const button = [...this.interactions.values()].find((interaction) => interaction === opened);
    if (!button?.form) throw new Error("No form is open.");
    const { picker } = button;
    checkPicked(files, picker?.required ? picker.min_values : 0, picker?.max_values ?? 0);
    const attachments: Record<string, object> = {};
    const row = (custom_id: string): object => ({
      type: 18,
      component:
        custom_id === picker?.custom_id
          ? { type: 19, custom_id, values: files.map((file) => this.attach(file, attachments)) }
          : { type: 4, custom_id, value: fields[custom_id] ?? "" },
    });
    const data = { custom_id: button.modalId, components: button.form.map(row), resolved: { attachments } };
    return this.interact(5, data, button.person, { ...button.setting, sent: undefined }, button.source);
  }

  /**
   * A value runs from its option's name to the next. Text before the first name fills the first required option that
   * is not named, and if there is none it is dropped.
   */
  type(person: Person, line: string, setting: Setting = {}): Turn {
    const [first, second] = line.slice(1).split(" ");
    const name = this.declared(`${first} ${second}`)?.type === 1 ? `${first} ${second}` : first;
    const options = this.declared(name)?.options ?? [];
    const label = new RegExp(` (${options.map((option) => option.name).join("|") || "\\0"}):`);
    const [unnamed, ...rest] = line.slice(name.length + 1).split(label);
    const typed = new Map(rest.flatMap((each, i) => (i % 2 === 0 ? [[each, rest[i + 1].trim()] as const] : [])));
    const taker = options.find((option) => option.required && option.type !== 11 && !typed.has(option.name));
    if (taker) typed.set(taker.name, unnamed.trim());
    const values = options.flatMap(({ name, type }) => {
      const text = typed.get(name);
      if (text === undefined) return [];
      if (!(type === 4 ? /^-?\d+$/ : type === 5 ? /^(True|False)$/ : /./).test(text))
        throw new Error(`The app does not send ${name}:${text}.`);
      return [[name, type === 4 ? Number(text) : type === 5 ? text === "True" : text]];
    });
    return this.command(person, name, Object.fromEntries(values), setting);
  }

  /** Drops the record of all that has happened, so that a long run does not fill the memory. */
  forget(): void {
    this.interactions.clear();
    this.attachments.clear();
    this.messages.clear();
    this.calls.length = 0;
  }

  protected welcome(socket: WebSocket): void {
    this.gateway.welcome(socket);
  }

  protected rejection(): Answer {
    return refused(400, 50035);
  }

  protected async route({ method, url, authorization, body }: Incoming): Promise<Answer> {
    const attachment = this.attachments.get(url.pathname);
    if (attachment) return { body: attachment };
    const path = decodeURIComponent(url.pathname).replace("/api/v10", "");
    const { json, files } = await readBody(body);
    this.validate?.(method, path, json);
    const [, root, id, token] = path.split("/");
    if (root === "interactions") return this.acknowledge(this.interactions.get(token), json);
    if (root === "webhooks") {
      const interaction = this.interactions.get(token);
      const shown = method === "PATCH" ? interaction?.original?.files : undefined;
      return this.reply(interaction, method, method === "DELETE" ? undefined : this.posted(json, files, shown));
    }
    if (authorization !== `Bot ${TOKEN}`) return refused(401, 0);
    switch (`${method} ${path.replace(/\d{5,}/g, "ID")}`) {
      case "GET /gateway/bot": {
        const { logins: remaining, resetAfterMs: reset_after } = this.gateway;
        const session_start_limit = { total: 1000, remaining, reset_after, max_concurrency: 1 };
        return { body: { url: this.origin.replace("http", "ws"), shards: 1, session_start_limit } };
      }
      case "PUT /applications/ID/commands":
        this.commands = this.checked(COMMANDS, json);
        return { body: [] };
      case "POST /users/@me/channels":
        // A direct message's channel has its user's id here.
        return { body: { id: this.checked(z.object({ recipient_id: z.string() }), json).recipient_id, type: 1 } };
      case "GET /applications/ID/commands":
        return { body: this.commands };
      case "POST /channels/ID/messages": {
        const needed = files.length > 0 ? SEND_MESSAGES | ATTACH_FILES : SEND_MESSAGES;
        return this.guild.refusal(id, needed) ?? { body: { id: this.post(id, this.posted(json, files)).id } };
      }
      case "GET /channels/ID/messages":
        return { body: this.history(id, url.searchParams) };
      case "POST /channels/ID/messages/ID/threads":
        return this.guild.refusal(id, CREATE_THREADS) ?? this.openThread(path.split("/")[4], json);
      default:
        return (method === "GET" && this.guild.describe(path)) || refused(404, 0);
    }
  }

  private declared(name: string): Registered | undefined {
    const [first, second] = name.split(" ");
    const top = this.commands.find((command) => command.name === first);
    return second ? top?.options?.find((option) => option.name === second) : top;
  }

  /** Keeps a user's file for download, describes it in `resolved`, and gives its id. */
  private attach({ name: filename, data }: SeenFile, resolved: Record<string, object>): string {
    const id = this.newId();
    this.attachments.set(`/attachments/${id}`, data);
    resolved[id] = { id, filename, size: data.length, url: `${this.origin}/attachments/${id}` };
    return id;
  }

  private openThread(id: string, json: unknown): Answer {
    if (this.threads.has(id)) return refused(400, 160004);
    this.threads.set(id, this.checked(THREAD, json).name);
    return { body: { id } };
  }

  private interact(type: number, data: object, person: Person, setting: Setting, source?: Seen): Turn {
    const id = this.newId(setting.sent?.getTime());
    const channel = setting.channel ?? this.channel;
    const user = { id: person.id, username: person.name, discriminator: "0" };
    const inside = setting.thread ? { id: setting.thread, type: 11, parent_id: channel } : { id: channel, type: 0 };
    const member = {
      user,
      nick: person.fullName,
      roles: person.roles ?? [],
      permissions: String(person.admin ? MANAGE_SERVER : 0),
    };
    const server = channel === person.id ? undefined : this.serverId;
    const payload = {
      ...{ id, type, data, token: `token-${id}`, application_id: BOT_ID, version: 1, app_permissions: "0" },
      ...{ entitlements: [], authorizing_integration_owners: {}, channel_id: channel },
      ...(server
        ? { guild_id: server, member, channel: { ...inside, name: `logic-${inside.id.slice(-1)}` } }
        : { user, channel: { id: channel, type: 1 } }),
      message: source && {
        id: source.id,
        channel_id: channel,
        flags: source.onlyFor ? EPHEMERAL : 0,
        attachments: source.files.map((file) => ({ id: this.fileIds.get(file), filename: file.name })),
      },
    };
    const repeat = (): void => this.gateway.dispatch(server, "INTERACTION_CREATE", payload);
    const interaction = { id, type, person, setting, source, sentAt: performance.now(), messages: [], repeat };
    this.interactions.set(payload.token, interaction);
    repeat();
    return interaction;
  }

  private acknowledge(interaction: Interaction | undefined, json: unknown): Answer {
    if (interaction?.acknowledgedAt) return refused(400, 40060);
    const now = performance.now();
    if (!interaction || interaction.setting.expired || now - interaction.sentAt > this.deadlineMs)
      return refused(404, 10062);
    const callback = this.checked(CALLBACK, json);
    if ((callback.type === 8) !== (interaction.type === 4))
      throw new Error("Choices answer autocomplete, and no more.");
    if (callback.type === 8) {
      interaction.suggestions = callback.data.choices;
    } else if (callback.type === 5) {
      interaction.thinking = (callback.data?.flags ?? 0) & EPHEMERAL ? "private" : "public";
    } else if (callback.type === 6) {
      if (!interaction.source?.onlyFor) throw new Error("A public message would be replaced.");
      interaction.original = interaction.source;
    } else {
      if (interaction.type === 5) throw new Error("A modal cannot answer a modal.");
      interaction.modalId = callback.data.custom_id;
      interaction.form = callback.data.components.map(({ component }) => component.custom_id);
      interaction.picker = callback.data.components.map(({ component }) => component).find((each) => each.type === 19);
    }
    interaction.acknowledgedAt = now;
    return { status: 204 };
  }

  private reply(interaction: Interaction | undefined, method: string, posted?: Posted): Answer {
    if (!interaction?.acknowledgedAt || interaction.form) return refused(404, 10015);
    const { thinking, original, person, setting } = interaction;
    if (method !== "POST" && !thinking && !original) return refused(404, 10008);
    interaction.thinking = undefined;
    if (!posted) {
      if (original) this.messages.delete(original);
      interaction.original = undefined;
      return { status: 204 };
    }
    // A follow-up to a "thinking" message becomes that message, and is as public as it is.
    const secret = thinking ? thinking === "private" : posted.flags & EPHEMERAL;
    const message =
      method === "PATCH" && original
        ? Object.assign(original, posted)
        : this.show(setting.channel ?? this.channel, posted, secret ? person.id : undefined);
    if (thinking) interaction.original = message;
    if (!interaction.messages.includes(message)) interaction.messages.push(message);
    return { body: { id: message.id } };
  }

  private post(channel: string, posted: Posted): Seen {
    const earlier = posted.enforce_nonce && posted.nonce ? this.nonces.get(posted.nonce) : undefined;
    if (earlier) return earlier;
    const message = this.show(channel, posted, channel.startsWith("7") ? undefined : channel);
    if (posted.nonce) this.nonces.set(posted.nonce, message);
    this.posts.set(message, new Date());
    return message;
  }

  private history(channel: string, query: URLSearchParams): object[] {
    const before = BigInt(query.get("before") ?? this.newId());
    return [...this.posts]
      .filter(([message]) => message.channel === channel && BigInt(message.id) < before)
      .reverse()
      .slice(0, Number(query.get("limit") ?? 50))
      .map(([{ id, text }, at]) => ({ id, content: text, timestamp: at.toISOString(), author: { id: BOT_ID } }));
  }

  private show(channel: string, content: Content, onlyFor?: string): Seen {
    const message = { ...content, id: this.newId(), channel, onlyFor };
    this.messages.add(message);
    return message;
  }

  /** @param shown The files of the message that is edited, of which it keeps those that are listed. */
  private posted(json: unknown, files: SeenFile[], shown: readonly SeenFile[] = []): Posted {
    const { content, embeds, components, attachments, ...rest } = this.checked(MESSAGE, json);
    const kept = shown.filter((file) => attachments.some(({ id }) => id === this.fileIds.get(file)));
    this.checked(
      FILE_SIZES,
      files.map(({ data }) => data.length),
    );
    if (!content.trim() && files.length === 0) throw new Error("The message is empty.");
    if (attachments.length !== kept.length + files.length) throw new Error("The files are not those listed.");
    const controls = components.flatMap((row) =>
      row.components.map(
        (control): SeenControl =>
          control.type === 2
            ? { id: control.custom_id, label: control.label }
            : {
                id: control.custom_id,
                label: control.placeholder,
                choices: control.options,
                multiple: control.max_values > 1,
              },
      ),
    );
    const added = files.map((file, i) => ({ ...file, alt: attachments[kept.length + i].description }));
    for (const file of added) this.fileIds.set(file, this.newId());
    const text = [content, ...embeds.map(({ description }) => description)].join("\n");
    return { ...rest, text, controls, files: [...kept, ...added] };
  }

  /** An id holds the time at which it was made. */
  private newId(time = this.now()): string {
    return String((BigInt(Math.floor(time) - EPOCH) << 22n) + BigInt(++this.ids % 2 ** 22));
  }
}

async function readBody(body: Response): Promise<{ json: unknown; files: SeenFile[] }> {
  if (!body.headers.get("content-type")?.startsWith("multipart")) {
    return { json: JSON.parse((await body.text()) || "null"), files: [] };
  }
  const form = await body.formData();
  const files: SeenFile[] = [];
  for (const [, part] of form) {
    if (typeof part !== "string") files.push({ name: part.name, data: Buffer.from(await part.arrayBuffer()) });
  }
  return { json: JSON.parse(String(form.get("payload_json"))), files };
}
