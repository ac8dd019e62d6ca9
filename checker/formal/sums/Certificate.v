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

Module Wide.
  (** A term is a kind and an offset. A fixed summand is a kind and a value. *)
  Record case := Case { terms : list (kind * Z); fixed : list (kind * Z) }.

  Record node := Node { from : Z; class : Z * Z * Z; state_indices : list Z; next : list Z }.

  Record lemma := MakeLemma {
    lengths : parity;
    cases : list case;
    states : list state;
    first : list Z;
    nodes : list node
  }.
End Wide.

Inductive proof := Lemmas (lemmas : list lemma) | BySearch | WideLemmas (lemmas : list Wide.lemma).
