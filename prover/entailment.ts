/** Which frame conditions follow from which. */
import { type Condition, FRAME_CONDITIONS, type Pair, variablesOf } from "./conditions.js";

type Places = Readonly<Record<string, number>>;

/** Every consequence among the declared conditions shows within this many rounds of new worlds. */
const ROUNDS = 2;

/**
 * Whether every frame that meets `assumed` meets `wanted`. It starts from the given pairs of `wanted`, and adds what
 * the assumed conditions demand. True is always right; false means that a few rounds did not show it.
 */
export function entails(assumed: readonly Condition[], wanted: Condition): boolean {
  const goal = FRAME_CONDITIONS[wanted];
  const { every, some } = variablesOf(goal);
  const facts = new Set<string>();
  let size = 0;
  const fact = ([from, relation, to]: Pair, at: Places): string => `${at[from]} ${relation} ${at[to]}`;

  function withNew(names: readonly string[], at: Places): Places {
    const places = { ...at };
    for (const name of names) {
      places[name] = size++;
      for (const relation of ["≤", "="] as const) facts.add(fact([name, relation, name], places));
    }
    return places;
  }

  function matches(pairs: readonly Pair[], [name, ...rest]: readonly string[], at: Places = {}): Places[] {
    if (pairs.some((pair) => pair[0] in at && pair[2] in at && !facts.has(fact(pair, at)))) return [];
    if (name === undefined) return [at];
    return Array.from({ length: size }, (_, world) => matches(pairs, rest, { ...at, [name]: world })).flat();
  }

  function apply(rule: Rule): void {
    for (const at of matches(rule.given, rule.every)) {
      if (matches(rule.needed, rule.some, at).length > 0) continue;
      const places = withNew(rule.some, at);
      for (const pair of rule.needed) facts.add(fact(pair, places));
    }
  }

  const start = withNew(every, {});
  for (const pair of goal.given) facts.add(fact(pair, start));
  const rules = assumed.map((name) => ({ ...FRAME_CONDITIONS[name], ...variablesOf(FRAME_CONDITIONS[name]) }));
  const closing = [...ALWAYS, ...rules.filter((rule) => rule.some.length === 0)];
  for (let round = 0; ; round++) {
    for (let known = -1; known < facts.size; ) {
      known = facts.size;
      closing.forEach(apply);
    }
    if (matches(goal.needed, some, start).length > 0) return true;
    if (round === ROUNDS) return false;
    for (const rule of rules) if (rule.some.length > 0) apply(rule);
  }
}

interface Rule extends ReturnType<typeof variablesOf> {
  readonly given: readonly Pair[];
  readonly needed: readonly Pair[];
}

function chain(first: Pair[1], second: Pair[1], result: Pair[1]): Rule {
  const given: Pair[] = [
    ["x", first, "y"],
    ["y", second, "z"],
  ];
  return { given, needed: [["x", result, "z"]], every: ["x", "y", "z"], some: [] };
}

/** ≤ is transitive, and equal worlds have the same pairs. */
const ALWAYS: readonly Rule[] = [
  chain("≤", "≤", "≤"),
  chain("=", "≤", "≤"),
  chain("=", "R", "R"),
  chain("R", "=", "R"),
  { given: [["x", "=", "y"]], needed: [["y", "=", "x"]], every: ["x", "y"], some: [] },
];
