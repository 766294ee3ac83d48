/** The bot's direct messages with each user. They are the only way to show one user a file. */
import type { Logger } from "pino";
import type { Person } from "../../../exercises/store/chat.js";
import type { Store } from "../../../exercises/store/store.js";
import type { Outgoing } from "../../core/reply.js";
import { ifAvailable, within } from "../../core/timeout.js";
import { type Api, adviceFor, refusal, withRetries } from "./api.js";
import type { Copies } from "./copies.js";
import { described, type Layout, layOut, type Message, noun } from "./messages.js";
import { say, share, unshare } from "./send.js";

/** A message of the bot's whose control was used, and which the reply is to replace. */
export interface Pressed {
  readonly channel: string;
  readonly ts: string;
  replace(message: Message): Promise<void>;
}

/** The bot's last message to a user, with the files under it. */
interface Latest {
  /** Empty until Slack has said which it is. */
  readonly channel: string;
  readonly ts: string;
  /** The command whose controls replace it. */
  command?: string;
  at: number;
  /** Counts its states. The files of one that has been replaced need not be sent. */
  state: number;
  /** The files of one state are dealt with before those of the next. */
  attaching: Promise<void>;
  /** The student's files that are on show. Their names tell their content. */
  showing?: { readonly names: string; readonly ids: readonly string[] };
  /** Takes away the files that are on show. */
  clear?: () => Promise<unknown>;
}

const STATE = "direct channel";
const OPEN_MS = 1000;
/** After a longer pause, a step goes below, where the user will look for it. */
const FRESH_MS = 30 * 60_000;

export class DirectMessages {
  private readonly channels = new Map<string, string>();
  private readonly latest = new Map<string, Latest>();

  constructor(
    private readonly api: Api,
    private readonly store: Store,
    private readonly workspace: string,
    private readonly copies: Copies,
    private readonly log: Logger,
  ) {}

  /** A conversation between two people has the same kind of id. If Slack does not say at once, it is taken for one. */
  async isOwn(userId: string, channel: string): Promise<boolean> {
    if (!channel.startsWith("D")) return false;
    const own =
      (await this.known(userId)) ?? (await within(OPEN_MS, this.open(userId), undefined).catch(() => undefined));
    return own === channel;
  }

  /** Sends the text and then its files, which come in words if they are refused. Rejects only if the text is not sent. */
  async send(userId: string, reply: Outgoing, pressed?: Pressed): Promise<void> {
    const next = layOut(reply);
    const command = reply.controls?.find(({ replaces }) => replaces)?.call.command;
    const last = this.latest.get(userId);
    const goesOn = reply.continues && command && command === last?.command && Date.now() - last.at < FRESH_MS;
    const old = pressed ?? (goesOn ? last : undefined);
    const { channel, ts } =
      old && (await this.update(old, next.message, pressed)) ? old : await this.say(userId, next.message);
    const shown: Latest =
      last && ts && last.ts === ts ? last : { channel, ts, at: 0, state: 0, attaching: Promise.resolve() };
    const state = shown.state + 1;
    this.latest.set(userId, Object.assign(shown, { command, at: Date.now(), state }));
    shown.attaching = shown.attaching.then(() =>
      shown.state === state ? this.attach(userId, shown, next) : undefined,
    );
    await shown.attaching;
  }

  /** A message to a user's id opens the conversation, and Slack takes far more of those than `conversations.open`. */
  async say(userId: string, message: Message): Promise<{ channel: string; ts: string }> {
    this.latest.delete(userId);
    const known = await this.known(userId);
    const { channel = known ?? "", ts = "" } = await say(this.api, { channel: known ?? userId }, message).catch(
      async (error) => {
        if (refusal(error) !== "channel_not_found") throw error;
        return say(this.api, { channel: await withRetries(() => this.open(userId)) }, message);
      },
    );
    if (!channel.startsWith("D")) return { channel: "", ts };
    await this.keep(userId, channel);
    return { channel, ts };
  }

  /** One attempt, since a message below serves too, and text must not wait. */
  private async update(
    { channel, ts }: Pick<Latest, "channel" | "ts">,
    message: Message,
    pressed?: Pressed,
  ): Promise<boolean> {
    try {
      await (pressed ? pressed.replace(message) : this.api.chat.update({ channel, ts, ...message }));
      return true;
    } catch (err) {
      this.log.warn({ err }, "A direct message could not be changed in place");
      return false;
    }
  }

  /** Slack cannot swap a message's file, so the next one is shared below it and the last is deleted. */
  private async attach(userId: string, shown: Latest, { uploads, caption }: Layout): Promise<void> {
    const { api } = this;
    const { clear } = shown;
    const isWork = uploads.some(({ confidential }) => confidential);
    const names = uploads.map(({ name }) => name).join();
    if (
      isWork &&
      uploads.every(({ confidential }) => confidential) &&
      names === shown.showing?.names &&
      this.copies.has(userId, shown.showing.ids)
    )
      return;
    shown.clear = shown.showing = undefined;
    try {
      if (uploads.length > 0) {
        const channel = shown.channel || (await this.known(userId)) || (await withRetries(() => this.open(userId)));
        const ids = await share(api, { channel }, uploads, caption);
        if (isWork) {
          shown.showing = { names, ids };
          await this.copies.replace(userId, channel, ids);
        }
        shown.clear = () =>
          isWork ? this.copies.drop(userId, ids) : Promise.all(ids.map((id) => unshare(api, channel, id)));
      }
    } catch (err) {
      this.log.warn({ err }, "Files could not be sent by direct message");
      const words = described(uploads, `I could not send you the ${noun(uploads)}. ${adviceFor(err)}`);
      const { channel, ts } =
        (await say(api, { channel: shown.channel || userId }, words).catch(() => undefined)) ?? {};
      if (channel && ts) shown.clear = () => api.chat.delete({ channel, ts });
    }
    await clear?.().catch((err) => this.log.warn({ err }, "An outdated picture stays"));
  }

  private async open(userId: string): Promise<string> {
    const { channel } = await this.api.conversations.open({ users: userId });
    if (channel?.id) await this.keep(userId, channel.id);
    return channel?.id ?? userId;
  }

  private async known(userId: string): Promise<string | undefined> {
    if (!this.channels.has(userId)) {
      const saved = await ifAvailable(this.store.states.load(this.person(userId), STATE));
      if (typeof saved?.data === "string") this.channels.set(userId, saved.data);
    }
    return this.channels.get(userId);
  }

  private async keep(userId: string, channel: string): Promise<void> {
    if (this.channels.get(userId) === channel) return;
    this.channels.set(userId, channel);
    await ifAvailable(this.store.states.put(this.person(userId), STATE, channel, new Date()));
  }

  private person(userId: string): Person {
    return { place: { platform: "slack", server: this.workspace, channel: "" }, userId };
  }
}
