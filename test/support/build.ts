import { spawnSync } from "node:child_process";

/** Worker threads, the page and the command line run from dist/, so it must match the source. Type errors are for `typecheck`. */
export default function build() {
  const { error } = spawnSync(process.execPath, ["build.js"], { stdio: "ignore" });
  if (error) throw error;
}
