/** Daily posts and direct messages. */
import { RESTJSONErrorCodes as Code, type REST, Routes } from "discord.js";
import { z } from "zod";
import type { Command } from "../../core/command.js";
import type { Receipt } from "../../core/delivery.js";
import type { Outlet } from "../../core/port.js";
import { label } from "../shared/fit.js";
import { CLOCK_SKEW_MS, DIRECT_PACE_MS, fingerprint } from "../shared/platform.js";
import { hasCode, NO_FILES, sendFailure, WITH_ID, withRetries } from "./api.js";
import { checkChannel } from "./channel.js";
import { type Message, messages, withoutFiles } from "./messages.js";
import { withNamedOptions } from "./named.js";

const PAGE = 100;
const MOST_PAGES = 20;
/** Discord keeps no hidden data with a message, so a line of small print names each part of a post. */
const FOOTER = "\n-# ";
const NAME_LENGTH = 8;
const POST_LAYOUT = { pieces: 5, spare: FOOTER.length + NAME_LENGTH };

const HISTORY = z.array(
  z.object({
    id: z.string(),
    content: z.string().default(""),
    timestamp: z.string().optional(),
    author: WITH_ID.optional(),
    webhook_id: z.string().nullish(),
  }),
);

export function discordOutlet(api: REST, commands: readonly Command[], botId: () => string | undefined): Outlet {
  const directChannels = new Map<string, string>();

  /** Discord limits the opening of direct messages far more than their sending. */
  async function directChannel(recipient_id: string): Promise<string> {
    const open = (): Promise<unknown> => api.post(Routes.userChannels(), { body: { recipient_id } });
    const id = directChannels.get(recipient_id) ?? WITH_ID.parse(await withRetries(open)).id;
    directChannels.set(recipient_id, id);
    return id;
  }

  /** With the nonce, Discord itself drops a repeat, but only for a few minutes. */
  async function send(channel: string, { body, files }: Message, nonce: string): Promise<string> {
    const request = { body: { ...body, nonce, enforce_nonce: true }, files };
    return (
      WITH_ID.safeParse(await withRetries(() => api.post(Routes.channelMessages(channel), request))).data?.id ?? ""
    );
  }

  /** The ids of the bot's own posts, by their names. A history that cannot be read counts as empty: better twice than never. */
  async function postedSince(channel: string, since: Date, receipt: Receipt): Promise<Map<string, string>> {
    const none = (error: unknown): [] => {
      if (receipt.givesUp(sendFailure(error))) return [];
      throw error;
    };
    const found = new Map<string, string>();
    const query = new URLSearchParams({ limit: String(PAGE) });
    for (let pages = 0; pages < MOST_PAGES; pages++) {
      const page = HISTORY.parse(
        await withRetries(() => api.get(Routes.channelMessages(channel), { query })).catch(none),
      );
      for (const { id, content, author, webhook_id } of page) {
        if (!webhook_id && (!author || author.id === botId())) found.set(content.slice(-NAME_LENGTH), id);
      }
      const oldest = page.at(PAGE - 1);
      if (!oldest || Date.parse(oldest.timestamp ?? "") < since.getTime() - CLOCK_SKEW_MS) break;
      query.set("before", oldest.id);
    }
    return found;
  }

  /** A message has at most one thread, so asking twice does no harm. */
  async function openThread(channel: string, message: string, name: string, receipt: Receipt): Promise<void> {
    try {
      await withRetries(() => api.post(Routes.threads(channel, message), { body: { name: label(name, 100) } }));
    } catch (error) {
      if (hasCode(error, Code.ThreadAlreadyCreatedForMessage)) return;
      const failure = sendFailure(error);
      if (!receipt.givesUp(failure)) throw failure;
      const advice = isForbidden(error)
        ? "Under Edit Channel > Permissions, allow me Create Public Threads."
        : failure.message;
      await receipt.fellShort(`I could not open a thread under it. ${advice}`);
    }
  }

  return {
    platform: "discord",
    paceMs: DIRECT_PACE_MS,

    async post({ channel }, reply, { key, retrySince }, receipt) {
      let earlier: Map<string, string> | undefined;

      /** A part that the receipt lacks may still have got through, just before a crash. */
      async function once(part: number | string, { body, files }: Message): Promise<void> {
        if (receipt.idOf(String(part)) !== undefined) return;
        const name = fingerprint([channel, key, part], NAME_LENGTH);
        if (retrySince) earlier ??= await postedSince(channel, retrySince, receipt);
        const named = { body: { ...body, content: `${body.content}${FOOTER}${name}` }, files };
        await receipt.sent(String(part), earlier?.get(name) ?? (await send(channel, named, name)));
      }

      async function wholeOrInWords(index: number, message: Message): Promise<void> {
        const [rest, ...words] = withoutFiles(message, POST_LAYOUT);
        const bare = `${index} without files`;
        try {
          if (receipt.idOf(bare) === undefined) return await once(index, message);
        } catch (error) {
          const failure = sendFailure(error);
          const isShutOut = hasCode(error, Code.UnknownChannel, Code.MissingAccess);
          if (message.files.length === 0 || isShutOut || !receipt.givesUp(failure)) throw failure;
          await once(index, rest);
          await receipt.sent(bare);
          await receipt.fellShort(isForbidden(error) ? NO_FILES : `Its pictures are put in words. ${failure.message}`);
        }
        for (const [count, each] of words.entries()) await once(`${index} in words ${count}`, each);
      }

      try {
        const parts = messages(withNamedOptions(reply, commands), POST_LAYOUT);
        for (const [index, message] of parts.entries()) await wholeOrInWords(index, message);
      } catch (error) {
        throw sendFailure(error);
      }
      const first = receipt.idOf("0");
      if (reply.thread && first) await openThread(channel, first, reply.thread, receipt);
    },

    async tell(_place, userId, reply) {
      try {
        const channel = await directChannel(userId);
        for (const message of messages(withNamedOptions(reply, commands)))
          await send(channel, message, fingerprint([Math.random()], 25));
      } catch (error) {
        throw sendFailure(error);
      }
    },

    check: (place) => checkChannel(api, place),
  };
}

function isForbidden(error: unknown): boolean {
  return hasCode(error, Code.MissingAccess, Code.MissingPermissions);
}
