/** Proofs of our own, set out as each shipped system's book would print them. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decide } from "../../../prover/decide.js";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import { originalSystem, SHIPPED, systemNamed, usualSystem } from "../../../prover/hilbert/shipped.js";
import { ALL_LOGICS } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { show } from "../../../prover/notation/print.js";
import { sequent } from "../../../prover/syntax/sequent.js";
import { damaged, refusal, runs, unlessRefused } from "../notation/support.js";

const check = (system, text) => checkHilbert(text, systemNamed(system), {}, { hypotheses: "marked" });

const PROOFS = [
  [
    "OpenLogic K",
    `1. K ⊢ ¬(φ ∨ χ) → ¬(φ ∧ χ) taut
     2. K ⊢ □¬(φ ∨ χ) → □¬(φ ∧ χ) rk, 1
     3. K ⊢ ¬□¬(φ ∧ χ) → ¬□¬(φ ∨ χ) pl, 2
     4. K ⊢ ♢(φ ∧ χ) → ♢(φ ∨ χ) ♢ for ¬□¬.`,
    "PL; RK 1; PL 2; RE 3",
  ],
  [
    "OpenLogic K",
    String.raw`\begin{derivation}
      1. & $\Log{K} \Proves \lnot p \lif \lnot (p \land q)$ & \PL \\
      2. & $\Log{K} \Proves \Box\lnot p \lif \Box\lnot (p \land q)$ & \RK\\
      3. & $\Log{K} \Proves \lnot\Diamond p \lif \lnot\Diamond (p \land q)$ &
        $\lnot\Diamond$ for $\Box\lnot$\\
      4. & $\Log{K} \Proves \lnot\Diamond q \lif \lnot\Diamond (p \land q)$ & similarly\\
      5. & $\Log{K} \Proves \Diamond (p \land q) \lif (\Diamond p \land \Diamond q)$ & \PL, 3, 4.
    \end{derivation}`,
    "PL; RK 1; RE 2; similarly to 3; PL 3, 4",
  ],
  [
    "OpenLogic K",
    `1. K ⊢ ♢¬¬p ↔ ¬□¬¬¬p dual
     2. K ⊢ ♢¬¬p → ¬□¬¬¬p pl, 1
     3. K ⊢ ♢¬¬p → ¬□¬p p for ¬¬p
     4. K ⊢ ♢¬¬p → ♢¬¬p ♢¬ for ¬□`,
    "Dual; PL 1; RE 2; RE 2, 1",
  ],
  [
    "OpenLogic KT4",
    String.raw`1. & $\Log{KT4} \Proves \Diamond\Diamond p \lif \Diamond p$ & $\Ax{4_\Diamond}$ \\
      2. & $\Log{KT4} \Proves \Box\Diamond\Diamond p \lif \Diamond\Diamond p$ & \Ax{T}
        with $\Diamond\Diamond p$ for $p$ \\
      3. & $\Log{KT4} \Proves \Box q \lif \Box\Box q$ & \Ax{4} with
        $q$ for $p$\\
      4. & $\Log{KT4} \Proves \Box\Diamond\Diamond p \lif \Diamond p$ & \PL, 2, 1.`,
    "4◇; T; 4; PL 2, 1",
  ],
  [
    "Logic2",
    `1. □¬□p → ¬□p (T)
     2. ¬♢□p ↔ □¬□p (Dual)
     3. ♢□p → □♢□p (5)
     4. □p → □♢□p (1, 2, 3, CPL)
     5. □(□p → □♢□p) (4, Nec)`,
    "T; Dual; 5; CPL 1, 2, 3; Nec 4",
  ],
  [
    "Logic2",
    String.raw`\begin{alignat*}{2}
      1.\quad& \Box q \to \Box\Box q &\quad& \text{(4)}\\
      2.\quad& \Box\neg q \to \neg q &\quad& \text{(\pr{T})}\\
      3.\quad& q \to \Diamond q &\quad& \text{(2, Dual, Prop.\ Logic)}
    \end{alignat*}`,
    "4; T; Dual, CPL 2",
  ],
  [
    "Axiomatic",
    `1. φ ∧ χ Hyp
     2. (φ ∧ χ) → χ Ax 2
     3. χ 1, 2, mp
     4. χ → (ρ ∨ χ) ∨2
     5. ρ ∨ χ 3, 4, mp
     6. ρ → ρ ∨ χ (4)
     7. φ → ρ ∨ χ K, MP 5`,
    "Hyp; And2; MP 1, 2; Or2; MP 3, 4; Or1; K, MP 5",
  ],
  [
    "K",
    `1. p <-> ~~p PL; 2. <>p <-> <>~~p 1, RE; 3. p -> p | q PL; 4. <>p -> <>(p | q) 3, RM◇; 5. <>r -> <>(r | q) (4)[r/p]
     6. p & q -> q & p PL; 7. []p & []q -> [](q & p) 6, RK`,
    "CPL; RE 1; CPL; RM 3; SUB 4; CPL; RK 6",
  ],
];

test.each(PROOFS)("a proof in %s passes as printed (%#)", (system, text, reasons) => {
  const report = check(system, text);
  expect(report.lines.map(({ reason }) => reason).join("; ")).toBe(reasons);
  expect(report.verdict).toBe("correct");
  const stored = report.lines.map(({ number, formula, reason }) => `${number}. ${show(formula)} [${reason}]`);
  expect(check(system, stored.join("; "))).toMatchObject({ verdict: "correct", notes: [] });
});

test.each([
  ["K", "[](m -> n) -> <>m -> <>n", "K◇ is not an axiom of K"],
  ["S5", "m -> []<>m B", "B is not an axiom of S5, which has K, Dual, T, 5."],
  ["K", "[]p -> p T", "It is one of KT."],
  ["KT", "[]q -> r T", "T is □A ⊃ A, and here A would be both q and r."],
  ["OpenLogic", "p -> q -> p; <>p -> <>(q -> p) RM 1", "RK goes from"],
  ["OpenLogic KT", "p -> <>p T; []p -> <>p", "no rule of OpenLogic KT"],
  ["Logic2", "p & q -> p; [](p & q) -> []p RK 1", "That derived rule is not in Logic2 S5"],
  ["Logic2", "p & q -> p; [](p & q) -> []p by a rule of my own", "was not understood"],
  ["Logic2", "<>p <-> ~[]~p Dual", "Dual is ¬◇A ↔ □¬A"],
  ["Logic2", "p -> <>p T", "T in another form"],
  ["Axiomatic", "p -> p Taut", "Not every tautology is an axiom"],
  ["Axiomatic", "p & q Hyp; p ∧E 1", "A propositional step is not a rule"],
  ["Axiomatic", "~~p -> p DNE", "DNE is not an axiom of Axiomatic IPL"],
  ["K", "[](p & q) -> [](p & q); [](p & q) -> []p & []q RE 1", "prove the equivalence first"],
  ["K", "p & q -> p; [](p & q) -> []p RK 1; []p -> []q similarly", "Write the steps out"],
  ["K", "p Hyp; []p Nec 1", "line 1 is a hypothesis"],
  ["K", "p Hyp; p | q PL 1; [](p | q)", "line 2 rests on the hypothesis p"],
  ["K", "p Hyp; q SUB 1", "theorems alone"],
  ["K", "p -> q Hyp; []p -> []q RK 1", "theorems alone"],
  ["K", "p <-> q Hyp; []p Hyp; []q RE 1, 2", "theorems alone"],
  ["K", "p Hyp; p | q PL 1; q | p similarly; q similarly", "Write the steps out"],
])("%s refuses the last line of %s", (system, text, why) => {
  const { lines } = check(system, text);
  expect(lines.filter(({ status }) => status !== "ok")).toEqual([lines.at(-1)]);
  expect(lines.at(-1)?.reason).toContain(why);
});

test("one who discharges assumptions is not told to substitute in them", () => {
  const { lines } = check("K", "1. p Hyp; 2. p -> q Hyp; 3. q MP 1, 2; 4. (p -> q) -> q DT 2-3");
  expect(lines.map(({ assumed }) => assumed === true)).toEqual([true, true, false, false]);
  expect(lines.map(({ reason }) => reason).join(" ")).not.toContain("SUB");
});

test("in a damaged proof, each line before the first bad one follows from the hypotheses", () => {
  const pieces = "p q φ 1 2 3 4 . ; , ( ) [] <> ~ & -> <-> for RK RE SUB Hyp Nec similarly T Dual".split(" ");
  const proofs = fc
    .constantFrom(...PROOFS)
    .chain(([system, text]) => fc.tuple(fc.constant(system), damaged(fc.constant(text), pieces)));
  fc.assert(
    fc.property(proofs, ([system, text]) => {
      const report = unlessRefused(() => check(system, text));
      for (const { status, formula } of report?.lines ?? []) {
        if (!report || status !== "ok") break;
        expect(decide(sequent([...report.hypotheses], [formula]), report.logic).verdict).toBe("valid");
      }
    }),
    runs(150),
  );
});

describe("the shipped systems", () => {
  test.each(SHIPPED)("$name has only valid axioms, in every logic that it serves", ({ name, fits }) => {
    for (const logic of ALL_LOGICS.filter(fits)) {
      for (const { schema } of systemNamed(name, logic).axioms) {
        expect(decide(parseFormula(schema), logic).verdict, `${schema} in ${logic}`).toBe("valid");
      }
    }
  });

  test.each([
    [usualSystem("ktb4"), "KTB4: K Dual T B 4"],
    [usualSystem("KT5"), "S5: K Dual T 5"],
    [systemNamed("open logic", "S5"), "OpenLogic S5: K Dual T B 4 T◇ B◇ 4◇"],
    [systemNamed("Schwarz"), "Logic2 S5: Dual K T 4 5"],
    [systemNamed("Logic2", undefined, [], "KD"), "Logic2 KD: Dual K D"],
    [originalSystem("S5"), "Original S5: K□ K◇ Dual T 5"],
  ])("have the axioms that their names say (%#)", (system, expected) => {
    expect(`${system.name}: ${[...new Set(system.axioms.map(({ name }) => name))].join(" ")}`).toBe(expected);
    expect(systemNamed(system.name)).toEqual(system);
  });

  test.each([
    [() => systemNamed("OpenLogik"), "Did you mean OpenLogic?"],
    [() => systemNamed("OpenLogic", "LIK"), "serves K and its extensions"],
    [() => systemNamed("Logic2 S4", "K"), "is a system for S4, not K"],
  ])("say why a name will not do (%#)", (find, message) => expect(refusal(find).message).toContain(message));
});
