import { describe, expect, test } from "vitest";
import { InputError } from "../../../prover/base/errors.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { asciiSequent } from "../../../prover/notation/print.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { judgeTableau } from "../../../prover/tableau/judge.js";
import { looksLikeTableau, readTableau } from "../../../prover/tableau/read.js";

const judge = (logic: string, text: string, goal?: string) =>
  judgeTableau(readTableau(text, logic as Logic), { goal: goal ? asSequent(parseFormula(goal)) : undefined });

const RV = `F w: [](p | q) -> <>p | []q; w <= u; T u: [](p | q); F u: <>p | []q; F u: <>p; F u: []q;
  u R v; F v: q; T v: p | q; F v: p; { T v: p; x } { T v: q; x }`;

const NESTED = `1. F w: (p ∨ q) ∧ (p → r) ∧ (q → r) → r  (assumption)
2. T w: (p ∨ q) ∧ (p → r) ∧ (q → r)  (F→ 1)
3. F w: r  (F→ 1)
4. T w: p ∨ q  (T∧ 2)
5. T w: p → r  (T∧ 2)
6. T w: q → r  (T∧ 2)
- 7. T w: p  (T∨ 4)
  - 8. F w: p  (T→ 5)
    ×  (7, 8)
  - 9. T w: r  (T→ 5)
    ×  (3, 9)
- 10. T w: q  (T∨ 4)
  - 11. T w: r  (T→ 6)
    ×  (3, 11)
  - 12. F w: q  (T→ 6)
    ×  (10, 12)`;

const RIGHT: [name: string, logic: string, text: string, proves?: string][] = [
  ["braces", "LIK", RV],
  ["the same with a greater world for □", "LIK", "F w: [](p -> p); w <= u R v; F v: p -> p; v <= t; T t: p; F t: p; x"],
  [
    "a claim before its pair",
    "K",
    "F w: <>(p & q) -> <>p; T w: <>(p & q); F w: <>p; T v: p & q; w R v; T v: p; F v: p; ×",
  ],
  ["nested bullets", "K", NESTED],
  ["bullets that lost their indentation", "K", NESTED.replace(/^ +/gm, "")],
  ["indentation alone", "K", NESTED.replaceAll("- ", "  ")],
  ["line breaks that became spaces", "K", NESTED.replaceAll("\n", " ")],
  [
    "a code block from Windows",
    "K",
    `\`\`\`text\r\n${NESTED.replaceAll("\n", "\r\n").replaceAll("- ", "• ")}\r\n\`\`\``,
  ],
  ["no numbers, and line breaks that became spaces", "LIK", RV.replace(/;\s+/g, " ")],
  ["commas between lines", "K", "F w: p & q -> q; T w: p & q, F w: q; T w: p and T w: q; x"],
  [
    "reasons that quote lines",
    "K",
    "F w: []p -> []p; T w: []p; F w: []p; w R v; F v: p from F w: []p; T v: p (T w: []p and w R v); x",
  ],
  ["a title and last words", "K", `Tableau for exercise 3:\n${NESTED}\nEvery branch closes, so it is valid.`],
  ["drawn forks", "K", "F p | p -> p\nT p | p\nF p\n├─ T p\n│  ×\n└─ T p\n   ×"],
  ["headings", "K", "F p | p -> p\nT p | p\nF p\nLeft:\nT p\nx\nRight branch:\nT p\nx"],
  ["a dash for each level", "K", NESTED.replaceAll("  - ", "-- ")],
  ["dashes with no space", "K", "F w: p | p -> p; T w: p | p; F w: p\n-T w: p; x\n-T w: p; x"],
  ["braces in a formula", "K", "F w: []{p & q} -> \\Box{p & q}; T w: [](p & q); F w: [](p & q); x"],
  ["words for signs and crosses", "K", "False w: p -> p; True w: p; False w: p; contradiction 2, 3"],
  ["⊥ for the cross", "K", "F, w: p -> p; T, w: p; F, w: p; ⊥"],
  ["a cross and its lines behind", "K", "1. F w: p -> p 2. T w: p 3. F w: p x (2, 3)"],
  ["no spaces", "K", "1.¬(□p→□p)(w)\n2.□p(w)(1)\n3.¬□p(w)(1)\n4.wRv(3)\n5.¬p(v)(3)\n6.p(v)(2,4)\nx"],
  [
    "the signs and shared rows of a printed page",
    "K",
    `1.   1 𝔽 ♢(φ ∨ φ) → ♢φ     Assumption
     2.   1𝕋 ♢(φ ∨ φ)      →𝔽 1
     3.   1𝔽 ♢φ            →𝔽 1
     4.   1.1 𝕋 φ ∨ φ      ♢𝕋 2
     5.   1.1 𝕋 φ    1.1 𝕋 φ     ∨𝕋 4
     6.   1.1 𝔽 φ    1.1 𝔽 φ     ♢𝔽 3; ♢𝔽 3
            ⊗          ⊗`,
  ],
  ["bullets between semicolons", "CPL", "F p | p -> p; T p | p; F p; - T p; x; - T p; x"],
  [
    "no signs, with worlds behind",
    "K",
    `1. ¬(□(p ∧ q) → □p)  (w)  (Ass.)
     2. □(p ∧ q)  (w)  (1)
     3. ¬□p  (w)  (1)
     4. wRv  (3)
     5. ¬p  (v)  (3)
     6. p ∧ q  (v)  (2,4)
     7. p  (v)  (6)
     8. q  (v)  (6)
     x`,
    "|- [](p & q) -> []p",
  ],
  ["double negation without signs", "K", "~(~~p -> p) (w); ~~p (w); ~p (w); x"],
  ["negated parts without signs", "K", "~([]~p -> ~<>p) (w); []~p (w); ~~<>p (w); <>p (w); wRv; p (v); ~p (v); x"],
  [
    "an argument with a negated premise",
    "K",
    "~<>p (w) (Ass.); ~[]~p (w) (Ass.); wRv; ~~p (v); ~p (v); x",
    "~<>p |- []~p",
  ],
  [
    "premises that are not marked",
    "K",
    "T w: []p; T w: <>q; F w: <>p; w R v; T v: q; T v: p; F v: p; x",
    "[]p, <>q |- <>p",
  ],
  [
    "numbered worlds and the duals of □ and ◇",
    "K",
    "¬(□p ⊃ □¬¬p), 0; □p, 0; ¬□¬¬p, 0; ◇¬¬¬p, 0; 0r1; ¬¬¬p, 1; p, 1; ¬p, 1; ×",
  ],
  ["plus and minus in IPL", "IPL", "p ⊐ ⇁⇁p, -0; 0r0; 0r1; p, +1; ⇁⇁p, -1; 1r2; ⇁p, +2; 2r2; p, -2; p, +2; ×"],
  [
    "prefixes with rules behind",
    "K",
    `1. 1 F □(p ∧ q) → □p   Assumption
     2. 1 T □(p ∧ q)   →F 1
     3. 1 F □p   →F 1
     4. 1.1 F p   □F 3
     5. 1.1 T p ∧ q   □T 2
     6. 1.1 T p   ∧T 5
     ⊗`,
  ],
  ["prefixes and the rule T", "KT", "1 F []p -> p; 1 T []p; 1 F p; 1 T p; x"],
  ["prefixes and the rule 4", "S4", "1 ~([]p -> [][]p); 1 []p; 1 ~[][]p; 1.1 ~[]p; 1.1 []p; x"],
  ["prefixes and the rule 4r", "S5", "1 F <>[]p -> []p; 1 T <>[]p; 1 F []p; 1.1 T []p; 1 T []p; x"],
  ["prefixes and the rule B", "KB", "1 F p -> []<>p; 1 T p; 1 F []<>p; 1.1 F <>p; 1 F p; x"],
  ["prefixes and the rule D", "KD", "1 F []p -> <>p; 1 T []p; 1 F <>p; 1 T <>p; x"],
  ["prefixes in IPL", "IPL", "1 F p -> q -> p; 1.1 T p; 1.1 F q -> p; 1.1.1 T q; 1.1.1 F p; x"],
  ["S5 without R", "S5", "F w: <>p -> []<>p; T w: <>p; F w: []<>p; T v: p; F u: <>p; F v: p; x"],
  ["S5 with R", "S5", "F w: <>p -> []<>p; T w: <>p; F w: []<>p; wRv; T v: p; wRu; F u: <>p; uRw; uRv; F v: p; x"],
  ["seriality", "KD", "F w: []p -> <>p; T w: []p; F w: <>p; w R v (Ser.); T v: p; F v: p; x"],
  ["forcing signs and primes", "IK", "w ⊮ □⊤; w ≤ w′; w' R v₁; v_1 ⊮ ⊤; ×"],
  [
    "↔ by truth values",
    "CPL",
    "~((p <-> q) -> (q <-> p)); p <-> q; ~(q <-> p); { p; q; {q; ~p; x} {~q; p; x} } { ~p; ~q; {p; x} {q; x} }",
  ],
  [
    "a split in three",
    "K",
    "F w: p | q | r -> r | q | p; T w: p | q | r; F w: r | q | p; F w: p; F w: q; F w: r; {T w: r; x} {T w: p; x} {T w: q; x}",
  ],
  ["bare line numbers and a cross behind", "CPL", "1 F p -> p\n2 T p\n3 F p x"],
  [
    "columns",
    "K",
    String.raw`
        1. ¬((p ∨ q) → (q ∨ p))  (w)  (Ass.)
        2.      p ∨ q   (w)  (1)
        3.   ¬(q ∨ p)   (w)  (1)
        4.      ¬q      (w)  (3)
               /          \
     5. p  (w)  (2)     6. q  (w)  (2)
     7. ¬p (w)  (3)          x
          x`,
  ],
  [
    "one of two ◇ for the pair, told only by a later line",
    "K",
    "F w: <>q & <>p & []q -> <>(p & q); T w: <>q & <>p & []q; F w: <>(p & q); T w: <>q; T w: <>p; T w: []q; w R v; T v: q; T v: p; F v: p & q; {F v: p; x} {F v: q; x}",
  ],
  [
    "a global ◇ with F in place of N",
    "WK",
    "F w: <>p -> <>p | q; w <= v; T v: <>p; F v: <>p | q; F v: <>p; v <= u; F u: <>p; u R t; T t: p; F t: p; x",
  ],
  [
    "a condition with cases",
    "IPL+linear",
    "F w: (p -> q) | (q -> p); F w: p -> q; F w: q -> p; w <= v; T v: p; F v: q; w <= u; T u: q; F u: p; { v <= u; T u: p; x } { u <= v; x }",
  ],
  [
    "equal worlds",
    "K+functional",
    "F w: <>p -> []p; T w: <>p; F w: []p; w R v; T v: p; w R u; F u: p; v = u; T u: p; x",
  ],
  ["a clash across equal worlds", "K+(x R y => x = y)", "F w: p -> []p; T w: p; F w: []p; w R v; F v: p; w = v; x"],
  [
    "a □ that reaches a successor of an equal world",
    "K+functional",
    "F w: <>[]p -> [][]p; T w: <>[]p; F w: [][]p; w R v; T v: []p; w R u; F u: []p; u R t; F t: p; u = v; T t: p; x",
  ],
];

describe("a typed tableau", () => {
  test.each(RIGHT)("is accepted with %s", (_, logic, text, proves) => {
    const { checked, fault, notes, goal } = judge(logic, text);
    expect([fault, notes]).toEqual([undefined, []]);
    expect(checked?.logic).toBe(logic);
    if (proves) expect(asciiSequent(goal)).toBe(proves);
    expect(looksLikeTableau(text)).toBe(true);
  });

  test.each([
    ["IK", RV, 7, "in IK, F □q needs a greater world"],
    ["IPL", "F w: p | ~p; F w: p; F w: ~p; T w: p; x", 4, "in IPL, F ¬p needs a greater world"],
    ["K", "F w: <>p -> []p; T w: <>p; F w: []p; w R v; T v: p; F v: p; x", 6, "v is not new"],
    ["K", "~(<>p -> p) (w); <>p (w); ~p (w); p (w); x", 4, "w is not new. Line 2, ◇p (w),"],
    ["K", "1 F <>p -> []p; 1 T <>p; 1 F []p; 1.1 T p; 1.1 F p; x", 5, "1.1 is not new"],
    ["K", "F w: []p -> p; T w: []p; F w: p; T w: p; x", 4, "w R w is not on this branch"],
    ["K", "F w: []p -> p; T w: []p; F w: p; w R w; T w: p; x", 4, "need not be reflexive"],
    ["K", "F w: []p -> <>p; T w: []p; F w: <>p; w R v; T v: p; F v: p; x", 4, "nothing at w calls for a new world"],
    ["KT", "1 F []p -> [][]p; 1 T []p; 1 F [][]p; 1.1 F []p; 1.1 T []p; x", 5, "line 2 has it at 1"],
    ["K", "F w: <>p -> <>p | q; T w: <>p; F w: <>p | q; T v: p; x", 4, "also gives w R v"],
    ["K", "F w: p | q -> p; T w: p | q; F w: p; T w: p; x", 4, "splits the branch into { T w: p } { T w: q }"],
    ["K", "F w: p | q -> p; T w: p | q; F w: p; { T w: p; x } { T w: p; x }", 5, "splits the branch into"],
    ["K", "F w: p & q -> p; T w: p & q; F w: p; { T w: p; x } { T w: q }", 4, "does not split the branch"],
    ["K", "F w: p | q; F w: p; T w: q; x", 3, "gives F w: p and F w: q"],
    ["K", "F w: p -> []p; T w: p; F w: []p; w R v; F v: p; x", 5, "T w: p and F v: p are at different worlds"],
    ["IPL", "F w: p | ~p; F w: p; F w: ~p; w <= v; T v: p; F v: p; x", 6, "false at lesser worlds only"],
    ["K", "F w: [](p & q) -> p; T w: p; F w: p; x", 2, "line 1"],
    ["K", "F w: p; T w: q; x", 2, "no line above it has q as a part"],
    ["CK", "F w: ~<>false; w <= v; T v: <>false; v R u; T u: false; x", 5, "a world may force ⊥"],
    ["K", "F w: p | q -> p & q; T w: p | q; F w: p & q; { T w: p; F w: p; x } { T w: q; T w: r; x }", 5, "splits"],
  ])("in %s, %s is wrong at line %i: %s", (logic, text, line, why) => {
    const { checked, fault } = judge(logic, text);
    expect(checked).toBeUndefined();
    expect(fault?.message).toContain(why);
    expect(fault?.line).toBe(line);
    if (/^K|S\d/.test(logic)) expect(fault?.message).not.toMatch(/≤|forc|greater|heredit/);
  });

  test("that is unfinished has no wrong line, and is not accepted", () => {
    for (const text of [
      "F w: p -> p",
      "F w: p -> p; T w: p; F w: p",
      "F w: p | p -> p; T w: p | p; F w: p; {T w: p; x} {T w: p}",
    ]) {
      expect(judge("K", text)).toMatchObject({ fault: undefined });
      expect(judge("K", text).checked).toBeUndefined();
    }
  });

  test("is told of a wrong reason, which does not make it wrong", () => {
    const { checked, notes } = judge("K", "1. F w: p -> p; 2. T w: p (1); 3. F w: p (2); x");
    expect(checked).toBeDefined();
    expect(notes).toEqual(["Line 3 is right, but it comes from line 1."]);
  });

  test("for a set formula may start as an argument, and may assume nothing else", () => {
    const goal = "[]p & <>q -> <>p";
    expect(judge("K", "[]p (w); <>q (w); ~<>p (w); wRv; q (v); p (v); ~p (v); x", goal).checked).toBeDefined();
    expect(judge("K", `F w: ${goal}; T w: p (Ass.); F w: p (Ass.); x`, goal).fault?.line).toBe(2);
    expect(() => judge("K", "F w: p -> p; T w: p; F w: p; x", goal)).toThrow("Start with F w: □p ∧ ◇q ⊃ ◇p");
  });

  test.each([
    ["K", "", "There is no line"],
    ["K", "F w: p -> p; T w: p &; x", "Line 2"],
    ["K", "F w: p -> p; T w: p (q & r); x", "Line 2"],
    ["K", "F p -> p; T p, F p; x", "“F p” looks like another line"],
    ["K", "~(p -> p) (w); p (w) (1) ~p (w) (1); x", "looks like another line"],
    ["K", "F w: p | p -> p; T w: p | p; F w: p; T w: p; x\nThe other branch\nT w: p\nx", "Line 5"],
    ["K", "F w: p -> p; w <= v", "no order of worlds"],
    ["IK", "~(p -> p) (w)", "needs a sign"],
    ["IPL", "F w: []p", "propositional"],
    ["K", "F w: p | p; { F w: p", "no } after it"],
    ["K", "F w: p | p; F w: p }", "no { before it"],
    ["K", "F w: p & p; { x } { F w: p }", "has no line"],
    ["K", "F w: p -> p; T w: p; F w: p; x; T w: p", "comes after the ×"],
    ["K", "F w: p & p; { F w: p } { F w: p }; F w: p", "comes after a split"],
    ["K", "w R v; F v: p", "starts by supposing"],
    ["K", `F w: p; ${"F w: p; ".repeat(700)}`, "600 lines"],
    ["K", `F w: p ${"{ F w: p ".repeat(500)}`, "nest 100 deep"],
  ])("that cannot be read is refused with its cause (%#)", (logic, text, words) => {
    expect(() => judge(logic, text)).toThrow(InputError);
    expect(() => judge(logic, text)).toThrow(words);
  });

  test("is told apart from other answers", () => {
    const others = [
      "w R v; p: v",
      "w0 <= w1; p: w1; x R y",
      "->R; []R; id",
      "1. p -> p IPL; 2. [](p -> p) NEC 1",
      "valid",
      "w: p; w R x",
    ];
    expect(others.filter(looksLikeTableau)).toEqual([]);
  });
});
