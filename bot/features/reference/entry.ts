import type { Limits } from "../../../prover/base/budget.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { courseLogics, isClassicalCourse, respelled } from "../../../prover/notation/dialect.js";
import type { Figure } from "../../../render/picture.js";
import type { Control, Line } from "../../core/reply.js";
import { isIntuitionistic } from "./classical.js";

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
  /** What takes the place of these in a course whose logics are all classical. */
  readonly classical?: Partial<Pick<Entry, "name" | "title" | "related" | "content">>;
  /** Whether a course that has only these logics has any use for it. Left out, every course has. */
  concerns?(logics: readonly Logic[]): boolean;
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

/** The entry as this course sees it. */
export function inCourse(entry: Entry): Entry {
  return isClassicalCourse() ? { ...entry, ...entry.classical } : entry;
}

/** Whether the course is offered it. Any entry can be asked for by name. */
export function isOffered(entry: Entry): boolean {
  const logics = courseLogics();
  if (!logics) return true;
  return (entry.concerns?.(logics) ?? true) && !(isClassicalCourse() && isIntuitionistic(inCourse(entry).title));
}

export function choiceOf(entry: Entry): { label: string; value: string } {
  return { label: respelled(inCourse(entry).title), value: topicOf(entry) };
}

/** Lines with `code` in backticks. They are ours, so no user's text is ever read as markup. */
export function lines(...texts: string[]): Line[] {
  return texts.map((text) => text.split("`").map((piece, index) => (index % 2 === 1 ? { code: piece } : piece)));
}
