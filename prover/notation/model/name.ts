import type { Span } from "../source.js";

/** The name of a world or an atom, and where it was typed. */
export interface Name extends Span {
  readonly text: string;
}
