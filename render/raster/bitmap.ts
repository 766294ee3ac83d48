/** A picture with one byte a pixel, which is a third of the work to compress. Its palette grows as colours are mixed. */
import { constants, crc32, deflateSync } from "node:zlib";
import type { Size } from "../canvas.js";

/** How much of a pixel a shape covers, from 0 to this. */
export const OPAQUE = 15;

export interface Stencil {
  readonly width: number;
  /** Four numbers for each run of equal pixels that it covers: the row, the first column, the end, and the cover. */
  readonly runs: Uint16Array;
}

interface Ink {
  readonly index: number;
  /** What it makes of a pixel, by the pixel and the cover. -1 until that is first needed. */
  readonly mixtures: Int16Array;
}

type Rgb = readonly number[];

const PALETTE_SIZE = 256;
/** A shorter span is quicker to write in a loop. */
const LONG_SPAN = 24;
/** At the edge of a shape, a mixture this near to a colour of the palette passes for it. The square of a distance. */
const NEAR = 3 * 6 ** 2;

export class Bitmap {
  private readonly palette: Rgb[] = [];
  /** Each row starts with the byte by which PNG says that it is not filtered. */
  private readonly rows: Uint8Array;
  private readonly inks = new Map<string, Ink>();

  /** @param colours All that will be painted, which keep their exact values. The first is the background. */
  constructor(
    private readonly size: Size,
    colours: ReadonlySet<string>,
  ) {
    this.rows = new Uint8Array((size.width + 1) * size.height);
    for (const colour of colours) this.inkOf(colour);
  }

  /** Fills an upright rectangle, whose sides may cut through pixels. */
  fill(left: number, top: number, right: number, bottom: number, colour: string): void {
    const ink = this.inkOf(colour);
    const [first, last] = [Math.floor(left), Math.ceil(right) - 1];
    for (let y = Math.max(0, Math.floor(top)); y < Math.min(this.size.height, bottom); y++) {
      const cover = OPAQUE * (Math.min(y + 1, bottom) - Math.max(y, top));
      this.span(y, first, first + 1, ink, Math.round(cover * (Math.min(first + 1, right) - left)));
      this.span(y, first + 1, last, ink, Math.round(cover));
      if (last > first) this.span(y, last, last + 1, ink, Math.round(cover * (right - last)));
    }
  }

  /** Paints through a stencil, which is widened by repeating its middle column `stretch` times more. */
  stamp({ width, runs }: Stencil, left: number, top: number, stretch: number, colour: string): void {
    const ink = this.inkOf(colour);
    const middle = width >> 1;
    const { size } = this;
    const rowLength = size.width + 1;
    const isInside =
      left >= 0 && top >= 0 && left + width + stretch <= size.width && top + runs[runs.length - 4] < size.height;
    for (let at = 0; at < runs.length; at += 4) {
      const y = top + runs[at];
      const from = left + runs[at + 1] + (runs[at + 1] > middle ? stretch : 0);
      const to = left + runs[at + 2] + (runs[at + 2] > middle ? stretch : 0);
      if (isInside) this.paint(y * rowLength + 1 + from, y * rowLength + 1 + to, ink, runs[at + 3]);
      else if (y >= 0 && y < size.height) this.span(y, from, to, ink, runs[at + 3]);
    }
  }

  png(): Uint8Array {
    const header = Buffer.alloc(13);
    header.writeUInt32BE(this.size.width, 0);
    header.writeUInt32BE(this.size.height, 4);
    // Eight bits a pixel, with a palette.
    header.set([8, 3], 8);
    return Buffer.concat([
      Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
      chunk("IHDR", header),
      chunk("PLTE", Uint8Array.from(this.palette.flat())),
      chunk("IDAT", deflateSync(this.rows, { level: constants.Z_BEST_SPEED, chunkSize: 1 << 16 })),
      chunk("IEND", new Uint8Array()),
    ]);
  }

  private span(y: number, from: number, to: number, ink: Ink, cover: number): void {
    const row = y * (this.size.width + 1) + 1;
    this.paint(row + Math.max(0, from), row + Math.min(this.size.width, to), ink, cover);
  }

  private paint(start: number, end: number, ink: Ink, cover: number): void {
    const { rows } = this;
    if (cover !== OPAQUE) {
      for (let at = start; at < end; at++) {
        const known = ink.mixtures[rows[at] * (OPAQUE + 1) + cover];
        rows[at] = known < 0 ? this.mix(ink, rows[at], cover) : known;
      }
    } else if (end - start > LONG_SPAN) rows.fill(ink.index, start, end);
    else for (let at = start; at < end; at++) rows[at] = ink.index;
  }

  private inkOf(colour: string): Ink {
    const known = this.inks.get(colour);
    if (known) return known;
    const mixtures = new Int16Array(PALETTE_SIZE * (OPAQUE + 1)).fill(-1);
    const ink = { index: this.indexOf(rgbOf(colour), 0), mixtures };
    this.inks.set(colour, ink);
    return ink;
  }

  private mix({ index, mixtures }: Ink, under: number, cover: number): number {
    const below = this.palette[under];
    const mixed = this.palette[index].map((part, at) => Math.round(below[at] + ((part - below[at]) * cover) / OPAQUE));
    const result = this.indexOf(mixed, NEAR);
    mixtures[under * (OPAQUE + 1) + cover] = result;
    return result;
  }

  private indexOf(colour: Rgb, near: number): number {
    const { palette } = this;
    let [best, least] = [0, Number.POSITIVE_INFINITY];
    for (let index = 0; index < palette.length; index++) {
      const other = palette[index];
      const distance = (other[0] - colour[0]) ** 2 + (other[1] - colour[1]) ** 2 + (other[2] - colour[2]) ** 2;
      if (distance < least) [best, least] = [index, distance];
    }
    return least <= near || palette.length === PALETTE_SIZE ? best : palette.push(colour) - 1;
  }
}

function rgbOf(colour: string): Rgb {
  const value = Number.parseInt(colour.slice(1), 16);
  if (colour.length !== 7 || Number.isNaN(value)) throw new Error(`The colour ${colour} is not of the form #rrggbb.`);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length, 0);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}
