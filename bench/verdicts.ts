/** The time for one verdict on the corpus, parsing and checking included, from a cold start. */
import { decide } from "../prover/decide.js";
import { parseFormula } from "../prover/notation/parse.js";
import { teach } from "../prover/teach.js";
import type { Verdict } from "../prover/verdict.js";
import { type Cell, corpusCells } from "./corpus.js";

const LIMITS = { timeoutMs: 10_000 };

export async function bench(): Promise<void> {
  measure("verdict", ({ formula, logic }) => decide(parseFormula(formula), logic, LIMITS), false);
  measure(
    "smallest",
    ({ formula, logic }) => decide(parseFormula(formula), logic, { ...LIMITS, smallest: true }),
    true,
  );
  measure("classroom", ({ formula, logic }) => teach(parseFormula(formula), logic, LIMITS), true);
}

function measure(name: string, ask: (cell: Cell) => Verdict, exactSize: boolean): void {
  const times: number[] = [];
  let wrong = 0;
  for (const entry of corpusCells()) {
    const start = performance.now();
    const answer = ask(entry);
    times.push(performance.now() - start);
    if (!agrees(answer, entry.cell, exactSize)) wrong++;
  }
  times.sort((a, b) => a - b);
  const at = (share: number): string => `${times[Math.floor(share * (times.length - 1))].toFixed(2)} ms`;
  const total = (times.reduce((sum, time) => sum + time) / 1000).toFixed(1);
  console.log(
    `${name}: ${times.length} cells in ${total} s, median ${at(0.5)}, 99th percentile ${at(0.99)}, slowest ${at(1)}; ${wrong} unknown or wrong`,
  );
}

function agrees(answer: Verdict, cell: string, exactSize: boolean): boolean {
  if (answer.verdict === "unknown") return false;
  if (cell === "?") return true;
  if (answer.verdict === "valid") return cell === "V";
  return cell !== "V" && (!exactSize || (answer.smallest && answer.countermodel.model.worlds.length === Number(cell)));
}
