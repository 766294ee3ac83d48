import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkArguments } from "../../../bot/core/arguments.js";
import { command } from "../../../bot/core/command.js";
import { commandText, parseTyped } from "../../../bot/core/typed.js";
import { commands as real } from "../../../bot/features/commands.js";

const remind = command({
  name: "class remind",
  description: "",
  visibility: "private",
  options: {
    time: { type: "text", description: "" },
    count: { type: "integer", description: "" },
    period: { type: "text", description: "", choices: ["week", "term"] },
    quiet: { type: "flag", description: "" },
    title: { type: "text", description: "" },
  },
  run: async () => ({ text: [] }),
});
const commands = [...real, remind];

function parse(text: string) {
  const call = parseTyped(text, commands);
  return {
    command: call.command,
    ...checkArguments(commands.find(({ name }) => name === call.command) ?? remind, call.args),
  };
}

describe("a typed command", () => {
  it.each([
    "/prove logic:IK []p -> p",
    "/prove IK []p -> p",
    "/prove ik: []p -> p",
    "/prove []p -> p IK",
    "/prove []p -> p in ik",
    "/prove logic : IK []p -> p",
    "/prove []p -> p logic:ik",
    "/prove formula: []p -> p logic: IK",
    '/prove logic="IK" “[]p -> p”',
    "/prove --logic IK []p -> p",
    "/prove []p -> p --Logic=ik",
    "/prove —logic IK []p -> p",
    "/binest prove IK []p -> p",
    "/binest /prove IK []p -> p",
    "\ufeff  /Prove\u00a0IK\n[]p -> p \r\n",
    "`/prove IK []p -> p`",
    "prove IK []p -> p",
  ])("reads %j", (text) => {
    expect(parse(text)).toEqual({ command: "prove", logic: "IK", formula: "[]p -> p" });
  });

  it.each(["K", "K -> K", "K v p", "IK & p", "K -> ", "k | ~k", "K, p |- K", "p -> IK", "p K"])(
    "keeps the atom in %j",
    (formula) => {
      expect(parse(`/prove ${formula}`)).toEqual({ command: "prove", formula: formula.trim() });
    },
  );

  it.each(["-p", "(p)", "<> p", "K", "not p", "p ->"])("takes K for the logic before %j", (formula) => {
    expect(parse(`/prove K ${formula}`)).toEqual({ command: "prove", logic: "K", formula });
  });

  it.each([
    "S4 -> S4",
    "B -> B",
    "T -> p",
    "p & T",
    "T |- p",
    "B |- p",
    "S4 => p",
    "B v A",
    "d | ~d",
    "IK |- p",
    "T: []p -> p",
  ])("leaves the name in %j to the formula's reader", (formula) =>
    expect(parse(`/prove ${formula}`)).toEqual({ command: "prove", formula }),
  );

  it.each([
    ["T []p -> p", "KT"],
    ["kt4 []p -> p", "S4"],
    ["[]p -> p in B", "KTB"],
    ["[]p -> p LIS5", "LIKT5"],
    ["logic:ccdl []p -> p", "WK"],
    ["--logic IK54D []p -> p", "IKD45"],
  ])("takes the logic of %j by its other name", (text, logic) => {
    expect(parse(`/prove ${text}`)).toEqual({ command: "prove", logic, formula: "[]p -> p" });
  });

  it.each(["b sees c", "b > a", "t true at a", "s4 : p", "B |= p", "d R e"])(
    "keeps the world or atom of %j",
    (model) => {
      expect(parse(`/check ${model}`)).toEqual({ command: "check", model });
    },
  );

  it.each(["weight:20", "Weight=20", "weight: 20", "--weight 20", "weight:20 count:1"])(
    "asks about %j in a title",
    (stray) => {
      expect(() => parse(`/class remind title:Lecture 3b ${stray}`)).toThrow(
        /no option “weight”.*whole title in quotes/i,
      );
      expect(parse(`/class remind title:"Lecture 3b ${stray}"`)).toMatchObject({ title: `Lecture 3b ${stray}` });
    },
  );

  it.each(["Lecture 3: models", "Kripke semantics: a start", "See https://example.org/a", "Room B at 9:30", "Week: 3"])(
    "takes the title %j whole",
    (title) => expect(parse(`/class remind title:${title}`)).toEqual({ command: "class remind", title }),
  );

  it.each([
    ["logics:CK, IK,S4 ~<>false", "CK, IK,S4", "~<>false"],
    ["logics:CK IK K []p -> p", "CK IK K", "[]p -> p"],
    ["logics:CK K -> K", "CK", "K -> K"],
    ["p | q logics:ck ik", "ck ik", "p | q"],
  ])("ends a list of names where the formula starts in %j", (text, logics, formula) => {
    expect(parse(`/compare ${text}`)).toEqual({ command: "compare", logics, formula });
  });

  it("asks when a word could be the logic or an atom", () => {
    expect(() => parse("/prove K |- p")).toThrow(/could be the logic or an atom/);
    expect(parse("/prove formula:K |- p")).toEqual({ command: "prove", formula: "K |- p" });
    expect(parse("/prove logic:K |- p")).toEqual({ command: "prove", logic: "K", formula: "|- p" });
  });

  it("leaves the colons of models and times alone", () => {
    const model = "a <= b; p: b; rain:a, b";
    expect(parse(`/check ${model} formula:p | ~p`)).toEqual({ command: "check", model, formula: "p | ~p" });
    expect(parse(`/check p | ~p model:${model}`)).toEqual({ command: "check", model, formula: "p | ~p" });
    expect(parse("/class remind time:09:00 count:2")).toEqual({ command: "class remind", time: "09:00", count: 2 });
  });

  it.each(["K: a", "K <= b", "K R b", "K , L"])("keeps the K of the model %j", (model) => {
    expect(parse(`/check ${model}`)).toEqual({ command: "check", model });
    expect(parse(`/check K ${model}`)).toEqual({ command: "check", logic: "K", model });
  });

  it("fills options in order, and by their choices and names", () => {
    const expected = { command: "class remind", time: "9:30", count: 3, period: "term", quiet: true };
    expect(parse("/class remind TERM 9:30 quiet #3")).toEqual(expected);
    expect(parse("/prove private IK p")).toEqual({ command: "prove", private: true, logic: "IK", formula: "p" });
  });

  it.each(["/class", "/binest Class help"])("takes %j for a call for help", (text) => {
    expect(parse(text)).toEqual({ command: "binest help", topic: "class" });
  });

  it("takes two hyphens for an option only before an option's name", () => {
    expect(parse("/prove --private --rain -> rain")).toEqual({
      command: "prove",
      private: true,
      formula: "--rain -> rain",
    });
    expect(parse('/prove --private=no "--logic -> logic"')).toEqual({
      command: "prove",
      private: false,
      formula: "--logic -> logic",
    });
    expect(parse("/class remind --time 09:00 --quiet --count 2")).toEqual({
      command: "class remind",
      time: "09:00",
      quiet: true,
      count: 2,
    });
  });

  it.each([
    ["/course post now", { command: "course post" }],
    ["/course  set up time:9", { command: "course setup", time: "9" }],
    ["/course export CSV semicolon", { command: "course export", separator: "semicolon" }],
    ["/course gradebook", { command: "course export" }],
    ["/course statistics 3", { command: "course stats", exercise: 3 }],
    ["/course holiday 1 May", { command: "course holidays", dates: "1 May" }],
    ["/hilbert B \\to B", { command: "hilbert", proof: "B \\to B" }],
    ["/hilbert S4 1. p -> p", { command: "hilbert", logic: "S4", proof: "1. p -> p" }],
    ["/hilbert IK -> IK", { command: "hilbert", proof: "IK -> IK" }],
  ])("reads %j", (text, expected) => {
    expect(parse(text)).toEqual(expected);
  });

  it("keeps an option's name that is inside quotes", () => {
    expect(parse('/class remind title:"the ""last"" count: 3" count:1')).toMatchObject({
      title: 'the "last" count: 3',
      count: 1,
    });
  });

  it.each([
    ["/porve p", /Did you mean \/prove\?/],
    ["/countermodle p", /Did you mean \/countermodel\?/],
    ["/class remnid", /Did you mean \/class remind\?/],
    ["/class party", /After \/class comes remind/],
    ["/class remind 9:30 weekly", /no period “weekly”/],
    ["[]p -> p", /put \/prove before it/],
    ["/prove logc:IK p", /no option “logc”. Did you mean logic\?/],
    ["/compare logic:IK p", /no option “logic”/],
    ["/prove logic:LKI p", /no logic “LKI”. Did you mean LIK\?/],
    ["/prove S6 []p -> p", /no logic “S6”.*Choose K, IK or LIK, /],
    ["/prove logic:IK logic:K p", /given twice/],
    ["/prove logic:IK", /needs its formula. For example/],
    ["/prove private:maybe p", /not yes or no/],
    ["/class remind count:1.5", /whole number/],
    ["/class remind colour:red", /no option “colour”/],
    ["/class remind constructor:x", /no option “constructor”/],
    ["/class remind a 1 week b c", /no place for “c”/],
    [`/prove ${"p&".repeat(20_000)}p`, /2,000 characters/],
  ])("explains fault %#", (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it("reads back whatever call it prints", () => {
    const pieces = fc.constantFrom(
      "p",
      " ",
      '"',
      "“",
      "”",
      ":",
      "logic:",
      " formula:",
      "K ",
      "\\",
      "\n",
      "=",
      ";",
      "logc:",
      "--logic ",
    );
    const text = fc.array(pieces, { maxLength: 8 }).map((parts) => `${parts.join("")}q`.trim());
    fc.assert(
      fc.property(text, text, (model, formula) => {
        const args = { model, formula, logic: "IK" };
        expect(parse(commandText({ command: "check", args }, commands))).toEqual({ command: "check", ...args });
      }),
      { seed: 1, numRuns: 500, examples: [["q", ";logc:q"]] },
    );
  });
});

describe("the declarations", () => {
  it("have distinct names, short descriptions and at most one option for the rest", () => {
    expect(new Set(real.map(({ name }) => name)).size).toBe(real.length);
    for (const { name, description, options } of real) {
      for (const part of [{ description }, ...Object.values(options)])
        expect(part.description.length, name).toBeLessThanOrEqual(100);
      expect(Object.values(options).filter(({ rest }) => rest).length, name).toBeLessThanOrEqual(1);
    }
  });

  it.each(real.flatMap(({ name, examples = [] }) => examples.map((example) => [example, name])))(
    "accept %s",
    (example, name) => {
      expect(parse(example).command).toBe(name);
    },
  );
});

it.each([
  "Good point: the frame is right",
  "Point: well made",
  "Good points: both of them",
  "See the exercise: it was unclear",
  "Only this part: b is right",
  "Two reasons: one, and reason: two",
])("a colon in a sentence starts no option: %s", (reason) => {
  const args = { student: "ada", exercise: "1", points: "5", reason };
  const read = (text) => parseTyped(`/marks set ${text}`, real).args;
  expect(read(`student:ada exercise:1 points:5 reason:${reason}`)).toEqual(args);
  expect(read(`reason:${reason} student: ada exercise: 1 points:5`)).toEqual(args);
  expect(() => read(`student:ada exercise:1 reason:${reason} point:5`)).toThrow("Did you mean points?");
});

it.each([
  ["/hint exercise 2", { exercise: "2" }],
  ["/hint exercise 3 part b step 1", { exercise: "3", part: "b", step: "1" }],
  ["/course void Sheet 2", { sheet: "2" }],
  ["/course stats student 2", { student: "student", exercise: "2" }],
])("a number or a letter may follow its option's name with no colon: %s", (text, args) => {
  expect(parseTyped(text, real).args).toEqual(args);
});

it("a number that a command needs may come before its text", () => {
  expect(parseTyped("/appeal 3 I left out 1 arrow", real).args).toEqual({
    exercise: "3",
    reason: "I left out 1 arrow",
  });
});
