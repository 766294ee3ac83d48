/** The shape of a typed tableau: its splits may be bullets, braces, indentation, or columns side by side as in print. */
import { InputError } from "../base/errors.js";
import { type Form, readLine } from "./read-line.js";
import { cleaned } from "./read-text.js";

export interface Row {
  readonly number?: number;
  readonly text: string;
}

export interface Rows {
  readonly rows: Row[];
  readonly branches: Rows[];
}

const DEEPEST = 100;
const BULLET = /^(\s*)(?:[-–•◦▪‣·*+]\s+|[•◦▪‣])(?=\S)/;
const CLOSING = /(?<=^|[\s;{])[x×✗✘✕⊗](?=\s*(?:$|[;}(])|\s{2}|\t)/gimu;
/** What is drawn between lines: stems, forks and rules. */
const STROKES = /^[\s|/\\_\-–—─│┌┐┴┬╱╲↓↙↘^+]*$/;

const empty = (): Rows => ({ rows: [], branches: [] });

function piecesOf(text: string): string[] {
  return text.split(/([{}])|[;\n]/).filter((piece) => piece !== undefined && !STROKES.test(piece));
}

/** Without its number. */
export function firstRow(typed: string): string {
  const pieces = piecesOf(cleaned(typed));
  return numbering(pieces)(pieces[0] ?? "").text;
}

export function treeOf(typed: string): Rows {
  const text = cleaned(typed);
  const pieces = piecesOf(text);
  const rowOf = numbering(pieces);
  const closings = text.match(CLOSING)?.length ?? 0;
  const indents = pieces.flatMap((piece) => BULLET.exec(piece)?.[1].length ?? []);
  if (closings > 1 && indents.length === 0 && !/[{;]/.test(text)) {
    return inColumns(text.split("\n"), rowOf) ?? nested(withBullets(pieces).reverse(), rowOf, false, 0);
  }
  // Where the indentation is lost, the crosses still tell a closed tree's shape.
  const isFlat = (!text.includes("\n") || new Set(indents).size === 1) && indents.length === 2 * (closings - 1);
  return nested(pieces.reverse(), rowOf, isFlat, 0);
}

/** A number with no full stop may be a prefix. It numbers its line if the lines start 1, 2, 3. */
function numbering(pieces: readonly string[]): (text: string) => Row {
  const isCounted = pieces
    .slice(0, 3)
    .every((piece, index) => piece.trim().startsWith(`${index + 1} `) || piece.trim().startsWith(`${index + 1}\t`));
  const pattern = isCounted ? /^\(?(\d{1,4})[a-d]?(?:[.)](?!\d)|\s)\s*/ : /^\(?(\d{1,4})[a-d]?(?:\.(?!\d)|\))\s*/;
  return (text) => {
    const [start = "", digits] = pattern.exec(text.trim()) ?? [];
    return { number: digits ? Number(digits) : undefined, text: text.trim().slice(start.length) };
  };
}

/** Reads up to the `}` that ends this branch. `pieces` has the next one last. */
function nested(pieces: string[], rowOf: (text: string) => Row, isFlat: boolean, depth: number): Rows {
  const root = empty();
  const splits: { parent: Rows; indent: number }[] = [];
  let current = root;
  for (let piece = pieces.pop(); piece !== undefined; piece = pieces.pop()) {
    if (depth + splits.length > DEEPEST)
      throw new InputError(`Splits may nest ${DEEPEST} deep. Look for a shorter tableau.`);
    if (piece === "}") {
      if (depth > 0) return root;
      throw new InputError("There is a } with no { before it. Write a split as { … } { … }.");
    }
    if (piece === "{") {
      current.branches.push(nested(pieces, rowOf, isFlat, depth + splits.length + 1));
      continue;
    }
    const [bullet, { length: indent } = ""] = BULLET.exec(piece) ?? [];
    if (bullet) {
      const hasEnded = current.branches.length > 0 || current.rows.at(-1)?.text.match(CLOSING);
      const isInner = isFlat ? !hasEnded : indent > (splits.at(-1)?.indent ?? -1) && !hasEnded;
      if (isInner || splits.length === 0) splits.push({ parent: current, indent });
      const isDone = (split: (typeof splits)[number]): boolean =>
        isFlat ? split.parent.branches.length > 1 : split.indent > indent;
      while (splits.length > 1 && isDone(splits[splits.length - 1])) splits.pop();
      current = empty();
      splits[splits.length - 1].parent.branches.push(current);
    } else if (current.branches.length > 0) {
      if (/^[\s,]*(?:or|and)?\s*$/.test(piece)) continue;
      throw new InputError(
        `“${piece.trim().slice(0, 60)}” comes after a split. Put it inside each branch that needs it, or before the split.`,
      );
    }
    current.rows.push(rowOf(piece.slice(bullet?.length)));
  }
  if (depth > 0) throw new InputError("A { has no } after it. Write a split as { … } { … }.");
  return root;
}

interface Cell extends Row {
  readonly middle: number;
  readonly closes: boolean;
}

/** Where only indentation shows the splits, a branch starts at a line that is indented further, or that follows a cross. */
function withBullets(lines: readonly string[]): string[] {
  const indentOf = (line: string): number => line.search(/\S/);
  return lines.map((line, index) => {
    const above = lines[index - 1] ?? line;
    const starts =
      !line.match(CLOSING) &&
      indentOf(line) > indentOf(lines[0]) &&
      (above.match(CLOSING) || indentOf(line) > indentOf(above));
    return starts ? line.replace(/\S/, "- $&") : line;
  });
}

/** Each line goes under the nearest open branch, and two lines under one branch split it. Undefined if lines are left over. */
function inColumns(lines: readonly string[], rowOf: (text: string) => Row): Rows | undefined {
  const root = empty();
  let ends = [{ rows: root, middle: 0 }];
  let form: Form | undefined;
  let forks = false;
  for (const line of lines) {
    if (STROKES.test(line)) {
      forks ||= /[/╱↙┌]/.test(line);
      continue;
    }
    const first = form ? undefined : readLine(rowOf(line).text);
    if (first && !(first instanceof InputError)) form = first.form;
    const cells = cellsOf(line.replaceAll("\t", "    "), rowOf, form);
    if (ends.length === 0) return undefined;
    const nearest = ({ middle }: Cell): number =>
      ends.reduce(
        (best, end, index) => (Math.abs(end.middle - middle) < Math.abs(ends[best].middle - middle) ? index : best),
        0,
      );
    const owners = cells.map((cell, index) => (cells.length === ends.length && !forks ? index : nearest(cell)));
    ends = ends.flatMap((end, index) => {
      const own = cells.filter((_, place) => owners[place] === index);
      if (own.length === 0) return end;
      return own.flatMap((cell) => {
        const rows = own.length === 1 ? end.rows : empty();
        if (own.length > 1) end.rows.branches.push(rows);
        rows.rows.push({ number: cell.number ?? cells[0].number, text: cell.text });
        return cell.closes ? [] : { rows, middle: cell.middle };
      });
    });
    forks = false;
  }
  return root;
}

/** Wide gaps part the lines of a row, and also a line from its number, world and reason. */
function cellsOf(line: string, rowOf: (text: string) => Row, form: Form | undefined): Cell[] {
  const starts = [...line.matchAll(/(?<=^ *| {2})\S/g)].map(({ index }) => index).slice(0, 40);
  const readAt = (from: number, to: number): Cell | undefined => {
    const row = rowOf(line.slice(starts[from], starts[to]));
    const read = readLine(row.text, form);
    if (read instanceof InputError) return undefined;
    return { ...row, middle: line.indexOf(read.text, starts[from]) + read.text.length / 2, closes: read.closes };
  };
  const startsLine = (from: number): boolean => [1, 2, 3].some((length) => readAt(from, from + length));
  const cells: Cell[] = [];
  for (let from = 0, to = 1; from < starts.length; to++) {
    const cell = readAt(from, to);
    if (to < starts.length && !(cell && startsLine(to))) continue;
    cells.push(cell ?? { ...rowOf(line.slice(starts[from])), middle: starts[from], closes: false });
    from = to;
  }
  return cells;
}
