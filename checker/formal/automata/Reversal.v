(** Rule A7: without calls, turning the arrows round turns each accepted word round. *)

From Coq Require Import List ZArith.
From Tenet Require Import AutomataStatement SideBySide.
Import ListNotations.
Open Scope Z_scope.

Definition turn '((q, a, q') : Z * Z * Z) := (q', a, q).

Definition reverse (A : automaton) : automaton :=
  Automaton (states A) (accepting A) (initial A) (map turn (internals A)) (calls A) (returns A).

Lemma reverse_twice A : reverse (reverse A) = A.
Proof.
  destruct A. unfold reverse. cbn. f_equal. rewrite map_map, <- map_id. apply map_ext. now intros [[]].
Qed.

Lemma reverse_bounded A : bounded A -> bounded (reverse A).
Proof.
  intros [? ? ? Internals ? ?]. split; try assumption.
  intros q a q' ([[] ?] & [= -> -> ->] & ?%Internals)%in_map_iff. easy.
Qed.

Lemma run_snoc A c word c' x c'' : run A c word c' -> step A c' x c'' -> run A c (word ++ [x]) c''.
Proof. induction 1; cbn; eauto using run. Qed.

Lemma reverse_run A c word c' : calls A = [] -> run A c word c' -> snd c = [] ->
  run (reverse A) (fst c', []) (rev word) (fst c, []).
Proof.
  intros Finite. induction 1 as [| ? ? ? ? ? [q a q' ? Move | ? ? ? ? Move |] _ IH]; cbn; try easy.
  - constructor.
  - intros ->. eapply run_snoc; [now apply IH |]. constructor. apply (in_map turn _ _ Move).
  - now rewrite Finite in Move.
Qed.

Lemma reverse_accepts A word : calls A = [] -> accepts A word -> accepts (reverse A) (rev word).
Proof. intros Finite (q & q' & ? & ? & Run%reverse_run & ?); try easy. now exists q', q, []. Qed.

Definition finite_at (all : list automaton) (place : Z) : bool :=
  match option_map calls (nth_error all (Z.to_nat place)) with Some [] => true | _ => false end.

Theorem accepted_in_reverse all word place : finite_at all place = true ->
  accepted_by (map reverse all) (rev word) place <-> accepted_by all word place.
Proof.
  unfold finite_at, accepted_by. rewrite nth_error_map. destruct nth_error as [A |]; [cbn | easy].
  destruct (calls A) eqn:Finite; [intros _ | easy].
  split; intros (? & [= <-] & Accepts%reverse_accepts); eauto.
  rewrite reverse_twice, rev_involutive in Accepts. eauto.
Qed.
