/** What the readers of formulas and models share: finding the text inside its wrapping, and cutting it up. */
import type { Span } from "./source.js";

/**
 * A function that cuts a stretch of text into pieces. The patterns are tried in order, have no capturing groups, and
 * between them match every character.
 */
export function scanner<Kind>(
  patterns: readonly (readonly [Kind, RegExp])[],
): (text: string, within: Span) => Generator<Span & { readonly kind: Kind }> {
  const next = new RegExp(patterns.map(([, pattern]) => `(${pattern.source})`).join("|"), "suy");
  return function* (text, within) {
    const body = text.slice(0, within.end);
    for (let start = within.start; start < within.end; ) {
      next.lastIndex = start;
      const match: string[] = next.exec(body) ?? [];
      const end = start + match[0].length;
      yield { kind: patterns[match.indexOf(match[0], 1) - 1][0], start, end };
      start = end;
    }
  };
}

const WRAPPERS = ["**", "||", "*", "_", '"', "'"];
const PADDING = /[\s$`]/;

/** The text without the quotes and markup around it, or the punctuation of the sentence that it ended. */
export function unwrapped(text: string): Span {
  let start = 0;
  let end = text.length;
  for (let before = -1; before !== end - start; ) {
    before = end - start;
    while (start < end && PADDING.test(text[start])) start++;
    while (start < end && PADDING.test(text[end - 1])) end--;
    const inner = text.slice(start, end);
    const mark = WRAPPERS.find((it) => inner.length > 2 * it.length && inner.startsWith(it) && inner.endsWith(it));
    if (mark && !inner.startsWith("_|_")) {
      start += mark.length;
      end -= mark.length;
    } else if (/[\p{L}\p{N}\])}⟩⊤⊥_'"$`*] ?[.,;?]$/u.test(inner.slice(-4))) {
      end--;
    }
  }
  return { start, end };
}
