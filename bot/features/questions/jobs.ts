import type { JobTable } from "../../core/work/jobs.js";
import { checkModel } from "./check.js";
import { compareLogics } from "./compare.js";
import { answerQuestion, exportEvidence } from "./question.js";
import { paperSteps } from "./steps.js";

export const jobs = { answerQuestion, exportEvidence, compareLogics, checkModel, paperSteps } satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}
