import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFormula, parseSequent, read } from "../../../prover/notation/parse.js";
import {
  abridge,
  ascii,
  asciiSequent,
  formulaTokens,
  sequentParts,
  show,
  showSequent,
} from "../../../prover/notation/print.js";
import { and, atom, type Formula, iff } from "../../../prover/syntax/formula.js";
import { sequentAt } from "../../../prover/syntax/sequent.js";
import { formulas, sequents } from "../../support/arbitrary.js";
import { damaged, runs, unlessRefused } from "./support.js";

const plain = formulas(3, ["p", "v", "A", "p_1", "φ'", "rain"]);
const withIff = fc.oneof(
  plain,
  fc.tuple(plain, plain, plain).chain(([a, b, c]) => fc.constantFrom(iff(a, b), iff(iff(a, b), c), and(a, iff(b, c)))),
);
const anySequent = sequents(2, fc.oneof(formulas(1), withIff));

test("printing a formula and parsing it is the identity", () => {
  fc.assert(
    fc.property(withIff, (formula) => [show, ascii].every((print) => parseFormula(print(formula)) === formula)),
    runs(500),
  );
});

test("printing a sequent and parsing it is the identity", () => {
  fc.assert(
    fc.property(anySequent, (sequent) => {
      for (const text of [showSequent(sequent), asciiSequent(sequent)]) {
        expect(parseSequent(text), text).toEqual(sequent);
        if (text.length > 2) expect(read(text).goal, text).toEqual(sequent);
      }
    }),
    runs(200),
  );
});

const SPELLINGS: Record<string, string> = {
  not: String.raw`~ ! ¬ not \neg \lnot ∼`,
  and: String.raw`& && /\ ^ ∧ AND \land`,
  or: String.raw`| || \/ ∨ or \vee v`,
  imp: String.raw`-> --> → ⊃ implies \to —> ➡️`,
  iff: String.raw`<-> <=> ↔ ≡ iff \leftrightarrow`,
  box: String.raw`[] □ ◻️ Box \Box`,
  dia: String.raw`<> ◇ ◊ dia \Diamond`,
  top: String.raw`true ⊤ \top`,
  bot: String.raw`false ⊥ _|_ \bot`,
};

test("any mixture of spellings, brackets and spacing gives the same formula", () => {
  fc.assert(
    fc.property(withIff, fc.infiniteStream(fc.nat()), (formula, choices) => {
      const pick = (options: string[]) => options[choices.next().value % options.length];
      const closers: string[] = [];
      let text = "";
      for (const token of formulaTokens(formula)) {
        let piece: string;
        if (token.kind === "open") [piece, closers[closers.length]] = pick(["()", "[]", "{}"]);
        else if (token.kind === "close") piece = closers.pop() ?? "";
        else piece = token.kind === "atom" ? token.name : pick(SPELLINGS[token.kind].split(" "));
        const wordsMeet = /[\p{L}\d']$/u.test(text) && /^\p{L}/u.test(piece);
        text += pick(wordsMeet ? [" ", "\u00a0"] : ["", "", " ", "\u200b", "\n"]) + piece;
      }
      expect(parseFormula(text) === formula, text).toBe(true);
    }),
    runs(500),
  );
});

const PIECES = String.raw`p q v T ( ) [ ] { } < > ⟨ ⟩ , => ⇒ |- | - ~ & <-> [] <> \ \to \[ \] \text{ _ ' " $ . * ∅ ? \phi`;

test("damaged text is refused with a caret, or read as something that reads back the same", () => {
  const good = fc.oneof(withIff.map(ascii), anySequent.map(showSequent), anySequent.map(asciiSequent));
  fc.assert(
    fc.property(damaged(good, [...PIECES.split(" "), "`"]), (text) => {
      unlessRefused(() => parseSequent(text));
      const reading = unlessRefused(() => read(text));
      if (!reading) return;
      expect(read(reading.unicode).goal).toEqual(reading.goal);
      expect(read(reading.ascii).formula === reading.formula).toBe(true);
    }),
    runs(1500),
  );
});

test("each formula of a printed sequent knows its place", () => {
  fc.assert(
    fc.property(anySequent, (sequent) =>
      [...sequentParts(sequent)].every(
        (part) => part.kind !== "formula" || sequentAt(sequent, part.at())?.[part.side].includes(part.formula),
      ),
    ),
    runs(100),
  );
});

test("a formula too large to write out is cut short", () => {
  let huge: Formula = atom("𝒫");
  for (let level = 0; level < 200; level++) huge = and(huge, huge);
  expect(abridge(huge, 12)).toBe("𝒫 ∧ 𝒫 ∧ (…");
  expect(abridge(huge, 13)).toBe("𝒫 ∧ 𝒫 ∧ (…");
});
