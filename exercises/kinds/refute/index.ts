/** Give a countermodel in the named logic. */

import { parseModel, showModel } from "../../../prover/notation/model.js";
import { counted } from "../../../render/text/words.js";
import { validIn } from "../../core/exercise.js";
import { FieldError } from "../../core/fields.js";
import { evidenceFor } from "../../core/prove.js";
import type { Rules } from "../kind.js";
import { conditionsBeyond, conditionsNamed, excludesFallible, frameHint, howToRefute } from "../shared/advice.js";
import { countermodelRule, judgeCountermodel } from "../shared/countermodels.js";
import { frameIdea, outlineIdeas, proofIdeas } from "../shared/ideas.js";
import { modelForm } from "../shared/models.js";
import { subjectOf } from "../shared/subject.js";
import type { Version } from "../version.js";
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

  summary: (version) => `Refute ${subjectOf(version).text} in ${version.exercise.logic}`,

  question(version) {
    const { noun, part } = subjectOf(version);
    return [`Give a countermodel in ${version.exercise.logic} to this ${noun}.`, part, ruleOf(version)];
  },

  given: (version) => [
    subjectOf(version).part,
    `A countermodel in ${version.exercise.logic} is wanted. ${ruleOf(version)}`,
  ],

  form: ({ exercise, formula }) => modelForm(formula, exercise.logic),

  judge: (version, answer) => judgeCountermodel(version, answer, version.exercise.fewest),

  hints(version) {
    const { exercise, formula } = version;
    const model = version.swapIn(parseModel(exercise.answer).model);
    return [
      [howToRefute(formula, [exercise.logic])],
      [`It can be done with ${counted(model.worlds.length, "world")}.${lacking(exercise)}`],
      frameHint(model, exercise.logic),
    ];
  },

  solution: ({ exercise, formula }, limits) => [{ evidence: evidenceFor(formula, exercise.logic, limits) }],
};

function ruleOf(version: Version<Refute>): string {
  const bonus = version.exercise.fewest
    ? " Any such model counts; one with the fewest worlds possible earns a bonus."
    : "";
  return `${countermodelRule(version)}.${bonus}`;
}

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
