import { inForce } from "../../../../exercises/course/changes.js";
import type { Change } from "../../../../exercises/course/class.js";
import type { Course } from "../../../../exercises/course/course.js";
import { showNumber } from "../../../../exercises/course/numbers.js";
import { clip } from "../../../../prover/notation/print.js";
import type { Menu } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { assignmentsIn } from "../access.js";
import { staffCommand } from "../instructor/declare.js";
import { TERM_OPTION, termIn } from "../instructor/options.js";
import { personIn, STUDENT_OPTION } from "../instructor/people.js";
import { PAGE_OPTION, pageButtons, pageOf } from "../pages.js";
import { button, showMoment } from "../words.js";
import { canBeUndone, showChange } from "./change.js";
import { givenOf, namesAny, showNamed, showTerm, termArgs, WHICH } from "./options.js";
import { changeKey } from "./undo.js";

const PAGE = 10;

export const log = staffCommand("marks log", {
  description: "See who changed which mark, when and why",
  assistantsToo: true,
  options: {
    student: { ...STUDENT_OPTION, description: "Only this student's" },
    exercise: { ...WHICH.exercise, description: "Only this exercise's" },
    term: TERM_OPTION,
    page: PAGE_OPTION,
    part: WHICH.part,
    sheet: WHICH.sheet,
  },
  examples: ["/marks log"],
  async run(context, running, args) {
    const course = await termIn(context, running, args.term);
    const student = args.student === undefined ? undefined : await personIn(context, course, args.student);
    const assignments = namesAny(args) ? await assignmentsIn(context, course, args) : undefined;
    const whole = await context.store.changes.list(course);
    const all = whole.filter(
      ({ userId, number }) =>
        userId === (student?.userId ?? userId) && (assignments?.some((one) => one.number === number) ?? true),
    );
    const scope = [
      student ? ` of ${student.name}` : "",
      assignments ? ` on ${showNamed(args, assignments)}` : "",
      showTerm(course, " in "),
    ].join("");
    const when = termArgs(course);
    if (all.length === 0) {
      const none = `No mark${scope} has been changed.`;
      if (whole.length === 0) return { text: [`${none} /marks set, excuse, attempt and accept do that.`] };
      return {
        text: [`${none} The log has ${counted(whole.length, "change")} to other marks.`],
        controls: [button("The whole log", "marks log", when)],
      };
    }
    const names = new Map((await context.store.students.list(course)).map((one) => [one.userId, one.name]));
    const whose = ({ userId, number }: Change): string =>
      `${clip(names.get(userId) ?? "", 32)}, exercise ${showNumber(number)}`;
    const page = pageOf(all.toReversed(), PAGE, args.page);
    const standing = course.endedAt === undefined ? canBeUndone(all) : [];
    const choices = page.items
      .filter((change) => standing.includes(change))
      .map((change) => ({
        label: clip(`${whose(change)}: ${showChange(change, all)}`, 75),
        value: changeKey(change),
      }));
    const undo: Menu = {
      kind: "menu",
      label: "Undo a change",
      call: { command: "marks undo", args: {} },
      option: "change",
      choices,
    };
    const filter = { ...(student && { student: student.userId }), ...givenOf(args), ...when };
    return {
      text: [
        { strong: `${counted(all.length, "change")} to marks${scope}, latest first` },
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
  const why = reason ? `${kind === "remark" ? "" : "Reason: "}${reason}` : "No reason was given.";
  return `${showChange(change, all)}${fate}, by ${by.name} on ${showMoment(at, settings)}. ${why}`;
}
