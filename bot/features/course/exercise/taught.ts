/** What practice needs to know of the channel's course. */
import type { Exercise } from "../../../../exercises/core/exercise.js";
import { exercisesIn } from "../../../../exercises/plan/plan.js";
import type { Logic } from "../../../../prover/logics/logics.js";
import type { Context } from "../../../core/command.js";

export const MISSES_KEPT = 12;

interface Standing {
  readonly logics?: readonly Logic[];
  readonly posted?: readonly Exercise[];
  /** The keys of what is still to be posted, with its variants. */
  readonly planned?: readonly string[];
  /** The topics of the last few exercises whose first answer was wrong. */
  readonly missed?: readonly string[];
}

export async function standingInCourse({ store, place, user, at }: Context): Promise<Standing> {
  const course = await store.courses.at(place);
  if (!course) return {};
  const answers = await store.answers.list(course, { user_id: user.id });
  const wrong = answers.filter(({ attempt, marks }) => attempt === 1 && marks < 1).slice(-MISSES_KEPT);
  const posted = (await store.assignments.list(course, { postedBy: at.getTime() })).filter(({ voided }) => !voided);
  const waiting = exercisesIn((await store.plans.read(course)).waiting);
  return {
    logics: course.settings.logics,
    posted: posted.map(({ exercise }) => ({ ...exercise, variants: undefined })),
    planned: waiting.flatMap((exercise) => [exercise, ...(exercise.variants ?? [])]).map(({ key }) => key),
    missed: posted.flatMap(({ number, exercise }) =>
      wrong.some((answer) => answer.number === number) ? exercise.topics : [],
    ),
  };
}

export async function suggestTopics(context: Context): Promise<{ label: string; value: string }[]> {
  const { logics, posted } = await standingInCourse(context);
  const topics = await context.work("exerciseTopics", { logics, posted });
  return topics.map((topic) => ({ label: topic, value: topic }));
}
