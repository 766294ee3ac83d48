/** A derivation 𝒟 in the cumulative calculus, and the macro-steps EXP1 to EXP4 that extend it at a leaf. */
import type { Budget } from "../base/budget.js";
import { premisesOf } from "../check/rules.js";
import type { Logic } from "../logics/logics.js";
import type { Application, Derivation } from "../syntax/derivation.js";
import { nestedIn, type Path, placesIn, replaceAt, type Sequent, sequentAt } from "../syntax/sequent.js";
import { setKey } from "./inclusion.js";
import { annotatedSharp, realize, trackingRecord } from "./realization.js";
import { axiomOf, dueAlongModalBlocks, dueIn, type Group, rulesOf } from "./saturation.js";

/** A sequent of 𝒟. Rules only add to a sequent, so a path means the same all the way up a branch. */
export interface Node {
  readonly sequent: Sequent;
  /** The node below, and the rule that was applied to it. */
  readonly origin?: { readonly below: Node; readonly application: Application };
  readonly axiom?: Application;
  /** Each use of (inter→) and (inter↓) on this branch: its place, and its premise as a set. */
  readonly copies: readonly string[];
  /**
   * Set if the branch is given up, because this (inter→) or (inter↓) would lead to a sequent that it has led to before.
   * Modal blocks grow in each copy, which is then no longer structurally related to its source, so the branch has no
   * end. The paper overlooks this: it takes a saturation condition, once met, to stay met.
   */
  readonly repeats?: Application;
}

export const isOpen = (node: Node): boolean => !node.axiom && !node.repeats;

/** The sequent at a path that is known to exist. */
const inside = (S: Sequent, path: Path): Sequent => sequentAt(S, path) ?? S;

export class Expansion {
  readonly root: Node;
  /** Every node, each after the one below it. */
  private readonly nodes: Node[] = [];

  constructor(
    S0: Sequent,
    readonly logic: Logic,
    private readonly budget: Budget,
  ) {
    this.root = this.add(S0, []);
  }

  /** Each macro-step gives the leaves that take the place of S, after it has dealt with every T ∈⁺ S. */
  exp1(S: Node): Node[] {
    return this.expand([S], "R1", placesOf(S));
  }

  exp2(S: Node): Node[] {
    return this.expand(this.expand([S], "R2", placesOf(S)), "D", placesOf(S));
  }

  exp3(S: Node): Node[] {
    return this.expand([S], "R3", placesOf(S));
  }

  /** A single branch. Inner sequents come first, so that one round takes a modal block down a whole chain of ⟨⟩. */
  exp4(S: Node): Node[] {
    return this.expand([S], "R4", placesOf(S).reverse());
  }

  /** 𝒟 for the checker, if all its leaves are axioms. */
  derivation(): Derivation | undefined {
    const above = new Map<Node, Application & { premises: Derivation[] }>();
    for (const node of this.nodes.toReversed()) {
      const step = node.axiom ? { ...node.axiom, premises: [] } : above.get(node);
      if (!step) return undefined;
      const derivation = { ...step, conclusion: node.sequent };
      if (!node.origin) return derivation;
      const { below, application } = node.origin;
      above.set(below, { ...application, premises: [derivation, ...(above.get(below)?.premises ?? [])] });
    }
    return undefined;
  }

  /** Applies a group's rules at each place until they are redundant there. No rule is applied to an axiom. */
  private expand(start: readonly Node[], group: Group, places: readonly Path[]): Node[] {
    const rules = rulesOf(group, this.logic);
    const due = group === "R1" ? dueAlongModalBlocks : dueIn;
    const leaves: Node[] = [];
    const pending = start.map((node) => ({ node, place: 0 })).reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, place } = next;
      if (!isOpen(node) || place === places.length) {
        leaves.push(node);
        continue;
      }
      this.budget.spend();
      const application = due(inside(node.sequent, places[place]), places[place], rules);
      if (!application) pending.push({ node, place: place + 1 });
      else for (const premise of this.apply(node, application).reverse()) pending.push({ node: premise, place });
    }
    return leaves;
  }

  /** The premises or, if the application would repeat an earlier one, the end of the branch. */
  private apply(below: Node, application: Application): Node[] {
    const premises = premisesOf(below.sequent, application, this.logic, true);
    if (!premises.ok) throw new Error(`A rule that was due does not apply: ${premises.fault}`);
    const origin = { below, application };
    if (!application.from) return premises.value.map((premise) => this.add(premise, below.copies, origin));

    const { rule, at, from, into } = application;
    const target = into === undefined ? at : [...at, into];
    let [premise] = premises.value;
    if (rule === "interDown") {
      const T = inside(below.sequent, at);
      const made = [...at, T.blocks.length];
      const record = trackingRecord(T.blocks[from[0]], T.left, this.logic);
      premise = replaceAt(premise, made, realize(annotatedSharp(inside(T, from)), record));
    }
    const copy = `${rule} ${target} ${setKey(premise)}`;
    if (below.copies.includes(copy)) return [{ ...below, origin, repeats: application }];
    return [this.add(premise, [...below.copies, copy], origin)];
  }

  private add(sequent: Sequent, copies: Node["copies"], origin?: Node["origin"]): Node {
    this.budget.spend(nestedIn(sequent).reduce((sum, T) => sum + 1 + T.left.length + T.right.length, 0));
    const node = { sequent, origin, copies, axiom: axiomOf(sequent) };
    this.nodes.push(node);
    return node;
  }
}

function placesOf(S: Node): Path[] {
  return placesIn(S.sequent).map(({ path }) => path);
}
