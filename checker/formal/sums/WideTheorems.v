(** Theorems with a residue class, two kinds of summand or an exact count, closed as those of
    [Theorems.v] are. *)

From Coq Require Import Lia List ZArith.
From Tenet Require Import Statement Widening Checker.
From Tenet.data Require base5_antipalindromes_4 base7_antipalindromes_4 base9_antipalindromes_4.
From Tenet.data Require base3_mixed_2_1 base3_mixed_1_2.
From Tenet.data Require binary_palindromes_exactly_4 base3_palindromes_exactly_3.
Import ListNotations.
Open Scope Z_scope.

Lemma every_multiple {b k tight} count modulus proof :
  check (Claim (WideSum b [(k, count)] false modulus 0 [] (Some tight))) proof = true ->
  (forall n, 0 <= n -> n mod modulus = 0 -> sum_of_at_most count b k n) /\
  ~ sum_of_at_most (count - 1) b k tight.
Proof.
  intros Holds%check_sound. split.
  - intros n ? ?. apply one_kind. now apply (Holds n).
  - rewrite <- one_kind. apply (Holds tight); [easy | now left].
Qed.

Lemma two_kinds {b k other count others} tight proof :
  check (Claim (WideSum b [(k, count); (other, others)] false 1 0 [] (Some tight))) proof = true ->
  forall n, 0 <= n ->
  exists x y, n = x + y /\ sum_of_at_most count b k x /\ sum_of_at_most others b other y.
Proof.
  intros Holds%check_sound n ?. destruct (Holds n) as [(x & ? & y & ? & Rest) _]; [| easy |].
  - split; [easy | apply Z.mod_1_r].
  - exists x, y. cbn in Rest. split; [lia | easy].
Qed.

Lemma exact_count {b k count} modulus except proof :
  check (Claim (WideSum b [(k, count)] true modulus 0 except None)) proof = true ->
  forall n, 0 <= n -> n mod modulus = 0 -> ~ In n except -> sum_of_exactly count b k n.
Proof.
  intros Holds%check_sound n ? ? ?. destruct (Holds n) as [(x & ? & Rest) _]; try easy.
  cbn in Rest. now replace n with x by lia.
Qed.

Ltac evaluate := vm_cast_no_check (eq_refl true).

Theorem four_base5_antipalindromes :
  (forall n, 0 <= n -> n mod 2 = 0 -> sum_of_at_most 4 5 Antipalindrome n) /\
  ~ sum_of_at_most 3 5 Antipalindrome 68.
Proof. apply (every_multiple 4 2 base5_antipalindromes_4.its_proof). evaluate. Time Qed.

Theorem four_base7_antipalindromes :
  (forall n, 0 <= n -> n mod 3 = 0 -> sum_of_at_most 4 7 Antipalindrome n) /\
  ~ sum_of_at_most 3 7 Antipalindrome 132.
Proof. apply (every_multiple 4 3 base7_antipalindromes_4.its_proof). evaluate. Time Qed.

Theorem four_base9_antipalindromes :
  (forall n, 0 <= n -> n mod 4 = 0 -> sum_of_at_most 4 9 Antipalindrome n) /\
  ~ sum_of_at_most 3 9 Antipalindrome 7324.
Proof. apply (every_multiple 4 4 base9_antipalindromes_4.its_proof). evaluate. Time Qed.

Theorem two_palindromes_and_an_antipalindrome : forall n, 0 <= n ->
  exists x y, n = x + y /\ sum_of_at_most 2 3 Palindrome x /\ sum_of_at_most 1 3 Antipalindrome y.
Proof. apply (two_kinds 45 base3_mixed_2_1.its_proof). evaluate. Time Qed.

Theorem a_palindrome_and_two_antipalindromes : forall n, 0 <= n ->
  exists x y, n = x + y /\ sum_of_at_most 1 3 Palindrome x /\ sum_of_at_most 2 3 Antipalindrome y.
Proof. apply (two_kinds 18 base3_mixed_1_2.its_proof). evaluate. Time Qed.

Theorem exactly_four_binary_palindromes :
  forall n, 4 <= n -> n mod 2 = 0 -> sum_of_exactly 4 2 Palindrome n.
Proof.
  intros n ? ?. apply (exact_count 2 [0; 2] binary_palindromes_exactly_4.its_proof);
    [evaluate | lia | easy | cbn; lia].
Time Qed.

Theorem exactly_three_base3_palindromes : forall n, 3 <= n -> sum_of_exactly 3 3 Palindrome n.
Proof.
  intros n ?. apply (exact_count 1 [0; 1; 2] base3_palindromes_exactly_3.its_proof);
    [evaluate | lia | apply Z.mod_1_r | cbn; lia].
Time Qed.
