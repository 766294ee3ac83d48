import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { memoised } from "../../../prover/base/memo.js";
import {
  CONDITIONS,
  conditionOf,
  isCondition,
  NAMED_CONDITIONS,
  speaksOf,
  variablesOf,
} from "../../../prover/logics/conditions.js";
import { entails } from "../../../prover/logics/entailment.js";
import { describeFailure } from "../../../prover/logics/failure.js";
import {
  ALL_LOGICS,
  conditionsOf,
  definitionOf,
  guarantees,
  includedIn,
  isLogic,
  logicNamed,
} from "../../../prover/logics/logics.js";
import { writtenConditions } from "../../support/conditions.js";
import { allFrames, failuresOf } from "../support.js";

describe("the table of logics", () => {
  it.each(ALL_LOGICS)("gives %s the frames that its name says", (logic) => {
    const others = { IPL: [], CPL: ["discrete"], CK: [], WK: [], FIK: ["FC"], CS4: ["BC", "reflexive", "transitive"] };
    const [base, letters = ""] = logic.replace("S", "KT").split("K");
    const axioms = { D: "serial", T: "reflexive", B: "symmetric", 4: "transitive", 5: "euclidean" };
    const bases = { "": ["discrete"], I: ["FC", "BC"], LI: ["FC", "DC"] };
    const { frame, fallible = false, propositional = false } = definitionOf(logic);
    expect(frame).toEqual(others[logic] ?? [...bases[base], ...[...letters].map((letter) => axioms[letter])]);
    expect([fallible, propositional]).toEqual([logic === "CK" || logic === "CS4", logic.endsWith("PL")]);
  });

  it("reads a definition from its name", () => {
    expect(["S4.2", "S4.3", "KC", "LC", "LIK+BC+FC"].map((logic) => conditionsOf(logic).join(" "))).toEqual([
      "discrete reflexive transitive convergent",
      "discrete reflexive transitive connected",
      "directed",
      "linear",
      "FC DC BC",
    ]);
    expect(definitionOf("CK+dense")).toEqual({ frame: ["dense"], fallible: true });
    expect([isLogic(`K${"+FC".repeat(6)}`), isLogic("K+FC+other")]).toEqual([true, false]);
  });

  it.each([
    ["ks4", undefined],
    [" kt4 ", "S4"],
    ["K54", "K45"],
    ["IKB5", "IKB4"],
    ["LIS4", "LIKT4"],
    ["B", "KTB"],
    ["it", "IKT"],
    ["D45", "KD45"],
    ["ID4", "IKD4"],
    ["T4", "S4"],
    ["LID5", "LIKD5"],
    ["B4", "KB4"],
    ["CCDL", "WK"],
    ["IPC", "IPL"],
    ["CPC", "CPL"],
    ["CKT4", "CS4"],
    ["D", "KD"],
    ["LIS5", "LIKT5"],
    ["45", undefined],
    ["xK4", undefined],
    ["K4x", undefined],
  ])("takes %s for %s", (name, logic) => {
    expect(logicNamed(name)).toBe(logic);
  });

  it.each([
    ["IK", "LIKB", true],
    ["IK", "LIK", false],
    ["LIK", "FIK", false],
    ["CK", "WK", true],
    ["CK", "CS4", true],
    ["WK", "CS4", false],
    ["IPL", "CK", true],
    ["WK", "CPL", false],
    ["KC", "LC", true],
    ["LC", "KC", false],
    ["KC", "CK+directed", false],
    ["S4.2", "S4.3", true],
    ["S4.3", "S5", true],
    ["K4", "K+(x R y => x = y)", true],
    ["K4", "K+dense", false],
  ])("knows whether %s is included in %s", (weaker, stronger, answer) => {
    expect(includedIn(weaker, stronger)).toBe(answer);
  });

  it("rests rules on the basic conditions alone", () => {
    expect(CONDITIONS.filter((condition) => guarantees("KT+(x R y => x = y)", condition))).toEqual([
      "FC",
      "DC",
      "BC",
      "serial",
      "reflexive",
      "discrete",
    ]);
  });
});

describe("a frame condition", () => {
  it("has the pairs that the literature gives it", () => {
    const list = (pairs) => pairs.map((pair) => pair.join("")).join(" ");
    const written = (name) =>
      `${name} ${list(conditionOf(name).given)}: ${conditionOf(name).cases.map(list).join(" | ")}`;
    expect(NAMED_CONDITIONS.map(written)).toEqual([
      "FC x≤x′ xRy: x′Ry′ y≤y′",
      "DC x≤x′ x′Ry′: xRy y≤y′",
      "BC xRy y≤y′: x≤x′ x′Ry′",
      "serial : xRy",
      "reflexive : xRx",
      "symmetric xRy: yRx",
      "transitive xRy yRz: xRz",
      "euclidean xRy xRz: yRz",
      "discrete x≤x′: x′=x",
      "convergent xRy xRz: yRu zRu",
      "connected xRy xRz: yRz | zRy | y=z",
      "dense xRy: xRz zRy",
      "functional xRy xRz: y=z",
      "directed x≤y x≤z: y≤u z≤u",
      "linear x≤y x≤z: y≤z | z≤y",
    ]);
  });

  it("has names to be spoken of by", () => {
    const said = (name) =>
      [conditionOf(name).noun, conditionOf(name).adjective, conditionOf(name).fullName ?? []].flat();
    expect([...NAMED_CONDITIONS, "(x R y => x <= y)"].map((name) => said(name).join(", "))).toEqual([
      "FC, forward confluent, forward confluence",
      "DC, downward confluent, downward confluence",
      "BC, backward confluent, backward confluence",
      "seriality, serial",
      "reflexivity, reflexive",
      "symmetry, symmetric",
      "transitivity, transitive",
      "the Euclidean condition, Euclidean",
      "discreteness, discrete",
      "convergence, convergent",
      "connectedness, connected",
      "density, dense",
      "functionality, functional",
      "directedness, directed",
      "linearity, linear",
      "the condition (x R y ⇒ x ≤ y), subject to (x R y ⇒ x ≤ y)",
    ]);
    expect(["linear", "dense", "FC"].map((name) => speaksOf(name, "R"))).toEqual([false, true, true]);
  });

  it.each([
    ["(x R x => false)", "a", "a R a"],
    ["(x = x => false)", "a", "a is a world"],
    ["(x = x, y <= y => x <= y)", "ab", "a is not below b"],
    ["functional", "abc", "a R b and a R c, and b and c are different worlds"],
    ["euclidean", "abb", "a R b, and b does not see b"],
    ["(x R y => y R x, y R y)", "ab", "a R b, and it is not so that b R a and b R b"],
    ["dense", "ab", "a R b, and no world z has a R z R b"],
    ["(=> x R y, y R z)", "a", "no worlds y, z have a R y R z"],
    ["(=> x R x or y R y)", "a", "a does not see itself, and no world y has y R y"],
    ["(x R y => y R z, x <= z, z <= y)", "ab", "a R b, and b sees no world above a and below b"],
    ["(=> x <= y, y = x)", "a", "no world y has a ≤ y = a"],
  ])("says how %s fails", (name, worlds, words) => {
    expect(describeFailure(conditionOf(name), [...worlds])).toBe(words);
  });

  it("that is written out has its variables and limits", () => {
    expect(variablesOf(conditionOf("(x R z => z R u or y <= x)"))).toEqual({ every: ["x", "z"], some: ["u", "y"] });
    expect(variablesOf(conditionOf("(=> x R y)"))).toEqual({ every: ["x"], some: ["y"] });
    const repeated = (times, joint) => `(=> ${new Array(times).fill("x R y").join(joint)})`;
    expect([repeated(6, ", "), repeated(6, " or ")].every(isCondition)).toBe(true);
    expect(
      [repeated(7, ", "), repeated(7, " or "), "(=> y R x)", "(x R y =>)", " (=> x R y)", "(x < y => false)"].filter(
        isCondition,
      ),
    ).toEqual([]);
    expect(() => conditionOf("other")).toThrow(RangeError);
  });
});

describe("entailment", () => {
  const TWICE = { rounds: 2, work: 100_000 };

  it.each([
    [["reflexive", "euclidean"], "transitive", true],
    [["serial", "symmetric", "transitive"], "reflexive", true],
    [["discrete"], "FC", true],
    [["discrete"], "DC", true],
    [["FC", "symmetric"], "BC", true],
    [["reflexive", "connected"], "convergent", true],
    [["functional"], "connected", true],
    [["linear"], "directed", true],
    [["(x R y => false)"], "transitive", true],
    [["(x R y => x = y)"], "(x R y, y R z => z = x)", true],
    [[], "(x <= y, y <= z => x <= z, y = y)", true],
    [["connected"], "convergent", false],
    [["connected"], "euclidean", false],
    [["directed"], "linear", false],
    [["serial"], "reflexive", false],
    [["dense", "serial"], "transitive", false],
    [["(=> x R y or x R x)"], "reflexive", false],
    [["(=> x R x or x R y)"], "reflexive", false],
    [["(x R y => y R y or y R x)"], "(x R y => y R y)", false],
    [["(=> x R y, y R z)"], "(=> x R y, y R y)", false],
    [[], "(x <= y => x = y or x R y or y <= x)", false],
    [[], "(x R y => x <= y or x = y)", false],
    [[], "(x = y => x R y)", false],
  ])("from %s to %s is %s", (assumed, wanted, answer) => {
    expect(entails(assumed, wanted)).toBe(answer);
  });

  it("goes only as far as it is allowed, and then says no", () => {
    const far = "(=> x R y, y R z)";
    expect([entails(["serial"], far), entails(["serial"], far, TWICE)]).toEqual([false, true]);
    expect(entails(["serial"], far, { rounds: 2, work: 5 })).toBe(false);
    expect(
      entails(["(=> x R y, x R z, x R u, x R v, x R w)", "(x R y => y R z, y R u, y R v, y R w)"], "(x R y => y R x)", {
        rounds: 200,
        work: 30_000,
      }),
    ).toBe(false);
  });

  it("says no when it runs out of worlds", () => {
    expect(entails(["(=> x R y, y R z, z R u, u R v, v R w)"], "(=> x R x)", { rounds: 3, work: 1e9 })).toBe(false);
  });

  it("keeps the pairs of different worlds apart", () => {
    const pairs = ["x", "y", "z"].flatMap((from) =>
      ["x", "y", "z"].flatMap((to) => ["R", "<="].map((by) => `${from} ${by} ${to}`)),
    );
    const follows = (given, wanted) => entails([], `(x = x, y = y, z = z, ${given} => ${wanted})`);
    const isPlain = (given, wanted) => given === wanted || /^(.) <= \1$/.test(wanted);
    for (const given of ["x R y", "y <= x", "z R z"]) {
      expect(pairs.filter((wanted) => follows(given, wanted))).toEqual(
        pairs.filter((wanted) => isPlain(given, wanted)),
      );
    }
  });

  it("is never contradicted by a frame of two worlds", () => {
    const frames = allFrames("WK", 2);
    const property = fc.property(writtenConditions(), writtenConditions(), (assumed, wanted) => {
      const parts = (frame) => failuresOf(assumed, frame).length === 0 && failuresOf(wanted, frame).length > 0;
      return !entails([assumed], wanted, { rounds: 1, work: 3000 }) || !frames.some(parts);
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

describe("a memoised function", () => {
  it("forgets its oldest result when it is full", () => {
    const asked = [];
    const negated = memoised((key) => (asked.push(key) && key > 0 ? -key : undefined), 2);
    expect([0, 1, 0, 2, 1, 0].map(negated)).toEqual([undefined, -1, undefined, -2, -1, undefined]);
    expect(asked).toEqual([0, 1, 2, 0]);
  });
});
