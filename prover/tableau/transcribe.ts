/** Follows a labelled proof, and writes down what each inference adds, as the lines of a tableau. */
import type { Budget } from "../base/budget.js";
import { effectOf } from "../check/labelled-rules.js";
import type { Logic } from "../logics/logics.js";
import { bot } from "../syntax/formula.js";
import { type Fact, type LabelledProof, type LabelledStep, relabelled, renamed } from "../syntax/labelled.js";
import type { Sequent } from "../syntax/sequent.js";
import { asEquality, Branch } from "./branch.js";
import { assumptionsOf } from "./opening.js";
import { closings, worthWriting } from "./rules.js";
import { unnamed } from "./step.js";

/** Lines that have no reasons yet. Every branch is meant to close. */
export interface Sketch {
  readonly facts: readonly Fact[];
  readonly branches: readonly Sketch[];
}

export class Transcriber {
  private worlds = 0;

  constructor(
    private readonly goal: Sequent,
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {}

  tree({ first, worlds }: LabelledProof): Sketch & { assumed: number } {
    const branch = new Branch(this.logic, this.budget);
    const images = new Map(Array.from({ length: worlds }, (_, world) => [world, world]));
    this.worlds = worlds;
    const supposed = assumptionsOf(this.goal, this.logic);
    for (const fact of branch.traits.classical ? supposed : []) {
      if (!("sign" in fact) && fact.relation === "≤") images.set(fact.to, images.get(fact.from) as number);
    }
    branch.addWorld(0);
    const facts = supposed
      .map((fact) => renamed(fact, (world) => images.get(world) as number))
      .filter((fact) => !branch.find(fact) && this.learn(branch, fact));
    const rest = this.follow(first, images, branch);
    return { facts: [...facts, ...rest.facts], branches: rest.branches, assumed: facts.length };
  }

  private learn(branch: Branch, fact: Fact): true {
    branch.learn({ fact, lines: [], via: [] });
    return true;
  }

  private follow(start: LabelledStep, outer: ReadonlyMap<number, number>, branch: Branch): Sketch {
    const { classical, localBox, fallible } = branch.traits;
    const facts: Fact[] = [];
    let images = new Map(outer);
    const image = (world: number): number => images.get(world) as number;
    /** The new facts of a case. They are learned, and those that say something are returned. */
    const add = (gained: readonly Fact[], on: Branch): Fact[] => {
      const news = gained.filter((fact) => !on.find(fact));
      for (const fact of news) this.learn(on, fact);
      return worthWriting(news, on);
    };
    for (let step = start; closings(branch).length === 0; ) {
      this.budget.spend(20);
      if (step.rule === "lemma") {
        images = new Map(step.worlds.map((world, index) => [index, image(world)]));
        step = step.lemma.first;
        continue;
      }
      // Where the tableau's rule needs no greater world, the world at hand takes its part.
      const stays = (step.rule === "impR" && classical) || (step.rule === "boxR" && localBox);
      const fresh = effectOf(step).fresh.slice(stays ? 1 : 0);
      if (stays) images.set(step.worlds[1], image(step.worlds[0]));
      for (const [index, world] of fresh.entries()) images.set(world, unnamed(index));
      const casesNow = (): Fact[][] =>
        effectOf(relabelled(step, image)).cases.map((gained) =>
          gained.map((fact) => (classical && asEquality(fact)?.cases[0][0]) || fact),
        );
      const witnesses = casesNow().map((gained) =>
        branch.witnesses(gained.filter((fact) => !("sign" in fact) || worthWriting([fact], branch).length > 0)),
      );
      const settled = witnesses.findIndex(Boolean);
      for (const [index, world] of fresh.entries())
        images.set(world, settled < 0 ? this.worlds++ : (witnesses[settled]?.[index] ?? 0));
      const cases = casesNow();
      if (cases.length === 0) break;
      const isNegation = step.rule === "impL" && step.formula.kind === "imp" && step.formula.right === bot && !fallible;
      if (settled >= 0 || cases.length === 1 || isNegation) {
        if (settled < 0) facts.push(...add(cases[0], branch));
        step = step.next[Math.max(0, settled)];
        continue;
      }
      const branches = cases.map((gained, index) => {
        const fork = branch.fork();
        const own = add(gained, fork);
        const rest = this.follow(step.next[index], images, fork);
        return { facts: [...own, ...rest.facts], branches: rest.branches };
      });
      return { facts, branches };
    }
    return { facts, branches: [] };
  }
}
