/** Give a countermodel in the named logic. */

import { checkCountermodel } from "../../../prover/check/model.js";
import { requirementsOf } from "../../../prover/check/semantics.js";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { show } from "../../../prover/notation/print.js";
import { explainCountermodel, explainForcing } from "../../../render/explain/explain.js";
import { counted } from "../../../render/text/words.js";
import { validIn } from "../../core/exercise.js";
import { FieldError } from "../../core/fields.js";
import { modelLikeness } from "../../core/likeness/models.js";
import { violationsOf } from "../../core/models.js";
import type { Passage } from "../../core/passage.js";
import { evidenceFor } from "../../core/prove.js";
import type { Judgement, Rules } from "../kind.js";
import { conditionsBeyond, conditionsNamed, demandsOf, excludesFallible, howToRefute } from "../shared/advice.js";
import { faultLabel, faultsShown } from "../shared/faults.js";
import { frameIdea, outlineIdeas, proofIdeas } from "../shared/ideas.js";
import { modelForm, readModelAnswer } from "../shared/models.js";
import type { Refute } from "./data.js";
import { generator } from "./generator.js";

export const rules: Rules<Refute> = {
  make(fields, limits) {
    const [formula, logic] = [fields.formula(), fields.logic()];
    const evidence = evidenceFor(formula, logic, limits);
    if (evidence.verdict === "valid") {
      throw new FieldError("formula", `This is valid in ${logic}, so it has no countermodel. Change it or the logic.`);
    }
    const { model, root } = evidence.countermodel;
    const fewest = evidence.smallest ? model.worlds.length : undefined;
    const own = { kind: "refute", logic, fewest, answer: showModel(model, root) } as const;
    return { own, formula, effort: 0.6 * (model.worlds.length - 1) };
  },

  generator,

  ideas: (exercise, limits) => [
    ...outlineIdeas(exercise),
    `answer ${frameIdea(parseModel(exercise.answer).model)}`,
    ...proofIdeas(exercise, { refuting: "refute" }, limits),
  ],

  summary: ({ exercise, formula }) => `Refute ${show(formula)} in ${exercise.logic}`,

  question: ({ exercise: { logic, fewest }, formula }) => [
    `Give a countermodel in ${logic} to this formula.`,
    { formula },
    `${demandsOf(logic)}, and some world must fail to force the formula.` +
      (fewest ? " Any such model counts; one with the fewest worlds possible earns a bonus." : ""),
  ],

  form: ({ exercise, formula }) => modelForm(formula, exercise.logic),

  judge(version, answer) {
    const { exercise, formula } = version;
    const { model, root, notes, guess } = readModelAnswer(answer, formula, exercise.logic);
    const normalForm = modelLikeness(version.swapIn(model));
    const wrong = (mistake: string, feedback: () => Passage): Judgement => ({
      marks: 0,
      normalForm,
      mistake,
      guess,
      feedback: () => [...notes, ...feedback()],
    });
    const violations = violationsOf(model, requirementsOf(exercise.logic));
    if (violations.length > 0) {
      return wrong(faultLabel(violations), () => [
        `This is not a model of ${exercise.logic}.`,
        ...faultsShown(model, violations),
      ]);
    }
    const [countermodel] = [...(root === undefined ? [] : [root]), ...model.worlds.keys()].flatMap((world) => {
      const checked = checkCountermodel({ model, root: world }, formula, exercise.logic);
      return checked.ok ? [checked.value] : [];
    });
    if (!countermodel) {
      return wrong("no world refutes the formula", () => [
        `This is a model of ${exercise.logic}, but every world of it forces the formula.`,
        ...explainForcing(model, root ?? 0, formula),
        { model, forcing: formula },
      ]);
    }
    const bonus = model.worlds.length === exercise.fewest;
    const size = bonus ? " No countermodel has fewer worlds." : exercise.fewest ? " One with fewer worlds exists." : "";
    const instead = root === undefined || root === countermodel.root ? "" : `, though not at ${model.worlds[root]}`;
    return {
      marks: 1,
      bonus,
      normalForm,
      guess,
      feedback: () => [
        ...notes,
        `Your model is one of ${exercise.logic}, and refutes the formula at ${model.worlds[countermodel.root]}${instead}.${size}`,
        ...explainCountermodel(countermodel),
        { model, root: countermodel.root },
      ],
    };
  },

  hints(version) {
    const { exercise, formula } = version;
    const model = version.swapIn(parseModel(exercise.answer).model);
    const needsAtoms = [...model.valuation.values()].some((worlds) => worlds.length > 0);
    const frame = { ...model, valuation: new Map(), r: needsAtoms ? model.r : [] };
    const pairs = model.r.length > 0 ? `Add ${counted(model.r.length, "pair")} to R` : "Add nothing";
    const rest = needsAtoms ? "Decide where the atoms hold." : `${pairs}; no atom need hold.`;
    return [
      [howToRefute(formula, [exercise.logic])],
      [`It can be done with ${counted(model.worlds.length, "world")}.${lacking(exercise)}`],
      [`Start from this. ${rest}`, { model: frame }],
    ];
  },

  solution: ({ exercise, formula }, limits) => [{ evidence: evidenceFor(formula, exercise.logic, limits) }],
};

/** What a countermodel must have, if a logic of the course proves the formula. */
function lacking(exercise: Refute): string {
  const [proving] = validIn(exercise);
  if (!proving) return "";
  const conditions = conditionsBeyond(proving, exercise.logic);
  const ways = [
    ...(conditions.length > 0 ? [`break ${conditionsNamed(conditions, "or")}`] : []),
    ...(excludesFallible(proving, exercise.logic) ? ["have a fallible world"] : []),
  ];
  return ` It is valid in ${proving}, so your frame must ${ways.join(", or ")}.`;
}
