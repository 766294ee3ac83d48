/** One interaction, from its acknowledgement to its reply. */
import {
  type APIInteraction,
  type APIInteractionResponse,
  RESTJSONErrorCodes as Code,
  MessageFlags,
  type REST,
  InteractionResponseType as Response,
  Routes,
} from "discord.js";
import type { Logger } from "pino";
import { within } from "../../core/patience.js";
import type { Bot, Outlet, Request } from "../../core/port.js";
import type { Outgoing } from "../../core/reply.js";
import { hasCode, patiently } from "./api.js";
import { type Message, messages, modal } from "./messages.js";

export interface Services {
  readonly bot: Bot;
  readonly api: REST;
  readonly outlet: Outlet;
  readonly log: Logger;
}

/** What the acknowledgement leaves to be filled in: a new message, or the private one whose control was used. */
type Slot = "public" | "private" | "replace";

const ACKNOWLEDGEMENTS: Record<Slot, APIInteractionResponse> = {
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
    const plan = bot.plan(input);
    if (plan === "form" && input.kind === "control") return this.openForm(input.id);
    const fromPrivate = ((this.interaction.message?.flags ?? 0) & MessageFlags.Ephemeral) !== 0;
    const slot = plan === "public" || (plan === "replace" && fromPrivate) ? plan : "private";
    const acknowledged = this.callback(ACKNOWLEDGEMENTS[slot]).catch((err) =>
      log.warn({ err, request: id }, "Acknowledging failed"),
    );
    // In a burst, every acknowledgement goes out before any work takes this thread. But the work is done even if the
    // acknowledgement fails: an answer that arrived in time counts.
    await within(HEAD_START_MS, acknowledged, undefined);
    const [reply] = await Promise.all([bot.handle(this.request), acknowledged]);
    if (!reply) return;
    try {
      await this.deliver(slot, reply);
    } catch (err) {
      log.warn({ err, request: id }, "The interaction is gone, so the reply goes by direct message");
      await outlet.tell(place, user.id, { ...reply, text: ["I could not reply in the channel.", "", ...reply.text] });
    }
  }

  /** A modal cannot follow a defer, so this is the one answer that is given at once. */
  private async openForm(id: string): Promise<void> {
    const result = await this.services.bot.form(this.request);
    if ("fields" in result) return this.callback({ type: Response.Modal, data: modal(id, result) });
    await this.callback(ACKNOWLEDGEMENTS.private);
    await this.deliver("private", result);
  }

  private async deliver(slot: Slot, reply: Outgoing): Promise<void> {
    const [first, ...others] = messages(reply);
    const secret = slot !== "public" || reply.private === true;
    if (slot === "public" && secret) {
      await this.withdraw();
      await this.followUp(first, secret);
    } else if (slot === "replace" && reply.failed) {
      await this.followUp(first, secret);
    } else {
      await this.edit(first);
    }
    for (const message of others) await this.followUp(message, secret);
  }

  /** While the public "thinking" message stands, a follow-up takes its place, in public, whatever its flags say. */
  private async withdraw(): Promise<void> {
    try {
      await patiently(() => this.services.api.delete(this.original(), { auth: false }));
    } catch (error) {
      if (!hasCode(error, Code.UnknownMessage)) await this.edit(messages({ text: ["Answered privately."] })[0]);
    }
  }

  private async callback(body: APIInteractionResponse): Promise<void> {
    const route = Routes.interactionCallback(this.interaction.id, this.interaction.token);
    try {
      await patiently(() => this.services.api.post(route, { body, auth: false }));
    } catch (error) {
      // An earlier attempt got through, or another instance's did.
      if (!hasCode(error, Code.InteractionHasAlreadyBeenAcknowledged)) throw error;
    }
  }

  private async edit(message: Message): Promise<void> {
    await patiently(() => this.services.api.patch(this.original(), { ...message, auth: false }));
  }

  private async followUp({ body, files }: Message, secret: boolean): Promise<void> {
    const route = Routes.webhook(this.interaction.application_id, this.interaction.token);
    const flags = secret ? MessageFlags.Ephemeral : undefined;
    await patiently(() => this.services.api.post(route, { body: { ...body, flags }, files, auth: false }));
  }

  private original(): `/${string}` {
    return Routes.webhookMessage(this.interaction.application_id, this.interaction.token, "@original");
  }
}
