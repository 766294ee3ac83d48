#!/usr/bin/env node
/** The `binest` command. A question's worker thread starts on another core while this one loads the rest. */
import { QUESTIONS } from "./question-names.js";

const isQuestion = Object.hasOwn(QUESTIONS, process.argv[2]);
const solver = isQuestion ? await import("./solver.js") : undefined;
const early = solver?.startEarly();
try {
  await import("./program.js");
} finally {
  await early?.end(undefined);
}
