/** What the kinds share whose answer is a model: how it is read, and the example that shows how to type one. */

import { InputError } from "../../../prover/base/errors.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { definitionOf, guarantees, type Logic } from "../../../prover/logics/logics.js";
import { type ModelReading, parseModel, showModel } from "../../../prover/notation/model.js";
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
  const { root, notes, ...reading } = withOneRelation(parseModel(text, { atoms }), logic);
  const { worlds, leq, r, valuation } = reading.model;
  // A list of bare words, such as an answer meant for another exercise, would read as worlds with nothing to them.
  if (
    leq.length + r.length + valuation.size === 0 &&
    !/[={]/.test(text) &&
    worlds.some((name) => /\p{L}{2}/u.test(name))
  ) {
    throw new InputError(
      "Expected a model. Give its pairs and atoms, as in w0 <= w1; w0 R w1; or, if it has none, write W = {w0}.",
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
    { model },
  ];
  return { model, root, notes, guess: reading.guessed ? guess : undefined };
}

/** Where a logic has only one relation, books give it either name: R for the order of IPL, ≤ for the R of S4. */
function withOneRelation(reading: ModelReading, logic: Logic): ModelReading {
  const { model } = reading;
  const [isPropositional, isDiscrete] = [definitionOf(logic).propositional, guarantees(logic, "discrete")];
  if (isDiscrete && !isPropositional && model.r.length === 0 && model.leq.some(([from, to]) => from !== to)) {
    throw new InputError(`A model of ${logic} has R and no order. List every pair of R, as in a R a; a R b.`);
  }
  if (!isPropositional || isDiscrete || model.leq.length > 0 || model.r.length === 0) return reading;
  const { model: ordered } = parseModel(showModel({ ...model, leq: model.r, r: [] }));
  const notes = [`A model of ${logic} has only the order, so your pairs were read as ≤.`];
  const others = reading.notes.filter((note) => !note.includes("read as R"));
  return { ...reading, model: ordered, notes: [...others, ...notes], guessed: true };
}

/** The example is a model of the logic on these two worlds, in which the formula holds throughout. */
export function modelForm(formula: Formula, logic: Logic, worlds: readonly string[] = ["w0", "w1"]): AnswerForm {
  const { propositional, fallible } = definitionOf(logic);
  const hasOrder = isModelOf({ worlds, leq: [UP], r: PAIRS, valuation: new Map() }, logic);
  const relations = [...(hasOrder ? ["≤"] : []), ...(propositional ? [] : ["R"])];
  const parts = [
    ...(relations.length > 0 ? [`the pairs of ${relations.join(" and of ")}`] : []),
    "the worlds at which each atom holds",
    ...(fallible ? [`any fallible worlds, as “fallible: ${worlds[1]}”`] : []),
  ];
  const relationsTried = propositional ? [[]] : subsetsOf(PAIRS).slice(1);
  const atoms = lettersOf(formula).slice(0, ATOMS_SHOWN);
  const candidates = valuationsOf(atoms).flatMap((valuation) =>
    relationsTried.map((r): Model => ({ worlds, leq: hasOrder ? [UP] : [], r, valuation })),
  );
  const example = candidates.find(
    (model) => isModelOf(model, logic) && !new Semantics(model).worldsForcing(formula).includes(0),
  );
  // Where every such model is an answer, the example has gaps.
  const outline = [
    ...relations.map((sign) => `… ${sign === "≤" ? "<=" : sign} …`),
    ...atoms.map((name) => `${name}: …`),
  ];
  return {
    wanted: `a model: ${parts.join(parts.length === 2 ? ", and " : ", ")}`,
    example: example ? typed(example) : ["W = {…}", ...outline].join("; "),
    multiline: true,
  };
}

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
