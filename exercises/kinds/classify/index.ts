/** In which of the course's logics is this valid? */

import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { requireLanguage } from "../../../prover/language.js";
import {
  CONDITIONS,
  definitionOf,
  guarantees,
  includedIn,
  type Logic,
  requires,
} from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { explainDifferences } from "../../../render/explain/differences.js";
import { listed } from "../../../render/text/words.js";
import { comparedOf, type Exercise, invalidIn, validIn } from "../../core/exercise.js";
import { FieldError } from "../../core/fields.js";
import { explained, type Passage } from "../../core/passage.js";
import { evidenceFor, isValid, speaking, strongest, weakest } from "../../core/prove.js";
import { unlessRefused } from "../../core/refusals.js";
import type { Rules } from "../kind.js";
import { conditionsNamed, howToRefute, useOf } from "../shared/advice.js";
import { frameIdea, outlineIdeas, proofIdeas } from "../shared/ideas.js";
import { readSelection, selectionForm, selectionMistake, selectionText } from "../shared/selection.js";
import { subjectOf } from "../shared/subject.js";
import type { Classify } from "./data.js";
import { generator } from "./generator.js";

export const rules: Rules<Classify> = {
  make(fields, limits) {
    const formula = fields.formula();
    const compared = speaking(formula, fields.logics);
    if (compared.length === 0) requireLanguage(asSequent(formula), fields.logics[0]);
    if (compared.length < 2) {
      throw new FieldError("compare", `There is only ${compared[0]} to choose from. Name more, as in K, KT, S4.`);
    }
    const answer = selectionText(compared.filter((logic) => isValid(formula, logic, limits)));
    return { own: { kind: "classify", answer }, formula, effort: 0.5 };
  },

  generator,

  ideas(exercise, limits) {
    const [logic] = validIn(exercise).length === 0 ? strongest(invalidIn(exercise)) : [];
    const evidence = logic && unlessRefused(() => evidenceFor(parseFormula(exercise.formula), logic, limits));
    const model = evidence?.verdict === "invalid" ? [`countermodel ${frameIdea(evidence.countermodel.model)}`] : [];
    return [...outlineIdeas(exercise), ...model, ...proofIdeas(exercise, {}, limits)];
  },

  summary: (version) => `Classify ${subjectOf(version).text}`,

  question(version) {
    const { noun, part } = subjectOf(version);
    return [`In which of ${listed(comparedOf(version.exercise))} is this ${noun} valid?`, part];
  },

  given: (version) => [subjectOf(version).part, `The logics are ${listed(comparedOf(version.exercise))}.`],

  form: ({ exercise }) => selectionForm("the logics in which it is valid", comparedOf(exercise)),

  judge({ exercise, formula }, answer, limits) {
    const compared = comparedOf(exercise);
    const chosen = readSelection(answer, compared);
    refuseImpossible(chosen, compared);
    const valid = validIn(exercise);
    const missed = compared.filter((logic) => chosen.includes(logic) !== valid.includes(logic));
    const reasons = (final: boolean): Passage => {
      if (missed.length === 0) return [outcome(exercise), ...differences(exercise, formula, limits)];
      if (!final) return ["Go through the logics again, and look for a countermodel in each."];
      const right = `The right answer is “${selectionText(valid)}”. ${outcome(exercise)}`;
      return [...evidenceIn(telling(exercise, formula, missed), formula, limits), right];
    };
    return {
      marks: missed.length === 0 ? 1 : 0,
      normalForm: selectionText(chosen),
      mistake: selectionMistake(chosen, valid),
      feedback: (final) => [`You chose: ${selectionText(chosen)}.`, ...reasons(final)],
    };
  },

  hints({ exercise, formula }) {
    const compared = comparedOf(exercise);
    const middle = compared[Math.floor(compared.length / 2)];
    return [
      [`Try to refute it. ${howToRefute(formula, compared)}`],
      formula.modalDepth === 0 ? [withoutModalities(compared)] : whereTheyPart(compared),
      [`It is ${validIn(exercise).includes(middle) ? "valid" : "not valid"} in ${middle}.`],
    ];
  },

  solution: ({ exercise, formula }, limits) => [
    outcome(exercise),
    ...differences(exercise, formula, limits),
    ...evidenceIn(telling(exercise, formula, comparedOf(exercise)), formula, limits),
  ],
};

function refuseImpossible(chosen: readonly Logic[], compared: readonly Logic[]): void {
  for (const logic of chosen) {
    const left = compared.filter((other) => !chosen.includes(other) && includedIn(logic, other));
    if (left.length === 0) continue;
    throw new InputError(
      `No formula is like that: models of ${listed(left)} are models of ${logic}, so what is valid in ${logic} is valid there too. Add ${listed(left)}, or leave ${logic} out.`,
    );
  }
}

function outcome(exercise: Exercise): string {
  const [valid, invalid] = [validIn(exercise), invalidIn(exercise)];
  if (valid.length === 0) return "It is valid in none of them.";
  if (invalid.length > 0) return `It is valid in ${listed(valid)}, but not in ${listed(invalid, "or")}.`;
  const least = weakest(valid);
  return `It is valid in ${least.length < valid.length ? `${listed(least)}, and so in ` : ""}all of them.`;
}

function withoutModalities(compared: readonly Logic[]): string {
  const classical = compared.filter((logic) => requires(logic, "discrete"));
  if (classical.length === 0 || classical.length === compared.length) {
    const sense = classical.length === 0 ? "intuitionistically" : "classically";
    return `With no □ or ◇ the logics agree: the question is whether it is ${sense} valid.`;
  }
  return `With no □ or ◇, a truth table settles it in ${listed(classical)}. Elsewhere a world may have others above it.`;
}

function whereTheyPart(compared: readonly Logic[]): Passage {
  const parting = CONDITIONS.filter(
    (condition) =>
      compared.some((logic) => requires(logic, condition)) && !compared.every((logic) => guarantees(logic, condition)),
  );
  const fallible = compared.filter((logic) => definitionOf(logic).fallible);
  return [
    ...(parting.length > 0 ? [`Would your model survive ${conditionsNamed(parting, "or")}?`] : []),
    ...parting.map((condition) => {
      const having = compared.filter((logic) => guarantees(logic, condition));
      return `In ${listed(having)}: ${useOf(condition)}`;
    }),
    ...(fallible.length > 0 ? [`In ${listed(fallible)} a world may be fallible, and force ⊥.`] : []),
  ];
}

/** The logics whose evidence settles these: a proof serves every stronger logic, and a countermodel every weaker one. */
function telling(exercise: Exercise, formula: Formula, logics: readonly Logic[]): Logic[] {
  const proving = weakest(validIn(exercise)).filter((logic) => logics.some((other) => includedIn(logic, other)));
  const refuting = strongest(invalidIn(exercise)).filter((logic) => logics.some((other) => includedIn(other, logic)));
  // With no modality, R plays no part.
  const wanted = formula.modalDepth === 0 ? [...proving.slice(-1), ...refuting.slice(-1)] : [...proving, ...refuting];
  return comparedOf(exercise).filter((logic) => wanted.includes(logic));
}

function evidenceIn(logics: readonly Logic[], formula: Formula, limits: Limits): Passage {
  return logics.flatMap((logic) => {
    const evidence = evidenceFor(formula, logic, limits);
    return [`It is ${evidence.verdict === "valid" ? "valid" : "not valid"} in ${logic}.`, explained(evidence)];
  });
}

function differences(exercise: Exercise, formula: Formula, limits: Limits): string[] {
  const verdicts = comparedOf(exercise).map((logic) => [logic, evidenceFor(formula, logic, limits)]);
  return explainDifferences(Object.fromEntries(verdicts));
}
