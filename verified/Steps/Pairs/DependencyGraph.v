(** * [dependency-graph]: a chain ends up in one component

    Weak rules only lengthen the stable prefix of a word under their left sides, and only shorten
    its stable prefix under their right sides. So if one pair follows another in a chain, there is
    an edge between them. No edge leads to an earlier component. So once a chain has come to the
    last component that it can come to, it stays there. *)

From Coq Require Import Classical.
From Matchbound Require Import Step Numbered StablePrefix.

(** No rule applies at the mark. *)
Definition marked_stable (I : patterns) (w : word) : word :=
  match w with m :: w => m :: stable I w | [] => [] end.

Lemma marked_stable_is_prefix I w : prefix (marked_stable I w) w.
Proof. destruct w; simpl; auto using stable_is_prefix with prefix. Qed.

Lemma marked_stable_app l u v :
  prefix (marked_stable (index l) u) (marked_stable (index l) (u ++ v)).
Proof. destruct u; simpl; auto using stable_app with prefix. Qed.

(** A pair, with the place of its component and the stable prefixes of its sides. *)
Record node :=
  Node { number : nat; pair : rule nat; place : nat; lhs_stable : word; rhs_stable : word }.

Definition edge (p q : node) : bool :=
  if agree (rhs_stable p) (lhs (pair q)) then agree (rhs (pair p)) (lhs_stable q) else false.

Definition nodes (place_of : nat -> nat) (R : rules_t) : list node :=
  let forward := index (weak_sides (@lhs nat) R) in
  let backward := index (weak_sides (@rhs nat) R) in
  map (fun '(i, r) =>
    Node i r (place_of i) (marked_stable backward (lhs r)) (marked_stable forward (rhs r)))
    (filter (fun '(_, r) => strict r) (numbered R)).

Definition no_edge_back (all : list node) : bool :=
  forallb (fun p => forallb (fun q =>
    if place q <? place p then negb (edge p q) else true) all) all.

(** A single pair without an edge to itself leaves no problem. *)
Definition may_cycle (members : list node) : bool :=
  match members with [only] => edge only only | _ => true end.

(** The pairs of the component [k], and all weak rules. *)
Definition component_rules (place_of : nat -> nat) (R : rules_t) (k : nat) : rules_t :=
  select (fun i r => weak r || (place_of i =? k)) R.

Section Soundness.
  Variables (t : problem_type) (R : rules_t) (place_of : nat -> nat).
  Local Notation all := (nodes place_of R).
  Local Notation forward := (marked_stable (index (weak_sides (@lhs nat) R))).
  Local Notation backward := (marked_stable (index (weak_sides (@rhs nat) R))).

  Hypothesis on_pairs : is_pairs t = true.

  (** What holds for each word that a chain has between the pair [p] and the next one. *)
  Definition follows (p : node) (w : word) : Prop :=
    prefix (rhs_stable p) (forward w) /\ exists y, prefix (backward w) (rhs (pair p) ++ y).

  Lemma weak_step p r u v :
    In r R -> weak r = true -> applies t r u v -> follows p u -> follows p v.
  Proof.
    intros [i Hi]%has_number Hweak H [Hforward [z Hbackward]].
    assert (Hr : chain_rewrites r u v) by now destruct t.
    unfold chain_rewrites in Hr. rewrite Hweak in Hr.
    destruct Hr as (m & ? & ? & -> & -> & x & y & -> & ->). split; [|exists z].
    - apply (prefix_trans _ _ _ Hforward), prefix_cons, (stable_rewrite _ i).
      now apply in_weak_sides.
    - eapply prefix_trans; [|exact Hbackward].
      apply prefix_cons, (stable_rewrite _ i). now apply in_weak_sides.
  Qed.

  (** The pair that a strict step uses has an edge from each pair that the chain may come from. *)
  Lemma pair_step r u v : In r R -> weak r = false -> applies t r u v ->
    exists q, In q all /\ follows q v /\ In r (component_rules place_of R (place q)) /\
      forall p, follows p u -> edge p q = true.
  Proof.
    intros [i Hi]%has_number Hstrict H. assert (Hr : chain_rewrites r u v) by now destruct t.
    unfold chain_rewrites in Hr. rewrite Hstrict in Hr. destruct Hr as (y & -> & ->).
    exists (Node i r (place_of i) (backward (lhs r)) (forward (rhs r))). repeat split; simpl.
    - apply in_map_iff. exists (i, r). rewrite filter_In. unfold strict. now rewrite Hstrict.
    - apply marked_stable_app.
    - exists y. apply marked_stable_is_prefix.
    - apply (in_select _ _ i); [easy|]. now rewrite Nat.eqb_refl, orb_true_r.
    - intros p [Hforward [z Hbackward]]. unfold edge. simpl.
      rewrite (prefixes_agree _ _ (lhs r ++ y)), (prefixes_agree _ _ (rhs (pair p) ++ z));
        eauto using prefix_trans, marked_stable_app, marked_stable_is_prefix with prefix.
  Qed.

  (** Otherwise the chain would have weak steps only. *)
  Lemma next_pair p w : follows p w -> diverges (step t R) w ->
    exists q v, In q all /\ edge p q = true /\ follows q v /\ diverges (step t R) v.
  Proof.
    intros Hp Hw. apply NNPP. intros Hnone.
    enough (H : diverges (fun b (_ _ : unit) => b = false) tt)
      by now apply diverges_strict_step in H as (? & ? & _ & ? & _).
    revert Hw. apply (simulate _ _ (fun u _ => follows p u)); [|easy].
    intros b u v [] Hu (r & Hr & -> & H & _) Hv. unfold strict. destruct (weak r) eqn:Hweak.
    - eauto using path_refl, weak_step.
    - destruct Hnone. destruct (pair_step r u v) as (q & ? & ? & _ & ?); eauto 8.
  Qed.

  (** Some chain diverges from a pair of the component [k] on. *)
  Definition visited (k : nat) : Prop :=
    exists p w, In p all /\ place p = k /\ follows p w /\ diverges (step t R) w.

  Hypothesis ordered : no_edge_back all = true.

  Lemma edge_forward p q : In p all -> In q all -> edge p q = true -> place p <= place q.
  Proof.
    intros Hp Hq Hedge. pose proof (proj1 (forallb_forall _ _) ordered p Hp) as H.
    apply forallb_forall with (x := q) in H; [|easy]. rewrite Hedge in H.
    now destruct (Nat.ltb_spec (place q) (place p)).
  Qed.

  (** The chain stays in the last component that is visited, and follows an edge there. *)
  Lemma last_visited k : visited k -> (forall j, visited j -> j <= k) ->
    infinite t (component_rules place_of R k) /\
    exists p q, In p all /\ In q all /\ place p = k /\ place q = k /\ edge p q = true.
  Proof.
    intros (p0 & w & Hp0 & Hk & Hfollows & Hw) Hlast.
    assert (Hstays : forall p q v, In p all -> place p = k -> In q all -> edge p q = true ->
              follows q v -> diverges (step t R) v -> place q = k).
    { intros p q v Hp <- Hq ? ? ?. apply Nat.le_antisymm; [|now apply edge_forward].
      apply Hlast. now exists q, v. }
    split; [exists w|destruct (next_pair p0 w) as (q & v & ? & ? & ? & ?); eauto 10].
    revert Hw. apply
      (simulate _ _ (fun u v => u = v /\ exists p, In p all /\ place p = k /\ follows p u));
      [|eauto].
    intros b u v ? (<- & p & Hp & Hplace & Hu) (r & Hr & -> & H & Hminimal) Hv. exists v.
    enough (In r (component_rules place_of R k) /\ exists q, In q all /\ place q = k /\ follows q v)
      as [? ?] by (split; [apply path_one, (step_kept t R); auto; apply select_incl|easy]).
    destruct (weak r) eqn:Hweak.
    - split; [|eauto 6 using weak_step]. apply has_number in Hr as [i Hi].
      apply (in_select _ _ i); [easy|]. now rewrite Hweak.
    - destruct (pair_step r u v) as (q & ? & ? & ? & ?); auto.
      assert (place q = k) as <- by (apply (Hstays p q v); auto). eauto.
  Qed.

  Lemma some_last_visited count : (forall p, In p all -> place p < count) -> infinite t R ->
    exists k, k < count /\ visited k /\ forall j, visited j -> j <= k.
  Proof.
    intros Hcount
      (w & (u & v & _ & (r & Hr & Hstrict%eq_sym%negb_true_iff & H & _) & Hv)%diverges_strict_step).
    assert (Hbelow : forall j, visited j -> j < count) by (intros j (p & _ & ? & <- & _); auto).
    assert (exists k, visited k) as [k Hk].
    { destruct (pair_step r u v) as (q & ? & ? & _); auto. now exists (place q), q, v. }
    clear Hcount. induction count as [|n IH]; [now apply Hbelow in Hk|].
    destruct (classic (visited n)) as [|Hn].
    { exists n. repeat split; auto. intros j ?%Hbelow. lia. }
    destruct IH as (j & ? & ?); [|eauto]. intros j Hj. specialize (Hbelow j Hj).
    assert (j <> n) by congruence. lia.
  Qed.
End Soundness.

Definition check (components : list (list nat)) (P : problem) : result (list problem) :=
  let count := length components in
  let listed := combine (seq 0 count) components in
  let places := table_of_pairs (flat_map (fun '(k, c) => map (fun i => (i, k)) c) listed) in
  let all := nodes (get_or count places) (rules P) in
  let members := group (map (fun p => (place p, p)) all) in
  require is_pairs (type P) else "the problem is not one of dependency pairs" in
  require forallb (fun p => place p <? count) all else "a pair is in no component" in
  require forallb
    (fun '(k, c) => negb (is_empty c) && word_eqb c (map number (get_or [] members k)))
      listed
    else "the components are not ascending lists that have each pair once" in
  require no_edge_back all else "an edge leads to an earlier component" in
  Ok (map (fun k => with_rules P (component_rules (get_or count places) (rules P) k))
        (filter (fun k => may_cycle (get_or [] members k)) (seq 0 count))).

Theorem yes : keeps_yes check.
Proof.
  intros components P left H HP. unfold check in H. set (place_of := get_or _ _) in H.
  destruct is_pairs eqn:Hpairs; [|easy]. destruct forallb eqn:Hplaces; [|easy].
  destruct (forallb _ (combine _ _)); [|easy]. destruct no_edge_back eqn:Hordered; [|easy].
  injection H as <-. rewrite forallb_forall in Hplaces.
  destruct (some_last_visited (type P) (rules P) place_of) with (count := length components)
    as (k & ? & Hk & Hlast); auto; [now intros p ?%Hplaces%Nat.ltb_lt|].
  apply last_visited in Hk as (Hinfinite & p & q & Hp & Hq & Ep & Eq & Hedge); auto.
  apply Exists_map, Exists_exists. exists k. split; [|easy].
  apply filter_In. split; [apply in_seq; lia|]. set (members := get_or [] _ k).
  assert (In p members /\ In q members) as Hmembers
    by (split; apply in_group, in_map_iff; [exists p|exists q]; split; congruence).
  destruct members as [|only []]; try easy. destruct Hmembers as [[->|[]] [->|[]]]. easy.
Qed.

Definition decode := as_object (field "components" (as_list as_nats)).

Definition kind := Kind "dependency-graph" decode (fun _ => 2) check (Some yes) None.
