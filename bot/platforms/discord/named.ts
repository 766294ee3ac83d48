/** Commands in a reply, as they must be typed in Discord: every value after its option's name. */
import { unlessRefused } from "../../../exercises/core/refusals.js";
import type { Command } from "../../core/command.js";
import type { Line, Outgoing, Span } from "../../core/reply.js";
import { parseTyped } from "../../core/typed.js";
import { keyword } from "../../core/unnamed.js";
import { isPre } from "../shared/fit.js";
import { shownOptions } from "../shared/platform.js";

const FLAG_VALUES: Readonly<Record<string, string>> = { yes: "True", true: "True", no: "False", false: "False" };

export function withNamedOptions(reply: Outgoing, commands: readonly Command[]): Outgoing {
  const span = (each: Span): Span => {
    if (typeof each === "string") return inSentence(each, commands);
    return "code" in each ? { code: inCode(each.code, commands) } : each;
  };
  const line = (each: Line): Line => (isPre(each) ? each : [each].flat().map(span));
  return { ...reply, text: reply.text.map(line) };
}

function commandAt(text: string, commands: readonly Command[]): Command | undefined {
  return commands.findLast(({ name }) => text.startsWith(`/${name} `));
}

function named({ options }: Command, name: string, value: string): string {
  return `${name}:${(options[name].type === "flag" && FLAG_VALUES[value.toLowerCase()]) || value}`;
}

/** `/course skip 2` becomes `/course skip position:2`. */
function inCode(code: string, commands: readonly Command[]): string {
  const command = commandAt(code, commands);
  const call = command && unlessRefused(() => parseTyped(code, commands));
  if (!command || call?.command !== command.name) return code;
  const values = Object.entries(call.args).map(([name, value]) => {
    const isLoose = command.options[name].rest && !code.includes(`${name}:`);
    return named(command, ...((isLoose && keyword(command, {}, String(value))) || [name, String(value)]));
  });
  return [`/${command.name}`, ...values].join(" ");
}

/** Nothing marks where a command ends in a sentence, so only words that can be nothing but its values are named. */
function inSentence(text: string, commands: readonly Command[]): string {
  return text.replace(/(?<![\w/])\/[a-z][^/]*/g, (stretch) => {
    const command = commandAt(stretch, commands);
    if (!command) return stretch;
    const head = `/${command.name}`;
    return head + withValuesNamed(command, stretch.slice(head.length), {});
  });
}

function withValuesNamed(command: Command, text: string, given: Record<string, string>): string {
  const open = shownOptions(command).filter(([name]) => !(name in given));
  const rest = open.find(([, option]) => option.rest)?.[0];
  if (rest && /^ (?:\[\]|<>|[~□◇¬&]|\d+\b)/.test(text)) return ` ${rest}:${text.slice(1)}`;
  const [whole, label, word] = /^ (?:([a-z_]+):)?([\w…]+)/.exec(text) ?? [];
  // In "Run /course import first", the word is only English.
  if (!whole || (!label && word === "first")) return text;
  const number = /^\d+$/.test(word) ? open.find(([, { type }]) => type === "integer")?.[0] : undefined;
  const [name, value] = (!label && keyword(command, given, word)) || [label ?? number, word];
  if (name === undefined || !Object.hasOwn(command.options, name)) return text;
  return ` ${named(command, name, value)}${withValuesNamed(command, text.slice(whole.length), { ...given, [name]: value })}`;
}
