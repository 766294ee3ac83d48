import type { JobTable } from "../../core/work/jobs.js";
import { exerciseJobs } from "./exercise/jobs.js";
import { marksJobs } from "./marks/jobs.js";
import { planJobs } from "./plan/jobs.js";
import { quizJobs } from "./quiz/jobs.js";

export const jobs = { ...exerciseJobs, ...marksJobs, ...planJobs, ...quizJobs } satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}
