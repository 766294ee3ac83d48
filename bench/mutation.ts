/**
 * `npm run bench -- mutation [FILES]`: Stryker changes the trusted code in one small way at a time, and runs the tests
 * of test/prover/check/ against each change. This prints the score and the changes that no test noticed. FILES is a
 * list of patterns with commas between.
 */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const TOOLS = `${ROOT}bench/stryker`;
const STRYKER = `${TOOLS}/node_modules/@stryker-mutator/core/bin/stryker.js`;

interface Place {
  readonly line: number;
  readonly column: number;
}

interface Mutant {
  readonly status: string;
  readonly replacement: string;
  readonly location: { readonly start: Place; readonly end: Place };
}

type Report = { readonly files: Record<string, { readonly source: string; readonly mutants: readonly Mutant[] }> };

const isMissed = ({ status }: Mutant): boolean => status === "Survived" || status === "NoCoverage";
const brief = (code: string): string => code.replace(/\s+/g, " ").slice(0, 70);

export async function bench(): Promise<void> {
  if (!existsSync(STRYKER)) execFileSync("npm", ["install", "--no-package-lock"], { cwd: TOOLS, stdio: "inherit" });
  const only = process.argv[3] ? ["--mutate", process.argv[3]] : [];
  execFileSync(process.execPath, [STRYKER, "run", `${TOOLS}/stryker.config.json`, ...only], {
    cwd: ROOT,
    stdio: "inherit",
  });

  const { files }: Report = JSON.parse(readFileSync(`${ROOT}dist/mutation/results.json`, "utf8"));
  for (const [file, { source, mutants }] of Object.entries(files)) {
    const lines = source.split("\n");
    console.log(`${file}: ${score(mutants)}`);
    for (const { location, replacement } of mutants.filter(isMissed)) {
      const { start, end } = location;
      const original = lines[start.line - 1].slice(
        start.column - 1,
        end.line === start.line ? end.column - 1 : undefined,
      );
      console.log(`  ${start.line}: ${brief(original)}  →  ${brief(replacement)}`);
    }
  }
  console.log(`In all: ${score(Object.values(files).flatMap(({ mutants }) => mutants))}`);
}

function score(mutants: readonly Mutant[]): string {
  const noticed = mutants.length - mutants.filter(isMissed).length;
  return `${noticed} of ${mutants.length} noticed (${((100 * noticed) / mutants.length).toFixed(1)}%)`;
}
