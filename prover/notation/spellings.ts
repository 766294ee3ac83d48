/** The many ways in which a symbol arrives, each mapped to the one that the readers know. */

function table(rows: Readonly<Record<string, string>>, prefix = "", suffix = ""): [string, string][] {
  return Object.entries(rows).flatMap(([symbol, spellings]) =>
    spellings.split(" ").map((spelling): [string, string] => [prefix + spelling + suffix, symbol]),
  );
}

/** Single characters. Those from U+F000 on are what Word's Symbol font leaves on the clipboard. */
const LOOK_ALIKES = {
  "¬": "∼ ˜ ⁓ 〜 ⌐ ⌝ ┐ ﹁ ǃ ❗ ❕ \uf0d8",
  "∧": "⋀ ⋏ ⟑ ˄ ˆ ⌃ ꓥ \uf0d9",
  "∨": "⋁ ˅ ⌄ ⋎ ⟇ \uf0da",
  "⊃": "→ ⟶ ➔ ➙ ➛ ➜ ➝ ➞ ➡ ⭢ ⮕ ⇾ ⇨ ⭆ 🡒 🠂 🡢 🡪 ᑐ \uf0ae \uf0c9",
  "⇒": "⟹ \uf0de",
  "↔": "⟷ ⇔ ⟺ ≡ ⬌ ⭤ ⇿ ⬄ 🡘 \uf0ab \uf0db",
  "□": "◻ ◽ ▫ ☐ ▢ ⬜ ⎕ ⧠ ❏ ❐ ❑ ❒ ■ ◼ ◾ ▪ ⬛ 🔲 🔳 🞎 🞏",
  "◇": "◊ ♢ ⋄ ⬦ ⬨ ⟡ ♦ ◆ ⬥ ⧫ 🔷 🔹 🔶 🔸 💠",
  "⊤": "⟙ ⫟ ┬",
  "⊥": "⟂ ⟘ ⫠ ┴ ꓕ \uf05e",
  "⊢": "⊦ ⊨ ⊧ ⟝ ├ ∴",
  "⊮": "⊭ ⊬",
  "⊢ ": ":|-:",
  "⟨": "\u2329 \u3008 ‹ ❬ ❮ ⧼",
  "⟩": "\u232a \u3009 › ❭ ❯ ⧽",
  "≤": "⩽ ≦ ≼ ⪯ ⊑ ≺ ⊏",
  "≥": "⩾ ≧ ≽ ⪰ ⊒ ≻ ⊐",
  "∅": "⌀",
  "-": "‐ ‑ ‒ – — ― − ⁃ ─ ➖ ﹘",
  "|": "∣ │ ǀ ❘ ¦",
  "||": "‖ ∥",
  "/": "∕ ⁄",
  "\\": "∖ ⧵",
  "<": "˂",
  ">": "˃",
  "'": "′ ’ ‘ ‛ ʹ ʼ ´",
  "''": "″ ʺ",
  "'''": "‴",
  '"': "“ ” „ « »",
  ".": "。",
  ",": "、",
  ":": "∶",
  " ": "\u2800",
  "\n": "\u0085 \u2028 \u2029",
};

/** Emoji as Discord and Slack spell them. */
const SHORTCODES = {
  "¬": "exclamation grey_exclamation heavy_exclamation_mark",
  "¬¬": "bangbang",
  "-": "heavy_minus_sign",
  "⊃": "arrow_right",
  "↔": "left_right_arrow",
  "□":
    "white_square white_large_square white_medium_square white_medium_small_square white_small_square " +
    "black_square black_large_square black_medium_square black_medium_small_square black_small_square " +
    "white_square_button black_square_button",
  "◇":
    "diamonds large_blue_diamond small_blue_diamond large_orange_diamond small_orange_diamond " +
    "diamond_shape_with_a_dot_inside",
};

const ENTITIES = {
  "<": "lt",
  ">": "gt",
  "&": "amp",
  " ": "nbsp thinsp",
  "¬": "not",
  "∧": "and",
  "∨": "or",
  "⊃": "rarr sup",
  "⇒": "rArr",
  "↔": "harr hArr equiv",
  "□": "square squ",
  "◇": "loz diam diamond",
  "⊤": "top",
  "⊥": "perp bot bottom",
  "⊢": "vdash",
  "≤": "le",
};

/** Commands that set a font. Their argument is read as if they were not there. */
export const FONT_COMMANDS =
  "mathbf mathit mathrm mathsf mathtt mathcal mathnormal boldsymbol bm text textbf textit textrm textsf texttt " +
  "textsc textnormal emph mbox operatorname ensuremath mathbin mathrel mathop mathord mathfrak mathscr mathbb Log";

const COMMANDS = {
  "¬": "neg lnot sim thicksim textlnot enot textasciitilde",
  "∧": "land wedge curlywedge eand",
  "∨": "lor vee curlyvee eor",
  "⊃": "to rightarrow longrightarrow supset implies imp limp lif textrightarrow eif limplies impl rarr",
  "⇒": "Rightarrow Longrightarrow",
  "↔": "leftrightarrow longleftrightarrow Leftrightarrow Longleftrightarrow iff liff equiv eiff leqv lequiv",
  "□": "Box box square medsquare Square boxempty ebox lbox nec lnec necessary mdlgwhtsquare",
  "◇": "Diamond diamond Dia dia lozenge Diamondblack diamondsuit meddiamond ediamond ldiamond ldia pos poss lpos possible mdlgwhtdiamond",
  "⊤": "top ltrue verum true",
  "⊥": "bot perp lfalse falsum false ered",
  "⊢": "vdash vDash models therefore Proves proves Entails entails turnstile",
  "⊩": "Vdash forces",
  "⊮": "nvdash nvDash nVdash nmodels nforces",
  "⟨": "langle",
  "⟩": "rangle",
  "[": "lbrack",
  "]": "rbrack",
  "{": "lbrace",
  "}": "rbrace",
  "|": "mid vert",
  "<": "lt",
  ">": "gt",
  "≤": "le leq leqslant preceq sqsubseteq preccurlyeq prec",
  "≥": "ge geq geqslant succeq sqsupseteq",
  "∅": "emptyset varnothing",
  "∈": "in",
  "∉": "notin",
  "↦": "mapsto longmapsto",
  "×": "times",
  "∪": "cup",
  "⟦": "llbracket",
  "⟧": "rrbracket",
  ":": "colon",
  ":=": "coloneqq coloneq triangleq",
  "'": "prime",
  // The logics of forall x.
  "K ": "mlK",
  "KT ": "mlT",
  "S4 ": "mlSfour",
  "S5 ": "mlSfive",
  " ":
    "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr quad qquad enspace thinspace " +
    `displaystyle textstyle nonumber notag eqno hfill hfil hline noindent centering bf it rm sf ${FONT_COMMANDS}`,
};

const GREEK =
  "α alpha,β beta,γ gamma,δ delta,ε epsilon varepsilon,ζ zeta,η eta,θ theta vartheta,ι iota,κ kappa,λ lambda,μ mu," +
  "ν nu,ξ xi,π pi,ρ rho varrho,σ sigma,τ tau,υ upsilon,φ phi varphi,χ chi,ψ psi,ω omega,Γ Gamma,Δ Delta,Θ Theta," +
  "Λ Lambda,Ξ Xi,Π Pi,Σ Sigma,Υ Upsilon,Φ Phi,Ψ Psi,Ω Omega";

/** A Greek letter starts a word of its own, even straight after another. */
const GREEK_COMMANDS = Object.fromEntries(GREEK.split(",").map((row) => [` ${row[0]}`, row.slice(2)]));

export const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...table(LOOK_ALIKES),
  ...table(SHORTCODES, ":", ":"),
  ...table(ENTITIES, "&", ";"),
  ...table(COMMANDS, "\\"),
  ...table(GREEK_COMMANDS, "\\"),
]);

/** Cyrillic and Greek letters that cannot be told from Latin ones. */
export const LATIN_TWINS: ReadonlyMap<string, string> = new Map(
  [
    ["асеіјорԛѕхуАВСЕНІКМОРЅТХ", "aceijopqsxyABCEHIKMOPSTX"],
    ["οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "oABEZHIKMNOPTX"],
  ].flatMap(([twins, latin]) => [...twins].map((twin, index): [string, string] => [twin, latin[index]])),
);
