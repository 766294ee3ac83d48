/** What the command line's worker does. A batch needs only the prover, so the rest is loaded on demand. */
import { getHeapStatistics } from "node:v8";
import type { Limits } from "../../prover/base/budget.js";
import { decide } from "../../prover/decide.js";
import { verdictJson } from "../../prover/json.js";
import type { Logic } from "../../prover/logics/logics.js";
import { settleLogic } from "../../prover/notation/logic.js";
import { read } from "../../prover/notation/parse.js";
import type { Answer, Asked } from "./answer.js";
import { millisecondsSince } from "./results.js";

/** The rest of the heap is for checking and printing the evidence. */
const memoryMb = getHeapStatistics().heap_size_limit / 2 ** 20 / 3;

function decideLine(
  { formula, logic: asked, smallest }: { formula: string; logic?: Logic; smallest: boolean },
  limits: Limits,
): string {
  const { logic, reading } = settleLogic(read(formula), asked);
  const { goal, ascii, notes } = reading;
  const started = performance.now();
  const verdict = decide(goal, logic, { ...limits, memoryMb, smallest });
  const ms = millisecondsSince(started);
  return JSON.stringify({ logic, formula: ascii, ...verdictJson(verdict), ms, ...(notes.length > 0 && { notes }) });
}

export const jobs = {
  decideLine,
  answer: async (asked: Asked, limits: Limits): Promise<Answer> =>
    (await import("./answer.js")).answer(asked, { ...limits, memoryMb }),
};
