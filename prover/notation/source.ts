/** Typed or pasted text, cleaned in one pass, that remembers where each character came from. */
import { InputError } from "../base/errors.js";
import { excerpt } from "./excerpt.js";
import { FONT_COMMANDS, SPELLINGS } from "./spellings.js";

/** A stretch of the cleaned text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** LaTeX and HTML that only arrange text. */
const LAYOUT = [
  String.raw`\\begin\{(?:alignat\*?|alignedat|array|tabular)\}\{[^{}]{0,30}\}`,
  String.raw`\\begin\{(?:enumerate|itemize)\}\[[^\]]{0,60}\]`,
  String.raw`\\(?:begin|end|label|tag|[hv]space|phantom)\*?\{(?:[^{}]|\{[^{}]{0,30}\}){0,60}\}`,
  String.raw`\\(?:question|(?:sub)?part)(?![A-Za-z])(?:\[\d+\])?`,
  String.raw`\\(?:left|right)\.|\\[,;:! ]|<\/?(?:math|code)>`,
].join("|");

const ODDITY = new RegExp(
  [
    "(?<fence>```(?:latex|tex|text|txt|math|plaintext|json|yaml)(?=[ \\t]*\\r?\\n))",
    String.raw`\\(?:${FONT_COMMANDS.replaceAll(" ", "|")}) ?\{ *(?<styled>[A-Za-z0-9]+) *\}(?=(?<suffix>[_'^\d])?)`,
    String.raw`\\item(?![A-Za-z])(?: ?\[\(?(?<item>[\w' ]{1,12})[).:]{0,2}\]|\[\$?(?:\\\w+|-)\$?\])?`,
    String.raw`(?<row>\\\\(?:\[[\d.]{1,5}[a-z]{2}\]|(?=[\s\d&]|\\(?:end|hline)|$)))`,
    `(?<blank>${LAYOUT})`,
    String.raw`(?<denied>\\(?:Proves|Entails)\/(?!\\)|\\not ?\\(?:[vV]dash|vDash|models|in)(?![a-z])|[⊢⊨⊩∈] ?\u0338|\u0338 ?[⊢⊨⊩∈]|\|\|?(?:\/[-=]|≠))`,
    String.raw`(?<box>#box(?:\(\w+\))? ?:|\[\.\]|\{\$(?:box|necessary)\} ?@)`,
    String.raw`(?<dia>#dia(?:\(\w+\))? ?:|<\.>|\{\$(?:dia|possible)\} ?@)`,
    String.raw`\\<(?<isabelle>[A-Za-z]{2,20})>`,
    String.raw`&#(?<code>\d{2,5}|x[\da-fA-F]{2,4});`,
    String.raw`_\{(?<subscript>[\w, ]+)\}`,
    String.raw`\^\{(?<primes>(?:\\prime ?|'){1,9})\}|\^(?<prime>\\prime)`,
    String.raw`(?<power>\^\{[1-9]\d?\}|\^[1-9]\d?(?!\d)|[¹²³⁴-⁹][⁰¹²³⁴-⁹]?)`,
    // The backslash of p/\q starts no command, and the slash of p\/\Box q starts no wedge.
    String.raw`/\\|\\/`,
    String.raw`\\?(?<command>\\[A-Za-z]+)`,
    String.raw`\\(?<escaped>[{}&_|~*#<>-])`,
    ":[a-z_]{8,40}:|&[a-zA-Z]{2,7};|:\\|-:|[^\\0-~]",
  ].join("|"),
  "gu",
);

/** With the frame that makes a digit into an emoji. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}|\u20e3/u;

/** Some single characters stand for whole phrases, which would multiply the length of the text. */
const LONGEST_PLAIN = 3;

function replacement(match: RegExpExecArray): string {
  const [typed] = match;
  const known = SPELLINGS.get(typed);
  if (known !== undefined) return known;
  const { fence, styled, suffix, blank, subscript, primes, prime, command, escaped } = match.groups ?? {};
  const { item, row, denied, box, dia, isabelle, code } = match.groups ?? {};
  if (typed.startsWith("\\item") && !command) return item ? `\n(${item}) ` : "\n";
  if (row) return "\n";
  if (denied) return /\\in|∈/.test(denied) ? "∉" : "⊮";
  if (box ?? dia) return box ? "□" : "◇";
  if (isabelle) return SPELLINGS.get(`\\${isabelle}`) ?? SPELLINGS.get(`&${isabelle};`) ?? typed;
  if (code) return plainForm(String.fromCodePoint(Number(code.replace("x", "0x"))));
  if (fence) return "```";
  if (styled) return suffix === undefined ? ` ${styled} ` : ` ${styled}`;
  if (blank) return " ";
  if (subscript) return `_${subscript.replaceAll(" ", "").replaceAll(",", "_")}${namesLogic(match) ? " " : ""}`;
  if (primes ?? prime) return (primes ?? prime).replace(/\\prime ?/g, "'");
  if (command) return SPELLINGS.get(command) ?? typed;
  if (escaped) return escaped;
  if (match.groups?.power) return typed.normalize("NFKC");
  return plainForm(typed);
}

/** Powers may lengthen a text by this much, and past that are left as they are. */
const MOST_REPEATS = 20_000;

/** What the power in □³p or `\Box^3 p` adds to the text before it: □□. */
function repeats(before: string, power: string): string | undefined {
  const symbol = /(?:[□◇¬]|\[\]|<>)(?= ?$)/.exec(before)?.[0];
  return symbol && `${symbol.repeat(Number(power.normalize("NFKC").replace(/\D/g, "")) - 1)} `;
}

/** The subscript of `\vdash_{K}p` ends at its brace. */
function namesLogic({ index, input }: RegExpExecArray): boolean {
  return /(?:dash|models|[-=⊢⊨⊩])$/i.test(input.slice(Math.max(0, index - 6), index));
}

function plainForm(typed: string): string {
  if (INVISIBLE.test(typed)) return "";
  const plain = typed.normalize("NFKC");
  return SPELLINGS.get(plain) ?? (plain.length > LONGEST_PLAIN ? typed : plain);
}

const MOST_NOTES = 5;

export class Source {
  /** With look-alikes, LaTeX commands and emoji replaced by plain symbols, and invisible characters dropped. */
  text: string;
  /** Where each replacement that shifts the text lies in it, and what it replaced in the original. In order. */
  private readonly changes: { readonly clean: Span; readonly typed: Span }[] = [];
  private readonly noted = new Set<string>();

  constructor(readonly original: string) {
    let text = "";
    let copied = 0;
    let lastClean = "";
    // `matchAll` copies its pattern, which takes longer than reading a plain formula.
    for (const match of original.search(ODDITY) < 0 ? [] : original.matchAll(ODDITY)) {
      const power = text.length - copied < MOST_REPEATS && match.groups?.power;
      const before = power ? lastClean + original.slice(Math.max(copied, match.index - 3), match.index) : "";
      const clean = (power && repeats(before, power)) || replacement(match);
      if (clean === match[0]) continue;
      lastClean = clean;
      text += original.slice(copied, match.index);
      copied = match.index + match[0].length;
      const start = text.length;
      text += clean;
      if (clean.length === 1 && match[0].length === 1) continue;
      this.changes.push({ clean: { start, end: text.length }, typed: { start: match.index, end: copied } });
    }
    this.text = text + original.slice(copied);
  }

  /** What a reader chose where the text had two likely readings. */
  get notes(): string[] {
    return [...this.noted];
  }

  forgetNotes(): void {
    this.noted.clear();
  }

  note(text: string): void {
    if (this.noted.size < MOST_NOTES) this.noted.add(text);
  }

  /** Puts other text of at most the same length, or else spaces, in the place of a stretch. */
  overwrite({ start, end }: Span, text = ""): void {
    this.text = this.text.slice(0, start) + text.padEnd(end - start) + this.text.slice(end);
  }

  /** A stretch as its author typed it. */
  typed(span: Span): string {
    const { start, end } = this.origin(span);
    return this.original.slice(start, end);
  }

  /** An error with a caret under the start of the span. */
  error(span: Span, message: string): InputError {
    return new InputError(message, excerpt(this.original, this.origin(span).start));
  }

  private origin({ start, end }: Span): Span {
    if (start < end) return { start: this.originOf(start).start, end: this.originOf(end - 1).end };
    const place = start === 0 ? 0 : this.originOf(start - 1).end;
    return { start: place, end: place };
  }

  private originOf(index: number): Span {
    let low = 0;
    let high = this.changes.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.changes[middle].clean.start <= index) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return { start: index, end: index + 1 };
    const { clean, typed } = this.changes[low - 1];
    if (index < clean.end) return typed;
    const start = typed.end + index - clean.end;
    return { start, end: start + 1 };
  }
}

/** Refuses text of more than `most` characters before any work is done on it. */
export function refuseLong(text: string, most: number, what: string): void {
  if (text.length <= most || (text.length <= 2 * most && [...text].length <= most)) return;
  throw new InputError(`That ${what} is too long: the limit is ${most.toLocaleString("en")} characters. Shorten it.`);
}
