/** Chooses how much of a derivation to show: all of it where that is easy to read, and less as it grows. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { trim } from "../../prover/classroom/trim.js";
import { type Derivation, stepsOf } from "../../prover/syntax/derivation.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { formulasIn, nestedIn } from "../../prover/syntax/sequent.js";
import { Abbreviations } from "../annotate/abbreviations.js";
import { innermostBlock } from "../annotate/highlights.js";
import type { Sketch } from "../annotate/sketch.js";
import { type Size, sum } from "../draw/box.js";
import { type Split, split, type Typesetter } from "./split.js";

const TRIM_NOTE = "Each sequent shows only what is used above it.";
const SHELL_NOTE = "⋯ stands for outer brackets with nothing else in them.";

/** A longer derivation would take too long to trim, and most of it is not drawn anyway. */
const MOST_TRIMMED = 2000;
/** A formula of this size that is carried unchanged through this many steps is worth a name. */
const WORTH_A_NAME = { size: 8, steps: 3 };
/** A plainer version wins unless the next is lower than this share of its height. */
const WORTHWHILE = 0.8;
/** What it costs a reader to follow a name to another part, as a height. */
const PART_COST = 90;

/** How the sequents are to be written. */
export interface Shorthand {
  readonly abbreviations: Abbreviations;
  /** Whether outer blocks that hold nothing but one block are left out. */
  readonly bare?: boolean;
}

export interface Fitted<Tree extends Size, Setter> extends Split<Tree>, Shorthand {
  readonly typesetter: Setter;
  /** What a reader must be told about it. */
  readonly notes: readonly string[];
}

function lemmasOf(steps: readonly Derivation[]): Set<Sketch> {
  const used = new Set<Sketch>();
  const lemmas = new Set<Sketch>();
  for (const { premises } of steps) {
    for (const premise of premises) (used.has(premise) && premise.premises.length > 0 ? lemmas : used).add(premise);
  }
  return lemmas;
}

export function carriedFormulas(steps: readonly Derivation[]): Set<Formula> {
  const counts = new Map<Formula, number>();
  for (const { conclusion, principal } of steps) {
    for (const formula of formulasIn(conclusion)) {
      if (formula.size < WORTH_A_NAME.size || principal.includes(formula)) continue;
      counts.set(formula, (counts.get(formula) ?? 0) + 1);
    }
  }
  return new Set([...counts].flatMap(([formula, count]) => (count >= WORTH_A_NAME.steps ? [formula] : [])));
}

function partsIn(steps: readonly Derivation[]): number {
  return sum(steps.map(({ conclusion }) => formulasIn(conclusion).length + nestedIn(conclusion).length));
}

function heightOf({ parts, complete }: Split<Size>): number {
  return complete ? sum(parts.map((part) => part.tree.height + PART_COST)) : Number.POSITIVE_INFINITY;
}

/** Tries ever shorter ways of writing the derivation, until it is one unbroken tree or they save too little. */
export function fit<Tree extends Size, Setter>(
  checked: CheckedDerivation,
  typesetterFor: (root: Sketch, shorthand: Shorthand) => Setter & Typesetter<Tree>,
  mostPages: number,
): Fitted<Tree, Setter> {
  const all = stepsOf(checked.root);
  function attempt(steps: readonly Derivation[], bare = false, named?: Set<Formula>): Fitted<Tree, Setter> {
    const root = steps[steps.length - 1];
    const shorthand = { abbreviations: new Abbreviations(checked.goal, named), bare };
    const typesetter = typesetterFor(root, shorthand);
    const notes = [
      ...(steps !== all && partsIn(steps) < partsIn(all) ? [TRIM_NOTE] : []),
      ...(bare && steps.some(innermostBlock) ? [SHELL_NOTE] : []),
    ];
    return { ...split(root, typesetter, lemmasOf(steps), mostPages), ...shorthand, typesetter, notes };
  }

  function* versions(): Generator<Fitted<Tree, Setter>> {
    const lean = stepsOf(trim(checked).root);
    yield attempt(lean);
    if (lean.some(innermostBlock)) yield attempt(lean, true);
    const carried = carriedFormulas(lean);
    if (carried.size > 0) yield attempt(lean, true, carried);
  }

  let best = attempt(all);
  if (best.unbroken || all.length > MOST_TRIMMED) return best;
  for (const next of versions()) {
    if (next.unbroken || heightOf(next) <= WORTHWHILE * heightOf(best)) best = next;
    if (best.unbroken) break;
  }
  return best;
}
