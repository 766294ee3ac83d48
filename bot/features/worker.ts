/** The entry point of the bot's worker threads. */

import { serve } from "../core/work/serve.js";
import { jobs } from "./jobs.js";

serve(jobs);
