/** The whole process of one easy question, beside a Node that does nothing. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../bot/cli/main.js", import.meta.url));
const RUNS = 15;

function medianMs(args: readonly string[]): number {
  const times = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    execFileSync(process.execPath, args);
    return performance.now() - started;
  });
  return Math.round(times.sort((a, b) => a - b)[RUNS >> 1]);
}

export async function bench(): Promise<void> {
  console.log(`node -e 0: ${medianMs(["-e", "0"])} ms`);
  for (const formula of ["p -> p", "[]p -> p"]) {
    console.log(`binest prove '${formula}': ${medianMs([CLI, "prove", formula])} ms`);
  }
}
