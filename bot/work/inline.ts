import { type JobTable, jobs, type Work } from "./jobs.js";
import { type Pool, SEARCH_MS } from "./protocol.js";

const table: JobTable = jobs;

async function run(name: string, input: unknown, { timeoutMs = SEARCH_MS } = {}): Promise<unknown> {
  return structuredClone(await table[name](structuredClone(input) as never, { timeoutMs }));
}

/** Runs jobs in this thread, for a process that has only one user. Data is copied as it is for a worker. */
export const inlinePool: Pool = { workFor: () => run as Work, close: async () => {} };
