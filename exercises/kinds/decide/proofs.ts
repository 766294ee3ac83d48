/** The proofs that may take the place of the word "valid". Each is made, marked and shown by the kind that asks for it. */
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { FieldError, type FieldReader } from "../../core/fields.js";
import type { Part, Passage } from "../../core/passage.js";
import { orRefusal } from "../../core/refusals.js";
import { rules as derive } from "../derive/index.js";
import { rules as hilbert } from "../hilbert/index.js";
import type { Judgement, Rules } from "../kind.js";
import type { Version } from "../version.js";
import { type Decide, type Method, methodsOf } from "./data.js";

interface ProofMethod {
  readonly rules: Rules;
  readonly wanted: string;
  /** Whether the text is such a proof by its looks, so that a slip in it is reported as one. */
  isMeant(text: string): boolean;
}

const METHODS: Readonly<Record<Method, ProofMethod>> = {
  derive: {
    rules: derive,
    wanted: "the steps of a derivation",
    isMeant: (text) => /^[\s\d.(`]*(?:->|=>|\[\]|<>|[⊃→□◇∧∨¬&|~]|imp|box|dia|and|or|not)_? ?[LR]\b/i.test(text),
  },
  hilbert: {
    rules: hilbert,
    wanted: "a Hilbert proof in numbered lines",
    isMeant: (text) =>
      /^[\s(`]*1[.):]?\s.*(?:->|[⊃→□◇]|\[\]|<>|\\[a-z])/is.test(text) &&
      !/\b[wW]\d*\s*(?:=|R\b)|\b1\s*R\s*\d/.test(text),
  },
};

export function proofsWanted(exercise: Decide): string[] {
  return methodsOf(exercise).map((method) => METHODS[method].wanted);
}

/** The author's, or else the first that the prover finds. */
export function sampleProof(methods: readonly Method[], fields: FieldReader, limits: Limits): string {
  const given = fields.optional("answer", String);
  if (given) return given;
  const refusals: InputError[] = [];
  for (const method of methods) {
    const made = orRefusal(() => METHODS[method].rules.make(fields, limits));
    if (!(made instanceof InputError)) return made.own.answer;
    refusals.push(made);
  }
  throw refusals[0] ?? new FieldError("answer", "No proof was found. Give one.");
}

/** Undefined if the answer is none of the proofs that the exercise takes. There are no part marks: they would tell the verdict. */
export function judgeProof(version: Version<Decide>, answer: string, limits: Limits): Judgement | undefined {
  const judged = methodFor(version.exercise, answer)?.rules.judge(version, answer, limits);
  if (!judged || judged.marks === 1) return judged;
  const shown = (): Passage => judged.feedback(false).flatMap(withoutVerdict);
  return {
    ...judged,
    marks: 0,
    mistake: "no proof",
    feedback: () => ["This is not a whole and right proof.", ...shown()],
  };
}

/** What is drawn of a failed proof, without a word on its part marks or on whether a line is valid. */
function withoutVerdict(part: Part): Part[] {
  if (typeof part === "string") return /\bmarks\b|\bvalid\b/.test(part) ? [] : [part];
  if ("evidence" in part) return [];
  return ["proof" in part ? { proof: { ...part.proof, firstBad: undefined } } : part];
}

export function proofShown(version: Version<Decide>, limits: Limits): Passage {
  return methodFor(version.exercise, version.exercise.answer)?.rules.solution(version, limits) ?? [];
}

function methodFor(exercise: Decide, answer: string): ProofMethod | undefined {
  return methodsOf(exercise)
    .map((method) => METHODS[method])
    .find((method) => method.isMeant(answer));
}
