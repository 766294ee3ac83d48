/** Cleaned text as the words of a model. */
import { plainName } from "../atoms.js";
import { scanner, unwrapped } from "../scan.js";
import type { Source, Span } from "../source.js";
import type { Name } from "./name.js";

export type Kind =
  | "name"
  | "leq"
  | "geq"
  | "r"
  /** R from right to left. */
  | "seenBy"
  /** `->` and `<->`, which do not say which relation they are. */
  | "arrow"
  | "arrows"
  /** `:` or `=`. */
  | "is"
  /** The word “is” or “are”. */
  | "verb"
  | "forces"
  | "denies"
  | "at"
  | "notAt"
  | "in"
  | "notIn"
  | "not"
  | "isRoot"
  | "isFallible"
  /** `⟦p⟧`, whose text is the atom. */
  | "extension"
  /** “The reflexive and transitive closure of”. */
  | "closure"
  /** “Otherwise”, or “for all other atoms”. */
  | "elsewhere"
  | "union"
  | "times"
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

/** Words in English, which end where their letters do. */
const phrase = (pattern: string): RegExp =>
  new RegExp(String.raw`(?:${pattern.replaceAll(" ", String.raw`[^\S\r\n]+`)})(?![\p{L}\p{Nd}_'])`, "u");
const BE = "(?:is |are )?(?:only )?";
const PLACE =
  "(?: only| exactly| just)?(?: (?:at|in|on)(?: (?:the )?worlds?(?= \\w))?(?: only)?|(?= (?:everywhere|nowhere|elsewhere|otherwise)))";
/** `M = (W, ≤, R, V)`, which says only that a model follows. */
const PART = String.raw`\s*(?:<=|[≤⊃⊩⊢RVLIFvhπν]|W_?⊥)\s*`;
const SIGNATURE = String.raw`(?:\p{L}\s*:?=\s*)?[(<⟨]\s*[WKSXU]\s*(?=,(?:${PART},)?\s*(?:[R≤⊃]|<=))(?:,${PART}){1,4}[)>⟩]:?`;
const CHATTER =
  "[lL]et|[cC]onsider|[tT]ake|[dD]efine|where|with|such that|given by|defined by|as follows:?|we have|while|[sS]uppose|[sS]et(?= [WRV≤])|(?:[aA] (?:counter)?model with |[tT]here are )?(?:[tT]wo|[tT]hree|[fF]our)(?= worlds)|" +
  "(?:be|is) (?:the|a) (?:following |Kripke )*(?:counter)?model|(?:the )?(?:following |Kripke )*(?:counter)?model(?= (?:M|with|where)\\b| [(⟨])|" +
  "(?:and )?(?:nowhere|nothing) else|(?:all other atoms are|everything else is) false(?: everywhere)?";

const scan = scanner<Kind | "space" | "everywhere">([
  ["space", /[^\S\r\n]+|[$`]|\\[[\]()]|&(?=\s*[=:≤⊩⊮])|(?<=[=≤]\s*)&/],
  ["newline", /[\r\n]+(?:[ \t]*[-*•] )?/],
  // Empty brackets before a letter are the □ of a formula, which is no model.
  ["stray", /\.{3}|\[\](?=[\p{L}(¬~[<])/u],
  // The numbers of a list of statements.
  ["stop", /(?<=^|\n) ?\(?\d\d?[.)] (?=\S)/],
  // The actual world, in `@: w0`.
  ["name", /(?<=(?:^|[\n;]) *)@(?= *[:=])/],
  ["name", new RegExp(String.raw`(?<=V\()${NAME.source}(?=\))`, "u")],
  ["stop", new RegExp(`[;.•]|^[-*] |${SIGNATURE}|${phrase(CHATTER).source}`, "u")],
  ["notAt", phrase(`(?:${BE}(?:false|not true|not forced)|not|fails?|do(?:es)?(?: not|n't) hold)${PLACE}`)],
  ["at", new RegExp(`@|${phrase(`(?:${BE}(?:true|forced|satisfied)|holds?)${PLACE}|only (?:at|in)`).source}`, "u")],
  ["denies", phrase("do(?:es)?(?: not|n't) (?:force|satisfy)")],
  ["seenBy", phrase("(?:is|are) (?:accessible|reachable|seen) (?:from|by)")],
  ["leq", phrase("(?:is|are|lies) below")],
  ["geq", phrase("(?:is|are|lies) above")],
  ["r", phrase("can see|is related to|[aA]ccessibility relation(?: R)?|relation R")],
  ["isRoot", phrase("is (?:the )?(?:root|actual world)")],
  ["isFallible", phrase("(?:is|are) fallible")],
  ["closure", phrase("(?:the )?(?:reflexive(?: and|,)?(?: |-))?(?:transitive|reflexive) closure of")],
  [
    "elsewhere",
    phrase(
      String.raw`otherwise|elsewhere|for (?:all|every|each|any) other(?: (?:atom|variable|letter|world)s?)?(?: \p{L})?`,
    ),
  ],
  ["everywhere", phrase("(?:all|both) worlds|(?:every|each) world")],
  ["nothing", phrase(String.raw`no (?:worlds?|atoms?)|the empty (?:set|relation)|set\(\)`)],
  [
    "space",
    /[tT]he (?=\p{L}{2})|(?<=(?:actual|[fF]allible|root) )worlds?\b|(?<=\w )only(?= *(?:[;,.\n]|$))|M *, *(?=[\p{L}\d_']+ *(?:[⊢⊩⊮]|\|\|?[-=]))/u,
  ],
  ["extension", new RegExp(String.raw`(?:⟦|\[\[|\|\|?)\s*${NAME.source}\s*(?:⟧|\]\]|\|\|?)(?=\s*(?:=|[;,.]|$))`, "u")],
  ["name", new RegExp(String.raw`W[_^]?\{?⊥\}?|${NAME.source}|[⊤⊥]|_\|_|"${NAME.source}"|'[\p{L}\p{Nd}_]+'`, "u")],
  ["arrows", /↔|<-+>/],
  ["arrow", /⊃|⇒|-+ ?>|=>|↦|\|->/],
  ["denies", /⊮|!\|=|\|!=/],
  ["forces", /\|\|?-|\|=|[⊢⊩]/],
  ["leq", /≤|"<="|<=?|=<(?![\w' ]*,[\w' ]*>|[<=(])/],
  ["geq", /≥|>=?/],
  ["is", /:=?|=/],
  ["in", /∈/],
  ["notIn", /∉/],
  ["not", /[¬~!]/],
  ["union", /∪/],
  ["times", /×/],
  ["nothing", /[∅-]/],
  ["comma", /[,&∧]/],
  ["open", /[([{⟨]/],
  ["close", /[)\]}⟩]/],
  ["stray", /\\[A-Za-z]+|./],
]);

const KEYWORDS: readonly (readonly [RegExp, Kind])[] = [
  [/^R$|^sees?$|^accesses$|^(?:[rR]elations?|[aA]ccessibility|[eE]dges)$/, "r"],
  [/^(?:leq|(?:pre)?order)$/i, "leq"],
  [/^(?:forces?|satisfies)$/, "forces"],
  [/^[aA]t$/, "at"],
  [/^in$/, "in"],
  [/^not$/, "not"],
  [/^(?:is|are)$/, "verb"],
  [/^(?:none|nowhere|nothing|empty|Ø|ø)$/, "nothing"],
  [/^(?:and|but)$/, "comma"],
];

/** The names that can be told apart from an R that touches them. */
const SHORT = String.raw`(?:[\p{Ll}A-QS-Z]_?\d*|\d+)'*`;
const AROUND_R = new RegExp(`^(?:${SHORT})?(?:R${SHORT})*R?$`, "u");
const AFTER_R = /^R(\p{Ll}_?\d*'*)(\p{Ll}_?\d*'*)$/u;

export function wordsOf(source: Source, hasAtomR: boolean): Word[] {
  const words: Word[] = [];
  for (const { kind, start, end } of scan(source.text, unwrapped(source.text))) {
    if (kind === "space") continue;
    if (kind === "everywhere") words.push({ kind: "name", text: kind, start, end });
    else words.push({ kind, text: textOf(source, kind, { start, end }), start, end });
  }
  const read = words.flatMap((word, index) => (word.kind === "name" ? nameOrKeyword(words, index) : [word]));
  for (const index of read.keys()) {
    markAnglePair(read, index);
    markSemicolons(read, index);
    markSmallR(read, index);
    if (hasAtomR) markAtomR(read, index);
  }
  const end = read.at(-1)?.end ?? 0;
  return [...read, { kind: "end", text: "", start: end, end }];
}

function textOf(source: Source, kind: Kind, { start, end }: Span): string {
  const text = source.text.slice(start, end);
  if (kind === "extension") return text.replace(/[⟦⟧[\]|\s]/g, "");
  if (kind !== "name") return text;
  if (/⊥|_\|_/.test(text)) return text[0] === "W" ? "W⊥" : "⊥";
  return /^["']/.test(text) ? plainName(source, { start: start + 1, end: end - 1 }) : plainName(source, { start, end });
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

/** Where a comma is the decimal mark, sets and pairs are written `{a; b}` and `(a; b)`. */
function markSemicolons(words: Word[], index: number): void {
  if (words[index].kind !== "open") return;
  let last = index + 1;
  while (words[last]?.kind === "name" && words[last + 1]?.text === ";") last += 2;
  if (words[last]?.kind !== "name" || words[last + 1]?.kind !== "close") return;
  for (let at = index + 2; at < last; at += 2) words[at] = { ...words[at], kind: "comma" };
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

/** A formula's atom R is not the relation where no pair can follow: in `t: P, R`, `R: s, t` and `R holds at t`. */
function markAtomR(words: Word[], index: number): void {
  if (words[index].text !== "R") return;
  const ahead = words.slice(index + 1, index + 40).map(({ kind, text }) => (kind === "open" ? text : kind));
  const endsList = /^(?:|comma|stop|newline|close)$/.test(ahead[0] ?? "") && words[index - 2]?.kind !== "close";
  const hasWorlds = /^(?:is (?:\{ )?name(?: comma name)*(?: close| stop| newline|$)|at\b|notAt)/.test(ahead.join(" "));
  if (endsList || hasWorlds) words[index] = { ...words[index], kind: "name" };
}
