/** Names for a proof's worlds. Worlds that ≤ joins share a letter, with more primes higher up. */
import type { Link } from "../../prover/labelled.js";

const LETTERS = "wvutsxyzmnkjhgfedcb";
const PRIMES = ["", "′", "″", "‴"];

export function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

/** Letters are handed out as they are first asked for. No name looks like one of the `atoms`. */
export function worldNamer(worlds: readonly number[], links: readonly Link[], atoms: readonly string[]): (world: number) => string {
  const below = new Map(worlds.map((world) => [world, [] as number[]]));
  const families = new Map(worlds.map((world) => [world, [world]]));
  for (const { from, relation, to } of links) {
    const [lower, upper] = [families.get(from), families.get(to)];
    if (relation !== "≤" || !lower || !upper) continue;
    below.get(to)?.push(from);
    if (lower === upper) continue;
    lower.push(...upper);
    for (const world of upper) families.set(world, lower);
  }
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
      below.get(world)?.forEach(place);
      rising.push(world);
    };
    family.toSorted((a, b) => a - b).forEach(place);
    for (const [height, world] of rising.entries()) {
      const mark = family.length <= PRIMES.length ? PRIMES[height] : height === 0 ? "" : subscript(height);
      names.set(world, letter + mark);
    }
  }
  return (world) => {
    if (!names.has(world)) name(families.get(world) ?? []);
    return names.get(world) ?? "";
  };
}
