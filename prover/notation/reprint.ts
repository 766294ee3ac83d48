/** Stored answers are in the paper's notation, whatever the course's. This prints one again for the course to read. */
import { InputError } from "../base/errors.js";
import { respelled } from "./dialect.js";
import { parseFormula } from "./parse.js";
import { show } from "./print.js";

/** A formula alone, or a line of a proof: without its number, and its reason in [ ] or its ✗. */
const FORMULA = /(?<=^|; |\d\. )(?! |\d+\. )[^;[\]\n]+?(?= [[✗]|[;\n]|$)/g;

export function reprinted(stored: string): string {
  return respelled(stored.replace(FORMULA, (text) => (text.includes("⊃") ? printedAgain(text) : text)));
}

/** The rules of a derivation, such as ⊃R, are no formulas. */
function printedAgain(text: string): string {
  try {
    return show(parseFormula(text));
  } catch (error) {
    if (error instanceof InputError) return text;
    throw error;
  }
}
