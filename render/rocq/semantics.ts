/** The part of a Rocq file that a reader must agree with: models and forcing, and then one logic's frames. */
import { type Condition, conditionOf, type Pair, variablesOf } from "../../prover/logics/conditions.js";
import { definitionOf, type Logic } from "../../prover/logics/logics.js";

export const SEMANTICS = `From Coq Require Import Classical_Prop String List Arith.
Import ListNotations.
Open Scope string_scope.

(** * Formulas, models and forcing: the same for every formula and logic *)

Inductive formula :=
  | Atom (p : string) | Top | Bot
  | And (A B : formula) | Or (A B : formula) | Imp (A B : formula)
  | Box (A : formula) | Dia (A : formula).
Coercion Atom : string >-> formula.
Definition Iff A B := And (Imp A B) (Imp B A).
Notation "⊤" := Top.
Notation "⊥" := Bot.
Notation "¬ A" := (Imp A Bot) (at level 35, right associativity).
Notation "□ A" := (Box A) (at level 35, right associativity).
Notation "◇ A" := (Dia A) (at level 35, right associativity).
Infix "∧" := And (at level 40, left associativity).
Infix "∨" := Or (at level 50, left associativity).
Infix "⊃" := Imp (at level 60, right associativity).
Infix "↔" := Iff (at level 65, no associativity).

Record model := {
  world :> Type;
  leq : world -> world -> Prop;
  R : world -> world -> Prop;
  V : string -> world -> Prop;
  leq_refl : forall x, leq x x;
  leq_trans : forall x y z, leq x y -> leq y z -> leq x z;
  V_up : forall p x y, leq x y -> V p x -> V p y;
  (* The worlds that force ⊥. Most logics have none: see [infallible]. *)
  fallible : world -> Prop;
  fallible_V : forall p x, fallible x -> V p x;
  fallible_up : forall x y, leq x y -> fallible x -> fallible y;
  fallible_R : forall x y, R x y -> fallible x -> fallible y;
  fallible_sees : forall x, fallible x -> exists y, R x y }.
Arguments leq {_}. Arguments R {_}. Arguments V {_}. Arguments fallible {_}.
Infix "≤" := leq (at level 70).

(* Under FC, the clause for ◇ says just that x sees a world that forces A. Under DC, likewise for □. *)
Reserved Notation "x ⊩ A" (at level 70).
Fixpoint forces {M : model} (x : M) (A : formula) : Prop :=
  match A with
  | Atom p => V p x
  | ⊤ => True
  | ⊥ => fallible x
  | A ∧ B => x ⊩ A /\\ x ⊩ B
  | A ∨ B => x ⊩ A \\/ x ⊩ B
  | A ⊃ B => forall x', x ≤ x' -> x' ⊩ A -> x' ⊩ B
  | □ A => forall x' y, x ≤ x' -> R x' y -> y ⊩ A
  | ◇ A => forall x', x ≤ x' -> exists y, R x' y /\\ y ⊩ A
  end
where "x ⊩ A" := (forces x A).`;

export function pairTerm(from: string, relation: Pair[1], to: string): string {
  return relation === "R" ? `R ${from} ${to}` : `${from} ${relation} ${to}`;
}

/** What the condition says of a model M. */
export function conditionTerm(name: Condition): string {
  const { given, cases } = conditionOf(name);
  const { every, some } = variablesOf(conditionOf(name));
  const terms = (pairs: readonly Pair[]): string[] => pairs.map((pair) => pairTerm(...pair));
  const needed = cases.map((pairs) => terms(pairs).join(" /\\ ")).join(" \\/ ") || "False";
  const demand = `${some.length > 0 ? `exists ${some.join(" ")} : M, ` : ""}${needed}`;
  const statement = `forall ${every.join(" ")} : M, ${[...terms(given), demand].join(" -> ")}`;
  return statement.replaceAll("′", "'").replaceAll("″", "''");
}

/** The names of all that `frame` asks for. */
export function demandsOf(logic: Logic): string[] {
  const { fallible, frame } = definitionOf(logic);
  return [...(fallible ? [] : ["infallible"]), ...frame.map((name) => identifierOf(name, logic))];
}

/** A condition that is written out has no name, so it gets a number. */
export function identifierOf(name: Condition, logic: Logic): string {
  const written = definitionOf(logic).frame.filter((each) => each.startsWith("("));
  return written.includes(name) ? `condition${written.indexOf(name) + 1}` : name;
}

export function framesOf(logic: Logic): string {
  const demands = demandsOf(logic).map((name) => `${name} M`);
  return [
    `(** * The frames of ${logic} *)`,
    "",
    "Definition infallible (M : model) := forall x : M, ~ fallible x.",
    ...definitionOf(logic).frame.map(
      (name) => `Definition ${identifierOf(name, logic)} (M : model) := ${conditionTerm(name)}.`,
    ),
    "",
    `Definition frame (M : model) := ${demands.join(" /\\ ") || "True"}.`,
    "Definition valid (A : formula) := forall M, frame M -> forall w : M, w ⊩ A.",
  ].join("\n");
}
