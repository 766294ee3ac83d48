/** A request of /derive: finds the student's derivation, takes the turn, and settles up with the course. */
import { attemptsLeft } from "../../../exercises/course/scoring.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { checkArguments } from "../../core/arguments.js";
import type { ArgsOf, Context, Options } from "../../core/command.js";
import type { Line, Reply } from "../../core/reply.js";
import { declineOpenExercise } from "../course/access.js";
import { type DerivationTask, exerciseTask, practiceTask, spendAttempt, spendHint } from "../course/derivation.js";
import { answer } from "../course/student/answer.js";
import { practice } from "../course/student/practice.js";
import { standing } from "../course/student/sitting.js";
import { openDesk, sessionWithKey, withSession } from "./desk.js";
import { type Desk, positionOf, type Session, SLIPS_AN_ATTEMPT, type Task } from "./session.js";

interface Wish {
  readonly formula?: string;
  readonly logic?: Logic;
  readonly step?: string;
  readonly goal?: number;
  readonly task?: Task;
  readonly exercise?: number;
  readonly page?: number;
  readonly position?: string;
}

export const isSubmit = (step = ""): boolean => /^(?:submit|hand in)\.?$/i.test(step);

export async function play(context: Context, wish: Wish): Promise<Reply> {
  const { stored, save } = await openDesk(context);
  const task =
    wish.task ?? (wish.exercise !== undefined ? "exercise" : wish.formula === undefined ? stored.active : "free");
  const assignment = await assignmentFor(context, task, wish, stored);
  const { session, notes } = await sessionFor(context, wish, stored, assignment);
  if (wish.logic && wish.logic !== session.draft.logic) {
    throw new InputError(
      `This derivation is in ${session.draft.logic}. To start one in ${wish.logic}, give a formula too.`,
    );
  }
  if (task !== "exercise") await declineOpenExercise(context, session.draft.goal);

  const isStale = wish.position !== undefined && wish.position !== positionOf(session);
  const { step, goal, page }: Wish = isStale ? {} : wish;
  if (isSubmit(step)) return handIn(context, session, assignment);
  const sitting = assignment?.sitting;
  const exercise = sitting?.assignment.number;
  const turn = await context.work("takeDeriveTurn", { session, task, exercise, step, goal, page });

  const { hinted } = turn;
  const unpaid = hinted !== undefined && !session.paidHints.includes(hinted) ? [hinted] : [];
  const student = assignment?.scored ? context.user.name : null;
  const next = { ...turn.session, paidHints: [...session.paidHints, ...unpaid], student };
  // Saving comes before charging, so that of two clicks at once only one pays.
  if (!(await save(withSession(stored, task, next)))) return play(context, wish);
  if (isStale) notes.push("That button belongs to an earlier position, so it changed nothing. This is where you are.");
  try {
    if (sitting && unpaid.length > 0) notes.push(`Hint taken. ${await spendHint(context, sitting)}`);
    const slips = next.slips?.length ?? 0;
    if (sitting && assignment.scored && slips > (session.slips?.length ?? 0) && slips % SLIPS_AN_ATTEMPT === 0) {
      const moves = await context.work("derivationMoves", next.draft);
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
    const marked = await handIn(context, next, assignment).catch(refusalOnly);
    if (typeof marked === "string") {
      // With no attempt left, the board must not go on to say "Now hand it in".
      if (!sitting || attemptsLeft(sitting.assignment, sitting.effort) > 0)
        return { ...turn.reply, text: [heading, marked, ...rest] };
      return { pictures: turn.reply.pictures, text: [heading, "That closes the last goal.", marked] };
    }
    await save(withSession(stored, task, { ...next, handedIn: true }));
    return { ...marked, text: [heading, "That closes the last goal, and hands it in.", "", ...marked.text] };
  }
  return { ...turn.reply, text: [heading, ...notes, ...rest] };
}

function refusalOnly(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

function assignmentFor(context: Context, task: Task, wish: Wish, stored: Desk): Promise<DerivationTask> | undefined {
  if (task === "free") return undefined;
  if (task === "practice") return practiceTask(context);
  // A step is for the derivation in hand. Turning to "the exercise" is for the one that the student last opened.
  const goesOn = wish.task === undefined || wish.position !== undefined || wish.step !== undefined;
  return exerciseTask(context, wish.exercise, goesOn ? stored.sessions.exercise?.key : undefined);
}

/** The session that the request is about: a new one for a new formula or exercise, else the stored one. */
async function sessionFor(
  context: Context,
  { formula, logic }: Wish,
  stored: Desk,
  assignment: DerivationTask | undefined,
): Promise<{ session: Session; notes: Line[] }> {
  if (assignment) {
    if (formula !== undefined) throw new InputError("An exercise brings its own formula. Leave out one or the other.");
    const { key, unaided } = assignment;
    const known = sessionWithKey(stored, key);
    if (known) return { session: known, notes: [] };
    const { session } = await context.work("startDerivation", { formula: assignment.formula, logic: assignment.logic });
    return { session: { ...session, key, unaided }, notes: [] };
  }
  if (formula !== undefined) return context.work("startDerivation", { formula, logic });
  if (!stored.sessions.free) {
    throw new InputError(
      "You have no derivation in hand here. If today's exercise asks for one, send /derive exercise. Or start your own, as in /derive []p & []q -> [](p & q)",
    );
  }
  return { session: stored.sessions.free, notes: [] };
}

/** Answers the exercise with the moves, just as if the student had typed them. */
async function handIn(context: Context, session: Session, assignment: DerivationTask | undefined): Promise<Reply> {
  if (!assignment) throw new InputError("Only an exercise or practice is handed in. /exercise shows today's.");
  if (session.draft.moves.length === 0) throw new InputError("There is nothing to hand in yet. Apply a rule first.");
  const { handIn: call, option, sitting } = assignment;
  if (session.handedIn && sitting?.effort.answers.some(({ marks }) => marks === 1)) {
    return { text: [`Right. It was handed in when you finished it. ${standing(sitting.assignment, sitting.effort)}`] };
  }
  const command = sitting ? answer : practice;
  const moves = await context.work("derivationMoves", session.draft);
  return command.run(context, checkArguments(command, { ...call.args, [option]: moves }) as ArgsOf<Options>);
}
