/** Slack on loopback, in Socket Mode: `await new SlackStandIn().listen()`, then start a bot with its `environment`. */
import type { WebSocket } from "ws";
import { manifest } from "../../../../bot/platforms/slack/manifest.js";
import type { Answer, Args, Incoming, Person, Seen, SeenControl, Setting, Turn } from "../stand-in.js";
import { checkPicked, StandIn } from "../stand-in.js";
import { CALLS_A_MINUTE, ERRORS, MANIFEST, MESSAGE, RESPONSE, SCOPE_OF, VIEW } from "./limits.js";
import { ok, refused, Workspace } from "./workspace.js";

export { refused };

const BOT_TOKEN = "xoxb-stand-in";
const APP_TOKEN = "xapp-stand-in";
const TEAM = "T1";

export class SlackStandIn extends StandIn {
  readonly channel = "C1";
  /** Those of the generated manifest, so a call that it does not allow is refused. */
  scopes: string[] = manifest([]).oauth_config.scopes.bot;
  /** Whether typed text arrives with & < > escaped. Slack's documentation leaves it open. */
  escapes = true;
  readonly workspace = new Workspace({
    messages: this.messages,
    checked: (schema, value) => this.checked(schema, value),
    content: (body) => this.content(body),
    changed: (message) => this.latest?.messages.push(message),
    uploadUrl: (id) => `${this.origin}/upload/${id}`,
  });
  /** Once set, only what it declares can be used. */
  private features?: ReturnType<typeof MANIFEST.parse>["features"];
  private readonly turns = new Map();
  private readonly envelopes = new Map();
  private readonly thisMinute = new Map<string, number>();
  /** Slack's calls do not say which request they answer, so a message counts towards the latest turn. */
  private latest?: Turn;
  private lastId = 0;

  get environment() {
    return { SLACK_BOT_TOKEN: BOT_TOKEN, SLACK_APP_TOKEN: APP_TOKEN, SLACK_API_URL: `${this.origin}/api/` };
  }

  install(declared: object): void {
    this.features = this.checked(MANIFEST, declared).features;
  }

  /** Starts the rate limits afresh. */
  nextMinute(): void {
    this.thisMinute.clear();
  }

  directChannel({ id }: Person): string {
    return `D${id}`;
  }

  command(person: Person, name: string, args: Args = {}, setting: Setting = {}): Turn {
    const options = Object.entries(args).map(([option, value]) => `${option}:${value}`);
    return this.type(person, [`/${name}`, ...options].join(" "), setting);
  }

  type(person: Person, line: string, setting: Setting = {}): Turn {
    const [command, ...words] = line.split(" ");
    if (this.features?.slash_commands.every((each) => each.command !== command)) throw new Error("No such command.");
    const channel_id = setting.channel ?? this.channel;
    const payload = { command, text: this.typed(words.join(" ")), team_id: TEAM, channel_id, user_id: person.id };
    return this.send(
      "slash_commands",
      { ...payload, channel_name: nameOf(channel_id), user_name: person.name },
      { person, setting },
    );
  }

  press(person: Person, message: Seen, control: SeenControl, value?: string, setting: Setting = {}): Turn {
    const { channel, id: message_ts, thread: thread_ts } = message;
    const kind = value ? { type: "static_select", selected_option: { value: this.typed(value) } } : { type: "button" };
    const payload = {
      ...{ type: "block_actions", team: { id: TEAM }, user: { id: person.id, username: person.name } },
      channel: { id: channel, name: nameOf(channel) },
      container: { type: "message", channel_id: channel, message_ts, thread_ts, is_ephemeral: !!message.ephemeral },
      actions: [
        { ...kind, action_id: control.id, action_ts: ((setting.sent?.getTime() ?? this.now()) / 1000).toFixed(6) },
      ],
    };
    return this.send("interactive", payload, { person, setting: { channel, ...setting }, source: message });
  }

  async choose(person: Person, message: Seen, control: SeenControl, values: string[]): Promise<Turn> {
    const opened = this.press(person, message, control);
    const [field] = await this.until(() => opened.form);
    return this.submit(opened, { [field]: values.join("\n") });
  }

  onMessage(person: Person, label: string, text: string, setting: Setting = {}): Turn {
    const { channel = this.channel, thread: thread_ts } = setting;
    const { callback_id } = this.features.shortcuts.find(({ name }) => name === label);
    const payload = {
      ...{ type: "message_action", callback_id, team: { id: TEAM }, user: { id: person.id, name: person.name } },
      channel: { id: channel, name: nameOf(channel) },
      message: { type: "message", ts: "1.1", thread_ts, text: this.typed(text) },
    };
    return this.send("interactive", payload, { person, setting });
  }

  /** A list is given the values on its field's lines. A file with a `url` is a link to somewhere else. */
  submit(opened, fields: Record<string, string>, files = opened.setting.file ? [opened.setting.file] : []): Turn {
    const { view, person, setting } = opened;
    const upload = (file) => {
      const id = `F0${++this.lastId}`;
      this.workspace.uploads.set(id, file);
      const url_private_download = file.url ?? `${this.origin}/download/${id}`;
      return { id, name: file.name, size: file.data.length, url_private_download };
    };
    const stateOf = ({ type, action_id, options, max_files }, optional) => {
      const value = fields[action_id];
      if (options) return { selected_options: options.filter((each) => value.split("\n").includes(each.value)) };
      if (type !== "file_input") return { value: value ? this.typed(value) : null };
      checkPicked(files, optional ? 0 : 1, max_files);
      return { files: files.map(upload) };
    };
    const values = view.blocks.map(({ block_id, element, optional }) => [
      block_id,
      { [element.action_id]: { type: element.type, ...stateOf(element, optional) } },
    ]);
    opened.viewId ??= `V${++this.lastId}`;
    const payload = {
      ...{ type: "view_submission", team: { id: TEAM }, user: { id: person.id, name: person.name }, response_urls: [] },
      view: { ...view, id: opened.viewId, state: { values: Object.fromEntries(values) } },
      response_url: undefined,
    };
    return this.send("interactive", payload, { person, setting, submitted: view });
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
      const { envelope_id, payload } = JSON.parse(String(raw));
      const turn = this.envelopes.get(envelope_id);
      if (payload?.response_action) turn.errors = this.errorsIn(turn, payload);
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
    if (root === "upload") return this.workspace.receive(name, await (await body.formData()).get("body").arrayBuffer());
    const token = name === "apps.connections.open" ? APP_TOKEN : BOT_TOKEN;
    if (authorization !== `Bearer ${token}`) return root === "api" ? refused("invalid_auth") : { status: 403 };
    if (root === "download")
      return this.scopes.includes("files:read") ? { body: this.workspace.uploads.get(name).data } : { status: 403 };
    if (SCOPE_OF[name] && !this.scopes.includes(SCOPE_OF[name])) return refused("missing_scope");
    const args = Object.fromEntries(new URLSearchParams(await body.text()));
    for (const key of ["blocks", "view", "files", "metadata"]) args[key] &&= JSON.parse(args[key]);
    this.thisMinute.set(name, (this.thisMinute.get(name) ?? 0) + 1);
    if (this.thisMinute.get(name) > CALLS_A_MINUTE[name]) return { status: 429, headers: { "retry-after": "1" } };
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
      case "views.open": {
        const turn = this.turns.get(args.trigger_id);
        if (turn.view) return refused("exchanged_trigger_id");
        if (turn.setting.expired || performance.now() - turn.sentAt > this.deadlineMs)
          return refused("expired_trigger_id");
        turn.view = this.checked(VIEW, args.view);
        const picksFiles = turn.view.blocks.some(({ element }) => element.type === "file_input");
        if (picksFiles && !this.scopes.includes("files:read")) return refused("missing_scope");
        turn.form = turn.view.blocks.map(({ element }) => element.action_id);
        return ok();
      }
      default:
        return this.workspace.call(method, args);
    }
  }

  private respond(turn, body): Answer {
    if (turn.setting.expired || ++turn.responses > 5) return { status: 404, body: "expired_url" };
    const { response_type, replace_original = true, thread_ts: thread } = this.checked(RESPONSE, body);
    const content = this.content(body);
    if (replace_original && turn.source) {
      if (!turn.source.onlyFor) throw new Error("A public message would be replaced.");
      this.latest.messages.push(Object.assign(turn.source, content));
    } else {
      const onlyFor = response_type === "ephemeral" ? turn.person.id : undefined;
      this.workspace.show(turn.setting.channel ?? this.channel, { ...content, thread }, onlyFor);
    }
    return ok();
  }

  private errorsIn({ submitted }, payload) {
    const { errors = {} } = ERRORS.safeParse(payload).data ?? {};
    const blocks = Object.keys(errors);
    if (blocks.length === 0 || !blocks.every((id) => submitted?.blocks.some(({ block_id }) => block_id === id))) {
      this.violations.push("The errors are not those of the form's blocks.");
    }
    return errors;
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
    this.workspace.people.set(about.person.id, about.person);
    this.turns.set(id, turn);
    this.latest = turn;
    repeat();
    return turn;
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

function nameOf(channel: string): string {
  return channel.startsWith("D") ? "directmessage" : `logic-${channel.toLowerCase()}`;
}
