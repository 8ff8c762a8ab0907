(** * Extraction to OCaml

    These directives are trusted. They put Zarith's unbounded integers in the place of Coq's
    numbers, and loops in the place of the list functions whose recursion is as deep as the list
    is long. [driver/native.ml] has the OCaml side. *)

From Coq Require Import List PeanoNat NArith ZArith Ascii.
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt ExtrOcamlNativeString.
From Matchbound Require Checker.

Extract Inductive nat => "Native.t" ["Native.zero" "Native.succ"] "Native.case".

(* Coq has each function on [nat] under two names. *)
Extract Inlined Constant Init.Nat.add => "Native.add".
Extract Inlined Constant Nat.add => "Native.add".
Extract Inlined Constant Init.Nat.mul => "Native.mul".
Extract Inlined Constant Nat.mul => "Native.mul".
Extract Inlined Constant Init.Nat.sub => "Native.sub".
Extract Inlined Constant Nat.sub => "Native.sub".
Extract Inlined Constant Init.Nat.pred => "Native.pred".
Extract Inlined Constant Nat.pred => "Native.pred".
Extract Inlined Constant Init.Nat.div => "Native.div".
Extract Inlined Constant Nat.div => "Native.div".
Extract Inlined Constant Init.Nat.modulo => "Native.modulo".
Extract Inlined Constant Nat.modulo => "Native.modulo".
Extract Inlined Constant Init.Nat.pow => "Native.pow".
Extract Inlined Constant Nat.pow => "Native.pow".
Extract Inlined Constant Init.Nat.min => "Native.min".
Extract Inlined Constant Nat.min => "Native.min".
Extract Inlined Constant Init.Nat.max => "Native.max".
Extract Inlined Constant Nat.max => "Native.max".
Extract Inlined Constant Init.Nat.eqb => "Native.eqb".
Extract Inlined Constant Nat.eqb => "Native.eqb".
Extract Inlined Constant Init.Nat.leb => "Native.leb".
Extract Inlined Constant Nat.leb => "Native.leb".
Extract Inlined Constant Init.Nat.ltb => "Native.ltb".
Extract Inlined Constant Nat.ltb => "Native.ltb".
Extract Inlined Constant Init.Nat.even => "Native.even".
Extract Inlined Constant Nat.even => "Native.even".
Extract Inlined Constant Init.Nat.odd => "Native.odd".
Extract Inlined Constant Nat.odd => "Native.odd".
Extract Inlined Constant Init.Nat.div2 => "Native.div2".
Extract Inlined Constant Nat.div2 => "Native.div2".
Extract Inlined Constant Nat.compare =>
  "(fun a b -> if Native.ltb a b then Lt else if Native.eqb a b then Eq else Gt)".
Extract Inlined Constant Nat.eq_dec => "Native.eqb".

Extract Inlined Constant N.of_nat => "Fun.id".
Extract Inlined Constant N.to_nat => "Fun.id".
Extract Inlined Constant Z.of_nat => "Fun.id".
Extract Inlined Constant Z.to_nat => "(Native.max Native.zero)".
Extract Inlined Constant Z.leb => "Native.leb".
Extract Inlined Constant Z.ltb => "Native.ltb".
Extract Inlined Constant nat_of_ascii => "Native.of_char".

Extract Inlined Constant length => "Native.length".
Extract Inlined Constant app => "Native.app".
Extract Inlined Constant rev => "Native.rev".
Extract Inlined Constant map => "Native.map".
Extract Inlined Constant filter => "Native.filter".
Extract Inlined Constant flat_map => "Native.flat_map".
Extract Inlined Constant concat => "Native.concat".
Extract Inlined Constant fold_right => "Native.fold_right".
Extract Inlined Constant combine => "Native.combine".
Extract Inlined Constant firstn => "Native.firstn".
Extract Inlined Constant skipn => "Native.skipn".
Extract Inlined Constant seq => "Native.seq".
Extract Inlined Constant repeat => "Native.repeat".

Extraction "build/checker.ml" Checker.check_proof Checker.read_document Checker.spelled_rules.
