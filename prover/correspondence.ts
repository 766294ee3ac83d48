/** Whether a frame condition is the one that a formula defines. */
import { Budget, type Limits } from "./base/budget.js";
import { Semantics, type Violation } from "./check/semantics.js";
import type { Condition } from "./logics/conditions.js";
import { entails } from "./logics/entailment.js";
import { conditionsOf, type Logic, requires } from "./logics/logics.js";
import { countermodelOfSize } from "./models/find.js";
import { tidy } from "./models/reshape.js";
import { frameOfSize } from "./models/validity.js";
import { definedLogic } from "./notation/definition/read.js";
import type { Formula } from "./syntax/formula.js";
import type { Model } from "./syntax/model.js";
import { asSequent } from "./syntax/sequent.js";
import { teach } from "./teach.js";
import type { Invalid, Valid } from "./verdict.js";

export type Correspondence =
  /** A frame meets the conditions, and the formula is not valid on it. */
  | { readonly outcome: "too weak"; readonly refutation: Invalid; readonly smallest: boolean }
  /** The formula is valid on a frame that breaks one of the conditions. No smaller frame parts them. */
  | { readonly outcome: "too strong"; readonly frame: Model; readonly violation: Violation }
  /** They agree on every frame with up to `worlds` worlds. With a `proof`, the formula is valid wherever they are met. */
  | { readonly outcome: "agree"; readonly worlds: number; readonly proof?: Valid };

/** For each of the two directions. */
const WORK = 3_000_000;

/** A smallest frame of the logic on which the conditions and the formula part, if there is a small one. */
export function correspondence(
  conditions: readonly Condition[],
  formula: Formula,
  logic: Logic,
  limits: Limits = {},
): Correspondence {
  const defined = definedLogic(logic, conditions);
  const verdict = teach(formula, defined, { ...limits, work: WORK });
  const largest =
    verdict.verdict === "invalid" ? verdict.countermodel.model.worlds.length - 1 : requires(logic, "discrete") ? 5 : 4;
  let worlds = 0;
  const frame = new Budget({ ...limits, work: WORK }).attempt((budget) => {
    for (; worlds < largest; worlds++) {
      const found = frameOfSize({ logic, breaks: [conditions], valid: [formula] }, worlds + 1, budget);
      if (found) return tidy({ model: found, root: 0 }, [], budget, true).model;
      // An unknown verdict says nothing of small frames.
      if (verdict.verdict === "unknown" && countermodelOfSize(asSequent(formula), defined, worlds + 1, budget)) break;
    }
    return undefined;
  });
  if (frame) {
    const semantics = new Semantics(frame);
    const [violation] = conditions.flatMap((name) => semantics.violations(name).next().value ?? []);
    if (!violation || !conditionsOf(logic).every((name) => semantics.meets(name))) {
      throw new Error("The checker rejected a frame from the SAT solver.");
    }
    return { outcome: "too strong", frame, violation };
  }
  if (verdict.verdict === "invalid")
    return { outcome: "too weak", refutation: verdict, smallest: verdict.smallest && worlds === largest };
  return { outcome: "agree", worlds, proof: verdict.verdict === "valid" ? verdict : undefined };
}

/** Whether it is proved that just the same frames of the logic meet the two lists of conditions. */
export function provedEquivalent(one: readonly Condition[], other: readonly Condition[], logic: Logic): boolean {
  const gives = (assumed: readonly Condition[], wanted: readonly Condition[]): boolean =>
    wanted.every((name) => entails([...conditionsOf(logic), ...assumed], name, { rounds: 4, work: 200_000 }));
  return gives(one, other) && gives(other, one);
}
