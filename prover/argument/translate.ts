/** A checked derivation as a checked labelled proof. Each bi-nested rule is a short run of labelled steps. */
import { Budget } from "../budget.js";
import type { CheckedDerivation } from "../check/derivation.js";
import { type CheckedLabelled, checkLabelled } from "../check/labelled.js";
import { effectOf } from "../check/labelled-rules.js";
import { premisesOf } from "../check/rules.js";
import { type Derivation, stepsOf } from "../derivation.js";
import { partsOf, top } from "../formula.js";
import {
  type Claim,
  forced,
  type LabelledProof,
  type LabelledStep,
  link,
  refutationOf,
  refuted,
  relabelled,
  renamed,
} from "../labelled.js";
import { guarantees, type Logic } from "../logics.js";
import type { Sequent } from "../sequent.js";
import { along, copiedBlock, embedded, linksTo, numbered, type Placed, partsIn, placeOf, withBlock } from "./blocks.js";
import { withCasesFirst } from "./cases.js";
import type { Chase } from "./chase.js";
import { withoutDetours } from "./detours.js";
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
  private readonly logic: Logic;

  constructor(
    private readonly writer: Writer,
    private readonly lemmas: ReadonlyMap<Derivation, LabelledProof>,
  ) {
    this.logic = writer.logic;
  }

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
      const premises = premisesOf(step.conclusion, step, this.logic, true);
      const { place = whole.place, otherwise } = this.infer(step, whole);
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
    const [first, second] = step.next;
    if (second) this.tasks.push(() => this.replay(second, worlds), otherwise);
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

  /** Writes one rule's steps, and gives the premises' worlds if they have a new block, or the way to the second premise. */
  private infer(step: Derivation, whole: Placed): { place?: Placed["place"]; otherwise?: () => void } {
    const { writer } = this;
    const { rule, at, principal, into = 0, to = [] } = step;
    const here = along(whole, at)[at.length];
    const x = here.place.world;
    const [main] = principal;
    const [first, second] = main ? partsOf(main) : [];
    const claim = main?.kind === "box" ? forced(x, main) : refuted(x, main);
    const target = here.place.blocks[into]?.world;
    const adding = (block: Placed["place"], path = at) => ({ place: withBlock(whole, path, block) });
    const opened = (
      labelled: "impR" | "boxR" | "diaL" | "diaRGlobal",
      count = 1,
      formula = main,
      world = x,
    ): number[] => {
      const worlds = Array.from({ length: count }, () => writer.fresh());
      writer.apply(labelled, formula, world, ...worlds);
      return worlds;
    };

    switch (rule) {
      case "botL":
        writer.explode(x);
        return {};
      case "topR":
        writer.apply("topR", top, x);
        return {};
      case "id":
      case "idAny":
        for (const fact of [forced(x, main), refuted(x, main)]) writer.establish(fact);
        writer.apply("clash", main, x);
        return {};
      case "andL":
      case "andR":
      case "orL":
      case "orR":
      case "impL":
        return { otherwise: writer.apply(rule, main, x) };
      case "impR":
        return adding(placeOf(opened("impR")[0]));
      case "impRKnown":
        writer.inherit(refuted(opened("impR")[0], second), x);
        return {};
      case "impRClassical": {
        const [y] = opened("impR");
        writer.find([link(x, "≤", y)], [["y", "=", "x"]], { x, y });
        for (const fact of [forced(y, first), refuted(y, second)])
          writer.write({ rule: "equal", worlds: [y, x], fact });
        return {};
      }
      case "boxR": {
        const [y, z] = opened("boxR", 2);
        const seen = writer.demand("DC", x, y, z);
        writer.inherit(refuted(z, first), seen);
        return adding(placeOf(seen));
      }
      case "boxRGlobal": {
        const [y, z] = opened("boxR", 2);
        return adding(placeOf(y, placeOf(z)));
      }
      case "diaL":
        return adding(placeOf(opened("diaL")[0]));
      case "diaRGlobal": {
        const [y] = opened("diaRGlobal");
        writer.inherit(forced(x, principal[1]), y);
        const [z] = opened("diaL", 1, principal[1], y);
        writer.apply("unseen", first, y, z);
        if (guarantees(this.logic, "transitive")) {
          const otherwise = writer.suppose(forced(z, main));
          const [further] = opened("diaL", 1, main, z);
          writer.find([link(y, "R", z), link(z, "R", further)], [["x", "R", "y"]], { x: y, y: further });
          writer.apply("unseen", first, y, further);
          writer.apply("clash", first, further);
          otherwise();
        }
        return adding(placeOf(y, placeOf(z)));
      }
      case "trans":
        for (const formula of principal) writer.inherit(forced(x, formula), target);
        return {};
      case "interForward":
        return adding(copiedBlock(writer, here, step), [...at, into]);
      case "interDown":
      case "interBack":
      case "conf":
      case "lift":
        return adding(copiedBlock(writer, here, step));
      case "D":
        return adding(placeOf(writer.demand("serial", x)));
      case "boxL":
      case "diaR":
        writer.reach(claim, [link(x, "R", target)], target);
        return {};
      case "TBox":
      case "TDia": {
        if (rule === "TBox" || guarantees(this.logic, "FC")) writer.reach(claim, [], x);
        else {
          const [y] = opened("diaRGlobal");
          writer.find([], [["x", "R", "x"]], { x: y });
          writer.apply("unseen", first, y, y);
          writer.inherit(refuted(y, first), x);
        }
        return {};
      }
      case "fourBox":
      case "fourDia":
        writer.carry(claim, [link(x, "R", target)], target);
        return {};
      case "bBox":
      case "bDia": {
        const holder = along(whole, to)[to.length].place.world;
        writer.reach(claim, [link(holder, "R", x)], holder);
        return {};
      }
      case "fiveBox":
      case "fiveDia":
        writer.carry(claim, linksTo(whole, at, to), along(whole, to)[to.length].place.world);
        return {};
      case "cut":
      case "labelled":
        return {};
    }
  }
}
