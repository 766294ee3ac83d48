/** Other exercises that are as hard as one, and to which its answer is no answer. Each student is set one of them. */

import { parseFormula } from "../../prover/notation/parse.js";
import { type Formula, top } from "../../prover/syntax/formula.js";
import { hasConstant } from "../candidates/prefix-notation.js";
import type { Exercise } from "../core/exercise.js";
import { lettersOf, symbolCount } from "../core/formulas.js";
import { facetsOf } from "../core/key.js";
import { orderings } from "../core/matching/terms.js";
import type { Random } from "../core/random.js";
import type { Recipe } from "../kinds/recipe.js";
import { mark } from "../mark.js";
import { built, type Found, generate, type Search } from "./generate.js";

const MOST_VARIANTS = 3;
const STAGES = 2;
const PICTURES_TRIED = 24;
/** How much longer or shorter a variant's formula may be, in symbols. */
const SLACK = 3;

export function withVariants(
  { exercise, task, formula, awkwardness }: Found,
  search: Search,
  random: Random,
): Exercise {
  const all = [exercise];
  const accepts = (other: Exercise): boolean =>
    isAsHard(exercise, other, task.recipe) && all.every((each) => !answers(each, other) && !answers(other, each));
  if (task.recipe.varies === "picture") {
    for (let attempt = 0; attempt < PICTURES_TRIED && all.length <= MOST_VARIANTS; attempt++) {
      const other = built(formula, task, attempt);
      if (other && accepts(other)) all.push(other);
    }
  } else {
    const isFree = task.recipe.varies === "family";
    const sisters = search.others.filter(
      ({ recipe, named, sort }) =>
        recipe === task.recipe && (isFree || (sort === task.sort && `${named}` === `${task.named}`)),
    );
    const tolerance = Math.max(awkwardness, search.tolerance);
    for (const each of random.shuffled([...sisters, task, task]).slice(0, 2 * MOST_VARIANTS)) {
      if (all.length > MOST_VARIANTS) break;
      const used = new Set([...search.used, ...all.flatMap(({ key }) => facetsOf(key))]);
      const found = generate(
        { tasks: [each], others: [], tolerance, stages: STAGES, used, ideas: [], accepts },
        random,
      );
      if (found) all.push(found.exercise);
    }
  }
  const variants = all.slice(1).map((other) => ({ ...other, difficulty: exercise.difficulty }));
  return variants.length > 0 ? { ...exercise, variants } : exercise;
}

function isAsHard(one: Exercise, other: Exercise, recipe: Recipe): boolean {
  const [a, b] = [one, other].map(formulaOf);
  const [least, most] = [recipe.effort(one), recipe.effort(other)].sort((x, y) => x - y);
  return (
    Math.abs(symbolCount(a) - symbolCount(b)) <= SLACK &&
    a.modalDepth === b.modalDepth &&
    hasConstant(a) === hasConstant(b) &&
    most <= 1.25 * least &&
    (recipe.anyDifficulty || one.difficulty === other.difficulty)
  );
}

function formulaOf({ formula }: Exercise): Formula {
  return formula === undefined ? top : parseFormula(formula);
}

/** Whether the sample answer to one earns full marks in the other, under any exchange of its atoms. */
function answers(one: Exercise, other: Exercise): boolean {
  const letters = [...new Set([one, other].map(formulaOf).flatMap(lettersOf))];
  const renamed = orderings(letters).map((order) =>
    one.answer.replace(/\b[a-z]\b/g, (letter) => order[letters.indexOf(letter)] ?? letter),
  );
  return [...new Set(renamed)].some((answer) => mark(other, undefined, answer).grade.marks === 1);
}
