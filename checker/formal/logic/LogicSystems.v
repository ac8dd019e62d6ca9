(** The valid words of one system as an automaton, and rule L1. *)

From Tenet Require Export LogicNumerals LogicTables.

Definition any_digits (s : system) (t : track) : automaton :=
  Stored [t] (put 1%positive (true, map (fun d => ([d], 1%positive)) (alphabet s)) nothing).

Lemma digit_of_first t ts d k : digit_of (t :: ts) (d :: k) t = d.
Proof. unfold digit_of. cbn [position]. now destruct (same_track_spec t t). Qed.

Lemma any_digits_language s t w :
  language (any_digits s t) w <-> Forall (fun d => In d (alphabet s)) (column t w).
Proof.
  induction w as [|a w IH]; [split; constructor|]. cbn [column map]. rewrite Forall_cons_iff, <- IH.
  split.
  - intros (q & (k & (d & [= <- <-] & I)%in_map_iff & K) & A). split; [|exact A].
    rewrite (K t) by now left. cbn [tracks machine_of stored_tracks any_digits].
    now rewrite digit_of_first.
  - intros [I A]. exists 1%positive. split; [|exact A]. exists [a t]. split.
    + apply in_map_iff. now exists (a t).
    + now apply (agree_map [t]).
Qed.

Definition legal_words (s : system) (t : track) : option automaton :=
  match valid_words s with
  | None => Some (any_digits s t)
  | Some v =>
      require well_formed (fun _ => digits s) [t] v && only_ones v;
      intersect (any_digits s t) (of_table [t] is_one v)
  end.

Lemma legal_words_sound s t A : legal_words s t = Some A ->
  (forall u, In u (tracks A) <-> t = u) /\ forall w, language A w <-> legal s (column t w).
Proof.
  unfold legal_words, legal, valid. destruct (valid_words s) as [v|]; intros H.
  - grant H as W. apply andb_prop in W as [W _]. apply intersect_sound in H as [T L].
    split; [intros u; rewrite T; cbn; tauto|]. intros w.
    rewrite L, any_digits_language, (of_table_language _ _ _ _ _ W). apply and_iff_compat_l.
    unfold column, letters. rewrite map_map. cbn [map]. now destruct result as [[|[]|]|].
  - injection H as <-. split; [cbn; tauto|]. intros w. rewrite any_digits_language. tauto.
Qed.

Definition check_system (s : system) : bool :=
  let t := (0, ""%string) in
  let powers := Stored [t] (indexed [(true, [([1%N], 2%positive)]); (true, [([0%N], 2%positive)])]) in
  if (N.leb 2 (digits s) && N.leb (digits s) 256)%bool then
    match legal_words s t with Some A => padding_free A && included powers A | None => false end
  else false.

Lemma check_system_sound s : check_system s = true -> proper s.
Proof.
  unfold check_system. set (t := (0, _)). set (powers := Stored _ _). intros H. grant H as Base.
  pass H as A E. apply legal_words_sound in E as [_ L]. apply andb_prop in H as [Pad Powers].
  assert (V : forall u, legal s u <-> language A (map (fun d _ => d) u)).
  { intros u. rewrite L. unfold column. now rewrite map_map, map_id. }
  split; [|split].
  - now apply V, (included_sound powers).
  - intros u. rewrite !V. now apply padding_free_sound.
  - intros k. apply V, (included_sound powers); [easy|]. exists 2%positive. split.
    + exists [1%N]. split; [now left|now intros u [<-|[]]].
    + induction k; [easy|]. exists 2%positive. split; [|easy]. exists [0%N].
      split; [now left|now intros u [<-|[]]].
Qed.
