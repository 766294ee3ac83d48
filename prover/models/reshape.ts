/** Operations on models that need not keep them countermodels: the caller checks. */
import type { Budget } from "../base/budget.js";
import { Semantics } from "../check/semantics.js";
import { conditionOf, variablesOf } from "../logics/conditions.js";
import { conditionsOf, type Logic } from "../logics/logics.js";
import { type Edge, type Model, type PointedModel, withFallible, worldNames } from "../syntax/model.js";

/** For each of `size` worlds, where its edges lead, in rising order and without repeats. */
export function targetsOf(edges: readonly Edge[], size: number): number[][] {
  const targets = Array.from({ length: size }, (): number[] => []);
  for (const [from, to] of edges) targets[from].push(to);
  return targets.map((list) => (list.length < 2 ? list : [...new Set(list)].sort((a, b) => a - b)));
}

function edgesOf(targets: readonly Iterable<number>[]): Edge[] {
  const edges: Edge[] = [];
  for (const [from, list] of targets.entries()) for (const to of list) edges.push([from, to]);
  return edges;
}

/** `starts` and all that can be reached from them, going on only from the worlds that `passes` allows. */
function reach(
  starts: readonly number[],
  targets: readonly number[][],
  budget: Budget,
  passes: (world: number) => boolean = () => true,
): Set<number> {
  const reached = new Set(starts);
  for (const world of reached) if (passes(world)) for (const target of targets[world]) reached.add(target);
  budget.spend(1 + reached.size);
  return reached;
}

/** The model with the pairs of R that the logic's conditions demand between worlds that it has. */
export function closedFor(logic: Logic, model: Model, budget: Budget): Model {
  const size = model.worlds.length;
  const closing = conditionsOf(logic).filter((name) => {
    const condition = conditionOf(name);
    const { cases } = condition;
    return variablesOf(condition).some.length === 0 && cases.length === 1 && cases[0].every((pair) => pair[1] === "R");
  });
  // The two usual cases have a quicker way than mending each violation.
  const others = closing.filter((name) => name !== "reflexive" && name !== "transitive");
  for (let edges = model.r; ; ) {
    const direct = targetsOf(edges, size);
    if (closing.includes("reflexive")) for (const [x, list] of direct.entries()) if (!list.includes(x)) list.push(x);
    const r = edgesOf(closing.includes("transitive") ? direct.map((list) => reach(list, direct, budget)) : direct);
    const closed = { ...model, r };
    if (others.length === 0) return closed;
    budget.spend(size + r.length);
    const semantics = new Semantics(closed, budget);
    const missing = new Map<number, Edge>();
    for (const name of others) {
      const { every } = variablesOf(conditionOf(name));
      for (const { worlds } of semantics.violations(name)) {
        for (const pair of conditionOf(name).cases[0]) {
          const [from, to] = [worlds[every.indexOf(pair[0])], worlds[every.indexOf(pair[2])]];
          missing.set(from * size + to, [from, to]);
        }
      }
    }
    if (missing.size === 0) return closed;
    edges = [...r, ...missing.values()];
  }
}

/**
 * Gives each world the number in `images`, which must use all of 0 … n − 1. Worlds with the same number are merged, and
 * those with none are dropped; what lay below a dropped world stays below what lay above it.
 */
export function mapWorlds(
  { model, root }: PointedModel,
  images: readonly (number | undefined)[],
  budget: Budget,
): PointedModel {
  budget.spend(2 * (model.worlds.length + model.leq.length + model.r.length + model.valuation.size));
  const size = 1 + images.reduce((most: number, image) => Math.max(most, image ?? 0), 0);
  const dropped = (world: number): boolean => images[world] === undefined;
  const mapEdges = (edges: readonly Edge[]): Edge[] => {
    const mapped: Edge[] = [];
    for (const edge of edges) {
      const [from, to] = [images[edge[0]], images[edge[1]]];
      if (from !== undefined && to !== undefined) mapped.push([from, to]);
    }
    return edgesOf(targetsOf(mapped, size));
  };
  const mapSet = (worlds: readonly number[]): number[] =>
    [...new Set(worlds.flatMap((world) => images[world] ?? []))].sort((a, b) => a - b);

  const up = targetsOf(model.leq, model.worlds.length);
  const bridged = up.map((list, x) => (!dropped(x) && list.some(dropped) ? reach(list, up, budget, dropped) : list));
  const mapped = {
    worlds: worldNames(size),
    leq: mapEdges(edgesOf(bridged)).filter(([from, to]) => from !== to),
    r: mapEdges(model.r),
    valuation: new Map([...model.valuation].map(([atom, worlds]) => [atom, mapSet(worlds)])),
  };
  return { model: withFallible(mapped, mapSet(model.fallible ?? [])), root: images[root] ?? 0 };
}

/**
 * The same countermodel as one would write it down: only the worlds that the root reaches, numbered from w0 in reading
 * order, ≤ without the pairs that follow from others, and a line of the valuation for each of `atoms`, which lists
 * the fallible worlds too.
 * @param whole Keep the worlds that the root does not reach, which a defined logic's conditions may ask for.
 */
export function tidy(
  { model, root }: PointedModel,
  atoms: readonly string[],
  budget: Budget,
  whole = false,
): PointedModel {
  const leq = coveringPairs(model, budget);
  const { valuation: listed, fallible = [] } = model;
  const valuation = new Map(atoms.map((atom) => [atom, [...(listed.get(atom) ?? []), ...fallible]]));
  const lean = { model: { ...model, leq, valuation }, root };
  const images = readingOrder(lean, budget);
  let count = images.filter((image) => image !== undefined).length;
  return mapWorlds(lean, whole ? images.map((image) => image ?? count++) : images, budget);
}

/** Drops each pair of ≤ that the remaining ones imply. */
function coveringPairs({ leq, worlds }: Model, budget: Budget): Edge[] {
  const up = targetsOf(
    leq.filter(([from, to]) => from !== to),
    worlds.length,
  );
  for (const [x, targets] of up.entries()) {
    for (const y of targets) {
      const others = up[x].filter((target) => target !== y);
      if (others.length > 0 && reach(others, up, budget, (world) => world !== x).has(y)) up[x] = others;
    }
  }
  return edgesOf(up);
}

/** Numbers the root and all above it, then what those see and all above that, and so on. */
function readingOrder({ model, root }: PointedModel, budget: Budget): (number | undefined)[] {
  const up = targetsOf(model.leq, model.worlds.length);
  const seen = targetsOf(model.r, model.worlds.length);
  const images: (number | undefined)[] = model.worlds.map(() => undefined);
  const isNew = (world: number): boolean => images[world] === undefined;
  let count = 0;
  const waiting = [root];
  for (const start of waiting) {
    for (const world of reach([start], up, budget, isNew)) {
      if (!isNew(world)) continue;
      images[world] = count++;
      for (const successor of seen[world]) waiting.push(successor);
    }
  }
  return images;
}
