(** * Removal of rules by an interpretation

    An interpretation gives each word a natural number as its measure. If no rewrite raises the
    measure, the rules that lower it are used finitely often, and can go. With [top], the rules have
    the shape of pairs and only pairs go, so only a rewrite at the front has to lower the
    measure. *)

From Matchbound Require Import Step Shape.

(** Each rule has to pass the test [weakly], and each removed one the test [strictly] too. *)
Definition orient (top : bool) (weakly strictly : rule nat -> bool) (removed : list nat)
    (P : problem) : result (list problem) :=
  let* (gone, kept) := split_rules removed (rules P) in
  require (if top then negb (is_cycles (type P)) && has_pair_shape (rules P) else true)
    else "the strict rules are not dependency pairs" in
  require (if top then forallb strict gone else true) else "a removed rule is no pair" in
  let* _ := each_rule weakly (rules P) "increases" in
  require forallb strictly gone else "a removed rule does not decrease" in
  Ok [with_rules P kept].

Lemma orient_no top weakly strictly removed P left :
  orient top weakly strictly removed P = Ok left -> Forall is_refuted left -> is_refuted P.
Proof. unfold orient. intros H. succeeded. eapply removal_refuted; eauto. Qed.

Section Soundness.
  Variables (top : bool) (weakly strictly : rule nat -> bool) (P : problem).

  (** [bounded m w] says that the measure of [w] is at most [m]. *)
  Variable bounded : nat -> word -> Prop.

  Hypothesis has_bound : forall w, exists m, bounded m w.
  Hypothesis never_raised : forall r x y m, weakly r = true ->
    bounded m (x ++ lhs r ++ y) -> bounded m (x ++ rhs r ++ y).
  Hypothesis lowered : forall r x y m, weakly r = true -> strictly r = true ->
    (top = true -> x = []) ->
    bounded m (x ++ lhs r ++ y) -> exists m', m' < m /\ bounded m' (x ++ rhs r ++ y).
  Hypothesis same_on_rotations : is_cycles (type P) = true -> top = false ->
    forall u v m, bounded m (u ++ v) -> bounded m (v ++ u).

  (** On strings and cycles each rewrite has a context, and in a chain a pair has none in front. *)
  Lemma remove_decreasing t R kept :
    incl kept R -> is_cycles t = is_cycles (type P) -> (top = true -> is_pairs t = true) ->
    (forall r, In r R -> weakly r = true /\
       (In r kept \/ strictly r = true /\ (top = true -> weak r = false))) ->
    infinite t R -> infinite t kept.
  Proof.
    intros Hkept Hcycles Htop Hrules [w Hw]. destruct (has_bound w) as [m0 Hm0].
    apply (remove_eventually lt bounded t R kept) with m0 w; auto using lt_wf.
    intros m r u v [Hweak Hr]%Hrules Happlies Hu.
    assert (exists x y, bounded m (x ++ lhs r ++ y) /\ (top = true -> weak r = false -> x = []) /\
              forall k, bounded k (x ++ rhs r ++ y) -> bounded k v) as (x & y & Hl & Hx & Hv).
    { destruct top.
      - assert (H : chain_rewrites r u v) by (specialize (Htop eq_refl); now destruct t).
        unfold chain_rewrites in H. destruct (weak r).
        + destruct H as (a & ? & ? & -> & -> & x & y & -> & ->). now exists (a :: x), y.
        + destruct H as (y & -> & ->). now exists [], y.
      - destruct (is_cycles t) eqn:E.
        + destruct (applies_on_cycle _ _ _ _ Happlies) as (y & (? & ? & -> & El) & ? & ? & -> & Er).
          exists [], y. simpl. rewrite El, Er. auto 6.
        + destruct (applies_rewrites _ _ _ _ E Happlies) as (x & y & -> & ->). now exists x, y. }
    destruct Hr as [|[Hstrict Hpair]]; [auto|left].
    destruct (lowered r x y m) as (m' & ? & ?); eauto.
  Qed.

  (** With [top], a problem on strings is first read as one of chains, which its shape allows. *)
  Theorem orient_yes removed left :
    orient top weakly strictly removed P = Ok left -> is_infinite P -> Exists is_infinite left.
  Proof.
    unfold orient. intros H HP. destruct split_rules as [[gone kept]|] eqn:Hsplit; [|easy].
    destruct (if top then _ && _ else _) eqn:Hshape; [|easy].
    destruct (if top then forallb _ _ else _) eqn:Hpairs; [|easy].
    destruct each_rule eqn:Hweak; [|easy]. destruct (forallb strictly _) eqn:Hstrict; [|easy].
    injection H as <-. apply split_rules_ok in Hsplit as (_ & Hkept & Hsplit).
    assert (Hrules : forall r, In r (rules P) -> weakly r = true /\
              (In r kept \/ strictly r = true /\ (top = true -> weak r = false))).
    { intros r Hr. split; [eauto using each_rule_ok|]. destruct (Hsplit r Hr); [right|auto].
      split; [eapply forallb_forall; eauto|]. intros E. rewrite E, forallb_forall in Hpairs.
      now apply negb_true_iff, Hpairs. }
    constructor. unfold is_infinite in *. simpl.
    pose proof (fun t => remove_decreasing t _ _ Hkept) as Hremove.
    destruct top; [|now apply Hremove]. apply andb_prop in Hshape as [Hcycles Hshape].
    destruct (type P); try (now apply Hremove).
    now apply (infinite_strings Pairs), Hremove, strings_to_chain.
  Qed.
End Soundness.

(** The same where the measure is a function. *)
Corollary orient_by_measure (measure : word -> nat) top weakly strictly removed P left :
  orient top weakly strictly removed P = Ok left ->
  (forall r x y, weakly r = true -> measure (x ++ rhs r ++ y) <= measure (x ++ lhs r ++ y)) ->
  (forall r x y, weakly r = true -> strictly r = true -> (top = true -> x = []) ->
     measure (x ++ rhs r ++ y) < measure (x ++ lhs r ++ y)) ->
  (is_cycles (type P) = true -> top = false -> forall u v, measure (v ++ u) = measure (u ++ v)) ->
  is_infinite P -> Exists is_infinite left.
Proof.
  intros H Hweak Hstrict Hrotation. revert H. apply orient_yes with (fun m w => measure w <= m).
  - eauto.
  - intros r x y m ?. eauto using Nat.le_trans.
  - intros r x y m ? ? ? ?. eauto using Nat.lt_le_trans.
  - intros ? ? u v m. now rewrite Hrotation.
Qed.

(** ** A value for each used letter *)

(** The values in ascending order of the used letters, by letter. *)
Definition by_letter {A} (R : rules_t) (values : list A) : table A :=
  table_of_pairs (combine (used_letters R) values).

Lemma by_letter_in {A} R (values : list A) default a :
  In (get_or default (by_letter R values) a) (default :: values).
Proof.
  unfold get_or, by_letter. pose proof (get_table_of_pairs (combine (used_letters R) values) a).
  destruct get; simpl; eauto using in_combine_r.
Qed.

Definition one_for_each_letter {A} (R : rules_t) (values : list A) : bool :=
  length values =? length (used_letters R).
