import { readFileSync } from "node:fs";
import type { Logic } from "../../prover/logics/logics.js";

/** Reference verdicts. A cell is `V` (valid), the size of the smallest countermodel, or `?` (not settled). */
export function corpus(name: "named" | "generated" | "cubes" | "defined") {
  const text = readFileSync(new URL(`../corpus/${name}.tsv`, import.meta.url), "utf8");
  const [header, ...rows] = text
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map(([id, formula, ...cells]) => ({
    id,
    formula,
    cells: Object.fromEntries(cells.map((cell, index) => [header[index + 2], cell])) as Record<Logic, string>,
  }));
}
