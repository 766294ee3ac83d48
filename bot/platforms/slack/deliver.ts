/** Gets a reply to whoever asked, by the best route that works. */
import type { Logger } from "pino";
import { z } from "zod";
import type { Outgoing } from "../../core/reply.js";
import type { User } from "../../core/user.js";
import { type Api, adviceFor, refusesFiles, respond, withRetries } from "./api.js";
import type { DirectMessages, Pressed } from "./direct.js";
import { markup } from "./markup.js";
import { described, layOut, type Message, noun, withNotes } from "./messages.js";
import { NO_PREVIEWS, say, share } from "./send.js";

/** Where a request came from. A form has none of its own, so it carries that of its button or command. */
export const ORIGIN = z.object({
  server: z.string(),
  channel: z.string(),
  channelName: z.string().optional(),
  thread: z.string().optional(),
  /** The message whose control was used. */
  message: z.string().optional(),
  responseUrl: z.string().optional(),
  /** The request came from a message that this user alone sees. */
  ephemeral: z.boolean(),
});

export type Origin = z.infer<typeof ORIGIN>;

export interface Dependencies {
  readonly api: Api;
  readonly direct: DirectMessages;
  readonly log: Logger;
}

export class Replier {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly origin: Origin,
    private readonly user: User,
  ) {}

  send(reply: Outgoing, replace = false): Promise<void> {
    return reply.private ? this.privately(reply, replace && !reply.failed) : this.publicly(reply);
  }

  /** Slack shows nothing while a command is at work. */
  async sayWorking(): Promise<void> {
    const { message } = layOut({ text: ["Still working on that. The reply follows here."] });
    await this.respond(message, "ephemeral").catch((err) =>
      this.dependencies.log.warn({ err }, "A slow reply was not announced"),
    );
  }

  /** Slack does not show the command, so the reply says who asked. */
  private async publicly(reply: Outgoing): Promise<void> {
    const { message, uploads, caption } = layOut(reply);
    const asker = `Asked by ${this.user.name}`;
    try {
      await this.announce(withNotes(message, [asker]));
    } catch (error) {
      return this.privately({ ...reply, text: [...reply.text, "", `Only you see this. ${this.why(error)}`] }, false);
    }
    try {
      await share(this.dependencies.api, this.origin, uploads, `${caption}\n${markup.spans([asker])}`);
    } catch (error) {
      if (refusesFiles(error)) return this.announce(withNotes(described(uploads), [asker]));
      if (!(await this.sendDirectly({ ...reply, private: true }))) return;
      const text = `I could not attach the ${noun(uploads)} here, so look in your direct messages. ${this.why(error)}`;
      await this.sayEphemeral(layOut({ text: [text] }).message);
    }
  }

  /**
   * A message for one user in a channel cannot carry files, so the whole reply goes by direct message too. With the
   * controls beside the picture, a student can carry on there instead of going back and forth.
   */
  private async privately(reply: Outgoing, replace: boolean): Promise<void> {
    const { origin, user } = this;
    const { message, uploads } = layOut(reply);
    const pressed = replace ? this.pressedInDirect() : undefined;
    const inPlace = replace && origin.ephemeral;
    if (!pressed && uploads.length === 0) return this.sayEphemeral(message, inPlace);
    if (pressed || (await this.dependencies.direct.isOwn(user.id, origin.channel))) {
      if (!(await this.sendDirectly(reply, pressed))) await this.sayEphemeral(message, inPlace);
      return;
    }
    const notes = [
      `Look for the ${noun(uploads)} in your direct messages from me.`,
      ...uploads.flatMap(({ alt, confidential }) => (!confidential && alt) || []),
    ];
    // A marker who presses in the channel still has one card in their direct messages, and not one for each press.
    const continues = reply.continues || (inPlace && uploads.some(({ confidential }) => confidential));
    await Promise.all([
      this.sayEphemeral(withNotes(message, notes), inPlace),
      this.sendDirectly({ ...reply, continues }),
    ]);
  }

  /** A private reply that Slack keeps can only be one of the bot's direct messages. */
  private pressedInDirect(): Pressed | undefined {
    const { channel, message: ts, ephemeral } = this.origin;
    if (ephemeral || !ts || !channel.startsWith("D")) return undefined;
    return { channel, ts, replace: (message) => this.respond(message, "ephemeral", true) };
  }

  /** If it cannot, it says why, with the files in words. */
  private async sendDirectly(reply: Outgoing, pressed?: Pressed): Promise<boolean> {
    try {
      await this.dependencies.direct.send(this.user.id, reply, pressed);
      return true;
    } catch (err) {
      this.dependencies.log.warn({ err }, "A direct message could not be sent");
      await this.sayEphemeral(
        described(layOut(reply).uploads, `I could not send you a direct message. ${adviceFor(err)}`),
      );
      return false;
    }
  }

  /** The bot cannot be invited to people's own conversations. */
  private why(error: unknown): string {
    const { channel, channelName = "" } = this.origin;
    const isPeoples = channel.startsWith("D") || channelName.startsWith("mpdm-");
    return isPeoples && adviceFor(error).includes("/invite") ? "I am not part of this conversation." : adviceFor(error);
  }

  private announce(message: Message): Promise<void> {
    return this.firstThatWorks(
      () => this.respond(message, "in_channel"),
      () => say(this.dependencies.api, this.origin, message),
    );
  }

  /** For this user's eyes alone. */
  private sayEphemeral(message: Message, replace = false): Promise<void> {
    const { api, direct } = this.dependencies;
    const { channel, thread } = this.origin;
    return this.firstThatWorks(
      () => this.respond(message, "ephemeral", replace),
      () => withRetries(() => api.chat.postEphemeral({ channel, thread_ts: thread, user: this.user.id, ...message })),
      () => direct.say(this.user.id, message),
    );
  }

  /**
   * The response URL works even where the bot is not in the channel. Unless `replace_original` is false, Slack may put
   * the message in place of a public post.
   */
  private async respond(message: Message, type: "in_channel" | "ephemeral", replace = false): Promise<void> {
    const { responseUrl, thread } = this.origin;
    if (!responseUrl) throw new Error("The request has no response URL.");
    const how = { response_type: type, replace_original: replace, thread_ts: replace ? undefined : thread };
    await withRetries(() => respond(responseUrl, { ...message, ...how, ...NO_PREVIEWS }));
  }

  private async firstThatWorks(...routes: (() => Promise<unknown>)[]): Promise<void> {
    for (const route of routes) {
      try {
        await route();
        return;
      } catch (err) {
        if (route === routes.at(-1)) throw err;
        this.dependencies.log.warn({ err }, "A reply takes another route");
      }
    }
  }
}
