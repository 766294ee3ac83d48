/** The lemmas of a Rocq file, which are the same in every logic. Rocq checks them, so a reader need not. */
import { conditionTerm } from "./semantics.js";

/** Each rule is given the rest of the proof as an argument: coqc applies that ten times as fast as it destructs. */
export const RULES = `(** * Steps towards a contradiction: one for each half of a forcing clause *)

Section Steps.
  Context {M : model} {x y : M} {A B : formula}.
  Definition sees_no (x : M) A := forall y, R x y -> ~ y ⊩ A.
  Lemma heredity C : forall u v : M, u ≤ v -> u ⊩ C -> v ⊩ C.
  Proof. induction C; simpl; intros u v L; eauto using V_up, fallible_up, leq_trans; intuition eauto. Qed.
  Lemma everything C : forall u : M, fallible u -> u ⊩ C.
  Proof.
    induction C; simpl; intros u F; eauto using fallible_V, fallible_up, fallible_R.
    intros v L. destruct (fallible_sees M v) as [t ?]; eauto 6 using fallible_up, fallible_R.
  Qed.
  Lemma up : x ⊩ A -> x ≤ y -> y ⊩ A. Proof. eauto using heredity. Qed.
  Lemma down : ~ x ⊩ A -> y ≤ x -> ~ y ⊩ A. Proof. eauto using heredity. Qed.
  Lemma andL : x ⊩ A ∧ B -> (x ⊩ A -> x ⊩ B -> False) -> False. Proof. simpl; tauto. Qed.
  Lemma andR : ~ x ⊩ A ∧ B -> (~ x ⊩ A -> False) -> (~ x ⊩ B -> False) -> False. Proof. simpl; tauto. Qed.
  Lemma orL : x ⊩ A ∨ B -> (x ⊩ A -> False) -> (x ⊩ B -> False) -> False. Proof. simpl; tauto. Qed.
  Lemma orR : ~ x ⊩ A ∨ B -> (~ x ⊩ A -> ~ x ⊩ B -> False) -> False. Proof. simpl; tauto. Qed.
  Lemma impL : x ⊩ A ⊃ B -> (~ x ⊩ A -> False) -> (x ⊩ B -> False) -> False.
  Proof. intro H. specialize (H x (leq_refl M x)). tauto. Qed.
  Lemma impR : ~ x ⊩ A ⊃ B -> (forall u, x ≤ u -> u ⊩ A -> ~ u ⊩ B -> False) -> False.
  Proof. intros H K. apply H; intros u L a. exact (NNPP _ (K u L a)). Qed.
  Lemma boxL : x ⊩ □ A -> R x y -> y ⊩ A. Proof. intro H. apply H, leq_refl. Qed.
  Lemma boxR : ~ x ⊩ □ A -> (forall u v, x ≤ u -> R u v -> ~ v ⊩ A -> False) -> False.
  Proof. intros H K. apply H; intros u v L S. exact (NNPP _ (K u v L S)). Qed.
  Lemma diaL : x ⊩ ◇ A -> (forall u, R x u -> u ⊩ A -> False) -> False.
  Proof. intros H K. destruct (H x (leq_refl M x)) as (u & S & a). exact (K u S a). Qed.
  Lemma diaRGlobal : ~ x ⊩ ◇ A -> (forall u, x ≤ u -> sees_no u A -> False) -> False.
  Proof. intros H K. apply H; intros u L. apply NNPP; intro N. apply (K u L). intros v S a. eauto. Qed.
  Lemma unseen : sees_no x A -> R x y -> ~ y ⊩ A. Proof. auto. Qed.
  Lemma fallibleSeen : x ⊩ ⊥ -> R x y -> y ⊩ ⊥. Proof. simpl; eauto using fallible_R. Qed.
End Steps.

Lemma cases (P : Prop) : (P -> False) -> (~ P -> False) -> False. Proof. tauto. Qed.
Lemma both {P Q G : Prop} : P /\\ Q -> (P -> Q -> G) -> G. Proof. tauto. Qed.
Lemma some {T} {P : T -> Prop} {G : Prop} : (exists x, P x) -> (forall x, P x -> G) -> G. Proof. intros [x H] K. exact (K x H). Qed.

(* The local clause for ◇ rests on FC. *)
Lemma diaR {M : model} {w v : M} {A} :
  (${conditionTerm("FC")}) -> ~ w ⊩ ◇ A -> R w v -> ~ v ⊩ A.
Proof. intros C H S Y. apply H; intros u L. destruct (C w u v L S) as (t & ? & ?). eauto using up. Qed.`;

export const EVALUATOR = `(** * Finite models, about which every question can be settled by computing *)

Record finite := {
  W : Type; worlds : list W; number : W -> nat;
  above : W -> list W; seen : W -> list W; atoms : W -> list string; fallen : list W;
  listed : forall w, nth_error worlds (number w) = Some w }.

Class decidable (P : Prop) := decide : {P} + {~ P}.
Lemma computed {P} (D : decidable P) : (if D then true else false) = true -> P.
Proof. now destruct D. Qed.
Ltac settle := apply (computed _); vm_compute; reflexivity.
Ltac by_cases := unfold decidable in *; tauto.
#[global] Instance true_dec : decidable True := left I.
#[global] Instance false_dec : decidable False := right (fun no => no).
#[global] Instance not_dec P : decidable P -> decidable (~ P). Proof. by_cases. Defined.
#[global] Instance or_dec P Q : decidable P -> decidable Q -> decidable (P \\/ Q). Proof. by_cases. Defined.
#[global] Instance and_dec (P Q : Prop) : decidable P -> (P -> decidable Q) -> decidable (P /\\ Q).
Proof. intros [p|] D; [destruct (D p)|]; by_cases. Defined.
#[global] Instance imp_dec (P Q : Prop) : decidable P -> (P -> decidable Q) -> decidable (P -> Q).
Proof. intros [p|] D; [destruct (D p)|]; by_cases. Defined.
#[global] Instance atom_dec (p : string) l : decidable (In p l) := in_dec string_dec p l.
#[global] Instance incl_dec (l m : list string) : decidable (incl l m).
Proof. destruct (Forall_dec _ (fun p => atom_dec p m) l) as [H|H]; rewrite Forall_forall in H; [left|right]; exact H. Defined.

Section Finite.
  Variable F : finite.
  Lemma complete w : In w (worlds F). Proof. exact (nth_error_In _ _ (listed F w)). Qed.
  #[global] Instance same_dec (x y : W F) : decidable (x = y).
  Proof.
    destruct (Nat.eq_dec (number F x) (number F y)) as [E|]; [left|right; congruence].
    pose proof (listed F x) as H. rewrite E, listed in H. congruence.
  Defined.
  #[global] Instance member_dec (x : W F) l : decidable (In x l) := in_dec same_dec x l.
  #[global] Instance all_dec (P : W F -> Prop) (D : forall w, decidable (P w)) : decidable (forall w, P w).
  Proof. destruct (Forall_dec P D (worlds F)) as [H|H]; [left|right]; rewrite Forall_forall in H; auto using complete. Defined.
  #[global] Instance some_dec (P : W F -> Prop) (D : forall w, decidable (P w)) : decidable (exists w, P w).
  Proof. destruct (Exists_dec P (worlds F) D) as [H|H]; [left|right]; rewrite Exists_exists in H; firstorder using complete. Defined.

  Definition well_formed := forall x, In x (above F x)
    /\\ (forall y, In y (above F x) -> (forall z, In z (above F y) -> In z (above F x))
          /\\ (In y (fallen F) \\/ ~ In x (fallen F) /\\ incl (atoms F x) (atoms F y)))
    /\\ (In x (fallen F) -> (forall y, In y (seen F x) -> In y (fallen F)) /\\ exists y, In y (seen F x)).
  #[global] Instance well_formed_dec : decidable well_formed. Proof. unfold well_formed. exact _. Defined.
  Hypothesis ok : well_formed.
  Definition model_of : model.
  Proof.
    refine {| world := W F; leq x y := In y (above F x); R x y := In y (seen F x);
              V p x := In x (fallen F) \\/ In p (atoms F x); fallible x := In x (fallen F) |};
      abstract (intros; destruct (ok x) as (? & U & ?); try specialize (U y); unfold incl in U; intuition auto).
  Defined.

  Definition those (P : W F -> Prop) {D : forall w, decidable (P w)} := filter (fun w => if D w then true else false) (worlds F).
  Lemma those_ok P D w : In w (@those P D) <-> P w.
  Proof. unfold those. rewrite filter_In. pose proof (complete w). now destruct (D w). Qed.
  Fixpoint forcing (A : formula) : list (W F) :=
    match A with
    | Atom p => those (fun x => In x (fallen F) \\/ In p (atoms F x))
    | ⊤ => those (fun _ => True)
    | ⊥ => those (fun x => In x (fallen F))
    | A ∧ B => let a := forcing A in let b := forcing B in those (fun x => In x a /\\ In x b)
    | A ∨ B => let a := forcing A in let b := forcing B in those (fun x => In x a \\/ In x b)
    | A ⊃ B => let a := forcing A in let b := forcing B in those (fun x => forall u, In u (above F x) -> In u a -> In u b)
    | □ A => let a := forcing A in those (fun x => forall u, In u (above F x) -> forall y, In y (seen F u) -> In y a)
    | ◇ A => let a := forcing A in those (fun x => forall u, In u (above F x) -> exists y, In y (seen F u) /\\ In y a)
    end.
  Lemma forcing_ok A : forall x : model_of, In x (forcing A) <-> x ⊩ A.
  Proof.
    induction A; intro x; simpl; rewrite those_ok;
      try setoid_rewrite IHA; try setoid_rewrite IHA1; try setoid_rewrite IHA2; try reflexivity.
    split; eauto.
  Qed.
  #[global] Instance forces_dec (x : model_of) A : decidable (x ⊩ A).
  Proof. destruct (member_dec x (forcing A)); [left|right]; now rewrite <- forcing_ok. Defined.
  #[global] Instance leq_dec (x y : model_of) : decidable (x ≤ y) := member_dec y (above F x).
  #[global] Instance R_dec (x y : model_of) : decidable (R x y) := member_dec y (seen F x).
End Finite.`;
