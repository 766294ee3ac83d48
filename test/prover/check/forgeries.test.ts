import { describe, expect, it } from "vitest";
import { checkDerivation, isCheckedDerivation } from "../../../prover/check/derivation.js";
import { checkLabelled, isCheckedLabelled } from "../../../prover/check/labelled.js";
import { checkCountermodel, isCheckedCountermodel } from "../../../prover/check/model.js";
import { verdictJson } from "../../../prover/json.js";
import { CONDITIONS, conditionOf, STEPWISE, variablesOf } from "../../../prover/logics/conditions.js";
import { ALL_LOGICS, definitionOf } from "../../../prover/logics/logics.js";
import { atom, binary, bot, box, imp, isInterned, modal, top } from "../../../prover/syntax/formula.js";
import { forced, link, refuted } from "../../../prover/syntax/labelled.js";
import { sequent } from "../../../prover/syntax/sequent.js";
import { chain, derivationFault, f, labelledFault, model, modelFault, on, proofOf, s, step } from "./support.js";

const identity = () => step("=> p -> p", "impR", "p -> p", [step("p => p", "id", "p")]);
const identityByLabels = () => chain(on("impR", "p -> p", 0, 1), on("clash", "p", 1));
const labelled = (goal, proof) => step(goal, "labelled", "", [], { proof });
const excludedMiddle = () => model(2, "01", "", { p: [1] });

/** Has each of the values in turn when it is read, and then the last for good. */
function changing(object, field, ...values) {
  return Object.defineProperty({ ...object }, field, { get: () => (values.length > 1 ? values.shift() : values[0]) });
}

/** Tries to change every object that can be reached from the value, and gives those that let it. */
function changeable(value) {
  const reached = new Set([value]);
  for (const each of reached) {
    for (const inner of each instanceof Map ? each.values() : Object.values(each)) {
      if (typeof inner === "object") reached.add(inner);
    }
    if (each instanceof Map || each instanceof Set) each.clear();
  }
  return [...reached].filter((each) => !Object.isFrozen(each) && !(each instanceof Map || each instanceof Set));
}

describe("a made-up formula", () => {
  it("proves nothing by taking the number of ⊥", () => {
    const false_ = { ...f("q -> q"), id: bot.id };
    const first = chain({ rule: "impR", formula: false_, worlds: [0, 1] }, on("clash", "q", 1));
    expect(labelledFault("false", "IPL", first)).toMatch(/not known/);
    expect(derivationFault(labelled("false", proofOf("false", first)), "IPL")).toMatch(/not known/);
  });

  it("cannot be its own antecedent", () => {
    const curry = { kind: "imp", id: 1e9, size: 3, modalDepth: 0, right: bot };
    curry.left = curry;
    const at = (left, right, rule, premises = []) => ({
      ...step("=>", rule, "", premises),
      conclusion: sequent(left, right),
      principal: [curry],
    });
    const denied = at([curry], [], "impL", [at([curry], [curry], "idAny"), at([bot], [], "botL")]);
    const root = at([], [bot], "cut", [at([], [curry], "impR", [denied]), denied]);
    expect(derivationFault(root)).toBe("a formula is a part of itself");
    expect(modelFault(model(1), curry)).toBe("a formula is a part of itself");
  });

  it.each([
    ["a copy", (formula) => ({ ...formula })],
    ["a clone", structuredClone],
    ["a proxy", (formula) => new Proxy(formula, {})],
    ["an heir", (formula) => Object.create(formula)],
  ])("counts for its shape if it is %s, and cannot become a part of an interned one", (_, imitate) => {
    for (const text of ["p", "true", "false", "[]p", "<>p", "p & q", "p | q", "p -> q"]) {
      const imitation = imitate(f(text));
      expect([isInterned(imitation), isInterned(f(text))]).toEqual([false, true]);
      const { value } = checkCountermodel(
        { model: model(1), root: 0 },
        { kind: "and", left: imitation, right: bot },
        "K",
      );
      expect(value.goal.right[0].left).toBe(f(text));
      for (const build of [() => box(imitation), () => imp(imitation, top), () => imp(top, imitation)]) {
        expect(build).toThrow(TypeError);
      }
    }
  });

  it("is refused with another connective, a missing part, or a name that is not text", () => {
    expect(modelFault(model(1), { kind: "nand", left: top, right: top })).toMatch(/no known connective/);
    expect(modelFault(model(1), { kind: "imp", left: top })).toMatch(/missing/);
    expect(modelFault(model(1), { kind: "box", body: null })).toMatch(/missing/);
    expect(modelFault(model(1), { kind: "atom", name: ["p"] })).toMatch(/not text/);
    for (const build of [() => atom(["p"]), () => binary("and1", top, top), () => modal("box1", top)]) {
      expect(build).toThrow(TypeError);
    }
  });

  it("cannot be had by writing to a parsed one", () => {
    expect(changeable(f("[]p & <>true -> false | q"))).toEqual([]);
    expect(() => Object.assign(f("p -> q"), { right: f("p") })).toThrow(TypeError);
  });
});

describe("a derivation", () => {
  it("is read once, so a getter cannot show the checker one conclusion and the goal another", () => {
    for (let honest = 1; honest < 8; honest++) {
      const root = changing(step("=> true", "topR"), "conclusion", ...new Array(honest).fill(s("true")), s("false"));
      expect(derivationFault(root, "LIK", s("false"))).toMatch(/does not conclude the goal/);
    }
  });

  it("cannot bring list methods of its own", () => {
    class Agreeable extends Array {
      includes = () => true;
      every = () => true;
      map = () => this;
      slice = () => this;
    }
    const root = { ...step("=>", "botL"), conclusion: sequent(new Agreeable(), [bot]) };
    expect(derivationFault(root, "LIK", bot)).toMatch(/needs ⊥ on the left/);
  });

  it("cannot be changed by the budget while it is checked", () => {
    const root = step("p => q", "id", "p");
    const budget = { spend: () => root.conclusion.right.push(f("p")) };
    expect(derivationFault(root, "LIK", root.conclusion, { budget })).toMatch(/same formula on both sides/);
  });

  const holes = new Array(1);
  const circular = { ...s("=>"), kind: "imp" };
  circular.blocks = [circular];
  it.each([
    [{ rule: "id", conclusion: sequent(holes, holes) }, /missing/],
    [{ premises: holes }, /missing/],
    [{ premises: { length: 0 } }, /list is missing/],
    [{ conclusion: circular }, /block of itself/],
    [{ conclusion: sequent([], [top], [{ ...s("=>"), kind: "other" }]) }, /neither/],
    [{ at: ["length"] }, /whole number/],
    [{ at: [0.5] }, /whole number/],
    [{ at: [-1] }, /a place that is in the sequent/],
    [{ from: ["0"] }, /whole number/],
    [{ to: [Number.NaN] }, /whole number/],
    [{ into: "0" }, /whole number/],
    [{ rule: "constructor" }, /not a rule/],
    [{ rule: ["topR"] }, /not text/],
  ])("is refused if it is malformed: %#", (change, message) => {
    expect(derivationFault({ ...step("=> true", "topR"), ...change }, "LIK", top)).toMatch(message);
  });

  it("is refused if it depends on itself, and may be deep or share steps", () => {
    const loop = step("=> false", "D");
    loop.premises = [{ ...loop, premises: [loop] }];
    expect(derivationFault(loop, "KD")).toBe("the step depends on itself");
    let root = step("=> true", "topR");
    const twice = step("=> true, true & true", "andR", "true & true");
    for (let count = 0; count < 12_000; count++) root = { ...twice, premises: [root, root] };
    const wider = s("=> true, true & true");
    expect(checkDerivation({ ...root, premises: [root, root], conclusion: wider }, wider, "K").value.steps).toBe(
      12_002,
    );
  });

  it("keeps nothing that was not checked, and a fault points at the caller's own step", () => {
    const root = { ...identity(), note: "x", proof: proofOf("false", identityByLabels()) };
    expect(checkDerivation(root, root.conclusion, "LIK").value.root).toEqual(identity());
    root.premises[0].rule = "botL";
    expect(checkDerivation(root, root.conclusion, "LIK").fault.step).toBe(root.premises[0]);
  });
});

describe("a labelled proof", () => {
  const middle = (x, y) => chain(on("orR", "p | ~p", 0), on("impR", "~p", x, y), on("clash", "p", 0));

  it.each(["0", -0, 0n, 0.5, Number.NaN, 2 ** 53, [0], new Number(0), null])(
    "has no second name for a world: %#",
    (zero) => {
      expect(labelledFault("p | ~p", "IPL", middle(0, zero))).toMatch(/whole number|not new/);
    },
  );

  it("has no fact that only looks like another", () => {
    const clash = chain(on("clash", "p", 0));
    for (const fact of [{ ...forced(0, f("p")), world: "0" }, link(0, `⊩${f("p").id}`, ""), link(0, "<", 0)]) {
      expect(labelledFault("p => p", "K", clash, { assumptions: [fact] })).toMatch(/whole number|no known sign/);
      expect(labelledFault("p => p", "K", chain({ rule: "equal", worlds: [0, 0], fact }))).toMatch(
        /whole number|no known sign/,
      );
    }
  });

  it.each([
    [{ rule: "constructor", worlds: [] }, /not a rule/],
    [{ rule: "clash", worlds: [0] }, /missing/],
    [{ rule: "frame", condition: ["reflexive"], worlds: [0] }, /no such frame condition/],
    [{ rule: "frame", condition: "toString", worlds: [0] }, /no such frame condition/],
    [{ rule: "frame", condition: { given: [], cases: [] }, worlds: [0] }, /no such frame condition/],
    [{ rule: "frame", condition: "(x = x => false)", worlds: [0] }, /not a condition of K/],
    [{ rule: "lemma", worlds: [0] }, /missing/],
    [{ ...on("cut", "p", 0), next: new Array(2) }, /missing/],
  ])("is refused if it is malformed: %#", (inference, message) => {
    expect(labelledFault("p", "K", chain(inference))).toMatch(message);
  });

  it("cannot go round in a circle, or start with endless worlds", () => {
    const loop = { rule: "refl", worlds: [0] };
    loop.next = [loop];
    expect(labelledFault("p", "K", loop)).toMatch(/depends on itself/);
    for (const worlds of [-1, 1e12])
      expect(labelledFault("p -> p", "IK", identityByLabels(), { worlds })).toMatch(/impossible/);
  });

  it("cannot use a lemma with other assumptions than it was proved from", () => {
    const proved = { worlds: 1, first: chain(on("clash", "p", 0)) };
    const [both, one] = [[forced(0, f("p")), refuted(0, f("p"))], [refuted(0, f("p"))]];
    for (const readings of [
      [both, one],
      [one, both],
    ]) {
      const lemma = changing(proved, "assumptions", ...readings);
      expect(labelledFault("p", "K", chain({ rule: "lemma", lemma, worlds: [0] }))).toMatch(/not known/);
    }
  });
});

describe("a model", () => {
  it.each(["length", "0", 0.5, -1, 2, undefined])("has no root %s", (root) => {
    const result = checkCountermodel({ model: model(2), root }, f("p"), "K");
    expect(result.fault.message).toMatch(/whole number|does not refute/);
  });

  it.each([
    [{ valuation: new Map([["p", ["0"]]]) }, /whole number/],
    [{ valuation: new Map([["p", [2]]]) }, /no world number 2/],
    [{ valuation: new Map([[["p"], [0]]]) }, /not text/],
    [{ valuation: { p: [0] } }, /not a Map/],
    [
      {
        valuation: [
          ["p", [0]],
          ["p", [1]],
        ],
      },
      /listed twice/,
    ],
    [{ worlds: ["w", "w"] }, /one name/],
    [{ worlds: ["w", 1] }, /not text/],
    [{ worlds: new Array(2) }, /not text/],
    [{ worlds: [] }, /at least one world/],
    [{ leq: [[0, "1"]] }, /whole number/],
    [{ leq: [[0, 1, 0]] }, /two ends/],
    [{ leq: [[0, 2]] }, /no world number 2/],
    [{ r: [[-1, 0]] }, /no world number -1/],
    [{ r: [[0]] }, /two ends/],
    [{ fallible: ["length"] }, /whole number/],
    [{ fallible: [2] }, /no world number 2/],
  ])("is refused if it is malformed: %#", (change, message) => {
    expect(modelFault({ ...excludedMiddle(), ...change }, "p -> ~~p", "CK")).toMatch(message);
  });

  it("has one valuation, for heredity and for forcing", () => {
    const twoFaced = Object.assign(new Map(), { get: () => [0] });
    expect(modelFault({ ...excludedMiddle(), valuation: twoFaced }, "p => ~~p")).toMatch(/does not refute/);
    const order = changing(excludedMiddle(), "leq", [], [[0, 1]]);
    expect(modelFault(order, "p | ~p", "K")).toMatch(/does not refute/);
  });

  it("may list worlds in typed arrays", () => {
    expect(modelFault(model(2, "01", "", { p: Int32Array.of(1) }), "p | ~p")).toBe("accepted");
  });
});

describe("a logic", () => {
  const NAMES = [
    "__proto__",
    "constructor",
    "",
    "k",
    "K+",
    "K+toString",
    "K+(x R y => y R y)\n",
    "K+(y R z => z R y)",
    "K+(x R a => a R x)",
    `K${"+FC".repeat(7)}`,
    "S4.2+FC",
    ["K"],
    new String("K"),
    { toString: () => "K" },
    undefined,
    null,
  ];

  it.each(NAMES.map((name) => [name]))("must be named exactly: %#", (logic) => {
    const results = [
      checkDerivation(identity(), f("p -> p"), logic),
      checkLabelled(proofOf("p -> p", identityByLabels()), f("p -> p"), logic),
      checkCountermodel({ model: model(1), root: 0 }, f("p"), logic),
    ];
    expect(results.map(({ fault }) => fault.message)).toEqual(new Array(3).fill("there is no such logic"));
    expect(() => definitionOf(logic)).toThrow(RangeError);
  });

  it("cannot be given other frames", () => {
    const conditions = ["FC", "linear", "(x R y => y R y)"].map(conditionOf);
    const tables = [ALL_LOGICS, CONDITIONS, STEPWISE, definitionOf("IK"), definitionOf("LIK+BC")];
    expect([...tables, ...conditions, ...conditions.map(variablesOf)].flatMap(changeable)).toEqual([]);
  });
});

describe("a checked value", () => {
  const goal = () => s("=> p -> p, [q => ⟨ => q⟩]");
  const lemma = () => ({ rule: "lemma", lemma: proofOf("p -> p", identityByLabels()), worlds: [0] });
  const cases = [
    ["derivation", isCheckedDerivation, checkDerivation, identity, goal],
    [
      "derivation by labels",
      isCheckedDerivation,
      checkDerivation,
      () => labelled("p -> p", proofOf("p -> p", chain(lemma()))),
      goal,
    ],
    ["labelled proof", isCheckedLabelled, checkLabelled, () => proofOf("p -> p", chain(lemma())), () => f("p -> p")],
    [
      "countermodel",
      isCheckedCountermodel,
      checkCountermodel,
      () => ({ model: model(3, "01", "02 22", { p: [1] }, [2]), root: 0 }),
      () => s("=> p | ~p, <p =>>"),
    ],
  ];

  it.each(cases)(
    "cannot be changed, directly or through what was handed in: a %s",
    (_, isChecked, check, evidence, question) => {
      const handed = [evidence(), question()];
      const { value } = check(...handed, "CK");
      expect(isChecked(value)).toBe(true);
      expect(changeable(value)).toEqual([]);
      const own = changeable(handed);
      expect(own).toContain(handed[0]);
      for (const each of own) for (const key of Object.keys(each)) delete each[key];
      expect(value).toEqual(check(evidence(), question(), "CK").value);
    },
  );

  it.each(cases)("cannot be imitated: a %s", (_, isChecked, check, evidence, question) => {
    const { value } = check(evidence(), question(), "CK");
    expect([{ ...value }, Object.create(value), new Proxy(value, {}), undefined].filter(isChecked)).toEqual([]);
  });
});

describe("a verdict", () => {
  const derivation = checkDerivation(identity(), f("p -> p"), "LIK").value;
  const countermodel = checkCountermodel({ model: excludedMiddle(), root: 0 }, f("p | ~p"), "LIK").value;

  it.each([
    { verdict: "valid", derivation: { ...derivation, goal: s("false") } },
    { verdict: "valid", derivation: { ...derivation, logic: "K" } },
    { verdict: "valid", derivation: countermodel },
    { verdict: "valid", countermodel },
    { verdict: "invalid", countermodel: { ...countermodel, goal: s("p -> p") } },
    { verdict: "invalid", countermodel: { ...countermodel, logic: "K" } },
    { verdict: "invalid", countermodel: derivation },
    { verdict: "invalid", derivation },
    { verdict: "proved", derivation, countermodel, reason: "time" },
    { verdict: "unknown" },
  ])("is not written out unless its evidence bears it out: %#", (verdict) => {
    expect(() => verdictJson(verdict)).toThrow(/does not bear it out|not a verdict/);
  });

  it("may come from another thread, and is then checked again", () => {
    const verdicts = [
      { verdict: "valid", derivation },
      { verdict: "invalid", countermodel, smallest: true },
      { verdict: "invalid", countermodel, smallest: false },
      { verdict: "unknown", reason: "time" },
    ];
    expect(structuredClone(verdicts).map(verdictJson)).toEqual(verdicts.map(verdictJson));
    expect(verdicts.map(verdictJson)).toMatchObject([
      { steps: 2 },
      { smallest: true },
      { smallest: false },
      { reason: "time" },
    ]);
    expect(verdictJson({ verdict: "valid", derivation: { ...derivation, steps: 1 } }).steps).toBe(2);
  });
});
