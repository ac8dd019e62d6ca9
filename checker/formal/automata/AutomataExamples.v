(** For each definition of [AutomataStatement], something that meets it and something that does not. *)

From Coq Require Import List ZArith.
From Tenet Require Import AutomataStatement AutomataCertificate Membership AutomataChecker.
Import ListNotations.
Open Scope Z_scope.

(** The words 0^n 1 2^n for n >= 1, where each 0 is a call and each 2 a return. *)
Definition counting :=
  Automaton 4 [0] [3] [(1, 1, 2)] [(0, 0, 1); (1, 0, 1)] [(2, 1, 2, 2); (2, 0, 2, 3)].

(** Some 0s, a 1, and then at most as many 2s. *)
Definition loose := Automaton 2 [0] [1] [(0, 1, 1)] [(0, 0, 0)] [(1, 0, 2, 1)].

Definition balanced := [Call 0; Call 0; Internal 1; Return 2; Return 2].
Definition unclosed := [Call 0; Call 0; Internal 1; Return 2].

Example a_call_pushes_its_source : step counting (0, []) (Call 0) (1, [0]).
Proof. constructor. now left. Qed.

Example no_return_on_the_empty_stack : forall c, ~ step counting (2, []) (Return 2) c.
Proof. inversion 1. Qed.

Example a_run : run counting (0, []) [Call 0; Internal 1] (2, [0]).
Proof. eapply Read; [apply a_call_pushes_its_source |]. eapply Read; constructor. now left. Qed.

Example a_call_is_no_internal_letter : forall c, ~ run counting (0, []) [Internal 0] c.
Proof. inversion 1 as [| ? ? ? ? ? Step]. inversion Step. cbn in *. intuition discriminate. Qed.

Example accepted : accepts counting balanced.
Proof. now apply decide_spec. Qed.

Example not_accepted : ~ accepts counting unclosed.
Proof. now rewrite <- decide_spec. Qed.

Example the_stack_need_not_empty : accepts loose unclosed.
Proof. now apply decide_spec. Qed.

Example by_the_second : accepted_by [counting; loose] unclosed 1.
Proof. now apply answer_spec. Qed.

Example not_by_the_first : ~ accepted_by [counting; loose] unclosed 0.
Proof. now rewrite <- answer_spec. Qed.

Example a_witness : true_of [counting; loose] (Witness [1] [0] unclosed).
Proof. now apply check_witness_spec. Qed.

Example no_witness : ~ true_of [counting; loose] (Witness [1] [0] balanced).
Proof. now rewrite <- check_witness_spec. Qed.

Example an_inclusion : holds (Facts 3 [counting; loose] [Inclusion [0] [1]]).
Proof.
  now apply (check_sound _ [Invariant false
    [Node 0 [0] [(0, [4])]; Node 0 [1] [(0, [4])]; Node 0 [2] [(0, [5])]; Node 0 [3] [(0, [5])];
     Node 1 [1] [(4, [4])]; Node 1 [2] [(4, [5])]; Node 1 [3] [(4, [5])]]
    [0; 4; 1; 2; 4; 1; 5; 4; 3; 2; 5]]).
Qed.

Example no_inclusion : ~ holds (Facts 3 [counting; loose] [Inclusion [1] [0]]).
Proof. intros Included%Forall_inv. destruct a_witness. auto. Qed.
