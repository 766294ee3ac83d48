/** Everything that runs in a worker thread. The main thread of a running bot does not load this. */
import type { Jobs, JobTable } from "../core/work/jobs.js";
import { jobs as course } from "./course/jobs.js";
import { jobs as derive } from "./derive/jobs.js";
import { jobs as hilbert } from "./hilbert/jobs.js";
import { jobs as message } from "./message/jobs.js";
import { jobs as questions } from "./questions/jobs.js";
import { jobs as reference } from "./reference/jobs.js";
import { jobs as tableau } from "./tableau/jobs.js";

export const jobs: JobTable = {
  ...course,
  ...derive,
  ...hilbert,
  ...message,
  ...questions,
  ...reference,
  ...tableau,
} satisfies Jobs;
