/** What a goal lacks, when a rule does not apply to it at all. */

import { classroomRules, premisesOf } from "../check/rules.js";
import { PRINCIPAL_SIDE } from "../classroom/principal-side.js";
import type { Logic } from "../logics/logics.js";
import { isClassical, respelled } from "../notation/dialect.js";
import { abridge } from "../notation/print.js";
import { RULE_NAMES, type Rule } from "../syntax/derivation.js";
import { bot, type Formula, subformulas, top } from "../syntax/formula.js";
import { block, nestedIn, type Sequent, type Side, sequent } from "../syntax/sequent.js";
import { applicationsOf, fitting } from "./applications.js";
import { Misapplied } from "./steps.js";

const LONGEST_FORMULA = 60;
const LONGEST_GOAL = 400;

export function misapplied(rule: Rule, goal: Sequent, logic: Logic): Misapplied {
  const missing = lack(rule, goal, logic);
  const next = wayOn(rule, goal, logic, missing === NO_BLOCK);
  // A classical sequent has only one kind of block, and it is a successor.
  const said = isClassical(logic)
    ? missing.replace("[ ] block", "successor [ ]").replace("the blocks", "the successors")
    : missing;
  const message = respelled(`${named(rule)} does not apply to this goal: ${said}. ${next}`);
  return new Misapplied(rule, message, abridge(goal, LONGEST_GOAL));
}

const named = (rule: Rule): string => `(${RULE_NAMES[rule]})`;
const written = (formula: Formula): string => abridge(formula, LONGEST_FORMULA);

const CONNECTIVES = { and: "∧", or: "∨", imp: "⊃", box: "□", dia: "◇" } as const;

const NO_BLOCK = "there is no [ ] block yet";

const NEEDS: Readonly<Partial<Record<Rule, string>>> = {
  trans: "no ⟨⟩ block lacks a formula that is on the left just outside it",
  interForward: "no sequent has both a [ ] block and a ⟨⟩ block to copy it into",
  interDown: "no ⟨⟩ block has a [ ] block directly inside it",
  interBack: "no [ ] block has a ⟨⟩ block directly inside it",
  conf: NO_BLOCK,
};

function lack(rule: Rule, goal: Sequent, logic: Logic): string {
  const parts = nestedIn(goal);
  if (rule === "id") {
    const [shared] = parts.flatMap(({ left, right }) => left.filter((formula) => right.includes(formula)));
    return shared ? `it takes only atoms, and ${written(shared)} is not one` : "no atom is on both sides of one ⇒";
  }
  const side = PRINCIPAL_SIDE[rule];
  const [kind, symbol] = Object.entries(CONNECTIVES).find(([, each]) => RULE_NAMES[rule].includes(each)) ?? [];
  const constant = rule === "botL" ? bot : rule === "topR" ? top : undefined;
  if (constant) return `${written(constant)} is not on the ${side} of any ⇒`;
  if (!side || !kind) return NEEDS[rule] ?? "it lacks the blocks that the rule acts on";

  const on = (which: Side): Formula[] => parts.flatMap((part) => part[which]);
  const fits = (formula: Formula): boolean => formula.kind === kind;
  const main = on(side).find(fits);
  if (main) return lackBeside(main, rule, goal, logic);
  const none = `no formula on the ${side} has ${symbol} as its main connective`;
  const other = side === "left" ? "right" : "left";
  const opposite = on(other).find(fits);
  if (opposite) return `${none}, and ${written(opposite)} is on the ${other}`;
  const holder = [...on(side), ...on(other)].find((formula) => subformulas([formula]).some(fits));
  return holder ? `${none}, and the ${symbol} in ${written(holder)} is still inside it` : none;
}

/** The principal formula is there, so something around it is missing. */
function lackBeside(main: Formula, rule: Rule, goal: Sequent, logic: Logic): string {
  if (rule === "impRKnown") return `the antecedent of ${written(main)} is not on the left beside it`;
  if (rule === "diaRGlobal") return `no ◇ is on the left beside ${written(main)} to give a successor`;
  const inBlock = sequent([], [], [block("modal", sequent([main], [main]))]);
  if (applicationsOf(rule, inBlock, logic).length > 0) return `${written(main)} is not directly inside a [ ] block`;
  const withBlock = sequent([main], [main], [block("modal", sequent())]);
  if (applicationsOf(rule, withBlock, logic).length === 0) return `${written(main)} is not where the rule needs it`;
  const hasBlock = nestedIn(goal).some(({ blocks }) => blocks.some(({ kind }) => kind === "modal"));
  return hasBlock ? `no [ ] block is in the same sequent as ${written(main)}` : NO_BLOCK;
}

/** The rules after which this one would apply, or else those that make the [ ] block that it wants. */
function wayOn(rule: Rule, goal: Sequent, logic: Logic, wantsBlock: boolean): string {
  const first = fitting(goal, logic).filter((application) => {
    const premises = premisesOf(goal, application, logic);
    return premises.ok && premises.value.some((premise) => applicationsOf(rule, premise, logic).length > 0);
  });
  const either = (rules: readonly Rule[]): string => [...new Set(rules.map(named))].slice(0, 3).join(" or ");
  if (first.length > 0) {
    const rules = either(first.map((application) => application.rule));
    return wantsBlock ? `${rules} makes one.` : `It would apply after ${rules}.`;
  }
  const makers = classroomRules(logic).filter((each) => ["□R", "◇L", "D"].includes(RULE_NAMES[each]));
  return wantsBlock ? `${either(makers)} makes one.` : "Choose another rule.";
}
