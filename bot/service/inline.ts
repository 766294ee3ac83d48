import { inThisThread } from "../core/work/inline.js";
import type { Pool } from "../core/work/protocol.js";
import { jobs } from "../features/jobs.js";

/** Every feature's jobs, with no worker threads. */
export const inlinePool: Pool = inThisThread(jobs);
