import type { JobTable } from "../../core/work/jobs.js";
import { choiceOf, isOffered } from "./entry.js";
import { ENTRIES, referenceReply } from "./reference.js";

export const jobs = {
  referenceTopic: referenceReply,
  referenceTopics: (_: undefined) => ENTRIES.filter(isOffered).map(choiceOf),
} satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}
