/** Choosing, reading and printing the exercises that a course sets. */
import type { Exercise, Fields } from "../../../../exercises/exercise.js";
import { type Imported, importExercises } from "../../../../exercises/import/import.js";
import { makeExercise } from "../../../../exercises/make.js";
import { nextExercise } from "../../../../exercises/sequence.js";
import { worksheet } from "../../../../exercises/worksheet.js";
import type { Limits } from "../../../../prover/budget.js";
import type { Attachment } from "../../../core/reply.js";
import type { JobTable } from "../../../core/work/jobs.js";

export const planJobs = {
  exerciseNext: ({ seed, position, used }: { seed: string; position: number; used: readonly string[] }): Exercise =>
    nextExercise(seed, position, used),

  exerciseFromFields: ({ fields }: { fields: Fields }, limits: Limits): ReturnType<typeof makeExercise> =>
    makeExercise(fields, limits),

  exerciseImport: ({ data }: Attachment, limits: Limits): Imported => importExercises(data, limits),

  exerciseWorksheet: (
    { title, exercises }: { title: string; exercises: readonly Exercise[] },
    limits: Limits,
  ): Promise<string> => worksheet(title, exercises, limits),
} satisfies JobTable;
