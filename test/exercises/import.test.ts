import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { orRefusal } from "../../exercises/core/refusals.js";
import { decode } from "../../exercises/import/decode.js";
import { fileText, importExercises } from "../../exercises/import/import.js";
import { USUAL_KINDS } from "./support.js";

const sample = (ending: string) =>
  readFileSync(new URL(`../../docs/examples/exercises.${ending}`, import.meta.url), "utf8");
const load = (file: string | Buffer) => importExercises(decode(Buffer.from(file)));
const formulas = (file: string | Buffer) => load(file).exercises.map(({ formula }) => formula);

it("reads the same exercises from both sample files, with nothing to remark", () => {
  const yaml = load(sample("yaml"));
  expect(new Set(yaml.exercises.map(({ kind }) => kind))).toEqual(new Set(USUAL_KINDS));
  expect(yaml.notes).toEqual([]);
  expect(load(sample("csv"))).toMatchObject({ exercises: yaml.exercises, notes: [] });
});

describe("a table", () => {
  const CLEAN = "kind,formula,title,difficulty\nclassify,¬¬p -> p,Gödel’s,3\n";
  it.each([
    ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["CR alone", CLEAN.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(CLEAN.replace("’", "\x92"), "latin1")],
    ["semicolons", `sep=;\n${CLEAN.replaceAll(",", ";").replace(";3", ";3,0")}`],
    [
      "titles, blank rows and headings",
      `Logic 2, "autumn,,\n,,,\n${CLEAN.replace("\n", "\n\n,,,\nWeek 1,,,\n# easy\n")},,,\n`,
    ],
    [
      "an index column, spaces and quotes",
      ',"Formula ", KIND ,Title,Level,\n0, "¬¬p -> p", Classify ,"=""Gödel’s""",3.0,\n',
    ],
    ["a Markdown fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    [
      "a column of another name for a field that is there",
      CLEAN.replace("difficulty", "difficulty,Level").replace(",3", ",3,BSc"),
    ],
    ["a protected minus sign", CLEAN.replace("¬¬p", "'--p")],
  ])("is read with %s", (_, file) => expect(load(file).exercises).toEqual(load(CLEAN).exercises));

  it("says what it guessed or ignored", () => {
    const file = "kind,formula,logic,week\nclassify,¬p -> q,IK,1\nclassify,~a -> b,,2\n";
    const { exercises, notes } = load(Buffer.from(file, "latin1"));
    expect(exercises).toHaveLength(1);
    expect(notes.join("\n")).toMatch(
      /Windows-1252.*\nLine 1: “week”.*\nLine 2: logic was ignored.*\nLine 3: This repeats/,
    );
  });

  it("keeps different tasks on one formula apart", () => {
    const { exercises } = load("kind,formula,logic\nclassify,[]p -> p,\nrefute,[]p -> p,IK\nrefute,[]p -> p,LIKD\n");
    expect(new Set(exercises.map(({ key }) => key)).size).toBe(3);
  });

  it("lists every fault by its line", () => {
    const rows = [
      'refute,"p\n| ~p",',
      "refute,p -> p,",
      "classify,#NAME?,",
      "classify,p, q |- p,IK",
      "refute,p &,",
      "refute,p,S9",
      'refute,"p,',
    ];
    const message = String(orRefusal(() => load(["Title", "kind,formula,logic", ...rows].join("\n"))));
    expect(message).toMatch(
      /Nothing was imported.*\nLine 5: formula: This is valid.*\nLine 6: The spreadsheet.*\nLine 7: This row has more/,
    );
    expect(message).toMatch(/\nLine 8: formula: Expected.*\nLine 9: logic: .*“S9”.*\nLine 10: A quotation mark/);
  });
});

describe("YAML", () => {
  it.each([
    ["[]p -> p", "[]p -> p"],
    ["[p | q] -> p", "p | q -> p"],
    ["{p} -> q", "p -> q"],
    ["!p | p", "~p | p"],
    ["! p", "~p"],
    ["- p", "~p"],
    ["~p # a comment", "~p"],
    ["|- p | q", "p | q"],
    ["true", "true"],
    ["p' -> q", "p' -> q"],
    ["'[]p'", "[]p"],
    ['"\\neg p \\to q"', "~p -> q"],
    ['"\\\\neg p \\u2283 q"', "~p -> q"],
    ['"p \\/ q"', "p | q"],
    ["[]p ->\n    q", "[]p -> q"],
    [">\n    []p ->\n    q", "[]p -> q"],
  ])("reads the formula %j", (typed, read) =>
    expect(formulas(`- kind: classify\n  formula: ${typed}\n`)).toEqual([read]),
  );

  it.each([
    "title: Week 1\nexercises:\n  - kind: classify\n    formula: []p\n",
    "---\nKind: Classify\nFormula: []p\n...\n---\n",
    "- kind: classify\n\tformula:[]p\n",
    '[{"kind": "classify", "formula": "[]p"}]',
    "- kind: classify\n  hint: |\n    formula: q\n  formula: []p\n  logic: ~\n",
  ])("reads %j", (file) => expect(formulas(file)).toEqual(["[]p"]));

  it.each([
    ["- {kind: classify, formula: !p q}", /Line 1: YAML does not read this formula as text/],
    ["- kind: classify\n  formula: p\n  kind: refute\n", /Line 3: The kind is given twice/],
    ["- kind: refute\n  formula: p\n  logc: IK\n", /Line 3: “logc” is not a field. Write logic/],
    ["- kind: classify\n  formula: p\n     title: x\n", /Line \d: This is not valid YAML/],
    ["- kind: classify\n  formula: p | ~p\n  answer: [IK, LIK]\n", /Line 3: answer: This does not earn full marks/],
    ["- kind: frames\n  model: a <= b; p: a\n", /Line 2: model: Heredity fails/],
    ["- kind: gap\n  formula: p -> q\n", /Line 2: formula: Expected a formula with a gap/],
    ["- kind: separate\n  logic: FIK\n  answer: p\n", /against: Whatever is valid in FIK/],
    ["- kind: separate\n  answer: [](p | q) -> <>p | []q\n", /Line 2: answer: .* instance of/],
    ["- kind: derive\n  formula: p\n  difficulty: 1\n", /Line 2: formula: This is not valid in LIK/],
  ])("refuses %j", (file, message) => expect(() => load(file)).toThrow(message));
});

it.each([
  ["an empty file", "", /no exercises/],
  ["a workbook", Buffer.from("504b030414000600", "hex"), /workbook/],
  [
    "mixed encodings",
    Buffer.concat([Buffer.from("kind,formula\nclassify,□p\n"), Buffer.from([0xac])]),
    /mixes two encodings/,
  ],
  ["another code page", Buffer.from("kind,formula,title\nclassify,p,Çàêîí", "latin1"), /code page/],
  ["a code page of two bytes", Buffer.from("kind,formula,title\nclassify,p,¹ø²é", "latin1"), /code page/],
  ["UTF-8 with a stray byte", Buffer.from("kind,formula,title\nclassify,p,GÃ¶del ë", "latin1"), /two encodings/],
  ["too many bytes", Buffer.alloc((1 << 20) + 1, 32), /1 MB/],
  ["too many exercises", `kind,formula\n${"classify,p\n".repeat(501)}`, /500 exercises/],
  ["a flood of YAML items", `[\n${"a,a,a,a,a,\n".repeat(9000)}]`, /too many brackets and commas/],
  ["a second gap where a code page lost □", "kind,formula\ngap,~<>p -> ??", /gap in one place/],
  ["deep nesting", "[\n".repeat(9000), /nested too deeply/],
  ["aliases", "a: &a [{kind: classify}]\nb: [*a, *a]", /Nothing was imported/],
])("refuses %s", (_, file, message) =>
  expect(fileText(Buffer.from(file)).then(importExercises)).rejects.toThrow(message),
);

it("either imports a damaged file or refuses it with a message", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(..."\n\"',;:-?#[]{}&*!|>\\ \t\0ÿ")), {
    maxLength: 4,
  });
  const starts = ["yaml", "csv"].map((ending) =>
    sample(ending)
      .split("\n")
      .slice(0, ending === "csv" ? 3 : 11)
      .join("\n"),
  );
  fc.assert(
    fc.property(fc.constantFrom(...starts), edits, (start, all) => {
      const file = all.reduce(
        (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
        start,
      );
      const result = orRefusal(() => load(file));
      return result instanceof Error ? result.message.length > 20 : result.exercises.length > 0;
    }),
    { seed: 1, numRuns: 150 },
  );
});
