export type Edge = readonly [from: number, to: number];

/** A Kripke model, not yet trusted. Worlds are numbered by their place in `worlds`. */
export interface Model {
  /** The worlds' names. */
  readonly worlds: readonly string[];
  /** ≤ is the reflexive and transitive closure of these pairs. */
  readonly leq: readonly Edge[];
  /** Every pair of R. */
  readonly r: readonly Edge[];
  /** Every world at which each atom holds. An atom that is not listed holds nowhere. */
  readonly valuation: ReadonlyMap<string, readonly number[]>;
  /** The worlds that force ⊥, and every atom whether or not the valuation lists them. */
  readonly fallible?: readonly number[];
}

/** A model and the world at which it is meant to refute something. */
export interface PointedModel {
  readonly model: Model;
  readonly root: number;
}

/** The model with just these fallible worlds. One that has none has no list of them. */
export function withFallible({ worlds, leq, r, valuation }: Model, fallible: readonly number[]): Model {
  return { worlds, leq, r, valuation, ...(fallible.length > 0 && { fallible }) };
}

/** w0, w1, … */
export function worldNames(count: number): string[] {
  const names: string[] = [];
  while (names.length < count) names.push(`w${names.length}`);
  return names;
}
