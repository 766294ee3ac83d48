import type { Course } from "../course/course.js";
import { type Exercise, storedExercise } from "../exercise.js";
import { revise } from "./courses.js";
import { batches, type Database, type Queries } from "./database.js";

/** The exercises that a course posts before any of the bot's own choice. */
export class Queue {
  constructor(private readonly database: Database) {}

  async read({ id }: Course): Promise<{ waiting: Exercise[]; skipped: Exercise[] }> {
    const rows = await this.database.run((db) =>
      db.selectFrom("queue").select(["exercise", "skipped"]).where("course_id", "=", id).orderBy("position").execute(),
    );
    const having = (flag: number): Exercise[] =>
      rows.filter(({ skipped }) => skipped === flag).map(({ exercise }) => storedExercise(JSON.parse(exercise)));
    return { waiting: having(0), skipped: having(1) };
  }

  /** All or none. One that is waiting already takes the new wording, and keeps its turn unless it goes to the front. */
  add(course: Course, exercises: readonly Exercise[], end: "front" | "back"): Promise<void> {
    return this.database.transaction((db) => enqueue(db, course, exercises, end));
  }

  skip(course: Course, exercises: readonly Exercise[]): Promise<void> {
    return this.database.transaction((db) => enqueue(db, course, exercises, "skipped"));
  }
}

export async function enqueue(
  db: Queries,
  course: Course,
  exercises: readonly Exercise[],
  where: "front" | "back" | "skipped",
): Promise<void> {
  await revise(db, course);
  const present = await db.selectFrom("queue").selectAll().where("course_id", "=", course.id).execute();
  const turns = new Map(present.filter(({ skipped }) => !skipped).map(({ key, position }) => [key, position]));
  const first =
    where === "front" ? Math.min(0, ...turns.values()) - exercises.length : Math.max(0, ...turns.values()) + 1;
  const distinct = new Map(exercises.map((exercise) => [exercise.key, exercise]));
  const rows = [...distinct].map(([key, exercise], index) => ({
    course_id: course.id,
    key,
    position: (where === "back" ? turns.get(key) : undefined) ?? first + index,
    exercise: JSON.stringify(exercise),
    skipped: Number(where === "skipped"),
  }));
  for (const batch of batches(rows)) {
    await db
      .insertInto("queue")
      .values(batch)
      .onConflict((conflict) =>
        conflict.columns(["course_id", "key"]).doUpdateSet(({ ref }) => ({
          position: ref("excluded.position"),
          exercise: ref("excluded.exercise"),
          skipped: ref("excluded.skipped"),
        })),
      )
      .execute();
  }
}
