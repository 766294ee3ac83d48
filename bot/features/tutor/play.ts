/** A request to a tutor: finds the student's proof, takes the turn, and settles up with the course. */
import { attemptsLeft } from "../../../exercises/course/scoring.js";
import { InputError } from "../../../prover/base/errors.js";
import { checkArguments } from "../../core/arguments.js";
import type { ArgsOf, Context, Options } from "../../core/command.js";
import { LOGIC_OPTION } from "../../core/options.js";
import type { Line, Reply } from "../../core/reply.js";
import { declineOpenExercise, EXERCISE_OPTION, PART_OPTION } from "../course/access.js";
import { answer } from "../course/student/answer.js";
import { takeUpExercise, takeUpUnscored } from "../course/student/hand.js";
import { practice } from "../course/student/practice.js";
import { standing } from "../course/student/sitting.js";
import { exerciseTask, practiceTask, type SetProof, spendAttempt, spendHint } from "./course.js";
import { openDesk, sessionWithKey, withSession } from "./desk.js";
import { isSubmit, meantBy } from "./meaning.js";
import { type Desk, type Session, SLIPS_AN_ATTEMPT, TASKS } from "./session.js";
import { positionOf, type Tutor, type Wish } from "./tutor.js";

/** The options of a tutor's command, but for the first, which takes the formula. */
export function tutorOptions({ words }: Tutor) {
  const step = `A number from the list, a rule such as ${words.typedRules[1]}, or hint, undo or submit`;
  return {
    logic: LOGIC_OPTION,
    step: { type: "text", description: step },
    goal: { type: "integer", description: `The open ${words.goal} to work on` },
    task: { type: "text", description: "Turn to today's exercise, your practice or your own formula", choices: TASKS },
    exercise: { ...EXERCISE_OPTION, description: `The exercise to work on, where several ask for a ${words.proof}` },
    part: PART_OPTION,
    page: { type: "integer", description: "The page of the list of rules", hidden: true },
    position: { type: "text", description: "The position that a control belongs to", hidden: true },
  } as const satisfies Options;
}

export async function runTutor(context: Context, tutor: Tutor, args: Wish): Promise<Reply> {
  const wish = await sorted(context, tutor, args);
  return { ...(await play(context, tutor, wish)), continues: wish.formula === undefined };
}

/** A step or a task may be typed bare, as in `/derive 2`, and then arrives as the formula. */
async function sorted(context: Context, tutor: Tutor, args: Wish): Promise<Wish> {
  const { formula, logic, step } = args;
  if (formula === undefined || logic !== undefined || step !== undefined) return args;
  const task = TASKS.find((name) => name === formula.toLowerCase());
  if (task) return { ...args, formula: undefined, task };
  const isStep = isSubmit(formula) || (await tutor.isStep(context.work, formula));
  return isStep ? { ...args, formula: undefined, step: formula } : args;
}

async function play(context: Context, tutor: Tutor, wish: Wish): Promise<Reply> {
  const { words } = tutor;
  const { stored, save } = await openDesk(context, tutor);
  const meant = await meantBy(context, tutor, wish, stored);
  if ("question" in meant) return meant.question;
  const { task } = meant;
  const assignment =
    task === "free"
      ? undefined
      : await (task === "exercise" ? exerciseTask(context, tutor, meant.number) : practiceTask(context, tutor));
  const { session, notes } = await sessionFor(context, tutor, wish, stored, assignment);
  if (wish.logic && wish.logic !== session.draft.logic) {
    throw new InputError(
      `This ${words.proof} is in ${session.draft.logic}. To start one in ${wish.logic}, give a formula too.`,
    );
  }
  if (task !== "exercise") await declineOpenExercise(context, session.draft.goal);

  const isStale = wish.position !== undefined && wish.position !== positionOf(tutor, session);
  const { step, goal, page }: Wish = isStale ? {} : wish;
  if (isSubmit(step)) return handIn(context, tutor, session, assignment);
  const sitting = assignment?.sitting;
  const exercise = sitting?.assignment.number;
  const turn = await tutor.turn(context.work, { session, task, exercise, step, goal, page });

  const { hinted } = turn;
  const unpaid = hinted !== undefined && !session.paidHints.includes(hinted) ? [hinted] : [];
  const student = assignment?.scored ? context.user.name : null;
  const next = { ...turn.session, paidHints: [...session.paidHints, ...unpaid], student };
  // Saving comes before charging, so that of two clicks at once only one pays.
  if (!(await save(withSession(stored, task, next)))) return play(context, tutor, wish);
  const { done } = turn;
  if (sitting) await takeUpExercise(context, sitting, "worked");
  else
    await takeUpUnscored(
      context,
      task === "free" ? { task, command: words.command, done } : { task: "practice", done },
    );
  if (context.bare) notes.push(ifDropped(words.command));
  if (isStale) notes.push("That button belongs to an earlier position, so it changed nothing. This is where you are.");
  try {
    if (sitting && unpaid.length > 0) notes.push(`Hint taken. ${await spendHint(context, sitting)}`);
    const slips = next.slips?.length ?? 0;
    if (sitting && assignment.scored && slips > (session.slips?.length ?? 0) && slips % SLIPS_AN_ATTEMPT === 0) {
      const moves = await tutor.answer(context.work, next.draft);
      const outcome = await spendAttempt(context, sitting, moves, slips);
      notes.push(
        `That makes ${SLIPS_AN_ATTEMPT} rules that did not apply, so your steps so far were handed in. ${outcome}`,
      );
    }
  } catch (error) {
    await save(stored);
    throw error;
  }

  const [heading, ...rest] = turn.reply.text;
  if (turn.finishing && assignment) {
    const marked = await handIn(context, tutor, next, assignment).catch(refusalOnly);
    if (typeof marked === "string") {
      // With no attempt left, the board must not go on to say "Now hand it in".
      if (!sitting || attemptsLeft(sitting.assignment, sitting.effort) > 0)
        return { ...turn.reply, text: [heading, marked, ...rest] };
      return { pictures: turn.reply.pictures, text: [heading, `That closes the last ${words.goal}.`, marked] };
    }
    await save(withSession(stored, task, { ...next, handedIn: true }));
    return { ...marked, text: [heading, `That closes the last ${words.goal}, and hands it in.`, "", ...marked.text] };
  }
  return { ...turn.reply, text: [heading, ...notes, ...rest] };
}

function ifDropped(command: string): string {
  return `Nothing has changed. Discord drops anything typed after /${command} without a name in front, such as step: or formula:`;
}

function refusalOnly(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

/** The session that the request is about: a new one for a new formula or exercise, else the stored one. */
async function sessionFor(
  context: Context,
  tutor: Tutor,
  { formula, logic }: Wish,
  stored: Desk,
  assignment: SetProof | undefined,
): Promise<{ session: Session; notes: Line[] }> {
  if (assignment) {
    if (formula !== undefined) throw new InputError("An exercise brings its own formula. Leave out one or the other.");
    const { key, unaided, undecided } = assignment;
    const known = sessionWithKey(stored, key);
    if (known) return { session: known, notes: [] };
    const { session } = await tutor.start(context.work, { formula: assignment.formula, logic: assignment.logic });
    return { session: { ...session, key, unaided, undecided }, notes: [] };
  }
  if (formula !== undefined) return tutor.start(context.work, { formula, logic });
  if (!stored.sessions.free) {
    const { proof, command } = tutor.words;
    throw new InputError(
      `You have no ${proof} in hand here. If today's exercise asks for one, send /${command} exercise. Or start your own, as in /${command} []p & []q -> [](p & q)`,
    );
  }
  return { session: stored.sessions.free, notes: [] };
}

/** Answers the exercise with the proof, just as if the student had typed it. */
async function handIn(
  context: Context,
  tutor: Tutor,
  session: Session,
  assignment: SetProof | undefined,
): Promise<Reply> {
  if (!assignment) throw new InputError("Only an exercise or practice is handed in. /exercise shows today's.");
  if (session.draft.moves.length === 0) throw new InputError("There is nothing to hand in yet. Apply a rule first.");
  const { handIn: call, option, sitting } = assignment;
  if (session.handedIn && sitting?.effort.answers.some(({ marks }) => marks === 1)) {
    return { text: [`Right. It was handed in when you finished it. ${standing(sitting.assignment, sitting.effort)}`] };
  }
  const command = sitting ? answer : practice;
  const moves = await tutor.answer(context.work, session.draft);
  return command.run(context, checkArguments(command, { ...call.args, [option]: moves }) as ArgsOf<Options>);
}
