/**
 * Random modal CNF and random quantified Boolean formulas in K, and their translations into LIK, with 2 s for each.
 * `npm run bench -- random-modal [LOGIC]`
 */
import type { Logic } from "../prover/logics/logics.js";
import { answers, problemsIn } from "./problems.js";

export async function bench(): Promise<void> {
  const problems = problemsIn("random-modal");
  if (!problems) return;
  const families = [...new Set(problems.map(({ family }) => family))];
  console.log(`| Logic | ${families.join(" | ")} | of ${problems.length} |`);
  for (const logic of (process.argv[3] ? [process.argv[3].toUpperCase()] : ["K", "LIK"]) as Logic[]) {
    const solved = problems.filter((problem) => answers(problem, logic));
    const counts = families.map((name) => solved.filter(({ family }) => family === name).length);
    console.log(`| ${logic} | ${counts.join(" | ")} | ${solved.length} |`);
  }
}
