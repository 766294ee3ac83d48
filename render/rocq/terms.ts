/** Formulas and facts as Rocq terms. An atom is a string, so that no name can be taken for anything else. */

import { PAPER_SYMBOLS, type Shape, shapeOf, write } from "../../prover/notation/print.js";
import { type Formula, partsOf, subformulas } from "../../prover/syntax/formula.js";
import { type Fact, type LabelledProof, refutationOf } from "../../prover/syntax/labelled.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import { plainGoal } from "../text/words.js";
import { pairTerm } from "./semantics.js";

/** A formula with more symbols than this gets a name, so that the file grows only with the distinct subformulas. */
const LONGEST_WRITTEN = 120;

export const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;
export const worldTerm = (world: number): string => `w${world}`;

export const worldTerms = (count: number): string =>
  Array.from({ length: count }, (_, world) => worldTerm(world)).join(" ");

export const isFormula = (goal: Sequent): boolean => !("blocks" in plainGoal(goal));

/** That the goal is valid, once `RocqTerms.goal` has defined it. */
export const statementOf = (goal: Sequent): string => (isFormula(goal) ? "valid goal" : "goal");

export class RocqTerms {
  private readonly sizes = new Map<Formula, number>();
  private readonly names = new Map<Formula, string>();
  private waiting: string[] = [];

  formula(whole: Formula): string {
    for (const part of this.sizes.has(whole) ? [] : subformulas([whole])) {
      if (this.sizes.has(part)) continue;
      const size = partsOf(part).reduce((sum, each) => sum + (this.sizes.get(each) ?? 0), 1);
      if (size > LONGEST_WRITTEN) {
        this.waiting.push(`Definition part${this.names.size + 1} : formula := ${this.written(part)}.`);
        this.names.set(part, `part${this.names.size + 1}`);
      }
      this.sizes.set(part, size > LONGEST_WRITTEN ? 1 : size);
    }
    return this.written(whole);
  }

  private fact(fact: Fact): string {
    if ("relation" in fact) return pairTerm(worldTerm(fact.from), fact.relation, worldTerm(fact.to));
    const [world, formula] = [worldTerm(fact.world), this.formula(fact.formula)];
    if (fact.sign === "sees no") return `sees_no ${world} (${formula})`;
    return `${fact.sign === "⊮" ? "~ " : ""}${world} ⊩ ${formula}`;
  }

  /** That no worlds bear out all of these facts. */
  impossibility({ worlds, assumptions }: Omit<LabelledProof, "first">): string {
    const facts = assumptions.map((fact) => this.fact(fact));
    return `forall M, frame M -> forall ${worldTerms(worlds)} : M,\n  ${[...facts, "False"].join(" -> ")}`;
  }

  goal(goal: Sequent): string {
    if (isFormula(goal)) return this.after(`Definition goal : formula := ${this.formula(goal.right[0])}.`);
    const meaning = "(* The sequent is valid: no worlds refute it and its blocks. An empty succedent is ⊥. *)";
    return this.after(`${meaning}\nDefinition goal : Prop := ${this.impossibility(refutationOf(goal))}.`);
  }

  /** A sentence, after the definitions of the names that it is the first to use. */
  after(sentence: string): string {
    const all = [...this.waiting, sentence].join("\n");
    this.waiting = [];
    return all;
  }

  private written(whole: Formula): string {
    const view = (part: Formula): Shape<Formula> => {
      const name = this.names.get(part) ?? (part.kind === "atom" ? quoted(part.name) : undefined);
      return name ? { kind: "atom", name } : shapeOf(part);
    };
    return write(whole, view, PAPER_SYMBOLS);
  }
}
