/** Narrow enough that a phone does not wrap the two lines, which would part the caret from its place. */
const WIDTH = 36;
/** The most UTF-16 units looked at on each side of the place. */
const REACH = 4 * WIDTH;

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** Columns in a fixed-width font. */
function widthOf(characters: readonly string[]): number {
  return characters.reduce((sum, character) => sum + (/\p{M}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1), 0);
}

/** Without whatever would move the caret or upset a terminal. */
function printable(text: string): string[] {
  const spaced = text.replace(/\p{Default_Ignorable_Code_Point}/gu, "").replace(/[\t\v\f\p{Z}]/gu, " ");
  return [...spaced.replace(/[\p{Cc}\p{Cs}]/gu, "\ufffd")];
}

/** The line of `text` around `offset`, and under it a caret. A long line is cut to a window, with "…" at each cut. */
export function excerpt(text: string, offset: number): string {
  const behind = text.slice(Math.max(0, offset - REACH), offset).split(/[\r\n]/);
  const [ahead] = text.slice(offset, offset + REACH).split(/[\r\n]/);
  const before = printable(behind[behind.length - 1]);
  const after = printable(ahead.trimEnd());
  let head = "";
  let tail = "";
  while (widthOf([...head, ...before, ...after, ...tail]) > WIDTH) {
    if (widthOf(before) > 2 * widthOf(after)) {
      before.shift();
      head = "…";
    } else {
      after.pop();
      tail = "…";
    }
  }
  return `${head}${before.join("")}${after.join("")}${tail}\n${" ".repeat(widthOf([...head, ...before]))}^`;
}
