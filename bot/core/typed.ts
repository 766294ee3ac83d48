/** Commands as text, such as `/prove logic:IK []p -> p`: read from the declarations, and printed again. */

import { unlessRefused } from "../../exercises/core/refusals.js";
import { InputError } from "../../prover/base/errors.js";
import { LOGIC_WORD } from "../../prover/notation/logic.js";
import { nearest } from "../../prover/notation/nearest.js";
import { checkValue, takesAnyLogic, takesFreeText, unknownOption, visibleOptions } from "./arguments.js";
import type { Command } from "./command.js";
import type { Call } from "./reply.js";
import { listed, quoted } from "./text.js";
import { placeUnnamed, QUOTED, unquote } from "./unnamed.js";

/** Room for a set of exercises or a long Hilbert proof. Each command has tighter limits of its own. */
const LONGEST_COMMAND = 20_000;

/** The values stay text: `checkArguments` gives them their types. */
export function parseTyped(typed: string, commands: readonly Command[]): Call {
  if (typed.length > LONGEST_COMMAND) {
    throw new InputError(
      "That is too long for a command: a formula in chat may have 2,000 characters. The command line takes larger ones.",
    );
  }
  const { command, text } = splitName(typed, commands);
  const { named, unnamed } = splitOptions(command, undashed(command, text));
  if (Object.keys(named).some((name) => command.options[name].rest) && OPTION_SHAPED.test(unnamed))
    throw unknownOption(command, unnamed.split(/[\s:=]/)[0]);
  return { command: command.name, args: placeUnnamed(command, named, unnamed) };
}

/** The text that `parseTyped` reads as this call. */
export function commandText({ command, args }: Call, commands: readonly Command[]): string {
  const options = commands.find(({ name }) => name === command)?.options ?? {};
  const entries = Object.entries(args).toSorted(([a], [b]) => Number(!!options[a]?.rest) - Number(!!options[b]?.rest));
  const parts = entries.map(([name, value]) => {
    const text = (typeof value === "number" && options[name]?.write?.(value)) || String(value);
    const misread = options[name]?.rest ? /^$|["“”:=]/ : /^$|["“”\s]|^[^;,]*[;,].*[:=]/;
    const needsQuotes = misread.test(text) || new RegExp(DASHED, "i").test(text);
    return `${name}:${needsQuotes ? `"${text.replace(/["“”]/g, "$&$&")}"` : text}`;
  });
  return [`/${command}`, ...parts].join(" ");
}

function splitName(typed: string, commands: readonly Command[]): { command: Command; text: string } {
  const line = typed
    .replace(/^[\s\p{Cf}]+/u, "")
    .trimEnd()
    .replace(/^(`{1,3})\s*(\/[^`]*)\1$/, "$2")
    .replace(/^\//, "");
  const bare = line.replace(/^binest(\s+\/?|$)/i, "") || "help";
  const longestFirst = commands
    .flatMap((command) => [command.name, ...(command.aliases ?? [])].map((spelling) => ({ command, spelling })))
    .sort((a, b) => b.spelling.length - a.spelling.length);
  for (const { command, spelling } of longestFirst) {
    const words = spelling.replace(/^binest /, "").replaceAll(" ", "\\s+");
    const name = new RegExp(`^${words}(?![\\w-]*\\w)`, "i").exec(bare);
    if (name) return { command, text: bare.slice(name[0].length) };
  }
  // A group's name alone, such as `/course`, asks what is in it.
  const group = bare.replace(/\s+help$/i, "").toLowerCase();
  if (commands.some(({ name }) => name.startsWith(`${group} `))) return splitName(`help ${group}`, commands);
  throw unknownCommand(bare, commands);
}

function unknownCommand(line: string, commands: readonly Command[]): InputError {
  const names = commands.filter(({ hidden }) => !hidden).map(({ name }) => name);
  const [first, second = ""] = line.toLowerCase().split(/\s+/, 2);
  const members = names.filter((name) => name.startsWith(`${first} `)).map((name) => name.slice(first.length + 1));
  if (members.length > 0) {
    const guess = nearest(second, members);
    const hint = guess ? `Did you mean /${first} ${guess}? ` : "";
    return new InputError(
      `${hint}After /${first} comes ${listed(members, "or")}. /binest help ${first} explains them.`,
    );
  }
  const guess =
    nearest(`${first} ${second}`, names) ??
    nearest(
      first,
      names.map((name) => name.split(" ")[0]),
    );
  const hint = guess ? `Did you mean /${guess}?` : "For a formula, put /prove before it.";
  return new InputError(`There is no command ${quoted(`/${first}`)}. ${hint} /binest help lists the commands.`);
}

/** An option as on a command line, whose two hyphens a phone may have made one dash. */
const DASHED = "(?<!\\S)(?:--|[–—])([a-z]{2,})(=|(?=\\s|$))";

/** Turns `--logic IK` into `logic: IK` and `--private` into `private:yes`. Before any other word, `--` is ¬¬. */
function undashed({ options }: Command, text: string): string {
  return text.replace(new RegExp(`${QUOTED}|${DASHED}`, "gi"), (whole, word = "", equals) => {
    const name = word.toLowerCase();
    if (!Object.hasOwn(options, name)) return whole;
    return options[name].type === "flag" && !equals ? `${name}:yes` : `${name}:`;
  });
}

/** After a space alone, a name in capitals that no connective follows, or the word of `family:IK cube`. */
const ONE_MORE_NAME = String.raw`\s+(?:[A-Z][A-Z\d]+|K|cube)(?=\s*,|\s+(?![vV]\b|and\b|or\b)(?:[\p{L}~¬!([□◇⊤⊥$]|<>))`;

/** Options whose own readers give a role to every word, and to colons. */
const NOTATIONS = ["formula", "model", "proof", "answer", "text"];
/** Options that hold sentences. */
const PROSE = ["reason", "comment", "title", "hint", "remark", "prompt"];
/** `weight:20`, `due=Friday` or `weight: 20`, but not `semantics: a start` or `https://`. */
const OPTION_SHAPED =
  /^[A-Za-z][A-Za-z_-]{2,}(?:[:=](?![\s/]|$)|(?<=^[a-z_-]+) ?: (?:\d\S*|yes|no|true|false)(?=\s*$|\s+\w+[:=]))/;

function strayOption(command: Command, name: string, open: string): InputError {
  return new InputError(
    `${unknownOption(command, name).message} If it is part of the ${open}, put the whole ${open} in quotes.`,
  );
}

function restOption({ options }: Command, named: Record<string, string>): string | undefined {
  return Object.keys(options).find((name) => options[name].rest && !(name in named));
}

/**
 * Whether the colon after this word belongs to a sentence, as in `reason:Good point: the frame is right`. It does if a
 * space follows it, unless the word is an option that is still to be given and could take all that comes next.
 */
function isPunctuation({ options }: Command, word: string, given: readonly string[], text: string): boolean {
  const [, next, after] = /^[\w-]+ ?:\s+(\S+)\s*(.*)/s.exec(text) ?? [];
  if (next === undefined || OPTION_SHAPED.test(text)) return false;
  if (!Object.hasOwn(options, word) || options[word].hidden || given.includes(word)) return true;
  if (new RegExp(`\\s${word}:\\S`, "i").test(text)) return true;
  const goesOn = after !== "" && !/^[\w-]+ ?[:=]/.test(after) && !/^["“]/.test(next);
  if (goesOn && !takesFreeText(options[word])) return true;
  return unlessRefused(() => checkValue(word, options[word], next)) === undefined;
}

/** Only a declared name starts an option, so the colons of `p: a, b` and `09:00` are ordinary text. */
function splitOptions(command: Command, text: string): { named: Record<string, string>; unnamed: string } {
  const named: Record<string, string> = {};
  const unnamed: string[] = [];
  const label = new RegExp(`(?<![^\\s;,])(?:([a-z][\\w-]*)(?:\\s?:|=)|${QUOTED})`, "gi");
  const oneValue = new RegExp(`\\s*(${QUOTED})|\\s*(\\S*)`, "y");
  const someNames = new RegExp(
    `\\s*(${QUOTED})|\\s*((?:${LOGIC_WORD})?(?:\\s*,\\s*${LOGIC_WORD}|${ONE_MORE_NAME})*)`,
    "yu",
  );
  const oneLogic = new RegExp(`\\s*(${QUOTED})|\\s*(${LOGIC_WORD}(?!\\S)|\\S*)`, "yu");
  let open: string | undefined;
  let from = 0;
  const close = (to: number): void => {
    const flag = open && !NOTATIONS.includes(open) && /\S\s+--([a-z][\w-]{2,})/i.exec(text.slice(from, to));
    if (open && flag) throw strayOption(command, flag[1], open);
    if (open) named[open] = text.slice(from, to).trim();
    else unnamed.push(text.slice(from, to).trim());
  };
  for (let match = label.exec(text); match; match = label.exec(text)) {
    const name = match[1]?.toLowerCase();
    if (!name) continue;
    const current = open ?? (unnamed.some(Boolean) ? undefined : restOption(command, named));
    const isProse = current !== undefined && PROSE.includes(current);
    if (isProse && isPunctuation(command, name, [current, ...Object.keys(named)], text.slice(match.index))) continue;
    if (!Object.hasOwn(command.options, name)) {
      const inText = open || Object.values(command.options).some(({ rest }) => rest);
      const isSlip = name.length > 3 && nearest(name, visibleOptions(command));
      if (!inText || isSlip || (name === "logic" && "formula" in command.options)) throw unknownOption(command, name);
      const follows = open && text.slice(from, match.index).trim() !== "";
      if (open && follows && !NOTATIONS.includes(open) && OPTION_SHAPED.test(text.slice(match.index))) {
        throw strayOption(command, name, open);
      }
      continue;
    }
    close(match.index);
    if (name in named) throw new InputError(`The option ${name} is given twice. Leave one out.`);
    const option = command.options[name];
    const value = option.names ? someNames : takesAnyLogic(option.choices) ? oneLogic : oneValue;
    value.lastIndex = label.lastIndex;
    const [, inQuotes, word] = value.exec(text) ?? [];
    // Names end where a formula starts, unless it has come already.
    const hasRest = unnamed.some(Boolean) || Object.keys(named).some((each) => command.options[each].rest);
    open = !inQuotes && takesFreeText(option) && (!option.names || hasRest) ? name : undefined;
    if (!open) {
      named[name] = unquote(inQuotes ?? word);
      label.lastIndex = value.lastIndex;
    }
    from = label.lastIndex;
  }
  close(text.length);
  return { named, unnamed: unnamed.join(" ").trim() };
}
