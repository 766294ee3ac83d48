import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../../prover/base/errors.js";
import type { Model } from "../../../prover/syntax/model.js";

/** FUZZ_SEED and FUZZ_SCALE make a longer run with other input. */
export const runs = (count: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: count * Number(process.env.FUZZ_SCALE ?? 1),
});

export function refusal(attempt: () => unknown) {
  try {
    attempt();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}

/** The result, or undefined after checking that the refusal is fit to show. */
export function unlessRefused<T>(attempt: () => T) {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object|NaN|\p{Cc}|\p{Cs}/u);
    expect(error.message.length).toBeLessThan(500);
    if (error.excerpt !== undefined) expect(error.excerpt).toMatch(/^[^\n]*\n {0,36}\^$/);
    return undefined;
  }
}

/** Good texts with a few of `pieces` or any characters put in, and a few characters taken out. */
export function damaged(good: fc.Arbitrary<string>, pieces: string[]) {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom("", " ", "\n", ...pieces), weight: 12 },
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { maxLength: 4 });
  const edited = fc.tuple(good, edits).map(([text, changes]) =>
    changes.reduce((now, [place, cut, added]) => {
      const at = place % (now.length + 1);
      return now.slice(0, at) + added + now.slice(at + cut);
    }, text),
  );
  return fc.oneof(
    edited,
    fc.array(piece, { maxLength: 8 }).map((all) => all.join("")),
  );
}

/** A model by its names, whatever their order. */
export function factsOf({ worlds, leq, r, valuation, fallible = [] }: Model) {
  return [
    ...worlds,
    ...leq.map(([from, to]) => `${worlds[from]} ≤ ${worlds[to]}`),
    ...r.map(([from, to]) => `${worlds[from]} R ${worlds[to]}`),
    ...[...valuation, ["⊥", fallible] as const].flatMap(([atom, holders]) =>
      holders.map((at) => `${worlds[at]} ⊩ ${atom}`),
    ),
  ].sort();
}
