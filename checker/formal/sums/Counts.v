(** Rule S5 for sums: a case that keeps to the counts of the statement gives one of its sums. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate Collections Bitsets Shapes Search Invariant.
Import ListNotations Wide.
Open Scope Z_scope.

Definition same_kind (x y : kind) : bool := eqb (anti x) (anti y) && eqb (plain x) (plain y).

Lemma same_kind_spec x y : same_kind x y = true <-> x = y.
Proof. now destruct x, y. Qed.

Lemma lowered_natural counts : Forall (fun entry => 1 <= snd entry) counts ->
  forall fewer, In fewer (lowered counts) -> Forall (fun entry => 0 <= snd entry) fewer.
Proof.
  induction 1 as [| [k count] others First Others IH]; [easy |]. cbn in First.
  intros ? [<- | (fewer & <- & ?)%in_map_iff]; constructor; auto; try (cbn; lia).
  revert Others. apply Forall_impl. lia.
Qed.

Section Counts.
  Variables (b : Z) (exactly : bool).
  Hypothesis base : 2 <= b.

  Definition is_sum (counts : list (kind * Z)) (n : Z) : bool :=
    member (sums b (n + 1) exactly counts) n.

  Lemma is_sum_spec counts n : Forall (fun entry => 0 <= snd entry) counts ->
    is_sum counts n = true <-> mixed_sum exactly b counts n.
  Proof. intros. apply sums_spec; easy || lia. Qed.

  Fixpoint tally (counts : list (kind * Z)) (kinds : list kind) : bool :=
    match counts with
    | [] => Nat.eqb (length kinds) 0
    | (k, count) :: others =>
        let used := Z.of_nat (length (filter (same_kind k) kinds)) in
        (if exactly then used =? count else used <=? count) &&&
        tally others (filter (fun other => negb (same_kind k other)) kinds)
    end.

  Definition within_counts (counts : list (kind * Z)) (c : case) : bool :=
    tally counts (map fst (terms c) ++ map fst (fixed c)) &&&
    every (fun '(k, value) => is_sum [(k, 1)] value) (fixed c).

  (** [n] is a sum of one summand of each listed kind; without [exactly], some may be left out. *)
  Fixpoint one_of_each (kinds : list kind) (n : Z) : Prop :=
    match kinds with
    | [] => n = 0
    | k :: rest => exists s, sum_of exactly 1 b k s /\ one_of_each rest (n - s)
    end.

  Lemma split_kind k kinds : forall n, one_of_each kinds n ->
    exists part, sum_of exactly (Z.of_nat (length (filter (same_kind k) kinds))) b k part /\
      one_of_each (filter (fun other => negb (same_kind k other)) kinds) (n - part).
  Proof.
    induction kinds as [| first rest IH]; intros n; cbn [filter].
    - intros ->. exists 0. split; [exists []; now destruct exactly | easy].
    - intros (s & One & (part & Part & Others)%IH). destruct (same_kind k first) eqn:Same; cbn [negb].
      + apply same_kind_spec in Same as <-. exists (s + part). rewrite Z.sub_add_distr. split; [| easy].
        destruct One as (front & ? & ? & <-), Part as (back & ? & ? & <-). exists (front ++ back).
        rewrite app_length, Forall_app, total_app. repeat split; try easy.
        destruct exactly; cbn [within length] in *; lia.
      + exists part. split; [easy |]. exists s. now replace (n - part - s) with (n - s - part) by ring.
  Qed.

  Lemma tally_sound counts : forall kinds n,
    tally counts kinds = true -> one_of_each kinds n -> mixed_sum exactly b counts n.
  Proof.
    induction counts as [| [k count] others IH]; intros kinds n; [now destruct kinds |].
    intros [Few Others]%both (part & (terms & Used & ?) & ?)%(split_kind k).
    apply mixed_sum_cons. exists part. split; [| eauto]. exists terms. split; [| easy].
    destruct exactly; cbn [within] in *; lia.
  Qed.

  Theorem within_counts_sound counts c m n :
    within_counts counts c = true -> shape_sum b true m (terms c) (n - fixed_total c) ->
    mixed_sum exactly b counts n.
  Proof.
    intros [Tally Fixed]%both Sum. apply (tally_sound _ _ _ Tally). clear Tally. revert n Sum.
    induction (terms c) as [| [k d] rest IH]; intros n; cbn [shape_sum map app fst].
    - intros ->%Z.sub_move_0_r. unfold fixed_total. induction (fixed c) as [| [k f] rest IH]; [easy |].
      apply both in Fixed as [One Others]. apply is_sum_spec in One; [| now repeat constructor].
      apply mixed_sum_cons in One as (? & ? & ->%Z.sub_move_0_r). eexists. split; [eassumption |].
      cbn [map snd]. rewrite total_cons, Z.add_simpl_l. auto.
    - intros (s & Shape%(summand_shape b k base) & Rest). exists s. split.
      + exists [s]. repeat split; [now destruct exactly | eauto | apply Z.add_0_r].
      + apply IH. eapply eq_ind; [exact Rest | ring].
  Qed.
End Counts.
