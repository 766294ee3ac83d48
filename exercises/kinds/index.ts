/** The rules of every kind, and what any exercise says by them. This loads the searches. */

import type { Limits } from "../../prover/base/budget.js";
import type { Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { comparedOf, type Exercise } from "../core/exercise.js";
import type { Passage, QuestionPart } from "../core/passage.js";
import type { Rules, Secrets } from "./kind.js";
import { KINDS } from "./list.js";
import type { Version } from "./version.js";

const loaded = KINDS.map(
  async (kind): Promise<[string, Rules]> => [kind, (await import(/* @vite-ignore */ `./${kind}/index.js`)).rules],
);
const RULES = new Map(await Promise.all(loaded));

/** The rules take only exercises of this kind. */
export function rulesOf(kind: string): Rules {
  const rules = RULES.get(kind);
  if (!rules) throw new Error(`This release knows no kind of exercise called ${kind}.`);
  return rules;
}

/** The logics that its question speaks of, that of its proof first. */
export function logicsOf(exercise: Exercise): readonly Logic[] {
  return rulesOf(exercise.kind).logics?.(exercise) ?? (exercise.logic ? [exercise.logic] : comparedOf(exercise));
}

export function secretsOf(exercise: Exercise): Secrets {
  const { kind, formula } = exercise;
  return rulesOf(kind).secrets?.(exercise) ?? { formulas: formula === undefined ? [] : [parseFormula(formula)] };
}

/** In the author's words if there are any, unless those are the prompt that it is shown `under`, as a part may be. */
export function questionOf(version: Version, under?: string): QuestionPart[] {
  const { kind, prompt } = version.exercise;
  const rules = rulesOf(kind);
  if (prompt === undefined) return rules.question(version);
  return [
    ...(prompt === under ? [] : [{ prose: prompt }]),
    ...(rules.given?.(version) ?? rules.question(version).slice(1)),
  ];
}

/** `step` counts from 1. */
export function hintOf(version: Version, step: number, limits: Limits): Passage {
  const { kind, hint } = version.exercise;
  const hints = step <= 1 && hint ? [] : (rulesOf(kind).hints?.(version, limits) ?? []);
  return hints[Math.min(hints.length, Math.max(1, step)) - 1] ?? (hint ? [{ prose: version.reword(hint) }] : []);
}

/** The author's solution, the prover's, and the author's remark. */
export function solutionOf(version: Version, limits: Limits): Passage {
  const { kind, solution, remark } = version.exercise;
  return [
    ...(solution ? [{ prose: version.reword(solution) }] : []),
    ...rulesOf(kind).solution(version, limits),
    ...(remark ? ["", { prose: version.reword(remark) }] : []),
  ];
}
