/** A classical course in a textbook's notation, played through. Nothing in it may speak the paper's dialect. */
import { beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { commands } from "../../../../bot/features/commands.js";
import { inlinePool } from "../../../../bot/service/inline.js";
import { SHIPPED } from "../../../../exercises/syllabus/shipped.js";
import { shippedText } from "../../../../exercises/syllabus/syllabus.js";
import { requestOf, type Said } from "../../../support/bot.js";
import { CHANNEL, ONE, TEACHER } from "./classroom.js";
import { staffroom } from "./staffroom.js";

/** Every character that any picture has drawn since it was last emptied. */
const drawn = vi.hoisted(() => [] as string[]);
vi.mock("../../../../render/draw/font.js", async (original) => {
  const font = await original<typeof import("../../../../render/draw/font.js")>();
  const glyphOf = (character: string, face) => drawn.push(character) && font.glyphOf(character, face);
  return { ...font, glyphOf };
});
vi.mock("../../../../render/png.js", () => ({
  toPng: async () => new Uint8Array(),
  toPicture: async ({ alt, text }, name) => ({ name, png: new Uint8Array(), alt, text }),
}));

const FOREIGN =
  /[≤≥⊩⊮⊃⟨]|<=|\\(?:supset|leq|n?Vdash)\b|[Ff]orc(?:e|ing)|onfluen|[Bb]lock|(?<!a4)paper|eredit|greater world|ntuitionis|disjunction property|bi-nested|\b(?:[FDB]C|L?IK|FIK)\b/;

/** The start of each stretch of a message, its pictures, files and buttons, that is in the wrong dialect. */
function foreign({ plain, pictures = [], files = [], controls = [] }: Said): string[] {
  const documents = files
    .filter(({ name }) => /\.(txt|tex|dot|html|svg)$/.test(name))
    .map(({ data }) => `${Buffer.from(data)}`);
  const texts = [
    plain,
    drawn.splice(0).join(""),
    ...pictures.flatMap(({ alt, text }) => [alt, text]),
    ...documents.map((text) => text.replace(/^.*(?:\\begin\{document\}|<\/style>)/s, "")),
    ...controls.flatMap((control) => [
      control.label,
      ...(control.kind === "menu" ? control.choices.map(({ label }) => label) : []),
      ...(control.kind === "form" ? control.fields.map(({ label, placeholder }) => `${label} ${placeholder}`) : []),
    ]),
  ];
  const inContext = new RegExp(`.{0,40}(?:${FOREIGN.source}).{0,40}`, "g");
  return texts.flatMap((text) => text.match(inContext) ?? []);
}

describe("the classical plan under notation: textbook", () => {
  let room: Awaited<ReturnType<typeof staffroom>>;
  beforeAll(async () => {
    room = await staffroom(`notation: textbook\n${shippedText("classical")}`, "deadline:12 hours", {
      pool: inlinePool,
    });
  });

  beforeEach(() => void drawn.splice(0));

  /** Sends a command, and presses each button of its reply that takes nothing away. */
  async function explore(text: string, user = ONE): Promise<string[]> {
    const reply = await room.say(user, text);
    const found = foreign(reply);
    for (const { label } of (reply.controls ?? []).filter(({ kind }) => kind === "button")) {
      if (!/Rocq|Delete|All help/i.test(label)) found.push(...foreign(await room.press(reply, label, room.as(user))));
    }
    return found.map((stretch) => `${text}: ${stretch}`);
  }

  it("answers in the course's first logic, and in LIK where there is no course", async () => {
    const plain = async (text: string, more = {}) => (await room.say(ONE, text, more)).plain;
    expect(await plain("/prove p | ~p")).toMatch(/^Valid in K: p ∨ ¬p/);
    expect(await plain("/prove [](p -> q) -> []p -> []q")).toContain("□(p → q) → (□p → □q)");
    expect(await plain("/compare []p -> p")).toMatch(/Valid in KT, S4 and S5\.\nInvalid in K, KD and K4\./);
    expect(await plain("/compare []p -> p")).toContain("uses reflexivity: “By reflexivity, w R w.”");
    expect(await plain("/check a R a")).toMatch(/^This is a model of K, KD, KT, K4, S4 and S5\./);
    expect((await room.say(TEACHER, "/quiz ~[]p -> <>~p")).plain).toContain("Is this valid in K?");
    await room.say(TEACHER, "/quiz close");
    expect(await plain("/prove p | ~p -> q", { place: { ...CHANNEL, channel: "77" } })).toMatch(
      /^Invalid in LIK: p ∨ ¬p ⊃ q/,
    );
  });

  it("gives examples that make their point in its logics", async () => {
    const { plain } = await room.say(ONE, "/binest help");
    const answerTo = async (name: string) =>
      (await room.say(ONE, plain.split("\n").find((line) => line.startsWith(name)) ?? "")).plain;
    expect(await answerTo("/prove")).toMatch(/^Valid in K/);
    expect(await answerTo("/countermodel")).toMatch(/^Invalid in K/);
    expect(await answerTo("/compare")).toMatch(/Valid in .*\nInvalid in /);
  });

  it("keeps ≤ and forcing for an intuitionistic logic", async () => {
    expect((await room.say(ONE, "/prove logic:IK ~~p -> p")).plain).toMatch(/¬¬p → p.*⊮.*w0 ≤ w1/s);
  });

  it("answers questions in its own words", async () => {
    const found: string[] = [];
    for (const text of [
      "/prove [](p -> q) -> <>p -> <>q",
      "/prove logic:S5 <>[]p -> [][]p",
      "/prove logic:KB4 <>[]p -> p & []p",
      "/prove []p, <>q |- <>(p & q)",
      "/countermodel logic:S4 <>[]p -> []<>p",
      "/countermodel (p -> q) -> []p -> []q",
      "/compare []p -> [][]p",
      "/compare <>[]p -> p",
      "/check a R b; b R c; p: b formula: []p -> [][]p",
      "/check logic:S5 W = {a, b}; p: a formula: <>p -> []p",
      "/check logic:KT a R b",
      "/check a R",
      "/check",
      "/prove []q | ~[]q",
      "/check p -> q",
      "/prove p ->",
      "/derive [](p -> q) -> []p -> []q",
      "/derive hint",
      "/tableau [](p -> q) -> []p -> []q",
      "/tableau hint",
      "/tableau check:F w: []p -> p; T w: []p; F w: p; T w: p; x",
      "/hilbert 1. p -> p PL; 2. [](p -> p) NEC 1; 3. []p -> p T",
      "/practice",
      "/progress",
    ])
      found.push(...(await explore(text)));
    expect(found).toEqual([]);
  });

  it("has help in its own words", async () => {
    const input = { kind: "call", call: { command: "binest help", args: {} } } as const;
    const found = foreign(await room.say(ONE, "/binest help"));
    const topics = new Set(commands.filter(({ hidden }) => !hidden).map(({ name }) => name));
    for (const index of ["logics", "rules", "axioms", "conditions"]) {
      const { controls = [] } = await room.say(ONE, `/binest help ${index}`);
      topics.add(index);
      for (const menu of controls) if (menu.kind === "menu") for (const { value } of menu.choices) topics.add(value);
    }
    for (const { value } of await room.core.suggest(requestOf(input, room.as(ONE)), "topic")) topics.add(String(value));
    for (const topic of [...topics, "notation", "models", "sequents", "truth", "justifications", "T"])
      found.push(...foreign(await room.say(ONE, `/binest help ${topic}`)).map((stretch) => `${topic}: ${stretch}`));
    expect(found).toEqual([]);
  });

  it("posts, hints at, marks and solves every exercise in its own words", async () => {
    const found: string[] = [];
    for (let number = 1; number <= SHIPPED.classical.length; number++) {
      const day = new Date(Date.UTC(2026, 8, 6 + number, 9));
      await room.at(day);
      const [{ exercise }] = await room.store.assignments.list(await room.course(), { number });
      const texts = ["/exercise", "/hint", "/hint", "/hint", "/answer answer:?? !!", "/answer answer:W = {a}"];
      for (const text of [...texts, `/answer answer:"${exercise.answer}"`]) {
        const reply = await room.say(ONE, `${text} exercise:${number}`);
        found.push(...foreign(reply).map((stretch) => `${number} ${text}: ${stretch}`));
      }
      await room.at(new Date(day.getTime() + 13 * 3_600_000));
      found.push(
        ...room.posts
          .splice(0)
          .flatMap(foreign)
          .map((stretch) => `${number}: ${stretch}`),
      );
    }
    for (const text of ["/course worksheet solutions:yes", "/course stats", "/course status", "/plan show"])
      found.push(...foreign(await room.say(TEACHER, text)).map((stretch) => `${text}: ${stretch}`));
    expect(found).toEqual([]);
  });
});

const OWN_SHEET = `
logics: [K, KT, S4, S5]
notation: textbook
systems:
  Book: { logic: KT, axioms: { K: "[](A -> B) -> []A -> []B", T: "[]A -> A" }, rules: [PL, NEC] }
plan:
  - exercises:
      - { kind: hilbert, system: Book, formula: "[]p -> q -> p" }
      - { kind: formula, prompt: Say that it rains if it must., equivalent: "[]p -> p" }
      - { kind: decide, logic: S5, formula: "p -> []<>p" }
      - { kind: decide, formula: "[](p & q) -> []q", proof: any }
      - { kind: model, logic: S4, holds: ["<>p"], fails: ["[]<>p"], everywhere: ["q -> []q"] }
      - { kind: choice, prompt: Which is T?, options: ["$[]q -> q$", "$q -> []q$"], answer: [1] }
`;

it("a lecturer's own sheet is imported, marked, solved and counted in the textbook's words", async () => {
  const room = await staffroom(OWN_SHEET, "deadline:12 hours", { pool: inlinePool });
  const said = [room.imported as Said];
  await room.tick("07 09:00");
  const answers = ["1. []p -> q -> p [T]", "p -> p -> p", "W = {a, b}; p: a", "a R b", "a R a; p: a", "2"];
  for (const [index, answer] of answers.entries()) {
    for (const text of ["/exercise", "/hint", "/hint", "/hint", `/answer answer:"${answer}"`])
      said.push(await room.say(ONE, `${text} exercise:${index + 1}`));
  }
  await room.tick("07 22:00");
  const each = (text: string, user: string) =>
    Promise.all(answers.map((_, index) => room.say(user, `${text} exercise:${index + 1}`)));
  const [solutions, statistics] = [await each("/exercise", ONE), await each("/course stats", TEACHER)];
  expect(solutions[2].plain).toContain("The tableau closes");
  expect(statistics[0].plain).toMatch(/A right answer: 1\. □p → p.*1 student: .*□p → \(q → p\)/s);
  expect(statistics[1].plain).toContain("1 student: p → (p → p)");
  expect([...said, ...room.posts, ...solutions, ...statistics].flatMap(foreign)).toEqual([]);
});
