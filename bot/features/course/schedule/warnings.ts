/** Tells a course's instructors what the bot could not do. */
import type { Logger } from "pino";
import { dayAt } from "../../../../exercises/course/calendar.js";
import type { Course } from "../../../../exercises/course/course.js";
import type { Core } from "../../../core/port.js";
import type { Reply } from "../../../core/reply.js";
import { button, showPost } from "../words.js";
import type { Failure } from "./outbox.js";

/** A platform's passing fault is worth a message only once it has outlasted this many tries. */
const TRIES_IN_SILENCE = 2;

export class Warnings {
  constructor(
    private readonly core: Core,
    private readonly log: Logger,
    private readonly course: Course,
    private readonly now: Date,
  ) {}

  async about(failures: readonly Failure[]): Promise<void> {
    for (const { post, reason, kind } of failures) {
      const task = `post ${showPost(post)}`;
      if (kind === "partial") await this.fellShort(task, reason);
      else await this.couldNot(task, reason, kind === "passing" && post.tries <= TRIES_IN_SILENCE);
    }
  }

  /** Logs each failure, and tells of each cause once a day. */
  async couldNot(task: string, reason: string, silently = false): Promise<void> {
    const { course, now } = this;
    this.log.warn({ course: course.id, reason }, `could not ${task}`);
    const key = `warned ${course.id} ${dayAt(now.getTime(), course.settings.zone)} ${reason}`;
    if (silently) return;
    await this.tell(key, {
      text: [
        { strong: `The bot could not ${task} of your course in channel ${course.place.channel}.` },
        reason,
        "It keeps trying until that is mended or the course is paused.",
      ],
      // If the channel has been deleted, these are the only way left to the course.
      controls: [
        button("Status", "course status"),
        button("Pause the course", "course pause"),
        button("Export the gradebook", "course export"),
      ],
    });
  }

  /** The class has its exercise, so a cause is not told again for as long as its key is remembered. */
  private async fellShort(task: string, reason: string): Promise<void> {
    const { course } = this;
    this.log.warn({ course: course.id, reason }, `could not ${task} whole`);
    const headline = `The bot could ${task} of your course in channel ${course.place.channel}, but not whole.`;
    await this.tell(`fell short ${course.id} ${reason}`, { text: [{ strong: headline }, reason] });
  }

  /** The message is stored and retried until it arrives, and a second one with its key is dropped. */
  private tell(key: string, reply: Reply): Promise<void> {
    const { place, settings } = this.course;
    return this.core.notify(
      place,
      settings.instructors.map((userId) => ({ userId, key, reply })),
    );
  }
}
