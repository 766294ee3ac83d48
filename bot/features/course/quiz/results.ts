/** The end of a quiz: its votes are counted, and posted with the evidence. */
import type { Exercise } from "../../../../exercises/core/exercise.js";
import type { Place } from "../../../../exercises/core/place.js";
import { countsAt } from "../../../../exercises/course/deadlines.js";
import type { Quiz } from "../../../../exercises/store/quizzes.js";
import type { Context } from "../../../core/command.js";
import { Undelivered } from "../../../core/delivery.js";
import type { Duty } from "../../../core/port.js";
import type { Reply } from "../../../core/reply.js";
import { CHOICES, LABELS, QUESTION, questionOf } from "./question.js";

type Services = Pick<Context, "store" | "work">;

const LEASE_MS = 120_000;
/** After so many, the lecture is over. The quiz's buttons still show its results. */
const MOST_TRIES = 10;

/** Whether it would give away what any student in this server can still answer. A lecture may have a channel of its own. */
export async function givesAway(
  { store, work }: Services,
  place: Place,
  formula: string,
  at: number,
): Promise<boolean> {
  const open: Exercise[] = [];
  for (const course of await store.courses.on(place.platform)) {
    if (course.place.server !== place.server) continue;
    const extended = (await store.assignments.extensions(course, at)).map(({ number }) => number);
    const posted = await store.assignments.list(course, { postedBy: at });
    // A void exercise can be restored.
    open.push(...posted.filter((one) => countsAt(one, at) || extended.includes(one.number)).map((one) => one.exercise));
  }
  return open.length > 0 && work("exerciseGivenAway", { open, text: formula });
}

/** For a quiz that has been closed. */
export async function results(services: Services, { data, place, counts }: Quiz, at: number): Promise<Reply> {
  const question = QUESTION.parse(data);
  const { formula, logic } = question;
  const votes = { valid: 0, invalid: 0, unsure: 0, ...counts };
  const revealed = !(await givesAway(services, place, formula, at));
  const chart = await services.work("quizChart", { question, votes, revealed });
  const evidence: Reply = revealed
    ? await services.work("answerQuestion", { formula, logic, wanted: "derivation", page: 1 })
    : {
        text: [
          { code: question.shown },
          "The answer is held back, because it would give away an exercise that is open.",
        ],
      };
  const tally = CHOICES.map((choice) => `${LABELS[choice]}: ${votes[choice]}`).join(" · ");
  return {
    text: [{ strong: `Quiz results · ${questionOf(question)}` }, tally, "", ...evidence.text],
    pictures: [chart, ...(evidence.pictures ?? [])],
    files: evidence.files,
    controls: evidence.controls,
  };
}

/** Does nothing if another sender has the quiz. If the post fails, it is due again when the lease ends. */
export async function close(services: Services & Pick<Context, "post">, due: Quiz, at: number): Promise<void> {
  const { quizzes } = services.store;
  const quiz = await quizzes.close(due, at, at + LEASE_MS);
  if (!quiz) return;
  try {
    const retrySince = quiz.tries > 1 ? new Date(quiz.closesAt) : undefined;
    await services.post(await results(services, quiz, at), `quiz:${quiz.id}`, retrySince);
    await quizzes.finish(quiz);
  } catch (error) {
    if (quiz.tries >= MOST_TRIES || (error instanceof Undelivered && error.lasting)) await quizzes.finish(quiz);
    throw error;
  }
}

export const quizResults: Duty = {
  name: "quiz results",
  async onPlatform(core, platform, now) {
    const { store } = core;
    const closing = (await store.quizzes.due(platform, now.getTime())).map(async (quiz) => {
      const course = await store.courses.at(quiz.place);
      const { work } = course ? core.serving(course) : core;
      const post: Context["post"] = (reply, key, retrySince) => core.post(quiz.place, reply, { key, retrySince });
      return close({ store, work, post }, quiz, now.getTime());
    });
    // One channel's failure is reported only once the others have been served.
    await Promise.allSettled(closing);
    await Promise.all(closing);
  },
};
