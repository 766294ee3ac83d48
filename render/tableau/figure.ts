/** A tableau as pages of pictures. Graphviz places the runs of lines, and each rank is then kept within the page. */
import type { OpenTableau } from "../../prover/tableau/open.js";
import { linesOf, type Segment, showTableau, type Tableau } from "../../prover/tableau/tableau.js";
import { type Box, column, largest, sum } from "../draw/box.js";
import { card } from "../draw/card.js";
import { COLOUR, WIDTH } from "../draw/theme.js";
import { type Graph, loadGraphviz, type Placement } from "../graphviz.js";
import type { Figure } from "../picture.js";
import { counted, listed } from "../text/words.js";
import { LineSetter, partBadge } from "./lines.js";
import { type Part, type Piece, partName, partsOf } from "./parts.js";
import { type EndLabels, headingOf, notesOn, usualLabels } from "./words.js";

export interface DrawnTableau {
  readonly pages: number;
  /** Page 1 has the assumptions. A number out of range gives the nearest page. */
  page(number: number): Figure;
  /** The number of the page on which a branch ends. */
  pageOf(end: Segment): number;
  /** All the pages in one picture. */
  whole(): Figure;
}

const GAP = { across: 24, down: 22, parts: 26 };
/** A piece that needs more may be narrowed to this, by breaking its lines. */
const NARROWEST = 140;
const TALLEST_PAGE = 1250;
const STROKE = { stroke: COLOUR.muted, "stroke-width": 1.3, "stroke-linejoin": "round" };

export async function drawTableau(
  tableau: Tableau | OpenTableau,
  labels: EndLabels = usualLabels(tableau),
): Promise<DrawnTableau> {
  const place = await loadGraphviz();
  const setter = new LineSetter(tableau.names, labels);
  const fits = (rank: readonly Piece[]): boolean =>
    sum(rank.map((piece) => Math.min(NARROWEST, setter.widthOf(piece)) + GAP.across)) - GAP.across <= WIDTH;
  const parts = partsOf(tableau.root, fits).map((part) => ({ ...part, box: partBox(part, setter, place) }));
  const pages: (typeof parts)[] = [];
  for (const part of parts) {
    const last = pages.at(-1);
    if (last && sum([...last, part].map(({ box }) => box.height + GAP.parts)) <= TALLEST_PAGE) last.push(part);
    else pages.push([part]);
  }
  const piecesOn = (page: readonly Part[]): Piece[] => page.flatMap(({ ranks }) => ranks.flat());
  const pageWith = (number: number): number =>
    1 + pages.findIndex((page) => page.some((part) => part.number === number));

  function figure(shown: typeof parts, where?: string): Figure {
    const elsewhere = piecesOn(shown).flatMap(({ continued }) =>
      continued === undefined || shown.some(({ number }) => number === continued)
        ? []
        : `${partName(continued)} on page ${pageWith(continued)}`,
    );
    const length = counted(linesOf(tableau.root).length, "line");
    return card({
      title: `Tableau in ${tableau.logic}`,
      aside: where ? `${length} · ${where}` : length,
      body: column(
        shown.map(({ box }) => box),
        GAP.parts,
      ),
      notes: [...notesOn(tableau), ...(elsewhere.length > 0 ? [`It goes on at ${listed(elsewhere, "and", 12)}.`] : [])],
      alt: headingOf(tableau) + (where ? ` This is ${where}.` : ""),
      text: showTableau(tableau),
    });
  }

  return {
    pages: pages.length,
    page(number) {
      const index = Math.min(Math.max(Math.trunc(number) || 1, 1), pages.length) - 1;
      return figure(pages[index], pages.length > 1 ? `page ${index + 1} of ${pages.length}` : undefined);
    },
    pageOf: (end) => 1 + pages.findIndex((page) => piecesOn(page).some(({ ends }) => ends === end)),
    whole: () => figure(parts),
  };
}

/** Each piece gets the width that it would like, or else an equal share of what the narrower ones leave. */
function shares(wanted: readonly number[]): number[] {
  const widths = [...wanted];
  let free = WIDTH - GAP.across * (wanted.length - 1);
  for (const [place, index] of [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]).entries()) {
    widths[index] = Math.min(wanted[index], free / (wanted.length - place));
    free -= widths[index];
  }
  return widths;
}

/** The left edges nearest to the wanted ones at which boxes keep their order and stay on the page. */
function keptWithin(wanted: readonly number[], widths: readonly number[]): number[] {
  const lefts: number[] = [];
  for (const [index, left] of wanted.entries())
    lefts.push(Math.max(left, index === 0 ? 0 : lefts[index - 1] + widths[index - 1] + GAP.across));
  for (let index = lefts.length - 1, limit = WIDTH; index >= 0; index--) {
    lefts[index] = Math.min(lefts[index], limit - widths[index]);
    limit = lefts[index] - GAP.across;
  }
  return lefts;
}

function partBox({ number, ranks }: Part, setter: LineSetter, place: (graph: Graph) => Placement): Box {
  const pieces = ranks.flat();
  const boxes = ranks.flatMap((rank) => {
    const widths = shares(rank.map((piece) => setter.widthOf(piece)));
    return rank.map((piece, index) => {
      const lines = piece.lines.length > 0 ? [setter.box(piece, widths[index])] : [];
      return column([...(number > 0 && piece === pieces[0] ? [partBadge(number)] : []), ...lines], 6);
    });
  });
  if (pieces.length === 1) return boxes[0];
  const at = (piece: Piece): number => pieces.indexOf(piece);
  const edges = pieces.flatMap((piece, from) => piece.branches.map((branch) => ({ from, to: at(branch) })));
  const { centres } = place({
    sizes: boxes,
    edges,
    direction: "TB",
    gaps: [GAP.across, GAP.down],
    extra: ["ordering=out"],
  });
  const sides = boxes.flatMap(({ width }, index) => [centres[index][0] - width / 2, centres[index][0] + width / 2]);
  const shift = (WIDTH - Math.min(...sides) - Math.max(...sides)) / 2;

  const lefts = ranks.flatMap((rank) => {
    const widths = rank.map((piece) => boxes[at(piece)].width);
    return keptWithin(
      rank.map((piece, index) => centres[at(piece)][0] + shift - widths[index] / 2),
      widths,
    );
  });
  const heights = ranks.map((rank) => largest(rank.map((piece) => boxes[at(piece)].height)) + GAP.down + 6);
  const leftmost = Math.min(...lefts);
  return {
    width: largest(boxes.map(({ width }, index) => lefts[index] + width)) - leftmost,
    height: sum(heights) - GAP.down - 6,
    draw(canvas, left, y) {
      const x = left - leftmost;
      const middle = (piece: Piece): number => x + lefts[at(piece)] + boxes[at(piece)].width / 2;
      for (const [depth, rank] of ranks.entries()) {
        const top = y + sum(heights.slice(0, depth));
        const next = top + heights[depth];
        for (const piece of rank) {
          const box = boxes[at(piece)];
          box.draw(canvas, x + lefts[at(piece)], top);
          // The fork lies below the tallest piece of the rank, so that it crosses no line.
          const stem = [top + box.height + 2, next - GAP.down - 3].map((height) => [middle(piece), height] as const);
          for (const branch of piece.branches) canvas.polyline([...stem, [middle(branch), next - 3]], STROKE);
        }
      }
    },
  };
}
