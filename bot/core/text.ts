import type { Line, Span } from "./reply.js";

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
