/** Answers that pick some of a few names: "IK and LIK", "all but FIK", "FC yes, DC no, BC yes", "{w0, w2}", "none". */

import { InputError } from "../../../prover/base/errors.js";
import { conditionOf, NAMED_CONDITIONS } from "../../../prover/logics/conditions.js";
import { CUBE_AXIOMS, isListed, isLogic, logicNamed } from "../../../prover/logics/logics.js";
import { LOGIC_WORD, logicIn } from "../../../prover/notation/logic.js";
import { clip } from "../../../prover/notation/print.js";
import { listed } from "../../../render/text/words.js";
import { fieldText, fieldValue, squeezed } from "../../core/fields.js";
import type { AnswerForm } from "../kind.js";

const words = (text: string): string[] => text.split(" ");
const WORDS = {
  yes: words("valid yes true only just holds hold meets met satisfies satisfied forces force forced provable ✓ ✔ ✅"),
  no: words(
    "not invalid no false fails fail breaks broken violates unprovable isnt doesnt dont except without ✗ ✘ ❌ ¬ ~ !",
  ),
  none: words("none nothing nowhere neither empty emptyset ∅"),
  all: words("all every everywhere"),
  but: words("but"),
  stop: words(", ; \n"),
  idle: words(
    "and nor or both in at of the it its is are does do them these three logic logics world worlds condition conditions " +
      "formula model frame set answer i think also too confluence confluent",
  ),
};
type Role = keyof typeof WORDS;
type Token = { readonly role: Role } | { readonly role: "name"; readonly name: string };

const ROLES = new Map(Object.entries(WORDS).flatMap(([role, all]) => all.map((word) => [word, role as Role] as const)));

/** A condition goes by the telling word of each of its names, and by its axiom's letter. */
const CONDITION_WORDS = new Map<string, string>([
  ...NAMED_CONDITIONS.flatMap((condition) => {
    const { noun, adjective } = conditionOf(condition);
    return words(`${noun} ${adjective}`.toLowerCase()).map((word) => [word, condition] as const);
  }).filter(([word]) => !ROLES.has(word)),
  ...CUBE_AXIOMS.map(([letter, condition]) => [letter.toLowerCase(), condition] as const),
]);

/** The one name that a word can mean. w₁, W_1 and 1 all mean w1. */
export function nameFor(word: string, names: readonly string[]): string | undefined {
  if (names.includes(word)) return word;
  const plain = (text: string): string => text.toLowerCase().replaceAll("_", "");
  const others = ROLES.has(plain(word)) ? [] : [CONDITION_WORDS.get(plain(word)), logicNamed(word)];
  const numbered = /^\d/.test(word) ? `w${word}` : undefined;
  const like = names.filter((name) => [plain(word), numbered].includes(plain(name)) || others.includes(name));
  return like.length === 1 ? like[0] : undefined;
}

/** Words, marks and separators, with what only decorates them left out. */
export function wordsOf(text: string): string[] {
  const plain = text
    .normalize("NFKC")
    .replace(/\p{Cf}|(?<=n)['’](?=t)|(?<=it)['’]s|\\(?:mathbf|textbf|text|mathsf)/giu, "")
    .replace(/_\{(\w+)\}/g, "_$1")
    .replace(/[’′]/g, "'")
    .replace(/\{\s*\\?\}/g, "∅");
  const found = plain.match(/[\p{L}\d]+(?:_[\p{L}\d]+)*'*|[,;\n∅✓✔✅✗✘❌]|[¬~!](?=[\p{L}\d])/gu) ?? [];
  return [...found];
}

const DEFINED_LOGIC = new RegExp(String.raw`((?=\w+(?:\.\d| *\+))${LOGIC_WORD})`, "u");

/** Where a logic such as S4.3 or LIK+BC is among the names, such a name is one word. */
function wordsAmong(text: string, names: readonly string[]): string[] {
  if (!names.some((name) => isLogic(name) && !isListed(name))) return wordsOf(text);
  return text.split(DEFINED_LOGIC).flatMap((piece, index) => (index % 2 === 1 && logicIn(piece)) || wordsOf(piece));
}

/** The names that are chosen, in the order of `names`. Throws an InputError rather than guess. */
export function readSelection<Name extends string>(text: string, names: readonly Name[]): Name[] {
  const advice = `List just those that you choose, such as “${names.slice(-2).join(", ")}”, or write “all” or “none”.`;
  const typed = wordsAmong(text, names);
  const tokens = typed.flatMap((word): Token[] => {
    const name = nameFor(word, names) ?? nameFor(word.replace(/'$/, ""), names);
    const role = ROLES.get(word) ?? ROLES.get(squeezed(word));
    if (name) return [{ role: "name", name }];
    if (role) return role === "idle" ? [] : [{ role }];
    throw new InputError(`“${clip(word, 30)}” is not one of ${listed(names)}. ${advice}`);
  });
  const says = (pattern: RegExp): boolean => typed.some((word) => pattern.test(word));
  const chosen = says(/^or$/i) && !says(/^(not|no|neither)$/i) ? undefined : meaningOf(tokens, names);
  if (!chosen) throw new InputError(`That can be read in more than one way. ${advice}`);
  return names.filter((name) => chosen.includes(name));
}

function meaningOf(tokens: readonly Token[], names: readonly string[]): string[] | undefined {
  const has = (role: Token["role"]): boolean => tokens.some((token) => token.role === role);
  if (!has("name")) {
    if (has("all") === has("none") || has("no")) return undefined;
    return has("all") ? [...names] : [];
  }
  const last = tokens.findLast(({ role }) => role !== "stop");
  if (last?.role === "none") return undefined;
  const said = last?.role === "yes" || last?.role === "no" ? saidAfter(tokens) : saidBefore(tokens);
  if (!said || said.some(([name, value]) => said.some((other) => other[0] === name && other[1] !== value)))
    return undefined;
  const values = new Map(said);
  const anyChosen = [...values.values()].includes(true);
  // Denials alone say what is chosen only if they cover every name, or follow "all".
  if (!anyChosen && !has("all") && values.size < names.length) return undefined;
  if (has("all") && anyChosen && values.size < names.length) return undefined;
  return names.filter((name) => values.get(name) ?? has("all"));
}

type Said = [name: string, chosen: boolean][];

/** "valid in IK but not in FIK or LIK". */
function saidBefore(tokens: readonly Token[]): Said | undefined {
  const said: Said = [];
  let chosen = true;
  for (const [index, token] of tokens.entries()) {
    const [before, after] = [tokens[index - 1]?.role, tokens[index + 1]?.role];
    if (token.role === "name") said.push([token.name, chosen]);
    else if (token.role === "no" && after === "stop") return undefined;
    else if (token.role === "no" || token.role === "none") chosen = false;
    else if (token.role === "yes") chosen = before !== "no";
    else if (token.role === "but") chosen = before !== "all";
  }
  return said;
}

/** "FIK and LIK invalid, IK valid". */
function saidAfter(tokens: readonly Token[]): Said | undefined {
  const said: Said = [];
  const waiting: string[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.role === "name") waiting.push(token.name);
    else if (token.role === "none" || (token.role === "no" && waiting.length === 0 && tokens[index - 1]?.role !== "no"))
      return undefined;
    else if (token.role !== "stop") said.push(...waiting.splice(0).map((name): Said[0] => [name, token.role !== "no"]));
  }
  return said;
}

/** As it is stored and counted. */
export function selectionText(chosen: readonly string[]): string {
  return chosen.join(", ") || "none";
}

/** Every subset, smallest first. */
export function subsetsOf<T>(items: readonly T[]): T[][] {
  const all: T[][] = [[]];
  for (const item of items) all.push(...all.map((set) => [...set, item]));
  return all.sort((a, b) => a.length - b.length);
}

/** A menu shows no more of an entry, and a defined logic's name may be longer. */
const LONGEST_IN_A_MENU = 75;

/** `what` the student is to choose, such as "the worlds that force it". */
export function selectionForm(what: string, names: readonly string[]): AnswerForm {
  const wanted = `${what}, separated by commas, or “all” or “none”`;
  if (names.some((name) => name.length > LONGEST_IN_A_MENU)) return { wanted };
  return {
    wanted,
    choices: [...names.map((name) => ({ label: name, value: name })), { label: "None of them", value: "none" }],
    multiple: true,
  };
}

/** Such as "missed IK, wrongly chose LIK". */
export function selectionMistake(chosen: readonly string[], right: readonly string[]): string {
  const without = (some: readonly string[], others: readonly string[], verb: string): string[] => {
    const rest = some.filter((name) => !others.includes(name));
    return rest.length > 0 ? [`${verb} ${listed(rest)}`] : [];
  };
  return [...without(right, chosen, "missed"), ...without(chosen, right, "wrongly chose")].join(", ");
}

/** An author's selection as a student would type it. A file may give it as a list, and an empty one means none. */
export function selectionIn(field: string): string {
  const value = fieldValue(field);
  return Array.isArray(value) ? selectionText(value.map(fieldText)) : field;
}
