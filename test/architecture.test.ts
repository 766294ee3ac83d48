import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, it } from "vitest";

const root = new URL("../", import.meta.url);

/** Each source file under a folder, with what it imports: packages by name, our own files by path from the root. */
function importsUnder(folder: string) {
  const files = readdirSync(new URL(folder, root), { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  expect(files.length).toBeGreaterThan(0);
  return files.flatMap((name) => {
    const file = posix.join(folder, name.replaceAll("\\", "/"));
    const specifiers = readFileSync(new URL(file, root), "utf8").matchAll(
      /(?:^(?:import|export)\b[^;"]*?from |^import |\bimport\()"([^"]+)"/gm,
    );
    return [...specifiers].map(([, target]) => ({
      file,
      target: target.startsWith(".") ? posix.join(posix.dirname(file), target) : target,
    }));
  });
}

describe("imports", () => {
  it.each([
    ["prover", /^(?!prover\/|zod$)/],
    ["prover/check", /^prover\/(?!check\/)[^/]+\/|^prover\/(decide|teach)/],
    ["render", /^(exercises|bot|bench|test)\//],
    ["exercises", /^(bot|bench|test)\/|^discord\.js|^@slack/],
    ["bot", /^(bench|test)\//],
    ["bot/core", /^bot\/(discord|slack|page|cli)\/|^discord\.js|^@slack/],
    ["bot/commands", /^bot\/(discord|slack|page|cli)\/|^discord\.js|^@slack/],
    ["bot/discord", /^bot\/(slack|commands)\/|^@slack/],
    ["bot/slack", /^bot\/(discord|commands)\/|^discord\.js/],
  ])("in %s point the right way", (folder, forbidden) => {
    expect(importsUnder(folder).filter(({ target }) => forbidden.test(target))).toEqual([]);
  });

  it("name only the packages that an install brings, and all of those", () => {
    const { dependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
    const used = ["prover", "render", "exercises", "bot"]
      .flatMap(importsUnder)
      .map(({ target }) => target)
      .filter((target) => !/^(node:|(prover|render|exercises|bot)\/)/.test(target))
      .map((target) => target.split("/", target.startsWith("@") ? 2 : 1).join("/"));
    // The fonts are read as files.
    expect([...new Set([...used, "dejavu-fonts-ttf"])].sort()).toEqual(Object.keys(dependencies).sort());
  });
});
