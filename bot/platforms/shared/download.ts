import { InputError } from "../../../prover/base/errors.js";
import type { SentFile } from "../../core/port.js";
import { quoted } from "../../core/text.js";
import { retry } from "./retry.js";

const TIMEOUT_MS = 30_000;
const TRIES = 3;

export interface RemoteFile {
  readonly name: string;
  readonly url: string;
  readonly size?: number;
}

/** The platform would say the same again. */
class Refused extends Error {}

/** A file that a user attached, to be fetched from the platform when it is wanted. */
export function remoteFile(file: RemoteFile, headers: Record<string, string> = {}): SentFile {
  const { name, size } = file;
  async function fetchWithRetries(mostBytes: number): Promise<Uint8Array> {
    let failures = 0;
    try {
      return await retry(
        () => download(file, headers, mostBytes),
        (error) => (error instanceof Refused || ++failures === TRIES ? "give up" : "retry"),
      );
    } catch {
      const next = "Send it again. If that fails too, binest doctor may say why.";
      throw new InputError(`I could not fetch the file ${quoted(name)}. ${next}`);
    }
  }
  return { name, size, fetch: fetchWithRetries };
}

async function download({ url }: RemoteFile, headers: Record<string, string>, mostBytes: number): Promise<Uint8Array> {
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
  // Slack answers a token that lacks files:read with its sign-in page.
  const isPage = response.redirected && response.headers.get("content-type")?.startsWith("text/html");
  if (!response.ok || isPage) {
    await response.body?.cancel();
    throw response.status >= 500 || response.status === 429 ? new Error(response.statusText) : new Refused();
  }
  // Chunks that were kept until the end would outlive the quick collections, and pile up.
  let bytes = Buffer.alloc(Math.min(Number(response.headers.get("content-length")) || 0, mostBytes));
  let size = 0;
  for await (const chunk of response.body ?? []) {
    if (size + chunk.length > bytes.length) bytes = Buffer.concat([bytes], 2 * size + chunk.length);
    bytes.set(chunk, size);
    size += chunk.length;
    if (size > mostBytes) break;
  }
  return bytes.subarray(0, size);
}
