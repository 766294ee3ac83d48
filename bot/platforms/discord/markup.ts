import type { Span } from "../../core/reply.js";
import { joined, type Markup, marked, withoutBackticks, withoutPings } from "../shared/fit.js";

/** The library's `escapeMarkdown` leaves links, mentions, quotes, headings and lists alone, so this does it all. */
function escaped(text: string): string {
  return withoutPings(text)
    .replace(/[\\*_~|`[\]<]|:(?=\/\/|[\w+-]*[a-z][\w+-]*:)/gi, "\\$&")
    .replace(/^([ \t]*)([>#+-])/gm, "$1\\$2")
    .replace(/^([ \t]*\d+)\.(?=\s|$)/gm, "$1\\.");
}

function written(span: Span): string {
  if (typeof span === "string") return escaped(span);
  if ("strong" in span) return marked(escaped(span.strong), "**");
  return marked(withoutPings(withoutBackticks(span.code)).replace(/\s/g, " "), "`");
}

export const markup: Markup = {
  // Two marks in a row would run together as one longer mark.
  spans: (spans) =>
    joined(spans)
      .map(written)
      .reduce((line, next) => {
        const runTogether = /^[`*]/.test(next) && line.endsWith(next[0]);
        return line + (runTogether ? "\u200B" : "") + next;
      }, ""),
  pre: (text) => `\`\`\`\n${withoutPings(withoutBackticks(text))}\n\`\`\``,
};
