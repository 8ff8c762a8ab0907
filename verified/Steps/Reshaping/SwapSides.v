(** * [swap-sides]: turns round each rule, if all rules keep the length

    Only finitely many words over the used letters have a given length. So an infinite derivation
    has a circle with a strict step, and the swapped rules go round it backwards. *)

From Coq Require Import Classical.
From Matchbound Require Import Step.

Definition swapped (r : rule nat) : rule nat := Rule (rhs r) (lhs r) (weak r).

Definition keeps_length (r : rule nat) : bool := length (lhs r) =? length (rhs r).

Definition check (_ : unit) (P : problem) : result (list problem) :=
  let* _ := each_rule keeps_length (rules P) "has sides of different lengths" in
  Ok [changed P (map swapped (rules P))].

Lemma finite_circle {T} (step : system T) states x :
  (forall y, path step true x y -> In y states) -> diverges step x -> exists y, path step true y y.
Proof.
  revert x. induction states as [states IH] using (induction_ltof1 _ (@length T)).
  intros x Hin (y & Hxy & Hy)%diverges_next. destruct (classic (path step true y y)); [eauto|].
  destruct (in_split _ _ (Hin y Hxy)) as (front & back & ->).
  apply (IH (front ++ back)) with y; auto.
  - unfold ltof. rewrite !app_length. simpl. lia.
  - intros z Hz. destruct (in_elt_inv z y front back) as [->|]; [|easy..].
    apply Hin. eapply path_trans; eauto.
Qed.

Lemma applies_keeps_length t r u v :
  keeps_length r = true -> applies t r u v -> length v = length u.
Proof.
  intros E%Nat.eqb_eq (y & (a & b & -> & Hu) & (c & d & -> & Hv))%applies_on_cycle.
  apply (f_equal (@length nat)) in Hu, Hv. rewrite !app_length in *. lia.
Qed.

Lemma path_swapped t R b u v :
  path (step (plain t) R) b u v -> path (step (plain t) (map swapped R)) b v u.
Proof.
  induction 1 as [|b c d u w v (r & Hr & -> & Ha & _) _ IH Hd]; [constructor|].
  apply (path_trans _ c (strict r) _ _ w); [exact IH| |tauto].
  apply path_one, (step_intro _ _ (swapped r)); auto using in_map, plain_not_minimal.
  unfold plain in *. destruct is_cycles; firstorder.
Qed.

Lemma swapped_infinite t R : (forall r, In r R -> keeps_length r = true) ->
  infinite (plain t) R -> infinite (plain t) (map swapped R).
Proof.
  intros Hlength Hinf.
  assert (exists w, path (step (plain t) R) true w w) as [w Hw%path_swapped].
  { destruct (used_letters R) eqn:E.
    - apply infinite_has_strict, existsb_exists in Hinf as (r & Hr & <-).
      destruct (sides_used R r Hr) as [Hl Hr']. rewrite E in *. apply incl_l_nil in Hl, Hr'.
      exists []. apply path_one, step_intro; auto using plain_not_minimal.
      assert (rewrites r [] []) by (exists [], []; now rewrite Hl, Hr').
      destruct t; simpl; auto using rewrites_on_cycle.
    - apply diverges_over_used in Hinf as (w & Hw & Hd); [|congruence].
      revert Hd. apply (finite_circle _ (all_words (used_letters R) (length w))). intros v Hv.
      apply (path_invariant _ (fun u => incl u (used_letters R) /\ length u = length w)) in Hv
        as [? <-]; auto using in_all_words.
      intros b x y (r & Hr & _ & Ha & _) [Hx <-].
      eauto using applies_over_used, applies_keeps_length. }
  exists w, (eq w). split; [easy|]. intros ? <-. eauto.
Qed.

Theorem yes : keeps_yes check.
Proof.
  unfold check. intros [] P left H Hinf%infinite_plain. succeeded. constructor.
  apply swapped_infinite; eauto using each_rule_ok.
Qed.

Theorem no : keeps_no check.
Proof.
  unfold check. intros [] P left H Hleft. destruct each_rule eqn:E; succeeded.
  apply Forall_inv, swapped_infinite in Hleft; simpl in *.
  - rewrite plain_plain, map_map, (map_ext _ id), map_id in Hleft; [exact Hleft|now intros []].
  - intros ? (r & <- & Hr%(each_rule_ok _ _ _ _ E))%in_map_iff. unfold keeps_length in *.
    now rewrite Nat.eqb_sym.
Qed.

Definition kind := Kind "swap-sides" as_empty_object (fun _ => 2) check (Some yes) (Some no).
