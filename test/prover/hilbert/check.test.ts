import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decide } from "../../../prover/decide.js";
import { AXIOMS } from "../../../prover/hilbert/axioms.js";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii } from "../../../prover/notation/print.js";
import { atom, box, type Formula, imp, substitute } from "../../../prover/syntax/formula.js";
import { formulas } from "../../support/arbitrary.js";
import { damaged, refusal, runs, unlessRefused } from "../notation/support.js";

const reasons = (text: string, logic: Logic = "LIK") => checkHilbert(text, logic).lines.map(({ reason }) => reason);

const [ONE, TWO, THREE, FOUR] = [
  "p & q -> p",
  "[](p & q -> p)",
  "[](p & q -> p) -> [](p & q) -> []p",
  "[](p & q) -> []p",
];
const STYLES = [
  `1. ${ONE} [IPL]; 2. ${TWO} [NEC 1]; 3. ${THREE} [K□]; 4. ${FOUR} [MP 2, 3]`,
  `1. ${ONE} IPL 2. ${TWO} NEC 1 3. ${THREE} K[] 4. ${FOUR} MP 3,2`,
  `1. ${ONE}\r\n2. ${TWO}\r\n\r\n3. ${THREE}\r\n4. ${FOUR}\r\n`,
  `${ONE}; ${TWO}; ${THREE} axiom; ${FOUR} MP`,
  `(1) ⊢ ${ONE} (taut) (2) ⊢ ${TWO} from (1) by necessitation (3) ⊢ ${THREE} (K) (4) ⊢ ${FOUR} 2, 3, modus ponens.`,
  `Proof:\n1) ${ONE}\n  by IPC\n2) ${TWO} -- Nec1\n3) ${THREE} // instance of Kbox with A := p & q\n4) ${FOUR} 2,3\nQED`,
  `\`\`\`\n1\t${ONE}\tAx1\n2\t${TWO}\tRN: 1\n3\t${THREE}\tK_□\n4\t${FOUR}\tM.P. 2–3\n\`\`\``,
  `1 - ${ONE} | IPL\n2 - ${TWO} N 1\n3 - ${THREE} | K[]\n4 - ${FOUR} | MP 2, 3`,
  `| 1 | ${ONE} | IPL |\n| 2 | ${TWO} | NEC 1 |\n| 3 | ${THREE} | K |\n| 4 | ${FOUR} | MP 3 |`,
  String.raw`\begin{align*}
1. & p \land q \to p & \text{IPL} \\
2. & \Box(p \land q \to p) & \text{NEC } 1 \\
3. \Box(p \land q \to p) \to \Box(p \land q) \to \Box p \quad \mathbf{K}_{\Box} \\
4. $\Box(p \land q) \to \Box p$ \quad \text{(MP 2, 3)}
\end{align*}`,
  `1. Tautology: ${ONE}\n2. By Nec from 1: ${TWO}\n3. (K) ${THREE}\n4. ${FOUR} →E 2, 3`,
  `1. ${ONE} (CPL)\n2. ${TWO} (1) × N\n3. [](p & q -> p) ->\n   [](p & q) -> []p K\n4. [](p & q)\n   -> []p MP 2, 3`,
  `• ${ONE} IPL\n• [](p &\n q -> p) NEC\n• ${THREE}\n• ${FOUR} -> E 2, 3`,
  String.raw`\begin{enumerate} \item[1.] $p \land q \to p$ \hfill IPL \item $\Box(p \land q \to p)$ \hfill \textsc{nec}, 1
\item $\Box(p \land q \to p) \to {} \\ &\qquad \Box(p \land q) \to \Box p$ && \text{by K} \item $\Box(p \land q) \to \Box p \tag{MP 2, 3}$`,
];

test.each(STYLES)("reads %j", (text) => {
  const report = checkHilbert(text, "LIK");
  expect(report.lines.map(({ number, reason }) => `${number} ${reason}`)).toEqual([
    "1 IPL",
    "2 NEC 1",
    "3 K□",
    "4 MP 2, 3",
  ]);
  expect(report).toMatchObject({ verdict: "correct", conclusion: parseFormula(FOUR), notes: [] });
});

test.each([
  ["A -> A; B -> B; A & B -> B", ["IPL", "IPL", "IPL"]],
  ["1. E -> E; 2. E ->E; 3. true -> E -> E; 4. true; 5. E -> E 3, 4", ["IPL", "IPL", "IPL", "IPL", "MP 3, 4"]],
  ["1 A -> A; 2 B -> B; 3 (A -> A) -> B -> B IPL", ["IPL", "IPL", "IPL"]],
  ["1. true; 2. p -> p; 3. true & (p -> p) ∧I 1, 2", ["IPL", "IPL", "IPL 1, 2"]],
  [String.raw`p \to p \\ q \lor (p \to p) \tag{IPL 1}`, ["IPL", "IPL 1"]],
])("tells the atoms of %j from its rules", (text, expected) => expect(reasons(text)).toEqual(expected));

test("a logic that the lines name is used, unless another is asked for", () => {
  const proof = "1. ⊢_K p | ~p PL; 2. K ⊢ [](p | ~p) RN 1";
  expect(checkHilbert(proof, undefined)).toMatchObject({ logic: "K", verdict: "correct", notes: [expect.any(String)] });
  expect(checkHilbert(proof, "IK")).toMatchObject({ logic: "IK", verdict: "wrong" });
});

test("says which justifications it inferred", () => {
  const { lines } = checkHilbert(`${ONE} IPL; ${TWO}; ${THREE}; ${FOUR} MP 2, 3`, "LIK");
  expect(lines.map(({ inferred }) => inferred)).toEqual([false, true, true, false]);
});

test("half of T or 4 is the axiom, and 4 is told from a line's number", () => {
  const proof = "(1) []p -> p T (2) p -> <>p T<> (3) <><>p -> <>p (4) (4) []p -> <>p IPL 1-2 (5) []([]p -> <>p) (4)";
  expect(reasons(proof, "LIKT4")).toEqual(["T", "T", "4", "IPL 1, 2", "NEC 4"]);
});

describe("a bad line", () => {
  test.each([
    ["p | ~p IPL", "classical tautology, but not an intuitionistic theorem"],
    ["[](p & q) -> []p IPL", "With A for □(p ∧ q), B for □p, it reads A ⊃ B"],
    ["[]A -> A IPL", "With B for □A"],
    ["[](p|q) -> <>q | []p RV", "A would be both p and q"],
    ["[](p->q) -> []p -> <>q K[]", "◇q in the place of □B"],
    ["~<>false DP", "What does justify it is N."],
    ["<>true", "D is not an axiom of LIK, which has K□, K◇, N, DP, RV. It is one of LIKD."],
    ["p assumption", "no assumptions"],
    ["p -> p; q -> q sub 1", "Axioms are schemas"],
    ["p -> p; []p -> []p RM 1", "derived rule"],
    ["p -> p; []q NEC 1", "which gives □(p ⊃ p)"],
    ["p -> p; []q NEC 2", "only those before it"],
    ["true; true -> p | true; q MP 1, 2", "gives p ∨ ⊤, not this line"],
    ["true; false -> q; q MP 1, 2", "line 2 needs ⊥, but line 1 is ⊤"],
    ["true; p -> true; p MP 1, 2", "never back"],
    ["true; [](p->p) -> []p -> []p; []p -> []q K, MP 1", "one step"],
    ["true; ~<>false; ~<>false | p", "write IPL 2"],
    ["~<>false; []p | ~[]p IPL 1", "classically, but not intuitionistically"],
  ])("%s is explained", (text, explanation) => {
    const { verdict, lines } = checkHilbert(text, "LIK");
    expect(verdict).toBe("wrong");
    expect(lines.filter(({ status }) => status === "bad")).toEqual([lines.at(-1)]);
    expect(lines.at(-1)?.reason).toContain(explanation);
  });

  test("has a countermodel if it is not valid, and does not spoil the lines that use it", () => {
    const report = checkHilbert("1. []p -> p; 2. []([]p -> p) NEC 1", "LIK");
    expect(report.lines.map(({ status }) => status)).toEqual(["bad", "ok"]);
    expect(report).toMatchObject({ verdict: "wrong", firstBad: { verdict: "invalid" } });
    expect(checkHilbert(FOUR, "LIK").firstBad?.verdict).toBe("valid");
  });
});

test("out of budget is unknown, never wrong", () => {
  expect(checkHilbert("~~(p | ~p) IPL", "LIK", { work: 0 }).verdict).toBe("unknown");
  expect(checkHilbert("~~(p | ~p)", "LIK", { work: 0 }).verdict).toBe("unknown");
});

test.each([
  ["", "there is none"],
  ["1. p -> p; 2. p q -> p [IPL]", "Line 2: Expected a connective"],
  ["1. p -> p) IPL", "Line 1: Expected a connective"],
  ["1. p -> p a", "Line 1: Expected a connective"],
  ["1. g -> h -> g; 2. m -> g -> h m", "Line 2: Expected a connective"],
  ["1. A -> B A", "Line 1: Expected a connective"],
  ["1. [](2)", "No earlier line is (2)"],
  ["1. p, q |- p", "one formula"],
  ["1. p -> p\n1. q -> q", "Two lines have the number 1"],
  ["true;".repeat(61), "60 lines"],
  ["true; ".repeat(700), "4,000 characters"],
])("a slip in the writing is an input error (%#)", (text, message) =>
  expect(refusal(() => checkHilbert(text, "LIK")).message).toContain(message),
);

test("a proof that is built forwards is accepted with no justifications", () => {
  const build = (a: Formula, b: Formula, modality: "K□" | "K◇") => {
    const theorem = imp(a, imp(b, a));
    const meanings = new Map<Formula, Formula>([
      [atom("A"), a],
      [atom("B"), imp(b, a)],
    ]);
    const [axiom] = AXIOMS.filter(({ name }) => name === modality).map(({ schema }) => substitute(schema, meanings));
    return [theorem, box(theorem), axiom, axiom.kind === "imp" ? axiom.right : axiom];
  };
  fc.assert(
    fc.property(formulas(2), formulas(2), fc.constantFrom("K□", "K◇"), (a, b, modality) => {
      expect(checkHilbert(build(a, b, modality).map(ascii).join("\n"), "LIK").verdict).toBe("correct");
    }),
    runs(60),
  );
});

test("damaged text never crashes, and every line before the first bad one is valid", () => {
  const pieces = "p q 1 2 3 4 . ; , ( ) [ ] [] <> ~ & | -> MP NEC IPL K T |-".split(" ");
  fc.assert(
    fc.property(damaged(fc.constantFrom(...STYLES), pieces), (text) => {
      for (const { status, formula } of unlessRefused(() => checkHilbert(text, "LIK"))?.lines ?? []) {
        if (status !== "ok") break;
        expect(decide(formula, "LIK").verdict).toBe("valid");
      }
    }),
    runs(400),
  );
});
