import type { JobTable } from "../../core/work/jobs.js";
import { referenceReply } from "./reference.js";

export const jobs = { referenceTopic: referenceReply } satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}
