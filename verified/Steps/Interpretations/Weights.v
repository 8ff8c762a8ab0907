(** * [weights]: removal by additive weights

    A string or a cycle weighs the sum of its letters. *)

From Matchbound Require Import Step Interpretation.

Definition weigh (weights : table nat) (w : word) : nat :=
  fold_left (fun sum a => sum + get_or 0 weights a) w 0.

Lemma weigh_app weights u v : weigh weights (u ++ v) = weigh weights u + weigh weights v.
Proof.
  unfold weigh. induction v as [|a v IH] using rev_ind; [assoc; simpl; lia|].
  rewrite app_assoc, !(fold_left_app _ _ [a]), IH. simpl. lia.
Qed.

Definition gains_no_weight (weights : table nat) (r : rule nat) : bool :=
  weigh weights (rhs r) <=? weigh weights (lhs r).

Definition loses_weight (weights : table nat) (r : rule nat) : bool :=
  weigh weights (rhs r) <? weigh weights (lhs r).

Definition check (body : list nat * list nat) (P : problem) : result (list problem) :=
  let (weights, removed) := body in
  require length weights =? alphabet P else "expected one weight for each letter" in
  let weights := table_of_list weights in
  orient false (gains_no_weight weights) (loses_weight weights) removed P.

Theorem yes : keeps_yes check.
Proof.
  intros [weights removed] P left H. unfold check in H. succeeded.
  apply (orient_by_measure (weigh (table_of_list weights)) _ _ _ _ _ _ H).
  - intros r x y ?%Nat.leb_le. rewrite !weigh_app. lia.
  - intros r x y _ ?%Nat.ltb_lt _. rewrite !weigh_app. lia.
  - intros _ _ u v. rewrite !weigh_app. lia.
Qed.

Theorem no : keeps_no check.
Proof. intros [] P left H. unfold check in H. succeeded. eauto using orient_no. Qed.

Definition decode :=
  as_object (fields pair <*> field "weights" (as_list as_nat64) <*> field "removed" as_nats).

Definition kind := Kind "weights" decode (fun _ => 1) check (Some yes) (Some no).
