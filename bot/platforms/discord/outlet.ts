/** Daily posts and direct messages. */
import { DiscordAPIError, type REST, Routes } from "discord.js";
import { z } from "zod";
import type { Outlet } from "../../core/port.js";
import { CLOCK_SKEW_MS, fingerprint } from "../shared/platform.js";
import { patiently, sendFailure, WITH_ID } from "./api.js";
import { type Message, messages } from "./messages.js";

const PAGE = 100;
const MOST_PAGES = 20;

const HISTORY = z.array(
  z.object({
    id: z.string(),
    content: z.string().default(""),
    timestamp: z.string().optional(),
    author: WITH_ID.optional(),
    webhook_id: z.string().nullish(),
  }),
);

export function discordOutlet(api: REST, botId: () => string | undefined): Outlet {
  /** With the nonce, Discord itself drops a repeat, but only for a few minutes. */
  const send = (channel: string, { body, files }: Message, nonce: string): Promise<unknown> =>
    patiently(() =>
      api.post(Routes.channelMessages(channel), { body: { ...body, nonce, enforce_nonce: true }, files }),
    );

  /** The texts of the bot's own posts. A history that may not be read counts as empty: better twice than never. */
  async function postedSince(channel: string, since: Date): Promise<string[]> {
    const texts: string[] = [];
    const query = new URLSearchParams({ limit: String(PAGE) });
    for (let pages = 0; pages < MOST_PAGES; pages++) {
      const page = HISTORY.parse(
        await patiently(() => api.get(Routes.channelMessages(channel), { query })).catch(none),
      );
      const own = page.filter(({ author, webhook_id }) => !webhook_id && (!author || author.id === botId()));
      texts.push(...own.map(({ content }) => content));
      const oldest = page.at(PAGE - 1);
      if (!oldest || Date.parse(oldest.timestamp ?? "") < since.getTime() - CLOCK_SKEW_MS) break;
      query.set("before", oldest.id);
    }
    return texts;
  }

  return {
    platform: "discord",

    async post({ channel }, reply, { key, retrySince }) {
      const name = (index: number): string => fingerprint([channel, key, index], 8);
      // Discord keeps no hidden data with a message, so a line of small print names the post.
      const footer = (index: number): string => `\n-# ${name(index)}`;
      try {
        const earlier = retrySince ? await postedSince(channel, retrySince) : [];
        for (const [index, message] of messages(reply, footer).entries()) {
          if (!earlier.some((text) => text.endsWith(footer(index).trim()))) await send(channel, message, name(index));
        }
      } catch (error) {
        throw sendFailure(error);
      }
    },

    async tell(_place, userId, reply) {
      try {
        const opened = await patiently(() => api.post(Routes.userChannels(), { body: { recipient_id: userId } }));
        const channel = WITH_ID.parse(opened).id;
        for (const message of messages(reply)) await send(channel, message, fingerprint([Math.random()], 25));
      } catch (error) {
        throw sendFailure(error);
      }
    },
  };
}

function none(error: unknown): [] {
  if (error instanceof DiscordAPIError) return [];
  throw error;
}
