/** Setting and marking a Hilbert proof, for any kind of exercise that asks for one. */
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { unfold } from "../../../prover/check/hilbert/schemas.js";
import { whyUnfinished } from "../../../prover/hilbert/assumptions.js";
import { definitionsOf, type Givens, type Lemma } from "../../../prover/hilbert/calculus.js";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import { PROOF_LIMITS } from "../../../prover/hilbert/read.js";
import type { HilbertReport } from "../../../prover/hilbert/report.js";
import { originalSystem, systemNamed, usualSystem } from "../../../prover/hilbert/shipped.js";
import type { HilbertSystem } from "../../../prover/hilbert/system.js";
import { logicNamed } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { PAPER_SYMBOLS, shapeOf, write } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import { asLogic, FieldError, type FieldReader, mainLogic, squeezed } from "../../core/fields.js";
import { type Argument, argumentIn, storedText } from "../../core/formulas.js";
import { orRefusal } from "../../core/refusals.js";
import type { Judgement } from "../kind.js";
import type { ProofTask } from "./data.js";
import { type FoundLine, findProof } from "./search/index.js";

/** For one answer, all its lines together. */
const WORK = 10_000_000;

export function systemOf({ system, logic }: ProofTask): HilbertSystem {
  return system ?? originalSystem(logic);
}

/** From the author's `system` and `logic`. The logic's spelling counts, as KTB4 and KT5 have different axioms. */
export function readSystemField(fields: FieldReader): Pick<ProofTask, "logic" | "system"> {
  const main = mainLogic(fields.logics);
  const spelt = fields.optional("logic", (text) => (logicNamed(squeezed(text)) ? squeezed(text) : asLogic(text)));
  const system =
    fields.optional("system", (name) => systemNamed(name, spelt, fields.surroundings.systems, main)) ??
    orRefusal(() => usualSystem(spelt ?? main));
  if (system instanceof InputError) {
    const reason = `No axiomatisation of ${spelt ? asLogic(spelt) : main} is known here, so there is no proof to write.`;
    throw new FieldError("logic", `${reason} Choose another logic or kind, or declare a system in the plan.`);
  }
  const { logic } = system;
  const original = orRefusal(() => originalSystem(logic));
  return JSON.stringify(system) === JSON.stringify(original) ? { logic } : { logic, system };
}

/** The author's `system`, for a task whose `logic` is given too. */
export function systemField(task: ProofTask): string | undefined {
  const { name } = systemOf(task);
  return name === task.logic ? undefined : name;
}

function argumentOf({ premises }: ProofTask, formula: Formula): Argument {
  return argumentIn(formula, premises) ?? { premises: [], conclusion: formula };
}

export function lemmasOf({ lemmas = [] }: ProofTask): Lemma[] {
  return lemmas.map(({ name, hypotheses, formula }) => ({
    name,
    hypotheses: hypotheses.map((hypothesis) => parseFormula(hypothesis)),
    formula: parseFormula(formula),
  }));
}

function givensOf(task: ProofTask, formula: Formula): Givens {
  return { hypotheses: argumentOf(task, formula).premises, lemmas: lemmasOf(task) };
}

export function checkProof(task: ProofTask, formula: Formula, text: string, limits: Limits = {}): HilbertReport {
  return checkHilbert(text, systemOf(task), { ...limits, work: WORK }, givensOf(task, formula));
}

/** Whether a line is the conclusion, or the whole argument as one formula, once definitions are written out. */
function reaches({ lines, system }: HilbertReport, task: ProofTask, formula: Formula): boolean {
  const definitions = definitionsOf(system);
  const goals = [formula, argumentOf(task, formula).conclusion].map((goal) => unfold(goal, definitions));
  return lines.some((line) => goals.includes(unfold(line.formula, definitions)));
}

export function lineText({ number, formula, reason }: FoundLine, print = storedText): string {
  return `${number}. ${print(formula)} [${reason}]`;
}

/**
 * A proof in the task's system, as it is stored: the author's, or else one that is found. It shows that the task can be
 * done. Throws a FieldError for `answer` if there is neither.
 */
export function sampleProof(
  task: ProofTask,
  formula: Formula,
  author: string | undefined,
  limits: Limits,
): HilbertReport & { text: string } {
  const { conclusion: goal } = argumentOf(task, formula);
  const system = systemOf(task);
  const textOf = (lines: readonly FoundLine[] = []): string => lines.map((line) => lineText(line)).join("; ");
  const text = author ?? textOf(findProof(goal, system, givensOf(task, formula), limits));
  const report = orRefusal(() => checkProof(task, formula, text, limits));
  if (author === undefined && (report instanceof InputError || report.verdict !== "correct")) {
    const where = task.system ? ` in ${system.name}, which may lack an axiom or a rule for it.` : ".";
    throw new FieldError("answer", `No short proof was found${where} Give a sample proof.`);
  }
  if (report instanceof InputError) throw new FieldError("answer", report.message, report.excerpt);
  const fault = report.lines.find(({ status }) => status !== "ok");
  if (fault) throw new FieldError("answer", `Line ${fault.number} of the proof: ${fault.reason}`);
  if (!reaches(report, task, formula)) throw new FieldError("answer", whyUnfinished(report, goal));
  const tidy = textOf(report.lines);
  return { ...report, text: tidy.length <= PROOF_LIMITS.characters ? tidy : text };
}

/** Throws an InputError for what cannot be marked. */
export function judgeProof(
  task: ProofTask,
  version: { readonly formula: Formula; swap(formula: Formula): Formula },
  answer: string,
  limits: Limits,
): Judgement {
  const { formula } = version;
  const proof = checkProof(task, formula, answer, limits);
  const { conclusion: goal } = argumentOf(task, formula);
  if (!reaches(proof, task, formula)) throw new InputError(whyUnfinished(proof, goal));
  if (proof.verdict === "unknown")
    throw new InputError("Unknown: a line could not be settled. Split it into smaller steps.");
  const lines = proof.lines.map(
    (line) => `${write(version.swap(line.formula), shapeOf, PAPER_SYMBOLS, 200)}${line.status === "ok" ? "" : " ✗"}`,
  );
  return {
    marks: proof.verdict === "correct" ? 1 : 0,
    normalForm: lines.join("; "),
    mistake: mistakeIn(proof),
    feedback: () => [{ proof }],
  };
}

function mistakeIn({ lines, firstBad, hypotheses }: HilbertReport): string {
  if (lines.some(({ assumed }) => assumed)) return "made an assumption";
  if (firstBad?.verdict !== "invalid") return "a line is not justified";
  return hypotheses.length > 0 ? "a line does not follow" : "a line is not valid";
}
