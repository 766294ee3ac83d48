/** Handing in a written answer: adding to it, replacing it, and seeing what was received. */
import type { Assignment, Course } from "../../../../../exercises/course/course.js";
import { countsUntil } from "../../../../../exercises/course/deadlines.js";
import { showNumber } from "../../../../../exercises/course/numbers.js";
import { isOpen, latePercent } from "../../../../../exercises/course/scoring.js";
import type { Written } from "../../../../../exercises/course/written.js";
import { ANSWER_LIMITS } from "../../../../../exercises/files/limits.js";
import { isMarkedByPerson } from "../../../../../exercises/kinds/catalog.js";
import type { Edit, Edited } from "../../../../../exercises/store/handins.js";
import { InputError } from "../../../../../prover/base/errors.js";
import { type Context, command } from "../../../../core/command.js";
import type { Call, Control, IncomingFile, Line, Reply } from "../../../../core/reply.js";
import { counted } from "../../../../core/text.js";
import {
  assignmentsIn,
  courseHere,
  EXERCISE_OPTION,
  type Named,
  PART_OPTION,
  postedIn,
  readNumber,
  teaches,
} from "../../access.js";
import { button, titleOf } from "../../words.js";
import { fileName, showContents, showWritten } from "../../written.js";
import { takeUpExercise } from "../hand.js";
import { refuseIfForfeited, type Sitting, showClosing, sit } from "../sitting.js";
import { receive } from "./files.js";
import { answerLines, appealLines, canChange, handInButton } from "./standing.js";

/** A file counts from when it was sent, if the student answers the bot's question about it within this time. */
const TIME_TO_CHOOSE_MS = 15 * 60_000;
/** For this long after it closes, an exercise may be the one that a file with no number is meant for. */
const JUST_CLOSED_MS = 3_600_000;
const MOST_OFFERED = 20;
/** The most that a field of a form holds on both platforms. */
const LONGEST_EDITED = 3000;

export interface Work extends Edit {
  /** Files that have yet to be fetched. */
  readonly incoming?: readonly IncomingFile[];
  /** The student has seen what it costs. */
  readonly confirm?: boolean;
}

export const handin = command({
  name: "handin",
  aliases: ["upload"],
  description: "Hand in a photograph, a PDF or text for a written exercise, or see what you handed in",
  options: {
    file: { type: "files", description: "A photograph or a PDF, which is added to your answer" },
    exercise: { ...EXERCISE_OPTION, description: "The exercise's number" },
    part: PART_OPTION,
    text: { type: "text", description: "Text to add to your answer", rest: true },
    replace: { type: "flag", description: "Replace all that you handed in before" },
    rewrite: { type: "flag", description: "Replace the text alone", hidden: true },
    stored: { type: "text", description: "The ids of files that have been received", hidden: true },
    remove: { type: "text", description: "The id of a file to take out", hidden: true },
    confirm: { type: "flag", description: "Go ahead", hidden: true },
  },
  examples: ["/handin"],
  visibility: "private",
  inCourse: true,
  async run(context, typed) {
    // In `/handin 3`, the number arrives as the text.
    const number = typed.exercise === undefined ? readNumber(typed.text ?? "") : undefined;
    const args = number === undefined ? typed : { ...typed, exercise: number, text: undefined };
    const { file: incoming, text, remove, confirm } = args;
    const clear = args.replace ? "all" : args.rewrite ? "text" : undefined;
    const work: Work = { incoming, text, remove, confirm, clear, files: args.stored?.split(",") };
    const course = await courseHere(context);
    const { possible, isSure } = await meant(context, course, args);
    if (isSure) return handIn(context, await sit(context, possible[0].number), work);
    const { edit, faults } = await withFilesStored(context, course, work);
    const question = isEmpty(edit)
      ? "Which exercise do you mean?"
      : "Which exercise is this for? Nothing is handed in until you choose.";
    return {
      text: [...faults, question],
      controls: possible.slice(-MOST_OFFERED).map((one) => {
        const label = `${titleOf(one)}${isOpen(one, context.at.getTime()) ? "" : " · closed"}`;
        return button(label, "handin", argsOf(one, faults.length > 0 ? withoutClearing(edit) : edit));
      }),
    };
  },
});

/** The written exercises that the options could stand for. */
async function meant(
  context: Context,
  course: Course,
  named: Named,
): Promise<{ possible: Assignment[]; isSure: boolean }> {
  const [at, userId] = [context.at.getTime(), context.user.id];
  const isWritten = ({ exercise }: Assignment): boolean => isMarkedByPerson(exercise);
  if (named.exercise !== undefined || named.part !== undefined) {
    const found = await assignmentsIn(context, course, named, userId);
    const possible = found.filter(isWritten);
    if (possible.length > 0) return { possible, isSure: possible.length === 1 };
    throw new InputError(
      `The bot marks exercise ${showNumber(found[0].number)} itself, and cannot read files. Type your answer with /answer.`,
    );
  }
  const all = (await postedIn(context, course, userId)).filter((one) => isWritten(one) && !one.voided);
  if (all.length === 0) {
    throw new InputError("This course has no written exercise so far, so there is nothing to hand in. Use /answer.");
  }
  const recent = all.filter((one) => isOpen(one, at) || at - countsUntil(one) < JUST_CLOSED_MS);
  const possible = recent.length > 0 ? recent : all;
  return { possible, isSure: possible.length === 1 };
}

/** With no text and no files, it shows what has been received. */
export async function handIn(context: Context, sitting: Sitting, work: Work): Promise<Reply> {
  const { store } = context;
  const { course, assignment, member } = sitting;
  const title = { strong: titleOf(assignment) };
  if (teaches(context, course)) {
    const text = "You teach this course, so nothing is recorded. /marks next shows what the students have handed in.";
    return { text: [title, text] };
  }
  if (isEmpty(work) && !work.incoming?.length) {
    const written = await store.handIns.read(course, assignment.number, member.id);
    return card(context, sitting, written, work.clear ? ["Nothing came with that, so nothing was replaced."] : []);
  }
  if (assignment.voided)
    throw new InputError(`Exercise ${showNumber(assignment.number)} was voided, so it takes no answers.`);
  await refuseIfForfeited(context, sitting);
  const { edit: asked, faults } = await withFilesStored(context, course, work);
  if (isEmpty(asked))
    throw new InputError([...faults, "Nothing was changed, and no earlier page was lost."].join("\n"));
  // What was there stays until all that is to replace it has arrived.
  const edit = faults.length > 0 ? withoutClearing(asked) : asked;
  const visit = await whenSent(context, sitting, edit);
  try {
    const edited = await store.handIns.edit(visit, edit, (before) => allow(visit, before, work.confirm));
    await takeUpExercise(context, sitting, "worked");
    const notes = [...faults, ...(edit.clear === asked.clear ? [] : ["So nothing was replaced."]), ...notesOn(edited)];
    const isNew = ({ id }: { id: string }): boolean => edit.files?.includes(id) ?? false;
    const reply = await card(context, await sit(context, assignment.number), edited.after, notes, isNew);
    return { ...reply, controls: [...(reply.controls ?? []), ...waysBack(assignment, edit, edited)] };
  } catch (error) {
    if (!(error instanceof Costly)) throw error;
    const goAhead = button(error.label, "handin", { ...argsOf(assignment, edit), confirm: true }, { replaces: true });
    const leave = button("Leave it as it is", "handin", { exercise: assignment.number }, { replaces: true });
    return { text: [title, ...faults, error.message, "Nothing has been changed yet."], controls: [goAhead, leave] };
  }
}

function isEmpty({ text, files, remove }: Edit): boolean {
  return !text?.trim() && !files?.length && !remove;
}

function withoutClearing(edit: Edit): Edit {
  return { ...edit, clear: undefined };
}

async function withFilesStored(
  context: Context,
  course: Course,
  { incoming = [], confirm: _, ...edit }: Work,
): Promise<{ edit: Edit; faults: readonly string[] }> {
  const { ids, faults } = await receive(context, course, teaches(context, course) ? [] : incoming);
  return { edit: { ...edit, files: [...(edit.files ?? []), ...ids] }, faults };
}

/** Files that are only added count from when they came, even if the exercise has closed since. */
async function whenSent({ store }: Context, sitting: Sitting, edit: Edit): Promise<Sitting> {
  const { course, assignment, member, at: now } = sitting;
  if (edit.text || edit.clear || edit.remove) return sitting;
  const files = (await store.files.loose(course, member.id)).filter(({ id }) => edit.files?.includes(id));
  const at = Math.max(...files.map((file) => file.at));
  if (at >= now || now - at > TIME_TO_CHOOSE_MS) return sitting;
  const closing = countsUntil(assignment);
  return { ...sitting, at, over: sitting.over && !(at < closing && closing <= now) };
}

/** The change would cost the student something, which the button's label names. */
class Costly extends Error {
  constructor(
    message: string,
    readonly label: string,
  ) {
    super(message);
  }
}

function allow({ course, assignment, at, over }: Sitting, before: Written | undefined, isConfirmed = false): void {
  if (!before?.counts) return;
  if (over) {
    throw new InputError(
      `Exercise ${showNumber(assignment.number)} closed on ${showClosing(course, assignment)}, so your answer stays as it was: ${showContents(before)}. To change it, ask your instructor for an extension.`,
    );
  }
  if (isConfirmed) return;
  const percent = latePercent(assignment, at);
  const isReleased = before.marking?.released;
  const again = "Your answer has been marked. If you change it, that mark goes, and it waits to be marked again.";
  if (percent > before.latePercent) {
    const was = before.latePercent > 0 ? `${before.latePercent}%` : "nothing";
    const cost = `An answer is as late as its last change. So far lateness costs you ${was}, and this would make it ${percent}% of the whole mark.`;
    throw new Costly(isReleased ? `${again} ${cost}` : cost, `Change it (−${percent}%)`);
  }
  if (isReleased) throw new Costly(again, "Change it, and give up the mark");
}

function argsOf({ number }: Assignment, { text, files = [], clear, remove }: Edit): Call["args"] {
  return {
    exercise: number,
    ...(text && { text }),
    ...(files.length > 0 && { stored: files.join(",") }),
    ...(clear && (clear === "all" ? { replace: true } : { rewrite: true })),
    ...(remove && { remove }),
  };
}

function notesOn({ before, after, repeated, leftOut }: Edited): string[] {
  const isSame = before?.version === after?.version;
  return [
    ...(repeated > 0 ? [`${counted(repeated, "file")} had been handed in already.`] : []),
    ...(leftOut > 0
      ? [
          `${counted(leftOut, "file")} did not fit: an answer may have ${ANSWER_LIMITS}. Remove a file, or send one PDF.`,
        ]
      : []),
    ...(isSame ? ["Your answer is as it was."] : []),
  ];
}

/** Text that was added may have been meant as a correction, and what was taken out may be wanted back. */
function waysBack(assignment: Assignment, edit: Edit, { before, after }: Edited): Control[] {
  if (!before || before.version === after?.version) return [];
  if (!edit.clear && !edit.remove) {
    const alone = argsOf(assignment, { text: edit.text, clear: "text" });
    return edit.text && before.text ? [button("Keep only the new text", "handin", alone, { replaces: true })] : [];
  }
  const restored = argsOf(assignment, { text: before.text, files: before.files.map(({ id }) => id), clear: "all" });
  return [button("Undo", "handin", restored, { replaces: true })];
}

async function card(
  context: Context,
  sitting: Sitting,
  written: Written | undefined,
  notes: readonly Line[],
  wanted?: (file: { id: string }) => boolean,
): Promise<Reply> {
  const { course, assignment } = sitting;
  const shown = written && (await showWritten(context, course, assignment.number, written, wanted));
  const isWhole = !wanted || written?.files.every(wanted) !== false;
  return {
    text: [
      { strong: titleOf(assignment) },
      ...notes,
      ...(await answerLines(context, sitting, written)),
      ...(await appealLines(context, sitting)),
      ...(shown?.text ?? []),
    ],
    files: shown?.files,
    controls: [
      ...(canChange(sitting, written) ? changeControls(assignment, written) : []),
      ...(isWhole ? [] : [button("See all of it", "handin", { exercise: assignment.number })]),
    ],
  };
}

function changeControls(assignment: Assignment, written: Written | undefined): Control[] {
  if (!written) return [handInButton(assignment)];
  const { text, files } = written;
  const args = { exercise: assignment.number };
  const rewrite: Control = {
    kind: "form",
    label: "Edit the text",
    title: `Exercise ${showNumber(assignment.number)}`,
    call: { command: "handin", args: { ...args, rewrite: true } },
    fields: [{ option: "text", label: "Your text", value: text, multiline: true }],
  };
  const remove: Control = {
    kind: "menu",
    label: "Remove a file",
    call: { command: "handin", args },
    option: "remove",
    choices: files.map((file, place) => ({ label: `File ${place + 1}, a ${fileName(file)}`, value: file.id })),
    replaces: true,
  };
  return [
    handInButton(assignment, "Add to it"),
    handInButton(assignment, "Replace it", true),
    ...(text && text.length <= LONGEST_EDITED ? [rewrite] : []),
    ...(files.length > 0 ? [remove] : []),
  ];
}
