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

const WORDS =
  `one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
  eighteen nineteen twenty`.split(/\s+/);
const NUMBERED_TITLE = new RegExp(
  `(?:sheet|set|homework|hw|assignment|coursework|tutorial|week|blatt)\\s*#?(\\d{1,3}|${WORDS.join("|")})\\b`,
);

/** The 3 of "Sheet 3" or "Problem set three". */
export function numberInTitle(title = ""): number | undefined {
  const [, stated] = NUMBERED_TITLE.exec(title.toLowerCase()) ?? [];
  return stated === undefined ? undefined : WORDS.indexOf(stated) + 1 || Number(stated);
}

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
    const stated = numberInTitle(title);
    if (stated === undefined && new Set(assignments.map(({ number }) => exerciseOf(number))).size < 2) continue;
    sheets.push({ number: stated ?? (sheets.at(-1)?.number ?? 0) + 1, title, assignments });
  }
  return sheets;
}
