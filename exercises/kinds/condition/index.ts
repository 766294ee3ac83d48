/** Give the frame condition that a formula defines: the frames that meet it are just those on which the formula is valid. */
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { describeViolation } from "../../../prover/check/model.js";
import { type Correspondence, correspondence, provedEquivalent } from "../../../prover/correspondence.js";
import { type Condition, conditionOf, variablesOf } from "../../../prover/logics/conditions.js";
import { definitionOf, type Logic } from "../../../prover/logics/logics.js";
import { definedLogic, readConditions, requireSpeakable } from "../../../prover/notation/definition/read.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { showModel } from "../../../prover/notation/model.js";
import { abridge } from "../../../prover/notation/print.js";
import { conditionSentence } from "../../../render/logics/words.js";
import { counted } from "../../../render/text/words.js";
import { FieldError } from "../../core/fields.js";
import { explained, type Passage } from "../../core/passage.js";
import { evidenceFor, isValid } from "../../core/prove.js";
import type { Judgement, Rules } from "../kind.js";
import type { Version } from "../version.js";
import type { ConditionWanted } from "./data.js";

/** An answer that is not proved right must agree with the formula on all frames of this many worlds. */
const FEWEST_TRIED = 3;

type Parting = Exclude<Correspondence, { outcome: "agree" }>;

export const rules: Rules<ConditionWanted> = {
  make(fields, limits) {
    const [formula, logic] = [fields.formula(), fields.logic()];
    if (isValid(formula, logic, limits)) {
      throw new FieldError(
        "formula",
        `This is valid on every frame of ${logic}, so there is no condition to find. Change it or the logic.`,
      );
    }
    const read = (text: string): Condition[] => {
      const conditions = readConditions(text);
      const found = correspondence(conditions, formula, logic, limits);
      if (found.outcome !== "agree") {
        const frame = found.outcome === "too weak" ? found.refutation.countermodel.model : found.frame;
        throw new InputError(
          `${whyNot(found)} It is ${showModel({ ...frame, valuation: new Map() })}. Mend the condition.`,
        );
      }
      if (found.proof && found.worlds >= FEWEST_TRIED) return conditions;
      throw new InputError("The prover could not confirm that this is the formula's condition. Try a simpler formula.");
    };
    const conditions = fields.required("answer", read, exampleIn(logic));
    const variables = conditions.flatMap((name) => Object.values(variablesOf(conditionOf(name))).flat());
    return {
      own: { kind: "condition", logic, answer: conditions.join(" + ") },
      formula,
      effort: Math.min(2, 0.4 * variables.length),
    };
  },

  fields: ({ answer }) => ({ answer }),

  summary: ({ exercise, formula }) => `Find the frame condition of ${abridge(formula, 80)} in ${exercise.logic}`,

  question: ({ exercise, formula }) => [
    `On which frames of ${exercise.logic} is this formula valid?`,
    { formula },
    "Give a condition that just those frames meet.",
  ],

  form: ({ exercise }) => ({ wanted: "a frame condition, also as in ∀x∀y(… → …)", example: exampleIn(exercise.logic) }),

  judge(version, answer, limits) {
    const { exercise, formula } = version;
    const conditions = readConditions(answer);
    requireSpeakable(exercise.logic, conditions);
    const judged = (marks: number, feedback: Passage, mistake?: string): Judgement => ({
      marks,
      mistake,
      normalForm: conditions.toSorted().join(" + ") || "true",
      feedback: () => [`Your condition: ${inWords(conditions)}`, ...feedback],
    });
    if (provedEquivalent(conditions, readConditions(exercise.answer), exercise.logic)) {
      return judged(1, ["It is proved equivalent to the condition that was wanted."]);
    }
    const found = correspondence(conditions, formula, exercise.logic, limits);
    if (found.outcome !== "agree")
      return judged(0, [whyNot(found), ...frameShown(found, exercise.logic)], `a condition that is ${found.outcome}`);
    if (found.worlds < FEWEST_TRIED) throw new InputError("That condition takes too long to try. Write a simpler one.");
    const tried = `on every frame with up to ${counted(found.worlds, "world")}`;
    return judged(1, [
      found.proof
        ? `The formula is proved valid wherever it is met. The converse was not proved, but holds ${tried}.`
        : `It was not proved to be the formula's condition, but the two agree ${tried}.`,
    ]);
  },

  hints: (version, limits) => [
    [
      isClassical(version.exercise.logic)
        ? "Make what the formula assumes true at as few worlds as you can. What must R be like for the rest to follow?"
        : "Force what the formula assumes at as few worlds as heredity allows. What must the frame be like for the rest to follow?",
    ],
    [
      "Your condition must rule out the frame of this countermodel.",
      { evidence: evidenceFor(version.formula, version.exercise.logic, limits) },
    ],
  ],

  solution: solutionOf,
};

/** No formula defines these, so neither is an answer. */
function exampleIn(logic: Logic): string {
  return definitionOf(logic).propositional ? "x <= z, y <= z => x <= y or y <= x" : "x R z, y R z => x = y";
}

function inWords(conditions: readonly Condition[]): string {
  return conditions.map(conditionSentence).join(" ") || "It holds on every frame.";
}

function whyNot(parting: Parting): string {
  return parting.outcome === "too weak"
    ? `The condition is too weak: a frame meets it, and the formula is not valid there.${parting.smallest ? " No smaller frame parts them." : ""}`
    : "The condition is too strong: a frame breaks it, and the formula is valid there all the same. No smaller frame parts them.";
}

function frameShown(parting: Parting, logic: Logic): Passage {
  if (parting.outcome === "too weak") {
    const { model, root, goal } = parting.refutation.countermodel;
    return [
      `With these atoms it fails at ${model.worlds[root]}.`,
      { model, logic, root, forcing: goal.right[0], title: "A frame that meets it" },
    ];
  }
  const { frame, violation } = parting;
  return [
    `Here ${describeViolation(violation, frame)}.`,
    { model: frame, logic, violations: [violation], title: "A frame that breaks it" },
  ];
}

function solutionOf({ exercise, formula }: Version<ConditionWanted>, limits: Limits): Passage {
  const conditions = readConditions(exercise.answer);
  return [
    `The condition: ${inWords(conditions)}`,
    "The formula is valid on every frame that meets it.",
    explained(evidenceFor(formula, definedLogic(exercise.logic, conditions), limits)),
    "For the converse, take worlds at which the condition fails, and choose a valuation that refutes the formula there.",
  ];
}
