(** Rules S1 to S4: a lemma's nodes form an inductive invariant. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate Collections Shapes Steps Classes Words.
Import ListNotations Wide.
Open Scope Z_scope.

Lemma parity_shift p n half : has_parity p (n + 2 * half) = has_parity p n.
Proof. destruct p; [easy | apply Z.even_add_mul_2 | apply Z.odd_add_mul_2]. Qed.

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

Definition fixed_total (c : case) : Z := total (map snd (fixed c)).

Section Invariant.
  Variables (b modulus residue : Z) (l : lemma).

  Definition S1 (cases : array case) (n : loaded) : bool :=
    let shallow s :=
      match get cases (case_index s) with Some c => depth c <=? from (origin n) | None => false end in
    let indices_in_range := Nat.eqb (length (members n)) (length (state_indices (origin n))) in
    (0 <=? from (origin n)) &&& (0 <? modulus_of (class (origin n))) &&&
    every shallow (members n) &&& indices_in_range.

  Definition successors_stepped (table : array loaded) (moves : array case_moves)
      (pairs : list (Z * Z)) (c : Z * Z * Z) (states : list state) (successors : list Z) : bool :=
    let old := sources_of b states in
    let g := Z.gcd b (modulus_of c) in
    let follows '(h, l) index :=
      match get table index with
      | Some successor =>
          leads_to b g c h l (class (origin successor)) &&&
          every (stepped b moves old h l) (members successor)
      | None => false
      end in
    pairwise follows (filter (admits g c) pairs) successors.

  Definition S2 (table : array loaded) (nodes : list loaded) : bool :=
    let moves := move_tables b (cases l) false in
    let pairs := list_prod (range 0 b) (range 0 b) in
    let passes n :=
      successors_stepped table moves pairs (class (origin n)) (members n) (next (origin n)) in
    every passes nodes.

  Definition S3 (table : array loaded) (nodes : list loaded) : bool :=
    let reaches := map (fun n => (n, reach table (next (origin n)))) nodes in
    let due m := filter (fun '(n, reach) => (from (origin n) <=? m) && (m <? reach)) reaches in
    let claim '(n, _) := (class (origin n), members n) in
    every (fun m => all_finish b (cases l) m (map claim (due m)))
      (filter (has_parity (lengths l)) (range 0 (greatest (map snd reaches)))).

  Definition initial_states (cases : array case) : list state :=
    let initial index :=
      match get cases index with Some c => [State index 0 (- fixed_total c)] | None => [] end in
    flat_map initial (range 0 (Z.of_nat (length (Wide.cases l)))).

  Definition S4 (table : array loaded) : bool :=
    successors_stepped table (move_tables b (cases l) true) (list_prod (range 1 b) (range 0 b))
      (modulus, 0, - residue) (initial_states (array_of (cases l))) (first l).

  Definition check_lemma : bool :=
    let nodes := load l in
    let table := array_of nodes in
    every (S1 (array_of (cases l))) nodes &&& S2 table nodes &&& S3 table nodes &&& S4 table.

  Hypothesis base : 2 <= b.

  Notation finishes := (finishes b (cases l)).
  Notation table := (array_of (load l)).

  (** What the nodes claim about the length [m]. *)
  Definition claims_hold (m : Z) : Prop :=
    forall n w, In n (load l) -> from (origin n) <= m -> 0 <= w < b ^ m ->
    in_class b (class (origin n)) m w -> exists s, In s (members n) /\ finishes false s m w.

  Lemma step_outward whole pairs c states successors m h w last :
    successors_stepped table (move_tables b (cases l) whole) pairs c states successors = true ->
    claims_hold m -> reach table successors <= m + 2 -> In (h, last) pairs -> 0 <= w < b ^ m ->
    in_class b c (m + 2) (h * b ^ (m + 1) + b * w + last) ->
    exists s, In s states /\ finishes whole s (m + 2) (h * b ^ (m + 1) + b * w + last).
  Proof.
    intros Passed Inner Reach Pair Word Class.
    assert (0 <= m) by (destruct m; cbn in Word; lia).
    destruct (pairwise_sound _ _ _ (h, last) Passed) as (index & Listed & Follows).
    { apply filter_In. eauto using admitted. }
    destruct (get table index) as [successor |] eqn:Found; [| easy].
    apply both in Follows as [Leads Follows].
    destruct (Inner successor w) as (s & Member & Finishes); eauto using get_in, class_step.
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
    0 <= w < b ^ m -> in_class b (class (origin n)) m w ->
    exists s, In s (members n) /\ finishes false s m w.
  Proof.
    intros [[[From Positive%Z.ltb_lt]%both Shallow]%both _]%both Tried Node Length Parity Word Class.
    apply (in_map (fun n => (n, reach table (next (origin n))))) in Node.
    unfold S3 in Tried. rewrite every_spec in Tried. rewrite every_spec in Shallow.
    eapply all_finish_sound; [easy | apply Tried | | easy | exact Positive | easy |].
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
    intros Parity n w Node From Word Class. pose proof (reach_at_least_2 (next (origin n))).
    destruct (Z_lt_le_dec m (reach table (next (origin n)))); [apply short_words; auto |].
    assert (exists inner, m = inner + 2) as [inner ->] by (exists (m - 2); lia).
    destruct (split_ends b base inner w) as (h & w' & last & ? & ? & ? & ->); try lia.
    eapply step_outward; [now apply Stepped | | easy | | easy | easy].
    - apply IH; [lia | now rewrite <- (parity_shift _ _ 1)].
    - apply in_prod; now apply range_spec.
  Qed.

  Theorem check_lemma_sound m n :
    check_lemma = true -> start l <= m -> has_parity (lengths l) m = true ->
    b ^ (m - 1) <= n < b ^ m -> (modulus | n - residue) ->
    exists c, In c (cases l) /\ shape_sum b true m (terms c) (n - fixed_total c).
  Proof.
    intros Passed Long Parity Digits Target. pose proof (start_at_least_2 l).
    assert (exists inner, m = inner + 2) as [inner ->] by (exists (m - 2); lia).
    rewrite (parity_shift _ _ 1) in Parity. pose proof (all_claims_hold inner Passed Parity).
    replace (inner + 2 - 1) with (inner + 1) in Digits by lia.
    destruct (split_ends b base inner n) as (h & w & last & ? & ? & ? & ->); try lia.
    apply both in Passed as [_ First].
    destruct (step_outward _ _ _ _ _ inner h w last First) as (s & Initial & c & Case & _ & Sum);
      try easy.
    - rewrite power_next in * by lia. apply in_prod; apply range_spec; nia.
    - unfold in_class. eapply eq_ind; [exact Target | ring].
    - apply in_flat_map in Initial as (index & _ & Initial).
      destruct (get _ index) as [same |] eqn:Found in Initial; [| easy].
      destruct Initial as [<- | []]. unfold case_of in Case. cbn [case_index u v] in *.
      replace same with c in * by congruence. exists c. split; [eapply get_in; eauto |].
      eapply eq_ind; [exact Sum | ring].
  Qed.
End Invariant.
