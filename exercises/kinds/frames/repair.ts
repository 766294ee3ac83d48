/** Which one new R edge makes this a model of the logic? */

import { InputError } from "../../../prover/base/errors.js";
import { requirementsOf } from "../../../prover/check/semantics.js";
import type { Logic } from "../../../prover/logics/logics.js";
import type { Edge, Model } from "../../../prover/syntax/model.js";
import { conditionName, listed } from "../../../render/text/words.js";
import { violationsOf } from "../../core/models.js";
import { isValid } from "../../core/prove.js";
import { demandsOf } from "../shared/advice.js";
import { faultLabel, faultsShown, violationLine } from "../shared/faults.js";
import { nameFor, wordsOf } from "../shared/selection.js";
import { type FrameQuestion, failsAt, modelInBrief, refutingWorld } from "./question.js";

export const repair: FrameQuestion = {
  fault({ model, logic }) {
    if (violationsOf(model, requirementsOf(logic)).length === 0)
      return `This is a model of ${logic} already. Take an R edge away.`;
    return repairsOf(model, logic).length > 0
      ? undefined
      : `No single R edge makes this a model of ${logic}. Add some.`;
  },

  answer: ({ model, logic }) => edgeText(model, repairsOf(model, logic)[0]),

  summary: (givens) => `Which R edge repairs ${modelInBrief(givens)}, for ${givens.logic}?`,

  question(givens) {
    const { model, formula, logic } = givens;
    const world = refutingWorld(givens);
    const ask = "Which one new R edge makes it one?";
    if (!world || !isValid(formula, logic, {})) return [`This is not a model of ${logic}. ${ask}`, { model, logic }];
    return [
      failsAt(world, logic, `a theorem of ${logic}`),
      { formula },
      `So it is not a model of ${logic}. ${ask}`,
      { model, logic },
    ];
  },

  given: ({ model, logic }) => [{ model, logic }, `One new R edge must make it a model of ${logic}.`],

  form: ({ model }) => ({
    wanted: "the edge, from a world to a world",
    example: model.r.length > 0 ? edgeText(model, model.r[0]) : "… R …",
    choices: absentEdges(model).map((edge) => ({ label: edgeText(model, edge), value: edgeText(model, edge) })),
  }),

  judge({ model, logic }, answer) {
    const edge = readEdge(answer, model);
    const normalForm = edgeText(model, edge);
    if (!absentEdges(model).some(([from, to]) => from === edge[0] && to === edge[1])) {
      throw new InputError(`The model has ${normalForm} already. Name a new edge.`);
    }
    const mended = withEdge(model, edge);
    const violations = violationsOf(mended, requirementsOf(logic));
    return {
      marks: violations.length === 0 ? 1 : 0,
      normalForm,
      mistake: violations.length > 0 ? faultLabel(violations) : undefined,
      feedback: () =>
        violations.length === 0
          ? [`With ${normalForm} it is a model of ${logic}.`, { model: mended, logic }]
          : [`With ${normalForm} it is still not a model of ${logic}.`, ...faultsShown(mended, violations, logic)],
    };
  },

  hints({ model, logic }) {
    const [violation] = violationsOf(model, requirementsOf(logic));
    const [[from]] = repairsOf(model, logic);
    return [
      [
        `${demandsOf(logic)}, and this one breaks ${conditionName(violation.condition)}. A new edge brings new duties, so check them all again.`,
      ],
      [violationLine(violation, model)],
      [`An edge that leaves ${model.worlds[from]} will do.`],
    ];
  },

  solution({ model, logic }) {
    const repairs = repairsOf(model, logic);
    const edges = listed(
      repairs.map((edge) => edgeText(model, edge)),
      "or",
    );
    return [
      ...violationsOf(model, requirementsOf(logic)).map((violation) => violationLine(violation, model)),
      `Add ${edges}. No other single edge will do.`,
      { model: withEdge(model, repairs[0]), logic, title: `With ${edgeText(model, repairs[0])}` },
    ];
  },
};

export function repairsOf(model: Model, logic: Logic): Edge[] {
  return absentEdges(model).filter((edge) => violationsOf(withEdge(model, edge), requirementsOf(logic)).length === 0);
}

function absentEdges({ worlds, r }: Model): Edge[] {
  const all = worlds.flatMap((_, from) => worlds.map((_, to): Edge => [from, to]));
  return all.filter(([from, to]) => !r.some(([x, y]) => x === from && y === to));
}

function withEdge(model: Model, edge: Edge): Model {
  return { ...model, r: [...model.r, edge] };
}

function edgeText({ worlds }: Model, [from, to]: Edge): string {
  return `${worlds[from]} R ${worlds[to]}`;
}

const IDLE = /^(?:r|add|an?|the|new|edge|arrow|from|to|sees|in|mathrel|rightarrow|langle|rangle|[,;\n])$/i;

/** "w0 R w1", "w0Rw1", "(w0, w1)", "R(0,1)", "w0 -> w1" or "from w0 to w1". */
function readEdge(text: string, model: Model): Edge {
  const numberOf = (word: string): number => model.worlds.indexOf(nameFor(word, model.worlds) ?? "");
  const worlds = wordsOf(text)
    .flatMap((word) => (numberOf(word) < 0 && !IDLE.test(word) ? word.split(/r/i) : [word]))
    .filter((word) => word && (numberOf(word) >= 0 || !IDLE.test(word)))
    .map(numberOf);
  const isBackwardsOrOrder = /[≤≥⩽←]|<[=-]|>=|\\leq?|\bto\b.*\bfrom\b/i.test(text) || /^[^<]*\w\s*</.test(text);
  if (worlds.length === 2 && !worlds.includes(-1) && !isBackwardsOrOrder) return [worlds[0], worlds[1]];
  throw new InputError(
    `Expected one R edge between worlds of the model. Write it like this: ${edgeText(model, [0, 1])}`,
  );
}
