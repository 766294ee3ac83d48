import { COLOUR } from "./draw/theme.js";
import type { Figure, Picture } from "./picture.js";
import { Bitmap } from "./raster/bitmap.js";
import { type Fill, type Stamp, stampsOf } from "./raster/stamps.js";
import { stencilsFor } from "./raster/stencils.js";

/** Two pixels to the SVG's one: sharp on a phone, and when opened on a desktop. */
const SCALE = 2;
/** Viewers open no longer side. Only the whole of a derivation of many pages comes near it. */
const MOST_PIXELS = 32_000;

export async function toPng({ drawing: { width, height, marks } }: Figure): Promise<Uint8Array> {
  const scale = Math.min(SCALE, MOST_PIXELS / height);
  const steps: (Fill | Stamp)[] = [];
  for (const mark of marks) for (const step of stampsOf(mark, scale)) steps.push(step);
  const stencils = await stencilsFor(steps.filter((step) => "key" in step));
  const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
  const bitmap = new Bitmap(size, new Set([COLOUR.paper, ...steps.map(({ colour }) => colour)]));
  for (const step of steps) {
    if ("sides" in step) bitmap.fill(...step.sides, step.colour);
    else bitmap.stamp(stencils(step.key), step.left, step.top, step.stretch, step.colour);
  }
  return bitmap.png();
}

/** @param name A file name such as `derivation.png`, with none of the user's text in it. */
export async function toPicture(figure: Figure, name: string): Promise<Picture> {
  return { name, png: await toPng(figure), alt: figure.alt, text: figure.text };
}
