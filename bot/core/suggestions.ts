/** Narrows the values of an option to those that fit what has been typed so far. */
import { unlessRefused } from "../../exercises/core/refusals.js";
import { choiceNamed } from "./arguments.js";
import type { Option, Suggestion } from "./command.js";

/** As many as Discord lists. */
export const MOST_SUGGESTIONS = 25;

/** Discord refuses the whole list for one longer value, and a defined logic's name may be longer. */
const fits = (value: Suggestion["value"]): boolean => String(value).length <= 100;

/** The value itself comes first, then those that start with the text, then those whose value or label has it. */
export function narrowed(all: readonly Suggestion[], typed: string): Suggestion[] {
  const text = typed.trim().replace(/^#/, "").toLowerCase();
  const rank = ({ label, value }: Suggestion): number => {
    const own = String(value).toLowerCase();
    return [own === text, own.startsWith(text), `${own} ${label.toLowerCase()}`.includes(text)].indexOf(true);
  };
  return all
    .filter((suggestion) => rank(suggestion) >= 0 && fits(suggestion.value))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_SUGGESTIONS);
}

/** A choice that the text names, if only by another of its names, comes first. */
export function choicesFor(option: Option, typed: string): Suggestion[] {
  const offer = (value: string): Suggestion => ({ label: value, value });
  // A definition may be half typed.
  const found = unlessRefused(() => choiceNamed(option, typed.trim()));
  const named = found && fits(found) ? found : undefined;
  const others = narrowed((option.choices ?? []).filter((choice) => choice !== named).map(offer), typed);
  return [...(named === undefined ? [] : [offer(named)]), ...others].slice(0, MOST_SUGGESTIONS);
}
