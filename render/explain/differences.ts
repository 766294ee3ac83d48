/** Why logics disagree on a formula, said from their evidence. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { type CheckedCountermodel, describeViolation } from "../../prover/check/model.js";
import { type Requirement, requirementsOf, Semantics } from "../../prover/check/semantics.js";
import { conditionsOf, definitionOf, guarantees, includedIn, type Logic } from "../../prover/logics/logics.js";
import { isClassical, notation } from "../../prover/notation/dialect.js";
import { linesNamed, type ProofInWords, type ProofLine, proofInWords } from "../proof/words.js";
import { conditionName, listed, MAIN_LOGICS } from "../text/words.js";
import { entriesOf, type Verdicts, weakestProving } from "./verdicts.js";

/** More would fill a phone's screen. */
const MOST_EXPLAINED = 3;
const LONGEST_QUOTED = 200;

const named = (conditions: readonly Requirement[]): string => listed(conditions.map((each) => conditionName(each)));

/** The countermodel that says most against a logic: one that lacks least of its frames, and then one that has most. */
function closest(valid: Logic, countermodels: readonly CheckedCountermodel[]): CheckedCountermodel {
  const isMain = valid === "K" || MAIN_LOGICS.includes(valid);
  const distance = ({ logic }: CheckedCountermodel): number =>
    100 * conditionsOf(valid).filter((condition) => !guarantees(logic, condition)).length +
    (definitionOf(logic).fallible && !definitionOf(valid).fallible ? 100 : 0) +
    ((isMain ? MAIN_LOGICS.includes(logic) : includedIn(logic, valid)) ? 0 : 10) -
    conditionsOf(logic).length -
    (logic === "LIK" ? 0.5 : 0);
  return countermodels.reduce((best, next) => (distance(next) < distance(best) ? next : best));
}

/** The lines that rest on something which a model may lack. */
function linesNeeding({ lines }: ProofInWords, requirement: Requirement): ProofLine[] {
  const using = lines.filter(({ conditions }) => conditions.some((condition) => condition === requirement));
  return using.length === 0 && requirement === "FC" ? lines.filter(({ localDiamond }) => localDiamond) : using;
}

function whereUsed(words: ProofInWords, requirement: Requirement): string[] {
  const proof = `The ${words.logic} proof in words`;
  if (requirement === "infallibility") return [`${proof} ends a case because no world forces ⊥.`];
  const lines = linesNeeding(words, requirement);
  if (lines.length === 0) return [];
  // Beside a tableau, these numbers would be taken for its own.
  const where = notation().tableauFirst ? "" : ` in ${linesNamed(lines)}`;
  if (!lines[0].conditions.some((condition) => condition === requirement)) {
    return [
      `${proof} gets ◇A from one successor of the world itself${where && `,${where}`}. That is right only under FC.`,
    ];
  }
  // A step that uses a condition starts its line.
  const [step] = lines[0].text.split(/(?<=\.) /);
  const remark = requirement === "discrete" ? " That stays at one world, and looks at no greater one." : "";
  const quoted = step.length <= LONGEST_QUOTED ? `${lines.length > 1 ? ", first" : ""}: “${step}”` : ".";
  return [`${proof} uses ${named([requirement])}${where}${quoted}${remark}`];
}

function contrast(derivation: CheckedDerivation, { model, logic }: CheckedCountermodel): string[] {
  const semantics = new Semantics(model);
  const words = proofInWords(derivation);
  const candidates = new Set<Requirement>([...(words?.conditions ?? []), ...requirementsOf(derivation.logic)]);
  const broken = [...candidates].filter((requirement) => !semantics.meets(requirement));
  const blamed = broken.find((each) => words && whereUsed(words, each).length > 0) ?? broken[0];
  const [violation] = semantics.violations(blamed);
  const has = conditionsOf(logic).filter((condition) => condition !== "discrete" || !isClassical(derivation.logic));
  const lacks = has.length > 0 ? `satisfies ${named(has)} but not` : "does not satisfy";
  const fault = blamed === "infallibility" ? "has a fallible world" : `${lacks} ${named([blamed])}`;
  return [
    `Valid in ${derivation.logic} but not in ${logic}. The ${logic} countermodel ${fault}: ${describeViolation(violation, model)}.`,
    ...(words ? whereUsed(words, blamed) : []),
  ];
}

/** For the weakest logics that prove the formula, what a countermodel lacks and where the proof uses it. */
export function explainDifferences(verdicts: Verdicts): string[] {
  const countermodels = entriesOf(verdicts).flatMap(([, each]) =>
    each.verdict === "invalid" ? [each.countermodel] : [],
  );
  if (countermodels.length === 0) return [];
  return weakestProving(verdicts)
    .slice(0, MOST_EXPLAINED)
    .flatMap((logic) => {
      const verdict = verdicts[logic];
      return verdict?.verdict === "valid" ? contrast(verdict.derivation, closest(logic, countermodels)) : [];
    });
}
