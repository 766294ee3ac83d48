import { readFileSync } from "node:fs";

/** The formulas of the reference corpus, as text. Benchmarks run from dist/bench/. */
export function corpusFormulas(): string[] {
  return ["named", "generated"].flatMap((name) => {
    const table = readFileSync(new URL(`../../test/corpus/${name}.tsv`, import.meta.url), "utf8");
    const [, ...rows] = table.trimEnd().split("\n");
    return rows.map((row) => row.split("\t")[1]);
  });
}
