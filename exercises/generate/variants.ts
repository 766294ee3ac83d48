/** Other exercises that are as hard as one, and to which its answer is no answer. Each student is set one of them. */
import { parseFormula } from "../../prover/notation/parse.js";
import type { Exercise } from "../core/exercise.js";
import { lettersOf, symbolCount } from "../core/formulas.js";
import { orderings } from "../core/likeness/terms.js";
import type { Random } from "../core/random.js";
import { facetsOf } from "../make/make.js";
import { mark } from "../mark.js";
import { built, type Found, generate, type Order } from "./generate.js";
import { hasConstant } from "./recipes.js";

const MOST_VARIANTS = 3;
const STAGES = 2;
const PICTURES_TRIED = 24;
/** How much longer or shorter a variant's formula may be, in symbols. */
const SLACK = 3;

export function withVariants({ exercise, task, formula, awkwardness }: Found, order: Order, random: Random): Exercise {
  const all = [exercise];
  const accepts = (other: Exercise): boolean =>
    isAsHard(exercise, other) && all.every((each) => !answers(each, other) && !answers(other, each));
  if (task.kind === "frames") {
    for (let attempt = 0; attempt < PICTURES_TRIED && all.length <= MOST_VARIANTS; attempt++) {
      const other = built(formula, task, attempt);
      if (other && accepts(other)) all.push(other);
    }
  } else {
    // The answer to Classify or to a search for a wrong step can differ only if the formula is of another family.
    const isFree = task.form === "classify" || task.form === "flaw";
    const sisters = order.others.filter(
      ({ form, named, sort }) =>
        form === task.form && (isFree || (sort === task.sort && `${named}` === `${task.named}`)),
    );
    const tolerance = Math.max(awkwardness, order.tolerance);
    for (const each of random.shuffled([...sisters, task, task]).slice(0, 2 * MOST_VARIANTS)) {
      if (all.length > MOST_VARIANTS) break;
      const used = new Set([...order.used, ...all.flatMap(({ key }) => facetsOf(key))]);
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

function isAsHard(one: Exercise, other: Exercise): boolean {
  const [a, b] = [one, other].map(({ formula }) => parseFormula(formula));
  const [least, most] = [effortOf(one), effortOf(other)].sort((x, y) => x - y);
  return (
    Math.abs(symbolCount(a) - symbolCount(b)) <= SLACK &&
    a.modalDepth === b.modalDepth &&
    hasConstant(a) === hasConstant(b) &&
    most <= 1.25 * least &&
    (one.kind === "classify" || one.difficulty === other.difficulty)
  );
}

/** The worlds, steps, lines or symbols that an answer takes. */
function effortOf(exercise: Exercise): number {
  if (exercise.kind === "classify") return 1;
  if (exercise.kind === "flaw") return exercise.lines.length;
  if ("size" in exercise) return exercise.size;
  if (exercise.kind === "derive" || exercise.kind === "hilbert") return exercise.answer.split(";").length;
  // Cubed, so that one more world is too many.
  return new Set(("model" in exercise ? exercise.model : exercise.answer).match(/w\d/g)).size ** 3;
}

/** Whether the sample answer to one earns full marks in the other, under any exchange of its atoms. */
function answers(one: Exercise, other: Exercise): boolean {
  const letters = [...new Set([one, other].flatMap(({ formula }) => lettersOf(parseFormula(formula))))];
  const renamed = orderings(letters).map((order) =>
    one.answer.replace(/\b[a-z]\b/g, (letter) => order[letters.indexOf(letter)] ?? letter),
  );
  return [...new Set(renamed)].some((answer) => mark(other, undefined, answer).grade.marks === 1);
}
