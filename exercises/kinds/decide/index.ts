/** Is this valid in the logic? The answer is a countermodel, or else the word "valid" or a proof. */

import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { counted, listed } from "../../../render/text/words.js";
import { lettersOf } from "../../core/formulas.js";
import { explained, type Passage, type QuestionPart } from "../../core/passage.js";
import { evidenceFor } from "../../core/prove.js";
import { orRefusal } from "../../core/refusals.js";
import { systemField } from "../hilbert/task.js";
import { rulesInWords } from "../hilbert/wording.js";
import type { Judgement, Rules } from "../kind.js";
import { demandsOf, howToRefute, usesOf } from "../shared/advice.js";
import { CALLED_VALID, readClaim } from "../shared/claim.js";
import { countermodelRule, judgeCountermodel } from "../shared/countermodels.js";
import { outlineIdeas, proofIdeas } from "../shared/ideas.js";
import { blankModelForm } from "../shared/models.js";
import { subjectOf } from "../shared/subject.js";
import type { Version } from "../version.js";
import type { Decide } from "./data.js";
import { generator } from "./generator.js";
import { judgeProof, proofShown, proofsWanted, provenBy, readProofs } from "./proofs.js";

/** A hint gives this as the bound on a countermodel wherever it is true, so that it does not tell whether there is one. */
const USUAL_WORLDS = 4;

export const rules: Rules<Decide> = {
  make(fields, limits) {
    const formula = fields.formula();
    const task = readProofs(fields);
    const evidence = evidenceFor(formula, task.logic, limits);
    const valid = evidence.verdict === "valid";
    const proven = (): string => (task.proof ? provenBy(task, formula, fields, limits) : "valid");
    const answer = valid ? proven() : showModel(evidence.countermodel.model, evidence.countermodel.root);
    return { own: { kind: "decide", ...task, valid, answer }, formula, effort: task.proof ? 1 : 0.5 };
  },

  fields: (exercise) => ({
    proof: exercise.proof,
    system: exercise.system && systemField(exercise),
    answer: exercise.proof && exercise.valid ? exercise.answer : undefined,
  }),

  generator,

  ideas: (exercise, limits) => [...outlineIdeas(exercise), ...proofIdeas(exercise, {}, limits)],

  summary: (version) => `Decide ${subjectOf(version).text} in ${version.exercise.logic}`,

  question(version) {
    const { noun, part } = subjectOf(version);
    return [`Is this ${noun} valid in ${version.exercise.logic}?`, part, ...whatCounts(version, "If it is not")];
  },

  given: (version) => [
    subjectOf(version).part,
    ...whatCounts(version, `If it is not valid in ${version.exercise.logic}`),
  ],

  form({ exercise, formula }) {
    const { wanted, example } = blankModelForm(lettersOf(formula), exercise.logic);
    const claim = exercise.proof ? "the proof" : "“valid”, which is final";
    return { wanted: `${claim}, or with ${wanted}`, example, multiline: true };
  },

  // No refusal here depends on whether the formula is valid, since a refusal is free.
  judge(version, answer, limits) {
    const { exercise } = version;
    const { verdict, rest, isBare } = readClaim(answer);
    const isDenied = verdict === "invalid";
    if (isDenied && isBare) throw new InputError("That needs a countermodel. Send the model itself.");
    if (isDenied || (!verdict && !exercise.proof)) return judgeCountermodel(version, rest);
    if (!exercise.proof) {
      if (isBare) return judgeClaim(version, limits);
      throw new InputError("Send either the word “valid” alone, or a countermodel.");
    }
    if (isBare)
      throw new InputError(
        `The word is not enough here. If it is valid, send ${listed(proofsWanted(exercise), "or")}.`,
      );
    const judged =
      judgeProof(version, rest, limits) ?? (verdict ? undefined : orRefusal(() => judgeCountermodel(version, rest)));
    if (judged && !(judged instanceof InputError)) return judged;
    const asModel = judged ? ` As a model: ${judged.message}` : "";
    throw new InputError(`This cannot be read as ${listed(proofsWanted(exercise), "or")}.${asModel}`, judged?.excerpt);
  },

  hints({ exercise, formula }) {
    const { logic, valid, proof, answer } = exercise;
    const worlds = valid ? 0 : parseModel(answer).model.worlds.length;
    const verdict = valid ? "It is valid." : `It has a countermodel with ${counted(worlds, "world")}.`;
    return [
      [`Try to refute it. ${howToRefute(formula, [logic])}`],
      [
        `Give each demand a world, and then complete the model. ${demandsOf(logic)}.`,
        ...usesOf(logic),
        "If every way ends in a contradiction, it is valid.",
      ],
      [
        proof
          ? verdict
          : `If there is a countermodel, there is one with at most ${Math.max(USUAL_WORLDS, worlds)} worlds.`,
      ],
    ];
  },

  solution(version, limits) {
    const { valid, proof } = version.exercise;
    if (!valid || !proof) return verdictOn(version, limits);
    return [`It is valid in ${version.exercise.logic}.`, ...proofShown(version, limits)];
  },
};

function whatCounts(version: Version<Decide>, otherwise: string): QuestionPart[] {
  const { exercise } = version;
  const proof = exercise.proof ? [`If it is valid, give ${listed(proofsWanted(exercise), "or")}.`] : [];
  const system = exercise.proof === "hilbert" ? rulesInWords(exercise) : [];
  return [`${otherwise}, give a countermodel. ${countermodelRule(version)}.`, ...proof, ...system];
}

function judgeClaim(version: Version<Decide>, limits: Limits): Judgement {
  return {
    marks: Number(version.exercise.valid),
    normalForm: "valid",
    mistake: CALLED_VALID,
    feedback: () => verdictOn(version, limits),
  };
}

function verdictOn({ exercise: { logic, valid }, formula }: Version<Decide>, limits: Limits): Passage {
  return [`It is ${valid ? "" : "not "}valid in ${logic}.`, explained(evidenceFor(formula, logic, limits))];
}
