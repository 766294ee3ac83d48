/** The few uses of frame conditions that lead from some pairs of worlds to others. */
import { effectOf } from "../check/labelled-rules.js";
import { type Condition, conditionOf, isBasic, type Pair, variablesOf } from "../logics/conditions.js";
import { conditionsOf, type Logic } from "../logics/logics.js";
import { type Fact, type Inference, keyOf, type Link, link } from "../syntax/labelled.js";

/** The world that each variable stands for. */
export type Places = Readonly<Record<string, number>>;

export interface Chase {
  readonly inferences: readonly Inference[];
  readonly places: Places;
}

/** The conditions that ask for new worlds are applied to all pairs at most this many times. */
const ROUNDS = 4;

export function linksAt(pairs: readonly Pair[], places: Places): Link[] {
  return pairs.map(([from, relation, to]) => link(places[from], relation, places[to]));
}

/**
 * Finds worlds for the variables of `wanted` that `places` leaves open. The worlds at hand are 0 … `count` − 1, and new
 * ones are numbered on from there. It throws if the logic's frames do not soon give them.
 */
export function chase(logic: Logic, count: number, given: readonly Link[], wanted: readonly Pair[], at: Places): Chase {
  // Rules rest on these alone, and each has one case.
  const conditions = conditionsOf(logic).filter(isBasic);
  const inferences: Inference[] = [];
  /** For each pair, the numbers of the inferences that lead to it. */
  const support = new Map<string, readonly number[]>();
  const links: Link[] = [];
  let size = 0;

  const supportOf = (facts: readonly Fact[]): number[] => [
    ...new Set(facts.flatMap((fact) => support.get(keyOf(fact)) ?? [])),
  ];
  function learn(facts: readonly Fact[], by: readonly number[]): void {
    for (const fact of facts) {
      if (support.has(keyOf(fact))) continue;
      support.set(keyOf(fact), by);
      links.push(fact as Link);
    }
  }
  /** The inferences that introduce each world. */
  const origins: (readonly number[])[] = [];
  function apply(inference: Inference): void {
    const { uses, cases, fresh } = effectOf(inference);
    if (cases[0].every((fact) => support.has(keyOf(fact)))) return;
    const before = [...supportOf(uses), ...inference.worlds.flatMap((world) => origins[world] ?? [])];
    const by = [...new Set(before), inferences.push(inference) - 1];
    learn(cases[0], by);
    for (const world of fresh) origins[world] = by;
    for (const world of fresh) apply({ rule: "refl", worlds: [world] });
  }

  function matches([pair, ...rest]: readonly Pair[], places: Places): Places[] {
    if (!pair) return [places];
    const [from, relation, to] = pair;
    const fits = (name: string, world: number, known: Places): boolean => (known[name] ?? world) === world;
    return links.flatMap((each) =>
      each.relation === relation && fits(from, each.from, places) && fits(to, each.to, { ...places, [from]: each.from })
        ? matches(rest, { ...places, [from]: each.from, [to]: each.to })
        : [],
    );
  }
  const instances = (condition: Condition): Places[] =>
    Array.from({ length: size }, (_, x) => matches(conditionOf(condition).given, { x })).flat();

  function use(condition: Condition, places: Places): void {
    const { every, some } = variablesOf(conditionOf(condition));
    if (some.length > 0 && matches(conditionOf(condition).cases[0], places).length > 0) return;
    apply({ rule: "frame", condition, worlds: [...every.map((name) => places[name]), ...some.map(() => size++)] });
  }

  /** One level of everything that needs no new world. */
  function close(): void {
    const uses = conditions.flatMap((name) => (introduces(name) ? [] : [[name, instances(name)] as const]));
    for (const { x, y, z } of matches(ORDER_CHAIN, {})) apply({ rule: "trans", worlds: [x, y, z] });
    for (const { from, relation, to } of [...links]) {
      if (relation !== "=" || from === to) continue;
      for (const fact of [...links]) apply({ rule: "equal", worlds: [from, to], fact });
    }
    for (const [name, all] of uses) for (const places of all) use(name, places);
  }

  learn(given, []);
  while (size < count) apply({ rule: "refl", worlds: [size++] });
  for (let round = 0; round <= ROUNDS; round++) {
    for (let known = -1; known < links.length; ) {
      const found = matches(wanted, at).map((places) => ({ places, by: supportOf(linksAt(wanted, places)) }));
      const cost = ({ by }: (typeof found)[number]): number => by.filter((n) => inferences[n].rule !== "refl").length;
      const [best] = found.sort((a, b) => cost(a) - cost(b));
      if (best) return { places: best.places, inferences: best.by.sort((a, b) => a - b).map((n) => inferences[n]) };
      known = links.length;
      close();
    }
    const demands = conditions.filter(introduces).map((name) => [name, instances(name)] as const);
    for (const [name, all] of demands) for (const places of all) use(name, places);
  }
  throw new Error(`The frames of ${logic} do not give ${wanted.map((pair) => pair.join(" ")).join(", ")}.`);
}

const ORDER_CHAIN: readonly Pair[] = [
  ["x", "≤", "y"],
  ["y", "≤", "z"],
];

function introduces(condition: Condition): boolean {
  return variablesOf(conditionOf(condition)).some.length > 0;
}

/** How a basic condition follows from those of a logic. Its variables for any worlds are 0, 1, … in order. */
export function consequence(logic: Logic, condition: Condition): Chase {
  const { given, cases } = conditionOf(condition);
  const { every } = variablesOf(conditionOf(condition));
  const places = Object.fromEntries(every.map((name, world) => [name, world]));
  return chase(logic, every.length, linksAt(given, places), cases[0], places);
}
