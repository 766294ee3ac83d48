/** Runs coqc on Rocq files, or on many verdicts at once, which spares each the second that the common lemmas take. */
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RocqParts } from "../render/rocq/file.js";
import { SEMANTICS } from "../render/rocq/semantics.js";
import { EVALUATOR, RULES } from "../render/rocq/tools.js";

export interface Compiled {
  readonly accepted: boolean;
  readonly output: string;
  /** What coqc objects to, after the name of the module in which that is. */
  readonly errors: string;
}

export async function coqc(source: string): Promise<Compiled> {
  const folder = mkdtempSync(join(tmpdir(), "binest-rocq-"));
  writeFileSync(join(folder, "verdict.v"), source);
  return new Promise<Compiled>((resolve, reject) => {
    execFile("coqc", ["-noglob", "verdict.v"], { cwd: folder, maxBuffer: 1 << 26 }, (error, output, stderr) => {
      if (error?.code === "ENOENT") reject(new Error("There is no coqc. Debian has it in the package coq."));
      const before = source.split("\n").slice(0, Number(/line (\d+)/.exec(stderr)?.[1] ?? 0));
      const module = before.findLast((line) => line.startsWith("Module ")) ?? "";
      resolve({ accepted: !error, output, errors: module + stderr });
    });
  }).finally(() => rmSync(folder, { recursive: true }));
}

/** The verdicts as the modules Case0, Case1, … of one file, which ends by printing all that they assume. */
export function batch(verdicts: readonly RocqParts[]): string {
  const modules = verdicts.map(({ question, answer }, n) => `Module Case${n}.\n${question}\n${answer}\nEnd Case${n}.`);
  const all = verdicts.map((_, n) => `let used := Case${n}.verdict in`).join(" ");
  const uses = `Definition all := ${all} I.\nPrint Assumptions all.`;
  return [SEMANTICS, RULES, EVALUATOR, ...modules, uses].join("\n\n");
}

/** The names of the axioms that `Print Assumptions` has listed. */
export function assumptions({ output }: Compiled): string[] {
  return [...output.matchAll(/^([\w.]+) :/gm)].map(([, name]) => name);
}
