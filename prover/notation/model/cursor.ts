/** A place in a model's words, and the parts of the grammar that every statement shares: names and lists of them. */
import type { InputError } from "../../base/errors.js";
import { quoted } from "../advice.js";
import type { Source } from "../source.js";
import type { ModelBuilder, Relation } from "./builder.js";
import type { Name } from "./name.js";
import { type Kind, type Word, wordsOf } from "./words.js";

export const SEPARATORS: readonly Kind[] = ["comma", "stop", "newline"];
const LINKS: readonly Kind[] = ["leq", "geq", "r", "seenBy", "arrow", "arrows"];
/** What may follow the names with which a statement starts, apart from a link. */
const PREDICATES: readonly Kind[] = ["is", "forces", "denies", "at", "notAt", "in", "notIn", "isRoot", "isFallible"];

const KEYWORDS = {
  worlds: /^(?:W|[wW]orlds?|[sS]tates|[nN]odes|WORLDS?)$/,
  root: /^(?:root|actual|@)$/i,
  fallible: /^(?:fallible|W⊥)$/i,
  valuation: /^(?:V|[vV]al|[vV]aluation|[lL]abels)$/,
  model: /^(?:[mM]odel|[cC]ountermodel|[fF]rame)$/,
} as const;
export type Keyword = keyof typeof KEYWORDS;

export class Cursor {
  private readonly words: readonly Word[];
  private index = 0;
  /** What the last heading, such as `R =` or `V:`, named. Bare pairs and arrows belong to it. */
  heading: readonly Relation[] | "valuation" | undefined;

  constructor(
    readonly source: Source,
    readonly builder: ModelBuilder,
  ) {
    this.words = wordsOf(source, builder.isFormulaAtom("R"));
  }

  peek(ahead = 0): Word {
    return this.words[Math.max(0, Math.min(this.index + ahead, this.words.length - 1))];
  }

  is(ahead: number, ...kinds: Kind[]): boolean {
    return kinds.includes(this.peek(ahead).kind);
  }

  /** Whether the words from `ahead` on are of these kinds, in this order. */
  runs(ahead: number, ...kinds: Kind[]): boolean {
    return kinds.every((kind, step) => this.is(ahead + step, kind));
  }

  next(count = 1): Word {
    const word = this.peek();
    this.index += count;
    return word;
  }

  take(...kinds: Kind[]): Word | undefined {
    return this.is(0, ...kinds) ? this.next() : undefined;
  }

  name(what: string): Name {
    if (!this.is(0, "name")) throw this.expected(what);
    return this.next();
  }

  /** Names in brackets, or the names with which a statement starts. */
  names(what: string): Name[] {
    const opener = this.take("open");
    if (!opener) {
      const names = [this.name(what)];
      while (this.runs(0, "comma", "name") && !this.keywordAt(1) && !this.isApplied(1)) {
        this.next();
        names.push(this.name(what));
      }
      return names;
    }
    if (this.runs(0, "nothing", "close")) this.next();
    const names: Name[] = [];
    while (!this.take("close")) {
      if (!this.take("comma", "newline")) names.push(this.name(`${what} or a bracket to close “${opener.text}”`));
    }
    return names;
  }

  /** How far ahead the word after a bracket of names is, if one opens at `ahead`. */
  pastNames(ahead: number): number | undefined {
    if (!this.is(ahead, "open")) return undefined;
    let end = ahead + 1;
    while (this.is(end, "name", "comma")) end++;
    return end > ahead + 1 && this.is(end, "close") ? end + 1 : undefined;
  }

  /** What follows a colon. It may be empty, and ends where the next statement starts. */
  list(): Name[] {
    if (this.take("nothing")) return [];
    if (this.is(0, "open")) {
      const names = this.names("a name");
      while (this.take("union")) names.push(...this.names("a name"));
      return names;
    }
    if (this.runs(0, "newline", "name") && !this.startsStatement(1)) this.next();
    if (this.is(0, "name") && !this.startsStatement(0)) return this.continued([this.name("a name")], true);
    if (this.peek(-1).text.endsWith("=") && !this.is(0, ...SEPARATORS, "close", "end")) {
      throw this.expected("a set", "Write {a, b}, or {} for none.");
    }
    return [];
  }

  /** Adds the names that follow, up to the start of the next statement. */
  continued(names: Name[], spacesSeparate: boolean): Name[] {
    for (;;) {
      const gap = this.is(0, "comma") ? 1 : 0;
      if ((gap === 0 && !spacesSeparate) || !this.is(gap, "name") || this.endsList(gap, names[0])) return names;
      this.next(gap);
      names.push(this.name("a name"));
    }
  }

  /** In `p: a, q, r: b`, the list that began with a world ends before the atoms that the next colon belongs to. */
  endsList(ahead: number, first: Name): boolean {
    const isOther = (at: number): boolean =>
      this.builder.looksLikeAtom(this.peek(at)) !== this.builder.looksLikeAtom(first);
    let last = ahead;
    while (!this.startsStatement(last) && isOther(last) && this.runs(last + 1, "comma", "name")) last += 2;
    return (
      this.startsStatement(last) &&
      (last === ahead || (isOther(last) && !this.keywordAt(last) && !this.isApplied(last)))
    );
  }

  startsStatement(ahead: number): boolean {
    return (
      this.keywordAt(ahead) !== undefined ||
      this.isApplied(ahead) ||
      this.links(ahead + 1) ||
      this.is(ahead + 1, ...PREDICATES)
    );
  }

  /** The keyword that stands here, if it is used as one and not as a name. */
  keywordAt(ahead: number): Keyword | undefined {
    const { kind, text } = this.peek(ahead);
    const keyword = (Object.keys(KEYWORDS) as Keyword[]).find((each) => KEYWORDS[each].test(text));
    if (kind !== "name" || !keyword || (text.length > 1 && this.builder.isFormulaAtom(text))) return undefined;
    const takesBare = keyword !== "valuation" && keyword !== "model" && text !== "W";
    return this.is(ahead + 1, "is", "verb") || (takesBare && this.is(ahead + 1, "name", "open")) ? keyword : undefined;
  }

  /** Whether a name has arguments, as in `V(p)` or `w1{p, q}`, and is not followed by a pair or a set of its own. */
  isApplied(ahead: number): boolean {
    const end = this.is(ahead, "name") ? this.pastNames(ahead + 1) : undefined;
    if (end === undefined) return false;
    const opener = this.peek(ahead + 1);
    const isLabel = opener.text === "{" && !this.links(end) && !this.is(end, ...PREDICATES);
    return this.is(end, "is") || this.peek(ahead).end === opener.start || isLabel;
  }

  isPair(ahead: number): boolean {
    return this.peek(ahead).text !== "{" && this.runs(ahead, "open", "name", "comma", "name", "close");
  }

  /** Whether a relation stands here between worlds, and not as the heading of `R = …` or `R(a, b)`. */
  links(ahead: number): boolean {
    return this.is(ahead, ...LINKS) && !this.is(ahead + 1, "is", "verb") && this.peek(ahead + 1).text !== "(";
  }

  expected(what: string, advice = `A model looks like: ${this.builder.example}.`): InputError {
    const word = this.peek();
    const ending = word.kind === "end" ? "the text ends" : "the line ends";
    const found = this.is(0, "end", "newline") ? ending : `found ${quoted(this.source, word)}`;
    const fitting = ADVICE.find(([pattern]) => pattern.test(word.text))?.[1];
    return this.source.error(word, `Expected ${what}, but ${found}. ${fitting ?? advice}`);
  }
}

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^(?:\.\.+|\\[lc]?dots)$/, "List every world and every pair."],
  [/^[□◇∨|]$/, "A model lists atoms alone. Leave other formulas out; root = a names the world that refutes one."],
  [/^[~¬!]$|^not$/, "List only the pairs that there are, and where atoms hold. All else is taken to fail."],
];
