/** A labelled proof without the steps that nothing uses, which ends each case as soon as it holds a contradiction. */
import type { Budget } from "../base/budget.js";
import { call, type Deep, run } from "../base/deep.js";
import { Trail } from "../base/trail.js";
import { effectOf } from "../check/labelled-rules.js";
import { definitionOf, type Logic } from "../logics/logics.js";
import { bot, top } from "../syntax/formula.js";
import {
  type Claim,
  type Fact,
  forced,
  type Inference,
  keyOf,
  type LabelledProof,
  type LabelledStep,
  type Link,
  refuted,
  relabelled,
} from "../syntax/labelled.js";

/** A step, with the keys of the facts and the numbers of the worlds that it takes from before it. */
interface Pruned {
  readonly step: LabelledStep;
  readonly takes: Set<string | number>;
}

/** Lemmas stay as they are. No two steps of the result introduce the same world, even in different cases. */
export function pruned(proof: LabelledProof, logic: Logic, budget?: Budget): LabelledProof {
  const known = new Trail<string>();
  const images = new Trail<number, number>();
  /** For each world, the pair by which it was first put above another. */
  const footing = new Trail<number, Link>();
  let nextWorld = proof.worlds;

  function learn(facts: readonly Fact[]): Fact[] {
    const news = facts.filter((fact) => !known.has(keyOf(fact)));
    for (const fact of news) {
      known.add(keyOf(fact), true);
      if ("relation" in fact && fact.relation === "≤" && fact.from !== fact.to) footing.add(fact.to, fact);
    }
    return news;
  }

  /** The inferences that end the case, if this claim contradicts what is known at its world or on the way up to it. */
  function ending({ world, sign, formula }: Claim): Inference[] | undefined {
    const at = (rule: "clash" | "botL" | "topR"): Inference => ({ rule, worlds: [world], formula });
    if (sign === "sees no") return undefined;
    if (sign === "⊩") {
      if (formula === bot && !definitionOf(logic).fallible) return [at("botL")];
      return known.has(keyOf(refuted(world, formula))) ? [at("clash")] : undefined;
    }
    if (formula === top) return [at("topR")];
    const inferences = [at("clash")];
    const path = new Set([world]);
    for (const here of path) {
      if (known.has(keyOf(forced(here, formula)))) return inferences.reverse();
      const lower = footing.get(here)?.from;
      if (lower === undefined) break;
      inferences.push({ rule: "up", worlds: [lower, here], formula });
      path.add(lower);
    }
    return undefined;
  }

  function* enter(step: LabelledStep, news: readonly Fact[]): Deep<Pruned> {
    for (const fact of news) {
      const inferences = "sign" in fact ? ending(fact) : undefined;
      if (!inferences) continue;
      let end: Pruned[] = [];
      for (const inference of inferences.toReversed()) end = [joined(inference, end, effectOf(inference).cases)];
      return end[0];
    }
    budget?.spend(4);
    for (const world of effectOf(step).fresh) images.add(world, nextWorld++);
    const inference = relabelled(step, (world) => images.get(world) ?? world);
    const { cases, fresh } = effectOf(inference);
    // A case that does not mention the new worlds may still use them later.
    const settled = fresh.length > 0 ? -1 : cases.findIndex((facts) => facts.every((fact) => known.has(keyOf(fact))));
    if (settled >= 0) return yield* call(enter(step.next[settled], []));
    const sizes = [known.size, images.size, footing.size];
    const results: Pruned[] = [];
    const given: Fact[][] = [];
    for (const [index, facts] of cases.entries()) {
      given.push(learn(facts));
      const result = yield* call(enter(step.next[index], given[index]));
      for (const [place, trail] of [known, images, footing].entries()) trail.undo(sizes[place]);
      if (![...given[index].map(keyOf), ...fresh].some((key) => result.takes.has(key))) return result;
      results.push(result);
    }
    return joined(inference, results, given);
  }

  const { step, takes } = run(enter(proof.first, learn(proof.assumptions)));
  return { worlds: proof.worlds, assumptions: proof.assumptions.filter((fact) => takes.has(keyOf(fact))), first: step };
}

function joined(inference: Inference, cases: readonly Pruned[], given: readonly (readonly Fact[])[]): Pruned {
  const { uses, fresh } = effectOf(inference);
  for (const [index, { takes }] of cases.entries()) for (const fact of given[index]) takes.delete(keyOf(fact));
  const [takes = new Set<string | number>(), ...smaller] = cases
    .map((each) => each.takes)
    .sort((a, b) => b.size - a.size);
  for (const keys of [...smaller, uses.map(keyOf), inference.worlds]) for (const key of keys) takes.add(key);
  for (const world of fresh) takes.delete(world);
  return { step: { ...inference, next: cases.map(({ step }) => step) }, takes };
}
