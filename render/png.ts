import sharp from "sharp";
import type { Figure, Picture } from "./picture.js";

// No picture is drawn twice, so a cache would only hold memory; and the pool of workers already fills the cores.
sharp.cache(false);
sharp.concurrency(1);

/** Two pixels to the SVG's one: sharp on a phone, and when opened on a desktop. */
const SCALE = 2;
/** The renderer draws no longer side. Only the whole of a derivation of many pages comes near it. */
const MOST_PIXELS = 32_000;

export function toPng({ svg }: Figure): Promise<Uint8Array> {
  const height = Number(/height="(\d+)"/.exec(svg)?.[1]);
  const density = 72 * Math.min(SCALE, MOST_PIXELS / height);
  return sharp(Buffer.from(svg), { density }).removeAlpha().png({ compressionLevel: 3 }).toBuffer();
}

/** @param name A file name such as `derivation.png`, with none of the user's text in it. */
export async function toPicture(figure: Figure, name: string): Promise<Picture> {
  return { name, png: await toPng(figure), alt: figure.alt };
}
