/** Checks a Hilbert proof in a logic's published system: its axioms, instances of propositional theorems, MP and NEC. */
import { Budget, type Limits } from "../base/budget.js";
import { definitionOf, type Logic } from "../logics/logics.js";
import { settleLogic } from "../notation/logic.js";
import type { Formula } from "../syntax/formula.js";
import { teach } from "../teach.js";
import type { Verdict } from "../verdict.js";
import { howToDischarge } from "./assumptions.js";
import { refuseWithoutSystem } from "./axioms.js";
import { readProof } from "./read.js";
import { type Judgement, Step } from "./step.js";

export interface JudgedLine extends Judgement {
  readonly number: number;
  readonly formula: Formula;
}

export interface HilbertReport {
  /** "wrong" if any line is bad; "unknown" if none is, but one could not be settled. */
  readonly verdict: "correct" | "wrong" | "unknown";
  readonly logic: Logic;
  readonly lines: readonly JudgedLine[];
  /** The last line. */
  readonly conclusion: Formula;
  /** Whether the first bad line is valid all the same. If it is not, no proof can have it, and this says why. */
  readonly firstBad?: Verdict;
  readonly notes: readonly string[];
}

/** A countermodel only adds to an explanation, so it is not worth a long search. */
const WORK_FOR_A_COUNTERMODEL = 2_000_000;

/** A slip in the writing throws an `InputError`; a wrong step is reported. With no logic `asked`, the text may name one. */
export function checkHilbert(text: string, asked: Logic | undefined, limits: Limits = {}): HilbertReport {
  const { logic, reading: proof } = settleLogic(readProof(text), asked);
  refuseWithoutSystem(logic);
  const budget = new Budget(limits);
  const judged = proof.lines.map((line, index) => ({
    number: line.number,
    formula: line.formula,
    ...new Step(line, proof.lines.slice(0, index), logic, budget).judge(),
  }));
  const lines = judged.map((line) =>
    line.assumed ? { ...line, reason: `${line.reason} ${howToDischarge(line, { lines: judged, logic })}` } : line,
  );
  const bad = lines.find(({ status }) => status === "bad");
  const settled = lines.every(({ status }) => status === "ok");
  const worthDeciding = bad && !bad.assumed && !(definitionOf(logic).propositional && bad.formula.modalDepth > 0);
  return {
    verdict: bad ? "wrong" : settled ? "correct" : "unknown",
    logic,
    lines,
    conclusion: lines[lines.length - 1].formula,
    firstBad:
      worthDeciding && !budget.stopped
        ? teach(bad.formula, logic, { ...limits, work: WORK_FOR_A_COUNTERMODEL })
        : undefined,
    notes: proof.notes,
  };
}
