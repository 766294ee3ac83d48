/** Finds formulas of a family by filling its outlines at random, and keeping the few that are minimal and read well. */
import type { Formula } from "../../prover/syntax/formula.js";
import { facetOf } from "../core/key.js";
import { isValid } from "../core/prove.js";
import { Random } from "../core/random.js";
import { unlessRefused } from "../core/refusals.js";
import type { Family } from "./families.js";
import { fits, isMinimal, TRIVIAL, type ValidityTest } from "./minimality.js";
import { LEMMAS } from "./outlines.js";
import { ATOMS, BINARY, fromPolish, operandsOf, type Polish, polarities, polishOf, tidied } from "./prefix-notation.js";
import { awkwardness, isClumsy, isReadable } from "./readability.js";
import { seemsValid } from "./sample-models.js";

/** One search. The same batch always has the same formulas. */
interface Batch {
  readonly family: Family;
  readonly outline: string;
  readonly size: number;
  readonly number: number;
}

const TRIES = 180;
const MOST_KEPT = 20_000;
const batches = new Map<string, readonly Found[]>();
const stocks = new Map<string, readonly Found[]>();
const judged = new Map<string, Found | undefined>();

/** A formula that has the wanted verdicts in the sample models. */
interface Found {
  readonly polish: Polish;
  readonly facet: string;
  readonly awkwardness: number;
  /** The formula, or false, once the prover has been asked. */
  confirmed?: Formula | false;
}

/** The family's formulas whose facets are not used and that are no more awkward than this, in random order. */
export function* formulasOf(
  family: Family,
  tolerance: number,
  used: ReadonlySet<string>,
  random: Random,
): Generator<{ formula: Formula; awkwardness: number }> {
  const stock = stockOf(family, Math.max(0, Math.ceil((tolerance - LONG) / POINTS_A_ROUND)));
  for (const found of random.shuffled(stock.filter((each) => each.awkwardness <= tolerance && !used.has(each.facet)))) {
    found.confirmed ??= isMinimal(found.polish, family, proved) && fromPolish(found.polish);
    if (found.confirmed) yield { formula: found.confirmed, awkwardness: found.awkwardness };
  }
}

const POINTS_A_ROUND = 3;
const LARGEST = 21;

/** What so many rounds of search find, with one formula for each facet. Each round looks for longer ones. */
function stockOf(family: Family, rounds: number): readonly Found[] {
  const key = `${family.name} ${rounds}`;
  const known = stocks.get(key);
  if (known) return known;
  const longest = Math.min(LARGEST, LONG + 2 * Math.min(rounds, 2 + Math.floor(rounds / 5)));
  const sizes = rounds === 0 ? [5, 7, 9, 11, LONG] : [longest - 2, longest];
  const found = family.outlines.flatMap((outline) =>
    sizes.flatMap((size) => foundIn({ family, outline, size, number: rounds })),
  );
  const byFacet = new Map<string, Found>();
  for (const each of [...(rounds > 0 ? stockOf(family, rounds - 1) : []), ...found]) {
    if (!byFacet.has(each.facet)) byFacet.set(each.facet, each);
  }
  stocks.set(key, [...byFacet.values()]);
  return [...byFacet.values()];
}

/** A sample model's refutation is real, so the prover is asked only about the rest. */
export const proved: ValidityTest = (polish, logic) =>
  seemsValid(polish, logic) &&
  (logic === TRIVIAL || unlessRefused(() => isValid(fromPolish(polish), logic, {})) === true);

function foundIn(wanted: Batch): readonly Found[] {
  // A batch has formulas of three lengths, so every other size is enough.
  const batch = { ...wanted, size: wanted.size | 1 };
  const { family, outline, size, number } = batch;
  const key = [family.name, outline, size, number].join(" ");
  const known = batches.get(key);
  if (known) return known;
  // Long minimal formulas are rare among random ones, so most are built on short ones.
  const candidates = (size > LONG && number % 3 > 0 ? builtUp : filledIn)(batch, new Random(key));
  const fitting = candidates.filter(
    (polish) =>
      /[LM]/.test(polish) === /[□◇]/.test(outline) &&
      isReadable(polish, family.layered) &&
      fits(polish, family, seemsValid),
  );
  const found = [...new Set(fitting.map(tidied))].flatMap((polish) => screened(polish, family) ?? []);
  if (batches.size >= MOST_KEPT) for (const cache of [batches, stocks, judged]) cache.clear();
  batches.set(key, found);
  return found;
}

/** The same few formulas turn up in batch after batch, so each is judged once. */
function screened(polish: Polish, family: Family): Found | undefined {
  const key = `${family.name} ${polish}`;
  if (!judged.has(key)) {
    const isGood = isMinimal(polish, family, seemsValid) && !isClumsy(polish, family);
    judged.set(
      key,
      isGood ? { polish, facet: facetOf(fromPolish(polish)), awkwardness: awkwardness(polish, family) } : undefined,
    );
  }
  return judged.get(key);
}

function filledIn({ family, outline, size }: Batch, random: Random): Polish[] {
  const start = polishOf(outline);
  const tries = start.length <= size ? TRIES : 0;
  const filled = new Set<Polish>();
  for (let count = 0; count < tries; count++) {
    const polish = withAtoms(grown(start, size, random), random);
    if (polish && seemsValid(polish, family.validIn[0], FIRST_BUNDLES)) filled.add(polish);
  }
  return [...filled];
}

const LONG = 13;
const LEMMAS_TRIED = 4;

/** Shorter formulas, each with one atom turned into a lemma: its premise where assumed, its conclusion where proved. */
function builtUp(batch: Batch, random: Random): Polish[] {
  const bases = foundIn({ ...batch, size: batch.size - 4 - random.below(3), number: 0 });
  return bases.flatMap(({ polish }) =>
    Array.from({ length: LEMMAS_TRIED }, () => {
      const positive = polarities(polish);
      const name = random.pick(polish.match(/[a-z]/g) ?? ["p"]);
      const fresh = ATOMS[new Set(polish.match(/[a-z]/g)).size];
      const sides = operandsOf(polishOf(random.pick(LEMMAS)));
      const lemma = sides.map((side) => side.replaceAll("x", name).replaceAll("y", fresh));
      return polish.replaceAll(name, (_, at: number) => lemma[Number(positive[at])]);
    }).filter((built) => built.length <= batch.size && !built.includes(ATOMS[3])),
  );
}

/** Few models are enough to throw most formulas out. */
const FIRST_BUNDLES = 2;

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
  const positive = polarities(outline);
  for (let at = 0; at < letters.length; at++) if (letters[at] === "x") sides[positive[at] ? 1 : 0].push(at);
  const count = Math.min(sides[0].length, sides[1].length, random.chance(75) ? 3 : 2);
  if (sides[0].length + sides[1].length > 3 * count) return undefined;
  for (const side of sides) {
    random.shuffled(side).forEach((at, index) => {
      letters[at] = ATOMS[index < count ? index : random.below(count)];
    });
  }
  return letters.join("");
}
