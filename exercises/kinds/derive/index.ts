/** Build a bi-nested derivation, with part marks. */

import { definitionOf } from "../../../prover/logics/logics.js";
import { isClassical, respelled } from "../../../prover/notation/dialect.js";
import { show } from "../../../prover/notation/print.js";
import { RULE_NAMES } from "../../../prover/syntax/derivation.js";
import { PartialDerivation } from "../../../prover/tutor/draft.js";
import { shareDone, solve } from "../../../prover/tutor/guide.js";
import { readMoves, showMoves } from "../../../prover/tutor/notation.js";
import { counted, listed } from "../../../render/text/words.js";
import { FieldError } from "../../core/fields.js";
import type { Part, Passage } from "../../core/passage.js";
import { isValid } from "../../core/prove.js";
import type { Rules } from "../kind.js";
import { proofIdeas } from "../shared/ideas.js";
import { asOneFormula, subjectOf } from "../shared/subject.js";
import type { Version } from "../version.js";
import type { Derive } from "./data.js";
import { generator } from "./generator.js";

const MOST_STEPS = 60;
const PART_MARKS = "An unfinished derivation earns part marks.";

export const rules: Rules<Derive> = {
  make(fields, limits) {
    const [formula, logic] = [fields.formula(), fields.logic()];
    if (!isValid(formula, logic, limits)) {
      throw new FieldError(
        "formula",
        `This is not valid in ${logic}, so it has no derivation. Change it or the logic.`,
      );
    }
    const draft = solve(formula, logic, limits);
    if (!draft || draft.moves.length > MOST_STEPS) {
      throw new FieldError(
        "formula",
        `No derivation of at most ${MOST_STEPS} steps was found. Choose an easier formula.`,
      );
    }
    const own = { kind: "derive", logic, answer: showMoves(draft), unaided: true } as const;
    return { own, formula, topic: "derivations", effort: draft.moves.length / 10 };
  },

  generator,

  ideas: (exercise, limits) => proofIdeas(exercise, { proving: "derive" }, limits, exercise.logic),

  summary: ({ exercise, formula }) => `Derive ${show(formula)} in ${exercise.logic}`,

  question(version) {
    const { logic } = version.exercise;
    return [
      `Derive this ${subjectOf(version).noun} in the ${isClassical(logic) ? "nested sequent" : "bi-nested"} calculus for ${logic}.`,
      ...asOneFormula(version),
      PART_MARKS,
    ];
  },

  given: (version) => [...asOneFormula(version), `A derivation in ${version.exercise.logic} is wanted. ${PART_MARKS}`],

  form: ({ exercise, formula }) => ({
    wanted: "the rules from the root upwards, leftmost goal first",
    // Its first step must not apply, or copying it would spend an attempt.
    example: formula.kind === "box" || definitionOf(exercise.logic).propositional ? "&L; |R; id" : "[]R; []L; id",
    multiline: true,
  }),

  judge(version, answer, limits) {
    const draft = readMoves(version.formula, version.exercise.logic, answer);
    const open = `${counted(draft.open.length, "goal")} ${draft.open.length > 1 ? "are" : "is"}`;
    // In whole percent, rounded down, so that only a finished derivation has full marks.
    const marks = Math.max(0, Math.floor(100 * shareDone(draft, limits) + 1e-9) / 100);
    return {
      marks,
      mistake: marks < 1 ? "unfinished" : undefined,
      normalForm: showMoves(swapped(draft, version)),
      feedback: () =>
        marks === 1
          ? [drawn(draft)]
          : [
              `Every step is sound, and ${open} still open. The marks are for the share of a short derivation that is no longer missing.`,
              drawn(draft),
            ],
    };
  },

  hints(version) {
    const { moves } = sampleOf(version);
    const rules = [...new Set(moves.map(({ application }) => respelled(`(${RULE_NAMES[application.rule]})`)))];
    const opening = (share: number): Passage => {
      const draft = new PartialDerivation(version.formula, version.exercise.logic);
      for (const move of moves.slice(0, Math.floor(share * moves.length))) draft.play(move);
      return draft.moves.length > 0
        ? ["Start like this:", { typed: respelled(showMoves(draft)) }, { draft }]
        : ["Look at the main connective."];
    };
    return [
      [`A derivation of ${counted(moves.length, "step")} uses ${listed(rules)}.`],
      opening(1 / 3),
      opening(2 / 3),
    ];
  },

  solution(version) {
    const draft = sampleOf(version);
    return ["From the root upwards:", { typed: respelled(showMoves(draft)) }, drawn(draft, true)];
  },
};

function drawn(draft: PartialDerivation, inWords = false): Part {
  const derivation = draft.finished();
  return derivation ? { evidence: { verdict: "valid", derivation }, inWords } : { draft };
}

function sampleOf(version: Version<Derive>): PartialDerivation {
  return swapped(readMoves(version.swap(version.formula), version.exercise.logic, version.exercise.answer), version);
}

/** The same steps, with the student's atoms and the public ones exchanged. */
function swapped(draft: PartialDerivation, version: Version<Derive>): PartialDerivation {
  const copy = new PartialDerivation(version.swap(draft.root.conclusion.right[0]), draft.logic);
  for (const { goal, application } of draft.moves) {
    copy.play({
      goal,
      application: { ...application, principal: application.principal.map((part) => version.swap(part)) },
    });
  }
  return copy;
}
