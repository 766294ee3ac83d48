/** Slack on loopback, in Socket Mode: `await new SlackStandIn().listen()`, then start a bot with its `environment`. */
import type { WebSocket } from "ws";
import { SCOPES } from "../../../../bot/platforms/slack/manifest.js";
import type { Answer, Args, Incoming, Person, Seen, SeenControl, Setting, Turn } from "../stand-in.js";
import { StandIn } from "../stand-in.js";
import { COMPLETION, MESSAGE, RESPONSE, SCOPE_OF, UPLOAD, VIEW } from "./limits.js";

const BOT_TOKEN = "xoxb-stand-in";
const APP_TOKEN = "xapp-stand-in";
const TEAM = "T1";

export const refused = (error: string): Answer => ({ body: { ok: false, error } });

const ok = (fields = {}): Answer => ({ body: { ok: true, ...fields } });

export class SlackStandIn extends StandIn {
  readonly channel = "C1";
  /** The channels that the bot has been invited to. */
  readonly joined = new Set([this.channel]);
  /** Those of the generated manifest, so a call that it does not allow is refused. */
  scopes: string[] = Object.keys(SCOPES);
  /** Whether typed text arrives with & < > escaped. Slack's documentation leaves it open. */
  escapes = true;
  keepsMetadata = true;
  readonly people = new Map<string, Person>();
  private readonly turns = new Map();
  private readonly envelopes = new Map();
  private readonly uploads = new Map();
  private readonly posts = new Map();
  private latest?: Turn;
  private lastId = 0;

  get environment() {
    return { SLACK_BOT_TOKEN: BOT_TOKEN, SLACK_APP_TOKEN: APP_TOKEN, SLACK_API_URL: `${this.origin}/api/` };
  }

  command(person: Person, name: string, args: Args = {}, setting: Setting = {}): Turn {
    const options = Object.entries(args).map(([option, value]) => `${option}:${value}`);
    return this.type(person, [`/${name}`, ...options].join(" "), setting);
  }

  type(person: Person, line: string, setting: Setting = {}): Turn {
    const [command, ...words] = line.split(" ");
    const channel_id = setting.channel ?? this.channel;
    const payload = { command, text: this.typed(words.join(" ")), team_id: TEAM, channel_id, user_id: person.id };
    return this.send("slash_commands", { ...payload, user_name: person.name }, { person, setting });
  }

  press(person: Person, message: Seen, control: SeenControl, value?: string, setting: Setting = {}): Turn {
    const { channel } = message;
    const kind = value ? { type: "static_select", selected_option: { value: this.typed(value) } } : { type: "button" };
    const payload = {
      ...{ type: "block_actions", team: { id: TEAM }, user: { id: person.id, username: person.name } },
      channel: { id: channel },
      container: { type: "message", channel_id: channel, is_ephemeral: !!message.onlyFor && !channel.startsWith("D") },
      actions: [{ ...kind, action_id: control.id, action_ts: String(this.lastId) }],
    };
    return this.send("interactive", payload, { person, setting: { channel, ...setting }, source: message });
  }

  /** A file picker is given the file that the turn's setting holds. */
  submit(opened, fields: Record<string, string>, fileUrl?: string): Turn {
    const { view, person, setting } = opened;
    const values = view.blocks.map(({ block_id, element: { type, action_id } }) => {
      const value = fields[action_id] ? this.typed(fields[action_id]) : null;
      if (type !== "file_input") return [block_id, { [action_id]: { type, value } }];
      const id = `F${++this.lastId}`;
      this.uploads.set(id, setting.file);
      const file = { id, name: setting.file.name, url_private_download: fileUrl ?? `${this.origin}/download/${id}` };
      return [block_id, { [action_id]: { type, files: [file] } }];
    });
    const payload = {
      ...{ type: "view_submission", team: { id: TEAM }, user: { id: person.id, name: person.name }, response_urls: [] },
      view: { ...view, id: `V${++this.lastId}`, state: { values: Object.fromEntries(values) } },
      response_url: undefined,
    };
    return this.send("interactive", payload, { person, setting });
  }

  /** Asks the bot to open a new connection, as Slack does every few hours. */
  refresh() {
    for (const socket of this.sockets.clients) {
      socket.send(JSON.stringify({ type: "disconnect", reason: "refresh_requested" }));
      socket.close();
    }
  }

  protected welcome(socket: WebSocket) {
    socket.send(JSON.stringify({ type: "hello" }));
    socket.on("message", (raw) => {
      const turn = this.envelopes.get(JSON.parse(String(raw)).envelope_id);
      turn.acknowledgements++;
      turn.acknowledgedAt ??= performance.now();
      if (turn.acknowledgedAt - turn.sentAt > this.deadlineMs) this.violations.push("An acknowledgement was late.");
    });
  }

  protected rejection() {
    return refused("invalid_arguments");
  }

  protected async route({ url, authorization, body }: Incoming): Promise<Answer> {
    const [, root, name] = url.pathname.split("/");
    if (root === "respond") return this.respond(this.turns.get(name), await body.json());
    if (root === "upload") {
      const data = Buffer.from(await (await body.formData()).get("body").arrayBuffer());
      if (data.length !== this.uploads.get(name).length) throw new Error("The file has another length than was said.");
      this.uploads.get(name).data = data;
      return {};
    }
    const token = name === "apps.connections.open" ? APP_TOKEN : BOT_TOKEN;
    if (authorization !== `Bearer ${token}`) return root === "api" ? refused("invalid_auth") : { status: 403 };
    if (root === "download")
      return this.scopes.includes("files:read") ? { body: this.uploads.get(name).data } : { status: 403 };
    if (SCOPE_OF[name] && !this.scopes.includes(SCOPE_OF[name])) return refused("missing_scope");
    const args = Object.fromEntries(new URLSearchParams(await body.text()));
    for (const key of ["blocks", "view", "files", "metadata"]) args[key] &&= JSON.parse(args[key]);
    const channel = args.channel ?? args.channel_id;
    if (channel && !channel.startsWith("D") && !this.joined.has(channel)) return refused("not_in_channel");
    return this.call(name, args);
  }

  private call(method: string, args): Answer {
    switch (method) {
      case "auth.test": {
        const identity = ok({ team: "Logic", team_id: TEAM, user_id: "UBOT", bot_id: "B1" });
        return { ...identity, headers: { "x-oauth-scopes": this.scopes.join(",") } };
      }
      case "apps.connections.open":
        return ok({ url: this.origin.replace("http", "ws") });
      case "users.info":
        return ok({ user: member(this.people.get(args.user)) });
      case "users.list":
        return ok({ members: [...this.people.values()].map(member) });
      case "conversations.open":
        return ok({ channel: { id: `D${args.users}` } });
      case "conversations.history": {
        const shown = [...this.messages].filter(({ channel, onlyFor }) => channel === args.channel && !onlyFor);
        const entry = (message) => ({
          metadata:
            this.keepsMetadata && args.include_all_metadata === "true" ? this.posts.get(message)?.metadata : undefined,
          blocks: this.posts.get(message)?.blocks,
          files: message.files.map(({ name }) => ({ name })),
        });
        return ok({ messages: shown.map(entry) });
      }
      case "chat.postMessage":
        this.posts.set(this.show(args.channel, this.content(args)), args);
        return ok();
      case "chat.postEphemeral":
        this.show(args.channel, this.content(args), args.user);
        return ok();
      case "files.getUploadURLExternal": {
        const { filename: name, alt_txt: alt, length } = this.checked(UPLOAD, args);
        const file_id = `F${++this.lastId}`;
        this.uploads.set(file_id, { name, alt, length });
        return ok({ file_id, upload_url: `${this.origin}/upload/${file_id}` });
      }
      case "files.completeUploadExternal": {
        const { channel_id, files, initial_comment = "" } = this.checked(COMPLETION, args);
        this.show(channel_id, {
          text: initial_comment,
          controls: [],
          files: files.map(({ id }) => this.uploads.get(id)),
        });
        return ok({ files });
      }
      case "views.open": {
        const turn = this.turns.get(args.trigger_id);
        if (turn.view) return refused("exchanged_trigger_id");
        if (turn.setting.expired || performance.now() - turn.sentAt > this.deadlineMs)
          return refused("expired_trigger_id");
        turn.view = this.checked(VIEW, args.view);
        turn.form = turn.view.blocks.map(({ element }) => element.action_id);
        return ok();
      }
      default:
        throw new Error("The stand-in has no such method.");
    }
  }

  private respond(turn, body): Answer {
    if (turn.setting.expired || ++turn.responses > 5) return { status: 404, body: "expired_url" };
    const { response_type, replace_original = true } = this.checked(RESPONSE, body);
    const content = this.content(body);
    if (replace_original && turn.source) {
      if (!turn.source.onlyFor) throw new Error("A public message would be replaced.");
      this.latest.messages.push(Object.assign(turn.source, content));
    } else {
      this.show(
        turn.setting.channel ?? this.channel,
        content,
        response_type === "ephemeral" ? turn.person.id : undefined,
      );
    }
    return ok();
  }

  /** Any one connection may get an envelope. A repeat comes in a new one. */
  private send(type: string, payload: object, about): Turn {
    const id = String(++this.lastId);
    const whole = { trigger_id: id, response_url: `${this.origin}/respond/${id}`, ...payload };
    const repeat = () => {
      const envelope_id = `envelope-${++this.lastId}`;
      const sockets = [...this.sockets.clients];
      this.envelopes.set(envelope_id, turn);
      sockets[this.envelopes.size % sockets.length].send(JSON.stringify({ type, envelope_id, payload: whole }));
    };
    const turn = { ...about, sentAt: performance.now(), messages: [], responses: 0, acknowledgements: 0, repeat };
    this.people.set(about.person.id, about.person);
    this.turns.set(id, turn);
    this.latest = turn;
    repeat();
    return turn;
  }

  /** Slack's calls do not say which request they answer, so a message counts towards the latest turn. */
  private show(channel: string, content, onlyFor = channel.startsWith("D") ? channel.slice(1) : undefined): Seen {
    const message = { ...content, id: String(++this.lastId), channel, onlyFor };
    this.messages.add(message);
    this.latest?.messages.push(message);
    return message;
  }

  private content(body) {
    const { blocks } = this.checked(MESSAGE, body);
    const elements = blocks.flatMap((block) => (block.type === "section" ? [block.text] : block.elements));
    const texts = elements.filter(({ type }) => type === "mrkdwn").map(({ text }) => text);
    const controls = elements
      .filter(({ type }) => type !== "mrkdwn")
      .map(({ action_id, text, placeholder, options }) => ({
        id: action_id,
        label: (text ?? placeholder).text,
        choices: options?.map((option) => ({ label: option.text.text, value: option.value })),
      }));
    return { text: texts.join("\n"), controls, files: [] };
  }

  private typed(text: string) {
    return this.escapes ? text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;") : text;
  }
}

function member({ id, name, admin }: Person) {
  return { id, name, is_admin: admin ?? false, profile: { display_name: name } };
}
