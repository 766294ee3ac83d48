/** All that the course asks of an exercise. `student` picks the atoms; without it they are those of the public post. */

import type { Exercise, Grade } from "../../../../exercises/core/exercise.js";
import type { Shared } from "../../../../exercises/course/course.js";
import { givesAway } from "../../../../exercises/guard/giveaway.js";
import { tutorsOf } from "../../../../exercises/kinds/catalog.js";
import type { Tutoring } from "../../../../exercises/kinds/data.js";
import { hintOf, rulesOf, solutionOf } from "../../../../exercises/kinds/index.js";
import { Version } from "../../../../exercises/kinds/version.js";
import { mark, type Strictness } from "../../../../exercises/mark.js";
import { practiceExercise, practiceTopics } from "../../../../exercises/practice.js";
import type { Limits } from "../../../../prover/base/budget.js";
import { ascii } from "../../../../prover/notation/print.js";
import type { Reply } from "../../../core/reply.js";
import type { JobTable } from "../../../core/work/jobs.js";
import { sheetDocument } from "./document.js";
import { present, sharedLines } from "./present.js";
import { replyOf } from "./reply.js";

export interface VersionOf {
  readonly exercise: Exercise;
  readonly student?: string;
}

export interface Answer {
  readonly student?: string;
  readonly answer: string;
}

export const exerciseJobs = {
  exercisePractice: practiceExercise,

  exerciseTopics: practiceTopics,

  exercisePresent: present,

  async exerciseGrade(
    { exercise, student, answer, final, strict }: VersionOf & Answer & Strictness & { final?: boolean },
    limits: Limits,
  ): Promise<{ grade: Grade; feedback: Reply }> {
    const { grade, feedback } = mark(exercise, student, answer, limits, { strict });
    return { grade, feedback: await replyOf(feedback(final), [{ strong: headline(grade) }]) };
  },

  exerciseMark: ({ exercise, answers }: { exercise: Exercise; answers: readonly Answer[] }, limits: Limits): Grade[] =>
    answers.map(({ student, answer }) => mark(exercise, student, answer, limits).grade),

  exerciseHint({ exercise, student, step }: VersionOf & { step: number }, limits: Limits): Promise<Reply> {
    return replyOf(hintOf(new Version(exercise, student), step, limits));
  },

  exerciseSolution({ exercise, student, shared }: VersionOf & { shared?: Shared }, limits: Limits): Promise<Reply> {
    const version = new Version(exercise, student);
    return replyOf([rulesOf(exercise.kind).summary(version), "", ...solutionOf(version, limits)], sharedLines(shared));
  },

  exerciseDocument: sheetDocument,

  exerciseSummary: ({ exercise }: VersionOf): string => rulesOf(exercise.kind).summary(new Version(exercise)),

  exerciseGivenAway: (
    { open, text, model }: { open: readonly Exercise[]; text: string; model?: string },
    { cancelled }: Limits,
  ): boolean => givesAway(open, text, model, { cancelled }),

  /** What the student is to prove with the tutor of this command, or with the exercise's first. Undefined if it has none. */
  exerciseDerivationGoal(whose: VersionOf & { command?: string }): (Tutoring & { formula: string }) | undefined {
    const { exercise, formula } = new Version(whose.exercise, whose.student);
    const tutor = tutorsOf(exercise).find(({ command }) => command === (whose.command ?? command));
    return tutor && formula && { ...tutor, formula: ascii(formula) };
  },
} satisfies JobTable;

function headline({ marks, bonus, state, mistake }: Grade): string {
  if (state === "waiting") return "Received.";
  if (state !== "marked") return "Not marked.";
  if (marks === 1) return bonus ? "Right, and as small as it can be." : "Right.";
  if (marks === 0) return "Not right.";
  const percent = Math.round(100 * marks);
  return mistake === "unfinished" ? `Unfinished: ${percent}% of the way.` : `Partly right: ${percent}%.`;
}
