/** Questions on a pictured model. Each sort of question has a file of its own. */

import { InputError } from "../../../prover/base/errors.js";
import { requireLanguage } from "../../../prover/language.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { top } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { comparedOf, validIn } from "../../core/exercise.js";
import { asLogic, FieldError, type FieldReader, notOneOf, squeezed } from "../../core/fields.js";
import { lettersOf } from "../../core/formulas.js";
import { FEW_WORLDS, frameLikeness } from "../../core/likeness/models.js";
import { isModelOf, violationsOf } from "../../core/models.js";
import { speaking } from "../../core/prove.js";
import type { Rules } from "../kind.js";
import { violationLine } from "../shared/faults.js";
import { frameIdea, proofIdeas } from "../shared/ideas.js";
import type { Version } from "../version.js";
import { CONFLUENCES, conditions, conditionsOfInterest } from "./conditions.js";
import { FRAME_QUESTIONS, type Frames } from "./data.js";
import { forcing } from "./forcing.js";
import { generator } from "./generator.js";
import type { FrameQuestion, Scene } from "./question.js";
import { repair } from "./repair.js";

const QUESTIONS: Readonly<Record<Frames["question"], FrameQuestion>> = { conditions, forcing, repair };

export const rules: Rules<Frames> = {
  make(fields) {
    const given = fields.optional("formula", fields.asFormula);
    const question = fields.optional("question", questionNamed) ?? (given ? "forcing" : "conditions");
    const formula = question === "forcing" ? fields.formula() : (given ?? top);
    const atoms = given && lettersOf(given);
    const model = fields.required("model", (text) => readModel(text, atoms, fields.notes), "a <= b; a R c; p: b, c");
    const compared = speaking(formula, fields.logics);
    const logic = logicFor(question, fields, model, compared);
    requireLanguage(asSequent(formula), logic);
    const asked = question === "conditions" ? conditionsOfInterest(fields.logics) : CONFLUENCES;
    const scene = { model, formula, logic, compared, conditions: asked };
    const fault = QUESTIONS[question].fault(scene);
    if (fault) throw new FieldError("model", fault);
    return {
      own: {
        kind: "frames",
        question,
        model: showModel(model),
        logic,
        conditions: asked.join() === CONFLUENCES.join() ? undefined : [...asked],
        answer: QUESTIONS[question].answer(scene),
      },
      formula,
      detail: `${question} ${logic} ${frameLikeness(model)}`,
      topic: question === "forcing" ? "forcing" : "frame conditions",
      effort: 0.4 * (model.worlds.length - 3) - (question === "forcing" ? 0 : 0.7),
    };
  },

  fields: ({ question, model, formula, logic }) => ({
    formula: question !== "forcing" && parseFormula(formula) === top ? undefined : formula,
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
    const frame = { model: parseModel(model).model, orOneMoreEdge: question === "repair" };
    // A verdict says nothing about one model, unless the model refutes a theorem: then it breaks a condition of that logic.
    const tells = question === "conditions" && validIn(exercise).length > 0;
    return { frame, formulas: tells ? [parseFormula(formula)] : [] };
  },

  summary: (version) => asked(version).summary(sceneOf(version)),
  question: (version) => asked(version).question(sceneOf(version)),
  form: (version) => asked(version).form(sceneOf(version)),
  judge: (version, answer) => asked(version).judge(sceneOf(version), answer),
  hints: (version) => asked(version).hints(sceneOf(version)),
  solution: (version) => asked(version).solution(sceneOf(version)),
};

function asked({ exercise }: Version<Frames>): FrameQuestion {
  return QUESTIONS[exercise.question];
}

function sceneOf(version: Version<Frames>): Scene {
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
  const name = squeezed(text);
  const question = FRAME_QUESTIONS.find((known) => name.length > 3 && known.startsWith(name.slice(0, 4)));
  if (!question) throw notOneOf(text, FRAME_QUESTIONS);
  return question;
}

function readModel(text: string, atoms: readonly string[] | undefined, notes: string[]): Model {
  const { model, notes: remarks } = parseModel(text, { atoms });
  notes.push(...remarks);
  if (model.worlds.length < 2 || model.worlds.length > FEW_WORLDS) {
    throw new InputError(`This has ${model.worlds.length} worlds. Give a model with 2 to ${FEW_WORLDS}.`);
  }
  const [violation] = violationsOf(model, ["heredity", "fallibility"]);
  if (violation) {
    const what = violation.condition === "heredity" ? "valuation" : "fallible worlds";
    throw new InputError(`${violationLine(violation, model)} Mend the ${what}.`);
  }
  // Other atoms play no part in the question.
  return { ...model, valuation: new Map([...model.valuation].filter(([name]) => atoms?.includes(name))) };
}
