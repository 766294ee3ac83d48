import { type Condition, conditionOf, type Pair, variablesOf } from "../../prover/logics/conditions.js";
import { extensionOf, isListed, type Logic } from "../../prover/logics/logics.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import type { Verdict } from "../../prover/verdict.js";

export function derivationOf(verdict: Verdict) {
  if (verdict.verdict !== "valid") throw new Error(`Expected valid, got ${verdict.verdict}.`);
  return verdict.derivation;
}

export function countermodelOf(verdict: Verdict) {
  if (verdict.verdict !== "invalid") throw new Error(`Expected invalid, got ${verdict.verdict}.`);
  return verdict.countermodel;
}

// The semantics once more, written straight from the definitions and sharing nothing with the product.

export interface Tiny {
  worlds: number[];
  leq: (x: number, y: number) => boolean;
  r: (x: number, y: number) => boolean;
  holds: (atom: string, x: number) => boolean;
  fallible?: (x: number) => boolean;
  /** Where to keep what has been worked out, if anywhere. */
  known?: Map<Formula, boolean[]>;
}

export function forces(m: Tiny, x: number, f: Formula): boolean {
  if (m.known && !m.known.has(f))
    m.known.set(
      f,
      m.worlds.map((y) => clause(m, y, f)),
    );
  return m.known?.get(f)?.[x] ?? clause(m, x, f);
}

function clause(m: Tiny, x: number, f: Formula): boolean {
  const above = m.worlds.filter((y) => m.leq(x, y));
  switch (f.kind) {
    case "atom":
      return m.holds(f.name, x) || !!m.fallible?.(x);
    case "top":
    case "bot":
      return f.kind === "top" || !!m.fallible?.(x);
    case "and":
      return forces(m, x, f.left) && forces(m, x, f.right);
    case "or":
      return forces(m, x, f.left) || forces(m, x, f.right);
    case "imp":
      return above.every((y) => !forces(m, y, f.left) || forces(m, y, f.right));
    case "box":
      return above.every((y) => m.worlds.every((z) => !m.r(y, z) || forces(m, z, f.body)));
    case "dia":
      return above.every((y) => m.worlds.some((z) => m.r(y, z) && forces(m, z, f.body)));
  }
}

export function refutes(m: Tiny, x: number, s: Sequent): boolean {
  return (
    !m.fallible?.(x) &&
    s.left.every((f) => forces(m, x, f)) &&
    !s.right.some((f) => forces(m, x, f)) &&
    s.blocks.every((b) => m.worlds.some((y) => (b.kind === "imp" ? m.leq : m.r)(x, y) && refutes(m, y, b)))
  );
}

export function frameConditions({ worlds, leq, r }: Omit<Tiny, "holds">) {
  const all = (test: (x: number, y: number, z: number) => boolean) =>
    worlds.every((x) => worlds.every((y) => worlds.every((z) => test(x, y, z))));
  return {
    FC: all((x, up, y) => !(leq(x, up) && r(x, y)) || worlds.some((z) => r(up, z) && leq(y, z))),
    DC: all((x, up, z) => !(leq(x, up) && r(up, z)) || worlds.some((y) => r(x, y) && leq(y, z))),
    BC: all((x, y, z) => !(r(x, y) && leq(y, z)) || worlds.some((up) => leq(x, up) && r(up, z))),
    serial: worlds.every((x) => worlds.some((y) => r(x, y))),
    reflexive: worlds.every((x) => r(x, x)),
    transitive: all((x, y, z) => !(r(x, y) && r(y, z)) || r(x, z)),
    symmetric: all((x, y) => !r(x, y) || r(y, x)),
    euclidean: all((x, y, z) => !(r(x, y) && r(x, z)) || r(y, z)),
    discrete: all((x, y) => x === y || !leq(x, y)),
  };
}

/** The worlds, in the order of a condition's variables, that have its given pairs and meet none of its cases. */
export function failuresOf(name: Condition, { worlds, leq, r }: Omit<Tiny, "holds">) {
  const { given, cases } = conditionOf(name);
  const { every, some } = variablesOf(conditionOf(name));
  const placings = (names: readonly string[], at = {}): Record<string, number>[] =>
    names.length === 0 ? [at] : worlds.flatMap((x) => placings(names.slice(1), { ...at, [names[0]]: x }));
  const hold = (pairs: readonly Pair[], at: Record<string, number>) =>
    pairs.every(([a, by, b]) => (by === "=" ? at[a] === at[b] : (by === "R" ? r : leq)(at[a], at[b])));
  return placings(every)
    .filter((at) => hold(given, at) && !placings(some, at).some((all) => cases.some((pairs) => hold(pairs, all))))
    .map((at) => Object.values(at));
}

export function isFrameOf(logic: Logic, frame: Omit<Tiny, "holds">, c = frameConditions(frame)): boolean {
  if (!isListed(logic)) {
    const { base, added } = extensionOf(logic);
    const meets = (name: Condition) => c[name as "FC"] ?? failuresOf(name, frame).length === 0;
    return isFrameOf(base, frame, c) && added.every(meets);
  }
  const { worlds, leq, r, fallible = () => false } = frame;
  const mayBeFallible = (x: number) =>
    (logic === "CK" || logic === "CS4") &&
    worlds.some((y) => r(x, y)) &&
    worlds.every((y) => fallible(y) || !(leq(x, y) || r(x, y)));
  if (!worlds.filter(fallible).every(mayBeFallible)) return false;
  const others = {
    IPL: true,
    CK: true,
    WK: true,
    CPL: c.discrete,
    FIK: c.FC,
    CS4: c.BC && c.reflexive && c.transitive,
  };
  if (logic in others) return others[logic as "CK"];
  const [base, letters] = logic.replace("S", "KT").split("K");
  const extras = { D: c.serial, T: c.reflexive, B: c.symmetric, 4: c.transitive, 5: c.euclidean };
  const bases = { "": c.discrete, I: c.FC && c.BC, LI: c.FC && c.DC };
  return bases[base as "I"] && [...letters].every((letter) => extras[letter as "D"]);
}

const has = (set: number, x: number) => ((set >> x) & 1) === 1;
const masks = (bits: number) => Array.from({ length: 2 ** bits }, (_, mask) => mask);

function framesOn(size: number) {
  const worlds = Array.from({ length: size }, (_, x) => x);
  const relations = masks(size * size).map((mask) => (x: number, y: number) => has(mask, x * size + y));
  const preorders = relations.filter((leq) => {
    const { reflexive, transitive } = frameConditions({ worlds, leq, r: leq });
    return reflexive && transitive;
  });
  return preorders.flatMap((leq) => {
    const upSets = masks(size).filter((set) =>
      worlds.every((x) => worlds.every((y) => !leq(x, y) || !has(set, x) || has(set, y))),
    );
    return relations.map((r) => ({ worlds, leq, r, upSets, conditions: frameConditions({ worlds, leq, r }) }));
  });
}

const framesBySize: ReturnType<typeof framesOn>[] = [];

/** Every frame of the logic on `size` worlds, with the conditions that it meets and its upward closed sets as masks. */
export function allFrames(logic: Logic, size: number) {
  framesBySize[size] ??= framesOn(size);
  const frames = framesBySize[size].filter((frame) => isFrameOf(logic, frame, frame.conditions));
  if (!/^(CK|CS4)/.test(logic)) return frames;
  return frames
    .flatMap((frame) => frame.upSets.map((set) => ({ ...frame, fallible: (x: number) => has(set, x) })))
    .filter((frame) => isFrameOf(logic, frame, frame.conditions));
}

export function modelOn(frame: Omit<Tiny, "holds">, p: number, q: number): Tiny {
  return { ...frame, holds: (atom, x) => has(atom === "p" ? p : q, x) };
}

/** Every model of the logic on `size` worlds, with the atoms p and q. */
export function allModels(logic: Logic, size: number) {
  return allFrames(logic, size).flatMap((frame) =>
    frame.upSets.flatMap((p) => frame.upSets.map((q) => modelOn(frame, p, q))),
  );
}
