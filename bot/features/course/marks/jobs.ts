import type { Assignment } from "../../../../exercises/course/course.js";
import { prepareFile } from "../../../../exercises/files/prepare.js";
import { questionOf } from "../../../../exercises/kinds/index.js";
import { Version } from "../../../../exercises/kinds/version.js";
import { fillOrAsk } from "../../../../exercises/lms/fill.js";
import { reprinted } from "../../../../prover/notation/reprint.js";
import { type BarChart, barChart } from "../../../../render/figures/bars.js";
import type { Picture } from "../../../../render/picture.js";
import { toPicture } from "../../../../render/png.js";
import type { Reply } from "../../../core/reply.js";
import type { JobTable } from "../../../core/work/jobs.js";
import { replyOf } from "../exercise/reply.js";

/** The question as this student had it, and the author's solution. */
async function markingQuestion({
  exercise,
  shared,
  student,
}: Pick<Assignment, "exercise" | "shared"> & { student: string }): Promise<Reply> {
  const version = new Version(exercise, student);
  const question = await replyOf([
    ...(shared?.prompt ? [{ prose: shared.prompt }] : []),
    ...questionOf(version, shared?.prompt),
  ]);
  if (!exercise.solution) return question;
  const solution = await replyOf([{ prose: version.reword(exercise.solution) }], ["", { strong: "Model solution" }]);
  return { ...question, text: [...question.text, ...solution.text] };
}

export const marksJobs = {
  fillGradebook: fillOrAsk,
  prepareFile,
  markingQuestion,
  answersReprinted: (stored: readonly string[]): string[] => stored.map(reprinted),
  drawStatistics: (chart: BarChart): Promise<Picture> => toPicture(barChart(chart), "statistics.png"),
} satisfies JobTable;
