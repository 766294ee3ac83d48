/** A form for a proof, since the options of a slash command cannot hold line breaks. */
import { clip } from "../../../prover/notation/print.js";
import type { Control } from "../../core/reply.js";
import { topicButton } from "../reference/controls.js";

interface SystemForm {
  readonly name: string;
  /** The option of /hilbert that takes the name. */
  readonly option: "logic" | "system";
  readonly placeholder: string;
}

/** Discord's limit. */
const LONGEST_TITLE = 45;

export function formControls(label: string, { name, option, placeholder }: SystemForm, value?: string): Control[] {
  return [
    {
      kind: "form",
      label,
      title: clip(`A Hilbert proof in ${name}`, LONGEST_TITLE),
      fields: [{ option: "proof", label: "One step on each line", placeholder, value, multiline: true }],
      call: { command: "hilbert", args: { [option]: name } },
    },
    { ...topicButton("How to write one", "justifications"), replaces: false },
  ];
}
