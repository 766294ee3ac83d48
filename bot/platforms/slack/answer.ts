/** Slack's commands, clicks and forms as the core takes them, each from its arrival to its reply. */
import type { BlockAction, MessageShortcut, SlashCommand, types, UploadedFile, ViewSubmitAction } from "@slack/bolt";
import { z } from "zod";
import { unlessRefused } from "../../../exercises/core/refusals.js";
import { InputError } from "../../../prover/base/errors.js";
import { checkArguments, takesFiles } from "../../core/arguments.js";
import type { Command } from "../../core/command.js";
import type { Bot, Input, Request, SentFile } from "../../core/port.js";
import type { Call, Outgoing } from "../../core/reply.js";
import { quoted } from "../../core/text.js";
import { within } from "../../core/timeout.js";
import { parseTyped } from "../../core/typed.js";
import type { User } from "../../core/user.js";
import { remoteFile } from "../shared/download.js";
import { messageEntries } from "../shared/platform.js";
import type { SlackSettings } from "../shared/settings.js";
import { refusal } from "./api.js";
import { type Dependencies, ORIGIN, type Origin, Replier } from "./deliver.js";
import { type Errors, errorsIn, FILE_VIEW, fileView, filledIn, formView } from "./forms.js";
import { decoded } from "./markup.js";
import { type People, RIGHTS_MS } from "./people.js";

export type Arrival = Pick<Request, "id" | "at">;

interface Services extends Dependencies {
  readonly bot: Bot;
  readonly people: People;
  readonly settings: SlackSettings;
  readonly slowMs: number;
}

/** What a form carries until it is sent: its origin, and the id of its control or the text of its command. */
const METADATA = ORIGIN.extend({ subject: z.string() });
const LONGEST_METADATA = 3000;

export class Answers {
  constructor(private readonly services: Services) {}

  async command(arrival: Arrival, body: SlashCommand): Promise<void> {
    const { team_id: server, channel_id: channel, channel_name: channelName, response_url: responseUrl } = body;
    const origin = { server, channel, channelName, responseUrl, ephemeral: false };
    const text = `${body.command} ${decoded(body.text ?? "")}`;
    const typed = this.parsed(text);
    const picker = typed && filePicker(typed, JSON.stringify({ ...origin, subject: text }));
    const { bot, people } = this.services;
    const requestWithin = async (waitMs?: number): Promise<Request> =>
      requestOf(arrival, origin, await people.user(body.user_id, body.user_name, waitMs), { kind: "text", text });
    if (picker) {
      // Someone whom Slack has not described in time may be an admin. Their rights are checked when the file comes.
      const early = typed.command.instructorsOnly ? await requestWithin() : undefined;
      const mayUse = !early || early.user.nameIsFallback || (await bot.mayUse(early, typed.command));
      if (mayUse && (await this.open(body.trigger_id, picker))) return;
    }
    await this.reply(await requestWithin(typed?.command.instructorsOnly ? RIGHTS_MS : undefined), origin);
  }

  async shortcut(arrival: Arrival, body: MessageShortcut): Promise<void> {
    const { bot, people } = this.services;
    const entry = messageEntries(bot.commands).find(({ command }) => command.name === body.callback_id);
    const origin = { ...originOf(body), thread: body.message.thread_ts, ephemeral: false };
    const call = entry?.callFor(decoded(body.message.text ?? "")) ?? { command: body.callback_id, args: {} };
    const user = await people.user(body.user.id, body.user.username ?? body.user.name);
    await this.reply(requestOf(arrival, origin, user, { kind: "call", call }), origin);
  }

  async action(arrival: Arrival, body: BlockAction): Promise<void> {
    const { bot, people } = this.services;
    const [action] = body.actions;
    const { channel_id, message_ts, thread_ts, is_ephemeral } = body.container ?? {};
    const origin = {
      ...originOf(body, channel_id),
      message: message_ts,
      thread: thread_ts,
      ephemeral: is_ephemeral === true,
    };
    const chosen = action.type === "static_select" ? [decoded(action.selected_option.value)] : undefined;
    const input: Input = { kind: "control", id: action.action_id, chosen };
    const request = requestOf(arrival, origin, await people.user(body.user.id, body.user.username), input);
    if (bot.acknowledgement(input) !== "form") return this.reply(request, origin);
    const result = await bot.form(request);
    const replier = new Replier(this.services, origin, request.user);
    if ("text" in result) return replier.send(result);
    if (await this.open(body.trigger_id, formView(result, JSON.stringify({ ...origin, subject: input.id })))) return;
    await replier.send({
      text: ["The form did not open in time. Press the button again, or type the command."],
      private: true,
    });
  }

  /** @param answerForm Closes the form, or shows errors in it. False if it is too late for that. */
  async submission(
    arrival: Arrival,
    { view, user: sender }: ViewSubmitAction,
    answerForm: (errors?: Errors) => Promise<boolean>,
  ): Promise<void> {
    const { subject, ...origin } = METADATA.parse(JSON.parse(view.private_metadata));
    const { picked, ...filled } = filledIn(view);
    const withFile = view.callback_id === FILE_VIEW;
    const forStaff = withFile && this.parsed(subject)?.command.instructorsOnly;
    const user = await this.services.people.user(sender.id, sender.name, forStaff ? RIGHTS_MS : undefined);
    const input: Input = withFile ? { kind: "text", text: subject } : { kind: "control", id: subject, ...filled };
    const files = picked.map((file) => this.file(file));
    await this.reply({ ...requestOf(arrival, origin, user, input), files }, origin, async (reply) => {
      const errors = errorsIn(view, reply);
      return (await answerForm(errors)) && errors !== undefined;
    });
  }

  /** @param shownInForm Gets the reply first, and says whether it has shown it. */
  private async reply(
    request: Request,
    origin: Origin,
    shownInForm?: (reply: Outgoing) => Promise<boolean>,
  ): Promise<void> {
    const { bot, slowMs } = this.services;
    const replier = new Replier(this.services, origin, request.user);
    const handling = bot.handle(request);
    if ((await within(slowMs, handling, "slow")) === "slow") await within(slowMs, replier.sayWorking(), undefined);
    const reply = await handling;
    if (!reply || (await shownInForm?.(reply))) return;
    await replier.send(reply, bot.acknowledgement(request.input) === "replace");
  }

  /** A trigger lasts 3 seconds and works once, so there is no second try. */
  private async open(trigger_id: string, view: types.ModalView): Promise<boolean> {
    try {
      await this.services.api.views.open({ trigger_id, view });
      return true;
    } catch (err) {
      this.services.log.warn({ err }, "A form did not open");
      // Another instance got the same request, and has opened it.
      return refusal(err) === "exchanged_trigger_id";
    }
  }

  /** Undefined if the text is faulty, which the core will explain. */
  private parsed(text: string): Typed | undefined {
    const { commands } = this.services.bot;
    const call = unlessRefused(() => parseTyped(text, commands));
    const command = commands.find(({ name }) => name === call?.command);
    return call && command && { call, command };
  }

  /** The token goes to Slack alone: a file may be a link to somewhere else. */
  private file({ name, size, url_private, url_private_download: url = url_private }: UploadedFile): SentFile {
    const { apiUrl, botToken } = this.services.settings;
    const origin = URL.canParse(url) ? new URL(url).origin : "";
    if (origin === new URL(apiUrl).origin || /^https:\/\/[\w.-]+\.slack(-gov)?\.com$/.test(origin)) {
      return remoteFile({ name, url, size }, { authorization: `Bearer ${botToken}` });
    }
    const refusal = new InputError(`${quoted(name)} is a link to a file outside Slack. Upload the file itself.`);
    return { name, size, fetch: () => Promise.reject(refusal) };
  }
}

interface Typed {
  readonly call: Call;
  readonly command: Command;
}

function originOf(
  { team, user, channel, response_url }: BlockAction | MessageShortcut,
  channelId = "",
): Omit<Origin, "ephemeral"> {
  const server = team?.id ?? user.team_id ?? "";
  return { server, channel: channel?.id ?? channelId, channelName: channel?.name, responseUrl: response_url };
}

function requestOf(arrival: Arrival, { server, channel, channelName }: Origin, user: User, input: Input): Request {
  const place = { platform: "slack", server, channel } as const;
  // Slack gives this in place of the name of a private channel that the bot may not see.
  return { ...arrival, place, channelName: channelName === "privategroup" ? undefined : channelName, user, input };
}

/**
 * The form that asks for a command's file, unless it takes none, something was typed in its place, or another option is
 * at fault, which is better said before a file is picked.
 */
function filePicker({ call, command }: Typed, metadata: string): types.ModalView | undefined {
  const option = Object.values(command.options).find(takesFiles);
  if (!option || metadata.length > LONGEST_METADATA || !unlessRefused(() => checkArguments(command, call.args))) {
    return undefined;
  }
  const typedInstead = Object.keys(call.args).some((name) => name === "text" || command.options[name].rest);
  return typedInstead && !option.required ? undefined : fileView(command.name, option, metadata);
}
