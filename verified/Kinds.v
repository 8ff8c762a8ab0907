(** * The kinds of step that the checker knows *)

From Matchbound Require Import Step.

From Matchbound Require Mirror MakeStrict Strip DropTrivial SwapSides ContextClosure.
Definition reshaping : list kind :=
  [Mirror.kind; MakeStrict.kind; Strip.kind; DropTrivial.kind; SwapSides.kind; ContextClosure.kind].

From Matchbound Require MatchBounds CappedMatchBounds Tile TileWeights.
Definition automata_and_tiles : list kind :=
  [MatchBounds.kind; CappedMatchBounds.kind; Tile.kind; TileWeights.kind].

From Matchbound Require Loop CycleLoop.
Definition loops : list kind := [Loop.kind; CycleLoop.kind].

From Matchbound Require DependencyPairs RelativePairs DependencyGraph UsableRules.
Definition dependency_pairs : list kind :=
  [DependencyPairs.kind; RelativePairs.kind; DependencyGraph.kind; UsableRules.kind].

From Matchbound Require Weights Matrices BelowZero Traces QuasiPeriodic.
Definition interpretations : list kind :=
  [Weights.kind; Matrices.kind; BelowZero.kind; Traces.kind; QuasiPeriodic.kind].

From Matchbound Require Label LabelWeights.
Definition labelling : list kind := [Label.kind; LabelWeights.kind].

From Matchbound Require Transport RoundTrip Patterns.
Definition long_loops : list kind := [Transport.kind; RoundTrip.kind; Patterns.kind].

Definition kinds : list kind :=
  reshaping ++ automata_and_tiles ++ loops ++ dependency_pairs ++ interpretations ++ labelling ++
  long_loops.
