/** Finds one term in another, under any names for its atoms and any order of its members. */
import type { Budget } from "../../../prover/base/budget.js";
import { GAP } from "../formulas.js";
import { innerTerms, type Term } from "./terms.js";

export interface MatchOptions {
  /** The target may have more assumptions and more disjuncts at its top. */
  readonly padded?: boolean;
  /** An atom may stand for any formula. Otherwise it stands for a stand-in, and no two share an atom. */
  readonly instance?: boolean;
  /** Terms that an atom may stand for even where they have run together with their surroundings, as a ∧ b in ¬(a ∧ b). */
  readonly compounds?: readonly Term[];
}

/** Tries to match the rest of the pattern, so that a choice made earlier can be taken back. */
type Rest = () => boolean;

/** The gap in a pattern matches anything. The recursion is no deeper than the pattern is long. */
export function matches(
  pattern: Term,
  target: Term,
  budget: Budget,
  { padded = false, instance, compounds = [] }: MatchOptions,
): boolean {
  const meanings = new Map<Term, Term>();

  function one(wanted: Term, found: Term, loose: boolean, rest: Rest): boolean {
    budget.spend();
    if (isGap(wanted)) return rest();
    if (wanted.kind === "atom" && bind(wanted, found, rest)) return true;
    if (loose && found.kind === "or" && wanted.kind !== "or") {
      return found.members.some((member) => one(wanted, member, false, rest));
    }
    if (wanted.kind === "atom" || wanted.kind !== found.kind) return false;
    // A formula in the gap can bring members of its own: A ⊃ ? filled with B ⊃ C has the members A and B.
    const open = loose || innerTerms(wanted).some(isGap);
    // An atom fits anything, so the other members go first.
    const members = wanted.members.filter((member) => !isGap(member));
    const ordered = members.toSorted((a, b) => Number(a.kind === "atom") - Number(b.kind === "atom"));
    if (ordered.length > found.members.length) return false;
    const among = (left: readonly Term[]): boolean =>
      each(ordered, left, wanted.kind === "or" ? "or" : "and", open, rest);
    const { body } = wanted;
    if (!body || !found.body) return among(found.members);
    if (one(body, found.body, loose && wanted.kind === "imp", () => among(found.members))) return true;
    return wanted.kind === "imp" && absorbs(body, "imp", found.members, among, found.body);
  }

  function each(wanted: readonly Term[], found: readonly Term[], kind: Joint, open: boolean, rest: Rest): boolean {
    const [first, ...others] = wanted;
    if (!first) return (open || found.length === 0) && rest();
    const among = (left: readonly Term[]): boolean => each(others, left, kind, open, rest);
    return (
      found.some((member, index) => one(first, member, false, () => among(found.toSpliced(index, 1)))) ||
      absorbs(first, kind, found, among)
    );
  }

  /** Whether an atom can stand for a compound with some of these members, and this body. */
  function absorbs(
    letter: Term,
    kind: Joint,
    found: readonly Term[],
    among: (left: readonly Term[]) => boolean,
    body?: Term,
  ): boolean {
    if (letter.kind !== "atom" || isGap(letter)) return false;
    const known = meanings.get(letter);
    budget.spend(known ? 1 : compounds.length >> 4);
    return (known && compounds.length > 0 ? [known] : compounds).some(
      (compound) =>
        compound.kind === kind &&
        compound.body === body &&
        compound.members.every((member) => found.includes(member)) &&
        bind(letter, compound, () => among(found.filter((member) => !compound.members.includes(member)))),
    );
  }

  function bind(letter: Term, found: Term, rest: Rest): boolean {
    if (meanings.has(letter)) return meanings.get(letter) === found && rest();
    if (!instance && !areStandIns([...meanings.values(), found])) return false;
    meanings.set(letter, found);
    const matched = rest();
    meanings.delete(letter);
    return matched;
  }

  return one(pattern, target, padded, () => true);
}

type Joint = "and" | "or" | "imp";

function isGap({ name }: Term): boolean {
  return name === GAP.name;
}

const MOST_IN_STAND_INS = 24;

/** Atoms, or ∧, ∨ and ⊃ of atoms that occur once each. Such a formula can be made to say whatever an atom says. */
function areStandIns(terms: readonly Term[]): boolean {
  const all = [...terms];
  for (const term of all) {
    if (!["atom", "and", "or", "imp"].includes(term.kind) || all.length > MOST_IN_STAND_INS) return false;
    all.push(...innerTerms(term));
  }
  return new Set(all).size === all.length;
}
