/** The worlds that a proof in words speaks of, with what the frame conditions supply picked out. */
import { conditionOf } from "../../prover/logics/conditions.js";
import { show } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { worldsOf } from "../../prover/syntax/labelled.js";
import { type Box, column, drawCentred, framed, largest, linesOf, type Paint, type Point } from "../draw/box.js";
import { card, legendEntry } from "../draw/card.js";
import { math } from "../draw/text.js";
import { COLOUR, WIDTH } from "../draw/theme.js";
import { drawArrow, sampleArrow, strokeAlong } from "../kripke/arrows.js";
import { CORNER, loopAt } from "../kripke/geometry.js";
import type { Link } from "../kripke/graph.js";
import { type Layout, layOut } from "../kripke/layout.js";
import type { Figure } from "../picture.js";
import { capitalized, counted, listed } from "../text/words.js";
import type { SpokenPair, SpokenWorld } from "./fact-sentences.js";
import { groupsOf } from "./names.js";
import type { ProofInWords } from "./words.js";

/** Worlds that pairs join. The halves of a proof have worlds of their own, which are laid out apart. */
export interface Island {
  readonly worlds: readonly SpokenWorld[];
  readonly layout: Layout;
  readonly supplied: ReadonlySet<Link>;
}

export interface WorldsSketch {
  readonly islands: readonly Island[];
  /** A sentence for each condition, on the pairs that it gives. */
  readonly supplies: readonly string[];
  /** Every pair, as text. */
  readonly pairs: readonly string[];
}

const MOST = { pairs: 28, width: 1.3 * WIDTH };
/** In characters. A longer formula would make its world too wide, and the lines have it. */
const LONGEST_LABEL = 12;
const SMALLEST = { width: 52, height: 48 };
const BAND = { stroke: COLOUR.highlight, "stroke-width": 14, "stroke-linecap": "round" };

const fits = (formula: Formula): boolean => formula.size <= LONGEST_LABEL && show(formula).length <= LONGEST_LABEL;

function worldBox({ name, forces, supplied, sign }: SpokenWorld): Box {
  const labels = forces.map((formula) => math(`${sign} ${show(formula)}`, { size: 16, colour: COLOUR.muted }));
  const content = column([math(name, { size: 20 }), ...labels]);
  const padding: Point = [
    largest([11, (SMALLEST.width - content.width) / 2]),
    largest([6, (SMALLEST.height - content.height) / 2]),
  ];
  const look: Paint = supplied ? { fill: COLOUR.highlight, "stroke-dasharray": "4 3" } : { fill: COLOUR.paper };
  return framed(content, padding, { rx: CORNER, stroke: COLOUR.ink, "stroke-width": 1.5, ...look });
}

async function islandOf(words: ProofInWords, numbers: readonly number[], all: readonly SpokenPair[]): Promise<Island> {
  const pairs = all.filter(({ link }) => numbers.includes(link.from));
  const worlds = numbers
    .map((number) => words.worlds.get(number) as SpokenWorld)
    .map((world) => ({ ...world, forces: world.forces.filter(fits).slice(0, 3) }));
  const links = pairs.map(
    ({ link: { from, relation, to } }): Link => ({
      kind: relation === "R" ? "r" : "leq",
      from: numbers.indexOf(from),
      to: numbers.indexOf(to),
    }),
  );
  const supplied = new Set(links.filter((_, index) => pairs[index].condition));
  return { worlds, supplied, layout: await layOut(worlds.map(worldBox), links, WIDTH) };
}

/** Undefined if there is no pair to draw, or too much. */
export async function sketchWorlds(words: ProofInWords): Promise<WorldsSketch | undefined> {
  const name = (world: number): string => words.worlds.get(world)?.name ?? "";
  const written = ({ link }: SpokenPair): string => `${name(link.from)} ${link.relation} ${name(link.to)}`;
  const pairs = [...new Map(words.pairs.map((pair) => [written(pair), pair])).values()].filter(
    ({ link }) => link.relation === "R" || (link.relation === "≤" && link.from !== link.to),
  );
  if (pairs.length === 0 || pairs.length > MOST.pairs) return undefined;
  const links = pairs.map(({ link }) => link);
  const joined = [...words.worlds.keys()].filter((world) => links.some((link) => worldsOf(link).includes(world)));
  const islands = await Promise.all(
    [...new Set(groupsOf(joined, links).values())].map((group) => islandOf(words, group, pairs)),
  );
  if (islands.some(({ layout }) => layout.width > MOST.width)) return undefined;
  const supplies = words.conditions.flatMap((condition) => {
    const given = pairs.filter((pair) => pair.condition === condition).map(written);
    return given.length > 0 ? [`${capitalized(conditionOf(condition).noun)} gives ${listed(given)}.`] : [];
  });
  return { islands, supplies, pairs: pairs.map(written) };
}

function islandBox({ worlds, layout: { width, height, frames, routes, loops }, supplied }: Island): Box {
  const paths = [...routes, ...loops.map(({ link, angle }) => ({ link, points: loopAt(frames[link.from], angle) }))];
  return {
    width,
    height,
    draw(canvas, left, top) {
      const moved = ([x, y]: Point): Point => [left + x, top + y];
      for (const { link, points } of paths) if (supplied.has(link)) strokeAlong(canvas, points.map(moved), BAND);
      for (const [x, world] of worlds.entries()) drawCentred(worldBox(world), canvas, moved(frames[x].centre));
      for (const { link, points } of paths) drawArrow(canvas, points.map(moved), link);
    },
  };
}

export async function worldsFigure(words: ProofInWords): Promise<Figure | undefined> {
  const sketch = await sketchWorlds(words);
  if (!sketch) return undefined;
  const { islands, supplies } = sketch;
  const arrow = (kind: Link["kind"], relation: string): Box[] =>
    words.pairs.some(({ link }) => link.relation === relation) ? [legendEntry(sampleArrow({ kind }), relation)] : [];
  const band = framed(math(" "), [11, -2], { fill: COLOUR.highlight, stroke: COLOUR.underline, rx: 8 });
  const description = [`The worlds of the proof in ${words.logic}: ${listed(sketch.pairs)}.`, ...supplies].join(" ");
  return card({
    title: "The worlds of the proof",
    aside: counted(islands.flatMap(({ worlds }) => worlds).length, "world"),
    body: column(linesOf(islands.map(islandBox), WIDTH, 44), 36),
    legend: [
      ...arrow("leq", "≤"),
      ...arrow("r", "R"),
      ...(supplies.length > 0 ? [legendEntry(band, "by a frame condition")] : []),
    ],
    notes: [...supplies, "The model may have more worlds, and some of these may be the same."],
    alt: description,
    text: description,
  });
}
