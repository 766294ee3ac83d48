/**
 * People's marks on written answers. A mark is stored as the rubric's lines that apply. Its points are written to the
 * answer's row when it is released, and again whenever the rubric changes, so scores are read from answers alone.
 */
import { InputError } from "../../prover/base/errors.js";
import type { Change } from "../course/class.js";
import type { Assignment, Course, Stakes } from "../course/course.js";
import { type Assessment, pointsAwarded, type Rubric } from "../course/rubric.js";
import { toHundredths } from "../course/scoring.js";
import type { Marking, Whose, Written } from "../course/written.js";
import { rubricOf } from "../kinds/catalog.js";
import { settleAppeal } from "./appeals.js";
import type { Database, Queries } from "./database.js";
import { markingFrom, writtenIn } from "./handins.js";
import { lockQueue, waitingIn } from "./queue.js";
import type { WorkKey } from "./schema.js";
import { oneLine } from "./students.js";
import { rowsOf, type Visit } from "./work.js";

/** An exercise's rubric and worth as they are now. */
export interface Scheme extends Pick<Stakes, "points" | "hintCost"> {
  readonly rubric: Rubric;
}

export type StudentsMarking = Marking & { readonly userId: string };

export interface Saved {
  readonly before: Marking | undefined;
  readonly scheme: Scheme;
  /** False if it says what `before` did. */
  readonly isNew: boolean;
  /** Whether it settled an appeal. */
  readonly wasAppealed: boolean;
}

export interface Rescored {
  readonly before: Scheme;
  readonly after: Scheme;
  /** Each current mark on the exercise, whether or not it changed. */
  readonly markings: readonly StudentsMarking[];
}

export class Markings {
  constructor(private readonly database: Database) {}

  scheme(course: Course, assignment: Assignment): Promise<Scheme> {
    return this.database.run((db) => schemeOf(db, course, assignment));
  }

  /** The marks on one exercise, but for those of answers that have been changed since. */
  list(course: Course, number: number): Promise<StudentsMarking[]> {
    return this.database.run((db) => currentMarkings(db, course, number));
  }

  /** The answer that this marker marked last, or last before a moment. */
  lastBy({ id }: Course, marker: string, before?: number): Promise<Whose | undefined> {
    return this.database.run((db) =>
      db
        .selectFrom("markings")
        .select(["number", "user_id as userId"])
        .where((eb) => eb.and({ course_id: id, by_id: marker }))
        .where("at", "<", before ?? Number.MAX_SAFE_INTEGER)
        .orderBy("at", "desc")
        .limit(1)
        .executeTakeFirst(),
    );
  }

  /**
   * Stores a mark, unless `object` gives a reason against it, which is then given back. The mark is held. But if the
   * answer's mark has been released before, it takes effect at once, is logged, and settles any appeal.
   */
  save(
    visit: Visit,
    by: Change["by"],
    assessment: Assessment,
    object: (answer: Written) => string | undefined,
  ): Promise<Saved | string> {
    const { course, assignment, member } = visit;
    const key = { course_id: course.id, number: assignment.number, user_id: member.id };
    return this.database.transaction(async (db) => {
      await lockQueue(db, course);
      await lockStudent(db, key);
      const rows = await rowsOf(db, key);
      const answer = await writtenIn(db, key, rows);
      if (!answer) throw new InputError("That answer has been withdrawn or deleted. /marks next shows another.");
      const objection = object(answer);
      if (objection) return objection;
      const [before, scheme] = [answer.marking, await schemeOf(db, course, assignment)];
      const isNew = !before || textOf(before) !== textOf(assessment);
      const author = { by_id: by.id, by_name: oneLine(by.name) || by.id };
      if (isNew) {
        const { lines, extra, comment } = assessment;
        const row = {
          ...{ version: answer.version, lines: JSON.stringify(lines), extra, comment, ...author },
          at: await nextMoment(db, course, visit.at),
          released_at: before?.released ? visit.at : null,
        };
        await db
          .insertInto("markings")
          .values({ ...key, ...row })
          .onConflict((conflict) => conflict.columns(["course_id", "number", "user_id"]).doUpdateSet(row))
          .execute();
      }
      if (isNew && before?.released) {
        await writePoints(db, key, scheme, assessment);
        const [was, points] = [before, assessment].map((one) => pointsAwarded(scheme, scheme.rubric, one));
        const line = { step: rows.log.length + 1, request_id: visit.requestId, at: visit.at, points, ...author };
        await db
          .insertInto("changes")
          .values({ ...key, ...line, kind: "remark", reason: `${before.by.name} had given ${was}.` })
          .execute();
      }
      // The student sees the reply to an appeal at once, so a held comment must stay out of it.
      const reply = before?.released && assessment.comment !== before.comment ? assessment.comment : "";
      return { before, scheme, isNew, wasAppealed: await settleAppeal(db, key, rows.log, { by, reply, at: visit.at }) };
    });
  }

  /** Makes an exercise's held marks count, and gives them. */
  release(course: Course, assignment: Assignment, at: number): Promise<StudentsMarking[]> {
    const within = { course_id: course.id, number: assignment.number };
    return this.database.transaction(async (db) => {
      await lockQueue(db, course);
      const scheme = await schemeOf(db, course, assignment);
      const held = new Set((await waitingIn(db, within)).flatMap((one) => (one.state === "held" ? one.userId : [])));
      const released: StudentsMarking[] = [];
      for (const marking of await currentMarkings(db, course, assignment.number)) {
        const key = { ...within, user_id: marking.userId };
        if (!held.has(key.user_id)) continue;
        await lockStudent(db, key);
        if (!(await writePoints(db, key, scheme, marking))) continue;
        await db
          .updateTable("markings")
          .set({ released_at: at })
          .where((eb) => eb.and(key))
          .execute();
        released.push(marking);
      }
      return released;
    });
  }

  /** Changes the rubric or what the exercise is worth, and with it every mark, released or not. */
  rescore(course: Course, assignment: Assignment, change: (scheme: Scheme) => Scheme): Promise<Rescored> {
    const key = { course_id: course.id, number: assignment.number };
    return this.database.transaction(async (db) => {
      await lockQueue(db, course);
      const before = await schemeOf(db, course, assignment);
      const after = change(before);
      const lines = JSON.stringify(after.rubric);
      await db
        .insertInto("rubrics")
        .values({ ...key, lines })
        .onConflict((conflict) => conflict.columns(["course_id", "number"]).doUpdateSet({ lines }))
        .execute();
      await db
        .updateTable("assignments")
        .set({ points: after.points })
        .where((eb) => eb.and(key))
        .execute();
      const markings = await currentMarkings(db, course, assignment.number);
      for (const marking of markings.filter(({ released }) => released)) {
        await lockStudent(db, { ...key, user_id: marking.userId });
        await writePoints(db, { ...key, user_id: marking.userId }, after, marking);
      }
      return { before, after, markings };
    });
  }
}

function textOf({ lines, extra, comment }: Assessment): string {
  return JSON.stringify([lines, extra, comment]);
}

/** The lock that a hand-in takes, but it enrols nobody: the student may have deleted their data. */
async function lockStudent(db: Queries, { course_id, user_id }: WorkKey): Promise<void> {
  await db
    .updateTable("students")
    .set({ user_id })
    .where((eb) => eb.and({ course_id, user_id }))
    .execute();
}

/** No two marks of a course have the same time, so that Back finds them in order even where the clock stands still. */
async function nextMoment(db: Queries, { id }: Course, at: number): Promise<number> {
  const latest = db.selectFrom("markings").select(db.fn.max("at").as("at")).where("course_id", "=", id);
  return Math.max(at, ((await latest.executeTakeFirstOrThrow()).at ?? 0) + 1);
}

async function schemeOf(db: Queries, { id }: Course, { number, exercise }: Assignment): Promise<Scheme> {
  const { lines, ...stakes } = await db
    .selectFrom("assignments as a")
    .leftJoin("rubrics as r", (join) =>
      join.onRef("r.course_id", "=", "a.course_id").onRef("r.number", "=", "a.number"),
    )
    .select(["points", "hint_cost as hintCost", "lines"])
    .where("a.course_id", "=", id)
    .where("a.number", "=", number)
    .executeTakeFirstOrThrow();
  return { ...stakes, rubric: lines === null ? rubricOf(exercise) : JSON.parse(lines) };
}

async function currentMarkings(db: Queries, { id }: Course, number: number): Promise<StudentsMarking[]> {
  const current: StudentsMarking[] = [];
  for (const table of ["answers", "late_answers"] as const) {
    const rows = await db
      .selectFrom("markings as m")
      .innerJoin(`${table} as a`, (join) =>
        join
          .onRef("a.course_id", "=", "m.course_id")
          .onRef("a.number", "=", "m.number")
          .onRef("a.user_id", "=", "m.user_id")
          .onRef("a.request_id", "=", "m.version"),
      )
      .selectAll("m")
      .where("m.course_id", "=", id)
      .where("m.number", "=", number)
      .execute();
    current.push(...rows.map((row) => ({ ...markingFrom(row), userId: row.user_id })));
  }
  return current;
}

/** Gives the answer its points, unless it is no longer the one that was marked. Says whether it did. */
async function writePoints(db: Queries, key: WorkKey, scheme: Scheme, assessment: Assessment): Promise<boolean> {
  const awarded = pointsAwarded(scheme, scheme.rubric, assessment);
  const marked = db
    .selectFrom("markings")
    .select("version")
    .where((eb) => eb.and({ ...key }));
  for (const table of ["answers", "late_answers"] as const) {
    const row = await db
      .selectFrom(table)
      .select("hints")
      .where((eb) => eb.and({ ...key }))
      .where("request_id", "in", marked)
      .executeTakeFirst();
    if (!row) continue;
    const points = Math.max(0, toHundredths(awarded - scheme.hintCost * row.hints));
    await db
      .updateTable(table)
      .set({ waiting: 0, points, marks: scheme.points === 0 ? 1 : awarded / scheme.points })
      .where((eb) => eb.and({ ...key }))
      .execute();
    return true;
  }
  return false;
}
