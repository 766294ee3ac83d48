/** The generator. What it gives depends on its arguments alone, and it never runs dry: its formulas grow as they run out. */

import type { Formula } from "../../prover/formula.js";
import { type Exercise, KINDS, type Kind } from "../exercise.js";
import { isUsed, makeExercise } from "../make.js";
import { Random } from "../random.js";
import { unlessRefused } from "../refusals.js";
import { FAMILIES, type Family } from "./families.js";
import { formulasOf } from "./formulas.js";
import { isFair, RECIPES } from "./recipes.js";

type FamilyName = keyof typeof FAMILIES;

export interface Plan {
  readonly kind: Kind;
  readonly family: Family;
}

/** How often each kind is set on each family. No answer to Classify is likely enough to be worth guessing. */
const MIX: Readonly<Record<Kind, Partial<Record<FamilyName, number>>>> = {
  classify: { onlyIK: 4, onlyLIK: 4, both: 1, everywhere: 3, nowhere: 3, intuitionistic: 1, classical: 1 },
  refute: { onlyIK: 4, onlyLIK: 4, nowhere: 2, classical: 1, serial: 1 },
  separate: { onlyIK: 3, onlyLIK: 3 },
  frames: { onlyIK: 4, onlyLIK: 4, nowhere: 2 },
  gap: { onlyIK: 4, onlyLIK: 4 },
  derive: { onlyIK: 2, onlyLIK: 2, everywhere: 1, intuitionistic: 1 },
  hilbert: { onlyLIK: 2, everywhere: 1, serial: 1 },
};

export const PLANS: readonly Plan[] = KINDS.flatMap((kind) =>
  Object.entries(FAMILIES).flatMap(([name, family]) => {
    const weight = new Map(Object.entries(MIX[kind])).get(name) ?? 0;
    return Array.from({ length: weight }, () => ({ kind, family }));
  }),
);

/** The plan for a place in a run. Each stretch of the run has the whole mix, with each kind spread evenly through it. */
export function planAt(seed: string, position: number): Plan {
  const random = new Random("plans", seed, Math.floor(position / PLANS.length));
  const timed = KINDS.flatMap((kind) => {
    const plans = random.shuffled(PLANS.filter((plan) => plan.kind === kind));
    const phase = random.below(100) / 100;
    return plans.map((plan, index) => ({ plan, time: (index + phase) / plans.length }));
  });
  return timed.sort((a, b) => a.time - b.time)[position % PLANS.length].plan;
}

export interface Order {
  readonly plan: Plan;
  /** The most symbols that the formula should have, as long as such formulas can be found. */
  readonly size: number;
  /** The facets of the keys that are not to be repeated. */
  readonly used: ReadonlySet<string>;
  readonly accepts?: (exercise: Exercise) => boolean;
}

const ROUNDS_A_SIZE = 14;
const LARGEST = 17;
/** After this many rounds the plan's family is taken to be used up. */
const PATIENCE = 500;

export function generate({ plan, size, used, accepts = () => true }: Order, random: Random): Exercise {
  const ofKind = PLANS.filter(({ kind }) => kind === plan.kind);
  const tried = new Set<Formula>();
  for (let round = 0; ; round++) {
    const { kind, family } = round < PATIENCE ? plan : random.pick(round < 2 * PATIENCE ? ofKind : PLANS);
    const growth = Math.floor(round / ROUNDS_A_SIZE);
    const largest = LARGEST + Math.min(7, Math.floor((2 * round) / PATIENCE));
    const batch = {
      family,
      shape: random.pick(family.shapes),
      size: size + growth <= largest ? size + growth : largest - random.below(5),
      number: random.below(2 + 2 * Math.max(0, size + growth - largest)),
    };
    for (const formula of formulasOf(batch, used, random)) {
      if (tried.has(formula)) continue;
      tried.add(formula);
      const fields = RECIPES[kind](formula, family, random);
      // A recipe proposes, and the rules of the kind may refuse.
      const exercise = fields && unlessRefused(() => makeExercise({ kind, ...fields }).exercise);
      if (exercise && isFair(exercise) && !isUsed(exercise, used) && accepts(exercise)) return exercise;
    }
  }
}
