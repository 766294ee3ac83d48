/** Checks a call against its command's declaration, wherever the call came from. */
import { InputError } from "../../prover/base/errors.js";
import { ALL_LOGICS, logicNamed } from "../../prover/logics/logics.js";
import { logicIn, unknownLogic } from "../../prover/notation/logic.js";
import { nearest } from "../../prover/notation/nearest.js";
import type { Command, Option } from "./command.js";
import type { Call, Value } from "./reply.js";
import { listed, quoted } from "./text.js";

export const WHOLE_NUMBER = /^[+#-]?\d{1,15}$/;

const FLAG_WORDS = new Map([
  ...["true", "yes", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "off", "0"].map((word) => [word, false] as const),
]);

/** The call's values, each of its declared type. A file is not among them: it comes with the request. */
export function checkArguments(command: Command, args: Call["args"]): Record<string, Value> {
  const stray = Object.keys(args).find((name) => !Object.hasOwn(command.options, name));
  if (stray !== undefined) throw unknownOption(command, stray);
  const checked: Record<string, Value> = {};
  for (const [name, option] of Object.entries(command.options)) {
    if (takesFiles(option)) continue;
    const given = args[name] ?? "";
    if (String(given).trim() !== "") checked[name] = checkValue(name, option, given);
    else if (option.required) throw missingOption(command, name);
  }
  return checked;
}

/** A logic among the choices also answers to its other names. Where all 51 are offered, a defined logic will do too. */
export function choiceNamed({ choices, asTyped }: Option, word: string): string | undefined {
  const byOtherName =
    choices && takesAnyLogic(choices) ? logicIn(word) : choices?.find((choice) => choice === logicNamed(word));
  return (
    choices?.find((choice) => choice.toLowerCase() === word.toLowerCase()) ??
    (byOtherName && asTyped ? word : byOtherName)
  );
}

export function takesAnyLogic(choices: readonly string[] = []): boolean {
  return ALL_LOGICS.every((logic) => choices.includes(logic));
}

export function takesFreeText(option: Option): boolean {
  return option.type === "text" && !option.choices && !option.read;
}

export function takesFiles({ type }: Option): boolean {
  return type === "file" || type === "files";
}

export function visibleOptions(command: Command): string[] {
  return Object.keys(command.options).filter((name) => !command.options[name].hidden);
}

export function checkValue(name: string, option: Option, given: Value): Value {
  const text = String(given).trim();
  // A number that a control or a platform gives has been read already.
  const read = typeof given === "string" ? option.read?.(text) : undefined;
  if (read !== undefined) return read;
  if (option.type === "flag") {
    const flag = FLAG_WORDS.get(text.toLowerCase());
    if (flag === undefined) throw new InputError(`${quoted(text)} is not yes or no. Write ${name}:yes or ${name}:no.`);
    return flag;
  }
  if (option.type === "integer") {
    if (WHOLE_NUMBER.test(text)) return Number(text.replace("#", ""));
    throw new InputError(`The option ${name} takes a whole number, not ${quoted(text)}. Write it like ${name}:3.`);
  }
  if (!option.choices) return text;
  const choice = choiceNamed(option, text);
  if (choice === undefined) throw unknownChoice(name, option.choices, text);
  return choice;
}

export function unknownChoice(name: string, choices: readonly string[], text: string): InputError {
  if (takesAnyLogic(choices)) return unknownLogic(text);
  const logic = name === "logic" && logicNamed(text);
  if (logic) return new InputError(`This command does not take ${logic}. Choose ${listed(choices, "or")}.`);
  const guess = nearest(text, choices);
  const hint = guess ? ` Did you mean ${guess}?` : "";
  return new InputError(`There is no ${name} ${quoted(text)}.${hint} Choose ${listed(choices, "or")}.`);
}

export function unknownOption(command: Command, name: string): InputError {
  const names = visibleOptions(command);
  const guess = nearest(name, names);
  let next = names.length > 0 ? `It takes ${listed(names)}.` : "Send it with nothing after it.";
  if (guess) next = `Did you mean ${guess}?`;
  return new InputError(`/${command.name} has no option ${quoted(name)}. ${next}`);
}

export function missingOption(command: Command, name: string): InputError {
  const first = command.classicalExample ?? command.examples?.[0];
  const example = first ? `For example: ${first}` : `Add ${name}:… and send it again.`;
  const next = takesFiles(command.options[name]) ? "Attach a file and send it again." : example;
  return new InputError(`/${command.name} needs its ${name}. ${next}`);
}
