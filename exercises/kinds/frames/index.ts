/** Questions on a pictured model. Each sort of question has a file of its own. */

import { InputError } from "../../../prover/base/errors.js";
import { requireLanguage } from "../../../prover/language.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { type ModelOptions, parseModel, showModel } from "../../../prover/notation/model.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { top } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { comparedOf, validIn } from "../../core/exercise.js";
import { asLogic, FieldError, type FieldReader, notOneOf, squeezed } from "../../core/fields.js";
import { lettersOf } from "../../core/formulas.js";
import { canonicalFrame } from "../../core/matching/models.js";
import { isModelOf } from "../../core/models.js";
import { speaking } from "../../core/prove.js";
import type { Rules } from "../kind.js";
import { readGivenModel } from "../shared/given-model.js";
import { frameIdea, proofIdeas } from "../shared/ideas.js";
import type { Version } from "../version.js";
import { CONFLUENCES, conditions, conditionsOfInterest } from "./conditions.js";
import { FRAME_QUESTIONS, type Frames } from "./data.js";
import { forcing } from "./forcing.js";
import { generator } from "./generator.js";
import type { FrameQuestion, Givens } from "./question.js";
import { repair } from "./repair.js";
import { validity } from "./validity.js";

const QUESTIONS: Readonly<Record<Frames["question"], FrameQuestion>> = { conditions, forcing, repair, validity };

export const rules: Rules<Frames> = {
  make(fields) {
    const given = fields.optional("formula", fields.asFormula);
    const question = fields.optional("question", questionNamed) ?? (given ? "forcing" : "conditions");
    const formula = isAboutFormula(question) ? fields.formula() : (given ?? top);
    const named = isAboutFormula(question) ? fields.logic() : undefined;
    const atoms = given && lettersOf(given);
    const read = (text: string): Model => readModel(text, question, { atoms, logic: named }, fields.notes);
    const model = fields.required("model", read, "a R b; b R b; p: b");
    const compared = speaking(formula, fields.logics);
    const logic = logicFor(question, fields, model, compared);
    requireLanguage(asSequent(formula), logic);
    const asked = question === "conditions" ? conditionsOfInterest(fields.logics) : CONFLUENCES;
    const givens = { model, formula, logic, compared, conditions: asked };
    const fault = QUESTIONS[question].fault(givens);
    if (fault) throw new FieldError("model", fault);
    return {
      own: {
        kind: "frames",
        question,
        model: showModel(model),
        logic,
        conditions: asked.join() === CONFLUENCES.join() ? undefined : [...asked],
        answer: QUESTIONS[question].answer(givens),
      },
      formula,
      detail: `${question} ${logic} ${canonicalFrame(model)}`,
      topic: question === "forcing" ? "forcing" : "frame conditions",
      effort: 0.4 * (model.worlds.length - 3) - (question === "forcing" ? 0 : 0.7),
    };
  },

  fields: ({ question, model, formula, logic }) => ({
    formula: !isAboutFormula(question) && parseFormula(formula) === top ? undefined : formula,
    question,
    model,
    logic: question === "conditions" ? undefined : logic,
  }),

  generator,

  ideas(exercise, limits) {
    const { question, answer, model } = exercise;
    const own = question === "conditions" ? `answer ${answer}` : `${question} ${frameIdea(parseModel(model).model)}`;
    return [own, ...proofIdeas(exercise, { refuting: "frames" }, limits)];
  },

  secrets(exercise) {
    const { question, model, formula } = exercise;
    const frame = {
      model: parseModel(model).model,
      orOneMoreEdge: question === "repair",
      onlyWithFormula: question === "forcing",
    };
    // A verdict says nothing about one model, unless the model refutes a theorem: then it breaks a condition of that logic.
    const tells = question === "validity" || (question === "conditions" && validIn(exercise).length > 0);
    return { frame, formulas: tells ? [parseFormula(formula)] : [] };
  },

  summary: (version) => asked(version).summary(givensOf(version)),
  question: (version) => asked(version).question(givensOf(version)),
  given: (version) => asked(version).given?.(givensOf(version)) ?? rules.question(version).slice(1),
  form: (version) => asked(version).form(givensOf(version)),
  judge: (version, answer) => asked(version).judge(givensOf(version), answer),
  hints: (version) => asked(version).hints(givensOf(version)),
  solution: (version) => asked(version).solution(givensOf(version)),
};

function isAboutFormula(question: Frames["question"]): boolean {
  return question === "forcing" || question === "validity";
}

function asked({ exercise }: Version<Frames>): FrameQuestion {
  return QUESTIONS[exercise.question];
}

function givensOf(version: Version<Frames>): Givens {
  const { exercise, formula } = version;
  const { logic, conditions = CONFLUENCES } = exercise;
  const model = version.swapIn(parseModel(exercise.model).model);
  return { model, formula, logic, compared: comparedOf(exercise), conditions };
}

/** The logic to repair for, or the one whose model a question on forcing must show. */
function logicFor(question: Frames["question"], fields: FieldReader, model: Model, compared: readonly Logic[]): Logic {
  if (question === "repair") return fields.logic();
  const [first = fields.logics[0]] = compared;
  if (question === "conditions") return first;
  return fields.optional("logic", asLogic) ?? compared.find((logic) => isModelOf(model, logic)) ?? first;
}

function questionNamed(text: string): Frames["question"] {
  const name = squeezed(text).replace(/^tru.*/, "forcing");
  const question = FRAME_QUESTIONS.find((known) => name.length > 3 && known.startsWith(name.slice(0, 4)));
  if (!question) throw notOneOf(text, FRAME_QUESTIONS);
  return question;
}

function readModel(text: string, question: Frames["question"], options: ModelOptions, notes: string[]): Model {
  const model = readGivenModel(text, options, notes);
  if (question === "validity") {
    if (model.valuation.size > 0) notes.push("The valuation was ignored, as the question is about every valuation.");
    return { ...model, valuation: new Map() };
  }
  if (model.worlds.length < 2) throw new InputError("This has one world. Give a model with two or more.");
  // Other atoms play no part in the question.
  return { ...model, valuation: new Map([...model.valuation].filter(([name]) => options.atoms?.includes(name))) };
}
