/** Trusted: which rules each logic has. A rule comes with the frame conditions that make it sound. */

import { memoised } from "../base/memo.js";
import {
  type Condition,
  definitionOf,
  guarantees,
  isListed,
  type Logic,
  listedWithin,
  requires,
} from "../logics/logics.js";
import type { Rule } from "../syntax/derivation.js";

const calculusOf = memoised(soundRules);

/** The rules of a logic's calculus, as students meet it. */
export function classroomRules(logic: Logic): Rule[] {
  return [...calculusOf(logic)];
}

function soundRules(logic: Logic): Rule[] {
  const { fallible, propositional } = definitionOf(logic);
  const has = (condition: Condition): boolean => guarantees(logic, condition);
  const ordered = !requires(logic, "discrete");
  const rules: Rule[] = ["botL", "topR", "id", "andL", "andR", "orL", "orR", "impL"];
  const add = (sound: boolean, ...more: Rule[]): void => void (sound && rules.push(...more));
  add(!propositional, "boxL");
  // The successor that bears out ◇A may be fallible, and then it refutes no block.
  add(!propositional && !fallible, "diaL");
  add(!propositional, has("FC") ? "diaR" : "diaRGlobal");
  add(ordered, "impR", "impRKnown", "trans");
  add(!ordered, "impRClassical");
  if (propositional) return rules;
  // A rule that copies a block to another world needs that world to be infallible too.
  const copies = ordered && !fallible;
  const local = has("DC") && !fallible;
  add(copies && has("FC"), "interForward");
  add(true, local ? "boxR" : "boxRGlobal");
  add(copies && local && has("FC"), "interDown", "conf");
  add(copies && has("BC"), "interBack");
  add(requires(logic, "serial") && !fallible, "D");
  add(has("reflexive"), "TBox", "TDia");
  add(has("symmetric") && has("FC"), "bBox", "bDia");
  add(has("transitive") && (has("DC") || has("BC")), "fourBox");
  add(has("transitive") && has("FC"), "fourDia");
  add(has("euclidean") && has("FC"), "fiveBox", "fiveDia");
  return rules;
}

/** Sound rules that only make search faster. Classical frames are confluent, so (conf) may fill a block at once. */
export function speedRules(logic: Logic): Rule[] {
  const rules = classroomRules(logic);
  if (!isListed(logic)) {
    // The searches of the listed logics within a defined one serve it too.
    const borrowed = listedWithin(logic).flatMap((listed) => [...classroomRules(listed), ...speedRules(listed)]);
    return [...new Set(borrowed)].filter((rule) => !rules.includes(rule));
  }
  if (requires(logic, "discrete")) return ["idAny", "cut", "conf"];
  return rules.includes("interForward") && rules.includes("interBack") ? ["idAny", "cut", "lift"] : ["idAny", "cut"];
}
