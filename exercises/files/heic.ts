/** HEIC, which sharp cannot decode. */
import { once } from "node:events";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import type decode from "heic-decode";

type Pixels = Awaited<ReturnType<typeof decode>>;

const DECODER = `
  import("node:worker_threads").then(async ({ parentPort, workerData: { library, buffer } }) => {
    const pixels = await (await import(library)).default({ buffer }).catch(() => undefined);
    parentPort.postMessage(pixels, pixels && [pixels.data.buffer]);
  });`;

/**
 * Four bytes a pixel, upright. Undefined if the decoder cannot read it. The decoder takes some 150 MB for a phone's
 * photograph and never gives them back, so it runs in a thread that ends with it.
 */
export async function decodeHeic(buffer: Uint8Array): Promise<Pixels | undefined> {
  const library = pathToFileURL(createRequire(import.meta.url).resolve("heic-decode")).href;
  // It prints its complaints, which must not get into the bot's output.
  const thread = new Worker(DECODER, { eval: true, workerData: { library, buffer }, stdout: true });
  try {
    return (await once(thread, "message"))[0];
  } finally {
    await thread.terminate();
  }
}
