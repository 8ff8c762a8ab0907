(** * The kinds of step that the checker knows *)

From Matchbound Require Import Step.

From Matchbound Require Mirror.
Definition reshaping : list kind := [Mirror.kind].

Definition automata_and_tiles : list kind := [].

Definition loops : list kind := [].

(* Each kind below has its file in [Steps] too. *)

Definition dependency_pairs : list kind := [].

Definition interpretations : list kind := [].

Definition labelling : list kind := [].

Definition long_loops : list kind := [].

Definition kinds : list kind :=
  reshaping ++ automata_and_tiles ++ loops ++ dependency_pairs ++ interpretations ++ labelling ++
  long_loops.
