/** A chart of bars that run across the page, so that any number of them fit a phone. */
import { clip } from "../../prover/notation/print.js";
import { type Box, column, largest, row, space } from "../draw/box.js";
import { card } from "../draw/card.js";
import { formulaLines, paragraph, text } from "../draw/text.js";
import { COLOUR, SIZE } from "../draw/theme.js";
import type { Figure } from "../picture.js";

export interface Bar {
  readonly label: string;
  /** From 0 to 1. */
  readonly share: number;
  /** Written at the end of the bar's track. */
  readonly figure: string;
  readonly tone?: keyof typeof TONES;
}

export interface BarChart {
  readonly title: string;
  readonly aside?: string;
  /** Shown above the bars. */
  readonly formula?: string;
  /** An empty one is left out. */
  readonly groups: readonly { readonly heading?: string; readonly bars: readonly Bar[] }[];
  readonly notes?: readonly string[];
}

const TONES = { plain: COLOUR.access, good: COLOUR.good, bad: COLOUR.bad, muted: COLOUR.muted };
const WIDTH = 420;
const WIDEST_LABEL = 190;
const [GAP, THICKNESS] = [10, 16];
const [LONGEST_LABEL, LONGEST_FORMULA] = [70, 300];

export function barChart({ title, aside, formula, groups: all, notes }: BarChart): Figure {
  const groups = all.filter(({ bars }) => bars.length > 0);
  const style = { size: SIZE.label, colour: COLOUR.ink };
  const label = (bar: Bar): Box => paragraph(clip(bar.label, LONGEST_LABEL), WIDEST_LABEL, style);
  const figure = (bar: Bar): Box => text(bar.figure, style);
  const bars = groups.flatMap((group) => group.bars);
  const [left, right] = [label, figure].map((part) => largest(bars.map((bar) => part(bar).width)));
  const line = (bar: Bar): Box => {
    const [name, value] = [label(bar), figure(bar)];
    const length = WIDTH - left - right - 2 * GAP;
    return row([name, space(left - name.width + GAP), track(bar, length), space(right - value.width + GAP), value]);
  };
  const blocks = groups.map(({ heading, bars }) =>
    column([...(heading ? [text(heading, { ...style, bold: true })] : []), ...bars.map(line)], 8, "start"),
  );
  const above = formula === undefined ? [] : [formulaLines(clip(formula, LONGEST_FORMULA), WIDTH)];
  const lines = groups.flatMap(({ heading, bars }) => [
    ...(heading ? [heading] : []),
    ...bars.map((bar) => `${bar.label}: ${bar.figure}`),
  ]);
  return card({
    ...{ title, aside, notes },
    body: column([...above, ...blocks], 20, "start"),
    alt: `A bar chart. ${[title, ...lines].join(". ")}.`,
    text: [title, ...lines].join("\n"),
  });
}

function track({ share, tone = "plain" }: Bar, width: number): Box {
  return {
    width,
    height: THICKNESS,
    draw(canvas, x, y) {
      canvas.rect(x, y, { width, height: THICKNESS }, { fill: COLOUR.panel, stroke: COLOUR.hairline, rx: 3 });
      // One student in a thousand must not look like none.
      const length = Math.max(2, width * Math.min(share, 1));
      if (share > 0) canvas.rect(x, y, { width: length, height: THICKNESS }, { fill: TONES[tone], rx: 3 });
    },
  };
}
