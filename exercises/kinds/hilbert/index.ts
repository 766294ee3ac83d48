/** Write a Hilbert proof. */
import type { HilbertReport } from "../../../prover/hilbert/report.js";
import { ruleName } from "../../../prover/hilbert/system.js";
import { definitionOf } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";

import { FieldError } from "../../core/fields.js";
import { facetOf } from "../../core/key.js";
import { explained } from "../../core/passage.js";
import { evidenceFor, isValid } from "../../core/prove.js";
import type { Rules } from "../kind.js";
import { proofIdeas } from "../shared/ideas.js";
import { subjectOf } from "../shared/subject.js";
import type { Version } from "../version.js";
import type { Hilbert, ProofTask } from "./data.js";
import { generator } from "./generator.js";
import { lemmasField, readLemmas } from "./lemmas.js";
import { checkProof, judgeProof, readSystemField, sampleProof, systemField, systemOf } from "./task.js";
import { hintsFrom, proofForm, rulesInWords, systemTitle } from "./wording.js";

export const rules: Rules<Hilbert> = {
  make(fields, limits) {
    const formula = fields.formula();
    const { premises } = fields;
    const setting = readSystemField(fields);
    const { logic } = setting;
    if (definitionOf(logic).propositional && ruleName(systemOf(setting), "PL")) {
      throw new FieldError(
        "logic",
        `Every theorem of ${systemTitle(setting)} is an axiom here, so there is no proof to write. For a proof from axioms and MP, add system: Axiomatic.`,
      );
    }
    if (!isValid(formula, logic, limits)) {
      throw new FieldError("formula", `This is not valid in ${logic}, so it has no proof. Change it or the logic.`);
    }
    const lemmas = readLemmas(fields, setting, limits);
    const task: ProofTask = { ...setting, ...(premises && { premises }), ...(lemmas && { lemmas }) };
    const { text, lines } = sampleProof(task, formula, fields.optional("answer", String), limits);
    if (lines.length === 1)
      fields.notes.push(`In ${systemTitle(task)} this is proved in one line, by ${lines[0].reason}.`);
    const named = systemTitle(task) === logic ? [] : [systemTitle(task)];
    return {
      own: { kind: "hilbert", ...task, answer: text },
      formula,
      detail: [facetOf(formula), logic, ...named, ...(premises ? [premises] : [])].join(" "),
      topic: "Hilbert proofs",
      effort: 0.5 + lines.length / 8,
    };
  },

  fields: (exercise) => ({ system: systemField(exercise), lemmas: lemmasField(exercise), answer: exercise.answer }),

  generator,

  ideas: (exercise, limits) => proofIdeas(exercise, { proving: "hilbert" }, limits, exercise.logic),

  summary: (version) => `Give a Hilbert proof of ${subjectOf(version).text} in ${systemTitle(version.exercise)}`,

  question(version) {
    const { noun, part } = subjectOf(version);
    const { exercise } = version;
    return [`Give a Hilbert proof in ${systemTitle(exercise)} of this ${noun}.`, part, ...rulesInWords(exercise)];
  },

  form: ({ exercise }) => proofForm(exercise),

  judge: (version, answer, limits) => judgeProof(version.exercise, version, answer, limits),

  hints: (version) => hintsFrom(sampleOf(version), version.exercise),

  solution: (version, limits) => [
    { proof: sampleOf(version) },
    "On the models, the reason is this.",
    explained(evidenceFor(version.formula, version.exercise.logic, limits)),
  ],
};

/** In the student's atoms. */
function sampleOf(version: Version<Hilbert>): HilbertReport {
  const { exercise } = version;
  const report = checkProof(exercise, parseFormula(exercise.formula), exercise.answer);
  return {
    ...report,
    hypotheses: report.hypotheses.map((hypothesis) => version.swap(hypothesis)),
    lines: report.lines.map((line) => ({ ...line, formula: version.swap(line.formula) })),
    conclusion: version.swap(report.conclusion),
  };
}
