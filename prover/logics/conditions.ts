/** Trusted: frame conditions, named or written out. The checkers, the searches, the pictures and the prose all read this. */
import { deeplyFrozen } from "../base/frozen.js";
import { memoised } from "../base/memo.js";

/** A fact about two worlds, named by variables. */
export type Pair = readonly [from: string, relation: "≤" | "R" | "=", to: string];

/**
 * For all worlds with the `given` pairs, there are worlds with all the pairs of one of the `cases`. So without a case,
 * no worlds may have the given pairs. The first variable is x, and it stands for any world even if nothing is given.
 * Any other variable that occurs only in the cases is a world that must exist.
 */
export interface Pattern {
  readonly given: readonly Pair[];
  readonly cases: readonly (readonly Pair[])[];
}

export interface FrameCondition extends Pattern {
  /** To follow "satisfies". */
  readonly noun: string;
  /** To follow "the frame is". */
  readonly adjective: string;
  /** Where the noun is an abbreviation. */
  readonly fullName?: string;
}

/** Such as x = x. Among the given pairs, it only says that its variable stands for any world. */
export function isTrivial([from, relation, to]: Pair): boolean {
  return from === to && relation !== "R";
}

/** Reads a condition such as "x R y, x R z => y R z or y = z", which must be spaced just so. */
export function patternOf(text: string): Pattern {
  const pairs = (list: string): Pair[] =>
    list ? list.split(", ").map((pair) => pair.replace("<=", "≤").split(" ") as unknown as Pair) : [];
  const [given, cases] = text.split(/ ?=> /);
  return { given: pairs(given), cases: cases === "false" ? [] : cases.split(" or ").map(pairs) };
}

function declared(text: string, noun: string, adjective: string, fullName?: string): FrameCondition {
  return deeplyFrozen({ ...patternOf(text), noun, adjective, fullName });
}

const BASIC = {
  FC: declared("x <= x′, x R y => x′ R y′, y <= y′", "FC", "forward confluent", "forward confluence"),
  DC: declared("x <= x′, x′ R y′ => x R y, y <= y′", "DC", "downward confluent", "downward confluence"),
  BC: declared("x R y, y <= y′ => x <= x′, x′ R y′", "BC", "backward confluent", "backward confluence"),
  serial: declared("=> x R y", "seriality", "serial"),
  reflexive: declared("=> x R x", "reflexivity", "reflexive"),
  symmetric: declared("x R y => y R x", "symmetry", "symmetric"),
  transitive: declared("x R y, y R z => x R z", "transitivity", "transitive"),
  euclidean: declared("x R y, x R z => y R z", "the Euclidean condition", "Euclidean"),
  discrete: declared("x <= x′ => x′ = x", "discreteness", "discrete"),
};

const NAMED = {
  ...BASIC,
  convergent: declared("x R y, x R z => y R u, z R u", "convergence", "convergent"),
  connected: declared("x R y, x R z => y R z or z R y or y = z", "connectedness", "connected"),
  dense: declared("x R y => x R z, z R y", "density", "dense"),
  functional: declared("x R y, x R z => y = z", "functionality", "functional"),
  directed: declared("x <= y, x <= z => y <= u, z <= u", "directedness", "directed"),
  linear: declared("x <= y, x <= z => y <= z or z <= y", "linearity", "linear"),
};

/** A name, or a condition written out in brackets, such as "(x R y => y R y)". */
export type Condition = keyof typeof NAMED | `(${string})`;

/** The nine basic conditions, of which the listed logics are made. */
export const CONDITIONS: readonly Condition[] = deeplyFrozen(Object.keys(BASIC) as Condition[]);
export const NAMED_CONDITIONS: readonly Condition[] = deeplyFrozen(Object.keys(NAMED) as Condition[]);

export function isBasic(name: Condition): boolean {
  return Object.hasOwn(BASIC, name);
}

/** The variables of a condition that is written out. There are no others, which limits their number. */
export const VARIABLES = "xyzuvw";
export const MOST_CASES = 6;
/** In the given part, and in each case. */
export const MOST_PAIRS = 6;

const PAIR = `[${VARIABLES}] (?:R|<=|=) [${VARIABLES}]`;
const PAIRS = `${PAIR}(?:, ${PAIR}){0,${MOST_PAIRS - 1}}`;
const WRITTEN = new RegExp(
  `^\\((?=x|=> x)(?:${PAIRS} )?=> (?:false|${PAIRS}(?: or ${PAIRS}){0,${MOST_CASES - 1}})\\)$`,
);

export function isCondition(name: unknown): name is Condition {
  return typeof name === "string" && (Object.hasOwn(NAMED, name) || WRITTEN.test(name));
}

/** Throws a RangeError if there is no such condition. */
export const conditionOf = memoised((name: Condition): FrameCondition => {
  if (!isCondition(name)) throw new RangeError("there is no such frame condition");
  if (Object.hasOwn(NAMED, name)) return NAMED[name as keyof typeof NAMED];
  const text = name.slice(1, -1);
  const shown = `(${text.replaceAll("<=", "≤").replace("=>", "⇒")})`;
  return declared(text, `the condition ${shown}`, `subject to ${shown}`);
});

export function speaksOf(name: Condition, relation: Pair[1]): boolean {
  const { given, cases } = conditionOf(name);
  return [...given, ...cases.flat()].some((pair) => pair[1] === relation);
}

/**
 * For these, the listed pairs of ≤ are enough to look at: squares that can be completed over single steps can be
 * stacked, and equalities chained. Any other condition is tried on all of ≤.
 */
export const STEPWISE: readonly Condition[] = deeplyFrozen(["FC", "DC", "BC", "discrete"]);

interface Variables {
  /** Those that stand for any worlds. */
  readonly every: readonly string[];
  /** Those that stand for worlds that must exist. */
  readonly some: readonly string[];
}

const variables = new WeakMap<Pattern, Variables>();

/** A condition's variables, in order of appearance. */
export function variablesOf(pattern: Pattern): Variables {
  const known = variables.get(pattern);
  if (known) return known;
  const names = (pairs: readonly Pair[]): string[] => pairs.flatMap(([from, , to]) => [from, to]);
  const every = [...new Set(["x", ...names(pattern.given)])];
  const some = [...new Set(names(pattern.cases.flat()))].filter((name) => !every.includes(name));
  const found = deeplyFrozen({ every, some });
  variables.set(pattern, found);
  return found;
}
