/** Builds dist/. A type error sets the exit code, and the build goes on, so that tests can run in spite of it. */
import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { build } from "rolldown";

for (const project of [".", "bot/platforms/page/browser"]) {
  const compiler = ["node_modules/typescript/bin/tsc", "-p", project];
  if (spawnSync(process.execPath, compiler, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

// Node takes about a millisecond to load each module, so the command line's worker is joined into a few files.
await build({
  input: "./dist/bot/cli/worker.js",
  platform: "node",
  external: (name) => /^[^./]/.test(name) && !/^[A-Z]:/i.test(name),
  checks: { ineffectiveDynamicImport: false },
  output: { dir: "dist/bot/cli/joined", cleanDir: true },
});

chmodSync("dist/bot/cli/main.js", 0o755);
