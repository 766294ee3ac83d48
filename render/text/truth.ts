/** How to say that a formula holds at a world. An intuitionistic world forces it; in a classical logic it is true there. */
import type { Logic } from "../../prover/logics/logics.js";
import { isClassical, isClassicalCourse } from "../../prover/notation/dialect.js";
import type { Model } from "../../prover/syntax/model.js";

export interface TruthWords {
  readonly classical: boolean;
  readonly holds: string;
  readonly fails: string;
  /** As in "w forces A". */
  readonly forces: string;
  /** As in "A is forced at w". */
  readonly forced: string;
}

const FORCING: TruthWords = { classical: false, holds: "⊩", fails: "⊮", forces: "forces", forced: "forced" };
const TRUTH: TruthWords = { classical: true, holds: "⊨", fails: "⊭", forces: "satisfies", forced: "true" };

/** With no logic, they are the course's words. */
export function truthWords(logic?: Logic): TruthWords {
  return (logic ? isClassical(logic) : isClassicalCourse()) ? TRUTH : FORCING;
}

/** A model that has an order or a fallible world cannot be spoken of classically, whatever it was offered as. */
export function truthWordsIn({ leq, fallible = [] }: Model, logic?: Logic): TruthWords {
  return fallible.length > 0 || leq.some(([from, to]) => from !== to) ? FORCING : truthWords(logic);
}
