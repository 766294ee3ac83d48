/** What an exercise asks of a formula: its aim, and the rules that it must keep to. */
import { InputError } from "../../../prover/base/errors.js";
import { requireLanguage } from "../../../prover/language.js";
import { parseModel } from "../../../prover/notation/model.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { show } from "../../../prover/notation/print.js";
import { type Formula, partsOf } from "../../../prover/syntax/formula.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { listed } from "../../../render/text/words.js";
import { lettersOf } from "../../core/formulas.js";
import { refuseBeyond } from "../shared/constraints.js";
import type { Version } from "../version.js";
import type { Aim } from "./aim.js";
import type { FormulaWanted } from "./data.js";
import { equivalentTo } from "./equivalent.js";
import { trueAt } from "./true-at.js";

export type Wanted = Pick<
  FormulaWanted,
  "logic" | "aim" | "letters" | "instanceOf" | "size" | "without" | "atoms" | "prompt"
>;

/** In the atoms of the version, if one is given. */
export function aimOf({ aim, logic, prompt }: Wanted, version?: Version): Aim {
  if ("equivalent" in aim) {
    const key = parseFormula(aim.equivalent);
    return equivalentTo(version?.swap(key) ?? key, logic, prompt === undefined);
  }
  const { model } = parseModel(aim.model);
  return trueAt(version?.swapIn(model) ?? model, aim.trueAt, logic);
}

/** Throws an InputError if the formula breaks a rule. None of them tells whether it would be right. */
export function refuseBreach(formula: Formula, wanted: Wanted, letters: readonly string[]): void {
  const { logic, instanceOf, aim, prompt = "" } = wanted;
  requireLanguage(asSequent(formula), logic);
  // A prompt may explain more letters than the answer needs, and to refuse those would tell which it needs.
  const known = [...letters, ...("equivalent" in aim ? prompt.split(/[^\p{L}\d_]+/u) : [])];
  const foreign = instanceOf ? [] : lettersOf(formula).filter((name) => !known.includes(name));
  if (foreign.length > 0) {
    const isExplained = "equivalent" in aim && letters.every((name) => known.lastIndexOf(name) >= letters.length);
    const advice = isExplained
      ? "Use its letters, as it writes them"
      : `Build your formula from ${listed([...letters, "⊤", "⊥"])}`;
    throw new InputError(`The question has no ${listed(foreign, "or")}. ${advice}.`);
  }
  refuseBeyond(formula, wanted);
  if (instanceOf && !isInstance(formula, parseFormula(instanceOf), new Map())) {
    throw new InputError(
      `${show(formula)} is not an instance of ${show(parseFormula(instanceOf))}. Put a formula for each of its letters.`,
    );
  }
}

function isInstance(formula: Formula, schema: Formula, meanings: Map<Formula, Formula>): boolean {
  if (schema.kind === "atom") return meanings.set(schema, meanings.get(schema) ?? formula).get(schema) === formula;
  const parts = partsOf(formula);
  return (
    formula.kind === schema.kind && partsOf(schema).every((part, index) => isInstance(parts[index], part, meanings))
  );
}
