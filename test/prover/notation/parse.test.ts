import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CHAT_LIMITS, parseFormula, parseSequent, read } from "../../../prover/notation/parse.js";
import { ascii, show } from "../../../prover/notation/print.js";
import { and, atom, bot, box, dia, iff, imp, not, or, top } from "../../../prover/syntax/formula.js";
import { block, nestedIn, sequent } from "../../../prover/syntax/sequent.js";
import { corpus } from "../../support/corpus.js";
import { needs, sharedFile } from "../../support/needs.js";
import { refusal } from "./support.js";

const [p, q, r] = ["p", "q", "r"].map(atom);
const tex = String.raw;

describe("the table of symbols", () => {
  test.each([
    [tex`~ ! - ¬ not NOT \neg \lnot`, "_ p", not(p)],
    [tex`& && /\ ^ ∧ and And \land \wedge`, "p _ q", and(p, q)],
    [tex`| || \/ ∨ or OR \lor \vee v V`, "p _ q", or(p, q)],
    [tex`-> --> => → ⇒ ⊃ implies \to \rightarrow \supset`, "p _ q", imp(p, q)],
    [tex`<-> <=> ↔ ≡ iff \leftrightarrow`, "p _ q", iff(p, q)],
    [tex`[] □ ◻ box Box \Box \square`, "_ p", box(p)],
    [tex`<> ◇ ◊ ♢ dia diamond \Diamond \lozenge`, "_ p", dia(p)],
    [tex`true TRUE top ⊤ \top`, "_", top],
    [tex`false bot ⊥ _|_ \bot`, "_", bot],
    [tex`|- |= ⊢ ⊨ \vdash ⇒ =>`, "p, q _ r, p", imp(and(p, q), or(r, p))],
  ])("%s", (spellings, frame, formula) => {
    for (const spelling of spellings.split(" ")) {
      expect(read(frame.replace("_", spelling)), spelling).toMatchObject({ ascii: ascii(formula), notes: [] });
      expect(parseFormula(frame.replace("_", spelling))).toBe(formula);
    }
  });

  test("binding and grouping", () => {
    expect(parseFormula("~[]p & q | r -> p -> q <-> r")).toBe(iff(imp(or(and(not(box(p)), q), r), imp(p, q)), r));
    expect(parseFormula("p & q & r")).toBe(and(and(p, q), r));
    expect(parseFormula("[][p & {q | r}]")).toBe(box(and(p, or(q, r))));
  });

  test.each("p A p1 p_1 p' p'' rain φ v f t even over port sort never diary note oval avg ivy é 日本".split(" "))(
    "%s is an atom",
    (name) => expect(read(`${name} v ${name}`)).toMatchObject({ ascii: `${name} | ${name}`, notes: [] }),
  );
});

test.each([
  ["`[]p -> p`", "[]p -> p"],
  ["```latex\n\\Box p \\to p\n```", "[]p -> p"],
  ["$$\\Box p \\to p$$.", "[]p -> p"],
  [tex`\[ \Box p \to p. \]`, "[]p -> p"],
  [tex`\begin{equation}\label{a} \Box{}p \,\to\; p \end{equation}`, "[]p -> p"],
  [tex`\\Box p \\to p`, "[]p -> p"],
  [tex`\square p{\supset}\lozenge p`, "[]p -> <>p"],
  [tex`\left( p \lor q \right) \to \mathbf{p}_1 \land \text{not } q^{\prime}`, "p | q -> p_1 & ~q'"],
  [tex`\neg\varphi_{12} \mathbin{\to} \Box\psi`, "~φ_12 -> []ψ"],
  [tex`\( p, q \vdash r \)`, "p & q -> r"],
  [tex`\top\to p`, "true -> p"],
  [tex`p/\q\/\Box r`, "p & q | []r"],
  [tex`\[\]p \|\| \~q`, "[]p | ~q"],
  ["“p → p”", "p -> p"],
  ["**p -> p**", "p -> p"],
  ["||p || q||", "p | q"],
  ["_|_ -> _|_", "false -> false"],
  ["not_|_", "~false"],
  ["p -> p?", "p -> p"],
  ["p’ → p′", "p' -> p'"],
  ["（ｐ　＆　𝑞₁）", "p & q1"],
  ["◻️p ➡️ ♦️q", "[]p -> <>q"],
  [":white_square:p :arrow_right: :small_blue_diamond:q", "[]p -> <>q"],
  ["p —> –q <—> −r", "p -> ~q <-> ~r"],
  ["p −→ q ⇐⇒ r", "p -> q <-> r"],
  ["\ufeff[\u200b]p\u00a0-\u2060>\r\n\u202ep", "[]p -> p"],
  ["p &amp; q -&gt; &lt;&gt;p", "p & q -> <>p"],
  ["⟨⟩p - > < >p", "<>p -> <>p"],
  ["e\u0301 -> é", "é -> é"],
  ["(p)v(q)v~r", "p | q | ~r"],
  ["(p|-q)", "p | ~q"],
  ["--p-->-q", "~~p -> ~q"],
])("%j is %s", (text, clean) => expect(read(text)).toMatchObject({ ascii: clean, notes: [] }));

describe("two likely readings", () => {
  test.each([
    ["pvq", "p v q or p | q"],
    ["AvB", "A v B"],
    ["p1vq2", "p1 v q2"],
    ["[]pv[]q", "space before the v"],
    ["(p&q)vr", "space after the v"],
    ["Boxp", "Write Box p"],
    ["notp", "Write not p"],
    ["pandq", "Write p and q"],
    [tex`\Boxp`, tex`Write \Box p`],
    ["p -> T", "Write true"],
    ["F -> p", "Write false"],
    ["?p", "<> for ◇"],
    ["#p", "[] for □"],
    ["\u0003p", "U+0003"],
    ["{}p", "Expected a formula"],
    ["p <> q", "<->"],
    ["p <= q", "q -> p"],
    ["p > q", "write ->"],
    ["p = q", "<->"],
    ["p -> 0", "false for ⊥"],
    ["p` -> p", "not a prime"],
    ["p\u0305", "~p"],
    ["L p", "For □ write []"],
    ["p => q, r => s", "Write |-"],
  ])("%j is refused with %j", (text, advice) => expect(refusal(() => read(text)).message).toContain(advice));

  test.each([
    ["p -> q => r", "p ⊃ q ⊃ r", "write |-"],
    ["p → q ⇒ r", "p ⊃ q ⇒ r", "write ->"],
    ["p ⇒ q ⇔ r", "p ⊃ q ↔ r", "write |-"],
    ["p <-> q <-> r", "p ↔ (q ↔ r)", "Add brackets"],
    ["p ⇒ [q ⇒ r]", "p ⇒ [q ⇒ r]", "modal block"],
    ["p |- [q => r]", "p ⇒ q ⊃ r", "For a block"],
    ["p =>", "p ⇒", "empty right side"],
    ["p|-q", "p ⇒ q", "or not"],
    ["[ ]p", "□p", "no space"],
    ["—p", "¬p", "~~"],
    ["S & T", "S ∧ T", "write true"],
    ["P -> p", "P ⊃ p", "different atoms"],
    ["p1 -> p_1", "p1 ⊃ p_1", "different atoms"],
    ["\u0440 -> p", "p ⊃ p", "Cyrillic"],
    ["Lp", "Lp", "[] for L"],
    [tex`p~\to~q`, "p ⊃ q", "LaTeX space"],
    [tex`\Box~p`, "□¬p", "LaTeX space"],
    [tex`\phi \to \varphi`, "φ ⊃ φ", "phi"],
  ])("%j is read as %s, with a note", (text, unicode, note) =>
    expect(read(text)).toMatchObject({ unicode, notes: [expect.stringContaining(note)] }),
  );
});

describe("a reading", () => {
  test("keeps ¬ and ↔ where they were typed, while `show` folds them", () => {
    const reading = read("(p -> false) & ((p -> q) & (q -> p))");
    expect(reading.unicode).toBe("(p ⊃ ⊥) ∧ ((p ⊃ q) ∧ (q ⊃ p))");
    expect(reading.formula && show(reading.formula)).toBe("¬p ∧ (p ↔ q)");
  });

  test.each([
    ["p, q |- r", "p, q ⇒ r", "p & q -> r"],
    ["|- p, q", "⇒ p, q", "p | q"],
    ["∅ ⊢ p", "⇒ p", "p"],
    ["p ⇒", "p ⇒", "p -> false"],
    ["p => q |- r", "p ⊃ q ⇒ r", "(p -> q) -> r"],
    ["p |- q <-> r", "p ⇒ (q ↔ r)", "p -> (q <-> r)"],
  ])("of the sequent %s", (text, unicode, meaning) =>
    expect(read(text)).toMatchObject({ unicode, ascii: meaning, formula: parseFormula(meaning), notes: [] }),
  );

  test("of the paper's bi-nested sequent, from its LaTeX", () => {
    const reading = read(
      tex`$p\wedge q, \square r\Rightarrow \Diamond p,\langle \square p\Rightarrow [\Rightarrow q]\rangle,[p\Rightarrow q\vee r,[r\Rightarrow p]]$`,
    );
    expect(reading).toEqual({
      goal: sequent(
        [and(p, q), box(r)],
        [dia(p)],
        [
          block("imp", sequent([box(p)], [], [block("modal", sequent([], [q]))])),
          block("modal", sequent([p], [or(q, r)], [block("modal", sequent([r], [p]))])),
        ],
      ),
      formula: undefined,
      unicode: "p ∧ q, □r ⇒ ◇p, ⟨□p ⇒ [⇒ q]⟩, [p ⇒ q ∨ r, [r ⇒ p]]",
      ascii: "p & q, []r |- <>p, <[]p |- [|- q]>, [p |- q | r, [r |- p]]",
      notes: [],
    });
    expect(refusal(() => parseFormula(reading.unicode)).message).toContain("blocks");
  });

  test("takes a lone => for implies, unless a sequent is asked for", () => {
    expect(read("p => q").goal).toEqual(sequent([], [imp(p, q)]));
    expect(parseSequent("p => q")).toEqual(sequent([p], [q]));
    expect(parseSequent("p, p ⇒ q")).toEqual(sequent([p], [q]));
  });
});

describe("an error", () => {
  test.each([
    ["", "\n^", "Expected a formula"],
    ["|- ∅", "|- ∅\n^", "there is none"],
    ["p & ", "p &\n   ^", "Expected a formula after “&”"],
    ["p & & q", "p & & q\n    ^", "but found “&”"],
    ["p q", "p q\n  ^", "Expected a connective or the end"],
    ["(p & q", "(p & q\n      ^", "Expected “)”"],
    ["(p]", "(p]\n  ^", "Expected “)”"],
    ["p)", "p)\n ^", "No bracket is open"],
    ["p, , q |- r", "p, , q |- r\n   ^", "Expected a formula after “,”"],
    ["p ⇒ ⟨q⟩", "p ⇒ ⟨q⟩\n    ^", "Expected a sequent"],
    ["p ⇒ ⟨q ⇒ r⟩ ∧ p", "p ⇒ ⟨q ⇒ r⟩ ∧ p\n            ^", "Expected a comma"],
    [tex`\Box p \land \foo`, "\\Box p \\land \\foo\n             ^", "“\\foo”"],
    ["𝑝\u200b ∧ 日本 ∧ 😀 q", "𝑝 ∧ 日本 ∧ 😀 q\n           ^", "“😀”"],
    ["p &\n\tq q\n& r", " q q\n   ^", "Expected a connective"],
  ])("in %j has a caret", (text, excerpt, message) =>
    expect(refusal(() => read(text))).toMatchObject({ excerpt, message: expect.stringContaining(message) }),
  );

  test("in long text shows a window", () => {
    const [line, caret] = refusal(() => read(`${"p & ".repeat(500)}%${" & q".repeat(500)}`)).excerpt?.split("\n") ?? [];
    expect(line).toMatch(/^….{34}…$/);
    expect(line[caret.indexOf("^")]).toBe("%");
  });
});

describe("limits", () => {
  test.each<[string, (n: number) => string]>([
    ["brackets", (n) => `${"(".repeat(n)}p${")".repeat(n)}`],
    ["prefixes", (n) => `${"~".repeat(n)}p`],
    ["implications", (n) => `${"p->".repeat(n)}p`],
    ["equivalences", (n) => `${"p<->".repeat(n)}q`],
    ["all at once", (n) => `${"[](p->".repeat(n)}p${")".repeat(n)}`],
  ])("10,000 levels of %s are read and printed, and one more is refused", (_, nested) => {
    const formula = parseFormula(nested(10_000));
    expect(parseFormula(show(formula)) === formula).toBe(true);
    expect(refusal(() => read(nested(10_001))).message).toContain("10,000 levels");
  });

  test("blocks nest as deep", () => {
    const { goal, unicode } = read(`${"⇒ ⟨".repeat(10_000)}⇒${"⟩".repeat(10_000)}`);
    expect(nestedIn(goal)).toHaveLength(10_001);
    expect(unicode).toHaveLength(40_001);
  });

  test("a chain of ∧ and ∨ is not nesting", () => {
    expect(parseFormula(`${"~p & q | ".repeat(11_000)}r`).size).toBe(66_001);
  });

  test("length counts characters", () => {
    expect(read(`p${" ".repeat(2 ** 20 - 1)}`).ascii).toBe("p");
    expect(refusal(() => read(`p${" ".repeat(2 ** 20)}`)).message).toContain("1,048,576 characters");
    expect(read("𝑝".repeat(2000), CHAT_LIMITS).ascii).toHaveLength(2000);
    expect(refusal(() => read("p".repeat(2001), CHAT_LIMITS)).message).toContain("2,000 characters");
  });

  test("a pile of combining marks is refused before it is put in order", () => {
    expect(refusal(() => read(`p${"\u0301\u0323".repeat(20_000)}`)).message).toContain("Expected a connective");
  });
});

test("the corpus reads back as written", () => {
  for (const { formula } of [...corpus("named"), ...corpus("generated")]) {
    expect(read(formula)).toMatchObject({ ascii: formula, notes: [] });
  }
});

const iltp = sharedFile("corpus/iltp.jsonl");
test.runIf(needs("the ILTP problems", iltp))("every ILTP problem is read without a note", () => {
  for (const line of readFileSync(iltp ?? "", "utf8")
    .trim()
    .split("\n")) {
    const { id, formula } = JSON.parse(line);
    expect(read(formula).notes, id).toEqual([]);
  }
});
