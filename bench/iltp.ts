/** The ILTP problems through `binest batch`. `npm run bench -- iltp [FILE] [MILLISECONDS]` */
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { z } from "zod";

const PROBLEMS = fileURLToPath(new URL("../../../shared/corpus/iltp.jsonl", import.meta.url));
const CLI = fileURLToPath(new URL("../bot/cli/main.js", import.meta.url));

const Problem = z.object({ id: z.string(), expected: z.enum(["valid", "invalid"]) });
const Answer = z.object({ verdict: z.string(), ms: z.number() });

export async function bench(): Promise<void> {
  const [file = PROBLEMS, limit = "5000"] = process.argv.slice(3);
  if (!existsSync(file)) {
    console.log(`${file} is not there. Give the path of the ILTP problems as batch input, each with "expected".`);
    return;
  }
  const input = readFileSync(file, "utf8").trim();
  const problems = input.split("\n").map((line) => Problem.parse(JSON.parse(line)));
  const batch = spawn(process.execPath, [CLI, "batch", "--timeout-ms", limit], { stdio: ["pipe", "pipe", "inherit"] });
  batch.stdin.end(input);

  const results: (z.infer<typeof Problem> & z.infer<typeof Answer>)[] = [];
  for await (const line of createInterface(batch.stdout)) {
    results.push({ ...problems[results.length], ...Answer.parse(JSON.parse(line)) });
  }
  const solved = results.filter(({ verdict, expected, ms }) => verdict === expected && ms <= Number(limit));
  const wrong = results.filter(({ verdict, expected }) => verdict !== expected && verdict !== "unknown");
  const unsolved = results.filter((result) => !solved.includes(result) && !wrong.includes(result));
  const seconds = solved.reduce((sum, { ms }) => sum + ms, 0) / 1000;
  const slowest = solved.toSorted((a, b) => b.ms - a.ms).slice(0, 5);

  console.log(
    `${solved.length} of ${problems.length} solved within ${limit} ms each, in ${seconds.toFixed(1)} s in all`,
  );
  console.log(`slowest: ${slowest.map(({ id, ms }) => `${id} ${ms.toFixed(0)} ms`).join(", ")}`);
  console.log(`unsolved: ${unsolved.map(({ id }) => id).join(", ") || "none"}`);
  console.log(`wrong: ${wrong.map(({ id, verdict }) => `${id} (${verdict})`).join(", ") || "none"}`);
  if (wrong.length > 0 || results.length < problems.length) process.exitCode = 1;
}
