/**
 * `npm run bench -- verdicts [TABLE]`: the time for one verdict on the corpus, parsing and checking included, from a cold
 * start. It runs the nine logics of `named` and `generated`, then the 49 of `cubes`, and the 13 of `defined`.
 */
import { decide } from "../prover/decide.js";
import type { Logic } from "../prover/logics/logics.js";
import { parseFormula } from "../prover/notation/parse.js";
import type { Formula } from "../prover/syntax/formula.js";
import { teach } from "../prover/teach.js";
import type { Invalid, Valid, Verdict } from "../prover/verdict.js";
import { type Cell, corpusCells } from "./corpus.js";

const LIMITS = { timeoutMs: 10_000 };
const QUICK_MS = 2000;

export async function bench(): Promise<void> {
  for (const tables of process.argv[3] ? [[process.argv[3]]] : [["named", "generated"], ["cubes"], ["defined"]]) {
    console.log(tables.join(" and "));
    const cells = corpusCells(tables);
    measure("verdict", cells, (goal, logic) => decide(goal, logic, LIMITS));
    measure("smallest", cells, (goal, logic) => decide(goal, logic, { ...LIMITS, smallest: true }));
    measure("classroom", cells, (goal, logic) => teach(goal, logic, LIMITS));
  }
}

function measure(name: string, cells: readonly Cell[], ask: (goal: Formula, logic: Logic) => Verdict): void {
  const times: number[] = [];
  const tally = { wrong: 0, unknown: 0, open: 0, settled: 0, labelled: 0 };
  for (const { formula, logic, cell } of cells) {
    const start = performance.now();
    const answer = ask(parseFormula(formula), logic);
    times.push(performance.now() - start);
    if (cell === "?") tally.open++;
    if (answer.verdict === "unknown") tally.unknown++;
    else if (cell === "?") tally.settled++;
    else if (!agrees(answer, cell, name !== "verdict")) tally.wrong++;
    if (answer.verdict === "valid" && answer.derivation.rules.has("labelled")) tally.labelled++;
  }
  times.sort((a, b) => a - b);
  const at = (share: number): string => `${times[Math.floor(share * (times.length - 1))].toFixed(2)} ms`;
  const total = (times.reduce((sum, time) => sum + time) / 1000).toFixed(1);
  const slow = times.filter((time) => time > QUICK_MS).length;
  console.log(
    `${name}: ${times.length} cells in ${total} s, median ${at(0.5)}, 99th percentile ${at(0.99)}, slowest ${at(1)}; ${slow} over 2 s, ${tally.wrong} wrong, ${tally.unknown} unknown, ${tally.labelled} by labelled proofs; ${tally.settled} of ${tally.open} open cells settled`,
  );
}

function agrees(answer: Valid | Invalid, cell: string, exactSize: boolean): boolean {
  if (answer.verdict === "valid") return cell === "V";
  return cell !== "V" && (!exactSize || (answer.smallest && answer.countermodel.model.worlds.length === Number(cell)));
}
