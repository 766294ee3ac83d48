import type { Budget } from "../../base/budget.js";
import { effectOf } from "../../check/labelled-rules.js";
import type { Formula } from "../../syntax/formula.js";
import type { Claim, Fact, Inference, LabelledProof, LabelledStep, Link } from "../../syntax/labelled.js";
import type { MemoryLimit } from "../memory-limit.js";

/** An inference that was drawn on the branch, and what it took from there. */
export interface Drawn {
  readonly inference: Inference;
  readonly uses: readonly Item[];
}

export interface Entry<F extends Fact = Fact> {
  readonly fact: F;
  /** None if it was assumed. */
  readonly drawn: Drawn | undefined;
}

export interface Label {
  readonly number: number;
  readonly drawn: Drawn | undefined;
  /** How far it is from the goal's worlds. The nearest are attended to first. */
  readonly distance: number;
  readonly claims: Record<Claim["sign"], Map<Formula, Entry<Claim>>>;
  readonly to: Record<Link["relation"], Map<number, Entry<Link>>>;
  readonly from: Record<Link["relation"], Map<number, Entry<Link>>>;
  /** The length of the trail at which another world took over all that it was needed for. */
  retired?: number;
}

export type Item = Entry | Label;

/** Why a branch is contradictory: a proof that takes `needs` from it and nothing else. */
export interface Contradiction {
  readonly needs: Set<Item>;
  readonly step: LabelledStep;
}

const BYTES = { entry: 400, world: 2000, step: 150 } as const;

/** One branch of a labelled proof: facts that inferences only add to, and a trail to take additions back. */
export class Store {
  readonly trail: Item[] = [];
  readonly worlds: Label[] = [];
  private readonly retirements: Label[] = [];

  constructor(
    { worlds, assumptions }: Omit<LabelledProof, "first">,
    readonly budget: Budget,
    readonly memory: MemoryLimit,
  ) {
    while (this.worlds.length < worlds) this.addWorld(0);
    for (const fact of assumptions) this.add(fact);
  }

  find(fact: Fact): Entry | undefined {
    if ("sign" in fact) return this.worlds[fact.world].claims[fact.sign].get(fact.formula);
    return this.worlds[fact.from].to[fact.relation].get(fact.to);
  }

  isLive(world: number): boolean {
    return this.worlds[world].retired === undefined;
  }

  /** The live worlds that a relation leads to from this one, or from which it leads here. */
  related(world: number, relation: Link["relation"], way: "to" | "from" = "to"): number[] {
    const links = this.worlds[world][way][relation];
    this.budget.spend(1 + (links.size >> 2));
    return [...links.keys()].filter((other) => this.isLive(other));
  }

  retire(world: number): void {
    this.worlds[world].retired = this.trail.length;
    this.retirements.push(this.worlds[world]);
  }

  /** Goes on in one case of an inference. The worlds that it introduces must have the next numbers. */
  draw(inference: Inference, distance = 0, which = 0): Drawn {
    const { uses, cases, fresh } = effectOf(inference);
    this.budget.spend(inference.rule === "frame" ? 8 : 3);
    const old = inference.worlds.slice(0, inference.worlds.length - fresh.length).map((world) => this.worlds[world]);
    const drawn = { inference, uses: [...old, ...uses.map((fact) => this.find(fact) as Entry)] };
    for (const _ of fresh) this.addWorld(distance, drawn);
    for (const fact of cases[which] ?? []) this.add(fact, drawn);
    return drawn;
  }

  /** Puts an inference under the contradictions of its cases. It takes over the first one's `needs`. */
  conclude({ inference, uses }: Drawn, cases: readonly Contradiction[] = []): Contradiction {
    const needs = cases[0]?.needs ?? new Set<Item>();
    for (const other of cases.slice(1)) for (const item of other.needs) needs.add(item);
    for (const item of uses) needs.add(item);
    this.budget.spend(2 + (cases.length > 1 ? needs.size >> 2 : 0));
    this.memory.store(BYTES.step);
    return { needs, step: { ...inference, next: cases.map(({ step }) => step) } };
  }

  /** Takes the branch back to its first `length` items, keeping in the proof only the inferences that it needs. */
  unwind(contradiction: Contradiction, length: number): Contradiction {
    let result = contradiction;
    while (this.trail.length > length) {
      const drawn = this.trail[this.trail.length - 1].drawn as Drawn;
      if (this.release(result, drawn)) result = this.conclude(drawn, [result]);
    }
    return result;
  }

  /** Undoes the last inference, and tells whether the contradiction needed anything that it gave. */
  release({ needs }: Contradiction, drawn: Drawn): boolean {
    let needed = false;
    while (this.trail[this.trail.length - 1].drawn === drawn) {
      const item = this.trail.pop() as Item;
      if (needs.delete(item)) needed = true;
      this.remove(item);
    }
    while ((this.retirements.at(-1)?.retired ?? 0) > this.trail.length) {
      (this.retirements.pop() as Label).retired = undefined;
    }
    return needed;
  }

  private add(fact: Fact, drawn?: Drawn): void {
    if (this.find(fact)) return;
    this.memory.work(BYTES.entry);
    if ("sign" in fact) {
      const entry = { fact, drawn };
      this.worlds[fact.world].claims[fact.sign].set(fact.formula, entry);
      this.trail.push(entry);
    } else {
      const entry = { fact, drawn };
      this.worlds[fact.from].to[fact.relation].set(fact.to, entry);
      this.worlds[fact.to].from[fact.relation].set(fact.from, entry);
      this.trail.push(entry);
    }
  }

  private addWorld(distance: number, drawn?: Drawn): void {
    this.budget.spend(8);
    this.memory.work(BYTES.world);
    const links = (): Label["to"] => ({ "≤": new Map(), R: new Map(), "=": new Map() });
    const claims = { "⊩": new Map(), "⊮": new Map(), "sees no": new Map() };
    const world = { number: this.worlds.length, drawn, distance, claims, to: links(), from: links() };
    this.worlds.push(world);
    this.trail.push(world);
  }

  private remove(item: Item): void {
    this.memory.work("fact" in item ? -BYTES.entry : -BYTES.world);
    if (!("fact" in item)) this.worlds.pop();
    else if ("sign" in item.fact) this.worlds[item.fact.world].claims[item.fact.sign].delete(item.fact.formula);
    else {
      const { from, relation, to } = item.fact;
      this.worlds[from].to[relation].delete(to);
      this.worlds[to].from[relation].delete(from);
    }
  }
}
