import { clip, sequentParts, show, UNICODE } from "../../prover/notation/print.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import { type BlockName, samePath } from "../annotate/highlights.js";

/** The picture has all of a longer sequent. */
const LONGEST_SEQUENT = 500;

/** A sequent with each block's name inside its opening bracket, as in `⇒ ◇p, [1: ⇒ q]`. */
export function showNamed(sequent: Sequent, names: readonly BlockName[]): string {
  const pieces = [...sequentParts(sequent)].map((part) => {
    if (part.kind === "formula") return show(part.formula);
    if (part.kind === "space") return " ";
    const opens = part.kind === "impOpen" || part.kind === "modalOpen";
    const name = opens ? names.find(({ path }) => samePath(path, part.at()))?.name : undefined;
    return UNICODE[part.kind] + (name ? `${name}: ` : "");
  });
  return clip(pieces.join(""), LONGEST_SEQUENT);
}
