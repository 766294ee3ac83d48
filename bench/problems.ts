/** Classical problems from outside this repository, and whether one is answered in 2 s. */
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { z } from "zod";
import { decide } from "../prover/decide.js";
import type { Logic } from "../prover/logics/logics.js";
import { parseFormula } from "../prover/notation/parse.js";
import { and, binary, box, type Formula, not, subformulas } from "../prover/syntax/formula.js";

const LIMIT_MS = 2000;

const Problem = z.object({
  family: z.string(),
  n: z.number().optional(),
  logic: z.string(),
  expected: z.enum(["valid", "invalid"]).optional(),
  formula: z.string(),
});
export type Problem = z.infer<typeof Problem>;

/** Undefined, with a message, if the file is not there. */
export function problemsIn(name: string): Problem[] | undefined {
  const path = fileURLToPath(new URL(`../../../shared/corpus/${name}.jsonl.gz`, import.meta.url));
  if (!existsSync(path))
    return void console.log(`${path} is not there, so this is skipped. It holds the problems as batch input.`);
  const lines = gunzipSync(readFileSync(path)).toString().trim().split("\n");
  return lines.map((line) => Problem.parse(JSON.parse(line)));
}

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
export function answers(problem: Problem, logic: Logic): boolean {
  const original = parseFormula(problem.formula);
  const formula = logic === problem.logic ? original : translated(original);
  const start = performance.now();
  const { verdict } = decide(formula, logic, { timeoutMs: LIMIT_MS });
  if (verdict !== "unknown" && verdict !== (problem.expected ?? verdict)) {
    throw new Error(`A problem of ${problem.family} is ${problem.expected} in ${logic}, not ${verdict}.`);
  }
  return verdict !== "unknown" && performance.now() - start <= LIMIT_MS;
}
