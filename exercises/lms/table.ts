/** A file of delimited text as rows of cells, and back again in the way that it was saved. */
import { CsvError, parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { InputError } from "../../prover/base/errors.js";
import { encodingOf } from "../import/decode.js";

export interface Format {
  /** `latin1` stands for any code page: it gives every byte back as it came. */
  readonly encoding: "utf-8" | "utf-16le" | "utf-16be" | "latin1";
  readonly marked: boolean;
  readonly newline: string;
  readonly delimiter: string;
}

export interface Row {
  readonly line: number;
  /** Trimmed, and without the ="…" that keeps a spreadsheet from changing a cell. */
  readonly cells: readonly string[];
}

export interface Table {
  readonly format: Format;
  /** None is blank. */
  readonly rows: readonly Row[];
  /** Why the rows stop short of the end of the file, if they do. */
  readonly fault?: string;
}

export const EXPORT_AGAIN = "Export the gradebook again as CSV or plain text, and attach that file as it is.";

const DELIMITERS = [",", ";", "\t", ":", "|"];
const LARGEST_FILE = 5 << 20;
const BYTE_ORDER_MARK = "\uFEFF";

/** The file's first rows as each delimiter divides them, with a way to read all of it likewise. */
export function readings(data: Uint8Array, rows: number): { start: Table; whole(): Table }[] {
  const { text, ...saved } = decoded(data);
  return DELIMITERS.map((delimiter) => ({
    start: split(text, { ...saved, delimiter }, rows),
    whole: () => split(text, { ...saved, delimiter }),
  }));
}

function decoded(data: Uint8Array): Omit<Format, "delimiter"> & { text: string } {
  if (data.length > LARGEST_FILE) throw new InputError("A gradebook may have at most 5 MB. Export fewer columns.");
  const bytes = Buffer.from(data);
  if (["504b0304", "d0cf11e0"].includes(bytes.toString("hex", 0, 4))) {
    throw new InputError(`This is a workbook or an archive, not text. ${EXPORT_AGAIN}`);
  }
  let encoding = encodingOf(data) as Format["encoding"];
  let raw: string;
  try {
    raw = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(data);
  } catch {
    if (encoding !== "utf-8" || bytes.toString("hex", 0, 3) === "efbbbf") {
      throw new InputError(`This file is damaged, or mixes two encodings. ${EXPORT_AGAIN}`);
    }
    [encoding, raw] = ["latin1", bytes.toString("latin1")];
  }
  // Old tools end a file with Ctrl-Z, or pad it with NULs.
  let end = raw.length;
  while (end > 0 && "\0\x1a".includes(raw[end - 1])) end--;
  const text = raw.slice(0, end).replace(/^\uFEFF+/, "");
  if (text.includes("\0")) throw new InputError(`This is not a text file. ${EXPORT_AGAIN}`);
  const newline = /\r\n|\n/.exec(text)?.[0] ?? (text.includes("\r") ? "\r" : "\n");
  return { encoding, marked: raw.startsWith(BYTE_ORDER_MARK), newline, text: text.replace(/\r{1,2}\n|\r/g, "\n") };
}

function split(text: string, format: Format, most?: number): Table {
  const rows: Row[] = [];
  const tidy =
    format.encoding === "latin1" ? /^[ \t]+|(?<![ \t])[ \t]+$/g : /^[\s\p{Cf}]+|(?<![\s\p{Cf}])[\s\p{Cf}]+$/gu;
  let line = 1;
  try {
    parse(text, {
      delimiter: format.delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: format.delimiter !== "\t",
      to_line: most,
      on_record(record: string[], { lines }) {
        const cells = record.map((cell) => cell.replace(tidy, "").replace(/^=?"([^"]*)"$/, "$1"));
        if (cells.some(Boolean)) rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { format, rows, fault: `A quotation mark in line ${line} is not closed.` };
  }
  return { format, rows };
}

/** Whether a spreadsheet would compute this cell. */
export function isFormula(cell: string): boolean {
  return /^[=+\-@＝＋－＠]/.test(cell) && !/^-?[\d.,]*$/.test(cell);
}

/** A cell that a spreadsheet would compute gets an apostrophe in front, which keeps it text. */
export function write(rows: readonly (readonly string[])[], { encoding, marked, newline, delimiter }: Format): Buffer {
  const safe = rows.map((cells) => cells.map((cell) => (isFormula(cell) ? `'${cell}` : cell)));
  // A spreadsheet may split on another delimiter than the file's, and so start a cell in the middle of a name.
  const quoting = { delimiter, record_delimiter: newline, quoted_match: /[\r\n]|[,;\t]\s*[=+\-@]/ };
  const text = `${marked ? BYTE_ORDER_MARK : ""}${stringify(safe, quoting)}`;
  return encoding === "utf-16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, encoding);
}
