/** Tells a course's instructors what the bot could not do. */
import type { Logger } from "pino";
import { z } from "zod";
import { dayAt } from "../../../../exercises/course/calendar.js";
import type { Course } from "../../../../exercises/course/course.js";
import type { Core } from "../../../core/port.js";
import type { Reply } from "../../../core/reply.js";
import { button, showPost } from "../words.js";
import { type Failure, reasonOf } from "./outbox.js";

/** A platform's passing fault is worth a message only once it has outlasted this many tries. */
const TRIES_IN_SILENCE = 2;
const TOLD_STATE = "shortfalls told";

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
    const { core, course, now } = this;
    this.log.warn({ course: course.id, reason }, `could not ${task}`);
    const key = `warned ${course.id} ${dayAt(now.getTime(), course.settings.zone)} ${reason}`;
    if (silently || !(await core.store.claims.claim(key, now))) return;
    await this.tell({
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

  /** The class has its exercise, so each cause is told only once. */
  private async fellShort(task: string, reason: string): Promise<void> {
    const { core, course, now } = this;
    this.log.warn({ course: course.id, reason }, `could not ${task} whole`);
    const theBot = { place: course.place, userId: "" };
    const { data, version } = await core.store.states.load(theBot, TOLD_STATE);
    const [told, cause] = [z.array(z.string()).catch([]).parse(data), `${course.id} ${reason}`];
    if (told.includes(cause)) return;
    if (!(await core.store.states.save(theBot, TOLD_STATE, { data: [...told, cause], version }, now))) return;
    const headline = `The bot could ${task} of your course in channel ${course.place.channel}, but not whole.`;
    await this.tell({ text: [{ strong: headline }, reason] });
  }

  private async tell(reply: Reply): Promise<void> {
    const { id, place, settings } = this.course;
    for (const userId of settings.instructors) {
      await this.core.tell(place, userId, reply).catch((error) => {
        this.log.warn({ course: id, reason: reasonOf(error) }, "could not tell an instructor");
      });
    }
  }
}
