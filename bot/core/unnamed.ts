/** Finds the options for the part of a typed command that no `name:` claims. */

import { InputError } from "../../prover/base/errors.js";
import { LOGICS, logicNamed } from "../../prover/logics/logics.js";
import { LOGIC_WORD } from "../../prover/notation/logic.js";
import { notesOnLogics } from "../../prover/notation/namesakes.js";
import { nearest } from "../../prover/notation/nearest.js";
import { choiceNamed, takesFreeText, unknownChoice, visibleOptions, WHOLE_NUMBER } from "./arguments.js";
import type { Command, Option } from "./command.js";
import { isFormula } from "./is-formula.js";
import { listed, quoted } from "./text.js";

/** Text in straight or curly quotation marks. A mark inside it is doubled. */
export const QUOTED = `["“](?:[^"“”]|""|““|””)*["”]`;

export function unquote(text: string): string {
  return new RegExp(`^${QUOTED}$`).test(text) ? text.slice(1, -1).replace(/(["“”])\1/g, "$1") : text;
}

type Args = Record<string, string>;

export function placeUnnamed(command: Command, named: Args, text: string): Args {
  const args = { ...named };
  const rest = Object.keys(command.options).filter((name) => command.options[name].rest);
  // If the option for the rest was named, as in `/check p | ~p model:…`, the text is for another.
  const others =
    rest.length > 0
      ? visibleOptions(command).filter((name) => takesFreeText(command.options[name]) && !command.options[name].names)
      : [];
  const target = [...rest, ...others].find((name) => !(name in args));
  if (target === undefined) return placeWords(command, args, text);
  const front = target === "formula" ? placeTrailingWord(command, args, text) : placeNeededNumber(command, args, text);
  const remainder = placeLeadingWords(command, args, front, target === "formula");
  // In `/check formula: p | ~p; a <= b`, the named text has run on over the rest. The command tells them apart.
  if (!remainder && rest.includes(target) && command.options[target].required && "formula" in args) {
    const { formula, ...others } = args;
    return { ...others, [target]: formula };
  }
  if (remainder) args[target] = unquote(remainder);
  return args;
}

/** The option and value that a word stands for by itself: one of an option's choices, or a flag's name. */
export function keyword(command: Command, args: Args, word: string): [name: string, value: string] | undefined {
  for (const name of visibleOptions(command)) {
    const option = command.options[name];
    const value = option.type === "flag" && name === word.toLowerCase() ? "true" : choiceNamed(option, word);
    // The reply notes a doubtful name, so that one is kept as it was typed.
    if (value !== undefined && !(name in args)) return [name, notesOnLogics(word).length > 0 ? word : value];
  }
  return undefined;
}

/** Keywords go to their options, and the other words fill the remaining options in order. */
function placeWords(command: Command, args: Args, text: string): Args {
  const words = [...(text.match(new RegExp(`${QUOTED}|\\S+`, "g")) ?? [])];
  const others: string[] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const known = keyword(command, args, word) ?? takeNumbered(command, args, word, words);
    if (known) args[known[0]] = known[1];
    else others.push(unquote(word));
  }
  const open = visibleOptions(command).filter((name) => !(name in args) && command.options[name].type !== "flag");
  for (const word of others) {
    // A word passes over the options that it does not suit, if any other is left.
    const fitting = open.findIndex((each) => suits(word, command.options[each]));
    const [name] = open.splice(Math.max(fitting, 0), 1);
    if (name === undefined) {
      const names = visibleOptions(command).map((option) => `${option}:`);
      const next = names.length > 0 ? `Name each value with ${listed(names, "or")}` : "Send it with nothing after it.";
      throw new InputError(`/${command.name} has no place for ${quoted(word)}. ${next}`);
    }
    args[name] = word;
  }
  return args;
}

/** If the word names a number or a letter that comes next, as in `exercise 3 part b`, takes that off `rest`. */
function takeNumbered(command: Command, args: Args, word: string, rest: string[]): [string, string] | undefined {
  const name = visibleOptions(command).find((each) => each === word.toLowerCase() && !(each in args));
  const option = name === undefined ? undefined : command.options[name];
  if (!name || !option || rest.length === 0 || !(option.type === "integer" || option.read)) return undefined;
  return suits(rest[0], option) ? [name, rest.splice(0, 1)[0]] : undefined;
}

function suits(word: string, { type, read }: Option): boolean {
  if (read?.(word) !== undefined) return true;
  return type === "integer" ? WHOLE_NUMBER.test(word) : !read;
}

/** Takes a number off the front if the command cannot do without one, as in `/appeal 3 I left out an arrow`. */
function placeNeededNumber({ options }: Command, args: Args, whole: string): string {
  const [, word = "", remainder = ""] = /^(\S+)\s*(.*)$/s.exec(whole) ?? [];
  const isNeeded = (name: string): boolean =>
    options[name].type === "integer" && !!options[name].required && !(name in args);
  const name = Object.keys(options).find(isNeeded);
  if (name === undefined || !suits(word, options[name])) return whole;
  args[name] = word;
  return remainder;
}

/** Takes a keyword off the end, as in `/prove F in IK`. A lone K there is more likely an atom that lacks its connective. */
function placeTrailingWord(command: Command, args: Args, whole: string): string {
  const [, front, word] = /^(.*?\S)\s+(?:in\s+|(?=\w\w))(\w+)$/is.exec(whole) ?? [];
  const known = word && keyword(command, args, word);
  if (!known || !isFormula(front) || isFormula(whole, { bare: true })) return whole;
  args[known[0]] = known[1];
  return front;
}

/** What follows an atom or a world, and so cannot start a formula or a model. */
const CONTINUATION = /^(?:R\b|<(?!>)|-+>|[≤=,;>&|^∧∨⊃→↔])/;

const TURNSTILE = /^(?:\|[-=]|[⊢⊨⊩]|\\(?:[vV][dD]ash|models))/;

const LEADING_WORD = new RegExp(String.raw`^(${LOGIC_WORD})(:?)\s+(.+)$`, "su");

/** Takes keywords off the front, as in `/prove IK F`, and gives the text that remains. K may be an atom or a world. */
function placeLeadingWords(command: Command, args: Args, whole: string, wantsFormula: boolean): string {
  const [, word, colon, remainder] = LEADING_WORD.exec(whole) ?? [];
  if (!word || (colon && !wantsFormula)) return whole;
  const known = keyword(command, args, word);
  const restReads = wantsFormula && isFormula(remainder);
  // The formula's reader knows `IK ⊢ A`. The rarer names are more often atoms, worlds or labels: `B => A`, `T: A`.
  if (known?.[0] === "logic") {
    const isRare = !LOGICS.some((logic) => logic === word.toUpperCase());
    const isOther =
      colon || /^(?:=>|⇒|\\Rightarrow)/.test(remainder) || (!restReads && startsStatement(word, remainder));
    if ((isRare && isOther) || (TURNSTILE.test(remainder) && word.toUpperCase() !== "K")) return whole;
  }
  if (wantsFormula && isFormula(whole, { bare: true })) {
    if (!known || !restReads) return whole;
    throw new InputError(
      `${word} could be the ${known[0]} or an atom. Write ${known.join(":")} for the one, or put formula: first for the other.`,
    );
  }
  if (!known) {
    const logics = "logic" in args ? undefined : command.options.logic?.choices;
    const meantAsLogic = restReads || (logicNamed(word) && !CONTINUATION.test(remainder));
    const isLabel = colon && (word.length < 3 || !nearest(word, logics ?? []));
    if (logics && meantAsLogic && !isLabel && /^[A-Z][A-Z\d]+$/.test(word)) throw unknownChoice("logic", logics, word);
    return whole;
  }
  if (!restReads && CONTINUATION.test(remainder)) return whole;
  args[known[0]] = known[1];
  return placeLeadingWords(command, args, remainder, wantsFormula);
}

/** Whether the word is an atom or a world, as in `b sees c`, `s4 : p` and `B \to A`. */
function startsStatement(word: string, remainder: string): boolean {
  const startsAfresh = /^(?:[\p{L}\d([{¬~□◇$`•]|<>|\\(?:Box|Diamond|neg|item|begin|[([]))/u.test(remainder);
  const goesOn = /^(?:v|and|or|implies|iff|sees|forces|true|holds|is|at|in)\b/i.test(remainder);
  return /^[a-z]$/.test(word) || !startsAfresh || goesOn;
}
