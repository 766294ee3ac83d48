/** Write a Hilbert proof. */
import { InputError } from "../../../prover/base/errors.js";
import { whyUnfinished } from "../../../prover/hilbert/assumptions.js";
import { axiomNames, type Base, baseOf, HILBERT_LOGICS } from "../../../prover/hilbert/axioms.js";
import { checkHilbert, type HilbertReport, type JudgedLine } from "../../../prover/hilbert/check.js";
import { definitionOf, type Logic } from "../../../prover/logics/logics.js";
import { abridge, show } from "../../../prover/notation/print.js";
import { counted, listed } from "../../../render/text/words.js";
import { FieldError } from "../../core/fields.js";
import { explained, type Passage } from "../../core/passage.js";
import { evidenceFor, isValid } from "../../core/prove.js";
import type { Rules } from "../kind.js";
import { proofIdeas } from "../shared/ideas.js";
import type { Version } from "../version.js";
import type { Hilbert } from "./data.js";
import { generator } from "./generator.js";
import { findProof } from "./search.js";

/** For one answer, all its lines together. */
const WORK = 10_000_000;

export const rules: Rules<Hilbert> = {
  make(fields, limits) {
    const [formula, logic] = [fields.formula(), fields.logic()];
    if (!HILBERT_LOGICS.includes(logic) || definitionOf(logic).propositional) {
      const reason = HILBERT_LOGICS.includes(logic)
        ? `Every theorem of ${logic} is an axiom here`
        : `No axiomatisation of ${logic} is known here`;
      throw new FieldError("logic", `${reason}, so there is no proof to write. Choose another logic or kind.`);
    }
    if (!isValid(formula, logic, limits)) {
      throw new FieldError("formula", `This is not valid in ${logic}, so it has no proof. Change it or the logic.`);
    }
    const text = fields.optional("answer", String) ?? findProof(formula, logic, limits)?.map(lineText).join("; ");
    if (!text) throw new FieldError("answer", "No short proof was found. Give a sample proof.");
    const { verdict, lines } = checkHilbert(text, logic, { ...limits, work: WORK });
    const fault = lines.find(({ status }) => status !== "ok");
    if (verdict !== "correct") throw new FieldError("answer", `Line ${fault?.number} of the proof: ${fault?.reason}`);
    const own = { kind: "hilbert", logic, answer: lines.map(lineText).join("; ") } as const;
    return { own, formula, topic: "Hilbert proofs", effort: 0.5 + lines.length / 8 };
  },

  fields: ({ answer }) => ({ answer }),

  generator,

  ideas: (exercise, limits) => proofIdeas(exercise, { proving: "hilbert" }, limits, exercise.logic),

  summary: ({ exercise, formula }) => `Give a Hilbert proof of ${show(formula)} in ${exercise.logic}`,

  question: ({ exercise: { logic }, formula }) => [
    `Give a Hilbert proof in ${logic} of this formula.`,
    { formula },
    rulesInWords(logic),
  ],

  form: ({ exercise }) => ({
    wanted: "numbered lines, each with its reason",
    example: `1. p -> p [${baseOf(exercise.logic)}]; 2. [](p -> p) [NEC 1]`,
    multiline: true,
  }),

  judge(version, answer, limits) {
    const proof = checkHilbert(answer, version.exercise.logic, { ...limits, work: WORK });
    if (!proof.lines.some(({ formula }) => formula === version.formula)) {
      throw new InputError(whyUnfinished(proof, version.formula));
    }
    if (proof.verdict === "unknown")
      throw new InputError("Unknown: a line could not be settled. Split it into smaller steps.");
    const lines = proof.lines.map(
      ({ formula, status }) => `${abridge(version.swap(formula), 200)}${status === "ok" ? "" : " ✗"}`,
    );
    return {
      marks: proof.verdict === "correct" ? 1 : 0,
      normalForm: lines.join("; "),
      mistake: mistakeIn(proof),
      feedback: () => [{ proof }],
    };
  },

  hints(version) {
    const { lines } = sampleOf(version);
    const used = axiomNames(version.exercise.logic).filter((name) => lines.some(({ reason }) => reason === name));
    const opening = (count: number): Passage =>
      count > 0
        ? ["Start like this:", { typed: lines.slice(0, count).map(lineText).join("\n") }]
        : ["One line is enough."];
    return [
      [
        `A proof of ${counted(lines.length, "line")} uses ${used.length > 0 ? listed(used) : "no modal axiom"}. To reason under a modality, prove the implication inside it, apply NEC, and then K□ or K◇.`,
      ],
      opening(Math.min(1, lines.length - 1)),
      opening(Math.floor((2 * lines.length) / 3)),
    ];
  },

  solution: (version, limits) => [
    { proof: sampleOf(version) },
    "On the models, the reason is this.",
    explained(evidenceFor(version.formula, version.exercise.logic, limits)),
  ],
};

const BASES: Readonly<Record<Base, { theorem: string; reasoning: string }>> = {
  IPL: { theorem: "an intuitionistic theorem", reasoning: "intuitionistic reasoning" },
  CPL: { theorem: "a tautology", reasoning: "propositional reasoning" },
};

function rulesInWords(logic: Logic): string {
  const base = baseOf(logic);
  const { theorem, reasoning } = BASES[base];
  return `Each line is an instance of ${listed(axiomNames(logic), "or")} or of ${theorem} (${base}), or follows from earlier lines by MP, NEC or ${reasoning} (${base} 1, 2).`;
}

function mistakeIn({ lines, firstBad }: HilbertReport): string {
  if (lines.some(({ assumed }) => assumed)) return "made an assumption";
  return firstBad?.verdict === "invalid" ? "a line is not valid" : "a line is not justified";
}

function lineText({ number, formula, reason }: Pick<JudgedLine, "number" | "formula" | "reason">): string {
  return `${number}. ${show(formula)} [${reason}]`;
}

function sampleOf(version: Version<Hilbert>): HilbertReport {
  const report = checkHilbert(version.exercise.answer, version.exercise.logic, { work: WORK });
  const lines = report.lines.map((line) => ({ ...line, formula: version.swap(line.formula) }));
  return { ...report, lines, conclusion: version.swap(report.conclusion) };
}
