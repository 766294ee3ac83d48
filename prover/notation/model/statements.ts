/** The statements of a model. Separators are optional, since a chat box may turn line breaks into spaces. */

import type { InputError } from "../../errors.js";
import { quoted } from "../advice.js";
import type { Source } from "../source.js";
import type { Draft, Name, Relation } from "./draft.js";
import { type Kind, type Word, wordsOf } from "./words.js";

const EXAMPLE = "A model looks like: a <= b; a R c; p: b, c.";
const ONLY_TRUTHS = "List only where atoms hold, as in p: a, b. An atom fails everywhere else.";
const LINKS: readonly Kind[] = ["leq", "geq", "r", "arrow", "arrows"];
const SEPARATORS: readonly Kind[] = ["comma", "stop", "newline"];

export class StatementReader {
  private readonly words: readonly Word[];
  private index = 0;
  /** The relation that the last heading, such as `R =`, named. Bare pairs and arrows belong to it. */
  private heading: Relation | undefined;
  /** The brackets around a list of pairs or statements that are still open. */
  private readonly open: Word[] = [];

  constructor(
    private readonly source: Source,
    private readonly draft: Draft,
  ) {
    this.words = wordsOf(source);
  }

  read(): void {
    while (!this.is(0, "end")) {
      if (this.take(...SEPARATORS)) continue;
      if (this.open.length > 0 && this.take("close")) this.open.pop();
      else if (this.is(0, "leq", "r")) this.relation();
      else if (this.is(0, "open")) this.bracket();
      else if (!this.keyword()) this.statement(this.names("a world or an atom"));
    }
    if (this.open.length > 0) throw this.expected(`a bracket to close “${this.open[0].text}”`, "Add it.");
  }

  /** `R = …`, `R(a, b)` or `R(a) = {b, c}`, and the same for ≤. */
  private relation(): void {
    const relation = this.is(0, "r") ? "r" : "leq";
    this.index++;
    if (!this.is(0, "is", "open")) throw this.expected("a colon or pairs", "List every pair, as in R: (a, a), (a, b).");
    if (this.is(0, "open") && this.is(2, "close") && this.is(3, "is")) {
      const from = this.names("a world");
      this.index++;
      this.relateAll(relation, from, this.list());
      return;
    }
    this.heading = relation;
    this.take("is");
    if (this.take("nothing")) return;
    if (relation === "leq" && /^(?:id|identity|equality|=)$/i.test(this.peek(0).text)) this.index++;
    const first = this.is(0, "open") && !this.isPair() ? 1 : 0;
    if (this.is(first, "name") && !this.startsStatement(first)) {
      this.index += first;
      throw this.expected("a pair", "Write (a, b) or a R b. For an atom that is called R, write V(R) = {a}.");
    }
  }

  /** A pair, a set of worlds that starts a chain, or the bracket around a list of pairs. */
  private bracket(): void {
    let end = 1;
    while (this.is(end, "name", "comma")) end++;
    if (end > 1 && this.is(end, "close") && this.links(end + 1)) this.statement(this.names("a world"));
    else if (this.isPair()) this.pairs();
    else if (this.is(end, "close") && (end > 1 || this.is(2, "name")))
      throw this.expected("a pair such as (a, b)", "A pair has two worlds.");
    else this.open.push(this.words[this.index++]);
  }

  private isPair(): boolean {
    const shape = ["open", "name", "comma", "name", "close"] as const;
    return this.peek(0).text !== "{" && shape.every((kind, ahead) => this.is(ahead, kind));
  }

  /** `(a, b), (b, c)`, under a heading or followed by `∈ R`. */
  private pairs(): void {
    const first = this.peek(0);
    const pairs: [Name, Name][] = [];
    while (this.isPair()) {
      pairs.push([this.peek(1), this.peek(3)]);
      this.index += 5;
      this.take("comma");
    }
    let relation = this.heading;
    if (this.take("in")) {
      if (!this.is(0, "leq", "r")) throw this.expected("R or ≤", EXAMPLE);
      relation = this.words[this.index++].kind === "r" ? "r" : "leq";
    }
    if (!relation) {
      throw this.source.error(
        first,
        "This pair could be in ≤ or in R. Say which first, as in R: (a, b) or <=: (a, b).",
      );
    }
    for (const [from, to] of pairs) this.draft.relate(relation, from, to);
  }

  /** `W = {a, b}`, `root: a`, `V(p) = {a}`, or a heading such as `V:` that only introduces statements. */
  private keyword(): boolean {
    const { text } = this.peek(0);
    if (!this.isKeyword(0)) return false;
    this.heading = undefined;
    this.index++;
    if (this.is(0, "open") && /^v/i.test(text)) {
      const atoms = this.names("an atom");
      if (!this.take("is")) throw this.expected("“=”", "Write V(p) = {a, b}.");
      this.draft.hold({ atoms, worlds: this.list(), reversible: true });
      return true;
    }
    this.take("is");
    if (/^root/i.test(text)) this.draft.setRoot(this.name("a world"));
    else if (/^w/i.test(text)) this.draft.declare(this.list());
    else this.take("nothing");
    return true;
  }

  private isKeyword(ahead: number): boolean {
    const { kind, text } = this.peek(ahead);
    if (kind !== "name") return false;
    if (/^(?:worlds?|root)$/i.test(text)) return this.is(ahead + 1, "is", "name", "open");
    if (/^(?:v|val)$/i.test(text) && this.peek(ahead + 1).text === "(") return true;
    return /^(?:W|V|[vV]aluation|[mM]odel)$/.test(text) && this.is(ahead + 1, "is");
  }

  /** Whatever starts with names: a chain, the valuation, or worlds on their own. */
  private statement(names: Name[]): void {
    if (this.links(0)) {
      this.chain(names);
      return;
    }
    this.heading = undefined;
    if (this.take("is")) this.draft.hold({ atoms: names, worlds: this.list(), reversible: true });
    else if (this.take("forces")) this.draft.hold({ atoms: this.list(), worlds: names, reversible: false });
    else if (this.is(0, "in") && this.isKeyword(1)) {
      this.index += 2;
      this.draft.hold({ atoms: this.names("an atom"), worlds: names, reversible: false });
    } else if (this.take("at", "in")) {
      if (!this.is(0, "name", "open", "nothing")) throw this.expected("a world", EXAMPLE);
      this.draft.hold({ atoms: names, worlds: this.list(), reversible: false });
    } else if (this.is(0, ...SEPARATORS, "close", "end")) for (const world of names) this.draft.mention(world);
    else throw this.expected("<=, R or a colon", EXAMPLE);
  }

  /** `a <= b R c`, where each link may be several worlds: `a R b, c`. */
  private chain(start: Name[]): void {
    for (let from = start; this.links(0); ) {
      const { kind, text } = this.words[this.index++];
      const to = this.is(0, "open") ? this.names("a world") : this.continued([this.name("a world")], false);
      if (kind !== "arrow" && kind !== "arrows") {
        const relation = kind === "r" ? "r" : "leq";
        if (this.heading !== relation) this.heading = undefined;
        if (kind === "geq") this.relateAll(relation, to, from);
        else this.relateAll(relation, from, to);
      } else {
        if (!this.heading)
          this.source.note(`An arrow ${text === "⊃" ? "→" : text} was read as R. For the order write <=.`);
        this.relateAll(this.heading ?? "r", from, to);
        if (kind === "arrows") this.relateAll(this.heading ?? "r", to, from);
      }
      from = to;
    }
  }

  private relateAll(relation: Relation, from: readonly Name[], to: readonly Name[]): void {
    for (const lower of from) for (const upper of to) this.draft.relate(relation, lower, upper);
  }

  /** What follows a colon. It may be empty, and ends where the next statement starts. */
  private list(): Name[] {
    if (this.take("nothing")) return [];
    if (this.is(0, "open")) return this.names("a name");
    if (this.is(0, "newline") && this.is(1, "name") && !this.startsStatement(1)) this.index++;
    return this.is(0, "name") && !this.startsStatement(0) ? this.continued([this.name("a name")], true) : [];
  }

  /** Names in brackets, or the names with which a statement starts. */
  private names(what: string): Name[] {
    const opener = this.peek(0);
    if (!this.take("open")) {
      const names = [this.name(what)];
      while (this.is(0, "comma") && this.is(1, "name") && !this.isKeyword(1)) {
        this.index++;
        names.push(this.name(what));
      }
      return names;
    }
    const names: Name[] = [];
    while (!this.take("close")) {
      if (!this.take("comma", "newline", "nothing"))
        names.push(this.name(`${what} or a bracket to close “${opener.text}”`));
    }
    return names;
  }

  /** Adds the names that follow, up to the start of the next statement. */
  private continued(names: Name[], spacesSeparate: boolean): Name[] {
    for (;;) {
      const gap = this.is(0, "comma") ? 1 : 0;
      if ((gap === 0 && !spacesSeparate) || !this.is(gap, "name") || this.startsStatement(gap)) return names;
      this.index += gap;
      names.push(this.name("a name"));
    }
  }

  private startsStatement(ahead: number): boolean {
    return this.isKeyword(ahead) || this.links(ahead + 1) || this.is(ahead + 1, "is", "forces", "at", "in");
  }

  /** Whether a relation stands here between worlds, and not as the heading of `R = …` or `R(a, b)`. */
  private links(ahead: number): boolean {
    return this.is(ahead, ...LINKS) && !this.is(ahead + 1, "is") && this.peek(ahead + 1).text !== "(";
  }

  private name(what: string): Name {
    if (!this.is(0, "name")) throw this.expected(what, EXAMPLE);
    return this.words[this.index++];
  }

  private peek(ahead: number): Word {
    return this.words[Math.min(this.index + ahead, this.words.length - 1)];
  }

  private is(ahead: number, ...kinds: Kind[]): boolean {
    return kinds.includes(this.peek(ahead).kind);
  }

  private take(...kinds: Kind[]): boolean {
    const found = this.is(0, ...kinds);
    if (found) this.index++;
    return found;
  }

  private expected(what: string, advice: string): InputError {
    const word = this.peek(0);
    const ending = word.kind === "end" ? "the text ends" : "the line ends";
    const found = this.is(0, "end", "newline") ? ending : `found ${quoted(this.source, word)}`;
    const negative = /^[~¬!⊮⊭⊬∉]$|^\\(?:not|nVdash|notin)$/.test(word.text);
    return this.source.error(word, `Expected ${what}, but ${found}. ${negative ? ONLY_TRUTHS : advice}`);
  }
}
