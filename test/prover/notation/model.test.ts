import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import type { Model } from "../../../prover/syntax/model.js";
import { damaged, refusal, runs, unlessRefused } from "./support.js";

function reread(text: string, atoms?: string[]) {
  const { model, root, notes } = parseModel(text, { atoms });
  return { text: showModel(model, root), notes };
}

test.each([
  "a <= b; a R c; p: b, c",
  "a<=b, aRc, p:b,c",
  "a <= b a R c p: b c",
  "- a ≤ b\r\n- a sees c\r\n- p:\r\n  b, c\r\n",
  "a < b. a r c. p true at b and c.",
  "W = {a,b,c}; b >= a; Rac; b ⊩ p; c |= p",
  "<= = {(a,b)}, R = {<a,c>}, V(p) = {b, c}",
  "worlds: a b c; leq: a->b; R: a->c; valuation: p = {b, c}",
  "(a,b) ∈ ≤; R(a) = {c}; b, c ∈ V(p)",
  "≤: ⟨a,b⟩; r: (a,c); b: p; c: p; a:",
  "M = (W, ≤, R, V) where W = {a,b,c}, a ≤ b, R(a,c) and V = {p: {b, c}}",
  String.raw`$W=\{a,b,c\}$, $a \leq b$, $a \mathrel{R} c$, $V(p)=\{b,c\}$.`,
  "```\nａ ⩽ b；a\u00a0R\u200b c；p：b，c\n```",
  '{"worlds": ["a","b","c"], "leq": [["a","b"]], "r": [["a","c"]], "valuation": {"p": ["b","c"]}}',
  "`{“id”: 1, “model”: {“worlds”: [“a”,“b”,“c”], “leq”: [[“a”,“b”]], “r”: [[“a”,“c”]], “valuation”: {“p”: [“b”,“c”]}}}`",
])("%j is the same model", (text) => {
  expect(reread(text, ["p"])).toEqual({ text: "W = {a, b, c}; a ≤ b; a R c; V(p) = {b, c}", notes: [] });
});

test.each([
  ["a", "W = {a}"],
  ["a R R0", "W = {a, R0}; a R R0"],
  ["a R b & b |= p & q", "W = {a, b}; a R b; V(p) = {b}; V(q) = {b}"],
  ["p: a", "W = {a}; V(p) = {a}"],
  ["0 <= 1 <= 2 R 0", "W = {0, 1, 2}; 0 ≤ 1; 1 ≤ 2; 2 R 0"],
  ["a R b, c, c R a", "W = {a, b, c}; a R b; a R c; c R a"],
  ["a < b, c > d", "W = {a, b, d, c}; a ≤ b; d ≤ c"],
  ["{a, b} R {a}; root: b", "W = {a, b}; a R a; b R a; root = b"],
  ["w₀Rw₁; p, q: W; r: none", "W = {w0, w1}; w0 R w1; V(p) = {w0, w1}; V(q) = {w0, w1}; V(r) = {}"],
  ["W = {0}; R = ∅; <= = {}", "W = {0}"],
  ["a R b; r: b", "W = {a, b}; a R b; V(r) = {b}"],
  ["V(R) = {a}; V(W) = {}", "W = {a}; V(R) = {a}; V(W) = {}"],
])("%s is %s", (text, printed) => expect(reread(text)).toEqual({ text: printed, notes: [] }));

test("R and the valuation are left as typed", () => {
  expect(parseModel("a <= b; a R b R c; p: a").model).toEqual({
    worlds: ["a", "b", "c"],
    leq: [[0, 1]],
    r: [
      [0, 1],
      [1, 2],
    ],
    valuation: new Map([["p", [0]]]),
  });
});

test.each([
  ["a -> b", "read as R"],
  ["<=: a->b; a R c; c -> a", "read as R"],
  ["a: p", "a was read as a world"],
  ["a <= b; p: d", "d is in no pair"],
  ["a <= b, p", "p was read as a world"],
  ["A <= b; a R b", "different worlds"],
  ["a <= b; q: b", "the formula does not have it"],
])("%s gets a note", (text, note) => expect(reread(text, ["p"]).notes).toEqual([expect.stringContaining(note)]));

describe("a refusal", () => {
  test.each([
    ["(0,1)", 0, "≤ or in R"],
    ["[]p -> p", 0, "Expected"],
    ["a <=", 4, "Expected a world"],
    ["p: b, c∈", 8, "Expected a world"],
    ["aRb=p", 3, "Expected a world or an atom"],
    ["a R b; R is reflexive", 9, "List every pair"],
    ["a b", 2, "Expected <=, R or a colon"],
    ["R: a, b", 3, "Expected a pair"],
    ["R = {(0,1)", 10, "close “{”"],
    ["R = {(0,1,2)}", 5, "two worlds"],
    ["W: a, b; a R c", 13, "not in the list of worlds"],
    ["a R b; ~ b R a", 7, "where atoms hold"],
    ["a R b; true: a", 7, "Expected an atom"],
    ["root: a; root: b", 15, "one root"],
    ['{"worlds": ["a"], "root": "b"}', 26, "not in the list of worlds"],
  ])("of %s points at the place", (text, column, message) =>
    expect(refusal(() => parseModel(text))).toMatchObject({
      excerpt: `${text}\n${" ".repeat(column)}^`,
      message: expect.stringContaining(message),
    }),
  );

  const worlds = (count: number) => `{${Array.from({ length: count }, (_, index) => index)}}`;
  test.each([
    ["", "no world"],
    ['{"worlds": ["a"],, }', "well-formed JSON"],
    ['{"worlds": ["a"], "edges": []}', '"edges"'],
    ['{"worlds": ["a b"]}', "letters and digits"],
    [`W = ${worlds(65)}`, "limit is 64"],
    [`${worlds(30)} R ${worlds(30)}`, "limit is 512"],
    ["a R b; ".repeat(600), "4,000 characters"],
  ])("names the cause (%#)", (text, message) => expect(refusal(() => parseModel(text)).message).toContain(message));
});

const models = fc
  .uniqueArray(fc.constantFrom("w0", "w1", "0", "12", "a", "x'", "x_S1", "w", "v", "α"), { minLength: 1, maxLength: 4 })
  .chain((worlds) => {
    const world = fc.nat(worlds.length - 1);
    const edges = fc.uniqueArray(fc.tuple(world, world), { selector: String, maxLength: 4 });
    const atom = fc.constantFrom("p", "r", "R", "W", "V", "root", "none", "at", "φ", "p_1'", "aRb");
    const valuation = fc.uniqueArray(fc.tuple(atom, fc.uniqueArray(world)), {
      selector: ([name]) => name,
      maxLength: 3,
    });
    return fc.tuple(edges, edges, valuation, world).map(([leq, r, truths, root]): { model: Model; root: number } => ({
      model: { worlds, leq, r, valuation: new Map(truths) },
      root,
    }));
  });

test("printing a model and parsing it is the identity", () => {
  fc.assert(
    fc.property(models, (pointed) => {
      const { model, root } = parseModel(showModel(pointed.model, pointed.root));
      expect({ model, root }).toEqual(pointed);
    }),
    runs(300),
  );
});

test("damaged text is refused, or read as a model that reads back the same", () => {
  const good = fc.oneof(
    models.map(({ model, root }) => showModel(model, root)),
    fc.constantFrom("a <= b; a R c; p: b, c", "R = {(0,1), <1,2>}; 1 |= p", '{"worlds": ["a", 1], "r": [["a", 1]]}'),
  );
  const pieces = 'a b p R r V W 0 ( ) { } < > , ; : = <= -> |= ∈ ∅ " root aRb'.split(" ");
  fc.assert(
    fc.property(damaged(good, pieces), (text) => {
      const reading = unlessRefused(() => parseModel(text));
      if (!reading) return;
      // V(a) = {} for a world a reads as "no atom holds at a", which says the same.
      const valuation = new Map([...reading.model.valuation].filter(([, worlds]) => worlds.length > 0));
      const { model, root } = parseModel(showModel({ ...reading.model, valuation }, reading.root));
      expect({ model, root }).toEqual({ model: { ...reading.model, valuation }, root: reading.root });
    }),
    runs(1500),
  );
});
