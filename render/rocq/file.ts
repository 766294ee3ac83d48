/** A verdict as one Rocq file, which needs only the standard library and assumes only excluded middle. */
import { labelledWithin } from "../../prover/argument/translate.js";
import { InputError } from "../../prover/base/errors.js";
import { formulasIn } from "../../prover/syntax/sequent.js";
import type { Invalid, Valid } from "../../prover/verdict.js";
import { refutationScript } from "./countermodel.js";
import { proofScript } from "./proof.js";
import { framesOf, SEMANTICS } from "./semantics.js";
import { RocqTerms } from "./terms.js";
import { EVALUATOR, RULES } from "./tools.js";

/** What depends on the verdict. The rest of a file is `SEMANTICS`, and `RULES` or `EVALUATOR`. */
export interface RocqParts {
  /** The logic's frames, and the goal. */
  readonly question: string;
  /** It ends in the theorem `verdict`. */
  readonly answer: string;
}

/** Past these, coqc would take many minutes. A countermodel is evaluated on the goal written out in full. */
const MOST = { steps: 20_000, worlds: 100, symbols: 1_000_000 };

function tooLarge(what: string): InputError {
  return new InputError(`The verdict is checked, but ${what} too large for a Rocq file. Try a smaller formula.`);
}

export function rocqParts(verdict: Valid | Invalid): RocqParts {
  const { goal, logic } = verdict.verdict === "valid" ? verdict.derivation : verdict.countermodel;
  const terms = new RocqTerms();
  const question = [framesOf(logic), "(** * The goal *)", terms.goal(goal)].join("\n\n");
  if (verdict.verdict === "invalid") {
    if (verdict.countermodel.model.worlds.length > MOST.worlds) throw tooLarge("its countermodel is");
    if (formulasIn(goal).some(({ size }) => size > MOST.symbols)) throw tooLarge("its formula, written out, is");
    return { question, answer: refutationScript(verdict.countermodel) };
  }
  const labelled = labelledWithin(verdict.derivation, MOST.steps);
  if (!labelled) throw tooLarge("its proof is");
  return { question, answer: proofScript(labelled, terms) };
}

const HEADER = `(* Written by binest. Check it with: coqc FILE.v
   To trust the verdict, read as far as the goal, and then the statement of the last theorem.
   Rocq checks the rest, and ends by printing what is assumed: at most excluded middle, which it calls classic. *)`;

export function rocqFile(verdict: Valid | Invalid): string {
  const { question, answer } = rocqParts(verdict);
  const tools = verdict.verdict === "valid" ? RULES : EVALUATOR;
  const sections = [HEADER, SEMANTICS, question, tools, "(** * The verdict *)", answer, "Print Assumptions verdict."];
  return `${sections.join("\n\n")}\n`;
}
