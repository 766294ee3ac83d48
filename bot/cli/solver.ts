import { getHeapStatistics } from "node:v8";
import type { Runner } from "../core/work/jobs.js";
import { outputOf, SEARCH_MS } from "../core/work/protocol.js";
import { Thread } from "../core/work/thread.js";
import type { jobs } from "./jobs.js";

type Run = Runner<typeof jobs>;

/** Gives `use` one worker thread, so that a question which hangs or fills the memory costs only its own answer. */
export async function withSolver<T>(graceMs: number, use: (run: Run) => Promise<T>): Promise<T> {
  const options = {
    // The build joins worker.ts and its imports into this: see build.js.
    script: new URL("joined/worker.js", import.meta.url),
    heapMb: getHeapStatistics().heap_size_limit / 2 ** 20,
    graceMs,
  };
  let thread = new Thread(options);
  async function run(name: string, input: unknown, { timeoutMs = SEARCH_MS } = {}): Promise<unknown> {
    if (!thread.alive) thread = new Thread(options);
    return outputOf(await thread.run({ name, input, timeoutMs }));
  }
  try {
    return await use(run as Run);
  } finally {
    await thread.end(undefined);
  }
}
