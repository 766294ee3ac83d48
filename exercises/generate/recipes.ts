/** How each kind of exercise is built around a formula. A recipe gives undefined where the result would be dull. */
import { type Formula, subformulas } from "../../prover/formula.js";
import { FRAMES, type Logic } from "../../prover/logics.js";
import type { Edge, Model } from "../../prover/model.js";
import { showModel } from "../../prover/notation/model.js";
import { ascii } from "../../prover/notation/print.js";
import type { Exercise, Fields, Kind } from "../exercise.js";
import { connectivesOf, GAP, lettersOf, symbolCount } from "../formulas.js";
import { violationsOf } from "../kinds/faults.js";
import { CONFLUENCES, confluencesOf } from "../kinds/frames/conditions.js";
import { worldsForcing } from "../kinds/frames/question.js";
import { repairsOf } from "../kinds/frames/repair.js";
import { smallestFilling } from "../kinds/gap.js";
import { subsetsOf } from "../kinds/selection.js";
import type { Pair } from "../kinds/separation.js";
import type { Random } from "../random.js";
import type { Family } from "./families.js";
import { isConnected, randomFrame, withRandomValuation } from "./models.js";
import { fromPolish, partAt, replacedAt, toPolish } from "./polish.js";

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
    const pair = pairOf(family, random);
    const polish = toPolish(formula);
    for (const start of random.shuffled([...polish].map((_, index) => index))) {
      const part = partAt(polish, start);
      if (part.length < 3 || part.length > 5 || 2 * part.length > polish.length) continue;
      const template = fromPolish(replacedAt(polish, start, GAP.name));
      // A gap that an atom or a modality on one would fill can be filled without thought.
      if (lettersOf(template).length < lettersOf(formula).length || smallestFilling(template, pair, 2, {})) continue;
      return {
        formula: ascii(template),
        answer: ascii(fromPolish(part)),
        logic: pair.validIn,
        against: pair.invalidIn,
      };
    }
    return undefined;
  },

  frames(formula, family, random) {
    const question = random.pick(
      family.validIn[0] === "K"
        ? (["forcing", "forcing", "conditions"] as const)
        : (["forcing", "conditions", "repair"] as const),
    );
    const [logic] = family.validIn;
    const met = random.pick(subsetsOf(CONFLUENCES)).join();
    const suits = {
      conditions: (frame: Model) => confluencesOf(frame).join() === met,
      forcing: (frame: Model) => violationsOf(frame, ["FC"]).length === 0,
      repair: (frame: Model) => violationsOf(frame, FRAMES[logic]).length > 0 && isPointed(repairsOf(frame, logic)),
    }[question];
    const model = refutingModel(formula, suits, random);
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

/** One or two edges will do, and not only a loop. */
function isPointed(repairs: readonly Edge[]): boolean {
  return repairs.length <= 2 && repairs.some(([from, to]) => from !== to);
}

const FRAMES_TRIED = 150;
const VALUATIONS_TRIED = 12;

/** A connected model of three or four worlds, some of which force the formula and some of which do not. */
function refutingModel(formula: Formula, suits: (frame: Model) => boolean, random: Random): Model | undefined {
  // Left to chance, the answer would nearly always be "every world but the lowest".
  const fewestFailing = 1 + random.below(2);
  for (let tries = 0; tries < FRAMES_TRIED; tries++) {
    const frame = randomFrame(random, random.chance(30) ? 3 : 4);
    if (!isConnected(frame) || frame.r.filter(([from, to]) => from === to).length > 1 || !suits(frame)) continue;
    for (let valuations = 0; valuations < VALUATIONS_TRIED; valuations++) {
      const model = withRandomValuation(frame, lettersOf(formula), random);
      const { length } = worldsForcing(model, formula);
      const isBlank = [...model.valuation.values()].some((worlds) => worlds.length === 0);
      if (length > 0 && length + fewestFailing <= model.worlds.length && !isBlank) return model;
    }
  }
  return undefined;
}
