(** Relations on lists of numbers, and the given sequences as such relations. *)

From Tenet Require Export LogicArithmetic.

Definition numbered (names : list string) : list track := combine (seq 0 (length names)) names.

Lemma numbered_systems names : map snd (numbered names) = names.
Proof. unfold numbered. generalize 0. induction names; intros n; cbn; congruence. Qed.

Lemma numbered_nth {A} (d : A) names : forall l, length l = length names ->
  map (fun t => nth (fst t) l d) (numbered names) = l.
Proof.
  intros l L. rewrite <- (map_map fst (fun i => nth i l d)).
  replace (map fst (numbered names)) with (seq 0 (length l)).
  - clear. induction l; [easy|]. cbn [length seq map]. rewrite <- seq_shift, map_map. cbn. now f_equal.
  - rewrite L. unfold numbered. clear. generalize 0. induction names; intros n; cbn; [|f_equal]; auto.
Qed.

Lemma numbered_below names t : In t (numbered names) -> fst t < length names.
Proof. destruct t. intros H%in_combine_l%in_seq. cbn. lia. Qed.

Section Lists.
  Context {Systems : numeration} {Proper : all_proper Systems}.

  Lemma spells_spelt ts r w :
    spells (map system_of (map snd ts)) (map r ts) (letters ts w) <-> spelt ts r w.
  Proof.
    assert (E : forall i t, nth_error ts i = Some t ->
      nth i (map r ts) 0 = r t /\ map (fun a => nth i a 0%N) (letters ts w) = column t w).
    { intros i t H. unfold letters. rewrite map_map.
      split; [|apply map_ext; intros a]; now apply nth_error_nth, map_nth_error. }
    unfold spells. rewrite map_map, !map_length. split.
    - intros (_ & _ & H) t (i & I)%In_nth_error. destruct (E i t I) as [<- <-]. apply H.
      exact (map_nth_error system_at _ _ I).
    - intros W. split; [easy|split].
      + apply Forall_map, Forall_forall. intros. apply map_length.
      + intros i s. rewrite nth_error_map. destruct nth_error as [t|] eqn:I; [|easy]. intros [= <-].
        destruct (E i t I) as [-> ->]. eapply W, nth_error_In, I.
  Qed.

  Lemma spells_letters names numbers word : spells (map system_of names) numbers word ->
    exists r w, map r (numbered names) = numbers /\ letters (numbered names) w = word.
  Proof.
    intros (L & F & _). rewrite map_length in *.
    exists (fun t => nth (fst t) numbers 0), (map (fun k t => nth (fst t) k 0%N) word).
    split; [now apply numbered_nth|]. induction F; cbn; f_equal; [now apply numbered_nth|easy].
  Qed.

  Lemma spells_numbered names r w :
    spells (map system_of names) (map r (numbered names)) (letters (numbered names) w) <->
    spelt (numbered names) r w.
  Proof. now rewrite <- spells_spelt, numbered_systems. Qed.

  Definition relates (A : automaton) (R : list nat -> Prop) : Prop :=
    represents A (fun r => R (map r (tracks A))).

  Definition applied (A : automaton) (places : list track) : option automaton :=
    require all2 same_track (map (fun t => nth (fst t) places t) (tracks A)) places;
    place places (Some A).

  Lemma applied_sound A R places : relates A R -> yields (applied A places) (fun r => R (map r places)).
  Proof.
    intros H. unfold applied. destruct all2 eqn:E; [|easy]. apply same_tracks in E.
    eapply yields_iff; [apply place_sound, yields_some, H|]. intros r. cbv beta.
    apply (f_equal (map r)) in E. now rewrite <- E, map_map.
  Qed.

  (** Where the sequence has a value that passes the test. *)
  Definition level (q : sequence) (test : Z -> bool) : option automaton :=
    load (numbered (inputs q)) test (reads_from q) (outputs q).

  Lemma level_reading q test A numbers word : level q test = Some A ->
    spells (map system_of (inputs q)) numbers word -> forall r, map r (tracks A) = numbers ->
    satisfies A r <-> passes test (reading (reads_from q) (outputs q) word) = true.
  Proof.
    intros L S r E. destruct (load_sound _ _ _ _ _ L) as (R & T & H).
    destruct (spells_letters _ _ _ S) as (r' & w & <- & <-).
    apply spells_numbered in S. rewrite <- (H _ _ S). apply (represents_local A _ _ _ R).
    rewrite T in *. exact (ext_in_map E).
  Qed.

  Definition check_sequence (q : sequence) : bool :=
    well_formed base_at (numbered (inputs q)) (outputs q) &&
    forallb (fun v => succeeds (level q (Z.eqb v))) (output_values (outputs q)).
End Lists.

Section Sequences.
  Context (s : statement) {Proper : all_proper (system_named s)}.
  Hint Extern 0 numeration => exact (system_named s) : typeclass_instances.

  Lemma check_sequence_sound q : check_sequence q = true -> ignores_padding s q.
  Proof.
    intros [_ All]%andb_prop numbers u w U W. rewrite forallb_forall in All.
    assert (H : forall u w v, spells (map system_of (inputs q)) numbers u ->
      spells (map system_of (inputs q)) numbers w ->
      reading (reads_from q) (outputs q) u = Some v -> reading (reads_from q) (outputs q) w = Some v).
    { clear u w U W. intros u w v U W E. pose proof (All _ (output_values_in _ _ _ _ E)) as Level.
      destruct level as [A|] eqn:L; [|easy]. destruct (spells_letters _ _ _ U) as (r & _ & N & _).
      destruct (load_sound _ _ _ _ _ L) as (_ & T & _). rewrite <- T in N.
      now apply passes_equal, (level_reading _ _ _ _ _ L W r N), (level_reading _ _ _ _ _ L U r N),
        passes_equal. }
    destruct (reading _ _ u) eqn:E; [symmetry; eauto|]. destruct (reading _ _ w) eqn:F; [|easy].
    now rewrite (H _ _ _ W U F) in E.
  Qed.

  Lemma level_sound name q test A : lookup name (sequences s) = Some q -> level q test = Some A ->
    relates A (fun numbers => exists v, gives s name numbers v /\ test v = true).
  Proof.
    intros Q L. destruct (load_sound _ _ _ _ _ L) as (R & T & _). apply (represents_iff _ _ _ R).
    intros r. split.
    - destruct (spelt_exists (numbered (inputs q)) r) as (w & W%spells_numbered). rewrite T.
      rewrite (level_reading _ _ _ _ _ L W r) by now rewrite T. destruct reading as [v|] eqn:E; [|easy].
      exists v. split; [|easy]. exists q. eauto.
    - intros (v & (q' & word & Q' & W & E) & Test). replace q' with q in * by congruence.
      now rewrite (level_reading _ _ _ _ _ L W r eq_refl), E.
  Qed.

  (** * Comparing two values *)

  Definition terms_of (a : value) : list term := match a with Integer _ => [] | At _ terms => terms end.

  Definition systems_of (a : value) : option (list string) :=
    match a with Integer _ => Some [] | At name _ => option_map inputs (lookup name (sequences s)) end.

  Definition reads (a : value) (numbers : list nat) (v : Z) : Prop :=
    match a with Integer k => v = k | At name _ => gives s name numbers v end.

  Lemma is_reads e a v :
    is (gives s) e a v <-> exists numbers, Forall2 (equals e) (terms_of a) numbers /\ reads a numbers v.
  Proof. destruct a; cbn; [|easy]. split; [now exists []|now intros (? & _ & ?)]. Qed.

  Definition candidates (a : value) : list Z :=
    match a with
    | Integer k => [k]
    | At name _ =>
        match lookup name (sequences s) with Some q => output_values (outputs q) | None => [] end
    end.

  Lemma candidates_in a numbers v : reads a numbers v -> In v (candidates a).
  Proof. destruct a; cbn; [auto|]. intros (q & word & -> & _ & E). eapply output_values_in, E. Qed.

  Definition where_value (a : value) (places : list track) (test : Z -> bool) : option automaton :=
    match a with
    | Integer k => if test k then everything [] else never []
    | At name _ => do q <- lookup name (sequences s); do A <- level q test; applied A places
    end.

  Lemma where_value_sound a places test :
    yields (where_value a places test) (fun r => exists v, reads a (map r places) v /\ test v = true).
  Proof.
    destruct a as [k|name]; cbn [where_value reads].
    - destruct (test k) eqn:E; calculate; split; eauto; try easy. intros (v & -> & ?). congruence.
    - destruct lookup as [q|] eqn:Q; [|easy]. destruct level as [A|] eqn:L; [|easy].
      exact (applied_sound _ _ _ (level_sound _ _ _ _ Q L)).
  Qed.

  (** One case for each value on the left. *)
  Definition compare_values (a : value) (ps : list track) (o : order) (b : value) (qs : list track) :=
    let case v := both (where_value a ps (Z.eqb v)) (where_value b qs (fun w => allows o (v ?= w)%Z)) in
    fold_right (fun v => either (case v)) (never (in_order (ps ++ qs))) (candidates a).

  Lemma compare_values_sound a ps o b qs : yields (compare_values a ps o b qs)
    (fun r => exists v w, reads a (map r ps) v /\ reads b (map r qs) w /\ ordered_integers o v w).
  Proof.
    assert (O : forall v w, allows o (v ?= w)%Z = true <-> ordered_integers o v w).
    { intros v w. destruct o, (Z.compare_spec v w); cbn; intuition lia. }
    apply (yields_iff _ (fun r => Exists (fun v =>
      reads a (map r ps) v /\ exists w, reads b (map r qs) w /\ ordered_integers o v w) (candidates a))).
    - unfold compare_values. induction (candidates a) as [|v l IH]; cbn [fold_right].
      + calculate. now rewrite Exists_nil.
      + eapply yields_iff; [apply either_sound; [apply both_sound; apply where_value_sound|exact IH]|].
        intros r. cbv beta. rewrite Exists_cons. apply or_iff_compat_r. split.
        * intros [(? & ? & <-%Z.eqb_eq) (w & ? & ?%O)]. eauto.
        * intros (? & w & ? & ?%O). eauto 6 using Z.eqb_refl.
    - intros r. rewrite Exists_exists. split; [intros (v & _ & ? & w & ?); eauto|].
      intros (v & w & ? & ?). eauto 6 using candidates_in.
  Qed.
End Sequences.
