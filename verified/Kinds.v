(** * The kinds of step that the checker knows *)

From Matchbound Require Import Step.

From Matchbound Require Mirror MakeStrict Strip DropTrivial SwapSides ContextClosure.
Definition reshaping : list kind :=
  [Mirror.kind; MakeStrict.kind; Strip.kind; DropTrivial.kind; SwapSides.kind; ContextClosure.kind].

Definition automata_and_tiles : list kind := [].

From Matchbound Require Loop CycleLoop.
Definition loops : list kind := [Loop.kind; CycleLoop.kind].

(* Each kind below has its file in [Steps] too. *)

Definition dependency_pairs : list kind := [].

Definition interpretations : list kind := [].

Definition labelling : list kind := [].

Definition long_loops : list kind := [].

Definition kinds : list kind :=
  reshaping ++ automata_and_tiles ++ loops ++ dependency_pairs ++ interpretations ++ labelling ++
  long_loops.
