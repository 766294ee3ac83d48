/** Each frame condition as a diagram of what is given and what must then exist. */
import type { Condition } from "../prover/logics.js";
import { type Box, type Canvas, drawCentred, type Paint, type Point, padded } from "./draw/box.js";
import { card, legendEntry, NARROWEST } from "./draw/card.js";
import { math, paragraph } from "./draw/text.js";
import { COLOUR } from "./draw/theme.js";
import { drawArrow, sampleArrow, strokeAlong } from "./kripke/arrows.js";
import { centredOn, type Frame, loopAt, straightBetween } from "./kripke/geometry.js";
import type { Figure } from "./picture.js";

interface Diagram {
  readonly title: string;
  readonly statement: string;
  /** Labels by row, from the top. What is in braces is what the condition demands. */
  readonly rows: readonly (readonly string[])[];
  /** Each is `from relation to`, with worlds numbered in reading order. */
  readonly links: readonly string[];
}

const DIAGRAMS: Readonly<Record<Condition | "heredity", Diagram>> = {
  FC: {
    title: "FC: forward confluence",
    statement: "If x ≤ x′ and x R y, then some y′ has x′ R y′ and y ≤ y′.",
    rows: [
      ["x′", "{y′}"],
      ["x", "y"],
    ],
    links: ["2 ≤ 0", "2 R 3", "{0 R 1}", "{3 ≤ 1}"],
  },
  DC: {
    title: "DC: downward confluence",
    statement: "If x ≤ x′ and x′ R y′, then some y has x R y and y ≤ y′.",
    rows: [
      ["x′", "y′"],
      ["x", "{y}"],
    ],
    links: ["2 ≤ 0", "0 R 1", "{2 R 3}", "{3 ≤ 1}"],
  },
  BC: {
    title: "BC: backward confluence",
    statement: "If x R y and y ≤ y′, then some x′ has x ≤ x′ and x′ R y′.",
    rows: [
      ["{x′}", "y′"],
      ["x", "y"],
    ],
    links: ["2 R 3", "3 ≤ 1", "{2 ≤ 0}", "{0 R 1}"],
  },
  serial: { title: "Seriality", statement: "For every x, some y has x R y.", rows: [["x", "{y}"]], links: ["{0 R 1}"] },
  reflexive: { title: "Reflexivity", statement: "For every x, x R x.", rows: [["x"]], links: ["{0 R 0}"] },
  symmetric: { title: "Symmetry", statement: "If x R y, then y R x.", rows: [["x", "y"]], links: ["0 R 1", "{1 R 0}"] },
  euclidean: {
    title: "The Euclidean condition",
    statement: "If x R y and x R z, then y R z.",
    rows: [["y", "z"], ["x"]],
    links: ["2 R 0", "2 R 1", "{0 R 1}"],
  },
  transitive: {
    title: "Transitivity",
    statement: "If x R y and y R z, then x R z.",
    rows: [["y"], ["x", "z"]],
    links: ["1 R 0", "0 R 2", "{1 R 2}"],
  },
  discrete: {
    title: "Discreteness: ≤ is equality",
    statement: "If x ≤ x′, then x′ is x.",
    rows: [["{x′ = x}"], ["x"]],
    links: ["1 ≤ 0"],
  },
  heredity: {
    title: "Heredity",
    statement: "If x ≤ x′ and an atom p holds at x, then p holds at x′.",
    rows: [["{x′ ⊩ p}"], ["x ⊩ p"]],
    links: ["1 ≤ 0"],
  },
};

const STEP = { across: 160, down: 118 };
const WORLD = 48;
const DEMANDED = { stroke: COLOUR.highlight, "stroke-width": 16, "stroke-linecap": "round" };

const isDemanded = (item: string): boolean => item.startsWith("{");
const bare = (item: string): string => item.replace(/[{}]/g, "");

function drawDiagram(canvas: Canvas, { rows, links }: Diagram, [middle, top]: Point): void {
  const worlds = rows.flatMap((row, down) =>
    row.map((item, across) => {
      const label = math(bare(item), { size: 20 });
      const centre: Point = [middle + (across - (row.length - 1) / 2) * STEP.across, top + down * STEP.down];
      const frame: Frame = centredOn(centre, { width: Math.max(WORLD, label.width + 26), height: WORLD });
      return { item, label, frame };
    }),
  );
  for (const link of links) {
    const [from, relation, to] = bare(link).split(" ");
    const [start, end] = [from, to].map((index) => worlds[Number(index)].frame);
    const points = start === end ? loopAt(start, -Math.PI / 2) : straightBetween(start, end);
    if (isDemanded(link)) strokeAlong(canvas, points, DEMANDED);
    drawArrow(canvas, points, { kind: relation === "R" ? "r" : "leq" });
  }
  for (const { item, label, frame } of worlds) {
    const [x, y] = frame.centre;
    const look: Paint = isDemanded(item)
      ? { fill: COLOUR.highlight, "stroke-dasharray": "4 3" }
      : { fill: COLOUR.paper };
    canvas.rect(x - frame.width / 2, y - WORLD / 2, frame, {
      rx: 18,
      stroke: COLOUR.ink,
      "stroke-width": 1.5,
      ...look,
    });
    drawCentred(label, canvas, frame.centre);
  }
}

export function conditionFigure(condition: Condition | "heredity"): Figure {
  const diagram = DIAGRAMS[condition];
  const { title, statement, rows, links } = diagram;
  const headroom = condition === "reflexive" ? 30 : 4;
  const body: Box = {
    width: NARROWEST,
    height: headroom + WORLD + (rows.length - 1) * STEP.down + 4,
    draw: (canvas, x, y) => drawDiagram(canvas, diagram, [x + NARROWEST / 2, y + headroom + WORLD / 2]),
  };
  const band = padded(math(" "), [11, -2], (canvas, x, y, size) =>
    canvas.rect(x, y, size, { fill: COLOUR.highlight, stroke: COLOUR.underline, rx: 8 }),
  );
  const has = (relation: string): boolean => links.some((link) => link.includes(relation));
  return card({
    title,
    body,
    legend: [
      ...(has("≤") ? [legendEntry(sampleArrow({ kind: "leq" }), "≤")] : []),
      ...(has("R") ? [legendEntry(sampleArrow({ kind: "r" }), "R")] : []),
      legendEntry(band, "what must follow"),
    ],
    notes: statement.split(/ (?=then )/).map((line) => paragraph(line, NARROWEST, { size: 16, colour: COLOUR.ink })),
    alt: `${title}. ${statement}`,
    text: statement,
  });
}
