/**
 * Short formulas in Łukasiewicz's prefix notation, one letter a symbol: `CLpMp` is □p ⊃ ◇p. The generator tries
 * thousands of formulas for each that it keeps, and a string is edited by a splice and leaves nothing interned behind.
 */

import { parseFormula } from "../../prover/notation/parse.js";
import { shapeOf } from "../../prover/notation/print.js";
import { and, atom, bot, box, dia, type Formula, imp, not, or, top } from "../../prover/syntax/formula.js";

export type Polish = string;

/** An exercise has at most three; the fourth is for trying a new atom in the place of a part. */
export const ATOMS = "pqrs";
/** ¬ □ ◇, and ∧ ∨ ⊃. The constants are T and F. */
const UNARY = "NLM";
export const BINARY = "KAC";

const LETTERS = { top: "T", bot: "F", not: "N", box: "L", dia: "M", and: "K", or: "A", imp: "C" } as const;

/** For a formula whose atoms are single letters. */
export function toPolish(formula: Formula): Polish {
  const shape = shapeOf(formula);
  if (shape.kind === "atom") return shape.name;
  if (shape.kind === "iff")
    return `K${toPolish(imp(shape.left, shape.right))}${toPolish(imp(shape.right, shape.left))}`;
  if ("left" in shape) return LETTERS[shape.kind] + toPolish(shape.left) + toPolish(shape.right);
  return LETTERS[shape.kind] + ("body" in shape ? toPolish(shape.body) : "");
}

const outlines = new Map<string, Polish>();

export function polishOf(outline: string): Polish {
  const polish = outlines.get(outline) ?? toPolish(parseFormula(outline));
  outlines.set(outline, polish);
  return polish;
}

export function fromPolish(polish: Polish): Formula {
  const stack: Formula[] = [];
  for (const letter of [...polish].reverse()) {
    const [second, first] = stack.splice(stack.length - arity(letter));
    if (BINARY.includes(letter)) stack.push([and, or, imp][BINARY.indexOf(letter)](first, second));
    else if (UNARY.includes(letter)) stack.push([not, box, dia][UNARY.indexOf(letter)](second));
    else stack.push(letter === "T" ? top : letter === "F" ? bot : atom(letter));
  }
  return stack[0];
}

function arity(letter: string): number {
  if (letter === "K" || letter === "A" || letter === "C") return 2;
  return letter === "N" || letter === "L" || letter === "M" ? 1 : 0;
}

/** The subformula that starts at this letter. */
export function partAt(polish: Polish, start: number): Polish {
  let end = start;
  for (let missing = 1; missing > 0; end++) missing += arity(polish[end]) - 1;
  return polish.slice(start, end);
}

/** The subformula at each letter. */
export function partsOf(polish: Polish): Polish[] {
  return polish.split("").map((_, start) => partAt(polish, start));
}

export function replacedAt(polish: Polish, start: number, part: Polish): Polish {
  return polish.slice(0, start) + part + polish.slice(start + partAt(polish, start).length);
}

/** For each letter, whether the subformula that starts there stands positively. */
export function polarities(polish: Polish): boolean[] {
  const pending = [true];
  const all: boolean[] = [];
  for (let at = 0; at < polish.length; at++) {
    const letter = polish[at];
    const positive = pending.pop() === true;
    if (arity(letter) === 2) pending.push(positive);
    if (arity(letter) > 0) pending.push(letter === "N" || letter === "C" ? !positive : positive);
    all.push(positive);
  }
  return all;
}

/** How many of its symbols are among these letters. */
export function countOf(polish: Polish, letters: string): number {
  return polish.split("").filter((letter) => letters.includes(letter)).length;
}

/** With its atoms named p, q, r in order of appearance, and its ∧ and ∨ without modalities in one order. */
export function tidied(polish: Polish): Polish {
  const order = [...new Set(polish.match(/[a-z]/g))];
  return sorted(polish.replace(/[a-z]/g, (letter) => ATOMS[order.indexOf(letter)]));
}

function sorted(polish: Polish): Polish {
  if (!/[KA]/.test(polish)) return polish;
  const main = polish[0];
  if (main !== "K" && main !== "A") return main + operandsOf(polish).map(sorted).join("");
  const members = (part: Polish): Polish[] => (part[0] === main ? operandsOf(part).flatMap(members) : [sorted(part)]);
  const all = members(polish);
  const rank = (part: Polish): string => `${part.replace(/[A-Z]/g, "")}${part.length}${part}`;
  if (!/[LM]/.test(polish)) all.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  return main.repeat(all.length - 1) + all.join("");
}

export function operandsOf(polish: Polish): Polish[] {
  if (polish.length === 1) return [];
  const first = partAt(polish, 1);
  return 1 + first.length < polish.length ? [first, polish.slice(1 + first.length)] : [first];
}

export function hasConstant(formula: Formula): boolean {
  return /[TF]/.test(toPolish(formula));
}
