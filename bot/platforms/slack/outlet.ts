/** Messages and files that the bot sends to a channel or a person. */

import type { Outlet } from "../../core/port.js";
import { clip, type Upload } from "../shared/fit.js";
import { CLOCK_SKEW_MS, fingerprint } from "../shared/platform.js";
import { type Api, cure, patiently, refusal } from "./api.js";
import { type Message, parcel } from "./messages.js";
import type { People } from "./people.js";

export const NO_PREVIEWS = { unfurl_links: false, unfurl_media: false } as const;

const POST_EVENT = "binest_post";
const MOST_PAGES = 10;

export async function say(api: Api, channel: string, message: Message): Promise<void> {
  await patiently(() => api.chat.postMessage({ channel, ...message, ...NO_PREVIEWS }));
}

/** One attempt. */
export async function upload(api: Api, channel: string, uploads: readonly Upload[], comment?: string): Promise<void> {
  for (let from = 0; from < uploads.length; from += 10) {
    const file_uploads = uploads.slice(from, from + 10).map(({ name, data, alt }) => ({
      file: Buffer.from(data),
      filename: name,
      title: name,
      alt_text: alt && clip(alt, 1000),
    }));
    await api.filesUploadV2({ channel_id: channel, initial_comment: from === 0 ? comment : undefined, file_uploads });
  }
}

export function slackOutlet(api: Api, people: People): Outlet {
  /** The names of the posts and files since then. A history that may not be read counts as empty: better twice than never. */
  async function sentSince(channel: string, since: Date): Promise<Set<unknown>> {
    const names = new Set<unknown>();
    const oldest = String(Math.floor((since.getTime() - CLOCK_SKEW_MS) / 1000));
    let cursor: string | undefined;
    try {
      for (let pages = 0; pages === 0 || (cursor && pages < MOST_PAGES); pages++) {
        const page = await api.conversations.history({
          channel,
          oldest,
          cursor,
          limit: 200,
          include_all_metadata: true,
        });
        for (const { metadata, blocks = [], files = [] } of page.messages ?? []) {
          const payload = metadata?.event_type === POST_EVENT ? metadata.event_payload : undefined;
          if (payload && "post" in payload) names.add(payload.post);
          names.add(blocks[0]?.block_id);
          for (const { name } of files) names.add(name);
        }
        cursor = page.response_metadata?.next_cursor;
      }
    } catch (error) {
      if (!refusal(error)) throw error;
    }
    return names;
  }

  const explain = (error: unknown): never => {
    throw new Error(cure(error), { cause: error });
  };

  return {
    platform: "slack",

    /** Slack cannot drop a repeated post, so each attempt after a doubtful one first looks for the text and the files. */
    async post({ channel }, reply, { key, retrySince }) {
      const post = fingerprint([channel, key], 8);
      const { message, uploads } = parcel(reply);
      const files = uploads.map((file) => ({ ...file, name: `${post}-${file.name}` }));
      // Slack may drop metadata of a type that the manifest does not declare, so the first block bears the name too.
      const blocks = message.blocks.with(0, { ...message.blocks[0], block_id: post });
      const metadata = { event_type: POST_EVENT, event_payload: { post } };
      const since = retrySince ?? new Date();
      let said = false;
      await patiently(async (uncertain) => {
        const sent = uncertain || retrySince ? await sentSince(channel, since) : new Set();
        if (!said && !sent.has(post))
          await api.chat.postMessage({ channel, ...message, blocks, ...NO_PREVIEWS, metadata });
        said = true;
        const missing = files.filter(({ name }) => !sent.has(name));
        await upload(api, channel, missing);
      }).catch(explain);
    },

    async tell(_place, userId, reply) {
      const { message, uploads } = parcel(reply);
      const channel = await people.directChannel(userId).catch(explain);
      await say(api, channel, message).catch(explain);
      await patiently(() => upload(api, channel, uploads)).catch(explain);
    },
  };
}
