/** Frees a large file's memory at once. Left to the collector, a class's photographs pile up by the hundred megabytes. */
import { MessageChannel } from "node:worker_threads";

const LARGE = 1_000_000;

/** What is transferred through a closed port is freed. */
const { port1: nowhere } = new MessageChannel();
nowhere.close();

/** Large bytes are empty afterwards, unless they share their memory with others. */
export function discard({ buffer, length }: Uint8Array): void {
  if (length >= LARGE && buffer instanceof ArrayBuffer && buffer.byteLength === length)
    nowhere.postMessage(null, [buffer]);
}
