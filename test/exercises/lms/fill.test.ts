import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { describe, expect, it } from "vitest";
import { fillGradebook, type Order } from "../../../exercises/lms/fill.js";
import { canvasImport, moodleImport } from "./importers.js";

const [CANVAS, MOODLE] = ["canvas", "moodle"].map((name) =>
  readFileSync(new URL(`${name}.csv`, import.meta.url), "utf8"),
);
const [DAILY, REAL] = ["Daily exercises (4712)", "Daily exercises (Real)"];

const student = (id: string | undefined, total = 15, possible = 20) => ({ name: `Student ${id}`, id, total, possible });
const CLASS = [student("S0001"), student("THREE@example.edu", 10, 30)];

function fill(file: string | Uint8Array, order: Partial<Order> = {}) {
  const filled = fillGradebook({ data: Buffer.from(file), column: "daily", results: CLASS, ...order });
  return { ...filled, data: Buffer.from(filled.data ?? []) };
}

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
const edited = (csv: string, edit: (cells: string[]) => string[], delimiter = ",") =>
  stringify(parse(csv).map(edit), { delimiter });
const delimited = (csv: string, delimiter: string) => edited(csv, (cells) => cells, delimiter);
const without = (csv: string, ...columns: number[]) =>
  edited(csv, (cells) => cells.filter((_, index) => !columns.includes(index)));

it("the stand-ins have the faults that the importers have", () => {
  expect(() => canvasImport(Buffer.from("Name,Student ID,Account,Total\n"))).toThrow("Invalid header row");
  expect(canvasImport(Buffer.from(CANVAS)).written).toMatchObject({
    "101: Essay (4711)": 18,
    [`102: ${DAILY}`]: "cleared",
  });
  expect(moodleImport(Buffer.from(MOODLE), "ID number")["s0002: Assignment: Essay (Real)"]).toBe(11.5);
});

describe("Canvas", () => {
  it.each<[string, string | Buffer]>([
    ["as exported", CANVAS],
    ["with a byte-order mark and CRLF", `\uFEFF${CANVAS.replaceAll("\n", "\r\n")}`],
    ["with semicolons and decimal commas", delimited(CANVAS, ";").replace(/(\d)\.(\d)/g, "$1,$2")],
    ["with no posting row", CANVAS.replace(/^,.*\n/m, "")],
    [
      "with the names apart",
      `\uFEFF${edited(CANVAS, ([name, ...rest]) => [...(name === "Student" ? ["LastName", "FirstName"] : [name, ""]), ...rest])}`,
    ],
    ["with a column of notes", edited(CANVAS, (cells) => cells.toSpliced(5, 0, cells[0] === "Student" ? "Notes" : ""))],
    ["with no login column", without(CANVAS.replace("s0003", "three@example.edu"), 3)],
    ["saved as Unicode text", utf16(delimited(CANVAS, "\t"))],
    ["saved in a code page", Buffer.from(CANVAS.replace("One,", "Öne,"), "latin1")],
    ["under a title", `sep=,\nLogic,2026\n\n${CANVAS}\n,,,,\n`],
  ])("imports the marks of the matched students, and nothing else: %s", (_, file) => {
    expect(canvasImport(fill(file).data)).toEqual({
      written: { [`101: ${DAILY}`]: 75, [`103: ${DAILY}`]: 33.33 },
      points: { [DAILY]: 100 },
    });
  });

  it("scales to the column's points, stops at them, and marks the wholly excused", () => {
    const results = [student("101"), student("102", 24), student("103", 0, 0)];
    const filled = fill(without(CANVAS.replace(",EX,", ",,"), 2, 3), { column: "Essay", results });
    expect(Object.values(canvasImport(filled.data).written)).toEqual([15, 20, "EX"]);
    expect(filled.capped).toBe(1);
    expect(fill(CANVAS.replace("100.00", '"1,000.00"')).data.toString()).toContain(",750.00\n");
  });

  it("names whom it left alone, and why", () => {
    const results = ["s0001", "ONE@example.edu", "s0002", "0103", undefined, "199"].map((id) => student(id));
    const filled = fill(CANVAS.replace("s0003", "199"), { results });
    expect(Object.keys(canvasImport(filled.data).written)).toEqual([`102: ${DAILY}`]);
    expect(filled).toMatchObject({
      rivals: [results.slice(0, 2)],
      unknown: results.slice(3, 5),
      ambiguous: [results[5]],
    });
    expect(fill(CANVAS).unclaimed).toEqual(["Two, Student", "Student, Test"]);
  });
});

describe("Moodle", () => {
  it.each([",", ";", "\t", ":"])(
    "gets back only keys that tell every row apart, with %j between cells",
    (delimiter) => {
      const filled = fill(delimited(MOODLE, delimiter));
      expect(filled).toMatchObject({ system: "Moodle", assumed: true, keys: ["Email address"] });
      expect(parse(filled.data, { delimiter })).toEqual([
        ["First name", "Last name", "Email address", REAL, "Last downloaded from this course"],
        ["Student", "One", "one@example.edu", "75.00", "1789491600"],
        ["Student", "Three", "three@example.edu", "33.33", "1789491600"],
      ]);
    },
  );

  it("gives no mark to the row above, whichever key the teacher picks", () => {
    const { data, keys } = fill(MOODLE, { results: [student("s0001"), student("s0002", 5)], points: 40 });
    expect(keys).toEqual(["ID number", "Email address"]);
    for (const key of keys) expect(Object.values(moodleImport(data, key))).toEqual([30, 10]);
    const results = [student("s0001"), student("s0002"), student("three@example.edu")];
    const mixed = fill(MOODLE.replace(/(one|two)@example.edu/g, ""), { results });
    expect(moodleImport(mixed.data, mixed.keys[0])).toEqual({ [`s0001: ${REAL}`]: 75, [`s0002: ${REAL}`]: 75 });
    expect(mixed.keyless).toEqual([results[2]]);
  });

  it("is known in any language, and keeps the file's encoding, line ends and decimal commas", () => {
    const lines = [
      "Имя;Фамилия;Номер;Отдел;Эссе (Значение);Логика (Значение);Загрузка",
      "Студент;Один;s0001;А;18,00;-;1789491600",
    ];
    const { data } = fill(utf16(lines.join("\r\n")), { column: "логика" });
    expect(data).toEqual(
      utf16("Имя;Фамилия;Номер;Логика (Значение);Загрузка\r\nСтудент;Один;s0001;75,00;1789491600\r\n"),
    );
  });
});

describe("another table", () => {
  it.each([
    ["Name,Matrikelnummer,Essay,Daily\nÖne,s0001,3,\n", "Name,Matrikelnummer,Daily\nÖne,s0001,75.00\n"],
    [
      'Student ID,Daily [Total Pts: 8 Score] |55\n"=""s0001""",\n',
      "Student ID,Daily [Total Pts: 8 Score] |55\ns0001,6.00\n",
    ],
    [
      "OrgDefinedId,Daily Points Grade <Numeric MaxPoints:4>,End-of-Line Indicator\n#s0001,,#\n",
      "OrgDefinedId,Daily Points Grade <Numeric MaxPoints:4>,End-of-Line Indicator\n#s0001,3.00,#\n",
    ],
  ])("is filled by its column of IDs, byte for byte in its code page: %j", (given, wanted) => {
    expect(fill(Buffer.from(given, "latin1")).data).toEqual(Buffer.from(wanted, "latin1"));
  });

  it("takes the heading of an unusual column of IDs", () => {
    const file = "Code,Daily\ns0001,\n";
    expect(() => fill(file)).toThrow("name the column's heading with id:");
    expect(fill(file, { id: "code" }).data.toString()).toBe("Code,Daily\ns0001,75.00\n");
  });
});

it.each(["=1+1", "+1", "-1+1", "@SUM(A1)", " =1", "\t=1", "＝1", "a;=1"])(
  "keeps the name %j from being a formula",
  (name) => {
    const { data } = fill(edited(CANVAS, (cells) => (cells[1] === "101" ? cells.with(0, name) : cells)));
    expect(canvasImport(data).written[`101: ${DAILY}`]).toBe(75);
    expect(data.toString().split("\n")[2]).toMatch(/^('|")/);
  },
);

it.each<[string | Buffer, string, string]>([
  [CANVAS, "Quiz", `Choose “Essay (4711)” or “${DAILY}”`],
  [CANVAS, "Current Score", "takes no marks"],
  [CANVAS, "SIS", "takes no marks"],
  [CANVAS.replace("Essay", "Daily essay"), "Dail", "could be"],
  [CANVAS.replace("Essay", "Sheet 10"), "Sheet 1", "No column's heading starts"],
  [CANVAS.replace("100.00", "0"), "Daily", "what this column is out of"],
  [CANVAS.replace('"One, Student"', "One, Student"), "Daily", "Line 4 has more cells"],
  [CANVAS.replace('Test"', "Test"), "Daily", "line 7 is not closed"],
  [MOODLE, "Course total", "takes no marks"],
  [MOODLE, "Institution", "takes no marks"],
  [MOODLE.replace("18.00,-", "18.00,150"), "Daily", "what this column is out of"],
  ["", "Daily", "No column of student IDs"],
  [Buffer.from("504b0304", "hex"), "Daily", "workbook"],
  [Buffer.alloc(6 << 20, "a"), "Daily", "at most 5 MB"],
])("refuses what it would have to guess (%#)", (file, column, cause) => {
  expect(() => fill(file, { column })).toThrow(cause);
});
