import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { questionText } from "../../exercises/core/passage.js";
import { storedExercise } from "../../exercises/kinds/catalog.js";
import { rulesOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { fieldsOf, makeExercise } from "../../exercises/make/make.js";
import { mark } from "../../exercises/mark.js";
import { declarationOf, readSystem } from "../../exercises/systems/declared.js";
import { SYSTEM } from "../../exercises/systems/stored.js";
import { HILBERT_LOGICS } from "../../prover/hilbert/axioms.js";
import { checkHilbert } from "../../prover/hilbert/check.js";
import { originalSystem } from "../../prover/hilbert/shipped.js";
import { refusal } from "../prover/notation/support.js";

const declare = (yaml, name = "Book") => readSystem(name, parse(yaml, { schema: "failsafe", mapAsMap: true }), "K", {});
const K = 'K: "[](A -> B) -> []A -> []B"';
const DUAL = 'Dual: "<>A <-> ~[]~A"';

const systems = Object.entries({
  Book: `{ logic: S5, axioms: { ${K}, T: "[]p -> p", 5: "<>A -> []<>A" }, definitions: ["<>A := ~[]~A"], rules: [PL, MP, NEC, RK] }`,
  Bare: `{ axioms: { ${K}, ${DUAL} }, rules: "TAUT, MP, NEC" }`,
  Weak: `{ logic: S4, axioms: { ${K} }, rules: [PL, NEC] }`,
  Named: `{ logic: KT, axioms: { (Refl): ["[]A -> A", "A -> <>A"] }, rules: { PC: PL, R1: MP, HS: "A -> B, B -> C / A -> C", DR3: "A -> B / <>A -> <>B" } }`,
  More: "{ extends: LIK, rules: [RM] }",
  Three:
    '{ logic: CPL, axioms: ["A -> B -> A", "(A -> B -> C) -> (A -> B) -> A -> C", "(~A -> ~B) -> B -> A"], definitions: { D1: "A | B := ~A -> B" }, rules: [MP] }',
}).map(([name, yaml]) => declare(yaml, name));

const make = (fields, earlier = []) =>
  makeExercise({ kind: "hilbert", ...fields }, {}, ["K", "S5"], { systems, earlier }).exercise;
const outcome = (exercise, answer) => {
  const { state, marks } = mark(exercise, undefined, answer).grade;
  return state === "unreadable" ? state : marks;
};

describe("a declared system", () => {
  test.each(systems)("$name is stored and written back unchanged", (system) => {
    expect(SYSTEM.parse(JSON.parse(JSON.stringify(system)))).toEqual(system);
    expect(readSystem(system.name, declarationOf(system), "LIK", {})).toEqual(system);
  });

  test.each([
    ['{ axioms: { T: "[]A -> A" }, rules: MP }', ["axioms", "T"], "System Book, axiom T: □A ⊃ A is not valid in K"],
    ['{ axioms: { T: "[]A -> " }, rules: MP }', ["axioms", "T"], "Expected a formula"],
    ['{ axioms: { "a;b": "A -> A" }, rules: MP }', ["axioms", "a;b"], "could not be cited"],
    ['{ logic: IK, definitions: ["<>A := ~[]~A"], rules: MP }', ["definitions", 0], "not equivalent in IK"],
    ['{ definitions: ["<>A := ~[]~A", "[]A := ~<>~A"], rules: MP }', ["definitions"], "go in a circle"],
    ['{ definitions: ["~<>A := []~A"], rules: MP }', ["definitions", 0], "Leave this definition out"],
    ['{ definitions: ["true := A -> A"], rules: MP }', ["definitions", 0], "A is on the right side alone"],
    ['{ definitions: ["<>A"], rules: MP }', ["definitions", 0], "Write it like"],
    ["{ rules: [MP, RX] }", ["rules", 1], "No such rule is known"],
    ['{ rules: { R: "A | B / A" } }', ["rules", "R"], "could not be derived from the premises in K"],
    ["{ logic: IPL, rules: [NEC] }", ["rules", 0], "IPL has no □"],
    ["{ logic: S9, rules: MP }", ["logic"], "There is no logic"],
    ["{ axiomz: [], rules: MP }", ["axiomz"], "Did you mean axioms?"],
    ["{ logic: K }", [], "has no rules"],
    ["{ logic: LIK, extends: OpenLogic }", ["extends"], "not valid in LIK"],
    ["[MP]", [], "Expected logic, axioms and rules"],
  ])("%s is refused at its place", (yaml, path, message) => {
    expect(refusal(() => declare(yaml))).toMatchObject({ path, message: expect.stringContaining(message) });
  });

  test("may not take the name of a logic", () =>
    expect(refusal(() => declare("OpenLogic", "S4")).message).toContain("name no logic"));

  test.each([
    [
      "Book",
      "[]~p -> ~p T; p -> ~[]~p PL 1; p -> <>p Def 2; <>p <-> ~[]~p by definition; <>p -> []~[]~p 5",
      "T; PL 1; Def 2; Def; 5",
    ],
    ["Book", "[](q -> <>p) -> [](q -> ~[]~p) Taut; []~[]~p -> ~[]~p T; []<>p -> <>p ◇ for ¬□¬", "PL; T; Def 2"],
    ["Named", "[]p -> p T; p -> <>p Refl; []p -> <>p HS 2, 1; <>[]p -> <>p RM 1", "Refl; Refl; HS 1, 2; DR3 1"],
    ["Named", "p -> q Hyp; q -> r Hyp; p -> r; p Hyp; r modus ponens 3, 4", "Hyp; Hyp; HS 1, 2; Hyp; R1 3, 4"],
    ["Three", "q -> ~p -> q A1; q -> p | q D1 1; r -> s | r", "A1; D1 1; A1"],
  ])("%s has its own names (%#)", (name, proof, reasons) => {
    const report = checkHilbert(
      proof,
      systems.find((system) => system.name === name),
      {},
      { hypotheses: "marked" },
    );
    expect(report.lines.map(({ reason }) => reason).join("; ")).toBe(reasons);
  });

  test.each([
    ["Book", "[]q -> r T"],
    ["Book", "p -> <>p T"],
    ["Book", "[]p -> [][]p 4"],
    ["Book", "p & q -> p; <>(p & q) -> <>p RM 1"],
    ["Book", "[]p -> p T; [][]q -> []q SUB 1"],
    ["Book", "[]~~p -> ~~p T; []p -> ~~p RE 1"],
    ["Bare", "[](p -> p) -> []p -> []p K; q -> [](p -> p) -> []p -> []p | r PL 1"],
    ["Named", "p -> p; [](p -> p) NEC 1"],
    ["Named", "p -> q Hyp; <>p -> <>q DR3 1"],
    ["Three", "q -> p -> q A2"],
    ["Three", "p | q -> ~p -> q D1"],
  ])("%s lacks the last step of %s", (name, proof) => {
    const { lines } = checkHilbert(
      proof,
      systems.find((system) => system.name === name),
      {},
      { hypotheses: "marked" },
    );
    expect(lines.filter(({ status }) => status === "bad")).toEqual([lines.at(-1)]);
  });
});

describe("an exercise", () => {
  test.each([
    ["Book", "[]p -> <>p"],
    ["Book", "[]p -> [][]p"],
    ["Bare", "<>p -> <>(p | q)"],
    ["More", "[]p & <>q -> <>(p & q)"],
    ["Three", "~p -> p -> q"],
    ["K", "[](p -> q) -> <>p -> <>q"],
    ["OpenLogic KDB5", "[]p -> p"],
    ["Logic2", "<>~p <-> ~[]p"],
    ["Logic2", "[]p, [](p -> q) |= []q"],
    ["Axiomatic", "(p -> q) -> ~q -> ~p"],
    ["Axiomatic CPL", "~p, ~q |= ~(p | q)"],
  ])("in %s gets a proof of %s in that system, and is exported whole", (system, formula) => {
    const exercise = storedExercise(JSON.parse(JSON.stringify(make({ system, formula }))));
    expect(exercise.answer).toContain("; 2. ");
    expect(outcome(exercise, exercise.answer)).toBe(1);
    expect(make(fieldsOf(exercise))).toEqual(exercise);
    const version = new Version(exercise, "ann");
    const [{ proof }] = rulesOf("hilbert").solution(version, {}) as never[];
    expect(proof).toMatchObject({ verdict: "correct", system: { name: expect.stringContaining(system) } });
  });

  test.each([
    [{ system: "Weak", formula: "[]p -> p" }, "answer: No short proof was found in Weak"],
    [
      { system: "Weak", formula: "[]p -> p", answer: "[]p -> p T" },
      "answer: Line 1 of the proof: T is not an axiom of Weak",
    ],
    [{ system: "Weak", formula: "[]p -> p", answer: "p -> p" }, "answer: Your proof ends with p ⊃ p"],
    [{ system: "Bare", formula: "[]p -> p" }, "formula: This is not valid in K"],
    [{ system: "Bok", formula: "p -> p" }, "system: There is no system “Bok”. Did you mean Book?"],
    [{ system: "Book", logic: "K", formula: "p -> p" }, "system: Book is a system for S5, not K"],
    [{ logic: "IPL", formula: "p -> p" }, "add system: Axiomatic"],
    [{ formula: "p |= []p" }, "formula: This is not valid in K"],
    [{ formula: "[]true", lemmas: "[]p -> p" }, "lemmas: □p ⊃ p is not valid in K"],
  ])("that cannot be done is refused (%#)", (fields, message) =>
    expect(refusal(() => make(fields)).message).toContain(message),
  );

  test("says what its system has", () => {
    const question = questionText(
      rulesOf("hilbert").question(new Version(make({ system: "Book", formula: "[]p -> <>p" }))),
    );
    for (const part of ["in Book", "(T) □p ⊃ p", "(Def) ◇A is ¬□¬A", "(RK) from"]) expect(question).toContain(part);
  });

  test("takes its premises as hypotheses, and no others", () => {
    const exercise = make({ system: "Book", formula: "[]p, p -> q |= q" });
    const start = "1. []p Premise; 2. p -> q; 3. []p -> p T;";
    expect(outcome(exercise, `${start} 4. q PL 1, 2, 3`)).toBe(1);
    expect(outcome(exercise, "1. []p -> p T; 2. []p & (p -> q) -> q PL 1")).toBe(1);
    expect(outcome(exercise, "1. q Hyp")).toBe(0);
    expect(outcome(exercise, `${start} 4. [](p -> q) NEC 2; 5. q PL 1, 2, 3`)).toBe(0);
    expect(outcome(exercise, start)).toBe("unreadable");
  });

  test("is done once a line is its formula by definition", () => {
    expect(outcome(make({ system: "Book", formula: "p -> <>p" }), "[]~p -> ~p T; p -> ~[]~p PL 1")).toBe(1);
  });

  describe("with earlier parts", () => {
    const a = make({ system: "Book", formula: "p -> <>p" });
    const b = make({ system: "OpenLogic S5", formula: "<>[]p -> p" }, [a]);
    const c = make({ system: "Book", formula: "[]p, [](p -> q) |= []q" }, [a, b]);
    const d = make({ system: "Book", formula: "[]q -> <>[]q | r" }, [a, b, c]);

    test.each(["(a)", "by part a", "3(a)", "Ex. 2.9a", "Lemma", "(a) with []q for p", ""])(
      "may cite one as %j",
      (words) => {
        expect(outcome(d, `1. []q -> <>[]q ${words}; 2. []q -> <>[]q | r PL 1`)).toBe(1);
      },
    );

    test("may use an argument as a rule, but nothing from another system", () => {
      const end = "9. []q -> <>[]q | r (a), PL";
      expect(outcome(d, `1. []true NEC; ${end}`)).toBe(0);
      expect(outcome(d, `1. true; 2. []true; 3. true -> true | r; 4. [](3); 5. [](true | r) (c) 2, 4; ${end}`)).toBe(1);
      expect(outcome(d, `1. <>[]q -> q (b); ${end}`)).toBe(0);
    });

    test("keeps them when it is exported, and has none if the author says so", () => {
      expect(make(fieldsOf(d))).toEqual(d);
      const alone = make({ system: "Book", formula: "[]q -> <>[]q", lemmas: "none" }, [a]);
      expect(outcome(alone, "[]q -> <>[]q (a)")).toBe(0);
      expect(make(fieldsOf(alone), [a])).toEqual(alone);
    });

    test("may be given the book's lemmas instead", () => {
      const exercise = make({ system: "Bare", formula: "[](p & q) -> []p", lemmas: '{"Th 2.1": "[](A & B) -> []A"}' });
      expect(outcome(exercise, "[](p & q) -> []p by Th2.1")).toBe(1);
    });
  });

  describe("that was stored with no system", () => {
    const { system: _, ...stored } = make({ logic: "K", formula: "[](p -> q) -> <>p -> <>q" }) as never as object & {
      system: unknown;
    };
    const exercise = storedExercise({ ...stored, answer: "1. □(p ⊃ q) ⊃ ◇p ⊃ ◇q [K◇]" });

    test("keeps K◇ and gains no derived rule, also when it is exported", () => {
      expect(outcome(exercise, exercise.answer)).toBe(1);
      expect(outcome(make({ logic: "K", formula: exercise.formula }), exercise.answer)).toBe(0);
      expect(outcome(exercise, `${exercise.answer}; 2. p -> p; 3. []p -> []p RK 2`)).toBe(0);
      expect(make(fieldsOf(exercise))).toEqual(exercise);
    });

    test("has a system that never changes", () => {
      const all = JSON.stringify(HILBERT_LOGICS.toSorted().map(originalSystem));
      expect(createHash("sha256").update(all).digest("hex").slice(0, 16)).toBe("944e0940e14394d8");
    });
  });
});
