/** What can be said of one world, and how the rules of the calculi break it down. */

import { guarantees, type Logic } from "../logics/logics.js";
import type { Derivation, Rule } from "../syntax/derivation.js";
import type { Binary, Formula } from "../syntax/formula.js";
import { type Sequent, type Side, sequent } from "../syntax/sequent.js";

/** That a world forces a formula (left), or that it does not (right). A sequent says that its claims cannot all hold. */
export interface Claim {
  readonly formula: Formula;
  readonly side: Side;
}

/** A claim implies all of its parts, or one of them, by a rule that stays in the same world. */
export interface Breakdown {
  readonly kind: "all" | "one";
  readonly rule: Rule;
  readonly parts: readonly Claim[];
}

export const forced = (formula: Formula): Claim => ({ formula, side: "left" });
export const refuted = (formula: Formula): Claim => ({ formula, side: "right" });
export const opposite = ({ formula, side }: Claim): Claim => (side === "left" ? refuted(formula) : forced(formula));

export function breakdownOf({ formula, side }: Claim, logic: Logic): Breakdown | undefined {
  const all = (rule: Rule, ...parts: Claim[]): Breakdown => ({ kind: "all", rule, parts });
  const one = (rule: Rule, ...parts: Claim[]): Breakdown => ({ kind: "one", rule, parts });
  const left = side === "left";
  switch (formula.kind) {
    case "atom":
      return undefined;
    case "bot":
      return left ? one("botL") : undefined;
    case "top":
      return left ? undefined : one("topR");
    case "and":
      if (left) return all("andL", forced(formula.left), forced(formula.right));
      return one("andR", refuted(formula.left), refuted(formula.right));
    case "or":
      if (left) return one("orL", forced(formula.left), forced(formula.right));
      return all("orR", refuted(formula.left), refuted(formula.right));
    case "imp":
      if (left) return one("impL", refuted(formula.left), forced(formula.right));
      return guarantees(logic, "discrete")
        ? all("impRClassical", forced(formula.left), refuted(formula.right))
        : undefined;
    case "box":
      return left && guarantees(logic, "reflexive") ? all("TBox", forced(formula.body)) : undefined;
    case "dia":
      return !left && guarantees(logic, "reflexive") ? all("TDia", refuted(formula.body)) : undefined;
  }
}

export const claimsOf = ({ left, right }: Sequent): Claim[] => [...left.map(forced), ...right.map(refuted)];

export function sequentOf(claims: readonly Claim[]): Sequent {
  const on = (wanted: Side): Formula[] => [
    ...new Set(claims.filter(({ side }) => side === wanted).map(({ formula }) => formula)),
  ];
  return sequent(on("left"), on("right"));
}

export function identity(formula: Formula): Derivation {
  return { rule: "idAny", at: [], principal: [formula], conclusion: sequent([formula], [formula]), premises: [] };
}

/** That the claim implies one of `parts`: all those of a "one" breakdown, or any single part of an "all". */
export function byRule(claim: Claim, rule: Rule, parts: readonly Claim[]): Derivation {
  const conclusion = sequentOf([claim, ...parts.map(opposite)]);
  const premises = parts.map(({ formula }) => identity(formula));
  return { rule, at: [], principal: [claim.formula], conclusion, premises };
}

/** A ⊃ B, A ⇒ B */
export function detach(whole: Binary): Derivation {
  return byRule(forced(whole), "impL", [refuted(whole.left), forced(whole.right)]);
}

export function cut(conclusion: Sequent, premises: readonly Derivation[]): Derivation {
  return premises.length === 1 ? premises[0] : { rule: "cut", at: [], principal: [], conclusion, premises };
}
