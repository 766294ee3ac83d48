/** What a job is, and how a command calls one. */
import type { Limits } from "../../../prover/base/budget.js";
import type { Dialect } from "../../../prover/notation/dialect.js";

/**
 * A job takes and gives plain data and has no effects, since it may be stopped and run again. It passes `limits` on to
 * every search.
 */
export type JobTable = Readonly<Record<string, (input: never, limits: Limits) => unknown>>;

export interface JobOptions {
  /** How long the job may search, if not the 10 s of a question in chat. */
  readonly timeoutMs?: number;
  readonly dialect?: Dialect;
}

/** Runs a job of this table by its name. */
export type Runner<Table extends JobTable> = <Name extends keyof Table & string>(
  name: Name,
  input: Parameters<Table[Name]>[0],
  options?: JobOptions,
) => Promise<Awaited<ReturnType<Table[Name]>>>;

/** The jobs that commands may run. Each feature's `jobs.ts` adds its own to this interface. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to.
export interface Jobs {}

export type Work = Runner<{ [Name in keyof Jobs]: Jobs[Name] }>;

/** The same work, with each job in this dialect unless it names another. */
export function speaking(work: Work, dialect: () => Dialect | Promise<Dialect>): Work {
  const run = async (name: keyof Jobs, input: never, options?: JobOptions): Promise<unknown> =>
    work(name, input, { dialect: await dialect(), ...options });
  return run as Work;
}
