/** What a proof may cite beside its system: the exercise's earlier parts, or the lemmas that its author lists. */
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import type { HilbertSystem } from "../../../prover/hilbert/system.js";
import { includedIn } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { abridge, ascii } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";

import { FieldReader, fieldValue } from "../../core/fields.js";
import { argumentIn } from "../../core/formulas.js";
import { isValid } from "../../core/prove.js";
import { citable } from "../../systems/declared.js";
import type { Hilbert, ProofTask } from "./data.js";
import { systemOf } from "./task.js";

type Lemma = NonNullable<ProofTask["lemmas"]>[number];

const MOST_LEMMAS = 26;
const NONE = /^(?:none|no|\[\s*\])$/i;

/** Undefined if there are none, and the author says nothing. */
export function readLemmas(fields: FieldReader, task: ProofTask, limits: Limits): Lemma[] | undefined {
  if (fields.optional("lemmas", (text) => NONE.test(text))) return [];
  const items =
    fields.optional("lemmas", (text) => entriesOf(text)) ??
    fields.list("lemmas", (item) => entriesOf(item) ?? [item])?.flat();
  if (items) {
    return fields.optional("lemmas", () => {
      if (items.length > MOST_LEMMAS) throw new InputError(`There may be ${MOST_LEMMAS} lemmas. Leave some out.`);
      return items.map((item, index) => readLemma(item, index, task, limits));
    });
  }
  const parts = (fields.surroundings.earlier ?? []).flatMap((earlier, index) => {
    const part = earlier as Hilbert;
    if (part.kind !== "hilbert" || !isPartOf(systemOf(part), systemOf(task))) return [];
    return [lemma(`part ${String.fromCharCode(97 + index)}`, parseFormula(part.formula), part.premises)];
  });
  return parts.length > 0 ? parts : undefined;
}

/** A YAML map, as items of the form "name: formula". */
function entriesOf(text: string): string[] | undefined {
  const value = fieldValue(text);
  const isMap = typeof value === "object" && value !== null && !Array.isArray(value);
  return isMap ? Object.entries(value).map(([name, formula]) => `${name}: ${formula}`) : undefined;
}

function readLemma(item: string, index: number, { logic }: ProofTask, limits: Limits): Lemma {
  const [, name = `L${index + 1}`, text] = /^(?:([^:]+):)?(.*)$/s.exec(item) ?? [];
  const reader = new FieldReader({ formula: text });
  const formula = reader.formula();
  if (isValid(formula, logic, limits)) return lemma(citable(name), formula, reader.premises);
  throw new InputError(`${abridge(formula, 100)} is not valid in ${logic}. Mend it or leave it out.`);
}

function lemma(name: string, formula: Formula, premises: number | undefined): Lemma {
  const argument = argumentIn(formula, premises);
  return { name, hypotheses: argument?.premises.map(ascii) ?? [], formula: ascii(argument?.conclusion ?? formula) };
}

/** Whether whatever the first system proves, the second does. */
function isPartOf(smaller: HilbertSystem, larger: HilbertSystem): boolean {
  const contents = ({ axioms, definitions, rules }: HilbertSystem): string[] =>
    [...axioms, ...definitions, ...rules].map((item) => JSON.stringify({ ...item, name: undefined }));
  return includedIn(smaller.logic, larger.logic) && contents(smaller).every((item) => contents(larger).includes(item));
}

export function lemmasField({ lemmas }: ProofTask): string | undefined {
  const textOf = ({ name, hypotheses, formula }: Lemma): string =>
    `${name}: ${hypotheses.length > 0 ? `${hypotheses.join(", ")} |= ` : ""}${formula}`;
  return lemmas && (lemmas.map(textOf).join("; ") || "none");
}
