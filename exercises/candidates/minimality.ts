/** A formula is minimal if every part of it plays a role: nothing simpler has the same verdicts. */
import type { Logic } from "../../prover/logics/logics.js";
import { ATOMS, operandsOf, type Polish, partAt, partsOf, polarities, replacedAt } from "./prefix-notation.js";

/** The logic of one world that sees itself, where □ and ◇ change nothing. Its theorems are the tempting fallacies. */
export const TRIVIAL = "trivial";
export type TestLogic = Logic | typeof TRIVIAL;

/** The verdicts that make a formula interesting. */
export interface Profile {
  readonly validIn: readonly TestLogic[];
  readonly invalidIn: readonly Logic[];
}

export type ValidityTest = (polish: Polish, logic: TestLogic) => boolean;

export function fits(polish: Polish, { validIn, invalidIn }: Profile, isValid: ValidityTest): boolean {
  return validIn.every((logic) => isValid(polish, logic)) && !invalidIn.some((logic) => isValid(polish, logic));
}

/** The formula with one part made as unhelpful as can be: ⊥ where it is to be proved, and ⊤ where it is assumed. */
export function withoutAPart(polish: Polish): Polish[] {
  // Small parts come first, since a formula is likeliest to do without one of those.
  return polarities(polish)
    .map((positive, start) => replacedAt(polish, start, positive ? "F" : "T"))
    .filter((other) => other !== polish)
    .sort((a, b) => b.length - a.length);
}

/**
 * Formulas that make the same point more simply, if they have the same verdicts: with a part done without, with a compound
 * part replaced everywhere by a new atom, or with a context taken off both sides of ⊃.
 */
function* simplifications(polish: Polish): Generator<Polish> {
  yield* withoutAPart(polish);
  const fresh = [...ATOMS].find((letter) => !polish.includes(letter));
  for (const part of new Set(partsOf(polish))) if (fresh && part.length > 1) yield polish.replaceAll(part, fresh);
  yield* peeled(polish);
}

/** Whether cutting a part down to one of its own makes a stronger claim with the same verdicts. */
function hasStrongerCut(polish: Polish, profile: Profile, isValid: ValidityTest): boolean {
  const positive = polarities(polish);
  return cuts(polish).some(({ start, inner, cut }) => {
    // Nearly every cut fails this at once, whereas showing that it is stronger takes a proof.
    if (!fits(cut, profile, isValid)) return false;
    // Anything implies a theorem, so where there is no countermodel only the part itself shows which claim is the stronger.
    const part = partAt(polish, start);
    const [strong, weak] =
      profile.invalidIn.length > 0 ? [cut, polish] : positive[start] ? [inner, part] : [part, inner];
    return [...profile.validIn, ...profile.invalidIn].every((logic) => isValid(`C${strong}${weak}`, logic));
  });
}

/** Each way of cutting a part down to one of its own parts. */
export function cuts(polish: Polish): { start: number; inner: Polish; cut: Polish }[] {
  const parts = partsOf(polish);
  return parts.flatMap((part, start) => {
    const [before, after] = [polish.slice(0, start), polish.slice(start + part.length)];
    return parts.slice(start + 1, start + part.length).map((inner) => ({ start, inner, cut: before + inner + after }));
  });
}

/** A ⊃ B, where the formula is □A ⊃ □B, ¬B ⊃ ¬A, (B ⊃ C) ⊃ A ⊃ C or the like. */
function* peeled(polish: Polish): Generator<Polish> {
  if (polish[0] !== "C") return;
  const [left, right] = operandsOf(polish);
  for (let start = 1; left[start - 1] === right[start - 1] && start < left.length; start++) {
    const [a, b] = [partAt(left, start), partAt(right, start)];
    if (replacedAt(left, start, b) === right) yield* [`C${a}${b}`, `C${b}${a}`];
  }
}

export function isMinimal(polish: Polish, profile: Profile, isValid: ValidityTest): boolean {
  if (!fits(polish, profile, isValid)) return false;
  for (const other of simplifications(polish)) if (fits(other, profile, isValid)) return false;
  return !hasStrongerCut(polish, profile, isValid);
}
