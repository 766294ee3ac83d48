/** A course's sheets, numbered as its people number them. */
import type { Assignment } from "./course.js";
import { exerciseOf } from "./numbers.js";

export interface Sheet {
  /** The number in its title, as in "Sheet 3". Failing that, one more than the sheet before has. */
  readonly number: number;
  /** Untrusted text. */
  readonly title: string | undefined;
  readonly assignments: readonly Assignment[];
}

const NUMBERED_TITLE = /(?:sheet|set|homework|hw|assignment|coursework|tutorial|week|blatt)\s*#?(\d{1,3})\b/i;

/** @param posted Oldest first. An exercise that was posted alone is no sheet, unless its title says that it is. */
export function sheetsOf(posted: readonly Assignment[]): Sheet[] {
  const groups = new Map<number, Assignment[]>();
  for (const assignment of posted) {
    const first = exerciseOf(assignment.sheet ?? assignment.number);
    groups.set(first, [...(groups.get(first) ?? []), assignment]);
  }
  const sheets: Sheet[] = [];
  for (const assignments of groups.values()) {
    const [{ title }] = assignments;
    const [, stated] = NUMBERED_TITLE.exec(title ?? "") ?? [];
    if (stated === undefined && new Set(assignments.map(({ number }) => exerciseOf(number))).size < 2) continue;
    sheets.push({ number: stated ? Number(stated) : (sheets.at(-1)?.number ?? 0) + 1, title, assignments });
  }
  return sheets;
}
