/** Cleaned text as the words of a model. */
import { plainName } from "../atoms.js";
import { scanner, unwrapped } from "../scan.js";
import type { Source } from "../source.js";
import type { Name } from "./draft.js";

export type Kind =
  | "name"
  | "leq"
  | "geq"
  | "r"
  /** `->` and `<->`, which do not say which relation they are. */
  | "arrow"
  | "arrows"
  /** `:` or `=`. */
  | "is"
  | "forces"
  | "at"
  | "in"
  | "nothing"
  | "comma"
  | "stop"
  | "newline"
  | "open"
  | "close"
  | "stray"
  | "end";

export interface Word extends Name {
  readonly kind: Kind;
}

export const NAME = /[\p{L}\p{Nd}]\p{M}{0,4}(?:\p{L}\p{M}{0,4}|[\p{Nd}_'])*/u;

const scan = scanner<Kind | "space">([
  ["space", /[^\S\r\n]+|[$`]|\\[[\]()]/],
  ["newline", /[\r\n]+(?:[ \t]*[-*•] )?/],
  ["stop", /[;.•]|^[-*] |(?:M\s*=\s*)?[(<⟨]\s*W\s*,\s*(?:≤|<=)\s*,\s*R\s*,\s*V\s*[)>⟩]:?/],
  ["at", /(?:(?:is )?true|holds) (?:at|in)\b|@/],
  ["name", NAME],
  ["arrows", /↔|<-+>/],
  ["arrow", /⊃|⇒|-+ ?>|=>|↦/],
  ["forces", /\|\|?-|\|=|[⊢⊩]/],
  ["leq", /≤|<=?|=<(?![\w' ]*,[\w' ]*>|[<=(])/],
  ["geq", /≥|>=?/],
  ["is", /:=?|=/],
  ["in", /∈/],
  ["nothing", /[∅-]/],
  ["comma", /[,&∧]/],
  ["open", /[([{⟨]/],
  ["close", /[)\]}⟩]/],
  ["stray", /\\[A-Za-z]+|./],
]);

const KEYWORDS: readonly (readonly [RegExp, Kind])[] = [
  [/^R$|^sees$|^(?:[rR]elation|[aA]ccessibility)$/, "r"],
  [/^(?:leq|(?:pre)?order)$/i, "leq"],
  [/^forces$/, "forces"],
  [/^at$/, "at"],
  [/^in$/, "in"],
  [/^(?:none|nowhere|empty|Ø|ø)$/, "nothing"],
  [/^and$/, "comma"],
  [/^(?:where|with)$/, "stop"],
];

/** The names that can be told apart from an R that touches them. */
const SHORT = String.raw`(?:[\p{Ll}A-QS-Z]_?\d*|\d+)'*`;
const AROUND_R = new RegExp(`^(?:${SHORT})?(?:R${SHORT})*R?$`, "u");
const AFTER_R = /^R(\p{Ll}_?\d*'*)(\p{Ll}_?\d*'*)$/u;

export function wordsOf(source: Source): Word[] {
  const words: Word[] = [];
  for (const { kind, start, end } of scan(source.text, unwrapped(source.text))) {
    if (kind === "space") continue;
    const text = kind === "name" ? plainName(source, { start, end }) : source.text.slice(start, end);
    words.push({ kind, text, start, end });
  }
  const read = words.flatMap((word, index) => (word.kind === "name" ? nameOrKeyword(words, index) : [word]));
  for (const index of read.keys()) {
    markAnglePair(read, index);
    markSmallR(read, index);
  }
  const end = read.at(-1)?.end ?? 0;
  return [...read, { kind: "end", text: "", start: end, end }];
}

function keywordOf({ text }: Word): Kind | undefined {
  return KEYWORDS.find(([pattern]) => pattern.test(text))?.[1];
}

function nameOrKeyword(words: readonly Word[], index: number): Word[] {
  const word = words[index];
  // Any atom can be given as V(…), even one that is called R.
  if (/^v$/i.test(words[index - 2]?.text ?? "") && words[index + 1]?.kind === "close") {
    if (words[index - 1].kind === "open") return [word];
  }
  const keyword = keywordOf(word);
  if (keyword) return [{ ...word, kind: keyword }];
  if (word.text.length > 200) return [word];
  // aRb, and the paper's Rab. A lone R1 or Ra is a name unless a world comes before it.
  const before = words[index - 1];
  const lacksLeft = word.text.startsWith("R") && (before?.kind !== "name" || keywordOf(before));
  const pair = AFTER_R.exec(word.text);
  const pieces = pair ? [pair[1], "R", pair[2]] : !lacksLeft && AROUND_R.test(word.text) && word.text.split(/(R)/);
  if (!pieces) return [word];
  return pieces.filter(Boolean).map((text) => ({ ...word, text, kind: text === "R" ? "r" : "name" }));
}

/** `<0,1>` is a pair, but `a < b, c > d` is two facts about ≤. */
function markAnglePair(words: Word[], index: number): void {
  const [open, , comma, , close] = words.slice(index, index + 5);
  if (open.text !== "<" || comma?.kind !== "comma" || close?.text !== ">" || words[index - 1]?.kind === "name") return;
  words[index] = { ...open, kind: "open" };
  words[index + 4] = { ...close, kind: "close" };
}

/** A small r is an atom, except between two worlds or in front of pairs. */
function markSmallR(words: Word[], index: number): void {
  if (words[index].text !== "r" || words[index].kind !== "name") return;
  const isWorld = (word: Word | undefined): boolean => word?.kind === "name" && !/^[p-t]\d*$/.test(word.text);
  const ahead = words.slice(index + 1, index + 5).map(({ kind, text }) => (text === "<" ? "open" : kind));
  const startsPairs = /^is,(?:open,open|(?:open,)?name,arrow)|^open,name,comma/.test(ahead.join());
  const isPair = words[index + 1]?.kind === "is" && /^[(<⟨]$/.test(words[index + 2]?.text ?? "");
  if (startsPairs || isPair || (isWorld(words[index - 1]) && isWorld(words[index + 1]))) {
    words[index] = { ...words[index], kind: "r" };
  }
}
