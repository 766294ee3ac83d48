/** Trusted: each frame condition, declared once. The checkers, the searches, the pictures and the prose all read this. */

/** A fact about two worlds, named by variables. */
export type Pair = readonly [from: string, relation: "≤" | "R" | "=", to: string];

/**
 * For all worlds with the `given` pairs, there are worlds with the `needed` ones. The variable x is always given, and
 * one that occurs only in `needed` is the world that must exist.
 */
export interface FrameCondition {
  readonly given: readonly Pair[];
  readonly needed: readonly Pair[];
  /** To follow "satisfies". */
  readonly noun: string;
  /** To follow "the frame is". */
  readonly adjective: string;
  /** Where the noun is an abbreviation. */
  readonly fullName?: string;
}

function condition(given: string, needed: string, noun: string, adjective: string, fullName?: string): FrameCondition {
  const pairs = (text: string): Pair[] =>
    text ? text.split(", ").map((pair) => pair.split(" ") as unknown as Pair) : [];
  return { given: pairs(given), needed: pairs(needed), noun, adjective, fullName };
}

export const FRAME_CONDITIONS = {
  FC: condition("x ≤ x′, x R y", "x′ R y′, y ≤ y′", "FC", "forward confluent", "forward confluence"),
  DC: condition("x ≤ x′, x′ R y′", "x R y, y ≤ y′", "DC", "downward confluent", "downward confluence"),
  BC: condition("x R y, y ≤ y′", "x ≤ x′, x′ R y′", "BC", "backward confluent", "backward confluence"),
  serial: condition("", "x R y", "seriality", "serial"),
  reflexive: condition("", "x R x", "reflexivity", "reflexive"),
  symmetric: condition("x R y", "y R x", "symmetry", "symmetric"),
  transitive: condition("x R y, y R z", "x R z", "transitivity", "transitive"),
  euclidean: condition("x R y, x R z", "y R z", "the Euclidean condition", "Euclidean"),
  discrete: condition("x ≤ x′", "x′ = x", "discreteness", "discrete"),
} as const;

export type Condition = keyof typeof FRAME_CONDITIONS;
export const CONDITIONS = Object.keys(FRAME_CONDITIONS) as Condition[];

/**
 * For these, the listed pairs of ≤ are enough to look at: squares that can be completed over single steps can be
 * stacked, and equalities chained. Any other condition is tried on all of ≤.
 */
export const STEPWISE: readonly Condition[] = ["FC", "DC", "BC", "discrete"];

/** A condition's variables in order of appearance: those that stand for any worlds, and those that must exist. */
export function variablesOf({ given, needed }: Pick<FrameCondition, "given" | "needed">): {
  every: string[];
  some: string[];
} {
  const names = (pairs: readonly Pair[]): string[] => pairs.flatMap(([from, , to]) => [from, to]);
  const every = [...new Set(["x", ...names(given)])];
  return { every, some: [...new Set(names(needed))].filter((name) => !every.includes(name)) };
}
