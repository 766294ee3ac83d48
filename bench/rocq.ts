/**
 * Every cell of the corpus as a proof in words, if it is valid, and through coqc. `rocq N K [TABLE]` takes every Nth
 * cell from the Kth.
 */
import { availableParallelism } from "node:os";
import { parseFormula } from "../prover/notation/parse.js";
import { teach } from "../prover/teach.js";
import { proofInWords } from "../render/proof/words.js";
import { type RocqParts, rocqParts } from "../render/rocq/file.js";
import { assumptions, batch, coqc } from "./coqc.js";
import { type Cell, corpusCells } from "./corpus.js";

const AT_ONCE = 100;
const WORK = 10_000_000;

export async function bench(): Promise<void> {
  const [stride = 1, offset = 0] = process.argv.slice(3, 5).map(Number);
  const tables = process.argv[5] ? [process.argv[5]] : ["named", "generated", "cubes", "defined"];
  const cells = corpusCells(tables).filter((_, index) => index % stride === offset);
  const counts = { valid: 0, invalid: 0, unknown: 0, withoutWords: 0, inRejectedFiles: 0 };
  const lengths: number[] = [];
  const assumed = new Set<string>();
  async function check(some: readonly Cell[]): Promise<void> {
    const cases: (RocqParts & { name: string })[] = [];
    for (const { formula, logic } of some) {
      const verdict = teach(parseFormula(formula), logic, { work: WORK });
      counts[verdict.verdict]++;
      if (verdict.verdict === "unknown") continue;
      cases.push({ ...rocqParts(verdict), name: `${formula} in ${logic}` });
      if (verdict.verdict === "invalid") continue;
      const words = proofInWords(verdict.derivation);
      if (words) lengths.push(words.lines.length);
      else counts.withoutWords++;
    }
    const compiled = await coqc(batch(cases));
    for (const name of assumptions(compiled)) assumed.add(name);
    if (compiled.accepted) return;
    counts.inRejectedFiles += cases.length;
    console.log(`Rejected: ${cases[Number(/Case(\d+)/.exec(compiled.errors)?.[1])]?.name}\n${compiled.errors}`);
  }
  const waiting = [...cells];
  const work = async (): Promise<void> => {
    while (waiting.length > 0) await check(waiting.splice(0, AT_ONCE));
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  lengths.sort((a, b) => a - b);
  const at = (share: number): number => lengths[Math.floor(share * (lengths.length - 1))];
  console.log(`${cells.length} cells: ${counts.valid} valid, ${counts.invalid} invalid, ${counts.unknown} unknown.`);
  console.log(`Without words: ${counts.withoutWords}. Lines: median ${at(0.5)}, 99% ${at(0.99)}, most ${at(1)}.`);
  console.log(
    `In files that coqc rejects: ${counts.inRejectedFiles}. Assumed: ${[...assumed].join(", ") || "nothing"}.`,
  );
  if (counts.withoutWords + counts.inRejectedFiles > 0 || [...assumed].some((name) => name !== "classic"))
    process.exitCode = 1;
}
