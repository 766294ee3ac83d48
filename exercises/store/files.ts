/** The files that students hand in. A file is stored as it comes, and joins an answer afterwards. */
import { randomBytes } from "node:crypto";
import { InputError } from "../../prover/base/errors.js";
import type { Course } from "../course/course.js";
import type { StoredFile } from "../course/written.js";
import { LARGEST_ANSWER, LARGEST_COURSE, type Prepared, showSize } from "../files/limits.js";
import type { Database, Queries } from "./database.js";
import type { WorkKey } from "./schema.js";
import { enrol, type Member } from "./students.js";

/** How long a file that belongs to no answer is kept. */
export const LOOSE_MS = 2 * 86_400_000;
/** Past this, a student's oldest such files make way. */
const MOST_LOOSE_BYTES = 3 * LARGEST_ANSWER;

export class Files {
  constructor(
    private readonly database: Database,
    private readonly largestCourse = LARGEST_COURSE,
  ) {}

  /** Stores a file that belongs to no answer yet, and gives its id. */
  async receive(course: Course, member: Member, { type, data, digest }: Prepared, at: number): Promise<string> {
    const key = { course_id: course.id, id: randomBytes(9).toString("hex") };
    const about = { user_id: member.id, place: 0, type, bytes: data.length, digest, at, expires_at: at + LOOSE_MS };
    await this.database.transaction(async (db) => {
      await enrol(db, course, member);
      await dropExcess(db, course, member.id, MOST_LOOSE_BYTES - data.length);
      if ((await bytesIn(db, course)) + data.length > this.largestCourse) {
        throw new InputError(
          `A file was not taken, as this course has stored the ${showSize(this.largestCourse)} of files that a term may have. Tell your instructor, and hand in text for now.`,
        );
      }
      for (const insert of [
        db.insertInto("files").values({ ...key, ...about }),
        db.insertInto("file_contents").values({ ...key, data: Buffer.from(data.buffer, data.byteOffset, data.length) }),
      ]) {
        await insert.onConflict((conflict) => conflict.doNothing()).execute();
      }
    });
    return key.id;
  }

  /** This student's files that belong to no answer. */
  loose({ id }: Course, userId: string): Promise<StoredFile[]> {
    return this.database.run((db) => filesOf(db, { course_id: id, user_id: userId }, null));
  }

  /** Undefined if it has been deleted. The caller must have found the file in an answer that this user may see. */
  async read({ id }: Course, file: StoredFile): Promise<Uint8Array | undefined> {
    const row = await this.database.run((db) =>
      db
        .selectFrom("file_contents")
        .select("data")
        .where((eb) => eb.and({ course_id: id, id: file.id }))
        .executeTakeFirst(),
    );
    return row?.data;
  }

  /** The share of the course's room that its files take, from 0 to 1. */
  async fullness(course: Course): Promise<number> {
    return (await this.database.run((db) => bytesIn(db, course))) / this.largestCourse;
  }
}

/** @param number Null for those that belong to no answer. */
export function filesOf(
  db: Queries,
  { course_id, user_id }: Omit<WorkKey, "number">,
  number: number | null,
): Promise<StoredFile[]> {
  return db
    .selectFrom("files")
    .select(["id", "type", "bytes", "digest", "at"])
    .where((eb) => eb.and({ course_id, user_id }))
    .where("number", number === null ? "is" : "=", number)
    .orderBy("place")
    .orderBy("at")
    .execute();
}

async function dropExcess(db: Queries, course: Course, userId: string, room: number): Promise<void> {
  const loose = await filesOf(db, { course_id: course.id, user_id: userId }, null);
  let left = room;
  for (const { id, bytes } of loose.sort((a, b) => b.at - a.at)) {
    left -= bytes;
    if (left < 0) await db.deleteFrom("files").where("course_id", "=", course.id).where("id", "=", id).execute();
  }
}

async function bytesIn(db: Queries, { id }: Course): Promise<number> {
  const sum = db.selectFrom("files").select(db.fn.sum<number | null>("bytes").as("bytes")).where("course_id", "=", id);
  return (await sum.executeTakeFirstOrThrow()).bytes ?? 0;
}
