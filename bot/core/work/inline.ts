import type { JobTable, Work } from "./jobs.js";
import { type Pool, SEARCH_MS } from "./protocol.js";

/** Runs jobs in this thread, for a process that has only one user. Data is copied as it is for a worker. */
export function inThisThread(jobs: JobTable): Pool {
  async function run(name: string, input: unknown, { timeoutMs = SEARCH_MS } = {}): Promise<unknown> {
    return structuredClone(await jobs[name](structuredClone(input) as never, { timeoutMs }));
  }
  return { workFor: () => run as Work, close: async () => {} };
}
