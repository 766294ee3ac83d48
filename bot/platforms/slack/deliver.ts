/** Gets a reply to whoever asked, by the best route that works. */
import type { Logger } from "pino";
import { z } from "zod";
import type { User } from "../../core/port.js";
import type { Outgoing } from "../../core/reply.js";
import type { Upload } from "../shared/fit.js";
import { type Api, cure, patiently, respond } from "./api.js";
import { type Message, parcel, withNotes } from "./messages.js";
import { NO_PREVIEWS, say, upload } from "./outlet.js";
import type { People } from "./people.js";

/** Where a request came from. A form has none of its own, so it carries that of its button or command. */
export const ORIGIN = z.object({
  server: z.string(),
  channel: z.string(),
  responseUrl: z.string().optional(),
  /** The request came from a message that this user alone sees. */
  ephemeral: z.boolean(),
});

export type Origin = z.infer<typeof ORIGIN>;

export class Delivery {
  constructor(
    private readonly api: Api,
    private readonly people: People,
    private readonly log: Logger,
    private readonly origin: Origin,
    private readonly user: User,
  ) {}

  send(reply: Outgoing, replace = false): Promise<void> {
    return reply.private
      ? this.privately(reply, replace && this.origin.ephemeral && !reply.failed)
      : this.publicly(reply);
  }

  /** Slack does not show the command, so the reply says who asked. */
  private async publicly(reply: Outgoing): Promise<void> {
    const { api, origin } = this;
    const { message, uploads } = parcel(reply);
    const signed = withNotes(message, [`Asked by ${this.user.name}`]);
    try {
      await this.firstThatWorks(
        () => this.respond({ ...signed, response_type: "in_channel", replace_original: false }),
        () => say(api, origin.channel, signed),
      );
    } catch (error) {
      return this.privately({ ...reply, text: [...reply.text, "", `Only you see this. ${cure(error)}`] }, false);
    }
    try {
      await patiently(() => upload(api, origin.channel, uploads));
    } catch (error) {
      const sent = await this.sendFiles({ ...message, blocks: [] }, uploads);
      const text = `I could not attach ${named(uploads)} here${sent ? ", so look in your direct messages" : ""}. ${cure(error)}`;
      await this.whisper(parcel({ text: [text] }).message, false);
    }
  }

  /** A message for one user in a channel cannot carry files, so those go by direct message. */
  private async privately(reply: Outgoing, replace: boolean): Promise<void> {
    const { message, uploads } = parcel(reply);
    if (uploads.length === 0) return this.whisper(message, replace);
    const descriptions = uploads.flatMap(({ alt }) => alt ?? []);
    const noted = withNotes(message, [`Look for ${named(uploads)} in your direct messages from me.`, ...descriptions]);
    // With the controls beside the picture, a student can carry on there instead of going back and forth.
    const copy = { ...message, blocks: reply.controls?.length ? message.blocks : [] };
    const direct = this.origin.channel.startsWith("D") ? await this.directChannel().catch(() => undefined) : undefined;
    if (direct !== this.origin.channel)
      await Promise.all([this.whisper(noted, replace), this.sendFiles(copy, uploads)]);
    else if (!(await this.sendFiles(copy, uploads))) await this.whisper(message, replace);
  }

  /** Sends files by direct message, or says why it cannot. A message with no blocks becomes their comment. */
  private async sendFiles(message: Message, uploads: readonly Upload[]): Promise<boolean> {
    const { api } = this;
    try {
      const channel = await this.directChannel();
      const apart = message.blocks.length > 0;
      await patiently(() => upload(api, channel, uploads, apart ? undefined : message.text));
      if (apart) await say(api, channel, message);
      return true;
    } catch (err) {
      this.log.warn({ err }, "Files could not be sent by direct message");
      const text = [`I could not send you ${named(uploads)}. ${cure(err)}`, ...uploads.flatMap(({ alt }) => alt ?? [])];
      await this.whisper(parcel({ text }).message, false);
      return false;
    }
  }

  /** For this user's eyes alone. Unless `replace_original` is false, Slack may put it in place of a public post. */
  private whisper(message: Message, replace: boolean): Promise<void> {
    const { api, origin, user } = this;
    return this.firstThatWorks(
      () => this.respond({ ...message, response_type: "ephemeral", replace_original: replace }),
      () => patiently(() => api.chat.postEphemeral({ channel: origin.channel, user: user.id, ...message })),
      async () => say(api, await this.directChannel(), message),
    );
  }

  /** The response URL works even where the bot is not in the channel. */
  private async respond(body: Message & { response_type: string; replace_original: boolean }): Promise<void> {
    const { responseUrl } = this.origin;
    if (!responseUrl) throw new Error("The request has no response URL.");
    await patiently(() => respond(responseUrl, { ...body, ...NO_PREVIEWS }));
  }

  private directChannel(): Promise<string> {
    return this.people.directChannel(this.user.id);
  }

  private async firstThatWorks(...routes: (() => Promise<unknown>)[]): Promise<void> {
    for (const route of routes) {
      try {
        await route();
        return;
      } catch (err) {
        if (route === routes.at(-1)) throw err;
        this.log.warn({ err }, "A reply takes another route");
      }
    }
  }
}

function named(uploads: readonly Upload[]): string {
  const noun = uploads.every(({ alt }) => alt) ? "picture" : "file";
  return uploads.length === 1 ? `the ${noun}` : `the ${noun}s`;
}
