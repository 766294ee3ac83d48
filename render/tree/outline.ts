/** One page that shows how the parts of a long derivation rest on one another, and where each is drawn. */
import { abridge } from "../../prover/notation/print.js";
import { type Box, column, drawCentred, framed, type Point, row } from "../draw/box.js";
import { formulaLines, text } from "../draw/text.js";
import { COLOUR, SIZE, WIDTH } from "../draw/theme.js";
import { type Graph, loadGraphviz, type Placement } from "../graphviz.js";
import { subscript } from "../proof/names.js";
import { counted, listed } from "../text/words.js";
import { partName, type TreeBox } from "./inference.js";
import type { Part } from "./split.js";

type Pages = readonly (readonly Part<TreeBox>[])[];

/** Parts of one page that share a box. */
interface Group {
  readonly parts: readonly Part<TreeBox>[];
  readonly page: number;
}

const TALLEST = 1250;
const MOST_PARTS = 40;
const SMALL = { size: SIZE.note, colour: COLOUR.muted };

export function partText(number = 0): string {
  return `𝒟${subscript(number)}`;
}

const nameOf = ({ number }: Part<TreeBox>): string => (number === 0 ? "the goal" : partText(number));
const stepsIn = ({ parts }: Group): string =>
  counted(
    parts.reduce((sum, { steps }) => sum + steps.length, 0),
    "step",
  );

/** @param room The width for the sequent that a single part derives, or 0 to leave it out. */
function groupBox(group: Group, room: number): Box {
  const { parts, page } = group;
  const name = ({ number }: Part<TreeBox>): Box =>
    number === 0 ? text("Goal", { size: SIZE.note, bold: true }) : partName(number);
  const names = row([name(parts[0]), ...(parts.length > 1 ? [text("–"), name(parts[parts.length - 1])] : [])], 3);
  const where = text(`page ${page}`, { size: SIZE.note, bold: true });
  const sequent =
    room > 0
      ? formulaLines(abridge(parts[0].steps[0].conclusion, room / 3.5), room, { size: 14 }, "middle")
      : undefined;
  const rows = sequent ? [row([names, where, text(stepsIn(group), SMALL)], 7), sequent] : [names, where];
  return framed(column(rows, 3), [7, 5], { stroke: COLOUR.muted, fill: COLOUR.paper, rx: 7 });
}

/** @param sparse Only the first use of each group gets an edge. */
function edgesOf(groups: readonly Group[], sparse: boolean): Graph["edges"] {
  const homes = new Map(groups.flatMap(({ parts }, index) => parts.map(({ number }) => [number, index])));
  const edges = new Map<string, { from: number; to: number }>();
  for (const [from, { parts }] of groups.entries()) {
    for (const to of parts.flatMap(({ cites }) => cites.flatMap((number) => homes.get(number) ?? []))) {
      const key = sparse ? `${to}` : `${from} ${to}`;
      if (to !== from && !edges.has(key)) edges.set(key, { from, to });
    }
  }
  return [...edges.values()];
}

function drawn(boxes: readonly Box[], { centres, curves }: Placement): Box {
  const corners = boxes.flatMap(({ width, height }, index) =>
    [-0.5, 0.5].map((side): Point => [centres[index][0] + side * width, centres[index][1] + side * height]),
  );
  const [xs, ys] = [0, 1].map((axis) => [...corners, ...curves.flat()].map((point) => point[axis]));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return {
    width: Math.max(...xs) - left,
    height: Math.max(...ys) - top,
    draw(canvas, x, y) {
      const moved = ([across, down]: Point): Point => [x + across - left, y + down - top];
      for (const curve of curves) canvas.curve(curve.map(moved), { stroke: COLOUR.muted, "stroke-width": 1.3 });
      for (const [index, box] of boxes.entries()) drawCentred(box, canvas, moved(centres[index]));
    },
  };
}

/** The fullest outline that fits a page: parts with their sequents, parts alone, or a box for each page. */
export async function outlineOf(pages: Pages): Promise<{ body: Box; note: string; text: string }> {
  const place = await loadGraphviz();
  const byPart = pages.flatMap((parts, index) => parts.map((part) => ({ parts: [part], page: index + 1 })));
  const byPage = pages.map((parts, index) => ({ parts, page: index + 1 }));
  const ofParts = (byPart.length <= MOST_PARTS ? [420, 200, 0] : []).map((room) => ({
    groups: byPart,
    room,
    sparse: false,
  }));
  const choices = [...ofParts, ...[false, true].map((sparse) => ({ groups: byPage, room: 0, sparse }))];
  const excess = ({ width, height }: Box): number => Math.max(width / WIDTH, height / TALLEST);
  let best: { body: Box; sparse: boolean } | undefined;
  for (const { groups, room, sparse } of choices) {
    const sizes = groups.map((group) => groupBox(group, room));
    const body = drawn(sizes, place({ sizes, edges: edgesOf(groups, sparse), direction: "BT", gaps: [12, 16] }));
    if (!best || excess(body) < excess(best.body)) best = { body, sparse };
    if (excess(body) <= 1) break;
  }
  const lines = byPart.map((group) => {
    const [part] = group.parts;
    const uses = part.cites.length > 0 ? `, from ${listed([...new Set(part.cites)].map(partText), "and", 12)}` : "";
    return `Page ${group.page}, ${nameOf(part)}: ${abridge(part.steps[0].conclusion, 200)} in ${stepsIn(group)}${uses}.`;
  });
  const { body, sparse } = best as NonNullable<typeof best>;
  return {
    body,
    note: `A line goes up to each part that a box uses${sparse ? ", where it is first used" : ""}.`,
    text: lines.join("\n"),
  };
}
