import { type ArgsOf, type Context, command, type Options } from "../../core/command.js";
import { LOGIC_OPTION } from "../../core/options.js";
import { EXERCISE_OPTION } from "../course/student/sitting.js";
import { isSubmit, play } from "./play.js";
import { TASKS } from "./session.js";

const OPTIONS = {
  formula: { type: "text", description: "A formula or sequent to start on. Leave it out to go on", rest: true },
  logic: LOGIC_OPTION,
  step: { type: "text", description: "A number from the list, a rule such as ->R, or hint, undo or submit" },
  goal: { type: "integer", description: "The open goal to work on" },
  task: { type: "text", description: "Turn to today's exercise, your practice or your own formula", choices: TASKS },
  exercise: { ...EXERCISE_OPTION, description: "The exercise to work on, where several derivations are open" },
  page: { type: "integer", description: "The page of the list of rules", hidden: true },
  position: { type: "text", description: "The position that a control belongs to", hidden: true },
} as const satisfies Options;

type Args = ArgsOf<typeof OPTIONS>;

const derive = command({
  name: "derive",
  description: "Build a derivation yourself, step by step, with hints",
  examples: ["/derive [](p|q) -> <>p | []q", "/derive logic:IK (<>p -> []q) -> [](p -> q)"],
  visibility: "private",
  inCourse: true,
  options: OPTIONS,
  async run(context, args) {
    const wish = await sorted(context, args);
    return { ...(await play(context, wish)), continues: wish.formula === undefined };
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
