import type { StopReason } from "./base/budget.js";
import type { Checked } from "./base/errors.js";
import { type CheckedDerivation, checkDerivation, isCheckedDerivation } from "./check/derivation.js";
import { type CheckedCountermodel, checkCountermodel, isCheckedCountermodel } from "./check/model.js";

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

/**
 * A frozen verdict that rests on a checker's own value. Evidence from anywhere else, such as a copy that a worker sent,
 * is checked again. Throws a TypeError if it is refused.
 */
export function confirmed(answer: Verdict): Verdict {
  const { verdict, derivation, countermodel, smallest, reason } = answer as Partial<
    Omit<Valid, "verdict"> & Omit<Invalid, "verdict"> & Omit<Unknown, "verdict">
  > & { verdict: unknown };
  if (verdict === "valid" && derivation) {
    const again = ({ root, goal, logic }: CheckedDerivation): CheckedDerivation =>
      accepted(checkDerivation(root, goal, logic));
    return Object.freeze({ verdict, derivation: isCheckedDerivation(derivation) ? derivation : again(derivation) });
  }
  if (verdict === "invalid" && countermodel) {
    const again = ({ goal, logic, ...pointed }: CheckedCountermodel): CheckedCountermodel =>
      accepted(checkCountermodel(pointed, goal, logic));
    const checked = isCheckedCountermodel(countermodel) ? countermodel : again(countermodel);
    return Object.freeze({ verdict, countermodel: checked, smallest: smallest === true });
  }
  if (verdict === "unknown" && reason) return Object.freeze({ verdict, reason });
  throw new TypeError("This is not a verdict. Pass on what decide or teach returned.");
}

function accepted<T>(result: Checked<T, { readonly message: string }>): T {
  if (result.ok) return result.value;
  throw new TypeError(`The verdict's evidence does not bear it out: ${result.fault.message}.`);
}
