(** * [dependency-pairs]: from termination on strings to minimal chains

    This is the theorem of [Chains.v] with all rules as sources. No rule applies infinitely often
    behind the first letter of a critical word, so the chain is minimal. *)

From Matchbound Require Import Step Counting Chains MarkedSuffixes.

Definition is_proper_suffix (r : rule nat) (s : word) : bool :=
  is_prefix (rev s) (rev (tl (lhs r))).

Definition check (_ : unit) (P : problem) : result (list problem) :=
  let R := rules P in
  require negb (is_cycles (type P)) else "this step shows nothing about cycles" in
  require no_weak_rule R else "this step shows nothing where a rule is weak" in
  require no_empty_lhs R else "a left side is empty" in
  let* pairs := pairs_of is_proper_suffix (alphabet P) R in
  Ok [Problem MinimalPairs (2 * alphabet P) (pairs ++ map weakened R)].

Lemma weak_rules_normalising pairs R w : (forall p, In p pairs -> weak p = false) ->
  normalising R w -> normalising (filter (@weak nat) (pairs ++ map weakened R)) w.
Proof.
  intros Hpairs. induction 1 as [w _ IH]. constructor.
  intros v (r & [[?%Hpairs|(s & <- & ?)%in_map_iff]%in_app_iff ?]%filter_In & ?); [congruence|].
  apply IH. now exists s.
Qed.

Theorem yes : keeps_yes check.
Proof.
  intros [] P left H HP. unfold check in H. destruct (is_cycles _) eqn:Hcycles; [easy|].
  destruct no_weak_rule; [|easy]. destruct no_empty_lhs eqn:Hlhs; [|easy].
  destruct pairs_of as [pairs|] eqn:Hpairs; [|easy]. injection H as <-.
  apply pairs_of_ok in Hpairs as [Hstrict Hpairs].
  apply infinite_strings, (infinite_counting _ (rules P) []) in HP as [w Hw]; auto.
  destruct (chain_exists (rules P) [] (mem (defined_letters (rules P))))
    with (t := MinimalPairs) (n := alphabet P) (Q := pairs ++ map weakened (rules P)) (w := w)
    as (m & v & ? & _); trivial.
  - now apply first_letters_defined.
  - intros r [].
  - intros r [|[]]. auto using in_or_app, in_map.
  - intros r a l x b s Hr El Er Hb Hs. apply in_or_app. left. apply (Hpairs r a l x); auto.
    apply not_true_is_false. intros [z E]%is_prefix_spec. apply (Hs (rev z)).
    apply (f_equal (@rev nat)) in E. now rewrite El, rev_app_distr, !rev_involutive in E.
  - intros _ v Hv%normalising_iff. now apply weak_rules_normalising.
  - constructor. now exists (m :: v).
Qed.

Definition kind := Kind "dependency-pairs" as_empty_object (fun _ => 1) check (Some yes) None.
