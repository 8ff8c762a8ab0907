(** * [cycle-loop]: a cycle rewrites to itself, with a strict step *)

From Matchbound Require Import Step Loop.

Definition decode : decoder (word * list (nat * nat)) :=
  as_object (fields pair <*> field "start" as_nats <*> field "rewrites" as_rewrites).

(** Whether [u] is a rotation of [back ++ rev front] that moves some more of [back] to the end. *)
Fixpoint rotates_to (u back front : word) : bool :=
  match strip_prefix back u with Some rest => word_eqb (rev rest) front | None => false end ||
  match back with [] => false | a :: back => rotates_to u back (a :: front) end.

Lemma rotates_to_rotation u back front :
  rotates_to u back front = true -> rotation (rev front ++ back) u.
Proof.
  assert (Hhere : forall back front,
    match strip_prefix back u with Some rest => word_eqb (rev rest) front | _ => false end = true ->
    rotation (rev front ++ back) u).
  { intros b f. destruct strip_prefix eqn:E; [|easy]. apply strip_prefix_spec in E as ->.
    intros <-%word_eqb_eq. rewrite rev_involutive. apply rotation_swap. }
  revert front. induction back as [|a back IH]; intros front [H|H]%orb_prop; auto; [easy|].
  apply IH in H. simpl in H. now rewrite <- app_assoc in H.
Qed.

Definition check (body : word * list (nat * nat)) (P : problem) : result (list problem) :=
  let (start, rewrites) := body in
  require is_cycles (type P) else "the problem is not on cycles" in
  require forallb (fun a => a <? alphabet P) start else "the start has an unknown letter" in
  let* (has_strict, last) := fold_result
    (replay_one (fun front back => back ++ front) (fun r _ rest => rhs r ++ rest)
       (table_of_list (rules P))) rewrites (false, start) in
  require has_strict else "no rewrite is strict" in
  require rotates_to last start [] else "the last word is no rotation of the start" in
  Ok [].

Lemma path_from_rotation R u u' v :
  rotation u' u -> path (step Cycles R) true u v -> path (step Cycles R) true u' v.
Proof.
  intros Hu H. inversion_clear H as [|b c ? ? w ? (r & Hr & -> & (y & ? & ?) & _)].
  apply (path_cons _ (strict r) c _ _ w); auto. apply step_intro; [auto| |easy].
  exists y. eauto using rotation_trans.
Qed.

Theorem no : keeps_no check.
Proof.
  intros [start rewrites] P left H _. unfold check in H. unfold is_refuted, plain.
  destruct is_cycles; [|easy]. destruct fold_result as [[[] last]|] eqn:E; succeeded.
  apply (replay_one_path _ _ Cycles) with (u := start) in E; [|easy| |constructor].
  - exists last, (eq last). split; [easy|]. intros ? <-. exists last. split; [|easy].
    revert E. now apply path_from_rotation, rotation_sym, (rotates_to_rotation last start []).
  - intros r front back rest F. exists rest. rewrite <- F. auto using rotation_swap, rotation_refl.
Qed.

Definition kind := Kind "cycle-loop" decode (fun _ => 1) check None (Some no).
