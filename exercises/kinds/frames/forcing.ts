/** Which worlds of this model force this formula? */

import { Semantics } from "../../../prover/check/semantics.js";
import { definitionOf, guarantees } from "../../../prover/logics/logics.js";
import { isClassical, notation } from "../../../prover/notation/dialect.js";
import { show } from "../../../prover/notation/print.js";
import { type Formula, subformulas } from "../../../prover/syntax/formula.js";
import { explainForcing } from "../../../render/explain/explain.js";
import { truthWords } from "../../../render/text/truth.js";
import { counted, listed } from "../../../render/text/words.js";
import type { Passage } from "../../core/passage.js";
import { whyNoModel } from "../shared/given-model.js";
import { readSelection, selectionForm, selectionText } from "../shared/selection.js";
import { type FrameQuestion, type Givens, refutingWorld, worldsForcing } from "./question.js";

const MOST_EXPLAINED = 2;

export const forcing: FrameQuestion = {
  fault: ({ model, logic }) => whyNoModel(model, logic),

  answer: (givens) => selectionText(worldsForcing(givens, givens.formula)),

  summary({ model, formula, logic }) {
    const worlds = counted(model.worlds.length, "world");
    return isClassical(logic)
      ? `At which of a model's ${worlds} is ${show(formula)} true?`
      : `Which of a model's ${worlds} force ${show(formula)}?`;
  },

  question: ({ model, formula, logic }) => [
    isClassical(logic)
      ? "At which worlds of this model is this formula true?"
      : // Without FC it matters how ◇ is read, and the logic's name says so.
        `Which worlds of this model${guarantees(logic, "FC") ? "" : ` of ${logic}`} force this formula?`,
    { formula },
    { model, logic },
  ],

  form: ({ model, logic }) =>
    selectionForm(isClassical(logic) ? "the worlds at which it is true" : "the worlds that force it", model.worlds),

  judge(givens, answer) {
    const { worlds } = givens.model;
    const chosen = readSelection(answer, worlds);
    const right = worldsForcing(givens, givens.formula);
    const missed = worlds.filter((world) => chosen.includes(world) !== right.includes(world));
    return {
      marks: missed.length === 0 ? 1 : 0,
      normalForm: selectionText(chosen),
      mistake: mistakeIn(givens, chosen, right),
      feedback: (final) => [
        `You chose: ${selectionText(chosen)}.`,
        ...(final || missed.length === 0 ? explained(givens, missed) : [howToEvaluate(givens)]),
      ],
    };
  },

  hints(givens) {
    const { formula } = givens;
    const { forced } = truthWords(givens.logic);
    const parts = subformulas([formula]).filter((part) => part.size > 1 && part !== formula);
    const known = (part: Formula): string =>
      `${show(part)} is ${forced} at ${listed(worldsForcing(givens, part)) || "no world"}.`;
    const half = Math.ceil(parts.length / 2);
    const count = `The whole is ${forced} at ${counted(worldsForcing(givens, formula).length, "world")}.`;
    return [
      [howToEvaluate(givens)],
      half > 0 ? parts.slice(0, half).map(known) : [withoutParts(givens)],
      half < parts.length ? parts.slice(half).map(known) : [count],
    ];
  },

  solution(givens) {
    const { formula } = givens;
    return explained(givens, [refutingWorld(givens) ?? [], worldsForcing(givens, formula).slice(0, 1)].flat());
  },
};

/** The second hint, for a formula with no compound part. Heredity says nothing where there is no order. */
function withoutParts(givens: Givens): string {
  const { model, formula, logic } = givens;
  if (!guarantees(logic, "discrete")) return "Whatever a world forces, every world above it forces too.";
  const [first] = model.worlds;
  return `It is ${worldsForcing(givens, formula).includes(first) ? "" : "not "}true at ${first}.`;
}

function howToEvaluate({ logic }: Givens): string {
  const { propositional } = definitionOf(logic);
  if (guarantees(logic, "discrete")) {
    const modal = " □ asks about all the worlds that this one sees, and ◇ about some.";
    return `Work from the atoms outwards.${propositional ? "" : modal}`;
  }
  const diamond = guarantees(logic, "FC")
    ? "◇ looks only at what this world sees"
    : "◇ asks each of those worlds to see one that will do";
  const modal = propositional ? "" : `; □ looks at all that those worlds see; ${diamond}`;
  return `Work from the atoms outwards, and from the top worlds down. ${notation().arrow} and ¬ look at every world above${modal}.`;
}

function mistakeIn({ model }: Givens, chosen: readonly string[], right: readonly string[]): string {
  const valuation = new Map([["chosen", chosen.map((world) => model.worlds.indexOf(world))]]);
  if (!new Semantics({ ...model, valuation }).meets("heredity")) return "not hereditary";
  return chosen.every((world) => right.includes(world)) ? "missed a world" : "wrongly chose a world";
}

function explained(givens: Givens, worlds: readonly string[]): Passage {
  const { model, formula, logic } = givens;
  return [
    `It is ${truthWords(logic).forced} at ${listed(worldsForcing(givens, formula)) || "no world"}.`,
    ...worlds
      .slice(0, MOST_EXPLAINED)
      .flatMap((world) => explainForcing(model, model.worlds.indexOf(world), formula, logic)),
    { model, forcing: formula, logic },
  ];
}
