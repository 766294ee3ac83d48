import type { Formula } from "../../prover/formula.js";
import type { Logic } from "../../prover/logics.js";
import type { Sequent } from "../../prover/sequent.js";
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
}

export function forces(m: Tiny, x: number, f: Formula): boolean {
  const above = m.worlds.filter((y) => m.leq(x, y));
  switch (f.kind) {
    case "atom":
      return m.holds(f.name, x);
    case "top":
    case "bot":
      return f.kind === "top";
    case "and":
      return forces(m, x, f.left) && forces(m, x, f.right);
    case "or":
      return forces(m, x, f.left) || forces(m, x, f.right);
    case "imp":
      return above.every((y) => !forces(m, y, f.left) || forces(m, y, f.right));
    case "box":
      return above.every((y) => m.worlds.every((z) => !m.r(y, z) || forces(m, z, f.body)));
    case "dia":
      return m.worlds.some((y) => m.r(x, y) && forces(m, y, f.body));
  }
}

export function refutes(m: Tiny, x: number, s: Sequent): boolean {
  return (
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
    discrete: all((x, y) => x === y || !leq(x, y)),
  };
}

export function isFrameOf(logic: Logic, frame: Omit<Tiny, "holds">) {
  const c = frameConditions(frame);
  if (logic === "K") return c.discrete;
  if (logic === "FIK" || logic === "IK") return c.FC && (logic === "FIK" || c.BC);
  const extras = { D: c.serial, T: c.reflexive, 4: c.transitive };
  return c.FC && c.DC && [...logic.slice(3)].every((letter) => extras[letter as "D"]);
}

/** Every model of the logic on `size` worlds, with the atoms p and q. */
export function allModels(logic: Logic, size: number) {
  const worlds = Array.from({ length: size }, (_, x) => x);
  const masks = (bits: number) => Array.from({ length: 2 ** bits }, (_, mask) => mask);
  const relations = masks(size * size).map((mask) => (x: number, y: number) => ((mask >> (x * size + y)) & 1) === 1);
  const preorders = relations.filter((leq) => {
    const { reflexive, transitive } = frameConditions({ worlds, leq, r: leq });
    return reflexive && transitive;
  });
  return preorders.flatMap((leq) => {
    const upSets = masks(size).filter((set) =>
      worlds.every((x) => worlds.every((y) => !leq(x, y) || ((set >> x) & 1) <= ((set >> y) & 1))),
    );
    return relations
      .filter((r) => isFrameOf(logic, { worlds, leq, r }))
      .flatMap((r) =>
        upSets.flatMap((p) =>
          upSets.map((q): Tiny => ({ worlds, leq, r, holds: (atom, x) => (((atom === "p" ? p : q) >> x) & 1) === 1 })),
        ),
      );
  });
}
