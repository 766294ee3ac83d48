import type { Limits } from "../../../../prover/base/budget.js";
import { InputError } from "../../../../prover/base/errors.js";
import { decide } from "../../../../prover/decide.js";
import type { Logic } from "../../../../prover/logics/logics.js";
import { settleLogic } from "../../../../prover/notation/logic.js";
import { CHAT_LIMITS, read } from "../../../../prover/notation/parse.js";
import { barChart } from "../../../../render/figures/bars.js";
import type { Picture } from "../../../../render/picture.js";
import { toPicture } from "../../../../render/png.js";
import { counted, quoted } from "../../../core/text.js";
import type { JobTable } from "../../../core/work/jobs.js";
import { CHOICES, LABELS, type Question, questionOf, USAGE, type Votes } from "./question.js";

export const quizJobs = {
  /** A class is asked only what the prover has settled. */
  quizQuestion(
    { formula, logic: wanted }: { formula: string; logic?: Logic },
    limits: Limits,
  ): Question & { notes: readonly string[] } {
    const { logic, reading } = settleLogic(read(formula, CHAT_LIMITS), wanted);
    if (reading.formula?.kind === "atom" && /^\p{L}{2}/u.test(reading.formula.name)) {
      throw new InputError(`${quoted(formula)} is a word, so no quiz has started. ${USAGE}`);
    }
    const { verdict } = decide(reading.goal, logic, limits);
    if (verdict === "unknown") {
      throw new InputError(
        `The prover could not settle this in ${logic} in time, so there would be no answer to show. Try a smaller formula.`,
      );
    }
    return { formula, logic, shown: reading.unicode, verdict, notes: reading.notes };
  },

  quizChart({ question, votes, revealed }: { question: Question; votes: Votes; revealed: boolean }): Promise<Picture> {
    const total = CHOICES.reduce((sum, choice) => sum + votes[choice], 0);
    const bars = CHOICES.map((choice) => {
      const share = total && votes[choice] / total;
      const isRight = revealed && choice === question.verdict;
      return {
        ...{
          label: `${LABELS[choice]}${isRight ? " ✓" : ""}`,
          share,
          figure: `${votes[choice]} (${Math.round(100 * share)}%)`,
        },
        tone: isRight ? ("good" as const) : ("muted" as const),
      };
    });
    const chart = {
      title: questionOf(question),
      aside: counted(total, "vote"),
      formula: question.shown,
      groups: [{ bars }],
    };
    return toPicture(barChart(chart), "votes.png");
  },
} satisfies JobTable;
