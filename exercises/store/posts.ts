/** The outbox. A post is recorded before it is sent, held by one sender at a time, and deleted once it is out. */
import type { Course } from "../course/course.js";
import type { Database, Queries } from "./database.js";
import type { Tables } from "./schema.js";

export type Post = Readonly<Tables["posts"]>;
type PostKey = Pick<Post, "course_id" | "number" | "kind">;

export class Posts {
  constructor(private readonly database: Database) {}

  /** In the order of their exercises, and for each in the order in which they go out. */
  unsent({ id }: Course): Promise<Post[]> {
    return this.database.run((db) =>
      db.selectFrom("posts").selectAll().where("course_id", "=", id).orderBy("number").orderBy("kind").execute(),
    );
  }

  schedule(key: PostKey, at: number): Promise<void> {
    return this.database.run((db) => schedulePost(db, key, at));
  }

  /** Takes a post, as it was read, until the lease ends. Of several senders, one gets it and the rest undefined. */
  lease(post: Post, at: number, until: number): Promise<Post | undefined> {
    return this.database.run((db) =>
      db
        .updateTable("posts")
        .set({ try_at: until, tries: post.tries + 1, first_try_at: post.first_try_at ?? at })
        .where((eb) => eb.and({ ...heldAs(post), try_at: post.try_at }))
        .returningAll()
        .executeTakeFirst(),
    );
  }

  /** Sets the time of the next try of a leased post, unless another sender has taken it since. */
  async putOff(post: Post, until: number, error = post.error): Promise<void> {
    await this.database.run((db) =>
      db
        .updateTable("posts")
        .set({ try_at: until, error })
        .where((eb) => eb.and(heldAs(post)))
        .execute(),
    );
  }

  async finish({ course_id, number, kind }: PostKey): Promise<void> {
    await this.database.run((db) =>
      db
        .deleteFrom("posts")
        .where((eb) => eb.and({ course_id, number, kind }))
        .execute(),
    );
  }
}

function heldAs({ course_id, number, kind, tries }: Post): Partial<Post> {
  return { course_id, number, kind, tries };
}

export async function schedulePost(db: Queries, { course_id, number, kind }: PostKey, at: number): Promise<void> {
  await db
    .insertInto("posts")
    .values({ course_id, number, kind, try_at: at, tries: 0 })
    .onConflict((conflict) => conflict.columns(["course_id", "number", "kind"]).doUpdateSet({ try_at: at }))
    .execute();
}
