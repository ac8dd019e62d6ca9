(** The proof part of a certificate about automata, field for field as in the JSON format. *)

From Coq Require Import List ZArith.

(** [tuple] is the format's `left`, and [rows] its `right`. *)
Record node := Node { context : Z; tuple : list Z; rows : list (Z * list Z) }.

Record invariant := Invariant { reversed : bool; nodes : list node; hints : list Z }.

Definition proof := list invariant.
