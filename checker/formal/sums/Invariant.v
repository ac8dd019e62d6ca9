(** Rules S1 to S4: a lemma's nodes form an inductive invariant. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate Collections Shapes Steps Words.
Import ListNotations.
Open Scope Z_scope.

Lemma parity_shift p n half : has_parity p (n + 2 * half) = has_parity p n.
Proof. destruct p; [easy | apply Z.even_add_mul_2 | apply Z.odd_add_mul_2]. Qed.

(** Only in an even base does the last digit tell a target's parity. *)
Definition meaningful (b : Z) (targets : parity) : bool :=
  (2 <=? b) && match targets with All => true | _ => Z.even b end.

Lemma parity_of_last_digit b targets front l :
  meaningful b targets = true -> has_parity targets (b * front + l) = has_parity targets l.
Proof.
  intros [_ EvenBase]%andb_true_iff.
  destruct targets; [easy | |]; apply Z.even_spec in EvenBase as [half ->];
    rewrite Z.add_comm, <- Z.mul_assoc; apply parity_shift.
Qed.

(** A node with its states looked up. *)
Record loaded := { origin : node; members : list state }.

Definition load (l : lemma) : list loaded :=
  let table := array_of (states l) in
  map (fun n => {| origin := n; members := select table (state_indices n) |}) (nodes l).

Definition reach (table : array loaded) (successors : list Z) : Z :=
  2 + greatest (map (fun n => from (origin n)) (select table successors)).

Definition start (l : lemma) : Z := reach (array_of (load l)) (first l).

Lemma start_at_least_2 l : 2 <= start l.
Proof. unfold start, reach. apply Z.le_sub_le_add_l, greatest_nonnegative. Qed.

Section Invariant.
  Variables (b : Z) (k : kind) (targets : parity) (l : lemma).

  Definition S1 (cases : array case) (n : loaded) : bool :=
    let shallow s :=
      match get cases (case_index s) with Some c => depth c <=? from (origin n) | None => false end in
    let indices_in_range := Nat.eqb (length (members n)) (length (state_indices (origin n))) in
    (0 <=? from (origin n)) &&& every shallow (members n) &&& indices_in_range.

  Definition successors_stepped (table : array loaded) (moves : array case_moves)
      (pairs : list (Z * Z)) (states : list state) (successors : list Z) : bool :=
    let old := sources_of b states in
    let follows '(h, l) index :=
      match get table index with
      | Some successor => every (stepped b moves old h l) (members successor)
      | None => false
      end in
    pairwise follows pairs successors.

  Definition S2 (table : array loaded) (nodes : list loaded) : bool :=
    let moves := move_tables b k (cases l) false in
    let pairs := list_prod (range 0 b) (range 0 b) in
    every (fun n => successors_stepped table moves pairs (members n) (next (origin n))) nodes.

  Definition S3 (table : array loaded) (nodes : list loaded) : bool :=
    let reaches := map (fun n => (n, reach table (next (origin n)))) nodes in
    let due m := filter (fun '(n, reach) => (from (origin n) <=? m) && (m <? reach)) reaches in
    every (fun m => all_finish b k (cases l) m (map (fun entry => members (fst entry)) (due m)))
      (filter (has_parity (lengths l)) (range 0 (greatest (map snd reaches)))).

  Definition initial_states (cases : array case) : list state :=
    let initial index :=
      match get cases index with Some c => [State index 0 (- total (fixed c))] | None => [] end in
    flat_map initial (range 0 (Z.of_nat (length (Certificate.cases l)))).

  Definition S4 (table : array loaded) : bool :=
    let pairs := list_prod (range 1 b) (filter (has_parity targets) (range 0 b)) in
    let moves := move_tables b k (cases l) (plain k) in
    successors_stepped table moves pairs (initial_states (array_of (cases l))) (first l).

  Definition check_lemma : bool :=
    let nodes := load l in
    let table := array_of nodes in
    every (S1 (array_of (cases l))) nodes &&& S2 table nodes &&& S3 table nodes &&& S4 table.

  Hypothesis sensible : meaningful b targets = true.

  Let base : 2 <= b.
  Proof. unfold meaningful in sensible. lia. Qed.

  Notation finishes := (finishes b k (cases l)).
  Notation table := (array_of (load l)).

  (** What the nodes claim about the length [m]. *)
  Definition claims_hold (m : Z) : Prop :=
    forall n w, In n (load l) -> from (origin n) <= m -> 0 <= w < b ^ m ->
    exists s, In s (members n) /\ finishes false s m w.

  Lemma step_outward strict pairs states successors m h w last :
    successors_stepped table (move_tables b k (cases l) strict) pairs states successors = true ->
    claims_hold m -> reach table successors <= m + 2 -> In (h, last) pairs -> 0 <= w < b ^ m ->
    exists s, In s states /\ finishes strict s (m + 2) (h * b ^ (m + 1) + b * w + last).
  Proof using.
    clear base sensible. intros Passed Inner Reach Pair Word.
    destruct (pairwise_sound _ _ _ _ Passed Pair) as (index & Listed & Follows).
    destruct (get table index) as [successor |] eqn:Found; [| easy].
    destruct (Inner successor w) as (s & Member & Finishes); [eapply get_in; eauto | | easy |].
    - enough (from (origin successor) <= reach table successors - 2) by lia.
      unfold reach. rewrite Z.add_simpl_l.
      apply greatest_bound, (in_map (fun n => from (origin n))), select_spec. eauto.
    - eapply stepped_sound; [| eassumption]. now apply (proj1 (every_spec _ _) Follows).
  Qed.

  Lemma reach_at_least_2 successors : 2 <= reach table successors.
  Proof using. unfold reach. apply Z.le_sub_le_add_l, greatest_nonnegative. Qed.

  Lemma short_words n m w :
    S1 (array_of (cases l)) n = true -> S3 table (load l) = true -> In n (load l) ->
    from (origin n) <= m < reach table (next (origin n)) -> has_parity (lengths l) m = true ->
    0 <= w < b ^ m -> exists s, In s (members n) /\ finishes false s m w.
  Proof.
    intros [[From Shallow]%both _]%both Tried Node Length Parity Word.
    apply (in_map (fun n => (n, reach table (next (origin n))))) in Node.
    unfold S3 in Tried. rewrite every_spec in Tried. rewrite every_spec in Shallow.
    eapply all_finish_sound; [easy | apply Tried | | easy |].
    - apply filter_In. split; [apply range_spec | easy].
      apply (in_map snd), greatest_bound in Node. cbn [snd] in Node. lia.
    - apply in_map_iff. eexists (n, _). split; [easy |]. apply filter_In. split; [eassumption | lia].
    - intros s Member%Shallow. unfold case_of. destruct get as [c |]; [| easy].
      exists c. split; [easy | lia].
  Qed.

  Lemma all_claims_hold m :
    check_lemma = true -> has_parity (lengths l) m = true -> claims_hold m.
  Proof.
    intros [[[Shallow Stepped]%both Tried]%both _]%both.
    unfold S2 in Stepped. rewrite every_spec in Shallow. rewrite every_spec in Stepped.
    induction m as [m IH] using (well_founded_induction (Z.lt_wf 0)).
    intros Parity n w Node From Word. pose proof (reach_at_least_2 (next (origin n))).
    destruct (Z_lt_le_dec m (reach table (next (origin n)))); [apply short_words; auto |].
    assert (exists inner, m = inner + 2) as [inner ->] by (exists (m - 2); lia).
    destruct (split_ends b base inner w) as (h & w' & last & ? & ? & ? & ->); try lia.
    eapply step_outward; [now apply Stepped | | easy | | easy].
    - apply IH; [lia | now rewrite <- (parity_shift _ _ 1)].
    - apply in_prod; now apply range_spec.
  Qed.

  Theorem check_lemma_sound m n :
    check_lemma = true -> start l <= m -> has_parity (lengths l) m = true ->
    b ^ (m - 1) <= n < b ^ m -> has_parity targets n = true ->
    exists c, In c (cases l) /\ fits b k m (offsets c) (n - total (fixed c)).
  Proof.
    intros Passed Long Parity Digits Target. pose proof (start_at_least_2 l).
    assert (exists inner, m = inner + 2) as [inner ->] by (exists (m - 2); lia).
    rewrite (parity_shift _ _ 1) in Parity. pose proof (all_claims_hold inner Passed Parity).
    replace (inner + 2 - 1) with (inner + 1) in Digits by lia.
    destruct (split_ends b base inner n) as (h & w & last & ? & ? & ? & ->); try lia.
    apply both in Passed as [_ First].
    destruct (step_outward _ _ _ _ inner h w last First) as (s & Initial & c & Case & _ & Sum);
      try easy; cycle 1.
    - apply in_flat_map in Initial as (index & _ & Initial).
      destruct (get _ index) as [same |] eqn:Found in Initial; [| easy].
      destruct Initial as [<- | []]. unfold case_of in Case. cbn [case_index u v] in *.
      replace same with c in * by congruence. exists c. split; [eapply get_in; eauto |].
      apply fits_shape_sum; [easy |]. eapply eq_ind; [exact Sum | ring].
    - rewrite power_next in * by lia. apply in_prod; [apply range_spec; nia |].
      apply filter_In. split; [now apply range_spec |].
      rewrite <- Target, <- (parity_of_last_digit b targets (h * b ^ inner + w)) by easy.
      f_equal. ring.
  Qed.
End Invariant.
