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
import { StandIn } from "../stand-in.js";
import { BOT_ID, Gateway, TOKEN } from "./gateway.js";
import { CALLBACK, COMMANDS, FILE_SIZES, MESSAGE, type Registered } from "./limits.js";

const EPHEMERAL = 64;
const MANAGE_SERVER = 32;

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
}

type Posted = Content & Pick<z.infer<typeof MESSAGE>, "flags" | "nonce" | "enforce_nonce">;

export const refused = (status: number, code: number): Answer => ({ status, body: { code, message: `Error ${code}` } });

export class DiscordStandIn extends StandIn {
  serverId = "800000000000000001";
  readonly channel = "700000000000000001";
  readonly gateway = new Gateway(() => this.origin.replace("http", "ws"));
  commands: Registered[] = [];
  /** Discord forgets these after a few minutes. */
  readonly nonces = new Map<string, Seen>();
  /** A further check of each request, which throws. */
  validate?: (method: string, path: string, body: unknown) => void;
  private readonly interactions = new Map<string, Interaction>();
  private readonly posts = new Map<Seen, Date>();
  private readonly attachments = new Map<string, Buffer>();
  private lastId = 1_000_000_000_000_000_000n;

  get environment(): Record<string, string> {
    return { DISCORD_TOKEN: TOKEN, DISCORD_API_URL: `${this.origin}/api` };
  }

  /** Only what the bot has registered can be typed. */
  command(person: Person, name: string, args: Args = {}, setting: Setting = {}): Turn {
    const [first, second] = name.split(" ");
    const top = this.commands.find((command) => command.name === first);
    const declared = second ? top?.options?.find((option) => option.name === second) : top;
    if (!declared) throw new Error(`/${name} is not registered.`);
    const options = Object.entries(args).map(([option, value]) => {
      const { type, choices } = declared.options?.find((each) => each.name === option) ?? {};
      if (!type || choices?.every((choice) => choice.value !== value))
        throw new Error(`/${name} takes no such ${option}.`);
      return { name: option, type, value };
    });
    const attachments: Record<string, object> = {};
    if (setting.file) {
      const id = this.newId();
      const { name: filename, data } = setting.file;
      this.attachments.set(`/attachments/${id}`, data);
      attachments[id] = { id, filename, size: data.length, url: `${this.origin}/attachments/${id}` };
      options.push({ name: declared.options?.find(({ type }) => type === 11)?.name ?? "", type: 11, value: id });
    }
    const given = second ? [{ name: second, type: 1, options }] : options;
    return this.interact(
      2,
      { id: BOT_ID, type: 1, name: first, options: given, resolved: { attachments } },
      person,
      setting,
    );
  }

  press(person: Person, message: Seen, control: SeenControl, value?: string, setting: Setting = {}): Turn {
    const data = { custom_id: control.id, ...(value ? { component_type: 3, values: [value] } : { component_type: 2 }) };
    return this.interact(3, data, person, { channel: message.channel, ...setting }, message);
  }

  submit(opened: Turn, fields: Record<string, string>): Turn {
    const button = [...this.interactions.values()].find((interaction) => interaction === opened);
    if (!button?.form) throw new Error("No form is open.");
    const row = (custom_id: string): object => ({
      type: 1,
      components: [{ type: 4, custom_id, value: fields[custom_id] ?? "" }],
    });
    const data = { custom_id: button.modalId, components: button.form.map(row) };
    return this.interact(5, data, button.person, button.setting, button.source);
  }

  /** Drops the record of all that has happened, so that a long run does not fill the memory. */
  forget(): void {
    this.interactions.clear();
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
      return this.reply(
        this.interactions.get(token),
        method,
        method === "DELETE" ? undefined : this.posted(json, files),
      );
    }
    if (authorization !== `Bot ${TOKEN}`) return refused(401, 0);
    switch (`${method} ${path.replace(/\d{5,}/g, "ID")}`) {
      case "GET /gateway/bot": {
        const session_start_limit = { total: 1000, remaining: 1000, reset_after: 60_000, max_concurrency: 1 };
        return { body: { url: this.origin.replace("http", "ws"), shards: 1, session_start_limit } };
      }
      case "PUT /applications/ID/commands":
        this.commands = this.checked(COMMANDS, json);
        return { body: [] };
      case "POST /users/@me/channels":
        // A direct message's channel has its user's id here.
        return { body: { id: this.checked(z.object({ recipient_id: z.string() }), json).recipient_id, type: 1 } };
      case "POST /channels/ID/messages":
        return { body: { id: this.post(id, this.posted(json, files)).id } };
      case "GET /channels/ID/messages":
        return { body: this.history(id, url.searchParams) };
      default:
        return refused(404, 0);
    }
  }

  private interact(type: number, data: object, person: Person, setting: Setting, source?: Seen): Turn {
    const id = this.newId();
    const channel = setting.channel ?? this.channel;
    const user = { id: person.id, username: person.name, discriminator: "0" };
    const member = { user, roles: person.roles ?? [], permissions: String(person.admin ? MANAGE_SERVER : 0) };
    const server = channel === person.id ? undefined : this.serverId;
    const payload = {
      ...{ id, type, data, token: `token-${id}`, application_id: BOT_ID, version: 1, app_permissions: "0" },
      ...{ entitlements: [], authorizing_integration_owners: {}, channel_id: channel },
      ...(server
        ? { guild_id: server, member, channel: { id: channel, type: 0 } }
        : { user, channel: { id: channel, type: 1 } }),
      message: source && { id: source.id, channel_id: channel, flags: source.onlyFor ? EPHEMERAL : 0 },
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
    if (callback.type === 5) {
      interaction.thinking = (callback.data?.flags ?? 0) & EPHEMERAL ? "private" : "public";
    } else if (callback.type === 6) {
      if (!interaction.source?.onlyFor) throw new Error("A public message would be replaced.");
      interaction.original = interaction.source;
    } else {
      if (interaction.type === 5) throw new Error("A modal cannot answer a modal.");
      interaction.modalId = callback.data.custom_id;
      interaction.form = callback.data.components.map(({ components }) => components[0].custom_id);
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

  private posted(json: unknown, files: SeenFile[]): Posted {
    const { content, components, attachments, ...rest } = this.checked(MESSAGE, json);
    this.checked(
      FILE_SIZES,
      files.map(({ data }) => data.length),
    );
    if (!content.trim() && files.length === 0) throw new Error("The message is empty.");
    if (attachments.length !== files.length) throw new Error("The files are not those listed.");
    const controls = components.flatMap((row) =>
      row.components.map(
        (control): SeenControl =>
          control.type === 2
            ? { id: control.custom_id, label: control.label }
            : { id: control.custom_id, label: control.placeholder, choices: control.options },
      ),
    );
    return {
      ...rest,
      text: content,
      controls,
      files: files.map((file, i) => ({ ...file, alt: attachments[i].description })),
    };
  }

  private newId(): string {
    return String(++this.lastId);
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
