/** The buttons with which a written answer is marked. The usual marks take one press, and any single line takes two. */
import { createHash } from "node:crypto";
import { showNumber } from "../../../../../exercises/course/numbers.js";
import { type Assessment, comingTo, creditLines, pointsAwarded } from "../../../../../exercises/course/rubric.js";
import type { Written } from "../../../../../exercises/course/written.js";
import type { Scheme } from "../../../../../exercises/store/markings.js";
import { clip } from "../../../../../prover/notation/print.js";
import type { Button, Control, Form } from "../../../../core/reply.js";
import { button } from "../../words.js";
import { signed } from "../../written.js";
import { type Desk, deskArgs, draftArgs } from "./desk.js";

const MOST_SHORTCUTS = 3;
const MOST_STEPS = 10;
const LONGEST_LABEL = 40;

/** Tells, when a button is pressed, whether the answer or its mark has changed since the card was made. */
export function seenIn({ version, marking }: Written): string {
  const answer = createHash("sha256").update(version).digest("hex").slice(0, 8);
  return marking ? `${answer}.${marking.at.toString(36)}` : answer;
}

/** @param others The marks that this exercise has been given so far. */
export function rubricControls(
  desk: Desk,
  written: Written,
  scheme: Scheme,
  draft: Assessment,
  others: readonly Assessment[],
): Control[] {
  const { rubric, points } = scheme;
  const base = { ...deskArgs(desk), seen: seenIn(written) };
  const press = (label: string, command: string, next: Assessment, primary = false): Button =>
    button(label, command, { ...base, ...draftArgs(next) }, { replaces: true, primary });
  const outOf = (one: Assessment): string => `${pointsAwarded(scheme, rubric, one)}/${points}`;
  const typed = draft.extra === 0 ? undefined : `${pointsAwarded(scheme, rubric, draft)}`;
  const form: Form = {
    kind: "form",
    label: "Comment or points",
    title: `Mark exercise ${showNumber(desk.assignment.number)}`,
    call: { command: "marks show", args: { ...base, ...draftArgs({ ...draft, extra: 0, comment: "" }) } },
    fields: [
      { option: "comment", label: "Comment, for the student", value: draft.comment, multiline: true, optional: true },
      { option: "points", label: `A mark of your own, out of ${points}`, value: typed, optional: true },
    ],
    replaces: true,
  };
  const save = press(`Save ${outOf(draft)}`, "marks save", draft, draft.lines.length > 0 || draft.extra !== 0);
  const full = press(
    "Full marks",
    "marks save",
    comingTo(points, scheme, rubric, { ...draft, lines: creditLines(rubric) }),
  );
  if (rubric.length === 0) {
    const marks = steps(points).map((extra) => press(`${extra}/${points}`, "marks save", { ...draft, extra }));
    return [...marks, full, ...(draft.extra === 0 ? [] : [save]), form];
  }
  const toggles = rubric.map((line, place) => {
    const isOn = draft.lines.includes(place);
    const lines = isOn ? draft.lines.filter((other) => other !== place) : [...draft.lines, place];
    const label = `${isOn ? "☑" : "☐"} ${place + 1}. ${clip(line.for, LONGEST_LABEL)} (${signed(line.points)})`;
    return press(label, "marks show", { ...draft, lines });
  });
  const isUntouched = draft.lines.length === 0;
  const shortcuts = (isUntouched ? commonest(others, creditLines(rubric)) : []).map((lines) => {
    const next = { ...draft, lines, extra: 0 };
    return press(`Lines ${lines.map((place) => place + 1).join("+")}: ${outOf(next)}`, "marks save", next);
  });
  const all = press("Tick all", "marks show", { ...draft, lines: creditLines(rubric) });
  return [...toggles, save, full, ...shortcuts, ...(isUntouched && creditLines(rubric).length > 3 ? [all] : []), form];
}

/** The whole marks below full marks, or tenths of them where those would be too many. */
function steps(points: number): number[] {
  const length = Math.min(Math.ceil(points), MOST_STEPS);
  return Array.from({ length }, (_, step) => Math.round((step * Math.ceil(points)) / length));
}

/** The sets of several lines that markers have used most, but for that of full marks. */
function commonest(markings: readonly Assessment[], full: readonly number[]): (readonly number[])[] {
  const uses = new Map<string, { lines: readonly number[]; count: number }>();
  for (const { lines } of markings.filter((one) => one.lines.length > 1 && `${one.lines}` !== `${full}`)) {
    uses.set(`${lines}`, { lines, count: (uses.get(`${lines}`)?.count ?? 0) + 1 });
  }
  const most = [...uses.values()].sort((a, b) => b.count - a.count).slice(0, MOST_SHORTCUTS);
  // A button that keeps its place is harder to press by mistake.
  return most.map(({ lines }) => lines).sort();
}
