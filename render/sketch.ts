import type { Application } from "../prover/derivation.js";
import type { Sequent } from "../prover/sequent.js";

export interface OpenGoal {
  readonly conclusion: Sequent;
}

export interface Inference extends Application {
  readonly conclusion: Sequent;
  readonly premises: readonly Sketch[];
}

/** A derivation that may still have open goals. */
export type Sketch = OpenGoal | Inference;

export function isInference(step: Sketch): step is Inference {
  return "rule" in step;
}

export function stepsAbove(step: Sketch): readonly Sketch[] {
  return isInference(step) ? step.premises : [];
}
