/**
 * The LWB benchmark. A family scores the largest n that is answered in 2 s, found by bisection from 21.
 * `npm run bench -- lwb [SET] [FAMILY]`, as in `lwb S4` or `lwb IK branch_n`.
 */
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { z } from "zod";
import { decide } from "../prover/decide.js";
import type { Logic } from "../prover/logics/logics.js";
import { parseFormula } from "../prover/notation/parse.js";
import { and, binary, box, type Formula, not, subformulas } from "../prover/syntax/formula.js";

const PROBLEMS = fileURLToPath(new URL("../../../shared/corpus/lwb.jsonl.gz", import.meta.url));
const LIMIT_MS = 2000;
const LARGEST = 21;

/** Each logic that is measured, and the logic whose problems it gets. */
const SETS = { K: "K", KT: "KT", S4: "S4", IK: "K", LIK: "K" } as const satisfies Partial<Record<Logic, Logic>>;

const Problem = z.object({
  family: z.string(),
  n: z.number(),
  logic: z.string(),
  expected: z.enum(["valid", "invalid"]),
  formula: z.string(),
});
type Problem = z.infer<typeof Problem>;

/** Valid in the intuitionistic logics exactly if the original is valid in K. */
export function translated(formula: Formula): Formula {
  const images = new Map<Formula, Formula>();
  const image = (part: Formula): Formula => images.get(part) ?? part;
  for (const part of subformulas([formula])) {
    if (part.kind === "atom") images.set(part, not(not(part)));
    else if (part.kind === "or") images.set(part, not(and(not(image(part.left)), not(image(part.right)))));
    else if ("left" in part) images.set(part, binary(part.kind, image(part.left), image(part.right)));
    else if (part.kind === "box") images.set(part, not(not(box(image(part.body)))));
    else if (part.kind === "dia") images.set(part, not(box(not(image(part.body)))));
  }
  return image(formula);
}

/** Whether the answer comes in time. The clock covers search and checking, and not parsing. */
function answers(problem: Problem, logic: Logic): boolean {
  const original = parseFormula(problem.formula);
  const formula = logic === problem.logic ? original : translated(original);
  const start = performance.now();
  const { verdict } = decide(formula, logic, { timeoutMs: LIMIT_MS });
  if (verdict !== "unknown" && verdict !== problem.expected) {
    throw new Error(`${problem.family} ${problem.n} is ${problem.expected} in ${logic}, not ${verdict}.`);
  }
  return verdict !== "unknown" && performance.now() - start <= LIMIT_MS;
}

function scoreOf(family: readonly Problem[], logic: Logic): number {
  let [answered, failed] = [0, LARGEST + 1];
  for (let n = LARGEST; failed - answered > 1; n = (answered + failed) >> 1) {
    if (answers(family.find((problem) => problem.n === n) as Problem, logic)) answered = n;
    else failed = n;
  }
  return answered;
}

export async function bench(): Promise<void> {
  if (!existsSync(PROBLEMS)) {
    console.log(`${PROBLEMS} is not there, so LWB is skipped. It holds the problems as batch input.`);
    return;
  }
  const lines = gunzipSync(readFileSync(PROBLEMS)).toString().trim().split("\n");
  const problems = lines.map((line) => Problem.parse(JSON.parse(line)));
  const [wantedSet, wantedFamily] = process.argv.slice(3);
  const sets = (Object.keys(SETS) as (keyof typeof SETS)[]).filter((set) => set === (wantedSet?.toUpperCase() ?? set));
  if (sets.length === 0)
    throw new Error(`There is no set "${wantedSet}". Choose from: ${Object.keys(SETS).join(", ")}.`);

  console.log(`| Logic | Score | Families under ${LARGEST} |`);
  for (const logic of sets) {
    const own = problems.filter((problem) => problem.logic === SETS[logic]);
    const nameOf = ({ family }: Problem): string => family.replace(/^(k|kt|s4)_/, "");
    const all = [...new Set(own.map(nameOf))];
    const names = all.filter((name) => name === (wantedFamily ?? name));
    if (names.length === 0) throw new Error(`There is no family "${wantedFamily}". Choose from: ${all.join(", ")}.`);
    const scores = names.map((name) => ({
      name,
      score: scoreOf(
        own.filter((problem) => nameOf(problem) === name),
        logic,
      ),
    }));
    const total = scores.reduce((sum, { score }) => sum + score, 0);
    const short = scores.filter(({ score }) => score < LARGEST).map(({ name, score }) => `${name} ${score}`);
    console.log(`| ${logic} | ${total} of ${LARGEST * names.length} | ${short.join(", ") || "none"} |`);
  }
}
