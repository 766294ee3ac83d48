/** `npm run bench -- pictures [COUNT]`: the time from a verdict to its PNG, and memory over COUNT pictures. */
import { LOGICS, type Logic } from "../prover/logics/logics.js";
import { parseFormula } from "../prover/notation/parse.js";
import { teach } from "../prover/teach.js";
import type { Verdict } from "../prover/verdict.js";
import { comparisonFigure } from "../render/figures/compare.js";
import { drawDerivation } from "../render/figures/derivation.js";
import { countermodelFigure } from "../render/figures/model.js";
import type { Figure } from "../render/picture.js";
import { toPng } from "../render/png.js";
import { corpusFormulas } from "./corpus.js";

const FORMULAS = 300;
const DEFAULT_COUNT = 2000;
const REPORTS = 10;

interface Job {
  readonly kind: "derivation" | "countermodel" | "comparison";
  draw(): Figure | Promise<Figure>;
}

/** The evidence for each formula, in FIK, IK and LIK by turns; every tenth formula is compared in all logics too. */
function jobsFor(text: string, index: number): Job[] {
  const formula = parseFormula(text);
  const verdict = teach(formula, (["LIK", "IK", "FIK"] as const)[index % 3]);
  const jobs: Job[] = [];
  if (verdict.verdict === "valid")
    jobs.push({ kind: "derivation", draw: () => drawDerivation(verdict.derivation).page(1) });
  if (verdict.verdict === "invalid")
    jobs.push({ kind: "countermodel", draw: () => countermodelFigure(verdict.countermodel) });
  if (index % 10 > 0) return jobs;
  const verdicts = Object.fromEntries(LOGICS.map((logic) => [logic, teach(formula, logic)])) as Record<Logic, Verdict>;
  return [...jobs, { kind: "comparison", draw: () => comparisonFigure(formula, verdicts) }];
}

export async function bench(): Promise<void> {
  const count = Number(process.argv[3] ?? DEFAULT_COUNT);
  const jobs = corpusFormulas().slice(0, FORMULAS).flatMap(jobsFor);
  const times = new Map<Job["kind"], number[]>();
  const cpuBefore = process.cpuUsage();
  for (let done = 1; done <= count; done++) {
    const { kind, draw } = jobs[done % jobs.length];
    const start = performance.now();
    await toPng(await draw());
    if (!times.has(kind)) times.set(kind, []);
    times.get(kind)?.push(performance.now() - start);
    if (done % Math.ceil(count / REPORTS) === 0)
      console.log(`After ${done} pictures: ${Math.round(process.memoryUsage.rss() / 2 ** 20)} MB resident`);
  }
  const { user, system } = process.cpuUsage(cpuBefore);
  for (const [kind, all] of times) {
    all.sort((a, b) => a - b);
    const at = (share: number): string => `${all[Math.floor(share * all.length)].toFixed(1)} ms`;
    console.log(`${kind}: ${all.length} pictures, median ${at(0.5)}, 99th percentile ${at(0.99)}`);
  }
  console.log(`CPU time for each picture: ${((user + system) / 1000 / count).toFixed(1)} ms`);
}
