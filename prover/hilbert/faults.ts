/** Why a line is not what its justification says. */

import { includedIn, type Logic } from "../logics/logics.js";
import { abridge } from "../notation/print.js";
import { box, type Formula, substitute } from "../syntax/formula.js";
import { type Axiom, axiomNames, type Base, formsOf, HILBERT_LOGICS, hasAxiom, mismatch } from "./axioms.js";
import { lettersFor } from "./ipl.js";
import type { ProofLine } from "./read.js";

export const shown = (formula: Formula): string => abridge(formula, 80);
export const numbers = (lines: readonly ProofLine[]): string => lines.map(({ number }) => number).join(", ");

export const REASONING: Readonly<Record<Base, string>> = { IPL: "intuitionistic logic", CPL: "propositional logic" };

/** For a formula that is an instance of none of the axioms. */
export function axiomFault(formula: Formula, axioms: readonly Axiom[]): string {
  const misses = axioms.flatMap((axiom) =>
    formsOf(axiom).flatMap((form) => {
      const miss = mismatch(formula, form);
      return miss ? [{ axiom, ...miss }] : [];
    }),
  );
  // The form that comes nearest is the one that departs in the smallest part.
  const { axiom, wanted, found, earlier } = misses.reduce((a, b) => (b.wanted.size < a.wanted.size ? b : a));
  const schema = `${axiom.name} is ${shown(axiom.schema)}`;
  if (earlier) return `${schema}, and here ${shown(wanted)} would be both ${shown(earlier)} and ${shown(found)}.`;
  if (found === formula) return `${schema}, and this line does not have that form.`;
  return `${schema}, and this line has ${shown(found)} in the place of ${shown(wanted)}.`;
}

/** For an axiom of other logics. It names the weakest of those that contain this one, or else of all. */
export function lacking(axiom: Axiom, logic: Logic): string {
  const names = axiomNames(logic);
  if (names.includes(axiom.name)) return `${logic} has ${axiom.name} in another form, from which this one follows.`;
  const having = HILBERT_LOGICS.filter((other) => hasAxiom(other, axiom));
  const richer = having.filter((other) => includedIn(logic, other));
  const offered = richer.length > 0 ? richer : having;
  const weakest = offered.find((one) => !offered.some((other) => other !== one && includedIn(other, one)));
  return `${axiom.name} is not an axiom of ${logic}, which has ${names.join(", ")}. It is one of ${weakest}.`;
}

export function propositionalFault(
  formula: Formula,
  cited: readonly ProofLine[],
  base: Base,
  holdsClassically: boolean,
): string {
  if (cited.length > 0) {
    const from = `from line${cited.length > 1 ? "s" : ""} ${numbers(cited)}`;
    return holdsClassically
      ? `It follows ${from} classically, but not intuitionistically.`
      : `It does not follow ${from} by ${REASONING[base]}, which cannot look inside □ or ◇.`;
  }
  const lack = base === "CPL" ? "not a tautology" : "not an intuitionistic theorem";
  const fault = holdsClassically ? `a classical tautology, but ${lack}` : lack;
  const letters = lettersFor([formula]);
  if (letters.size === 0 || letters.size > 4) return `It is ${fault}.`;
  const key = [...letters].map(([part, letter]) => `${shown(letter)} for ${shown(part)}`).join(", ");
  return `With ${key}, it reads ${shown(substitute(formula, letters))}, which is ${fault}.`;
}

export function mpFault(formula: Formula, cited: readonly ProofLine[]): string {
  if (cited.length !== 2) return "MP needs two earlier lines, A and A ⊃ B, where B is this line.";
  const orders = [cited, cited.toReversed()];
  for (const [{ formula: major }, minor] of orders) {
    if (major.kind === "imp" && major.left === minor.formula) {
      return `MP on lines ${numbers(cited)} gives ${shown(major.right)}, not this line.`;
    }
  }
  for (const [{ formula: major, number }, minor] of orders) {
    if (major.kind !== "imp") continue;
    if (major.right === formula) {
      return `MP with line ${number} needs ${shown(major.left)}, but line ${minor.number} is ${shown(minor.formula)}.`;
    }
    if (major.right === minor.formula) {
      return `MP goes from A and A ⊃ B to B, never back from B to A, and line ${minor.number} is the B of line ${number}.`;
    }
  }
  return `MP needs A and A ⊃ B, and neither of lines ${numbers(cited)} is an implication from the other.`;
}

export function necFault(cited: readonly ProofLine[]): string {
  if (cited.length !== 1) return "NEC needs one earlier line A, where this line is □A.";
  const [{ number, formula }] = cited;
  return `NEC puts one □ before the whole of line ${number}, which gives ${shown(box(formula))}.`;
}
