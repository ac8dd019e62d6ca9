(** Rules A1 to A5 as a function: it lists the triples to cover, and takes a hint for each. *)

From Coq Require Import Bool List ZArith.
From Tenet Require Import Collections Tables AutomataStatement AutomataCertificate Moves Covering.
Import ListNotations.
Open Scope Z_scope.

(** Each way to pick one entry of each list. The first entry changes fastest. *)
Fixpoint picks (choices : list (list Z)) : list (list Z) :=
  match choices with
  | [] => [[]]
  | [] :: _ => []
  | first :: others => flat_map (fun t => map (fun p => p :: t) first) (picks others)
  end.

Lemma picks_complete {A} (R : A -> Z -> Prop) (choices : A -> list Z) l t :
  Forall2 R l t -> (forall a p, R a p -> In p (choices a)) -> In t (picks (map choices l)).
Proof.
  intros Related Chosen. induction Related as [| a p l t First%Chosen]; [now left |].
  cbn [map picks]. destruct (choices a); [easy |].
  apply in_flat_map. exists t. split; [easy | now apply (in_map (fun p => p :: t))].
Qed.

Lemma pairwise_front {A B} (test : A -> B -> bool) back a front : forall r,
  pairwise test (front ++ back) r = true -> In a front ->
  exists b, In (a, b) (combine front r) /\ test a b = true.
Proof.
  induction front as [| x front IH]; intros [| y r]; try easy.
  cbn. intros [Head Tail]%both [<- | Later]; [eauto |].
  destruct (IH r Tail Later) as (b & ? & ?). eauto.
Qed.

(** A node, with its rows ready to be looked up. *)
Record loaded := { origin :> node; row : Z -> list Z }.

Definition load (n : node) : loaded :=
  let table := hash (fun r => code (fst r)) (rows n) in
  {| origin := n; row d := flat_map snd (bucket table (code d)) |}.

Lemma row_sound n d q : In q (row (load n) d) -> paired n d q.
Proof. intros ([e r] & [? <-%code_injective]%bucket_spec & ?)%in_flat_map. now exists r. Qed.

(** The covering node is to have a given context, or any, which a given node then calls. *)
Inductive place := Within (c : Z) | EnteredFrom (caller : Z).

(** A triple to cover. Its set of pairs is a function from d to the row of d, so that only the rows
    which the covering node has are ever computed. *)
Record demand := Demand { wanted : place; target : list Z; allowed : Z -> list Z }.

Definition demands (w : place) (choices : list (list Z)) (allowed : Z -> list Z) : list demand :=
  map (fun t => Demand w t allowed) (picks choices).

Definition covers (n : node) (x : demand) : bool :=
  match wanted x with Within c => context n =? c | EnteredFrom _ => true end &&&
  pairwise Z.eqb (tuple n) (target x) &&&
  every (fun '(d, qs) => let set := set_of (allowed x d) in every (has set) qs) (rows n).

Lemma covers_sound n w t allowed : covers n (Demand w t allowed) = true ->
  (forall c, w = Within c -> context n = c) /\ tuple n = t /\
  forall d q, paired n d q -> In q (allowed d).
Proof.
  intros [[Context Same]%both Inside]%both. cbn in *. repeat split.
  - intros c ->. now apply Z.eqb_eq.
  - revert t Same. induction (tuple n); intros []; try easy.
    intros [->%Z.eqb_eq ?]%both. f_equal. auto.
  - intros d q (r & Row & ?). rewrite every_spec in Inside. apply Inside in Row.
    rewrite every_spec in Row. now apply has_spec, Row.
Qed.

Section Rules.
  Variables (m : moves) (table : array loaded).

  Definition start (lefts : list (list Z)) (rights : list Z) : list demand :=
    demands (Within 0) lefts (fun d => if d =? 0 then rights else []).

  Definition onward (n : loaded) (next : Z -> list Z) : list demand :=
    demands (Within (context n)) (map next (tuple n)) (fun d => flat_map next (row n d)).

  (** A letter that the first state of the tuple cannot read asks for nothing. *)
  Definition forward '((index, n) : Z * loaded) : list demand :=
    let call a :=
      demands (EnteredFrom index) (map (by_call m a) (tuple n)) (by_call m a) ++
      if context n =? 0 then onward n (by_call m a) else [] in
    flat_map (fun a => onward n (by_internal m a)) (internal_letters m (hd 0 (tuple n))) ++
    flat_map call (call_letters m (hd 0 (tuple n))).

  (** For each context, the nodes whose calls the hints send there. *)
  Definition callers_of (hinted : list (demand * Z)) : buckets Z :=
    let entry '(x, hint) :=
      match wanted x, get table hint with
      | EnteredFrom caller, Some n => [(context n, caller)]
      | _, _ => []
      end in
    index_by (fun e => code (fst e)) snd (flat_map entry hinted).

  Definition back_to (inner : loaded) (a : Z) (caller : loaded) : list demand :=
    let exits q := flat_map (by_return m a q) (row inner q) in
    demands (Within (context caller))
      (map (fun '(p1, p) => by_return m a p p1) (combine (tuple inner) (tuple caller)))
      (fun d => flat_map exits (row caller d)).

  Definition backward (callers : buckets Z) (inner : loaded) : list demand :=
    flat_map (fun a => flat_map (back_to inner a) (select table (bucket callers (code (context inner)))))
      (return_letters m (hd 0 (tuple inner))).

  Definition met (x : demand) (hint : Z) : bool :=
    match get table hint with Some n => covers n x | None => false end.

  Definition accepts_too (n : node) : bool :=
    if (context n =? 0) &&& every (is_accepting m) (tuple n)
    then some (fun r => some (is_accepting m) (snd r)) (rows n) else true.
End Rules.

Fixpoint rising_from (least : Z) (l : list Z) : bool :=
  match l with [] => true | x :: rest => (least <=? x) &&& rising_from (x + 1) rest end.

Definition well_formed_node (count : Z) (width : nat) (n : node) : bool :=
  Nat.eqb (length (tuple n)) width &&& every (below count) (tuple n) &&&
  every (fun '(d, qs) => every (below count) (d :: qs)) (rows n) &&& rising_from 0 (map fst (rows n)).

(** [lefts] has the initial states of each automaton on the left, and [rights] all on the right. *)
Definition check_invariant (M : automaton) (lefts : list (list Z)) (rights : list Z)
    (nodes : list node) (hints : list Z) : bool :=
  let m := moves_of M in
  let all := map load nodes in
  let table := array_of all in
  every (well_formed_node (states M) (length lefts)) nodes &&& every (accepts_too m) nodes &&&
  let early := start lefts rights ++ flat_map (forward m) (numbered 0 all) in
  let callers := callers_of table (combine early hints) in
  pairwise (met table) (early ++ flat_map (backward m table callers) all) hints.

Section Soundness.
  Variables (M : automaton) (lefts : list (list Z)) (rights : list Z).
  Variables (nodes : list node) (hints : list Z).
  Hypotheses (some_left : lefts <> []) (passed : check_invariant M lefts rights nodes hints = true).

  Let m := moves_of M.
  Let all := map load nodes.
  Let table := array_of all.
  Let early := start lefts rights ++ flat_map (forward m) (numbered 0 all).
  Let callers := callers_of table (combine early hints).
  Let everything := early ++ flat_map (backward m table callers) all.

  Let is_node n := exists index, get table index = Some (load n).
  Let calls_into n c := In (load n) (select table (bucket callers (code c))).

  Lemma all_met : pairwise (met table) everything hints = true.
  Proof. now apply both in passed as [_ ?]. Qed.

  Lemma node_listed n : is_node n -> In n nodes.
  Proof. now intros (? & (? & [= ->] & ?)%get_in%in_map_iff). Qed.

  Lemma first_state n : is_node n -> exists p t, tuple n = p :: t.
  Proof.
    intros Listed%node_listed. apply both in passed as [[Formed _]%both _].
    rewrite every_spec in Formed. apply Formed in Listed. unfold well_formed_node in Listed.
    destruct (tuple n); [now destruct lefts | eauto].
  Qed.

  Lemma met_sound x hint : met table x hint = true ->
    exists n, get table hint = Some (load n) /\ covers n x = true.
  Proof.
    unfold met, table, all. rewrite get_map. destruct get as [n |]; [| easy]. now exists n.
  Qed.

  Lemma demanded c choices allowed t (S : Z -> Z -> Prop) :
    incl (demands (Within c) choices allowed) everything -> In t (picks choices) ->
    (forall d q, In q (allowed d) -> S d q) -> covered is_node c t S.
  Proof.
    intros Listed Picked%(in_map (fun t => Demand (Within c) t allowed))%Listed Allowed.
    destruct (pairwise_sound _ _ _ _ all_met Picked) as (hint & _ & (n & ? & Covers)%met_sound).
    apply covers_sound in Covers as (? & ? & ?). exists n.
    repeat split; auto. now exists hint.
  Qed.

  Lemma forward_listed index n x :
    get table index = Some (load n) -> In x (forward m (index, load n)) -> In x early.
  Proof. intros ?%get_numbered ?. apply in_or_app. right. apply in_flat_map. eauto. Qed.

  Lemma onward_covered n next moves a t :
    incl (onward (load n) next) early -> (forall q q', In q' (next q) <-> In (q, a, q') moves) ->
    tuple_moves moves a (tuple n) t -> covered is_node (context n) t (after moves a n).
  Proof.
    intros Listed Next Move. eapply demanded; [apply incl_appl, Listed | |].
    - apply (picks_complete _ _ _ _ Move), Next.
    - intros d q' (q & ?%row_sound & ?%Next)%in_flat_map. now exists q.
  Qed.

  Lemma first_moves n moves a t :
    is_node n -> tuple_moves moves a (tuple n) t -> exists p', In (hd 0 (tuple n), a, p') moves.
  Proof. intros (? & ? & ->)%first_state Move. inversion Move. eauto. Qed.

  Lemma rule_A2 : A2 M is_node.
  Proof.
    intros n a t Node Move. destruct (first_moves _ _ _ _ Node Move) as [? ?%internal_letter].
    apply (onward_covered n (by_internal m a)); [| apply by_internal_spec | easy].
    destruct Node as [index Found]. intros y ?.
    apply (forward_listed _ _ _ Found), in_or_app. left. apply in_flat_map. eauto.
  Qed.

  Lemma rule_A3_pending : A3_pending M is_node.
  Proof.
    intros n a t Node Top Move. destruct (first_moves _ _ _ _ Node Move) as [? ?%call_letter].
    rewrite <- Top. apply (onward_covered n (by_call m a)); [| apply by_call_spec | easy].
    destruct Node as [index Found]. intros y ?.
    apply (forward_listed _ _ _ Found), in_or_app. right. apply in_flat_map. exists a.
    split; [easy |]. apply in_or_app. right. now rewrite (Top : context (load n) = 0).
  Qed.

  Lemma rule_A3_entering : A3_entering M is_node calls_into.
  Proof.
    intros n a t Node Move. destruct (first_moves _ _ _ _ Node Move) as [? ?%call_letter].
    destruct Node as [index Found]. set (y := Demand (EnteredFrom index) t (by_call m a)).
    destruct (pairwise_front _ _ y _ _ all_met) as (hint & Hinted & (next & Next & Covers)%met_sound).
    { apply (forward_listed _ _ _ Found), in_or_app. right. apply in_flat_map. exists a.
      split; [easy |]. apply in_or_app. left. apply in_map_iff. exists t. split; [easy |].
      apply (picks_complete _ _ _ _ Move), by_call_spec. }
    apply covers_sound in Covers as (_ & ? & Inside). exists (context next). split.
    - apply select_spec. exists index. split; [| easy].
      apply index_by_spec. exists (context next, index). split; [| easy].
      apply in_flat_map. exists (y, hint). split; [easy |]. cbn [wanted y]. rewrite Next. now left.
    - exists next. repeat split; [now exists hint | easy |]. intros. now apply by_call_spec, Inside.
  Qed.

  Lemma rule_A4 : A4 M is_node calls_into.
  Proof.
    intros inner caller a t Node Caller Move.
    assert (Letter : In a (return_letters m (hd 0 (tuple inner)))).
    { apply select_spec in Caller as (index & _ & Found). unfold tuple_returns in Move.
      destruct (first_state inner Node) as (? & ? & Inner).
      destruct (first_state caller) as (? & ? & Outer); [now exists index |].
      rewrite Inner, Outer in *. inversion Move. eapply return_letter. eassumption. }
    eassert (Listed : incl (back_to m (load inner) a (load caller)) everything).
    { intros y ?. apply in_or_app. right. apply in_flat_map. exists (load inner).
      split; [now apply in_map, node_listed |].
      apply in_flat_map. exists a. split; [easy |]. apply in_flat_map. eauto. }
    apply (demanded _ _ _ _ _ Listed).
    - apply (picks_complete _ _ _ _ Move). intros [p1 p] p2. apply by_return_spec.
    - intros d q2 (q & ?%row_sound & (q1 & ?%row_sound & ?%by_return_spec)%in_flat_map)%in_flat_map.
      eauto.
  Qed.

  Lemma rule_A5 : A5 M is_node.
  Proof.
    intros n Listed%node_listed Top Left. apply both in passed as [[_ Final]%both _].
    rewrite every_spec in Final. apply Final in Listed. unfold accepts_too in Listed.
    rewrite Top, (proj2 (every_spec _ _)) in Listed by (intros; now apply is_accepting_spec, Left).
    apply some_spec in Listed as ([d r] & ? & (q & ? & ?%is_accepting_spec)%some_spec).
    exists d, q. split; [now exists r | easy].
  Qed.

  Theorem check_invariant_sound word :
    Forall (fun starts => exists p, In p starts /\ leads M (p, []) word) lefts ->
    exists q, In q rights /\ leads M (q, []) word.
  Proof.
    intros Left.
    assert (exists t, Forall2 (fun starts p => In p starts) lefts t /\
                      Forall (fun p => leads M (p, []) word) t) as (t & Picked & ?).
    { clear - Left. induction Left as [| ? ? (p & ? & ?) _ (t & ? & ?)]; eauto. }
    apply (covered_start M _ _ rule_A2 rule_A3_entering rule_A3_pending rule_A4 rule_A5 t); try easy.
    - intros ->. inversion Picked. congruence.
    - eapply demanded; [apply incl_appl, incl_appl, incl_refl | |].
      + rewrite <- (map_id lefts). now apply (picks_complete _ _ _ _ Picked).
      + intros d q. cbn. now destruct (d =? 0).
  Qed.
End Soundness.
