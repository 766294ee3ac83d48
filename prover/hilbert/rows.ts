/** Cuts the cleaned text of a proof into its steps. */
import { unwrapped } from "../notation/scan.js";
import type { Span } from "../notation/source.js";

export const NUMBER =
  /^([\s$`*|&-]*(?:(?:line|step) ?)?)([([]?)(\d{1,4})([.):\]]{1,2}| [.:-](?= )|)\**(\s*(?:&+|\|)(?![-=]))?/i;
export const DECORATION = /^[\s$`|&:.,*•-]*(?:proof|derivation|q\.?e\.?d|∎|□|\\[[\]])?[\s$`:.*]*$/i;

const COLUMN =
  "steps?|lines?|no|nr|num(?:ber)?|expression|formulas?|wff|sentence|statement|claim|derivation|" +
  "justifications?|reasons?|rules?|annotation|comments?|explanation|from|by|used";
/** The names of a table's columns, or the rule under them. */
const TABLE_HEAD = new RegExp(
  String.raw`^(?=.*(?:\p{L}{2}.+\p{L}{2}|---|===))(?:\b(?:${COLUMN})\b|[\s|&#*$:.,/+={}_-])+$`,
  "iu",
);

const CONNECTIVE = String.raw`[⊃∧∨↔]|[-=]>|<[-=]>|\/\\|\\\/`;
const LEFT_OPEN = new RegExp(String.raw`(?:${CONNECTIVE}|[\p{L}\d)] [&|]|\swith)[\s$}{]*$`, "u");
const CARRIED_OVER = new RegExp(String.raw`^[\s$&{}]*(?:(?:${CONNECTIVE})(?! ?[EeIi]\b)|with\s)`);

/** Steps end at line breaks and semicolons, and before the next number where line breaks have become spaces. */
export function* stepsIn(text: string): Generator<Span> {
  for (let { start, end } of rowsIn(text)) {
    while (start < end) {
      const length = nextNumber(text.slice(start, end)) ?? end - start;
      yield { start, end: start + length };
      start += length;
    }
  }
}

/** A row with no number continues the one above if either is cut short at a connective or a “with”, or a bracket is still open. */
function rowsIn(text: string): Span[] {
  const whole = unwrapped(text);
  const rows: Span[] = [];
  for (const { 0: row, index } of text.slice(whole.start, whole.end).matchAll(/[^\s;•][^\r\n;]*/g)) {
    if (DECORATION.test(row) || TABLE_HEAD.test(row)) continue;
    const span = { start: whole.start + index, end: whole.start + index + row.length };
    const last = rows.at(-1);
    const above = last && !text.slice(last.end, span.start).includes(";") ? text.slice(last.start, last.end) : "";
    const body = above.replace(NUMBER, "");
    const isOpen = (LEFT_OPEN.test(body) && !above.startsWith("|")) || body.split("(").length > body.split(")").length;
    if (last && above && !NUMBER.test(row) && (isOpen || CARRIED_OVER.test(row)))
      rows[rows.length - 1] = { start: last.start, end: span.end };
    else rows.push(span);
  }
  return rows;
}

/** No step can cite the next one, so the next number, written in the same style, starts a step. Only axioms 4 and 5 are like it. */
function nextNumber(row: string): number | undefined {
  const [all, , before, number, after] = NUMBER.exec(row) ?? [];
  if (!all) return undefined;
  const next = `${before}${Number(number) + 1}${after}`.replace(/[().[\]]/g, "\\$&");
  const found = new RegExp(String.raw`(?<=[\s,\]])${next}${after ? "" : " "}(?!\d|\s*(?:${next}|$))`).exec(
    row.slice(all.length),
  );
  return found ? all.length + found.index : undefined;
}
