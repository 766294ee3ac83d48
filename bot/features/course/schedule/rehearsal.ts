/** The course of the local page and the terminal. It needs no setup, and behaves as if the bot had been running. */

import type { Place } from "../../../../exercises/core/place.js";
import { type Course, SETTINGS } from "../../../../exercises/course/course.js";
import type { Core } from "../../../core/port.js";
import { openDue } from "./opening.js";
import { Outbox } from "./outbox.js";

/** Makes the course if there is none. */
export async function rehearsalCourse({ store }: Core, place: Place): Promise<Course> {
  if (place.platform !== "rehearsal") throw new Error("A rehearsal cannot take place in a real channel.");
  for (;;) {
    const course = await store.courses.at(place);
    if (course) return course;
    await store.courses.create({ place, settings: SETTINGS.parse({ time: "00:00" }), seed: "rehearsal", createdAt: 0 });
  }
}

/** Posts what is due at this time. */
export async function openRehearsal(bot: Core, place: Place, now: Date): Promise<void> {
  const course = await rehearsalCourse(bot, place);
  const core = bot.serving(course);
  const at = now.getTime();
  for (const { inCourse, onPlatform } of core.duties) {
    await inCourse?.(core, course, now);
    await onPlatform?.(core, place.platform, now);
  }
  const outbox = new Outbox(core, course, at);
  await outbox.flush();
  while ((await openDue(core, await rehearsalCourse(core, place), at, true)).length > 0) await outbox.flush();
}
