(** * [drop-trivial]: removes weak rules with equal sides

    Their rewrites leave a string as it is, and at most rotate a cycle. *)

From Matchbound Require Import Step.

Definition decode : decoder (list nat) := as_object (fields id <*> field "removed" as_nats).

Definition trivial (r : rule nat) : bool := weak r && word_eqb (lhs r) (rhs r).

Definition check (numbers : list nat) (P : problem) : result (list problem) :=
  let* (removed, kept) := split_rules numbers (rules P) in
  require forallb trivial removed else "a removed rule is strict, or its sides differ" in
  Ok [with_rules P kept].

Definition same (t : problem_type) (u v : word) : Prop :=
  if is_cycles t then rotation v u else u = v.

Lemma same_refl t u : same t u u.
Proof. unfold same. destruct is_cycles; auto using rotation_refl. Qed.

Lemma trivial_same t r u v w : lhs r = rhs r -> applies t r u v -> same t u w -> same t v w.
Proof.
  unfold same. intros E H. destruct is_cycles eqn:C.
  - apply applies_on_cycle in H as (y & Hu & Hv%rotation_sym). rewrite E in Hu.
    eauto using rotation_trans.
  - apply applies_rewrites in H as (x & y & -> & ->); congruence.
Qed.

Theorem yes : keeps_yes check.
Proof.
  unfold check. intros numbers P left H [w Hw].
  destruct split_rules as [[removed kept]|] eqn:E; [destruct forallb eqn:T|]; succeeded.
  apply split_rules_ok in E as (_ & Hkept & Hall). rewrite forallb_forall in T.
  constructor. exists w. revert Hw. simpl. apply (simulate _ _ (same (type P))), same_refl.
  intros b u v u' Hu (r & [Hr|Hr]%Hall & -> & Ha & Hmin) _.
  - apply T, andb_prop in Hr as [W E%word_eqb_eq]. exists u'. unfold strict. rewrite W.
    split; [constructor|eauto using trivial_same].
  - exists v. split; [|apply same_refl]. apply path_one.
    destruct (type P); try (rewrite <- Hu; now apply (step_kept _ (rules P))).
    apply step_intro; [auto| |easy]. destruct Ha as (y & ? & ?). exists y.
    split; [now apply rotation_trans with u|auto].
Qed.

Theorem no : keeps_no check.
Proof. unfold check. intros numbers P left H. succeeded. eauto using removal_refuted. Qed.

Definition kind := Kind "drop-trivial" decode (fun _ => 2) check (Some yes) (Some no).
