(** Hiding tracks: guessing their digits, after any padding, is quantifying over their numbers. *)

From Tenet Require Export LogicRelations.

Section Projection.
  Context {Systems : numeration} {Proper : all_proper Systems}.

  Definition for_some (hidden : list track) (P : assignment -> Prop) (r : assignment) : Prop :=
    exists r', (forall t, ~ In t hidden -> r' t = r t) /\ P r'.

  Definition others (hidden ts : list track) := filter (fun t => negb (among hidden t)) ts.
  Definition guessing {S} (hidden : list track) (M : machine S) := erase M (others hidden (tracks M)).

  Lemma others_in hidden ts t : In t (others hidden ts) <-> In t ts /\ ~ In t hidden.
  Proof. unfold others. now rewrite filter_In, negb_true_iff, <- not_true_iff_false, among_in. Qed.

  Lemma guessing_denotes {S} hidden (M : machine S) P : represents M P ->
    denotes (others hidden (tracks M)) (accepts_padded (guessing hidden M)) (for_some hidden P).
  Proof.
    intros [Legal H]. set (rest := others hidden (tracks M)).
    assert (Sub : incl rest (tracks M)) by apply incl_filter.
    assert (Found : forall w, accepts_padded (guessing hidden M) w -> exists n v r,
      spelt (tracks M) r v /\ P r /\ forall t, In t rest -> column t (repeat zero n ++ w) = column t v).
    { intros w (n & (v & [_ C]%alike_columns & A)%(erase_accepts _ _ Sub)).
      destruct (legal_spelt _ _ (Legal v A)) as (r & V). exists n, v, r. now rewrite <- (H r v V). }
    split; [|intros r w W; split].
    - intros w (n & v & r & V & _ & C)%Found. apply (spelt_legal _ r), (spelt_padded _ _ n).
      intros t I. rewrite C; auto.
    - intros (n & v & r' & V & Pr & C)%Found. exists (fun t => if among hidden t then r' t else r t).
      split; [intros t; now destruct (among_spec hidden t)|]. apply (H _ v); [|now apply (H r')].
      intros t I. destruct (among_spec hidden t); [auto|].
      assert (In t rest) by now apply others_in. rewrite <- C by easy.
      now apply (proj2 (spelt_padded rest r n w) W).
    - intros (r' & E & Pr). destruct (spelt_long (tracks M) r') as (n & Long).
      destruct (Long (n + length w)) as (v & L & V); [lia|]. exists n.
      apply (erase_accepts _ _ Sub). exists v. split; [|now apply (H r')]. apply (spelt_alike _ r).
      + now apply spelt_padded.
      + intros t []%others_in. rewrite <- E; auto.
      + now rewrite app_length, repeat_length.
  Qed.

  Lemma represents_guessing hidden (A B : automaton) P : represents A P ->
    tracks B = others hidden (tracks A) ->
    (forall w, language B w <-> accepts_padded (guessing hidden A) w) -> represents B (for_some hidden P).
  Proof.
    intros [Legal H]%(guessing_denotes hidden) T L. unfold represents. rewrite T.
    split; [intros w ?%L|intros r w W; rewrite L]; auto.
  Qed.

  Definition by_subsets (hidden : list track) (a : option automaton) : option automaton :=
    do A <- a; do starts <- padding_states (guessing hidden A); determinize (guessing hidden A) starts.

  Lemma by_subsets_sound hidden a P : yields a P -> yields (by_subsets hidden a) (for_some hidden P).
  Proof.
    unfold by_subsets. intros HA B H. pass H as A E. pass H as starts F.
    apply determinize_sound in H as [T L]. apply (represents_guessing _ A); auto. intros w.
    rewrite L. now apply padding_states_sound.
  Qed.

  Lemma for_some_one {S} (M : machine S) P t r :
    represents M P -> for_some [t] P r <-> exists n, P (update r t n).
  Proof.
    intros R. split.
    - intros (r' & E & H). exists (r' t). revert H. apply (represents_local M _ _ _ R). intros u _.
      unfold update. destruct (same_track_spec u t); [congruence|]. symmetry. apply E. cbn. intuition.
    - intros (n & H). eexists. split; [|exact H]. intros u N. apply update_other. cbn in N. intuition.
  Qed.

  Definition hide (t : track) := by_subsets [t].

  Lemma hide_sound t a P : yields a P -> yields (hide t a) (fun r => exists n, P (update r t n)).
  Proof.
    intros H. destruct a as [A|]; [|easy]. eapply yields_iff; [apply by_subsets_sound, H|].
    intros r. apply (for_some_one A). auto.
  Qed.
End Projection.

#[export] Hint Resolve hide_sound : relations.
#[export] Hint Opaque hide : relations.
