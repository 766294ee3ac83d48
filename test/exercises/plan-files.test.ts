import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { clockAt } from "../../bot/features/course/plan/clock.js";
import { orRefusal } from "../../exercises/core/refusals.js";
import { decode } from "../../exercises/import/decode.js";
import { fileText, importExercises } from "../../exercises/import/import.js";
import { isPlan } from "../../exercises/import/plan-yaml.js";
import { enqueued, ownItem } from "../../exercises/plan/edit.js";
import { planYaml } from "../../exercises/plan/export.js";
import { importPlan } from "../../exercises/plan/merge.js";
import { firstPlan, type Plan } from "../../exercises/plan/plan.js";
import { make } from "./support.js";

const clock = clockAt({ at: Date.parse("2026-09-01T10:00Z"), zone: "Europe/Paris", time: "09:00" });
const logics = ["FIK", "IK", "LIK"] as const;
const EMPTY: Plan = { ...firstPlan(), waiting: [] };
const load = (file: string | Buffer, plan = EMPTY) =>
  importPlan(decode(Buffer.from(file)), { plan, logics, seed: "seed", set: [] }, clock, {});

const CLEAN = `logics: [IK, LIK]
plan:
  - date: 2026-09-08
    title: Gödel’s sheet
    points: 25
    hint_cost: 0
    deadline: 6 days at 18:00
    exercises:
      - kind: refute
        formula: "[]p -> p"
      - syllabus: 11
      - syllabus: 12
`;

describe("a plan", () => {
  it.each([
    ["UTF-16 and CRLF", Buffer.from(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["tabs and a Markdown fence", `\`\`\`yaml\n${CLEAN.replaceAll("    ", "\t\t")}\`\`\``],
    ["a bare formula and a document mark", `---\n${CLEAN.replaceAll('"', "")}...\n`],
    ["logics in words", CLEAN.replace("[IK, LIK]", "ik and lik")],
    ["logics in lines", CLEAN.replace(" [IK, LIK]", "\n  - IK\n  - LIK")],
    ["other names and spellings of keys", CLEAN.replace("hint_cost", "Hint cost").replace("deadline", "Due")],
    ["no space after a colon", CLEAN.replace(/(date|points|syllabus): /g, "$1:")],
    ["no-break spaces", CLEAN.replaceAll(": ", ":\u00a0")],
    ["a date in words", CLEAN.replace("2026-09-08", "Tue 8 September")],
    ["a deadline as a moment", CLEAN.replace("6 days at 18:00", "14 Sept 6pm")],
    ["a number with its unit", CLEAN.replace("25", "25 points")],
    ["a range of the syllabus", CLEAN.replace("11\n      - syllabus: 12", "11–12")],
    ["a list from the syllabus", CLEAN.replace("11\n      - syllabus: 12", "[11, 12]")],
  ])("is read with %s", (_, file) => expect(load(file)).toEqual(load(CLEAN)));

  it.each([
    [["points", "ponts"], /Line 5: “ponts” is not a field. Write points/],
    [["25", "2.5"], /Line 5: points: “2.5” will not do/],
    [["25", "1001"], /Line 5: points: .* from 1 to 1000/],
    [["2026-09-08", "2026-09-31"], /^[^\n]*\nLine 3: date: [^\n]*$/],
    [["2026-09-08", "08/09/2026"], /Line 3: date: /],
    [["2026-09-08", "2026-09-08 14:00"], /Line 3: date: /],
    [["6 days at 18:00", "2026-09-07 18:00"], /Line 7: deadline: .* is not after the post/],
    [["IK, LIK", "IK, LICK"], /Line 1: logics: .*LIK/],
    [["syllabus: 11", "syllabus: 76"], /Line 11: syllabus: .* from 1 to 75/],
    [["syllabus: 11", "syllabus: 1-30"], /Line 3: An entry holds at most 20/],
    [["- syllabus: 11", "  syllabus: 11"], /Line 9: This does not go beside “syllabus”/],
    [["- syllabus: 11", "  date: 2026-09-09"], /Line 11: This belongs to an entry/],
    [
      ["syllabus: 11", "generate: { kind: refute, formula: p }"],
      /Line 11: generate takes kind, logic, topic and difficulty/,
    ],
    [["syllabus: 11", "generate: { topic: cooking }"], /Line 11: topics?: “cooking”/],
    [["    exercises:", "    date: 2026-09-09\n    exercises:"], /Line 8: “date” is given twice/],
    [["plan:\n", "plan:\n  - title: Empty\n"], /Line 3: This entry has no exercises/],
    [["plan:\n", "---\nplan:\n"], /A second document starts here/],
  ])("is refused with %j", ([clean, faulty], message) => {
    expect(() => load(CLEAN.replace(clean, faulty))).toThrow(message);
  });

  it("says what it ignored or left out, and which dates have passed", () => {
    const file = CLEAN.replace("2026-09-08", "2026-08-08").replace("    points", "    room: 12\n    points");
    expect(load(`${file}  - syllabus: 11\n`).notes.join("\n")).toMatch(
      /^Line 3: 2026-08-08 has passed.*\nLine 5: “room”.*\nLine 14: This repeats the exercise of line 12/,
    );
  });

  it("is told from a list of exercises", () => {
    const plans = [CLEAN, "plan: []", '{"plan":[{"exercises":[]}]}', "- title: A\n  exercises:\n    - kind: derive"];
    const lists = [
      "plan:\n  - kind: derive\n    formula: p",
      "exercises:\n  - kind: derive",
      "kind,formula,hint\nrefute,p,plan: go up",
      "- kind: derive\n  syllabus: week 2",
    ];
    expect([plans.map(isPlan), lists.map(isPlan)]).toEqual([plans.map(() => true), lists.map(() => false)]);
  });

  it.each([
    "90 minutes",
    "1 day 2 hours",
    "5am",
    "11:59am",
    "3 days at 11:59am",
    "2026-09-10",
    "Friday 5pm",
    "Friday 11:59am",
    "Friday noon",
    "Friday 12:30am",
    "next posting day",
    "next posting day at 6am",
  ])("comes back from its export with the deadline %s", (deadline) => {
    const { plan } = load(CLEAN.replace("6 days at 18:00", deadline));
    expect(load(planYaml({ plan, logics })).plan.waiting[0].deadline).toEqual(plan.waiting[0].deadline);
  });

  it("comes back from its export whatever its texts hold", () => {
    const exercise = make({ kind: "refute", formula: "p" });
    const text = fc.array(fc.constantFrom(..."ab1 \n\t'\"#:-[]{}|>!&*%\\~\0\u0085\u00a0□", "null", "kind: ", "```"), {
      maxLength: 8,
    });
    fc.assert(
      fc.property(text, text, (title, answer) => {
        const item = ownItem(exercise, {
          kind: "refute",
          formula: "p",
          title: title.join(""),
          answer: answer.join(""),
        });
        const plan = enqueued(EMPTY, [item], false);
        expect(load(planYaml({ plan, logics }), plan).plan).toEqual(plan);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("is imported or refused with a message, however it is damaged", () => {
    const edit = fc.tuple(fc.nat(CLEAN.length), fc.nat(9), fc.constantFrom(..."\n\"',:-?#[]{}&*!|> \t"));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
        const file = edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), CLEAN);
        const result = orRefusal(() => load(file));
        return result instanceof Error ? /Line \d+: /.test(result.message) : result.plan.waiting.length > 0;
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe("a workbook", () => {
  const row = (number: number, ...cells: (string | number)[]) => {
    const cell = (value: string | number, column: number) => {
      const at = `r="${"ABCD"[column]}${number}"`;
      if (typeof value === "number") return `<c ${at}><v>${value}</v></c>`;
      if (value.startsWith("#")) return `<c ${at} t="e"><f>-p</f><v>${value}</v></c>`;
      return `<c ${at} t="inlineStr"><is><t>${value.replaceAll("<", "&lt;")}</t></is></c>`;
    };
    return `<row r="${number}">${cells.map(cell).join("")}</row>`;
  };
  const HEADER = row(3, "Kind", "Formula", "Difficulty", "Title");
  const TYPE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet";

  function workbook(...sheets: string[]) {
    const each = (line: (n: number) => string) => sheets.map((_, index) => line(index + 1)).join("");
    const parts = {
      "xl/workbook.xml": `<workbook><sheets>${each((n) => `<sheet name="Tab ${n}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": `<Relationships>${each((n) => `<Relationship Id="r${n}" Type="${TYPE}" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
      ...Object.fromEntries(
        sheets.map((rows, index) => [
          `xl/worksheets/sheet${index + 1}.xml`,
          `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
        ]),
      ),
    };
    return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
  }
  const read = async (data: Uint8Array) => importExercises(await fileText(data));

  it("gives the exercises of the sheet that has a header", async () => {
    const table = row(1, "Logic 2") + HEADER + row(5, "classify", "<>p -> ¬□¬p", 3, 'Two\nlines, "quoted"');
    const { exercises } = await read(workbook(row(1, "Notes"), table));
    expect(exercises).toEqual([
      make({ kind: "classify", formula: "<>p -> ~[]~p", difficulty: "3", title: 'Two lines, "quoted"' }),
    ]);
  });

  it.each([
    ["a fault, by its row", [HEADER + row(4, "refute", "p\n| q") + row(7, "refute", "p -> p")], /Line 7: formula/],
    [
      "a cell that was taken for a calculation",
      [HEADER + row(4, "refute", "p", 1, "#NAME?")],
      /Line 4: The spreadsheet put #NAME\?/,
    ],
    ["two tables", [HEADER, HEADER], /“Tab 1” and “Tab 2”/],
    ["no table", [row(1, "p")], /No sheet .* has a header/],
    ["a cell far away", [HEADER + row(1_000_000, "p")], /past row 9,999/],
    ["too much to unpack", [" ".repeat(21 << 20)], /20 MB unpacked/],
  ])("is refused for %s", (_, sheets, message) => expect(read(workbook(...sheets))).rejects.toThrow(message));
});
