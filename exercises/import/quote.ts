/**
 * YAML gives a meaning to the very characters that formulas are made of: `[]p` starts a list, `!p` is a tag, `~` is null,
 * and `p: a` inside a model is a mapping. People write them bare all the same, so such values are put in single quotes
 * before YAML sees them. No line is added or removed.
 */
import { FIELDS } from "../kinds/catalog.js";
import { fieldNamed } from "./entries.js";

const KEY = /^(\s*(?:-\s+)?)([\p{L}][\p{L} _-]{0,20}?)\s*:(?:\s+|(?=[^\s/])|$)/u;
/** Where people choose the names, as for axioms, a key may be 4 or K□. */
const ANY_KEY = /^(\s*(?:-\s+)?)([^\s"'[{#-][^:#]{0,40}?)\s*:(?:\s+|$)/u;
const DASH = /^(\s*-\s+)(?=\S)/;
const BLOCK = /^[|>][-+\d]{0,2}\s*(?:#.*)?$/;
const QUOTED = /^(?:'.*'\s*(?:#.*)?|".*"\s*(?:#[^\n"]*)?)$/s;

/** How to treat a key that is no field: its `value` is left to YAML, and all that is under a `table` is text. */
export type Keys = (name: string) => "value" | "table" | undefined;

export function quoteValues(text: string, keys: Keys = () => undefined): string {
  // Editors and word processors indent with tabs and no-break spaces, which YAML does not allow.
  const lines = text
    .split("\n")
    .map((line) => line.replace(/^[\s-]+/, (lead) => lead.replaceAll("\t", "  ").replace(/\s/g, " ")));
  for (let first = 0; first < lines.length; first++) {
    const [head = "", lead = "", name = ""] = KEY.exec(lines[first]) ?? [];
    const [field, role] = [fieldNamed(name), keys(name)];
    const start = lines[first].slice(head.length);
    const takesMap = field !== undefined && keepsShape(field);
    if (field ? takesMap && /^\{[^{}]*: /.test(start) : (head ? /^[[{]/ : /^\s*(?:-\s+)?\{/).test(start)) {
      if (role) lines[first] = `${lead}${name}: ${start}`;
      first = endOfBrackets(lines, first);
      continue;
    }
    if (!head) continue;
    const isBelow = start === "" || start.startsWith("#");
    const isList = field !== undefined && takesList(field);
    const last = endOfValue(lines, first, lead.length, isBelow && isList);
    const isTable = role === "table" || (takesMap && !lines.slice(first + 1, last + 1).some((line) => DASH.test(line)));
    if (isBelow && isTable) quoteTable(lines, first + 1, last);
    else if (isBelow && isList) quoteItems(lines, first + 1, last);
    else if (field && !isBelow) replace(lines, first, last, `${lead}${name}: `, head.length, isList);
    // YAML needs a space after a key's colon, and chat commands teach people to leave it out.
    else if (role && !isBelow) lines[first] = `${lead}${name}: ${start}`;
    if ((isBelow ? role === "table" || isList : field) || BLOCK.test(start)) first = last;
  }
  return lines.join("\n");
}

export function takesList(field: string): boolean {
  return FIELDS[field].list === true || field === "topics" || field === "compare";
}

/** Whether the field holds a list or a map as such. One that /course add takes too is read as typed text. */
export function keepsShape(field: string): boolean {
  return FIELDS[field]?.list === true && !FIELDS[field].option;
}

/** The last line of what is indented under a key. The dashes of a list may stand right under it. */
function endOfValue(lines: readonly string[], first: number, indent: number, withDashes = false): number {
  let last = first;
  for (let next = first + 1; next < lines.length; next++) {
    const own = lines[next].search(/\S/);
    if (own < 0) continue;
    if (own <= indent && !(withDashes && own === indent && DASH.test(lines[next]))) break;
    if (lines[next][own] !== "#") last = next;
  }
  return last;
}

/** The line on which the brackets that this one opens are closed, or this one if that is not soon. */
function endOfBrackets(lines: readonly string[], first: number): number {
  let depth = 0;
  for (const [ahead, line] of lines.slice(first, first + 50).entries()) {
    const bare = line.replace(/"[^"]*"|(?<!\w)'[^']*'|\s#.*/g, "");
    depth += bare.split(/[[{]/).length - bare.split(/[\]}]/).length;
    if (depth <= 0) return first + ahead;
  }
  return first;
}

/** Each item of a list is text, unless it has several keys. */
function quoteItems(lines: string[], first: number, end: number): void {
  for (let index = first; index <= end; index++) {
    const [dash] = DASH.exec(lines[index]) ?? [];
    if (!dash) continue;
    const last = Math.min(end, endOfValue(lines, index, dash.indexOf("-")));
    const isMap =
      last > index && ANY_KEY.test(lines[index]) && lines.slice(index + 1, last + 1).some((line) => ANY_KEY.test(line));
    if (isMap) quoteTable(lines, index, last);
    else if (!/^\{[^{}]*:/.test(lines[index].slice(dash.length))) replace(lines, index, last, dash, dash.length, false);
    index = last;
  }
}

/** Every value is text or a list of texts, whatever its key. */
function quoteTable(lines: string[], first: number, end: number): void {
  for (let index = first; index <= end; index++) {
    const [head, lead] = ANY_KEY.exec(lines[index]) ?? DASH.exec(lines[index]) ?? [];
    const start = lines[index].slice(head?.length);
    if (!head || start === "" || start.startsWith("#")) continue;
    if (start.startsWith("{")) index = endOfBrackets(lines, index);
    else {
      const last = Math.min(end, endOfValue(lines, index, head === lead ? lead.indexOf("-") : lead.length));
      replace(lines, index, last, head, head.length, true);
      index = last;
    }
  }
}

function replace(lines: string[], first: number, last: number, head: string, from: number, mayBeList: boolean): void {
  const value = [lines[first].slice(from), ...lines.slice(first + 1, last + 1)];
  lines.splice(first, value.length, ...`${head}${quoted(value, mayBeList)}`.split("\n"));
}

function quoted(lines: readonly string[], mayBeList: boolean): string {
  const whole = lines.join("\n");
  // A field that is indented too far is a mistake for YAML to report, not more of this value.
  const swallowsField = lines.slice(1).some((line) => fieldNamed(KEY.exec(line)?.[2] ?? ""));
  if ((BLOCK.test(lines[0]) && lines.length > 1) || swallowsField || QUOTED.test(whole)) return whole;
  if (mayBeList && /^\[\s*(?:\{|\n|$)/.test(whole)) return whole;
  const bare = lines.map((line) => line.replace(/(?:^|\s)#(?:\s.*|\p{L}{2}.*|$)/u, "").trimEnd()).join("\n");
  const items = mayBeList ? (itemsOf(whole.replace(/\]\s+#[^\n\]]*$/, "]").trimEnd()) ?? itemsOf(bare)) : undefined;
  if (items)
    return `[${items.map((item) => item.replace(/\S(?:.*\S)?/s, (core) => (QUOTED.test(core) ? core : single(core)))).join()}]`;
  // Among a list's items, ~ is the connective.
  return single(/^(?:null|Null|NULL)$/.test(bare) || (bare === "~" && !mayBeList) ? "" : bare);
}

/** `[IK, LIK]` and `[[]p, <>q]` are lists, where `[]p` and `[p | q] -> r` are formulas. */
function itemsOf(text: string): string[] | undefined {
  if (!/^\[\s*[^\]\s]/.test(text) || !text.endsWith("]")) return undefined;
  const items = [""];
  let depth = 0;
  for (const [token] of text.slice(1, -1).matchAll(/(?=["'])(?<=^\s*|,\s*)(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')|./gs)) {
    if (token === "," && depth === 0) items.push("");
    else items[items.length - 1] += token;
    if (token.length === 1) depth += Number("[(".includes(token)) - Number("])".includes(token));
    if (depth < 0) return undefined;
  }
  return items;
}

function single(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** As in \Box or \to, rather than one of the escapes that a program writing YAML would use. */
export function hasBareBackslash(text: string): boolean {
  return text
    .replace(
      /\\(?:[\\"\n]|u[\da-fA-F]{4}|x[\da-fA-F]{2}|U[\da-fA-F]{8}|n(?!(?:e[gq]?|ot(?:in)?|[vV][dD]ash|leq?)\b|eg|ot))/g,
      "",
    )
    .replace(/^\s*\\ /gm, "")
    .includes("\\");
}
