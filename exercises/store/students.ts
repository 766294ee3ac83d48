import type { Student } from "../course/class.js";
import type { Course } from "../course/course.js";
import { ownerKey, type Person } from "./chat.js";
import { coursesNear } from "./courses.js";
import type { Database, Queries } from "./database.js";
import type { Tables } from "./schema.js";

export interface Member {
  readonly id: string;
  readonly name: string;
  /** The name is a stand-in, which must not replace a stored one. */
  readonly nameIsFallback?: boolean;
}

type Choices = Partial<Pick<Tables["students"], "hidden" | "student_id" | "remind" | "allowance_ms">>;

const LONGEST_NAME = 80;

export class Students {
  constructor(private readonly database: Database) {}

  /** All the course's students in the order of their ids, or the one with this id. */
  async list({ id }: Course, userId?: string): Promise<Student[]> {
    const rows = await this.database.run((db) => {
      const all = db.selectFrom("students").selectAll().where("course_id", "=", id).orderBy("user_id");
      return (userId === undefined ? all : all.where("user_id", "=", userId)).execute();
    });
    return rows.map(studentFrom);
  }

  async wantingReminders({ id }: Course): Promise<Student[]> {
    const rows = await this.database.run((db) =>
      db.selectFrom("students").selectAll().where("course_id", "=", id).where("remind", "is not", null).execute(),
    );
    return rows.map(studentFrom);
  }

  /** The most extra time that any student has on every deadline. */
  async longestAllowance({ id }: Course): Promise<number> {
    const row = await this.database.run((db) =>
      db
        .selectFrom("students")
        .select("allowance_ms")
        .where("course_id", "=", id)
        .orderBy("allowance_ms", "desc")
        .limit(1)
        .executeTakeFirst(),
    );
    return row?.allowance_ms ?? 0;
  }

  /** Adds a student, or brings their name and choices up to date. */
  enrol(course: Course, member: Member, choices: Choices = {}): Promise<void> {
    return this.database.run((db) => enrol(db, course, member, choices));
  }

  /** Deletes all that is kept about a person in their channel, or wherever their id is theirs. */
  forget(person: Person, reach: "here" | "everywhere"): Promise<void> {
    const here = reach === "here";
    const { platform, server, channel } = person.place;
    return this.database.transaction(async (db) => {
      const courses = coursesNear(db, person)
        .$if(here, (query) => query.where("channel", "=", channel).where("server", "=", server))
        .select("id");
      for (const table of ["extensions", "students"] as const) {
        await db.deleteFrom(table).where("user_id", "=", person.userId).where("course_id", "in", courses).execute();
      }
      const quizzes = db
        .selectFrom("quizzes")
        .select("id")
        .where((eb) => eb.and({ platform, server, channel }));
      const votes = db.deleteFrom("votes").where("voter", "=", ownerKey(person));
      await (here ? votes.where("quiz_id", "in", quizzes) : votes).execute();
      const states = db.deleteFrom("states").where("owner", "=", ownerKey(person));
      await (here ? states.where("channel", "=", channel) : states).execute();
      for (const table of ["controls", "direct_messages"] as const) {
        await db.deleteFrom(table).where("owner", "=", ownerKey(person)).execute();
      }
      // The staff's buttons name a student in their calls.
      const naming = db.selectFrom("controls").select(["id", "data"]).where("data", "like", '%"student":%');
      const parts = Object.entries({ student: person.userId, platform, ...(here && { channel }) });
      for (const { id, data } of await naming.execute()) {
        if (parts.every(([key, value]) => data.includes(`"${key}":${JSON.stringify(value)}`))) {
          await db.deleteFrom("controls").where("id", "=", id).execute();
        }
      }
    });
  }
}

function studentFrom({ user_id, name, hidden, student_id, remind, allowance_ms = 0 }: Tables["students"]): Student {
  return {
    userId: user_id,
    name,
    hidden: hidden === 1,
    studentId: student_id ?? undefined,
    remind: remind ?? undefined,
    ...(allowance_ms > 0 && { allowanceMs: allowance_ms }),
  };
}

/** In a transaction this also locks the student's row, so that their answers and hints are judged one at a time. */
export async function enrol(db: Queries, course: Course, member: Member, choices: Choices = {}): Promise<void> {
  const name = oneLine(member.name) || member.id;
  const latest = { user_id: member.id, ...(!member.nameIsFallback && { name }), ...choices };
  await db
    .insertInto("students")
    .values({ course_id: course.id, name, hidden: 0, ...latest })
    .onConflict((conflict) => conflict.columns(["course_id", "user_id"]).doUpdateSet(latest))
    .execute();
}

/** A name or a reason cannot start a new line, or turn the text after it around. */
export function oneLine(text: string, longest = LONGEST_NAME): string {
  const plain = text.replace(/\p{Bidi_Control}|\u200B/gu, "").replace(/[\s\p{Cc}]+/gu, " ");
  return [...plain.trim()].slice(0, longest).join("");
}
