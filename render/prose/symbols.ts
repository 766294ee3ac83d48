/** The mathematical symbols that binest can show and print, each with its LaTeX. */

/** Each entry is a character, and then what it stands for. */
export function table(pairs: string): Map<string, string> {
  return new Map(
    pairs
      .trim()
      .split(/\s+/)
      .map((pair) => [[...pair][0], [...pair].slice(1).join("")]),
  );
}

export const MATH = table(String.raw`
  α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu
  ν\nu ξ\xi ο\mathrm{o} π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
  Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} Κ\mathrm{K} Λ\Lambda
  Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} Υ\Upsilon Φ\Phi Χ\mathrm{X} Ψ\Psi Ω\Omega
  ¬\neg □\Box ◻\Box ◇\Diamond ◊\Diamond ∧\land ∨\lor ⊃\supset ↔\leftrightarrow ⊤\top ⊥\bot ⇒\Rightarrow ⟨\langle ⟩\rangle
  ≤\leq ≥\geq ≠\neq ⊩\Vdash ⊮\nVdash ⊢\vdash ⊨\vDash ⊭\nvDash →\rightarrow ←\leftarrow ↓\downarrow ↑\uparrow ≡\equiv
  ♭\flat ♯\sharp ∈\in ∉\notin ⊂\subset ⊆\subseteq ∪\cup ∩\cap ∅\emptyset ∀\forall ∃\exists ×\times ·\cdot •\bullet −-
  §\mathsection ⋯\cdots ✓\checkmark ✗\times °{}^\circ ′{}' ″{}'' ‴{}''' 𝒟\mathcal{D} ℵ\aleph א\aleph << >> ||
  ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 ¹{}^1 ²{}^2 ³{}^3 ⁿ{}^n
  ⊬\nvdash ⊇\supseteq ⊈\nsubseteq ⊊\subsetneq ∖\setminus ⋃\bigcup ⋂\bigcap ⋀\bigwedge ⋁\bigvee ⇔\Leftrightarrow ⇐\Leftarrow
  ↦\mapsto ∘\circ ≈\approx ∼\sim ≅\cong ≃\simeq ≺\prec ≼\preceq ≻\succ ≽\succeq ⊑\sqsubseteq ⊒\sqsupseteq ≰\nleq ≱\ngeq
  ≢\not\equiv ∋\ni ∄\nexists ∞\infty ∑\sum ∏\prod ±\pm ∗\ast ⋆\star ⊕\oplus ⊗\otimes ∣\mid ‖\| ∴\therefore ⊣\dashv ℓ\ell
  ℘\wp ↾\upharpoonright ⇝\rightsquigarrow △\triangle ∇\nabla ⌜\ulcorner ⌝\urcorner ⟦[\![ ⟧]\!] ■\blacksquare ◆\blacklozenge`);

const OTHER_MACROS: Readonly<Record<string, string>> = {
  "¬": "lnot",
  "□": "box square nec",
  "◇": "diamond lozenge Dia dia",
  "∧": "wedge",
  "∨": "vee",
  "→": "to longrightarrow lif",
  "↔": "longleftrightarrow liff",
  "⇒": "implies Longrightarrow",
  "⇔": "iff Longleftrightarrow",
  "←": "gets",
  "≤": "le leqslant",
  "≥": "ge geqslant",
  "≠": "ne",
  "⊨": "models",
  "⊭": "nmodels",
  "⊥": "perp",
  "∅": "varnothing",
  "…": "dots ldots",
  "×": "times",
  "≼": "preccurlyeq",
  "⟦": "llbracket",
  "⟧": "rrbracket",
  "<": "lt",
  ">": "gt",
  ":": "colon",
  "′": "prime",
  "{": "{ lbrace",
  "}": "} rbrace",
  " ": ", ; : quad qquad \\",
  "": "! left right big Big bigl bigr Bigl Bigr displaystyle",
};

/** The symbol that each known macro stands for, by the macro's name. Where two symbols have one macro, the first. */
export const MACROS: ReadonlyMap<string, string> = new Map([
  ...[...MATH]
    .reverse()
    .flatMap(([symbol, latex]) => (/^\\(?:[A-Za-z]+|\|)$/.test(latex) ? [[latex.slice(1), symbol] as const] : [])),
  ...Object.entries(OTHER_MACROS).flatMap(([symbol, names]) => names.split(" ").map((name) => [name, symbol] as const)),
  ...[..."$%&#_ "].map((character) => [character, character] as const),
]);
