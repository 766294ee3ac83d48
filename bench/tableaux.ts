/**
 * `npm run bench -- tableaux [EVERY]`: for each valid cell of the corpus, or each EVERY-th, finds a tableau, reads it back
 * from its text, and draws it.
 */
import { parseFormula } from "../prover/notation/parse.js";
import { tableauOf } from "../prover/tableau/find.js";
import { judgeTableau } from "../prover/tableau/judge.js";
import { readTableau } from "../prover/tableau/read.js";
import { CUT } from "../prover/tableau/rules.js";
import { linesOf, showTableau } from "../prover/tableau/tableau.js";
import { teach } from "../prover/teach.js";
import { toPng } from "../render/png.js";
import { drawTableau } from "../render/tableau/figure.js";
import { corpusCells } from "./corpus.js";

const CLASSROOM_LINES = 30;

export async function bench(): Promise<void> {
  const every = Number(process.argv[3] ?? 1);
  const cells = corpusCells(["named", "generated", "cubes"])
    .filter(({ cell }) => cell === "V")
    .filter((_, index) => index % every === 0);
  const figures = {
    lines: [] as number[],
    "ms to find": [] as number[],
    [`ms to draw, up to ${CLASSROOM_LINES} lines`]: [] as number[],
  };
  const [lengths, finding, drawing] = Object.values(figures);
  let [accepted, cuts] = [0, 0];
  for (const { formula, logic } of cells) {
    const verdict = teach(parseFormula(formula), logic, { timeoutMs: 60_000 });
    let start = performance.now();
    const tableau = verdict.verdict === "valid" ? tableauOf(verdict.derivation) : undefined;
    finding.push(performance.now() - start);
    const read = tableau && judgeTableau(readTableau(showTableau(tableau), logic));
    if (!tableau || !read?.checked || read.notes.length > 0) {
      console.log(`${tableau ? "Faulty" : "No"} tableau for ${formula} in ${logic}`);
      continue;
    }
    accepted++;
    const lines = linesOf(tableau.root);
    lengths.push(lines.length);
    if (lines.some(({ rule }) => rule === CUT)) cuts++;
    start = performance.now();
    await toPng((await drawTableau(tableau)).page(1));
    if (lines.length <= CLASSROOM_LINES) drawing.push(performance.now() - start);
  }
  console.log(
    `${accepted} of ${cells.length} valid cells have a tableau that reads back and is accepted; ${cuts} use a cut`,
  );
  for (const [name, all] of Object.entries(figures)) {
    all.sort((a, b) => a - b);
    const at = (share: number): string => all[Math.floor(share * (all.length - 1))].toFixed(0);
    console.log(`${name}: median ${at(0.5)}, 99th percentile ${at(0.99)}, most ${at(1)}`);
  }
}
