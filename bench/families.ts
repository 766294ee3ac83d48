/** Families that scale in modal depth and in width, valid and invalid, at n and 10n. */
import { decide } from "../prover/decide.js";
import type { Logic } from "../prover/logics/logics.js";
import { and, atom, box, dia, type Formula, imp, not, or } from "../prover/syntax/formula.js";
import type { Verdict } from "../prover/verdict.js";

const [p, q] = [atom("p"), atom("q")];
const times = (n: number, wrap: (body: Formula) => Formula, core: Formula): Formula =>
  Array.from({ length: n }).reduce<Formula>((body) => wrap(body), core);
const each = (n: number, make: (p: Formula, q: Formula, next: Formula) => Formula): Formula[] =>
  Array.from({ length: n }, (_, i) => make(atom(`p${i}`), atom(`q${i}`), atom(`p${i + 1}`)));
const all = (formulas: Formula[]): Formula => formulas.reduce((a, b) => and(a, b));
const any = (formulas: Formula[]): Formula => formulas.reduce((a, b) => or(a, b));

const FAMILIES: [name: string, logics: Logic[], make: (n: number) => Formula][] = [
  [
    "□ⁿ(p∨q) ⊃ ◇ⁿp ∨ □ⁿq",
    ["LIK", "LIKT", "LIK4", "IK", "FIK", "K"],
    (n) => imp(times(n, box, or(p, q)), or(times(n, dia, p), times(n, box, q))),
  ],
  [
    "(◇ⁿp ⊃ □ⁿq) ⊃ □ⁿ(p⊃q)",
    ["IK", "FIK", "LIK", "LIKT", "K"],
    (n) => imp(imp(times(n, dia, p), times(n, box, q)), times(n, box, imp(p, q))),
  ],
  [
    "□ⁿ(p⊃q) ⊃ ◇ⁿp ⊃ ◇ⁿq",
    ["FIK", "IK", "LIK"],
    (n) => imp(times(n, box, imp(p, q)), imp(times(n, dia, p), times(n, dia, q))),
  ],
  ["¬¬□ⁿp ⊃ □ⁿ¬¬p", ["IK", "LIK"], (n) => imp(not(not(times(n, box, p))), times(n, box, not(not(p))))],
  ["◇ⁿ⊤ ∨ ¬◇ⁿp", ["LIK", "IK"], (n) => or(times(n, dia, imp(p, p)), not(times(n, dia, p)))],
  ["□p ⊃ □ⁿp", ["LIK4", "LIK"], (n) => imp(box(p), times(n, box, p))],
  [
    "□⋁(pᵢ∨qᵢ) ⊃ ⋁◇pᵢ ∨ □⋁qᵢ",
    ["LIK", "IK"],
    (n) => imp(box(any(each(n, or))), or(any(each(n, dia)), box(any(each(n, (_, b) => b))))),
  ],
  [
    "⋀(◇pᵢ ⊃ □qᵢ) ⊃ □⋀(pᵢ⊃qᵢ)",
    ["IK", "LIK"],
    (n) => imp(all(each(n, (a, b) => imp(dia(a), box(b)))), box(all(each(n, imp)))),
  ],
  [
    "⋀□(pᵢ⊃pᵢ₊₁) ⊃ ◇p₀ ⊃ ◇pₙ",
    ["FIK", "LIK"],
    (n) => imp(all(each(n, (a, _, next) => box(imp(a, next)))), imp(dia(atom("p0")), dia(atom(`p${n}`)))),
  ],
  ["⋀◇pᵢ ⊃ ⋁◇(pᵢ∧pᵢ₊₁)", ["LIK", "IK"], (n) => imp(all(each(n, dia)), any(each(n, (a, _, next) => dia(and(a, next)))))],
];
const SIZES = [10, 100, 1000];

/** The steps of a derivation, or the worlds of a countermodel. */
function sizeOf(answer: Verdict): number {
  if (answer.verdict === "unknown") return 0;
  return answer.verdict === "valid" ? answer.derivation.steps : answer.countermodel.model.worlds.length;
}

export async function bench(): Promise<void> {
  console.log(`| Family | Logic | Verdict | ${SIZES.map((n) => `n = ${n}`).join(" | ")} |`);
  for (const [name, logics, make] of FAMILIES) {
    for (const logic of logics) {
      const results = SIZES.map((n) => {
        const formula = make(n);
        const start = performance.now();
        const answer = decide(formula, logic, { timeoutMs: 5000, memoryMb: 1024 });
        return { verdict: answer.verdict, ms: performance.now() - start, size: sizeOf(answer) };
      });
      const cells = results.map(({ verdict, ms, size }) =>
        verdict === "unknown" ? "unknown" : `${ms.toFixed(ms < 10 ? 1 : 0)} ms (${size})`,
      );
      console.log(`| ${name} | ${logic} | ${results[0].verdict} | ${cells.join(" | ")} |`);
    }
  }
}
