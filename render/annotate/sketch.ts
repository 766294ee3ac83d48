import type { Application } from "../../prover/syntax/derivation.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import type { Goal } from "../../prover/tutor/draft.js";

export interface OpenGoal {
  readonly conclusion: Sequent;
  /** Keeps a draft's `Goal`, which has a conclusion too, from passing for an open one. */
  readonly premises?: undefined;
}

export interface Inference extends Application {
  readonly conclusion: Sequent;
  readonly premises: readonly Sketch[];
}

/** A derivation that may still have open goals. */
export type Sketch = OpenGoal | Inference;

export function sketchOf({ conclusion, application, premises }: Goal): Sketch {
  return application ? { ...application, conclusion, premises: premises.map(sketchOf) } : { conclusion };
}

export function isInference(step: Sketch): step is Inference {
  return "rule" in step;
}

export function stepsAbove(step: Sketch): readonly Sketch[] {
  return isInference(step) ? step.premises : [];
}
