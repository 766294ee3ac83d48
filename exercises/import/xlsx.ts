/** An Excel workbook's table of exercises, as CSV with a line for each row. */
import { stringify } from "csv-stringify/sync";
import { strFromU8, unzipSync, zipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { InputError } from "../../prover/base/errors.js";
import { clip } from "../../prover/notation/print.js";
import { listed } from "../../render/text/words.js";
import { findHeader } from "./csv.js";
import type { Decoded } from "./decode.js";

const MOST_UNPACKED = 20 << 20;
/** A cell further out than row 9,999 or column ZZ. The library fills the whole rectangle up to it. */
const FAR_CELL = /<(?:\w+:)?c [^>]{0,200}?\br=["'](?:[A-Z]{3}|[A-Z]{1,2}\d{5})[^>]{0,200}(?<!\/)>/;
const FAR_ROW = /<(?:\w+:)?row [^>]{0,200}?\br=["']\d{8}/;
const SAVE_AGAIN = "Save it again as .xlsx, or as CSV UTF-8.";

export async function workbookText(data: Uint8Array): Promise<Decoded> {
  const sheets = await sheetsOf(data).catch((error) => {
    if (error instanceof InputError) throw error;
    throw new InputError(`This is an archive, but no Excel workbook that can be read. ${SAVE_AGAIN}`);
  });
  const [table, ...others] = sheets.filter(({ text }) => findHeader(text));
  if (!table)
    throw new InputError("No sheet of this workbook has a header row. Start with the columns kind and formula.");
  if (others.length === 0) return { text: table.text };
  const names = listed(
    [table, ...others].map(({ name }) => `“${clip(name, 30)}”`),
    "and",
    5,
  );
  throw new InputError(
    `The sheets ${names} all hold exercises. Put them on one sheet, or save each as a file of its own.`,
  );
}

async function sheetsOf(data: Uint8Array): Promise<{ name: string; text: string }[]> {
  let room = MOST_UNPACKED;
  const parts = unzipSync(data, {
    filter({ name, originalSize }) {
      if (!/\.(?:xml|rels)$/.test(name)) return false;
      room -= originalSize;
      if (room >= 0) return true;
      throw new InputError("The workbook is too large: the limit is 20 MB unpacked. Copy the exercises to a new one.");
    },
  });
  for (const [name, bytes] of Object.entries(parts).filter(([path]) => path.includes("worksheets/"))) {
    const xml = strFromU8(bytes);
    if (FAR_CELL.test(xml) || FAR_ROW.test(xml)) {
      throw new InputError("The workbook has cells past row 9,999 or column ZZ. Copy the exercises to a new one.");
    }
    // The library drops an error such as #NAME?, which has to be reported. As a formula's text it is kept.
    parts[name] = Buffer.from(xml.replace(/(<(?:\w+:)?c [^>]{0,200}?\bt=)["']e["']/g, '$1"str"'));
  }
  const sheets = await readExcelFile(new Blob([zipSync(parts, { level: 0 })]));
  return sheets.map(({ sheet, data: rows }) => ({
    name: sheet,
    text: stringify(rows.map((row) => row.slice(0, row.findLastIndex((cell) => cell !== null) + 1).map(cellText))),
  }));
}

/** A line break inside a cell must not count as a row, so it travels as a vertical tab, as in Word. */
function cellText(cell: unknown): string {
  return cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? "").replace(/\r?\n/g, "\v");
}
