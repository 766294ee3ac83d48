/** Reads an author's exercise, and proves that it can be solved by finding or checking a sample answer. */
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { requireLanguage } from "../../../prover/language.js";
import { definitionOf, type Logic } from "../../../prover/logics/logics.js";
import { showModel } from "../../../prover/notation/model.js";
import { ascii } from "../../../prover/notation/print.js";
import { type Formula, not } from "../../../prover/syntax/formula.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { FieldError, type FieldReader, MOST_ATOMS, MOST_SYMBOLS } from "../../core/fields.js";
import { lettersOf, symbolCount } from "../../core/formulas.js";
import { canonicalFormula } from "../../core/matching/terms.js";
import { isValid } from "../../core/prove.js";
import { unlessRefused } from "../../core/refusals.js";
import type { Made } from "../kind.js";
import { readWithout } from "../shared/constraints.js";
import { readGivenModel, requireModelOf } from "../shared/given-model.js";
import { readSelection, selectionIn, subsetsOf } from "../shared/selection.js";
import type { FormulaWanted } from "./data.js";
import { aimOf, refuseBreach, type Wanted } from "./wanted.js";

export function make(fields: FieldReader, limits: Limits): Made<FormulaWanted> {
  const [logic, prompt] = [fields.logic(), fields.paragraphs("prompt")];
  const key = fields.optional("equivalent", fields.asFormula);
  const schema = fields.optional("instance_of", fields.asFormula);
  const given = fields.optional("answer", fields.asFormula);
  const { aim, atoms } = key ? { aim: { equivalent: ascii(key) }, atoms: lettersOf(key) } : readWorlds(fields, logic);
  const own = {
    kind: "formula" as const,
    logic,
    aim,
    letters: [...new Set([...atoms, ...(key && given ? lettersOf(given) : [])])],
    instanceOf: schema && ascii(schema),
    size: fields.integer("size", 1, MOST_SYMBOLS),
    without: readWithout(fields),
    atoms: fields.integer("atoms", 0, MOST_ATOMS),
  };
  const wanted: Wanted = { ...own, prompt };
  const isRight = (formula: Formula): boolean => {
    refuseBreach(formula, wanted, own.letters);
    return !aimOf(wanted).faultIn(formula, limits);
  };
  const keyIsAnswer =
    key &&
    fields.optional("equivalent", () => {
      requireLanguage(asSequent(key), logic);
      if (!schema) warnOfTrivial(key, logic, fields.notes, limits);
      return unlessRefused(() => isRight(key));
    });
  if (keyIsAnswer && !prompt) {
    throw new FieldError(
      "prompt",
      "This is missing, and the question would show its own answer. Say in words what is wanted, or rule the formula out with without or size.",
    );
  }
  fields.optional("answer", () => {
    if (given && !isRight(given))
      throw new InputError("This does not do what the exercise asks. Mend it, or leave it out.");
  });
  const sample = given ?? (keyIsAnswer ? key : schema ? undefined : sought(wanted, limits));
  if (!sample) {
    throw new FieldError("answer", "No formula was found that does this. Give a sample answer, or ask for less.");
  }
  const task = key ? canonicalFormula(key) : JSON.stringify(aim);
  return {
    own: { ...own, answer: ascii(sample) },
    formula: sample,
    detail: [logic, task, own.instanceOf, own.size, own.without, own.atoms].join(" "),
    effort: 1 + symbolCount(sample) / 8,
  };
}

function readWorlds(fields: FieldReader, logic: Logic): { aim: Wanted["aim"]; atoms: string[] } {
  const model = fields.optional("model", (text) =>
    requireModelOf(readGivenModel(text, { logic }, fields.notes), logic),
  );
  if (!model) throw new FieldError("equivalent", "This is missing. Give a formula, or else a model with true_at.");
  const chosen = (text: string): string[] => readSelection(selectionIn(text), model.worlds);
  const trueAt = fields.required("true_at", chosen, model.worlds[0]);
  if (trueAt.length === model.worlds.length)
    fields.notes.push("true_at has every world, so every theorem would be a right answer.");
  if (trueAt.length === 0) fields.notes.push("true_at has no world, so every contradiction would be a right answer.");
  return { aim: { model: showModel(model), trueAt }, atoms: [...model.valuation.keys()] };
}

function warnOfTrivial(key: Formula, logic: Logic, notes: string[], limits: Limits): void {
  if (isValid(key, logic, limits))
    notes.push(`equivalent is valid in ${logic}, so every theorem would be a right answer.`);
  else if (isValid(not(key), logic, limits))
    notes.push(`equivalent holds nowhere in ${logic}, so every contradiction would be a right answer.`);
}

function sought(wanted: Wanted, limits: Limits): Formula | undefined {
  const { logic, letters, size, atoms = letters.length } = wanted;
  const without = [...wanted.without, ...(definitionOf(logic).propositional ? (["box", "dia"] as const) : [])];
  const choices = atoms >= letters.length ? [letters] : subsetsOf(letters).filter(({ length }) => length === atoms);
  for (const some of choices) {
    const found = aimOf(wanted).search({ letters: some, without, size }, limits);
    if (found) return found;
  }
  return undefined;
}
