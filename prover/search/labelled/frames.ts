/** The frame conditions of a logic, and the transitivity of ≤, applied to a branch of a labelled proof. */
import {
  type Condition,
  conditionOf,
  isTrivial,
  type Pair,
  type Pattern,
  STEPWISE,
  variablesOf,
} from "../../logics/conditions.js";
import { conditionsOf, type Logic } from "../../logics/logics.js";
import { type Inference, type Link, link } from "../../syntax/labelled.js";
import { type Demand, type Split, STRIDE } from "./agenda.js";
import type { Entry, Store } from "./store.js";

type Places = Readonly<Record<string, number>>;

interface Rule extends ReturnType<typeof variablesOf> {
  readonly name: Condition;
  readonly given: readonly Pair[];
  readonly cases: Pattern["cases"];
  readonly stepwise: boolean;
}

/** Whether a pair of ≤ is more than what reflexivity and transitivity give. */
export function isStep({ fact, drawn }: Entry<Link>): boolean {
  return fact.from !== fact.to && drawn?.inference.rule !== "trans";
}

export class FrameRules {
  private readonly rules: readonly Rule[];

  constructor(
    private readonly store: Store,
    logic: Logic,
    private readonly demand: (demand: Demand) => void,
    private readonly split: (split: Split) => void,
  ) {
    this.rules = conditionsOf(logic).map((name) => {
      const condition = conditionOf(name);
      return { ...condition, ...variablesOf(condition), name, stepwise: STEPWISE.includes(name) };
    });
  }

  onWorld(x: number): void {
    this.store.draw({ rule: "refl", worlds: [x] });
    for (const rule of this.rules) if (rule.given.length === 0) this.apply(rule, { x });
  }

  onLink(entry: Entry<Link>): void {
    const { store } = this;
    const { from, relation, to } = entry.fact;
    if (relation === "=" && from !== to) return void this.merge(from, to);
    const derived = relation === "≤" && !isStep(entry);
    for (const rule of this.rules) {
      if (derived && rule.stepwise) continue;
      for (const pair of rule.given) {
        if (pair[1] !== relation || (pair[0] === pair[2] && from !== to)) continue;
        const others = rule.given.filter((other) => other !== pair);
        for (const at of [...this.matches(others, { [pair[0]]: from, [pair[2]]: to }, rule.stepwise)])
          this.apply(rule, at);
      }
    }
    if (relation !== "≤" || derived || !store.isLive(from) || !store.isLive(to)) return;
    const higher = store.related(to, "≤");
    for (const low of [from, ...store.related(from, "≤", "from")]) {
      this.chain(low, from, to);
      for (const high of higher) this.chain(low, to, high);
    }
  }

  private chain(x: number, y: number, z: number): void {
    this.store.budget.spend();
    if (!this.store.find(link(x, "≤", z))) this.store.draw({ rule: "trans", worlds: [x, y, z] });
  }

  private apply(rule: Rule, at: Places): void {
    const { store } = this;
    const { name: condition, every, some, cases } = rule;
    const worlds = every.map((name) => at[name]);
    const isMet = (): boolean => cases.some((pairs) => !this.matches(pairs, at, false).next().done);
    if (!worlds.every((world) => store.isLive(world)) || isMet()) return;
    const stride = rule.given.every(isTrivial) ? STRIDE.unasked : STRIDE.completion;
    const distance = stride + Math.max(...worlds.map((world) => store.worlds[world].distance));
    const inference = (): Inference => ({
      rule: "frame",
      condition,
      worlds: [...worlds, ...some.map((_, index) => store.worlds.length + index)],
    });
    const begin = (drawn: Inference, which: number): void => {
      const place = (name: string): number => drawn.worlds[[...every, ...some].indexOf(name)];
      // A world that only another case speaks of needs no attention.
      for (const name of some) if (!cases[which].some((pair) => pair.includes(name))) store.retire(place(name));
      for (const [from, relation, to] of cases[which]) if (relation === "=") this.merge(place(from), place(to));
    };
    const meet = (): boolean => {
      if (isMet()) return false;
      if (cases.length === 1) begin(store.draw(inference(), distance).inference, 0);
      else this.split({ worlds, count: cases.length, distance, isMet, inference, begin });
      return true;
    };
    if (some.length === 0) meet();
    else this.demand({ distance, worlds, meet });
  }

  /** Of two equal worlds, the older takes over all that is known of the newer. */
  private merge(x: number, y: number): void {
    if (x === y || !this.store.isLive(x) || !this.store.isLive(y)) return;
    const { number, claims, to, from } = this.store.worlds[Math.max(x, y)];
    const known = [claims, to, from].flatMap((maps) => Object.values<Map<unknown, Entry>>(maps));
    for (const { fact } of known.flatMap((map) => [...map.values()])) {
      this.store.draw({ rule: "equal", worlds: [x, y], fact });
    }
    this.store.retire(number);
  }

  /** Every way to place the remaining variables so that the pairs are known. */
  private *matches(pairs: readonly Pair[], at: Places, stepwise: boolean): Generator<Places> {
    if (pairs.length === 0) return yield at;
    const { store } = this;
    const pair = pairs.find(([from, , to]) => from in at || to in at) ?? pairs[0];
    const [from, relation, to] = pair;
    store.budget.spend(2);
    if (from in at && to in at) {
      const entry = store.worlds[at[from]].to[relation].get(at[to]);
      if (!entry || (stepwise && relation === "≤" && !isStep(entry))) return;
      const others = pairs.filter((other) => other !== pair);
      return yield* this.matches(others, at, stepwise);
    }
    const open = from in at ? to : from;
    let choices: number[];
    if (from in at) choices = store.related(at[from], relation);
    else if (to in at) choices = store.related(at[to], relation, "from");
    else choices = [...store.worlds.keys()].filter((world) => store.isLive(world));
    for (const world of choices) yield* this.matches(pairs, { ...at, [open]: world }, stepwise);
  }
}
