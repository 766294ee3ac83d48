/** Messages and files on their way to a conversation. */
import type { webApi } from "@slack/bolt";
import { clip, grouped, type Upload } from "../shared/fit.js";
import { type Api, postTo, refusal, withRetries } from "./api.js";
import type { Message } from "./messages.js";

export const NO_PREVIEWS = { unfurl_links: false, unfurl_media: false } as const;

const FILES_IN_A_MESSAGE = 10;

export interface Target {
  readonly channel: string;
  readonly thread?: string;
}

export function say(api: Api, { channel, thread }: Target, message: Message): Promise<webApi.ChatPostMessageResponse> {
  return withRetries(() => api.chat.postMessage({ channel, thread_ts: thread, ...message, ...NO_PREVIEWS }));
}

/** As many as one message takes. */
export function batchesOf(uploads: readonly Upload[]): Upload[][] {
  return grouped(uploads, ({ length }) => length <= FILES_IN_A_MESSAGE);
}

/**
 * Shares files under a caption, and gives their ids. The library's `filesUploadV2` takes all three steps at once, so
 * trying it again would share a second copy. Here only the step that failed is repeated, and a file's id works once.
 * @param arrived Asked after a doubtful attempt, where the conversation can be read.
 */
export async function share(
  api: Api,
  { channel: channel_id, thread }: Target,
  uploads: readonly Upload[],
  caption: string,
  arrived?: () => Promise<boolean>,
): Promise<string[]> {
  const destination = thread ? { channel_id, thread_ts: thread } : { channel_id };
  const ids: string[] = [];
  for (const batch of batchesOf(uploads)) {
    const staged: { id: string; title: string }[] = [];
    for (const upload of batch) staged.push({ id: await withRetries(() => stage(api, upload)), title: upload.name });
    const [first, ...others] = staged;
    await withRetries(async (uncertain) => {
      if (uncertain && (await arrived?.())) return;
      try {
        await api.files.completeUploadExternal({ ...destination, files: [first, ...others], initial_comment: caption });
      } catch (error) {
        if (!(uncertain && /^file_(not_found|update_failed)$|already/.test(refusal(error) ?? ""))) throw error;
      }
    });
    ids.push(...staged.map(({ id }) => id));
  }
  return ids;
}

/** Deletes a shared file, and its message, which would otherwise keep the caption. Either may be gone already. */
export async function unshare(api: Api, channel: string, id: string): Promise<void> {
  const unlessGone = (error: unknown): undefined => {
    if (/^(file|message)_(not_found|deleted)$/.test(refusal(error) ?? "")) return undefined;
    throw error;
  };
  const ts = (await api.files.info({ file: id }).catch(unlessGone))?.file?.shares?.private?.[channel]?.[0]?.ts;
  if (ts) await api.chat.delete({ channel, ts }).catch(unlessGone);
  await api.files.delete({ file: id }).catch(unlessGone);
}

/** Nobody sees a staged file, and Slack discards one that is never shared. */
async function stage(api: Api, { name, data, alt }: Upload): Promise<string> {
  const ticket = { filename: name, length: data.length, alt_txt: alt && clip(alt, 1000) };
  const { upload_url = "", file_id = "" } = await api.files.getUploadURLExternal(ticket);
  const form = new FormData();
  form.append("body", new Blob([new Uint8Array(data)]), name);
  await postTo(upload_url, form);
  return file_id;
}
