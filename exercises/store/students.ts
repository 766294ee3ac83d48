import type { Course, Student } from "../course/course.js";
import { ownerKey, type Person } from "./chat.js";
import { coursesNear } from "./courses.js";
import type { Database, Queries } from "./database.js";
import type { Tables } from "./schema.js";

export interface Member {
  readonly id: string;
  readonly name: string;
}

type Choices = Partial<Pick<Tables["students"], "hidden" | "student_id">>;

const LONGEST_NAME = 80;

export class Students {
  constructor(private readonly database: Database) {}

  /** All the course's students in the order of their ids, or the one with this id. */
  async list({ id }: Course, userId?: string): Promise<Student[]> {
    const rows = await this.database.run((db) => {
      const all = db.selectFrom("students").selectAll().where("course_id", "=", id).orderBy("user_id");
      return (userId === undefined ? all : all.where("user_id", "=", userId)).execute();
    });
    return rows.map(({ user_id, name, hidden, student_id }) => ({
      userId: user_id,
      name,
      hidden: hidden === 1,
      studentId: student_id ?? undefined,
    }));
  }

  /** Adds a student, or brings their name and choices up to date. */
  enrol(course: Course, member: Member, choices: Choices = {}): Promise<void> {
    return this.database.run((db) => enrol(db, course, member, choices));
  }

  /** Deletes all that is kept about a person in their channel, or wherever their id is theirs. */
  forget(person: Person, reach: "here" | "everywhere"): Promise<void> {
    const here = reach === "here";
    const { channel } = person.place;
    return this.database.transaction(async (db) => {
      const courses = coursesNear(db, person)
        .$if(here, (query) => query.where("channel", "=", channel).where("server", "=", person.place.server))
        .select("id");
      for (const table of ["extensions", "students"] as const) {
        await db.deleteFrom(table).where("user_id", "=", person.userId).where("course_id", "in", courses).execute();
      }
      const states = db.deleteFrom("states").where("owner", "=", ownerKey(person));
      await (here ? states.where("channel", "=", channel) : states).execute();
      await db.deleteFrom("controls").where("owner", "=", ownerKey(person)).execute();
    });
  }
}

/** In a transaction this also locks the student's row, so that their answers and hints are judged one at a time. */
export async function enrol(db: Queries, course: Course, member: Member, choices: Choices = {}): Promise<void> {
  const latest = { name: oneLine(member.name) || member.id, ...choices };
  await db
    .insertInto("students")
    .values({ course_id: course.id, user_id: member.id, hidden: 0, ...latest })
    .onConflict((conflict) => conflict.columns(["course_id", "user_id"]).doUpdateSet(latest))
    .execute();
}

/** A name cannot start a new line, or turn the text after it around. */
function oneLine(name: string): string {
  const plain = name.replace(/\p{Bidi_Control}|\u200B/gu, "").replace(/[\s\p{Cc}]+/gu, " ");
  return [...plain.trim()].slice(0, LONGEST_NAME).join("");
}
