(** * [tile-weights]: removes the rules whose copies weights remove

    By [Tile.v], some infinite derivation has a tiling. In each round, the weight of the tiled word
    never rises, so from some point on the copies that lose weight are not used. What is left of
    the derivation has no rule all of whose copies were dropped. *)

From Matchbound Require Import Step Shape Weights Copies Tile.

Definition round (count : nat) (C : list copy) (weights : list nat) : result (list copy) :=
  require length weights =? count else "a round has not one weight for each tile" in
  let weights := table_of_list weights in
  require forallb (fun c => gains_no_weight weights (snd c)) C else "a copy gains weight" in
  Ok (filter (fun c => negb (loses_weight weights (snd c))) C).

Lemma applies_weighs weights t r u v :
  applies t r u v ->
  weigh weights u + weigh weights (rhs r) = weigh weights v + weigh weights (lhs r).
Proof.
  intros (y & (p & q & -> & Hu) & (p' & q' & -> & Hv))%applies_on_cycle.
  apply (f_equal (weigh weights)) in Hu, Hv. rewrite !weigh_app in *. lia.
Qed.

Lemma round_ok t count C weights C' :
  round count C weights = Ok C' -> incl C' C /\ (tiled_infinite t C -> tiled_infinite t C').
Proof.
  unfold round. set (W := table_of_list weights). destruct (_ =? _); [|easy].
  destruct forallb eqn:Hall; intros [= E]. rewrite forallb_forall in Hall.
  split; [rewrite <- E; apply incl_filter|]. intros (f & w & Hw). exists f.
  destruct (simulate_eventually (tiled_step t C f) (tiled_step t C' f) lt
    (fun m u v => u = v /\ weigh W (f u) = m)) with (m := weigh W (f w)) (x := w) (y := w)
    as (? & ? & v & _ & ?); eauto using lt_wf.
  intros m b u v ? [<- <-] (removed & r & r' & Hin & Hstep).
  pose proof (Hall _ Hin) as Hle%Nat.leb_le. simpl in Hle.
  pose proof (applies_weighs W t r' (f u) (f v) ltac:(tauto)).
  destruct (Nat.ltb_spec (weigh W (rhs r')) (weigh W (lhs r'))) as [|Hge].
  - left. exists (weigh W (f v)), v. repeat split. lia.
  - right. exists v. repeat split; [|lia]. apply path_one. exists removed, r, r'.
    split; [|exact Hstep].
    rewrite <- E. apply filter_In. split; [exact Hin|]. now apply negb_true_iff, Nat.ltb_ge.
Qed.

Lemma rounds_ok t count rounds : forall C C', fold_result (round count) rounds C = Ok C' ->
  incl C' C /\ (tiled_infinite t C -> tiled_infinite t C').
Proof.
  induction rounds as [|weights rounds IH]; simpl; intros C C' H.
  - injection H as <-. auto using incl_refl.
  - destruct round eqn:E; [|easy]. apply (round_ok t) in E as [? ?]. apply IH in H as [? ?].
    eauto using incl_tran.
Qed.

Definition decode : decoder (tiling * list (list nat) * list nat) :=
  as_object (fields (fun t w r => (t, w, r)) <*> field "tiling" as_tiling
    <*> field "weights" (as_list (as_list as_nat64)) <*> field "removed" as_nats).

Definition check (body : tiling * list (list nat) * list nat) (P : problem) :
    result (list problem) :=
  let '(t, rounds, removed) := body in
  let* flagged := flag_rules removed (rules P) in
  let* C := copies_of t P flagged in
  let* remaining := fold_result (round (length (tiles t))) rounds C in
  require forallb (fun c => negb (fst (fst c))) remaining else "a removed rule has a copy left" in
  let kept := flagged_as false flagged in
  if is_pairs (type P) then
    require has_pair_shape kept else "the rules do not have the shape of pairs" in
    Ok [Problem Pairs (alphabet P) kept]
  else Ok [with_rules P kept].

Theorem yes : keeps_yes check.
Proof.
  intros [[t rounds] removed] P left H Hinf. unfold check in H.
  destruct flag_rules as [flagged|] eqn:F; [|easy]. destruct copies_of as [C|] eqn:HC; [|easy].
  destruct fold_result as [remaining|] eqn:Hrounds; [|easy]. destruct forallb eqn:Hkept; [|easy].
  assert (infinite (plain (type P)) (flagged_as false flagged)).
  { apply (rounds_ok (plain (type P))) in Hrounds as [Hincl Hrun].
    destruct Hrun as (f & w & Hw); [eauto using copies_of_ok, flag_rules_ok|].
    exists w. revert Hw. apply (simulate_map _ _ id).
    intros b u v (flag & r & r' & Hin & -> & _ & ? & _).
    apply path_one, step_intro; auto using plain_not_minimal. apply in_flagged_as.
    rewrite forallb_forall in Hkept. pose proof (Hkept _ Hin). destruct flag; [easy|].
    eauto using copies_of_origins. }
  destruct P as [[] n R]; simpl in H; succeeded; constructor; auto; now apply strings_to_chain.
Qed.

Theorem no : keeps_no check.
Proof.
  intros [[t rounds] removed] P left H Hleft. unfold check in H.
  destruct flag_rules as [flagged|] eqn:F; [|easy]. eapply (removal_refuted removed).
  - unfold split_rules. now rewrite F.
  - succeeded; [|exact Hleft]. constructor; [|constructor].
    apply strings_refute, (Forall_inv Hleft).
Qed.

Definition kind :=
  Kind "tile-weights" decode (fun body => tiling_version (fst (fst body)))
    check (Some yes) (Some no).
