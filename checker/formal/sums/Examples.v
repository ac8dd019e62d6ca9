(** For each definition of [Statement], something that meets it and something that does not.
    The summands themselves are listed at the end of that file. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate Shapes Search Counts Widening Checker.
Import ListNotations.
Open Scope Z_scope.

Ltac by_search := rewrite <- is_sum_spec by (repeat constructor; easy); now vm_compute.

Example words : spells 2 Antipalindrome [1; 0] = true /\ spells 2 Antipalindrome [0; 1] = false.
Proof. easy. Qed.

Example seven_is_111 : summand 2 Palindrome 3 7.
Proof. reflexivity. Qed.

Example six_is_110 : ~ summand 2 Palindrome 3 6.
Proof. discriminate. Qed.

Example fifteen_and_one : sum_of_at_most 2 2 Palindrome 16.
Proof. exists [15; 1]. repeat constructor; [easy | now exists 4 | now exists 1]. Qed.

Example needs_four : ~ sum_of_at_most 3 2 Palindrome 176.
Proof. rewrite <- one_kind. by_search. Qed.

Example three_ones : sum_of_exactly 3 10 Palindrome 3.
Proof. exists [1; 1; 1]. repeat constructor; now exists 1. Qed.

(** A plain summand is positive. *)
Example too_small_for_three : ~ sum_of_exactly 3 10 Palindrome 2.
Proof.
  intros Sum. enough (None : ~ mixed_sum true 10 [(Palindrome, 3)] 2) by (apply None; now exists 2).
  by_search.
Qed.

(** A generalized one may be 0. *)
Example padded_with_zeros : mixed_sum true 10 [(GeneralizedPalindrome, 3)] 2.
Proof. by_search. Qed.

Example mixed : mixed_sum false 2 [(Palindrome, 2); (Antipalindrome, 1)] 79.
Proof. by_search. Qed.

Example not_mixed : ~ mixed_sum false 2 [(Palindrome, 2); (Antipalindrome, 1)] 81.
Proof. by_search. Qed.

Example one_fewer :
  lowered [(Palindrome, 2); (Antipalindrome, 1)] =
  [[(Palindrome, 1); (Antipalindrome, 1)]; [(Palindrome, 2); (Antipalindrome, 0)]].
Proof. reflexivity. Qed.

Example nine_and_five : fits 2 Palindrome 4 [0; 1] 14.
Proof. exists [9; 5]. repeat constructor. Qed.

Example lengths_matter : ~ fits 2 Palindrome 4 [0; 1] 12.
Proof. now rewrite fits_shape_sum, <- (shape_sums_spec 2 13 (Z.le_refl 2) _ _ _ 12). Qed.

Example targets : target Even 0 /\ ~ target Even 7 /\ ~ target All (-1).
Proof. unfold target. cbn. lia. Qed.

Example residues : congruent 3 1 7 /\ ~ congruent 3 1 8 /\ ~ congruent 3 1 (-2).
Proof. unfold congruent. now intuition. Qed.

Definition three_suffice := Sum 2 Palindrome All 3 [] None.

Example true_at_16 : true_at three_suffice 16.
Proof. repeat split; try easy. intros _ _. rewrite <- one_kind. by_search. Qed.

Example false_at_176 : ~ true_at three_suffice 176.
Proof. now apply (check_sound (Refutation _ _) BySearch). Qed.

Definition by_length := Lengths 2 Palindrome Even 4 All [[0; 1]].

Example fits_at_14 : true_at by_length 14.
Proof.
  intros m ? _ Digits _. assert (Length : Z.log2 14 = m - 1).
  { apply Z.log2_unique; [lia |]. now replace (Z.succ (m - 1)) with m by lia. }
  replace m with 4 by (cbn in Length; lia). exists [0; 1]. split; [now left | apply nine_and_five].
Qed.

Example no_fit_at_12 : ~ true_at by_length 12.
Proof. now apply (check_sound (Refutation _ _) BySearch). Qed.

Example wide_fit_at_14 : true_at (WideLengths 2 Palindrome 3 2 4 All [[0; 1]]) 14.
Proof. intros m Long Parity Digits _. now apply fits_at_14. Qed.

Definition mixed_except := WideSum 2 [(Palindrome, 2); (Antipalindrome, 1)] false 2 1.

Example a_true_exception : true_at (mixed_except [81] None) 81.
Proof. split; [| split]; [intros _ []; now left | split; [easy | apply not_mixed] | easy]. Qed.

Example a_missing_exception : ~ true_at (mixed_except [] None) 81.
Proof. now apply (check_sound (Refutation _ _) BySearch). Qed.

Example a_false_exception : ~ true_at (mixed_except [79] None) 79.
Proof. now apply (check_sound (Refutation _ _) BySearch). Qed.

Example not_tight : ~ true_at (mixed_except [] (Some 7)) 7.
Proof. now apply (check_sound (Refutation _ _) BySearch). Qed.

(** Claims that hold are in [Theorems.v]. *)
Example a_false_claim : ~ holds (Claim three_suffice).
Proof. intros Holds. apply false_at_176, Holds. Qed.

Example a_refutation : holds (Refutation (WideLengths 3 Palindrome 3 1 2 All [[0]]) 7).
Proof. now apply (check_sound _ BySearch). Qed.

Example no_refutation : ~ holds (Refutation three_suffice 16).
Proof. intros Holds. apply Holds, true_at_16. Qed.
