import type { JobTable } from "../../core/work/jobs.js";
import { exerciseJobs } from "./exercise/jobs.js";
import { planJobs } from "./plan/jobs.js";

export const jobs = { ...exerciseJobs, ...planJobs } satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}
