/** The proofs that may take the place of the word "valid". Each is made, marked and shown by the kind that asks for it. */

import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { ruleName } from "../../../prover/hilbert/system.js";
import { definitionOf } from "../../../prover/logics/logics.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import { looksLikeTableau } from "../../../prover/tableau/read.js";
import { FieldError, type FieldReader, notOneOf, squeezed } from "../../core/fields.js";
import type { Part, Passage } from "../../core/passage.js";
import { orRefusal, unlessRefused } from "../../core/refusals.js";
import { rules as derive } from "../derive/index.js";
import { rules as hilbert } from "../hilbert/index.js";
import { readSystemField, sampleProof, systemOf } from "../hilbert/task.js";
import type { Judgement, Rules } from "../kind.js";
import { rules as tableau } from "../tableau/index.js";
import { Version } from "../version.js";
import { type Decide, METHOD_NAMES, type Method, PROOFS } from "./data.js";

interface ProofMethod {
  readonly rules: Rules;
  readonly wanted: string;
  /** Whether the text is such a proof by its looks, so that a slip in it is reported as one. */
  isMeant(text: string): boolean;
}

const METHODS: Readonly<Record<Method, ProofMethod>> = {
  tableau: { rules: tableau, wanted: "a closed tableau", isMeant: looksLikeTableau },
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
  return exercise.methods.map((method) => METHODS[method].wanted);
}

/** The proofs that the exercise takes, which do not depend on whether it has one. */
export function readProofs(fields: FieldReader): Pick<Decide, "proof" | "methods" | "logic" | "system" | "premises"> {
  const proof = fields.optional("proof", proofNamed);
  const asked = METHOD_NAMES.filter((method) => proof === method || proof === "any");
  const setting = asked.includes("hilbert") ? orRefusal(() => readSystem(fields)) : undefined;
  if (setting instanceof InputError && (proof === "hilbert" || fields.optional("system", String))) throw setting;
  if (setting && !(setting instanceof InputError))
    return { proof, methods: asked, ...setting, premises: fields.premises };
  return { proof, methods: asked.filter((method) => method !== "hilbert"), logic: fields.logic() };
}

function proofNamed(text: string): Decide["proof"] {
  const name = squeezed(text)
    .replace(/^tree.*/, "tableau")
    .slice(0, 5);
  const proof = PROOFS.find((known) => known.slice(0, 5) === name);
  if (!proof) throw notOneOf(text, PROOFS);
  return proof;
}

function readSystem(fields: FieldReader): Pick<Decide, "logic" | "system"> {
  const setting = readSystemField(fields);
  if (!definitionOf(setting.logic).propositional || !ruleName(systemOf(setting), "PL")) return setting;
  throw new FieldError(
    "system",
    `Every theorem of ${setting.logic} is an axiom here, so there is no proof to write. Add system: Axiomatic.`,
  );
}

/** The author's proof of a valid formula, or else the first that the prover finds. */
export function provenBy(
  task: ReturnType<typeof readProofs>,
  formula: Formula,
  fields: FieldReader,
  limits: Limits,
): string {
  const given = fields.optional("answer", String);
  if (given) return given;
  let refusal: InputError | undefined;
  for (const method of task.methods) {
    const found = orRefusal(() =>
      method === "hilbert"
        ? sampleProof(task, formula, undefined, limits).text
        : METHODS[method].rules.make(fields, limits).own.answer,
    );
    if (!(found instanceof InputError)) return found;
    refusal ??= found;
  }
  throw refusal;
}

/** Undefined if the answer is none of the proofs that the exercise takes. There are no part marks: they would tell the verdict. */
export function judgeProof(version: Version<Decide>, answer: string, limits: Limits): Judgement | undefined {
  const judged = methodFor(version, answer, limits)?.rules.judge(version, answer, limits);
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
  return (
    methodFor(new Version(version.exercise), version.exercise.answer, limits)?.rules.solution(version, limits) ?? []
  );
}

/** A right proof counts whatever it looks like. */
function methodFor(version: Version<Decide>, answer: string, limits: Limits): ProofMethod | undefined {
  const methods = version.exercise.methods.map((method) => METHODS[method]);
  const isRight = ({ rules }: ProofMethod): boolean =>
    unlessRefused(() => rules.judge(version, answer, limits))?.marks === 1;
  return methods.find(isRight) ?? methods.find((method) => method.isMeant(answer));
}
