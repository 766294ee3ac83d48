import type { Exercise, Fields } from "../../exercises/core/exercise.js";
import { rulesOf } from "../../exercises/kinds/index.js";
import { KINDS } from "../../exercises/kinds/list.js";
import { makeExercise } from "../../exercises/make/make.js";
import { mark } from "../../exercises/mark.js";

export const make = (fields: Fields) => makeExercise(fields).exercise;

/** "right", "wrong", the part marks, or the reason why the answer was not marked. */
export function outcome(exercise: Exercise, answer: string, student?: string) {
  const { grade, feedback } = mark(exercise, student, answer);
  if (grade.state === "unreadable") return `not marked: ${feedback()[0]}`;
  return grade.marks === 1 ? "right" : grade.marks === 0 ? "wrong" : grade.marks;
}

/** Those that a plan gets without asking for a kind. */
export const USUAL_KINDS = KINDS.filter((kind) => rulesOf(kind).generator?.some(({ onRequest }) => !onRequest));
