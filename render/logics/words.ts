/** Defined logics and their conditions, in words. */
import { type Condition, conditionOf, isTrivial, type Pair, variablesOf } from "../../prover/logics/conditions.js";
import type { Logic } from "../../prover/logics/logics.js";
import { searchEnds } from "../../prover/termination.js";
import { capitalized, listed } from "../text/words.js";

const said = (pairs: readonly Pair[]): string => listed(pairs.map((pair) => pair.join(" ").replace("=", "is")));

/** Such as "If x R y, then some z has x R z and z R y." */
export function conditionSentence(name: Condition): string {
  const condition = conditionOf(name);
  const { every, some } = variablesOf(condition);
  const given = condition.given.filter((pair) => !isTrivial(pair));
  if (condition.cases.length === 0)
    return given.length > 0 ? `It is never so that ${said(given)}.` : "There is no world.";
  const cases = condition.cases.map((pairs) => {
    const witnesses = some.filter((variable) => pairs.some((pair) => pair.includes(variable)));
    const demand = witnesses.length > 0 ? `some ${listed(witnesses)} ${witnesses.length > 1 ? "have" : "has"} ` : "";
    return demand + said(pairs);
  });
  const free = every.filter((variable) => !given.some((pair) => pair.includes(variable)));
  const opening = [free.length > 0 && `for every ${listed(free)},`, given.length > 0 && `if ${said(given)}, then`];
  const joint = condition.cases.some((pairs) => pairs.length > 1) ? ", or " : " or ";
  return capitalized(`${opening.filter(Boolean).join(" ")} ${cases.join(joint)}.`);
}

/** For an unknown verdict: a sentence if more time need not help, and otherwise none. */
export function ifEndless(logic: Logic): string[] {
  return searchEnds(logic)
    ? []
    : [`In ${logic} the search need not end. It finds every theorem in time, but only small countermodels.`];
}
