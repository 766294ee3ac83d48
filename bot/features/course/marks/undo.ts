import type { Change } from "../../../../exercises/course/class.js";
import type { Course } from "../../../../exercises/course/course.js";
import { usedAttempt } from "../../../../exercises/course/scoring.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import type { Named } from "../access.js";
import { staffCommand } from "../instructor/declare.js";
import { STUDENT_OPTION } from "../instructor/people.js";
import { type Case, canBeUndone, casesOf, change } from "./change.js";
import { namesAny, REASON_OPTION, WHICH } from "./options.js";

export const undo = staffCommand("marks undo", {
  description: "Take back the latest change to a student's mark on an exercise or a sheet",
  assistantsToo: true,
  options: {
    student: STUDENT_OPTION,
    ...WHICH,
    reason: REASON_OPTION,
    change: { type: "text", description: "The id of a command's changes, or the key of one", hidden: true },
  },
  async run(context, course, args) {
    const targets = args.change ? await chosen(context, course, args.change) : await latest(context, course, args);
    const cases: Case[] = [];
    for (const { userId, number } of targets) {
      cases.push(...(await casesOf(context, course, { student: userId, exercise: number })));
    }
    return change(context, cases, args.reason, ({ changes, answers }, { assignment, member }) => {
      const target = canBeUndone(changes).find(({ id }) => id === targets[0].id);
      if (!target) throw new InputError("That change has been undone already. /marks log shows them all.");
      const allowed = assignment.attempts + changes.filter(({ kind }) => kind === "attempt").length;
      if (target.kind === "attempt" && answers.filter(usedAttempt).length >= allowed) {
        throw new InputError(
          `${member.name} has used that attempt. To leave its answer out, give the mark with /marks set.`,
        );
      }
      return { kind: "undo", target: target.step };
    });
  },
});

/** One command may make many changes, all with the same id. This names one of them. */
export function changeKey({ id, number, userId }: Change): string {
  return `${id}.${number}.${userId}`;
}

async function chosen({ store }: Context, course: Course, named: string): Promise<Change[]> {
  const [id] = named.split(".");
  const made = await store.changes.list(course, { request_id: id });
  const found = made.filter((one) => named === id || named === changeKey(one));
  if (found.length > 0) return found;
  throw new InputError("That change is not in this term's log. /marks log shows those that are.");
}

/** What the last command about these exercises changed. */
async function latest(context: Context, course: Course, args: Named & { student?: string }): Promise<Change[]> {
  const { student } = args;
  if (student === undefined || !namesAny(args))
    throw new InputError("Say whose mark with student: and exercise:, or choose the change under /marks log.");
  const cases = await casesOf(context, course, { ...args, student });
  const log = await context.store.changes.list(course, { user_id: cases[0].member.id });
  const theirs = canBeUndone(log).filter(({ number }) => cases.some(({ assignment }) => assignment.number === number));
  if (theirs.length === 0) throw new InputError("There is no change to undo. /marks log shows them all.");
  return theirs.filter(({ id }) => id === theirs.at(-1)?.id);
}
