(** What a statement about automata says. To read one, you need this file and no other. *)

From Coq Require Import List ZArith.
Import ListNotations.
Open Scope Z_scope.

(** States and letters are numbers. A finite automaton has neither calls nor returns. *)
Record automaton := Automaton {
  states : Z;
  initial : list Z;
  accepting : list Z;
  internals : list (Z * Z * Z);     (* source, letter, target *)
  calls : list (Z * Z * Z);         (* source, letter, target *)
  returns : list (Z * Z * Z * Z)    (* source, popped state, letter, target *)
}.

Inductive symbol := Internal (a : Z) | Call (a : Z) | Return (a : Z).

(** A state and a stack. *)
Definition configuration : Type := Z * list Z.

(** A call pushes its source. No step reads a return on the empty stack. *)
Inductive step (A : automaton) : configuration -> symbol -> configuration -> Prop :=
| Stay q a q' stack : In (q, a, q') (internals A) -> step A (q, stack) (Internal a) (q', stack)
| Push q a q' stack : In (q, a, q') (calls A) -> step A (q, stack) (Call a) (q', q :: stack)
| Pop q p a q' stack : In (q, p, a, q') (returns A) -> step A (q, p :: stack) (Return a) (q', stack).

Inductive run (A : automaton) : configuration -> list symbol -> configuration -> Prop :=
| Stop c : run A c [] c
| Read c x c' word c'' : step A c x c' -> run A c' word c'' -> run A c (x :: word) c''.

(** Anything may be left on the stack. *)
Definition accepts (A : automaton) (word : list symbol) : Prop :=
  exists q q' stack, In q (initial A) /\ run A (q, []) word (q', stack) /\ In q' (accepting A).

(** The two sides list automata by their places in the statement, counted from 0. *)
Inductive fact :=
| Inclusion (lefts rights : list Z)
| Witness (lefts rights : list Z) (word : list symbol).

Record statement := Facts { letters : Z; automata : list automaton; facts : list fact }.

Definition accepted_by (all : list automaton) (word : list symbol) (place : Z) : Prop :=
  exists A, nth_error all (Z.to_nat place) = Some A /\ accepts A word.

Definition true_of (all : list automaton) (f : fact) : Prop :=
  match f with
  | Inclusion lefts rights =>
      forall word, Forall (accepted_by all word) lefts -> Exists (accepted_by all word) rights
  | Witness lefts rights word =>
      Forall (accepted_by all word) lefts /\ ~ Exists (accepted_by all word) rights
  end.

Definition holds (s : statement) : Prop := Forall (true_of (automata s)) (facts s).
