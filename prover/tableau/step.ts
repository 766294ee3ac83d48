/** One use of a tableau's rule, with the labelled inferences by which the kernel will judge it. */
import { effectOf } from "../check/labelled-rules.js";
import { type Fact, type Inference, type LabelledStep, relabelled, renamed } from "../syntax/labelled.js";
import type { Line } from "./tableau.js";

/** A fact that holds on a branch: one that is written, or that follows from some `lines` by steps that go unsaid. */
export interface Known<F extends Fact = Fact> {
  readonly fact: F;
  readonly lines: readonly Line[];
  readonly via: readonly Step[];
}

export interface Step {
  readonly rule: string;
  readonly uses: readonly Known[];
  /** What each branch gains. A step without cases closes its branch. */
  readonly cases: readonly (readonly Fact[])[];
  /** The worlds that it introduces. Until `withWorlds` has named them, they are −1, −2, … */
  readonly fresh: readonly number[];
  /** The labelled proof, given how each case goes on. `spare` gives a new world that the tableau does not show. */
  prove(next: readonly LabelledStep[], fresh: readonly number[], spare: () => number): LabelledStep;
}

export const unnamed = (index: number): number => -1 - index;

const imageIn = (fresh: readonly number[]) => (world: number) => (world < 0 ? fresh[unnamed(world)] : world);

/** The step that is just this inference. */
export function stepOf(rule: string, inference: Inference, uses: readonly Known[]): Step {
  const { cases, fresh } = effectOf(inference);
  return { rule, uses, cases, fresh, prove: (next, worlds) => ({ ...relabelled(inference, imageIn(worlds)), next }) };
}

export function withWorlds(step: Step, fresh: readonly number[]): Step {
  return { ...step, fresh, cases: step.cases.map((facts) => facts.map((fact) => renamed(fact, imageIn(fresh)))) };
}

/** These inferences one after another, and then `last`. */
export function inTurn(inferences: readonly Inference[], last: LabelledStep): LabelledStep {
  return inferences.reduceRight<LabelledStep>((next, inference) => ({ ...inference, next: [next] }), last);
}

export function citesOf({ uses }: Step): Line[] {
  return [...new Set(uses.flatMap(({ lines }) => lines))];
}

/** What a step gives when it goes unsaid. */
export function silently(step: Step, fact: Fact): Known {
  return { fact, lines: citesOf(step), via: [...new Set(step.uses.flatMap(({ via }) => via)), step] };
}

/** The labelled proof of a step, after the unsaid steps that it rests on. */
export function proofOf(step: Step, next: readonly LabelledStep[], spare: () => number): LabelledStep {
  const unsaid = [...new Set(step.uses.flatMap(({ via }) => via))];
  return unsaid.reduceRight((rest, each) => each.prove([rest], [], spare), step.prove(next, step.fresh, spare));
}

/** The step, with each fact that `restate` has a step for replaced by what that step gives. */
export function restated(step: Step, restate: (fact: Fact) => Step | undefined): Step {
  const cases = step.cases.map((facts) => facts.map((fact) => restate(fact)?.cases[0][0] ?? fact));
  const prove: Step["prove"] = (next, fresh, spare) => {
    const carriedOn = step.cases.map((facts, index) =>
      facts.reduce(
        (rest, fact) => restate(renamed(fact, imageIn(fresh)))?.prove([rest], [], spare) ?? rest,
        next[index],
      ),
    );
    return step.prove(carriedOn, fresh, spare);
  };
  return { ...step, cases, prove };
}
