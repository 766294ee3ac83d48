import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { HILBERT_LOGICS } from "../../../prover/hilbert/axioms.js";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import { logicNamedIn } from "../../../prover/hilbert/read.js";
import { systemNamed, usualSystem } from "../../../prover/hilbert/shipped.js";
import { type HilbertSystem, ruleName } from "../../../prover/hilbert/system.js";
import { definitionOf } from "../../../prover/logics/logics.js";
import { defaultLogic } from "../../../prover/notation/dialect.js";
import { readLogic } from "../../../prover/notation/logic.js";
import { systemInWords } from "../../../render/text/system.js";
import type { Line, Reply } from "../../core/reply.js";
import { listed } from "../../core/text.js";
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
  if (system !== undefined) return systemNamed(system, logic, declared, written ?? defaultLogic());
  const typed = logic ?? written ?? defaultLogic();
  const wanted = readLogic(typed);
  const standIn = HILBERT_LOGICS.includes(wanted) ? undefined : declared.find((each) => each.logic === wanted);
  return standIn ?? usualSystem(typed);
}

/** A proof that passes in the usual system may fail in the one that the course's exercises use. */
function otherSystems({ system, declared }: Asked, used: HilbertSystem): Line[] {
  if (system !== undefined || declared.length === 0 || declared.includes(used)) return [];
  const names = declared.map(({ name }) => name);
  return [
    [
      `This is the usual system of ${used.logic}. Your course has ${listed(names)}: add `,
      { code: `system:${names[0]}` },
      " to use that.",
    ],
  ];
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
      option: asked.system === undefined && !asked.declared.includes(system) ? "logic" : "system",
      placeholder: placeholderFor(system),
    } as const;
    const others = otherSystems(asked, system);
    if (proof === "") {
      const opening = `Write a proof in ${system.name}, one step on each line. A justification that you leave out is found for you.`;
      return { text: [opening, ...systemInWords(system), ...others], controls: formControls("Write a proof", form) };
    }
    const controls = formControls("Edit the proof", form, proof);
    try {
      const reply = await hilbertReply(checkHilbert(proof, system, limits, { hypotheses: "marked" }));
      return { ...reply, text: [...reply.text, ...others], controls };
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
