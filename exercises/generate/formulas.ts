/** Finds formulas of a family by filling its outlines at random, and keeping the few that are tight and read well. */
import type { Formula } from "../../prover/formula.js";
import type { Logic } from "../../prover/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import type { Random } from "../random.js";
import { isValid } from "../settle.js";
import type { Family } from "./families.js";
import { ATOMS, BINARY, fromPolish, lettered, type Polish, polarities, toPolish } from "./polish.js";
import { seemsValid } from "./sieve.js";
import { isClumsy, isReadable } from "./taste.js";
import { isTight } from "./tight.js";

const TRIES = 400;

/** A tight formula of at most `size` symbols that `isWanted`, from one outline. Often there is none. */
export function findFormula(
  family: Family,
  size: number,
  random: Random,
  isWanted: (formula: Formula) => boolean,
): Formula | undefined {
  const shape = toPolish(parseFormula(random.pick(family.shapes)));
  const seen = new Set<Polish>();
  for (let tries = 0; tries < TRIES && shape.length <= size; tries++) {
    const polish = withAtoms(grown(shape, size, random), random);
    if (!polish || seen.has(polish) || !family.validIn.every((logic) => seemsValid(polish, logic))) continue;
    seen.add(polish);
    if (!isReadable(polish) || !isTight(polish, family, seemsValid) || isClumsy(polish)) continue;
    const formula = fromPolish(lettered(polish));
    if (isWanted(formula) && isTight(polish, family, isProved)) return formula;
  }
  return undefined;
}

/** The prover's word, where the sieve has no countermodel. */
export function isProved(polish: Polish, logic: Logic): boolean {
  return seemsValid(polish, logic) && isValid(fromPolish(polish), logic, {});
}

/** The outline with some of its x's grown into small formulas of x's, and now and then a ◇⊤ or □⊥. */
function grown(shape: Polish, size: number, random: Random): Polish {
  const isModal = /[LM]/.test(shape);
  const deeper = isModal && random.chance(12);
  let polish =
    isModal && random.chance(12)
      ? shape.replace(/[LM]x/g, (part) => (random.chance(30) ? CONSTANT[part] : part))
      : shape;
  const wanted = size - random.below(4);
  while (polish.length < wanted && polish.includes("x")) {
    let at = random.below(polish.length);
    while (polish[at] !== "x") at = random.below(polish.length);
    const unary = polish.length + 2 > size || random.chance(30);
    const part = unary ? `${deeper ? random.pick("LM") : "N"}x` : `${random.pick(BINARY)}xx`;
    polish = polish.slice(0, at) + part + polish.slice(at + 1);
  }
  return polish;
}

const CONSTANT: Readonly<Record<string, Polish>> = { Lx: "LF", Mx: "MT" };

/** With atoms for the x's, each atom at least once on either side. Undefined if that cannot be done. */
function withAtoms(outline: Polish, random: Random): Polish | undefined {
  const letters = [...outline];
  const sides: [number[], number[]] = [[], []];
  for (const [at, positive] of polarities(outline).entries()) if (letters[at] === "x") sides[Number(positive)].push(at);
  const count = Math.min(ATOMS.length, sides[0].length, sides[1].length, random.chance(75) ? 3 : 2);
  if (sides[0].length + sides[1].length > 3 * count) return undefined;
  for (const side of sides) {
    for (const [index, at] of random.shuffled(side).entries())
      letters[at] = ATOMS[index < count ? index : random.below(count)];
  }
  return letters.join("");
}
