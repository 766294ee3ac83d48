/** A run of a tableau's lines as a box: numbers on the left, and reasons on the right. */
import { abridge } from "../../prover/notation/print.js";
import { type Line, numbersOf, showReason, signed } from "../../prover/tableau/tableau.js";
import { type Box, column, framed, largest, type Paint, row, space } from "../draw/box.js";
import { formulaLines, math, paragraph, text } from "../draw/text.js";
import { COLOUR, SIZE } from "../draw/theme.js";
import { type Piece, partName } from "./parts.js";
import type { EndLabels } from "./words.js";

const SMALL = { size: 13, colour: COLOUR.muted };
const SIGN_COLOURS = { T: COLOUR.good, F: COLOUR.bad, N: COLOUR.bad };
const RELATION_COLOURS = { "≤": COLOUR.order, R: COLOUR.access, "=": COLOUR.ink };
const GAP = { number: 6, reason: 12 };
const LONGEST_FORMULA = 400;

interface Cells {
  readonly number: Box;
  /** The sign and the world, or the whole of a pair. */
  readonly start: Box;
  readonly formula: string;
  readonly unbroken: Box;
  readonly reason: Box;
}

export function partBadge(number: number): Box {
  return framed(text(partName(number), { size: SIZE.label, bold: true }), [8, 1.5], {
    fill: COLOUR.panel,
    stroke: COLOUR.muted,
    rx: 9,
  });
}

export class LineSetter {
  private readonly cells = new Map<Line, Cells>();

  constructor(
    private readonly names: readonly string[],
    private readonly labels: EndLabels,
  ) {}

  /** The width at which no line of a piece is broken. */
  widthOf(piece: Piece): number {
    const cells = piece.lines.map((line) => this.cellsOf(line));
    const rest = largest(
      cells.map(({ start, unbroken, reason }) => start.width + unbroken.width + GAP.reason + reason.width),
    );
    return Math.max(this.indentOf(cells) + rest + 1, this.endOf(piece)?.width ?? 0);
  }

  box(piece: Piece, width: number): Box {
    const cells = piece.lines.map((line) => this.cellsOf(line));
    const indent = this.indentOf(cells);
    const room = width - indent;
    const rows = cells.map(({ number, start, formula, unbroken, reason }, index) => {
      const beside = room - start.width - GAP.reason - reason.width;
      const fitsBeside = unbroken.width <= beside || beside > 240;
      const most = fitsBeside ? beside : room - start.width;
      const said = row([start, unbroken.width <= most ? unbroken : formulaLines(formula, most)], 0, "start");
      const why = reason.width <= room ? reason : paragraph(showReason(piece.lines[index]), room, SMALL);
      const right = (taken: number): Box => column([space(0, 2.5), row([space(room - taken - why.width), why])]);
      const body = fitsBeside ? row([said, right(said.width)], 0, "start") : column([said, right(0)], -3, "start");
      const numbered = column([
        space(0, 2.5),
        row([space(indent - GAP.number - number.width), number, space(GAP.number)]),
      ]);
      return row([numbered, body], 0, "start");
    });
    const end = this.endOf(piece);
    return column([...rows, ...(end ? [end] : [])], 2);
  }

  private indentOf(cells: readonly Cells[]): number {
    return largest(cells.map(({ number }) => number.width + GAP.number));
  }

  private endOf({ ends, continued, branches }: Piece): Box | undefined {
    if (continued !== undefined) return column([text("↓", SMALL), partBadge(continued)]);
    if (!ends || branches.length > 0) return undefined;
    if (ends.closedBy)
      return row([text("×", { size: 20, bold: true }), text(numbersOf(ends.closedBy).join(", "), SMALL)], 5);
    const { text: label, chosen } = this.labels(ends);
    const words = text(label, { size: SIZE.label, bold: true, colour: chosen ? COLOUR.paper : COLOUR.muted });
    const paint: Paint = chosen ? { fill: COLOUR.ink } : { stroke: COLOUR.muted, "stroke-dasharray": "3 2" };
    return column([space(0, 3), framed(words, [8, 1.5], { rx: 9, ...paint })]);
  }

  private cellsOf(line: Line): Cells {
    const known = this.cells.get(line);
    if (known) return known;
    const { fact } = line;
    const world = (number: number): Box => math(this.names[number].slice(0, 12).replace(/^(\p{L})(\d+)/u, "$1_$2"));
    const formula = "sign" in fact ? abridge(signed(fact).formula, LONGEST_FORMULA) : "";
    let start: Box;
    if ("sign" in fact) {
      const { sign } = signed(fact);
      start = row([
        text(sign, { bold: true, colour: SIGN_COLOURS[sign] }),
        space(4),
        world(fact.world),
        text(":"),
        space(5),
      ]);
    } else {
      start = row(
        [
          world(fact.from),
          text(fact.relation, { bold: true, colour: RELATION_COLOURS[fact.relation] }),
          world(fact.to),
        ],
        5,
      );
    }
    const unbroken = formula ? formulaLines(formula, Number.POSITIVE_INFINITY) : space(0);
    const cells = {
      number: text(`${line.number}`, SMALL),
      start,
      formula,
      unbroken,
      reason: text(showReason(line), SMALL),
    };
    this.cells.set(line, cells);
    return cells;
  }
}
