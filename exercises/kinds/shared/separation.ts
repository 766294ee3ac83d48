/** What Separate and Fill the gap share: the student's formula must be valid in one logic and not in another. */
import { Budget, type Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { definitionOf, includedIn } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { show } from "../../../prover/notation/print.js";
import { type Formula, subformulas } from "../../../prover/syntax/formula.js";
import { explainDifferences } from "../../../render/explain/differences.js";
import { asLogic, FieldError, type FieldReader, mainLogic } from "../../core/fields.js";
import { matches } from "../../core/matching/match.js";
import { termOf } from "../../core/matching/terms.js";
import { explained, type Passage } from "../../core/passage.js";
import { evidenceFor, haveOneLanguage, isValid, type Pair } from "../../core/prove.js";
import { unlessRefused } from "../../core/refusals.js";
import { conditionsBeyond, conditionsNamed, excludesFallible, useOf } from "./advice.js";

export function readPair(fields: FieldReader): Pair {
  const validIn = fields.logic();
  const invalidIn =
    fields.optional("against", asLogic) ??
    fields.logics.findLast((logic) => haveOneLanguage(validIn, logic) && !includedIn(validIn, logic)) ??
    mainLogic(fields.logics);
  if (includedIn(validIn, invalidIn)) {
    throw new FieldError(
      "against",
      `Whatever is valid in ${validIn} is valid in ${invalidIn}. Swap the two, or change one.`,
    );
  }
  if (!haveOneLanguage(validIn, invalidIn)) {
    const [plain, modal] = definitionOf(validIn).propositional ? [validIn, invalidIn] : [invalidIn, validIn];
    throw new FieldError("against", `${modal} has □ and ◇, and ${plain} has not. Name two logics with one language.`);
  }
  return { validIn, invalidIn };
}

export function aim({ validIn, invalidIn }: Pair): string {
  return `valid in ${validIn} but not in ${invalidIn}`;
}

export function separates(formula: Formula, { validIn, invalidIn }: Pair, limits: Limits): boolean {
  return isValid(formula, validIn, limits) && !isValid(formula, invalidIn, limits);
}

/** The formulas that anyone can copy from a book. */
const AXIOMS = [
  { name: "the axiom (RV)", text: "□(p ∨ q) ⊃ ◇p ∨ □q" },
  { name: "Fischer Servi's axiom", text: "(◇p ⊃ □q) ⊃ □(p ⊃ q)" },
  { name: "the axiom (DP)", text: "◇(p ∨ q) ⊃ ◇p ∨ ◇q" },
  { name: "the axiom (N)", text: "¬◇⊥" },
  { name: "the axiom (D)", text: "◇⊤" },
  { name: "the axiom (T)", text: "□p ⊃ p" },
  { name: "the axiom (T)", text: "p ⊃ ◇p" },
  { name: "the axiom (B)", text: "p ⊃ □◇p" },
  { name: "the axiom (B)", text: "◇□p ⊃ p" },
  { name: "the axiom (4)", text: "□p ⊃ □□p" },
  { name: "the axiom (4)", text: "◇◇p ⊃ ◇p" },
  { name: "the axiom (5)", text: "◇p ⊃ □◇p" },
  { name: "the axiom (5)", text: "◇□p ⊃ □p" },
  { name: "excluded middle", text: "p ∨ ¬p" },
].map((axiom) => ({ ...axiom, formula: parseFormula(axiom.text) }));

/** Those that would be an answer, if quoting them were allowed. */
export function axiomsBetween(pair: Pair): typeof AXIOMS {
  return AXIOMS.filter(({ formula }) => unlessRefused(() => separates(formula, pair, {})));
}

export function refuseQuotation(formula: Formula, pair: Pair): void {
  const term = termOf(formula);
  for (const { name, text, formula: axiom } of axiomsBetween(pair)) {
    if (!matches(termOf(axiom), term, new Budget(), { instance: true })) continue;
    throw new InputError(`${show(formula)} is an instance of ${name}, ${text}, which does not count. Find another.`);
  }
}

/** For a formula that separates the logics: no part of it may do so by itself. */
export function refusePadding(formula: Formula, pair: Pair, limits: Limits): void {
  const core = subformulas([formula]).find((part) => part !== formula && separates(part, pair, limits));
  if (!core) return;
  throw new InputError(
    `${show(core)} is ${aim(pair)} by itself, so the rest is padding. Find a formula that needs all its parts.`,
  );
}

/** The evidence that a formula does not separate the logics. */
export function whyNot(formula: Formula, { validIn, invalidIn }: Pair, limits: Limits): Passage {
  const evidence = evidenceFor(formula, validIn, limits);
  if (evidence.verdict === "invalid") return [`It is not valid in ${validIn}.`, { evidence }];
  return [`It is valid in ${validIn}, but in ${invalidIn} too.`, explained(evidenceFor(formula, invalidIn, limits))];
}

export function why(formula: Formula, { validIn, invalidIn }: Pair, limits: Limits): Passage {
  const [proof, refutation] = [validIn, invalidIn].map((logic) => evidenceFor(formula, logic, limits));
  return [
    ...explainDifferences({ [validIn]: proof, [invalidIn]: refutation }),
    `It is valid in ${validIn}.`,
    explained(proof),
    `It is not valid in ${invalidIn}.`,
    { evidence: refutation },
  ];
}

/** Which half of the aim a formula misses. */
export function mistakeIn(formula: Formula, { validIn, invalidIn }: Pair, limits: Limits): string {
  return isValid(formula, validIn, limits) ? `valid in ${invalidIn} too` : `not valid in ${validIn}`;
}

export function whatDiffers({ validIn, invalidIn }: Pair): Passage {
  const conditions = conditionsBeyond(validIn, invalidIn);
  const fallible = excludesFallible(validIn, invalidIn)
    ? [`A world of ${invalidIn} may be fallible and force ⊥, while no world of ${validIn} does.`]
    : [];
  if (conditions.length === 0) return fallible;
  return [
    `The proof ${fallible.length > 0 ? "may" : "has to"} use ${conditionsNamed(conditions, "or")}, which ${invalidIn} lacks.`,
    ...conditions.map(useOf),
    ...fallible,
    { condition: conditions[0] },
  ];
}
