/** Finds one term in another, under any names for its atoms and any order of its members. */
import type { Budget } from "../../prover/budget.js";
import { GAP } from "../formulas.js";
import type { Term } from "./terms.js";

export interface MatchOptions {
  /** The target may have more assumptions and more disjuncts at its top. */
  readonly padded?: boolean;
  /** An atom of the pattern may stand for any formula, not only for an atom of its own. */
  readonly instance?: boolean;
}

/** Called to match the rest of the pattern, so that a choice made earlier can be taken back. */
type Rest = () => boolean;

/** The gap in a pattern matches anything. The recursion is no deeper than the pattern is long. */
export function matches(
  pattern: Term,
  target: Term,
  budget: Budget,
  { padded = false, instance }: MatchOptions,
): boolean {
  const meanings = new Map<Term, Term>();

  function one(wanted: Term, found: Term, loose: boolean, rest: Rest): boolean {
    budget.spend();
    if (isGap(wanted)) return rest();
    if (loose && found.kind === "or" && wanted.kind !== "or") {
      return found.members.some((member) => one(wanted, member, false, rest));
    }
    if (wanted.kind === "atom") return bind(wanted, found, rest);
    if (wanted.kind !== found.kind) return false;
    // A formula in the gap can bring members of its own: A ⊃ ? filled with B ⊃ C has the members A and B.
    const open = loose || wanted.members.some(isGap) || (wanted.body !== undefined && isGap(wanted.body));
    if (!open && wanted.members.length !== found.members.length) return false;
    const members = (): boolean =>
      each(
        wanted.members.filter((member) => !isGap(member)),
        found.members,
        rest,
      );
    return wanted.body && found.body
      ? one(wanted.body, found.body, loose && wanted.kind === "imp", members)
      : members();
  }

  function each([wanted, ...others]: readonly Term[], found: readonly Term[], rest: Rest): boolean {
    if (!wanted) return rest();
    return found.some((member, index) =>
      one(wanted, member, false, () => each(others, found.toSpliced(index, 1), rest)),
    );
  }

  function bind(letter: Term, found: Term, rest: Rest): boolean {
    if (meanings.has(letter)) return meanings.get(letter) === found && rest();
    if (!instance && (found.kind !== "atom" || [...meanings.values()].includes(found))) return false;
    meanings.set(letter, found);
    const matched = rest();
    meanings.delete(letter);
    return matched;
  }

  return one(pattern, target, padded, () => true);
}

function isGap({ name }: Term): boolean {
  return name === GAP.name;
}
