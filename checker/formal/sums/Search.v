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

  (** * One shape for each offset *)

  Definition shape_sums (strict : bool) (m : Z) (offsets : list Z) : bitset :=
    fold_right (fun d => add_shapes strict (m - d)) only_zero offsets.

  Theorem shape_sums_spec strict m offsets :
    represents (shape_sums strict m offsets) (shape_sum b k strict m offsets).
  Proof.
    induction offsets; [intros n _; apply member_only_zero | now apply add_shapes_spec].
  Qed.

  (** * Summands of any lengths

      The lengths are allowed in rising order, which keeps the sets short until the last ones. *)

  Definition short (longest s : Z) : Prop := exists m, m <= longest /\ shape (plain k) m s.

  Definition short_sum (longest count n : Z) : Prop :=
    exists terms, Z.of_nat (length terms) <= count /\ Forall (short longest) terms /\ total terms = n.

  Lemma short_sum_zero longest count n :
    0 <= count -> longest = 0 \/ count = 0 -> short_sum longest count n <-> n = 0.
  Proof.
    intros Count Trivial. split; [| intros ->; now exists []].
    intros (terms & Few & Short & <-). destruct Trivial as [-> | ->]; [clear Few | now destruct terms].
    induction Short as [| s ? (m & ? & Range%(shape_range b k base))]; [easy |].
    replace m with 0 in Range by lia. rewrite total_cons. lia.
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
    - intros (terms & Few & Short & <-).
      destruct (find_longest m terms Short) as [? | (front & s & back & -> & ?)].
      + left. now exists terms.
      + right. exists s. split; [easy |]. exists (front ++ back).
        rewrite app_length, Forall_app in *. rewrite Forall_cons_iff in Short. cbn [length] in Few.
        rewrite !total_app, total_cons. repeat split; easy || lia.
    - intros [(terms & ? & Short & ?) | (s & ? & terms & ? & ? & ?)].
      + exists terms. now pose proof (Forall_impl _ (short_longer m) Short).
      + exists (s :: terms). rewrite total_cons. cbn [length]. repeat split; try lia.
        constructor; [now exists (m + 1) | easy].
  Qed.

  (** A row holds the sums of at most 1, 2, 3 … summands. *)
  Fixpoint allow_length (m : Z) (fewer : bitset) (row : list bitset) : list bitset :=
    match row with
    | [] => []
    | old :: rest =>
        let new := union old (add_shapes (plain k) m fewer) in new :: allow_length m new rest
    end.

  Fixpoint row_up_to (longest count : nat) : list bitset :=
    match longest with
    | O => repeat only_zero count
    | S shorter => allow_length (Z.of_nat shorter + 1) only_zero (row_up_to shorter count)
    end.

  Inductive exact_row (longest : Z) : Z -> nat -> list bitset -> Prop :=
  | RowEnd fewer : exact_row longest fewer 0 []
  | RowEntry fewer size set rest :
      represents set (short_sum longest (fewer + 1)) -> exact_row longest (fewer + 1) size rest ->
      exact_row longest fewer (S size) (set :: rest).

  Lemma only_zero_spec longest count :
    0 <= count -> longest = 0 \/ count = 0 -> represents only_zero (short_sum longest count).
  Proof. intros ? ? n _. now rewrite member_only_zero, short_sum_zero. Qed.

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

  Lemma row_up_to_spec longest count :
    exact_row (Z.of_nat longest) 0 count (row_up_to longest count).
  Proof.
    induction longest as [| shorter IH]; cbn [row_up_to].
    - enough (forall fewer, 0 <= fewer -> exact_row 0 fewer count (repeat only_zero count))
        by auto with zarith.
      induction count; constructor; [apply only_zero_spec | apply IHcount]; lia.
    - rewrite Nat2Z.inj_succ. apply allow_length_spec; [easy | apply only_zero_spec; lia].
  Qed.

  Lemma last_of_row longest fewer size row : exact_row longest fewer size row ->
    forall set, represents set (short_sum longest fewer) ->
    represents (fold_left (fun _ entry => entry) row set) (short_sum longest (fewer + Z.of_nat size)).
  Proof.
    induction 1 as [| fewer size ? ? ? _ IH]; intros; cbn [fold_left]; [now rewrite Z.add_0_r |].
    replace (fewer + _) with (fewer + 1 + Z.of_nat size) by lia. auto.
  Qed.

  Definition longest_needed : Z := 2 * Z.log2 bound + 2.

  Lemma long_summands_needless count n :
    n < bound -> short_sum longest_needed count n <-> sum_of_at_most count b k n.
  Proof.
    intros Hn. split; intros (terms & Few & Summands & <-).
    - exists terms. repeat split; [easy |]. revert Summands. apply Forall_impl.
      intros s (m & _ & ?%summand_shape); eauto.
    - enough (0 <= total terms /\ (total terms < bound ->
              short_sum longest_needed (Z.of_nat (length terms)) (total terms))) as [_ Short].
      { destruct (Short Hn) as (kept & ? & ?). exists kept. split; [lia | easy]. }
      clear Few Hn. induction Summands as [| s rest (m & Shape) _ [? IH]].
      { split; [easy | now exists []]. }
      apply summand_shape in Shape; [| easy]. rewrite total_cons. cbn [length].
      pose proof (shape_length b k base _ _ _ Shape) as Length. split; [lia |]. intros Small.
      destruct IH as (kept & ? & ? & ?); [lia |]. destruct Length as [[-> _] | [? ?]].
      + exists kept. repeat split; easy || lia.
      + exists (s :: kept). rewrite total_cons. cbn [length]. repeat split; try lia.
        constructor; [| easy]. exists m. pose proof (Z.log2_le_mono s bound).
        unfold longest_needed. split; [lia | easy].
  Qed.

  Definition sums (count : Z) : bitset :=
    let row := row_up_to (Z.to_nat longest_needed) (Z.to_nat count) in
    fold_left (fun _ entry => entry) row only_zero.

  Theorem sums_spec count : 0 <= count -> represents (sums count) (sum_of_at_most count b k).
  Proof.
    intros Count n Hn. unfold sums. rewrite <- long_summands_needless by easy.
    assert (NoSummands : represents only_zero (short_sum (Z.of_nat (Z.to_nat longest_needed)) 0))
      by (apply only_zero_spec; lia).
    rewrite (last_of_row _ _ _ _ (row_up_to_spec _ _) _ NoSummands n Hn).
    pose proof (Z.log2_nonneg bound). rewrite !Z2Nat.id by (unfold longest_needed; lia). easy.
  Qed.
End Search.
