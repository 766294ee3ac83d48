/** Formulas and sequents as tokens, and as text with the fewest brackets that read back the same. */
import { bot, type Formula } from "../syntax/formula.js";
import type { Block, Path, Sequent, Side } from "../syntax/sequent.js";
import { notation } from "./dialect.js";

export type Prefix = "not" | "box" | "dia";
export type Infix = "and" | "or" | "imp" | "iff";
type Punctuation = "turnstile" | "comma" | `${Block["kind"]}${"Open" | "Close"}`;
export type SymbolKind = Prefix | Infix | "top" | "bot" | "open" | "close" | Punctuation;

export type Token = { readonly kind: SymbolKind } | { readonly kind: "atom"; readonly name: string };

/** How to spell each token. An infix connective and the comma bring their own spaces; the turnstile is given its. */
export interface Symbols extends Readonly<Record<SymbolKind, string>> {
  readonly atom: (name: string) => string;
  /** A → (B → C) keeps its brackets. */
  readonly bracketsArrows?: boolean;
}

/** The paper's symbols, for what is stored or compared. */
export const PAPER_SYMBOLS: Symbols = {
  atom: (name) => name,
  not: "¬",
  box: "□",
  dia: "◇",
  and: " ∧ ",
  or: " ∨ ",
  imp: " ⊃ ",
  iff: " ↔ ",
  top: "⊤",
  bot: "⊥",
  open: "(",
  close: ")",
  turnstile: "⇒",
  comma: ", ",
  impOpen: "⟨",
  impClose: "⟩",
  modalOpen: "[",
  modalClose: "]",
};

/** The symbols that people are shown. */
export const UNICODE: Symbols = {
  ...PAPER_SYMBOLS,
  get imp() {
    return ` ${notation().arrow} `;
  },
  get bracketsArrows() {
    return notation().bracketsArrows;
  },
};

export const ASCII: Symbols = {
  ...PAPER_SYMBOLS,
  not: "~",
  box: "[]",
  dia: "<>",
  and: " & ",
  or: " | ",
  imp: " -> ",
  iff: " <-> ",
  top: "true",
  bot: "false",
  turnstile: "|-",
  impOpen: "<",
  impClose: ">",
};

/** The main connective of something that can be printed, and its parts. */
export type Shape<Node> =
  | { readonly kind: "atom"; readonly name: string }
  | { readonly kind: "top" | "bot" }
  | { readonly kind: Prefix; readonly body: Node }
  | { readonly kind: Infix; readonly left: Node; readonly right: Node };

/** A formula as it is shown: A ⊃ ⊥ is ¬A, and (A ⊃ B) ∧ (B ⊃ A) is A ↔ B. */
export function shapeOf(formula: Formula): Shape<Formula> {
  if (formula.kind === "imp" && formula.right === bot) return { kind: "not", body: formula.left };
  if (formula.kind !== "and") return formula;
  const { left: there, right: back } = formula;
  if (there.kind !== "imp" || back.kind !== "imp") return formula;
  const converse = there.left === back.right && there.right === back.left;
  return converse ? { kind: "iff", left: there.left, right: there.right } : formula;
}

export const TIGHTNESS: Readonly<Record<Infix, number>> = { iff: 1, imp: 2, or: 3, and: 4 };
const TIGHTEST = 5;

/** A formula's tokens from left to right. They are made on demand, so a reader may stop early. */
export function formulaTokens(formula: Formula): Generator<Token> {
  return tokensOf(formula, shapeOf, UNICODE);
}

function* tokensOf<Node>(root: Node, view: (node: Node) => Shape<Node>, { bracketsArrows }: Symbols): Generator<Token> {
  const pending: (Token | { node: Node; least: number })[] = [{ node: root, least: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("kind" in next) {
      yield next;
      continue;
    }
    const shape = view(next.node);
    if ("left" in shape) {
      const { kind, left, right } = shape;
      const tightness = TIGHTNESS[kind];
      if (tightness < next.least) {
        yield { kind: "open" };
        pending.push({ kind: "close" });
      }
      const tighter = (bracketsArrows ? Math.max(tightness, TIGHTNESS.imp) : tightness) + 1;
      pending.push({ node: right, least: kind === "imp" && !bracketsArrows ? tightness : tighter }, { kind });
      pending.push({ node: left, least: kind === "and" || kind === "or" ? tightness : tighter });
    } else {
      yield shape;
      if ("body" in shape) pending.push({ node: shape.body, least: TIGHTEST });
    }
  }
}

/** A bi-nested sequent over any kind of formula. */
export interface Nested<Node> {
  readonly left: readonly Node[];
  readonly right: readonly Node[];
  readonly blocks: readonly (Nested<Node> & Pick<Block, "kind">)[];
}

/** A piece of a printed sequent. `at` gives the sequent that it is part of; a block's brackets are part of the block. */
export type Part<Node = Formula> = { readonly at: () => Path } & (
  | { readonly kind: "formula"; readonly formula: Node; readonly side: Side }
  | { readonly kind: Punctuation | "space" }
);

/** A sequent's pieces from left to right: antecedent, turnstile, succedent, blocks. */
export function* sequentParts<Node = Formula>(root: Nested<Node>): Generator<Part<Node>> {
  const pending: (Part<Node> | { inner: Nested<Node>; trail?: Trail })[] = [{ inner: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("kind" in next) {
      yield next;
      continue;
    }
    const { inner, trail } = next;
    const at = (): Path => pathOf(trail);
    for (const side of ["left", "right"] as const) {
      for (const [index, formula] of inner[side].entries()) {
        if (index > 0) yield { kind: "comma", at };
        yield { kind: "formula", formula, side, at };
      }
      if (side === "right") break;
      if (inner.left.length > 0) yield { kind: "space", at };
      yield { kind: "turnstile", at };
      if (inner.right.length + inner.blocks.length > 0) yield { kind: "space", at };
    }
    for (let index = inner.blocks.length - 1; index >= 0; index--) {
      const { kind } = inner.blocks[index];
      const deeper = { index, outer: trail };
      const inside = (): Path => pathOf(deeper);
      pending.push({ kind: `${kind}Close`, at: inside }, { inner: inner.blocks[index], trail: deeper });
      pending.push({ kind: `${kind}Open`, at: inside });
      if (index + inner.right.length > 0) pending.push({ kind: "comma", at });
    }
  }
}

/** A path kept as a list from its far end, so that deep sequents print in linear time. */
interface Trail {
  readonly index: number;
  readonly outer?: Trail;
}

function pathOf(trail: Trail | undefined): Path {
  const path: number[] = [];
  for (let step = trail; step; step = step.outer) path.push(step.index);
  return path.reverse();
}

export function spell(token: Token, symbols: Symbols): string {
  return token.kind === "atom" ? symbols.atom(token.name) : symbols[token.kind];
}

/** Room for whatever the parser accepts. Shared parts can make a formula's text longer than any memory. */
const LONGEST = 1 << 23;

/** The text of anything that has a `Shape`, cut short with "…" where it would pass `longest` characters. */
export function write<Node>(
  root: Node,
  view: (node: Node) => Shape<Node>,
  symbols: Symbols,
  longest = LONGEST,
): string {
  const pieces: string[] = [];
  let length = 0;
  for (const token of tokensOf(root, view, symbols)) {
    const piece = spell(token, symbols);
    pieces.push(piece);
    length += piece.length;
    if (length > longest) break;
  }
  return clip(pieces.join(""), longest);
}

/** Like `write`, for a sequent. */
export function writeSequent<Node>(
  root: Nested<Node>,
  view: (node: Node) => Shape<Node>,
  symbols: Symbols,
  longest = LONGEST,
): string {
  // Without brackets, p ⇒ q ↔ r would read back as the formula (p ⊃ q) ↔ r.
  const likeFormula = root.left.length === 1 && root.right.length === 1 && root.blocks.length === 0;
  let text = "";
  for (const part of sequentParts(root)) {
    if (part.kind === "formula") {
      const formula = write(part.formula, view, symbols, longest + 2);
      text += likeFormula && view(part.formula).kind === "iff" ? symbols.open + formula + symbols.close : formula;
    } else {
      text += part.kind === "space" ? " " : symbols[part.kind];
    }
    if (text.length > longest) return clip(text, longest);
  }
  return text;
}

/** Text of at most `longest` UTF-16 units, ending in "…" if it was cut, and never in half a character. */
export function clip(text: string, longest: number): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, Math.max(0, longest - 1)).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** In the symbols of the dialect. */
export function show(formula: Formula): string {
  return write(formula, shapeOf, UNICODE);
}

/** In `~ & | -> <-> [] <> true false`. */
export function ascii(formula: Formula): string {
  return write(formula, shapeOf, ASCII);
}

/** As in the paper: `□p ⇒ ◇p, ⟨q ⇒ r⟩, [⇒ p]`. */
export function showSequent(sequent: Sequent): string {
  return writeSequent(sequent, shapeOf, UNICODE);
}

/** `[]p |- <>p, <q |- r>, [|- p]`. */
export function asciiSequent(sequent: Sequent): string {
  return writeSequent(sequent, shapeOf, ASCII);
}

/** A formula or sequent in at most `longest` characters. It takes no longer than that many characters do. */
export function abridge(goal: Formula | Sequent, longest: number): string {
  return "blocks" in goal ? writeSequent(goal, shapeOf, UNICODE, longest) : write(goal, shapeOf, UNICODE, longest);
}
