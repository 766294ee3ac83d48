/** /course void: exercises that count for nobody. */
import type { Assignment } from "../../../../exercises/course/course.js";
import { exerciseOf } from "../../../../exercises/course/numbers.js";
import { isOpen } from "../../../../exercises/course/scoring.js";
import { isShipped, queueOf } from "../../../../exercises/plan/plan.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Button } from "../../../core/reply.js";
import { assignmentsIn, EXERCISE_OPTION, PART_OPTION, postedIn, SHEET_OPTION } from "../access.js";
import { nextPost, type Timetable, timetableOf } from "../timetable.js";
import { button, showMoment, subjectOf } from "../words.js";
import { subcommand } from "./declare.js";
import { tellClass } from "./notice.js";

/** With more than this posted, the course has been following the syllabus on purpose. */
const MOST_STRAY = 5;

export const voidExercise = subcommand("void", {
  description: "Make an exercise, a part or a sheet count for nobody, or restore it",
  options: {
    exercise: { ...EXERCISE_OPTION, description: "The exercise's number" },
    part: PART_OPTION,
    sheet: SHEET_OPTION,
    undo: { type: "flag", description: "Make it count again" },
    keys: { type: "text", description: "Exactly which exercises and parts", hidden: true },
    requeue: { type: "flag", description: "Put them back at the front of the plan", hidden: true },
  },
  async run(context, course, { undo = false, keys, requeue, ...named }) {
    const posted = await postedIn(context, course);
    if (keys === undefined && named.exercise === undefined && named.sheet === undefined) {
      const example = `/course void exercise:${exerciseOf(posted.at(-1)?.number ?? 1)}`;
      throw new InputError("Nothing was changed. Name an exercise or a sheet, for example:", example);
    }
    const meant = keys
      ? posted.filter(({ number }) => keys.split(",").includes(`${number}`))
      : await assignmentsIn(context, course, named);
    const changed = meant.filter(({ voided }) => voided === undo);
    if (changed.length === 0) return { text: [`Nothing changed: that ${undo ? "counts" : "is void"} already.`] };
    const numbers = changed.map(({ number }) => number);
    if (requeue && keys && !undo) await context.store.assignments.withdraw(course, changed);
    else await context.store.assignments.setVoided(course, numbers, !undo);
    const { name, isPlural } = subjectOf(changed, posted);
    const open = changed.find((one) => isOpen({ ...one, voided: false }, context.at.getTime()));
    const due = open ? ` The deadline is ${showMoment(open.dueAt, course.settings)}.` : "";
    const news = undo
      ? `${name} ${isPlural ? "count" : "counts"} again.${due}`
      : `${name} ${isPlural ? "are void: they count" : "is void: it counts"} in no score, streak or gradebook.`;
    const told = await tellClass(context, { text: [news] });
    if (requeue) {
      const next = nextPost(await timetableOf(context.store, course), context.at.getTime());
      return { text: [`${news} The same is waiting at the front of the plan again.`, told, next] };
    }
    return {
      text: [undo ? news : `${news} The answers are kept.`, told],
      controls: [button("Undo", "course void", { keys: numbers.join(), undo: !undo }, { replaces: true })],
    };
  },
});

/** Undoes a post, as far as that can be done. */
export function takeBackButton(opened: readonly Assignment[]): Button {
  const keys = opened.map(({ number }) => number).join();
  return button("Take it back", "course void", { keys, requeue: true }, { replaces: true });
}

/** For the reply to a first import: an offer to void what the bot posted from its syllabus before it had a plan. */
export function strayOffer({ plan, set }: Timetable): { text: string[]; controls: Button[] } {
  const isUnplanned = plan.posted.length <= MOST_STRAY && plan.posted.every(isShipped) && queueOf(plan).length === 0;
  const stray = isUnplanned
    ? set.filter(({ number, voided }) => !voided && plan.posted.some((entry) => entry.number === number))
    : [];
  if (stray.length === 0) return { text: [], controls: [] };
  const { name, isPlural } = subjectOf(stray);
  const keys = stray.map(({ number }) => number).join();
  return {
    text: [
      isPlural
        ? `${name} came from the bot's own syllabus, and count towards the marks unless you withdraw them.`
        : `${name} came from the bot's own syllabus, and counts towards the marks unless you withdraw it.`,
    ],
    controls: [button(`Withdraw ${name.toLowerCase()}`, "course void", { keys })],
  };
}
