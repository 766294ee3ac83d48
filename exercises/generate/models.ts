/** Random small models, of the sort that is drawn on a blackboard. */
import { Semantics } from "../../prover/check/semantics.js";
import { FRAMES, type Logic, requires } from "../../prover/logics.js";
import { type Edge, type Model, worldNames } from "../../prover/model.js";
import type { Random } from "../random.js";

/** ≤ is a forest with at least one edge, and R is sparse. The valuation is empty. */
export function randomFrame(random: Random, size: number, edges = size + 1): Model {
  const leq: Edge[] = [];
  while (leq.length === 0) {
    for (let world = 1; world < size; world++) if (random.chance(65)) leq.push([random.below(world), world]);
  }
  const pairs = new Set(Array.from({ length: 2 + random.below(edges - 1) }, () => random.below(size * size)));
  const r = [...pairs].sort((a, b) => a - b).map((pair): Edge => [Math.floor(pair / size), pair % size]);
  return { worlds: worldNames(size), leq, r, valuation: new Map() };
}

export function randomFrameOf(logic: Logic, random: Random, size: number, edges?: number): Model {
  for (;;) {
    const { worlds, leq, r, valuation } = randomFrame(random, size, edges);
    const loops = requires(logic, "reflexive") ? worlds.map((_, world): Edge => [world, world]) : [];
    const frame = { worlds, leq: requires(logic, "discrete") ? [] : leq, r: [...r, ...loops], valuation };
    const semantics = new Semantics(frame);
    if (FRAMES[logic].every((condition) => semantics.meets(condition))) return frame;
  }
}

/** A frame of `randomFrame`, whose ≤ pairs come lowest first, with each atom true on some upward closed set. */
export function withRandomValuation(frame: Model, atoms: Iterable<string>, random: Random): Model {
  const upSet = (): number[] => {
    const holds = frame.worlds.map(() => random.chance(35));
    for (const [lower, upper] of frame.leq) holds[upper] ||= holds[lower];
    return holds.flatMap((isTrue, world) => (isTrue ? [world] : []));
  };
  return { ...frame, valuation: new Map([...atoms].map((name) => [name, upSet()])) };
}
