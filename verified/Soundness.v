(** * The checker is sound

    A problem of [Statement.v] has names as its letters, and those that steps meet have numbers.
    Any renaming turns a derivation into a derivation, so it is enough that the user's rules,
    numbered, are among the proof's, and that the proof's rules, spelled, are among the user's. *)

From Coq Require Import ClassicalEpsilon.
From Matchbound Require Import Step Runs Agenda Checker.

Lemma terminates_renamed {A B} (f : A -> B) on_cycles R R' :
  incl (map (map_rule f) R) R' -> terminates on_cycles R' -> terminates on_cycles R.
Proof.
  intros Hi H (w & r & Hd & Hoften). apply H.
  exists (fun i => map f (w i)), (fun i => map_rule f (r i)). split; [|exact Hoften].
  intros i. destruct (Hd i). split; [now apply Hi, in_map|].
  destruct on_cycles; auto using rewrites_map, cycle_rewrites_map.
Qed.

Lemma terminates_iff on_cycles R : terminates on_cycles R <-> ~ infinite (type_of on_cycles) R.
Proof.
  split; intros H.
  - intros (? & (w & b & _ & Hstep & Hoften)%diverges_run). apply choice in Hstep as [r Hr].
    apply H. exists w, r. split; intros i.
    + destruct (Hr i) as (? & _ & ? & _). now destruct on_cycles.
    + destruct (Hoften i) as (j & ? & E), (Hr j) as (_ & F & _). exists j. split; [auto|].
      apply negb_true_iff. now rewrite <- E, F.
  - intros (w & r & Hd & Hoften). apply H. exists (w 0).
    apply run_diverges with (fun i => strict (r i)). split; intros i.
    + destruct (Hd i). apply step_intro; now destruct on_cycles.
    + destruct (Hoften i) as (j & ? & E). exists j. unfold strict. now rewrite E.
Qed.

Lemma all_among_incl {A} (eqb : A -> A -> bool) hash R R' :
  (forall a b, eqb a b = true -> a = b) -> all_among eqb hash R R' = true -> incl R R'.
Proof.
  intros Heq. assert (Hlist : forall u v, list_eqb eqb u v = true -> u = v).
  { induction u; intros []; simpl; try easy. intros [? ?]%andb_prop. f_equal; auto. }
  unfold all_among. rewrite forallb_forall.
  intros H r (s & (? & [= _ ->] & Hs)%in_group%in_map_iff & E)%H%existsb_exists.
  unfold rule_eqb in E. rewrite !andb_true_iff in E. destruct E as [[?%Hlist ?%Hlist] ?%eqb_prop].
  destruct r, s. simpl in *. now subst.
Qed.

Lemma check_document_sound on_cycles R d steps : check_document on_cycles R d steps = Ok tt ->
  match claim d with Yes => terminates on_cycles R | No => ~ terminates on_cycles R end.
Proof.
  unfold check_document. intros H. destruct Bool.eqb; [|easy].
  destruct (all_among Nat.eqb _ _ _) eqn:Hnumbered; [|easy].
  destruct (all_among String.eqb _ _ _) eqn:Hspelled; [|easy].
  apply all_among_incl in Hnumbered; [|apply Nat.eqb_eq].
  apply all_among_incl in Hspelled; [|apply String.eqb_eq].
  destruct (claim d).
  - apply (terminates_renamed _ _ _ _ Hnumbered), terminates_iff. intros Hinf.
    apply (take_steps_yes _ _ _ _ H). now constructor.
  - destruct (if version d =? 1 then _ else true); [|easy]. apply take_steps_no, Forall_inv in H.
    intros Hterm%(terminates_renamed _ _ _ _ Hspelled)%terminates_iff. now destruct on_cycles.
Qed.

Lemma read_steps_verifies_nothing l v : forall done, read_steps l done <> inr (Verified v).
Proof.
  induction l as [|[name body] l IH]; intros done; cbn [read_steps]; [easy|].
  destruct find as [k|]; [|easy]. now destruct kind_decode.
Qed.

Definition confirmed (o : outcome) : option verdict :=
  match o with Verified v => Some v | _ => None end.

Theorem check_sound : sound (fun on_cycles R proof => confirmed (check_proof on_cycles R proof)).
Proof.
  intros on_cycles R proof. unfold check_proof. destruct read_document as [d|]; [|easy].
  destruct read_steps as [steps|[v| | |]] eqn:E; try easy;
    [|now apply read_steps_verifies_nothing in E].
  destruct check_document as [[]|] eqn:H; [|easy]. apply check_document_sound in H.
  now destruct (claim d).
Qed.
