/** One topic has two names: what is forcing in an intuitionistic logic is truth at a world in a classical one. */
import type { Logic } from "../../prover/logics/logics.js";
import { isClassical } from "../../prover/notation/dialect.js";
import { comparedOf, type Exercise } from "./exercise.js";

export const FORCING = "forcing";
const TRUTH = "truth at a world";

export function topicShown(topic: string, logics: readonly Logic[]): string {
  return topic === FORCING && logics.every(isClassical) ? TRUTH : topic;
}

export function topicsShown(exercise: Exercise): string[] {
  return exercise.topics.map((topic) => topicShown(topic, exercise.logic ? [exercise.logic] : comparedOf(exercise)));
}
