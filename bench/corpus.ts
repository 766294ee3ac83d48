import { readFileSync } from "node:fs";
import { isLogic, type Logic } from "../prover/logics/logics.js";

export interface Cell {
  readonly formula: string;
  readonly logic: Logic;
  /** `V` (valid), the size of the smallest countermodel, or `?` (not settled). */
  readonly cell: string;
}

/** Each formula of the reference corpus in each logic. Benchmarks run from dist/bench/. */
export function corpusCells(tables: readonly string[] = ["named", "generated"]): Cell[] {
  return tables.flatMap((name) => {
    const table = readFileSync(new URL(`../../test/corpus/${name}.tsv`, import.meta.url), "utf8");
    const [header, ...rows] = table
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t"));
    return rows.flatMap((row) =>
      header.flatMap((logic, column) =>
        isLogic(logic) && row[column] !== "-" ? [{ formula: row[1], logic, cell: row[column] }] : [],
      ),
    );
  });
}

/** The formulas of the reference corpus, as text. */
export function corpusFormulas(): string[] {
  return corpusCells().flatMap(({ formula, logic }) => (logic === "LIK" ? [formula] : []));
}
