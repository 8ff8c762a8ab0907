(** * [usable-rules]: a minimal chain needs only the rules that might apply in what its pairs make

    All weak rules stop in the first word of a minimal chain. So [Pruning.v] applies, where the
    pairs make words in which only usable rules might apply. Those words are closed under joining,
    because stable prefixes only grow, and fewer left sides agree with a longer stable prefix. *)

From Matchbound Require Import Step Counting Pruning Reachable Numbered StablePrefix.

(** Adds the rules that might apply at a letter, in front of a word with the stable prefix [c]. *)
Definition scan (I : patterns) (a : nat) (state : word * list nat) : word * list nat :=
  let (c, found) := state in (extend_stable I a c, map fst (agreeing I a c) ++ found).

(** The numbers of the rules that might apply in a word. *)
Definition might_apply (I : patterns) (w : word) : list nat := snd (fold_right (scan I) ([], []) w).

Lemma might_apply_cons I a w :
  might_apply I (a :: w) = map fst (agreeing I a (stable I w)) ++ might_apply I w.
Proof.
  assert (E : forall u, fold_right (scan I) ([], []) u = (stable I u, might_apply I u)).
  { unfold might_apply. induction u as [|b u IH]; [easy|]. simpl. now rewrite IH. }
  unfold might_apply at 1. simpl. now rewrite E.
Qed.

Section MightApply.
  Variable l : list (nat * word).
  Local Notation I := (index l).

  Lemma might_apply_app u v : incl (might_apply I (u ++ v)) (might_apply I u ++ might_apply I v).
  Proof.
    induction u as [|a u IH]; [easy|]. cbn [app]. rewrite !might_apply_cons, <- app_assoc.
    apply incl_app_app; [apply incl_map, agreeing_shorter, stable_app|easy].
  Qed.

  Lemma might_apply_suffix u v : incl (might_apply I v) (might_apply I (u ++ v)).
  Proof. induction u; [easy|]. cbn [app]. rewrite might_apply_cons. now apply incl_appr. Qed.

  Lemma might_apply_front u v : stable I v = [] -> incl (might_apply I u) (might_apply I (u ++ v)).
  Proof.
    intros Hv. induction u as [|a u IH]; [easy|]. cbn [app]. rewrite !might_apply_cons.
    apply incl_app_app; [|easy]. unfold stable in *. now rewrite fold_right_app, Hv.
  Qed.
End MightApply.

(** The numbers of the usable rules. *)
Definition usable (R : rules_t) : result (table unit) :=
  let I := index (weak_sides (@lhs nat) R) in
  let right_sides := group (weak_sides (@rhs nat) R) in
  reachable (fun i => flat_map (might_apply I) (get_or [] right_sides i))
    (flat_map (fun p => might_apply I (tl (rhs p))) (filter strict R)).

Definition check (removed : list nat) (P : problem) : result (list problem) :=
  let R := rules P in
  require is_minimal (type P) && forallb has_marks R
    else "the problem is not one of minimal chains" in
  let* _ := flag_rules removed R in
  let* U := usable R in
  let gone := set_of_list removed in
  require forallb (fun '(i, r) => negb (mem gone i) || weak r && negb (mem U i)) (numbered R)
    else "a removed rule is a pair or usable" in
  Ok [with_rules P (select (fun i _ => negb (mem gone i)) R)].

Lemma usable_suffice R U kept :
  usable R = Ok U -> (forall r, In r R -> has_marks r = true) -> incl kept R ->
  (forall i r, In (i, r) (numbered R) -> weak r = false \/ mem U i = true -> In r kept) ->
  infinite MinimalPairs R -> infinite MinimalPairs kept.
Proof.
  intros [Hroots Hclosed]%reachable_ok Hmarks Hincl Hkept [w Hw].
  set (l := weak_sides (@lhs nat) R) in *.
  apply diverges_strict_step in Hw as (u & v & _ & Hstep & Hv).
  apply (diverges_back _ _ _ _ (path_one _ _ _ _ Hstep)) in Hv.
  destruct Hstep as (p & Hp & Hstrict%eq_sym%negb_true_iff & H & Hminimal). destruct u as [|m u].
  { destruct (has_marks_spec p); auto. simpl in H. unfold chain_rewrites in H. rewrite Hstrict in H.
    destruct H as (? & ? & _). now destruct (lhs p). }
  apply (prune MinimalPairs R kept (filter (@weak nat) R) []
           (fun u => forall i, In i (might_apply (index l) u) ->
             mem U i = true)) with m u; try easy.
  - intros x y ? ? i []%might_apply_app%in_app_iff; auto.
  - intros x y Hxy i ?. now apply Hxy, might_apply_suffix.
  - intros r Hr Hpair. destruct (has_marks_spec r), (proj1 (has_number R r) Hr) as [j Hj]; auto.
    repeat split; [apply (Hkept j); auto|easy..|]. intros i Hi. apply Hroots, in_flat_map. exists r.
    rewrite filter_In. unfold strict. now rewrite Hpair.
  - intros r x a q z y [i Hi]%has_number Hweak Hmade E.
    pose proof (in_weak_sides (@lhs nat) _ _ _ Hi Hweak) as Hl.
    assert (Husable : mem U i = true).
    { apply Hmade, might_apply_suffix. rewrite might_apply_cons. apply in_or_app. left.
      now apply (in_map fst _ (i, lhs r)), pattern_agrees with z y. }
    repeat split; [apply (Hkept i); auto| |]; intros j Hj.
    + apply Hmade, might_apply_front; [|easy]. now apply (stable_at_pattern l (i, lhs r) _ z y).
    + apply (Hclosed i j Husable), in_flat_map. exists (rhs r). split; [|easy].
      now apply in_group, in_weak_sides.
  - intros r x y Hr Hweak ?. left. exists r. now rewrite filter_In.
  - now apply normalising_iff, Hminimal.
Qed.

Theorem yes : keeps_yes check.
Proof.
  intros removed [t n R] left H HP. unfold check in H. simpl in H. destruct t; try easy.
  destruct (forallb has_marks R) eqn:Hmarks; [|easy]. destruct flag_rules; [|easy].
  destruct usable as [U|] eqn:HU; [|easy]. destruct (forallb _ (numbered R)) eqn:Hgone; [|easy].
  injection H as <-. rewrite forallb_forall in Hmarks, Hgone.
  constructor. apply (usable_suffice R U); simpl; auto using select_incl.
  intros i r Hr Hneeded. apply (in_select _ _ i); [easy|]. apply Hgone in Hr.
  destruct Hneeded as [E|E]; rewrite E, ?andb_false_r, orb_false_r in Hr; easy.
Qed.

Definition decode := as_object (field "removed" as_nats).

Definition kind := Kind "usable-rules" decode (fun _ => 2) check (Some yes) None.
