import { Budget } from "../../../prover/base/budget.js";
import { checkDerivation } from "../../../prover/check/derivation.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { labelledSearch } from "../../../prover/search/labelled/search.js";
import type { Derivation } from "../../../prover/syntax/derivation.js";
import { goalOf } from "../../render/support.js";

/** Theorems whose derivations have, between them, every rule of a classroom calculus. */
export const EVERY_RULE: [Logic, string][] = [
  ["LIK", "[](p | q) -> <>p | ([](t & q -> r) -> [](t -> r))"],
  ["LIK", "<>true | ~<>true"],
  ["FIK", "~~[]false -> []false"],
  ["IK", "(<><>p -> [][]q) -> [][](p -> q)"],
  ["IPL", "~~(p | ~p) & (p -> p -> p & p)"],
  ["IPL", "p, p -> q |- p -> q & q"],
  ["CPL", "((p -> q) -> p) -> p"],
  ["LIKD", "[]p -> <>p"],
  ["LIKT4", "([]p -> p & [][]p) & (p | <><>p -> <>p)"],
  ["IKB", "(p -> []<>p) & (<>[]p -> p)"],
  ["IK5", "(<>p -> []<>p) & (<>[]p -> []p) & (<><>[]p -> [][]p)"],
  ["S5", "<>[]p -> [][](q -> p)"],
  ["CK", "[]false & <>p -> <>q"],
  ["CK", "false |- <|- [|- p]>"],
  ["CS4", "(p -> <>p) & (<><>p -> <>p) & ([]p -> [][]p)"],
];

/** One more pigeon than holes. */
export function pigeons(holes: number) {
  const range = (count: number) => Array.from({ length: count }, (_, index) => index);
  const housed = range(holes + 1).map(
    (i) =>
      `(${range(holes)
        .map((h) => `p${i}_${h}`)
        .join(" | ")})`,
  );
  const shared = range(holes).flatMap((h) =>
    range(holes + 1).flatMap((i) => range(i).map((j) => `p${i}_${h} & p${j}_${h}`)),
  );
  return `${housed.join(" & ")} -> ${shared.join(" | ")}`;
}

/** A derivation of one (labelled) step. */
export function byLabelledSearch(text: string, logic: Logic) {
  const root = labelledSearch(goalOf(text), logic)(new Budget({ work: 1e6 })) as Derivation;
  const result = checkDerivation(root, goalOf(text), logic);
  if (!result.ok) throw new Error(result.fault.message);
  return result.value;
}
