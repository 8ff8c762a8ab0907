(** * [match-bounds]: all rules terminate, as their heights are bounded

    This is [capped-match-bounds] with a cap above all edges, where each rule is removed. *)

From Matchbound Require Import Step Automaton CappedMatchBounds.

Definition check (A : automaton) (P : problem) : result (list problem) :=
  require no_weak_rule (rules P) else "a rule is weak" in
  let* _ := check_bounds A (S (bound A)) 1 (plain (type P)) (alphabet P)
              (map (pair true) (rules P)) in
  Ok [changed P []].

Theorem yes : keeps_yes check.
Proof.
  unfold check. intros A P left H Hinf%infinite_plain.
  destruct check_bounds as [[]|] eqn:E; succeeded.
  apply check_bounds_removes, infinite_has_strict, existsb_exists in E
    as (r & (? & [=] & _)%in_flagged_as%in_map_iff & _).
  now rewrite map_map, map_id.
Qed.

Definition kind := Kind "match-bounds" as_automaton (fun _ => 1) check (Some yes) None.
