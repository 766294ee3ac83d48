/** "Similarly": the steps that gave an earlier line are made again, with other formulas in the place of its atoms. */
import type { Step } from "../check/hilbert/proof.js";
import { type Formula, partsOf, substitute } from "../syntax/formula.js";
import { firstOf, type StepFinder } from "./finder.js";

/** The matching recurses. */
const LARGEST = 300;
const WORK_FOR_A_STEP = 200;

/** The new step, and the line that it is like. */
export function bySimilarity(
  finder: StepFinder,
  formula: Formula,
  cited: readonly Step[],
): { step: Step; like: Step } | undefined {
  return firstOf(new Set([...cited.toReversed(), ...finder.lines]), (like) => {
    if (like.formula.size > LARGEST) return undefined;
    const changes = analogies(finder, [[like.formula, formula]], new Map());
    const step = firstOf(changes, (change) => madeAgain(finder, like, change, new Map()));
    return step?.formula === formula ? { step, like } : undefined;
  });
}

type Change = ReadonlyMap<Formula, Formula>;

/** The ways to put formulas for atoms, and to turn round a ∧ or a ∨, that take the first of each pair to the second. */
function* analogies(finder: StepFinder, pairs: readonly Formula[][], change: Change): Generator<Change> {
  finder.budget.spend(1 + change.size);
  if (pairs.length === 0) return yield change;
  const [[old, now], ...rest] = pairs;
  if (change.has(old)) return change.get(old) === now ? yield* analogies(finder, rest, change) : undefined;
  if (old.kind !== "atom" && old.kind !== now.kind) return;
  const turns = old.kind === "and" || old.kind === "or";
  for (const parts of turns ? [partsOf(now), partsOf(now).reverse()] : [partsOf(now)]) {
    const inner = partsOf(old).map((part, at) => [part, parts[at]]);
    yield* analogies(finder, [...inner, ...rest], new Map([...change, [old, now]]));
  }
}

function madeAgain(finder: StepFinder, old: Step, change: Change, made: Map<Step, Step | undefined>): Step | undefined {
  if (made.has(old)) return made.get(old);
  finder.budget.spend(WORK_FOR_A_STEP);
  const formula = substitute(old.formula, change);
  const from = old.from.flatMap((premise) => madeAgain(finder, premise, change, made) ?? []);
  let step: Step | undefined;
  if (formula === old.formula) step = old;
  else if (from.length < old.from.length) step = undefined;
  else if (old.by === "PL") step = finder.propositional(formula, from);
  else if (from.length > 0) step = finder.step(formula, old, from);
  // The other half of a conjunction may need another axiom, or another hypothesis.
  else step = finder.step(formula, old) ?? firstOf(finder.schemas("axiom"), (each) => finder.bySchema(formula, each));
  made.set(old, step);
  return step;
}
