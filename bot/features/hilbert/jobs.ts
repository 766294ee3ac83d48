import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import { logicNamedIn } from "../../../prover/hilbert/read.js";
import { systemNamed, usualSystem } from "../../../prover/hilbert/shipped.js";
import { type HilbertSystem, ruleName } from "../../../prover/hilbert/system.js";
import { definitionOf } from "../../../prover/logics/logics.js";
import { defaultLogic } from "../../../prover/notation/dialect.js";
import { systemInWords } from "../../../render/text/system.js";
import type { Reply } from "../../core/reply.js";
import type { JobTable } from "../../core/work/jobs.js";
import { hilbertReply } from "../evidence/hilbert.js";
import { formControls } from "./form.js";

interface Asked {
  /** Empty if a form is wanted. */
  readonly proof: string;
  /** As they were typed. */
  readonly system?: string;
  readonly logic?: string;
  /** The course's own systems. */
  readonly declared: readonly HilbertSystem[];
}

function systemFor({ proof, system, logic, declared }: Asked): HilbertSystem {
  const written = logicNamedIn(proof);
  if (system === undefined) return usualSystem(logic ?? written ?? defaultLogic());
  return systemNamed(system, logic, declared, written ?? defaultLogic());
}

/** A start that is right in the system, to show how lines are written. */
function placeholderFor(system: HilbertSystem): string {
  const [tautology, nec] = [ruleName(system, "PL") ?? ruleName(system, "TAUT"), ruleName(system, "NEC")];
  if (!tautology)
    return system.axioms.length > 0 ? `1. ${system.axioms[0].schema}   ${system.axioms[0].name}`.slice(0, 100) : "";
  return `1. p -> p   ${tautology}${nec && !definitionOf(system.logic).propositional ? `\n2. [](p -> p)   ${nec} 1` : ""}`;
}

export const jobs = {
  async hilbertProof(asked: Asked, limits: Limits): Promise<Reply> {
    const { proof } = asked;
    const system = systemFor(asked);
    const form = {
      name: system.name,
      option: asked.system === undefined ? "logic" : "system",
      placeholder: placeholderFor(system),
    } as const;
    if (proof === "") {
      const opening = `Write a proof in ${system.name}, one step on each line. A justification that you leave out is found for you.`;
      return { text: [opening, ...systemInWords(system)], controls: formControls("Write a proof", form) };
    }
    const controls = formControls("Edit the proof", form, proof);
    try {
      return { ...(await hilbertReply(checkHilbert(proof, system, limits, { hypotheses: "marked" }))), controls };
    } catch (error) {
      // A form is gone once it is sent, so a slip in the writing must not cost the whole proof.
      if (error instanceof InputError && error.excerpt)
        return { text: [error.message, { pre: error.excerpt }], controls };
      throw error;
    }
  },
} satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}
