import type { Attachment, Line, Span } from "./reply.js";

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

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], word: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}`;
}

/** "1 world", "2 worlds". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A user's text in quotation marks, cut short enough to repeat in a message. */
export function quoted(text: string): string {
  const letters = [...text.slice(0, 100).replace(/\s+/g, " ")];
  return `“${letters.slice(0, 40).join("")}${letters.length > 40 ? "…" : ""}”`;
}

export function textFile(name: string, text: string): Attachment {
  return { name, data: new TextEncoder().encode(text.endsWith("\n") ? text : `${text}\n`) };
}
