(** [build] stores a machine as its canonical automaton. The search for that automaton is not
    proved: it proposes a class for each state, and [build] checks the proposal. *)

From Tenet Require Export LogicMachines.

(** * The search *)

(** A map from lists to numbers. A list is followed only as far as another one shares it. *)
Inductive trie :=
| Leaf (rest : list positive) (id : positive)
| Branch (here : option positive) (children : store trie).

Definition no_lists := Branch None nothing.

Fixpoint search (key : list positive) (t : trie) : option positive :=
  match t, key with
  | Leaf rest id, _ => if all2 Pos.eqb key rest then Some id else None
  | Branch here _, [] => here
  | Branch _ children, i :: key => do child <- get i children; search key child
  end.

Fixpoint insert (key : list positive) (id : positive) (t : trie) : trie :=
  let '(here, children) :=
    match t with
    | Leaf [] other => (Some other, nothing)
    | Leaf (i :: rest) other => (None, put i (Leaf rest other) nothing)
    | Branch here children => (here, children)
    end in
  match key with
  | [] => Branch (Some id) children
  | i :: key =>
      let child := match get i children with Some t => insert key id t | None => Leaf key id end in
      Branch here (put i child children)
  end.

Definition rev_map {A B} (f : A -> B) (l : list A) : list B := fold_left (fun m x => f x :: m) l [].

(** Numbers the reachable states breadth first. Gives them, last first, and a way to find each. *)
Definition explore {S} (code : S -> list positive) (M : machine S)
    : option (list (positive * S * state_row) * trie) :=
  let follow '(later, ids, fresh, out) '(k, s) :=
    let key := code s in
    match search key ids with
    | Some id => (later, ids, fresh, (k, id) :: out)
    | None => ((fresh, s) :: later, insert key fresh ids, Pos.succ fresh, (k, fresh) :: out)
    end in
  loop (fun '(now, later, ids, fresh, found) =>
    match now, later with
    | [], [] => inr (found, ids)
    | [], _ => inl (rev' later, [], ids, fresh, found)
    | (id, s) :: now, _ =>
        let '(later, ids, fresh, out) := fold_left follow (moves M s) (later, ids, fresh, []) in
        inl (now, later, ids, fresh, (id, s, (final M s, rev' out)) :: found)
    end) ([(1%positive, start M)], [], insert (code (start M)) 1 no_lists, 2%positive, []).

Definition node : Type := positive * state_row.

(** Drops the states that accept nothing, and the moves to them. *)
Definition trim (nodes : list node) : option (list node) :=
  let record (id : positive) before (m : letter * positive) :=
    put (snd m) (id :: bucket before (snd m)) before in
  let before :=
    fold_left (fun before '(id, (_, out)) => fold_left (record id) out before) nodes nothing in
  do live <- closure (bucket before) (rev_map fst (filter (fun n : node => fst (snd n)) nodes));
  let live := set_of live in
  Some (fold_left (fun kept '(id, (accepting, out)) =>
    if marked live id then (id, (accepting, filter (fun m => marked live (snd m)) out)) :: kept
    else kept) nodes []).

Definition split_by (signature : node -> list positive) (block : list node) : list (list node) :=
  let '(_, _, parts) := fold_left (fun '(ids, fresh, parts) n =>
    let key := signature n in
    match search key ids with
    | Some id => (ids, fresh, put id (n :: bucket parts id) parts)
    | None => (insert key fresh ids, Pos.succ fresh, put fresh [n] parts)
    end) block (no_lists, 1%positive, nothing) in
  rev_map snd (PositiveMap.elements parts).

Definition class_in (classes : store positive) (id : positive) : positive :=
  match get id classes with Some c => c | None => 1 end.

(** Moore's refinement. A class is named by one of its states, and one of a single state is done. *)
Definition refine (nodes : list node) : option (store positive) :=
  let enter '(classes, blocks) (block : list node) :=
    match block with
    | [] => (classes, blocks)
    | (name, _) :: others =>
        (fold_left (fun classes n => put (fst n) name classes) block classes,
         if others then blocks else block :: blocks)
    end in
  let shape '((_, (accepting, out)) : node) :=
    (if accepting then 2 else 1)%positive ::
    flat_map (fun m => 1%positive :: map N.succ_pos (fst m)) out in
  let divide '(classes, blocks, stable) block :=
    match split_by (fun n => map (fun m => class_in classes (snd m)) (snd (snd n))) block with
    | [_] => (classes, block :: blocks, stable)
    | parts => (fold_left enter parts (classes, blocks), false)
    end in
  loop (fun '(classes, blocks) =>
    let '(classes, blocks, stable) := fold_left divide blocks (classes, [], true) in
    if stable : bool then inr classes else inl (classes, blocks))
    (fold_left enter (split_by shape nodes) (nothing, [])).

(** The rows of the minimal automaton; each state with its class, or [None] if it accepts nothing;
    and the place of each state in that map. *)
Definition propose {S} (code : S -> list positive) (M : machine S)
    : option (store state_row * store (S * option positive) * trie) :=
  do (found, ids) <- explore code M;
  do nodes <- trim (rev_map (fun '(id, _, r) => (id, r)) found);
  do classes <- refine nodes;
  let live := Stored [] (fold_left (fun m (n : node) => put (fst n) (snd n) m) nodes nothing) in
  let quotient := Machine [] (class_in classes 1) (final live)
    (fun c => map (fun m => (fst m, class_in classes (snd m))) (moves live c)) in
  do (minimal, numbers) <- explore (fun c => [c]) quotient;
  let number id := do c <- get id classes; search [c] numbers in
  Some (fold_left (fun m '(id, _, r) => put id r m) minimal nothing,
        fold_left (fun m '(id, s, _) => put id (s, number id) m) found nothing, ids).

(** * The check *)

Section Check.
  Context {S} (code : S -> list positive) (M : machine S).
  Context (injective : forall s t, code s = code t -> s = t).

  Section Proposal.
    Context (A : automaton) (classes : store (S * option positive)) (ids : trie).

    Definition classify (s : S) : option (option positive) :=
      let key := code s in
      do id <- search key ids;
      do (listed, class) <- get id classes;
      require all2 Pos.eqb (code listed) key; Some class.

    Fixpoint mirrors (out : list (letter * S)) (image : list (letter * positive)) : bool :=
      match out with
      | [] => if image then true else false
      | (k, s) :: out =>
          match classify s, image with
          | Some None, _ => mirrors out image
          | Some (Some c), (l, q) :: image => same_letter k l && Pos.eqb c q && mirrors out image
          | _, _ => false
          end
      end.

    Definition respected (entry : S * option positive) : bool :=
      let r := match snd entry with Some c => row_at A c | None => (false, []) end in
      eqb (final M (fst entry)) (fst r) && mirrors (moves M (fst entry)) (snd r).

    Lemma mirrors_sound : forall out image, mirrors out image = true ->
      (forall k s, In (k, s) out ->
         exists c, classify s = Some c /\ forall q, c = Some q -> In (k, q) image) /\
      (forall k q, In (k, q) image -> exists s, In (k, s) out /\ classify s = Some (Some q)).
    Proof.
      induction out as [|[k s] out IH]; intros image; cbn [mirrors]; [now destruct image|].
      destruct (classify s) as [[c|]|] eqn:E; [destruct image as [|[l q] image]| |]; try easy.
      - rewrite !andb_true_iff, same_letter_eq, Pos.eqb_eq. intros [[<- <-] [F B]%IH]. split.
        + intros l t [[= <- <-]|(d & ? & ?)%F]; eexists; (split; [eassumption|]); cbn; auto.
          intros ? [= <-]; auto.
        + intros l q [[= <- <-]|(t & ? & ?)%B]; cbn; eauto.
      - intros [F B]%IH. split.
        + intros l t [[= <- <-]|]; [now exists None|auto].
        + intros l q (t & ? & ?)%B; cbn; eauto.
    Qed.

    Lemma classes_sound :
      stored_tracks A = tracks M ->
      forallb (fun entry => respected (snd entry)) (PositiveMap.elements classes) = true ->
      forall w s c, classify s = Some c ->
        (accepts M s w <-> match c with Some q => accepts A q w | None => False end).
    Proof.
      intros T All. rewrite forallb_forall in All.
      assert (R : forall s c, classify s = Some c -> respected (s, c) = true).
      { unfold classify. intros s c H. pass H as id E. pass H as [listed class] G. grant H as Same.
        injection H as ->. apply (all2_eq _ Pos.eqb_eq), injective in Same as ->.
        apply PositiveMap.elements_correct in G. exact (All _ G). }
      induction w as [|a w IH]; intros s c [F%eqb_prop [Fw Bw]%mirrors_sound]%R%andb_prop;
        cbn [fst snd] in *.
      - cbn. rewrite F. now destruct c.
      - split.
        + intros (t & (k & (d & C & I)%Fw & K) & H). apply (IH _ _ C) in H. destruct d as [q|]; [|easy].
          specialize (I q eq_refl). destruct c; [|easy]. exists q. split; [|easy].
          exists k. cbn. now rewrite T.
        + destruct c; [|easy]. intros (q & (k & (t & I & C)%Bw & K) & H). apply (IH _ _ C) in H.
          exists t. split; [|easy]. exists k. now rewrite <- T.
    Qed.
  End Proposal.

  Definition build : option automaton :=
    do (minimal, classes, ids) <- propose code M;
    let A := Stored (tracks M) minimal in
    require forallb (fun entry => respected A classes ids (snd entry)) (PositiveMap.elements classes);
    match classify classes ids (start M) with
    | Some (Some 1%positive) => Some A
    | Some None => Some (Stored (tracks M) nothing)
    | _ => None
    end.

  Lemma build_sound A :
    build = Some A -> tracks A = tracks M /\ forall w, language A w <-> language M w.
  Proof.
    unfold build. intros H. pass H as [[minimal classes] ids] E. grant H as All.
    pose proof (fun w => classes_sound (Stored _ minimal) _ _ eq_refl All w (start M)) as C.
    destruct (classify classes ids (start M)) as [[[]|]|]; try discriminate; injection H as <-;
      (split; [reflexivity|]); intros w; unfold language at 2; rewrite (C w _ eq_refl); [reflexivity|].
    split; [now apply is_empty_sound|easy].
  Qed.
End Check.

Global Opaque build.
