(** Rules S5 to S9, for the wide kinds of claim. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate Collections Bitsets Shapes Search Invariant Counts.
Import ListNotations Wide.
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

Section Rules.
  Variables (b modulus residue : Z).
  Hypotheses (base : 2 <= b) (positive : 0 < modulus).

  Notation target := (congruent modulus residue).

  Definition is_target (n : Z) : bool := (0 <=? n) && (n mod modulus =? residue).

  Lemma is_target_spec n : is_target n = true <-> target n.
  Proof using. unfold is_target, congruent. now rewrite andb_true_iff, Z.leb_le, Z.eqb_eq. Qed.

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
    every (fun l => every allowed (cases l) &&& check_lemma b modulus residue l) lemmas &&&
    match covered_from lemmas claimed with Some long => search long | None => false end.

  Lemma with_lemmas_sound allowed claimed lemmas search :
    with_lemmas allowed claimed lemmas search = true ->
    exists long, search long = true /\ 2 <= long /\
      forall m n, long <= m -> has_parity claimed m = true ->
      b ^ (m - 1) <= n < b ^ m -> target n ->
      exists c, allowed c = true /\ shape_sum b true m (terms c) (n - fixed_total c).
  Proof.
    intros [Passed Searched]%both. destruct covered_from as [long |] eqn:Covered; [| easy].
    exists long. repeat split; [easy | |].
    { destruct (covered_from_sound _ _ _ (if has_parity claimed 0 then 0 else 1) Covered) as (l & ?);
        [now destruct claimed | pose proof (start_at_least_2 l); lia]. }
    intros m n Long Claimed Digits [_ Target].
    destruct (covered_from_sound _ _ _ _ Covered Claimed) as (l & Listed & ? & ?).
    rewrite every_spec in Passed. apply Passed, both in Listed as [Allowed Checked].
    rewrite every_spec in Allowed.
    destruct (check_lemma_sound b modulus residue l base m n) as (c & ? & ?); eauto; [lia |].
    exists (n / modulus). rewrite <- Target, Z.mod_eq; lia.
  Qed.

  (** * [WideSum] *)

  Section Sum.
    Variables (counts : list (kind * Z)) (exactly : bool) (except : list Z) (tight_at : option Z).
    Hypothesis some_of_each : Forall (fun entry => 1 <= snd entry) counts.

    Notation claim := (WideSum b counts exactly modulus residue except tight_at).

    Let natural_counts : Forall (fun entry => 0 <= snd entry) counts.
    Proof. revert some_of_each. apply Forall_impl. lia. Qed.

    Definition S7_sum (bound : Z) : bool :=
      let table := sums b bound exactly counts in
      let exceptional n := (n <? bound) &&& is_target n &&& negb (member table n) in
      every exceptional except &&&
      has_all modulus residue 0 bound (union table (add_terms bound except only_zero)).

    Definition S8 (n : Z) : bool :=
      is_target n &&& negb (listed n except) &&&
      every (fun fewer => negb (is_sum b exactly fewer n)) (lowered counts).

    Lemma S8_spec n : S8 n = true <->
      target n /\ ~ In n except /\
      forall fewer, In fewer (lowered counts) -> ~ mixed_sum exactly b fewer n.
    Proof.
      unfold S8, listed. rewrite !both, every_spec, is_target_spec, and_assoc.
      setoid_rewrite negb_true_iff. setoid_rewrite <- not_true_iff_false. rewrite listed_spec.
      do 2 apply and_iff_compat_l. pose proof (lowered_natural _ some_of_each).
      split; intros None fewer Fewer; specialize (None fewer Fewer); rewrite is_sum_spec in *; auto.
    Qed.

    Definition check_sum (lemmas : list lemma) : bool :=
      with_lemmas (within_counts b exactly counts) All lemmas (fun long => S7_sum (b ^ (long - 1))) &&&
      match tight_at with Some n => S8 n | None => true end.

    Lemma check_sum_sound lemmas n : check_sum lemmas = true -> true_at claim n.
    Proof.
      intros [(long & [Exceptional Searched]%both & Large & Long)%with_lemmas_sound Tight]%both.
      pose proof (sums_spec b (b ^ (long - 1)) base exactly counts natural_counts n) as Table.
      rewrite every_spec in Exceptional. split; [| split].
      - intros Target Unlisted. destruct (Z_lt_le_dec n (b ^ (long - 1))) as [Small |].
        + destruct Target. apply (has_all_sound _ _ _ _ _ n) in Searched; try easy.
          rewrite member_union in Searched. apply orb_true_iff in Searched as [? | Listed]; [tauto |].
          apply (add_terms_spec _ _ _ (fun x => x = 0)) in Listed as (t & ? & ?); try easy.
          * now replace t with n in * by lia.
          * intros t [[_ [? _]%is_target_spec]%both _]%Exceptional%both. easy.
          * intros x _. apply member_only_zero.
        + pose proof (power_positive b base (long - 1)).
          destruct (some_length n) as (m & ? & Digits); [lia |].
          assert (long - 1 < m) by (apply (Z.pow_lt_mono_r_iff b); lia).
          destruct (Long m n) as (c & ? & ?); eauto using within_counts_sound. lia.
      - intros [[Small ?%is_target_spec]%both NoSum%negb_true_iff]%Exceptional%both.
        now rewrite <- Table, NoSum by lia.
      - intros ->. now apply S8_spec.
    Qed.

    Definition refute_sum (n : Z) : bool :=
      xorb (listed n except) (is_target n &&& negb (is_sum b exactly counts n)) ||
      match tight_at with Some t => (t =? n) &&& negb (S8 n) | None => false end.

    Lemma refute_sum_sound n : refute_sum n = true -> ~ true_at claim n.
    Proof.
      intros [Wrong | Loose]%orb_true_iff (Unlisted & Listed & Tight).
      - rewrite <- is_target_spec, <- listed_spec, <- is_sum_spec in Unlisted, Listed by easy.
        clear Tight. unfold listed in Wrong. destruct some, is_target, is_sum; intuition discriminate.
      - destruct tight_at; [| easy]. apply both in Loose as [->%Z.eqb_eq Loose].
        now rewrite (proj2 (S8_spec n) (Tight eq_refl)) in Loose.
    Qed.
  End Sum.

  (** * [WideLengths] *)

  Section Lengths.
    Variables (k : kind) (min_length : Z) (claimed : parity) (choices : list (list Z)).

    Notation claim := (WideLengths b k modulus residue min_length claimed choices).

    Definition stated (c : case) : bool :=
      same (map snd (fixed c)) [] &&& every (fun t => same_kind k (fst t)) (terms c) &&&
      some (same (map snd (terms c))) choices.

    Lemma stated_sound c m n : stated c = true -> shape_sum b true m (terms c) (n - fixed_total c) ->
      exists offsets, In offsets choices /\ fits b k m offsets n.
    Proof.
      intros [[Fixed%same_spec Kinds]%both (? & ? & <-%same_spec)%some_spec]%both.
      unfold fixed_total. rewrite Fixed, Z.sub_0_r. intros Sum. eexists. split; [eassumption |].
      apply fits_shape_sum; [easy |]. rewrite map_map, (map_ext_in _ (fun t => t)), map_id; [easy |].
      rewrite every_spec in Kinds. now intros [] ->%Kinds%same_kind_spec.
    Qed.

    Definition fitting (m bound : Z) : bitset :=
      fold_right (fun c => union (shape_sums b bound true m (map (pair k) c))) empty choices.

    Lemma fitting_spec m bound :
      represents bound (fitting m bound) (fun n => exists c, In c choices /\ fits b k m c n).
    Proof.
      intros n Hn. rewrite <- Exists_exists. unfold fitting.
      induction choices as [| c rest IH]; cbn [fold_right]; [now rewrite member_empty, Exists_nil |].
      rewrite member_union, orb_true_iff, Exists_cons, IH, fits_shape_sum by easy.
      now rewrite (shape_sums_spec b bound base _ _ _ n Hn).
    Qed.

    Definition S7_lengths (long : Z) : bool :=
      every (fun m => has_all modulus residue (b ^ (m - 1)) (b ^ m) (fitting m (b ^ m)))
        (filter (has_parity claimed) (range min_length long)).

    Definition check_lengths (lemmas : list lemma) : bool :=
      with_lemmas stated claimed lemmas S7_lengths.

    Lemma check_lengths_sound lemmas n : check_lengths lemmas = true -> true_at claim n.
    Proof.
      intros (long & Searched & _ & Long)%with_lemmas_sound m Least Claimed Digits Target.
      destruct (Z_lt_le_dec m long).
      - eapply (every_spec _ _) in Searched; [| apply filter_In; rewrite range_spec; eauto].
        pose proof (Z.pow_nonneg b (m - 1)).
        apply (fitting_spec m (b ^ m)); [lia |]. destruct Target.
        apply (has_all_sound _ _ _ _ _ n Searched); easy || lia.
      - destruct (Long m n) as (c & ? & ?); eauto using stated_sound.
    Qed.

    Definition refute_lengths (n : Z) : bool :=
      let fails m :=
        (b ^ (m - 1) <=? n) &&& (n <? b ^ m) &&& has_parity claimed m &&&
        negb (member (fitting m (n + 1)) n) in
      is_target n &&& some fails (range min_length (Z.log2 n + 2)).

    Lemma refute_lengths_sound n : refute_lengths n = true -> ~ true_at claim n.
    Proof.
      intros [Target%is_target_spec (m & Length%range_spec & Fails)%some_spec]%both Holds.
      apply both in Fails as [[[Low High]%both Claimed]%both NoFit%negb_true_iff].
      enough (member (fitting m (n + 1)) n = true) by congruence.
      apply fitting_spec; [lia |]. apply Holds; easy || lia.
    Qed.
  End Lengths.
End Rules.
