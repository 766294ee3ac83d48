/** /marks fill on files in the shapes that Moodle, Canvas and Sakai export. */
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { fillGradebook } from "../../../../exercises/lms/fill.js";
import { lesson, MODELS, ONE, REFUTE, TEACHER } from "./classroom.js";

const exported = (name: string) => readFileSync(new URL(`../../../exercises/lms/${name}.csv`, import.meta.url), "utf8");
const WORKSHEET = exported("moodle-worksheet");
const results = [{ name: "One", id: "s1@example.edu", total: 15, possible: 20 }];
const filled = (text: string, column: string, more = {}) =>
  fillGradebook({ data: Buffer.from(text), column, results, ...more });
const textOf = ({ data }: { data?: Uint8Array }) => `${Buffer.from(data ?? [])}`;

async function marked() {
  const room = await lesson(REFUTE);
  await room.say(ONE, `/answer ${MODELS.larger}`);
  await room.say(ONE, "/progress id:s1@example.edu");
  const fill = (options: string, text: string) =>
    room.say(TEACHER, `/marks fill ${options}`, { file: { name: "grades.csv", data: Buffer.from(text) } });
  return { ...room, fill };
}

it("gives a grading worksheet back with what its importer needs, out of its maximum", () => {
  const result = filled(WORKSHEET, "Grade");
  expect(result).toMatchObject({ system: "worksheet", points: 20, assumed: false });
  expect(parse(textOf(result), { bom: true })).toEqual([
    ["Identifier", "Full name", "Email address", "Grade", "Maximum Grade", "Last modified (grade)"],
    ["Participant 14", "Student 1", "s1@example.edu", "15.00", "20.00", "Thursday, 24 December 2026, 10:54 PM"],
  ]);
  expect(() => filled(WORKSHEET, "Grade", { points: 100 })).toThrow("The worksheet is out of 20");
  expect(() => filled(WORKSHEET, "Feedback")).toThrow("Choose “Grade”");
  expect(() => filled(WORKSHEET.replace("Maximum Grade", "Scale"), "Grade")).toThrow("on a scale");
});

it("knows a worksheet in another language", () => {
  const german = [
    "ID,Vollständiger Name,E-Mail-Adresse,Status,Bewertung,Bestwertung,Änderbar,Geändert (Abgabe),Geändert (Bewertung),Kommentar",
    'Teilnehmer/in14,Eins,s1@example.edu,Keine Abgabe,,"40,00",Ja,-,-,',
  ].join("\n");
  expect(parse(textOf(filled(german, "Bewertung")))[1]).toEqual(
    expect.arrayContaining(["Teilnehmer/in14", "30,00", "40,00"]),
  );
});

it.each([
  ["moodle-gradebook", "Homework", "it is a total"],
  ["moodle-percentage", "Daily", "display type Real"],
])("refuses %s column %s", (file, column, cause) => {
  expect(() => filled(exported(file), column)).toThrow(cause);
});

it.each([
  ["Sheet 3 (20 pts)", 20],
  ["Sheet 3 [20]", 20],
  ["Sheet 3 /20", 20],
  ["Sheet 3 - 12.5 marks", 12.5],
  ["Sheet 3 marks", 100],
  ["Sheet 3 2026/27", 100],
])("reads the points in %s", (heading, points) => {
  expect(filled(`Email,${heading}\ns1@example.edu,\n`, "Sheet 3").points).toBe(points);
});

it("fills Sakai's marks and not its comments", () => {
  const file = "Student ID,Name,Logic [20],* Logic\ns1@example.edu,One,,\n";
  expect(textOf(filled(file, "Logic"))).toBe("Student ID,Name,Logic [20]\ns1@example.edu,One,15.00\n");
});

it("writes a decimal comma into a file with semicolons and no marks yet", () => {
  expect(textOf(filled("Email;Logic\ns1@example.edu;\n", "Logic"))).toBe("Email;Logic\ns1@example.edu;75,00\n");
});

it("leaves out a student whose answer waits, and does not give them 0", () => {
  const result = filled(WORKSHEET, "Grade", { results: [{ ...results[0], total: 0, waiting: true }] });
  expect(result).toMatchObject({ data: undefined, waiting: [{ name: "One" }] });
});

it("leaves an EX alone, and says so", async () => {
  const { fill } = await marked();
  const file = "Student,ID,SIS Login ID,Section,Essay (7)\nPoints Possible,,,,50\nOne,1,s1@example.edu,A,EX\n";
  const { plain, files = [] } = await fill("column:Essay", file);
  expect(plain).toContain("Already excused in the file: student-101");
  expect(files).toEqual([]);
});

it("offers columns of one heading as buttons, and then other points", async () => {
  const { fill, press, as } = await marked();
  const teacher = as(TEACHER);
  const asked = await fill("column:binest", exported("moodle-gradebook"));
  expect(asked.controls?.map(({ label }) => /#\d+, with \d/.exec(label)?.[0])).toEqual(["#14, with 0", "#15, with 1"]);
  const assumed = await press(asked, /#15/, teacher);
  expect(assumed.plain).toMatch(/^Is this column out of 100\?/);
  const done = await press(assumed, "Other points", { ...teacher, fields: { points: "200" } });
  expect(done.plain).not.toContain("Is this column");
  expect(textOf(done.files?.[0] ?? {})).toContain(",200.00,");
  await fill("column:Logic", exported("moodle-gradebook"));
  expect((await press(asked, /#14/, teacher)).plain).toContain("no longer kept");
});
