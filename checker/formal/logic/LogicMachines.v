(** Automata on named tracks. None is assumed deterministic, so no proof has to keep that true. *)

From Tenet Require Export LogicLists LogicStatement.

(** A number, and the name of a system. *)
Definition track : Type := nat * string.

Definition same_track (s t : track) : bool := (fst s =? fst t) && String.eqb (snd s) (snd t).

Lemma same_track_spec s t : reflect (s = t) (same_track s t).
Proof.
  apply iff_reflect. destruct s, t. unfold same_track. cbn.
  rewrite andb_true_iff, Nat.eqb_eq, String.eqb_eq. intuition congruence.
Qed.

Lemma same_tracks ts us : all2 same_track ts us = true <-> ts = us.
Proof. apply all2_eq. intros. symmetry. apply reflect_iff, same_track_spec. Qed.

Definition among (ts : list track) (t : track) : bool := existsb (same_track t) ts.

Lemma among_spec ts t : reflect (In t ts) (among ts t).
Proof.
  apply iff_reflect. induction ts as [|u ts IH]; cbn; [easy|].
  destruct (same_track_spec t u); cbn; intuition congruence.
Qed.

Lemma among_in ts t : among ts t = true <-> In t ts.
Proof. symmetry. apply reflect_iff, among_spec. Qed.

Definition in_order (ts : list track) : list track :=
  sort (fun s t => if same_track s t then Eq else if fst s <? fst t then Lt else Gt) (fun t _ => t) ts.

Lemma in_order_in ts t : In t (in_order ts) <-> In t ts.
Proof.
  apply sort_in. intros x y. destruct (same_track_spec x y); [auto|now destruct (_ <? _)].
Qed.

(** * Letters *)

(** In proofs a word gives digits to all tracks. A move holds those of its automaton, as a [letter]. *)
Definition symbol := track -> N.
Definition word := list symbol.
Definition zero : symbol := fun _ => 0%N.
Definition column (t : track) (w : word) : list N := map (fun a => a t) w.
Definition agree (ts : list track) (a b : symbol) : Prop := forall t, In t ts -> a t = b t.

Fixpoint position (ts : list track) (t : track) : nat :=
  match ts with [] => 0 | u :: rest => if same_track t u then 0 else S (position rest t) end.

Definition digit_of (ts : list track) (k : letter) : symbol := fun t => nth (position ts t) k 0%N.

Lemma digit_of_map ts a t : In t ts -> digit_of ts (map a ts) t = a t.
Proof.
  unfold digit_of. induction ts as [|u ts IH]; cbn [map position In]; [easy|].
  destruct (same_track_spec t u); cbn; intuition congruence.
Qed.

Lemma agree_map ts a b : agree ts a (digit_of ts (map b ts)) <-> agree ts a b.
Proof. split; intros H t I; rewrite (H t I); now rewrite digit_of_map. Qed.

(** From a letter on [ts] to one on [us]. The positions are found once. *)
Definition select (ts us : list track) : letter -> letter :=
  let places := map (position ts) us in fun k => map (fun i => nth i k 0%N) places.

Lemma select_eq ts us k : select ts us k = map (digit_of ts k) us.
Proof. apply map_map. Qed.

Definition same_letter : letter -> letter -> bool := all2 N.eqb.

Lemma same_letter_eq k l : same_letter k l = true <-> k = l.
Proof. apply all2_eq, N.eqb_eq. Qed.

(** The last track is the most significant. *)
Fixpoint compare_letters (k l : letter) : comparison :=
  match k, l with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | x :: k, y :: l => match compare_letters k l with Eq => N.compare x y | other => other end
  end.

Lemma compare_letters_eq : forall k l, compare_letters k l = Eq -> k = l.
Proof.
  induction k; intros [|y l]; cbn; try easy. destruct (compare_letters k l) eqn:E; try easy.
  intros ->%N.compare_eq. f_equal. auto.
Qed.

Lemma alike_columns ts : forall w v,
  Forall2 (agree ts) w v <-> length w = length v /\ forall t, In t ts -> column t w = column t v.
Proof.
  split.
  - induction 1 as [|a b w v H _ [L C]]; cbn; [easy|]. split; [lia|]. intros t I. f_equal; auto.
    now apply C.
  - revert v. induction w; intros [|b v] [L C]; try easy. constructor.
    + intros t I%C. now injection I.
    + apply IHw. split; [auto|]. intros t I%C. now injection I.
Qed.

(** * Machines, whose states are made on demand *)

Record machine (S : Type) := Machine {
  tracks : list track;
  start : S;
  final : S -> bool;
  moves : S -> list (letter * S)
}.
Arguments Machine {S}. Arguments tracks {S}. Arguments start {S}.
Arguments final {S}. Arguments moves {S}.

Section Language.
  Context {S} (M : machine S).

  Definition goes (p : S) (a : symbol) (q : S) : Prop :=
    exists k, In (k, q) (moves M p) /\ agree (tracks M) a (digit_of (tracks M) k).

  Fixpoint accepts (p : S) (w : word) : Prop :=
    match w with
    | [] => final M p = true
    | a :: rest => exists q, goes p a q /\ accepts q rest
    end.

  Definition language : word -> Prop := accepts (start M).
  Definition some_accepts (ps : list S) (w : word) : Prop := exists p, In p ps /\ accepts p w.

  (** No other state accepts or has a move. *)
  Definition supported (states : list S) : Prop :=
    forall p, final M p = true \/ (exists m, In m (moves M p)) -> In p states.

  Lemma accepts_alike w v : Forall2 (agree (tracks M)) w v -> forall p, accepts p w <-> accepts p v.
  Proof.
    induction 1 as [|a b w v H _ IH]; intros p; [reflexivity|].
    split; intros (q & (k & I & R) & A%IH); exists q; (split; [exists k; split|]); auto;
      intros t T; rewrite <- (R t T), (H t T); reflexivity.
  Qed.

  Lemma goes_decidable (P : S -> Prop) p a :
    (forall q, decidable (P q)) -> decidable (exists q, goes p a q /\ P q).
  Proof.
    intros D.
    destruct (some_decidable
      (fun m => map a (tracks M) = map (digit_of (tracks M) (fst m)) (tracks M) /\ P (snd m))
      (moves M p)) as [([k q] & I & E & H)|No].
    - intros m. destruct (D (snd m)), (list_eq_dec N.eq_dec (map a (tracks M))
        (map (digit_of (tracks M) (fst m)) (tracks M))); unfold decidable; tauto.
    - left. exists q. split; [|easy]. exists k. split; [easy|]. exact (ext_in_map E).
    - right. intros (q & (k & I & E) & H). apply No. exists (k, q). auto using map_ext_in.
  Qed.

  Lemma accepts_decidable w : forall p, decidable (accepts p w).
  Proof.
    induction w; intros p; cbn; [|now apply goes_decidable]. destruct (final M p); [now left|now right].
  Qed.
End Language.

(** * Automata, whose states are stored. They start in state 1. *)

Definition state_row : Type := bool * list (letter * positive).
Record automaton := Stored { stored_tracks : list track; rows : store state_row }.

Definition row_at (A : automaton) (q : positive) : state_row :=
  match get q (rows A) with Some r => r | None => (false, []) end.

Coercion machine_of (A : automaton) : machine positive :=
  Machine (stored_tracks A) 1%positive (fun q => fst (row_at A q)) (fun q => snd (row_at A q)).

Definition states (A : automaton) : list positive := map fst (PositiveMap.elements (rows A)).

Lemma states_support (A : automaton) : supported A (states A).
Proof.
  intros p. cbn. unfold row_at. destruct (get p (rows A)) eqn:E; [|now intros [|(m & [])]].
  intros _. apply PositiveMap.elements_correct in E. exact (in_map fst _ _ E).
Qed.

Definition is_empty (A : automaton) : bool :=
  match row_at A 1 with (false, []) => true | _ => false end.

Lemma is_empty_sound A w : is_empty A = true -> ~ language A w.
Proof.
  unfold is_empty, language. destruct (row_at A 1) as [[] []] eqn:E; try easy. intros _.
  destruct w; cbn; [now rewrite E|]. intros (q & (k & I & _) & _). cbn in I. now rewrite E in I.
Qed.
