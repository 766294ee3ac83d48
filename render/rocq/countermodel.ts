/** A countermodel in Rocq: a finite model given by lists, and everything about it decided by computation. */
import type { CheckedCountermodel } from "../../prover/check/model.js";
import { Semantics } from "../../prover/check/semantics.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import { demandsOf } from "./semantics.js";
import { isFormula, quoted, statementOf, worldTerm } from "./terms.js";

/** Worlds at which the goal and its blocks are refuted, in the order of `refutationOf`. */
function witnesses(semantics: Semantics, goal: Sequent, root: number): number[] {
  const parts = [{ part: goal, world: root }];
  for (const { part, world } of parts) {
    for (const inner of part.blocks) {
      const refuting = semantics.worldsRefuting(inner);
      const near = inner.kind === "imp" ? [...semantics.upSet(world)] : semantics.successors[world];
      parts.push({ part: inner, world: near.find((other) => refuting[other]) as number });
    }
  }
  return parts.map(({ world }) => world);
}

/** The model, and the theorem `verdict`, that the statement is false. */
export function refutationScript({ model, root, goal, logic }: CheckedCountermodel): string {
  const semantics = new Semantics(model);
  const numbers = [...model.worlds.keys()];
  const list = (items: readonly string[]): string => `[${items.join("; ")}]`;
  const worlds = (some: Iterable<number>): string => list([...some].map(worldTerm));
  const table = (entry: (world: number) => string): string =>
    `match w with ${numbers.map((world) => `${worldTerm(world)} => ${entry(world)}`).join(numbers.length > 4 ? "\n      | " : " | ")} end`;
  const atomsAt = (world: number): string =>
    list([...model.valuation].flatMap(([atom, holders]) => (holders.includes(world) ? [quoted(atom)] : [])));
  const at = witnesses(semantics, goal, root).map(worldTerm).join(" ");
  const refutation = isFormula(goal)
    ? `intro H. absurd (@forces M ${at} goal); [|apply H]; settle.`
    : `intro H. apply (H M ltac:(settle) ${at}); settle.`;
  return `Inductive point := ${numbers.map(worldTerm).join(" | ")}.
Definition countermodel : finite.
Proof.
  refine {|
    W := point;
    worlds := ${worlds(numbers)};
    number w := ${table(String)};
    above w := ${table((world) => worlds(semantics.upSet(world)))};
    seen w := ${table((world) => worlds(semantics.successors[world]))};
    atoms w := ${table(atomsAt)};
    fallen := ${worlds(semantics.fallible)} |}.
  abstract (now intros []).
Defined.
Lemma is_model : well_formed countermodel. Proof. settle. Qed.
Notation M := (model_of countermodel is_model).
#[local] Instance frame_dec F ok : decidable (frame (model_of F ok)).
Proof. unfold ${["frame", ...demandsOf(logic)].join(", ")}; simpl. exact _. Defined.

Theorem verdict : ~ ${statementOf(goal)}.
Proof. ${refutation} Qed.`;
}
