import { InputError } from "../../../prover/base/errors.js";
import type { Attachment } from "../../core/reply.js";

/** Only a guard for memory. The command that reads the file has its own, lower limit. */
const LARGEST_BYTES = 5_000_000;

export interface RemoteFile {
  readonly name: string;
  readonly url: string;
  readonly size?: number;
}

/** Fetches a file that a user attached. */
export async function download(file: RemoteFile, headers: Record<string, string> = {}): Promise<Attachment> {
  const tooLarge = new InputError(`That file is larger than ${LARGEST_BYTES / 1e6} MB. Split it, and send each part.`);
  if ((file.size ?? 0) > LARGEST_BYTES) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    const response = await fetch(file.url, { headers, signal: AbortSignal.timeout(20_000) });
    // Slack answers a token that lacks files:read with its sign-in page.
    const isPage = response.redirected && response.headers.get("content-type")?.startsWith("text/html");
    if (!response.ok || isPage) throw new Error(`The download was refused (status ${response.status}).`);
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > LARGEST_BYTES) break;
      chunks.push(chunk);
    }
  } catch {
    throw new InputError("I could not fetch that file. Send it again. If that fails too, binest doctor may say why.");
  }
  if (size > LARGEST_BYTES) throw tooLarge;
  return { name: file.name, data: Buffer.concat(chunks) };
}
