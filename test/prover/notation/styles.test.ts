/** Models as textbooks and other tools write them. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { factsOf, refusal, runs } from "./support.js";

const tex = String.raw;
const set = (items) => `{${items.join(", ")}}`;
const setOrEmpty = (items) => (items.length > 0 ? set(items) : "∅");
const tuples = (pairs, open = "(", close = ")") => setOrEmpty(pairs.map(([a, b]) => `${open}${a}, ${b}${close}`));
const after = (pairs, world) => pairs.filter(([from]) => from === world).map(([, to]) => to);
const before = (pairs, atom) => pairs.filter(([, to]) => to === atom).map(([from]) => from);
/** Equal sets share one equation, as in V(p) = V(q) = {a}. */
const shared = (keys, side, members) =>
  [...new Set(keys.map((key) => setOrEmpty(members(key))))].map((value) =>
    [...keys.filter((key) => setOrEmpty(members(key)) === value).map(side), value].join(" = "),
  );

const WORLDS = [
  (worlds) => [`W = ${set(worlds)}`],
  (worlds) => [`Let M = (W, ≤, R, V) where W = ${set(worlds)}`],
  (worlds) => [`K = ${set(worlds)}`],
  (worlds) => [`S = ${set(worlds)}`],
  (worlds) => [`The worlds are ${worlds.join(" and ")}`],
  (worlds) => [`worlds = [${worlds.map((name) => `"${name}"`).join(", ")}]`],
];

const RELATIONS = [
  (name, pairs) => pairs.map(([a, b]) => `${a} ${name} ${b}`),
  (name, pairs) => [`${name} = ${tuples(pairs)}`],
  (name, pairs) => [`${name} := ${tuples(pairs, "⟨", "⟩")}`],
  (name, pairs) => pairs.map(([a, b]) => `(${a}, ${b}) ∈ ${name}`),
  (name, pairs) => pairs.map(([a, b]) => `${a} ${name === "R" ? "sees" : "is below"} ${b}`),
  (name, pairs) => [`${name}: ${setOrEmpty(pairs.map(([a, b]) => `${a} -> ${b}`))}`],
  (name, pairs, worlds) =>
    shared(
      worlds,
      (world) => `${name}(${world})`,
      (world) => after(pairs, world),
    ),
  (name, pairs, worlds) => [`${name} = ${set(worlds.map((world) => `${world}: [${after(pairs, world)}]`))}`],
];

const ATOMS = ["p", "q", "r"];
const cells = (truths, worlds, cell) =>
  worlds.flatMap((world) => ATOMS.map((atom) => cell(world, atom, after(truths, world).includes(atom))));
const rowsOf = (truths, worlds, cell) => worlds.map((world) => `${world}: ${cells(truths, [world], cell).join(", ")}`);

const VALUATIONS = [
  (truths) => ATOMS.map((atom) => `${atom}: ${before(truths, atom).join(", ") || "none"}`),
  (truths) =>
    shared(
      ATOMS,
      (atom) => `V(${atom})`,
      (atom) => before(truths, atom),
    ),
  (truths) =>
    shared(
      ATOMS,
      (atom) => `⟦${atom}⟧`,
      (atom) => before(truths, atom),
    ),
  (truths, worlds) =>
    shared(
      worlds,
      (world) => `L(${world})`,
      (world) => after(truths, world),
    ),
  (truths) => [`V = ${set(ATOMS.map((atom) => `${atom} ↦ ${setOrEmpty(before(truths, atom))}`))}`],
  (truths, worlds) => [`V = ${set(worlds.map((world) => `${world}: ${set(after(truths, world))}`))}`],
  (truths) => [`⊩ = ${tuples(truths)}`],
  (truths, worlds) => cells(truths, worlds, (world, atom, holds) => `V(${atom}, ${world}) = ${Number(holds)}`),
  (truths, worlds) => cells(truths, worlds, (world, atom, holds) => `v(${world})(${atom}) = ${holds}`),
  (truths, worlds) => cells(truths, worlds, (world, atom, holds) => `${world} ${holds ? "⊩" : "⊮"} ${atom}`),
  (truths, worlds) => cells(truths, worlds, (world, atom, holds) => `M, ${world} ${holds ? "⊨" : "⊭"} ${atom}`),
  (truths, worlds) => cells(truths, worlds, (world, atom, holds) => `${world} ${holds ? "∈" : "∉"} V(${atom})`),
  (truths, worlds) => cells(truths, worlds, (world, atom, holds) => `${atom} is ${holds} at ${world}`),
  (truths, worlds) => rowsOf(truths, worlds, (_, atom, holds) => `${atom}=${Number(holds)}`),
  (truths, worlds) => rowsOf(truths, worlds, (_, atom, holds) => `${holds ? "" : "¬"}${atom}`),
];

const LATEX = {
  "{": tex`\{`,
  "}": tex`\}`,
  "≤": tex`\leq `,
  "∅": tex`\emptyset `,
  "⊩": tex`\Vdash `,
  "⊮": tex`\not\Vdash `,
  "∈": tex`\in `,
  "∉": tex`\notin `,
  "↦": tex`\mapsto `,
  "⟨": tex`\langle `,
  "⟩": tex`\rangle `,
};
const LAYOUTS = [
  ...["; ", ", ", "\n", ". ", " and "].map((joint) => (statements) => statements.join(joint)),
  (statements) => statements.map((each) => `$${each.replace(/./gu, (sign) => LATEX[sign] ?? sign)}$`).join(tex` \\ `),
];

const NAMES = [
  ["w0", "w1", "w2"],
  ["0", "1", "2"],
  ["a", "b", "c"],
  ["w", "v", "u"],
  ["s_1", "s_2", "s_3"],
  ["x", "x'", "y"],
];
const models = fc.tuple(fc.constantFrom(...NAMES), fc.integer({ min: 1, max: 3 })).chain(([names, count]) => {
  const worlds = names.slice(0, count);
  const among = (others) => fc.subarray(worlds.flatMap((world) => others.map((other) => [world, other])));
  return fc.record({ worlds: fc.constant(worlds), leq: among(worlds), r: among(worlds), truths: among(ATOMS) });
});

test("a model in any mixture of styles reads back equal, and rests on no guess", () => {
  const styles = fc.tuple(
    ...[WORLDS, RELATIONS, RELATIONS, VALUATIONS, LAYOUTS].map((all) => fc.noBias(fc.constantFrom(...all))),
  );
  fc.assert(
    fc.property(
      fc.noBias(models),
      styles,
      fc.boolean(),
      ({ worlds, leq, r, truths }, [w, order, access, v, layout], knowsAtoms) => {
        const text = layout([
          ...w(worlds),
          ...order("≤", leq, worlds),
          ...access("R", r, worlds),
          ...v(truths, worlds),
        ]);
        const { model, notes } = parseModel(text, { atoms: knowsAtoms ? ATOMS : undefined });
        const said = (pairs, sign) => pairs.map((pair) => pair.join(` ${sign} `));
        const facts = [...worlds, ...said(leq, "≤"), ...said(r, "R"), ...said(truths, "⊩")].sort();
        expect({ facts: factsOf(model), notes }, text).toEqual({ facts, notes: [] });
      },
    ),
    runs(1000),
  );
});

test.each([
  ["a <= b; p = q = {b}", "a <= b; p, q: b"],
  ["a <= b; V(p,a) = V(q,a) = 0; v_b(q) = T; p(b) = 1", "a <= b; p, q: b"],
  ["0 <= 1; 0: p=0; q=1; 1: p=1; q=1", "0 <= 1; p: 1; q: 0, 1"],
  ["0 <= 1; p=1; q=0", "0 <= 1; p: 1; q: 0"],
  ["a R b; a ⊩ ¬p; (M, b) ⊨ p; q ∈ V(a)", "a R b; p: b; q: a"],
  ["a R b; V = {(p, {b}), (q, {})}", "a R b; p: b"],
  ["S = {s0, s1}; → = {(s0, s1)}; L = {s0 ↦ {p}}", "s0 R s1; p: s0"],
  ["W = {1,2}; R = W × W; ≤ = id", "{1, 2} R {1, 2}"],
  ["W = {1,2}; R = {(1,2)} ∪ id; ≤ is the reflexive transitive closure of {(2,1)}", "1 R 1, 2; 2 R 2; 2 <= 1"],
  ["M = ⟨{a,b}, {(a,b)}, ∅, {p ↦ {b}}⟩", "a <= b; p: b"],
  ['{"W": ["a","b"], "R": [["a","b"]], "V": {"b": {"p": true, "q": false}}}', "a R b; p: b"],
  [
    "a sees b and itself. b sees nothing. p is true at b and false elsewhere. q holds at all worlds.",
    "a R a, b; p: b; q: W",
  ],
  ["b is accessible from a; at b: p; V(q) = ∅ for all other q", "a R b; p: b"],
  ["w0 <= w1(p) R w2{p, q}", "w0 <= w1 R w2; p: w1, w2; q: w2"],
  ["W = {a; b}; R = {(a; b)}", "a R b"],
  ["0 <= 1; 0: p:0, q:1; 1: p:1, q:1", "0 <= 1; p: 1; q: 0, 1"],
  ["1. G = {a, b}\n2. a ≤ b ⊩ p", "a <= b; p: b"],
  ["Two worlds a and b with a R b. p is forced at b but not at a", "a R b; p: b"],
  ["w_0 R w_1; v_{w_1}(p) = 1", "w_0 R w_1; p: w_1"],
  ["a R b, p, q: b", "a R b; p: b; q: b"],
  [tex`\begin{align*} W &= \{a, b\} \\ R &= \{(a,b)\} \text{ and } V(p) = \{b\} \end{align*}`, "a R b; p: b"],
])("%s is %s", (text, clean) => {
  const { model, guessed } = parseModel(text);
  expect({ facts: factsOf(model), guessed }).toEqual({ facts: factsOf(parseModel(clean).model), guessed: false });
});

test.each([
  "fallible: b",
  "fallible worlds = {b}",
  "b is fallible",
  "b ⊩ ⊥",
  "b |= false",
  "V(⊥) = {b}",
  tex`W_\bot = \{b\}`,
])("%s makes b fallible", (text) => {
  const { model } = parseModel(`a R b; b R b; ${text}`);
  expect(showModel(model)).toBe("W = {a, b}; a R b; b R b; fallible = {b}");
  expect(parseModel(showModel(model)).model).toEqual(model);
});

test("JSON lists fallible worlds, and a model with none has no such list", () => {
  expect(parseModel('{"worlds": ["a", "b"], "fallible": ["b"]}').model.fallible).toEqual([1]);
  expect(parseModel('{"worlds": ["a"], "fallible": []}').model).not.toHaveProperty("fallible");
});

test("an atom of the formula is never a keyword or the set of worlds", () => {
  const { model } = parseModel("a <= b; K = {a, b}; fallible: b", { atoms: ["K", "fallible"] });
  expect(showModel(model)).toBe("W = {a, b}; a ≤ b; V(K) = {a, b}; V(fallible) = {b}");
});

test.each([
  "a <= b; p: c",
  "a <= b; q: b",
  "≤ = {(a,b)}, a -> b",
  "M = ({a,b}, {(a,b)}, V)",
  "a <= b; a: b",
  "V(p) = 1; a",
])("%s rests on a guess", (text) => expect(parseModel(text, { atoms: ["p"] }).guessed).toBe(true));

test.each([
  ["a <= b; b ⊮ p; p: b", "both to hold and to fail at b"],
  ["a <= b; a ⊩ ¬p; b ⊩ p", "p holds above it, at b"],
  ["a R b; (a, b) ∉ R", "both to be in the relation and not"],
  ["a <= b; a ⊮ p ∧ q", "Say of each atom"],
  ["a <= b; a ⊮ p ∨ ¬p", "atoms alone"],
  ["a <= b; V(p) = a R b", "Expected a set"],
  ["a <= b; V(p, a) = 2", "Expected"],
  ["a <= b; p: false", "Expected a world"],
  ["R = {(a, b), c}", "this is one world"],
  ["E = {(a, b)}", "Call the relation R"],
  ["W = {a - b}", "Expected a name"],
  ["W = {w0, ..., w3}", "List every world"],
  ["R is the reflexive closure of {(1,2)}", "R is not closed for you"],
  [`${"{".repeat(50)}a R b`, "20 deep"],
])("%s is refused", (text, message) => expect(refusal(() => parseModel(text)).message).toContain(message));
