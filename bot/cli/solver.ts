import { getHeapStatistics } from "node:v8";
import type { Runner } from "../core/work/jobs.js";
import { outputOf, SEARCH_MS } from "../core/work/protocol.js";
import { Thread } from "../core/work/thread.js";
import type { jobs } from "./jobs.js";

type Run = Runner<typeof jobs>;

/** How long a question may take beyond its search, for printing and drawing very large evidence. */
export const DRAWING_MS = 60_000;

let early: Thread | undefined;

function newThread(graceMs: number): Thread {
  // The build joins worker.ts and its imports into this: see build.js.
  const script = new URL("joined/worker.js", import.meta.url);
  return new Thread({ script, heapMb: getHeapStatistics().heap_size_limit / 2 ** 20, graceMs });
}

/** Starts the thread that `withSolver` will use for one question. The caller ends it, in case none is asked. */
export function startEarly(): Thread {
  early = newThread(DRAWING_MS);
  return early;
}

/** Gives `use` one worker thread, so that a question which hangs or fills the memory costs only its own answer. */
export async function withSolver<T>(graceMs: number, use: (run: Run) => Promise<T>): Promise<T> {
  // The early thread was started with the grace that a question has.
  let thread = early && graceMs === DRAWING_MS ? early : newThread(graceMs);
  async function run(name: string, input: unknown, { timeoutMs = SEARCH_MS } = {}): Promise<unknown> {
    if (!thread.alive) thread = newThread(graceMs);
    return outputOf(await thread.run({ name, input, timeoutMs }));
  }
  try {
    return await use(run as Run);
  } finally {
    await thread.end(undefined);
  }
}
