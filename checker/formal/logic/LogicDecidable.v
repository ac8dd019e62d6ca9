(** Either some numbers satisfy all of a list of relations, or none do. The checker moves quantifiers
    by the laws of classical logic, and this is why that takes no axiom. Nothing here is run. *)

From Tenet Require Export LogicQuantifiers.

Section Paths.
  Context {S} (edge : S -> S -> Prop) (edge_decidable : forall p q, decidable (edge p q)).

  Inductive path (via : list S) : S -> S -> Prop :=
  | direct p q : edge p q -> path via p q
  | through p r q : In r via -> path via p r -> path via r q -> path via p q.

  Lemma path_split x via p q : path (x :: via) p q <-> path via p q \/ path via p x /\ path via x q.
  Proof.
    split.
    - induction 1 as [|p r q [->|I]]; [auto using direct|tauto|].
      pose proof (fun p q => through via p r q I) as Join. intuition eauto.
    - assert (forall p q, path via p q -> path (x :: via) p q)
        by (induction 1; eauto using direct, through, in_cons).
      intuition eauto using through, in_eq.
  Qed.

  (** Warshall's algorithm. *)
  Lemma path_decidable via : forall p q, decidable (path via p q).
  Proof.
    induction via as [|x via IH]; intros p q.
    - destruct (edge_decidable p q); [left; now apply direct|right; now destruct 1].
    - unfold decidable. rewrite path_split. destruct (IH p q), (IH p x), (IH x q); tauto.
  Qed.
End Paths.

Lemma padded_decidable {S} (M : machine S) all w :
  (forall p q : S, decidable (p = q)) -> supported M all -> decidable (accepts_padded M w).
Proof.
  intros Eq Sup. set (edge p q := goes M p zero q).
  assert (Edge : forall p q, decidable (edge p q)).
  { intros p q.
    destruct (goes_decidable M (eq q) p zero (Eq q)) as [(? & ? & ->)|]; [left|right]; eauto. }
  assert (Live : forall p v, accepts M p v -> In p all).
  { intros p [|a v]; [auto|]. intros (q & (k & I & _) & _). eauto. }
  assert (Back : forall p q, path edge all p q ->
    (exists n, accepts M q (repeat zero n ++ w)) -> exists n, accepts M p (repeat zero n ++ w)).
  { induction 1; [|auto]. intros (n & ?). now exists (1 + n), q. }
  destruct (accepts_decidable M w (start M)) as [|Later]; [left; now exists 0|].
  destruct (some_decidable (fun q => path edge all (start M) q /\ accepts M q w) all)
    as [(q & _ & P & A)|No].
  - intros q. destruct (path_decidable edge Edge all (start M) q), (accepts_decidable M w q);
      unfold decidable; tauto.
  - left. apply (Back _ _ P). now exists 0.
  - right. intros ([|n] & A); [easy|]. destruct A as (q & P%(direct edge all) & A). revert q P A.
    induction n; intros q P A; [eauto 6|]. pose proof (Live _ _ A). destruct A as (r & G & A).
    apply (IHn r); eauto using through, direct.
Qed.

Definition same_below (n : nat) (r r' : assignment) : Prop := forall t, fst t < n -> r' t = r t.

Section Solvable.
  Context {Systems : numeration} {Proper : all_proper Systems}.

  (** The factors hold for some values of the tracks from [n] on. *)
  Definition solvable (n : nat) (factors : list automaton) (r : assignment) : Prop :=
    exists r', same_below n r r' /\ all_hold factors r'.

  Lemma finite_product factors : Forall is_relation factors -> exists S (M : machine S) all,
    (forall p q : S, decidable (p = q)) /\ supported M all /\ represents M (all_hold factors).
  Proof.
    induction 1 as [|B rest RB _ (S & M & all & Eq & Sup & R)].
    - exists positive, always, (states always). split; [unfold decidable; lia|].
      split; [apply states_support|]. apply (represents_iff _ _ _ (everything_sound [] _ eq_refl)).
      split; constructor.
    - exists _, (product M B (index B (common (tracks M) (tracks B)))), (list_prod all (states B)).
      split; [|split].
      + intros [p i] [q j]. destruct (Eq p q), (Pos.eq_dec i j); [left|right..]; congruence.
      + intros [p q] [[]%andb_prop|(m & I)]; [apply in_prod; [apply Sup|apply states_support]; auto|].
        cbn [moves product] in I. rewrite by_letter_in, in_flat_map in I.
        destruct I as (a & I & (b & _ & [J _]%index_finds)%in_map_iff).
        apply in_prod; [apply Sup|apply states_support]; eauto.
      + eapply represents_iff; [apply (represents_both M B _ _ _ R RB); [apply product_tracks|]|].
        * intros w. apply product_language, index_finds.
        * intros r. unfold all_hold. rewrite Forall_cons_iff. tauto.
  Qed.

  Lemma solvable_decidable n factors r : Forall is_relation factors -> decidable (solvable n factors r).
  Proof.
    intros (S & M & all & Eq & Sup & R)%finite_product.
    set (hidden := filter (fun t => n <=? fst t) (tracks M)).
    assert (Hidden : forall t, In t hidden <-> In t (tracks M) /\ n <= fst t).
    { intros t. unfold hidden. now rewrite filter_In, Nat.leb_le. }
    assert (E : solvable n factors r <-> for_some hidden (all_hold factors) r).
    { split; intros (r' & Same & H).
      - exists (fun t => if among hidden t then r' t else r t).
        split; [intros t; now destruct (among_spec hidden t)|]. revert H.
        apply (represents_local M _ _ _ R). intros t I. destruct (among_spec hidden t) as [|N]; [easy|].
        symmetry. apply Same. rewrite Hidden in N. apply Nat.nle_gt. tauto.
      - exists r'. split; [|easy]. intros t L. apply Same. rewrite Hidden. lia. }
    destruct (spelt_exists (others hidden (tracks M)) r) as (w & W). unfold decidable.
    rewrite E, <- (proj2 (guessing_denotes hidden M _ R) r w W).
    apply (padded_decidable _ all); [easy|now apply erase_supported].
  Qed.
End Solvable.
