/** A model as one box: a graph while that can be read, and a table beyond. */
import type { Semantics, Violation } from "../../prover/check/semantics.js";
import { clip } from "../../prover/notation/print.js";
import { type Box, column, drawCentred, framed, linesOf, type Point, row, space } from "../draw/box.js";
import { formulaLines, paragraph } from "../draw/text.js";
import { COLOUR, WIDTH } from "../draw/theme.js";
import type { TruthWords } from "../text/truth.js";
import { counted } from "../text/words.js";
import { drawArrow, drawHalo } from "./arrows.js";
import { loopAt } from "./geometry.js";
import { linksOf } from "./graph.js";
import { type Layout, layOut } from "./layout.js";
import { type DrawnWorld, forcingLine, worldBox, worldFrame, worldName } from "./worlds.js";

const MOST_WORLDS = 16;
const MOST_LINKS = 48;
const MOST_ROWS = 24;
const LONGEST_CELL = 90;

/** A graph wider than this would be too small on a phone. */
const WIDEST = 1.3 * WIDTH;

/** Undefined if the model is too large for a graph. */
export async function graphOf(
  semantics: Semantics,
  worlds: readonly DrawnWorld[],
  violations: readonly Violation[] = [],
): Promise<Layout | undefined> {
  if (semantics.size > MOST_WORLDS || semantics.successors.flat().length > MOST_LINKS) return undefined;
  const layout = await layOut(worlds.map(worldBox), linksOf(semantics, violations), WIDTH);
  return layout.width <= WIDEST ? layout : undefined;
}

export function graphBox({ width, height, frames, routes, loops }: Layout, worlds: readonly DrawnWorld[]): Box {
  const paths = [...routes, ...loops.map(({ link, angle }) => ({ link, points: loopAt(frames[link.from], angle) }))];
  return {
    width,
    height,
    draw(canvas, left, top) {
      const moved = ([x, y]: Point): Point => [left + x, top + y];
      for (const { link, points } of paths) if (link.faulty) drawHalo(canvas, points.map(moved));
      for (const [x, world] of worlds.entries()) drawCentred(worldBox(world), canvas, moved(frames[x].centre));
      for (const { link, points } of paths) drawArrow(canvas, points.map(moved), link);
    },
  };
}

/** A row for each world, the refuting one first. */
export function tableBox(worlds: readonly DrawnWorld[], { classical }: TruthWords): Box {
  const widths = (classical ? [0.26, 0.22, 0.52] : [0.26, 0.22, 0.26, 0.26]).map((share) => share * WIDTH);
  const line = (cells: readonly Box[], fill: string): Box => {
    const sized = cells.map((cell, index) => row([cell, space(widths[index] - cell.width)]));
    return framed(row(sized), [4, 4], { fill });
  };
  const names = (some: readonly string[], colour: string): Box =>
    paragraph(clip(some.join(", "), LONGEST_CELL), widths[2] - 10, { colour });
  const ordered = worlds.toSorted((a, b) => Number(b.refuting === true) - Number(a.refuting === true));
  const rows = ordered.slice(0, MOST_ROWS).map((world, index) => {
    const { name, atoms, higher, seen, refuting } = world;
    const label = column(linesOf([worldName(name, 14), ...forcingLine(world)], widths[0] - 10, 6));
    const cells = [
      refuting ? worldFrame(framed(label, [11, 6], {}), { refuting }) : label,
      formulaLines(clip(atoms.join(", "), LONGEST_CELL), widths[1] - 10, { size: 15 }),
      ...(classical ? [] : [names(higher, COLOUR.order)]),
      names(seen, COLOUR.access),
    ];
    return line(cells, index % 2 === 0 ? COLOUR.panel : "none");
  });
  const headings = ["world", "atoms", ...(classical ? [] : ["is ≤"]), "sees by R"].map((heading) =>
    paragraph(heading, WIDTH, { bold: true }),
  );
  const others = worlds.length - rows.length;
  const rest = others > 0 ? [paragraph(`… and ${counted(others, "more world")}, in the text form.`, WIDTH)] : [];
  return column([line(headings, "none"), ...rows, ...rest]);
}
