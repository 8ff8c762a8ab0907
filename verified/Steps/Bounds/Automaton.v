(** * The automaton of a match-bound step, and the tests on its paths

    All searches run backwards, since the rules at the end marker share their last state. So the
    graph has each edge turned round, and its paths spell reversed words. *)

From Matchbound Require Import Step Trie Graph Search Costs.

Record edge := Edge { from : nat; edge_letter : nat; height : nat; to : nat }.

Record automaton := Automaton {
  is_rfc : bool; bound : nat; states : nat; edges : list edge; epsilon_edges : list (nat * nat)
}.

Definition as_edge : decoder edge := fun j =>
  let* l := as_nats j in
  match l with [p; a; h; q] => Ok (Edge p a h q) | _ => Error "an edge has four numbers" end.

Definition as_epsilon : decoder (nat * nat) := fun j =>
  let* l := as_nats j in
  match l with [p; q] => Ok (p, q) | _ => Error "an ε-edge has two numbers" end.

Definition as_automaton : decoder automaton :=
  as_object (fields Automaton
    <*> field "start" (as_name [("flower"%string, false); ("rfc"%string, true)])
    <*> field "bound" as_nat <*> field "states" as_nat
    <*> field "edges" (as_list as_edge) <*> field "epsilon" (as_list as_epsilon)).

(** The format's other demands on the numbers. Soundness does not rest on them. *)
Definition check_form (n : nat) (A : automaton) : result unit :=
  let is_marker e := word_eqb [from e; edge_letter e; height e; to e] [1; n; 0; 1] in
  require (1 <=? states A) && (states A <=? 2 + 2 * (length (edges A) + length (epsilon_edges A)))
  else "the number of states is out of range" in
  require forallb (fun e => (edge_letter e <? n) || (is_rfc A && is_marker e)) (edges A)
  else "an edge has an unknown letter" in
  require forallb (fun '(p, q) => max p q <? states A) (epsilon_edges A)
  else "an ε-edge has an unknown state" in
  require negb (is_rfc A) || existsb is_marker (edges A) else "the end marker has no edge" in
  require bound A =? list_max (map height (edges A)) else "the bound is not the greatest height" in
  Ok tt.

Definition backwards (A : automaton) : graph :=
  Graph (group (map (fun e => (to e, (edge_letter e, height e, from e))) (edges A)))
        (group (map (fun '(p, q) => (q, p)) (epsilon_edges A)))
        (size_limit * size_limit).

Lemma arc_backwards A q a g p : arc (backwards A) q a g p -> In (Edge p a g q) (edges A).
Proof. now intros ([] & [= <- <- <- <-] & ?)%in_group%in_map_iff. Qed.

Section Tests.
  Variables (G : graph) (cap : nat).

  (** [ends] has the paths of a left side from the state [q]. *)
  Definition check_beside (q : nat) (ends : list (nat * nat)) (x : bool * word) : result unit :=
    let (removed, r) := x in
    let lowest := fold_left (fun h e => min h (snd e)) ends cap in
    let* leads_to := paths_of G (min (S lowest) cap) cap q r in
    each (fun '(p, h) =>
      require negb removed || (h <? cap)
      else "the left side of a removed rule reaches the cap from state " ++ show p ++ " to " ++
        show q in
      require leads_to p (min (S h) cap)
      else "a left side has height " ++ show h ++ " from state " ++ show p ++ " to " ++ show q ++
           ", and no path of its right side is high enough" in
      Ok tt) ends.

  Definition check_rules (states : nat) (flagged : list (bool * rule nat)) : result unit :=
    let sides :=
      trie_of (map (fun '(removed, r) => (rev (lhs r), (removed, rev (rhs r)))) flagged) in
    each (fun q => explore G (fuel G) (check_beside q) sides [(q, cap)]) (seq 0 states).

  Lemma check_rules_holds states flagged removed r : check_rules states flagged = Ok tt ->
    (forall q a g p, arc G q a g p -> q < states) -> In (removed, r) flagged -> lhs r <> [] ->
    holds G cap removed (rev (lhs r)) (rev (rhs r)).
  Proof.
    intros H Hstates Hr Hne h q p Hh Hl. destruct (rev (lhs r)) as [|a w] eqn:E.
    { destruct Hne. now rewrite <- (rev_involutive (lhs r)), E. }
    apply spells_first in Hl as (s & g & s' & Hs & Harc & Hg & Hw).
    apply each_ok with (a := s) in H; [|apply Hstates in Harc; apply in_seq; lia].
    apply (explore_complete G _ (removed, rev (rhs r)) h p w _ _ _ s a g s') in H
      as (ends & p' & Htest & (k & Hk & Hin) & Hp); auto.
    - unfold check_beside in Htest. destruct paths_of as [leads_to|] eqn:Hright; [|easy].
      apply each_ok with (a := (p', k)) in Htest; [|exact Hin].
      destruct (_ || _) eqn:Hcap; [|easy]. destruct (leads_to p' _) eqn:Hlead; [|easy]. split.
      + rewrite <- (app_nil_r (rev (rhs r))).
        apply (spells_app G _ q [] s); [eauto using spells_empty|].
        apply spells_app with p'; [|eauto using spells_empty].
        eapply spells_lower; [eapply paths_of_sound; eauto|lia].
      + intros ->. apply Nat.ltb_lt in Hcap. lia.
    - apply in_trie_of, in_map_iff. exists (removed, r). now rewrite E.
    - apply has_cons. auto.
  Qed.

  (** The demands of [rfc] on one rule: on its right side from state 0 if it is strict, and beside
      each proper prefix of its left side at state 1, at the height [floor]. *)
  Definition check_right_end (floor : nat) (first : table (list (nat * nat))) (r : rule nat) :=
    let* leads_to := paths_of G 0 floor 1 (rev (rhs r)) in
    require weak r || leads_to 0 0 else "a right side has no path from state 0 to state 1" in
    let* ends := suffix_paths G first (tl (rev (lhs r))) [] in
    each (fun '(p, _) =>
      require leads_to p floor
      else "a prefix of a left side leads from state " ++ show p ++
        " to 1, and its right side does not" in
      Ok tt) ends.

  Lemma check_right_end_ok floor first r :
    first_moves G 1 = Ok first -> check_right_end floor first r = Ok tt ->
    (weak r = false -> spells G 0 1 (rev (rhs r)) 0) /\
    forall u v p, lhs r = u ++ v -> u <> [] -> v <> [] ->
      spells G 0 1 (rev u) p -> spells G 0 1 (rev (rhs r)) p.
  Proof.
    unfold check_right_end. intros Hfirst H. destruct paths_of as [leads_to|] eqn:Hright; [|easy].
    destruct (_ || _) eqn:Hstart; [|easy]. destruct suffix_paths as [ends|] eqn:Hends; [|easy].
    split.
    - intros W. rewrite W in Hstart. eauto using paths_of_sound.
    - intros u v p E Hu (v' & a & ->)%exists_last Hp.
      rewrite E, !rev_app_distr in Hends. simpl in Hends.
      eapply suffix_paths_complete in Hends as (p' & (k & _ & Hin) & ?); eauto.
      + apply each_ok with (a := (p', k)) in H; [|exact Hin].
        destruct (leads_to p' _) eqn:?; [|easy].
        rewrite <- (app_nil_r (rev (rhs r))). apply spells_app with p'; [|auto].
        eapply spells_lower; [eapply paths_of_sound; eauto|lia].
      + intros F. apply Hu. now rewrite <- (rev_involutive u), F.
  Qed.

  Definition check_rfc (floor : nat) (R : rules_t) : result unit :=
    let* first := first_moves G 1 in each (check_right_end floor first) R.

  Definition has_flower (R : rules_t) : bool :=
    let loops := set_of_list
      (map (fun '(a, _, _) => a) (filter (fun '(_, _, p) => p =? 0) (get_or [] (arcs G) 0))) in
    forallb (mem loops) (letters_of R).

  Lemma has_flower_spells R w : has_flower R = true -> incl w (letters_of R) -> spells G 0 0 w 0.
  Proof.
    unfold has_flower. rewrite forallb_forall. intros H. induction w as [|a w IH]; [constructor|].
    intros [Ha%H%mem_set_of_list ?]%incl_cons_inv.
    apply in_map_iff in Ha as ([[b g] p] & <- & [? ->%Nat.eqb_eq]%filter_In).
    apply spells_arc with g 0; auto with arith.
  Qed.
End Tests.
