import { randomUUID } from "node:crypto";

/** A term's exercises and versions follow from its seed, so no student may be able to guess it. */
export function newSeed(): string {
  return randomUUID();
}
