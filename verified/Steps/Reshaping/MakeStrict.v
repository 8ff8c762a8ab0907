(** * [make-strict]: makes each weak rule strict

    Each derivation stays one, and has no fewer strict steps. *)

From Matchbound Require Import Step.

Definition made_strict (r : rule nat) : rule nat := Rule (lhs r) (rhs r) false.

Definition check (_ : unit) (P : problem) : result (list problem) :=
  Ok [changed P (map made_strict (rules P))].

Theorem yes : keeps_yes check.
Proof.
  intros [] P ? [= <-] H%infinite_plain. constructor. revert H.
  apply infinite_map with (f := id). intros r u v Hr H. apply path_weaken with true; [|easy].
  apply path_one, (step_intro _ _ (made_strict r)); simpl; auto using in_map, plain_not_minimal.
  now destruct (type P).
Qed.

Definition kind := Kind "make-strict" as_empty_object (fun _ => 1) check (Some yes) None.
