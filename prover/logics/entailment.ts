/** Trusted: which frame conditions follow from which. */
import { type Condition, FRAME_CONDITIONS, type Pair, type Pattern, pairsIn, variablesOf } from "./conditions.js";

/** ≤ is transitive, and equal worlds have the same pairs. */
const ALWAYS: readonly Pattern[] = [
  ["x ≤ y, y ≤ z", "x ≤ z"],
  ["x = y", "y = x, x ≤ y"],
  ["x = y, y R z", "x R z"],
  ["x R y, y = z", "x R z"],
].map(([given, needed]) => ({ given: pairsIn(given), needed: pairsIn(needed) }));

/**
 * Whether every frame that meets `assumed` meets `wanted`. It starts from the given pairs of `wanted`, and adds what
 * the assumed conditions demand, with one round of new worlds from each. True is always right; false means that this
 * did not show it.
 */
export function entails(assumed: readonly Condition[], wanted: Condition): boolean {
  /** For each relation and world, the worlds that it leads to. */
  const known: Record<Pair[1], Set<number>[]> = { "≤": [], R: [], "=": [] };
  let pairCount = 0;

  function add(pairs: readonly Pair[], fresh: readonly string[], at: Map<string, number>): Map<string, number> {
    for (const name of fresh) {
      const world = known.R.push(new Set()) - 1;
      known["≤"].push(new Set([world]));
      known["="].push(new Set([world]));
      at.set(name, world);
    }
    for (const [from, relation, to] of pairs) {
      const targets = known[relation][at.get(from) as number];
      if (!targets.has(at.get(to) as number)) pairCount++;
      targets.add(at.get(to) as number);
    }
    return at;
  }

  /** Every way to place the named variables too, so that the pairs are known. */
  function matches(pairs: readonly Pair[], names: readonly string[], at: Map<string, number>): Map<string, number>[] {
    const found: Map<string, number>[] = [];
    const fails = (pair: Pair): boolean => {
      const from = at.get(pair[0]);
      const to = at.get(pair[2]);
      return from !== undefined && to !== undefined && !known[pair[1]][from].has(to);
    };
    const place = (index: number): void => {
      if (pairs.some(fails)) return;
      if (index === names.length) return void found.push(new Map(at));
      for (let world = 0; world < known.R.length; world++) {
        at.set(names[index], world);
        place(index + 1);
      }
      at.delete(names[index]);
    };
    place(0);
    return found;
  }

  function apply(rule: Pattern): void {
    const { every, some } = variablesOf(rule);
    for (const at of matches(rule.given, every, new Map())) {
      if (some.length === 0 || matches(rule.needed, some, at).length === 0) add(rule.needed, some, at);
    }
  }

  const rules = [...ALWAYS, ...assumed.map((name) => FRAME_CONDITIONS[name])];
  const isClosing = (rule: Pattern): boolean => variablesOf(rule).some.length === 0;
  function close(): void {
    for (let before = -1; before < pairCount; ) {
      before = pairCount;
      rules.filter(isClosing).forEach(apply);
    }
  }

  const goal = FRAME_CONDITIONS[wanted];
  const { every, some } = variablesOf(goal);
  const start = add(goal.given, every, new Map());
  close();
  const before = pairCount;
  for (const rule of rules) if (!isClosing(rule)) apply(rule);
  if (pairCount > before) close();
  return matches(goal.needed, some, start).length > 0;
}
