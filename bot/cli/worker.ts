/** The entry point of the command line's worker thread. */
import { serve } from "../core/work/serve.js";
import { jobs } from "./jobs.js";

serve(jobs);
