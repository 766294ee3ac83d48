/** Chooses how much of a derivation to show: all of it where that is easy to read, and less as it grows. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { trim } from "../../prover/classroom/trim.js";
import { type Derivation, stepsOf } from "../../prover/derivation.js";
import type { Formula } from "../../prover/formula.js";
import { formulasIn, nestedIn } from "../../prover/sequent.js";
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

function partsIn(steps: readonly Derivation[]): number {
  return sum(steps.map(({ conclusion }) => formulasIn(conclusion).length + nestedIn(conclusion).length));
}

export function fit<Tree extends Size, Setter>(
  checked: CheckedDerivation,
  typesetterFor: (root: Sketch, abbreviations: Abbreviations) => Setter & Typesetter<Tree>,
  mostPages: number,
): Fitted<Tree, Setter> {
  function attempt(steps: readonly Derivation[], trimmed: boolean, named?: Set<Formula>): Fitted<Tree, Setter> {
    const root = steps[steps.length - 1];
    const abbreviations = new Abbreviations(checked.goal, named);
    const typesetter = typesetterFor(root, abbreviations);
    return { ...split(root, typesetter, lemmasOf(steps), mostPages), typesetter, abbreviations, trimmed };
  }
  const heightOf = ({ parts }: Split<Tree>): number => sum(parts.map((part) => part.tree.height));
  const isLower = (next: Split<Tree>, plain: Split<Tree>): boolean => heightOf(next) < WORTHWHILE * heightOf(plain);

  const steps = stepsOf(checked.root);
  if (steps.length > MOST_TRIMMED) return attempt(steps, false);
  const leanSteps = stepsOf(trim(checked).root);
  const trimmed = partsIn(leanSteps) < partsIn(steps);
  let best = attempt(leanSteps, trimmed);
  if (trimmed && steps.length <= MOST_UNTRIMMED) {
    const whole = attempt(steps, false);
    if (whole.parts.length <= best.parts.length && !isLower(best, whole)) best = whole;
  }
  const carried = carriedFormulas(leanSteps);
  if (carried.size === 0) return best;
  const named = attempt(leanSteps, trimmed, carried);
  return isLower(named, best) || !best.complete ? named : best;
}
