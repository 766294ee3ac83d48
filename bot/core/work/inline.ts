import { inDialect, PAPER_DIALECT } from "../../../prover/notation/dialect.js";
import type { JobOptions, JobTable, Work } from "./jobs.js";
import { type Pool, SEARCH_MS } from "./protocol.js";

let latest: Promise<unknown> = Promise.resolve();

/** Runs jobs in this thread, for a process that has only one user. As in a worker, they take turns and data is copied. */
export function inThisThread(jobs: JobTable): Pool {
  async function run(
    name: string,
    input: unknown,
    { timeoutMs = SEARCH_MS, dialect = PAPER_DIALECT }: JobOptions = {},
  ): Promise<unknown> {
    const copy = structuredClone(input) as never;
    const output = latest.then(() => inDialect(dialect, () => jobs[name](copy, { timeoutMs })));
    latest = output.catch(() => undefined);
    return structuredClone(await output);
  }
  return { workFor: () => run as Work, close: async () => {} };
}
