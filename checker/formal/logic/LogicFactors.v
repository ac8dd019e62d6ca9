(** Lists of factors, with new tracks: what they say, and how steps reduce them to one (rule L5). *)

From Tenet Require Export LogicDecidable.

Record progress := Progress { count : nat; made : list track; remaining : list step }.

Definition fresh (system : string) (p : progress) : track := (count p, system).
Definition after (system : string) (p : progress) : progress :=
  Progress (S (count p)) (fresh system p :: made p) (remaining p).

Definition scope := list (string * track).
Definition bound (sc : scope) (r : assignment) : environment := map (fun v => (fst v, r (snd v))) sc.
Definition within (n : nat) (sc : scope) : Prop := Forall (fun v => fst (snd v) < n) sc.

Lemma within_more n m sc : within n sc -> n <= m -> within m sc.
Proof. intros H L. revert H. apply Forall_impl. lia. Qed.

Lemma within_bound n sc r r' : within n sc -> same_below n r r' -> bound sc r' = bound sc r.
Proof. intros H E. induction H; cbn; [easy|]. f_equal; [now rewrite E|easy]. Qed.

(** Some values of the tracks below [n] make [K] true, whatever the others are. *)
Definition forced (n : nat) (K : assignment -> Prop) : Prop :=
  exists r, forall r', same_below n r r' -> K r'.

Lemma forced_weaken n m (K L : assignment -> Prop) :
  forced n K -> n <= m -> (forall r, K r -> L r) -> forced m L.
Proof. intros (r & H) ? I. exists r. intros r' E. apply I, H. intros t ?. apply E. lia. Qed.

Lemma forced_fresh n K s x : forced n K -> forced (S n) (fun r => K r /\ r (n, s) = x).
Proof.
  intros (r & H). exists (update r (n, s) x). intros r' E. split.
  - apply H. intros t L. rewrite E, update_other; auto. intros ->. cbn in L. lia.
  - rewrite E; auto using update_same.
Qed.

Fixpoint all_some {A} (l : list (option A)) : option (list A) :=
  match l with [] => Some [] | a :: l => do x <- a; do xs <- all_some l; Some (x :: xs) end.

Section Factors.
  Context {Systems : numeration} {Proper : all_proper Systems}.

  Lemma all_hold_app F G r : all_hold (F ++ G) r <-> all_hold F r /\ all_hold G r.
  Proof. apply Forall_app. Qed.

  Definition jointly (l : list (option automaton)) (P : assignment -> Prop) : Prop :=
    forall G, all_some l = Some G -> Forall is_relation G /\ forall r, all_hold G r <-> P r.

  Lemma jointly_nil : jointly [] (fun _ => True).
  Proof. intros G [= <-]. repeat constructor. Qed.

  Lemma jointly_cons a l P Q : yields a P -> jointly l Q -> jointly (a :: l) (fun r => P r /\ Q r).
  Proof.
    intros Y J G H. cbn in H. pass H as A E. pass H as F All. injection H as <-.
    destruct (represents_satisfies _ _ (Y A eq_refl)) as [R S], (J F All) as [RF SF].
    split; [auto|]. intros r. rewrite <- S, <- SF. apply Forall_cons_iff.
  Qed.

  (** The tracks from [n] up to [m] are new. They can satisfy the factors and make [out] be [x] just
      if [Q] holds of [x]. *)
  Record computes {X} (sc : scope) (n m : nat) (F : list automaton)
      (out : assignment -> X) (Q : environment -> X -> Prop) : Prop := {
    grows : n <= m;
    relations : Forall is_relation F;
    only_if : forall r, all_hold F r -> Q (bound sc r) (out r);
    whenever : forall K e x, forced n K -> (forall r, K r -> bound sc r = e) -> Q e x ->
      forced m (fun r => K r /\ all_hold F r /\ out r = x)
  }.

  Lemma computes_known {X} sc n m (out : assignment -> X) (Q : environment -> X -> Prop) :
    n <= m -> (forall r x, Q (bound sc r) x <-> out r = x) -> computes sc n m [] out Q.
  Proof.
    intros L H. split; [easy..|now intros; apply H|]. intros K e x C E HQ.
    apply (forced_weaken _ _ _ _ C L). intros r Kr. rewrite <- H, E by easy. repeat constructor; easy.
  Qed.

  Lemma computes_nothing sc n m : n <= m -> computes sc n m [] (fun _ => tt) (fun _ _ => True).
  Proof. intros L. apply computes_known; [easy|]. now intros r []. Qed.

  Lemma computes_pair {X Y sc n k m F G} {f : assignment -> X} {g : assignment -> Y} {P Q} :
    computes sc n k F f P -> computes sc k m G g Q ->
    computes sc n m (F ++ G) (fun r => (f r, g r)) (fun e xy => P e (fst xy) /\ Q e (snd xy)).
  Proof.
    intros [? ? ? W1] [? ? ? W2]. split; [lia|now apply Forall_app|intros r []%all_hold_app; cbn; auto|].
    intros K e [x y] C E [HP HQ]. eapply forced_weaken; [eapply W2; [eapply W1|..]; eauto|easy|].
    - intros r []; auto.
    - cbn. intros r. rewrite all_hold_app. intuition congruence.
  Qed.

  Lemma computes_fresh {X sc n m F} {f : assignment -> X} {Q} s : computes sc n m F f Q ->
    computes sc n (S m) F (fun r => (f r, r (m, s))) (fun e xy => Q e (fst xy)).
  Proof.
    intros [? ? ? W]. split; auto. intros K e [x y] C E HQ.
    eapply forced_weaken; [exact (forced_fresh _ _ s y (W K e x C E HQ))|easy|]. cbn.
    intuition congruence.
  Qed.

  (** Adds factors that say [P], and changes what is read off. *)
  Lemma computes_then {X Y sc n m F} {f : assignment -> X} {Q} (g : assignment -> Y)
    (R : _ -> _ -> Prop) l G P :
    computes sc n m F f Q -> all_some l = Some G -> jointly l P ->
    (forall r, Q (bound sc r) (f r) -> P r -> R (bound sc r) (g r)) ->
    (forall r0 y, R (bound sc r0) y -> exists x, Q (bound sc r0) x /\
       forall r, bound sc r = bound sc r0 -> f r = x -> P r /\ g r = y) ->
    computes sc n m (F ++ G) g R.
  Proof.
    intros [? ? ? W] All J To From. destruct (J G All) as [? S].
    split; [easy|now apply Forall_app|intros r [? ?%S]%all_hold_app; auto|].
    intros K e y C E. assert (exists r0, bound sc r0 = e) as (r0 & <-).
    { destruct C as (r & C). exists r. now apply E, C. }
    intros (x & HQ & Back)%From. apply (forced_weaken _ _ _ _ (W _ _ _ C E HQ)); [easy|].
    intros r (? & ? & ?). rewrite all_hold_app, S. destruct (Back r); auto.
  Qed.

  Lemma computes_as {X Y sc n m F} {f : assignment -> X} {Q} (g : X -> Y) (R : _ -> _ -> Prop) :
    computes sc n m F f Q -> (forall r y, R (bound sc r) y <-> exists x, Q (bound sc r) x /\ g x = y) ->
    computes sc n m F (fun r => g (f r)) R.
  Proof.
    intros C E. rewrite <- (app_nil_r F). apply (computes_then _ _ [] _ _ C eq_refl jointly_nil).
    - intros r ? _. apply E. eauto.
    - intros r y (x & ? & <-)%E. exists x. split; [easy|]. now intros ? _ ->.
  Qed.

  Definition says sc n m F (Q : environment -> Prop) : Prop :=
    computes sc n m F (fun _ => tt) (fun e _ => Q e).

  Lemma says_iff sc n m F P Q :
    says sc n m F P -> (forall r, P (bound sc r) <-> Q (bound sc r)) -> says sc n m F Q.
  Proof.
    intros C E. apply (computes_as (fun _ => tt) _ C). intros r []. rewrite <- E.
    split; [now exists tt|now intros (_ & ? & _)].
  Qed.

  Lemma says_both sc n k m F G P Q :
    says sc n k F P -> says sc k m G Q -> says sc n m (F ++ G) (fun e => P e /\ Q e).
  Proof.
    intros C D. apply (computes_as (fun _ => tt) _ (computes_pair C D)). intros r [].
    split; [now exists (tt, tt)|now intros (_ & ? & _)].
  Qed.

  Lemma says_directly sc n m l G P Q : n <= m -> all_some l = Some G -> jointly l P ->
    (forall r, P r <-> Q (bound sc r)) -> says sc n m G Q.
  Proof.
    intros L All J E. apply (computes_then _ _ _ _ _ (computes_nothing sc n m L) All J).
    - now intros r _ ?%E.
    - intros r0 [] H. exists tt. split; [easy|]. intros r B _. now rewrite E, B.
  Qed.

  Lemma says_some name s sc n m F Q :
    says ((name, (n, s)) :: sc) (S n) m F Q -> says sc n m F (fun e => exists x, Q ((name, x) :: e)).
  Proof.
    intros [? ? O W]. split; [lia|easy|intros r H%O; eexists; exact H|]. intros K e y C E (x & HQ).
    eapply forced_weaken; [apply (W _ ((name, x) :: e) y (forced_fresh _ _ s x C))|easy|cbn; tauto].
    - intros r [<-%E <-]. easy.
    - easy.
  Qed.

  Lemma says_solvable sc n m F Q r : says sc n m F Q -> within n sc -> solvable n F r <-> Q (bound sc r).
  Proof.
    intros [_ _ O W] B. split.
    - intros (r' & E & H%O). now rewrite <- (within_bound _ _ _ _ B E).
    - intros HQ. destruct (W (same_below n r) (bound sc r) tt) as (r' & H);
        [now exists r|eauto using within_bound|easy|]. exists r'. now destruct (H r').
  Qed.

  Lemma says_decidable sc n m F Q r : says sc n m F Q -> within n sc -> decidable (Q (bound sc r)).
  Proof.
    intros C B. unfold decidable. rewrite <- (says_solvable _ _ _ _ _ _ C B). apply solvable_decidable, C.
  Qed.

  (** * Steps. Each factor is listed with its index. *)

  Fixpoint take (i : N) (factors : list (N * automaton)) :=
    match factors with
    | [] => None
    | (j, A) :: rest =>
        if N.eqb i j then Some (A, rest) else do (B, rest) <- take i rest; Some (B, (j, A) :: rest)
    end.

  Fixpoint take_all (indices : list N) (factors : list (N * automaton)) :=
    match indices with
    | [] => Some ([], factors)
    | i :: later =>
        do (A, rest) <- take i factors; do (taken, rest) <- take_all later rest; Some (A :: taken, rest)
    end.

  Lemma take_all_sound (P : automaton -> Prop) : forall indices factors taken rest,
    take_all indices factors = Some (taken, rest) ->
    Forall P (map snd factors) <-> Forall P taken /\ Forall P (map snd rest).
  Proof.
    assert (One : forall i factors A rest, take i factors = Some (A, rest) ->
      Forall P (map snd factors) <-> P A /\ Forall P (map snd rest)).
    { induction factors as [|[j B] l IH]; cbn; [easy|]. intros A rest H. destruct N.eqb.
      - injection H as <- <-. apply Forall_cons_iff.
      - pass H as [C m] E. injection H as <- <-. cbn. rewrite !Forall_cons_iff, (IH _ _ eq_refl). tauto. }
    induction indices as [|i l IH]; cbn; intros factors taken rest H.
    - injection H as <- <-. intuition.
    - pass H as [A m] E. pass H as [t k] F. injection H as <- <-.
      rewrite (One _ _ _ _ E), (IH _ _ _ F), Forall_cons_iff. tauto.
  Qed.

  (** Rule L5: a new track can be hidden in some factors if no other factor mentions it. *)
  Definition perform (first_new : nat) (ts : list track) (st : step) (index : N) factors :=
    do (chosen, rest) <- take_all (taken st) factors;
    do gone <- all_some (map (fun i => find (fun t => N.eqb (N.of_nat (fst t)) i) ts) (hidden st));
    require forallb (fun t =>
      (first_new <=? fst t) &&
      forallb (fun A : automaton => negb (among (tracks A) t)) (map snd rest)) gone;
    do A <- eliminate chosen gone (by_way st);
    Some ((index, A) :: rest).

  Lemma perform_sound n ts st index factors later : perform n ts st index factors = Some later ->
    Forall is_relation (map snd factors) -> Forall is_relation (map snd later) /\
    forall r, solvable n (map snd later) r <-> solvable n (map snd factors) r.
  Proof.
    unfold perform. intros H. pass H as [chosen rest] E. pass H as gone G. grant H as Free. pass H as A F.
    injection H as <-. rewrite forallb_forall in Free. intros [RC RR]%(take_all_sound _ _ _ _ _ E).
    apply (eliminate_sound _ _ _ RC), represents_satisfies in F as [RA S]. split; [now constructor|].
    intros r. split.
    - intros (r1 & Same & [(r2 & Off & H)%S Rest]%Forall_cons_iff). exists r2. split.
      + intros t L. rewrite Off; [auto|]. intros [?%Nat.leb_le _]%Free%andb_prop. lia.
      + apply (take_all_sound _ _ _ _ _ E). split; [easy|]. rewrite Forall_forall in *. intros B I.
        apply (represents_local B _ r2 r1 (RR B I)); [|auto]. intros t T%among_in. apply Off.
        intros [_ N]%Free%andb_prop. rewrite forallb_forall in N. apply N in I. now rewrite T in I.
    - intros (r1 & Same & [H Rest]%(take_all_sound _ _ _ _ _ E)). exists r1. split; [easy|].
      constructor; [|easy]. apply S. now exists r1.
  Qed.

  Definition finished (first_new : nat) (factors : list (N * automaton)) : option automaton :=
    match factors with
    | [(_, A)] => require forallb (fun t => fst t <? first_new) (tracks A); Some A
    | _ => None
    end.

  Fixpoint reduce (first_new : nat) ts (steps : list step) (index : N) factors :=
    match finished first_new factors, steps with
    | Some A, _ => Some (A, steps)
    | None, [] => None
    | None, st :: steps =>
        do factors <- perform first_new ts st index factors;
        reduce first_new ts steps (N.succ index) factors
    end.

  Lemma reduce_sound n ts (A : automaton) unused : forall steps index factors,
    reduce n ts steps index factors = Some (A, unused) ->
    Forall is_relation (map snd factors) -> represents A (solvable n (map snd factors)).
  Proof.
    assert (Done : forall factors, finished n factors = Some A ->
      Forall is_relation (map snd factors) -> represents A (solvable n (map snd factors))).
    { intros [|[i B] []] H; try easy. unfold finished in H. grant H as Old. injection H as ->.
      rewrite forallb_forall in Old. intros R%Forall_inv. apply (represents_iff _ _ _ R). intros r. split.
      - exists r. split; [easy|]. now constructor.
      - intros (r' & Same & H%Forall_inv). apply (represents_local A _ r' r R); [|easy].
        intros t ?%Old%Nat.ltb_lt. auto. }
    induction steps as [|st steps IH]; intros index factors H R; cbn [reduce] in H;
      destruct finished eqn:E; try (injection H as ->; now apply Done); [easy|].
    pass H as later P. destruct (perform_sound _ _ _ _ _ _ P R) as [RL S].
    exact (represents_iff _ _ _ (IH _ _ H RL) S).
  Qed.

  (** One relation for the factors that were gathered since [p]. *)
  Definition close (p : progress) (gathered : option (list automaton * progress)) :=
    do (F, q) <- gathered;
    let factors := combine (map N.of_nat (seq 0 (length F))) F in
    do (A, steps) <- reduce (count p) (made q) (remaining q) (N.of_nat (length F)) factors;
    Some (A, Progress (count q) (made q) steps).

  Lemma close_sound sc p F q (A : automaton) q' Q : close p (Some (F, q)) = Some (A, q') ->
    says sc (count p) (count q) F Q -> within (count p) sc ->
    count p <= count q' /\ represents A (fun r => Q (bound sc r)).
  Proof.
    unfold close. intros H C B. pass H as [D steps] E. injection H as -> <-. split; [apply C|].
    assert (S : forall n, map snd (combine (map N.of_nat (seq n (length F))) F) = F).
    { clear. induction F; intros n; cbn; congruence. }
    apply reduce_sound in E; rewrite S in *; [|apply C].
    apply (represents_iff _ _ _ E). intros r. now apply (says_solvable _ _ (count q)).
  Qed.
End Factors.

#[export] Hint Resolve jointly_nil jointly_cons : relations.
#[export] Hint Opaque jointly : relations.
