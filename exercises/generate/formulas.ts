/** Finds formulas of a family by filling its outlines at random, and keeping the few that are tight and read well. */
import type { Formula } from "../../prover/formula.js";
import type { Logic } from "../../prover/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { facetOf } from "../make.js";
import { Random } from "../random.js";
import { isValid } from "../settle.js";
import { type Family, LEMMAS } from "./families.js";
import { ATOMS, BINARY, fromPolish, operandsOf, type Polish, polarities, tidied, toPolish } from "./polish.js";
import { seemsValid } from "./sieve.js";
import { isClumsy, isReadable } from "./taste.js";
import { isTight } from "./tight.js";

/** One search. The same batch always has the same formulas, so it is searched once and serves many exercises. */
export interface Batch {
  readonly family: Family;
  readonly shape: string;
  readonly size: number;
  readonly number: number;
}

const TRIES = 180;
const MOST_KEPT = 20_000;
const batches = new Map<string, readonly Found[]>();

interface Found {
  readonly polish: Polish;
  readonly facet: string;
}

/** The formulas of a batch whose facets are not used, in random order. The sieve alone has judged them. */
export function formulasOf(batch: Batch, used: ReadonlySet<string>, random: Random): Formula[] {
  return random
    .shuffled(foundIn(batch).filter(({ facet }) => !used.has(facet)))
    .map(({ polish }) => fromPolish(polish));
}

/** Whether the prover agrees that the formula has the family's verdicts and is tight. */
export function isConfirmed(formula: Formula, family: Family): boolean {
  return isTight(
    toPolish(formula),
    family,
    (polish, logic) => seemsValid(polish, logic) && isValid(fromPolish(polish), logic, {}),
  );
}

function foundIn(wanted: Batch): readonly Found[] {
  // A batch has formulas of three lengths, so every other size is enough.
  const batch = { ...wanted, size: wanted.size | 1 };
  const { family, shape, size, number } = batch;
  const key = [family.validIn, shape, size, number].join(" ");
  const known = batches.get(key);
  if (known) return known;
  // Long tight formulas are rare among random ones, so most are built on short ones.
  const candidates = (size > LONG && number % 4 < 3 ? builtUp : filledIn)(batch, new Random(key));
  const found = [...new Set(candidates.filter(isReadable).map(tidied))]
    .filter(
      (polish) => /[LM]/.test(polish) === /[□◇]/.test(shape) && isTight(polish, family, glanced) && !isClumsy(polish),
    )
    .map((polish) => ({ polish, facet: facetOf(fromPolish(polish)) }));
  if (batches.size >= MOST_KEPT) batches.clear();
  batches.set(key, found);
  return found;
}

function filledIn({ family, shape, size }: Batch, random: Random): Polish[] {
  const outline = toPolish(parseFormula(shape));
  const tries = outline.length <= size ? TRIES : 0;
  const filled = new Set(Array.from({ length: tries }, () => withAtoms(grown(outline, size, random), random)));
  return [...filled].flatMap((polish) => (polish && glanced(polish, family.validIn[0]) ? polish : []));
}

const LONG = 13;
const LEMMAS_TRIED = 4;

/** Shorter formulas, each with one atom turned into a lemma: its premise where assumed, its conclusion where proved. */
function builtUp(batch: Batch, random: Random): Polish[] {
  const bases = foundIn({ ...batch, size: batch.size - 4 - random.below(3), number: random.below(2) });
  return bases.flatMap(({ polish }) =>
    Array.from({ length: LEMMAS_TRIED }, () => {
      const positive = polarities(polish);
      const name = random.pick(polish.match(/[a-z]/g) ?? ["p"]);
      const fresh = ATOMS[new Set(polish.match(/[a-z]/g)).size];
      const sides = operandsOf(toPolish(parseFormula(random.pick(LEMMAS))));
      const lemma = sides.map((side) => side.replaceAll("x", name).replaceAll("y", fresh));
      return polish.replaceAll(name, (_, at: number) => lemma[Number(positive[at])]);
    }).filter((built) => built.length <= batch.size && !built.includes(ATOMS[3])),
  );
}

/** Few models are enough to throw most formulas out. */
const GLANCE = 16;
const glanced = (polish: Polish, logic: Logic): boolean => seemsValid(polish, logic, GLANCE);

/** The outline with some of its x's grown into small formulas of x's, and now and then a ◇⊤ or □⊥. */
function grown(outline: Polish, size: number, random: Random): Polish {
  const isModal = /[LM]/.test(outline);
  const deeper = isModal && random.chance(12);
  const constant = (part: Polish): Polish => (random.chance(70) ? part : part === "Lx" ? "LF" : "MT");
  let polish = isModal && random.chance(12) ? outline.replace(/[LM]x/g, constant) : outline;
  const wanted = size - random.below(3);
  while (polish.length < wanted && polish.includes("x")) {
    let at = random.below(polish.length);
    while (polish[at] !== "x") at = random.below(polish.length);
    const unary = polish.length + 2 > size || random.chance(30);
    const part = unary ? `${deeper ? random.pick("LM") : "N"}x` : `${random.pick(BINARY)}xx`;
    polish = polish.slice(0, at) + part + polish.slice(at + 1);
  }
  return polish;
}

/** With atoms for the x's, each atom at least once on either side. Undefined if that cannot be done. */
function withAtoms(outline: Polish, random: Random): Polish | undefined {
  const letters = outline.split("");
  const sides: [number[], number[]] = [[], []];
  polarities(outline).forEach((positive, at) => {
    if (letters[at] === "x") sides[Number(positive)].push(at);
  });
  const count = Math.min(sides[0].length, sides[1].length, random.chance(75) ? 3 : 2);
  if (sides[0].length + sides[1].length > 3 * count) return undefined;
  for (const side of sides) {
    random.shuffled(side).forEach((at, index) => {
      letters[at] = ATOMS[index < count ? index : random.below(count)];
    });
  }
  return letters.join("");
}
