(** Loops, arrays and hash tables, each with the one fact that the proofs need of it. *)

From Coq Require Import Bool FMapPositive Lia List ZArith.
Import ListNotations.
Open Scope Z_scope.

(** Coq's machine evaluates both arguments of [&&] and [||]; these stop at the answer. *)
Notation "x &&& y" := (if x then y else false) (at level 40, left associativity).

Lemma both (x y : bool) : x &&& y = true <-> x = true /\ y = true.
Proof. apply andb_true_iff. Qed.

Section Loops.
  Context {A B : Type}.

  Fixpoint every (test : A -> bool) (l : list A) : bool :=
    match l with [] => true | a :: rest => test a &&& every test rest end.

  Fixpoint some (test : A -> bool) (l : list A) : bool :=
    match l with [] => false | a :: rest => if test a then true else some test rest end.

  (** False unless the lists have the same length. *)
  Fixpoint pairwise (test : A -> B -> bool) (l : list A) (r : list B) : bool :=
    match l, r with
    | [], [] => true
    | a :: l, b :: r => test a b &&& pairwise test l r
    | _, _ => false
    end.

  Lemma every_spec test l : every test l = true <-> forall a, In a l -> test a = true.
  Proof. rewrite <- forallb_forall. induction l; cbn; [easy | now destruct (test a)]. Qed.

  Lemma some_spec test l : some test l = true <-> exists a, In a l /\ test a = true.
  Proof. rewrite <- existsb_exists. induction l; cbn; [easy | now destruct (test a)]. Qed.

  Lemma pairwise_sound test l r a :
    pairwise test l r = true -> In a l -> exists b, In b r /\ test a b = true.
  Proof.
    revert r. induction l as [| x l IH]; intros [| y r]; try easy.
    cbn. intros [Head Tail]%both [<- | Later]; [eauto |].
    destruct (IH r Tail Later) as (b & ? & ?). eauto.
  Qed.
End Loops.

Lemma listed_spec n l : some (Z.eqb n) l = true <-> In n l.
Proof.
  rewrite some_spec. split; [now intros (a & ? & ->%Z.eqb_eq) |].
  exists n. now rewrite Z.eqb_refl.
Qed.

Definition range (low high : Z) : list Z :=
  map (fun i => low + Z.of_nat i) (seq 0 (Z.to_nat (high - low))).

Lemma range_spec low high n : In n (range low high) <-> low <= n < high.
Proof.
  unfold range. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (i & ? & ?). lia.
  - exists (Z.to_nat (n - low)). lia.
Qed.

Definition greatest (l : list Z) : Z := fold_right Z.max 0 l.

Lemma greatest_nonnegative l : 0 <= greatest l.
Proof. unfold greatest. induction l; cbn; lia. Qed.

Lemma greatest_bound l n : In n l -> n <= greatest l.
Proof. unfold greatest. induction l; cbn; intuition lia. Qed.

(** * Arrays *)

Definition code (n : Z) : positive :=
  match n with 0 => 1 | Zpos p => p~0 | Zneg p => p~1 end.

Definition array := PositiveMap.t.

Definition get {A} (a : array A) (index : Z) : option A := PositiveMap.find (code index) a.

Fixpoint array_from {A} (index : Z) (l : list A) : array A :=
  match l with
  | [] => PositiveMap.empty A
  | a :: rest => PositiveMap.add (code index) a (array_from (index + 1) rest)
  end.

Definition array_of {A} : list A -> array A := array_from 0.

Lemma get_map {A B} (f : A -> B) l index :
  get (array_of (map f l)) index = option_map f (get (array_of l) index).
Proof.
  unfold get, array_of. generalize 0. induction l; intros start; cbn.
  - now rewrite !PositiveMap.gempty.
  - rewrite !PositiveMapAdditionalFacts.gsspec. now destruct PositiveMap.E.eq_dec.
Qed.

Lemma get_in {A} (l : list A) index a : get (array_of l) index = Some a -> In a l.
Proof.
  unfold get, array_of. generalize 0. induction l; intros start; cbn.
  - now rewrite PositiveMap.gempty.
  - rewrite PositiveMapAdditionalFacts.gsspec.
    destruct PositiveMap.E.eq_dec; [intros [= ->] |]; eauto.
Qed.

(** The entries at those indices that are in range. *)
Definition select {A} (a : array A) (indices : list Z) : list A :=
  flat_map (fun index => match get a index with Some x => [x] | None => [] end) indices.

Lemma select_spec {A} (a : array A) indices x :
  In x (select a indices) <-> exists index, In index indices /\ get a index = Some x.
Proof.
  unfold select. rewrite in_flat_map.
  split; intros (index & Listed & Found); exists index; destruct (get a index); cbn in *;
    intuition congruence.
Qed.

(** * Hash tables

    A key only says where to look. What is found there is examined in full. *)

Fixpoint join (prefix rest : positive) : positive :=
  match prefix with
  | 1 => rest~1
  | p~0 => (join p rest)~0~0
  | p~1 => (join p rest)~1~0
  end%positive.

Section Buckets.
  Context {A : Type} (key : A -> positive).

  Definition buckets := PositiveMap.t (list A).

  Definition bucket (table : buckets) (k : positive) : list A :=
    match PositiveMap.find k table with Some l => l | None => [] end.

  Definition insert (a : A) (table : buckets) : buckets :=
    let k := key a in PositiveMap.add k (a :: bucket table k) table.

  Definition hash (l : list A) : buckets := fold_right insert (PositiveMap.empty _) l.

  Lemma bucket_in l k a : In a (bucket (hash l) k) -> In a l.
  Proof.
    revert k. induction l as [| x l IH]; intros k; unfold bucket; cbn.
    - now rewrite PositiveMap.gempty.
    - unfold insert at 1. rewrite PositiveMapAdditionalFacts.gsspec.
      destruct PositiveMap.E.eq_dec; [intros [-> | Old] | intros Old]; eauto.
  Qed.

  (** One element for each key. *)
  Definition distinct (l : list A) : list A :=
    flat_map (fun entry => firstn 1 (snd entry)) (PositiveMap.elements (hash l)).

  Lemma distinct_in l a : In a (distinct l) -> In a l.
  Proof.
    intros ([k found] & Entry%PositiveMap.elements_complete & First)%in_flat_map.
    apply (bucket_in l k). unfold bucket. rewrite Entry. destruct found; cbn in *; tauto.
  Qed.
End Buckets.

Arguments buckets : clear implicits.
