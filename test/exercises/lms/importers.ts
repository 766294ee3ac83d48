/**
 * Stand-ins for two importers, which keep the rules of Canvas's lib/gradebook_importer.rb and Moodle's
 * grade/import/csv/classes/load_data.php. Each gives every mark that an import would write, and throws where it refuses.
 */
import { parse } from "csv-parse/sync";

/** By "student: heading". A blank clears the mark that is there. */
export type Written = Record<string, number | "EX" | "cleared">;

export function canvasImport(data: Uint8Array): { written: Written; points: Record<string, number> } {
  const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(data);
  const width = (delimiter: string) => {
    try {
      return parse(text, { delimiter, to_line: 3 })[0].length;
    } catch {
      return 0;
    }
  };
  const [header, ...rows] = parse(text, { delimiter: width(";") > width(",") ? ";" : "," });
  const names = header[0] === "LastName" && header[1] === "FirstName" ? 2 : 1;
  let section = names + 1;
  if (header[section] === "SIS Login ID") section += 1;
  else if (header[section] === "SIS User ID" && header[section + 1] === "SIS Login ID") {
    section += 2;
    for (const optional of ["Integration ID", "Root Account"]) if (header[section] === optional) section++;
  }
  const starts = (names === 2 || header[0].includes("Student")) && header[names].includes("ID");
  if (!starts || header.length <= names + 2 || !header[section]?.includes("Section"))
    throw new Error("Invalid header row");
  const number = (cell: string) => Number(cell.replace(/[.,](?=.*[.,])/g, "").replace(",", "."));
  const [written, points]: [Written, Record<string, number>] = [{}, {}];
  for (const row of rows.filter((cells) => !cells.every((cell) => /^(Muted|Manual Posting.*)?$/.test(cell)))) {
    for (const [column, heading] of header.entries()) {
      if (column <= section || /(Current|Final) (Score|Points|Grade)/.test(heading)) continue;
      const cell = row[column];
      if (row[0].includes("Points Possible")) points[heading] = number(cell);
      else written[`${row[names]}: ${heading}`] = cell === "" ? "cleared" : cell === "EX" ? cell : number(cell);
    }
  }
  return { written, points };
}

/** The teacher identifies users by the column `key`, and maps every column of marks to its item. */
export function moodleImport(data: Uint8Array, key: string, delimiter = ",", most = 100): Written {
  const [header, ...rows] = parse(Buffer.from(data), { delimiter, bom: true });
  const written: Written = {};
  let student: string | undefined;
  for (const row of rows) {
    const id = row[header.indexOf(key)];
    // A blank, which for PHP includes "0", leaves the student of the row before in place.
    if (id && id !== "0") student = id;
    if (student === undefined) throw new Error("User mapping error");
    for (const [column, heading] of header.entries()) {
      if (!heading.endsWith(")")) continue;
      const mark = ["", "-"].includes(row[column]) ? "cleared" : Number(row[column].replace(",", "."));
      if (mark !== "cleared" && !(mark <= most)) throw new Error("Bad grade");
      written[`${student}: ${heading}`] = mark;
    }
  }
  return written;
}
