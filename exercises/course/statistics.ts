/** Who is learning what. */
import { overrules } from "./changes.js";
import type { Answer, Change, Marks, Scored } from "./class.js";
import type { Assignment } from "./course.js";
import { owed } from "./scoring.js";

/** A student who has answered none of this many closed exercises, nor any since, has gone quiet. */
export const QUIET_AFTER = 3;

export interface Tally {
  /** One for each student and exercise that they answered. */
  readonly answered: number;
  /** Their points as a share of full points, in percent. The bonus does not count. */
  readonly percent: number;
}

export function tally(students: readonly Marks[], assignments: readonly Assignment[]): Tally {
  let [answered, shares] = [0, 0];
  for (const { scores } of students) {
    for (const { number, points } of assignments) {
      const score = scores[number];
      if (score === undefined || points === 0) continue;
      answered++;
      shares += Math.min(score / points, 1);
    }
  }
  return { answered, percent: answered && Math.round((100 * shares) / answered) };
}

/** The topics that have been answered, weakest first. */
export function byTopic(students: readonly Marks[], assignments: readonly Assignment[]): (Tally & { topic: string })[] {
  const topics = new Set(assignments.flatMap(({ exercise }) => exercise.topics));
  const about = (topic: string): Assignment[] => assignments.filter(({ exercise }) => exercise.topics.includes(topic));
  return [...topics]
    .map((topic) => ({ topic, ...tally(students, about(topic)) }))
    .filter(({ answered }) => answered > 0)
    .sort((a, b) => a.percent - b.percent);
}

export function goneQuiet(students: readonly Scored[], counted: readonly Assignment[], at: number): Scored[] {
  return students.filter((student) => {
    const own = owed(student, counted);
    const since = own.filter(({ closesAt }) => closesAt <= at).at(-QUIET_AFTER);
    return since && own.slice(own.indexOf(since)).every(({ number }) => student.scores[number] === undefined);
  });
}

/** How a class did on one exercise, in numbers of students. */
export interface Results {
  readonly answered: number;
  readonly solved: number;
  readonly firstTry: number;
  readonly withBonus: number;
  readonly withHints: number;
  /** The wrong answers of those whom the staff have neither excused nor given full marks. */
  readonly wrong: readonly Answer[];
}

/** @param changes Those in force. A mark that was set counts as a right answer if it is full. */
export function resultsOf(given: readonly Answer[], changes: readonly Change[], points: number): Results {
  const rulings = new Map(changes.filter(overrules).map((change) => [change.userId, change.points]));
  const answers = given.filter(({ userId }) => !rulings.has(userId) || rulings.get(userId) !== undefined);
  const who = (test: (answer: Answer) => boolean): string[] => answers.filter(test).map(({ userId }) => userId);
  const setTo = (least: number): string[] => [...rulings].flatMap(([id, mark = -1]) => (mark >= least ? [id] : []));
  const isRight = ({ userId, marks }: Answer): boolean => marks === 1 && !rulings.has(userId);
  const students = (...lists: string[][]): number => new Set(lists.flat()).size;
  const full = setTo(points);
  return {
    answered: students(
      who(() => true),
      setTo(0),
    ),
    solved: students(who(isRight), full),
    firstTry: students(who((answer) => isRight(answer) && answer.attempt === 1)),
    withBonus: students(who((answer) => isRight(answer) && answer.bonus)),
    withHints: students(who(({ hints }) => hints > 0)),
    wrong: answers.filter(({ marks, userId }) => marks < 1 && !full.includes(userId)),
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
