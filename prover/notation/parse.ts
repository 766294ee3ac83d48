/** Reading formulas and sequents. Every function throws an `InputError` that shows the place and a next step. */
import { call, type Deep, run } from "../base/deep.js";
import { InputError } from "../base/errors.js";
import type { Logic } from "../logics/logics.js";
import { bot, type Formula } from "../syntax/formula.js";
import { asSequent, type Block, block, type Sequent, sequent } from "../syntax/sequent.js";
import { noteDoubts } from "./doubts.js";
import { dropEchoes } from "./echoes.js";
import { joined, type Written } from "./grammar.js";
import { withoutLogic } from "./judgement.js";
import { lex } from "./lex.js";
import { ASCII, type Nested, type Symbols, UNICODE, write, writeSequent } from "./print.js";
import { SequentReader } from "./sequents.js";
import { refuseLong, Source } from "./source.js";
import { dropSurroundings, hasLabelColumn } from "./surroundings.js";

export interface TextLimits {
  readonly characters: number;
  /** Brackets inside brackets, prefixes on prefixes, or arrows in a chain. A chain of ∧ or of ∨ is flat. */
  readonly nesting: number;
}

export const CHAT_LIMITS: TextLimits = { characters: 2000, nesting: 2000 };
export const COMMAND_LINE_LIMITS: TextLimits = { characters: 1 << 20, nesting: 10_000 };

export interface Reading {
  /** The sequent that was typed, or ⇒ A for a formula A. */
  readonly goal: Sequent;
  /** The formula that the goal means. Undefined if it has blocks. */
  readonly formula: Formula | undefined;
  /** What was read, in the paper's symbols, with ¬ and ↔ where they were typed. It reads back as the same goal. */
  readonly unicode: string;
  /** `formula` in ASCII or, if there are blocks, the sequent. */
  readonly ascii: string;
  /** The logic that the text names, as in `IK ⊢ A`. It is no part of the goal: pass the reading to `settleLogic`. */
  readonly logic?: Logic;
  /** Sentences for the user, on each choice that was made between two likely readings. */
  readonly notes: string[];
}

/** A formula or a sequent. A `bare` one has no label or number, as when it is cut out of a longer text. */
export function read(text: string, limits: TextLimits = COMMAND_LINE_LIMITS, { bare = false } = {}): Reading {
  const { written, logic, notes } = parse(text, limits, false, bare);
  const meaning = meaningOf(written);
  const print = (what: Written | Nested<Written>, symbols: Symbols): string =>
    "blocks" in what ? writeSequent(what, (node) => node, symbols) : write(what, (node) => node, symbols);
  return {
    goal: goalOf(written),
    formula: meaning?.formula,
    unicode: print(written, UNICODE),
    ascii: print(meaning ?? written, ASCII),
    logic,
    notes,
  };
}

/** A formula, or the one that a sequent without blocks means. Use `read` for a user's text, and show its notes. */
export function parseFormula(text: string, limits: TextLimits = COMMAND_LINE_LIMITS): Formula {
  const meaning = meaningOf(parse(text, limits, false).written);
  if (meaning) return meaning.formula;
  throw new InputError("Expected a formula, but this is a sequent with blocks. Write one formula, such as []p -> p.");
}

/** A sequent, or ⇒ A for a formula A. Unlike `read`, it takes a lone `=>` for the turnstile. */
export function parseSequent(text: string, limits: TextLimits = COMMAND_LINE_LIMITS): Sequent {
  return goalOf(parse(text, limits, true).written);
}

interface Parsed {
  readonly written: Written | Nested<Written>;
  readonly logic?: Logic;
  readonly notes: string[];
}

/** Text is read as it stands if it can be, so that nothing is taken for a label that could be part of the formula. */
function parse(text: string, limits: TextLimits, wantsSequent: boolean, bare = false): Parsed {
  refuseLong(text, limits.characters, "formula");
  const source = new Source(text);
  dropEchoes(source);
  let failure: InputError | undefined;
  try {
    if (bare || !hasLabelColumn(source)) return parseSource(source, limits, wantsSequent);
  } catch (error) {
    if (bare || !(error instanceof InputError)) throw error;
    failure = error;
  }
  const whole = source.text;
  source.forgetNotes();
  const logic = dropSurroundings(source);
  if (failure && source.text === whole) throw failure;
  const parsed = parseSource(source, limits, wantsSequent);
  return { ...parsed, logic: parsed.logic ?? logic };
}

function parseSource(source: Source, { nesting }: TextLimits, wantsSequent: boolean): Parsed {
  const { lexemes, logic } = withoutLogic(source, lex(source));
  noteDoubts(source, lexemes);
  const written =
    lexemes.length > 0 && new SequentReader({ source, lexemes, nesting, atoms: new Map() }).read(wantsSequent);
  if (!written || (!wantsSequent && isEmpty(written))) {
    throw source.error({ start: 0, end: 0 }, "Expected a formula, but there is none. Type one, such as []p -> p.");
  }
  const isTheorem = logic && "blocks" in written && written.left.length + written.blocks.length === 0;
  return { written: isTheorem && written.right.length === 1 ? written.right[0] : written, logic, notes: source.notes };
}

function isEmpty(written: Written | Nested<Written>): boolean {
  return "blocks" in written && written.left.length + written.right.length + written.blocks.length === 0;
}

/** A, B ⇒ C, D means A ∧ B ⊃ C ∨ D. */
function meaningOf(written: Written | Nested<Written>): Written | undefined {
  if (!("blocks" in written)) return written;
  const { left, right, blocks } = written;
  if (blocks.length > 0) return undefined;
  const some: Written = right.length > 0 ? right.reduce((a, b) => joined("or", a, b)) : { kind: "bot", formula: bot };
  if (left.length === 0) return some;
  const all = left.reduce((a, b) => joined("and", a, b));
  return joined("imp", all, some);
}

function goalOf(written: Written | Nested<Written>): Sequent {
  return "blocks" in written ? run(sequentOf(written)) : asSequent(written.formula);
}

function* sequentOf({ left, right, blocks }: Nested<Written>): Deep<Sequent> {
  const distinct = (side: readonly Written[]): Formula[] => [...new Set(side.map(({ formula }) => formula))];
  const inner: Block[] = [];
  for (const each of blocks) inner.push(block(each.kind, yield* call(sequentOf(each))));
  return sequent(distinct(left), distinct(right), inner);
}
