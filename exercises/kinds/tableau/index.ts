/** Close a tableau, with part marks. */
import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { isClassical, respelled } from "../../../prover/notation/dialect.js";
import { show } from "../../../prover/notation/print.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { PartialTableau } from "../../../prover/tableau/draft.js";
import { hintFor, lengthOf, plansFor, shareDone } from "../../../prover/tableau/guide.js";
import { judgeTableau, type Report } from "../../../prover/tableau/judge.js";
import { readTableau } from "../../../prover/tableau/read.js";
import { ASSUMPTION, compactTableau, linesOf, showTableau, type Tableau } from "../../../prover/tableau/tableau.js";
import { findingsOn } from "../../../render/tableau/words.js";
import { counted, listed } from "../../../render/text/words.js";
import { FieldError } from "../../core/fields.js";
import type { Passage } from "../../core/passage.js";
import { isValid } from "../../core/prove.js";
import type { Rules } from "../kind.js";
import { proofIdeas } from "../shared/ideas.js";
import { asOneFormula, subjectOf } from "../shared/subject.js";
import type { Version } from "../version.js";
import type { TableauExercise } from "./data.js";
import { generator } from "./generator.js";

const MOST_STEPS = 60;
const PART_MARKS = "An unfinished tableau earns part marks.";

export const rules: Rules<TableauExercise> = {
  make(fields, limits) {
    const [formula, logic] = [fields.formula(), fields.logic()];
    if (!isValid(formula, logic, limits)) {
      throw new FieldError(
        "formula",
        `This is not valid in ${logic}, so no tableau for it closes. Change it or the logic.`,
      );
    }
    const [plan] = plansFor(asSequent(formula), logic, limits);
    const steps = plan ? lengthOf(plan.root) : Number.POSITIVE_INFINITY;
    if (steps > MOST_STEPS) {
      throw new FieldError("formula", `No tableau of at most ${MOST_STEPS} steps was found. Choose an easier formula.`);
    }
    return {
      own: { kind: "tableau", logic, answer: compactTableau(plan) },
      formula,
      topic: "tableaux",
      effort: steps / 10,
    };
  },

  generator,

  ideas: (exercise, limits) => proofIdeas(exercise, { proving: "tableau" }, limits, exercise.logic),

  summary: ({ exercise, formula }) => `Prove ${show(formula)} in ${exercise.logic} by a tableau`,

  question: (version) => [
    `Show by a closed tableau that this ${subjectOf(version).noun} is valid in ${version.exercise.logic}.`,
    ...asOneFormula(version),
    PART_MARKS,
  ],

  given: (version) => [
    ...asOneFormula(version),
    `A closed tableau in ${version.exercise.logic} is wanted. ${PART_MARKS}`,
  ],

  form: ({ exercise }) => ({
    wanted: "the lines of the tableau, with x to close a branch and each branch of a split in { }",
    example: isClassical(exercise.logic)
      ? "F w: A | A -> A; T w: A | A; F w: A; { T w: A; x } { T w: A; x }"
      : "F w: A | A -> A; w <= v; T v: A | A; F v: A; { T v: A; x } { T v: A; x }",
    multiline: true,
  }),

  judge(version, answer, limits) {
    const report = judged(version, answer, limits);
    const { checked, fault, tableau, goal } = report;
    if (!checked && !fault && linesOf(tableau.root).every(({ rule }) => rule === ASSUMPTION)) {
      throw new InputError(
        "That is how the tableau starts, but it has no step yet. Put ; or a line break between its lines.",
      );
    }
    const share = checked ? 1 : shareDone(report, plansFor(goal, tableau.logic, limits));
    return {
      // In whole percent, rounded down, so that only a closed tableau has full marks.
      marks: Math.floor(100 * share + 1e-9) / 100,
      mistake: checked ? undefined : (fault?.mistake ?? "unfinished"),
      normalForm: compactTableau(tableau, (formula) => version.swap(formula)) + (fault ? ` (${fault.mistake})` : ""),
      feedback: () => [
        ...findingsOn(report),
        ...(checked ? [] : ["The marks are for the share of a short tableau that is no longer missing."]),
        { tableau },
      ],
    };
  },

  hints(version, limits) {
    const sample = sampleOf(version, limits);
    const steps = lengthOf(sample.root);
    const used = new Set(
      linesOf(sample.root).flatMap(({ rule }) => (rule === ASSUMPTION ? [] : respelled(`(${rule})`))),
    );
    const opening = (share: number): Passage => {
      const draft = new PartialTableau(asSequent(version.formula), sample.logic);
      while (draft.moves.length < Math.floor(share * steps) && draft.open.length > 0) {
        const hint = hintFor([sample], draft.open[0].branch);
        if (!hint) break;
        draft.play({ goal: 0, step: hint.step });
      }
      return ["Start like this:", ...shown(draft)];
    };
    return [
      [`A tableau of ${counted(steps, "step")} uses ${listed([...used, "(close)"])}.`],
      opening(1 / 3),
      opening(2 / 3),
    ];
  },

  solution: (version, limits) => shown(sampleOf(version, limits)),
};

/** The stored answer, in the student's atoms. */
function sampleOf(version: Version<TableauExercise>, limits: Limits): Tableau {
  const { answer, logic } = version.exercise;
  const { tableau } = judgeTableau(readTableau(answer, logic), {}, limits);
  return judged(
    version,
    compactTableau(tableau, (formula) => version.swap(formula)),
    limits,
  ).tableau;
}

function judged({ formula, exercise }: Version<TableauExercise>, text: string, limits: Limits): Report {
  return judgeTableau(readTableau(text, exercise.logic), { goal: asSequent(formula) }, limits);
}

function shown(tableau: Tableau): Passage {
  return [{ typed: showTableau(tableau) }, { tableau }];
}
