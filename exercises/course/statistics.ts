/** Who is learning what. */
import { topicsShown } from "../core/topics.js";
import { overrules } from "./changes.js";
import type { Answer, Change, Marks, Scored } from "./class.js";
import type { Assignment } from "./course.js";
import { markOf, owed, toHundredths } from "./scoring.js";

/** A student who has answered none of this many closed exercises, nor any since, has gone quiet. */
export const QUIET_AFTER = 3;

export interface Tally {
  /** One for each student and exercise on which they have a mark. */
  readonly answered: number;
  /** One for each answer that waits for a person. These are in neither of the other figures. */
  readonly waiting: number;
  /** Their points as a share of full points, in percent. The bonus does not count. */
  readonly percent: number;
}

export function tally(students: readonly Marks[], assignments: readonly Assignment[]): Tally {
  let [answered, waiting, shares] = [0, 0, 0];
  for (const student of students) {
    for (const { number, points } of assignments) {
      const score = student.scores[number];
      if (score === undefined && student.waiting.includes(number)) waiting++;
      if (score === undefined || points === 0) continue;
      answered++;
      shares += Math.min(score / points, 1);
    }
  }
  return { answered, waiting, percent: answered && Math.round((100 * shares) / answered) };
}

/** The topics that have been answered, weakest first. */
export function byTopic(students: readonly Marks[], assignments: readonly Assignment[]): (Tally & { topic: string })[] {
  const topics = new Set(assignments.flatMap(({ exercise }) => topicsShown(exercise)));
  const about = (topic: string): Assignment[] =>
    assignments.filter(({ exercise }) => topicsShown(exercise).includes(topic));
  return [...topics]
    .map((topic) => ({ topic, ...tally(students, about(topic)) }))
    .filter(({ answered }) => answered > 0)
    .sort((a, b) => a.percent - b.percent);
}

export function goneQuiet(students: readonly Scored[], counted: readonly Assignment[], at: number): Scored[] {
  return students.filter((student) => {
    const own = owed(student, counted);
    const since = own.filter(({ closesAt }) => closesAt <= at).at(-QUIET_AFTER);
    return since && own.slice(own.indexOf(since)).every(({ number }) => !hasAnswered(student, number));
  });
}

export function hasAnswered({ scores, waiting }: Marks, number: number): boolean {
  return scores[number] !== undefined || waiting.includes(number);
}

/** How a class did on one exercise, in numbers of students. The excused are left out. */
export interface Results {
  /** With those who have only a mark that was set. */
  readonly answered: number;
  readonly solved: number;
  readonly firstTry: number;
  readonly withBonus: number;
  readonly withHints: number;
  /** Those who answered and have no mark yet. */
  readonly waiting: number;
  /** The mean of the marks, if there are any. */
  readonly average: number | undefined;
  /** The wrong answers of those whom the staff have not given full marks. */
  readonly wrong: readonly Answer[];
}

/**
 * A student is right if the staff gave them full marks, or if they have a right answer that the staff have left at least
 * half of the points.
 * @param changes Those in force.
 */
export function resultsOf(given: readonly Answer[], changes: readonly Change[], points: number): Results {
  const efforts = new Map<string, { answers: Answer[]; changes: Change[] }>();
  for (const { userId } of [...given, ...changes]) efforts.set(userId, { answers: [], changes: [] });
  for (const answer of given) efforts.get(answer.userId)?.answers.push(answer);
  for (const change of changes) efforts.get(change.userId)?.changes.push(change);
  const students = [...efforts.values()].flatMap((effort) => {
    const [mark, set] = [markOf(effort), effort.changes.findLast(overrules)?.points];
    if (mark === undefined || mark === "excused") return [];
    const isFull = set !== undefined && set >= points;
    const right = set !== undefined && 2 * set < points ? [] : effort.answers.filter(({ marks }) => marks === 1);
    return { mark, answers: effort.answers, right, isFull };
  });
  const count = (test: (student: (typeof students)[number]) => boolean): number => students.filter(test).length;
  const marks = students.flatMap(({ mark }) => (mark === "waiting" ? [] : mark));
  return {
    answered: students.length,
    solved: count(({ right, isFull }) => isFull || right.length > 0),
    firstTry: count(({ right }) => right.some(({ attempt }) => attempt === 1)),
    withBonus: count(({ right }) => right.some(({ bonus }) => bonus)),
    withHints: count(({ answers }) => answers.some(({ hints }) => hints > 0)),
    waiting: students.length - marks.length,
    average: marks.length > 0 ? toHundredths(marks.reduce((sum, mark) => sum + mark) / marks.length) : undefined,
    wrong: students.flatMap(({ answers, isFull }) =>
      isFull ? [] : answers.filter((one) => one.marks < 1 && !one.waiting),
    ),
  };
}

export interface Group {
  readonly label: string;
  readonly students: number;
  readonly answers: readonly Answer[];
}

/** The answers that share a label, with the group of the most students first. */
export function grouped(answers: readonly Answer[], labelOf: (answer: Answer) => string): Group[] {
  const groups = new Map<string, Answer[]>();
  for (const answer of answers) groups.set(labelOf(answer), [...(groups.get(labelOf(answer)) ?? []), answer]);
  return [...groups]
    .map(([label, answers]) => ({ label, answers, students: new Set(answers.map(({ userId }) => userId)).size }))
    .sort((a, b) => b.students - a.students);
}
