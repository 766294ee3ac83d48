import type { Span } from "../../core/reply.js";
import { joined, type Markup, marked, withoutBackticks, withoutPings } from "../shared/fit.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const CHARACTERS: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };

/** Slack may or may not have escaped what a user typed. One pass reads both alike, and never decodes twice. */
export function decoded(text: string): string {
  return text.replace(/&(amp|lt|gt);/g, (entity) => CHARACTERS[entity]);
}

function escaped(text: string): string {
  return withoutPings(withoutBackticks(text)).replace(/[&<>]/g, (character) => ENTITIES[character]);
}

/** Styling marks, emoji names and links. Slack has no escape for them, but leaves them alone in a code span. */
const MARKUP = /[*_~]|:[\w+-]*[a-z][\w+-]*:|:\/\//i;

function plain(text: string): string {
  return escaped(text).replace(/\S+/g, (word) => (MARKUP.test(word) ? `\`${word}\`` : word));
}

function written(span: Span): string {
  if (typeof span === "string") return plain(span);
  if ("code" in span) return marked(escaped(span.code).replace(/\s/g, " "), "`");
  return MARKUP.test(span.strong) ? plain(span.strong) : marked(escaped(span.strong).replace(/\s/g, " "), "*");
}

export const markup: Markup = {
  // A mark counts only at the edge of a word, so a hair space parts it from a letter or another mark.
  spans: (spans) =>
    joined(spans)
      .map(written)
      .reduce((line, next) => {
        const touching = /^([`*][`*\p{L}\p{N}]|[\p{L}\p{N}][`*])/u.test(line.slice(-1) + next.slice(0, 1));
        return line + (touching ? "\u200A" : "") + next;
      }, ""),
  pre: (text) => `\`\`\`\n${escaped(text)}\n\`\`\``,
};
