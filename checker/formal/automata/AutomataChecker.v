(** The function [check] for automata, and the theorem that it accepts only true statements. *)

From Coq Require Import Bool List ZArith.
From Tenet Require Import Collections Tables AutomataStatement AutomataCertificate.
From Tenet Require Import Membership Hints SideBySide Reversal.
Import ListNotations.
Open Scope Z_scope.

(** * A1 to A5, and A7 *)

Definition check_forward (all : list automaton) (lefts rights : list Z) (i : invariant) : bool :=
  match lefts with [] => false | _ => true end &&&
  check_invariant (whole all) (map (starts all) lefts) (flat_map (starts all) rights)
    (nodes i) (hints i).

Lemma check_forward_sound all lefts rights i :
  Forall bounded all -> check_forward all lefts rights i = true -> true_of all (Inclusion lefts rights).
Proof.
  intros Bounded [Nonempty Passed]%both word Left.
  assert (Starts : map (starts all) lefts <> []) by now destruct lefts.
  destruct (check_invariant_sound _ _ _ _ _ Starts Passed word) as (q & (place & ? & ?)%in_flat_map & ?).
  - apply Forall_map. revert Left. apply Forall_impl. intros place. now apply accepted_in_whole.
  - apply Exists_exists. exists place. rewrite accepted_in_whole; eauto.
Qed.

Definition check_inclusion (all : list automaton) (lefts rights : list Z) (i : invariant) : bool :=
  if reversed i
  then every (finite_at all) (lefts ++ rights) &&& check_forward (map reverse all) lefts rights i
  else check_forward all lefts rights i.

Lemma check_inclusion_sound all lefts rights i :
  Forall bounded all -> check_inclusion all lefts rights i = true ->
  true_of all (Inclusion lefts rights).
Proof.
  intros Bounded. unfold check_inclusion. destruct reversed; [| now apply check_forward_sound].
  intros [Finite Turned%check_forward_sound]%both;
    [| apply Forall_map, (Forall_impl _ reverse_bounded Bounded)].
  rewrite every_spec in Finite. intros word Left. specialize (Turned (rev word)).
  rewrite Forall_forall in *. rewrite Exists_exists in *. destruct Turned as (place & ? & Right).
  - intros. apply accepted_in_reverse; auto using in_or_app.
  - apply -> accepted_in_reverse in Right; eauto using in_or_app.
Qed.

(** * A6 *)

Definition answer (all : list automaton) (word : list symbol) (place : Z) : bool :=
  match nth_error all (Z.to_nat place) with Some A => decide A word | None => false end.

Lemma answer_spec all word place : answer all word place = true <-> accepted_by all word place.
Proof.
  unfold answer, accepted_by. destruct nth_error; [| split; [| intros (? & ? & _)]; easy].
  rewrite decide_spec. split; [eauto | now intros (? & [= <-] & ?)].
Qed.

Definition check_witness (all : list automaton) (lefts rights : list Z) (word : list symbol) : bool :=
  every (answer all word) lefts &&& negb (some (answer all word) rights).

Lemma check_witness_spec all lefts rights word :
  check_witness all lefts rights word = true <-> true_of all (Witness lefts rights word).
Proof.
  unfold check_witness, true_of.
  rewrite both, negb_true_iff, <- not_true_iff_false, every_spec, some_spec.
  rewrite Forall_forall, Exists_exists. now setoid_rewrite answer_spec.
Qed.

(** * The checker *)

Definition well_formed_fact (s : statement) (f : fact) : bool :=
  let named := every (below (Z.of_nat (length (automata s)))) in
  let spelt x := match x with Internal a | Call a | Return a => below (letters s) a end in
  match f with
  | Inclusion lefts rights => named (lefts ++ rights)
  | Witness lefts rights word => named (lefts ++ rights) &&& every spelt word
  end.

Definition well_formed (s : statement) : bool :=
  every (well_formed_automaton (letters s)) (automata s) &&&
  match facts s with [] => false | some => every (well_formed_fact s) some end.

(** Each inclusion takes the next invariant, and none is left over. *)
Fixpoint check_facts (all : list automaton) (fs : list fact) (p : proof) : bool :=
  match fs, p with
  | [], [] => true
  | Witness lefts rights word :: fs, _ => check_witness all lefts rights word &&& check_facts all fs p
  | Inclusion lefts rights :: fs, i :: p => check_inclusion all lefts rights i &&& check_facts all fs p
  | _, _ => false
  end.

Definition check (s : statement) (p : proof) : bool :=
  well_formed s &&& check_facts (automata s) (facts s) p.

Theorem check_sound : forall s p, check s p = true -> holds s.
Proof.
  intros s p [[Formed _]%both Passed]%both. rewrite every_spec in Formed.
  assert (Forall bounded (automata s)) by (apply Forall_forall; eauto using well_formed_bounded).
  unfold holds. revert p Passed. induction (facts s) as [| [] fs IH]; [easy | |].
  - intros [| i p]; [easy |]. intros [?%check_inclusion_sound ?]%both; eauto.
  - intros p [?%check_witness_spec ?]%both. eauto.
Qed.
