import type { Exercise } from "../../../exercises/core/exercise.js";
import type { Place } from "../../../exercises/core/place.js";
import { type Course, SETTINGS, stakesOf } from "../../../exercises/course/course.js";
import { enqueued, ownItem } from "../../../exercises/plan/edit.js";
import { KEYS } from "../../../exercises/store/schema.js";
import type { Store } from "../../../exercises/store/store.js";

export const PLACE: Place = { platform: "discord", server: "1", channel: "10" };
export const NOW = new Date("2026-09-07T10:00:00Z");
export const AT = NOW.getTime();
export const DAY = 86_400_000;

export function refute(key: string): Exercise {
  const verdicts = { FIK: "invalid", IK: "invalid", LIK: "invalid" } as const;
  const about = { topics: ["modal basics"], difficulty: 1, formula: "[]p -> p", verdicts, answer: "a" };
  return { version: 1, kind: "refute", key, logic: "LIK", fewest: 1, ...about };
}

export function grade(marks: number, normalForm: string, bonus = false) {
  return { marks, bonus, state: "marked", normalForm };
}

export async function queue(store: Store, course: Course, exercise: Exercise) {
  await store.plans.save(course, enqueued(await store.plans.read(course), [ownItem(exercise, {})], false));
}

/** A course with one open exercise. */
export async function sampleCourse(store: Store, place = PLACE) {
  await store.courses.create({ place, settings: SETTINGS.parse({}), seed: "seed", createdAt: 0 });
  const latest = async () => (await store.courses.at(place)) ?? Promise.reject(new Error("The course is gone."));
  const first = {
    number: 1,
    day: "2026-09-07",
    exercise: refute("a"),
    ...stakesOf(refute("a")),
    opensAt: AT,
    closesAt: AT + DAY,
  };
  if (!(await store.assignments.hasDay(await latest(), first.day)))
    await store.assignments.open(await latest(), [first]);
  const course = await latest();
  const [assignment] = await store.assignments.list(course);
  const visit = (id: string, requestId: string, at = AT) => ({
    course,
    assignment,
    member: { id, name: id },
    requestId,
    at,
  });
  return { course, assignment, visit, latest };
}

/** Puts a row about this student in every table that can have one. */
export async function fill(store: Store, userId: string, place = PLACE) {
  const sample = await sampleCourse(store, place);
  const { course, visit } = sample;
  await store.answers.takeHint(visit(userId, "hint"));
  await store.answers.record(visit(userId, "answer"), "a ≤ b", grade(2 / 3, "form"));
  await store.assignments.extend(course, 1, userId, AT + 2 * DAY);
  await queue(store, course, refute("waiting"));
  await store.appeals.make(visit(userId, "appeal"), "Why?", () => {});
  const file = { type: "pdf", data: Buffer.from([0, 255, 10, 39]), digest: "digest" } as const;
  await store.files.receive(course, { id: userId, name: userId }, file, AT);
  await store.states.save({ place, userId }, "work", { data: [1], version: 0 }, NOW);
  await store.controls.save([{ id: `${place.channel} ${userId}`, data: { userId } }], NOW, { place, userId });
  await store.claims.claim(`request of ${userId}`, NOW);
  return sample;
}

/** Every row, in an order that is the same on both engines. */
export async function contents(store: Store) {
  const tables: Record<string, string[]> = {};
  for (const table of Object.keys(KEYS) as (keyof typeof KEYS)[]) {
    const rows = await store.database.run((db) => db.selectFrom(table).selectAll().execute());
    tables[table] = rows
      .map((row) => JSON.stringify(table === "file_contents" ? { ...row, data: row.data.toString("base64") } : row))
      .sort();
  }
  return tables;
}
