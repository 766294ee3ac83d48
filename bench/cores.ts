/** Hard propositional cores inside proofs that need modal steps, and confluence too. */
import { decide } from "../prover/decide.js";
import type { Logic } from "../prover/logics/logics.js";
import { parseFormula } from "../prover/notation/parse.js";

const LIMIT_MS = 3000;

const list = (count: number, item: (index: number) => string, joint: string): string =>
  `(${Array.from({ length: count }, (_, index) => item(index)).join(joint)})`;

/** P seats n + 1 pigeons in n holes, and C says that two share one. */
function pigeons(holes: number): Record<string, string> {
  const seated = (pigeon: number): string => list(holes, (hole) => `p${pigeon}_${hole}`, "|");
  const shared = (hole: number): string =>
    list(holes, (last) => list(last + 1, (first) => `p${first}_${hole} & p${last + 1}_${hole}`, "|"), "|");
  return { P: list(holes + 1, seated, "&"), C: list(holes, shared, "|") };
}

/** E chains n atoms by ↔, and F is its reverse. */
function chains(atoms: number): Record<string, string> {
  const names = Array.from({ length: atoms }, (_, index) => `p${index}`);
  const chain = (parts: string[]): string => parts.reduce((left, right) => `(${left} <-> ${right})`);
  return { E: chain(names), F: chain(names.toReversed()) };
}

const CORES = { pigeons: [pigeons, [7, 8]], chains: [chains, [16, 64]] } as const;

const SHAPES: [core: keyof typeof CORES, shape: string, logics: Logic[]][] = [
  ["pigeons", "□(P ⊃ C)", ["IK"]],
  ["pigeons", "(◇P ⊃ □q) ⊃ □(P ⊃ q ∧ C)", ["IK"]],
  ["pigeons", "□(P ∨ q) ⊃ (◇C ⊃ □q) ⊃ □q", ["FIK"]],
  ["pigeons", "□(P ∨ q) ⊃ ◇r ∨ (□(t ∧ C ⊃ r) ∧ □(q ⊃ r) ⊃ □(t ⊃ r))", ["LIK"]],
  ["chains", "◇E ⊃ ◇¬¬F", ["IK", "LIK"]],
  ["chains", "¬¬□E ⊃ □¬¬F", ["IK"]],
  ["chains", "□(E ∨ q) ⊃ ◇q ∨ □¬¬F", ["LIK"]],
];

export function instance(core: keyof typeof CORES, shape: string, n: number): string {
  const parts = CORES[core][0](n);
  return shape.replace(/[PCEF]/g, (name) => parts[name]);
}

export async function bench(): Promise<void> {
  console.log("| Formula | Logic | n | Time (steps) | n | Time (steps) |");
  for (const [core, shape, logics] of SHAPES) {
    for (const logic of logics) {
      const cells = CORES[core][1].map((n) => {
        const formula = parseFormula(instance(core, shape, n));
        const start = performance.now();
        const answer = decide(formula, logic, { timeoutMs: LIMIT_MS });
        const ms = (performance.now() - start).toFixed(0);
        return `${n} | ${answer.verdict === "valid" ? `${ms} ms (${answer.derivation.steps})` : answer.verdict}`;
      });
      console.log(`| ${shape} | ${logic} | ${cells.join(" | ")} |`);
    }
  }
}
