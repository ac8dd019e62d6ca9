(** Rule A6: all runs on a word at once. The answer is exact, since a fact may say either.

    A level holds pairs (state that the open call pushed, current state). *)

From Coq Require Import Bool List ZArith.
From Tenet Require Import Collections Tables AutomataStatement Moves.
Import ListNotations.
Open Scope Z_scope.

Definition level := list (Z * Z).

(** The pairs (d, q') for each (d, q) of the level and each q' in [next q]. With [push], (q, q'). *)
Definition advance (push : bool) (next : Z -> list Z) (now : level) : level :=
  distinct (fun '(d, q) => pair_key d q)
    (flat_map (fun '(d, q) => map (pair (if push then q else d)) (next q)) now).

Lemma advance_spec push next now e q' :
  In (e, q') (advance push next now) <->
  exists d q, In (d, q) now /\ In q' (next q) /\ e = if push then q else d.
Proof.
  unfold advance. rewrite distinct_spec, in_flat_map by now intros [] [] [-> ->]%pair_key_injective.
  split.
  - intros ([d q] & ? & (? & [= <- <-] & ?)%in_map_iff). eauto.
  - intros (d & q & ? & ? & ->). exists (d, q). auto using in_map.
Qed.

(** Where a return on [a] leads from the level [now], if the call was made from a given state. *)
Definition exits (m : moves) (a : Z) (now : level) : Z -> list Z :=
  let inner := index_by (fun '(q, _) => code q) snd now in
  fun q => flat_map (by_return m a q) (bucket inner (code q)).

Lemma exits_spec A a now q q2 :
  In q2 (exits (moves_of A) a now q) <-> exists q1, In (q, q1) now /\ In (q1, q, a, q2) (returns A).
Proof.
  unfold exits. rewrite in_flat_map. setoid_rewrite by_return_spec. setoid_rewrite index_by_spec.
  split; [intros (? & ([] & ? & ->%code_injective & <-) & ?); eauto |].
  intros (q1 & ? & ?). exists q1. split; [now exists (q, q1) | easy].
Qed.

Fixpoint follow (m : moves) (word : list symbol) (now : level) (outer : list level) : bool :=
  match word, outer with
  | [], _ => some (fun '(_, q) => is_accepting m q) now
  | Internal a :: rest, _ => follow m rest (advance false (by_internal m a) now) outer
  | Call a :: rest, _ => follow m rest (advance true (by_call m a) now) (now :: outer)
  | Return a :: rest, caller :: outer => follow m rest (advance false (exits m a now) caller) outer
  | Return _ :: _, [] => false
  end.

Definition decide (A : automaton) (word : list symbol) : bool :=
  follow (moves_of A) word (map (pair 0) (initial A)) [].

(** The stacks that can lie under a pair whose first state is [d]. *)
Fixpoint under (d : Z) (outer : list level) (stack : list Z) : Prop :=
  match outer with
  | [] => stack = []
  | caller :: outer => exists e rest, stack = d :: rest /\ In (e, d) caller /\ under e outer rest
  end.

Fixpoint grounded (levels : list level) : Prop :=
  match levels with
  | [] => True
  | now :: outer => (forall d q, In (d, q) now -> exists stack, under d outer stack) /\ grounded outer
  end.

Lemma follow_sound A word : forall now outer,
  grounded (now :: outer) -> follow (moves_of A) word now outer = true ->
  exists d q stack, In (d, q) now /\ under d outer stack /\ leads A (q, stack) word.
Proof.
  induction word as [| [a | a | a] word IH]; intros now outer [Now Outer]; cbn [follow].
  - intros ([d q] & Pair & ?%is_accepting_spec)%some_spec. destruct (Now d q Pair) as [stack ?].
    exists d, q, stack. now rewrite leads_nil.
  - intros (? & q' & stack & (d & q & ? & ?%by_internal_spec & ->)%advance_spec & ? & ?)%IH.
    + exists d, q, stack. rewrite leads_cons. eauto 6 using Stay.
    + split; [| easy]. intros ? ? (? & ? & ? & _ & ->)%advance_spec. eauto.
  - intros (? & q' & ? & (_ & q & _ & ?%by_call_spec & ->)%advance_spec & Under & ?)%IH.
    + destruct Under as (d & stack & -> & ? & ?).
      exists d, q, stack. rewrite leads_cons. eauto 6 using Push.
    + split; [| easy]. intros ? ? (d & q & Pair & _ & ->)%advance_spec.
      destruct (Now d q Pair). cbn. eauto 6.
  - destruct outer as [| caller outer]; [easy |]. destruct Outer as [Caller Outer].
    intros (? & q2 & stack & (d & q & ? & (q1 & ? & ?)%exits_spec & ->)%advance_spec & ? & ?)%IH.
    + exists q, q1, (q :: stack). rewrite leads_cons. cbn.
      repeat split; eauto using Pop.
    + split; [| easy]. intros ? ? (? & ? & ? & _ & ->)%advance_spec. eauto.
Qed.

Lemma follow_complete A word : forall now outer d q stack,
  In (d, q) now -> under d outer stack -> leads A (q, stack) word ->
  follow (moves_of A) word now outer = true.
Proof.
  induction word as [| x word IH]; intros now outer d q stack Pair Under.
  - intros ?%leads_nil%is_accepting_spec. apply some_spec. now exists (d, q).
  - intros (c & Step & Rest)%leads_cons. inversion Step; subst; cbn [follow].
    + eapply IH; [apply advance_spec; exists d, q; rewrite by_internal_spec | |]; eauto.
    + eapply IH; [apply advance_spec; exists d, q; rewrite by_call_spec | cbn |]; eauto.
    + destruct outer; [easy |]. destruct Under as (e & ? & [= -> <-] & ? & ?).
      eapply IH; [apply advance_spec; exists e, d; rewrite exits_spec | |]; eauto.
Qed.

Theorem decide_spec A word : decide A word = true <-> accepts A word.
Proof.
  rewrite accepts_leads. split.
  - intros (d & q & stack & (? & [= <- ->] & ?)%in_map_iff & -> & ?)%follow_sound; cbn; eauto.
  - intros (q & ? & ?). apply (follow_complete A word _ _ 0 q []); [now apply in_map | easy | easy].
Qed.
