/** Making candidates for the lines of a proof, and keeping those that are needed. */
import { atom, atomsOf, type Formula, substitute } from "../../../../prover/syntax/formula.js";

/** Few of the items that `suffice`, as all of them must. Those that come first in `order` are the first to go. */
export function fewestOf<T>(items: readonly T[], suffice: (kept: readonly T[]) => boolean, order = items): T[] {
  let kept = [...items];
  // Most are not needed, so they are dropped by halves.
  function drop(some: readonly T[]): void {
    const others = kept.filter((other) => !some.includes(other));
    if (suffice(others)) kept = others;
    else if (some.length > 1)
      for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)]) drop(half);
  }
  drop(order);
  return kept;
}

/** More ways to fill a schema's letters than this are not tried. */
const MOST_WAYS = 5000;

/** With one of the `parts` for each letter, in every way. */
export function instancesOf(schema: Formula, parts: readonly Formula[]): Formula[] {
  if (parts.length ** atomsOf([schema]).length > MOST_WAYS) return [];
  const ways = atomsOf([schema]).reduce(
    (some, letter) => some.flatMap((each) => parts.map((part) => new Map([...each, [atom(letter), part]]))),
    [new Map<Formula, Formula>()],
  );
  return ways.map((meanings) => substitute(schema, meanings));
}
