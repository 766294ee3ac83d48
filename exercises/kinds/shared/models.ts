/** What the kinds share whose answer is a model: how it is read, and the example that shows how to type one. */

import { InputError } from "../../../prover/base/errors.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { definitionOf, includedIn, type Logic } from "../../../prover/logics/logics.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { type ModelReading, parseModel } from "../../../prover/notation/model.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import type { Edge, Model } from "../../../prover/syntax/model.js";
import { listed } from "../../../render/text/words.js";
import { lettersOf } from "../../core/formulas.js";
import { isModelOf } from "../../core/models.js";
import type { Passage } from "../../core/passage.js";
import type { AnswerForm } from "../kind.js";
import { subsetsOf } from "./selection.js";

export interface ModelAnswer extends Omit<ModelReading, "guessed"> {
  /** For `Judgement.guess`. */
  readonly guess?: Passage;
}

/** An atom that is not the formula's is dropped, unless it may be a slip for one that the model leaves out. */
export function readModelAnswer(text: string, formula: Formula, logic: Logic): ModelAnswer {
  const atoms = lettersOf(formula);
  const { root, notes, ...reading } = parseModel(text, { atoms, logic });
  const { worlds, leq, r, valuation } = reading.model;
  // In S5 a model with no R is given the universal one, so what was typed is asked for apart.
  const pairsTyped = r.length > 0 && isClassical(logic) ? parseModel(text, { atoms }).model.r.length : r.length;
  // Some books write ≤ for the R of S4. It is not read so, since R would then have to be closed for the student.
  if (
    isClassical(logic) &&
    !definitionOf(logic).propositional &&
    leq.some(([from, to]) => from !== to) &&
    pairsTyped === 0
  ) {
    throw new InputError(`A model of ${logic} has R and no order. List every pair of R, as in a R a; a R b.`);
  }
  // A list of bare words, such as an answer meant for another exercise, would read as worlds with nothing to them.
  const isBare = leq.length + pairsTyped + valuation.size === 0 && !/[={]/.test(text);
  if (isBare && worlds.some((name) => /\p{L}{2}/u.test(name))) {
    const pairs = isClassical(logic) ? "w0 R w1" : "w0 <= w1; w0 R w1";
    throw new InputError(
      `Expected a model. Give its pairs and atoms, as in ${pairs}; or, if it has none, write W = {w0}.`,
    );
  }
  const foreign = [...valuation.keys()].filter((name) => !atoms.includes(name));
  const missing = atoms.filter((name) => !valuation.has(name));
  if (foreign.length > 0 && missing.length > 0) {
    throw new InputError(
      `Your model speaks of ${listed(foreign, "and", 8)}, but the atoms of your formula are ${listed(atoms)}. Use those alone.`,
    );
  }
  const model = { ...reading.model, valuation: new Map([...valuation].filter(([name]) => atoms.includes(name))) };
  const guess = [
    ...notes,
    "That is a guess, so no attempt was used. If this is your model, send this text:",
    { model, logic },
  ];
  return { model, root, notes, guess: reading.guessed ? guess : undefined };
}

type BlankForm = Required<Pick<AnswerForm, "wanted" | "example">>;

/**
 * With no list of atoms, it asks for a frame. Its example has gaps and is the same for every formula with these atoms,
 * so it tells nothing about any.
 */
export function blankModelForm(atoms: readonly string[] | undefined, logic: Logic): BlankForm {
  const { propositional, fallible } = definitionOf(logic);
  const relations = [...(hasOrder(logic) ? ["≤"] : []), ...(propositional ? [] : ["R"])];
  const unless = includedIn("S5", logic) && !propositional ? " (left out, every world sees every world)" : "";
  const parts = [
    ...(relations.length > 0 ? [`the pairs of ${relations.join(" and of ")}${unless}`] : []),
    ...(atoms ? ["the worlds at which each atom holds"] : []),
    ...(fallible ? ["any fallible worlds, as “fallible: w1”"] : []),
  ];
  const outline = [
    ...relations.map((sign) => `w0 ${sign === "≤" ? "<=" : sign} …`),
    ...(atoms ?? []).slice(0, ATOMS_SHOWN).map((name) => `${name}: …`),
  ];
  return {
    wanted: `a ${atoms ? "model" : "frame"}: ${parts.join(parts.length === 2 ? ", and " : ", ")}`,
    example: ["W = {w0, …}", ...outline].join("; "),
  };
}

/** The example is a model of the logic on two worlds, in which the formula holds throughout, if there is one. */
export function modelForm(formula: Formula, logic: Logic): AnswerForm {
  const relations = definitionOf(logic).propositional ? [[]] : subsetsOf(PAIRS).slice(1);
  const leq = hasOrder(logic) ? [UP] : [];
  const example = valuationsOf(lettersOf(formula).slice(0, ATOMS_SHOWN))
    .flatMap((valuation) => relations.map((r): Model => ({ worlds: WORLDS, leq, r, valuation })))
    .find((model) => isModelOf(model, logic) && !new Semantics(model).worldsForcing(formula).includes(0));
  return { ...blankModelForm(lettersOf(formula), logic), ...(example && { example: typed(example) }), multiline: true };
}

function hasOrder(logic: Logic): boolean {
  return isModelOf({ worlds: WORLDS, leq: [UP], r: PAIRS, valuation: new Map() }, logic);
}

const WORLDS = ["w0", "w1"];
const ATOMS_SHOWN = 3;
const UP: Edge = [0, 1];
const PAIRS: readonly Edge[] = [UP, [1, 1], [0, 0], [1, 0]];

/** Those come first that show most of the notation. */
function valuationsOf([name, ...others]: readonly string[]): Model["valuation"][] {
  if (name === undefined) return [new Map()];
  return [[0, 1], [1], []].flatMap((worlds) => valuationsOf(others).map((rest) => new Map([[name, worlds], ...rest])));
}

function typed({ worlds, leq, r, valuation }: Model): string {
  const named = (some: readonly number[]): string => some.map((world) => worlds[world]).join(", ");
  return [
    ...(leq.length === 0 && r.every(([from, to]) => from === to) ? [`W = {${worlds.join(", ")}}`] : []),
    ...leq.map(([from, to]) => `${worlds[from]} <= ${worlds[to]}`),
    ...r.toSorted().map(([from, to]) => `${worlds[from]} R ${worlds[to]}`),
    ...[...valuation].map(([name, holders]) => (holders.length > 0 ? `${name}: ${named(holders)}` : `V(${name}) = {}`)),
  ].join("; ");
}
