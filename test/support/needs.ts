import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** For `describe.runIf(needs(…))`: says so when something from outside is missing. CI may skip nothing. */
export function needs(what: string, available: unknown) {
  if (available) return true;
  if (process.env.CI) throw new Error(`CI must provide ${what}.`);
  process.stderr.write(`Skipping the tests that need ${what}.\n`);
  return false;
}

/** The path of a file of outside data in ../shared, if it is there. */
export function sharedFile(name: string) {
  const path = fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
  return existsSync(path) ? path : undefined;
}

/** The path of the first of these programs that is on PATH. */
export function program(...names: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}
