import type { Grade } from "../../../../exercises/core/exercise.js";
import type { Effort } from "../../../../exercises/course/class.js";
import { byNumber, exerciseOf, partOf, showNumber } from "../../../../exercises/course/numbers.js";
import { attemptsLeft, isSolved, latePercent } from "../../../../exercises/course/scoring.js";
import { hintCount, isMarkedByPerson, kindOf } from "../../../../exercises/kinds/catalog.js";
import { StoreUnavailable } from "../../../../exercises/store/database.js";
import { InputError } from "../../../../prover/base/errors.js";
import { clip } from "../../../../prover/notation/print.js";
import { type Context, command } from "../../../core/command.js";
import type { Control, Reply } from "../../../core/reply.js";
import { quoted } from "../../../core/text.js";
import { courseHere, EXERCISE_OPTION, PART_OPTION, readNumber, teaches } from "../access.js";
import { gradeScored } from "../exercise/grading.js";
import { button, titleOf } from "../words.js";
import { takeUpExercise } from "./hand.js";
import { askWhich, type Meaning, meaningOf, type Offer, withWayBack } from "./meaning.js";
import { type Numbered, numberedAnswer } from "./numbered.js";
import { markPractice, practiceInHand } from "./practice.js";
import { ANSWER_OPTION, hintButton, WHICH_OPTION } from "./question.js";
import { type Entry, entriesFor, isLeft } from "./sheet.js";
import { refuseIfForfeited, revealOrHold, type Sitting, sitAt, standing, whyForfeited } from "./sitting.js";
import { handIn } from "./written/handin.js";

const MOST_BUTTONS = 25;
const WHICH = "Which exercise is this answer for? It is not marked until you choose.";

export const answer = command({
  name: "answer",
  description: "Answer today's exercise, in private",
  options: {
    answer: { ...ANSWER_OPTION, required: true },
    exercise: EXERCISE_OPTION,
    part: PART_OPTION,
    which: WHICH_OPTION,
  },
  examples: ["/answer IK, LIK"],
  visibility: "private",
  inCourse: true,
  async run(context, { answer: text, which, ...named }) {
    const isNamed = (named.exercise ?? named.part) !== undefined;
    const numbered = isNamed ? undefined : numberedAnswer(text);
    if (numbered?.certain) return answerTo(context, await meaningOf(context, numbered.named), numbered.rest);
    const meaning = await meaningOf(context, named);
    if (which) return askWhich(WHICH, { ...meaning, unscored: {} }, offerFor(context, text));
    const doubt = numbered ? await ifNumberIsMeant(context, meaning, text, numbered) : undefined;
    return (
      doubt ?? (isNamed ? undefined : await ifOnlyNumber(context, meaning, text)) ?? answerTo(context, meaning, text)
    );
  },
});

async function answerTo(context: Context, meaning: Meaning, text: string): Promise<Reply> {
  const { plain } = meaning;
  const offer = offerFor(context, text);
  if (!plain) return askWhich(WHICH, meaning, offer);
  if (plain !== "practice") return mark(context, await sitAt(context, await courseHere(context), plain), text);
  const marked = await markPractice(context, await practiceInHand(context), text);
  return withWayBack(marked, meaning, offer, { command: "answer", args: { answer: text } });
}

/** `/answer 4 3` may be 3 for exercise 4, or it may be "4 3". Undefined if only the second reading makes sense. */
async function ifNumberIsMeant(
  context: Context,
  meaning: Meaning,
  whole: string,
  { name, named, rest }: Numbered,
): Promise<Reply | undefined> {
  const takesList = ({ assignment }: Entry): boolean => kindOf(assignment.exercise).takesNumbers === "list";
  if (/^\d+(?:, *\d+)+$/.test(whole) && typeof meaning.plain === "object" && takesList(meaning.plain)) return undefined;
  const { scored = [] } = (await meaningOf(context, named).catch(unlessUnknown)) ?? {};
  // No answer starts with the likes of "3b".
  if (scored.length === 1 && partOf(named.exercise ?? 0))
    return answerTo(context, { plain: scored[0], scored, unscored: {} }, rest);
  const takingRest = await thatCanRead(context, scored, rest);
  if (takingRest.length === 0) return undefined;
  const { plain, unscored } = meaning;
  const takingWhole = plain === "practice" ? [] : await thatCanRead(context, meaning.scored, whole);
  const [{ assignment }] = takingRest;
  const isElsewhere =
    typeof plain === "object" && exerciseOf(plain.assignment.number) !== exerciseOf(assignment.number);
  const asRest = { plain: scored.length === 1 ? scored[0] : undefined, scored: takingRest, unscored: {} };
  if (takingWhole.length === 0 && !unscored.practice && !isElsewhere) return answerTo(context, asRest, rest);
  const doubt = takingWhole.length > 0 || unscored.practice ? ", or is it part of your answer" : "";
  const question = `Does the ${name} name the exercise${doubt}? It is not marked until you choose.`;
  const first = askWhich(question, asRest, quotingOffer(context, rest));
  const second = askWhich(question, { scored: takingWhole, unscored }, quotingOffer(context, whole));
  return { ...first, controls: [...(first.controls ?? []), ...(second.controls ?? [])].slice(0, MOST_BUTTONS) };
}

/** `/answer 2` may be a wish to answer exercise 2, though a world too can be called 2. */
async function ifOnlyNumber(context: Context, meaning: Meaning, text: string): Promise<Reply | undefined> {
  const exercise = readNumber(text);
  const { plain } = meaning;
  if (exercise === undefined || typeof plain !== "object" || kindOf(plain.assignment.exercise).takesNumbers)
    return undefined;
  const named = await meaningOf(context, { exercise }).catch(unlessUnknown);
  if (!named?.scored.some(({ open }) => open)) return undefined;
  const question = `Does the ${text} name the exercise, or is it your answer? It is not marked until you choose.`;
  const asked = askWhich(question, meaning, quotingOffer(context, text));
  const open = button(`Open exercise ${showNumber(exercise)}`, "exercise", { exercise }, { primary: true });
  return { ...asked, controls: [open, ...(asked.controls ?? [])] };
}

function unlessUnknown(error: unknown): undefined {
  if (error instanceof InputError && !(error instanceof StoreUnavailable)) return undefined;
  throw error;
}

/** The exercises for which this is an answer at all, right or wrong. */
async function thatCanRead(context: Context, entries: readonly Entry[], answer: string): Promise<Entry[]> {
  const found: Entry[] = [];
  const answers = [{ student: context.user.id, answer }];
  for (const entry of entries) {
    const [grade] = await context.work("exerciseMark", { exercise: entry.assignment.exercise, answers });
    if (grade.state !== "unreadable" || grade.guessed) found.push(entry);
  }
  return found;
}

function offerFor({ at }: Context, answer: string): Offer {
  return {
    scored: (entry, name) =>
      button(`${name} (${price(entry, at.getTime())})`, "answer", { exercise: entry.assignment.number, answer }),
    practice: button("My practice (not scored)", "practice", { answer }),
    free: (command) => button("Back to my own proof", command, { task: "free" }),
  };
}

/** Each button says what it would send. */
function quotingOffer(context: Context, answer: string): Offer {
  const usual = offerFor(context, answer);
  const scored: Offer["scored"] = (entry, name) =>
    usual.scored(entry, `${quoted(clip(answer, 16))} for ${name.toLowerCase()}`);
  return { ...usual, scored };
}

function price({ assignment, effort, open }: Entry, at: number): string {
  const left = attemptsLeft(assignment, effort);
  if (!open || left === 0) return open ? "finished" : "closed";
  const late = latePercent(assignment, at);
  const attempt = left > 1 ? `1 of ${left} attempts` : `your ${effort.answers.length > 0 ? "last" : "only"} attempt`;
  const use = isMarkedByPerson(assignment.exercise) ? `adds it to your written answer` : `uses ${attempt}`;
  const final = left > 1 && kindOf(assignment.exercise).finalMistake ? "; a verdict is final" : "";
  return `${use}${late > 0 ? `, −${late}% late` : ""}${final}`;
}

async function mark(context: Context, sitting: Sitting, text: string): Promise<Reply> {
  const { assignment, effort, unscored, over } = sitting;
  if (isMarkedByPerson(assignment.exercise)) return handIn(context, sitting, { text });
  if (assignment.voided && !over) throw new InputError(`${unscored} Try /practice instead.`);
  const left = attemptsLeft(assignment, effort);
  if (!unscored) {
    await refuseIfForfeited(context, sitting);
    if (left === 0) {
      await takeUpExercise(context, sitting, "answered");
      throw nothingLeft(sitting, effort);
    }
  }
  const isFinal = over ? (await revealOrHold(context, sitting)) === undefined : unscored !== undefined || left === 1;
  const { grade, feedback } = await gradeScored(context, sitting, text, isFinal);
  await takeUpExercise(context, sitting, grade.state === "unreadable" ? "worked" : "answered");
  if (unscored) {
    const kept = await keepIfLate(context, sitting, text, grade);
    const note = kept ? " It is kept, in case your instructor accepts it late." : "";
    return framed(sitting, feedback, `${unscored}${note}`, solutionButton(sitting));
  }
  if (grade.state === "unreadable") {
    const correction = grade.guessed || feedback.pictures?.length ? undefined : feedback.text;
    return {
      ...framed(sitting, feedback, standing(assignment, effort), await nextSteps(context, sitting, effort)),
      correction,
    };
  }
  const recorded = await context.store.answers.record(sitting, text, grade);
  // No feedback for an answer that lost the race for the last attempt, or sending several at once would tell all.
  if (recorded.outcome === "refused") throw nothingLeft(sitting, recorded);
  const note = recorded.outcome === "repeated" ? "You gave this answer before, so it used no attempt. " : "";
  // Feedback on the last attempt may tell the right answer, so it is for an answer that has used that attempt.
  const isPremature = left === 1 && grade.marks < 1 && attemptsLeft(assignment, recorded) > 0;
  const again = { exercise: assignment.exercise, student: sitting.member.id, answer: text, final: false };
  const shown = isPremature ? (await context.work("exerciseGrade", again)).feedback : feedback;
  return framed(
    sitting,
    shown,
    `${note}${standing(assignment, recorded)}`,
    await nextSteps(context, sitting, recorded),
  );
}

async function keepIfLate(context: Context, sitting: Sitting, text: string, grade: Grade): Promise<boolean> {
  const { course, assignment, over } = sitting;
  if (!over || assignment.voided || grade.state === "unreadable" || teaches(context, course)) return false;
  return !(await whyForfeited(context, sitting)) && context.store.answers.keepLate(sitting, text, grade);
}

function framed({ assignment }: Sitting, feedback: Reply, outcome: string, controls: readonly Control[]): Reply {
  return {
    ...feedback,
    text: [{ strong: titleOf(assignment) }, ...feedback.text, "", outcome],
    controls: [...(feedback.controls ?? []), ...controls],
  };
}

async function nextSteps(context: Context, sitting: Sitting, effort: Effort): Promise<Control[]> {
  const { assignment } = sitting;
  const { hints, answers } = effort;
  const isFinished = attemptsLeft(assignment, effort) === 0;
  const onwards = isFinished || isSolved(answers) ? await restOfSheet(context, sitting) : [];
  if (isFinished) return [...onwards, button("Practise", "practice"), button("My progress", "progress")];
  const again = button("Try again", "exercise", { exercise: assignment.number }, { primary: true });
  return [again, ...(hints < hintCount(assignment.exercise) ? [hintButton(assignment, hints + 1)] : []), ...onwards];
}

async function restOfSheet(context: Context, { course, assignment: { number, sheet } }: Sitting): Promise<Control[]> {
  if (sheet === undefined) return [];
  const all = await context.store.assignments.list(course, { sheet, userId: context.user.id });
  const left = (await entriesFor(context, course, all)).filter(isLeft).map(({ assignment }) => assignment.number);
  const next = left.find((other) => byNumber(number, other) < 0) ?? left.at(0);
  const card = button("Rest of the sheet", "exercise", { exercise: number, all: true });
  if (next === undefined) return [card];
  return [button(`Next: exercise ${showNumber(next)}`, "exercise", { exercise: next }, { primary: true }), card];
}

function solutionButton({ assignment, over }: Sitting): Control[] {
  return over ? [button("Solution", "exercise", { exercise: assignment.number })] : [];
}

function nothingLeft({ assignment }: Sitting, effort: Effort): InputError {
  return new InputError(
    `You have finished exercise ${showNumber(assignment.number)}, so this answer was not marked. ${standing(assignment, effort)} /practice has more.`,
  );
}
