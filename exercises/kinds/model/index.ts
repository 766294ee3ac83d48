/** Build a model or a frame to order. Each has a file of its own. */
import type { Rules } from "../kind.js";
import type { ModelWanted } from "./data.js";
import { asksForFrame, frameRules } from "./frame.js";
import { generator } from "./generator.js";
import { modelRules, type OwnRules } from "./model.js";

const rulesFor = (exercise: ModelWanted): OwnRules => (exercise.frame ? frameRules : modelRules);

export const rules: Rules<ModelWanted> = {
  make: (fields, limits) => (asksForFrame(fields) ? frameRules : modelRules).make(fields, limits),
  fields: (exercise) => rulesFor(exercise).fields(exercise),
  ideas: (exercise, limits) => rulesFor(exercise).ideas(exercise, limits),
  secrets: (exercise) => rulesFor(exercise).secrets(exercise),
  summary: (version) => rulesFor(version.exercise).summary(version),
  question: (version) => rulesFor(version.exercise).question(version),
  given: (version) => rulesFor(version.exercise).given(version),
  form: (version) => rulesFor(version.exercise).form(version),
  judge: (version, answer, limits) => rulesFor(version.exercise).judge(version, answer, limits),
  hints: (version, limits) => rulesFor(version.exercise).hints(version, limits),
  solution: (version, limits) => rulesFor(version.exercise).solution(version, limits),
  generator,
};
