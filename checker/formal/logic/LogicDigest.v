(** The digest of a table: SHA-256 (FIPS 180-4) of its canonical JSON. It matters only to an answer
    that is stated as a [Digest]. *)

From Coq Require Import Ascii String List ZArith DecimalString.
From Tenet Require Import LogicStatement.
Import ListNotations.
Open Scope N_scope.

Definition bytes (text : string) : list N := map N_of_ascii (list_ascii_of_string text).

(** Each function here puts its text in front of [rest]. *)
Definition integer (v : Z) (rest : list N) := bytes (NilZero.string_of_int (Z.to_int v)) ++ rest.

Definition array {A} (write : A -> list N -> list N) (items : list A) (rest : list N) : list N :=
  let later := fold_right (fun y rest => bytes "," ++ write y rest) (bytes "]" ++ rest) in
  bytes "[" ++ match items with [] => later [] | x :: more => write x (later more) end.

Definition json (t : table) : list N :=
  let natural n := integer (Z.of_N n) in
  let move '(k, q) rest := bytes "[" ++ array natural k (bytes "," ++ natural q (bytes "]" ++ rest)) in
  let row r rest :=
    let moves := bytes """moves"":" ++ array move (arrows r) (bytes "}" ++ rest) in
    match output r with
    | Some v => bytes "{""output"":" ++ integer v (bytes "," ++ moves)
    | None => bytes "{" ++ moves
    end in
  array row t [].

(** * SHA-256 *)

Definition low (x : N) : N := N.land x 0xffffffff.
Definition rotated (x n : N) : N := N.lor (N.shiftr x n) (N.shiftl (N.land x (N.ones n)) (32 - n)).
Definition xor3 (x y z : N) : N := N.lxor x (N.lxor y z).

Definition primes : list N :=
  let prime n := forallb (fun d => negb (n mod d =? 0)%nat) (seq 2 (n - 2)) in
  map N.of_nat (filter prime (seq 2 310)).

(** The first 32 bits after the point, in the [k]-th root of [n]. *)
Definition root (k n : N) : N :=
  let try r bit := let s := N.setbit r (N.of_nat bit) in if s ^ k <=? N.shiftl n (32 * k) then s else r in
  low (fold_left try (rev (seq 0 40)) 0).

Definition constants : list N := map (root 3) primes.
Definition initial : list N := map (root 2) (firstn 8 primes).

(** [w] is the next 16 words of the schedule. *)
Definition round '((state, w) : list N * list N) (k : N) : list N * list N :=
  match state, w with
  | [a; b; c; d; e; f; g; h], w0 :: later =>
      let t1 := h + xor3 (rotated e 6) (rotated e 11) (rotated e 25) +
                N.lxor (N.land e f) (N.ldiff g e) + k + w0 in
      let t2 := xor3 (rotated a 2) (rotated a 13) (rotated a 22) +
                xor3 (N.land a b) (N.land a c) (N.land b c) in
      let '(x, y) := (nth 1 w 0, nth 14 w 0) in
      let next := w0 + xor3 (rotated x 7) (rotated x 18) (N.shiftr x 3) + nth 9 w 0 +
                  xor3 (rotated y 17) (rotated y 19) (N.shiftr y 10) in
      ([low (t1 + t2); a; b; c; low (d + t1); e; f; g], later ++ [low next])
  | _, _ => (state, w)
  end.

(** The [count] lowest digits of [x] in base [2 ^ bits], the highest first. *)
Definition pieces (bits : N) (count : nat) (x : N) : list N :=
  map (fun i => N.land (N.shiftr x (bits * N.of_nat i)) (N.ones bits)) (rev (seq 0 count)).

Fixpoint absorb (state block : list N) (message : list N) : list N :=
  match message with
  | a :: b :: c :: d :: rest =>
      let block := block ++ [fold_left (fun x y => 256 * x + y) [b; c; d] a] in
      if (length block <? 16)%nat then absorb state block rest
      else let mixed := fst (fold_left round constants (state, block)) in
           absorb (map (fun xy => low (fst xy + snd xy)) (combine state mixed)) [] rest
  | _ => state
  end.

Definition sha256 (message : list N) : string :=
  let size := fold_left (fun n _ => N.succ n) message 0 in
  let padding := 128 :: repeat 0 (N.to_nat ((119 - size mod 64) mod 64)) ++ pieces 8 8 (8 * size) in
  let hex d := ascii_of_N (if d <? 10 then 48 + d else 87 + d) in
  string_of_list_ascii (map hex (flat_map (pieces 4 8) (absorb initial [] (message ++ padding)))).

Definition digest (t : table) : string := sha256 (json t).
