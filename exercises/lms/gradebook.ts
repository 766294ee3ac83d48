/** Recognises an exported gradebook: which system wrote it, and what each of its columns is for. */
import { InputError } from "../../prover/base/errors.js";
import { EXPORT_AGAIN, type Format, type Row, readings } from "./table.js";

export interface Gradebook {
  /** `worksheet` is the offline grading worksheet of one Moodle assignment. */
  readonly system: "Canvas" | "Moodle" | "worksheet" | "table";
  readonly format: Format;
  readonly header: readonly string[];
  readonly students: readonly Row[];
  /** Canvas's row of each assignment's points. */
  readonly possible?: Row;
  /** Columns, from 0: those that name a student, and those that hold an ID, login or email address. */
  readonly names: readonly number[];
  readonly ids: readonly number[];
  /** All those that the importer wants back beside the marks, in its order, each under the heading that it wants. */
  readonly kept: readonly { readonly column: number; readonly heading: string }[];
  /** A worksheet's one column of marks, and the one that holds their maximum. */
  readonly only?: { readonly marks: number; readonly maximum: number };
}

type Layout = Pick<Gradebook, "system" | "names" | "ids" | "kept" | "only">;

/** The header is looked for among so many lines, since a title or notes may stand above it. */
const LINES_SAMPLED = 50;
const MOST_STUDENTS = 20_000;

/** Headings are compared without their case, accents, spaces and punctuation. */
export function squeezed(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

const WHOSE = "(sis|student|students|user|candidate|campus|university|orgdefined|integration|registration|matric\\w*)";
const ID_HEADING = new RegExp(
  `^(${WHOSE}*(id|idnumber|login|loginid|netid|username|identifier|e?mail(address)?)|${WHOSE}+(number|no|nr)|` +
    "[su]id|matri[kc]\\w*|idnummer|anmeldename|benutzername|identifiant|numero(d|de)?(etudiant|identification|id))$",
);
const NAME_HEADING =
  /^((student|full|first|last|given|family|sur|vor|nach)?name|student|nom|prenom|nombre|apellidos?)$/;
const EMAIL = /^[^\s@]+@[^\s@.]+\.[^\s@]+$/;

/** @param idHeading The heading of the column of IDs, for a table that calls it something unusual. */
export function readGradebook(data: Uint8Array, idHeading?: string): Gradebook {
  const found = readings(data, LINES_SAMPLED).flatMap(({ start: { rows }, whole }) => {
    const index = rows.findIndex((_, index) => layoutOf(rows.slice(index), idHeading));
    return index < 0 ? [] : [{ header: rows[index], index, whole }];
  });
  const [best] = found.sort((a, b) => a.header.line - b.header.line || b.header.cells.length - a.header.cells.length);
  const { rows = [], format, fault } = best?.whole() ?? {};
  const layout = best && layoutOf(rows.slice(best.index), idHeading);
  if (!layout || !format) {
    throw new InputError(
      idHeading
        ? "No column of this file has the heading given with id:. Give the heading in full, as the file spells it."
        : "No column of student IDs, logins or email addresses was found. Attach the gradebook as your LMS exports it, or name the column's heading with id:.",
    );
  }
  if (fault) throw new InputError(`${fault} ${EXPORT_AGAIN}`);
  if (rows.length > MOST_STUDENTS)
    throw new InputError("A gradebook may have at most 20,000 rows. Export a section at a time.");
  const header = best.header.cells.slice(0, best.header.cells.findLastIndex(Boolean) + 1);
  const body = rows.slice(best.index + 1).filter(({ cells }) => cells.join() !== best.header.cells.join());
  const overfull = body.find(({ cells }) => cells.slice(header.length).some(Boolean));
  if (overfull) throw new InputError(`Line ${overfull.line} has more cells than the header. ${EXPORT_AGAIN}`);
  const filled = body.map(({ line, cells }) => ({ line, cells: header.map((_, column) => cells[column] ?? "") }));
  const possible = filled.find(({ cells }) => layout.names.some((name) => squeezed(cells[name]) === "pointspossible"));
  const isStudent = (row: Row): boolean =>
    row !== possible && [...layout.names, ...layout.ids].some((column) => row.cells[column]);
  return { ...layout, format, header, possible, students: filled.filter(isStudent) };
}

/** Undefined if the first row is not a gradebook's header. */
function layoutOf([{ cells: header }, ...rows]: readonly Row[], idHeading: string | undefined): Layout | undefined {
  const width = Math.max(2, (rows[0]?.cells.filter(Boolean).length ?? 0) / 2);
  if (header.some((cell) => EMAIL.test(cell))) return undefined;
  const keys = header.map(squeezed);
  const columns = (test: (column: number) => boolean): number[] =>
    [...keys.keys()].filter((one) => keys[one] && test(one));
  const values = (column: number): string[] => rows.flatMap(({ cells }) => cells[column] || []);
  const holds = (column: number, shape: RegExp): boolean =>
    values(column).length > 0 && values(column).every((cell) => shape.test(cell));
  const named = columns((column) => idHeading !== undefined && keys[column] === squeezed(idHeading));
  if (header.filter(Boolean).length < width || (idHeading !== undefined && named.length === 0)) return undefined;
  const canvas = canvasLayout(keys);
  if (canvas) return { ...canvas, ids: named.length > 0 ? named : canvas.ids };

  // Moodle's headings follow the site's language, but those of marks end in brackets, and the last is over a time.
  const firstMark = header.findIndex((heading) => /[(（].+[)）]$/.test(heading));
  const isTime = (column: number): boolean => !ID_HEADING.test(keys[column]) && holds(column, /^1\d{9}$/);
  const exported = columns(
    (column) => keys[column].startsWith("lastdownloaded") || (firstMark > 2 && column > firstMark && isTime(column)),
  ).slice(-1);
  const isMoodle = exported.length > 0 || header.some((heading) => /\(Real\)$/i.test(heading));
  const isProfileId = (column: number): boolean =>
    isMoodle &&
    column >= 2 &&
    column < firstMark &&
    holds(column, /^\S*\d\S*$/) &&
    new Set(values(column)).size === values(column).length;
  const ids = columns((column) => ID_HEADING.test(keys[column]) || holds(column, EMAIL) || isProfileId(column));
  if (ids.length + named.length === 0) return undefined;
  const labelled = columns((column) => NAME_HEADING.test(keys[column]));
  const names = (isMoodle && labelled.length < 2 ? [0, 1] : labelled).filter((column) => !ids.includes(column));
  const others = isMoodle ? exported : columns((column) => keys[column] === "endoflineindicator");
  const maximum = isMoodle ? undefined : maximumColumn(header, rows);
  // A worksheet's importer wants the identifier and the time of the last mark. Given the comments, it would write those.
  if (maximum) others.push(0, maximum, ...columns((column) => column > maximum && /[)）]$/.test(header[column])));
  const kept = columns((column) => [names, ids, named, others].some((some) => some.includes(column)));
  return {
    system: isMoodle ? "Moodle" : maximum ? "worksheet" : "table",
    only: maximum ? { marks: maximum - 1, maximum } : undefined,
    ...{ names, ids: named.length > 0 ? named : ids },
    kept: kept.map((column) => ({ column, heading: header[column] })),
  };
}

/**
 * Where a grading worksheet has its Maximum Grade. In any language, its rows start like "Participant 14", that column has
 * one number throughout, and a later one is headed like "Last modified (grade)".
 */
function maximumColumn(header: readonly string[], rows: readonly Row[]): number | undefined {
  const time = header.findLastIndex((heading) => /[(（].+[)）]$/.test(heading));
  if (header.some((heading) => squeezed(heading) === "scale") && squeezed(header[time] ?? "") === "lastmodifiedgrade") {
    throw new InputError(
      "This assignment is graded on a scale, which takes no numbers. Set its grade type to Point, and download the worksheet again.",
    );
  }
  if (rows.length === 0 || !rows.every(({ cells }) => /^\P{N}+\s?\d+$/u.test(cells[0]))) return undefined;
  const isMaximum = (column: number): boolean =>
    /^\d+[.,]\d+$/.test(rows[0].cells[column] ?? "") &&
    rows.every(({ cells }) => cells[column] === rows[0].cells[column] && /^\P{N}*$/u.test(cells[column + 1] ?? ""));
  const named = header.findIndex((heading) => squeezed(heading) === "maximumgrade");
  const column = named > 0 ? named : header.findLastIndex((_, one) => one > 2 && one < time - 1 && isMaximum(one));
  return column > 0 && time > column ? column : undefined;
}

/** Canvas takes a header only if it starts with these columns, in this order. Each SIS column needs the one before. */
function canvasLayout(keys: readonly string[]): Layout | undefined {
  const columnOf = (heading: string): number => keys.indexOf(squeezed(heading));
  const has = (heading: string): boolean => columnOf(heading) >= 0;
  const names = has("Student") ? ["Student"] : ["LastName", "FirstName"];
  if (![...names, "ID", "Section"].every(has)) return undefined;
  const sis = ["SIS User ID", "SIS Login ID", "Integration ID"];
  const accepted = has(sis[0]) && has(sis[1]) ? [...sis, "Root Account"] : [sis[1]];
  return {
    system: "Canvas",
    names: names.map(columnOf),
    ids: ["ID", ...sis].filter(has).map(columnOf),
    kept: [...names, "ID", ...accepted, "Section"]
      .filter(has)
      .map((heading) => ({ column: columnOf(heading), heading })),
  };
}
