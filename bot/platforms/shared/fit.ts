/** Fits a reply to a platform's limits. What has no room in the message is attached, so nothing is lost. */
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import type { Attachment, Line, Outgoing, Span } from "../../core/reply.js";
import { plainText } from "../../core/text.js";

/** How a platform writes text so that it shows as given. */
export interface Markup {
  spans(spans: readonly Span[]): string;
  pre(text: string): string;
}

export interface MessageLimits {
  /** The characters in one piece of text, and the number of pieces. */
  readonly characters: number;
  readonly pieces: number;
  readonly fileBytes: number;
}

export interface Upload extends Attachment {
  /** Pictures have alt text. */
  readonly alt?: string;
  /** All that a picture shows, as plain text. */
  readonly text?: string;
}

export interface Fitted {
  /** Each is whole markup: no cut falls inside a span. */
  readonly pieces: readonly string[];
  readonly uploads: readonly Upload[];
}

const OVERFLOW_NAME = "reply.txt";
const OVERFLOW_NOTE = `… The whole text is in ${OVERFLOW_NAME}.`;
/** In a shortened reply no line is longer, so that a huge formula cannot crowd out the verdict below it. */
const SHORT_LINE = 400;
/** No message has room for a longer line, however it is broken. */
const LONGEST_BROKEN = 10_000;
const PHRASE = /.{0,200}\s|.{1,200}/gsu;

export function fit(reply: Outgoing, markup: Markup, limits: MessageLimits): Fitted {
  const pictures = (reply.pictures ?? []).map(({ png, ...about }) => ({ ...about, data: png }));
  const packed = [...pictures, ...(reply.files ?? []).map(asUpload)].map((file) => compressed(file, limits.fileBytes));
  const uploads = packed.filter(({ data }) => data.length > 0 && data.length <= limits.fileBytes);
  const notes = packed
    .filter((file) => !uploads.includes(file))
    .map(({ name, data }) =>
      data.length === 0 ? `${name} is empty.` : `${name} is too large to send here. The command line can make it.`,
    );
  const lines = [...notes, ...reply.text];
  const written = (line: Line): string => inMarkup(line, markup);
  const fits = (line: Line): boolean => written(line).length <= limits.characters;
  const whole = pack(
    lines.flatMap((line) => (fits(line) ? [line] : broken(line, fits))).map(written),
    limits.characters,
  );
  if (whole.length <= limits.pieces && whole.every(({ length }) => length <= limits.characters)) {
    return { pieces: whole, uploads };
  }
  const note = written(OVERFLOW_NOTE);
  const size = limits.characters - note.length - 1;
  const short = lines.map((line) => written(shortened(line))).filter(({ length }) => length <= size);
  const pieces = pack(short, size).slice(0, limits.pieces);
  pieces.push([pieces.pop(), note].join("\n").trimStart());
  const overflow = { name: OVERFLOW_NAME, data: Buffer.from(`${plainText(lines)}\n`) };
  return { pieces, uploads: [...uploads, compressed(overflow, limits.fileBytes)] };
}

/** A student's file is named after its content, so that it is known again in the message that a reply replaces. */
function asUpload(file: Attachment): Upload {
  const digest = file.confidential && createHash("sha256").update(file.data).digest("hex").slice(0, 8);
  const name = digest ? file.name.replace(/(\.\w+)?$/, `-${digest}$1`) : file.name;
  return { ...file, name, alt: /\.(jpe?g|png|webp)$/.test(name) ? file.description : undefined };
}

/** A long line in several that fit. Prose breaks between words and fixed-width text between lines. Code stays whole. */
function broken(line: Line, fits: (line: Line) => boolean): Line[] {
  if (plainText([line]).length > LONGEST_BROKEN) return [line];
  if (isPre(line)) {
    const block = (rows: readonly string[]): Line => ({ pre: rows.join("\n") });
    return grouped(line.pre.split("\n"), (rows) => fits(block(rows))).map(block);
  }
  const phrases = [line]
    .flat()
    .flatMap((span): Span[] => (typeof span === "string" ? (span.match(PHRASE) ?? []) : [span]));
  return grouped(phrases, fits);
}

export function inMarkup(line: Line, markup: Markup): string {
  return isPre(line) ? markup.pre(line.pre) : markup.spans([line].flat());
}

/** At most `length` characters, never ending in half of one. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** For text that the user will send back, where a cut would pass unnoticed. */
export function ifFits(text: string | undefined, length: number): string | undefined {
  return text && text.length <= length ? text : undefined;
}

/** A label for a control: on one line, and never empty, which both platforms refuse. */
export function label(text: string, length: number): string {
  return clip(text.replace(/\s+/g, " ").trim(), length) || "…";
}

/** A backtick would end a code span, and neither platform can escape one there. This letter looks the same. */
export function withoutBackticks(text: string): string {
  return text.replaceAll("`", "\u02CB");
}

/** Breaks up the words that call a whole channel, on top of each platform's own switch against pings. */
export function withoutPings(text: string): string {
  return text.replace(/@(?=everyone|here|channel)/gi, "@\u200B");
}

/** Puts marks around text, and its outer spaces outside them, where both platforms need them. */
export function marked(text: string, mark: string): string {
  const inner = text.trim();
  return inner ? text.replace(inner, () => `${mark}${inner}${mark}`) : text;
}

/** With neighbouring plain spans joined, so that markup split between two of them is seen. */
export function joined(spans: readonly Span[]): Span[] {
  const runs = grouped(spans, (run) => run.every((span) => typeof span === "string"));
  return runs.map((run) => (run.length > 1 ? run.join("") : run[0]));
}

/** Consecutive groups, each as long as `fits` allows and none empty. */
export function grouped<T>(items: readonly T[], fits: (group: readonly T[]) => boolean): T[][] {
  const groups: T[][] = [];
  for (const item of items) {
    const last = groups.at(-1);
    if (last && fits([...last, item])) last.push(item);
    else groups.push([item]);
  }
  return groups;
}

export function pack(lines: readonly string[], size: number): string[] {
  return grouped(lines, (group) => group.reduce((sum, { length }) => sum + length + 1, -1) <= size)
    .map((group) => group.join("\n").replace(/^\n+|\n+$/g, ""))
    .filter((piece) => piece.trim() !== "");
}

export function isPre(line: Line): line is { readonly pre: string } {
  return typeof line === "object" && "pre" in line;
}

export function shortened(line: Line, length = SHORT_LINE): Line {
  if (isPre(line)) return { pre: clip(line.pre, 2 * length) };
  let left = length;
  return [line].flat().flatMap((span): Span[] => {
    if (left <= 0) return [];
    const whole = plainText([span]);
    const text = clip(whole, left);
    left -= whole.length;
    if (typeof span === "string") return [text];
    return ["code" in span ? { code: text } : { strong: text }];
  });
}

function compressed(file: Upload, limit: number): Upload {
  return file.data.length <= limit
    ? file
    : { name: `${file.name}.gz`, confidential: file.confidential, data: gzipSync(file.data, { level: 1 }) };
}
