import type { Drawing } from "./canvas.js";

/** A drawing, with what stands in for it where it cannot be seen. */
export interface Figure {
  readonly drawing: Drawing;
  /** A whole SVG document that needs no font. */
  readonly svg: string;
  /** At most 1,000 characters, which both platforms take. */
  readonly alt: string;
  /** The full content as plain text. */
  readonly text: string;
}

/** A figure ready to send. */
export interface Picture {
  /** A file name such as `derivation.png`, with none of the user's text in it. */
  readonly name: string;
  readonly png: Uint8Array;
  readonly alt: string;
  /** The full content as plain text, for where no file can be sent. */
  readonly text?: string;
}
