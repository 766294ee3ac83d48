import { inForce } from "../../../../exercises/course/changes.js";
import type { Change } from "../../../../exercises/course/class.js";
import type { Course } from "../../../../exercises/course/course.js";
import { clip } from "../../../../prover/notation/print.js";
import type { Menu } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { assignmentIn } from "../access.js";
import { staffCommand } from "../instructor/declare.js";
import { TERM_OPTION, termIn } from "../instructor/options.js";
import { personIn, STUDENT_OPTION } from "../instructor/people.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { EXERCISE_OPTION } from "../student/sitting.js";
import { showMoment } from "../words.js";
import { showChange } from "./change.js";

const PAGE = 10;

export const log = staffCommand("marks log", {
  description: "See who changed which mark, when and why",
  assistantsToo: true,
  options: {
    student: { ...STUDENT_OPTION, description: "Only this student's" },
    exercise: { ...EXERCISE_OPTION, description: "Only this exercise's" },
    term: TERM_OPTION,
    page: PAGE_OPTION,
  },
  examples: ["/marks log"],
  async run(context, running, { student, exercise, term, page: wanted }) {
    const course = await termIn(context, running, term);
    const userId = student && (await personIn(context, course, student)).userId;
    const number = exercise === undefined ? undefined : (await assignmentIn(context, course, exercise)).number;
    const all = await context.store.changes.list(course, { user_id: userId, number });
    if (all.length === 0)
      return { text: ["No mark has been changed. /marks set, excuse, attempt and accept do that."] };
    const names = new Map((await context.store.students.list(course)).map((one) => [one.userId, one.name]));
    const whose = (change: Change): string => `${clip(names.get(change.userId) ?? "", 32)}, exercise ${change.number}`;
    const page = pageOf(all.toReversed(), PAGE, wanted);
    const standing = inForce(all);
    const choices = page.items
      .filter((change) => course.endedAt === undefined && standing.includes(change))
      .map((change) => ({ label: clip(`${whose(change)}: ${showChange(change, all)}`, 75), value: change.id }));
    const undo: Menu = {
      kind: "menu",
      label: "Undo a change",
      call: { command: "marks undo", args: {} },
      option: "change",
      choices,
    };
    const filter = { ...(userId && { student: userId }), ...(number && { exercise: number }), ...(term && { term }) };
    return {
      text: [
        { strong: `${counted(all.length, "change")} to marks, latest first` },
        ...page.items.map((change) => `${whose(change)}: ${logLine(course, change, all)}`),
        ...(page.last > 1 ? ["", `Page ${page.number} of ${page.last}`] : []),
      ],
      controls: [...(choices.length > 0 ? [undo] : []), ...pageButtons(page, "marks log", filter)],
    };
  },
});

/** What was done, by whom, when and why. */
export function logLine({ settings }: Course, change: Change, all: readonly Change[]): string {
  const { kind, by, at, reason } = change;
  const fate = kind === "undo" || inForce(all).includes(change) ? "" : " (since undone)";
  const why = reason ? `Reason: ${reason}` : "No reason was given.";
  return `${showChange(change, all)}${fate}, by ${by.name} on ${showMoment(at, settings)}. ${why}`;
}
