/** A checked derivation as a checked labelled proof. */
import { Budget } from "../base/budget.js";
import type { CheckedDerivation } from "../check/derivation.js";
import { type CheckedLabelled, checkLabelled } from "../check/labelled.js";
import { effectOf } from "../check/labelled-rules.js";
import { premisesOf } from "../check/rules.js";
import { type Derivation, stepsOf } from "../syntax/derivation.js";
import {
  type Claim,
  forced,
  type LabelledProof,
  type LabelledStep,
  refutationOf,
  refuted,
  relabelled,
  renamed,
} from "../syntax/labelled.js";
import type { Sequent } from "../syntax/sequent.js";
import { embedded, numbered, type Placed, partsIn } from "./blocks.js";
import { withCasesFirst } from "./cases.js";
import type { Chase } from "./chase.js";
import { withoutDetours } from "./detours.js";
import { infer } from "./infer.js";
import { pruned } from "./prune.js";
import { Writer } from "./writer.js";

/** A shared derivation with more steps than this, written out as a tree, becomes a lemma. */
const LONGEST_REPEATED = 12;

/** Most of what is written for a step is pruned again. */
const WORK_PER_STEP = 400;

/** The same argument, about worlds, without the steps that it does not use. */
export function labelledProof({ root, goal, logic }: CheckedDerivation, budget?: Budget): CheckedLabelled {
  const lemmas = new Map<Derivation, LabelledProof>();
  const chases = new Map<string, Chase>();
  function translated(derivation: Derivation, sequent: Sequent): LabelledProof {
    const writer = new Writer(logic, refutationOf(sequent), chases, budget);
    new Translation(writer, lemmas).run(derivation, numbered(sequent));
    return pruned(writer.proof, logic, budget);
  }
  for (const step of sharedSteps(root)) lemmas.set(step, translated(step, step.conclusion));
  const proof = withCasesFirst(withoutDetours(translated(root, goal), logic, budget), logic, budget);
  const result = checkLabelled(proof, goal, logic, budget);
  if (!result.ok) throw new Error(`The checker rejected a labelled proof: ${result.fault.message}.`);
  return result.value;
}

/** Undefined if the proof has more inferences than `steps`, or is so far past that that it is not worth finishing. */
export function labelledWithin(derivation: CheckedDerivation, steps: number): CheckedLabelled | undefined {
  if (derivation.steps > 10 * steps) return undefined;
  const labelled = new Budget({ work: WORK_PER_STEP * steps }).attempt((budget) => labelledProof(derivation, budget));
  return labelled && labelled.steps <= steps ? labelled : undefined;
}

/** The steps that become lemmas, each before those that use it. */
function sharedSteps(root: Derivation): Derivation[] {
  const steps = stepsOf(root);
  const uses = new Map<Derivation, number>();
  for (const { premises } of steps) for (const premise of premises) uses.set(premise, (uses.get(premise) ?? 0) + 1);
  const lengths = new Map<Derivation, number>();
  return steps.filter((step) => {
    const length = step.premises.reduce((sum, premise) => sum + (lengths.get(premise) ?? 1), 1);
    const shared = (uses.get(step) ?? 0) > 1 && length > LONGEST_REPEATED;
    if (!shared) lengths.set(step, length);
    return shared;
  });
}

class Translation {
  /** What is left to write, the next at the end. */
  private readonly tasks: (() => void)[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly lemmas: ReadonlyMap<Derivation, LabelledProof>,
  ) {}

  run(root: Derivation, goal: Placed): void {
    this.prove(root, goal);
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) task();
  }

  /** Ends the case at hand, in which `wanted` is refuted, by a derivation that gives it. */
  private prove(step: Derivation, wanted: Placed): void {
    const { writer } = this;
    const whole = embedded(step.conclusion, wanted);
    const lemma = this.lemmas.get(step) ?? step.proof;
    if (lemma) {
      const worlds = partsIn(whole).map(({ place }) => place.world);
      for (const fact of lemma.assumptions) writer.establish(renamed(fact, (world) => worlds[world]));
      if (step.proof) this.replay(lemma.first, worlds);
      else writer.write({ rule: "lemma", lemma, worlds });
    } else if (step.rule === "cut") this.cut(step, whole);
    else {
      const premises = premisesOf(step.conclusion, step, writer.logic, true);
      const { place = whole.place, otherwise } = infer(writer, step, whole);
      const tasks = (premises.ok ? premises.value : []).map((sequent, index) => () => {
        if (index > 0) otherwise?.();
        this.prove(step.premises[index], { sequent, place });
      });
      this.tasks.push(...tasks.reverse());
    }
  }

  private replay(step: LabelledStep, worlds: number[]): void {
    for (const world of effectOf(step).fresh) worlds[world] = this.writer.fresh();
    const otherwise = this.writer.write(relabelled(step, (world) => worlds[world]));
    const [first, ...others] = step.next;
    for (const other of others.reverse()) this.tasks.push(() => this.replay(other, worlds), otherwise);
    if (first) this.tasks.push(() => this.replay(first, worlds));
  }

  /** Each premise but the last settles the one formula of it that is open. */
  private cut({ conclusion, premises }: Derivation, { place }: Placed): void {
    const [left, right] = [new Set(conclusion.left), new Set(conclusion.right)];
    const from = (index: number): void => {
      const premise = premises[index];
      const [open]: Claim[] = [
        ...premise.conclusion.left.flatMap((formula) => (left.has(formula) ? [] : [forced(place.world, formula)])),
        ...premise.conclusion.right.flatMap((formula) => (right.has(formula) ? [] : [refuted(place.world, formula)])),
      ];
      if (open) {
        (open.sign === "⊩" ? right : left).add(open.formula);
        this.tasks.push(() => from(index + 1), this.writer.suppose(open));
      }
      this.prove(premise, { sequent: { ...premise.conclusion, blocks: conclusion.blocks }, place });
    };
    from(0);
  }
}
