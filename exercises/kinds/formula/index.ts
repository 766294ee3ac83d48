/** Give a formula: one that is equivalent to the author's, or one that holds at just some worlds of a model. */
import { definitionOf } from "../../../prover/logics/logics.js";
import { parseModel } from "../../../prover/notation/model.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { show } from "../../../prover/notation/print.js";
import { atom } from "../../../prover/syntax/formula.js";
import { listed } from "../../../render/text/words.js";
import { readShortFormula } from "../../core/fields.js";
import { lettersOf, ordered, storedText } from "../../core/formulas.js";
import type { Rules } from "../kind.js";
import { constraintsInWords } from "../shared/constraints.js";
import { frameIdea } from "../shared/ideas.js";
import { selectionText } from "../shared/selection.js";
import { shapeHints } from "../shared/shape-hints.js";
import { briefly } from "../shared/subject.js";
import type { Version } from "../version.js";
import type { FormulaWanted } from "./data.js";
import { generator } from "./generator.js";
import { make } from "./make.js";
import { aimOf, refuseBreach } from "./wanted.js";

export const rules: Rules<FormulaWanted> = {
  make,

  fields: ({ aim, answer, instanceOf, size, without, atoms }) => ({
    formula: undefined,
    ...("model" in aim ? { model: aim.model, true_at: selectionText(aim.trueAt) } : aim),
    answer,
    instance_of: instanceOf,
    size: size?.toString(),
    without: without.join(", "),
    atoms: atoms?.toString(),
  }),

  generator,

  ideas: ({ aim }) => ("model" in aim ? [`true at ${frameIdea(parseModel(aim.model).model)}`] : []),

  secrets({ aim, prompt, letters, instanceOf }) {
    if ("model" in aim) return { frame: { model: parseModel(aim.model).model, onlyWithFormula: true } };
    if (instanceOf) return {};
    return prompt === undefined ? { equivalents: [parseFormula(aim.equivalent)] } : { equivalencesIn: letters };
  },

  summary(version) {
    const { aim, prompt } = version.exercise;
    return prompt && "equivalent" in aim ? briefly(prompt) : `Give a formula ${aimOf(version.exercise, version).brief}`;
  },

  question: (version) => [...aimOf(version.exercise, version).question, ...rulesOf(version)],

  given: (version) => [...aimOf(version.exercise, version).given, ...rulesOf(version)],

  // The example has atoms of its own, so it is no answer.
  form: ({ exercise }) => ({
    wanted: "a formula",
    example: definitionOf(exercise.logic).propositional ? "x & y -> ~(x | y)" : "[]x & <>y -> ~(x | y)",
  }),

  judge(version, answer, limits) {
    const { exercise } = version;
    const notes: string[] = [];
    const formula = readShortFormula(answer, notes);
    refuseBreach(
      formula,
      exercise,
      exercise.letters.flatMap((name) => lettersOf(version.swap(atom(name)))),
    );
    const aim = aimOf(exercise, version);
    const fault = aim.faultIn(formula, limits);
    return {
      marks: fault ? 0 : 1,
      normalForm: storedText(ordered(version.swap(formula))),
      mistake: fault?.mistake,
      feedback: () => ["Your formula:", { formula }, ...notes, ...(fault?.feedback() ?? aim.reasons(formula, limits))],
    };
  },

  hints: (version, limits) => [aimOf(version.exercise, version).advice(limits), ...shapeHints(version.formula)],

  solution: (version, limits) => [
    "One answer is:",
    { formula: version.formula },
    ...aimOf(version.exercise, version).reasons(version.formula, limits),
  ],
};

function rulesOf({ exercise }: Version<FormulaWanted>): string[] {
  const { instanceOf, size } = exercise;
  const rules = [
    ...(instanceOf ? [`be an instance of ${show(parseFormula(instanceOf))}`] : []),
    ...constraintsInWords(exercise),
  ];
  const counting = size === undefined ? "" : " Each atom, constant and connective is one symbol.";
  return rules.length > 0 ? [`It must ${listed(rules)}.${counting}`] : [];
}
