/** A formula is tight if every part of it plays a role: nothing simpler has the same verdicts. */
import type { Logic } from "../../prover/logics.js";
import { ATOMS, operandsOf, type Polish, partAt, partsOf, polarities, replacedAt } from "./polish.js";

/** The verdicts that make a formula interesting. */
export interface Profile {
  readonly validIn: readonly Logic[];
  readonly invalidIn: readonly Logic[];
}

export type Oracle = (polish: Polish, logic: Logic) => boolean;

export function fits(polish: Polish, { validIn, invalidIn }: Profile, isValid: Oracle): boolean {
  return validIn.every((logic) => isValid(polish, logic)) && !invalidIn.some((logic) => isValid(polish, logic));
}

/** The formula with one part made as unhelpful as can be: ⊥ where it is to be proved, and ⊤ where it is assumed. */
export function withoutAPart(polish: Polish): Polish[] {
  return polarities(polish)
    .map((positive, start) => replacedAt(polish, start, positive ? "F" : "T"))
    .filter((other) => other !== polish);
}

/**
 * Formulas that make the same point more simply, if they have the same verdicts: with a compound part replaced everywhere
 * by a new atom, with a context taken off both sides of ⊃, or with a stronger claim made by cutting a part
 * down to one of its own, or by doing without it.
 */
function* simplifications(polish: Polish, { invalidIn }: Profile, isValid: Oracle): Generator<Polish> {
  const parts = partsOf(polish);
  const fresh = [...ATOMS].find((letter) => !polish.includes(letter));
  for (const part of new Set(parts)) if (fresh && part.length > 1) yield polish.replaceAll(part, fresh);
  yield* peeled(polish);
  yield* withoutAPart(polish);
  const positive = polarities(polish);
  for (const { start, inner, cut } of cuts(polish)) {
    // Anything implies a theorem of FIK, so there only the part itself shows which claim is the stronger.
    const [strong, weak] =
      invalidIn.length > 0 ? [cut, polish] : positive[start] ? [inner, parts[start]] : [parts[start], inner];
    if (isValid(`C${strong}${weak}`, "FIK")) yield cut;
  }
}

/** Each way of cutting a part down to one of its own parts. */
export function cuts(polish: Polish): { start: number; inner: Polish; cut: Polish }[] {
  const parts = partsOf(polish);
  return parts.flatMap((part, start) =>
    parts
      .slice(start + 1, start + part.length)
      .map((inner) => ({ start, inner, cut: replacedAt(polish, start, inner) })),
  );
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

export function isTight(polish: Polish, profile: Profile, isValid: Oracle): boolean {
  if (!fits(polish, profile, isValid)) return false;
  for (const other of simplifications(polish, profile, isValid)) if (fits(other, profile, isValid)) return false;
  return true;
}
