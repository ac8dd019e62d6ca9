(** An automaton's moves, looked up by source and letter; and acceptance from a configuration. *)

From Coq Require Import Bool List ZArith.
From Tenet Require Import Collections Tables AutomataStatement.
Import ListNotations.
Open Scope Z_scope.

Definition leads (A : automaton) (c : configuration) (word : list symbol) : Prop :=
  exists q stack, run A c word (q, stack) /\ In q (accepting A).

Lemma accepts_leads A word : accepts A word <-> exists q, In q (initial A) /\ leads A (q, []) word.
Proof. unfold accepts, leads. firstorder. Qed.

Lemma leads_nil A q stack : leads A (q, stack) [] <-> In q (accepting A).
Proof.
  split; [intros (? & ? & Run & ?); now inversion Run |].
  exists q, stack. split; [constructor | easy].
Qed.

Lemma leads_cons A c x word : leads A c (x :: word) <-> exists c', step A c x c' /\ leads A c' word.
Proof.
  unfold leads. split.
  - intros (? & ? & Run & ?). inversion Run. eauto 6.
  - intros (? & ? & ? & ? & ? & ?). eauto using Read.
Qed.

Record moves := {
  is_accepting : Z -> bool;
  by_internal : Z -> Z -> list Z;       (* letter, source *)
  by_call : Z -> Z -> list Z;
  by_return : Z -> Z -> Z -> list Z;    (* letter, popped state, source *)
  internal_letters : Z -> list Z;
  call_letters : Z -> list Z;
  return_letters : Z -> list Z
}.

Definition pair_key (x y : Z) : positive := join (code x) (code y).

Lemma pair_key_injective x y x' y' : pair_key x y = pair_key x' y' <-> x = x' /\ y = y'.
Proof. unfold pair_key. now rewrite join_injective, !code_injective. Qed.

Definition moves_of (A : automaton) : moves :=
  let final := set_of (accepting A) in
  let targets := index_by (fun '(q, a, _) => pair_key a q) snd in
  let letters := index_by (fun '(q, _, _) => code q) (fun '(_, a, _) => a) in
  let internal := targets (internals A) in
  let call := targets (calls A) in
  let return_ := index_by (fun '(q, p, a, _) => join (code a) (pair_key p q)) snd (returns A) in
  let internal_letter := letters (internals A) in
  let call_letter := letters (calls A) in
  let return_letter := index_by (fun '(q, _, _, _) => code q) (fun '(_, _, a, _) => a) (returns A) in
  {| is_accepting q := has final q;
     by_internal a q := bucket internal (pair_key a q);
     by_call a q := bucket call (pair_key a q);
     by_return a p q := bucket return_ (join (code a) (pair_key p q));
     internal_letters q := bucket internal_letter (code q);
     call_letters q := bucket call_letter (code q);
     return_letters q := bucket return_letter (code q) |}.

Section Specification.
  Variable A : automaton.
  Notation m := (moves_of A).

  Lemma is_accepting_spec q : is_accepting m q = true <-> In q (accepting A).
  Proof. apply has_spec. Qed.

  Lemma by_internal_spec a q q' : In q' (by_internal m a q) <-> In (q, a, q') (internals A).
  Proof.
    cbn. rewrite index_by_spec. split; [| now exists (q, a, q')].
    now intros ([[] ?] & ? & [-> ->]%pair_key_injective & <-).
  Qed.

  Lemma by_call_spec a q q' : In q' (by_call m a q) <-> In (q, a, q') (calls A).
  Proof.
    cbn. rewrite index_by_spec. split; [| now exists (q, a, q')].
    now intros ([[] ?] & ? & [-> ->]%pair_key_injective & <-).
  Qed.

  Lemma by_return_spec a p q q' : In q' (by_return m a p q) <-> In (q, p, a, q') (returns A).
  Proof.
    cbn. rewrite index_by_spec. split; [| now exists (q, p, a, q')].
    now intros ([[[] ?] ?] & ? & [->%code_injective [-> ->]%pair_key_injective]%join_injective & <-).
  Qed.

  Lemma internal_letter q a q' : In (q, a, q') (internals A) -> In a (internal_letters m q).
  Proof. intros. apply index_by_spec. now exists (q, a, q'). Qed.

  Lemma call_letter q a q' : In (q, a, q') (calls A) -> In a (call_letters m q).
  Proof. intros. apply index_by_spec. now exists (q, a, q'). Qed.

  Lemma return_letter q p a q' : In (q, p, a, q') (returns A) -> In a (return_letters m q).
  Proof. intros. apply index_by_spec. now exists (q, p, a, q'). Qed.
End Specification.
