/** The frame that all pictures share: a heading, the drawing, and a legend with notes. */
import { respelled } from "../../prover/notation/dialect.js";
import { clip } from "../../prover/notation/print.js";
import { Canvas, marksSvg } from "../canvas.js";
import type { Figure } from "../picture.js";
import { type Box, column, largest, linesOf, row, space } from "./box.js";
import { paragraph, text } from "./text.js";
import { COLOUR, SIZE, WIDTH } from "./theme.js";

export interface Card {
  readonly title?: string;
  /** Small, at the right of the title. */
  readonly aside?: string;
  readonly body: Box;
  readonly legend?: readonly Box[];
  readonly notes?: readonly (Box | string)[];
  readonly alt: string;
  readonly text: string;
}

const MARGIN = 15;
export const NARROWEST = 350;
const LONGEST_ALT = 1000;
const LONGEST_TITLE = 160;

/** A sample and what it means. */
export function legendEntry(sample: Box, meaning: string): Box {
  return row([sample, text(meaning, { size: SIZE.note, colour: COLOUR.muted })], 6);
}

export function card({ title, aside, body, legend = [], notes = [], alt, text: content }: Card): Figure {
  const asideBox = text(aside ?? "", { size: SIZE.note, colour: COLOUR.muted });
  const titleStyle = { size: SIZE.title, bold: true, colour: COLOUR.ink };
  const titleBox = title ? paragraph(clip(title, LONGEST_TITLE), WIDTH - asideBox.width - 12, titleStyle) : undefined;
  const drawnNotes = notes.filter((note) => typeof note !== "string");
  const headWidth = (titleBox?.width ?? 0) + 12 + asideBox.width;
  const inner = largest([NARROWEST, headWidth, ...[body, ...legend, ...drawnNotes].map((box) => box.width)]);
  const remarks = notes.map((note) => (typeof note === "string" ? paragraph(note, inner) : note));
  const footer = column([...linesOf(legend, inner, 16), ...remarks], 6, "start");

  const width = Math.ceil(inner + 2 * MARGIN);
  const top = titleBox ? titleBox.height + 2 * 11 : 0;
  const bottom = top + body.height + 2 * 18;
  const height = Math.ceil(bottom + (footer.height > 0 ? footer.height + 2 * 11 : 0));

  const canvas = new Canvas();
  canvas.rect(0, 0, { width, height }, { fill: COLOUR.paper });
  if (titleBox) {
    row([titleBox, space(inner - titleBox.width - asideBox.width), asideBox]).draw(canvas, MARGIN, 12);
    canvas.rect(MARGIN, top, { width: inner, height: 1 }, { fill: COLOUR.hairline });
  }
  body.draw(canvas, (width - body.width) / 2, top + 18);
  if (footer.height > 0) {
    canvas.rect(0, bottom, { width, height: height - bottom }, { fill: COLOUR.panel });
    footer.draw(canvas, MARGIN, bottom + 11);
  }
  canvas.rect(0, 0, { width, height }, { stroke: COLOUR.hairline, "stroke-width": 2 });

  const shortAlt = clip(respelled(alt), LONGEST_ALT);
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return {
    drawing: { width, height, marks: canvas.marks },
    // Chat needs only the PNG.
    get svg() {
      return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img"><desc>${xmlText(shortAlt)}</desc>${marksSvg(canvas.marks)}</svg>\n`;
    },
    alt: shortAlt,
    text: respelled(content),
  };
}

/** XML has no way at all to write most control characters, or half a surrogate pair. */
function xmlText(characters: string): string {
  return characters
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
