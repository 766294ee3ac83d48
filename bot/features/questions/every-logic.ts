import type { Limits } from "../../../prover/base/budget.js";
import { requireLanguage } from "../../../prover/language.js";
import { isListed, type Logic, requires } from "../../../prover/logics/logics.js";
import type { Reading } from "../../../prover/notation/parse.js";
import { block, extend, nestedIn, type Sequent, sequent } from "../../../prover/syntax/sequent.js";
import { teach } from "../../../prover/teach.js";
import type { Verdict } from "../../../prover/verdict.js";
import { explainDifferences } from "../../../render/explain/differences.js";
import { entriesOf, type Verdicts } from "../../../render/explain/verdicts.js";
import { ifEndless } from "../../../render/logics/words.js";
import type { Line } from "../../core/reply.js";
import { listed } from "../../core/text.js";
import { TITLES } from "../evidence/wording.js";

/**
 * A verdict in each logic, within one limit on time. Each gets an equal share of what is left, so that a hard one
 * cannot starve the rest; those that are still unknown then share what the others did not use.
 */
export function teachEach(goal: Sequent, logics: readonly Logic[], limits: Limits): Verdicts {
  const deadline = performance.now() + (limits.timeoutMs ?? Number.POSITIVE_INFINITY);
  const goalIn = (logic: Logic): Sequent => (requires(logic, "discrete") ? classical(goal) : goal);
  for (const logic of logics) requireLanguage(goalIn(logic), logic);
  const verdicts = new Map<Logic, Verdict>(logics.map((logic) => [logic, { verdict: "unknown", reason: "time" }]));
  for (let round = 0; round < 2; round++) {
    const open = logics.filter((logic) => verdicts.get(logic)?.verdict === "unknown");
    for (const [index, logic] of open.entries()) {
      const timeoutMs = (deadline - performance.now()) / (open.length - index);
      verdicts.set(logic, teach(goalIn(logic), logic, { ...limits, timeoutMs }));
    }
  }
  return Object.fromEntries(verdicts);
}

/** Classically a greater world is the same world, so each ⟨⟩ block is part of the sequent around it. */
function classical(goal: Sequent): Sequent {
  const merged = new Map<Sequent, Sequent>();
  for (const part of nestedIn(goal).reverse()) {
    let whole = sequent(part.left, part.right);
    for (const inner of part.blocks) {
      const content = merged.get(inner) ?? inner;
      whole = extend(whole, inner.kind === "imp" ? content : { blocks: [block("modal", content)] });
    }
    merged.set(part, whole);
  }
  return merged.get(goal) ?? goal;
}

export function comparisonLines(reading: Reading, verdicts: Verdicts): Line[] {
  const groups = (["valid", "invalid", "unknown"] as const).flatMap((kind): Line[] => {
    const logics = entriesOf(verdicts).flatMap(([logic, { verdict }]) => (verdict === kind ? logic : []));
    const why = kind === "unknown" ? ": the search did not end within its limits" : "";
    return logics.length > 0 ? [[{ strong: TITLES[kind] }, ` in ${listed(logics)}${why}.`]] : [];
  });
  return [
    [{ strong: "Comparing" }, " ", { code: reading.unicode }],
    ...reading.notes,
    ...groups,
    ...entriesOf(verdicts).flatMap(([logic, { verdict }]) =>
      verdict === "unknown" && !isListed(logic) ? ifEndless(logic) : [],
    ),
    ...explainDifferences(verdicts),
  ];
}
