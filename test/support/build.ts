import { spawnSync } from "node:child_process";

/** Worker threads, the page and the command line run from dist/, so it must match the source. Type errors are for `typecheck`. */
export default function build() {
  for (const project of [".", "bot/platforms/page/browser"]) {
    const { error } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", project], {
      stdio: "ignore",
    });
    if (error) throw error;
  }
}
