/** Each frame condition as a diagram of what is given and what must then exist. */
import { type Condition, conditionOf, isTrivial, type Pair, variablesOf } from "../../prover/logics/conditions.js";
import { type Box, type Canvas, drawCentred, type Paint, type Point, padded } from "../draw/box.js";
import { card, legendEntry, NARROWEST } from "../draw/card.js";
import { math, paragraph } from "../draw/text.js";
import { COLOUR } from "../draw/theme.js";
import { drawArrow, sampleArrow, strokeAlong } from "../kripke/arrows.js";
import { centredOn, type Frame, loopAt, straightBetween } from "../kripke/geometry.js";
import { conditionSentence } from "../logics/words.js";
import type { Figure } from "../picture.js";
import { capitalized } from "../text/words.js";

interface Diagram {
  readonly title: string;
  readonly statement: string;
  /** By row, from the top. */
  readonly rows: readonly (readonly { readonly name: string; readonly label: string; readonly demanded: boolean }[])[];
  readonly links: readonly { readonly pair: Pair; readonly demanded: boolean }[];
}

const HEREDITY: Diagram = {
  title: "Heredity",
  statement: "If x ≤ x′ and an atom p holds at x, then p holds at x′.",
  rows: [[{ name: "x′", label: "x′ ⊩ p", demanded: true }], [{ name: "x", label: "x ⊩ p", demanded: false }]],
  links: [{ pair: ["x", "≤", "x′"], demanded: false }],
};

/** ≤ goes up and R to the right. Where R alone joins more than two worlds, those between the ends are raised. */
function rowsOf(names: readonly string[], pairs: readonly Pair[]): string[][] {
  const distance = (relation: Pair[1], name: string, passed: readonly string[] = []): number => {
    const before = pairs.filter(
      ([from, kind, to]) => kind === relation && to === name && ![name, ...passed].includes(from),
    );
    return name === "x" ? 0 : Math.max(0, ...before.map(([from]) => 1 + distance(relation, from, [name, ...passed])));
  };
  const ordered = names.toSorted((a, b) => distance("R", a) - distance("R", b));
  const heights = ordered.map((name) => distance("≤", name));
  const top = Math.max(...heights);
  if (top === 0 && ordered.length === 4)
    return [
      [ordered[1], ordered[3]],
      [ordered[0], ordered[2]],
    ];
  if (top === 0 && ordered.length > 2) return [ordered.slice(1, -1), [ordered[0], ordered[ordered.length - 1]]];
  return Array.from({ length: top + 1 }, (_, row) => ordered.filter((_name, index) => heights[index] === top - row));
}

/** Only the first case is drawn. The statement has them all. */
function diagramOf(name: Condition): Diagram {
  const condition = conditionOf(name);
  const { noun, fullName } = condition;
  const given = condition.given.filter((pair) => !isTrivial(pair));
  const needed = condition.cases[0] ?? [];
  const { every, some } = variablesOf(condition);
  const rows = rowsOf([...every, ...some], [...given, ...needed]).map((row) =>
    row.map((name) => {
      const equation = needed.find(([from, relation]) => relation === "=" && from === name);
      return { name, label: equation?.join(" ") ?? name, demanded: some.includes(name) || equation !== undefined };
    }),
  );
  const links = [...given, ...needed].flatMap((pair) =>
    pair[1] === "=" ? [] : { pair, demanded: needed.includes(pair) },
  );
  return {
    title: fullName ? `${noun}: ${fullName}` : capitalized(noun),
    statement: conditionSentence(name),
    rows,
    links,
  };
}

const STEP = { across: 160, down: 118 };
const WORLD = 48;
const DEMANDED = { stroke: COLOUR.highlight, "stroke-width": 16, "stroke-linecap": "round" };

function drawDiagram(canvas: Canvas, { rows, links }: Diagram, [middle, top]: Point): void {
  const worlds = rows.flatMap((row, down) =>
    row.map((item, across) => {
      const label = math(item.label, { size: 20 });
      const centre: Point = [middle + (across - (row.length - 1) / 2) * STEP.across, top + down * STEP.down];
      const frame: Frame = centredOn(centre, { width: Math.max(WORLD, label.width + 26), height: WORLD });
      return { item, label, frame };
    }),
  );
  for (const { pair, demanded } of links) {
    const [from, relation, to] = pair;
    const [start, end] = [from, to].flatMap((name) =>
      worlds.filter(({ item }) => item.name === name).map(({ frame }) => frame),
    );
    const hasTwin = links.some((other) => other.pair[0] === to && other.pair[2] === from);
    const points = start === end ? loopAt(start, -Math.PI / 2) : straightBetween(start, end, hasTwin ? 11 : 0);
    if (demanded) strokeAlong(canvas, points, DEMANDED);
    drawArrow(canvas, points, { kind: relation === "R" ? "r" : "leq" });
  }
  for (const { item, label, frame } of worlds) {
    const [x, y] = frame.centre;
    const look: Paint = item.demanded ? { fill: COLOUR.highlight, "stroke-dasharray": "4 3" } : { fill: COLOUR.paper };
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
  const diagram = condition === "heredity" ? HEREDITY : diagramOf(condition);
  const { title, statement, rows, links } = diagram;
  const headroom = links.some(({ pair }) => pair[0] === pair[2]) ? 30 : 4;
  const body: Box = {
    width: NARROWEST,
    height: headroom + WORLD + (rows.length - 1) * STEP.down + 4,
    draw: (canvas, x, y) => drawDiagram(canvas, diagram, [x + NARROWEST / 2, y + headroom + WORLD / 2]),
  };
  const band = padded(math(" "), [11, -2], (canvas, x, y, size) =>
    canvas.rect(x, y, size, { fill: COLOUR.highlight, stroke: COLOUR.underline, rx: 8 }),
  );
  const has = (relation: string): boolean => links.some(({ pair }) => pair[1] === relation);
  return card({
    title,
    body,
    legend: [
      ...(has("≤") ? [legendEntry(sampleArrow({ kind: "leq" }), "≤")] : []),
      ...(has("R") ? [legendEntry(sampleArrow({ kind: "r" }), "R")] : []),
      legendEntry(
        band,
        condition !== "heredity" && conditionOf(condition).cases.length > 1 ? "the first case" : "what must follow",
      ),
    ],
    notes: statement.split(/ (?=then )/).map((line) => paragraph(line, NARROWEST, { size: 16, colour: COLOUR.ink })),
    alt: `${title}. ${statement}`,
    text: statement,
  });
}
