/**
 * Random modal CNF and random quantified Boolean formulas in K, and their translations into LIK, with 2 s for each.
 * `npm run bench -- random-modal [SEED]`. With a seed, it draws new quantified formulas in place of the stored problems.
 */
import { Random } from "../exercises/core/random.js";
import { ascii } from "../prover/notation/print.js";
import { answers, type Problem, problemsIn } from "./problems.js";
import { clauseEncoding, randomQbf, treeEncoding } from "./qbf.js";

/** Variables in a block, and blocks. */
const SHAPES = [
  [4, 4],
  [4, 6],
  [8, 4],
  [8, 6],
  [16, 4],
];
const CLAUSES = [10, 20, 30, 40, 50, 60];

function drawn(seed: string): Problem[] {
  const random = new Random("qbf", seed);
  return Object.entries({ "qbf-clauses": clauseEncoding, "qbf-tree": treeEncoding }).flatMap(([family, encoding]) =>
    SHAPES.flatMap(([perBlock, blocks]) =>
      CLAUSES.map((count) => ({
        family,
        logic: "K",
        formula: ascii(encoding(randomQbf(random, perBlock, blocks, count))),
      })),
    ),
  );
}

export async function bench(): Promise<void> {
  const problems = process.argv[3] ? drawn(process.argv[3]) : problemsIn("random-modal");
  if (!problems) return;
  const families = [...new Set(problems.map(({ family }) => family))];
  console.log(`| Logic | ${families.join(" | ")} | of ${problems.length} |`);
  for (const logic of ["K", "LIK"] as const) {
    const solved = problems.filter((problem) => answers(problem, logic));
    const counts = families.map((name) => solved.filter(({ family }) => family === name).length);
    console.log(`| ${logic} | ${counts.join(" | ")} | ${solved.length} |`);
  }
}
