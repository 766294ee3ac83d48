import type { Limits } from "../../../prover/base/budget.js";
import type { Figure } from "../../../render/picture.js";
import type { Control, Line } from "../../core/reply.js";

/** One topic of the reference. */
export interface Entry {
  readonly kind: "rule" | "axiom" | "logic" | "condition" | "page";
  /** Unique within its kind. `topicOf` makes it unique in the whole reference. */
  readonly name: string;
  readonly title: string;
  /** Other words for it. Letter case, punctuation and the spellings of symbols are already allowed for. */
  readonly aliases?: readonly string[];
  /** Topics, each of which gets a button. */
  readonly related?: readonly string[];
  content(limits: Limits): Content;
}

export interface Content {
  readonly text: readonly Line[];
  readonly figure?: Figure;
  readonly controls?: readonly Control[];
}

/** What to ask for to get exactly this entry, such as `axiom D` or `rule D`. */
export function topicOf({ kind, name }: Pick<Entry, "kind" | "name">): string {
  return kind === "page" ? name : `${kind} ${name}`;
}

export function choiceOf(entry: Entry): { label: string; value: string } {
  return { label: entry.title, value: topicOf(entry) };
}
