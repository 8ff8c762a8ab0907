(** * The letters that occur in rules

    Words range over all numbers, but an infinite derivation needs only the used letters. *)

From Matchbound Require Import Statement Result Table Words Divergence Problem.

Definition letters_of (R : rules_t) : word := flat_map (fun r => lhs r ++ rhs r) R.

(** The used letters, in ascending order. *)
Definition used_letters (R : rules_t) : word :=
  let all := letters_of R in filter (mem (set_of_list all)) (seq 0 (S (list_max all))).

Lemma in_used_letters R a : In a (used_letters R) <-> In a (letters_of R).
Proof.
  unfold used_letters. rewrite filter_In, mem_set_of_list, in_seq. split; [tauto|]. intros H.
  pose proof (proj1 (list_max_le (letters_of R) _) (le_n _)) as G. rewrite Forall_forall in G.
  specialize (G a H). split; [lia|auto].
Qed.

Lemma sides_used R r : In r R -> incl (lhs r) (used_letters R) /\ incl (rhs r) (used_letters R).
Proof. split; intros a Ha; apply in_used_letters, in_flat_map; exists r; auto with datatypes. Qed.

Global Opaque used_letters.

(** Sending each unused letter to a used one turns rewrites into rewrites. *)
Lemma diverges_over_used t R : used_letters R <> [] -> infinite (plain t) R ->
  exists w, incl w (used_letters R) /\ diverges (step (plain t) R) w.
Proof.
  intros Hne [w Hw].
  assert (exists d, In d (used_letters R)) as [d Hd]
    by (destruct (used_letters R); [easy|simpl; eauto]).
  pose (f a := if in_dec Nat.eq_dec a (used_letters R) then a else d).
  assert (Hfix : forall u, incl u (used_letters R) -> map f u = u).
  { intros u Hu. rewrite <- map_id. apply map_ext_in. intros a Ha%Hu.
    unfold f. now destruct in_dec. }
  exists (map f w). split.
  - intros ? (a & <- & _)%in_map_iff. unfold f. now destruct in_dec.
  - revert Hw. apply simulate_map. intros b u v (r & Hr & -> & Ha & _).
    apply path_one, step_intro; auto using plain_not_minimal.
    replace r with (map_rule f r).
    + destruct t; simpl in *; auto using rewrites_map, cycle_rewrites_map.
    + destruct (sides_used R r Hr). unfold map_rule. rewrite !Hfix by auto. now destruct r.
Qed.

Lemma rotation_incl (u v : word) : rotation u v -> incl u v.
Proof. intros (x & y & -> & ->) a. rewrite !in_app_iff. tauto. Qed.

Lemma applies_over_used t R r u v :
  In r R -> applies t r u v -> incl u (used_letters R) -> incl v (used_letters R).
Proof.
  intros [_ Hr]%sides_used
    (y & Hu%rotation_sym%rotation_incl & Hv%rotation_incl)%applies_on_cycle H.
  intros a [|]%Hv%in_app_iff; auto with datatypes.
Qed.

Definition no_empty_lhs (R : rules_t) : bool := forallb (fun r => negb (is_empty (lhs r))) R.

Lemma no_empty_lhs_spec R : no_empty_lhs R = true -> forall r, In r R -> lhs r <> [].
Proof. unfold no_empty_lhs. rewrite forallb_forall. intros H r ?%H. now destruct (lhs r). Qed.

Definition no_weak_rule (R : rules_t) : bool := forallb strict R.

Lemma no_weak_rule_spec R : no_weak_rule R = true -> forall r, In r R -> weak r = false.
Proof. unfold no_weak_rule. rewrite forallb_forall. intros H r ?%H. now apply negb_true_iff. Qed.

(** The letters on both sides of all rules, plus 1 for each rule. *)
Definition total_size (R : rules_t) : nat :=
  fold_left (fun n r => S (n + length (lhs r) + length (rhs r))) R 0.
