/** Find the step of a proof in words that the logic does not allow. */

import { InputError } from "../../../prover/base/errors.js";
import { type Condition, guarantees, includedIn, type Logic } from "../../../prover/logics/logics.js";
import { isClassical, respelled } from "../../../prover/notation/dialect.js";
import { show } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import { indented, type ProofInWords, type ProofLine, proofInWords } from "../../../render/proof/words.js";
import { conditionName, listed } from "../../../render/text/words.js";
import { asLogic, FieldError } from "../../core/fields.js";
import { connectivesOf } from "../../core/formulas.js";
import type { Passage } from "../../core/passage.js";
import { evidenceFor, isValid } from "../../core/prove.js";
import { unlessRefused } from "../../core/refusals.js";
import type { Rules } from "../kind.js";
import { demandsOf, excludesFallible, useOf } from "../shared/advice.js";
import { proofIdeas } from "../shared/ideas.js";
import { wordsOf } from "../shared/selection.js";
import { readPair } from "../shared/separation.js";
import type { Version } from "../version.js";
import type { Flaw } from "./data.js";
import { generator } from "./generator.js";

const MOST_LINES = 20;

export const rules: Rules<Flaw> = {
  make(fields, limits) {
    const [formula, provedIn] = [fields.formula(), fields.logic()];
    const logic = fields.optional("against", asLogic) ?? readPair(fields).invalidIn;
    const evidence = evidenceFor(formula, provedIn, limits);
    if (evidence.verdict === "invalid") {
      throw new FieldError("formula", `This is not valid in ${provedIn}, so it has no proof. Change it or the logic.`);
    }
    const proof = proofInWords(evidence.derivation, { unnamed: true });
    if (!proof || proof.lines.length > MOST_LINES || proof.definitions.length > 0) {
      throw new FieldError(
        "formula",
        `Its proof has more than ${MOST_LINES} lines, or long ones. Choose a shorter formula.`,
      );
    }
    const wrong = wrongLines(proof, formula, logic);
    // The verdict vouches for the lines: a proof has a wrong one exactly if its formula has a countermodel.
    if (!wrong || isValid(formula, logic, limits) !== (wrong.length === 0)) {
      throw new FieldError(
        "against",
        `It is not clear which lines of this ${provedIn} proof fail in ${logic}. Change the formula or a logic.`,
      );
    }
    const lines = proof.lines.map(({ depth, text }) => ({ depth, text }));
    const own = { kind: "flaw", logic, provedIn, lines, wrong, answer: `${wrong[0]?.number ?? "none"}` } as const;
    return { own, formula, topic: "proofs in words", effort: lines.length / 8 };
  },

  fields: ({ provedIn, logic }) => ({ logic: provedIn, against: logic }),

  generator,

  logics: ({ provedIn, logic }) => [provedIn, logic],

  ideas: (exercise, limits) =>
    proofIdeas(exercise, { proving: exercise.wrong.length === 0 ? "right proof" : "flaw" }, limits, exercise.provedIn),

  summary: ({ exercise, formula }) => `Check a proof of ${show(formula)} in ${exercise.logic}`,

  question(version) {
    const { logic } = version.exercise;
    return [
      `This is offered as a proof that the formula is valid in ${logic}. Which line, if any, has a step that ${logic} does not allow?`,
      { formula: version.formula },
      ...linesShown(version).map((line, index) => `${index + 1}. ${indented(line)}`),
    ];
  },

  given: (version) => [
    `The proof is offered as one in ${version.exercise.logic}.`,
    ...rules.question(version).slice(1),
  ],

  form: ({ exercise: { lines } }) => ({
    wanted: "the number of a wrong line, or “none”",
    choices: [
      ...lines.map((_, index) => ({ label: `Line ${index + 1}`, value: `${index + 1}` })),
      { label: "None: the proof is right", value: "none" },
    ],
  }),

  judge(version, answer, limits) {
    const { lines, wrong, logic } = version.exercise;
    const chosen = readLines(answer, lines.length);
    const sound = chosen.find((number) => !wrong.some((line) => line.number === number));
    const isRight = sound === undefined && chosen.length > 0 === wrong.length > 0;
    const said = chosen.length > 0 ? `${chosen.length > 1 ? "lines" : "line"} ${listed(chosen.map(String))}` : "none";
    const verdict = sound === undefined ? [] : [`Line ${sound} is right in ${logic}.`];
    return {
      marks: isRight ? 1 : 0,
      normalForm: said,
      mistake: sound === undefined ? "took the proof for right" : "blamed a right step",
      feedback: (final) => [
        `You chose: ${said}.`,
        ...(final || isRight ? [...verdict, ...rules.solution(version, limits)] : [howToCheck(logic)]),
      ],
    };
  },

  hints({ exercise: { logic, lines, wrong } }) {
    const half = Math.ceil(lines.length / 2);
    const isEarly = wrong.some(({ number }) => number <= half);
    return [
      [howToCheck(logic)],
      [isEarly ? `Look hardest at lines 1 to ${half}.` : `Lines 1 to ${half} are right.`],
      wrong.length > 0
        ? [`A step needs ${conditionName(wrong[0].condition)}.`, { condition: wrong[0].condition }]
        : [`The formula is valid in ${logic}.`],
    ];
  },

  solution(version, limits) {
    const { logic, wrong } = version.exercise;
    const evidence = { evidence: evidenceFor(version.formula, logic, limits), inWords: true };
    if (wrong.length === 0)
      return [`Every step is right in ${logic}. With its conditions named, the argument is:`, evidence];
    return [...faultsOf(version), `The proof cannot be mended, since the formula is not valid in ${logic}.`, evidence];
  },
};

/** The stored lines, in the course's notation. They are written anew only if that changes nothing but signs and brackets. */
function linesShown({ exercise: { lines, provedIn }, formula }: Version<Flaw>): Readonly<Flaw["lines"]> {
  const evidence = unlessRefused(() => evidenceFor(formula, provedIn, {}));
  const fresh = evidence?.verdict === "valid" && proofInWords(evidence.derivation, { unnamed: true })?.lines;
  const bare = (some: Readonly<Flaw["lines"]>): string =>
    some.map(({ text }) => text.replace(/[()⊃→⊩⊨⊮⊭]/g, "")).join("\n");
  if (fresh && bare(fresh) === bare(lines)) return fresh;
  return lines.map(({ depth, text }) => ({ depth, text: respelled(text) }));
}

function faultsOf({ exercise: { logic, provedIn, wrong } }: Version<Flaw>): Passage {
  const conditions = [...new Set(wrong.map(({ condition }) => condition))];
  return [
    ...wrong.map(
      ({ number, condition }) =>
        `Line ${number} uses ${conditionName(condition)}, which ${provedIn} has and ${logic} lacks.`,
    ),
    ...conditions.map(useOf),
  ];
}

function howToCheck(logic: Logic): string {
  return `Of each step, ask whether ${isClassical(logic) ? "a truth condition gives it" : "a forcing clause gives it, or heredity"}, or what is known of every model of ${logic}. ${demandsOf(logic)}.`;
}

/** Undefined if a line might fail there without being marked as resting on a condition. */
function wrongLines(proof: ProofInWords, formula: Formula, logic: Logic): Flaw["wrong"] | undefined {
  if (includedIn(proof.logic, logic)) return [];
  const lacks = (condition: Condition): boolean => !guarantees(logic, condition);
  // A classical proof never looks above a world, and one with no fallible worlds stops wherever ⊥ is forced.
  if (guarantees(proof.logic, "discrete") && lacks("discrete") && formula.modalDepth > 0) return undefined;
  const hasFalsum = connectivesOf(formula).some((each) => each === "not" || each === "bot");
  if (excludesFallible(proof.logic, logic) && hasFalsum) return undefined;
  // A line that only inherits a ◇ formula is marked with FC too, yet is right where ◇ is read globally.
  const appliesFC = proof.pairs.some(({ condition }) => condition === "FC");
  const marked = proof.lines.filter(({ conditions }) => conditions.includes("FC"));
  if (lacks("FC") && appliesFC && marked.length > 1) return undefined;
  const needs = ({ conditions, localDiamond }: ProofLine): Condition[] => [
    ...conditions.filter((condition) => condition !== "FC" || appliesFC),
    ...(localDiamond ? (["FC"] as const) : []),
  ];
  return proof.lines.flatMap((line) => {
    const condition = needs(line).find(lacks);
    return condition ? [{ number: line.number, condition }] : [];
  });
}

const IDLE = /^(?:lines?|steps?|l|number|nr|the|it|is|its|in|and|i|think|wrong|of|them|proof|are|[,;\n])$/i;
const NONE = /^(?:none|nothing|no|right|correct|fine|ok|valid|all|∅)$/i;

/** "3", "line 3", "lines 3 and 5", "3rd" or "none". */
function readLines(text: string, count: number): number[] {
  const words = wordsOf(text).filter((word) => !IDLE.test(word));
  if (
    words.length > 0 &&
    words.every((word) => NONE.test(word)) &&
    !/^\W*(?:no|all)\W*$|wrong.*\ball\b|\ball\b.*wrong/i.test(text)
  )
    return [];
  const numbers = words.map((word) => Number(/^(?:l|line)?(\d+)(?:st|nd|rd|th)?$/i.exec(word)?.[1]));
  if (numbers.length > 0 && numbers.every((number) => number >= 1 && number <= count)) {
    return [...new Set(numbers)].sort((a, b) => a - b);
  }
  throw new InputError(`Expected the number of a line, from 1 to ${count}, or “none”. Send that alone.`);
}
