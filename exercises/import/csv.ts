/** Exercises from a table, as spreadsheets save one. */
import { CsvError, parse } from "csv-parse/sync";
import { type Field, squeezed } from "../core/fields.js";
import { kindCalled } from "../kinds/catalog.js";
import { fieldNamed, type Listing, reportUnknown } from "./entries.js";

const DELIMITERS = [",", ";", "\t", "|"];
/** Titles and notes may fill this many lines above the header. */
const MOST_ABOVE_HEADER = 50;

export interface Header {
  /** From 0. */
  readonly index: number;
  readonly delimiter: string;
  readonly cells: readonly string[];
}

/** The first line with a column for the kind and another known column, and the delimiter that shows them. */
export function findHeader(text: string): Header | undefined {
  for (const [index, line] of text.split("\n", MOST_ABOVE_HEADER).entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = line.split(delimiter);
      const fields = cells.flatMap((cell) => fieldNamed(cell) ?? []);
      if (fields.length > 1 && fields.some((field) => field === "kind" || field === "formula"))
        return { index, delimiter, cells };
    }
  }
  return undefined;
}

export function readCsv(text: string, { index, delimiter }: Header): Listing {
  const listing: Listing = { entries: [], faults: [], notes: [] };
  const [header, ...rows] = rowsOf(text.split("\n").slice(index).join("\n"), delimiter, index, listing);
  if (!header) return listing;
  // Beside a column "remark", one called "explanation" is the author's own.
  const exact = header.cells.map(squeezed);
  const columns = header.cells
    .map(fieldNamed)
    .map((field, column) => (field && exact[column] !== field && exact.includes(field) ? undefined : field));
  for (const [column, name] of header.cells.entries()) {
    const field = columns[column];
    if (!field && name) reportUnknown(name, header.line, listing);
    if (field && columns.indexOf(field) < column) {
      listing.faults.push({ line: header.line, message: `Two columns give the ${field}. Remove or rename one.` });
    }
  }
  const width = header.cells.findLastIndex(Boolean) + 1;
  for (const { line, cells } of rows) {
    const filled = cells.filter(Boolean);
    const isHeaderAgain = filled.length > 1 && cells.every((cell, column) => cell === header.cells[column]);
    if (filled.length === 0 || isHeaderAgain || /^#(?![A-Z/0]+[?!]$)/.test(cells[0])) continue;
    const fault = cells.slice(width).some(Boolean)
      ? `This row has more cells than the header. Put quotation marks around a cell that contains ${delimiter === "\t" ? "a tab" : `“${delimiter}”`}.`
      : cells
          .filter((_, column) => columns[column])
          .map(damageIn)
          .find(Boolean);
    const fields: Partial<Record<Field, string>> = {};
    for (const [column, field] of columns.entries()) if (field && cells[column]) fields[field] = cells[column];
    if (fault) listing.faults.push({ line, message: fault });
    else if (isCaption(fields, cells))
      listing.notes.push({ line, message: "This row holds no exercise, and was ignored." });
    else listing.entries.push({ line, fields });
  }
  return listing;
}

function rowsOf(text: string, delimiter: string, above: number, listing: Listing): { line: number; cells: string[] }[] {
  const rows: { line: number; cells: string[] }[] = [];
  let line = above + 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== "\t",
      on_record(cells: string[], { lines }) {
        rows.push({ line, cells: cells.map(unwrapped) });
        line = above + lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    listing.faults.push({
      line,
      message: "A quotation mark in this row is not closed. Close it, or write it twice inside a cell.",
    });
  }
  return rows;
}

/** Without what a spreadsheet adds to keep text from being computed: a leading apostrophe, or ="…". */
function unwrapped(cell: string): string {
  const text = cell
    .replaceAll("\v", "\n")
    .replace(/^[\s\p{Cf}]+/u, "")
    .trimEnd();
  return /^="(.*)"$/s.exec(text)?.[1] ?? /^"([^"]*)"$/.exec(text)?.[1] ?? text.replace(/^'(?=[-=+@\d])/, "");
}

function damageIn(cell: string): string | undefined {
  if (!/^(?:#[\p{Lu}/0]+[?!]|#N\/A|Err:\d+)$/u.test(cell)) return undefined;
  return `The spreadsheet put ${cell} in place of a cell, having taken it for a calculation. Format the column as text, and write ~ for “not”.`;
}

/** A heading such as "Week 3" or a total, which has no formula or model and names no kind. */
function isCaption(fields: Partial<Record<Field, string>>, cells: readonly string[]): boolean {
  const [only, another] = cells.filter(Boolean);
  if (Object.keys(fields).length === 0) return true;
  return (
    another === undefined && /^[\p{L}\d\s.,:'’()/-]+$/u.test(only) && /\p{L}{4}.*\s/u.test(only) && !kindCalled(only)
  );
}
