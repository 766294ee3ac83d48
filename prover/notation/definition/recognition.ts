/** The name of the logic that a base and further conditions define. Each step rests on a proved entailment. */
import { type Condition, isBasic, NAMED_CONDITIONS } from "../../logics/conditions.js";
import { type Effort, entails } from "../../logics/entailment.js";
import {
  ALL_LOGICS,
  conditionsOf,
  definitionOf,
  guarantees,
  type Logic,
  WELL_KNOWN_LOGICS,
} from "../../logics/logics.js";

/** A name is read before a command is acknowledged, and takes a few dozen entailments. */
const BRIEF: Effort = { rounds: 2, work: 6000 };

/**
 * A known logic, if the frames are shown to be its frames. Otherwise the longest listed logic that the definition
 * holds, and the conditions that remain, without those that follow from the rest.
 */
export function recognised(start: Logic, added: readonly Condition[]): { base: Logic; added: Condition[] } {
  const { fallible, propositional } = definitionOf(start);
  const isAlike = (logic: Logic): boolean =>
    definitionOf(logic).fallible === fallible && definitionOf(logic).propositional === propositional;
  const follows = (assumed: readonly Condition[], wanted: Condition): boolean =>
    assumed.includes(wanted) || entails(assumed, wanted, BRIEF);
  let frame = [...new Set([...conditionsOf(start), ...added])];
  const met = NAMED_CONDITIONS.filter((name) => guarantees(start, name) || follows(frame, name));
  const known = [...ALL_LOGICS, ...WELL_KNOWN_LOGICS].find(
    (logic) =>
      isAlike(logic) &&
      conditionsOf(logic).every((name) => met.includes(name)) &&
      met.filter(isBasic).every((name) => guarantees(logic, name)) &&
      frame.every((name) => follows(conditionsOf(logic), name)),
  );
  if (known) return { base: known, added: [] };

  for (const written of frame.filter((name) => !NAMED_CONDITIONS.includes(name))) {
    const others = frame.filter((name) => name !== written);
    const named = met.find((name) => !guarantees(start, name) && follows([...others, name], written));
    if (named) frame = [...new Set([...others, named])];
  }
  const rank = (name: Condition): number => (NAMED_CONDITIONS.includes(name) ? NAMED_CONDITIONS.indexOf(name) : 99);
  const base = ALL_LOGICS.filter((logic) => isAlike(logic) && conditionsOf(logic).every((name) => frame.includes(name)))
    .map((logic) => ({ logic, gives: frame.filter((name) => isBasic(name) && guarantees(logic, name)).length }))
    .reduce((best, each) => (each.gives >= best.gives ? each : best)).logic;
  let rest = frame
    .filter((name) => !conditionsOf(base).includes(name))
    .sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));
  for (const name of rest.toReversed()) {
    const others = rest.filter((other) => other !== name);
    if (follows([...conditionsOf(base), ...others], name)) rest = others;
  }
  return { base, added: rest };
}
