/** How often the paper's procedure needs the complete one, over the whole corpus. */
import { decide } from "../prover/decide.js";
import { parseFormula } from "../prover/notation/parse.js";
import { show } from "../prover/notation/print.js";
import { PAPER_LOGICS, runProcedure } from "../prover/paper/procedure.js";
import { type Shortfall, shortfallOf } from "../prover/paper/shortfall.js";
import { corpusFormulas } from "./corpus.js";

export async function bench(): Promise<void> {
  const goals = corpusFormulas().map((text) => parseFormula(text));
  const table: Record<string, Record<string, number>> = {};
  for (const logic of PAPER_LOGICS) {
    const count = (outcome: Shortfall | "provable" | "unprovable" | "needs help"): void => {
      table[outcome] ??= Object.fromEntries(PAPER_LOGICS.map((name) => [name, 0]));
      table[outcome][logic]++;
    };
    for (const goal of goals) {
      const run = runProcedure(goal, logic);
      const complete = decide(goal, logic);
      const { ending } = run;
      if (!("verdict" in ending)) {
        count("needs help");
        count(shortfallOf(run, complete));
      } else if (ending.verdict.verdict === complete.verdict) count(ending.kind);
      else throw new Error(`The two procedures disagree in ${logic} on ${show(goal)}.`);
    }
  }
  console.log(`The paper's procedure on ${goals.length} formulas. It contradicts the complete procedure on none.`);
  console.table(table);
}
