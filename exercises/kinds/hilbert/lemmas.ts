/** What a proof may cite beside its system: the exercise's earlier parts, or the lemmas that its author lists. */
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import type { HilbertSystem } from "../../../prover/hilbert/system.js";
import { includedIn } from "../../../prover/logics/logics.js";
import { parseFormula, read } from "../../../prover/notation/parse.js";
import { abridge, ascii } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import type { Fields } from "../../core/exercise.js";
import { type FieldReader, fieldValue } from "../../core/fields.js";
import { isValid } from "../../core/prove.js";
import { citable } from "../../systems/declared.js";
import type { Hilbert, ProofTask } from "./data.js";
import { argumentOf, systemOf } from "./task.js";

type Lemmas = ProofTask["lemmas"];

const MOST_LEMMAS = 26;
const NONE = /^(?:none|no|\[\s*\])$/i;

/** Undefined if there are none, and the author says nothing. */
export function readLemmas(fields: FieldReader, task: ProofTask, limits: Limits): Lemmas {
  if (fields.optional("lemmas", (text) => NONE.test(text))) return [];
  const items =
    fields.optional("lemmas", (text) => entriesOf(text)) ??
    fields.list("lemmas", (item) => entriesOf(item) ?? [item])?.flat();
  if (items) {
    return fields.optional("lemmas", () => {
      if (items.length > MOST_LEMMAS) throw new InputError(`There may be ${MOST_LEMMAS} lemmas. Leave some out.`);
      return items.map((item, index) => readLemma(item, index, fields, task, limits));
    });
  }
  const parts = (fields.surroundings.earlier ?? []).flatMap((earlier, index) => {
    const part = earlier as Hilbert;
    if (part.kind !== "hilbert" || !isPartOf(systemOf(part), systemOf(task))) return [];
    return [lemma(`part ${String.fromCharCode(97 + index)}`, part, parseFormula(part.formula))];
  });
  return parts.length > 0 ? parts : undefined;
}

/** A YAML map, as items of the form "name: formula". */
function entriesOf(text: string): string[] | undefined {
  const value = fieldValue(text);
  const isMap = typeof value === "object" && value !== null && !Array.isArray(value);
  return isMap ? Object.entries(value).map(([name, formula]) => `${name}: ${formula}`) : undefined;
}

function readLemma(
  item: string,
  index: number,
  fields: FieldReader,
  task: ProofTask,
  limits: Limits,
): NonNullable<Lemmas>[number] {
  const [, name = `L${index + 1}`, text] = /^(?:([^:]+):)?(.*)$/s.exec(item) ?? [];
  const formula = fields.asFormula(text);
  if (!isValid(formula, task.logic, limits)) {
    throw new InputError(`${abridge(formula, 100)} is not valid in ${task.logic}. Mend it or leave it out.`);
  }
  return lemma(citable(name), { logic: task.logic, hypotheses: hypothesesIn(text) }, formula);
}

/** How many there are in `A, B |= C`. */
export function hypothesesIn(text: string): number | undefined {
  return read(text).goal.left.length || undefined;
}

function lemma(name: string, task: ProofTask, formula: Formula): NonNullable<Lemmas>[number] {
  const { hypotheses, goal } = argumentOf(task, formula);
  return { name, hypotheses: hypotheses.map(ascii), formula: ascii(goal) };
}

/** Whether whatever the first system proves, the second does. */
function isPartOf(smaller: HilbertSystem, larger: HilbertSystem): boolean {
  const contents = ({ axioms, definitions, rules }: HilbertSystem): string[] =>
    [...axioms, ...definitions, ...rules].map((item) => JSON.stringify({ ...item, name: undefined }));
  return includedIn(smaller.logic, larger.logic) && contents(smaller).every((item) => contents(larger).includes(item));
}

export function argumentText(hypotheses: readonly string[], goal: string): string {
  return hypotheses.length > 0 ? `${hypotheses.join(", ")} |= ${goal}` : goal;
}

export function lemmasField({ lemmas }: ProofTask): Fields[string] {
  if (lemmas?.length === 0) return "none";
  return lemmas?.map(({ name, hypotheses, formula }) => `${name}: ${argumentText(hypotheses, formula)}`).join("; ");
}
