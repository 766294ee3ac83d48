import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

export interface Launched {
  readonly child: ChildProcess;
  readonly output: { stdout: string; stderr: string };
  /** The address of the page or the health endpoint, once the bot has started. Undefined if it never does. */
  readonly started: Promise<string | undefined>;
  /** The exit code. */
  readonly exited: Promise<number | null>;
}

/** Runs the built `binest` in an empty folder, with no settings but these. Call it from the repository's root. */
export function launch(environment: Record<string, string>, args: readonly string[] = ["start"]): Launched {
  const cwd = mkdtempSync(join(tmpdir(), "binest-"));
  const { PATH, MALLOC_ARENA_MAX } = process.env;
  const env = { PATH, MALLOC_ARENA_MAX, PORT: "0", ...environment };
  const child = spawn(process.execPath, [resolve("dist/bot/cli/main.js"), ...args], { cwd, env });
  const output = { stdout: "", stderr: "" };
  child.stderr.on("data", (chunk) => {
    output.stderr += chunk;
  });
  const exited = once(child, "close").then(([code]) => {
    rmSync(cwd, { recursive: true });
    return code;
  });
  const started = new Promise<string | undefined>((announce) => {
    createInterface(child.stdout)
      .on("line", (line) => {
        output.stdout += `${line}\n`;
        const url = /"url":"([^"]+)"/.exec(line)?.[1];
        if (url) announce(url);
      })
      .on("close", () => announce(undefined));
  });
  return { child, output, started, exited };
}
