/** What passes between a pool and its worker threads. */
import { InputError } from "../../../prover/base/errors.js";
import type { Dialect } from "../../../prover/notation/dialect.js";
import type { Work } from "./jobs.js";

export const SEARCH_MS = 10_000;

export interface Pool {
  /** Work done for one request of this user. Time is shared out, so that nobody's jobs hold up another's. */
  workFor(owner: string): Work;
  close(): Promise<void>;
}

export interface Order {
  readonly name: string;
  readonly input: unknown;
  readonly timeoutMs: number;
  readonly dialect?: Dialect;
}

export type Report =
  | { readonly kind: "ready" }
  | { readonly kind: "done"; readonly output: unknown }
  /** The job was asked to make way, and did. */
  | { readonly kind: "yielded" }
  | { readonly kind: "refused"; readonly message: string; readonly excerpt?: string }
  | { readonly kind: "failed"; readonly error: unknown };

/** What a finished job gave, or the error that it ended in. */
export function outputOf(report: Report): unknown {
  if (report.kind === "refused") throw new InputError(report.message, report.excerpt);
  if (report.kind === "failed") throw report.error;
  return report.kind === "done" ? report.output : undefined;
}

/** A job whose worker had to be ended. Nothing is known about its question. */
export class Overrun extends InputError {
  constructor(readonly resource: "time" | "memory") {
    super(`Unknown: this needed more ${resource} than one question may have. Try something smaller.`);
  }
}
