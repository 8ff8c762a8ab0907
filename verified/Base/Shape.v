(** * The shape of pairs

    If marks occur only at the front of the sides of strict rules, no rewrite reaches across a
    mark. A word then falls into parts that rewrite apart, and one of them starts an infinite
    chain. *)

From Matchbound Require Import Statement Result Table Words Divergence Problem.

Section Shape.
  Variable is_mark : nat -> bool.

  Definition unmarked (w : word) : bool := forallb (fun a => negb (is_mark a)) w.

  (** [w] starts with a mark and has no other. *)
  Definition marked (w : word) : bool :=
    match w with m :: w => is_mark m && unmarked w | [] => false end.

  Definition shaped (r : rule nat) : bool :=
    if weak r then unmarked (lhs r) && unmarked (rhs r) else marked (lhs r) && marked (rhs r).

  Lemma unmarked_app u v : unmarked (u ++ v) = unmarked u && unmarked v.
  Proof. apply forallb_app. Qed.

  Lemma rewrites_unmarked r u v :
    shaped r = true -> rewrites r u v -> unmarked u = true -> weak r = true /\ unmarked v = true.
  Proof.
    unfold shaped. intros Hr (x & y & -> & ->). rewrite !unmarked_app, !andb_true_iff.
    destruct (weak r); apply andb_true_iff in Hr; [tauto|].
    destruct (lhs r) as [|m l]; simpl in *; [easy|]. now destruct (is_mark m).
  Qed.

  Lemma rewrites_beside_mark r u v w :
    shaped r = true -> marked v = true -> rewrites r (u ++ v) w ->
    (exists u', w = u' ++ v /\ rewrites r u u') \/
    (exists v', w = u ++ v' /\ chain_rewrites r v v' /\ marked v' = true).
  Proof.
    intros Hr Hv (x & y & E & ->).
    apply factor_of_app in E as [(z & -> & ->)|[(z & -> & ->)|(p & q & Hp & Hq & El & -> & ->)]].
    - left. exists (x ++ rhs r ++ z). split; [now assoc|now exists x, z].
    - destruct z as [|m z].
      + unfold shaped, chain_rewrites, rewrites in *. destruct (weak r), (lhs r) as [|m l];
          simpl in *; rewrite ?unmarked_app, ?andb_true_iff in *; try easy.
        * left. exists (u ++ rhs r). split; [now assoc|]. exists u, []. now assoc.
        * now destruct (is_mark m).
        * right. exists (rhs r ++ y). split; [now assoc|]. split; [eauto|].
          destruct (rhs r); [easy|]. simpl in *. rewrite unmarked_app, !andb_true_iff in *. tauto.
      + apply andb_true_iff in Hv as [Hm Hv].
        assert (Hs : rewrites r (z ++ lhs r ++ y) (z ++ rhs r ++ y)) by now exists z, y.
        destruct (rewrites_unmarked _ _ _ Hr Hs Hv) as [Hw Hv'].
        right. exists (m :: z ++ rhs r ++ y). unfold chain_rewrites. rewrite Hw. simpl. rewrite Hm.
        split; [now assoc|eauto 7].
    - exfalso. destruct p as [|a p], q as [|m q]; try easy. unfold shaped in Hr. rewrite El in Hr.
      simpl in *. rewrite unmarked_app in Hr. simpl in Hr.
      destruct (is_mark m), (weak r); simpl in *; now rewrite ?andb_false_r in Hr.
  Qed.

  Lemma last_mark w : unmarked w = true \/ exists u v, w = u ++ v /\ marked v = true.
  Proof.
    induction w as [|a w [H|(u & v & -> & H)]]; [auto| |right; now exists (a :: u), v].
    destruct (is_mark a) eqn:E; [right; exists [], (a :: w)|left]; simpl; now rewrite E.
  Qed.

  Variable R : rules_t.
  Hypothesis all_shaped : forall r, In r R -> shaped r = true.

  Lemma unmarked_converges w : unmarked w = true -> ~ diverges (step Strings R) w.
  Proof.
    intros Hw (u & v & Hp & (r & Hr & E & Hs & _) & _)%diverges_strict_step.
    assert (Hu : unmarked u = true).
    { revert Hp Hw. apply (path_invariant _ (fun w => unmarked w = true)).
      intros b x y (s & ? & _ & Hxy & _) Hx. eapply rewrites_unmarked; eauto. }
    unfold strict in E. now rewrite (proj1 (rewrites_unmarked r u v (all_shaped r Hr) Hs Hu)) in E.
  Qed.

  Lemma marked_part_diverges w :
    diverges (step Strings R) w -> exists v, marked v = true /\ diverges (step Pairs R) v.
  Proof.
    induction w as [w IH] using (induction_ltof1 _ (@length nat)). intros Hw.
    destruct (last_mark w) as [H|(u & v & -> & Hv)]; [now apply unmarked_converges in H|].
    destruct (either_part_diverges (step Strings R) (step Pairs R) u v) as [Hu|]; [| |eauto].
    - revert Hw. apply (simulate _ _ (fun w p => w = fst p ++ snd p /\ marked (snd p) = true));
        auto.
      intros b ? w [x y] [-> Hy] (r & Hr & -> & Hs & _) _.
      destruct (rewrites_beside_mark r x y w) as [(x' & -> & ?)|(y' & -> & ? & ?)]; auto.
      + exists (x', y). split; [|auto]. apply path_one. left. split; [now apply step_intro|auto].
      + exists (x, y'). split; [|auto]. apply path_one. right. split; [now apply step_intro|auto].
    - apply (IH u); [|exact Hu]. unfold ltof. rewrite app_length. destruct v; [easy|simpl; lia].
  Qed.
End Shape.

(** The first letters of the sides of strict rules. *)
Definition marks (R : rules_t) : word :=
  flat_map (fun r => if weak r then [] else firstn 1 (lhs r) ++ firstn 1 (rhs r)) R.

Definition has_pair_shape (R : rules_t) : bool :=
  let set := set_of_list (marks R) in forallb (shaped (mem set)) R.

Lemma has_pair_shape_spec R :
  has_pair_shape R = true -> exists is_mark, forall r, In r R -> shaped is_mark r = true.
Proof. unfold has_pair_shape. rewrite forallb_forall. eauto. Qed.

Theorem strings_to_chain R : has_pair_shape R = true -> infinite Strings R -> infinite Pairs R.
Proof.
  intros [is_mark H]%has_pair_shape_spec [w (v & _ & Hv)%(marked_part_diverges is_mark R H)].
  now exists v.
Qed.
