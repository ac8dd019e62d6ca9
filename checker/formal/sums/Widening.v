(** [Sum] and [Lengths] are special cases of the wide kinds, so one rule serves for all. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate.
Import ListNotations.
Open Scope Z_scope.

(** Only in an even base does the last digit tell a target's parity. *)
Definition meaningful (b : Z) (targets : parity) : bool :=
  match targets with All => true | _ => Z.even b end.

Definition period (p : parity) : Z := match p with All => 1 | _ => 2 end.
Definition remainder (p : parity) : Z := match p with Odd => 1 | _ => 0 end.

Definition widen (c : claim) : claim :=
  match c with
  | Sum b k p at_most except tight_at =>
      WideSum b [(k, at_most)] false (period p) (remainder p) except tight_at
  | Lengths b k p least lengths cases => WideLengths b k (period p) (remainder p) least lengths cases
  | wide => wide
  end.

Definition widen_lemma (k : kind) (l : lemma) : Wide.lemma :=
  let case c := Wide.Case (map (pair k) (offsets c)) (map (pair k) (fixed c)) in
  let node n := Wide.Node (from n) (1, 0, 0) (state_indices n) (next n) in
  Wide.MakeLemma (lengths l) (map case (cases l)) (states l) (first l) (map node (nodes l)).

Lemma parity_as_residue p n : congruent (period p) (remainder p) n <-> target p n.
Proof.
  apply and_iff_compat_l. destruct p; cbn.
  - now rewrite Z.mod_1_r.
  - rewrite Zmod_even. now destruct Z.even.
  - rewrite Zmod_odd. now destruct Z.odd.
Qed.

Lemma one_kind b k count n : mixed_sum false b [(k, count)] n <-> sum_of_at_most count b k n.
Proof. split; [now intros (? & ? & ->%Z.sub_move_0_r) | exists n; cbn; now rewrite Z.sub_diag]. Qed.

Theorem widen_spec c n : true_at (widen c) n <-> true_at c n.
Proof.
  destruct c as [b k p count | | |]; cbn [widen true_at lowered map In]; try reflexivity.
  - assert (Fewer : (forall fewer, [(k, count - 1)] = fewer \/ False -> ~ mixed_sum false b fewer n) <->
                    ~ sum_of_at_most (count - 1) b k n).
    { rewrite <- one_kind. split; [auto | now intros ? ? [<- | []]]. }
    now rewrite Fewer, parity_as_residue, one_kind.
  - now setoid_rewrite parity_as_residue.
Qed.
