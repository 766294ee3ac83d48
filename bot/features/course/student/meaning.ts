/**
 * What an answer or a hint is for. An attempt or a point is spent only on the exercise that the student plainly meant:
 * they named it, pressed its button, or have nothing else in hand. Otherwise they are asked, with the price on each button.
 */
import type { Assignment, Course } from "../../../../exercises/course/course.js";
import { exerciseOf, partOf, showNumber } from "../../../../exercises/course/numbers.js";
import { attemptsLeft, isSolved } from "../../../../exercises/course/scoring.js";
import type { Context } from "../../../core/command.js";
import type { Button, Line, Reply } from "../../../core/reply.js";
import { assignmentsIn, courseHere, type Named, openFor, partLetter, postedIn } from "../access.js";
import { button } from "../words.js";
import { chosenIn, type Hand, inHand, isRecent, RECENT_MS } from "./hand.js";
import { type Entry, entriesFor, statusLines } from "./sheet.js";

/** With those for unscored work, as many buttons as a message holds. */
const MOST_OFFERED = 22;

export interface Meaning {
  /** What is plainly meant, if anything is. */
  readonly plain?: Entry | "practice";
  /** The scored exercises that could be meant. */
  readonly scored: readonly Entry[];
  /** The unscored work that could be meant. */
  readonly unscored: Pick<Hand, "practice" | "free"> & { readonly quiz?: boolean };
}

export async function meaningOf(context: Context, named: Named): Promise<Meaning> {
  const isNamed = named.exercise !== undefined || named.part !== undefined;
  const hand = named.exercise === undefined ? await inHand(context) : {};
  const unscored = isNamed ? {} : { practice: hand.practice, free: hand.free, quiz: await isQuizRunning(context) };
  const here = await context.store.courses.at(context.place);
  const open = here && named.exercise === undefined ? await openFor(context, here) : [];
  const practised = unscored.practice?.at;
  if (practised !== undefined && open.length === 0 && hand.last !== "exercise")
    return { plain: "practice", scored: [], unscored };
  if (unscored.free && !here) return { scored: [], unscored };
  const course = here ?? (await courseHere(context));
  const scored = isNamed
    ? await entriesFor(context, course, await namedBy(context, course, named, hand, open))
    : await likelyExercises(context, course, hand, open);
  if (practised !== undefined && hand.last === "practice" && open.every(({ opensAt }) => opensAt <= practised))
    return { plain: "practice", scored, unscored };
  const isAlone = scored.length === 1 && !unscored.practice && !unscored.free && !unscored.quiz;
  return { plain: isAlone ? scored[0] : undefined, scored, unscored };
}

async function isQuizRunning({ store, place, at }: Context): Promise<boolean> {
  return (await store.quizzes.running(place)).some(({ closesAt }) => closesAt > at.getTime());
}

/** A part's letter alone is that part of the exercise that was just opened, or else of any that is open. */
async function namedBy(
  context: Context,
  course: Course,
  named: Named,
  hand: Hand,
  open: readonly Assignment[],
): Promise<Assignment[]> {
  const lettered = open.filter(({ number }) => partOf(number) && partOf(number) === partLetter(named.part ?? ""));
  if (lettered.length === 0) return assignmentsIn(context, course, named, context.user.id);
  const chosen = isRecent(context, hand.at) && !hand.browsing ? chosenIn(hand, course, open) : undefined;
  const own = lettered.filter(({ number }) => chosen && exerciseOf(number) === exerciseOf(chosen.number));
  return own.length > 0 ? own : lettered;
}

/** Never none. */
async function likelyExercises(
  context: Context,
  course: Course,
  hand: Hand,
  open: readonly Assignment[],
): Promise<Entry[]> {
  const at = context.at.getTime();
  const recent = isRecent(context, hand.at) && (hand.course ?? course.id) === course.id ? hand.number : undefined;
  const chosen = chosenIn(hand, course, open);
  const isChosen = chosen !== undefined && chosen.number === recent;
  const current = open.length > 0 ? open : await lastPosted(context, course);
  // An answer to an exercise that has just closed must not be marked against the next.
  const hasClosed = recent !== undefined && !current.some(({ number }) => number === recent);
  const closed = hasClosed
    ? await context.store.assignments.list(course, { number: recent, userId: context.user.id })
    : [];
  const entries = await entriesFor(context, course, [...closed, ...current]);
  const own = entries.find(({ assignment }) => assignment === chosen);
  if (current.length > 1 && current.some(({ sheet }) => sheet !== undefined))
    return own && isChosen && !hand.answered && !hand.browsing ? [own] : entries;
  if (own && isChosen && attemptsLeft(own.assignment, own.effort) > 0) return [own];
  // Of exercises that were posted one at a time, the newest is meant, unless the student has business with another.
  return entries.filter(({ assignment, effort }, index) => {
    if (index === entries.length - 1 || assignment.number === recent) return true;
    const isBegun = assignment === chosen || effort.answers.length + effort.hints > 0;
    const isClosing = Math.abs(assignment.dueAt - at) < RECENT_MS;
    return (isBegun || isClosing) && attemptsLeft(assignment, effort) > 0 && !isSolved(effort.answers);
  });
}

/** The latest exercise, with the rest of its sheet. */
export async function lastPosted(context: Context, course: Course): Promise<Assignment[]> {
  const posted = await postedIn(context, course, context.user.id);
  const latest = posted.at(-1);
  if (!latest) return assignmentsIn(context, course, {});
  return posted.filter((one) => one === latest || (one.sheet !== undefined && one.sheet === latest.sheet));
}

/** How a command is made again for each thing that it could be for. */
export interface Offer {
  /** The button's call names the exercise, and its label ends with the price. */
  scored(entry: Entry, name: string): Button;
  readonly practice: Button;
  free(command: string): Button;
}

export function askWhich(question: Line, { scored, unscored }: Meaning, offer: Offer): Reply {
  const offered = scored.length > MOST_OFFERED ? scored.filter(isLive).slice(-MOST_OFFERED) : scored;
  const example = offered.at(0)?.assignment.number;
  const part = example !== undefined && partOf(example) ? ` part:${partOf(example)}` : "";
  return {
    text: [
      question,
      ...(unscored.quiz ? ["If it is for the quiz, use the buttons under that."] : []),
      ...statusLines(offered),
      ...(example === undefined
        ? []
        : ["", ["To name one yourself, add ", { code: `exercise:${exerciseOf(example)}${part}` }]]),
    ],
    controls: [
      ...(unscored.practice ? [offer.practice] : []),
      ...(unscored.free ? [offer.free(unscored.free.command)] : []),
      ...offered.map((entry) => offer.scored(entry, `Exercise ${showNumber(entry.assignment.number)}`)),
    ],
  };
}

/**
 * For a call that went to practice, in case it was meant for the course.
 * @param again The same call, which then asks which exercise it is for.
 */
export function withWayBack(reply: Reply, meaning: Meaning, offer: Offer, again: Button["call"]): Reply {
  const [first, ...others] = meaning.scored.filter(isLive);
  if (!first) return reply;
  const name = others.length > 0 ? "your course" : `exercise ${showNumber(first.assignment.number)}`;
  const back =
    others.length > 0
      ? button("I meant a scored exercise", again.command, { ...again.args, which: true })
      : offer.scored(first, `I meant ${name}`);
  return {
    ...reply,
    text: [...reply.text, "", `This was for your practice exercise. To return to ${name}, send /exercise.`],
    controls: [...(reply.controls ?? []), back],
  };
}

function isLive({ assignment, effort, open }: Entry): boolean {
  return open && attemptsLeft(assignment, effort) > 0;
}
