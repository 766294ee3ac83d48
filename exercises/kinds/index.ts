import type { Exercise, ExerciseOf, Kind } from "../core/exercise.js";
import { classify } from "./classify/index.js";
import { derive } from "./derive/index.js";
import { flaw } from "./flaw/index.js";
import { frames } from "./frames/index.js";
import { gap } from "./gap/index.js";
import { hilbert } from "./hilbert/index.js";
import type { Rules } from "./kind.js";
import { refute } from "./refute/index.js";
import { saturated } from "./saturated/index.js";
import { separate } from "./separate/index.js";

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
