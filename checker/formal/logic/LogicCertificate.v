(** The proof in a certificate about logic. It is only a hint: no theorem depends on what it is. *)

From Coq Require Import NArith.
From Tenet Require Import LogicStatement.

Record cover := Cover { cover_state : N; cover_set : list N; cover_next : list N }.

Inductive way :=
| Subsets
| Reversal
| Invariant (answer : table) (nodes : list cover)
| Induction (below : table)
| Bounded (below : table).

Record step := Step { taken : list N; hidden : list N; by_way : way }.
Record proof := Derivation { adders : list (option table); steps : list step }.
