(** Rules S5 to S9, the function [check], and the theorem that it accepts only true statements. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate Collections Bitsets Shapes Search Invariant.
Import ListNotations.
Open Scope Z_scope.

(** * S6: the length from which the lemmas serve *)

Definition earliest (lemmas : list lemma) (residue : Z) : option Z :=
  match map start (filter (fun l => has_parity (lengths l) residue) lemmas) with
  | [] => None
  | one :: others => Some (fold_right Z.min one others)
  end.

Definition covered_from (lemmas : list lemma) (claimed : parity) : option Z :=
  match claimed with
  | Even => earliest lemmas 0
  | Odd => earliest lemmas 1
  | All =>
      match earliest lemmas 0, earliest lemmas 1 with
      | Some even, Some odd => Some (Z.max even odd)
      | _, _ => None
      end
  end.

Lemma earliest_sound lemmas residue n : earliest lemmas residue = Some n ->
  exists l, In l lemmas /\ has_parity (lengths l) residue = true /\ start l = n.
Proof.
  unfold earliest. destruct map as [| one others] eqn:Starts; [easy |]. intros [= <-].
  assert (Least : In (fold_right Z.min one others) (one :: others)).
  { clear. induction others; cbn in *; [auto |]. apply Z.min_case; tauto. }
  rewrite <- Starts in Least. apply in_map_iff in Least as (l & ? & [? ?]%filter_In). eauto.
Qed.

Lemma covered_from_sound lemmas claimed n m :
  covered_from lemmas claimed = Some n -> has_parity claimed m = true ->
  exists l, In l lemmas /\ has_parity (lengths l) m = true /\ start l <= n.
Proof.
  assert (Residue : forall p, has_parity p m = has_parity p (Z.b2z (Z.odd m))).
  { intros p. rewrite (Z.div2_odd m) at 1. rewrite Z.add_comm. apply parity_shift. }
  setoid_rewrite Residue. intros Covered Claimed.
  assert (exists least, earliest lemmas (Z.b2z (Z.odd m)) = Some least /\ least <= n)
    as (least & (l & ? & ? & <-)%earliest_sound & ?); [| eauto].
  destruct claimed, (Z.odd m); cbn in *; try easy; eauto with zarith;
    destruct (earliest lemmas 0), (earliest lemmas 1); try easy;
    injection Covered as <-; eexists; (split; [reflexivity | lia]).
Qed.

Definition listed (n : Z) (l : list Z) : bool := some (Z.eqb n) l.

Definition is_target (targets : parity) (n : Z) : bool := (0 <=? n) && has_parity targets n.

Lemma is_target_spec targets n : is_target targets n = true <-> target targets n.
Proof. unfold is_target, target. now rewrite andb_true_iff, Z.leb_le. Qed.

Section Rules.
  Variables (b : Z) (k : kind) (targets : parity).
  Hypothesis sensible : meaningful b targets = true.

  Let base : 2 <= b.
  Proof. unfold meaningful in sensible. lia. Qed.

  Lemma some_length n : 0 < n -> exists m, 0 < m /\ b ^ (m - 1) <= n < b ^ m.
  Proof.
    intros Positive. apply Z.le_succ_l in Positive. revert n Positive.
    apply Z.le_ind; [now intros ? ? -> | |].
    - exists 1. change (1 - 1) with 0. lia.
    - intros x _ (m & ? & ?). destruct (Z.eq_dec (Z.succ x) (b ^ m)); [| exists m; lia].
      exists (m + 1). rewrite Z.add_simpl_r, power_next by lia. nia.
  Qed.

  (** S5 and S6. If the lemmas pass, [search] is given the length from which they serve. *)
  Definition with_lemmas (allowed : case -> bool) (claimed : parity) (lemmas : list lemma)
      (search : Z -> bool) : bool :=
    every (fun l => every allowed (cases l) &&& check_lemma b k targets l) lemmas &&&
    match covered_from lemmas claimed with Some long => search long | None => false end.

  Lemma with_lemmas_sound allowed claimed lemmas search :
    with_lemmas allowed claimed lemmas search = true ->
    exists long, search long = true /\
      forall m n, long <= m -> has_parity claimed m = true ->
      b ^ (m - 1) <= n < b ^ m -> has_parity targets n = true ->
      exists c, allowed c = true /\ fits b k m (offsets c) (n - total (fixed c)).
  Proof.
    intros [Passed Searched]%both. destruct covered_from as [long |] eqn:Covered; [| easy].
    exists long. split; [easy |]. intros m n Long Claimed Digits Target.
    destruct (covered_from_sound _ _ _ _ Covered Claimed) as (l & Listed & ? & ?).
    rewrite every_spec in Passed. apply Passed, both in Listed as [Allowed Checked].
    rewrite every_spec in Allowed.
    destruct (check_lemma_sound b k targets l sensible m n) as (c & ? & ?); eauto. lia.
  Qed.

  (** * [Sum] *)

  Definition is_sum (count n : Z) : bool := member (sums b k (n + 1) count) n.

  Lemma is_sum_spec count n : 0 <= count -> is_sum count n = true <-> sum_of_at_most count b k n.
  Proof. intros. apply sums_spec; lia. Qed.

  Lemma sums_add x y i j :
    sum_of_at_most i b k x -> sum_of_at_most j b k y -> sum_of_at_most (i + j) b k (x + y).
  Proof using.
    clear base sensible. intros (front & ? & ? & <-) (back & ? & ? & <-). exists (front ++ back).
    rewrite app_length, Forall_app, total_app. repeat split; easy || lia.
  Qed.

  Section Sum.
    Variables (at_most : Z) (except : list Z) (tight_at : option Z).
    Hypothesis some_summands : 1 <= at_most.

    Definition few_summands (c : case) : bool :=
      (Z.of_nat (length (offsets c) + length (fixed c)) <=? at_most) &&& every (is_sum 1) (fixed c).

    Lemma few_summands_sound c m n :
      few_summands c = true -> fits b k m (offsets c) (n - total (fixed c)) ->
      sum_of_at_most at_most b k n.
    Proof.
      intros [Few%Z.leb_le Fixed]%both (terms & Summands & Total). rewrite every_spec in Fixed.
      assert (Long : sum_of_at_most (Z.of_nat (length (offsets c))) b k (total terms)).
      { exists terms. repeat split; clear - Summands; induction Summands; cbn [length];
          eauto with zarith. }
      assert (Short : sum_of_at_most (Z.of_nat (length (fixed c))) b k (total (fixed c))).
      { clear Few Total. induction (fixed c) as [| f rest IH]; [now exists [] |].
        cbn [length]. rewrite Nat2Z.inj_succ, <- Z.add_1_l.
        apply sums_add; [apply is_sum_spec |]; auto using in_eq, in_cons with zarith. }
      destruct (sums_add _ _ _ _ Long Short) as (all & ? & ? & ?).
      exists all. repeat split; easy || lia.
    Qed.

    Definition S7_sum (bound : Z) : bool :=
      let table := sums b k bound at_most in
      let exceptional n := (n <? bound) &&& is_target targets n &&& negb (member table n) in
      every exceptional except &&&
      has_all targets 0 bound (union table (add_terms bound except only_zero)).

    Definition S8 (n : Z) : bool :=
      is_target targets n &&& negb (listed n except) &&& negb (is_sum (at_most - 1) n).

    Lemma S8_spec n : S8 n = true <->
      target targets n /\ ~ In n except /\ ~ sum_of_at_most (at_most - 1) b k n.
    Proof.
      unfold S8, listed. rewrite !both, !negb_true_iff, <- !not_true_iff_false.
      rewrite is_target_spec, listed_spec, is_sum_spec by lia. tauto.
    Qed.

    Definition check_sum (lemmas : list lemma) : bool :=
      with_lemmas few_summands All lemmas (fun long => S7_sum (b ^ (long - 1))) &&&
      match tight_at with Some n => S8 n | None => true end.

    Lemma check_sum_sound lemmas n :
      check_sum lemmas = true -> true_at (Sum b k targets at_most except tight_at) n.
    Proof.
      intros [(long & [Exceptional Searched]%both & Long)%with_lemmas_sound Tight]%both.
      pose proof (sums_spec b k (b ^ (long - 1)) base at_most ltac:(lia) n) as Table.
      rewrite every_spec in Exceptional. split; [| split].
      - intros [Natural Target] Unlisted. destruct (Z_lt_le_dec n (b ^ (long - 1))) as [Small | Large].
        + apply (has_all_sound _ _ _ _ n) in Searched; [| lia | easy].
          rewrite member_union in Searched. apply orb_true_iff in Searched as [? | Listed]; [tauto |].
          apply (add_terms_spec _ _ _ (fun x => x = 0)) in Listed as (t & ? & ?); try easy.
          * now replace t with n in * by lia.
          * intros t [[_ [? _]%is_target_spec]%both _]%Exceptional%both. easy.
          * intros x _. apply member_only_zero.
        + destruct (Z.eq_dec n 0) as [-> |]; [exists []; cbn; auto with zarith |].
          destruct (some_length n) as (m & ? & Digits); [lia |].
          assert (long - 1 < m) by (apply (Z.pow_lt_mono_r_iff b); lia).
          destruct (Long m n) as (c & ? & ?); eauto using few_summands_sound. lia.
      - intros [[Small ?%is_target_spec]%both NoSum%negb_true_iff]%Exceptional%both.
        now rewrite <- Table, NoSum by lia.
      - intros ->. now apply S8_spec.
    Qed.

    Definition refute_sum (n : Z) : bool :=
      xorb (listed n except) (is_target targets n &&& negb (is_sum at_most n)) ||
      match tight_at with Some t => (t =? n) &&& negb (S8 n) | None => false end.

    Lemma refute_sum_sound n :
      refute_sum n = true -> ~ true_at (Sum b k targets at_most except tight_at) n.
    Proof.
      intros [Wrong | Loose]%orb_true_iff (Unlisted & Listed & Tight).
      - rewrite <- is_target_spec, <- listed_spec, <- is_sum_spec in Unlisted, Listed by lia.
        unfold listed in Wrong. destruct some, is_target, is_sum; intuition discriminate.
      - destruct tight_at; [| easy]. apply both in Loose as [->%Z.eqb_eq Loose].
        now rewrite (proj2 (S8_spec n) (Tight eq_refl)) in Loose.
    Qed.
  End Sum.

  (** * [Lengths] *)

  Section Lengths.
    Variables (min_length : Z) (claimed : parity) (choices : list (list Z)).

    Definition stated (c : case) : bool := same (fixed c) [] &&& some (same (offsets c)) choices.

    Definition fitting (m bound : Z) : bitset :=
      fold_right (fun offsets => union (shape_sums b k bound (plain k) m offsets)) empty choices.

    Lemma fitting_spec m bound :
      represents bound (fitting m bound) (fun n => exists c, In c choices /\ fits b k m c n).
    Proof.
      intros n Hn. rewrite <- Exists_exists. unfold fitting.
      induction choices as [| c rest IH]; cbn [fold_right]; [now rewrite member_empty, Exists_nil |].
      rewrite member_union, orb_true_iff, Exists_cons, IH, fits_shape_sum by easy.
      now rewrite (shape_sums_spec b k bound base _ _ _ n Hn).
    Qed.

    Definition S7_lengths (long : Z) : bool :=
      every (fun m => has_all targets (b ^ (m - 1)) (b ^ m) (fitting m (b ^ m)))
        (filter (has_parity claimed) (range min_length long)).

    Definition check_lengths (lemmas : list lemma) : bool :=
      with_lemmas stated claimed lemmas S7_lengths.

    Lemma check_lengths_sound lemmas n :
      check_lengths lemmas = true -> true_at (Lengths b k targets min_length claimed choices) n.
    Proof.
      intros (long & Searched & Long)%with_lemmas_sound m Least Claimed Digits [_ Target].
      destruct (Z_lt_le_dec m long).
      - eapply (every_spec _ _) in Searched; [| apply filter_In; rewrite range_spec; eauto].
        pose proof (Z.pow_nonneg b (m - 1)).
        apply (fitting_spec m (b ^ m)); [lia |]. apply (has_all_sound _ _ _ _ n Searched); easy || lia.
      - destruct (Long m n) as (c & [Fixed%same_spec Stated]%both & Fits); try easy.
        apply some_spec in Stated as (? & ? & <-%same_spec).
        rewrite Fixed, Z.sub_0_r in Fits. eauto.
    Qed.

    Definition refute_lengths (n : Z) : bool :=
      let fails m :=
        (b ^ (m - 1) <=? n) &&& (n <? b ^ m) &&& has_parity claimed m &&&
        negb (member (fitting m (n + 1)) n) in
      is_target targets n &&& some fails (range min_length (Z.log2 n + 2)).

    Lemma refute_lengths_sound n :
      refute_lengths n = true -> ~ true_at (Lengths b k targets min_length claimed choices) n.
    Proof.
      intros [Target%is_target_spec (m & Length%range_spec & Fails)%some_spec]%both Holds.
      apply both in Fails as [[[Low High]%both Claimed]%both NoFit%negb_true_iff].
      enough (member (fitting m (n + 1)) n = true) by congruence.
      apply fitting_spec; [lia |]. apply Holds; easy || lia.
    Qed.
  End Lengths.
End Rules.

(** * The checker *)

Fixpoint rising (l : list Z) : bool :=
  match l with
  | x :: (y :: _) as rest => (x <? y) &&& rising rest
  | _ => true
  end.

Definition well_formed (c : claim) : bool :=
  match c with
  | Sum b _ targets at_most except _ => meaningful b targets &&& (1 <=? at_most) &&& rising except
  | Lengths b _ targets min_length _ _ => meaningful b targets &&& (1 <=? min_length)
  end.

Definition check_claim (c : claim) (lemmas : list lemma) : bool :=
  match c with
  | Sum b k targets at_most except tight_at => check_sum b k targets at_most except tight_at lemmas
  | Lengths b k targets least claimed choices => check_lengths b k targets least claimed choices lemmas
  end.

Definition S9 (c : claim) (n : Z) : bool :=
  match c with
  | Sum b k targets at_most except tight_at => refute_sum b k targets at_most except tight_at n
  | Lengths b k targets least claimed choices => refute_lengths b k targets least claimed choices n
  end.

Definition check (s : statement) (p : proof) : bool :=
  match s, p with
  | Claim c, Lemmas lemmas => well_formed c &&& check_claim c lemmas
  | Refutation c n, BySearch => well_formed c &&& S9 c n
  | _, _ => false
  end.

Theorem check_sound : forall s p, check s p = true -> holds s.
Proof.
  intros [[] | [] n] [lemmas |]; try easy; cbn; rewrite !both.
  - intros [[[? ?%Z.leb_le] _] Passed] n. eapply check_sum_sound; eassumption.
  - intros [[? _] Passed] n. eapply check_lengths_sound; eassumption.
  - intros [[[? ?%Z.leb_le] _] Passed]. now apply refute_sum_sound.
  - intros [[? _] Passed]. now apply refute_lengths_sound.
Qed.
