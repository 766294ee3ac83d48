import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

const MAIN = fileURLToPath(new URL("../../../dist/bot/cli/main.js", import.meta.url));

export const folder = mkdtempSync(join(tmpdir(), "binest-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** The built command, in an empty folder and with no settings but these. */
export function start(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd: folder, env: { TMPDIR: folder, ...env } });
  child.stdin.on("error", () => {});
  return child;
}

export async function binest(args: string[], input: string | Buffer = "", env?: Record<string, string>) {
  const child = start(args, env);
  child.stdin.end(input);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  const lines = () =>
    stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { stdout, stderr, code, lines };
}

/** That n + 1 pigeons do not fit in n holes: valid, with no short proof. */
export function pigeons(n: number) {
  const range = (count: number) => [...Array(count).keys()];
  const housed = range(n + 1).map(
    (i) =>
      `(${range(n)
        .map((h) => `p${i}_${h}`)
        .join("|")})`,
  );
  const shared = range(n).flatMap((h) => range(n + 1).flatMap((i) => range(i).map((j) => `p${i}_${h}&p${j}_${h}`)));
  return `${housed.join("&")} -> ${shared.join("|")}`;
}
