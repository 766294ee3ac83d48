/**
 * Keeps every course on time. Nothing is planned in memory: each tick works out from the database and the clock what
 * is due, so a restart, a clock change and a second instance need no special handling.
 */
import { createTask } from "node-cron";
import type { Logger } from "pino";
import type { Course } from "../../../../exercises/course/course.js";
import type { Core } from "../../../core/port.js";
import { openDue } from "./opening.js";
import { Outbox, reasonOf } from "./outbox.js";
import { Warnings } from "./warnings.js";

const PRUNE_EVERY_MS = 3_600_000;
const LONGEST_SLEEP_MS = 15_000;

export interface SchedulerOptions {
  readonly core: Core;
  readonly log: Logger;
  readonly now?: () => Date;
  /**
   * The time to act by, given once every request that was sent before it has been marked. It is undefined while the
   * clock is in doubt, and then the tick does nothing.
   */
  readonly timeToAct?: () => Promise<Date | undefined>;
  /** When to look for what is due, as a cron pattern with seconds. */
  readonly ticks?: string;
}

export interface Scheduler {
  /** Waits for the posts in hand. */
  stop(): Promise<void>;
}

/** Serves the courses of the connected platforms. A rehearsal course moves only when it is used. */
export function startScheduler({
  core,
  log,
  now = () => new Date(),
  timeToAct = async () => now(),
  ticks = "*/15 * * * * *",
}: SchedulerOptions): Scheduler {
  const inHand = new Map<string, Promise<void>>();
  let stopped = false;
  let prunedAt = 0;

  /** One at a time under each name, so that a slow channel holds up only itself. */
  function launch(name: string, work: () => Promise<void>): void {
    if (stopped || inHand.has(name)) return;
    const done = work().catch((error) => log.error({ task: name, reason: reasonOf(error) }, "scheduled work failed"));
    inHand.set(
      name,
      done.finally(() => inHand.delete(name)),
    );
  }

  async function tick(): Promise<void> {
    const at = await timeToAct();
    if (!at) return;
    for (const platform of core.platforms()) {
      for (const { name, onPlatform } of core.duties) {
        if (onPlatform) launch(`${name} on ${platform}`, () => onPlatform(core, platform, at));
      }
      if (platform === "rehearsal") continue;
      launch(platform, async () => {
        for (const course of await core.store.courses.on(platform)) {
          launch(`course ${course.id}`, () => serveCourse(core, log, course, at));
        }
      });
    }
    if (Math.abs(at.getTime() - prunedAt) < PRUNE_EVERY_MS) return;
    prunedAt = at.getTime();
    launch("pruning", () => core.store.prune(at));
  }

  // The task only reads the pattern. Once started, it would oversleep after the clock was slow, and after a jump ahead
  // it would walk through every missed tick on the main thread.
  const pattern = createTask(ticks, () => {}, { timezone: "UTC" });
  let alarm: NodeJS.Timeout;
  function wake(): void {
    const [next] = pattern.getNextRuns(1);
    alarm = setTimeout(wake, Math.min(next.getTime() - Date.now(), LONGEST_SLEEP_MS));
    launch("tick", tick);
  }

  wake();
  return {
    async stop() {
      stopped = true;
      clearTimeout(alarm);
      await pattern.destroy();
      await Promise.all(inHand.values());
    },
  };
}

/** Does all that is due in one course: the features' duties, yesterday's results, then today's exercise. */
export async function serveCourse(bot: Core, log: Logger, course: Course, now: Date): Promise<void> {
  const core = bot.serving(course);
  const at = now.getTime();
  for (const { name, inCourse } of core.duties) {
    await inCourse?.(core, course, now).catch((error) => {
      log.error({ course: course.id, task: name, reason: reasonOf(error) }, "scheduled work failed");
    });
  }
  const [outbox, warnings] = [new Outbox(core, course, at), new Warnings(core, log, course, now)];
  await warnings.about(await outbox.flush());
  // While one exercise cannot be announced, more would only pile up behind it.
  const isStuck = async (): Promise<boolean> =>
    (await core.store.posts.unsent(course)).some(({ kind }) => kind === "exercise");
  for (let latest: Course | undefined = course; latest?.id === course.id && !(await isStuck()); ) {
    try {
      const [opened] = await openDue(core, latest, at);
      if (!opened) return;
      log.info({ course: course.id, exercise: opened.number }, "exercise opened");
    } catch (error) {
      return warnings.couldNot("prepare today's exercise", reasonOf(error));
    }
    await warnings.about(await outbox.flush());
    latest = await core.store.courses.at(course.place);
  }
}
