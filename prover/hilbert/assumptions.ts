/** What to tell someone who reasons from an assumption, as in natural deduction. */

import { respelled } from "../notation/dialect.js";
import { abridge } from "../notation/print.js";
import { type Formula, imp } from "../syntax/formula.js";
import type { HilbertReport, JudgedLine } from "./report.js";
import { NO_ASSUMPTIONS, shown } from "./rule-faults.js";
import { ruleName } from "./system.js";

/** How to do without the line `assumed`. `lines` are those of the whole proof. */
export function howToDischarge(
  assumed: JudgedLine,
  { lines, system }: Pick<HilbertReport, "lines" | "system">,
): string {
  const resting = [assumed];
  for (const line of lines) if (resting.some(({ number }) => line.uses.includes(number))) resting.push(line);
  const last = resting[resting.length - 1];
  const [step, nec] = [ruleName(system, "PL"), ruleName(system, "NEC")];
  const example =
    last === assumed ? "" : `, so that line ${last.number} becomes ${shown(imp(assumed.formula, last.formula))}`;
  const boxed = resting.find(({ reason }) => nec && reason.startsWith(nec));
  return [
    `To discharge it, turn each line B that rests on it into ${shown(assumed.formula).replace(/^.* .*$/s, "($&)")} ${respelled("⊃")} B${example}.`,
    step ? `${step} with the lines that it used then justifies each.` : "Each then needs axioms and MP to justify it.",
    ...(boxed ? [`But ${nec} applies to theorems alone, so line ${boxed.number} needs another way.`] : []),
  ].join(" ");
}

/** For a proof in which no line is `goal`. A bad line that is an antecedent of the goal is meant as an assumption. */
export function whyUnfinished(report: HilbertReport, goal: Formula): string {
  const antecedents = new Set<Formula>();
  for (let rest = goal; rest.kind === "imp"; rest = rest.right) antecedents.add(rest.left);
  for (const part of antecedents) if (part.kind === "and") antecedents.add(part.left).add(part.right);
  const assumed = report.lines.find((line) => line.assumed || (line.status === "bad" && antecedents.has(line.formula)));
  const wanted = abridge(goal, 300);
  if (!assumed || report.hypotheses.length > 0)
    return `Your proof ends with ${abridge(report.conclusion, 100)}. Go on until a line is ${wanted}.`;
  const fault = `Line ${assumed.number} assumes ${shown(assumed.formula)}. ${NO_ASSUMPTIONS}`;
  return `${fault} ${howToDischarge(assumed, report)} The last line must be ${wanted}.`;
}
