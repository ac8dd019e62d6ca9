(** One step of a state, and the test that rules S2 and S4 make with it. *)

From Coq Require Import Bool FMapPositive Lia List ZArith.
From Tenet Require Import Statement Certificate Collections Shapes.
Import ListNotations Wide.
Open Scope Z_scope.

Definition depth (c : case) : Z := greatest (map snd (terms c)).

Section Steps.
  Variables (b : Z) (cases : list case).
  Hypothesis base : 2 <= b.

  Definition case_of (s : state) : option case := get (array_of cases) (case_index s).

  Definition finishes (whole : bool) (s : state) (m w : Z) : Prop :=
    exists c, case_of s = Some c /\ depth c <= m /\
      shape_sum b whole m (terms c) (w + u s * b ^ (m - depth c) + v s).

  (** All the pairs (Σ aᵢ·b^(D-dᵢ), Σ mirror(aᵢ)), built one summand at a time. *)
  Fixpoint moves (whole : bool) (D : Z) (terms : list (kind * Z)) : list (Z * Z) :=
    match terms with
    | [] => [(0, 0)]
    | (k, d) :: rest =>
        let place := b ^ (D - d) in
        let digits := openers b (whole && plain k) in
        let choose '(x, y) := map (fun a => (x + a * place, y + mirror b k a)) digits in
        distinct (fun '(x, y) => join (code y) (code x)) (flat_map choose (moves whole D rest))
    end.

  Lemma move_wraps whole D m terms : D <= m -> (forall d, In d (map snd terms) -> d <= D) ->
    forall x y n, In (x, y) (moves whole D terms) -> shape_sum b false m terms n ->
    shape_sum b whole (m + 2) terms (x * b ^ (m - D + 1) + b * n + y).
  Proof using.
    clear base. intros Long.
    induction terms as [| [k d] rest IH]; intros Deep x y n; cbn [moves shape_sum map snd] in *.
    - intros [[= <- <-] | []] ->. lia.
    - intros ([x' y'] & Move & (a & [= <- <-] & Ha%range_spec)%in_map_iff)%distinct_in%in_flat_map.
      intros (s & Shape & Rest). assert (d <= D) by (apply Deep; now left).
      exists (a * b ^ (m - d + 1) + b * s + mirror b k a). split.
      + replace (m + 2 - d) with (m - d + 2) by lia. now apply Wrap.
      + eapply eq_ind; [apply IH; eauto using in_cons |].
        replace (m - d + 1) with (D - d + (m - D + 1)) by lia.
        rewrite (Z.pow_add_r b (D - d)) by lia. ring.
  Qed.

  (** * Finding the state that a step came from

      The test runs backward. The new state and the v of the old one fix y, and x modulo b. Few
      moves are left, and each names the one u that would do. *)

  Record case_moves := { unit : Z; by_residue : buckets (Z * Z) }.

  Definition move_key (residue y : Z) : positive := join (code residue) (code y).

  Definition tabulate (whole : bool) (c : case) : case_moves := {|
    unit := b ^ depth c;
    by_residue := hash (fun '(x, y) => move_key (x mod b) y) (moves whole (depth c) (terms c))
  |}.

  Definition move_tables (whole : bool) : array case_moves := array_of (map (tabulate whole) cases).

  Record sources := { carries : list Z; by_value : buckets state }.

  Definition state_key (c bu v : Z) : positive := join (code c) (join (code v) (code bu)).

  Definition sources_of (states : list state) : sources := {|
    carries := distinct code (map v states);
    by_value := hash (fun s => state_key (case_index s) (b * u s) (v s)) states
  |}.

  Definition stepped (tables : array case_moves) (old : sources) (h l : Z) (new : state) : bool :=
    let c := case_index new in
    match get tables c with
    | None => false
    | Some table =>
        let top := u new - h * unit table in
        let bottom := b * v new - l in
        let residue := (- top) mod b in
        let by_move '(x, y) :=
          let is_source s := (case_index s =? c) &&& (b * u s =? top + x) &&& (v s =? bottom + y) in
          some is_source (bucket (by_value old) (state_key c (top + x) (bottom + y))) in
        let by_carry v := some by_move (bucket (by_residue table) (move_key residue (v - bottom))) in
        some by_carry (carries old)
    end.

  Theorem stepped_sound whole states h l new m w :
    stepped (move_tables whole) (sources_of states) h l new = true -> finishes false new m w ->
    exists old, In old states /\ finishes whole old (m + 2) (h * b ^ (m + 1) + b * w + l).
  Proof using.
    clear base. intros Stepped (c & Case & Deep & Sum). unfold stepped, move_tables, case_of in *.
    rewrite get_map, Case in Stepped. cbn in Stepped.
    apply some_spec in Stepped as (? & _ & ([x y] & Move%bucket_in & Found)%some_spec).
    apply some_spec in Found as (old & Old%bucket_in & [[Same Top]%both Bottom]%both).
    apply Z.eqb_eq in Same, Top, Bottom.
    exists old. split; [easy |]. exists c. unfold case_of. rewrite Same. repeat split; [easy | lia |].
    eapply eq_ind; [apply (move_wraps whole (depth c)); eauto using greatest_bound |].
    pose proof (greatest_nonnegative _ : 0 <= depth c).
    replace x with (b * u old - u new + h * b ^ depth c) by lia. rewrite Bottom.
    replace (m + 2 - depth c) with (m - depth c + 1 + 1) by lia.
    replace (m + 1) with (depth c + (m - depth c + 1)) by lia.
    rewrite (Z.pow_add_r b (depth c)), !power_next by lia. ring.
  Qed.
End Steps.
