(** Tables that lose nothing. A rule that speaks of each move needs more than [Collections] gives. *)

From Coq Require Import Bool FMapPositive Lia List Mergesort Orders Permutation ZArith.
From Tenet Require Import Collections.
Import ListNotations.
Open Scope Z_scope.

Lemma code_injective m n : code m = code n <-> m = n.
Proof. destruct m, n; cbn; split; congruence. Qed.

Lemma join_injective p r q s : join p r = join q s <-> p = q /\ r = s.
Proof.
  split; [| now intros [-> ->]]. revert q.
  induction p; intros [q | q |] [= Same]; try destruct (IHp _ Same); split; congruence.
Qed.

Lemma bucket_spec {A} (key : A -> positive) l k a :
  In a (bucket (hash key l) k) <-> In a l /\ key a = k.
Proof.
  revert k. induction l as [| x l IH]; intros k; unfold bucket; cbn.
  - rewrite PositiveMap.gempty. cbn. tauto.
  - unfold insert at 1. rewrite PositiveMapAdditionalFacts.gsspec.
    destruct PositiveMap.E.eq_dec as [-> |].
    + cbn. rewrite IH. intuition congruence.
    + etransitivity; [apply IH | intuition congruence].
Qed.

Lemma distinct_spec {A} (key : A -> positive) l a :
  (forall x y, key x = key y -> x = y) -> In a (distinct key l) <-> In a l.
Proof.
  intros Injective. split; [apply distinct_in |]. intros Listed.
  pose proof (bucket_spec key l (key a)) as Bucket. unfold bucket in Bucket.
  destruct PositiveMap.find as [[| first rest] |] eqn:Found; try now destruct (proj2 (Bucket a)).
  apply in_flat_map. exists (key a, first :: rest). split; [now apply PositiveMap.elements_correct |].
  left. apply Injective, Bucket, in_eq.
Qed.

(** * Rising lists

    The order only decides which hint is taken for what, so nothing is proved about it. *)

Module Rising <: TotalLeBool.
  Definition t := Z.
  Definition leb := Z.leb.
  Lemma leb_total x y : leb x y = true \/ leb y x = true.
  Proof. unfold leb. lia. Qed.
End Rising.
Module Sorter := Sort Rising.

Fixpoint without_repeats (l : list Z) : list Z :=
  match l with
  | x :: (y :: _) as rest => if x =? y then without_repeats rest else x :: without_repeats rest
  | _ => l
  end.

Definition ascending (l : list Z) : list Z := without_repeats (Sorter.sort l).

Lemma ascending_spec l n : In n (ascending l) <-> In n l.
Proof.
  transitivity (In n (Sorter.sort l));
    [| split; apply Permutation_in; [symmetry |]; apply Sorter.Permuted_sort].
  unfold ascending. induction (Sorter.sort l) as [| x [| y rest] IH]; try easy.
  change (without_repeats (x :: y :: rest))
    with (if x =? y then without_repeats (y :: rest) else x :: without_repeats (y :: rest)).
  destruct (Z.eqb_spec x y) as [-> |]; cbn [In] in *; tauto.
Qed.

(** * For each key, the rising list of its values *)

Definition index_by {A} (key : A -> positive) (value : A -> Z) (l : list A) : buckets Z :=
  PositiveMap.map (fun found => ascending (map value found)) (hash key l).

Lemma index_by_spec {A} key value (l : list A) k v :
  In v (bucket (index_by key value l) k) <-> exists a, In a l /\ key a = k /\ value a = v.
Proof.
  transitivity (In v (map value (bucket (hash key l) k))).
  - unfold bucket, index_by, PositiveMap.map. rewrite PositiveMap.gmapi.
    destruct PositiveMap.find; [apply ascending_spec | easy].
  - rewrite in_map_iff. setoid_rewrite bucket_spec. firstorder.
Qed.

Definition set_of (l : list Z) : array unit :=
  fold_right (fun n => PositiveMap.add (code n) tt) (PositiveMap.empty _) l.

Definition has (set : array unit) (n : Z) : bool := if get set n then true else false.

Lemma has_spec l n : has (set_of l) n = true <-> In n l.
Proof.
  unfold has, get. induction l as [| x l IH]; cbn; [now rewrite PositiveMap.gempty |].
  rewrite PositiveMapAdditionalFacts.gsspec. pose proof (code_injective n x).
  destruct PositiveMap.E.eq_dec; intuition.
Qed.

Fixpoint numbered {A} (index : Z) (l : list A) : list (Z * A) :=
  match l with [] => [] | a :: rest => (index, a) :: numbered (index + 1) rest end.

Lemma get_numbered {A} (l : list A) index a :
  get (array_of l) index = Some a -> In (index, a) (numbered 0 l).
Proof.
  unfold get, array_of. generalize 0. induction l; intros start; cbn.
  - now rewrite PositiveMap.gempty.
  - rewrite PositiveMapAdditionalFacts.gsspec.
    destruct PositiveMap.E.eq_dec as [->%code_injective |]; [intros [= ->] |]; auto.
Qed.

Definition below (count n : Z) : bool := (0 <=? n) &&& (n <? count).

Lemma below_spec count n : below count n = true <-> 0 <= n < count.
Proof. unfold below. rewrite both. lia. Qed.
