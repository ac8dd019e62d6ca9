(** The theorems, each closed by running [check] inside Coq.

    The statements are written here. A certificate lends only its proof, which need not be
    trusted. Each theorem also names a number that shows its count to be the least possible. *)

From Coq Require Import List ZArith.
From Tenet Require Import Statement Checker.
From Tenet.data Require binary_palindromes base3_palindromes base4_palindromes.
From Tenet.data Require base5_palindromes base6_palindromes base7_palindromes.
From Tenet.data Require base8_palindromes base9_palindromes base10_palindromes.
From Tenet.data Require generalized_palindromes generalized_antipalindromes.
From Tenet.data Require antipalindromes_4 antipalindromes_3.
Import ListNotations.
Open Scope Z_scope.

Lemma exactly {b k except tight} targets count proof :
  check (Claim (Sum b k targets count except (Some tight))) proof = true ->
  (forall n, 0 <= n -> has_parity targets n = true -> sum_of_at_most count b k n <-> ~ In n except) /\
  ~ sum_of_at_most (count - 1) b k tight.
Proof.
  intros Holds%check_sound. split; [| now apply (Holds tight)].
  intros n ? ?. specialize (Holds n). unfold true_at, target in Holds. tauto.
Qed.

Lemma every_even {b k tight} count proof :
  check (Claim (Sum b k Even count [] (Some tight))) proof = true ->
  (forall n, 0 <= n -> Z.even n = true -> sum_of_at_most count b k n) /\
  ~ sum_of_at_most (count - 1) b k tight.
Proof. intros [Sums ?]%exactly. split; [intros; now apply Sums | easy]. Qed.

Lemma every_number {b k tight} count proof :
  check (Claim (Sum b k All count [] (Some tight))) proof = true ->
  (forall n, 0 <= n -> sum_of_at_most count b k n) /\ ~ sum_of_at_most (count - 1) b k tight.
Proof. intros [Sums ?]%exactly. split; [intros; now apply Sums | easy]. Qed.

(** The kernel does the evaluation, once, at [Qed]. *)
Ltac evaluate := vm_cast_no_check (eq_refl true).

Theorem four_binary_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 4 2 Palindrome n) /\
  ~ sum_of_at_most 3 2 Palindrome 176.
Proof. apply (every_number 4 binary_palindromes.its_proof). evaluate. Time Qed.

Theorem three_base3_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 3 Palindrome n) /\
  ~ sum_of_at_most 2 3 Palindrome 7.
Proof. apply (every_number 3 base3_palindromes.its_proof). evaluate. Time Qed.

Theorem three_base4_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 4 Palindrome n) /\
  ~ sum_of_at_most 2 4 Palindrome 9.
Proof. apply (every_number 3 base4_palindromes.its_proof). evaluate. Time Qed.

Theorem three_base5_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 5 Palindrome n) /\
  ~ sum_of_at_most 2 5 Palindrome 11.
Proof. apply (every_number 3 base5_palindromes.its_proof). evaluate. Time Qed.

Theorem three_base6_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 6 Palindrome n) /\
  ~ sum_of_at_most 2 6 Palindrome 13.
Proof. apply (every_number 3 base6_palindromes.its_proof). evaluate. Time Qed.

Theorem three_base7_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 7 Palindrome n) /\
  ~ sum_of_at_most 2 7 Palindrome 15.
Proof. apply (every_number 3 base7_palindromes.its_proof). evaluate. Time Qed.

Theorem three_base8_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 8 Palindrome n) /\
  ~ sum_of_at_most 2 8 Palindrome 17.
Proof. apply (every_number 3 base8_palindromes.its_proof). evaluate. Time Qed.

Theorem three_base9_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 9 Palindrome n) /\
  ~ sum_of_at_most 2 9 Palindrome 19.
Proof. apply (every_number 3 base9_palindromes.its_proof). evaluate. Time Qed.

Theorem three_base10_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 10 Palindrome n) /\
  ~ sum_of_at_most 2 10 Palindrome 21.
Proof. apply (every_number 3 base10_palindromes.its_proof). evaluate. Time Qed.

Theorem three_generalized_palindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 2 GeneralizedPalindrome n) /\
  ~ sum_of_at_most 2 2 GeneralizedPalindrome 157441.
Proof. apply (every_number 3 generalized_palindromes.its_proof). evaluate. Time Qed.

Theorem three_generalized_antipalindromes :
  (forall n, 0 <= n -> sum_of_at_most 3 2 GeneralizedAntipalindrome n) /\
  ~ sum_of_at_most 2 2 GeneralizedAntipalindrome 29.
Proof. apply (every_number 3 generalized_antipalindromes.its_proof). evaluate. Time Qed.

Theorem four_antipalindromes :
  (forall n, 0 <= n -> Z.even n = true -> sum_of_at_most 4 2 Antipalindrome n) /\
  ~ sum_of_at_most 3 2 Antipalindrome 8.
Proof. apply (every_even 4 antipalindromes_4.its_proof). evaluate. Time Qed.

Theorem three_antipalindromes :
  (forall n, 0 <= n -> Z.even n = true ->
   sum_of_at_most 3 2 Antipalindrome n <->
   ~ In n [8; 18; 28; 130; 134; 138; 148; 158; 176; 318; 530; 538; 548; 576; 644; 1300; 2170; 2202;
           2212; 2228; 2230; 2248; 8706; 8938; 8948; 34970; 35082]) /\
  ~ sum_of_at_most 2 2 Antipalindrome 6.
Proof. apply (exactly Even 3 antipalindromes_3.its_proof). evaluate. Time Qed.
