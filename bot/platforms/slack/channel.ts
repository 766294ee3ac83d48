/** What the bot may do in a channel, found out with nothing that the class sees. */
import type { ChannelCheck } from "../../core/delivery.js";
import { type Api, adviceFor, refusal, withRetries } from "./api.js";
import { layOut } from "./messages.js";

const SHUT_OUT = /^(not_in_channel|channel_not_found|is_archived|restricted_action)/;

/** Throws if Slack does not say. */
export async function checkChannel(api: Api, channel: string, userId: string): Promise<ChannelCheck> {
  const { message } = layOut({ text: ["Checking that I can post here."] });
  const [shutOut, uploads] = await Promise.all([
    // Without the history scopes, a message for the asker alone meets the same refusals as a post.
    whyShutOut(() => readLatest(api, channel)).catch(() =>
      whyShutOut(() => api.chat.postEphemeral({ channel, user: userId, ...message })),
    ),
    whyNoUploads(api).catch(() => undefined),
  ]);
  return { refusal: shutOut, notes: uploads ? [uploads] : [] };
}

/** Only a member may read a channel. */
export function readLatest(api: Api, channel: string): Promise<unknown> {
  return api.conversations.history({ channel, limit: 1 });
}

/** Undefined if the call goes through. It throws a failure that says nothing about the channel. */
export async function whyShutOut(call: () => Promise<unknown>): Promise<string | undefined> {
  try {
    await withRetries(call);
    return undefined;
  } catch (error) {
    if (SHUT_OUT.test(refusal(error) ?? "")) return adviceFor(error);
    throw error;
  }
}

/** Asks for leave to upload a picture, and sends none. Undefined if Slack gives it. */
export async function whyNoUploads(api: Api): Promise<string | undefined> {
  try {
    await api.files.getUploadURLExternal({ filename: "check.png", length: 50_000 });
    return undefined;
  } catch (error) {
    if (!refusal(error)) throw error;
    return `${adviceFor(error)} Until then, pictures are put in words.`;
  }
}
