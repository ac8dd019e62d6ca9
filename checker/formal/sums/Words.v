(** Rule S3: some state of a node finishes each word of m digits in its class. *)

From Coq Require Import Bool Lia List ZArith.
From Tenet Require Import Statement Certificate Collections Bitsets Shapes Search Steps Classes.
Import ListNotations Wide.
Open Scope Z_scope.

Section Words.
  Variables (b : Z) (cases : list case) (m : Z).
  Hypothesis base : 2 <= b.

  Record case_sums := { place : Z; bound : Z; table : bitset }.

  Definition sums_of_case (c : case) : case_sums :=
    let bound := 1 + total (map (fun '(_, d) => b ^ (m - d)) (terms c)) in
    let table := trim bound (shape_sums b bound false m (terms c)) in
    {| place := b ^ (m - depth c); bound := bound; table := table |}.

  Definition sum_tables : array case_sums := array_of (map sums_of_case cases).

  (** The words that a state finishes. A state far from the table must not cost a long shift. *)
  Definition finished (tables : array case_sums) (words : Z) (s : state) : bitset :=
    match get tables (case_index s) with
    | None => empty
    | Some sums =>
        let owed := u s * place sums + v s in
        if (owed <=? - words) || (bound sums <=? owed) then empty
        else if owed <? 0 then raise (table sums) (- owed) else lower (table sums) owed
    end.

  Lemma finished_sound words s c w :
    case_of cases s = Some c -> depth c <= m -> member (finished sum_tables words s) w = true ->
    finishes b cases false s m w.
  Proof.
    intros Case Deep Member. exists c. repeat split; try easy.
    pose proof (member_nonnegative _ _ Member).
    unfold finished, sum_tables, case_of in *. rewrite get_map, Case in Member.
    cbn [option_map] in Member. destruct (_ || _) in Member; [now rewrite member_empty in Member |].
    assert (Listed : member (table (sums_of_case c)) (w + u s * b ^ (m - depth c) + v s) = true).
    { rewrite <- Member. destruct Z.ltb eqn:Sign; [rewrite member_raise | rewrite member_lower];
        try f_equal; cbn [place sums_of_case] in *; lia. }
    cbn [table sums_of_case] in Listed.
    apply member_trim in Listed as [Listed Small]. now apply shape_sums_spec in Listed.
  Qed.

  Fixpoint exhaust (finished : state -> bitset) (states : list state) (open : bitset) : bool :=
    if is_empty open then true else
    match states with
    | [] => false
    | s :: rest => exhaust finished rest (difference open (finished s))
    end.

  Lemma exhaust_sound finished states w : forall open,
    exhaust finished states open = true -> member open w = true ->
    exists s, In s states /\ member (finished s) w = true.
  Proof using.
    induction states as [| s rest IH]; intros open; cbn [exhaust];
      (destruct (is_empty open) eqn:Empty; [now rewrite (is_empty_sound _ w Empty) |]); [easy |].
    intros Exhausted Open. destruct (member (finished s) w) eqn:Done; [eauto using in_eq |].
    destruct (IH _ Exhausted) as (t & ? & ?); [| eauto using in_cons].
    now rewrite member_difference, Open, Done.
  Qed.

  Definition all_finish (sets : list (Z * Z * Z * list state)) : bool :=
    match sets with
    | [] => true
    | _ =>
        let tables := sum_tables in
        let words := b ^ m in
        every (fun '(c, states) => exhaust (finished tables words) states (words_in c words)) sets
    end.

  Theorem all_finish_sound sets class states w :
    all_finish sets = true -> In (class, states) sets -> 0 <= w < b ^ m ->
    0 < modulus_of class -> in_class b class m w ->
    (forall s, In s states -> exists c, case_of cases s = Some c /\ depth c <= m) ->
    exists s, In s states /\ finishes b cases false s m w.
  Proof.
    intros Passed Listed Word Positive Class Shallow. destruct sets; [easy |].
    eapply every_spec in Passed; [| exact Listed].
    apply (exhaust_sound _ _ w) in Passed as (s & Member & ?); [| now apply words_in_complete].
    destruct (Shallow s Member) as (c & ? & ?). eauto using finished_sound.
  Qed.
End Words.
