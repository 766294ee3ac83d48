/** A derivation as numbered lines of text, premises first. */

import { respelled } from "../../prover/notation/dialect.js";
import { abridge, show } from "../../prover/notation/print.js";
import { RULE_NAMES } from "../../prover/syntax/derivation.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { formulasIn } from "../../prover/syntax/sequent.js";
import type { Abbreviations } from "../annotate/abbreviations.js";
import { isInference, type Sketch } from "../annotate/sketch.js";
import { notesOn } from "../text/rule-notes.js";
import { counted } from "../text/words.js";

/** For the steps, and again for the abbreviations: a few megabytes at most, which any platform takes as a file. */
const MOST_CHARACTERS = 500_000;
const LONGEST_LINE = 20_000;

/**
 * @param steps Premises before conclusions. If they are too many, the first are left out.
 * @param describe What to say of an open goal, or of a premise that is not among the steps.
 */
export function listing(
  steps: readonly Sketch[],
  abbreviations: Abbreviations,
  describe: (step: Sketch) => string,
): string {
  const numbers = new Map(steps.map((step, index) => [step, String(index + 1)]));
  const lines: string[] = [];
  const printed: Formula[][] = [];
  const rules = new Set<string>();
  let length = 0;
  for (const step of steps.toReversed()) {
    if (length > MOST_CHARACTERS) break;
    const conclusion = abbreviations.shortenSequent(step.conclusion, isInference(step) ? step.principal : []);
    let reason: string;
    if (isInference(step)) {
      const premises = step.premises.map((premise) => numbers.get(premise) ?? describe(premise));
      reason = `(${respelled(RULE_NAMES[step.rule])})${premises.length > 0 ? ` from ${premises.join(", ")}` : ""}`;
      rules.add(step.rule);
    } else {
      reason = describe(step);
    }
    const line = `${numbers.get(step)}. ${abridge(conclusion, LONGEST_LINE)}    ${reason}`;
    lines.push(line);
    printed.push(formulasIn(conclusion));
    length += line.length;
  }
  if (lines.length < steps.length) {
    lines.push(`(Left out for length: the first ${counted(steps.length - lines.length, "line")}.)`);
  }
  const remarks: string[] = [];
  for (const { name, meaning } of abbreviations.definitionsFor(printed.flat())) {
    const isTooLong = length > 2 * MOST_CHARACTERS;
    remarks.push(
      isTooLong
        ? "(Left out for length: the other abbreviations.)"
        : `${show(name)} := ${abridge(meaning, LONGEST_LINE)}`,
    );
    if (isTooLong) break;
    length += remarks[remarks.length - 1].length;
  }
  remarks.push(...notesOn(rules));
  return [...lines.reverse(), ...(remarks.length > 0 ? ["", ...remarks] : [])].join("\n");
}
