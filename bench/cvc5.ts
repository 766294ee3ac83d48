/** The valid cells of the corpus, beside cvc5. `npm run bench -- cvc5 [SAMPLE] [MILLISECONDS]` */
import { spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { decide } from "../prover/decide.js";
import type { Logic } from "../prover/logics/logics.js";
import { parseFormula } from "../prover/notation/parse.js";
import { corpusCells } from "./corpus.js";
import { frameScript, refutationScript } from "./smtlib.js";

interface Attempt {
  readonly solved: boolean;
  readonly ms: number;
}

export async function bench(): Promise<void> {
  if (spawnSync("cvc5", ["--version"]).error) {
    console.log("cvc5 is not on PATH. Install it (Debian: apt install cvc5) to compare with it.");
    return;
  }
  const valid = corpusCells().filter(({ cell }) => cell === "V");
  const [sample = valid.length, limitMs = 1000] = process.argv.slice(3).map(Number);
  const count = Math.min(sample, valid.length);
  const cells = Array.from({ length: count }, (_, index) => valid[Math.floor((index * valid.length) / count)]);

  const ours = cells.map(({ formula, logic }) => askBinest(formula, logic, limitMs));
  const theirs: Attempt[] = [];
  for (const { formula, logic } of cells) theirs.push(await askCvc5(formula, logic, limitMs));

  const solvedByBoth = (_: Attempt, index: number): boolean => ours[index].solved && theirs[index].solved;
  console.log(`${count} of ${valid.length} valid cells, ${limitMs} ms each`);
  console.log(
    `solved: binest ${ours.filter(({ solved }) => solved).length}, cvc5 ${theirs.filter(({ solved }) => solved).length}`,
  );
  console.log(`time on all cells: ${compared(ours, theirs)}`);
  console.log(`time on the cells that both solve: ${compared(ours.filter(solvedByBoth), theirs.filter(solvedByBoth))}`);
}

function compared(...runs: [ours: Attempt[], theirs: Attempt[]]): string {
  const [ours, theirs] = runs.map((run) => run.reduce((sum, { ms }) => sum + ms, 0));
  return `binest ${ours.toFixed(0)} ms, cvc5 ${theirs.toFixed(0)} ms (${(theirs / ours).toFixed(1)} times as long)`;
}

function askBinest(text: string, logic: Logic, timeoutMs: number): Attempt {
  const started = performance.now();
  const { verdict } = decide(parseFormula(text), logic, { timeoutMs });
  return { solved: verdict === "valid", ms: performance.now() - started };
}

/** The clock starts once cvc5 is running and has read the frame conditions. */
async function askCvc5(text: string, logic: Logic, limitMs: number): Promise<Attempt> {
  const script = refutationScript(parseFormula(text), logic);
  const cvc5 = spawn("cvc5", ["--lang=smt2", "--full-saturate-quant"], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(cvc5.stdout)[Symbol.asyncIterator]();
  cvc5.stdin.write(`${frameScript(logic)}\n(echo "ready")\n`);
  await lines.next();

  const started = performance.now();
  const timer = setTimeout(() => cvc5.kill("SIGKILL"), limitMs);
  cvc5.stdin.end(`${script}\n`);
  const { value: answer = "unknown" } = await lines.next();
  const ms = performance.now() - started;
  clearTimeout(timer);
  if (answer !== "unsat" && answer !== "unknown") throw new Error(`cvc5 said "${answer}" of ${text} in ${logic}.`);
  return { solved: answer === "unsat", ms };
}
