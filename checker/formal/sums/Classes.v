(** The class (M, u, v) of a node, and how it follows a word inward. *)

From Coq Require Import Bool Lia ZArith.
From Tenet Require Import Collections Bitsets.
Open Scope Z_scope.

Definition modulus_of '((M, _, _) : Z * Z * Z) : Z := M.

Definition in_class (b : Z) '((M, u, v) : Z * Z * Z) (m w : Z) : Prop := (M | w + u * b ^ m + v).

(** The members of the class below [words], which is b^m. *)
Definition words_in '((M, u, v) : Z * Z * Z) (words : Z) : bitset :=
  with_residue M ((- (u * words + v)) mod M) words.

Lemma words_in_complete b c m w :
  0 < modulus_of c -> 0 <= w < b ^ m -> in_class b c m w -> member (words_in c (b ^ m)) w = true.
Proof.
  destruct c as [[M u] v]. cbn. intros Positive Word [times Multiple].
  replace (- _) with (w + - times * M) by lia. rewrite Z.mod_add by lia.
  now apply with_residue_complete.
Qed.

Definition divides (d n : Z) : bool := n mod d =? 0.

Lemma divides_sound d n : divides d n = true -> (d | n).
Proof. intros ?%Z.eqb_eq. exists (n / d). pose proof (Z_div_mod_eq_full n d). lia. Qed.

(** In these two, [g] is the greatest common divisor of the base and the modulus. *)
Definition admits (g : Z) '((_, _, v) : Z * Z * Z) '((_, l) : Z * Z) : bool := divides g (v + l).

Definition leads_to (b g : Z) '((M, u, v) : Z * Z * Z) (h l : Z) '((M', u', v') : Z * Z * Z) : bool :=
  let delta := u' - b * u - h in
  divides (g * M') M &&& divides M' ((b - 1) * delta) &&& divides (g * M') (b * (delta + v') - v - l).

Section Step.
  Variables (b : Z) (c : Z * Z * Z) (m h w l : Z).
  Hypotheses (base : 2 <= b) (length : 0 <= m).
  Hypothesis member : in_class b c (m + 2) (h * b ^ (m + 1) + b * w + l).

  Let g := Z.gcd b (modulus_of c).

  Let nonzero : g <> 0.
  Proof. intros ?%Z.gcd_eq_0_l. lia. Qed.

  Lemma admitted : admits g c (h, l) = true.
  Proof.
    pose proof (Z.gcd_divide_l _ _ : (g | b)) as Base.
    pose proof (Z.gcd_divide_r _ _ : (g | modulus_of c)) as Modulus.
    clearbody g. destruct c as [[M u] v]. apply Z.eqb_eq, Z.mod_divide; [easy |].
    apply (Z.divide_add_cancel_r _ (b * (h * b ^ m + w + u * b * b ^ m))); [now apply Z.divide_mul_l |].
    eapply eq_ind; [exact (Z.divide_trans _ _ _ Modulus member) |]. rewrite !Z.pow_add_r by lia. ring.
  Qed.

  Lemma power_less_one : (b - 1 | b ^ m - 1).
  Proof.
    apply natlike_ind with (x := m); [apply Z.divide_0_r | | easy].
    intros n ? [r Smaller]. exists (b * r + 1). rewrite Z.pow_succ_r by easy.
    replace (b ^ n) with (r * (b - 1) + 1) by lia. ring.
  Qed.

  Theorem class_step c' : leads_to b g c h l c' = true -> in_class b c' m w.
  Proof.
    pose proof (Z.gcd_divide_l _ _ : (g | b)) as Base.
    destruct (Z.gcd_bezout b (modulus_of c) g eq_refl) as (x & y & Bezout).
    clearbody g. destruct c as [[M u] v], c' as [[M' u'] v']. cbn in member, Bezout |- *.
    intros [[Modulus%divides_sound Shift%divides_sound]%both Rest%divides_sound]%both.
    assert (Scaled : (g * M' | b * (w + u' * b ^ m + v'))).
    { destruct power_less_one as [r Power].
      assert (Both : (g * M' | b * ((b - 1) * (u' - b * u - h)) * r)).
      { apply Z.divide_mul_l. transitivity (b * M');
          [now apply Z.mul_divide_mono_r | now apply Z.mul_divide_mono_l]. }
      pose proof (Z.divide_add_r _ _ _ Both Rest) as Difference.
      eapply eq_ind; [exact (Z.divide_add_r _ _ _ (Z.divide_trans _ _ _ Modulus member) Difference) |].
      rewrite !Z.pow_add_r by lia. replace (b ^ m) with (r * (b - 1) + 1) by lia. ring. }
    apply (Z.mul_divide_cancel_l _ _ g nonzero). rewrite <- Bezout at 2.
    rewrite Z.mul_add_distr_r, <- !Z.mul_assoc.
    apply Z.divide_add_r; apply Z.divide_mul_r; [easy | now apply Z.divide_mul_l].
  Qed.
End Step.
