/** /derive keeps each student's derivations, and ties them to the course's exercises. */
import { InputError } from "../../../prover/errors.js";
import { checkArguments } from "../../core/arguments.js";
import { type ArgsOf, type Context, command, type Options } from "../../core/command.js";
import { LOGIC_OPTION } from "../../core/options.js";
import type { Reply } from "../../core/reply.js";
import { declineOpenExercise } from "../course/access.js";
import { commands as courseCommands } from "../course/commands.js";
import { type DerivationTask, derivationTask, spendHint } from "../course/derivation.js";
import { type Desk, desk, positionOf, type Session, TASKS, type Task } from "./session.js";

const OPTIONS = {
  formula: { type: "text", description: "A formula or sequent to start on. Leave it out to go on", rest: true },
  logic: LOGIC_OPTION,
  step: { type: "text", description: "A number from the list, a rule such as ->R, or hint, undo or submit" },
  goal: { type: "integer", description: "The open goal to work on" },
  task: { type: "text", description: "Turn to today's exercise, your practice or your own formula", choices: TASKS },
  page: { type: "integer", description: "The page of the list of rules", hidden: true },
  position: { type: "text", description: "The position that a control belongs to", hidden: true },
} as const satisfies Options;

type Args = ArgsOf<typeof OPTIONS>;

const derive = command({
  name: "derive",
  description: "Build a derivation yourself, step by step, with hints",
  examples: ["/derive [](p|q) -> <>p | []q", "/derive logic:IK (<>p -> []q) -> [](p -> q)"],
  visibility: "private",
  options: OPTIONS,
  async run(context, args) {
    return play(context, await sorted(context, args));
  },
});

export const commands = [derive];

/** A step or a task may be typed bare, as in `/derive 2`, and then arrives as the formula. */
async function sorted(context: Context, args: Args): Promise<Args> {
  const { formula, logic, step } = args;
  if (formula === undefined || logic !== undefined || step !== undefined) return args;
  const task = TASKS.find((name) => name === formula.toLowerCase());
  if (task) return { ...args, formula: undefined, task };
  const isStep = isSubmit(formula) || (await context.work("isDeriveStep", formula));
  return isStep ? { ...args, formula: undefined, step: formula } : args;
}

const isSubmit = (step = ""): boolean => /^(?:submit|hand in)\.?$/i.test(step);

/** The student's stored derivations. `save` fails if another request has changed them meanwhile. */
async function openDesk(context: Context): Promise<{ stored: Desk; save(next: Desk): Promise<boolean> }> {
  const { states } = context.store;
  const person = { place: context.place, userId: context.user.id };
  let { data, version } = await states.load(person, "derive");
  return {
    stored: desk.parse(data ?? { version: 1, active: "free", sessions: {} }),
    save: (next) => states.save(person, "derive", { data: next, version: version++ }, context.at),
  };
}

/** The session that the request is about: a new one for a new formula or exercise, else the stored one. */
async function sessionFor(
  context: Context,
  { formula, logic }: Args,
  stored: Session | undefined,
  assignment: DerivationTask | undefined,
): Promise<{ session: Session; notes: string[] }> {
  if (assignment) {
    if (formula !== undefined) throw new InputError("An exercise brings its own formula. Leave out one or the other.");
    if (stored?.key === assignment.key) return { session: stored, notes: [] };
    const { session } = await context.work("startDerivation", { formula: assignment.formula, logic: assignment.logic });
    return { session: { ...session, key: assignment.key }, notes: [] };
  }
  if (formula !== undefined) return context.work("startDerivation", { formula, logic: logic ?? "LIK" });
  if (!stored) {
    throw new InputError(
      "You have no derivation in hand here. If today's exercise asks for one, send /derive exercise. Or start your own, as in /derive []p & []q -> [](p & q)",
    );
  }
  return { session: stored, notes: [] };
}

async function play(context: Context, args: Args): Promise<Reply> {
  const { stored, save } = await openDesk(context);
  const task = args.task ?? (args.formula === undefined ? stored.active : "free");
  const assignment = task === "free" ? undefined : await derivationTask(context, task);
  const { session, notes } = await sessionFor(context, args, stored.sessions[task], assignment);
  if (args.logic && args.logic !== session.draft.logic) {
    throw new InputError(
      `This derivation is in ${session.draft.logic}. To start one in ${args.logic}, give a formula too.`,
    );
  }
  if (task !== "exercise") await declineOpenExercise(context, session.draft.goal);

  const isStale = args.position !== undefined && args.position !== positionOf(session);
  const { step, goal, page }: Partial<Args> = isStale ? {} : args;
  if (isSubmit(step)) return handIn(context, session, assignment);
  const turn = await context.work("takeDeriveTurn", { session, task, step, goal, page });

  const { hinted } = turn;
  const unpaid = hinted !== undefined && !session.paidHints.includes(hinted) ? [hinted] : [];
  const next = { ...turn.session, paidHints: [...session.paidHints, ...unpaid] };
  // Saving comes before charging, so that of two clicks at once only one pays.
  if (!(await save(withSession(stored, task, next)))) return play(context, args);
  if (isStale) notes.push("That button belongs to an earlier position, so it changed nothing. This is where you are.");
  try {
    if (unpaid.length > 0) notes.push(`Hint taken. ${await spendHint(context)}`);
  } catch (error) {
    await save(stored);
    throw error;
  }
  const [heading, ...rest] = turn.reply.text;
  return { ...turn.reply, text: [heading, ...notes, ...rest] };
}

function withSession(stored: Desk, task: Task, session: Session): Desk {
  return { ...stored, active: task, sessions: { ...stored.sessions, [task]: session } };
}

/** Answers the exercise with the moves, just as if the student had typed them. */
async function handIn(context: Context, session: Session, assignment: DerivationTask | undefined): Promise<Reply> {
  if (!assignment) throw new InputError("Only an exercise or practice is handed in. /exercise shows today's.");
  if (session.draft.moves.length === 0) throw new InputError("There is nothing to hand in yet. Apply a rule first.");
  const { handIn: call, option } = assignment;
  const answer = courseCommands.find(({ name }) => name === call.command);
  if (!answer) throw new Error(`There is no /${call.command} to hand a derivation in to.`);
  const moves = await context.work("derivationMoves", session.draft);
  return answer.run(context, checkArguments(answer, { ...call.args, [option]: moves }) as ArgsOf<Options>);
}
