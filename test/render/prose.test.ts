import { expect, it } from "vitest";
import { Random } from "../../exercises/core/random.js";
import { proseLatex } from "../../render/latex/prose.js";
import { proseText, unknownMacros } from "../../render/prose/prose.js";

it.each([
  ["$[]q -> q$", "□q ⊃ q"],
  ["$~(p | q) & <>true <-> p$", "¬(p ∨ q) ∧ ◇⊤ ↔ p"],
  [String.raw`if $w \le v$ and $w \Vdash A$`, "if w ≤ v and w ⊩ A"],
  [String.raw`\(\Box \neg p \to \Diamond\varphi\)`, "□¬p → ◇φ"],
  [String.raw`$\mathcal{M}, w_1 \not\models \Box^{n+1} p$`, "ℳ, w₁ ⊭ □ⁿ⁺¹ p"],
  [String.raw`$\{x \in W | x R y\}$ and $|W| = 2$`, "{x ∈ W | x R y} and |W| = 2"],
  ["$W = {a, b}$, $f: A -> B$, $R_{max}$, $V_{\\Gamma'}$", "W = {a, b}, f: A → B, Rₘₐₓ, V_(Γ′)"],
  ["$5 or $6, so $~p$ and $2^n$; a lone $\n\n$[]p$", "$5 or $6, so ¬p and 2ⁿ; a lone $\n\n□p"],
  [String.raw`$\frac{1}{2}$`, String.raw`\frac{1}{2}`],
  ["$p ^ q$ and $)p & ($", "p ∧ q and )p ∧ ("],
  [String.raw`It costs $5 or $6, or \$7; a_b \le c`, String.raw`It costs $5 or $6, or $7; a_b \le c`],
])("shows %s", (typed, shown) => expect(proseText(typed)).toBe(shown));

it("shows a macro that it does not know as it was typed, and says so", () => {
  const text = String.raw`$\input{x} \Box p$`;
  expect([proseText(text), unknownMacros(text)]).toEqual([String.raw`\input{x} □p`, [String.raw`\input`]]);
});

it("passes no macro of the author's to LaTeX, and balances every brace", () => {
  const pieces = [
    ..."{}$_^\\%#&~ \n'",
    "$",
    "$",
    "^^5c",
    "\\input",
    "\\def",
    "\\end",
    "\\text",
    "\\mathcal",
    "\\not",
    "\\Box",
    "p",
    "1",
  ];
  for (let seed = 0; seed < 500; seed++) {
    const random = new Random("prose", seed);
    const latex = proseLatex(Array.from({ length: 30 }, () => random.pick(pieces)).join(""));
    const bare = latex.replace(/\\[{}%#&_]/g, "");
    expect(bare).not.toMatch(/\\(?:input|def|end)|\^\^|[$%#&~]/);
    expect(bare.split("{").length).toBe(bare.split("}").length);
  }
});

it("is quick and shallow on deep nesting", () => {
  const latex = proseLatex(`$${"x^{".repeat(900)}$`);
  expect(latex.match(/\^\{/g)?.length).toBeLessThan(10);
});
