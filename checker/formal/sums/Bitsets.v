(** Sets of natural numbers as the bits of an [N], so that adding a term to a set is a shift. *)

From Coq Require Import Bool Lia List ZArith.
Import ListNotations.
Open Scope Z_scope.

(** * The operations

    Only these look inside a set. Extraction replaces each by its namesake in [bits.ml]. *)

Definition bitset := N.
Definition empty : bitset := 0%N.
Definition is_empty (set : bitset) : bool := N.eqb set 0.
Definition member (set : bitset) (n : Z) : bool := (0 <=? n) && N.testbit set (Z.to_N n).
Definition all_below (bound : Z) : bitset := N.ones (Z.to_N bound).
Definition union (x y : bitset) : bitset := N.lor x y.
Definition difference (x y : bitset) : bitset := N.ldiff x y.
Definition raise (set : bitset) (by_ : Z) : bitset := N.shiftl set (Z.to_N by_).
Definition lower (set : bitset) (by_ : Z) : bitset := N.shiftr set (Z.to_N by_).
Definition trim (bound : Z) (set : bitset) : bitset :=
  if N.eqb (lower set bound) 0 then set else N.land set (all_below bound).

Lemma member_nonnegative set n : member set n = true -> 0 <= n.
Proof. now intros [?%Z.leb_le _]%andb_true_iff. Qed.

Lemma member_empty n : member empty n = false.
Proof. apply andb_false_r. Qed.

Lemma is_empty_sound set n : is_empty set = true -> member set n = false.
Proof. intros ->%N.eqb_eq. apply member_empty. Qed.

Lemma member_all_below bound n : member (all_below bound) n = true <-> 0 <= n < bound.
Proof. unfold member, all_below. rewrite andb_true_iff, N.ones_spec_iff. lia. Qed.

Lemma member_union x y n : member (union x y) n = member x n || member y n.
Proof. unfold member, union. rewrite N.lor_spec. apply andb_orb_distrib_r. Qed.

Lemma member_difference x y n : member (difference x y) n = member x n && negb (member y n).
Proof. unfold member, difference. rewrite N.ldiff_spec. now destruct (0 <=? n). Qed.

Lemma member_raise set t n : 0 <= t -> member (raise set t) n = member set (n - t).
Proof.
  intros Ht. unfold member, raise.
  destruct (Z.leb_spec 0 n), (Z.leb_spec 0 (n - t)); cbn; try lia.
  - rewrite N.shiftl_spec_high' by lia. f_equal. lia.
  - apply N.shiftl_spec_low. lia.
Qed.

Lemma member_lower set t n : 0 <= t -> 0 <= n -> member (lower set t) n = member set (n + t).
Proof.
  intros Ht Hn. unfold member, lower. rewrite N.shiftr_spec'. f_equal; [| f_equal]; lia.
Qed.

Lemma member_trim bound set n : member (trim bound set) n = true <-> member set n = true /\ n < bound.
Proof.
  unfold trim, member, lower, all_below.
  destruct (N.eqb_spec (N.shiftr set (Z.to_N bound)) 0) as [Short |].
  - split; [| easy]. intros Member. split; [easy |]. apply Z.nle_gt. intros Large.
    replace (Z.to_N n) with (Z.to_N n - Z.to_N bound + Z.to_N bound)%N in Member by lia.
    now rewrite <- N.shiftr_spec', Short, andb_false_r in Member.
  - rewrite N.land_spec, !andb_true_iff, N.ones_spec_iff. intuition lia.
Qed.

(** * Adding terms *)

Definition only_zero : bitset := all_below 1.

Lemma member_only_zero n : member only_zero n = true <-> n = 0.
Proof. unfold only_zero. rewrite member_all_below. lia. Qed.

(** Below [bound], the set holds exactly the numbers with the property. *)
Definition represents (bound : Z) (set : bitset) (P : Z -> Prop) : Prop :=
  forall n, n < bound -> member set n = true <-> P n.

Fixpoint add_terms (bound : Z) (terms : list Z) (set : bitset) : bitset :=
  match terms with
  | [] => empty
  | t :: rest => union (if t <? bound then raise set t else empty) (add_terms bound rest set)
  end.

Lemma add_terms_spec bound terms set P :
  (forall t, In t terms -> 0 <= t) -> represents bound set P ->
  represents bound (add_terms bound terms set) (fun n => exists t, In t terms /\ P (n - t)).
Proof.
  intros Positive Set_ n Hn. rewrite <- Exists_exists.
  induction terms as [| t rest IH]; cbn [add_terms].
  - now rewrite member_empty, Exists_nil.
  - assert (0 <= t) by (apply Positive; now left).
    rewrite member_union, orb_true_iff, Exists_cons, IH, <- (Set_ (n - t))
      by (lia || auto using in_cons).
    destruct (Z.ltb_spec t bound); [now rewrite member_raise |].
    rewrite member_empty. pose proof (member_nonnegative set (n - t)). intuition lia.
Qed.

(** * Testing a whole range *)

(** The first 2 ^ doublings multiples. *)
Fixpoint multiples (modulus : Z) (doublings : nat) : bitset :=
  match doublings with
  | O => only_zero
  | S fewer =>
      let half := multiples modulus fewer in union half (raise half (modulus * 2 ^ Z.of_nat fewer))
  end.

Lemma multiples_complete modulus doublings : 0 < modulus -> forall n,
  0 <= n < 2 ^ Z.of_nat doublings -> member (multiples modulus doublings) (modulus * n) = true.
Proof.
  intros Positive.
  induction doublings as [| fewer IH]; intros n Hn; cbn [multiples]; [apply member_only_zero; nia |].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r in Hn by lia.
  rewrite member_union, member_raise, <- Z.mul_sub_distr_l, orb_true_iff by nia.
  destruct (Z_lt_le_dec n (2 ^ Z.of_nat fewer)); [left | right]; apply IH; lia.
Qed.

Definition with_residue (modulus residue bound : Z) : bitset :=
  if modulus =? 1 then all_below bound
  else trim bound (raise (multiples modulus (Z.to_nat (Z.log2 (bound / modulus) + 1))) residue).

Lemma with_residue_complete modulus bound n :
  0 < modulus -> 0 <= n < bound -> member (with_residue modulus (n mod modulus) bound) n = true.
Proof.
  intros Positive Hn. unfold with_residue. destruct (_ =? _); [now apply member_all_below |].
  apply member_trim. split; [| easy]. rewrite member_raise by now apply Z.mod_pos_bound.
  replace (n - n mod modulus) with (modulus * (n / modulus)) by (rewrite Z.mod_eq; lia).
  apply multiples_complete; [easy |]. split; [now apply Z.div_pos |].
  pose proof (Z.log2_nonneg (bound / modulus)). apply Z.log2_lt_cancel.
  rewrite Z2Nat.id, Z.log2_pow2 by lia. apply Z.lt_succ_r, Z.log2_le_mono, Z.div_le_mono; lia.
Qed.

Definition has_all (modulus residue low high : Z) (set : bitset) : bool :=
  is_empty (lower (difference (with_residue modulus residue high) set) low).

Lemma has_all_sound modulus residue low high set n :
  has_all modulus residue low high set = true -> 0 < modulus -> 0 <= low <= n /\ n < high ->
  n mod modulus = residue -> member set n = true.
Proof.
  intros Missing%(is_empty_sound _ (n - low)) Positive Range <-.
  rewrite member_lower, Z.sub_add, member_difference, with_residue_complete in Missing by lia.
  now destruct (member set n).
Qed.
