(** * [mirror]: reverses both sides of each rule

    The reversed words of a derivation are a derivation of the reversed rules. *)

From Matchbound Require Import Step.

Definition mirror_rule (r : rule nat) : rule nat := Rule (rev (lhs r)) (rev (rhs r)) (weak r).

Definition check (_ : unit) (P : problem) : result (list problem) :=
  Ok [changed P (map mirror_rule (rules P))].

Lemma mirror_rewrites r u v : rewrites r u v -> rewrites (mirror_rule r) (rev u) (rev v).
Proof. intros (x & y & -> & ->). exists (rev y), (rev x). rewrite !rev_app_distr. now assoc. Qed.

Lemma mirror_rotation (u s y : word) : rotation u (s ++ y) -> rotation (rev u) (rev s ++ rev y).
Proof.
  intros (p & q & -> & E). apply rotation_trans with (rev (s ++ y)).
  - rewrite E, !rev_app_distr. apply rotation_swap.
  - rewrite rev_app_distr. apply rotation_swap.
Qed.

Lemma mirror_infinite t R : infinite (plain t) R -> infinite (plain t) (map mirror_rule R).
Proof.
  apply infinite_map with (f := @rev nat). intros r u v Hr H.
  apply path_one, (step_intro _ _ (mirror_rule r)); auto using in_map, plain_not_minimal.
  destruct t; try now apply mirror_rewrites.
  destruct H as (y & ? & ?). exists (rev y). split; now apply mirror_rotation.
Qed.

Lemma mirror_infinite_back t R : infinite (plain t) (map mirror_rule R) -> infinite (plain t) R.
Proof.
  intros H%mirror_infinite. rewrite map_map, (map_ext _ id), map_id in H; [exact H|].
  intros []. unfold mirror_rule. simpl. now rewrite !rev_involutive.
Qed.

Theorem yes : keeps_yes check.
Proof. intros [] P ? [= <-] H. constructor. now apply mirror_infinite, infinite_plain. Qed.

Theorem no : keeps_no check.
Proof.
  intros [] P ? [= <-] H%Forall_inv. apply mirror_infinite_back.
  unfold is_refuted in H. simpl in H. now rewrite plain_plain in H.
Qed.

Definition kind := Kind "mirror" as_empty_object (fun _ => 1) check (Some yes) (Some no).
