(** The proof part of a certificate, field for field as in the JSON format. *)

From Coq Require Import List ZArith.
From Tenet Require Import Statement.

Record case := Case { offsets : list Z; fixed : list Z }.

Record state := State { case_index : Z; u : Z; v : Z }.

Record node := Node { from : Z; state_indices : list Z; next : list Z }.

Record lemma := MakeLemma {
  lengths : parity;
  cases : list case;
  states : list state;
  first : list Z;
  nodes : list node
}.

Inductive proof := Lemmas (lemmas : list lemma) | BySearch.
