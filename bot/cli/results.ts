/** The JSON of a question that got no verdict from the prover. */
import { InputError } from "../../prover/base/errors.js";
import { Overrun } from "../core/work/protocol.js";

export function failureJson(error: unknown, started: number): object {
  const ms = millisecondsSince(started);
  if (error instanceof Overrun) return { verdict: "unknown", reason: error.resource, ms };
  if (error instanceof InputError) return { verdict: "error", error: error.message, excerpt: error.excerpt, ms };
  return { verdict: "error", error: `A fault in binest, not in the input: ${error}`, ms };
}

export function millisecondsSince(started: number): number {
  return Math.round((performance.now() - started) * 1000) / 1000;
}
