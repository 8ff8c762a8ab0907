(** * [capped-match-bounds]: removes the rules whose left sides stay below a cap

    Each word of some infinite derivation has a path in the automaton: any word in the flower, and
    a forward closure from state 0 to state 1. By [Costs.v] no rule raises the cost of that path, and
    the removed rules make it cheaper, so they stop. *)

From Matchbound Require Import Step ForwardClosure Graph Search Costs Automaton.

Section Removal.
  Variables (G : graph) (cap : nat) (flagged : list (bool * rule nat)).
  Let R := map snd flagged.
  Let kept := flagged_as false flagged.
  Let base := list_max (map (fun r => length (rhs r)) R).
  Let costs := costs G cap base.

  Hypothesis all_hold :
    forall removed r, In (removed, r) flagged -> holds G cap removed (rev (lhs r)) (rev (rhs r)).

  Lemma kept_incl : incl kept R.
  Proof. intros r H%in_flagged_as. apply (in_map snd _ _ H). Qed.

  Lemma rewrite_costs r x y p q m : In r R -> costs p (rev (x ++ lhs r ++ y)) q m ->
    (exists n, n < m /\ costs p (rev (x ++ rhs r ++ y)) q n) \/
    (In r kept /\ costs p (rev (x ++ rhs r ++ y)) q m).
  Proof.
    intros Hr. assert (Hbase : length (rev (rhs r)) <= base).
    { rewrite rev_length. pose proof (proj1 (list_max_le _ base) (le_n _)) as H.
      rewrite Forall_map, Forall_forall in H. auto. }
    apply in_map_iff in Hr as ([removed s] & E & Hr). simpl in E. subst s.
    rewrite !rev_app_distr, <- !app_assoc.
    intros (n & ? & ?)%(holds_in_context _ _ _ _ _ _ _ _ _ _ _ (all_hold _ _ Hr) Hbase).
    destruct removed; simpl in *; [left; exists n|right]; split; try easy; try lia.
    - now apply in_flagged_as.
    - eapply costs_more; [eauto|lia].
  Qed.

  (** Unused letters are left out of the path, which is closed so that it serves cycles too. *)
  Lemma flower_removes t : has_flower G R = true -> infinite t R -> infinite t kept.
  Proof.
    intros Hflower [w Hw]. pose (used := filter (mem (set_of_list (letters_of R)))).
    assert (Hused : forall u, incl u (used_letters R) -> used u = u).
    { induction u as [|a u IH]; [easy|].
      intros [Ha%in_used_letters%mem_set_of_list ?]%incl_cons_inv.
      unfold used in *. simpl. now rewrite Ha, IH. }
    assert (Hrotate : forall u v m, rotation u v ->
      (exists p, costs p (rev (used u)) p m) -> exists p, costs p (rev (used v)) p m).
    { intros u v m (x & y & -> & ->) [p H]. revert H. apply costs_rotation.
      unfold used. rewrite !filter_app, !rev_app_distr. apply rotation_swap. }
    eapply (remove_eventually lt (fun m u => exists p, costs p (rev (used u)) p m));
      [apply kept_incl| |apply lt_wf| |exact Hw].
    - intros m r u v Hr (y & Hu & Hv%rotation_sym)%applies_on_cycle [p Hp]%(Hrotate _ _ _ Hu).
      destruct (sides_used R r Hr) as [El%Hused Er%Hused].
      assert (Happ : forall s, used (s ++ y) = [] ++ used s ++ used y)
        by (intros; apply filter_app).
      rewrite Happ, El in Hp. apply rewrite_costs in Hp; [|exact Hr]. rewrite <- Er, <- Happ in Hp.
      destruct Hp as [(n & ? & ?)|[? ?]]; [left; exists n|right]; eauto.
    - exists 0. apply spells_costs, (has_flower_spells G R _ Hflower).
      now intros a [_ ?%mem_set_of_list]%in_rev%filter_In.
  Qed.

  Let accepted (w : word) : Prop := exists m, costs 1 (rev w) 0 m.

  Lemma accepted_removes t : is_cycles t = false ->
    (exists w, accepted w /\ diverges (step t R) w) -> infinite t kept.
  Proof.
    intros Ht (w & [m Hm] & Hw).
    apply (remove_eventually lt (fun m u => costs 1 (rev u) 0 m) t R kept) with m w;
      auto using kept_incl, lt_wf.
    intros n r u v Hr (x & y & -> & ->)%applies_rewrites; [now apply rewrite_costs|exact Ht].
  Qed.

  Lemma rfc_closed floor t : is_cycles t = false -> check_rfc G floor R = Ok tt ->
    right_closed t R accepted /\ forall r, In r R -> weak r = false -> accepted (rhs r).
  Proof.
    unfold check_rfc. intros Ht H. destruct first_moves as [first|] eqn:Hfirst; [|easy].
    pose proof (fun r Hr => check_right_end_ok G floor first r Hfirst (each_ok _ _ _ H r Hr))
      as Hend.
    split; [split|].
    - intros r u v Hr (x & y & -> & ->)%applies_rewrites [m Hm]; [|exact Ht].
      apply rewrite_costs in Hm as [(n & _ & ?)|[_ ?]]; unfold accepted; eauto.
    - intros r x p q Hr E Hp Hq _ [m Hm]. unfold accepted. rewrite rev_app_distr in *.
      apply costs_split in Hm as (s & i & j & (h & _ & Hs & _)%costs_lowest & Hx & _).
      eexists. eapply costs_app; [apply spells_costs|exact Hx].
      apply (proj2 (Hend r Hr) p q); auto. eapply spells_lower; [eauto|lia].
    - intros r Hr W. eexists. now apply spells_costs, Hend.
  Qed.

  Lemma rfc_removes_strings floor : check_rfc G floor R = Ok tt ->
    no_weak_rule R = true -> no_empty_lhs R = true -> infinite Strings R -> infinite Strings kept.
  Proof.
    intros [? Hstart]%(rfc_closed floor Strings eq_refl) Hstrict Hlhs Hinf.
    apply accepted_removes, forward_closure_strings;
      eauto using no_weak_rule_spec, no_empty_lhs_spec.
  Qed.

  Lemma rfc_removes_chains floor : check_rfc G floor R = Ok tt ->
    forallb (fun r => weak r || negb (is_empty (rhs r))) R = true ->
    infinite MinimalPairs R -> infinite MinimalPairs kept.
  Proof.
    rewrite forallb_forall. intros [? Hstart]%(rfc_closed floor MinimalPairs eq_refl) Hrhs Hinf.
    apply accepted_removes, forward_closure_chain; auto. intros r Hr W. split; [|auto].
    apply Hrhs in Hr. rewrite W in Hr. now destruct (rhs r).
  Qed.
End Removal.

Lemma minimal_without_weak_rules R :
  no_weak_rule R = true -> infinite Pairs R -> infinite MinimalPairs R.
Proof.
  intros Hstrict. apply infinite_map with (f := id). intros r u v Hr H. apply path_one.
  exists r. do 3 (split; [auto|]). intros _. constructor. intros w (s & [Hs W]%filter_In & _).
  now rewrite (no_weak_rule_spec R Hstrict s Hs) in W.
Qed.

(** [floor] is the height that right sides need at the end marker. *)
Definition check_bounds (A : automaton) (cap floor : nat) (t : problem_type) (n : nat)
    (flagged : list (bool * rule nat)) : result unit :=
  let R := map snd flagged in
  require no_empty_lhs R else "a left side is empty" in
  let* _ := check_form n A in
  require forallb (fun e => max (from e) (to e) <? states A) (edges A)
  else "an edge has an unknown state" in
  let G := backwards A in
  let* _ := check_rules G cap (states A) flagged in
  if is_rfc A then
    require negb (is_cycles t) else "forward closures are not for cycles" in
    require is_minimal t || no_weak_rule R else "a rule is weak" in
    require negb (is_pairs t) || forallb (fun r => weak r || negb (is_empty (rhs r))) R
    else "a pair has an empty side" in
    check_rfc G floor R
  else require has_flower G R else "state 0 lacks the loop of a used letter" in Ok tt.

Theorem check_bounds_removes A cap floor t n flagged :
  check_bounds A cap floor t n flagged = Ok tt ->
  infinite t (map snd flagged) -> infinite t (flagged_as false flagged).
Proof.
  unfold check_bounds. intros H. destruct no_empty_lhs eqn:Hlhs; [|easy].
  destruct check_form; [|easy].
  destruct (forallb _ (edges A)) eqn:Hstates; [|easy].
  destruct check_rules as [[]|] eqn:Hrules; [|easy].
  assert (Hhold : forall removed r, In (removed, r) flagged ->
            holds (backwards A) cap removed (rev (lhs r)) (rev (rhs r))).
  { intros removed r Hr. apply (check_rules_holds _ _ _ _ _ _ Hrules); [|exact Hr|].
    - rewrite forallb_forall in Hstates. intros q a g p He%arc_backwards%Hstates%Nat.ltb_lt.
      simpl in He. lia.
    - apply (no_empty_lhs_spec _ Hlhs), (in_map snd _ _ Hr). }
  destruct (is_rfc A); [|succeeded; now apply (flower_removes _ _ _ Hhold)].
  destruct t; simpl in H; succeeded; intros Hinf.
  - eapply rfc_removes_strings; eauto.
  - apply (infinite_pairs MinimalPairs); [easy|].
    eapply rfc_removes_chains; eauto using minimal_without_weak_rules.
  - eapply rfc_removes_chains; eauto.
Qed.

Definition decode : decoder (nat * list nat * automaton) :=
  as_object (fields (fun c r a => (c, r, a)) <*> field "cap" as_nat <*> field "removed" as_nats
    <*> field "automaton" as_automaton).

Definition check (body : nat * list nat * automaton) (P : problem) : result (list problem) :=
  let '(cap, removed, A) := body in
  let* flagged := flag_rules removed (rules P) in
  let* _ := check_bounds A cap 0 (type P) (alphabet P) flagged in
  Ok [with_rules P (flagged_as false flagged)].

Theorem yes : keeps_yes check.
Proof.
  intros [[cap removed] A] P left H Hinf. simpl in H.
  destruct flag_rules as [flagged|] eqn:F; [|easy].
  destruct check_bounds as [[]|] eqn:E; succeeded. constructor.
  apply (check_bounds_removes _ _ _ _ _ _ E). now rewrite (flag_rules_ok _ _ _ F).
Qed.

Theorem no : keeps_no check.
Proof.
  intros [[cap removed] A] P left H. simpl in H. destruct flag_rules as [flagged|] eqn:F; succeeded.
  eapply (removal_refuted removed); [unfold split_rules; now rewrite F|assumption].
Qed.

Definition kind := Kind "capped-match-bounds" decode (fun _ => 2) check (Some yes) (Some no).
