(** * Forward closures (Dershowitz)

    A set of words is right-closed if rewriting stays in it, also where a left side hangs over the
    right end of a word. If such a set has the right sides of the strict rules, an infinite
    derivation can be found inside it. Some infinite derivation starts at [r x] with a right side
    [r] and a terminating [x], and only finitely many of its rewrites touch what is left of [x]. *)

From Coq Require Import Classical.
From Matchbound Require Import Statement Result Words Divergence Problem.

(** In a chain, the pairs apply at the front, and the weak rules do not. *)
Definition right_closed (t : problem_type) (R : rules_t) (L : word -> Prop) : Prop :=
  (forall r u v, In r R -> applies t r u v -> L u -> L v) /\
  (forall r x p q, In r R -> lhs r = p ++ q -> p <> [] -> q <> [] ->
     (is_pairs t = true -> weak r = negb (is_empty x)) -> L (x ++ p) -> L (x ++ rhs r)).

Lemma normalising_converges R w : normalising R w -> ~ diverges (step Strings R) w.
Proof.
  induction 1 as [w _ IH]. intros (v & Hp & Hv)%diverges_next.
  inversion_clear Hp as [|? ? ? ? u ? (r & ? & _ & ? & _)].
  apply (IH u); [now exists r|eauto using diverges_back].
Qed.

Lemma converges_normalising R w :
  (forall r, In r R -> weak r = false) -> ~ diverges (step Strings R) w -> normalising R w.
Proof.
  intros Hstrict H%not_diverges_iff_acc. induction H as [w _ IH].
  constructor. intros v (r & Hr & Hs). apply IH, path_one. exists r. unfold strict.
  now rewrite (Hstrict r Hr).
Qed.

(** A rewrite of [u ++ v] lies in [u], or makes [v] shrink. *)
Lemma rewrite_near_border R r u v w : In r R -> rewrites r (u ++ v) w ->
  (exists u', w = u' ++ v /\ rewrites r u u') \/
  (exists u' v', w = u' ++ v' /\ shrinks R v' v /\
     (u' = u \/
      exists x p q, lhs r = p ++ q /\ p <> [] /\ q <> [] /\ u = x ++ p /\ u' = x ++ rhs r)).
Proof.
  intros Hr (x & y & E & ->).
  apply factor_of_app in E as [(z & -> & ->)|[(z & -> & ->)|(p & q & Hp & Hq & E & -> & ->)]].
  - left. exists (x ++ rhs r ++ z). split; [now assoc|now exists x, z].
  - right. exists u, (z ++ rhs r ++ y). split; [now assoc|]. split; [|auto].
    left. exists r. split; [|exists z, y]; auto.
  - right. exists (x ++ rhs r), y. split; [now assoc|]. split; right; eauto 10.
Qed.

Lemma freeze_strings R L u v : right_closed Strings R L ->
  L u -> normalising R v -> diverges (step Strings R) (u ++ v) ->
  exists u, L u /\ diverges (step Strings R) u.
Proof.
  intros [Hrewrite Hoverhang] Hu Hv%normalising_shrinks Hd.
  destruct (simulate_eventually (step Strings R) (step Strings R) (shrinks R)
    (fun v w u => w = u ++ v /\ L u)) with (m := v) (x := u ++ v) (y := u)
    as (? & ? & u' & [_ ?] & ?); [|eauto..].
  clear u v Hu Hv Hd. intros v b ? w u [-> Hu] (r & Hr & -> & Hs & _).
  destruct (rewrite_near_border R r u v w Hr Hs) as [(u' & -> & ?)|(u' & v' & -> & ? & Hu')].
  - right. exists u'. split; [now apply path_one, step_intro|eauto].
  - left. exists v', u'. do 2 (split; [auto|]).
    destruct Hu' as [->|(x & p & q & ? & ? & ? & -> & ->)]; [auto|now apply (Hoverhang r x p q)].
Qed.

Lemma right_sides_normalising R : (forall r, In r R -> lhs r <> []) ->
  (forall r x, In r R -> normalising R x -> normalising R (rhs r ++ x)) ->
  forall w, normalising R w.
Proof.
  intros Hlhs H. induction w as [|a w IH].
  - constructor. intros v (r & Hr%Hlhs & [] & y & E & _); [|easy]. now destruct (lhs r).
  - induction IH as [w Hw IH]. constructor. intros v (r & Hr & [|b x] & y & E & ->).
    + apply H; [exact Hr|]. apply Hlhs in Hr. destruct (lhs r) as [|b l]; [easy|].
      injection E as _ ->. apply (normalising_suffix R l). now constructor.
    + injection E as <- ->. apply IH. exists r. split; [|exists x, y]; auto.
Qed.

Theorem forward_closure_strings R L :
  (forall r, In r R -> weak r = false) -> (forall r, In r R -> lhs r <> []) ->
  right_closed Strings R L -> (forall r, In r R -> L (rhs r)) ->
  infinite Strings R -> exists u, L u /\ diverges (step Strings R) u.
Proof.
  intros Hstrict Hlhs Hclosed Hstart [w Hw]. apply NNPP. intros Hnone.
  revert Hw. apply normalising_converges, right_sides_normalising; [exact Hlhs|].
  intros r x Hr Hx. apply converges_normalising; eauto using freeze_strings.
Qed.

Lemma freeze_chain R L u v : right_closed MinimalPairs R L ->
  (forall r, In r R -> weak r = false -> rhs r <> []) ->
  L u -> u <> [] -> normalising (filter (@weak nat) R) v ->
  diverges (step MinimalPairs R) (u ++ v) ->
  exists u, L u /\ diverges (step MinimalPairs R) u.
Proof.
  intros [Hrewrite Hoverhang] Hrhs Hu Hne Hv%normalising_shrinks Hd.
  destruct (simulate_eventually (step MinimalPairs R) (step MinimalPairs R)
    (shrinks (filter (@weak nat) R)) (fun v w u => w = u ++ v /\ L u /\ u <> []))
    with (m := v) (x := u ++ v) (y := u) as (? & ? & u' & (_ & ? & _) & ?); [|eauto..].
  clear u v Hu Hne Hv Hd. intros v b ? w [|m u] (-> & Hu & Hne) (r & Hr & -> & Hs & Hmin); [easy|].
  assert (Hinside : forall u', chain_rewrites r (m :: u) u' -> u' <> [] ->
    exists y, path (step MinimalPairs R) (strict r) (m :: u) y /\
              u' ++ v = y ++ v /\ L y /\ y <> []).
  { intros u' Hu' ?. exists u'. split; [|eauto]. apply path_one. exists r. do 3 (split; [auto|]).
    intros _. apply (normalising_factor _ [] u v), Hmin, eq_refl. }
  simpl in Hs. unfold chain_rewrites in Hs, Hinside. destruct (weak r) eqn:W.
  - destruct Hs as (? & ? & w' & [= <- <-] & -> & Hs).
    apply (rewrite_near_border (filter (@weak nat) R)) in Hs
      as [(u' & -> & ?)|(u' & v' & -> & ? & Hu')]; [| |now apply filter_In].
    + right. apply (Hinside (m :: u')); [eauto 7|easy].
    + left. exists v', (m :: u'). do 2 (split; [auto|]). split; [|easy].
      destruct Hu' as [->|(x & p & q & ? & ? & ? & -> & ->)]; [auto|].
      now apply (Hoverhang r (m :: x) p q).
  - specialize (Hrhs r Hr W). destruct Hs as (y & E & ->).
    assert ((exists z, m :: u = lhs r ++ z /\ y = z ++ v) \/
            (exists q, q <> [] /\ lhs r = (m :: u) ++ q /\ v = q ++ y))
      as [(z & ? & ->)|(q & ? & ? & ->)].
    { apply (app_eq_app (m :: u)) in E as [q [|[E ->]]]; [eauto|].
      destruct q; [left; exists []; rewrite E; now assoc|right; now exists (n :: q)]. }
    + right. rewrite app_assoc. apply Hinside; [eauto|now destruct (rhs r)].
    + left. exists y, (rhs r). split; [right; eauto|]. repeat split; auto.
      now apply (Hoverhang r [] (m :: u) q).
Qed.

Theorem forward_closure_chain R L : right_closed MinimalPairs R L ->
  (forall r, In r R -> weak r = false -> rhs r <> [] /\ L (rhs r)) ->
  infinite MinimalPairs R -> exists u, L u /\ diverges (step MinimalPairs R) u.
Proof.
  intros Hclosed Hstart (w & (u & v & _ & (r & Hr & W & Hs & _) & Hv)%diverges_strict_step).
  symmetry in W. apply negb_true_iff in W. simpl in Hs. unfold chain_rewrites in Hs.
  rewrite W in Hs. destruct Hs as (y & _ & ->), (Hstart r Hr W) as [Hne ?].
  apply (freeze_chain R L (rhs r) y); auto; [now apply Hstart|].
  apply diverges_next in Hv as (? & Hp & _).
  inversion_clear Hp as [|? ? ? ? ? ? (? & _ & _ & _ & Hmin)].
  destruct (rhs r) as [|m x']; [easy|]. apply (normalising_suffix _ x'), Hmin, eq_refl.
Qed.
