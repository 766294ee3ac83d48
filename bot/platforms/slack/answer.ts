/** Slack's commands, clicks and forms as the core takes them, each from its arrival to its reply. */
import type { BlockAction, SlashCommand, types, ViewSubmitAction } from "@slack/bolt";
import type { Logger } from "pino";
import { z } from "zod";
import { InputError } from "../../../prover/errors.js";
import type { Command } from "../../core/command.js";
import type { Bot, Input, Request } from "../../core/port.js";
import type { Attachment, Call } from "../../core/reply.js";
import { parseTyped } from "../../core/typed.js";
import { download } from "../shared/download.js";
import type { SlackSettings } from "../shared/settings.js";
import { type Api, refusal } from "./api.js";
import { Delivery, ORIGIN, type Origin } from "./deliver.js";
import { decoded } from "./markup.js";
import { FILE_VIEW, fileView, formView } from "./messages.js";
import { type People, RIGHTS_MS } from "./people.js";

export type Arrival = Pick<Request, "id" | "at">;

/** What a form carries until it is sent: its origin, and the id of its control or the text of its command. */
const METADATA = ORIGIN.extend({ subject: z.string() });
const LONGEST_METADATA = 3000;

export class Answers {
  constructor(
    private readonly bot: Bot,
    private readonly api: Api,
    private readonly people: People,
    private readonly settings: SlackSettings,
    private readonly log: Logger,
  ) {}

  async command(arrival: Arrival, body: SlashCommand): Promise<void> {
    const origin = { server: body.team_id, channel: body.channel_id, responseUrl: body.response_url, ephemeral: false };
    const text = `${body.command} ${decoded(body.text ?? "")}`;
    const typed = this.parsed(text);
    const picker = typed && filePicker(typed, JSON.stringify({ ...origin, subject: text }));
    if (picker && (await this.open(body.trigger_id, picker))) return;
    const patienceMs = typed?.command.instructorsOnly ? RIGHTS_MS : undefined;
    const [user, input] = await Promise.all([
      this.people.user(body.user_id, body.user_name, patienceMs),
      this.input(text, typed),
    ]);
    await this.reply({ ...arrival, place: placeOf(origin), user, input }, origin);
  }

  async action(arrival: Arrival, body: BlockAction): Promise<void> {
    const [action] = body.actions;
    const origin = {
      server: body.team?.id ?? body.user.team_id ?? "",
      channel: body.channel?.id ?? body.container?.channel_id ?? "",
      responseUrl: body.response_url,
      ephemeral: body.container?.is_ephemeral === true,
    };
    const chosen = action.type === "static_select" ? [decoded(action.selected_option.value)] : undefined;
    const input: Input = { kind: "control", id: action.action_id, chosen };
    const user = await this.people.user(body.user.id, body.user.username);
    const request = { ...arrival, place: placeOf(origin), user, input };
    if (this.bot.plan(input) !== "form") return this.reply(request, origin);
    const result = await this.bot.form(request);
    const delivery = new Delivery(this.api, this.people, this.log, origin, user);
    if (!("fields" in result)) return delivery.send(result);
    if (await this.open(body.trigger_id, formView(result, JSON.stringify({ ...origin, subject: input.id })))) return;
    await delivery.send({ text: ["The form did not open in time. Press the button again."], private: true });
  }

  async submission(arrival: Arrival, { view, user: sender }: ViewSubmitAction): Promise<void> {
    const { subject, ...origin } = METADATA.parse(JSON.parse(view.private_metadata));
    const states = Object.values(view.state.values).flatMap((block) => Object.entries(block));
    const withFile = view.callback_id === FILE_VIEW;
    const user = await this.people.user(sender.id, sender.name, withFile ? RIGHTS_MS : undefined);
    const common = { ...arrival, place: placeOf(origin), user };
    if (withFile) {
      const [picked] = states.flatMap(([, { files }]) => files ?? []);
      const file = picked && (() => this.fetch(picked.name, picked.url_private_download ?? picked.url_private));
      return this.reply({ ...common, input: { kind: "text", text: subject }, file }, origin);
    }
    const fields = Object.fromEntries(states.map(([option, { value }]) => [option, decoded(value ?? "")]));
    await this.reply({ ...common, input: { kind: "control", id: subject, fields } }, origin);
  }

  private async reply(request: Request, origin: Origin): Promise<void> {
    const reply = await this.bot.handle(request);
    if (!reply) return;
    const delivery = new Delivery(this.api, this.people, this.log, origin, request.user);
    await delivery.send(reply, this.bot.plan(request.input) === "replace");
  }

  /** A trigger lasts 3 seconds and works once, so there is no second try. */
  private async open(trigger_id: string, view: types.ModalView): Promise<boolean> {
    try {
      await this.api.views.open({ trigger_id, view });
      return true;
    } catch (err) {
      this.log.warn({ err }, "A form did not open");
      // Another instance got the same request, and has opened it.
      return refusal(err) === "exchanged_trigger_id";
    }
  }

  /** Undefined if the text is faulty, which the core will explain. */
  private parsed(text: string): Typed | undefined {
    try {
      const call = parseTyped(text, this.bot.commands);
      const command = this.bot.commands.find(({ name }) => name === call.command);
      return command && { call, command };
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Slack sends a mention as the name that was typed, and the core wants an id. */
  private async input(text: string, typed: Typed | undefined): Promise<Input> {
    const args = { ...typed?.call.args };
    const mentions = Object.keys(args).filter((name) => typed?.command.options[name]?.type === "user");
    if (!typed || mentions.length === 0) return { kind: "text", text };
    for (const name of mentions) args[name] = await this.people.idOf(String(args[name]));
    return { kind: "call", call: { ...typed.call, args } };
  }

  /** The token goes to Slack alone: a file may be a link to somewhere else. */
  private async fetch(name: string, url: string): Promise<Attachment> {
    const { origin } = new URL(url);
    if (origin !== new URL(this.settings.apiUrl).origin && !/^https:\/\/[\w.-]+\.slack(-gov)?\.com$/.test(origin)) {
      throw new InputError("That is a link to a file outside Slack. Upload the file itself.");
    }
    return download({ name, url }, { authorization: `Bearer ${this.settings.botToken}` });
  }
}

interface Typed {
  readonly call: Call;
  readonly command: Command;
}

function placeOf({ server, channel }: Origin): Request["place"] {
  return { platform: "slack", server, channel };
}

/** The form that asks for a command's file, unless it takes none or something was typed in its place. */
function filePicker({ call, command }: Typed, metadata: string): types.ModalView | undefined {
  const option = Object.values(command.options).find(({ type }) => type === "file");
  const typedInstead = Object.keys(call.args).some((name) => {
    const { type, choices } = command.options[name];
    return type === "text" && !choices;
  });
  if (!option || (typedInstead && !option.required) || metadata.length > LONGEST_METADATA) return undefined;
  return fileView(command.name, option.description, metadata);
}
