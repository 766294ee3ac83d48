import { spawnSync } from "node:child_process";

/** Worker threads and the command line run from dist/, so it must match the source. Type errors are for `typecheck`. */
export default function build() {
  const { error } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "ignore" });
  if (error) throw error;
}
