/** Finds short Hilbert proofs, for sample answers. It is not trusted, and it misses some theorems. */
import { Budget, type Limits } from "../../../../prover/base/budget.js";
import { calculusOf, type Givens } from "../../../../prover/hilbert/calculus.js";
import type { HilbertSystem } from "../../../../prover/hilbert/system.js";
import { parseFormula } from "../../../../prover/notation/parse.js";
import { type Formula, imp } from "../../../../prover/syntax/formula.js";
import { proveClassically, termsFor } from "./classical.js";
import { proveByDistribution } from "./distribution.js";
import { type FoundLine, Writer } from "./writer.js";

export type { FoundLine };

const WORK = 5_000_000;
const K_DIAMOND = parseFormula("[](p -> q) -> <>p -> <>q");

export function findProof(
  goal: Formula,
  system: HilbertSystem,
  givens: Givens,
  limits: Limits,
): FoundLine[] | undefined {
  // Lemmas shorten a proof, but they widen the search, which may then run out.
  const withoutLemmas = (): FoundLine[] | undefined => search(goal, system, { ...givens, lemmas: [] }, limits);
  return search(goal, system, givens, limits) ?? (givens.lemmas?.length ? withoutLemmas() : undefined);
}

function search(goal: Formula, system: HilbertSystem, givens: Givens, limits: Limits): FoundLine[] | undefined {
  const calculus = calculusOf(system, givens);
  const { hypotheses } = calculus;
  const theorem = hypotheses.reduceRight((rest, hypothesis) => imp(hypothesis, rest), goal);

  function attempt(prove: (writer: Writer) => number | undefined): FoundLine[] | undefined {
    const writer = new Writer(calculus, new Budget({ ...limits, work: WORK }));
    const lemmas = hypotheses.length > 0 && writer.entails(hypotheses, goal) ? [] : [theorem];
    if (lemmas.length > 0 && !prove(writer)) return undefined;
    for (const hypothesis of hypotheses) writer.write(hypothesis, "Hyp");
    const last = writer.propositional(goal, [...hypotheses, ...lemmas]);
    return last ? [...writer.lines.values()].slice(0, last) : undefined;
  }

  const isClassical = calculus.base === "CPL";
  const distributes = new Writer(calculus, new Budget()).axiomFor(K_DIAMOND)?.role === "axiom";
  const distributed =
    distributes || !isClassical ? attempt((writer) => proveByDistribution(theorem, writer, limits)) : undefined;
  if (distributed || !isClassical) return distributed;
  const [few, more, most] = termsFor(theorem).map(
    (terms) => () => attempt((writer) => proveClassically(theorem, terms, writer)),
  );
  // The terms serve only the modal axioms.
  if (theorem.modalDepth === 0) return few();
  const found = [more(), few()].filter((lines) => lines !== undefined);
  return found.toSorted((a, b) => a.length - b.length)[0] ?? most();
}
