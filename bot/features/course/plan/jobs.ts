/** Choosing, reading and printing the exercises that a course sets. */
import type { Exercise, Fields } from "../../../../exercises/core/exercise.js";
import { fullMarks } from "../../../../exercises/course/scoring.js";
import { fileText, importExercises } from "../../../../exercises/import/import.js";
import { isPlan } from "../../../../exercises/import/plan-yaml.js";
import { makeExercise } from "../../../../exercises/make/make.js";
import { changesBetween, entryName, losesWork } from "../../../../exercises/plan/changes.js";
import { ownItem } from "../../../../exercises/plan/edit.js";
import { generatedAgain, generatedFor, itemExercise, passedOver } from "../../../../exercises/plan/exercises.js";
import { captionOf, planYaml } from "../../../../exercises/plan/export.js";
import { importPlan, type Replanned, restorePlan, usePlan } from "../../../../exercises/plan/merge.js";
import {
  byExercise,
  type Entry,
  type Item,
  type OwnItem,
  type Plan,
  type PlanVersion,
  type Provisions,
  queueOf,
  type Situation,
  stakesIn,
} from "../../../../exercises/plan/plan.js";
import type { Shipped } from "../../../../exercises/syllabus/shipped.js";
import { shippedText } from "../../../../exercises/syllabus/syllabus.js";
import { type Printing, worksheet } from "../../../../exercises/worksheet.js";
import type { Limits } from "../../../../prover/base/budget.js";
import type { Attachment } from "../../../core/reply.js";
import type { JobTable } from "../../../core/work/jobs.js";
import { clockAt, type Now } from "./clock.js";
import { sheetQuestions } from "./sheet.js";

export interface Replacement extends Replanned {
  readonly changes: string[];
  /** The plan as it was, if some of the instructors' work is no longer in it. */
  readonly backup?: string;
}

export interface Authored {
  readonly items: OwnItem[];
  readonly notes: string[];
}

export interface Caption {
  readonly name: string;
  /** One for each exercise. */
  readonly items: string[];
  readonly points: number;
}

type InCourse = Pick<PlanVersion, "logics" | "systems">;

export const planJobs = {
  /** The plan as it stands for the next post, with the exercise that follows its last entry if that is next. */
  planAhead(situation: Situation): { plan: Plan; generated?: Exercise } {
    const plan = passedOver(situation);
    const isOver = plan.waiting.length === 0 && plan.afterwards === "generate";
    return { plan, generated: isOver ? generatedFor(situation) : undefined };
  },

  planExercises: ({ items }: { items: readonly Item[] }): Exercise[] => items.map(itemExercise),

  planCaptions: ({ entries, defaults = {} }: { entries: readonly Entry[]; defaults?: Provisions }): Caption[] =>
    entries.map((entry) => ({
      name: entryName(entry),
      items: byExercise(entry.items).map(([first]) => captionOf(first)),
      points: fullMarks(entry.items.map((item, index) => stakesIn({ defaults }, entry, index, itemExercise(item)))),
    })),

  planGenerateAgain: generatedAgain,

  planExport: planYaml,

  planShipped: ({ name }: { name: Shipped }): string => shippedText(name),

  planInFile: async ({ data }: Attachment): Promise<boolean> => isPlan((await fileText(data)).text),

  async planImport(
    { file, situation, now }: { file: Attachment; situation: Situation; now: Now },
    limits: Limits,
  ): Promise<Replacement> {
    return replacing(situation, importPlan(await fileText(file.data), situation, clockAt(now), limits));
  },

  planUse: ({ name, situation, keep }: { name: Shipped; situation: Situation; keep: boolean }): Replacement =>
    replacing(situation, usePlan(name, situation, keep)),

  planRestore({ earlier, situation }: { earlier: PlanVersion; situation: Situation }): Replacement {
    const after = { ...earlier, plan: restorePlan(earlier.plan, situation.plan) };
    return { ...after, notes: [], changes: changesBetween(situation, after) };
  },

  planSheet: sheetQuestions,

  exerciseFromFields({ fields, logics, systems }: InCourse & { fields: Fields }, limits: Limits): Authored {
    const { exercise, notes } = makeExercise(fields, limits, logics, { systems });
    return { items: [ownItem(exercise, fields)], notes };
  },

  async exerciseImport({ file, logics, systems }: InCourse & { file: Attachment }, limits: Limits): Promise<Authored> {
    const { exercises, written, notes } = importExercises(await fileText(file.data), limits, logics, { systems });
    return { items: exercises.map((exercise, index) => ownItem(exercise, written[index])), notes };
  },

  exerciseWorksheet: (printing: Printing, limits: Limits): Promise<string> => worksheet(printing, limits),
} satisfies JobTable;

function replacing(before: Situation, after: Replanned): Replacement {
  const backup = losesWork(queueOf(before.plan), after.plan.waiting) ? planYaml(before) : undefined;
  return { ...after, changes: changesBetween(before, { ...before, ...after }), backup };
}
