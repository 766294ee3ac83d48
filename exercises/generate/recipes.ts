/** How each kind of exercise is built around a formula. A recipe gives undefined where the result would be dull. */
import { type Formula, subformulas } from "../../prover/formula.js";
import type { Logic } from "../../prover/logics.js";
import { showModel } from "../../prover/notation/model.js";
import { ascii } from "../../prover/notation/print.js";
import type { Exercise, Fields, Kind } from "../exercise.js";
import { connectivesOf, GAP, lettersOf, symbolCount } from "../formulas.js";
import type { Pair } from "../kinds/separation.js";
import type { Random } from "../random.js";
import type { Family } from "./families.js";
import { proved } from "./formulas.js";
import { pictureFor } from "./pictures.js";
import { fromPolish, type Polish, partAt, replacedAt, toPolish } from "./polish.js";
import { fits } from "./tight.js";

type Recipe = (formula: Formula, family: Family, random: Random) => Fields | undefined;

export const RECIPES: Readonly<Record<Kind, Recipe>> = {
  classify: (formula) => ({ formula: ascii(formula) }),

  refute: (formula, family, random) => ({ formula: ascii(formula), logic: pairOf(family, random).invalidIn }),

  derive: (formula, { validIn: [logic] }, random) => ({
    formula: ascii(formula),
    logic: logic === "FIK" && random.chance(70) ? "LIK" : logic,
  }),

  hilbert: (formula, { validIn }) => ({ formula: ascii(formula), logic: validIn.includes("LIKD") ? "LIKD" : "LIK" }),

  separate(formula, family, random) {
    const { validIn, invalidIn } = pairOf(family, random);
    // The part is one that a student cannot regroup, and is no more than half of the answer.
    const parts = subformulas([formula]).filter((part) => {
      const size = symbolCount(part);
      return (
        part.modalDepth > 0 && !["and", "or"].includes(part.kind) && size >= 4 && 2 * size <= symbolCount(formula) + 1
      );
    });
    if (parts.length === 0) return undefined;
    const absent = (["not", "or", "and"] as const).filter((connective) => !connectivesOf(formula).includes(connective));
    return {
      answer: ascii(formula),
      logic: validIn,
      against: invalidIn,
      part: ascii(random.pick(parts)),
      without: absent.length > 0 && random.chance(40) ? random.pick(absent) : undefined,
      atoms: random.chance(25) ? `${lettersOf(formula).length}` : undefined,
    };
  },

  gap(formula, family, random) {
    const { validIn, invalidIn } = pairOf(family, random);
    const polish = toPolish(formula);
    const atoms = lettersOf(formula);
    // A gap that an atom or a constant would fill, or one connective on one, can be filled without thought.
    const thoughtless = [...atoms, "T", "F"].flatMap((leaf) => ["", "N", "L", "M"].map((prefix) => prefix + leaf));
    for (const start of random.shuffled([...polish].map((_, index) => index))) {
      const part = partAt(polish, start);
      const filled = (filling: Polish): Polish => replacedAt(polish, start, filling);
      const template = filled(GAP.name);
      if (part.length < 3 || part.length > 5 || 2 * part.length > polish.length) continue;
      if (!atoms.every((name) => template.includes(name))) continue;
      if (thoughtless.some((filling) => fits(filled(filling), { validIn: [validIn], invalidIn: [invalidIn] }, proved)))
        continue;
      return {
        formula: ascii(fromPolish(template)),
        answer: ascii(fromPolish(part)),
        logic: validIn,
        against: invalidIn,
      };
    }
    return undefined;
  },

  frames(formula, { validIn: [logic] }, random) {
    const question = random.pick(["forcing", "conditions", logic === "K" ? "forcing" : "repair"] as const);
    const model = pictureFor(question, formula, logic, random);
    return (
      model && {
        question,
        formula: ascii(formula),
        model: showModel(model),
        logic: question === "repair" ? logic : undefined,
      }
    );
  },
};

/** Whether the exercise, once the prover has settled it, is neither a triviality nor a chore. */
export function isFair(exercise: Exercise): boolean {
  const steps = exercise.answer.split(";").length;
  if (exercise.kind === "refute") return exercise.fewest !== undefined && exercise.fewest <= 4;
  if (exercise.kind === "derive") return steps >= 6 && steps <= 22;
  return exercise.kind !== "hilbert" || (steps >= 4 && steps <= 9);
}

/** Mostly the two logics that the course contrasts, and sometimes FIK in place of the weaker. */
function pairOf({ validIn, invalidIn }: Family, random: Random): Pair {
  const weaker: Logic = validIn[0] !== "LIKD" && random.chance(15) ? "FIK" : random.pick(invalidIn);
  return { validIn: random.pick(validIn), invalidIn: weaker };
}
