import { pino } from "pino";
import type { Work } from "../../../../bot/core/work/jobs.js";
import type { Pool } from "../../../../bot/core/work/protocol.js";
import { serveCourse } from "../../../../bot/features/course/schedule/scheduler.js";
import type { BotOptions } from "../../../../bot/service/bot.js";
import { inlinePool } from "../../../../bot/service/inline.js";
import type { Place } from "../../../../exercises/core/place.js";
import { type As, testBot } from "../../../support/bot.js";

export const CHANNEL: Place = { platform: "discord", server: "1", channel: "10" };
export const silent = pino({ level: "silent" });

export const [ONE, TWO, THREE, TEACHER] = ["101", "102", "103", "900"];

/** Valid in all three logics, so the one right answer is "FIK, IK, LIK". */
export const CLASSIFY = "kind:classify formula:[](p -> q) -> <>p -> <>q";
export const REFUTE = "kind:refute formula:[]p -> p";
/** Answers to REFUTE. */
export const MODELS = {
  smallest: "a",
  larger: "a R b; p: b",
  wrong: ["a R a", "a R a; p: a", "a R b; b R b; p: a, b"],
};

const remembered = new Map<string, Promise<unknown>>();

/** The real jobs, but each done once, and with the real marks but no drawing. */
export const quickPool: Pool = {
  close: async () => {},
  workFor: (owner) => {
    const work = inlinePool.workFor(owner);
    const run = async (name, input, options) => {
      if (["exercisePresent", "exerciseSolution", "exerciseHint"].includes(name)) return { text: [`(${name})`] };
      if (name !== "exerciseGrade") return work(name, input, options);
      const [grade] = await work("exerciseMark", { exercise: input.exercise, answers: [{ answer: input.answer }] });
      return { grade, feedback: { text: ["(feedback)"] } };
    };
    return ((name, input, options) => {
      const key = JSON.stringify([name, { ...input, student: undefined }, options?.dialect]);
      if (!remembered.has(key)) remembered.set(key, run(name, input, options));
      return remembered.get(key);
    }) as Work;
  },
};

/** A bot with a clock, and a course that posts at 09:00 UTC. It starts an hour before that, on a Monday. */
export async function classroom(settings = "", options: Partial<BotOptions> = {}) {
  const bot = await testBot({ pool: quickPool, ...options });
  let now = new Date("2026-09-07T08:00Z");
  const as = (user: string, more: As = {}) => ({ user, name: `student-${user}`, at: now, place: CHANNEL, ...more });
  const room = {
    ...bot,
    as,
    say: (user: string, text: string, more?: As) => bot.say(text, as(user, more)),
    teach: (text: string, more?: As) => bot.say(`/course ${text}`, as(TEACHER, { instructor: true, ...more })),
    course: async () => (await bot.store.courses.at(CHANNEL)) ?? Promise.reject(new Error("There is no course.")),
    /** Moves the clock, and lets the scheduler run. */
    async at(time: Date) {
      now = time;
      await serveCourse(bot.core, silent, await room.course(), now);
    },
    /** The same, to a day and time of September 2026 such as "08 09:00". */
    tick: (time: string) => room.at(new Date(`2026-09-${time.replace(" ", "T")}Z`)),
    headings: () => bot.posts.map(({ plain }) => plain.split("\n")[0].replace(/ · [A-Z][\w ]*\w/, "")),
  };
  await room.teach(`setup time:09:00 timezone:UTC ${settings}`);
  return room;
}

/** A classroom whose first exercise has just been posted, for a day unless the settings say otherwise. */
export async function lesson(exercise: string, settings = "", options: Partial<BotOptions> = {}) {
  const room = await classroom(settings.includes("deadline:") ? settings : `${settings} deadline:1 day`, options);
  await room.teach(`add ${exercise}`);
  await room.tick("07 09:00");
  return room;
}
