/** One interaction, from its acknowledgement to its reply. */
import {
  type APIInteraction,
  type APIInteractionResponse,
  RESTJSONErrorCodes as Code,
  InteractionType,
  MessageFlags,
  type REST,
  InteractionResponseType as Response,
  Routes,
} from "discord.js";
import type { Logger } from "pino";
import { isDirect } from "../../../exercises/core/place.js";
import type { Bot, Outlet, Request } from "../../core/port.js";
import type { Outgoing } from "../../core/reply.js";
import { within } from "../../core/timeout.js";
import { label } from "../shared/fit.js";
import { hasCode, isRefusal, withRetries } from "./api.js";
import { keeping, type Message, messages, modal, withoutFiles } from "./messages.js";
import { withNamedOptions } from "./named.js";
import { focusedIn } from "./requests.js";

export interface Services {
  readonly bot: Bot;
  readonly api: REST;
  readonly outlet: Outlet;
  readonly log: Logger;
}

/** What the acknowledgement leaves to be filled in: a new message, or the private one whose control was used. */
type Placeholder = "public" | "private" | "replace";

type Route = (message: Message) => Promise<void>;

const ACKNOWLEDGEMENTS: Record<Placeholder, APIInteractionResponse> = {
  public: { type: Response.DeferredChannelMessageWithSource },
  private: { type: Response.DeferredChannelMessageWithSource, data: { flags: MessageFlags.Ephemeral } },
  replace: { type: Response.DeferredMessageUpdate },
};

const HEAD_START_MS = 1000;

export class Exchange {
  constructor(
    private readonly services: Services,
    private readonly interaction: APIInteraction,
    private readonly request: Request,
  ) {}

  async answer(): Promise<void> {
    const { bot, log, outlet } = this.services;
    const { input, place, user, id } = this.request;
    if (this.interaction.type === InteractionType.ApplicationCommandAutocomplete) {
      return this.suggest(focusedIn(this.interaction.data) ?? "");
    }
    const wanted = bot.acknowledgement(input);
    if (wanted === "form" && input.kind === "control") return this.openForm(input.id);
    const fromPrivate = isDirect(place) || ((this.interaction.message?.flags ?? 0) & MessageFlags.Ephemeral) !== 0;
    const placeholder = wanted === "public" || (wanted === "replace" && fromPrivate) ? wanted : "private";
    const acknowledged = this.callback(ACKNOWLEDGEMENTS[placeholder]).catch((err) =>
      log.warn({ err, request: id }, "Acknowledging failed"),
    );
    // In a burst, every acknowledgement goes out before any work takes this thread. But the work is done even if the
    // acknowledgement fails: an answer that arrived in time counts.
    await within(HEAD_START_MS, acknowledged, undefined);
    const [reply] = await Promise.all([bot.handle(this.request), acknowledged]);
    if (!reply) return;
    try {
      await this.deliver(placeholder, reply);
    } catch (err) {
      log.warn({ err, request: id }, "The interaction is gone, so the reply goes by direct message");
      await outlet.tell(place, user.id, { ...reply, text: ["I could not reply in the channel.", "", ...reply.text] });
    }
  }

  /** The next keystroke asks again, so there is no second try. */
  private async suggest(option: string): Promise<void> {
    const { bot, api, log } = this.services;
    const offered = await bot.suggest(this.request, option);
    const choices = offered.map((each) => ({ name: label(each.label, 100), value: each.value }));
    const body: APIInteractionResponse = { type: Response.ApplicationCommandAutocompleteResult, data: { choices } };
    await api
      .post(Routes.interactionCallback(this.interaction.id, this.interaction.token), { body, auth: false })
      .catch((err) => log.debug({ err }, "Suggestions came too late"));
  }

  /** A modal cannot follow a defer, so this is the one answer that is given at once. */
  private async openForm(id: string): Promise<void> {
    const result = await this.services.bot.form(this.request);
    if ("fields" in result) return this.callback({ type: Response.Modal, data: modal(id, result) });
    await this.callback(ACKNOWLEDGEMENTS.private);
    await this.deliver("private", "text" in result ? result : { text: ["Choose from the menu."] });
  }

  private async deliver(placeholder: Placeholder, reply: Outgoing): Promise<void> {
    const [first, ...others] = messages(withNamedOptions(reply, this.services.bot.commands));
    const secret = placeholder !== "public" || reply.private === true;
    const withdrawn = placeholder === "public" && secret;
    if (withdrawn) await this.withdraw();
    const followUp = (message: Message): Promise<void> => this.followUp(message, secret);
    const fillsIt = !withdrawn && !(placeholder === "replace" && reply.failed);
    const shown = placeholder === "replace" ? (this.interaction.message?.attachments ?? []) : [];
    const kept = fillsIt ? keeping(first, shown) : undefined;
    await this.send(kept ?? first, fillsIt ? (message) => this.edit(message) : followUp, followUp);
    // The rest of the same student's files are under the message already.
    const rest = others.filter(({ body, files }) => !kept || files.length === 0 || body.components?.length);
    for (const message of rest) await this.send(message, followUp, followUp);
  }

  /** If a message is refused with its files, it goes without them, and they follow in words. */
  private async send(message: Message, route: Route, followUp: Route): Promise<void> {
    try {
      await route(message);
    } catch (error) {
      if (message.files.length === 0 || !isRefusal(error)) throw error;
      const [rest, ...words] = withoutFiles(message);
      await route(rest);
      for (const each of words) await followUp(each);
    }
  }

  /** While the public "thinking" message stands, a follow-up takes its place, in public, whatever its flags say. */
  private async withdraw(): Promise<void> {
    try {
      await withRetries(() => this.services.api.delete(this.original(), { auth: false }));
    } catch (error) {
      if (!hasCode(error, Code.UnknownMessage)) await this.edit(messages({ text: ["Answered privately."] })[0]);
    }
  }

  private async callback(body: APIInteractionResponse): Promise<void> {
    const route = Routes.interactionCallback(this.interaction.id, this.interaction.token);
    try {
      await withRetries(() => this.services.api.post(route, { body, auth: false }));
    } catch (error) {
      // An earlier attempt got through, or another instance's did.
      if (!hasCode(error, Code.InteractionHasAlreadyBeenAcknowledged)) throw error;
    }
  }

  private async edit(message: Message): Promise<void> {
    await withRetries(() => this.services.api.patch(this.original(), { ...message, auth: false }));
  }

  private async followUp({ body, files }: Message, secret: boolean): Promise<void> {
    const route = Routes.webhook(this.interaction.application_id, this.interaction.token);
    const flags = secret ? MessageFlags.Ephemeral : undefined;
    await withRetries(() => this.services.api.post(route, { body: { ...body, flags }, files, auth: false }));
  }

  private original(): `/${string}` {
    return Routes.webhookMessage(this.interaction.application_id, this.interaction.token, "@original");
  }
}
