/** Text copied from a web page has each formula twice or three times: as it is shown, and as its LaTeX. */
import type { Source } from "./source.js";

const LONGEST = 8000;
/** What differs between a formula as shown and its cleaned LaTeX. */
const UNSEEN = /[\s{}_^$`]/g;

/** Blanks every copy but the LaTeX. */
export function dropEchoes(source: Source): void {
  if (source.text.length > LONGEST) return;
  const { text } = source;
  const seen = text.replace(UNSEEN, "").replaceAll("⇒", "⊃");
  // An echo is the whole text over again, unless Wikipedia's brace marks it.
  if (!text.includes("{ ") && seen.indexOf(seen.slice(0, seen.length / 3), 1) < 0) return;
  const places = [...text.replace(UNSEEN, " ").matchAll(/[^ ]/g)].map(({ index }) => index);
  const blank = (from: number, to: number): void => source.overwrite({ start: places[from], end: places[to - 1] + 1 });

  // Wikipedia puts {\displaystyle …} after each.
  for (const { index } of text.matchAll(/\{(?= )/g)) {
    if (!/^\{\\(?:display|text)style/.test(source.typed({ start: index, end: index + 2 }))) continue;
    const end = closing(text, index);
    const [from, to] = [index, end].map((edge) => places.filter((place) => place < edge).length);
    if (from === to || !seen.slice(0, from).endsWith(seen.slice(from, to))) continue;
    blank(2 * from - to, from);
    for (const start of [index, end]) source.overwrite({ start, end: start + 1 });
  }
  if (source.text !== text) return;

  for (const copies of [2, 3]) {
    const length = seen.length / copies;
    const one = seen.slice(0, length);
    if (one.repeat(copies) !== seen || !/^[^∧∨⊃↔].*[∧∨⊃↔].*[\p{L}\d')⊤⊥]$|^[^∧∨⊃↔][∧∨⊃↔].$/u.test(one)) continue;
    source.note(
      `The text has its formula ${copies === 2 ? "twice" : "three times"}, as web pages give it. It was read once.`,
    );
    blank(0, length);
    if (copies === 3) blank(2 * length, seen.length);
    return;
  }
}

function closing(text: string, opener: number): number {
  let depth = 0;
  for (let index = opener; index < text.length; index++) {
    if (text[index] === "{") depth++;
    if (text[index] === "}" && --depth === 0) return index;
  }
  return opener;
}
