/** In which of FIK, IK and LIK is this valid? */
import type { Limits } from "../../prover/budget.js";
import { InputError } from "../../prover/errors.js";
import type { Formula } from "../../prover/formula.js";
import { show } from "../../prover/notation/print.js";
import { explainDifferences } from "../../render/differences.js";
import { listed } from "../../render/words.js";
import { COMPARED, type Compared, type Exercise, type ExerciseOf } from "../exercise.js";
import type { Passage } from "../passage.js";
import { evidenceFor, isValid } from "../settle.js";
import { howToRefute, USES } from "./advice.js";
import type { Rules } from "./kind.js";
import { choiceOf, readSelection, selectionText, subsetsOf } from "./selection.js";

const isPossible = (logics: readonly string[]): boolean => !logics.includes("FIK") || logics.length === COMPARED.length;

export const classify: Rules<ExerciseOf<"classify">> = {
  make(fields, limits) {
    const formula = fields.formula();
    const answer = selectionText(COMPARED.filter((logic) => isValid(formula, logic, limits)));
    return { own: { kind: "classify", answer }, formula, effort: 0.5 };
  },

  summary: ({ formula }) => `Classify ${show(formula)}`,

  question: ({ formula }) => ["In which of FIK, IK and LIK is this formula valid?", { formula }],

  form: () => ({
    wanted: "the logics in which it is valid, or “all” or “none”",
    example: "IK, LIK",
    choices: subsetsOf(COMPARED)
      .filter(isPossible)
      .map((logics) => choiceOf(logics, COMPARED)),
  }),

  judge({ exercise, formula }, answer, limits) {
    const chosen = readSelection(answer, COMPARED);
    if (!isPossible(chosen)) {
      throw new InputError(
        "No formula is like that: frames of IK and of LIK are frames of FIK, so what is valid in FIK is valid in all three. Write “all”, or leave FIK out.",
      );
    }
    const missed = COMPARED.filter((logic) => chosen.includes(logic) !== (exercise.verdicts[logic] === "valid"));
    return {
      marks: missed.length === 0 ? 1 : 0,
      normalForm: selectionText(chosen),
      feedback: () => [
        `You chose: ${selectionText(chosen)}.`,
        ...(missed.length === 0
          ? [outcome(exercise), ...differences(formula, limits)]
          : evidenceIn(telling(exercise, missed), formula, limits)),
      ],
    };
  },

  hints: ({ exercise, formula }) => [
    [`Try to refute it. ${howToRefute(formula)}`],
    formula.modalDepth === 0
      ? ["With no □ or ◇ the three logics agree: the question is whether it is intuitionistically valid."]
      : ["All three have FC. Would LIK's DC or IK's BC force a world on you that spoils your model?", USES.DC, USES.BC],
    [`It is ${exercise.verdicts.IK === "valid" ? "valid" : "not valid"} in IK.`],
  ],

  solution: ({ exercise, formula }, limits) => [
    outcome(exercise),
    ...differences(formula, limits),
    ...evidenceIn(telling(exercise, COMPARED), formula, limits),
  ],
};

function outcome({ verdicts }: Exercise): string {
  const valid = COMPARED.filter((logic) => verdicts[logic] === "valid");
  const invalid = COMPARED.filter((logic) => verdicts[logic] === "invalid");
  if (invalid.length === 0) return "It is valid in FIK, and so in all three.";
  if (valid.length === 0) return "It is valid in none of the three.";
  return `It is valid in ${listed(valid)}, but not in ${listed(invalid, "or")}.`;
}

/** Without the logics whose evidence adds nothing: a proof in FIK serves all three, and any countermodel serves FIK. */
function telling({ verdicts }: Exercise, logics: readonly Compared[]): readonly Compared[] {
  if (verdicts.FIK === "valid") return ["FIK"];
  const others = logics.filter((logic) => logic !== "FIK");
  return others.some((logic) => verdicts[logic] === "invalid") ? others : logics;
}

function evidenceIn(logics: readonly Compared[], formula: Formula, limits: Limits): Passage {
  // With no modality, one model is a countermodel in all three.
  return logics.slice(formula.modalDepth === 0 ? -1 : 0).flatMap((logic) => {
    const evidence = evidenceFor(formula, logic, limits);
    return [`It is ${evidence.verdict === "valid" ? "valid" : "not valid"} in ${logic}.`, { evidence }];
  });
}

function differences(formula: Formula, limits: Limits): string[] {
  return explainDifferences(Object.fromEntries(COMPARED.map((logic) => [logic, evidenceFor(formula, logic, limits)])));
}
