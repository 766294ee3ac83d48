/** Why logics disagree on a formula, said from their evidence. */
import type { CheckedDerivation } from "../prover/check/derivation.js";
import { type CheckedCountermodel, describeViolation } from "../prover/check/model.js";
import { Semantics } from "../prover/check/semantics.js";
import { RULE_NAMES, type Rule } from "../prover/derivation.js";
import { type Condition, FRAMES, guarantees, includedIn, type Logic } from "../prover/logics.js";
import type { Verdict } from "../prover/verdict.js";
import { CONDITION_NAMES, listed, MAIN_LOGICS, ORDERED_LOGICS } from "./words.js";

/** The condition, beyond FC, that makes a rule sound. */
const RESTS_ON: Readonly<Partial<Record<Rule, Condition>>> = {
  boxR: "DC",
  interDown: "DC",
  conf: "DC",
  interBack: "BC",
  lift: "BC",
  D: "serial",
  TBox: "reflexive",
  TDia: "reflexive",
  fourBox: "transitive",
  fourDia: "transitive",
  impRClassical: "discrete",
};

const VARIANTS: Readonly<Partial<Record<Rule, string>>> = { boxR: "the local ", impRClassical: "the classical " };

function named(conditions: readonly Condition[], conjunction = "and"): string {
  return listed(
    conditions.map((condition) => CONDITION_NAMES[condition]),
    conjunction,
  );
}

/** The countermodel that says most against a logic: one that lacks least of its frames, and then one that has most. */
function closest(valid: Logic, countermodels: readonly CheckedCountermodel[]): CheckedCountermodel {
  const isMain = valid === "K" || MAIN_LOGICS.includes(valid);
  const distance = ({ logic }: CheckedCountermodel): number =>
    100 * FRAMES[valid].filter((condition) => !guarantees(logic, condition)).length +
    ((isMain ? MAIN_LOGICS.includes(logic) : includedIn(logic, valid)) ? 0 : 10) -
    FRAMES[logic].length -
    (logic === "LIK" ? 0.5 : 0);
  return countermodels.reduce((best, next) => (distance(next) < distance(best) ? next : best));
}

function contrast(derivation: CheckedDerivation, { model, logic }: CheckedCountermodel): string[] {
  const semantics = new Semantics(model);
  const broken = FRAMES[derivation.logic].filter((condition) => !semantics.meets(condition));
  const [violation] = semantics.violations(broken[0]);
  const rules = [...derivation.rules].flatMap((rule) => {
    const condition = RESTS_ON[rule];
    const name = `${VARIANTS[rule] ?? ""}(${RULE_NAMES[rule]})`;
    return condition && !guarantees(logic, condition) ? [{ name, condition }] : [];
  });
  const conditions = [...new Set(rules.map((rule) => rule.condition))];
  const proof = `The ${derivation.logic} proof uses ${listed(rules.map((rule) => rule.name))}, which ${rules.length > 1 ? "rest" : "rests"} on ${named(conditions)}.`;
  return [
    `Valid in ${derivation.logic} but not in ${logic}. The ${logic} countermodel satisfies ${named(FRAMES[logic])} but not ${named(broken.slice(0, 1))}: ${describeViolation(violation, model)}.`,
    ...(rules.length > 0 ? [proof] : []),
  ];
}

/** For each weakest logic that proves the formula, what a countermodel lacks and what the proof uses. */
export function explainDifferences(verdicts: Readonly<Partial<Record<Logic, Verdict>>>): string[] {
  const all = ORDERED_LOGICS.flatMap((logic) => verdicts[logic] ?? []);
  const derivations = all.flatMap((verdict) => (verdict.verdict === "valid" ? [verdict.derivation] : []));
  const countermodels = all.flatMap((verdict) => (verdict.verdict === "invalid" ? [verdict.countermodel] : []));
  if (countermodels.length === 0) return [];
  return derivations
    .filter(({ logic }) => !derivations.some((other) => other.logic !== logic && includedIn(other.logic, logic)))
    .flatMap((derivation) => contrast(derivation, closest(derivation.logic, countermodels)));
}
