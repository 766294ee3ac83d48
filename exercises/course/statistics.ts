/** Who is learning what. */
import type { Answer, Assignment, Scored, Scores } from "./course.js";
import { FULL_POINTS } from "./scoring.js";

/** A student who has answered none of this many closed exercises, nor any since, has gone quiet. */
export const QUIET_AFTER = 3;

export interface Tally {
  /** One for each student and exercise that they answered. */
  readonly answered: number;
  /** Their points as a share of full points, in percent. The bonus does not count. */
  readonly percent: number;
}

export function tally(students: readonly { scores: Scores }[], assignments: readonly Assignment[]): Tally {
  let [answered, points] = [0, 0];
  for (const { scores } of students) {
    for (const { number } of assignments) {
      const score = scores[number];
      if (score === undefined) continue;
      answered++;
      points += Math.min(score, FULL_POINTS);
    }
  }
  return { answered, percent: answered && Math.round((100 * points) / (FULL_POINTS * answered)) };
}

/** The topics that have been answered, weakest first. */
export function byTopic(
  students: readonly { scores: Scores }[],
  assignments: readonly Assignment[],
): (Tally & { topic: string })[] {
  const topics = new Set(assignments.flatMap(({ exercise }) => exercise.topics));
  const about = (topic: string): Assignment[] => assignments.filter(({ exercise }) => exercise.topics.includes(topic));
  return [...topics]
    .map((topic) => ({ topic, ...tally(students, about(topic)) }))
    .filter(({ answered }) => answered > 0)
    .sort((a, b) => a.percent - b.percent);
}

export function goneQuiet(students: readonly Scored[], counted: readonly Assignment[], at: number): Scored[] {
  const since = counted.filter(({ closesAt }) => closesAt <= at).at(-QUIET_AFTER);
  if (!since) return [];
  const recent = counted.slice(counted.indexOf(since));
  return students.filter(({ scores }) => recent.every(({ number }) => scores[number] === undefined));
}

/** How a class did on one exercise, in numbers of students. */
export interface Results {
  readonly answered: number;
  readonly solved: number;
  readonly firstTry: number;
  readonly withBonus: number;
  readonly withHints: number;
  /** Commonest first. */
  readonly wrong: readonly { readonly answer: string; readonly students: number }[];
}

export function resultsOf(answers: readonly Answer[]): Results {
  const students = (test: (answer: Answer) => boolean): number =>
    new Set(answers.filter(test).map(({ userId }) => userId)).size;
  const wrong = new Map<string, Set<string>>();
  for (const { marks, normalForm, userId } of answers) {
    if (marks < 1) wrong.set(normalForm, (wrong.get(normalForm) ?? new Set<string>()).add(userId));
  }
  return {
    answered: students(() => true),
    solved: students(({ marks }) => marks === 1),
    firstTry: students(({ marks, attempt }) => marks === 1 && attempt === 1),
    withBonus: students(({ bonus }) => bonus),
    withHints: students(({ hints }) => hints > 0),
    wrong: [...wrong].map(([answer, who]) => ({ answer, students: who.size })).sort((a, b) => b.students - a.students),
  };
}
