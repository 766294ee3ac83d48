import { clip } from "../../prover/notation/print.js";
import type { Attachment, Line, Span } from "./reply.js";

export { counted, listed } from "../../render/text/words.js";

/** Lines with no styling at all, for a terminal or a file. */
export function plainText(lines: readonly Line[]): string {
  return lines.map(plainLine).join("\n");
}

function plainLine(line: Line): string {
  if (typeof line === "object" && "pre" in line) return line.pre;
  return [line].flat().map(plainSpan).join("");
}

function plainSpan(span: Span): string {
  if (typeof span === "string") return span;
  return "code" in span ? span.code : span.strong;
}

/** A user's text in quotation marks, cut short enough to repeat in a message. */
export function quoted(text: string): string {
  return `“${clip(text, 40).replace(/\s+/g, " ")}”`;
}

export function textFile(name: string, text: string): Attachment {
  return { name, data: new TextEncoder().encode(text.endsWith("\n") ? text : `${text}\n`) };
}
