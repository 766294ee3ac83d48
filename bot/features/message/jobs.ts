import type { JobTable } from "../../core/work/jobs.js";
import { formulasIn } from "./find.js";

export const jobs = { formulasIn } satisfies JobTable;
