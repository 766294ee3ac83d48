/** At a student's deadline, the proof that they were building is handed in for them. That uses no attempt. */
import { z } from "zod";
import type { Assignment, Course } from "../../../exercises/course/course.js";
import { countsUntil, onTimeUntil, type Timing } from "../../../exercises/course/deadlines.js";
import { attemptsLeft } from "../../../exercises/course/scoring.js";
import type { Core, Duty } from "../../core/port.js";
import { exerciseKey, isFor } from "./course.js";
import { sessionWithKey } from "./desk.js";
import { deskSchema, type Session } from "./session.js";
import type { Tutor } from "./tutor.js";

/** A step that arrived just in time may be saved a little after the deadline, so that is looked at again. */
const SECOND_LOOK_MS = 30_000;

/** Work is handed in when it would start to be late, and again when it would stop counting. */
function momentsOf(timing: Timing): number[] {
  return [onTimeUntil(timing), countsUntil(timing)];
}

export function handInAtDeadlines(tutor: Tutor): Duty {
  return { name: tutor.deadlines.duty, inCourse: (core, course, now) => handInWhatIsDue(tutor, core, course, now) };
}

async function handInWhatIsDue(tutor: Tutor, core: Core, course: Course, now: Date): Promise<void> {
  const { assignments, posts, states } = core.store;
  const at = now.getTime();
  // The time up to which deadlines have been seen to is kept for the course, under no user.
  const nobody = { place: course.place, userId: "" };
  const stored = z.number().safeParse((await states.load(nobody, tutor.deadlines.state)).data).data;
  // A void one too, since it may be restored after its deadline.
  const set = (await assignments.list(course)).filter(({ exercise }) => isFor(tutor, exercise));
  if (set.length === 0) return;
  // The first time, marks whose results are out stay as they are.
  const unsent = stored === undefined ? (await posts.unsent(course)).filter(({ kind }) => kind === "results") : [];
  const pending = set.filter(({ number }) => unsent.some((post) => post.number === number));
  const since = stored ?? Math.min(at - SECOND_LOOK_MS, ...pending.map(({ closesAt }) => closesAt - 1));
  // A term that has ended gets no further tick, so no deadline is waited for.
  const until = course.endedAt === undefined ? at : Number.POSITIVE_INFINITY;
  const extensions = await assignments.extensions(course, since);
  const due = set.filter((assignment) =>
    [assignment.closesAt, ...extensions.flatMap((one) => (one.number === assignment.number ? one.dueAt : []))]
      .flatMap((dueAt) => momentsOf({ ...assignment, dueAt }))
      .some((time) => since < time && time <= until),
  );
  if (due.length === 0 && stored !== undefined) return;
  const desk = deskSchema(tutor.saved);
  for (const { userId, data } of due.length > 0 ? await states.everyone(course.place, tutor.words.command) : []) {
    const theirs = desk.safeParse(data).data;
    for (const assignment of due) {
      const session = theirs && sessionWithKey(theirs, exerciseKey(course, assignment));
      if (session) await handIn(tutor, core, course, assignment, userId, session, { since, until });
    }
  }
  await states.put(nobody, tutor.deadlines.state, Math.max(since, at - SECOND_LOOK_MS), now);
}

async function handIn(
  tutor: Tutor,
  { store, work }: Core,
  course: Course,
  { number }: Assignment,
  userId: string,
  { draft, student }: Session,
  { since, until }: { since: number; until: number },
): Promise<void> {
  if (draft.moves.length === 0 || student === null || course.settings.instructors.includes(userId)) return;
  const [assignment] = await store.assignments.list(course, { number, userId });
  const moment = momentsOf(assignment).find((time) => since < time && time <= until);
  if (moment === undefined) return;
  const effort = await store.answers.effort(course, number, userId);
  if (attemptsLeft(assignment, effort) === 0) return;
  const answer = await tutor.answer(work, draft);
  if (effort.answers.some(({ text }) => text === answer)) return;
  const [grade] = await work("exerciseMark", { exercise: assignment.exercise, answers: [{ student: userId, answer }] });
  const member = { id: userId, name: student ?? userId, nameIsFallback: true };
  const at = Math.min(moment - 1, course.endedAt ?? moment);
  const visit = { course, assignment, member, requestId: `deadline ${moment}`, at };
  if (grade.marks > 0) await store.answers.recordUnfinished(visit, answer, grade);
}
