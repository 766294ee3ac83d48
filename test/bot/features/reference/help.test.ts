import { describe, expect, test } from "vitest";
import { plainText } from "../../../../bot/core/text.js";
import { commands } from "../../../../bot/features/commands.js";
import { topicOf } from "../../../../bot/features/reference/entry.js";
import { REMARKS, theoremOf } from "../../../../bot/features/reference/logics.js";
import { Lookup } from "../../../../bot/features/reference/lookup.js";
import { ENTRIES } from "../../../../bot/features/reference/reference.js";
import { decide } from "../../../../prover/decide.js";
import { AXIOMS } from "../../../../prover/hilbert/axioms.js";
import { checkHilbert } from "../../../../prover/hilbert/check.js";
import { outsideLanguage } from "../../../../prover/language.js";
import { ALL_LOGICS, CONDITIONS, includedIn } from "../../../../prover/logics/logics.js";
import { parseModel } from "../../../../prover/notation/model.js";
import { parseFormula } from "../../../../prover/notation/parse.js";
import { RULE_NAMES } from "../../../../prover/syntax/derivation.js";
import { asSequent } from "../../../../prover/syntax/sequent.js";
import { testBot } from "../../../support/bot.js";

const lookup = new Lookup(ENTRIES);
const shown = commands.filter(({ hidden }) => !hidden);
const contentOf = (topic: string) => lookup.find(topic)[0].content({});

describe("/binest help", () => {
  test("lists the students' commands in one private message, with examples that run", async () => {
    const bot = await testBot();
    const help = await bot.say("/binest help");
    expect(help.private).toBe(true);
    expect(help.plain.length).toBeLessThan(1700);
    for (const { name, description } of shown.filter(({ instructorsOnly }) => !instructorsOnly)) {
      expect(help.plain).toContain(`/${name} – ${description}`);
    }
    expect(help.plain).toMatch(
      /For instructors:\n\/course – setup, .*\n\/plan – .*show.*\n\/marks – next, .*\n\/quiz – /,
    );
    const examples = help.plain.split("\n").filter((line) => line.startsWith("/") && !line.includes("–"));
    expect(examples).toHaveLength(4);
    for (const example of examples) expect((await bot.say(example)).pictures, example).toHaveLength(1);
  });

  test("explains every command, with its options and examples", async () => {
    const bot = await testBot();
    for (const { name, options, examples = [] } of shown) {
      const { plain } = await bot.say(`/binest help /${name}`, { user: name });
      for (const example of examples) expect(plain).toContain(example);
      for (const [option, { hidden }] of Object.entries(options)) {
        expect(plain.includes(`\n${option} – `), `${name} ${option}`).toBe(!hidden);
      }
    }
    expect((await bot.say("/binest help course")).plain).toContain("setup – ");
    expect((await bot.say("/binest help proove")).plain).toMatch(/^\/prove – /);
  });

  test("leads by buttons and menus to a rule and its picture, and back", async () => {
    const bot = await testBot();
    const rules = await bot.press(await bot.say("/binest help"), "Rules");
    const rule = await bot.press(rules, "Choose one", { chosen: ["rule □R"] });
    expect(rule.plain).toContain("A rule of the LIK cube and the classical cube.");
    expect(rule.pictures?.[0].alt).toContain("[⇒ A]");
    expect((await bot.press(rule, /global/)).plain).toContain("A rule of CK, CS4, WK, FIK and the IK cube.");
    expect((await bot.press(rule, "All help")).plain).toContain("Paste one of these");
  });

  test("names the other meaning of a shared name, and suggests on a miss", async () => {
    const bot = await testBot();
    expect((await bot.say("/binest help K")).plain).toContain("also means the axiom K□");
    expect((await bot.say("/binest help RV")).plain).toContain("Valid in LIK, and every logic that contains it.");
    expect((await bot.say("/binest help reflexsive")).plain).toContain("Did you mean condition reflexive?");
    expect((await bot.say("/binest help constructor")).plain).toContain("There is no help on");
  });
});

describe("the reference", () => {
  test("has every rule, axiom, logic and condition, each in a few lines with a picture", () => {
    const wanted = [
      ...Object.values(RULE_NAMES).map((name) => `rule (${name})`),
      ...AXIOMS.map(({ name }) => `axiom ${name}`),
      ...ALL_LOGICS,
      ...CONDITIONS,
    ];
    for (const topic of wanted) expect(lookup.find(topic), topic).not.toEqual([]);
    for (const entry of ENTRIES.filter(({ kind }) => kind !== "page")) {
      const { text, figure } = entry.content({});
      expect(plainText(text).length, entry.title).toBeLessThan(600);
      expect(figure?.svg, entry.title).toContain("<svg");
    }
  });

  test("finds each entry by its own topic, and has no dead link", () => {
    for (const entry of ENTRIES) {
      expect(lookup.find(topicOf(entry)), topicOf(entry)).toEqual([entry]);
      for (const topic of entry.related ?? []) {
        expect(lookup.find(topic).length === 1 || shown.some(({ name }) => name === topic), topic).toBe(true);
      }
    }
  });

  test.each([
    ["rule □R", String.raw`[]R, (□R), boxR, box right, Box_R, R□, right box, $\square_R$, the box-r rule`],
    ["rule ⊃L", "->L, impL, implies left, →L, implication left"],
    ["rule ∨R", String.raw`|R, vR, or right, \/R, disjunction right`],
    ["rule ∧L", String.raw`&L, /\L, and-left`],
    ["rule ⊥L", "_|_L, botL, false left"],
    ["rule inter→", String.raw`inter->, inter forward, \text{inter}_{\rightarrow}, interForward`],
    ["rule inter↓", String.raw`inter down, inter_\downarrow, ♯`],
    ["rule inter←", "inter<-, inter back"],
    ["rule ⊃R′", "->R', ⊃R′₁"],
    ["rule T◇", "T<>, Tdia, T diamond"],
    ["rule D", "rule D, (D) rule"],
    ["axiom D", "D, (d)"],
    ["axiom K□", "axiom K, K[], Kbox, K_\\square"],
    ["axiom FS", "Fischer-Servi, fischer servi axiom"],
    ["logic LIKT4", "likt4, what is LIKT4?, LIS4"],
    ["logic S4", "S4, kt4, K4T"],
    ["logic KT", "logic T"],
    ["logic WK", "ccdl"],
    ["axiom T", "T"],
    ["axiom 5", "5, five"],
    ["fallible worlds", "fallible"],
    ["condition DC", "dc, Downward confluence, downward confluent"],
    ["condition serial", "seriality"],
    ["rule NEC", "nec, necessitation"],
  ])("%s is found as %s", (topic, spellings) => {
    for (const spelling of spellings.split(", ")) expect(lookup.find(spelling).map(topicOf)[0], spelling).toBe(topic);
  });

  test("gives each logic a theorem, and a remark's is one that no weaker logic has", () => {
    for (const logic of ALL_LOGICS) {
      const theorem = parseFormula(theoremOf(logic) ?? "true");
      const weaker = ALL_LOGICS.filter(
        (other) => REMARKS[logic]?.theorem && includedIn(other, logic) && !outsideLanguage(asSequent(theorem), other),
      );
      for (const other of new Set([logic, ...weaker])) {
        const { verdict } = decide(theorem, other, { work: 1e7 });
        expect(verdict, `${logic}, ${other}`).toBe(other === logic ? "valid" : "invalid");
      }
    }
  });

  test("describes a logic and a condition from their definitions", () => {
    expect(plainText(contentOf("KD45").text)).toContain("Its frames are serial, transitive and Euclidean.");
    expect(plainText(contentOf("IK").text)).toContain("It contains FIK.");
    expect(plainText(contentOf("LIK5").text)).toContain("no axiomatisation is known");
    expect(plainText(contentOf("DC").text)).toContain("the frames of LIK, and every logic that contains it");
  });

  test("gives samples that the readers accept", () => {
    const [proof] = contentOf("justifications").text;
    expect(checkHilbert(plainText([proof]), "LIK").verdict).toBe("correct");
    const samples = contentOf("models")
      .text.flat()
      .filter((span) => typeof span === "object" && "code" in span);
    expect(samples.map(({ code }) => parseModel(code).model.worlds.length)).toEqual([3, 4, 3, 2, 1, 1, 1]);
  });
});
