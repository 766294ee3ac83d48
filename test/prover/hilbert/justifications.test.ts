import { expect, test } from "vitest";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import { claimsIn } from "../../../prover/hilbert/read.js";
import { usualSystem } from "../../../prover/hilbert/shipped.js";
import { ascii } from "../../../prover/notation/print.js";
import { refusal } from "../notation/support.js";

const check = (logic, text) => checkHilbert(text, usualSystem(logic));
const reasons = (logic, text) =>
  check(logic, text)
    .lines.map(({ reason }) => reason)
    .join("; ");

test.each([
  ["K", "1. m -> m | n  Ax 4; 2. [](m -> m | n)  Nec 1", "CPL; NEC 1"],
  ["S4", "1. m -> m | n  Ax 4; 2. m & n -> m  A5; 3. m -> m (4)", "CPL; CPL; CPL"],
  ["KT", "1. m & n -> m  T; 2. []m -> m  T", "CPL; T"],
  ["FIK", "1. <>(m | n) -> <>m | <>n  Cd", "DP"],
  ["LIK", "1. <>(m | n) -> <>m | <>n  Cd; 2. [](m | n) -> <>m | []n CD", "DP; RV"],
  ["S4", "1. <><>c -> <>c  (K4 axiom)", "4"],
  ["IK4", "1. (<>p -> []q) -> [](p -> q) k4; 2. []p -> [][]p K4; 3. ~<>false k5", "FS; 4; N"],
  ["K4", String.raw`1. \Box m \to \Box\Box m  \Ax{4}`, "4"],
  ["KTB4", "1. m -> []<>m  B", "B"],
  ["CS4", "1. []m -> [][]m  □4; 2. m -> <>m ◇T", "4; T"],
  ["WK", "1. <>false -> false  Nd; 2. []~<>false N 1", "N; NEC 1"],
  ["IPL", "1. m -> n -> m  K; 2. (m -> n -> m) -> (m -> n) -> m -> m  S", "IPL; IPL"],
  ["KD", "1. []p -> <>p (axiom 3.2); 2. [](p -> q) -> []p -> []q K[]", "D; K"],
  [
    "K",
    "1. p -> p; 2. q -> q; 3. (p -> p) -> (q -> q) -> true; 4. true MP 1, 2, 3 (twice)",
    "CPL; CPL; CPL; MP 1, 2, 3",
  ],
  ["K", "1. p -> p; 2. [](p -> p); 3. [](p -> p) | q PL", "CPL; NEC 1; CPL 2"],
])("a name has any meaning that fits the line in %s (%#)", (logic, text, expected) => {
  expect(reasons(logic, text)).toBe(expected);
});

test.each([
  ["necessity rule", "necessity rule"],
  ["– G 1", "G 1"],
  ["[foo]", "foo"],
  ["by Proposition 12.3", "by Proposition 12.3"],
  ["(R2, 7)", "R2, 7"],
  ["必然化 1", "必然化 1"],
  ["???", "???"],
  ["FS", "FS"],
  ["(i)", "i"],
  ["g 1", "g 1"],
  ["Lemma 3.1", "Lemma 3.1"],
])("the justification %j is set aside with a note", (words, quoted) => {
  const { verdict, lines, notes } = check("K", `1. m -> m  tautology\n2. [](m -> m)  ${words}`);
  expect([verdict, lines[1].reason, lines[1].inferred]).toEqual(["correct", "NEC 1", true]);
  expect(notes).toEqual([expect.stringContaining(`Line 2: “${quoted}”`)]);
});

test("words that are not understood may stand for any one step, and for no more", () => {
  const start = "1. []p -> p; 2. p -> <>p;";
  expect(reasons("KT", `${start} 3. []p -> <>p Kettenschluss`)).toBe("T; T; CPL 1, 2");
  expect(check("KT", `${start} 3. [][]p -> p Kettenschluss`).verdict).toBe("wrong");
});

test.each([
  "Step Expression Justification\n1 m -> m PL\n2 [](m -> m) Nec 1",
  "| Line | Formula | Reason |\n|:--|---|--:|\n| 1 | m -> m | PL |\n| 2 | [](m -> m) | Gödel's rule on 1 |",
  "| Nr | Formel | Begründung |\n|---|---|---|\n| 1 | m -> m | Tautologie |\n| 2 | [](m -> m) | 1 |",
  "Claim: [](m -> m)\n1. m -> m\nNow we necessitate.\n2. [](m -> m)\nThis completes the proof.",
  "m -> m PL\nNow we apply necessitation.\n[](m -> m) Nec\nDone!",
  "1. An old friend: m -> m\n2. Box rule, 1: [](m -> m)",
  "1. m -> m PL\n2. [](1) Nec 1",
])("headings, remarks and references are read in %j", (text) => {
  const { verdict, lines } = check("K", text);
  expect([verdict, ...lines.map(({ formula }) => ascii(formula))]).toEqual(["correct", "m -> m", "[](m -> m)"]);
});

test("a justification that is supplied uses no hypothesis if it can do without", () => {
  const proof = "1. []p -> p T; 2. p Hyp; 3. []p -> p | q PL; 4. [](3) NEC 3";
  expect(checkHilbert(proof, "KT", {}, { hypotheses: "marked" }).verdict).toBe("correct");
});

test("atoms that are words are not taken for remarks", () => {
  const { lines } = checkHilbert("rain hypothesis\nrain implies Wet Hyp\nWet", "K", {}, { hypotheses: "marked" });
  expect(lines.map(({ reason }) => reason)).toEqual(["Hyp", "Hyp", "MP 1, 2"]);
});

test.each([
  ["1. p -> p; 2. Now apply necessitation", "Line 2: Expected a connective"],
  ["1. p -> p q & r", "Line 1: Expected a connective"],
  ["1. p -> p (q -> r)", "Line 1: Expected a connective"],
  [
    `1. p -> p; ${Array.from({ length: 20 }, (_, at) => `${at + 2}. (${at + 1}) & (${at + 1})`).join("; ")}`,
    "too long",
  ],
])("what may be a slip in a formula is an input error, and no bad line (%#)", (text, message) => {
  expect(refusal(() => check("K", text)).message).toContain(message);
});

test("the claims of a proof are read in any system, with its hypotheses", () => {
  expect(claimsIn("1. p Hyp; 2. p -> ; 3. q premise; 4. p & q x 1").map(ascii)).toEqual([
    "p",
    "q",
    "p & q",
    "p & q -> p & q",
  ]);
});
