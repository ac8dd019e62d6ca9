(** Exact tables of sums, for the rules that go by search.

    A shape is a sum of one term for each pair of mirrored places. So adding all the shapes of
    length m to a set takes about b·m/2 shifts, not one for each of the b^(m/2) shapes. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Collections Bitsets Shapes.
Import ListNotations.
Open Scope Z_scope.

Lemma total_cons t terms : total (t :: terms) = t + total terms.
Proof. reflexivity. Qed.

Lemma total_app front back : total (front ++ back) = total front + total back.
Proof. induction front; cbn [app]; rewrite ?total_cons; [easy | lia]. Qed.

Definition within (exactly : bool) (count : Z) (size : nat) : Prop :=
  if exactly then Z.of_nat size = count else Z.of_nat size <= count.

Definition sum_of (exactly : bool) (count b : Z) (k : kind) (n : Z) : Prop :=
  exists terms,
    within exactly count (length terms) /\
    Forall (fun term => exists m, summand b k m term) terms /\
    total terms = n.

Lemma mixed_sum_cons exactly b k count others n :
  mixed_sum exactly b ((k, count) :: others) n <->
  exists part, sum_of exactly count b k part /\ mixed_sum exactly b others (n - part).
Proof. now destruct exactly. Qed.

Section Search.
  Variables (b : Z) (k : kind) (bound : Z).
  Hypothesis base : 2 <= b.

  Notation shape := (shape b k).
  Notation mirror := (mirror b k).
  Notation represents := (represents bound).

  Fixpoint add_scaled (strict : bool) (m : nat) (scale : Z) (set : bitset) : bitset :=
    match m with
    | 0%nat => if strict then empty else set
    | 1%nat =>
        let middles := filter (fun a => mirror a =? a) (openers b strict) in
        add_terms bound (map (Z.mul scale) middles) set
    | S (S inner) =>
        let place := b ^ (Z.of_nat inner + 1) in
        let ends := map (fun a => scale * (a * place + mirror a)) (openers b strict) in
        add_terms bound ends (add_scaled false inner (scale * b) set)
    end.

  Lemma add_scaled_spec set P m : represents set P -> forall strict scale, 0 <= scale ->
    represents (add_scaled strict m scale set)
      (fun n => exists s, shape strict (Z.of_nat m) s /\ P (n - scale * s)).
  Proof.
    intros Set_. induction m as [[| [| inner]] IH] using lt_wf_ind; intros strict scale Scale n Hn;
      cbn [add_scaled]; unfold openers.
    - split.
      + destruct strict; [now rewrite member_empty |]. intros ?%Set_; [| easy].
        exists 0. rewrite Z.mul_0_r, Z.sub_0_r. split; [constructor | easy].
      + intros (s & [(_ & -> & ->) | [? | [? _]]]%shape_cases & Rest); try lia.
        rewrite Z.mul_0_r, Z.sub_0_r in Rest. now apply Set_.
    - eapply iff_stepl; [| symmetry; apply (add_terms_spec bound _ set P); try easy]; cbn beta.
      + split.
        * intros (? & (a & <- & [?%range_spec ?%Z.eqb_eq]%filter_In)%in_map_iff & ?).
          exists a. split; [now constructor | easy].
        * intros (s & [? | [? | [? _]]]%shape_cases & Rest); try lia.
          exists (scale * s). split; [| easy]. apply in_map, filter_In. rewrite range_spec. lia.
      + intros ? (a & <- & [?%range_spec%(opener_digit b k) _]%filter_In)%in_map_iff. nia.
    - replace (Z.of_nat (S (S inner))) with (Z.of_nat inner + 2) by lia.
      eapply iff_stepl; [| symmetry; eapply add_terms_spec; [| apply IH; nia | exact Hn]]; cbn beta.
      + split.
        * intros (? & (a & <- & ?%range_spec)%in_map_iff & s & ? & Rest).
          eexists. split; [apply Wrap; eassumption |]. eapply eq_ind; [exact Rest | ring].
        * intros (s & [? | [? | (_ & a & t & ? & ? & ->)]]%shape_cases & Rest); try lia.
          rewrite Z.add_simpl_r in *.
          eexists. split; [apply in_map, range_spec; eassumption |].
          exists t. split; [easy |]. eapply eq_ind; [exact Rest | ring].
      + intros ? (a & <- & ?%range_spec%(opener_digit b k))%in_map_iff.
        pose proof (power_positive b base (Z.of_nat inner + 1)). nia.
  Qed.

  (** Numbers beyond the bound are harmless, but they would make each later shift longer. *)
  Definition add_shapes (strict : bool) (m : Z) (set : bitset) : bitset :=
    if (m <? 0) || strict && (bound <=? b ^ (m - 1)) then empty
    else trim bound (add_scaled strict (Z.to_nat m) 1 set).

  Lemma add_shapes_spec strict m set P : represents set P ->
    represents (add_shapes strict m set) (fun n => exists s, shape strict m s /\ P (n - s)).
  Proof.
    intros Set_ n Hn. unfold add_shapes. destruct (_ || _) eqn:Hopeless.
    - rewrite member_empty. split; [easy |]. intros (s & Shape & Rest).
      pose proof (shape_range b k base _ _ _ Shape).
      apply Set_, member_nonnegative in Rest; [| lia].
      destruct strict; [apply strict_shape_large in Shape |]; lia.
    - rewrite member_trim, (add_scaled_spec set P _ Set_ strict 1 Z.le_0_1 n Hn), Z2Nat.id by lia.
      setoid_rewrite Z.mul_1_l. tauto.
  Qed.

  (** * Summands of any lengths

      The lengths are allowed in rising order, which keeps the sets short until the last ones. *)

  Variables (exactly : bool) (seed : bitset) (Seed : Z -> Prop).
  Hypothesis seed_spec : represents seed Seed.

  Definition short (longest s : Z) : Prop := exists m, m <= longest /\ shape (plain k) m s.

  (** The summands are added to a number of the [seed], which holds the sums of other kinds. *)
  Definition short_sum (longest count n : Z) : Prop :=
    exists terms,
      within exactly count (length terms) /\ Forall (short longest) terms /\ Seed (n - total terms).

  Lemma short_sum_trivial longest count n : longest < 0 \/ count = 0 ->
    short_sum longest count n <-> within exactly count 0 /\ Seed n.
  Proof.
    intros Trivial. split; [| exists []; now rewrite Z.sub_0_r].
    intros (terms & Few & Short & Rest).
    destruct Short as [| s ? (m & ? & ?%(shape_range b k base))]; [now rewrite Z.sub_0_r in Rest |].
    destruct exactly; cbn [within length] in Few; lia.
  Qed.

  Lemma short_longer m s : short m s -> short (m + 1) s.
  Proof. intros (n & ? & ?). exists n. split; [lia | easy]. Qed.

  Lemma find_longest m terms : Forall (short (m + 1)) terms ->
    Forall (short m) terms \/
    exists front s back, terms = front ++ s :: back /\ shape (plain k) (m + 1) s.
  Proof.
    induction 1 as [| s rest (n & ? & Shape) _ IH]; [now left |].
    destruct (Z.eq_dec n (m + 1)) as [-> |]; [right; now exists [], s, rest |].
    destruct IH as [? | (front & t & back & -> & ?)]; [| right; now exists (s :: front), t, back].
    left. constructor; [exists n; split; [lia |] |]; easy.
  Qed.

  Lemma short_sum_next m count n :
    short_sum (m + 1) (count + 1) n <->
    short_sum m (count + 1) n \/ exists s, shape (plain k) (m + 1) s /\ short_sum (m + 1) count (n - s).
  Proof.
    split.
    - intros (terms & Few & Short & Rest).
      destruct (find_longest m terms Short) as [? | (front & s & back & -> & ?)].
      + left. now exists terms.
      + right. exists s. split; [easy |]. exists (front ++ back).
        rewrite app_length, Forall_app in *. rewrite Forall_cons_iff in Short.
        repeat split; try easy; [destruct exactly; cbn [within length] in *; lia |].
        eapply eq_ind; [exact Rest |]. rewrite !total_app, total_cons. ring.
    - intros [(terms & ? & Short & ?) | (s & ? & terms & ? & ? & ?)].
      + exists terms. now pose proof (Forall_impl _ (short_longer m) Short).
      + exists (s :: terms). rewrite total_cons, Z.sub_add_distr.
        repeat split; [destruct exactly; cbn [within length] in *; lia | | easy].
        constructor; [now exists (m + 1) | easy].
  Qed.

  (** A row holds the sums of 1, 2, 3 … summands. *)
  Fixpoint allow_length (m : Z) (fewer : bitset) (row : list bitset) : list bitset :=
    match row with
    | [] => []
    | old :: rest =>
        let new := union old (add_shapes (plain k) m fewer) in new :: allow_length m new rest
    end.

  Fixpoint row_below (length count : nat) : list bitset :=
    match length with
    | O => repeat (if exactly then empty else seed) count
    | S shorter => allow_length (Z.of_nat shorter) seed (row_below shorter count)
    end.

  Inductive exact_row (longest : Z) : Z -> nat -> list bitset -> Prop :=
  | RowEnd fewer : exact_row longest fewer 0 []
  | RowEntry fewer size set rest :
      represents set (short_sum longest (fewer + 1)) -> exact_row longest (fewer + 1) size rest ->
      exact_row longest fewer (S size) (set :: rest).

  Lemma no_summands longest : represents seed (short_sum longest 0).
  Proof.
    intros n Hn. rewrite short_sum_trivial, (seed_spec n Hn) by lia. now destruct exactly.
  Qed.

  Lemma allow_length_spec m count size row : exact_row m count size row ->
    forall fewer, represents fewer (short_sum (m + 1) count) ->
    exact_row (m + 1) count size (allow_length (m + 1) fewer row).
  Proof.
    induction 1 as [count | count size old rest Old _ IH]; intros below Fewer; cbn; [constructor |].
    enough (represents (union old (add_shapes (plain k) (m + 1) below)) (short_sum (m + 1) (count + 1)))
      by (constructor; auto).
    intros n Hn. rewrite member_union, orb_true_iff, short_sum_next.
    now rewrite (Old n Hn), (add_shapes_spec _ _ _ _ Fewer n Hn).
  Qed.

  Lemma row_below_spec length count :
    exact_row (Z.of_nat length - 1) 0 count (row_below length count).
  Proof.
    induction length as [| shorter IH]; cbn [row_below].
    - generalize (Z.le_refl 0). generalize 0 at 2 3.
      induction count; intros fewer Fewer; constructor; [| apply IHcount; lia].
      intros n Hn. rewrite short_sum_trivial, <- (seed_spec n Hn) by lia.
      destruct exactly; cbn [within]; rewrite ?member_empty; intuition lia.
    - apply allow_length_spec with (fewer := seed) in IH; [| apply no_summands].
      rewrite Z.sub_add in IH. now replace (Z.of_nat (S shorter) - 1) with (Z.of_nat shorter) by lia.
  Qed.

  Lemma last_of_row longest fewer size row : exact_row longest fewer size row ->
    forall set, represents set (short_sum longest fewer) ->
    represents (fold_left (fun _ entry => entry) row set) (short_sum longest (fewer + Z.of_nat size)).
  Proof.
    induction 1 as [| fewer size ? ? ? _ IH]; intros; cbn [fold_left]; [now rewrite Z.add_0_r |].
    replace (fewer + _) with (fewer + 1 + Z.of_nat size) by lia. auto.
  Qed.

  Definition longest_needed : Z := 2 * Z.log2 bound + 2.

  Lemma summands_short terms : Forall (fun s => exists m, summand b k m s) terms ->
    0 <= total terms /\ (total terms < bound -> Forall (short longest_needed) terms).
  Proof.
    induction 1 as [| s rest (m & Shape%(summand_shape b k base)) _ [? IH]]; [easy |].
    pose proof (shape_length b k base _ _ _ Shape) as Length. rewrite total_cons.
    split; [lia |]. intros Small. constructor; [| apply IH; lia].
    pose proof (Z.log2_le_mono s bound). pose proof (Z.log2_nonneg bound). unfold longest_needed.
    destruct (Z_le_gt_dec m (2 * Z.log2 bound + 2)); [now exists m |]. replace s with 0 in * by lia.
    exists 0. split; [lia |]. destruct (plain k); [| constructor].
    apply strict_shape_large in Shape; [| easy]. pose proof (power_positive b base (m - 1)). lia.
  Qed.

  Definition add_summands (count : Z) : bitset :=
    let row := row_below (Z.to_nat (longest_needed + 1)) (Z.to_nat count) in
    fold_left (fun _ entry => entry) row seed.

  Theorem add_summands_spec count : 0 <= count ->
    represents (add_summands count)
      (fun n => exists part, sum_of exactly count b k part /\ Seed (n - part)).
  Proof.
    intros Count n Hn. unfold add_summands.
    rewrite (last_of_row _ _ _ _ (row_below_spec _ _) _ (no_summands _) n Hn).
    pose proof (Z.log2_nonneg bound).
    rewrite !Z2Nat.id, Z.add_simpl_r by (unfold longest_needed; lia). split.
    - intros (terms & ? & Short & ?). exists (total terms). split; [| easy].
      exists terms. repeat split; [easy |]. revert Short. apply Forall_impl.
      intros s (m & _ & ?%(summand_shape b k base)). eauto.
    - intros (? & (terms & ? & [? Short]%summands_short & <-) & Rest). exists terms.
      repeat split; try easy. apply Short. apply seed_spec, member_nonnegative in Rest; lia.
  Qed.
End Search.

Section Tables.
  Variables (b bound : Z).
  Hypothesis base : 2 <= b.

  Definition shape_sums (whole : bool) (m : Z) (terms : list (kind * Z)) : bitset :=
    fold_right (fun '(k, d) => add_shapes b k bound (whole && plain k) (m - d)) only_zero terms.

  Theorem shape_sums_spec whole m terms :
    represents bound (shape_sums whole m terms) (shape_sum b whole m terms).
  Proof.
    induction terms as [| [k d]]; [intros n _; apply member_only_zero | now apply add_shapes_spec].
  Qed.

  Definition sums (exactly : bool) (counts : list (kind * Z)) : bitset :=
    fold_right (fun '(k, count) seed => add_summands b k bound exactly seed count) only_zero counts.

  Theorem sums_spec exactly counts : Forall (fun entry => 0 <= snd entry) counts ->
    represents bound (sums exactly counts) (mixed_sum exactly b counts).
  Proof.
    induction 1 as [| [k count]]; intros n Hn; [apply member_only_zero |].
    rewrite mixed_sum_cons. now apply (add_summands_spec b k bound base exactly).
  Qed.
End Tables.
