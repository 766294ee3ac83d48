import type { StopReason } from "./base/budget.js";
import type { CheckedDerivation } from "./check/derivation.js";
import type { CheckedCountermodel } from "./check/model.js";

export interface Valid {
  readonly verdict: "valid";
  readonly derivation: CheckedDerivation;
}

export interface Invalid {
  readonly verdict: "invalid";
  readonly countermodel: CheckedCountermodel;
  /** True only when it is proved that no countermodel has fewer worlds. */
  readonly smallest: boolean;
}

export interface Unknown {
  readonly verdict: "unknown";
  readonly reason: StopReason;
}

/** An answer with its checked evidence. Running out of budget is "unknown", never "invalid". */
export type Verdict = Valid | Invalid | Unknown;
