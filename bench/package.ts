/**
 * Installs the last commit as a user would, outside the checkout, and uses each installation.
 * `npm run bench -- package [VERSION …]` also runs them on those versions of Node, such as 22 and 24.
 */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const IMPORTS = `import { decide } from "binest";
const answer = decide("[]p -> p", "LIK", { smallest: true });
if (answer.verdict === "invalid") console.log(answer.countermodel.model.worlds.length);
`;

export async function bench(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "binest-"));
  // npm run adds the checkout's own tools to PATH, which a user does not have.
  const path = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));
  const npm = (cwd: string, ...args: string[]): string =>
    execFileSync("npm", args, { cwd, env: { ...process.env, PATH: path.join(delimiter) }, encoding: "utf8" });
  const project = (name: string, ...install: string[]): string => {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{"type": "module"}');
    npm(folder, "install", "--prefer-offline", ...install);
    return folder;
  };
  try {
    const git = `git+${pathToFileURL(resolve("."))}`;
    const tarball = join(scratch, npm(scratch, "pack", "--silent", "--prefer-offline", git).trim());
    const [packed, cloned] = [project("packed", tarball), project("cloned", git)];
    const global = project("global", "--global", "--prefix", join(scratch, "global"), tarball);
    const bins = {
      "from a tarball": join(packed, "node_modules/.bin/binest"),
      "from a git URL": join(cloned, "node_modules/.bin/binest"),
      "installed globally": join(global, "bin/binest"),
    };
    const nodes = process.argv
      .slice(3)
      .map((version) => join(project(`node-${version}`, `node@${version}`), "node_modules/.bin/node"));
    for (const node of [process.execPath, ...nodes]) {
      const version = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
      for (const [how, bin] of Object.entries(bins)) {
        await useCommand(bin, [dirname(node), ...path].join(delimiter), mkdtempSync(join(scratch, "use-")));
        console.log(`Node ${version}, ${how}: prove --png, say, doctor and start work`);
      }
      useLibrary(packed, node);
      console.log(`Node ${version}: the library imports from JavaScript and TypeScript`);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** With no setting but the port, so that no token of the caller's is used. */
async function useCommand(bin: string, PATH: string, cwd: string): Promise<void> {
  const options = { cwd, env: { PATH, PORT: "0" } };
  const binest = (...args: string[]): string => execFileSync(bin, args, { ...options, encoding: "utf8" });
  binest("prove", "--png", "proof.png", "[](p|q) -> <>p | []q");
  assert.equal(readFileSync(join(cwd, "proof.png")).toString("latin1", 1, 4), "PNG");
  assert.equal(JSON.parse(binest("say", "--json", "/countermodel []p -> p")).private, false);
  assert.match(binest("doctor"), /All is well/);

  const bot = spawn(bin, ["start"], { ...options, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(bot, "exit");
  try {
    const [line] = await once(createInterface(bot.stdout), "line", { signal: AbortSignal.timeout(60_000) });
    await fetchWithLinks(new URL(JSON.parse(line).url), new Set());
  } finally {
    bot.kill();
  }
  assert.deepEqual(await exited, [0, null]);
}

/** Fetches a file of the page, and every file of the page's own that it names. */
async function fetchWithLinks(url: URL, seen: Set<string>): Promise<void> {
  seen.add(url.href);
  const response = await fetch(url);
  assert.equal(response.status, 200, url.href);
  for (const [, link] of (await response.text()).matchAll(/["(]([\w./-]+\.(?:js|css|ttf|svg))[")]/g)) {
    const next = new URL(link, url);
    if (next.origin === url.origin && !seen.has(next.href)) await fetchWithLinks(next, seen);
  }
}

function useLibrary(cwd: string, node: string): void {
  writeFileSync(join(cwd, "use.ts"), IMPORTS);
  const compiler = resolve("node_modules/.bin/tsc");
  execFileSync(compiler, ["--strict", "--module", "nodenext", "use.ts"], { cwd, stdio: "inherit" });
  assert.equal(execFileSync(node, ["use.js"], { cwd, encoding: "utf8" }), "1\n");
}
