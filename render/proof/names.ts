/** Names for a proof's worlds. Worlds that ≤ joins share a letter, with more primes higher up. */
import type { Link } from "../../prover/syntax/labelled.js";

const LETTERS = "wvutsxyzmnkjhgfedcb";
const PRIMES = ["", "′", "″", "‴"];

export function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

/** For each world, the one list of all the worlds to which the pairs join it. */
export function groupsOf(worlds: readonly number[], links: readonly Link[]): Map<number, number[]> {
  const groups = new Map(worlds.map((world) => [world, [world]]));
  for (const { from, to } of links) {
    const [one, other] = [groups.get(from), groups.get(to)];
    if (!one || !other || one === other) continue;
    one.push(...other);
    for (const world of other) groups.set(world, one);
  }
  return groups;
}

/** Letters are handed out as they are first asked for. No name looks like one of the `atoms`. */
export function worldNamer(
  worlds: readonly number[],
  links: readonly Link[],
  atoms: readonly string[],
): (world: number) => string {
  const order = links.filter(({ relation }) => relation === "≤");
  const families = groupsOf(worlds, order);
  const taken = new Set(atoms.map((atom) => atom.replace(/[\d_']+$/, "")));
  const free = [...LETTERS].filter((letter) => !taken.has(letter));
  const letters = free.length > 0 ? free : ["ω"];
  if (new Set(families.values()).size > letters.length) return (world) => letters[0] + subscript(worlds.indexOf(world));

  const names = new Map<number, string>();
  function name(family: readonly number[]): void {
    const letter = letters.shift();
    const rising: number[] = [];
    const seen = new Set<number>();
    const place = (world: number): void => {
      if (seen.has(world)) return;
      seen.add(world);
      for (const { from, to } of order) if (to === world && families.has(from)) place(from);
      rising.push(world);
    };
    family.toSorted((a, b) => a - b).forEach(place);
    for (const [height, world] of rising.entries()) {
      const mark = family.length <= PRIMES.length ? PRIMES[height] : height === 0 ? "" : subscript(height);
      names.set(world, letter + mark);
    }
  }
  return (world) => {
    const family = families.get(world);
    if (family && !names.has(world)) name(family);
    return names.get(world) ?? "";
  };
}
