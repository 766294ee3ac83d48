/**
 * Sends a course's recorded posts. A sender leases a post first. If it dies, the lease runs out and the next sender
 * asks the platform whether the post arrived, so none is lost and none goes out twice.
 */
import { fairDeadline } from "../../../../exercises/course/calendar.js";
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { countsForClassUntil, countsUntil, type Timing } from "../../../../exercises/course/deadlines.js";
import { exerciseOf } from "../../../../exercises/course/numbers.js";
import { attemptsLeft } from "../../../../exercises/course/scoring.js";
import type { Post } from "../../../../exercises/store/posts.js";
import { fateOf, Undelivered } from "../../../core/delivery.js";
import type { Core } from "../../../core/port.js";
import type { Reply } from "../../../core/reply.js";
import { readOpen } from "../open-exercises.js";
import { closingPost, openingPost } from "./announcements.js";
import type { Services } from "./opening.js";

const MINUTE_MS = 60_000;
const LEASE_MS = MINUTE_MS;
const LONGEST_PAUSE_MS = 15 * MINUTE_MS;
const HELD_MS = 60 * MINUTE_MS;
const STALE_MS = 24 * 60 * MINUTE_MS;

export type Sender = Services & Pick<Core, "post">;

export interface Failure {
  readonly post: Post;
  readonly reason: string;
  /** A `lasting` failure needs someone to mend it. A `partial` post went out without some of its parts. */
  readonly kind: "lasting" | "passing" | "partial";
}

export class Outbox {
  private readonly started = performance.now();
  private readonly failures: Failure[] = [];

  constructor(
    private readonly sender: Sender,
    private readonly course: Course,
    private readonly at: number,
  ) {}

  /** Sends what is due, or what is due about one exercise, and gives the failures. A pause stops the retries. */
  async flush(only?: number): Promise<Failure[]> {
    const { paused } = this.course.settings;
    const due = (await this.sender.store.posts.unsent(this.course)).filter(
      ({ try_at, number, error }) => try_at <= this.at && number === (only ?? number) && !(paused && error !== null),
    );
    const newest = Math.max(...due.flatMap(({ kind, number }) => (kind === "exercise" ? [] : exerciseOf(number))));
    for (const post of due) {
      const leased = await this.sender.store.posts.lease(post, this.at, this.now() + LEASE_MS);
      if (leased) await this.whileLeased(leased, () => this.send(leased, newest));
    }
    return this.failures.splice(0);
  }

  private now(): number {
    return this.at + Math.floor(performance.now() - this.started);
  }

  /** Renews the lease for as long as a slow platform takes. A failure sets the time of the next try. */
  private async whileLeased(post: Post, send: () => Promise<number | undefined>): Promise<void> {
    const { posts } = this.sender.store;
    const renewal = setInterval(() => posts.putOff(post, this.now() + LEASE_MS).catch(() => {}), LEASE_MS / 4);
    const outcome = await send().then(
      (notBefore) => ({ notBefore, reason: undefined }),
      (error) => {
        const reason = reasonOf(error);
        this.failures.push({
          post,
          reason,
          kind: error instanceof Undelivered && !error.lasting ? "passing" : "lasting",
        });
        return { notBefore: this.at + Math.min(MINUTE_MS * 2 ** (post.tries - 1), LONGEST_PAUSE_MS), reason };
      },
    );
    clearInterval(renewal);
    const { notBefore, reason } = outcome;
    await (notBefore === undefined ? posts.finish(post) : posts.putOff(post, notBefore, reason));
  }

  /** Gives the time to come back, if the post is not to go out yet. `newest` is the last exercise whose results are due. */
  private async send(post: Post, newest: number): Promise<number | undefined> {
    const { sender, course, at } = this;
    const [assignment] = await sender.store.assignments.list(course, { number: post.number });
    const { sheet } = assignment;
    const together = sheet ? await sender.store.assignments.list(course, { sheet }) : [assignment];
    if (post.kind === "exercise") {
      await this.announce(
        post,
        together.filter(({ voided }) => !voided),
      );
      return undefined;
    }
    const endsAt = countsForClassUntil(assignment);
    // An exercise that is restored before its deadline still gets its results.
    if (at < endsAt) return endsAt;
    if (assignment.voided) return undefined;
    const closing = together.filter((one) => !one.voided && countsForClassUntil(one) === endsAt);
    const unsent = await sender.store.posts.unsent(course);
    const alike = unsent.filter(
      ({ kind, number }) => kind === post.kind && closing.some((one) => one.number === number),
    );
    // Whether there are results to post is not known until the exercise's own post is settled.
    const opening = unsent.find((one) => one.kind === "exercise" && one.number === (sheet ?? post.number));
    // Each exercise has a record, but those that close together go out as one post, under the first.
    const awaited = opening ?? (alike[0]?.number === post.number ? undefined : alike[0]);
    if (awaited) return awaited.try_at;
    // After a long absence only the last results are news. Every solution is still there under /exercise.
    const isStale = !together.some(({ number }) => exerciseOf(number) === newest) && at - endsAt > STALE_MS;
    const notBefore = await this.close(post, closing, post.kind === "results" && isStale);
    if (notBefore === undefined) for (const other of alike.slice(1)) await sender.store.posts.finish(other);
    return notBefore;
  }

  private async close(post: Post, closing: readonly Assignment[], silently: boolean): Promise<number | undefined> {
    const { sender, course, at } = this;
    const numbers = closing.map(({ number }) => number);
    await sender.store.assignments.publish(course, numbers, at);
    if (silently) return undefined;
    const held = await this.lastExtension(closing);
    if (held) {
      // The extension may be cut back meanwhile.
      const nextLook = Math.min(countsUntil(held), at + HELD_MS);
      if (post.kind === "solution") return nextLook;
      for (const number of numbers) await sender.store.posts.schedule({ ...post, number, kind: "solution" }, nextLook);
      // An allowance holds every solution back, and would double every closing post of the term.
      if (held.dueAt <= closing[0].closesAt + (await sender.store.students.longestAllowance(course))) return undefined;
    }
    await this.deliver(post, await closingPost(sender, course, closing, at, held), closing[0].closesAt);
    return undefined;
  }

  /** A post that gets through only after hours of failure still leaves the class a fair time. */
  private async announce(post: Post, assignments: readonly Assignment[]): Promise<void> {
    const { sender, course, at } = this;
    if (assignments.length === 0) return;
    const [{ opensAt, closesAt }] = assignments;
    if (closesAt <= at) return this.withdrawIfUnseen(post, assignments);
    const dueAt = post.tries > 1 && !(await this.wasSeen(post)) ? fairDeadline(opensAt, closesAt, at) : closesAt;
    await readOpen(sender.store, course, at);
    await this.deliver(
      post,
      await openingPost(
        sender,
        course,
        assignments.map((each) => ({ ...each, dueAt })),
      ),
    );
    for (const { number } of assignments.filter((each) => each.closesAt < dueAt)) {
      await sender.store.assignments.moveDeadline(course, number, dueAt);
    }
  }

  private async deliver(post: Post, reply: Reply, deadline?: number): Promise<void> {
    const { sender, course } = this;
    const key = keyOf(post, deadline);
    const retrySince = post.tries > 1 && post.first_try_at !== null ? new Date(post.first_try_at) : undefined;
    await sender.post(course.place, reply, { key, retrySince });
    const { shortfalls } = await fateOf(sender.store, course.place, key);
    this.failures.push(...shortfalls.map((reason): Failure => ({ post, reason, kind: "partial" })));
  }

  private async wasSeen(post: Post): Promise<boolean> {
    return (await fateOf(this.sender.store, this.course.place, keyOf(post))).seen;
  }

  /** Nobody should lose points on an exercise whose post never went out. */
  private async withdrawIfUnseen(post: Post, unsent: readonly Assignment[]): Promise<void> {
    const { answers, assignments } = this.sender.store;
    for (const { number } of unsent) if ((await answers.list(this.course, { number })).length > 0) return;
    if (!(await this.wasSeen(post))) await assignments.withdraw(this.course, unsent);
  }

  /** The deadline of the last student who can still answer one of these. */
  private async lastExtension(closing: readonly Assignment[]): Promise<Timing | undefined> {
    const { answers, assignments } = this.sender.store;
    const running = await assignments.extensions(this.course, this.at);
    for (const { number, userId, dueAt } of running.sort((a, b) => b.dueAt - a.dueAt)) {
      const assignment = closing.find((one) => one.number === number);
      if (assignment && attemptsLeft(assignment, await answers.effort(this.course, number, userId)) > 0)
        return { ...assignment, dueAt };
    }
    return undefined;
  }
}

/** A deadline that is moved after the results went out gets results of its own, so it is part of their key. */
function keyOf({ course_id, number, kind }: Post, deadline?: number): string {
  return [course_id, number, kind, ...(deadline ? [deadline] : [])].join(":");
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
