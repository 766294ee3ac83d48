/** The entry point of the bot's worker threads. */
import { jobs } from "./jobs.js";
import { serve } from "./serve.js";

serve(jobs);
