import { describe, expect, it } from "vitest";
import { Budget } from "../../../prover/base/budget.js";
import { Trail } from "../../../prover/base/trail.js";
import { stepsOf } from "../../../prover/syntax/derivation.js";
import {
  atom,
  atomsOf,
  binary,
  dia,
  modal,
  or,
  partsOf,
  subformulas,
  substitute,
} from "../../../prover/syntax/formula.js";
import {
  forced,
  keyOf,
  link,
  proofsIn,
  refutationOf,
  refuted,
  relabelled,
  renamed,
  seesNo,
  stepsIn,
  worldsOf,
} from "../../../prover/syntax/labelled.js";
import { withFallible } from "../../../prover/syntax/model.js";
import {
  asSequent,
  embeds,
  extend,
  flat,
  formulasIn,
  isSubset,
  nestedIn,
  placesIn,
  reachesSuccessors,
  replaceAt,
  sequent,
  sequentAt,
  sharp,
} from "../../../prover/syntax/sequent.js";
import { f, model, s } from "./support.js";

const all = (text) => text.split(";").map(f);

describe("a formula", () => {
  it("knows its size, its modal depth and its parts", () => {
    const formula = f("[](p | <>q) -> p & true");
    expect([formula.size, formula.modalDepth]).toEqual([9, 2]);
    expect(subformulas([formula, f("r")])).toEqual([
      ...all("p;q;<>q;p | <>q;[](p | <>q);true;p & true"),
      formula,
      f("r"),
    ]);
    expect(atomsOf([f("q"), formula])).toEqual(["q", "p"]);
    expect(all("p;[]p;p & q").map(partsOf)).toEqual([[], all("p"), all("p;q")]);
  });

  it("is the same however it is built", () => {
    expect(or(dia(atom("p")), atom("q"))).toBe(f("<>p | q"));
    expect([asSequent(f("p")), asSequent(s("p => q"))]).toEqual([s("=> p"), s("p => q")]);
  });

  it("has its parts replaced all at once", () => {
    const swap = new Map([all("p;q"), all("q;p"), all("<>r;true")]);
    expect(substitute(f("[]p -> q & <>r | r"), swap)).toBe(f("[]q -> p & true | r"));
  });

  it("is built only from names and other formulas", () => {
    const [p, copy] = [f("p"), { ...f("p") }];
    const attempts = [
      () => atom(1),
      () => binary("box", p, p),
      () => binary("and", copy, p),
      () => binary("or", p, copy),
      () => modal("and", p),
      () => modal("dia", copy),
      () => modal("box", null),
    ];
    for (const attempt of attempts) expect(attempt).toThrow(/must be built from names/);
  });

  it("is still itself after many others have been built", () => {
    const kept = f("kept -> kept");
    for (let count = 0; count < 17_000; count++) atom(`passing${count}`);
    expect(f("kept -> kept")).toBe(kept);
  });
});

describe("a sequent", () => {
  const nested = s("a => b, ⟨c => d, [e => g]⟩, [h => i, [j => k], ⟨l => m⟩]");

  it("is walked from the outside in", () => {
    expect(placesIn(nested).map(({ path }) => path.join(""))).toEqual(["", "0", "1", "00", "10", "11"]);
    expect(placesIn(nested).map(({ path }) => sequentAt(nested, path))).toEqual(nestedIn(nested));
    expect(placesIn(nested).map((place) => place.sequent)).toEqual(nestedIn(nested));
    expect(formulasIn(nested)).toEqual(all("a;b;c;d;h;i;e;g;j;k;l;m"));
    expect(sequentAt(nested, [2, 0])).toBeUndefined();
  });

  it("has a part replaced, and keeps the kinds of its blocks", () => {
    expect(replaceAt(nested, [1, 1], s("x => y"))).toEqual(
      s("a => b, ⟨c => d, [e => g]⟩, [h => i, [j => k], ⟨x => y⟩]"),
    );
  });

  it("is extended as a set", () => {
    const base = s("a => b, [=> c]");
    expect(extend(base, s("a => d, b, e, ⟨=> c⟩"))).toEqual(s("a => b, d, e, [=> c], ⟨=> c⟩"));
    expect(extend(base, { left: all("x") })).toEqual(s("a, x => b, [=> c]"));
    expect(sequent()).toEqual({ left: [], right: [], blocks: [] });
  });

  it("has the paper's flat and sharp, which leave out ⟨⟩", () => {
    expect([flat(nested), sharp(nested)]).toEqual([s("a => [h => [j =>]]"), s("=> b, [=> i, [=> k]]")]);
  });

  it("speaks of successors by □ on the left and ◇ on the right", () => {
    const reaching = (side) => all("[]p;<>p;p").map((formula) => reachesSuccessors(formula, side));
    expect([reaching("left"), reaching("right")]).toEqual([
      [true, false, false],
      [false, true, false],
    ]);
  });

  it.each([
    ["a => [h => [j =>]], ⟨=> d⟩", true],
    ["b =>", false],
    ["=> a", false],
    ["=> [c =>]", false],
    ["=> [=> d]", false],
    ["=> [h => [l =>]]", false],
    ["=> [h => [j => [=>]]]", false],
    ["=> ⟨c =>⟩, ⟨h =>⟩", false],
  ])("%s embeds in another: %s", (small, answer) => expect(embeds(s(small), nested)).toBe(answer));

  it("has its long sides compared as its short ones are", () => {
    const many = Array.from({ length: 14 }, (_, index) => atom(`p${index}`));
    expect([isSubset(many, many.toReversed()), isSubset(many, many.slice(1))]).toEqual([true, false]);
  });
});

describe("a labelled proof", () => {
  const p = f("p");

  it("tells its facts apart, and renames their worlds", () => {
    const facts = [forced(0, p), forced(1, p), forced(0, f("q")), refuted(0, p), seesNo(0, p)];
    facts.push(link(0, "R", 1), link(1, "R", 0), link(0, "≤", 1));
    expect(new Set(facts.map(keyOf)).size).toBe(facts.length);
    const next = (world) => world + 1;
    expect([forced(0, p), link(0, "R", 1)].map((fact) => worldsOf(renamed(fact, next)))).toEqual([[1], [1, 2]]);
    expect(relabelled({ rule: "equal", worlds: [0, 1], fact: forced(0, p) }, next)).toEqual({
      rule: "equal",
      worlds: [1, 2],
      fact: forced(1, p),
    });
    expect(relabelled({ rule: "refl", worlds: [0] }, next)).toEqual({ rule: "refl", worlds: [1] });
  });

  it("starts from what refutes a sequent", () => {
    expect(refutationOf(s("p => q, ⟨=> p⟩, [p =>]"))).toEqual({
      worlds: 3,
      assumptions: [
        ...[forced(0, p), refuted(0, f("q")), link(0, "≤", 1), link(0, "R", 2)],
        ...[refuted(1, p), forced(2, p), refuted(2, f("false"))],
      ],
    });
  });

  it("lists its steps in order, and its lemmas before their uses", () => {
    const proof = (first) => ({ worlds: 1, assumptions: [], first });
    const using = (lemma) => ({ rule: "lemma", lemma, next: [] });
    const inner = proof({ rule: "topR", next: [] });
    const middle = proof(using(inner));
    const whole = proof({ rule: "cut", next: [using(middle), using(inner), { rule: "botL", next: [] }] });
    expect(stepsIn(whole)).toEqual([whole.first, ...whole.first.next]);
    expect(proofsIn(whole)).toEqual([inner, middle, whole]);
  });
});

it("lists a derivation's shared step once, before its uses", () => {
  const leaf = { rule: "id", premises: [] };
  const middle = { rule: "andL", premises: [leaf] };
  const root = { rule: "andR", premises: [middle, leaf] };
  expect(stepsOf(root)).toEqual([leaf, middle, root]);
});

it("gives a model a list of fallible worlds only if it has some", () => {
  const fallible = model(1, "", "00", {}, [0]);
  expect(withFallible(fallible, [])).toStrictEqual(model(1, "", "00"));
  expect(withFallible(model(1, "", "00"), [0])).toStrictEqual(fallible);
});

it("takes a trail back to an earlier size, and keeps a key's first value", () => {
  const trail = new Trail();
  for (const [value, key] of [..."abac"].entries()) trail.add(key, value);
  trail.undo(2);
  expect([...trail]).toEqual([
    ["a", 0],
    ["b", 1],
  ]);
});

describe("a budget", () => {
  const spendAll = (budget) => {
    for (let count = 0; count < 10_000; count++) budget.spend();
    return "finished";
  };
  const endOf = (budget) => [budget.attempt(spendAll), budget.stopped, budget.spent];

  it("says why it ended", () => {
    let asked = 0;
    expect(endOf(new Budget())).toEqual(["finished", undefined, 10_000]);
    expect(endOf(new Budget({ work: 5 }))).toEqual([undefined, "work", 6]);
    expect(endOf(new Budget({ timeoutMs: -1 }))).toEqual([undefined, "time", 1]);
    expect(endOf(new Budget({ cancelled: () => ++asked > 1 }))).toEqual([undefined, "cancelled", 2049]);
  });

  it("pays for its slices, and its end passes through them, as errors do", () => {
    const whole = new Budget({ work: 10 });
    expect(endOf(whole.slice({ work: 3 }))).toEqual([undefined, "work", 4]);
    expect(whole.attempt(() => whole.slice({ work: 50 }).attempt(spendAll) ?? "caught")).toBeUndefined();
    expect(() => whole.attempt(() => atom(1))).toThrow(TypeError);
  });

  it("leaves a remainder that ends by itself when the whole would", () => {
    const whole = new Budget({ work: 10 });
    whole.spend(4);
    expect([3, 50].map((work) => endOf(whole.remainder(work))[2])).toEqual([4, 7]);
    expect(endOf(new Budget({ timeoutMs: -1 }).remainder(50))[1]).toBe("time");
    expect(endOf(new Budget({ cancelled: () => true }).remainder(50))[1]).toBe("cancelled");
  });
});
