/** Is this formula valid on this frame? The answer is the word "valid", or a valuation that refutes it. */
import { InputError } from "../../../prover/base/errors.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { showModel } from "../../../prover/notation/model.js";
import { show } from "../../../prover/notation/print.js";
import type { Model } from "../../../prover/syntax/model.js";
import { truthWords } from "../../../render/text/truth.js";
import { counted, listed } from "../../../render/text/words.js";
import { lettersOf } from "../../core/formulas.js";
import type { Passage, QuestionPart } from "../../core/passage.js";
import type { Judgement } from "../kind.js";
import { howToRefute } from "../shared/advice.js";
import { CALLED_VALID, readClaim } from "../shared/claim.js";
import { notAModel } from "../shared/faults.js";
import { refutationOn, refutationShown } from "../shared/frame-validity.js";
import { whyNoModel } from "../shared/given-model.js";
import { readModelAnswer } from "../shared/models.js";
import type { FrameQuestion, Givens } from "./question.js";

const NO_ATOMS = /^\W*(?:none|nothing|nowhere|(?:the )?empty(?: valuation)?|∅|\{\s*\})\W*$/i;

export const validity: FrameQuestion = {
  fault: ({ model, logic }) => whyNoModel(model, logic),

  answer(givens) {
    const refutation = refutationOn(givens.model, givens.formula);
    return refutation ? valuationText(refutation.model, givens) : "valid";
  },

  summary: ({ model, formula }) => `Is ${show(formula)} valid on a frame of ${counted(model.worlds.length, "world")}?`,

  question: (givens) => ["Is this formula valid on this frame?", ...shown(givens, "If it is not")],

  given: (givens) => shown(givens, "If it is not valid on this frame"),

  form: ({ formula }) => ({
    wanted: "“valid”, or with the worlds at which each atom holds (“none” if no atom holds anywhere)",
    example:
      lettersOf(formula)
        .map((name) => `${name}: …`)
        .join("; ") || undefined,
  }),

  // No refusal here depends on whether the formula is valid, since a refusal is free.
  judge(givens, answer) {
    const { verdict, rest, isBare } = readClaim(answer);
    if (verdict === "valid" && !isBare) throw new InputError("Send either the word “valid” alone, or a valuation.");
    if (verdict === "valid") return judgeClaim(givens);
    if (!isBare) return judgeValuation(givens, rest);
    if (lettersOf(givens.formula).length === 0) return judgeValuation(givens, "none");
    throw new InputError("That needs a valuation. Say at which worlds each atom holds, or send “none”.");
  },

  hints(givens) {
    const { model, formula, logic } = givens;
    const refutation = refutationOn(model, formula);
    const atoms = isClassical(logic) ? "" : " An atom that holds at a world must hold at all those above it.";
    return [
      [`Try to refute it. ${howToRefute(formula, [logic])}`],
      [`Try each world in turn, and let each atom hold only where it must.${atoms} If no world will do, it is valid.`],
      [`If it can fail, then it can fail at ${model.worlds[refutation?.root ?? 0]}.`],
    ];
  },

  solution: verdictOn,
};

function shown({ model, formula, logic }: Givens, otherwise: string): QuestionPart[] {
  return [{ formula }, { model, logic }, `${otherwise}, give a valuation under which it fails at some world.`];
}

function valuationText({ worlds, valuation }: Model, { formula }: Givens): string {
  const holders = (name: string): string[] => (valuation.get(name) ?? []).toSorted().map((world) => worlds[world]);
  const atoms = lettersOf(formula).filter((name) => holders(name).length > 0);
  return atoms.map((name) => `${name}: ${holders(name).join(", ")}`).join("; ") || "none";
}

function verdictOn({ model, formula, logic }: Givens): Passage {
  const refutation = refutationOn(model, formula);
  if (refutation) return refutationShown(refutation, formula, logic);
  return [`It is valid on this frame: it is ${truthWords(logic).forced} at every world under every valuation.`];
}

function judgeClaim(givens: Givens): Judgement {
  return {
    marks: refutationOn(givens.model, givens.formula) ? 0 : 1,
    normalForm: "valid",
    mistake: CALLED_VALID,
    feedback: () => verdictOn(givens),
  };
}

function judgeValuation(givens: Givens, text: string): Judgement {
  const { model: frame, formula, logic } = givens;
  const typed = NO_ATOMS.test(text) ? showModel(frame) : `${showModel(frame)}; ${text}`;
  const { model, notes, guess } = readModelAnswer(typed, formula, logic);
  requireFrame(model, frame);
  const fault = notAModel(model, logic);
  const root = new Semantics(model).worldsForcing(formula).indexOf(0);
  const unrefuted = (final: boolean): Passage => [
    `Under that valuation it is ${truthWords(logic).forced} at every world.`,
    ...(final ? verdictOn(givens) : [{ model, forcing: formula, logic }]),
  ];
  return {
    marks: !fault && root >= 0 ? 1 : 0,
    normalForm: valuationText(model, givens),
    mistake: fault?.mistake ?? "the valuation does not refute it",
    guess,
    feedback: (final) => [
      ...notes,
      ...(fault?.feedback() ?? (root < 0 ? unrefuted(final) : refutationShown({ model, root }, formula, logic))),
    ],
  };
}

/** The student may repeat the frame's worlds and pairs, but may add none. */
function requireFrame(model: Model, frame: Model): void {
  const strangers = model.worlds.slice(frame.worlds.length);
  if (strangers.length > 0) {
    throw new InputError(
      `The frame has no world ${listed(strangers, "or", 5)}. Its worlds are ${listed(frame.worlds)}. Say at which of them each atom holds.`,
    );
  }
  const known = new Semantics(frame);
  const isSame = model.r.every(([x, y]) => known.sees(x, y)) && model.leq.every(([x, y]) => known.leq(x, y));
  if (isSame && (model.fallible ?? []).length === (frame.fallible ?? []).length) return;
  throw new InputError("That changes the frame. Say only at which worlds each atom holds.");
}
