/** The reply to a typed tableau. */
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { decide } from "../../../prover/decide.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { ascii, asciiSequent } from "../../../prover/notation/print.js";
import { type Formula, subformulas } from "../../../prover/syntax/formula.js";
import { formulasIn } from "../../../prover/syntax/sequent.js";
import { judgeTableau, type Report } from "../../../prover/tableau/judge.js";
import { readTableau } from "../../../prover/tableau/read.js";
import { CUT } from "../../../prover/tableau/rules.js";
import { linesOf } from "../../../prover/tableau/tableau.js";
import { findingsOn } from "../../../render/tableau/words.js";
import { goalText, plainGoal } from "../../../render/text/words.js";
import type { Line, Reply } from "../../core/reply.js";
import { tableauPicture } from "../evidence/tableau.js";

const WORK = 1_000_000;
const LONGEST_GOAL = 400;
const MOST_CUTS = 8;

/**
 * @param formula What it must prove. Without it, that is whatever its first lines deny.
 * @returns `questions` are what the reply would tell something about, for the guard on open exercises.
 */
export async function checkTableau(
  { text, logic, formula }: { text: string; logic: Logic; formula?: string },
  limits: Limits,
): Promise<{ reply: Reply; questions: string[] }> {
  const wanted = formula === undefined ? undefined : read(formula, CHAT_LIMITS).goal;
  const report = judgeTableau(readTableau(text, logic), { goal: wanted }, limits);
  const { goal, checked, fault, tableau } = report;
  if (!checked && goal.right.length === 0) {
    throw new InputError(
      "A tableau starts by supposing that its formula is false, and this one supposes nothing false. Start like F w: []p -> p, or like ~([]p -> p) (w).",
    );
  }
  const questions = questionsIn(report);
  const subject = { code: goalText(goal, LONGEST_GOAL) };
  const isHopeless = !checked && decide(goal, logic, { ...limits, work: WORK }).verdict === "invalid";
  const heading: Line = checked
    ? [{ strong: `Right in ${logic}.` }, " The tableau closes, and the checker accepts it as a proof of ", subject]
    : [{ strong: fault ? `Not right in ${logic}.` : "Not finished." }, " It is a tableau for ", subject];
  const picture = await tableauPicture(tableau);
  const call = { command: "countermodel", args: { formula: questions[0], logic } };
  const reply: Reply = {
    text: [
      heading,
      ...findingsOn(report),
      ...(isHopeless ? [`That is not valid in ${logic}, so no tableau for it closes.`] : []),
      ...picture.text,
    ],
    pictures: picture.pictures,
    controls: isHopeless ? [{ kind: "button", label: "Show a countermodel", call }] : [],
  };
  return { reply, questions };
}

/** The goal, and what the cuts bring in. Every other line is a part of one of these. */
function questionsIn({ goal, tableau }: Report): string[] {
  const own = new Set(subformulas(formulasIn(goal)));
  const cuts = new Set<Formula>(
    linesOf(tableau.root).flatMap(({ rule, fact }) =>
      rule === CUT && "sign" in fact && !own.has(fact.formula) ? fact.formula : [],
    ),
  );
  const plain = plainGoal(goal);
  const questions = ["blocks" in plain ? asciiSequent(plain) : ascii(plain), ...[...cuts].map(ascii)];
  if (cuts.size <= MOST_CUTS && questions.every(({ length }) => length <= CHAT_LIMITS.characters)) return questions;
  throw new InputError(
    `A tableau's assumptions may have ${CHAT_LIMITS.characters} characters, and it may cut on ${MOST_CUTS} formulas that are no part of them. Check a smaller one.`,
  );
}
