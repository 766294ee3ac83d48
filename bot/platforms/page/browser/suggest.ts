/** What the declarations say about a command that is being typed. */
import type { PageCommand } from "../api.js";

export interface Suggestion {
  readonly label: string;
  readonly detail: string;
  /** What would take the place of the text before the caret. */
  readonly text: string;
  /** It may be wrong, since the word could be an atom or an answer. */
  readonly guess?: boolean;
}

export function commandIn(text: string, commands: readonly PageCommand[]): PageCommand | undefined {
  const typed = `${text.trimStart().toLowerCase()} `.replace(/^\/binest\s+(?!help)/, "/");
  return commands.findLast(({ name }) => typed.startsWith(`/${name} `));
}

export function usageOf({ name, options }: PageCommand): string {
  const parts = options.map((option) => {
    const part = option.rest ? option.name.toUpperCase() : `${option.name}:…`;
    return option.required ? part : `[${part}]`;
  });
  return [`/${name}`, ...parts].join(" ");
}

/** Ways to go on from the text before the caret. */
export function suggestionsFor(before: string, commands: readonly PageCommand[]): Suggestion[] {
  const names = commands
    .filter(
      ({ name }) =>
        before.startsWith("/") && ` /${name} /${name.split(" ").at(-1)}`.includes(` ${before.toLowerCase()}`),
    )
    .map(({ name, description }) => ({ label: `/${name}`, detail: description, text: `/${name} ` }));
  if (names.length > 0 && !commandIn(before, commands)) return names;
  const options = commandIn(before, commands)?.options ?? [];
  const [, start, name, colon, value] = /^(.*\s)([a-z]+)(:?)(\w*)$/is.exec(before) ?? [];
  if (!name) return [];
  if (!colon) {
    return options
      .filter((option) => name.length > 1 && option.name.startsWith(name + value))
      .map((option) => ({
        label: `${option.name}:`,
        detail: option.description,
        text: `${start}${option.name}:`,
        guess: true,
      }));
  }
  const option = options.find((each) => each.name === name);
  const choices = option?.type === "flag" ? ["yes", "no"] : (option?.choices ?? []);
  if (choices.some((choice) => choice.toLowerCase() === value.toLowerCase())) return [];
  return choices
    .filter((choice) => choice.toLowerCase().startsWith(value.toLowerCase()))
    .map((choice) => ({ label: choice, detail: "", text: `${start}${name}:${choice} ` }));
}
