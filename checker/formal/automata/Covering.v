(** Why rules A2 to A5 suffice. They are hypotheses here, about one automaton [M] that holds the
    states of both sides. *)

From Coq Require Import Lia List ZArith.
From Tenet Require Import AutomataStatement AutomataCertificate Moves.
Import ListNotations.
Open Scope Z_scope.

Definition paired (n : node) (d q : Z) : Prop := exists row, In (d, row) (rows n) /\ In q row.

(** How many entries the word pops from the stack that it finds. *)
Fixpoint pops (word : list symbol) : nat :=
  match word with
  | [] => 0
  | Internal _ :: rest => pops rest
  | Call _ :: rest => pred (pops rest)
  | Return _ :: rest => S (pops rest)
  end.

Section Covering.
  Variable M : automaton.

  Definition tuple_moves (table : list (Z * Z * Z)) (a : Z) : list Z -> list Z -> Prop :=
    Forall2 (fun p p' => In (p, a, p') table).

  Definition tuple_returns (a : Z) (from popped : list Z) : list Z -> Prop :=
    Forall2 (fun '(p1, p) p2 => In (p1, p, a, p2) (returns M)) (combine from popped).

  (** Each state of the tuple leads to acceptance, with its own column of a stack of tuples. *)
  Fixpoint all_lead (t : list Z) (stack : list (list Z)) (word : list symbol) : Prop :=
    match t with
    | [] => True
    | p :: t => leads M (p, map (hd 0) stack) word /\ all_lead t (map (@tl Z) stack) word
    end.

  Lemma all_accept t : forall stack, all_lead t stack [] -> forall p, In p t -> In p (accepting M).
  Proof. induction t; [easy |]. intros stack [?%leads_nil ?] p [<- | ?]; eauto. Qed.

  Lemma all_stay a word t : forall stack, all_lead t stack (Internal a :: word) ->
    exists t', tuple_moves (internals M) a t t' /\ all_lead t' stack word.
  Proof.
    induction t as [| p t IH]; intros stack; [exists []; repeat constructor |].
    intros [([p' ?] & Step & ?)%leads_cons (t' & ? & ?)%IH]. inversion Step; subst.
    exists (p' :: t'). now repeat constructor.
  Qed.

  Lemma all_push a word t : forall stack, all_lead t stack (Call a :: word) ->
    exists t', tuple_moves (calls M) a t t' /\ all_lead t' (t :: stack) word.
  Proof.
    induction t as [| p t IH]; intros stack; [exists []; repeat constructor |].
    intros [([p' ?] & Step & ?)%leads_cons (t' & ? & ?)%IH]. inversion Step; subst.
    exists (p' :: t'). now repeat constructor.
  Qed.

  Lemma all_pop a word t : forall top stack, all_lead t (top :: stack) (Return a :: word) ->
    exists t', tuple_returns a t top t' /\ all_lead t' stack word.
  Proof.
    induction t as [| p t IH]; intros [| popped top] stack; try now exists []; repeat constructor.
    intros [([p' ?] & Step & ?)%leads_cons (t' & ? & ?)%IH]. inversion Step; subst.
    exists (p' :: t'). now repeat constructor.
  Qed.

  Variables (is_node : node -> Prop) (calls_into : node -> Z -> Prop).

  Definition covered (c : Z) (t : list Z) (S : Z -> Z -> Prop) : Prop :=
    exists n, is_node n /\ context n = c /\ tuple n = t /\ forall d q, paired n d q -> S d q.

  Definition after (table : list (Z * Z * Z)) (a : Z) (n : node) (d q' : Z) : Prop :=
    exists q, paired n d q /\ In (q, a, q') table.

  Definition A2 := forall n a t,
    is_node n -> tuple_moves (internals M) a (tuple n) t ->
    covered (context n) t (after (internals M) a n).

  Definition A3_entering := forall n a t,
    is_node n -> tuple_moves (calls M) a (tuple n) t ->
    exists c, calls_into n c /\ covered c t (fun q q' => In (q, a, q') (calls M)).

  Definition A3_pending := forall n a t,
    is_node n -> context n = 0 -> tuple_moves (calls M) a (tuple n) t ->
    covered 0 t (after (calls M) a n).

  Definition A4 := forall inner caller a t,
    is_node inner -> calls_into caller (context inner) ->
    tuple_returns a (tuple inner) (tuple caller) t ->
    covered (context caller) t (fun d q2 =>
      exists q q1, paired caller d q /\ paired inner q q1 /\ In (q1, q, a, q2) (returns M)).

  Definition A5 := forall n,
    is_node n -> context n = 0 -> (forall p, In p (tuple n) -> In p (accepting M)) ->
    exists d q, paired n d q /\ In q (accepting M).

  Hypotheses (internal : A2) (entering : A3_entering) (pending : A3_pending) (returning : A4)
    (final : A5).

  (** The nodes that made the open calls which will return, from the context [c] to the top level. *)
  Fixpoint chain (c : Z) (callers : list node) : Prop :=
    match callers with
    | [] => c = 0
    | n :: outer => calls_into n c /\ chain (context n) outer
    end.

  (** What the right side may have pushed at those calls, [d] being the last. *)
  Fixpoint pushed (d : Z) (callers : list node) (stack : list Z) : Prop :=
    match callers with
    | [] => stack = []
    | n :: outer => exists e rest, stack = d :: rest /\ paired n e d /\ pushed e outer rest
    end.

  (** Calls that never return leave their states deeper in the stacks, where nothing looks. *)
  Lemma right_follows word : forall n callers deeper,
    is_node n -> chain (context n) callers -> length callers = pops word ->
    all_lead (tuple n) (map tuple callers ++ deeper) word ->
    exists d q stack, paired n d q /\ pushed d callers stack /\
      forall deeper, leads M (q, stack ++ deeper) word.
  Proof.
    induction word as [| [a | a | a] word IH]; intros n callers deeper Node Chain Depth Left;
      cbn [pops] in Depth.
    - destruct callers; [| easy].
      destruct (final n Node Chain (all_accept _ _ Left)) as (d & q & ? & ?).
      exists d, q, []. repeat split; [easy |]. intros. now apply leads_nil.
    - apply all_stay in Left as (t & Move & Left).
      destruct (internal n a t Node Move) as (next & ? & Context & <- & Inside).
      rewrite <- Context in Chain.
      destruct (IH next callers deeper) as (d & q' & stack & (q & ? & ?)%Inside & ? & ?); try easy.
      exists d, q, stack. repeat split; try easy. intros. apply leads_cons. eauto using Stay.
    - apply all_push in Left as (t & Move & Left). destruct (pops word) eqn:Pops.
      + destruct callers; [| easy].
        destruct (pending n a t Node Chain Move) as (next & ? & ? & <- & Inside).
        destruct (IH next [] (tuple n :: deeper)) as (d & q' & ? & (q & ? & ?)%Inside & -> & ?);
          try easy.
        exists d, q, []. repeat split; try easy. intros. apply leads_cons. eauto using Push.
      + destruct (entering n a t Node Move) as (c & ? & next & ? & <- & <- & Inside).
        destruct (IH next (n :: callers) deeper) as (q & q' & ? & ?%Inside & Pushed & Right);
          try easy; [cbn in *; lia |].
        destruct Pushed as (d & stack & -> & ? & ?). exists d, q, stack. repeat split; try easy.
        intros. apply leads_cons. eexists. split; [eapply Push; eassumption | apply Right].
    - destruct callers as [| caller outer]; [easy |]. destruct Chain as [Caller Chain].
      apply all_pop in Left as (t & Move & Left).
      destruct (returning n caller a t Node Caller Move) as (next & ? & Context & <- & Inside).
      rewrite <- Context in Chain.
      destruct (IH next outer deeper) as (d & q2 & stack & (q & q1 & ? & ? & ?)%Inside & ? & ?);
        try easy; [cbn in *; lia |].
      exists q, q1, (q :: stack). repeat split; [easy | cbn; eauto |].
      intros. apply leads_cons. cbn. eauto using Pop.
  Qed.

  Lemma pops_bounded c word c' : run M c word c' -> (pops word <= length (snd c))%nat.
  Proof using. induction 1 as [| ? ? ? ? ? []]; cbn in *; lia. Qed.

  (** With rule A1, which gives the premise [covered]. *)
  Theorem covered_start t starts word :
    t <> [] -> covered 0 t (fun _ q => In q starts) -> Forall (fun p => leads M (p, []) word) t ->
    exists q, In q starts /\ leads M (q, []) word.
  Proof.
    intros Nonempty (n & ? & ? & <- & Inside) Left.
    destruct (right_follows word n [] []) as (d & q & ? & ?%Inside & -> & Right); try easy.
    - destruct Left as [| ? ? (? & ? & ?%pops_bounded & _)]; [easy | cbn in *; lia].
    - clear Nonempty. now induction Left.
    - exists q. split; [easy | apply (Right [])].
  Qed.
End Covering.
