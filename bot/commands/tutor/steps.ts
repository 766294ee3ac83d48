/** The `steps` option of /prove and /countermodel, and the command behind its buttons. */
import type { Logic } from "../../../prover/logics.js";
import { type Context, command } from "../../core/command.js";
import { FORMULA_OPTION, LOGIC_OPTION } from "../../core/options.js";
import type { Reply } from "../../core/reply.js";
import { declineOpenExercise } from "../course/index.js";

export function showSteps(
  context: Context,
  { formula, logic, page = 1 }: { formula: string; logic: Logic; page?: number },
): Promise<Reply> {
  return context.work("paperSteps", { formula, logic, page });
}

export const steps = command({
  name: "steps",
  description: "Show a page of a run of the paper's procedure",
  visibility: "private",
  hidden: true,
  options: {
    formula: FORMULA_OPTION,
    logic: LOGIC_OPTION,
    page: { type: "integer", description: "The page, from 1" },
  },
  async run(context, { formula, logic = "LIK", page }) {
    await declineOpenExercise(context, formula);
    return showSteps(context, { formula, logic, page });
  },
});
