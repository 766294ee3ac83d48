/** An author's words as LaTeX. Every macro in the result is one of ours. */
import { type Maths, readProse, unicode } from "../prose/prose.js";
import { MATH } from "../prose/symbols.js";
import { folded, latexText, latexWords } from "./escape.js";

/** Each line is a paragraph. */
export function proseLatex(text: string): string {
  const pieces = readProse(text).map((piece) =>
    typeof piece === "string"
      ? piece.split("\n").map(wordsLatex).join("\n\n")
      : `\\ensuremath{${mathsLatex(piece.maths)}}`,
  );
  return folded(pieces.join(""));
}

function wordsLatex(words: string): string {
  return `${/^\s/.test(words) ? " " : ""}${latexText(words)}${/\S\s+$/.test(words) ? " " : ""}`;
}

function mathsLatex(all: readonly Maths[]): string {
  const written = all.map((maths, index) => {
    if ("symbol" in maths) return symbolLatex(maths.symbol);
    if ("unknown" in maths) return `\\text{${latexWords(maths.unknown)}}`;
    if ("script" in maths) {
      // TeX refuses two subscripts, or two superscripts, on one base.
      const base = all[index - 1];
      const isFree = base && ("font" in base || ("symbol" in base && /^[^\s^_']+ ?$/.test(symbolLatex(base.symbol))));
      return `${isFree ? "" : "{}"}${maths.script}{${mathsLatex(maths.of)}}`;
    }
    return maths.font === "text"
      ? `\\text{${latexWords(unicode(maths.of))}}`
      : `\\${maths.font}{${mathsLatex(maths.of)}}`;
  });
  return written.join("");
}

function symbolLatex(symbol: string): string {
  if (/^[A-Za-z\d ()[\],.;:!?+\-*/=]?$/.test(symbol)) return symbol;
  if (symbol === "{" || symbol === "}") return `\\${symbol}`;
  if (symbol.length === 2 && symbol.endsWith("\u0338")) return `\\not ${symbolLatex(symbol[0])}`;
  const known = MATH.get(symbol);
  return known ? `${known} ` : `\\text{${latexWords(symbol)}}`;
}
