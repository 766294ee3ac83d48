/** Daily posts and direct messages. */
import type { Delivery, Receipt } from "../../core/delivery.js";
import type { Outlet } from "../../core/port.js";
import type { Upload } from "../shared/fit.js";
import { CLOCK_SKEW_MS, DIRECT_PACE_MS, fingerprint } from "../shared/platform.js";
import { type Api, sendFailure, withRetries } from "./api.js";
import { checkChannel } from "./channel.js";
import type { DirectMessages } from "./direct.js";
import { described, layOut, type Message } from "./messages.js";
import type { People } from "./people.js";
import { batchesOf, NO_PREVIEWS, share } from "./send.js";

const POST_EVENT = "binest_post";
const MOST_PAGES = 10;

export function slackOutlet(api: Api, direct: DirectMessages, people: People): Outlet {
  const explain = (error: unknown): never => {
    throw sendFailure(error);
  };
  return {
    platform: "slack",
    paceMs: DIRECT_PACE_MS,

    async post({ channel }, reply, delivery, receipt) {
      const { message, uploads, caption } = layOut(reply);
      const post = new Post(api, channel, delivery, receipt);
      await post.say("text", message).catch(explain);
      for (const [index, batch] of batchesOf(uploads).entries()) {
        await post.attach(`files ${index}`, batch, caption).catch(explain);
      }
    },

    tell: (_place, userId, reply) => direct.send(userId, reply).catch(explain),

    identify: (typed) => people.idOf(typed),

    check: ({ channel }, userId) => checkChannel(api, channel, userId),
  };
}

/** Slack cannot drop a repeated post, so an attempt after a doubtful one first looks in the channel for its part. */
class Post {
  private readonly name: string;
  private readonly since: Date;

  constructor(
    private readonly api: Api,
    private readonly channel: string,
    private readonly delivery: Delivery,
    private readonly receipt: Receipt,
  ) {
    this.name = fingerprint([channel, delivery.key], 8);
    this.since = delivery.retrySince ?? new Date();
  }

  async say(part: string, message: Message): Promise<void> {
    const { api, channel, receipt } = this;
    if (receipt.idOf(part) !== undefined) return;
    const name = part === "text" ? this.name : `${this.name} ${part}`;
    // Slack may drop metadata of a type that the manifest does not declare, so the first block bears the name too.
    const blocks = message.blocks.with(0, { ...message.blocks[0], block_id: name });
    const metadata = { event_type: POST_EVENT, event_payload: { post: name } };
    await withRetries(async (uncertain) => {
      if ((uncertain || this.delivery.retrySince) && (await this.isThere(name))) return;
      await api.chat.postMessage({ channel, ...message, blocks, ...NO_PREVIEWS, metadata });
    });
    await receipt.sent(part);
  }

  /** The files or, if they will not go, their text form. */
  async attach(part: string, uploads: readonly Upload[], caption: string): Promise<void> {
    const { api, channel, receipt } = this;
    if (receipt.idOf(part) !== undefined) return;
    const files = uploads.map((file) => ({ ...file, name: `${this.name}-${file.name}` }));
    const arrived = (): Promise<boolean> => this.isThere(files[0].name);
    try {
      if (!(this.delivery.retrySince && (await arrived()))) await share(api, { channel }, files, caption, arrived);
    } catch (error) {
      const failure = sendFailure(error);
      if (!receipt.givesUp(failure)) throw error;
      await this.say(`${part} in words`, described(uploads));
      await receipt.fellShort(`Its pictures are put in words. ${failure.message}`);
    }
    await receipt.sent(part);
  }

  /** Whether a post or a file has this name. A history that cannot be read counts as empty: better twice than never. */
  private async isThere(name: string): Promise<boolean> {
    const oldest = String(Math.floor((this.since.getTime() - CLOCK_SKEW_MS) / 1000));
    const query = { channel: this.channel, oldest, limit: 200, include_all_metadata: true };
    let cursor: string | undefined;
    try {
      for (let pages = 0; pages === 0 || (cursor && pages < MOST_PAGES); pages++) {
        const page = await withRetries(() => this.api.conversations.history({ ...query, cursor }));
        for (const { metadata, blocks = [], files = [] } of page.messages ?? []) {
          const payload = metadata?.event_type === POST_EVENT ? metadata.event_payload : undefined;
          const post = payload && "post" in payload && payload.post;
          if ([post, blocks[0]?.block_id, ...files.map((file) => file.name)].includes(name)) return true;
        }
        cursor = page.response_metadata?.next_cursor;
      }
    } catch (error) {
      const failure = sendFailure(error);
      if (!this.receipt.givesUp(failure)) throw failure;
    }
    return false;
  }
}
