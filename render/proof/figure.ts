/** A proof in words as a picture, for where a derivation would be drawn. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { column, row, space } from "../draw/box.js";
import { card } from "../draw/card.js";
import { paragraph, text } from "../draw/text.js";
import { COLOUR, SIZE, WIDTH } from "../draw/theme.js";
import type { Figure } from "../picture.js";
import { counted, goalText } from "../text/words.js";
import { DEEPEST, proofInWords, remarksOn, TOO_LONG, wordsText } from "./words.js";

const MOST_LINES = 200;
const NUMBER_WIDTH = 34;
const INDENT = 16;

export function wordsFigure(derivation: CheckedDerivation): Figure {
  const words = proofInWords(derivation);
  const lines = words?.lines ?? [];
  const style = { size: SIZE.math, colour: COLOUR.ink };
  const rows = lines.slice(0, MOST_LINES).map((line) => {
    const number = text(`${line.number}.`, { ...style, bold: true });
    const margin = NUMBER_WIDTH + INDENT * Math.min(line.depth, DEEPEST);
    return row([number, space(margin - number.width), paragraph(line.text, WIDTH - margin, style)], 0, "start");
  });
  const goal = goalText(derivation.goal, 400);
  const rest = lines.length > MOST_LINES ? [`The text form has the other ${lines.length - MOST_LINES} lines.`] : [];
  return card({
    title: `Proof in ${derivation.logic}`,
    aside: words && counted(lines.length, "line"),
    body: column([paragraph(goal, WIDTH, { ...style, bold: true }), ...rows], 8, "start"),
    notes: words ? [...rest, ...remarksOn(words).slice(-MOST_LINES)] : [TOO_LONG],
    alt: [`A proof of ${goal} in ${derivation.logic}.`, ...lines.map((line) => line.text)].join(" "),
    text: wordsText(derivation),
  });
}
