(** What a statement about sums says. To read one, you need this file and no other. *)

From Coq Require Import Bool List ZArith.
Import ListNotations.
Open Scope Z_scope.

(** * Summands *)

(** The last [m] digits of [n] in base [b], most significant first, padded with zeros. *)
Fixpoint digits (b : Z) (m : nat) (n : Z) : list Z :=
  match m with
  | O => []
  | S shorter => digits b shorter (n / b) ++ [n mod b]
  end.

Inductive kind := Palindrome | Antipalindrome | GeneralizedPalindrome | GeneralizedAntipalindrome.

Definition same (x y : list Z) : bool := if list_eq_dec Z.eq_dec x y then true else false.

(** The paper's definitions: a word equals its reversal, or its reversal is its complement. *)
Definition spells (b : Z) (k : kind) (word : list Z) : bool :=
  let complement := map (fun digit => b - 1 - digit) word in
  let opens_with_nonzero := 0 <? hd 0 word in
  match k with
  | Palindrome => same (rev word) word && opens_with_nonzero
  | Antipalindrome => same (rev word) complement && opens_with_nonzero
  | GeneralizedPalindrome => same (rev word) word
  | GeneralizedAntipalindrome => same (rev word) complement
  end.

Definition is_summand (b : Z) (k : kind) (m n : Z) : bool :=
  (0 <=? m) && (0 <=? n) && (n <? b ^ m) && spells b k (digits b (Z.to_nat m) n).

(** [n] is a summand of length [m]. *)
Definition summand (b : Z) (k : kind) (m n : Z) : Prop := is_summand b k m n = true.

(** * Sums *)

Definition total (terms : list Z) : Z := fold_right Z.add 0 terms.

(** The summands may have any lengths. Zero is the empty sum. *)
Definition sum_of_at_most (count b : Z) (k : kind) (n : Z) : Prop :=
  exists terms,
    Z.of_nat (length terms) <= count /\
    Forall (fun term => exists m, summand b k m term) terms /\
    total terms = n.

Definition sum_of_exactly (count b : Z) (k : kind) (n : Z) : Prop :=
  exists terms,
    Z.of_nat (length terms) = count /\
    Forall (fun term => exists m, summand b k m term) terms /\
    total terms = n.

(** [n] is a sum of one part for each kind, made of at most, or exactly, that kind's count. *)
Fixpoint mixed_sum (exactly : bool) (b : Z) (counts : list (kind * Z)) (n : Z) : Prop :=
  match counts with
  | [] => n = 0
  | (k, count) :: others =>
      exists part,
        (if exactly then sum_of_exactly count b k part else sum_of_at_most count b k part) /\
        mixed_sum exactly b others (n - part)
  end.

(** Each way to lower one count by 1. *)
Fixpoint lowered (counts : list (kind * Z)) : list (list (kind * Z)) :=
  match counts with
  | [] => []
  | (k, count) :: others => ((k, count - 1) :: others) :: map (cons (k, count)) (lowered others)
  end.

(** [n] is a sum of one summand of length [m - d] for each offset [d]. *)
Definition fits (b : Z) (k : kind) (m : Z) (offsets : list Z) (n : Z) : Prop :=
  exists terms, Forall2 (fun d term => summand b k (m - d) term) offsets terms /\ total terms = n.

(** * The statements of certificates *)

Inductive parity := All | Even | Odd.

Definition has_parity (p : parity) (n : Z) : bool :=
  match p with All => true | Even => Z.even n | Odd => Z.odd n end.

Definition target (p : parity) (n : Z) : Prop := 0 <= n /\ has_parity p n = true.

Definition congruent (modulus residue n : Z) : Prop := 0 <= n /\ n mod modulus = residue.

Inductive claim :=
| Sum (b : Z) (k : kind) (targets : parity) (at_most : Z) (except : list Z) (tight_at : option Z)
| Lengths (b : Z) (k : kind) (targets : parity) (min_length : Z) (lengths : parity)
    (cases : list (list Z))
| WideSum (b : Z) (counts : list (kind * Z)) (exactly : bool) (modulus residue : Z)
    (except : list Z) (tight_at : option Z)
| WideLengths (b : Z) (k : kind) (modulus residue : Z) (min_length : Z) (lengths : parity)
    (cases : list (list Z)).

(** What a claim says about the number [n]. *)
Definition true_at (c : claim) (n : Z) : Prop :=
  match c with
  | Sum b k targets at_most except tight_at =>
      (target targets n -> ~ In n except -> sum_of_at_most at_most b k n) /\
      (In n except -> target targets n /\ ~ sum_of_at_most at_most b k n) /\
      (tight_at = Some n ->
       target targets n /\ ~ In n except /\ ~ sum_of_at_most (at_most - 1) b k n)
  | Lengths b k targets min_length lengths cases =>
      forall m, min_length <= m -> has_parity lengths m = true ->
      b ^ (m - 1) <= n < b ^ m -> target targets n ->
      exists offsets, In offsets cases /\ fits b k m offsets n
  | WideSum b counts exactly modulus residue except tight_at =>
      (congruent modulus residue n -> ~ In n except -> mixed_sum exactly b counts n) /\
      (In n except -> congruent modulus residue n /\ ~ mixed_sum exactly b counts n) /\
      (tight_at = Some n ->
       congruent modulus residue n /\ ~ In n except /\
       forall fewer, In fewer (lowered counts) -> ~ mixed_sum exactly b fewer n)
  | WideLengths b k modulus residue min_length lengths cases =>
      forall m, min_length <= m -> has_parity lengths m = true ->
      b ^ (m - 1) <= n < b ^ m -> congruent modulus residue n ->
      exists offsets, In offsets cases /\ fits b k m offsets n
  end.

Inductive statement := Claim (c : claim) | Refutation (c : claim) (counterexample : Z).

Definition holds (s : statement) : Prop :=
  match s with
  | Claim c => forall n, true_at c n
  | Refutation c n => ~ true_at c n
  end.

(** * Examples *)

Example digits_of_38 : digits 2 8 38 = [0; 0; 1; 0; 0; 1; 1; 0].
Proof. reflexivity. Qed.

(** The summands below [bound] that have up to 12 digits. What is not listed is not one. *)
Definition listing (b : Z) (k : kind) (bound : nat) : list Z :=
  let below count := map Z.of_nat (seq 0 count) in
  filter (fun n => existsb (fun m => is_summand b k m n) (below 13%nat)) (below bound).

Example binary_palindromes : listing 2 Palindrome 17 = [1; 3; 5; 7; 9; 15].
Proof. reflexivity. Qed.

Example binary_antipalindromes : listing 2 Antipalindrome 42 = [2; 10; 12; 38].
Proof. reflexivity. Qed.

(** 6 is 0110. No padding helps 11 or 13. *)
Example padded_palindromes :
  listing 2 GeneralizedPalindrome 16 = [0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 10; 12; 14; 15].
Proof. reflexivity. Qed.

(** 0 is the empty word, and 7 is 000111. *)
Example padded_antipalindromes :
  listing 2 GeneralizedAntipalindrome 16 = [0; 1; 2; 3; 5; 7; 10; 11; 12; 15].
Proof. reflexivity. Qed.

(** A middle digit is its own complement: 13 is 111, and 21 is 210. *)
Example ternary_antipalindromes : listing 3 Antipalindrome 27 = [1; 4; 6; 13; 21].
Proof. reflexivity. Qed.

(** The paper counts 0 as a palindrome. As the empty sum, it is in the same sums here. *)
Example zero_is_a_sum : sum_of_at_most 0 2 Palindrome 0.
Proof. now exists []. Qed.
