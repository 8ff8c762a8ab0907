(** * From derivations to chains

    Some rules are sources. A letter is defined if the left side of a source starts with it, and no
    other rule makes a defined letter. A word diverges if sources apply infinitely often from it on,
    and [a w] is critical if it diverges and [w] does not.

    A word that diverges has a critical suffix. A critical word has to be rewritten by a source at
    its front at last, from some [l y] to [r y]. The critical suffix of [r y] is [s y] for a suffix
    [s] of [r], and so the pair [l♯ → s♯] leads from one critical word to the next. *)

From Coq Require Import Classical.
From Matchbound Require Import Step Counting.

Section Critical.
  Variables (sources others : rules_t) (defined : nat -> bool).
  Local Notation system := (counting sources others).

  (** The word has no defined letter. *)
  Definition inert : word -> Prop := Forall (fun a => defined a = false).

  Hypothesis sources_defined :
    forall r, In r sources -> exists a l, lhs r = a :: l /\ defined a = true.
  Hypothesis others_inert : forall r, In r others -> inert (rhs r).

  Lemma not_a_source (b : bool) r a p y : In r (if b then sources else others) ->
    defined a = false -> a :: p = lhs r ++ y -> b = false.
  Proof.
    destruct b; [|easy]. intros (? & ? & -> & ?)%sources_defined ? [= -> _]. congruence.
  Qed.

  (** A rewrite of [u w] with an inert [u] lies in [w], or at most takes a prefix off [w]. *)
  Lemma rewrite_behind_inert b u w z : inert u -> system b (u ++ w) z ->
    (exists w', system b w w' /\ z = u ++ w') \/
    (b = false /\ exists u' q w', inert u' /\ w = q ++ w' /\ z = u' ++ w').
  Proof.
    intros Hu (r & Hr & x & y & [(t & -> & ->)|(a & p & -> & E)]%factor_start & ->).
    - left. exists (t ++ rhs r ++ y). split; [|now assoc]. exists r. split; [easy|now exists t, y].
    - right. apply Forall_app in Hu as [Hx Hp].
      assert (b = false) as -> by exact (not_a_source b r a _ y Hr (Forall_inv Hp) E).
      apply behind_prefix in E as (p' & u' & q & w' & E & -> & ->). rewrite E in Hp.
      apply Forall_app in Hp as [_ ?]. split; [easy|]. exists (x ++ rhs r ++ u'), q, w'.
      split; [|now assoc]. apply others_inert in Hr. unfold inert in *. now rewrite !Forall_app.
  Qed.

  (** Sources never start in an inert prefix, so it does not help a word to diverge. *)
  Lemma inert_prefix u w : inert u -> diverges system (u ++ w) -> diverges system w.
  Proof.
    intros Hu. apply (simulate _ _ (fun z y => exists u w x, inert u /\ z = u ++ w /\ y = x ++ w));
      [|now exists u, w, []].
    clear u w Hu. intros b ? z ? (u & w & x & Hu & -> & ->) Hs _.
    destruct (rewrite_behind_inert _ _ _ _ Hu Hs)
      as [(w' & ? & ->)|(-> & u' & q & w' & ? & -> & ->)].
    - exists (x ++ w'). split; [now apply counting_behind, path_one|eauto 6].
    - eexists. split; [apply path_refl|]. exists u', w', (x ++ q). now assoc.
  Qed.

  Lemma empty_word_stops : ~ diverges system [].
  Proof.
    intros (u & v & Hp & (r & Hr & x & y & -> & _) & _)%diverges_strict_step.
    apply (path_invariant _ inert) in Hp; [| |constructor].
    - apply sources_defined in Hr as (a & l & E & ?). rewrite E in Hp.
      apply Forall_elt in Hp. congruence.
    - intros [] ? ? (s & Hs & p & q & -> & ->) H.
      + apply sources_defined in Hs as (a & l & E & ?). rewrite E in H.
        apply Forall_elt in H. congruence.
      + apply others_inert in Hs. unfold inert in *. rewrite !Forall_app in *. tauto.
  Qed.

  Definition critical (a : nat) (w : word) : Prop :=
    diverges system (a :: w) /\ ~ diverges system w.

  Lemma critical_defined a w : critical a w -> defined a = true.
  Proof.
    intros [H Hw]. destruct (defined a) eqn:E; [easy|]. destruct Hw.
    apply (inert_prefix [a]); [now repeat constructor|easy].
  Qed.

  Lemma critical_suffix u y : diverges system (u ++ y) -> ~ diverges system y ->
    exists x a s, u = x ++ a :: s /\ critical a (s ++ y).
  Proof.
    intros H Hy. induction u as [|a u IH]; [easy|].
    destruct (classic (diverges system (u ++ y))) as [(x & b & s & -> & ?)%IH|].
    - now exists (a :: x), b, s.
    - now exists [], a, u.
  Qed.

  (** Neither rewriting nor dropping a prefix makes a word diverge. *)
  Lemma stays_finite b w w' x y :
    ~ diverges system w -> path system b w w' -> w' = x ++ y -> ~ diverges system y.
  Proof. intros Hw Hp -> Hy. eauto using diverges_back, diverges_behind. Qed.

  (** Otherwise each rewrite of [a w] that counts would lie behind [a], and [w] would diverge. *)
  Lemma critical_front a w : critical a w ->
    exists r l y, In r sources /\ lhs r = a :: l /\ path system false w (l ++ y) /\
      diverges system (rhs r ++ y).
  Proof.
    intros [H Hw]. apply NNPP. intros Hnone. apply Hw. revert H.
    apply (simulate _ _ (fun z v => exists u, inert u /\ z = u ++ a :: v /\ path system false w v));
      [|exists []; repeat constructor].
    intros b ? z v (u & Hu & -> & Hv) Hs Hz.
    assert (Hkeeps : forall u' x y, inert u' -> v = x ++ y -> ~ diverges system (u' ++ y))
      by (intros u' x y Hu' E ?%inert_prefix; [eapply stays_finite|]; eauto).
    destruct (rewrite_behind_inert _ _ _ _ Hu Hs)
      as [(? & (r & Hr & [|? x] & y & E & ->) & ->)|(-> & u' & [|? q] & w' & ? & E & ->)];
      simpl in *.
    - (* The rewrite is at [a]. *)
      destruct b.
      + destruct Hnone. destruct (sources_defined r Hr) as (? & l & El & _). rewrite El in E.
        injection E as <- ->. exists r, l, y. eauto using inert_prefix.
      + assert (Hu' : inert (u ++ rhs r)) by (apply Forall_app; split; [|apply others_inert]; easy).
        rewrite app_assoc in *. destruct (lhs r) as [|? l]; simpl in E.
        * subst y. eauto 6 using path_refl.
        * injection E as _ E. now destruct (Hkeeps _ _ _ Hu' E).
    - (* It is behind [a]. *)
      injection E as <- ->. assert (Hp : path system b (x ++ lhs r ++ y) (x ++ rhs r ++ y)).
      { apply path_one. exists r. split; [easy|now exists x, y]. }
      eexists. split; [exact Hp|]. exists u. repeat split; auto. eapply path_trans; eauto.
    - (* It is in front of [a]. *) subst w'. eauto 6 using path_refl.
    - (* It starts in front of [a], and takes it. *) injection E as _ E.
      now destruct (Hkeeps u' q w').
  Qed.

  (** ** The chain *)

  Variables (t : problem_type) (n : nat) (Q : rules_t).

  (** The rule as a weak one. *)
  Definition weakened (r : rule nat) : rule nat := Rule (lhs r) (rhs r) true.

  Hypothesis on_pairs : is_pairs t = true.
  Hypothesis has_rules : forall r, In r sources \/ In r others -> In (weakened r) Q.
  Hypothesis has_pairs :
    forall r a l x b s, In r sources -> lhs r = a :: l -> rhs r = x ++ b :: s ->
    defined b = true -> (forall z, l <> z ++ b :: s) -> In (Rule (a + n :: l) (b + n :: s) false) Q.
  Hypothesis minimal :
    t = MinimalPairs -> forall w, ~ diverges system w -> normalising (filter (@weak nat) Q) w.

  Lemma chain_step r m w v : In r Q -> chain_rewrites r (m :: w) v -> ~ diverges system w ->
    step t Q (strict r) (m :: w) v.
  Proof. intros. exists r. split; [easy|]. split; [easy|]. split; [now destruct t|auto]. Qed.

  Lemma path_behind_mark m b w v :
    path system b w v -> ~ diverges system w -> path (step t Q) false (m :: w) (m :: v).
  Proof.
    induction 1 as [|b c d w u v Hs _ IH _]; intros Hw; [constructor|].
    apply path_cons with false false (m :: u); [| |easy].
    - destruct Hs as (r & Hr & ?). apply (chain_step (weakened r)); [|now exists m, w, u|easy].
      apply has_rules. destruct b; auto.
    - apply IH. eauto using diverges_back, path_one.
  Qed.

  (** Weak rules and then one pair lead from a critical word to the next, both marked. *)
  Lemma next_critical a w : critical a w ->
    exists b v, path (step t Q) true (a + n :: w) (b + n :: v) /\ critical b v.
  Proof.
    intros H. destruct (critical_front _ _ H) as (r & l & y & Hr & El & Hp & Hry).
    pose proof (fun x y => stays_finite _ _ _ x y (proj2 H) Hp) as Hfinite.
    destruct (critical_suffix _ _ Hry (Hfinite l y eq_refl)) as (x & b & s & Er & Hb).
    exists b, (s ++ y). split; [|easy].
    apply path_trans with false true (a + n :: l ++ y); [| |auto].
    - eapply path_behind_mark; [eauto|apply H].
    - apply path_one, (chain_step (Rule (a + n :: l) (b + n :: s) false));
        [|now exists y|now apply (Hfinite [])].
      apply (has_pairs r a l x); eauto using critical_defined.
      intros z ->. apply (Hfinite z (b :: s ++ y)); [now assoc|apply Hb].
  Qed.

  Theorem chain_exists w : diverges system w ->
    exists m v, diverges (step t Q) (m :: v) /\ ~ diverges system v.
  Proof.
    rewrite <- (app_nil_r w). intros H.
    destruct (critical_suffix _ _ H empty_word_stops) as (_ & a & s & _ & Ha).
    exists (a + n), (s ++ []). split; [|apply Ha].
    exists (fun z => exists a w, z = a + n :: w /\ critical a w). split; [eauto|].
    intros ? (b & v & -> & (c & u & ? & ?)%next_critical). eauto 6.
  Qed.
End Critical.

(** If each strict rule is a source, an infinite problem has a word in which sources go on. *)
Lemma infinite_counting R sources others :
  (forall r, In r R -> In r sources \/ (In r others /\ weak r = true)) ->
  infinite Strings R -> exists w, diverges (counting sources others) w.
Proof.
  intros Hsplit [w Hw]. exists w. revert Hw. apply (simulate_map _ _ id).
  intros b u v (r & [|[? E]]%Hsplit & -> & ? & _).
  - apply path_weaken with true; [|easy]. apply path_one. now exists r.
  - unfold strict. rewrite E. apply path_one. now exists r.
Qed.
