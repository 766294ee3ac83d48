/** Builds dist/. A type error sets the exit code, and the build goes on, so that tests can run in spite of it. */
import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { build } from "rolldown";

for (const project of [".", "bot/platforms/page/browser"]) {
  const compiler = ["node_modules/typescript/bin/tsc", "-p", project];
  if (spawnSync(process.execPath, compiler, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

const joining = {
  platform: "node",
  external: (name) => /^[^./]/.test(name) && !/^[A-Z]:/i.test(name),
  checks: { ineffectiveDynamicImport: false },
};

// Node takes about a millisecond to load each module, so the command line's worker is joined into a few files.
await build({ ...joining, input: "./dist/bot/cli/worker.js", output: { dir: "dist/bot/cli/joined", cleanDir: true } });

/** The kinds of exercise are loaded by their names, which a bundler cannot follow until they are spelt out. */
const { KINDS } = await import("./dist/exercises/kinds/list.js");
const spellOutKinds = (code) =>
  code.replace(/import\([^`()]*`\.\/\$\{kind\}\/(\w+\.js)`\)/, (_, file) => {
    return `({ ${KINDS.map((kind) => `${kind}: () => import("./${kind}/${file}")`)} })[kind]()`;
  });

// As one file, the bot's worker takes 20 MB less in each thread. It lies as deep as the modules that find files by their own place.
await build({
  ...joining,
  input: "./dist/bot/features/worker.js",
  plugins: [{ name: "kinds", transform: spellOutKinds }],
  output: { file: "dist/bot/joined/worker.js", codeSplitting: false, comments: false },
});

chmodSync("dist/bot/cli/main.js", 0o755);
