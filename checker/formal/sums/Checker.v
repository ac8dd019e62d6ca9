(** The function [check] for sums, and the theorem that it accepts only true statements. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate Collections Claims Widening.
Import ListNotations.
Open Scope Z_scope.

Fixpoint rising (l : list Z) : bool :=
  match l with
  | x :: (y :: _) as rest => (x <? y) &&& rising rest
  | _ => true
  end.

Definition rank (k : kind) : Z :=
  match k with
  | Palindrome => 0 | Antipalindrome => 1 | GeneralizedPalindrome => 2 | GeneralizedAntipalindrome => 3
  end.

(** What the format asks of a statement, and the proof of soundness does not need. *)
Definition well_formed (c : claim) : bool :=
  match c with
  | Sum b _ targets _ except _ => meaningful b targets &&& rising except
  | Lengths b _ targets min_length _ _ => meaningful b targets &&& (1 <=? min_length)
  | WideSum _ counts exactly modulus residue except tight_at =>
      negb (Nat.eqb (length counts) 0) &&& rising (map rank (map fst counts)) &&&
      (residue <? modulus) &&& rising except &&& if tight_at then negb exactly else true
  | WideLengths _ _ modulus residue min_length _ _ => (residue <? modulus) &&& (1 <=? min_length)
  end.

Definition in_range (c : claim) : bool :=
  match c with
  | WideSum b counts _ modulus _ _ _ =>
      (2 <=? b) &&& (0 <? modulus) &&& every (fun entry => 1 <=? snd entry) counts
  | WideLengths b _ modulus _ _ _ _ => (2 <=? b) &&& (0 <? modulus)
  | _ => false
  end.

Definition check_claim (c : claim) (lemmas : list Wide.lemma) : bool :=
  in_range c &&&
  match c with
  | WideSum b counts exactly modulus residue except tight_at =>
      check_sum b modulus residue counts exactly except tight_at lemmas
  | WideLengths b k modulus residue least claimed choices =>
      check_lengths b modulus residue k least claimed choices lemmas
  | _ => false
  end.

Definition S9 (c : claim) (n : Z) : bool :=
  in_range c &&&
  match c with
  | WideSum b counts exactly modulus residue except tight_at =>
      refute_sum b modulus residue counts exactly except tight_at n
  | WideLengths b k modulus residue least claimed choices =>
      refute_lengths b modulus residue k least claimed choices n
  | _ => false
  end.

Lemma some_of_each (counts : list (kind * Z)) :
  every (fun entry => 1 <=? snd entry) counts = true -> Forall (fun entry => 1 <= snd entry) counts.
Proof. rewrite every_spec, Forall_forall. intros Each entry ?%Each. lia. Qed.

Lemma check_claim_sound c lemmas n : check_claim c lemmas = true -> true_at c n.
Proof.
  intros [Range Passed]%both. destruct c; try discriminate; cbn [in_range] in Range;
    rewrite !both, Z.leb_le, Z.ltb_lt in Range; decompose [and] Range.
  - eapply check_sum_sound; eauto using some_of_each.
  - eapply check_lengths_sound; eauto.
Qed.

Lemma S9_sound c n : S9 c n = true -> ~ true_at c n.
Proof.
  intros [Range Passed]%both. destruct c; try discriminate; cbn [in_range] in Range;
    rewrite !both, Z.leb_le, Z.ltb_lt in Range; decompose [and] Range.
  - apply refute_sum_sound; auto using some_of_each.
  - now apply refute_lengths_sound.
Qed.

(** A wide claim takes wide lemmas, and the others do not. *)
Definition lemmas_for (c : claim) (p : proof) : option (list Wide.lemma) :=
  match c, p with
  | (Sum _ k _ _ _ _ | Lengths _ k _ _ _ _), Lemmas lemmas => Some (map (widen_lemma k) lemmas)
  | (WideSum _ _ _ _ _ _ _ | WideLengths _ _ _ _ _ _ _), WideLemmas lemmas => Some lemmas
  | _, _ => None
  end.

Definition check (s : statement) (p : proof) : bool :=
  match s with
  | Claim c =>
      well_formed c &&&
      match lemmas_for c p with Some lemmas => check_claim (widen c) lemmas | None => false end
  | Refutation c n => well_formed c &&& match p with BySearch => S9 (widen c) n | _ => false end
  end.

Theorem check_sound : forall s p, check s p = true -> holds s.
Proof.
  intros [c | c n] p [_ Passed]%both.
  - destruct lemmas_for; [| easy]. intros n. eapply widen_spec, check_claim_sound, Passed.
  - destruct p; try easy. cbn. rewrite <- widen_spec. now apply S9_sound.
Qed.
