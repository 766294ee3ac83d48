/** How each form of exercise is built around a formula. A recipe gives undefined where the result would be dull. */

import { conditionsOf, type Logic } from "../../prover/logics/logics.js";
import { parseModel, showModel } from "../../prover/notation/model.js";
import { parseFormula, read } from "../../prover/notation/parse.js";
import { ascii } from "../../prover/notation/print.js";
import { type Formula, partsOf } from "../../prover/syntax/formula.js";
import type { Model } from "../../prover/syntax/model.js";
import { formulasIn } from "../../prover/syntax/sequent.js";
import type { Exercise, Fields } from "../core/exercise.js";
import { connectivesOf, GAP, lettersOf, symbolCount } from "../core/formulas.js";
import { evidenceFor, strongest } from "../core/prove.js";
import type { Random } from "../core/random.js";
import { invalidIn, validIn } from "../kinds/classify/index.js";
import { hiddenIn } from "../kinds/saturated/index.js";
import { proved } from "./formulas.js";
import { pictureForConditions, pictureForForcing, pictureForRepair } from "./pictures.js";
import { fromPolish, type Polish, partAt, replacedAt, toPolish } from "./prefix-notation.js";
import type { Form, Task } from "./tasks.js";
import { fits } from "./tight.js";

type Recipe = (formula: Formula, task: Task, random: Random) => Fields | undefined;

const plain: Recipe = (formula, { named: [logic, against] }) => ({ formula: ascii(formula), logic, against });

/** In symbols. On a longer formula the task is bookkeeping. */
export const LONGEST: Readonly<Record<Form, number>> = {
  classify: 22,
  refute: 22,
  separate: 19,
  gap: 19,
  conditions: 22,
  repair: 22,
  forcing: 11,
  derive: 18,
  hilbert: 14,
  saturated: 14,
  flaw: 18,
};
const SHORTEST_THEOREM = 7;
const LONGEST_SEQUENT = 70;

export const RECIPES: Readonly<Record<Form, Recipe>> = {
  classify: plain,
  refute: plain,
  derive: plain,
  hilbert: plain,
  saturated: plain,
  flaw: plain,

  separate(formula, { named: [logic, against], family }, random) {
    // Given a premise or the conclusion, a student can reason towards the rest. Given a scrap, they can only try things.
    const parts = sidesOf(formula).filter((part) => {
      const size = symbolCount(part);
      return part.modalDepth === formula.modalDepth && size >= 4 && 2 * size <= symbolCount(formula) + 1;
    });
    if (parts.length === 0 || hasConstant(formula) || (family.layered && formula.modalDepth > 1)) return undefined;
    const absent = (["not", "or", "and"] as const).filter((connective) => !connectivesOf(formula).includes(connective));
    const without = absent.length > 0 && random.chance(25) ? random.pick(absent) : undefined;
    return { answer: ascii(formula), logic, against, part: ascii(random.pick(parts)), without };
  },

  gap(formula, { named: [validIn, invalidIn] }, random) {
    const polish = toPolish(formula);
    const atoms = lettersOf(formula);
    if (hasConstant(formula)) return undefined;
    // A gap that an atom or a constant would fill, or one connective on one, can be filled without thought.
    const thoughtless = [...atoms, "T", "F"].flatMap((leaf) => ["", "N", "L", "M"].map((prefix) => prefix + leaf));
    // The gap is a whole premise or conclusion, or all that is under its modality.
    const wholes = sidesOf(formula).flatMap((side) => [side, ...("body" in side ? [side.body] : [])].map(toPolish));
    for (const start of random.shuffled([...polish].map((_, index) => index))) {
      const part = partAt(polish, start);
      const filled = (filling: Polish): Polish => replacedAt(polish, start, filling);
      const template = filled(GAP.name);
      if (!wholes.includes(part) || part.length < 3 || part.length > 5 || 2 * part.length > polish.length) continue;
      if (!atoms.every((name) => template.includes(name)) || fromPolish(part).modalDepth > 1) continue;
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

  forcing: (formula, { named: [logic] }, random) =>
    pictured({ question: "forcing", logic }, formula, pictureForForcing(formula, logic, random)),

  conditions: (formula, { compared }, random) =>
    pictured({ question: "conditions" }, formula, pictureForConditions(formula, compared, random)),

  repair: (formula, { named: [logic] }, random) =>
    pictured({ question: "repair", logic }, formula, pictureForRepair(formula, logic, random)),
};

function pictured(fields: Fields, formula: Formula, model: Model | undefined): Fields | undefined {
  return model && { ...fields, formula: ascii(formula), model: showModel(model) };
}

/** The premises and the conclusion, each as a part that a student cannot regroup. */
function sidesOf(formula: Formula): Formula[] {
  const sides = (part: Formula): Formula[] =>
    ["and", "or"].includes(part.kind) ? partsOf(part).flatMap(sides) : [part];
  const isImplication = formula.kind === "imp" && formula.right.kind !== "bot";
  return isImplication ? [...sides(formula.left), ...sidesOf(formula.right)] : sides(formula);
}

export function hasConstant(formula: Formula): boolean {
  return /[TF]/.test(toPolish(formula));
}

function needsWorlds({ formula }: Exercise, logic: Logic): boolean {
  const evidence = evidenceFor(parseFormula(formula), logic, {});
  return evidence.verdict === "invalid" && evidence.countermodel.model.worlds.length > 1;
}

/** Whether the exercise, once the prover has settled it, turns on something and is no chore. */
export function isFair(exercise: Exercise): boolean {
  const isWithin = (count: number, least: number, most: number): boolean => count >= least && count <= most;
  const steps = exercise.answer.split(";").length;
  switch (exercise.kind) {
    case "classify": {
      const refuting = strongest(invalidIn(exercise));
      if (refuting.length === 0) return symbolCount(parseFormula(exercise.formula)) >= SHORTEST_THEOREM;
      // What one world refutes in every logic is a plain mistake.
      return validIn(exercise).length > 0 || refuting.every((logic) => needsWorlds(exercise, logic));
    }
    case "refute":
      return isWithin(exercise.fewest ?? 0, 2, 4);
    case "derive":
      return isWithin(steps, 6, 18);
    case "hilbert":
      return isWithin(steps, 3, 8);
    case "saturated": {
      const { worlds, fallible } = parseModel(exercise.answer).model;
      const symbols = formulasIn(read(exercise.sequent).goal).reduce((sum, each) => sum + symbolCount(each), 0);
      const hidden = hiddenIn(exercise);
      return (
        symbols <= LONGEST_SEQUENT &&
        isWithin(worlds.length, fallible || hidden > 2 ? 2 : 3, 5) &&
        hidden <= 2 * worlds.length
      );
    }
    case "flaw":
      return isWithin(exercise.lines.length, 4, 10) && 3 * exercise.wrong.length <= exercise.lines.length;
    default:
      return true;
  }
}

/** A model that is all in the brackets, though the frame conditions could have asked for pairs that they do not show. */
export function isMereCopying(exercise: Exercise): boolean {
  if (exercise.kind !== "saturated" || parseFormula(exercise.formula).modalDepth === 0) return false;
  return conditionsOf(exercise.logic).some((condition) => condition !== "discrete") && hiddenIn(exercise) === 0;
}
