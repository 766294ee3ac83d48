import type { JobTable } from "../../core/work/jobs.js";
import { formulasIn } from "./find.js";

export const jobs = { formulasIn } satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}
