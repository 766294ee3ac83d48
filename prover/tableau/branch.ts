/** What is known along one branch of a tableau. */
import type { Budget } from "../base/budget.js";
import { memoised } from "../base/memo.js";
import { type Condition, conditionOf, type Pair, variablesOf } from "../logics/conditions.js";
import { conditionsOf, definitionOf, guarantees, type Logic, requires } from "../logics/logics.js";
import { isClassical } from "../notation/dialect.js";
import { type Claim, type Fact, keyOf, type Link, link, renamed, worldsOf } from "../syntax/labelled.js";
import { type Known, restated, type Step, silently, stepOf, unnamed } from "./step.js";
import type { Line } from "./tableau.js";

/** What a logic's frames mean for the rules of its tableaux. */
export interface Traits {
  readonly classical: boolean;
  readonly fallible: boolean;
  readonly propositional: boolean;
  /** F □A needs no greater world. */
  readonly localBox: boolean;
  /** F ◇A needs no greater world. */
  readonly localDiamond: boolean;
  /** As in S5, every world of a branch sees every other, so R goes unsaid. */
  readonly universal: boolean;
  /** Those that are rules. A classical tableau has no ≤ to make discrete. */
  readonly conditions: readonly Condition[];
}

export const traitsOf = memoised((logic: Logic): Traits => {
  const { fallible = false, propositional = false } = definitionOf(logic);
  const classical = isClassical(logic);
  const has = (...some: Condition[]): boolean => some.every((condition) => requires(logic, condition));
  return {
    classical,
    fallible,
    propositional,
    localBox: classical || has("DC"),
    localDiamond: guarantees(logic, "FC"),
    universal: classical && (has("reflexive", "euclidean") || has("reflexive", "symmetric", "transitive")),
    conditions: conditionsOf(logic).filter((condition) => condition !== "discrete"),
  };
});

/** What a tableau calls the rule of a frame condition. */
export function conditionRule(condition: Condition): string {
  return condition.startsWith("(") ? "frame" : conditionOf(condition).noun.replace(/^the | condition$/g, "");
}

export const HEREDITY = "heredity";
export const EQUALITY = "equality";

type Places = Readonly<Record<string, number>>;

export class Branch {
  readonly traits: Traits;
  worlds: number[] = [];
  lines: Line[] = [];
  claims: Known<Claim>[] = [];
  links: Known<Link>[] = [];
  private known = new Map<string, Known>();
  /** In the order of learning, all that `loosened` must be told. */
  private told: (Known | number)[] = [];
  private loose?: Branch;

  /** @param isLoose Heredity and equality go unsaid, and so do the frame conditions that add no world and have one case. */
  constructor(
    readonly logic: Logic,
    readonly budget: Budget,
    private readonly isLoose = false,
  ) {
    this.traits = traitsOf(logic);
  }

  fork(): Branch {
    this.budget.spend(1 + (this.known.size >> 3));
    const copy = new Branch(this.logic, this.budget, this.isLoose);
    for (const list of ["worlds", "lines", "claims", "links", "told"] as const)
      Object.assign(copy, { [list]: [...this[list]] });
    copy.known = new Map(this.known);
    copy.loose = this.loose?.fork();
    return copy;
  }

  /** The same branch, with the routine steps taken that textbooks leave out. */
  loosened(): Branch {
    this.loose ??= new Branch(this.logic, this.budget, true);
    for (const item of this.told.slice(this.loose.told.length)) {
      if (typeof item === "number") this.loose.addWorld(item);
      else this.loose.learn(item);
    }
    return this.loose;
  }

  find<F extends Fact>(fact: F): Known<F> | undefined {
    return this.known.get(keyOf(fact)) as Known<F> | undefined;
  }

  /** The pairs that lead from a world by a relation. */
  from(world: number, relation: Link["relation"]): Known<Link>[] {
    return this.links.filter(({ fact }) => fact.from === world && fact.relation === relation);
  }

  addWorld(world: number): void {
    if (this.worlds.includes(world)) return;
    this.worlds.push(world);
    this.told.push(world);
    const unconditional = this.silentConditions().filter((condition) => conditionOf(condition).given.length === 0);
    this.close([
      ...this.gains(stepOf("reflexivity of ≤", { rule: "refl", worlds: [world] }, [])),
      ...unconditional.flatMap((condition) => this.gains(this.frameStep(condition, { x: world }))),
    ]);
  }

  write(line: Line): void {
    this.lines.push(line);
    this.learn({ fact: line.fact, lines: [line], via: [] });
  }

  /** For a fact that a step gave and that has no line of its own, such as the pair of R behind the prefix 1.2. */
  learn(known: Known): void {
    for (const world of worldsOf(known.fact)) this.addWorld(world);
    this.told.push(known);
    this.close([known]);
  }

  /** Worlds of the branch that can stand for the unnamed ones in these facts, so that all of them are known. */
  witnesses(facts: readonly Fact[], chosen: readonly number[] = []): readonly number[] | undefined {
    const isNamed = (fact: Fact): boolean => worldsOf(fact).every((world) => unnamed(world) < chosen.length);
    const image = (world: number): number => (world < 0 ? chosen[unnamed(world)] : world);
    this.budget.spend();
    if (!facts.every((fact) => !isNamed(fact) || this.find(renamed(fact, image)))) return undefined;
    if (facts.every(isNamed)) return chosen;
    for (const world of this.worlds) {
      const found = this.witnesses(facts, [...chosen, world]);
      if (found) return found;
    }
    return undefined;
  }

  /** Every use of a frame condition whose given pairs are known. */
  frameSteps(condition: Condition): Step[] {
    const { given } = conditionOf(condition);
    return this.worlds.flatMap((x) => this.matches(given, { x })).map((places) => this.frameStep(condition, places));
  }

  /** A true formula is true at greater worlds, and a false one false at lesser worlds. */
  hereditySteps(claim: Known<Claim>, pairs: readonly Known<Link>[] = this.links): Step[] {
    const { world, sign, formula } = claim.fact;
    if (sign === "sees no") return [];
    return pairs.flatMap((pair) => {
      const { from, relation, to } = pair.fact;
      const [here, there] = sign === "⊩" ? [from, to] : [to, from];
      if (relation !== "≤" || here !== world || there === world) return [];
      return stepOf(HEREDITY, { rule: sign === "⊩" ? "up" : "down", formula, worlds: [here, there] }, [claim, pair]);
    });
  }

  /** What holds of a world holds of one that is equal to it. */
  equalitySteps(facts: readonly Known[] = [...this.claims, ...this.links], pairs = this.links): Step[] {
    return pairs.flatMap((pair) => {
      const { from, relation, to } = pair.fact;
      if (relation !== "=" || from === to) return [];
      return facts
        .filter(({ fact }) => worldsOf(fact).some((world) => world === from || world === to))
        .map((known) => stepOf(EQUALITY, { rule: "equal", worlds: [from, to], fact: known.fact }, [known, pair]));
    });
  }

  private frameStep(condition: Condition, places: Places): Step {
    const { every, some } = variablesOf(conditionOf(condition));
    const worlds = [...every.map((name) => places[name]), ...some.map((_, index) => unnamed(index))];
    const uses = conditionOf(condition).given.flatMap(([x, by, y]) => this.find(link(places[x], by, places[y])) ?? []);
    const step = stepOf(conditionRule(condition), { rule: "frame", condition, worlds }, uses);
    return this.traits.classical ? restated(step, asEquality) : step;
  }

  private matches([pair, ...rest]: readonly Pair[], places: Places): Places[] {
    if (!pair) return [places];
    this.budget.spend(1 + (this.links.length >> 4));
    return this.links.flatMap(({ fact }) => {
      const more = placed(pair, fact, places);
      return more ? this.matches(rest, more) : [];
    });
  }

  private silentConditions(): readonly Condition[] {
    if (!this.isLoose && !this.traits.universal) return [];
    return this.traits.conditions.filter((name) => {
      const condition = conditionOf(name);
      return condition.cases.length === 1 && variablesOf(condition).some.length === 0;
    });
  }

  private gains(step: Step): Known[] {
    this.budget.spend(2);
    return step.cases[0].flatMap((fact) => (this.find(fact) ? [] : silently(step, fact)));
  }

  /** Adds these facts, and then whatever goes unsaid. */
  private close(queue: Known[]): void {
    for (const known of queue) {
      const { fact } = known;
      if (this.find(fact)) {
        if (known.via.length === 0 && this.find(fact)?.via.length) this.replace(known);
        continue;
      }
      this.known.set(keyOf(fact), known);
      const steps = "sign" in fact ? this.onClaim(known as Known<Claim>) : this.onLink(known as Known<Link>);
      queue.push(...steps.flatMap((step) => this.gains(step)));
    }
  }

  /** Once a pair that went unsaid has a line, later steps cite that line. */
  private replace(known: Known): void {
    const old = this.find(known.fact);
    this.known.set(keyOf(known.fact), known);
    this.links = this.links.map((each) => (each === old ? (known as Known<Link>) : each));
  }

  private onClaim(claim: Known<Claim>): Step[] {
    this.claims.push(claim);
    return this.isLoose ? [...this.hereditySteps(claim), ...this.equalitySteps([claim])] : [];
  }

  private onLink(pair: Known<Link>): Step[] {
    this.links.push(pair);
    const chained = (lower: Known<Link>, upper: Known<Link>): Step[] => {
      const [{ from: x, to: y, relation }, { from, to: z }] = [lower.fact, upper.fact];
      if (relation !== "≤" || upper.fact.relation !== "≤" || y !== from || x === y || y === z) return [];
      return [stepOf("transitivity of ≤", { rule: "trans", worlds: [x, y, z] }, [lower, upper])];
    };
    const byConditions = this.silentConditions().flatMap((condition) => {
      const { given, cases } = conditionOf(condition);
      const isMet = (at: Places): boolean => cases[0].every(([x, by, y]) => this.find(link(at[x], by, at[y])));
      return given
        .map((wanted) => placed(wanted, pair.fact, {}))
        .flatMap((start, index) => (start ? this.matches(given.toSpliced(index, 1), start) : []))
        .filter((places) => !isMet(places))
        .map((places) => this.frameStep(condition, places));
    });
    return [
      ...this.links.flatMap((other) => [...chained(other, pair), ...chained(pair, other)]),
      ...byConditions,
      ...(this.isLoose ? this.claims.flatMap((claim) => this.hereditySteps(claim, [pair])) : []),
      ...(this.isLoose ? [...this.equalitySteps([pair]), ...this.equalitySteps(undefined, [pair])] : []),
    ];
  }
}

/** The places, with those added that make the condition's pair this one. */
function placed([x, relation, y]: Pair, fact: Link, places: Places): Places | undefined {
  if (relation !== fact.relation || (places[x] ?? fact.from) !== fact.from) return undefined;
  const more = { ...places, [x]: fact.from };
  return (more[y] ?? fact.to) === fact.to ? { ...more, [y]: fact.to } : undefined;
}

/** In a classical logic x ≤ y only says y = x, and is written so. */
export function asEquality(fact: Fact): Step | undefined {
  if ("sign" in fact || fact.relation !== "≤") return undefined;
  return stepOf(EQUALITY, { rule: "frame", condition: "discrete", worlds: [fact.from, fact.to] }, []);
}
