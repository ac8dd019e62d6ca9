(** Sorting, grouping, indexing and searching, on lists and on maps from binary numbers. *)

From Coq Require Export String Bool List Arith ZArith Lia FMapPositive.
Export ListNotations.

Notation "'do' x <- a ; b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 100, b at level 200).
Notation "'require' c ; b" := (if c then b else None) (at level 200, c at level 100, b at level 200).

(** Past the first [do], or [require], of a computation that succeeded. *)
Tactic Notation "pass" hyp(H) "as" simple_intropattern(x) ident(E) :=
  cbv zeta in H;
  match type of H with
  | match ?a with Some _ => _ | None => _ end = _ => destruct a as [x|] eqn:E; [|discriminate H]
  end.
Tactic Notation "grant" hyp(H) "as" ident(E) :=
  cbv zeta in H;
  match type of H with (if ?c then _ else _) = _ => destruct c eqn:E; [|discriminate H] end.

Definition decidable (P : Prop) := P \/ ~ P.
Definition succeeds {A} (x : option A) : bool := if x then true else false.

Fixpoint all2 {A B} (test : A -> B -> bool) (l : list A) (m : list B) : bool :=
  match l, m with
  | [], [] => true
  | x :: l, y :: m => test x y && all2 test l m
  | _, _ => false
  end.

Lemma all2_eq {A} (test : A -> A -> bool) :
  (forall x y, test x y = true <-> x = y) -> forall l m, all2 test l m = true <-> l = m.
Proof.
  intros T. induction l; intros [|y m]; cbn; try easy.
  rewrite andb_true_iff, T, IHl. intuition congruence.
Qed.

Lemma all2_in {A B} (test : A -> B -> bool) x : forall l m,
  all2 test l m = true -> In x l -> exists y, test x y = true.
Proof.
  induction l; intros [|y m]; cbn; try easy. rewrite andb_true_iff. intros [] [->|]; eauto.
Qed.

Lemma some_decidable {A} (P : A -> Prop) l :
  (forall x, decidable (P x)) -> decidable (exists x, In x l /\ P x).
Proof.
  intros D. induction l as [|a l [(x & I & H)|N]]; [right; now intros (x & [] & _)|left|].
  - exists x. cbn; auto.
  - destruct (D a); [left; exists a; cbn; auto|right]. intros (x & [->|I] & ?); eauto.
Qed.

(** * Merge sort, which fuses items that compare equal *)

Section Sort.
  Context {A} (compare : A -> A -> comparison) (fuse : A -> A -> A).

  Fixpoint merge (l : list A) : list A -> list A :=
    fix into m :=
      match l, m with
      | [], _ => m
      | _, [] => l
      | x :: l', y :: m' =>
          match compare x y with
          | Lt => x :: merge l' m
          | Eq => fuse x y :: merge l' m'
          | Gt => y :: into m'
          end
      end.

  Fixpoint merge_pairs (runs : list (list A)) : list (list A) :=
    match runs with l :: m :: rest => merge l m :: merge_pairs rest | _ => runs end.

  Fixpoint merge_all (fuel : list A) (runs : list (list A)) : list A :=
    match fuel, runs with
    | _ :: fuel, _ :: _ :: _ => merge_all fuel (merge_pairs runs)
    | _, _ => concat runs
    end.

  Definition sort (l : list A) : list A := merge_all l (map (fun x => [x]) l).

  Context (P : A -> Prop) (fused : forall x y, compare x y = Eq -> P (fuse x y) <-> P x \/ P y).

  Lemma merge_exists : forall l m, Exists P (merge l m) <-> Exists P l \/ Exists P m.
  Proof.
    induction l as [|x l IH]; [intros []; cbn; rewrite Exists_nil; tauto|].
    induction m as [|y m IHm]; [cbn; rewrite Exists_nil; tauto|].
    cbn [merge] in *. destruct (compare x y) eqn:E; rewrite Exists_cons.
    - rewrite IH, !Exists_cons, (fused _ _ E). tauto.
    - rewrite IH, !Exists_cons. tauto.
    - rewrite IHm, !Exists_cons. tauto.
  Qed.

  Lemma merge_pairs_exists : forall runs,
    Exists P (concat (merge_pairs runs)) <-> Exists P (concat runs).
  Proof.
    fix IH 1. intros [|l [|m rest]]; [reflexivity..|]. cbn. specialize (IH rest).
    rewrite !Exists_app, merge_exists. tauto.
  Qed.

  Lemma sort_exists l : (exists x, In x (sort l) /\ P x) <-> exists x, In x l /\ P x.
  Proof.
    rewrite <- !Exists_exists. unfold sort.
    assert (H : forall fuel runs, Exists P (merge_all fuel runs) <-> Exists P (concat runs)).
    { induction fuel; intros [|a1 [|a2 rest]]; try reflexivity.
      cbn [merge_all]. now rewrite IHfuel, merge_pairs_exists. }
    rewrite H. replace (concat _) with l; [reflexivity|]. induction l; cbn; congruence.
  Qed.
End Sort.

Lemma sort_in {A} (compare : A -> A -> comparison) l (x : A) :
  (forall x y, compare x y = Eq -> x = y) -> In x (sort compare (fun x _ => x) l) <-> In x l.
Proof.
  intros C. assert (H : forall l, In x l <-> exists y, In y l /\ y = x).
  { split; [eauto|now intros (y & ? & <-)]. }
  rewrite !H. apply sort_exists. intros a b ->%C. tauto.
Qed.

(** * Maps *)

Notation store := PositiveMap.t.
Notation nothing := (PositiveMap.empty _).
Notation get := PositiveMap.find.
Notation put := PositiveMap.add.

Lemma get_put {A} i j (x : A) m : get i (put j x m) = if Pos.eqb i j then Some x else get i m.
Proof.
  destruct (Pos.eqb_spec i j) as [->|]; [apply PositiveMap.gss|now apply PositiveMap.gso].
Qed.

Definition bucket {A} (m : store (list A)) (i : positive) : list A :=
  match get i m with Some l => l | None => [] end.

Definition group {A} (key : A -> positive) (l : list A) : store (list A) :=
  fold_left (fun m x => let i := key x in put i (x :: bucket m i) m) l nothing.

Lemma group_in {A} (key : A -> positive) l i x : In x (bucket (group key l) i) <-> In x l /\ key x = i.
Proof.
  unfold group. induction l as [|y l IH] using rev_ind.
  - unfold bucket. cbn [fold_left]. rewrite PositiveMap.gempty. cbn. tauto.
  - rewrite fold_left_app, in_app_iff. cbn [fold_left In]. unfold bucket at 1. rewrite get_put.
    destruct (Pos.eqb_spec i (key y)) as [->|]; cbn [In];
      [rewrite IH|unfold bucket at 1 in IH; rewrite IH];
      intuition congruence.
Qed.

Definition set_of (l : list positive) : store unit := fold_left (fun m i => put i tt m) l nothing.
Definition marked (m : store unit) (i : positive) : bool := succeeds (get i m).

Lemma set_of_in l i : marked (set_of l) i = true <-> In i l.
Proof.
  unfold set_of, marked. induction l as [|y l IH] using rev_ind.
  - cbn [fold_left]. now rewrite PositiveMap.gempty.
  - rewrite fold_left_app, in_app_iff. cbn [fold_left In]. rewrite get_put.
    destruct (Pos.eqb_spec i y); cbn [succeeds]; intuition congruence.
Qed.

(** Item [i] of the list is at [i + 1]. *)
Definition indexed {A} (l : list A) : store A :=
  snd (fold_left (fun s x => (Pos.succ (fst s), put (fst s) x (snd s))) l (1%positive, nothing)).

Lemma indexed_get {A} (l : list A) i : get (N.succ_pos i) (indexed l) = nth_error l (N.to_nat i).
Proof.
  unfold indexed. set (add := fun s x => _).
  enough (Pos.to_nat (fst (fold_left add l (1%positive, nothing))) = S (length l) /\
          get (N.succ_pos i) (snd (fold_left add l (1%positive, nothing))) = nth_error l (N.to_nat i))
    by tauto.
  induction l as [|y l [L IH]] using rev_ind.
  - cbn [fold_left snd]. rewrite PositiveMap.gempty. now destruct (N.to_nat i).
  - rewrite fold_left_app, app_length. cbn [fold_left length]. set (s := fold_left add l _) in *.
    cbn [add fst snd]. split; [lia|]. rewrite get_put. pose proof (N.succ_pos_spec i).
    destruct (Pos.eqb_spec (N.succ_pos i) (fst s)).
    + rewrite nth_error_app2 by lia. now replace (_ - _) with 0 by lia.
    + rewrite IH. destruct (Nat.lt_ge_cases (N.to_nat i) (length l)); [now rewrite nth_error_app1|].
      rewrite !(proj2 (nth_error_None _ _)); rewrite ?app_length; cbn; auto; lia.
Qed.

(** * Loops *)

(** Up to [2 ^ depth] rounds, until one gives [inr]. *)
Fixpoint rounds {X Y} (round : X -> X + Y) (depth : nat) (x : X) : X + Y :=
  match depth with
  | 0 => round x
  | S d => match rounds round d x with inl x => rounds round d x | stopped => stopped end
  end.

Definition outcome {X Y} (r : X + Y) : option Y := match r with inr y => Some y | inl _ => None end.
Definition loop_within (depth : nat) {X Y} (round : X -> X + Y) (x : X) : option Y :=
  outcome (rounds round depth x).
Notation loop := (loop_within 62).

Lemma loop_invariant {depth X Y} (round : X -> X + Y) (I : X -> Prop) (Q : Y -> Prop) x y :
  loop_within depth round x = Some y -> I x ->
  (forall x, I x -> match round x with inl x => I x | inr y => Q y end) -> Q y.
Proof.
  intros L Ix R.
  assert (H : forall d x, I x -> match rounds round d x with inl x => I x | inr y => Q y end).
  { induction d; cbn; [exact R|]. intros z Iz%IHd. destruct (rounds round d z); auto. now apply IHd. }
  unfold loop_within in L. specialize (H depth x Ix).
  destruct (rounds round depth x); cbn in L; congruence.
Qed.

(** No tactic may try to unfold the rounds. *)
Global Opaque loop_within.

Section Closure.
  Context (next : positive -> list positive) (roots : list positive).

  Inductive reached : positive -> Prop :=
  | reached_root i : In i roots -> reached i
  | reached_next i j : reached i -> In j (next i) -> reached j.

  Definition closure : option (list positive) :=
    loop (fun '(waiting, seen, found) =>
      match waiting with
      | [] => inr found
      | i :: rest =>
          if marked seen i then inl (rest, seen, found)
          else inl (next i ++ rest, put i tt seen, i :: found)
      end) (roots, nothing, []).

  Lemma closure_in l : closure = Some l -> forall i, In i l <-> reached i.
  Proof.
    intros H. pattern l. eapply (loop_invariant _ (fun '(waiting, seen, found) =>
      (forall i, marked seen i = true <-> In i found) /\
      (forall i, In i waiting \/ In i found -> reached i) /\
      (forall j, In j roots \/ (exists i, In i found /\ In j (next i)) -> In j waiting \/ In j found)));
      [exact H|..]; clear H.
    - split; [exact (set_of_in [])|]. split; [intros i [|[]]; now constructor|].
      intros j [|(i & [] & _)]; auto.
    - intros [[[|i rest] seen] found] (M & R & C).
      + split; [auto|]. induction 1; [destruct (C i)|destruct (C j)]; eauto; easy.
      + destruct (marked seen i) eqn:E; (split; [|split]); auto.
        * intros j ?. apply R. cbn. tauto.
        * apply M in E. intros j [[<-|]|]%C; auto.
        * intros j. unfold marked in *. rewrite get_put. cbn [In]. rewrite <- M.
          destruct (Pos.eqb_spec j i); cbn; intuition congruence.
        * intros j [[|]%in_app_iff|[|]]; [apply (reached_next i); auto|..]; apply R; cbn; auto.
        * intros j H. rewrite in_app_iff. specialize (C j). cbn in *.
          destruct H as [|(k & [<-|] & ?)]; [tauto..|]. destruct C; [eauto|tauto..].
  Qed.
End Closure.
