/** Formulas as a student sees them: ¬ and ↔ are one symbol each. */

import { ascii, PAPER_SYMBOLS, shapeOf, show, write } from "../../prover/notation/print.js";
import { atom, atomsOf, binary, type Formula, iff, modal, subformulas } from "../../prover/syntax/formula.js";

export const CONNECTIVES = ["not", "and", "or", "imp", "box", "dia", "top", "bot"] as const;
export type Connective = (typeof CONNECTIVES)[number];

/** The gap of a template. No typed atom has this name. */
export const GAP = atom("?");

/** Atoms, constants and connectives. Brackets do not count. */
export function symbolCount(formula: Formula): number {
  const counts = new Map<Formula, number>();
  for (const part of subformulas([formula])) {
    counts.set(
      part,
      shownParts(part).reduce((sum, inner) => sum + (counts.get(inner) ?? 0), 1),
    );
  }
  return counts.get(formula) ?? 1;
}

function shownParts(formula: Formula): Formula[] {
  const shape = shapeOf(formula);
  return "left" in shape ? [shape.left, shape.right] : "body" in shape ? [shape.body] : [];
}

/** A ↔ counts as ⊃ and ∧. */
export function connectivesOf(formula: Formula): Connective[] {
  const parts = new Set([formula]);
  for (const part of parts) for (const inner of shownParts(part)) parts.add(inner);
  const kinds = [...parts]
    .map((part) => shapeOf(part).kind)
    .flatMap((kind) => (kind === "iff" ? ["imp", "and"] : kind));
  return CONNECTIVES.filter((connective) => kinds.includes(connective));
}

export function lettersOf(formula: Formula): string[] {
  return atomsOf([formula]).filter((name) => name !== GAP.name);
}

/** The same formula for every order and grouping of its conjuncts and disjuncts. It recurses: for short formulas only. */
export function ordered(formula: Formula): Formula {
  const shape = shapeOf(formula);
  const inOrder = (parts: Formula[]): Formula[] => parts.map(ordered).sort((a, b) => (ascii(a) < ascii(b) ? -1 : 1));
  if (shape.kind === "iff") return inOrder([shape.left, shape.right]).reduce(iff);
  if ("body" in formula) return modal(formula.kind, ordered(formula.body));
  if (!("left" in formula)) return formula;
  const { kind } = formula;
  if (kind === "imp") return binary(kind, ordered(formula.left), ordered(formula.right));
  const members = (part: Formula): Formula[] =>
    shapeOf(part).kind === kind ? shownParts(part).flatMap(members) : [part];
  return inOrder(members(formula)).reduce((left, right) => binary(kind, left, right));
}

export interface Argument {
  readonly premises: readonly Formula[];
  readonly conclusion: Formula;
}

/** The argument A, B ⊨ C that has become the formula A ∧ B ⊃ C, given how many premises it had. */
export function argumentIn(formula: Formula, count = 0): Argument | undefined {
  if (count === 0 || formula.kind !== "imp") return undefined;
  const premises = [formula.left];
  for (let [first] = premises; premises.length < count && first.kind === "and"; [first] = premises) {
    premises.splice(0, 1, first.left, first.right);
  }
  return { premises, conclusion: formula.right };
}

export function argumentText({ premises, conclusion }: Argument, print = show, turnstile = "⊨"): string {
  return `${premises.map((premise) => print(premise)).join(", ")} ${turnstile} ${print(conclusion)}`;
}

/** In the paper's symbols whatever the course's notation, for text that is stored and compared. */
export function storedText(formula: Formula): string {
  return write(formula, shapeOf, PAPER_SYMBOLS);
}
