/** Shapes as stencils. sharp draws each distinct shape once, since most of a picture has been in earlier ones. */
import type { Size } from "../canvas.js";
import { OPAQUE, type Stencil } from "./bitmap.js";

/** A shape in black, as SVG in pixels, within a box at the origin. */
export interface Pattern extends Size {
  readonly svg: string;
}

/** The stencils are forgotten when they pass this size. */
const MOST_BYTES = 6 << 20;
const BYTES_BESIDE_RUNS = 400;
const SHEET = { width: 512, height: 8000 };

let known = new Map<string, Stencil>();
let bytes = 0;

/** Gives the way to look up each of these stencils. A pattern is asked for only if its stencil is not at hand. */
export async function stencilsFor(
  wanted: readonly { readonly key: string; pattern(): Pattern }[],
): Promise<(key: string) => Stencil> {
  if (bytes > MOST_BYTES) [known, bytes] = [new Map(), 0];
  const stencils = known;
  const missing = new Map<string, Pattern>();
  for (const { key, pattern } of wanted) if (!stencils.has(key) && !missing.has(key)) missing.set(key, pattern());
  for (const sheet of sheetsOf(missing)) await cut(sheet, stencils);
  return (key) => stencils.get(key) as Stencil;
}

interface Sheet {
  width: number;
  height: number;
  readonly places: { readonly key: string; readonly pattern: Pattern; readonly x: number; readonly y: number }[];
}

/** Lays patterns out in rows, the tallest first. */
function sheetsOf(patterns: ReadonlyMap<string, Pattern>): Sheet[] {
  const sheets: Sheet[] = [];
  let [x, y] = [0, 0];
  for (const [key, pattern] of [...patterns].sort(([, a], [, b]) => b.height - a.height)) {
    let sheet = sheets.at(-1);
    if (sheet && x + pattern.width > SHEET.width) [x, y] = [0, sheet.height];
    if (!sheet || (x === 0 && y + pattern.height > SHEET.height)) {
      sheet = { width: 0, height: 0, places: [] };
      sheets.push(sheet);
      y = 0;
    }
    sheet.places.push({ key, pattern, x, y });
    x += pattern.width;
    sheet.width = Math.max(sheet.width, x);
    sheet.height = Math.max(sheet.height, y + pattern.height);
  }
  return sheets;
}

async function cut({ width, height, places }: Sheet, into: Map<string, Stencil>): Promise<void> {
  const { default: sharp } = await import("sharp");
  // No sheet is drawn twice, so a cache would only hold memory; and the pool of workers already fills the cores.
  sharp.cache(false);
  sharp.concurrency(1);
  const shapes = places.map(({ pattern, x, y }) => `<g transform="translate(${x} ${y})">${pattern.svg}</g>`);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes.join("")}</svg>`;
  const rgba = await sharp(Buffer.from(svg)).raw().toBuffer();
  for (const { key, pattern, x, y } of places) {
    const runs = runsOf(pattern, (row, column) => rgba[4 * ((y + row) * width + x + column) + 3]);
    into.set(key, { width: pattern.width, runs });
    bytes += runs.byteLength + BYTES_BESIDE_RUNS;
  }
}

function runsOf({ width, height }: Size, alphaAt: (row: number, column: number) => number): Uint16Array {
  const runs: number[] = [];
  for (let row = 0; row < height; row++) {
    for (let column = 0, start = 0, last = 0; column <= width; column++) {
      const cover = column < width ? Math.round((alphaAt(row, column) * OPAQUE) / 255) : 0;
      if (cover === last) continue;
      if (last > 0) runs.push(row, start, column, last);
      start = column;
      last = cover;
    }
  }
  return Uint16Array.from(runs);
}
