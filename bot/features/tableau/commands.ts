import { InputError } from "../../../prover/base/errors.js";
import { type Logic, logicNamed } from "../../../prover/logics/logics.js";
import { defaultLogic, isClassical } from "../../../prover/notation/dialect.js";
import { type Context, command } from "../../core/command.js";
import type { Control, Reply } from "../../core/reply.js";
import { declineOpenExercise } from "../course/access.js";
import { runTutor, tutorOptions } from "../tutor/play.js";
import type { Wish } from "../tutor/tutor.js";
import { tableauTutor } from "./tutor.js";

/** A form, since the options of a slash command cannot hold line breaks. */
function form(label: string, logic: Logic, value?: string): Control {
  const placeholder = isClassical(logic) ? "F w: p -> p\nT w: p\nF w: p\nx" : "F w: p -> p\nw <= v\nT v: p\nF v: p\nx";
  return {
    kind: "form",
    label,
    title: "Check a tableau",
    fields: [
      { option: "check", label: "Its lines, with a bullet for each branch", placeholder, value, multiline: true },
    ],
    call: { command: "tableau", args: { logic } },
  };
}

async function check(context: Context, text: string, asked: Logic | undefined, formula?: string): Promise<Reply> {
  const logic = asked ?? defaultLogic(await context.dialect());
  try {
    const { reply, questions } = await context.work("checkTableau", { text, logic, formula });
    for (const question of questions) await declineOpenExercise(context, question);
    return { ...reply, controls: [...(reply.controls ?? []), form("Edit the tableau", logic, text)] };
  } catch (error) {
    // A form is gone once it is sent, so a slip in the writing must not cost the whole tableau.
    if (!(error instanceof InputError) || !text.includes("\n")) throw error;
    const correction = [error.message, ...(error.excerpt ? [{ pre: error.excerpt }] : [])];
    return { text: correction, correction, controls: [form("Edit the tableau", logic, text)] };
  }
}

/** In `/tableau T box` or `/tableau T v: p`, the sign is taken for the logic T. */
function withSign(wish: Wish): Wish {
  const { logic, formula = "" } = wish;
  const isSigned =
    logic === "KT" &&
    /^(?:\p{L}\d*\s*:|(?:box|dia|diamond|and|or|not|implies|iff|[^\p{L}\s⊤⊥]{1,3})[\d,\s]*(?:;|$))/u.test(formula);
  return isSigned ? { ...wish, logic: undefined, formula: `T ${formula}` } : wish;
}

const tableau = command({
  name: "tableau",
  description: "Build a tableau step by step, or have one checked",
  examples: [
    "/tableau [](p -> q) -> []p -> []q",
    "/tableau logic:KT check:F w: []p -> p; T w: []p; F w: p; w R w; T w: p; x",
  ],
  visibility: "private",
  inCourse: true,
  options: {
    formula: { type: "text", description: "A formula or argument to start on. Leave it out to go on", rest: true },
    check: { type: "text", description: "A whole tableau to check, with ; between its lines" },
    ...tutorOptions(tableauTutor),
  },
  async run(context, { check: typed, ...args }) {
    const wish = withSign(args);
    const { formula, logic } = wish;
    // In `/tableau LIKT check:…` the one word arrives as the formula.
    const named = formula === undefined ? undefined : logicNamed(formula);
    if (typed) return check(context, typed, logic ?? named, named ? undefined : formula);
    if (formula !== undefined && /^check:?$/i.test(formula)) {
      const chosen = logic ?? defaultLogic(await context.dialect());
      return {
        text: [`Write a tableau in ${chosen}, starting from the formula with F before it.`],
        controls: [form("Write a tableau", chosen)],
      };
    }
    if (formula !== undefined && (await context.work("isWholeTableau", formula)))
      return check(context, formula.replace(/^check\s+/i, ""), logic);
    return runTutor(context, tableauTutor, wish);
  },
});

export const commands = [tableau];
