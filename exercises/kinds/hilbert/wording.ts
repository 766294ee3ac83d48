/** What a student is told of the system: with the question, in the form, and in hints. */
import { type Base, baseOf } from "../../../prover/hilbert/axioms.js";
import type { HilbertReport } from "../../../prover/hilbert/report.js";
import { type HilbertSystem, namesOf, ruleName } from "../../../prover/hilbert/system.js";
import { definitionOf } from "../../../prover/logics/logics.js";
import { show } from "../../../prover/notation/print.js";
import { systemInWords } from "../../../render/text/system.js";
import { counted, listed } from "../../../render/text/words.js";
import type { Passage } from "../../core/passage.js";
import type { AnswerForm } from "../kind.js";
import type { ProofTask } from "./data.js";
import { lemmasOf, lineText, systemOf } from "./task.js";

const BASES: Readonly<Record<Base, { theorem: string; reasoning: string }>> = {
  IPL: { theorem: "an intuitionistic theorem", reasoning: "intuitionistic reasoning" },
  CPL: { theorem: "a tautology", reasoning: "propositional reasoning" },
};

export function systemTitle({ system, logic }: ProofTask): string {
  return system?.name ?? logic;
}

/** A logic's own axioms are in the help, so their names will do. Any other system is spelt out. */
export function rulesInWords(task: ProofTask): string[] {
  const system = systemOf(task);
  const isModal = !definitionOf(task.logic).propositional;
  const onHypotheses = `A premise may stand as a line, marked Hyp.${isModal ? " Necessitation, substitution and the like apply only to lines that rest on no premise." : ""}`;
  const hypotheses = task.premises ? [onHypotheses] : [];
  if (task.system || task.lemmas?.length) return [...systemInWords(system, lemmasOf(task)), ...hypotheses];
  const base = baseOf(task.logic);
  const { theorem, reasoning } = BASES[base];
  return [
    `Each line is an instance of ${listed(namesOf(system.axioms), "or")} or of ${theorem} (${base}), or follows from earlier lines by MP, NEC or ${reasoning} (${base} 1, 2).`,
    ...hypotheses,
  ];
}

export function proofForm(task: ProofTask): AnswerForm {
  const system = systemOf(task);
  const [tautology, nec] = [ruleName(system, "PL") ?? ruleName(system, "TAUT"), ruleName(system, "NEC")];
  const [axiom] = system.axioms;
  const first = tautology || !axiom ? `1. p -> p [${tautology ?? "reason"}]` : `1. ${axiom.schema} [${axiom.name}]`;
  return {
    wanted: "numbered lines, each with its reason",
    example: tautology && nec ? `${first}; 2. [](p -> p) [${nec} 1]` : first,
    multiline: true,
  };
}

export function hintsFrom({ lines, system }: HilbertReport, task: ProofTask): Passage[] {
  const names = namesOf([...system.axioms, ...(task.lemmas ?? [])]);
  const used = names.filter((name) => lines.some(({ reason }) => reason === name || reason.startsWith(`${name}, `)));
  const named = (name: string): string => (names.includes("1") && /^\d+$/.test(name) ? `axiom ${name}` : name);
  const none = definitionOf(system.logic).propositional ? "no axiom" : "no modal axiom";
  const start = (count: number): string =>
    lines
      .slice(0, count)
      .map((line) => lineText(line, show))
      .join("\n");
  const opening = (count: number): Passage =>
    count > 0 ? ["Start like this:", { typed: start(count) }] : ["One line is enough."];
  return [
    [
      `A proof of ${counted(lines.length, "line")} uses ${used.length > 0 ? listed(used.map(named)) : none}. ${method(system)}`.trim(),
    ],
    opening(Math.min(1, lines.length - 1)),
    opening(Math.floor((2 * lines.length) / 3)),
  ];
}

function method(system: HilbertSystem): string {
  if (definitionOf(system.logic).propositional) {
    return "To prove an implication, prove its consequent from its antecedent, and then carry the antecedent through each step as the deduction theorem does.";
  }
  const [nec, rule] = [ruleName(system, "NEC"), ruleName(system, "RK") ?? ruleName(system, "RM")];
  const distributing = namesOf(
    system.axioms.filter(({ schema }) => /^\[\]\(\w+ -> \w+\) -> \(?(?:\[\]|<>)/.test(schema)),
  );
  const lift = rule
    ? `and apply ${rule}`
    : nec && distributing.length > 0 && `apply ${nec}, and then ${listed(distributing, "or")}`;
  return lift ? `To reason under a modality, prove the implication inside it, ${lift}.` : "";
}
