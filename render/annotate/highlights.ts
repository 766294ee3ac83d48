/** Which parts of a sequent a picture points out. */
import type { Application } from "../../prover/syntax/derivation.js";
import { bot, type Formula, top } from "../../prover/syntax/formula.js";
import { type Block, type Path, type Sequent, type Side, sequentAt } from "../../prover/syntax/sequent.js";
import { sideOf } from "../../prover/tutor/applications.js";
import type { Inference } from "./sketch.js";

/** A label for the block at a path. The empty path is the whole sequent. */
export interface BlockName {
  readonly path: Path;
  readonly name: string;
}

export interface Marks {
  /** Whether the formula is marked on this side of the sequent at the path. */
  formula(path: Path, side: Side, formula: Formula): boolean;
  block(path: Path): boolean;
}

export const NO_MARKS: Marks = { formula: () => false, block: () => false };

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((index, depth) => index === b[depth]);
}

export function blockAt(root: Sequent, path: Path): Block | undefined {
  return sequentAt(root, path.slice(0, -1))?.blocks[path[path.length - 1]];
}

/** The way to the innermost block that holds the whole sequent and all that the rule touches, if it is nested. */
export function innermostBlock({ conclusion, at, to = at }: Inference): Path | undefined {
  let depth = 0;
  for (let here = conclusion; depth < Math.min(at.length, to.length); here = here.blocks[0], depth++) {
    if (here.left.length + here.right.length > 0 || here.blocks.length > 1) break;
  }
  return depth > 1 ? at.slice(0, depth) : undefined;
}

/** The principal formulas of a rule, and the block that it reads or carries a formula to. */
export function principalMarks({ rule, at, principal, from, to }: Application): Marks {
  const formulas = rule === "botL" ? [bot] : rule === "topR" ? [top] : principal;
  const onBothSides = rule === "id" || rule === "idAny";
  const source = from?.length ? [...at, ...from] : to;
  return {
    formula: (path, side, formula) =>
      formulas.some((each, index) => each === formula && (onBothSides || side === sideOf(rule, index))) &&
      samePath(path, at),
    block: (path) => source !== undefined && samePath(path, source),
  };
}

/** What was not yet in `before`. Rules add blocks last, so the older blocks keep their paths. */
export function newSince(before: Sequent): Marks {
  const earlier = (path: Path): Sequent | undefined => sequentAt(before, path);
  return {
    formula: (path, side, formula) => earlier(path)?.[side].includes(formula) === false,
    block: (path) => !earlier(path) && earlier(path.slice(0, -1)) !== undefined,
  };
}
