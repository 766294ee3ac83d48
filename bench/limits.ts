/** The command line at its stated limits (1 MB, 10,000 levels) and just past them, with the heap capped at 512 MB. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../bot/cli/main.js", import.meta.url));
const DEEP = 9_990;
const list = (count: number, item: (index: number) => string, glue: string): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(glue);

const CASES: [name: string, logic: string, formula: string][] = [
  ["brackets", "LIK", `${"(".repeat(DEEP)}p -> p${")".repeat(DEEP)}`],
  ["negations", "LIK", `${"~".repeat(DEEP)}p`],
  ["negations, valid", "IK", `p -> ${"~".repeat(DEEP)}p`],
  ["boxes", "LIK", `${"[]".repeat(DEEP)}p`],
  ["boxes, valid", "FIK", `${"[]".repeat(DEEP)}(p -> p)`],
  ["boxes, valid", "LIKT", `${"[]".repeat(DEEP)}p -> p`],
  ["diamonds, valid", "LIKD", `${"<>".repeat(DEEP)}true`],
  ["(RV) at depth", "LIK", `${"[]".repeat(DEEP)}(p | q) -> ${"<>".repeat(DEEP)}p | ${"[]".repeat(DEEP)}q`],
  ["implications, valid", "LIK", `${list(DEEP, (index) => `[]p${index}`, " -> ")} -> []p0`],
  ["equivalences", "LIK", `${list(3000, (index) => `(p${index} <-> `, "")}q${")".repeat(3000)}`],
  ["1 MB of conjuncts, valid", "LIK", `${list(110_000, (index) => `p${index}`, " & ")} -> p77`],
  ["1 MB of disjuncts", "IK", list(90_000, (index) => `<>p${index}`, " | ")],
  ["too deep", "LIK", `${"~".repeat(20_000)}p`],
  ["too long", "LIK", list(300_000, (index) => `p${index}`, " & ")],
];

export async function bench(): Promise<void> {
  for (const [name, logic, formula] of CASES) {
    const start = performance.now();
    const { stdout, status } = spawnSync(
      process.execPath,
      ["--max-old-space-size=512", CLI, "batch", "--timeout-ms", "10000"],
      {
        input: `${JSON.stringify({ logic, formula })}\n`,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
        timeout: 60_000,
      },
    );
    const { verdict = "NO ANSWER", error, reason } = JSON.parse(stdout || "{}");
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(
      `${name} (${logic}): ${verdict} in ${seconds} s, exit ${status} ${(error ?? reason ?? "").slice(0, 70)}`,
    );
  }
}
