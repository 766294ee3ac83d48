/** Trusted: which frame conditions follow from which. */
import { Budget } from "../base/budget.js";
import { Trail } from "../base/trail.js";
import { type Condition, conditionOf, type Pair, type Pattern, patternOf, variablesOf } from "./conditions.js";

/** ≤ is transitive, and equal worlds have the same pairs. */
const ALWAYS: readonly Pattern[] = [
  "x <= y, y <= z => x <= z",
  "x = y => y = x, x <= y",
  "x = y, y = z => x = z",
  "x = y, y R z => x R z",
  "x R y, y = z => x R z",
].map(patternOf);

export interface Effort {
  /** How often the conditions may add the worlds that they demand. */
  readonly rounds: number;
  /** How many times a variable may be tried at a world. */
  readonly work: number;
}

/** A few milliseconds at most. It shows all that holds among the conditions of the listed logics. */
const QUICK: Effort = { rounds: 1, work: 30_000 };
const MOST_WORLDS = 64;
const MOST_SPLITS_DEEP = 200;
const RELATIONS = { "≤": 0, R: 1, "=": 2 };

/** The world at which each variable stands. */
type Places = Readonly<Record<string, number>>;

interface Demand {
  readonly rule: Pattern;
  readonly at: Places;
}

/**
 * Whether every frame that meets `assumed` meets `wanted`. It starts from the given pairs of `wanted` and adds what the
 * assumed conditions demand, case by case, until a case of `wanted` holds. True is always right; false means that this
 * did not show it.
 */
export function entails(assumed: readonly Condition[], wanted: Condition, { rounds, work }: Effort = QUICK): boolean {
  const budget = new Budget({ work });
  const rules = [...ALWAYS, ...assumed.map(conditionOf)];
  const addsWorlds = (rule: Pattern): boolean => variablesOf(rule).some.length > 0;
  const closing = rules.filter((rule) => !addsWorlds(rule) && rule.cases.length === 1);
  const splitting = rules.filter((rule) => !addsWorlds(rule) && rule.cases.length !== 1);
  const known = new Trail<number>();
  let size = 0;

  /** (x + y)² + x is different for different x and y, however many worlds there are. */
  const keyOf = ([from, relation, to]: Pair, at: Places): number =>
    ((at[from] + at[to]) ** 2 + at[from]) * 3 + RELATIONS[relation];

  function add(pairs: readonly Pair[], fresh: readonly string[], old: Places): Places {
    const at = { ...old };
    for (const name of fresh) {
      at[name] = size++;
      for (const relation of ["≤", "="] as const) known.add(keyOf([name, relation, name], at), true);
    }
    for (const pair of pairs) known.add(keyOf(pair, at), true);
    return at;
  }

  /** Every way to place the named variables too, so that the pairs are known. */
  function matches(pairs: readonly Pair[], names: readonly string[], old: Places): Places[] {
    const found: Places[] = [];
    const at: Record<string, number> = { ...old };
    const place = (index: number): void => {
      budget.spend();
      const isPlaced = (name: string): boolean => names.indexOf(name) < index;
      if (pairs.some((pair) => isPlaced(pair[0]) && isPlaced(pair[2]) && !known.has(keyOf(pair, at)))) return;
      if (index === names.length) return void found.push({ ...at });
      for (at[names[index]] = 0; at[names[index]] < size; at[names[index]]++) place(index + 1);
    };
    place(0);
    return found;
  }

  function isMet({ rule, at }: Demand): boolean {
    const occurs = (name: string, pairs: readonly Pair[]): boolean => pairs.some((pair) => pair.includes(name));
    const someIn = (pairs: readonly Pair[]): string[] => variablesOf(rule).some.filter((name) => occurs(name, pairs));
    return rule.cases.some((pairs) => matches(pairs, someIn(pairs), at).length > 0);
  }

  const demandsOf = (rule: Pattern): Demand[] =>
    matches(rule.given, variablesOf(rule).every, {})
      .map((at) => ({ rule, at }))
      .filter((demand) => !isMet(demand));

  const goal = conditionOf(wanted);
  const start = add(goal.given, variablesOf(goal).every, {});

  /** Whether the goal is met in every case, once the waiting demands and those of further rounds have been. */
  function follows(waiting: readonly Demand[], roundsLeft: number, depth: number): boolean {
    for (let before = -1; before < known.size; ) {
      before = known.size;
      for (const rule of closing) for (const { at } of demandsOf(rule)) add(rule.cases[0], [], at);
    }
    if (isMet({ rule: goal, at: start })) return true;
    const [split] = splitting.flatMap(demandsOf);
    const rest = waiting.filter((demand) => !isMet(demand));
    const next = split ?? rest.shift();
    if (!next) return roundsLeft > 0 && follows(rules.filter(addsWorlds).flatMap(demandsOf), roundsLeft - 1, depth);
    const { some } = variablesOf(next.rule);
    if (size + some.length > MOST_WORLDS || depth > MOST_SPLITS_DEEP) return false;
    const [pairCount, worldCount] = [known.size, size];
    return next.rule.cases.every((pairs) => {
      known.undo(pairCount);
      size = worldCount;
      add(pairs, some, next.at);
      return follows(rest, roundsLeft, depth + 1);
    });
  }

  return budget.attempt(() => follows([], rounds, 0)) === true;
}
