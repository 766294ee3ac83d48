/** Trusted: each frame condition, declared once. The checkers, the searches, the pictures and the prose all read this. */

/** A fact about two worlds, named by variables. */
export type Pair = readonly [from: string, relation: "≤" | "R" | "=", to: string];

/**
 * For all worlds with the `given` pairs, there are worlds with the `needed` ones. The variable x is always given, and
 * one that occurs only in `needed` is the world that must exist.
 */
export interface Pattern {
  readonly given: readonly Pair[];
  readonly needed: readonly Pair[];
}

export interface FrameCondition extends Pattern {
  /** To follow "satisfies". */
  readonly noun: string;
  /** To follow "the frame is". */
  readonly adjective: string;
  /** Where the noun is an abbreviation. */
  readonly fullName?: string;
}

/** Reads a list such as "x R y, y ≤ z". */
export function pairsIn(text: string): Pair[] {
  return text ? text.split(", ").map((pair) => pair.split(" ") as unknown as Pair) : [];
}

function condition(given: string, needed: string, noun: string, adjective: string, fullName?: string): FrameCondition {
  return { given: pairsIn(given), needed: pairsIn(needed), noun, adjective, fullName };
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

const variables = new WeakMap<Pattern, { every: string[]; some: string[] }>();

/** A condition's variables in order of appearance: those that stand for any worlds, and those that must exist. */
export function variablesOf(pattern: Pattern): { every: string[]; some: string[] } {
  const known = variables.get(pattern);
  if (known) return known;
  const names = (pairs: readonly Pair[]): string[] => pairs.flatMap(([from, , to]) => [from, to]);
  const every = [...new Set(["x", ...names(pattern.given)])];
  const found = { every, some: [...new Set(names(pattern.needed))].filter((name) => !every.includes(name)) };
  variables.set(pattern, found);
  return found;
}
