/** Everything that runs in a worker thread. Code on the main thread imports only the types from here. */
import type { Limits } from "../../prover/budget.js";
import { jobs as exercise } from "../exercise/jobs.js";
import { jobs as logic } from "../logic/jobs.js";
import { jobs as reference } from "../reference/jobs.js";
import { jobs as tutor } from "../tutor/jobs.js";

/**
 * A job takes and gives plain data and has no effects, since it may be stopped and run again. It passes `limits` on to
 * every search.
 */
export type JobTable = Readonly<Record<string, (input: never, limits: Limits) => unknown>>;

export const jobs = {
  ...exercise,
  ...logic,
  ...reference,
  ...tutor,
} satisfies JobTable;

export interface JobOptions {
  /** How long the job may search, if not the 10 s of a question in chat. */
  readonly timeoutMs?: number;
}

/** Runs a job of this table by its name. */
export type Runner<Jobs extends JobTable> = <Name extends keyof Jobs & string>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  options?: JobOptions,
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

export type Work = Runner<typeof jobs>;
