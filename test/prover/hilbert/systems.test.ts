import { describe, expect, test } from "vitest";
import { decide } from "../../../prover/decide.js";
import { whyUnfinished } from "../../../prover/hilbert/assumptions.js";
import { AXIOMS, axiomNames, axiomsOf, HILBERT_LOGICS, isInstance } from "../../../prover/hilbert/axioms.js";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import { ALL_LOGICS } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii } from "../../../prover/notation/print.js";
import { atom, substitute } from "../../../prover/syntax/formula.js";
import { refusal } from "../notation/support.js";

const reasons = (text, logic) => checkHilbert(text, logic).lines.map(({ reason }) => reason);

test("every logic has a system, but LIK with B or 5", () => {
  const without = ALL_LOGICS.filter((logic) => !HILBERT_LOGICS.includes(logic));
  expect(without).toEqual(ALL_LOGICS.filter((logic) => /^LIK.*[B5]/.test(logic)));
  expect(refusal(() => checkHilbert("p -> p", "LIK5")).message).toContain("No axiomatisation of LIK5");
});

test.each([
  ["IPL", ""],
  ["CK", "K□ K◇"],
  ["CS4", "K□ K◇ T 4"],
  ["WK", "K□ K◇ N"],
  ["FIK", "K□ K◇ N DP wCD"],
  ["IKDB", "K□ K◇ N DP FS D B"],
  ["LIKT4", "K□ K◇ N DP RV T 4"],
  ["S5", "K Dual T 5"],
] as const)("the axioms of %s are %s", (logic, names) => expect(axiomNames(logic).join(" ")).toBe(names));

test.each(HILBERT_LOGICS)("each axiom of %s is valid there", (logic) => {
  const verdicts = axiomsOf(logic).map(({ name, schema }) => [name, decide(schema, logic, { work: 1e7 }).verdict]);
  expect(verdicts).toEqual(axiomsOf(logic).map(({ name }) => [name, "valid"]));
});

test("each axiom is accepted by its name in exactly the logics that have it", () => {
  const meanings = new Map([
    [atom("A"), parseFormula("B | []A")],
    [atom("B"), parseFormula("~A")],
  ]);
  for (const logic of HILBERT_LOGICS) {
    for (const axiom of AXIOMS) {
      const [line] = checkHilbert(`${ascii(substitute(axiom.schema, meanings))} (${axiom.name})`, logic, {
        work: 2000,
      }).lines;
      // The classical T is half of the intuitionistic one, and K is K□.
      const has = axiomsOf(logic).some((own) => isInstance(axiom.schema, own));
      expect(line.status === "ok", `${axiom.name} in ${logic}`).toBe(has);
    }
  }
});

test("a classical logic takes tautologies under any name, and another does not", () => {
  const proof = "1. []p | ~[]p Taut; 2. <>p <-> ~[]~p Df<>; 3. ~<>p -> []~p PL 2; 4. ~~p -> p";
  expect(reasons(proof, "K")).toEqual(["CPL", "Dual", "CPL 2", "CPL"]);
  expect(reasons("p | ~p CPL", "IK")).toEqual(["It is a classical tautology, but not an intuitionistic theorem."]);
  expect(reasons("p | q Taut", "CPL")).toEqual(["It is not a tautology."]);
});

test("a propositional logic has no modal line", () => {
  const report = checkHilbert("p -> p; [](p -> p) NEC 1", "IPL");
  expect(report.lines[1].reason).toContain("IPL has no □ and no ◇");
  expect(report).toMatchObject({ verdict: "wrong", firstBad: undefined });
});

test("5 is told from a line's number", () => {
  const proof = "1. <>p -> []<>p 5 2. true 3. true 4. p -> p 5. <>[]p -> []p (5) 6. [](<>[]p -> []p) (5)";
  expect(reasons(proof, "IK5")).toEqual(["5", "IPL", "IPL", "IPL", "5", "NEC 5"]);
});

describe("an assumption", () => {
  const lines = "2. []p -> p T; 3. p MP 1, 2; 4. p -> <>p T; 5. <>p MP 3, 4";
  const advice = "To discharge it, turn each line B that rests on it into □p ⊃ B, so that line 5 becomes □p ⊃ ◇p.";
  const goal = parseFormula("[]p -> <>p");

  test("is told that there are none, and how to discharge it", () => {
    const [reason] = reasons(`1. []p assumption; ${lines}`, "LIKT");
    expect(reason).toContain(`A Hilbert proof has no assumptions: every line is a theorem. ${advice}`);
  });

  test.each(["1. []p (hyp)", "1. []p"])("%s is why the proof does not reach its goal", (first) => {
    const why = whyUnfinished(checkHilbert(`${first}; ${lines}`, "LIKT"), goal);
    expect(why).toMatch(/^Line 1 assumes □p. A Hilbert proof has no assumptions/);
    expect(why).toContain(advice);
  });

  test("is not suspected of a proof that only stops short", () => {
    expect(whyUnfinished(checkHilbert("[]p -> p", "LIKT"), goal)).toContain("Go on until a line is □p ⊃ ◇p.");
  });

  test("discharged as advised, leaves a correct proof", () => {
    const proof = "2. []p -> p T; 3. []p -> p IPL 2; 4. p -> <>p T; 5. []p -> <>p IPL 3, 4";
    expect(checkHilbert(proof, "LIKT").verdict).toBe("correct");
  });

  test("cannot be discharged through NEC", () => {
    expect(reasons("p premise; []p NEC 1", "LIK")[0]).toContain("NEC applies to theorems alone, so line 2");
  });
});
