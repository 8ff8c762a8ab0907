(** * Weak rules that a chain does not need

    Write each word of a chain as a mark and then [u v], where the pairs and the rules that stay
    have made [u], and [v] is what is left of the first word. A rewrite that starts in [u] is by a
    rule that stays: its right side joins [u], and [v] loses a prefix at most. Any other rewrite
    lies in [v]. If the rules that go stop in the first word, they stop in [v], and so in the
    chain. *)

From Matchbound Require Import Step Counting.

Section Pruning.
  Variables (t : problem_type) (R kept counted free : rules_t).

  (** The words that [u] may be. *)
  Variable made : word -> Prop.

  Hypothesis on_pairs : is_pairs t = true.
  Hypothesis kept_incl : incl kept R.
  Hypothesis made_nil : made [].
  Hypothesis made_app : forall u v, made u -> made v -> made (u ++ v).
  Hypothesis made_suffix : forall u v, made (u ++ v) -> made v.
  Hypothesis pairs_stay : forall r, In r R -> weak r = false ->
    In r kept /\ lhs r <> [] /\ rhs r <> [] /\ made (tl (rhs r)).
  Hypothesis needed_stay : forall r x a p v y, In r R -> weak r = true ->
    made (x ++ a :: p) -> (a :: p) ++ v = lhs r ++ y -> In r kept /\ made x /\ made (rhs r).
  Hypothesis others_count : forall r u v, In r R -> weak r = true -> rewrites r u v ->
    reduces counted u v \/ (In r kept /\ reduces free u v).

  Local Notation system := (counting counted free).

  (** [w] is a mark and [u v], where [v] is a suffix of a word that [origin] leads to. *)
  Definition splits (origin w : word) : Prop :=
    exists m u v x, w = m :: u ++ v /\ made u /\ path system false origin (x ++ v).

  Lemma splits_after origin m front u v x l y :
    made front -> made u -> path system false origin (x ++ v) -> u ++ v = l ++ y ->
    splits origin (m :: front ++ y).
  Proof.
    intros ? Hu Hv (p & u' & q & v' & -> & -> & ->)%behind_prefix.
    exists m, (front ++ u'), v', (x ++ q). assoc. eauto.
  Qed.

  (** A step is by a rule that stays, or else is a counted rewrite of what [origin] has become. *)
  Lemma splits_step origin r w w' : In r R -> chain_rewrites r w w' -> splits origin w ->
    (exists later, path system true origin later /\ splits later w') \/
    (In r kept /\ splits origin w').
  Proof.
    intros Hr H (m & u & v & x & -> & Hu & Hv). unfold chain_rewrites in H.
    destruct (weak r) eqn:Hweak.
    - destruct H as (? & ? & ? & [= <- <-] & -> & p & y & E & ->).
      apply factor_start in E as [(z & -> & ->)|(a & q & -> & E)].
      + destruct (others_count r (z ++ lhs r ++ y) (z ++ rhs r ++ y)) as [Hs|[? Hs]];
          [easy..|now exists z, y| |].
        * apply (path_one system true), (counting_behind _ _ x) in Hs.
          left. exists (x ++ z ++ rhs r ++ y). split; [eapply path_trans; eauto|].
          exists m, u, (z ++ rhs r ++ y), x. assoc. auto using path_refl.
        * apply (path_one system false), (counting_behind _ _ x) in Hs. right. split; [easy|].
          exists m, u, (z ++ rhs r ++ y), x. assoc. repeat split; auto. eapply path_trans; eauto.
      + destruct (needed_stay r p a q v y) as (? & ? & ?); auto. right. split; [easy|].
        rewrite app_assoc. eapply splits_after with (u := a :: q); eauto.
    - destruct H as (y & E & ->). destruct (pairs_stay r) as (? & ? & ? & ?); auto.
      destruct (lhs r), (rhs r); try easy. injection E as _ E. right. split; [easy|].
      simpl in *. eapply splits_after with (u := u); eauto.
  Qed.

  Theorem prune m v : diverges (step t R) (m :: v) -> ~ diverges system v -> infinite t kept.
  Proof.
    intros Hchain Hv%not_diverges_iff_acc.
    apply (remove_eventually (fun later origin => path system true origin later) splits t R kept)
      with v (m :: v); auto.
    - intros origin r w w' Hr H. apply splits_step; [easy|now destruct t].
    - exists m, [], v, []. auto using path_refl.
  Qed.
End Pruning.

(** No side of a pair is empty. *)
Definition has_marks (r : rule nat) : bool := weak r || negb (is_empty (lhs r) || is_empty (rhs r)).

Lemma has_marks_spec r : has_marks r = true -> weak r = false -> lhs r <> [] /\ rhs r <> [].
Proof. unfold has_marks. now destruct (weak r), (lhs r), (rhs r). Qed.
