import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fits, isProof, sidesOf } from "../../../prover/check/hilbert/proof.js";
import { areInstances, mismatch, unfold } from "../../../prover/check/hilbert/schemas.js";
import { decide } from "../../../prover/decide.js";
import { parseFormula as f } from "../../../prover/notation/parse.js";
import { ascii } from "../../../prover/notation/print.js";
import { formulas } from "../../support/arbitrary.js";
import { runs } from "../notation/support.js";

const schema = (premises, conclusion, local) => ({
  premises: premises.map((each) => f(each)),
  conclusion: f(conclusion),
  local,
});
const [T, MP, NEC] = [schema([], "[]p -> p", true), schema(["A -> B", "A"], "B", true), schema(["A"], "[]A", false)];
const DIAMOND = { defined: f("<>A"), meaning: f("~[]~A") };
const RULES = ["PL", "RK", "RE", "SUB"];

const calculus = (changes = {}) => ({
  base: "CPL" as const,
  schemas: [T, MP, NEC],
  rules: new Set(RULES),
  definitions: [],
  hypotheses: [],
  ...changes,
});

/** A step whose premises are hypotheses. `fits` looks only at their formulas. */
const step = (by, formula, ...from) => ({
  ...(typeof by === "string" ? { by } : by.conclusion ? { by: "schema", schema: by } : by),
  formula: f(formula),
  from: from.map((each) => (typeof each === "string" ? step("hypothesis", each) : each)),
});

function tautology(text, logic: "K" | "CPL" | "KT" = "CPL") {
  const verdict = decide(f(text), logic);
  if (verdict.verdict !== "valid") throw new Error(`${text} is not valid`);
  return { by: "PL", theorem: f(text), derivation: verdict.derivation.root };
}

describe("a schema", () => {
  test.each([
    ["[](q & r) -> q & r", "[]p -> p", true],
    ["[]q -> r", "[]p -> p", false],
    ["<>q -> q", "[]p -> p", false],
    ["p -> q -> p", "C -> rain -> C", true],
    ["p -> q -> q", "C -> rain -> C", false],
    ["q -> p", "p -> q", true],
    ["~p", "A -> true", false],
    ["p -> q", "~A", false],
    ["[]p & []q", "[]A & []A", false],
    ["[]true & []false", "[]true & []true", false],
  ])("has %s as an instance of %s: %s", (formula, of, expected) => {
    expect(!mismatch(f(formula), f(of))).toBe(expected);
  });

  test("says where a formula first departs from it", () => {
    expect(mismatch(f("[]q -> r"), f("[]p -> p"))).toEqual({ wanted: f("p"), found: f("r"), earlier: f("q") });
    expect(mismatch(f("<>q -> <>r"), f("[]p -> []p"))).toEqual({ wanted: f("[]p"), found: f("<>q") });
  });

  test("keeps its letters over several formulas, and needs one formula for each", () => {
    expect(areInstances([f("p"), f("[]p")], [f("A"), f("[]A")])).toBe(true);
    expect(areInstances([f("p"), f("[]q")], [f("A"), f("[]A")])).toBe(false);
    expect(areInstances([f("p"), f("q")], [f("A")])).toBe(false);
    expect(areInstances([f("p")], [])).toBe(false);
  });

  test("is matched at once, however often ↔ doubles it", () => {
    const nested = (atom) => f(`${"(p <-> ".repeat(60)}${atom}${")".repeat(60)}`);
    expect(mismatch(nested("[]r"), nested("q"))).toBeUndefined();
    expect(
      fits(
        { by: "RE", formula: nested("r"), from: [{ formula: nested("q") }, { formula: f("q <-> r") }] } as never,
        calculus(),
      ),
    ).toBe(true);
  });
});

describe("a definition", () => {
  test("is written out at every depth", () => {
    expect(unfold(f("[]<>(p & <>q) | r"), [DIAMOND])).toBe(f("[]~[]~(p & ~[]~q) | r"));
    expect(unfold(f("<>p"), [])).toBe(f("<>p"));
  });

  test("of ⊃ leaves negations alone", () => {
    expect(unfold(f("~(p -> q)"), [{ defined: f("A -> B"), meaning: f("~A | B") }])).toBe(f("~(~p | q)"));
    expect(unfold(f("p | false"), [{ defined: f("A | B"), meaning: f("~A -> B") }])).toBe(f("~p -> false"));
  });

  test.each([
    ["definition", "[]<>p", ["[]~[]~p"]],
    [T, "[]<>p -> ~[]~p", []],
    [MP, "q", ["<>p -> q", "~[]~p"]],
    [tautology("A -> A"), "<>p -> ~[]~p", []],
    ["RK", "[]<>p", ["~[]~p"]],
    ["RE", "<>q", ["~[]~p", "p <-> q"]],
    ["RE", "[]q", ["[]~[]~p", "<>p <-> q"]],
    ["SUB", "<>q", ["~[]~p"]],
    ["hypothesis", "~[]~p", []],
  ])("may be used within a step (%#)", (by, formula, from) => {
    const hypotheses = [f("<>p")];
    expect(fits(step(by, formula, ...from), calculus({ hypotheses, definitions: [DIAMOND] }))).toBe(true);
    expect(fits(step(by, formula, ...from), calculus({ hypotheses }))).toBe(false);
  });
});

describe("a step", () => {
  const RIGHT = [
    [T, "[]<>q -> <>q"],
    [MP, "q", "p -> q", "p"],
    [NEC, "[]p", "p"],
    [tautology("A | ~A"), "[]p | ~[]p"],
    [tautology("A -> B -> A & B"), "[]p & q", "[]p", "q"],
    ["definition", "p", "p"],
    ["SUB", "[]q -> q", "[]p -> p"],
    ["RK", "[]p", "p"],
    ["RK", "[]p -> [](q -> r)", "p -> q -> r"],
    ["RK", "[]p -> []q -> []r", "p -> q -> r"],
    ["RK", "[]p & [](q & s) & []t -> []r", "p & (q & s) & t -> r"],
    ["RE", "[](q | p) -> <>q", "[](p | p) -> <>p", "p <-> q"],
    ["RE", "[]p & <>s", "[]q & <>r", "p <-> q", "r <-> s"],
    ["congruence", "<>(p & r) <-> <>(q & r)", "p <-> q"],
  ];

  test.each(RIGHT)("fits its rule (%#)", (by, formula, ...from) => {
    expect(fits(step(by, formula, ...from), calculus())).toBe(true);
  });

  test.each(RIGHT.filter(([by]) => by !== "definition"))(
    "needs its rule in the calculus (%#)",
    (by, formula, ...from) => {
      const made = step(by, formula, ...from);
      const rules = new Set(RULES.filter((rule) => rule !== (made.by === "congruence" ? "RE" : made.by)));
      expect(fits(made, calculus({ rules, schemas: [T, MP, NEC].filter((each) => each !== by) }))).toBe(false);
    },
  );

  test.each([
    [T, "[]q -> r"],
    [T, "[]q -> q", "p"],
    [MP, "q", "p -> q", "r"],
    [MP, "q", "p -> q"],
    [MP, "p", "p -> q", "q"],
    [NEC, "[]q", "p"],
    ["hypothesis", "p"],
    ["definition", "q", "p"],
    ["definition", "p"],
    ["definition", "p", "p", "q"],
    [tautology("A | ~A"), "[]p | []~p"],
    [tautology("A -> B -> A"), "q", "p", "q"],
    [{ ...tautology("A -> A"), theorem: f("A -> B") }, "p -> q"],
    [tautology("[]A -> []A", "K"), "[]p -> []p"],
    [tautology("[]A -> A", "KT"), "[]p -> p"],
    ["SUB", "[]q -> r", "[]p -> p"],
    ["SUB", "[]p -> p", "[]~q -> ~q"],
    ["SUB", "p"],
    ["RK", "[]p"],
    ["RK", "[]p", "p", "q"],
    ["RK", "[]q", "p"],
    ["RK", "p -> q", "p -> q"],
    ["RK", "p -> []q", "p -> q"],
    ["RK", "[]p -> q", "p -> q"],
    ["RK", "<>p -> <>q", "p -> q"],
    ["RK", "[]p | []q", "p | q"],
    ["RK", "[]p -> []q | []r", "p -> q | r"],
    ["RK", "[]p & []q", "p -> q"],
    ["RK", "([]p -> []q) -> []r", "(p -> q) -> r"],
    ["RK", "([]p -> []q) & []s -> []r", "(p -> q) & s -> r"],
    ["RK", "[]p & ([]q -> []s) -> []r", "p & (q -> s) -> r"],
    ["RK", "([]p & []q -> []s) -> []r", "(p & q -> s) -> r"],
    ["RE", "p"],
    ["RE", "[]q", "[]p"],
    ["RE", "[]q", "[]p", "p -> q"],
    ["RE", "[]q", "[]p", "p <-> r"],
    ["RE", "<>q", "[]p", "p <-> q"],
    ["RE", "[]q & s", "[]p & r", "p <-> q"],
    ["RE", "true", "false"],
    ["RE", "q <-> q", "p <-> q"],
    ["congruence", "[]p <-> []p"],
    ["congruence", "[]p <-> []r", "p <-> q"],
    ["congruence", "([]p -> []q) & r", "p <-> q"],
    ["congruence", "[]p -> []q", "p <-> q"],
  ])("is refused if it departs from its rule (%#)", (by, formula, ...from) => {
    expect(fits(step(by, formula, ...from), calculus())).toBe(false);
  });

  test("of TAUT has no premises, and one of IPL is not classical", () => {
    const rules = new Set(["TAUT"]);
    expect(fits(step(tautology("A -> A"), "p -> p"), calculus({ rules }))).toBe(true);
    expect(fits(step(tautology("A -> A"), "p", "p"), calculus({ rules }))).toBe(false);
    expect(fits(step(tautology("A | ~A"), "p | ~p"), calculus({ base: "IPL" }))).toBe(false);
  });

  test("has sides only if it is an equivalence", () => {
    expect(sidesOf(f("p <-> q"))).toEqual([f("p"), f("q")]);
    for (const other of ["p", "p & q", "(p -> q) & (p -> q)", "(p -> q) | (q -> p)"])
      expect(sidesOf(f(other))).toBeUndefined();
  });
});

describe("a proof", () => {
  const given = calculus({ hypotheses: [f("p"), f("p <-> q")] });
  const [p, equivalence, axiom] = [step("hypothesis", "p"), step("hypothesis", "p <-> q"), step(T, "[]p -> p")];
  const theorem = step(tautology("A <-> ~~A"), "p <-> ~~p");
  const mixed = step(tautology("A -> B -> B"), "p", axiom, p);
  const start = [p, equivalence, axiom, theorem, mixed];

  test("uses each step only after it", () => {
    const boxed = step(NEC, "[]([]p -> p)", axiom);
    expect(isProof([axiom, boxed], given)).toBe(true);
    expect(isProof([boxed, axiom], given)).toBe(false);
    const [circle, half] = [step("definition", "q"), step(MP, "p", axiom, "[]p")];
    circle.from.push(circle);
    expect(isProof([circle], given)).toBe(false);
    expect(isProof([axiom, half], given)).toBe(false);
  });

  test("has no step that does not fit", () => expect(isProof([axiom, step(T, "[]p -> q")], given)).toBe(false));

  test.each([
    [step(tautology("A -> ~~A"), "~~p", p), true],
    [step("definition", "p", p), true],
    [step("RE", "~~p", p, theorem), true],
    [step("RK", "[][]p -> []p", axiom), true],
    [step(NEC, "[]p", p), false],
    [step(NEC, "[]p", mixed), false],
    [step("RK", "[]p", p), false],
    [step("SUB", "q", p), false],
    [step("RE", "[]q -> p", axiom, equivalence), false],
    [step("RE", "[]q -> ~~p", axiom, theorem, equivalence), false],
    [step("congruence", "[]p <-> []q", equivalence), false],
  ])("takes hypotheses only through rules that keep truth at a world (%#)", (last, expected) => {
    expect(fits(last, given)).toBe(true);
    expect(isProof([...start, last], given)).toBe(expected);
  });

  test("may box what follows from theorems", () => {
    const once = step(NEC, "[]([]p -> p)", axiom);
    expect(isProof([axiom, once, step(NEC, "[][]([]p -> p)", once)], given)).toBe(true);
  });

  test("may use MP on a hypothesis", () => {
    const major = step(tautology("A -> ~~A"), "p -> ~~p");
    expect(isProof([p, major, step(MP, "~~p", major, p)], given)).toBe(true);
  });
});

test("a premise that RK takes to a conclusion implies it when it is boxed, even in CK", () => {
  const boxSome = (formula, choices) => {
    const inside = "left" in formula && choices.pop();
    const sign = { and: "&", or: "|", imp: "->" }[formula.kind];
    return inside
      ? `(${boxSome(formula.left, choices)} ${sign} ${boxSome(formula.right, choices)})`
      : `[](${ascii(formula)})`;
  };
  fc.assert(
    fc.property(formulas(3), fc.array(fc.constantFrom(true, true, false), { minLength: 6 }), (premise, choices) => {
      const conclusion = boxSome(premise, [...choices]);
      if (!fits(step("RK", conclusion, ascii(premise)), calculus())) return;
      expect(decide(f(`[](${ascii(premise)}) -> ${conclusion}`), "CK").verdict).toBe("valid");
    }),
    runs(100),
  );
});
