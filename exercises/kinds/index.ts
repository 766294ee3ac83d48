import type { Exercise, ExerciseOf, Kind } from "../exercise.js";
import { classify } from "./classify.js";
import { derive } from "./derive.js";
import { flaw } from "./flaw.js";
import { frames } from "./frames.js";
import { gap } from "./gap.js";
import { hilbert } from "./hilbert.js";
import type { Rules } from "./kind.js";
import { refute } from "./refute.js";
import { saturated } from "./saturated.js";
import { separate } from "./separate.js";

const RULES: { readonly [K in Kind]: Rules<ExerciseOf<K>> } = {
  classify,
  refute,
  separate,
  frames,
  gap,
  derive,
  hilbert,
  saturated,
  flaw,
};

/** The rules take only exercises of this kind. */
export function rulesOf(kind: Kind): Rules<Exercise> {
  return RULES[kind];
}
