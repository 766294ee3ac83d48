import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, it } from "vitest";

const root = new URL("../", import.meta.url);

/** Each source file under a folder, with what it imports: packages by name, our own files by path from the root. */
function importsUnder(folder: string) {
  const files = readdirSync(new URL(folder, root), { recursive: true, encoding: "utf8" }).filter(
    (name) => name.endsWith(".ts") && !name.includes("node_modules"),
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

/**
 * The circles of imports that pass through a folder. An import joins the two siblings at which its paths part, so this
 * covers every depth.
 */
function circles(imports: { file: string; target: string }[]) {
  const next = new Map<string, Set<string>>();
  for (const { file, target } of imports) {
    const [from, to] = [file.split("/"), target.replace(/\.js$/, ".ts").split("/")];
    const depth = from.findIndex((name, index) => name !== to[index]) + 1;
    const [one, other] = [from, to].map((path) => path.slice(0, depth).join("/"));
    next.set(one, (next.get(one) ?? new Set<string>()).add(other));
  }
  return [...next.keys()]
    .filter((name) => !name.endsWith(".ts"))
    .flatMap((folder) => {
      const paths = new Map([...(next.get(folder) ?? [])].map((name) => [name, `${folder} > ${name}`]));
      for (const [name, path] of paths) {
        for (const other of next.get(name) ?? []) if (!paths.has(other)) paths.set(other, `${path} > ${other}`);
      }
      return paths.get(folder) ?? [];
    });
}

/** The shortest circle of imports through each file that is on one. Imports of types count too. */
function circlesOfFiles(imports: { file: string; target: string }[]) {
  const next = new Map<string, string[]>();
  for (const { file, target } of imports) next.set(file, [...(next.get(file) ?? []), target.replace(/\.js$/, ".ts")]);
  return [...next].flatMap(([file, targets]) => {
    const paths = new Map(targets.map((name) => [name, `${file} > ${name}`]));
    for (const [name, path] of paths) {
      for (const other of next.get(name) ?? []) if (!paths.has(other)) paths.set(other, `${path} > ${other}`);
    }
    return paths.get(file) ?? [];
  });
}

const TRUSTED = ["prover/base/", "prover/syntax/", "prover/logics/", "prover/check/"];

describe("imports", () => {
  it("of the trusted folders stay within them, and name no package", () => {
    const isTrusted = (path: string) => TRUSTED.some((folder) => path.startsWith(folder));
    expect(TRUSTED.flatMap(importsUnder).filter(({ target }) => !isTrusted(target))).toEqual([]);
  });

  it("form no circle among files", () => {
    const pair = [
      { file: "a.ts", target: "b.js" },
      { file: "b.ts", target: "a.js" },
    ];
    expect(circlesOfFiles(pair)).toEqual(["a.ts > b.ts > a.ts", "b.ts > a.ts > b.ts"]);
    expect(circlesOfFiles(["prover", "render", "exercises", "bot", "bench"].flatMap(importsUnder))).toEqual([]);
  });

  it("form no circle between sibling folders, at any depth", () => {
    expect(circles(["prover", "render", "exercises", "bot", "bench"].flatMap(importsUnder))).toEqual([]);
  });

  it("would show a circle that is deep in the tree, or passes through a file beside the folders", () => {
    const imports = [
      { file: "a/b/c/one.ts", target: "a/b/d/e/two.js" },
      { file: "a/b/d/three.ts", target: "a/b/four.js" },
      { file: "a/b/four.ts", target: "a/b/c/five.js" },
    ];
    expect(circles(imports)).toContain("a/b/c > a/b/d > a/b/four.ts > a/b/c");
    expect(circles(imports.slice(1))).toEqual([]);
  });

  it.each([
    ["prover", /^(?!prover\/|zod$)/],
    ["render", /^(exercises|bot|bench|test)\//],
    ["exercises", /^(bot|bench|test)\/|^discord\.js|^@slack/],
    ["bot", /^(bench|test)\//],
    ["bot/core", /^bot\/(?!core\/)|^discord\.js|^@slack/],
    ["bot/features", /^bot\/(?!core\/|features\/)|^discord\.js|^@slack/],
    ["bot/platforms", /^bot\/(?!core\/|platforms\/)/],
    ["bot/platforms/discord", /^bot\/platforms\/slack\/|^@slack/],
    ["bot/platforms/slack", /^bot\/platforms\/discord\/|^discord\.js/],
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
