/** Writes a labelled proof one case at a time, and knows the routine runs of steps that move a formula between worlds. */
import type { Budget } from "../base/budget.js";
import { Trail } from "../base/trail.js";
import { effectOf } from "../check/labelled-rules.js";
import { type Condition, conditionOf, type Pair, variablesOf } from "../logics/conditions.js";
import { definitionOf, type Logic, requires } from "../logics/logics.js";
import { bot, type Formula, type Modal } from "../syntax/formula.js";
import {
  type Claim,
  type Fact,
  type FormulaRule,
  forced,
  type Inference,
  keyOf,
  type LabelledProof,
  type LabelledStep,
  type Link,
  link,
  refuted,
  relabelled,
  renamed,
  worldsOf,
} from "../syntax/labelled.js";
import { type Chase, chase, linksAt, type Places } from "./chase.js";

/**
 * A forced □A or refuted ◇A that a rule such as (4□) has carried along some pairs. It is not written down: each use goes
 * back to the source, so that the proof says "w R u by transitivity" where the derivation says "v ⊩ □A".
 */
interface Carried {
  readonly source: Claim;
  readonly links: readonly Link[];
}

/** How z must lie from x, for □A at x or ◇A at x to decide A at z. */
const REACH: Readonly<Record<Modal["kind"], readonly Pair[]>> = {
  box: [
    ["x", "≤", "x′"],
    ["x′", "R", "y"],
    ["y", "≤", "z"],
  ],
  dia: [
    ["x", "R", "y"],
    ["z", "≤", "y"],
  ],
};

export class Writer {
  private readonly known = new Trail<string, Fact>();
  private readonly carried = new Trail<string, Carried>();
  private readonly start: LabelledStep[] = [];
  private slot = { next: this.start, index: 0 };
  private nextWorld: number;

  /** @param chases Shared by the writers of one logic. */
  constructor(
    readonly logic: Logic,
    private readonly supposed: Omit<LabelledProof, "first">,
    private readonly chases: Map<string, Chase>,
    private readonly budget?: Budget,
  ) {
    this.nextWorld = supposed.worlds;
    for (const fact of supposed.assumptions) this.known.add(keyOf(fact), fact);
  }

  get proof(): LabelledProof {
    return { ...this.supposed, first: this.start[0] };
  }

  fresh(): number {
    return this.nextWorld++;
  }

  /** Goes on in one case, and returns the way to go on in the next each time that one has ended. */
  write(inference: Inference, first = 0): () => void {
    this.budget?.spend(4);
    const { cases } = effectOf(inference);
    const next: LabelledStep[] = [];
    const sizes = [this.known.size, this.carried.size];
    const enter = (index: number): void => {
      this.known.undo(sizes[0]);
      this.carried.undo(sizes[1]);
      for (const fact of cases[index] ?? []) this.known.add(keyOf(fact), fact);
      this.slot = { next, index };
    };
    this.slot.next[this.slot.index] = { ...inference, next };
    enter(first);
    let current = first;
    return () => enter(++current % cases.length);
  }

  /** A cut, which goes on in the case of this claim. */
  suppose({ world, sign, formula }: Claim): () => void {
    return this.write({ rule: "cut", formula, worlds: [world] }, sign === "⊩" ? 0 : 1);
  }

  apply(rule: FormulaRule, formula: Formula, ...worlds: number[]): () => void {
    return this.write({ rule, formula, worlds });
  }

  /** The world that a condition demands, whether the logic has the condition or only implies it. */
  demand(condition: Condition, ...worlds: number[]): number {
    const { given, cases } = conditionOf(condition);
    const { every, some } = variablesOf(conditionOf(condition));
    if (!requires(this.logic, condition)) {
      const places = Object.fromEntries(every.map((name, index) => [name, worlds[index]]));
      return this.find(linksAt(given, places), cases[0], places)[some[0]];
    }
    const world = this.fresh();
    this.write({ rule: "frame", condition, worlds: [...worlds, world] });
    return world;
  }

  /** Takes a forced formula to a greater world, or a refuted one to a lesser. */
  inherit(claim: Claim, world: number): void {
    if (world === claim.world) return;
    const upwards = claim.sign === "⊩";
    if (this.known.has(keyOf(claim))) this.apply(upwards ? "up" : "down", claim.formula, claim.world, world);
    else this.carry(claim, [upwards ? link(claim.world, "≤", world) : link(world, "≤", claim.world)], world);
  }

  /** Notes that a forced □A or refuted ◇A holds at another world too, because of the pairs between the two. */
  carry(source: Claim, links: readonly Link[], world: number): void {
    const key = keyOf({ ...source, world });
    if (!this.known.has(key)) this.carried.add(key, { source, links });
  }

  /** Gets z ⊩ A from a forced □A, or z ⊮ A from a refuted local ◇A, along these pairs. */
  reach(claim: Claim, links: readonly Link[], z: number): void {
    const { kind, body } = claim.formula as Modal;
    const ends: number[] = [z];
    let [source, along] = [claim, links];
    for (;;) {
      const { x, "x′": from = x, y } = this.find(along, REACH[kind], { x: source.world, z: ends[0] });
      ends.unshift(y);
      const carried = this.known.has(keyOf(source)) ? undefined : this.carried.get(keyOf(source));
      if (!carried) {
        this.inherit(source, from);
        this.apply(kind === "box" ? "boxL" : "diaR", source.formula, from, y);
        break;
      }
      source = carried.source;
      along = [...carried.links, ...(from === x ? [] : [link(x, "≤", from)]), link(from, "R", y)];
    }
    for (const [index, world] of ends.slice(1).entries()) {
      this.inherit({ sign: claim.sign, world: ends[index], formula: body }, world);
    }
  }

  /** Writes down a fact of the sequent that has so far been left implicit. */
  establish(fact: Fact): void {
    if (this.known.has(keyOf(fact)) || !("sign" in fact)) return;
    const { world, formula } = fact;
    if (fact.sign === "⊩" && formula.kind === "box") {
      const otherwise = this.suppose(refuted(world, formula));
      const [above, seen] = [this.fresh(), this.fresh()];
      this.apply("boxR", formula, world, above, seen);
      this.reach(fact, [link(world, "≤", above), link(above, "R", seen)], seen);
      this.apply("clash", formula.body, seen);
      otherwise();
      return;
    }
    const otherwise = this.suppose(forced(world, formula));
    if (formula.kind === "dia") {
      const seen = this.fresh();
      this.apply("diaL", formula, world, seen);
      this.reach(fact, [link(world, "R", seen)], seen);
      this.apply("clash", formula.body, seen);
    } else this.explode(world);
    otherwise();
  }

  /** Ends a case in which a world of the sequent forces ⊥. If it may, some world that it leads to refutes a formula. */
  explode(start: number): void {
    if (!definitionOf(this.logic).fallible) return void this.apply("botL", bot, start);
    const facts = [...this.known.values()];
    const reached = new Set([start]);
    for (const world of reached) {
      const failing = facts.find((fact): fact is Claim => "sign" in fact && fact.sign === "⊮" && fact.world === world);
      if (failing) {
        this.apply("fallible", failing.formula, world);
        return void this.apply("clash", failing.formula, world);
      }
      for (const fact of facts) {
        if ("sign" in fact || fact.from !== world) continue;
        if (fact.relation === "R") this.write({ rule: "fallibleSeen", worlds: [world, fact.to] });
        else if (fact.relation === "≤") this.inherit(forced(world, bot), fact.to);
        reached.add(fact.to);
      }
    }
  }

  /** Writes the steps that lead from some known pairs to the wanted ones, and gives the worlds of those. */
  find(links: readonly Link[], wanted: readonly Pair[], at: Places): Places {
    const worlds = [...new Set([...Object.values(at), ...links.flatMap(worldsOf)])];
    const local = (world: number): number => worlds.indexOf(world);
    const moved = (places: Places, image: (world: number) => number): Places =>
      Object.fromEntries(Object.entries(places).map(([name, world]) => [name, image(world)]));
    const [given, start] = [links.map((each) => renamed(each, local)), moved(at, local)];
    const key = JSON.stringify([given.map(keyOf), wanted, start]);
    const found = this.chases.get(key) ?? chase(this.logic, worlds.length, given, wanted, start);
    this.chases.set(key, found);
    const actual = (world: number): number => (worlds[world] ??= this.fresh());
    for (const inference of found.inferences) this.write(relabelled(inference, actual));
    return moved(found.places, actual);
  }
}
