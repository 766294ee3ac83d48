import { InputError } from "../../../prover/base/errors.js";
import { axiomNames, baseOf, refuseWithoutSystem } from "../../../prover/hilbert/axioms.js";
import { definitionOf, type Logic, logicNamed } from "../../../prover/logics/logics.js";
import { command } from "../../core/command.js";
import { LOGIC_OPTION } from "../../core/options.js";
import type { Control } from "../../core/reply.js";
import { listed } from "../../core/text.js";
import { declineOpenExercise } from "../course/access.js";
import { topicButton } from "../reference/controls.js";

/** A form, since the options of a slash command cannot hold line breaks. */
function controls(label: string, logic: Logic, value?: string): Control[] {
  const placeholder = `1. p -> p   ${baseOf(logic)}${definitionOf(logic).propositional ? "" : "\n2. [](p -> p)   NEC 1"}`;
  return [
    {
      kind: "form",
      label,
      title: `A Hilbert proof in ${logic}`,
      fields: [{ option: "proof", label: "One step on each line", placeholder, value, multiline: true }],
      call: { command: "hilbert", args: { logic } },
    },
    { ...topicButton("How to write one", "justifications"), replaces: false },
  ];
}

const hilbert = command({
  name: "hilbert",
  description: "Check a Hilbert proof line by line",
  examples: [
    "/hilbert 1. p -> p IPL; 2. [](p -> p) NEC 1",
    "/hilbert logic:LIKT 1. []p -> p T; 2. p -> <>p T; 3. []p -> <>p IPL 1, 2",
  ],
  visibility: "private",
  options: {
    proof: { type: "text", description: "Numbered steps with ; between them. Leave it out to get a form", rest: true },
    logic: LOGIC_OPTION,
  },
  async run(context, { proof = "", logic: chosen }) {
    // In `/hilbert LIKT` the one word arrives as the proof.
    const named = logicNamed(proof);
    const logic = chosen ?? named ?? "LIK";
    refuseWithoutSystem(logic);
    if (proof === "" || named) {
      const grounds = [
        ...axiomNames(logic),
        baseOf(logic),
        "MP",
        ...(definitionOf(logic).propositional ? [] : ["NEC"]),
      ];
      const text = `Write a proof in ${logic}, one step on each line, from ${listed(grounds)}. A justification that you leave out is found for you.`;
      return { text: [text], controls: controls("Write a proof", logic) };
    }
    await declineOpenExercise(context, proof);
    const checked = await context.work("hilbertProof", { proof, logic: chosen }).catch((error: unknown) => {
      // A form is gone once it is sent, so a slip in the writing must not cost the whole proof.
      if (error instanceof InputError && error.excerpt)
        return { reply: { text: [error.message, { pre: error.excerpt }] }, logic };
      throw error;
    });
    return { ...checked.reply, controls: controls("Edit the proof", checked.logic, proof) };
  },
});

export const commands = [hilbert];
