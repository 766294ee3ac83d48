/** Chooses how much of a derivation to show: all of it where that is easy to read, and less as it grows. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { trim } from "../../prover/classroom/trim.js";
import { type Derivation, stepsOf } from "../../prover/derivation.js";
import type { Formula } from "../../prover/formula.js";
import { formulasIn } from "../../prover/sequent.js";
import { Abbreviations } from "../abbreviations.js";
import { type Size, sum } from "../draw/box.js";
import type { Sketch } from "../sketch.js";
import { type Split, split, type Typesetter } from "./split.js";

export const TRIM_NOTE = "Each sequent shows only the parts that are used above it.";

/** A longer derivation never fits untrimmed, and an enormous one would take too long to trim. */
const MOST_UNTRIMMED = 30;
const MOST_TRIMMED = 5000;
/** A formula of this size that is carried unchanged through this many steps is worth a name. */
const WORTH_A_NAME = { size: 8, steps: 3 };
/** A plainer version wins unless the next is lower than this share of its height. */
const WORTHWHILE = 0.8;

export interface Fitted<Tree extends Size, Setter> extends Split<Tree> {
  readonly typesetter: Setter;
  readonly abbreviations: Abbreviations;
  readonly trimmed: boolean;
}

function lemmasOf(steps: readonly Derivation[]): Set<Sketch> {
  const used = new Set<Sketch>();
  const lemmas = new Set<Sketch>();
  for (const { premises } of steps) {
    for (const premise of premises) (used.has(premise) && premise.premises.length > 0 ? lemmas : used).add(premise);
  }
  return lemmas;
}

function carriedFormulas(steps: readonly Derivation[]): Set<Formula> {
  const counts = new Map<Formula, number>();
  for (const { conclusion, principal } of steps) {
    for (const formula of formulasIn(conclusion)) {
      if (formula.size < WORTH_A_NAME.size || principal.includes(formula)) continue;
      counts.set(formula, (counts.get(formula) ?? 0) + 1);
    }
  }
  return new Set([...counts].flatMap(([formula, count]) => (count >= WORTH_A_NAME.steps ? [formula] : [])));
}

function symbolsIn(steps: readonly Derivation[]): number {
  return sum(steps.map((step) => formulasIn(step.conclusion).length));
}

export function fit<Tree extends Size, Setter extends Typesetter<Tree>>(
  checked: CheckedDerivation,
  typesetterFor: (root: Sketch, abbreviations: Abbreviations) => Setter & Typesetter<Tree>,
  mostSteps: number,
): Fitted<Tree, Setter> {
  const attempt = ({ root }: CheckedDerivation, trimmed: boolean, named?: Set<Formula>): Fitted<Tree, Setter> => {
    const abbreviations = new Abbreviations(checked.goal, named);
    const typesetter = typesetterFor(root, abbreviations);
    return { ...split(root, typesetter, lemmasOf(stepsOf(root)), mostSteps), typesetter, abbreviations, trimmed };
  };
  const heightOf = ({ parts }: Split<Tree>): number => sum(parts.map((part) => part.tree.height));
  const better = (plain: Fitted<Tree, Setter>, next: Fitted<Tree, Setter>): Fitted<Tree, Setter> =>
    next.parts.length < plain.parts.length || heightOf(next) < WORTHWHILE * heightOf(plain) ? next : plain;

  if (checked.steps > MOST_TRIMMED) return attempt(checked, false);
  const lean = trim(checked);
  const steps = stepsOf(lean.root);
  let best = attempt(lean, symbolsIn(steps) < symbolsIn(stepsOf(checked.root)));
  if (checked.steps <= MOST_UNTRIMMED) best = better(attempt(checked, false), best);
  const carried = carriedFormulas(steps);
  if (carried.size === 0) return best;
  const named = attempt(lean, best.trimmed || symbolsIn(steps) < symbolsIn(stepsOf(checked.root)), carried);
  return heightOf(named) < WORTHWHILE * heightOf(best) || !best.complete ? named : best;
}
