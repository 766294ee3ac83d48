/** Answers that came too late to count, across the class. */

import { inForce, overrules } from "../../../../exercises/course/changes.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { InputError } from "../../../../prover/base/errors.js";
import type { Context } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { postedIn, shortId } from "../access.js";
import { staffCommand } from "../instructor/declare.js";
import { button, someOf } from "../words.js";
import { type Made, tellEach } from "./change.js";
import { lateAnswer } from "./decisions.js";
import { hidden } from "./options.js";

interface Late {
  readonly assignment: Assignment;
  readonly member: { readonly id: string; readonly name: string };
}

/** Those who have a late answer that nobody has decided on. */
async function lateStudents({ store }: Context, course: Course, among: readonly Assignment[]): Promise<Late[]> {
  const students = await store.students.list(course);
  const found: Late[] = [];
  for (const assignment of among) {
    const { number } = assignment;
    const late = new Set((await store.answers.kept(course, number)).flatMap((one) => (one.late ? one.userId : [])));
    const decided = inForce(await store.changes.list(course, { number }));
    for (const change of decided) if (overrules(change) || change.kind === "accept") late.delete(change.userId);
    for (const { userId: id, name } of students) if (late.has(id)) found.push({ assignment, member: { id, name } });
  }
  return found;
}

/** Who they are, with the button that accepts them all. Nothing if there are none. */
export async function lateAnswers(context: Context, course: Course, among: readonly Assignment[]): Promise<Reply> {
  const late = await lateStudents(context, course, among);
  if (late.length === 0) return { text: [] };
  const names = [...new Map(late.map(({ member }) => [member.id, member.name])).values()];
  const only = among.map(({ number }) => number).join(",");
  return {
    text: [`Late answers that do not count, from ${someOf(names, 10)}. /marks accept counts one student's.`],
    controls: course.endedAt
      ? []
      : [button(`Accept ${counted(late.length, "late answer")}`, "marks accept-all", { only })],
  };
}

export const acceptAll = staffCommand("marks accept-all", {
  description: "Count a late answer of every student who has one",
  assistantsToo: true,
  hidden: true,
  options: { only: { ...hidden("text", "The exercises"), required: true } },
  async run(context, course, { only }) {
    const { store, user } = context;
    const among = (await postedIn(context, course)).filter(({ number }) => only.split(",").includes(`${number}`));
    const late = (await lateStudents(context, course, among)).filter(({ member }) => member.id !== user.id);
    if (late.length === 0) throw new InputError("No late answer is left to accept. /marks log shows those that were.");
    const request = { course, requestId: shortId(context), at: context.at.getTime(), isNew: false };
    const made: Made[] = [];
    for (const { assignment, member } of late) {
      const subject = { ...request, assignment, member };
      const changed = await store.changes.make(subject, { by: user, reason: "" }, (effort) => ({
        kind: "accept",
        target: lateAnswer(subject, effort).attempt,
      }));
      made.push({ ...changed, subject });
    }
    return {
      text: [`Accepted ${counted(made.length, "late answer")}. ${await tellEach(context, made)}`],
      controls: [button("Undo", "marks undo", { change: request.requestId }, { replaces: true })],
    };
  },
});
