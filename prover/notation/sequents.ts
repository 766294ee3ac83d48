/**
 * Lexemes as a bi-nested sequent. The paper's ⇒ is also an implication and its [ ] also group, so each level of brackets
 * is surveyed before it is read.
 */
import { call, type Deep, run } from "../base/deep.js";
import type { Block } from "../syntax/sequent.js";
import { expectedCloser, expectedFormula, quoted } from "./advice.js";
import type { Kind } from "./atoms.js";
import { closerOf, type Input, isAngle, type Range, readFormula, refuseDeep, type Written } from "./grammar.js";
import type { Lexeme } from "./lex.js";
import type { Nested } from "./print.js";

const BRACKETS = "[A ⇒ B] was read as";

export class SequentReader {
  /** For each opening bracket, the index of the one that closes it, or the number of lexemes if none does. */
  private readonly partners = new Map<number, number>();
  private readonly lexemes: readonly Lexeme[];
  /** Whether something in the text makes sense only in a sequent. */
  private readonly certain: boolean;

  constructor(private readonly input: Input) {
    const { lexemes } = input;
    this.lexemes = lexemes;
    const open: number[] = [];
    for (const [index, lexeme] of lexemes.entries()) {
      if (lexeme.kind === "open") refuseDeep(input, open.push(index), lexeme);
      const opener = lexemes[open.at(-1) ?? -1];
      // A > that closes no < is a slip for ->, and is left for the grammar to explain.
      if (lexeme.kind !== "close" || !opener || (isAngle(lexeme) && !isAngle(opener))) continue;
      this.partners.set(open.pop() ?? -1, index);
    }
    for (const index of open) this.partners.set(index, lexemes.length);
    this.certain = lexemes.some(
      ({ kind }, index) =>
        kind === "comma" ||
        kind === "turnstile" ||
        (kind === "arrow" && this.lacksASide(index)) ||
        this.opensAngle(index),
    );
  }

  /** The whole text, as a sequent if it has a turnstile. With `eager`, an arrow that can be a turnstile is one. */
  read(eager: boolean): Written | Nested<Written> {
    const whole = this.unbracketed();
    const turnstile = this.topTurnstile(whole, eager);
    return turnstile === undefined ? readFormula(this.input, whole) : run(this.sequent(whole, turnstile));
  }

  /** Without LaTeX's `\[ \]`, `\( \)` and `{ }` around everything. */
  private unbracketed(): Range {
    let from = 0;
    let to = this.lexemes.length;
    while (to - from > 2 && this.partners.get(from) === to - 1) {
      const { text } = this.lexemes[from];
      if (!/^[\\{]/.test(text) || this.lexemes[to - 1].text !== closerOf(this.lexemes[from])) break;
      from++;
      to--;
      while (/^[.,;]$/.test(this.lexemes[to - 1].text) && to - from > 1) to--;
    }
    return { from, to };
  }

  private topTurnstile(whole: Range, eager: boolean): number | undefined {
    const { source } = this.input;
    const [arrow, second] = this.find("arrow", whole);
    if (this.certain) {
      const turnstile = this.turnstileIn(whole);
      const bare = this.find("comma", whole).length === 0;
      if (turnstile === whole.to - 1 && this.lexemes[turnstile].text === "=>" && bare) {
        source.note("Nothing follows =>, so it was read as a sequent with an empty right side, which means ⊥.");
      }
      return turnstile;
    }
    if (arrow === undefined || second !== undefined) return undefined;
    if (eager) return arrow;
    const hasIff = this.find("iff", whole).length > 0;
    const isTurnstile = this.lexemes[arrow].text === "⇒" && !hasIff;
    const typed = quoted(source, this.lexemes[arrow]);
    const blockFollows = !isTurnstile && this.bracketedArrow({ from: arrow + 1, to: whole.to }) !== undefined;
    if (hasIff || blockFollows || this.find("imp", { from: whole.from, to: arrow }).length > 0) {
      source.note(
        isTurnstile
          ? `${typed} was read as the arrow of a sequent. For “implies” write ->.`
          : `${typed} was read as “implies”. For the arrow of a sequent write |-.`,
      );
    }
    return isTurnstile ? arrow : undefined;
  }

  /** The turnstile of something that has to be a sequent. */
  private turnstileIn(range: Range): number | undefined {
    const [turnstile] = this.find("turnstile", range);
    if (turnstile !== undefined) return turnstile;
    const arrows = this.find("arrow", range);
    if (arrows.length < 2) return arrows[0];
    const bare = arrows.find((index) => this.lacksASide(index));
    if (bare !== undefined) return bare;
    throw this.input.source.error(
      this.lexemes[arrows[1]],
      "Expected one sequent arrow, but either of two could be it. Write |- for the sequent's, and -> for “implies”.",
    );
  }

  private *sequent(range: Range, turnstile: number): Deep<Nested<Written>> {
    const left = this.items({ from: range.from, to: turnstile }).map((item) => readFormula(this.input, item));
    const right: Written[] = [];
    const blocks: Nested<Written>["blocks"][number][] = [];
    for (const item of this.items({ from: turnstile + 1, to: range.to })) {
      const kind = this.blockKind(item, this.lexemes[turnstile]);
      if (!kind) right.push(readFormula(this.input, item));
      else blocks.push({ kind, ...(yield* call(this.block(item))) });
    }
    return { left, right, blocks };
  }

  private *block({ from, to }: Range): Deep<Nested<Written>> {
    const { source } = this.input;
    const opener = this.lexemes[from];
    const end = this.partners.get(from) ?? to;
    const inside = { from: from + 1, to: end };
    const turnstile = this.turnstileIn(inside);
    if (turnstile === undefined) {
      throw source.error(opener, "Expected a sequent in this block, as in ⟨p ⇒ q⟩. Add its ⇒, or group with ( ).");
    }
    const inner = yield* call(this.sequent(inside, turnstile));
    const closer = this.lexemes.at(end);
    if (!closer || (isAngle(opener) ? !isAngle(closer) : closer.text !== "]")) {
      throw expectedCloser(source, opener, closerOf(opener), closer, this.lexemes[end - 1]);
    }
    if (end + 1 < to) {
      throw source.error(this.lexemes[end + 1], "Expected a comma after this block. No connective applies to a block.");
    }
    return inner;
  }

  /** Whether an item on the right of `turnstile` is a block, and which kind. */
  private blockKind(item: Range, turnstile: Lexeme): Block["kind"] | undefined {
    if (item.from === item.to) return undefined;
    if (this.opensAngle(item.from)) return "imp";
    if (this.lexemes[item.from].text !== "[") return undefined;
    const inside = { from: item.from + 1, to: this.partners.get(item.from) ?? item.to };
    if (this.find("turnstile", inside).length + this.find("comma", inside).length > 0) return "modal";
    if (this.find("arrow", inside).some((index) => this.lacksASide(index) || this.opensAngle(index + 1)))
      return "modal";
    const arrow = this.bracketedArrow(item);
    if (!arrow) return undefined;
    const isBlock = turnstile.kind === "arrow" || arrow.text === "⇒";
    if (!isBlock) this.input.source.note(`${BRACKETS} an implication. For a block write [A |- B].`);
    else if (!this.certain || turnstile.kind !== "arrow") {
      this.input.source.note(`${BRACKETS} a modal block. For an implication write (A -> B).`);
    }
    return isBlock ? "modal" : undefined;
  }

  /** The arrow of `[A ⇒ B]`, which may be a block or an implication. */
  private bracketedArrow({ from, to }: Range): Lexeme | undefined {
    if (this.lexemes[from]?.text !== "[" || (this.partners.get(from) ?? 0) < to - 1) return undefined;
    const arrows = this.find("arrow", { from: from + 1, to });
    return arrows.length === 1 ? this.lexemes[arrows[0]] : undefined;
  }

  /** The parts between the commas of one side. A side that is blank or ∅ has none. */
  private items({ from, to }: Range): Range[] {
    if (from === to || (from + 1 === to && /^[∅·]$/.test(this.lexemes[from].text))) return [];
    const ends = [...this.find("comma", { from, to }), to];
    const items = ends.map((end, index) => ({ from: index === 0 ? from : ends[index - 1] + 1, to: end }));
    const empty = items.find((item) => item.from === item.to);
    if (empty) throw expectedFormula(this.input.source, this.lexemes[empty.to], this.lexemes[empty.to - 1]);
    return items;
  }

  /** The indices of the lexemes of this kind that no bracket within the range encloses. */
  private find(kind: Kind, { from, to }: Range): number[] {
    const found: number[] = [];
    for (let index = from; index < to; index++) {
      const here = this.lexemes[index].kind;
      if (here === kind) found.push(index);
      else if (here === "open") index = this.partners.get(index) ?? to;
    }
    return found;
  }

  private opensAngle(index: number): boolean {
    return this.lexemes[index]?.kind === "open" && isAngle(this.lexemes[index]);
  }

  private lacksASide(arrow: number): boolean {
    const [before, after] = [this.lexemes[arrow - 1], this.lexemes[arrow + 1]];
    return (
      !before || !after || before.kind === "open" || after.kind === "close" || [before.text, after.text].includes("∅")
    );
  }
}
