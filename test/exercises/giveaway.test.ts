import { describe, expect, it } from "vitest";
import { givesAway } from "../../exercises/guard/giveaway.js";
import { make } from "./support.js";

const RV = "[](p | q) -> <>p | []q";
const rv = [make({ kind: "classify", formula: RV })];

describe("an open formula", () => {
  it.each([
    RV,
    "□(rain ∨ φ) ⊃ □rain ∨ ◇φ",
    "[](a | b) |- []b, <>a",
    "[](p | q) => <>p, [ => q]",
    "=> <[](p | q) => <>p, []q>",
    "true -> [](p | q | false) & [](q | p) -> <>p | []q",
    "[]((p | q) & (z -> z)) -> <>p | []q",
    "z, [](p | q) |- <>p, y, []q",
    `~~(${RV}) & (z | ~z)`,
    `(${RV}) <-> true`,
    "[]((a & b) | ~c) -> <>(a & b) | []~c",
    `1. p -> p; 2. ${RV} [RV]`,
  ])("is declined as %s", (text) => expect(givesAway(rv, text)).toBe(true));

  it.each([
    "[](p | q) -> <>p | <>q",
    "[](p | q) -> <>p | []p",
    "<>p | []q -> [](p | q)",
    "[](p | q) -> <>p | []r",
    "p ->",
  ])("does not stand in the way of %s", (text) => expect(givesAway(rv, text)).toBe(false));

  it("is the same exercise when renamed, reordered or curried", () => {
    const keyOf = (formula: string) => make({ kind: "classify", formula }).key;
    expect(keyOf("[]p & <>q -> <>(p & q)")).toBe(keyOf("<>a -> []b -> <>(a & b)"));
    expect(keyOf("[]p & <>q -> <>(p & q)")).not.toBe(keyOf("[]p & <>q -> <>(p | q)"));
  });

  it("is not looked for inside other formulas if it is very short", () => {
    const open = [make({ kind: "refute", formula: "p | ~p" })];
    expect(["~q | q", "z -> [](p | ~p)", "~~(p | ~p)"].map((text) => givesAway(open, text))).toEqual([
      true,
      true,
      false,
    ]);
  });

  it("is looked for in hostile text within a budget", () => {
    const wide = `[](${Array.from({ length: 150 }, (_, n) => `p${n}`).join("|")}) -> z`;
    for (const text of [`${"p<->".repeat(450)}p`, `${"~".repeat(1900)}p`, wide, "p".repeat(1e6)]) {
      expect(givesAway(rv, text)).toBe(false);
    }
  });
});

it("declines a template with anything in its gap", () => {
  const open = [make({ kind: "gap", formula: "[](p | q) & ? -> <>p" })];
  const asked = ["[](p | q) & ~[]q -> <>p", "<>b & []a -> [](b | a) -> <>a", "[](p | q) & ~[]q -> []p"];
  expect(asked.map((text) => givesAway(open, text))).toEqual([true, true, false]);
});

it("declines attempts at a separation", () => {
  const open = [make({ kind: "separate", part: "~[]p", answer: "~[]p -> <>true" })];
  expect(["~[]a -> <>a", "[]p -> p"].map((text) => givesAway(open, text))).toEqual([true, false]);
});

it("declines the frame of a question, and trial repairs of it", () => {
  const open = [make({ kind: "frames", question: "repair", model: "a <= b; c <= d; b R d" })];
  const models = ["3 <= 2; 1 <= 0; 2 R 0; p: 0", "a <= b; c <= d; b R d; a R a", "a <= b; c <= d; a R d", "a <="];
  expect(models.map((model) => givesAway(open, "p -> p", model))).toEqual([true, true, false, false]);
});
