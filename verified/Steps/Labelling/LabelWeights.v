(** * [label-weights]: removal by weights on labelled letters

    The measure of a word is its weight with labels. By [Model.v], a rewrite changes that as one of
    the copies of its rule does. *)

From Matchbound Require Import Step Interpretation Weights Model.

Record body := Body { model_of : nat * list (list nat); weights : list nat; removed : list nat }.

Definition each_copy (M : model) (test : rule nat -> bool) (r : rule nat) : bool :=
  match copies M [r] with Ok C => forallb test C | Error _ => false end.

Lemma each_copy_ok M test r x y : in_range M -> each_copy M test r = true ->
  exists c, test c = true /\
    rewrites c (labelled M (x ++ lhs r ++ y)) (labelled M (x ++ rhs r ++ y)).
Proof.
  unfold each_copy. intros HM H. destruct copies as [C|] eqn:HC; [|easy].
  destruct (labelled_rewrites M [r] C r (x ++ lhs r ++ y) (x ++ rhs r ++ y) HM HC)
    as (c & Hc & _ & Hrewrites); [now left|now exists x, y|].
  exists c. split; [|exact Hrewrites]. exact (proj1 (forallb_forall _ _) H c Hc).
Qed.

Definition check (b : body) (P : problem) : result (list problem) :=
  let* M := read_model (model_of b) P in
  require length (weights b) =? length (snd (model_of b)) * values M
    else "expected one weight for each labelled letter" in
  let W := table_of_list (weights b) in
  orient false (each_copy M (gains_no_weight W)) (each_copy M (loses_weight W)) (removed b) P.

Theorem yes : keeps_yes check.
Proof.
  intros b P left H. unfold check in H.
  destruct read_model as [M|] eqn:HM; [apply read_model_ok in HM as [Hcycles HM]|easy].
  destruct (_ =? _); [|easy].
  apply (orient_by_measure (fun w => weigh (table_of_list (weights b)) (labelled M w))
           _ _ _ _ _ _ H).
  - intros r x y (c & ?%Nat.leb_le & u & v & -> & ->)%(each_copy_ok M _ r x y HM).
    rewrite !weigh_app. lia.
  - intros r x y _ (c & ?%Nat.ltb_lt & u & v & -> & ->)%(each_copy_ok M _ r x y HM) _.
    rewrite !weigh_app. lia.
  - congruence.
Qed.

Theorem no : keeps_no check.
Proof. intros b P left H. unfold check in H. succeeded. exact (orient_no _ _ _ _ _ _ H). Qed.

Definition decode := as_object (fields Body <*> field "model" as_model
  <*> field "weights" (as_list as_nat64) <*> field "removed" as_nats).

Definition kind := Kind "label-weights" decode (fun _ => 2) check (Some yes) (Some no).
