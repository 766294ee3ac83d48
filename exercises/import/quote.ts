/**
 * YAML gives a meaning to the very characters that formulas are made of: `[]p` starts a list, `!p` is a tag, `~` is null,
 * `p: a` inside a model is a mapping, and "\to" in double quotes holds a tab. People write them bare all the same, so the
 * value of each known field is put in single quotes before YAML sees it. No line is added or removed.
 */
import type { Field } from "../core/fields.js";
import { fieldNamed } from "./entries.js";

const KEY = /^(\s*(?:-\s+)?)([\p{L}][\p{L} _-]{0,20}?)\s*:(?:\s+|(?=[^\s/]))(?=\S)/u;
const NOTATION: readonly Field[] = ["formula", "part", "answer", "model", "without"];

export function quoteValues(text: string): string {
  // Editors and word processors indent with tabs and no-break spaces, which YAML does not allow.
  const lines = text
    .split("\n")
    .map((line) => line.replace(/^[\s-]+/, (lead) => lead.replaceAll("\t", "  ").replace(/\s/g, " ")));
  for (let first = 0; first < lines.length; first++) {
    const [head, lead, name] = KEY.exec(lines[first]) ?? [];
    if (!head) continue;
    let last = first;
    for (let next = first + 1; next < lines.length; next++) {
      const indent = lines[next].search(/\S/);
      if (indent >= 0 && indent <= lead.length) break;
      if (indent >= 0 && lines[next][indent] !== "#") last = next;
    }
    const field = fieldNamed(name);
    const value = [lines[first].slice(head.length), ...lines.slice(first + 1, last + 1)];
    if (field && !value[0].startsWith("#")) {
      lines.splice(first, value.length, ...`${lead}${name}: ${quoted(field, value)}`.split("\n"));
    }
    if (field || /^[|>]/.test(value[0])) first = last;
  }
  return lines.join("\n");
}

function quoted(field: Field, lines: readonly string[]): string {
  const whole = lines.join("\n");
  const single = (text: string): string => `'${text.replaceAll("'", "''")}'`;
  const isBlock = /^[|>][-+\d]{0,2}\s*(?:#.*)?$/.test(lines[0]) && lines.length > 1;
  // A field that is indented too far is a mistake for YAML to report, not more of this value.
  const swallowsField = lines.slice(1).some((line) => fieldNamed(KEY.exec(line)?.[2] ?? ""));
  if (isBlock || swallowsField || /^'.*'\s*(?:#.*)?$/s.test(whole) || isList(field, whole)) return whole;
  const [, inner] = /^"(.*)"\s*(?:#[^\n"]*)?$/s.exec(whole) ?? [];
  if (inner !== undefined) return NOTATION.includes(field) && hasBareBackslash(inner) ? single(inner) : whole;
  const bare = lines.map((line) => line.replace(/(?:^|\s)#(?:\s.*|\p{L}{2}.*|$)/u, "").trimEnd()).join("\n");
  return single(/^(?:~|null|Null|NULL)$/.test(bare) && (field !== "without" || bare !== "~") ? "" : bare);
}

/** `[IK, LIK]` is a list, where `[]p` and `[p | q] -> r` are formulas. */
function isList(field: Field, text: string): boolean {
  if (field === "answer") return /^\[\s*["']?\w+["']?(?:\s*,\s*["']?\w+["']?)*\s*\]\s*(?:#.*)?$/.test(text);
  return field === "topics" || field === "compare"
    ? text.startsWith("[")
    : field === "without" && /^\[\s*[^\]\s]/.test(text);
}

/** As in \Box or /\, rather than one of the escapes that a program writing YAML would use. */
function hasBareBackslash(text: string): boolean {
  return text
    .replace(/\\(?:[\\"\n]|u[\da-fA-F]{4}|x[\da-fA-F]{2}|U[\da-fA-F]{8}|n(?!eg|ot))/g, "")
    .replace(/^\s*\\ /gm, "")
    .includes("\\");
}
