(** * [relative-pairs]: dependency pairs where only sources make defined letters

    By [Chains.v] there is a chain in whose first word the sources stop behind the mark. So by
    [Pruning.v] it needs only the sources whose first letter the pairs can bring about there. *)

From Matchbound Require Import Step Counting Chains MarkedSuffixes Pruning Reachable.

Definition first_letter (r : rule nat) : nat := hd 0 (lhs r).

Definition reached_letters (sources pairs : rules_t) : result (table unit) :=
  let makes := group (map (fun r => (first_letter r, rhs r)) sources) in
  reachable (fun a => concat (get_or [] makes a)) (flat_map (fun p => tl (rhs p)) pairs).

(** The old rules without the sources that are not reached. *)
Definition staying (reached : table unit) (flagged : list (bool * rule nat)) : rules_t :=
  map (fun '(_, r) => weakened r)
    (filter (fun '(is_source, r) => negb is_source || mem reached (first_letter r)) flagged).

Definition check (numbers : list nat) (P : problem) : result (list problem) :=
  require negb (is_cycles (type P)) else "this step shows nothing about cycles" in
  let* flagged := flag_rules numbers (rules P) in
  let sources := flagged_as true flagged in
  let D := defined_letters sources in
  require no_empty_lhs sources else "the left side of a source is empty" in
  require forallb (fun r => weak r && forallb (fun a => negb (mem D a)) (rhs r))
      (flagged_as false flagged)
    else "a rule is strict or makes a defined letter, but is no source" in
  let* pairs := pairs_of (fun _ _ => false) (alphabet P) sources in
  require forallb has_marks pairs else "a side of a pair is empty" in
  let* reached := reached_letters sources pairs in
  Ok [Problem Pairs (2 * alphabet P) (pairs ++ staying reached flagged)].

Section Unreached.
  Variables (flagged : list (bool * rule nat)) (pairs : rules_t) (reached : table unit).
  Let sources := flagged_as true flagged.
  Let others := flagged_as false flagged.
  Let defined := mem (defined_letters sources).

  Hypothesis sources_start : no_empty_lhs sources = true.
  Hypothesis others_inert : forall r, In r others -> inert defined (rhs r).
  Hypothesis pairs_strict : forall p, In p pairs -> weak p = false.
  Hypothesis pairs_marked : forall p, In p pairs -> has_marks p = true.
  Hypothesis is_reached : reached_letters sources pairs = Ok reached.

  Definition all_rules : rules_t := pairs ++ map (fun '(_, r) => weakened r) flagged.

  (** Each defined letter of the word is reached. *)
  Definition made : word -> Prop := Forall (fun a => defined a = true -> mem reached a = true).

  Lemma weak_rule_origin r : In r all_rules -> weak r = true ->
    exists is_source s, r = weakened s /\ In (is_source, s) flagged.
  Proof. intros [?%pairs_strict|([b s] & <- & ?)%in_map_iff]%in_app_iff ?; [congruence|eauto]. Qed.

  Lemma stays b r : In (b, r) flagged -> negb b || mem reached (first_letter r) = true ->
    In (weakened r) (pairs ++ staying reached flagged).
  Proof.
    intros. apply in_or_app. right. apply in_map_iff. exists (b, r). now rewrite filter_In.
  Qed.

  Lemma drop_unreached m v :
    diverges (step Pairs all_rules) (m :: v) -> ~ diverges (counting sources others) v ->
    infinite Pairs (pairs ++ staying reached flagged).
  Proof.
    destruct (reachable_ok _ _ _ is_reached) as [Hroots Hclosed].
    apply prune with made; try easy.
    - apply incl_app_app; [easy|apply incl_map, incl_filter].
    - constructor.
    - intros. now apply Forall_app.
    - now intros u w []%Forall_app.
    - intros r [Hr|([] & <- & _)%in_map_iff]%in_app_iff Hstrict; [|easy].
      destruct (has_marks_spec r); auto. repeat split; auto using in_or_app.
      apply Forall_forall. intros a Ha _. apply Hroots, in_flat_map. eauto.
    - intros r0 x a p w y Hr0 Hweak [Hx Ha%Forall_inv]%Forall_app E.
      destruct (weak_rule_origin r0 Hr0 Hweak) as ([] & r & -> & Hr); simpl in *.
      + pose proof (proj2 (in_flagged_as _ _ _) Hr) as Hsource.
        destruct (first_letters_defined _ sources_start r Hsource) as (b & l & El & Hb).
        assert (Hfirst : mem reached (first_letter r) = true).
        { unfold first_letter. rewrite El in *. injection E as -> _. auto. }
        repeat split; eauto using stays. apply Forall_forall. intros c Hc _.
        apply (Hclosed _ _ Hfirst), in_concat. exists (rhs r). split; [|easy].
        apply in_group, in_map_iff. eauto.
      + repeat split; eauto using stays. apply in_flagged_as, others_inert in Hr.
        revert Hr. apply Forall_impl. congruence.
    - intros r0 u w Hr0 Hweak H. destruct (weak_rule_origin r0 Hr0 Hweak) as ([] & r & -> & Hr).
      + left. exists r. split; [now apply in_flagged_as|easy].
      + right. split; [eauto using stays|]. exists r. split; [now apply in_flagged_as|easy].
  Qed.
End Unreached.

Theorem yes : keeps_yes check.
Proof.
  intros numbers P left H HP. unfold check in H. destruct (is_cycles _) eqn:Hcycles; [easy|].
  destruct flag_rules as [flagged|] eqn:Hflagged; [|easy]. destruct no_empty_lhs eqn:Hlhs; [|easy].
  destruct forallb eqn:Hothers; [|easy]. destruct pairs_of as [pairs|] eqn:Hpairs; [|easy].
  destruct (forallb has_marks _) eqn:Hmarks; [|easy].
  destruct reached_letters as [reached|] eqn:Hreached; [|easy]. injection H as <-.
  apply pairs_of_ok in Hpairs as [Hstrict Hpairs]. apply flag_rules_ok in Hflagged.
  rewrite forallb_forall in Hothers, Hmarks.
  set (sources := flagged_as true flagged) in *. set (others := flagged_as false flagged) in *.
  assert (Hinert : forall r, In r others -> inert (mem (defined_letters sources)) (rhs r)).
  { intros r [_ H]%Hothers%andb_prop. rewrite forallb_forall in H.
    apply Forall_forall. now intros a ?%H%negb_true_iff. }
  assert (exists w, diverges (counting sources others) w) as [w Hw].
  { apply (infinite_counting (rules P)); [|now apply (infinite_strings (type P))].
    rewrite <- Hflagged. intros ? ([[] r] & <- & Hr%in_flagged_as)%in_map_iff; [auto|].
    right. split; [easy|]. now apply Hothers, andb_prop in Hr. }
  destruct (chain_exists sources others (mem (defined_letters sources)))
    with (t := Pairs) (n := alphabet P) (Q := all_rules flagged pairs) (w := w)
    as (m & v & ? & ?); trivial.
  - now apply first_letters_defined.
  - intros r Hr. apply in_or_app. right. apply in_map_iff.
    destruct Hr as [Hr%in_flagged_as|Hr%in_flagged_as]; eexists (_, r); eauto.
  - intros. apply in_or_app. eauto.
  - discriminate.
  - constructor. now apply drop_unreached with m v.
Qed.

Definition decode := as_object (field "sources" as_nats).

Definition kind := Kind "relative-pairs" decode (fun _ => 2) check (Some yes) None.
