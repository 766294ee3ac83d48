/**
 * An author's words, with simple mathematics between $ signs in LaTeX or in binest's ASCII. The mathematics is read into
 * symbols, and both Unicode and LaTeX are written from those, so no macro that an author typed is ever passed on.
 */
import { notation } from "../../prover/notation/dialect.js";
import { MACROS } from "./symbols.js";

export type Font = "mathcal" | "mathfrak" | "mathbb" | "mathbf" | "text";

export type Maths =
  | { readonly symbol: string }
  /** A macro that is not known, as it was typed. */
  | { readonly unknown: string }
  | { readonly script: "_" | "^"; readonly of: readonly Maths[] }
  | { readonly font: Font; readonly of: readonly Maths[] };

export type Piece = string | { readonly source: string; readonly maths: readonly Maths[] };

/** Mathematics stays within a paragraph. In "$5 or $6, so $p$" the first two $ signs are money. */
const DELIMITED = /\\\$|\$\$(.+?)\$\$|\$(?!\d[^$]*\s\$)((?:\\.|(?!\n\n)[^$\\])+)\$(?!\d)|\\\((.+?)\\\)|\\\[(.+?)\\\]/gs;

export function readProse(text: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const match of text.matchAll(DELIMITED)) {
    const source = match.slice(1).find(Boolean)?.replace(/\s+/g, " ").trim();
    pieces.push(text.slice(end, match.index), source === undefined ? "$" : { source, maths: readMaths(source) });
    end = match.index + match[0].length;
  }
  return [...pieces, text.slice(end)];
}

const FONTS = new Map<string, Font>([
  ...(["mathcal", "mathfrak", "mathbb", "mathbf"] as const).map((font) => [font, font] as const),
  ["mathscr", "mathcal"],
  ["textbf", "mathbf"],
  ..."text textrm textsf textit texttt mbox mathrm mathsf mathit mathtt operatorname"
    .split(" ")
    .map((name) => [name, "text"] as const),
]);

const TOKEN = /\\(?:[A-Za-z]+|.)|<->|<=>|\[\]|<>|->|=>|<=|>=|!=|\|\|-|\|=|\|-|\b(?:true|false)\b|./gsu;

const ASCII = new Map(
  Object.entries({
    "[]": "□",
    "<>": "◇",
    "<->": "↔",
    "<=>": "⇔",
    "=>": "⇒",
    "<=": "≤",
    ">=": "≥",
    "!=": "≠",
    "||-": "⊩",
    "|=": "⊨",
    "|-": "⊢",
    "~": "¬",
    "&": "∧",
    "'": "′",
    true: "⊤",
    false: "⊥",
  }),
);

/** Groups inside more than this many others are read as if they had no braces. */
const DEEPEST = 6;

function readMaths(source: string): Maths[] {
  const tokens: string[] = source.match(TOKEN) ?? [];
  // In a set, or around a name, a bar is no disjunction.
  const hasBars = /\\\{|^\||\|$|[=<>] \|\S|\S\| [=<>\\]/.test(source);
  const arrow = /^\S+ ?(?::|\\colon)/.test(source) ? "→" : notation().arrow;
  let at = 0;

  function sequence(depth: number, isText: boolean): Maths[] {
    const all: Maths[] = [];
    while (at < tokens.length && (depth === 0 || tokens[at] !== "}")) all.push(...next(depth, isText));
    at++;
    return all;
  }

  function argument(depth: number, isText: boolean): Maths[] {
    while (tokens[at] === " ") at++;
    if (at >= tokens.length) return [];
    if (tokens[at] !== "{") return next(depth + 1, isText);
    at++;
    return sequence(depth + 1, isText);
  }

  function next(depth: number, isText: boolean): Maths[] {
    const token = tokens[at++];
    const name = token.startsWith("\\") && token.length > 1 ? token.slice(1) : undefined;
    const font = name && FONTS.get(name);
    if (depth < DEEPEST) {
      if (font) return [{ font, of: argument(depth, font === "text") }];
      if (!isText && (token === "_" || token === "^") && tokens[at - 2] !== " ")
        return [{ script: token, of: argument(depth, false) }];
      if (name === "not") return argument(depth, false).map(negated);
      // Braces around a list are a set, as people type one outside LaTeX.
      if (token === "{") return braced(sequence(depth + 1, isText));
    }
    if (name === undefined) return [{ symbol: isText ? token : symbolFor(token) }];
    const symbol = MACROS.get(name);
    if (symbol === undefined) {
      const typed: Maths[] = [{ unknown: token }];
      while (depth < DEEPEST && tokens[at] === "{") typed.push(...inBraces(argument(depth, isText)));
      return typed;
    }
    // The space that ends a macro's name is no space after a prefix.
    if (/^[¬□◇⟨⟦∀∃]?$/.test(symbol) && tokens[at] === " ") at++;
    return [{ symbol }];
  }

  function symbolFor(token: string): string {
    if (token === "->") return arrow;
    if (token === "^") return "∧";
    return token === "|" && !hasBars ? "∨" : (ASCII.get(token) ?? token);
  }

  return sequence(0, false);
}

function negated(maths: Maths): Maths {
  return "symbol" in maths ? { symbol: `${maths.symbol}\u0338`.normalize("NFC") } : maths;
}

function braced(inner: Maths[]): Maths[] {
  const isList = inner.some((each) => "symbol" in each && each.symbol === ",");
  return isList ? inBraces(inner) : inner;
}

function inBraces(inner: Maths[]): Maths[] {
  return [{ symbol: "{" }, ...inner, { symbol: "}" }];
}

/** With the mathematics in Unicode. */
export function proseText(text: string): string {
  return readProse(text)
    .map((piece) => (typeof piece === "string" ? piece : unicode(piece.maths)))
    .join("");
}

/** The macros in the text's mathematics that are shown as they were typed. */
export function unknownMacros(text: string): string[] {
  const within = (maths: Maths): string[] =>
    "unknown" in maths ? [maths.unknown] : "of" in maths ? maths.of.flatMap(within) : [];
  return [
    ...new Set(readProse(text).flatMap((piece) => (typeof piece === "string" ? [] : piece.maths.flatMap(within)))),
  ];
}

function alphabet(plain: string, styled: string): ReadonlyMap<string, string> {
  return new Map([...styled].map((letter, index) => [plain[index], letter]));
}

const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ALPHABETS: Readonly<Record<string, ReadonlyMap<string, string> | undefined>> = {
  _: alphabet("0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"),
  "^": alphabet("0123456789+-=()ikmn*∗′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱᵏᵐⁿ**′"),
  mathcal: alphabet(CAPITALS, "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵"),
  mathfrak: alphabet(CAPITALS, "𝔄𝔅ℭ𝔇𝔈𝔉𝔊ℌℑ𝔍𝔎𝔏𝔐𝔑𝔒𝔓𝔔ℜ𝔖𝔗𝔘𝔙𝔚𝔛𝔜ℨ"),
  mathbb: alphabet("CNPQRZ", "ℂℕℙℚℝℤ"),
};

export function unicode(all: readonly Maths[]): string {
  const written = all.map((maths) => {
    if ("symbol" in maths) return maths.symbol;
    if ("unknown" in maths) return maths.unknown;
    const inner = [...unicode(maths.of)];
    const letters = ALPHABETS["font" in maths ? maths.font : maths.script];
    if ("font" in maths || inner.every((each) => letters?.has(each)))
      return inner.map((each) => letters?.get(each) ?? each).join("");
    return `${maths.script}${/^[\p{L}\d]+$|^.$/u.test(inner.join("")) ? inner.join("") : `(${inner.join("")})`}`;
  });
  return written.join("").replace(/ ([⟩⟧])/g, "$1");
}
