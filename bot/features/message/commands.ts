/** "Prove this", in the menu of any message. */
import { clip } from "../../../prover/notation/print.js";
import { checkArguments } from "../../core/arguments.js";
import { type ArgsOf, command, type Options } from "../../core/command.js";
import type { Call, Control } from "../../core/reply.js";
import { commands as questions } from "../questions/commands.js";

const MOST_OFFERED = 10;

const proveThis = command({
  name: "provethis",
  description: "Show a derivation of the formula in this message, or a countermodel",
  onMessage: { label: "Prove this", option: "message" },
  visibility: "public",
  hidden: true,
  options: { message: { type: "text", description: "The text of a message", rest: true } },
  async run(context, { message = "" }) {
    const { formulas, logic } = await context.work("formulasIn", message);
    const callWith = (args: Call["args"]): Call => ({ command: "prove", args: { ...args, ...(logic && { logic }) } });
    const prove = questions.find(({ name }) => name === "prove");
    if (prove && formulas.length === 1) {
      return prove.run(context, checkArguments(prove, callWith({ formula: formulas[0] }).args) as ArgsOf<Options>);
    }
    const offered = formulas
      .slice(0, MOST_OFFERED)
      .map((formula): Control => ({ kind: "button", label: clip(formula, 70), call: callWith({ formula }) }));
    const fields = [{ option: "formula", label: "The formula", placeholder: "[](p -> q) -> []p -> []q" }];
    return {
      text: [
        offered.length > 0 ? "That message has several formulas. Which one?" : "I see no formula in that message.",
      ],
      controls: [
        ...offered,
        { kind: "form", label: "Type a formula", title: "Prove this", call: callWith({}), fields },
      ],
      private: true,
    };
  },
});

export const commands = [proveThis];
