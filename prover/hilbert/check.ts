/** Checks a Hilbert proof in a system, and reports on each line. */

import { Budget, type Limits } from "../base/budget.js";
import { outsideLanguage } from "../language.js";
import type { Logic } from "../logics/logics.js";
import { defaultLogic } from "../notation/dialect.js";
import { settleLogic } from "../notation/logic.js";
import type { Formula } from "../syntax/formula.js";
import { sequent } from "../syntax/sequent.js";
import { teach } from "../teach.js";
import { howToDischarge } from "./assumptions.js";
import { calculusOf, type Lemma } from "./calculus.js";
import { Judge } from "./judge.js";
import { means } from "./justification.js";
import { logicNamedIn, type ProofLine, readProof } from "./read.js";
import type { HilbertReport } from "./report.js";
import { usualSystem } from "./shipped.js";
import { type HilbertSystem, namesOf } from "./system.js";

export interface ProofOptions {
  /** With "marked", every line that is marked as a hypothesis is one. */
  readonly hypotheses?: readonly Formula[] | "marked";
  readonly lemmas?: readonly Lemma[];
}

/** A countermodel only adds to an explanation, so it is not worth a long search. */
const WORK_FOR_A_COUNTERMODEL = 2_000_000;
const MOST_NOTED = 3;

/**
 * A slip in the writing throws an `InputError`; a wrong step is reported. A logic stands for its usual system, and with
 * nothing `asked`, the text may name one.
 */
export function checkHilbert(
  text: string,
  asked: HilbertSystem | Logic | undefined,
  limits: Limits = {},
  { hypotheses: given = [], lemmas = [] }: ProofOptions = {},
): HilbertReport {
  const system = typeof asked === "object" ? asked : usualSystem(asked ?? logicNamedIn(text) ?? defaultLogic());
  const written = readProof(text, namesOf([...system.axioms, ...system.definitions, ...system.rules, ...lemmas]));
  const { logic, reading: proof } = settleLogic(written, system.logic);
  const hypotheses = given === "marked" ? markedIn(proof.lines) : given;
  const budget = new Budget(limits);
  const judge = new Judge(calculusOf(system, { hypotheses, lemmas }), budget);
  const judged = proof.lines.map((line) => ({ number: line.number, formula: line.formula, ...judge.next(line) }));
  const lines = judged.map((line) =>
    line.assumed ? { ...line, reason: `${line.reason} ${howToDischarge(line, { lines: judged, system })}` } : line,
  );
  const settled = lines.every(({ status }) => status === "ok");
  if (settled && !judge.isAccepted()) throw new Error("The checker rejected a Hilbert proof whose lines were good.");
  const bad = lines.find(({ status }) => status === "bad");
  const claim = bad && !bad.assumed && !budget.stopped && sequent([...hypotheses], [bad.formula]);
  const setAside = proof.lines.filter((_, index) => lines[index].setAside).slice(0, MOST_NOTED);
  return {
    verdict: bad ? "wrong" : settled ? "correct" : "unknown",
    system,
    logic,
    hypotheses,
    lines,
    conclusion: lines[lines.length - 1].formula,
    firstBad:
      claim && !outsideLanguage(claim, logic)
        ? teach(claim, logic, { ...limits, work: WORK_FOR_A_COUNTERMODEL })
        : undefined,
    notes: [
      ...proof.notes,
      ...setAside.map(
        ({ number, words }) =>
          `Line ${number}: “${words}” names nothing in ${system.name}, so a reason was found for it.`,
      ),
    ],
  };
}

/** One who discharges an assumption is after a theorem, and is better told how to do without it. */
function markedIn(lines: readonly ProofLine[]): Formula[] {
  if (lines.some(({ justification }) => means(justification, "discharge"))) return [];
  const marked = lines.filter(({ justification }) => means(justification, "hypothesis"));
  return [...new Set(marked.map(({ formula }) => formula))];
}
