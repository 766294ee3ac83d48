import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../prover/base/errors.js";
import { ALL_LOGICS, conditionsOf, definitionOf, isLogic, WELL_KNOWN_LOGICS } from "../../../prover/logics/logics.js";
import { readConditions } from "../../../prover/notation/definition/read.js";
import { spellingOf } from "../../../prover/notation/definition/spelling.js";
import { logicNamesIn, readLogic } from "../../../prover/notation/logic.js";
import { writtenConditions } from "../../support/conditions.js";
import { allFrames, failuresOf } from "../support.js";

describe("a frame condition", () => {
  it.each([
    [
      "(x R y => y R y)",
      [
        "x R y => y R y",
        "∀x∀y(xRy → yRy)",
        "(∀x)(∀y)(Rxy ⊃ Ryy)",
        "∀x,y. R(x,y) -> R(y,y)",
        "a R b => b R b",
        "$\\forall w \\forall w' (wRw' \\to w'Rw')$",
        "for all x, y: if xRy then yRy",
        "For all worlds u and v, if u sees v, then v sees v.",
        "∀xy(¬xRy ∨ yRy)",
        "∀w_1 ∀w_2 (w_1 R w_2 → w₂Rw₂)",
        "forall x y (x r y implies y r y)",
        "∀x∈W ∀y∈W (xRy ⇒ yRy)",
        "∀x (∃y yRx → xRx)",
        "∀x∀y Rxy → Ryy",
      ],
    ],
    [
      "reflexive",
      ["=> x R x", "xRx", "∀x xRx", "∀x Rxx", "Reflexivity", "R is reflexive", "∀x∃y(xRy ∧ x = y)", "x = y => x R y"],
    ],
    ["serial", ["=> x R y", "∀x∃y xRy", "for every x there is a y such that x R y", "¬∃x∀y¬xRy", "∃y xRy"]],
    [
      "transitive",
      [
        "xRyRz => xRz",
        "∀x∀y∀z((xRy ∧ yRz) → xRz)",
        "∀x∀y∀z (xRy & yRz) -> xRz",
        "yRz -> xRy -> xRz",
        "∀x∀y(xRy → ∀z(yRz → xRz))",
        "if xRy and yRz, then xRz",
      ],
    ],
    ["euclidean", ["x R y, x R z => z R y"]],
    ["dense", ["∀x∀y(xRy → ∃z(xRz ∧ zRy))", "xRy -> xRz & zRy", "xRy → ∃z xRz ∧ zRy", "∀x∀y(xRy → ∃u(uRy ∧ xRu))"]],
    ["connected", ["xRy, xRz, y != z => yRz or zRy", "∀x∀y∀z(xRy ∧ xRz → yRz ∨ y = z ∨ zRy)"]],
    ["FC", ["x' >= x, x R y => x' R y', y <= y'", "forward confluence"]],
    ["linear", ["y ≥ x ≤ z ⇒ y ≤ z ∨ z ≤ y"]],
    ["(x R x => false)", ["∀x¬xRx", "~xRx", "irreflexive", "x R y => x ≠ y"]],
    ["(x R y => false)", ["¬∃x∃y xRy", "x R y => ⊥"]],
    ["(x = x => y R x)", ["∀x∃y yRx", "x = x => y R x"]],
    ["(x = x, y = y => x R y or y R x)", ["∀x∀y(xRy ∨ yRx)", "xRy or yRx"]],
    [
      "reflexive symmetric",
      [
        "reflexive and symmetric",
        "∀x xRx ∧ ∀x∀y(xRy → yRx)",
        "∀x(xRx) ∧ ∀x∀y(xRy → yRx)",
        "=> x R x; x R y => y R x",
        "reflexive + (xRy => yRx)",
      ],
    ],
    ["(x R y => x = y) reflexive", ["∀x∀y(xRy ↔ x = y)"]],
    ["", ["x R y => x R y", "true", "∀x x = x"]],
  ])("has one spelling: %s", (expected, texts) => {
    expect(texts.map((text) => [text, readConditions(text).join(" ")])).toEqual(texts.map((text) => [text, expected]));
  });

  it.each([
    ["x R y =>", /Expected a world/],
    ["x R y => y", /Expected R, <= or =/],
    ["x S y => y R x", /“S” has no meaning/],
    ["x < y => y R x", /could mean R/],
    ["∀x(xRx", /closing bracket/],
    ["[]p -> p", /Expected a world/],
    ["∀x∃y(xRy ∧ x ≠ y)", /must exist, such as y/],
    ["∃x∀y xRy", /must exist, such as x/],
    ["x R y => x R z, z != y", /must exist, such as z/],
    ["∀x∃y(xRy ∧ ∀z(yRz → y = z))", /must exist, such as y/],
    ["transtive", /Did you mean transitive/],
    ["IK", /It is a logic/],
    ["converse well-founded", /No first-order condition/],
    ["aRb, bRc, cRd, dRe, eRf, fRg => aRg", /may have 6 variables, and this one has 7/],
    ["xRy, yRz => xRx | yRy | zRz | xRz | zRx | yRx | zRy", /may have 6 cases/],
    ["FC+DC+BC+serial+dense+linear+functional", /may add 6 conditions/],
    [`${"(".repeat(99)}xRx${")".repeat(99)}`, /nested/],
    [`${"(xRy|yRx)&".repeat(40)}xRx => xRx`, /Write a simpler one/],
    [`${"(xRy<->".repeat(20)}xRx${")".repeat(20)}`, /Write a simpler one/],
    ["xRx,".repeat(200), /600 characters/],
    ["", /missing/],
  ])("is refused with a reason: %#", (text, message) => {
    expect(() => readConditions(text)).toThrow(message);
  });

  it("keeps its frames when it is respelt, and its spelling when it is read again", () => {
    const frames = [...allFrames("WK", 2), ...allFrames("WK", 3).filter((_, index) => index % 211 === 0)];
    const property = fc.property(writtenConditions(), (written) => {
      const read = readConditions(written);
      expect(read.flatMap(readConditions)).toEqual(read);
      const meets = (frame) => (name) => failuresOf(name, frame).length === 0;
      return frames.every((frame) => meets(frame)(written) === read.every(meets(frame)));
    });
    fc.assert(property, { seed: 3, numRuns: 50 });
  });

  it("gets a reading or an InputError, whatever is typed", () => {
    const words = fc.constantFrom(
      ..."∀ ∃ x y z x y R R R <= = ( ) , => -> <-> or & ~ . false + ; (∀x) if then".split(" "),
    );
    const property = fc.property(fc.array(words, { maxLength: 14 }), (parts) => {
      try {
        return isLogic(readLogic(`IK+${parts.join(" ")}`));
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

describe("a definition", () => {
  it.each([
    ["lik + bc", "LIK+BC"],
    ["IK+DC", "LIK+BC"],
    ["WK+BC+DC+FC", "LIK+BC"],
    ["LIKT4+BC", "LIKT4+BC"],
    ["LIK+BC+symmetric", "LIKB"],
    ["K+T+4", "S4"],
    ["K+dense+reflexive", "KT"],
    ["K+dense+transitive", "K4+dense"],
    ["K+functional+dense", "K+dense+functional"],
    ["S4+convergent", "S4.2"],
    ["s4.2+connected", "S4.3"],
    ["S4+(x R y, x R z => y R z or z R y)", "S4.3"],
    ["IPL+directed", "KC"],
    ["KC+linear", "LC"],
    ["LC+(x <= y => x = y)", "CPL"],
    ["CK+BC+T+4", "CS4"],
    ["WK+BC+T+4", "WK+BC+reflexive+transitive"],
    ["K+linear", "K"],
    ["K+(∀x∀y(xRy → yRy))", "K+(x R y => y R y)"],
    ["K+∀x∀y(xRy → yRy)", "K+(x R y => y R y)"],
    ["IK+(x R y => x <= y)", "IK+(x R y => x <= y)"],
  ])("%s is %s", (text, name) => {
    expect([readLogic(text), readLogic(name)]).toEqual([name, name]);
  });

  it("of a known logic is recognised, with every condition written out", () => {
    for (const logic of [...ALL_LOGICS, ...WELL_KNOWN_LOGICS]) {
      const { fallible, propositional } = definitionOf(logic);
      const base = propositional ? "IPL" : fallible ? "CK" : "WK";
      expect(readLogic([base, ...conditionsOf(logic).map(spellingOf)].join("+"))).toBe(logic);
    }
  });

  it("keeps its frames under the name that it gets", () => {
    const bases = fc.constantFrom("K", "KT", "IK", "LIK4", "WK");
    const property = fc.property(
      bases,
      fc.array(writtenConditions(), { minLength: 1, maxLength: 2 }),
      (base, added) => {
        const typed = [base, ...added].join("+");
        const logic = readLogic(typed);
        expect(allFrames(logic, 2)).toEqual(allFrames(typed, 2));
      },
    );
    fc.assert(property, { seed: 5, numRuns: 30 });
  });

  it.each([
    ["GL", /frames of GL .* no endless chain.* No first-order condition/],
    ["S4Grz", /frames of Grz/],
    ["K4+Löb", /frames of GL/],
    ["GL+dense", /frames of GL/],
    ["IPL+reflexive", /IPL is propositional/],
    ["K+", /must follow each \+/],
    ["Q+dense", /no logic “Q”/],
    ["+BC", /no logic/],
    ["KD55x", /Did you mean KD5\?|Choose/],
  ])("%s is refused with a reason", (text, message) => {
    expect(() => readLogic(text)).toThrow(message);
  });

  it("stays whole in a list", () => {
    expect(logicNamesIn("[IK, LIK + BC and K+(x R y, y R z => x R z) S4.3; K+IK]")).toEqual([
      "IK",
      "LIK+BC",
      "K+(x R y, y R z => x R z)",
      "S4.3",
      "K",
      "IK",
    ]);
  });
});
