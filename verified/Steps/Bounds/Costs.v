(** * Why match-bounds remove rules

    An edge of height [h] below the cap costs [base] to the power of [cap - h], and one at the cap
    or above costs nothing. As [base] exceeds the length of each right side, the path of a right
    side that is higher than that of its left side costs less. The cost of a word's path is thus a
    measure that no rule raises, and that the removed rules lower. *)

From Matchbound Require Import Step Graph.

Section Costs.
  Variables (G : graph) (cap base : nat).

  Definition cost (h : nat) : nat := if h <? cap then S base ^ (cap - h) else 0.

  Lemma cost_antitone g h : h <= g -> cost g <= cost h.
  Proof.
    unfold cost. intros. destruct (Nat.ltb_spec g cap), (Nat.ltb_spec h cap); try lia.
    apply Nat.pow_le_mono_r; lia.
  Qed.

  Lemma cost_cap : cost cap = 0.
  Proof. unfold cost. now rewrite Nat.ltb_irrefl. Qed.

  Lemma cost_higher h n : h < cap -> n <= base -> n * cost (S h) < cost h.
  Proof.
    unfold cost. intros Hh Hn. rewrite (proj2 (Nat.ltb_lt _ _) Hh).
    replace (cap - h) with (S (cap - S h)) by lia. rewrite Nat.pow_succ_r'.
    pose proof (Nat.pow_nonzero (S base) (cap - S h)). destruct (S h <? cap); nia.
  Qed.

  (** A path from [p] to [q] spells [w], and costs [m] or less. *)
  Inductive costs : nat -> word -> nat -> nat -> Prop :=
  | costs_nil p m : costs p [] p m
  | costs_epsilon p p' w q m : epsilon G p p' -> costs p' w q m -> costs p w q m
  | costs_arc p a g p' w q m' m :
      arc G p a g p' -> costs p' w q m' -> cost g + m' <= m -> costs p (a :: w) q m.

  Lemma costs_more p w q m m' : costs p w q m -> m <= m' -> costs p w q m'.
  Proof. induction 1; eauto using costs, Nat.le_trans. Qed.

  Lemma costs_app p u s v q m n : costs p u s m -> costs s v q n -> costs p (u ++ v) q (m + n).
  Proof.
    induction 1; intros; simpl; [|eauto using costs|eapply costs_arc; eauto; lia].
    eapply costs_more; [eauto|lia].
  Qed.

  Lemma costs_split p u v q k : costs p (u ++ v) q k ->
    exists s m n, costs p u s m /\ costs s v q n /\ m + n <= k.
  Proof.
    remember (u ++ v) as w eqn:E. intros H. revert u E.
    induction H as [p k|p p' w q k He H IH|p a g p' w q k' k Ha H IH Hk]; intros [|b u] E;
      try (simpl in E; subst v; exists p, 0, k; now eauto using costs).
    - easy.
    - destruct (IH _ E) as (s & m & n & ? & ?). exists s, m, n. eauto using costs.
    - injection E as <- E. destruct (IH _ E) as (s & m & n & ? & ? & ?).
      exists s, (cost g + m), n. repeat split; [eauto using costs|auto|lia].
  Qed.

  Lemma costs_rotation p u v m : rotation u v -> costs p u p m -> exists s, costs s v s m.
  Proof.
    intros (x & y & -> & ->) (s & i & j & ? & ? & ?)%costs_split. exists s.
    apply costs_more with (j + i); [eauto using costs_app|lia].
  Qed.

  Lemma costs_lowest p w q m :
    costs p w q m -> exists h, h <= cap /\ spells G h p w q /\ cost h <= m.
  Proof.
    induction 1 as [|? ? ? ? ? ? _ (h & ? & ? & ?)|p a g p' w q m' m ? _ (h & ? & ? & ?) ?].
    - exists cap. rewrite cost_cap. auto using spells_nil with arith.
    - eauto using spells.
    - exists (min g h). split; [lia|split].
      + apply spells_arc with g p'; [auto|lia|]. apply spells_lower with h; [auto|lia].
      + apply Nat.min_case; lia.
  Qed.

  Lemma spells_costs h p w q : spells G h p w q -> costs p w q (length w * cost h).
  Proof.
    induction 1 as [| |p a g p' w q ? Hg%cost_antitone]; [eauto using costs..|].
    eapply costs_arc; eauto. simpl. lia.
  Qed.

  (** What the format demands of the rule [l → r]. *)
  Definition holds (removed : bool) (l r : word) : Prop :=
    forall h p q, h <= cap -> spells G h p l q ->
      spells G (min (S h) cap) p r q /\ (removed = true -> h < cap).

  Lemma holds_costs removed l r p q m : holds removed l r -> length r <= base -> costs p l q m ->
    exists n, costs p r q n /\ n + Nat.b2n removed <= m.
  Proof.
    intros H Hr (h & Hh & Hl & Hm)%costs_lowest. destruct (H h p q Hh Hl) as [Hp%spells_costs Hlt].
    eexists. split; [exact Hp|]. destruct (Nat.eq_dec h cap) as [->|].
    - rewrite Nat.min_r, cost_cap by lia. destruct removed; simpl; lia.
    - rewrite Nat.min_l by lia. pose proof (cost_higher h (length r)). destruct removed; simpl; lia.
  Qed.

  Lemma holds_in_context removed l r x y p q m : holds removed l r -> length r <= base ->
    costs p (x ++ l ++ y) q m -> exists n, costs p (x ++ r ++ y) q n /\ n + Nat.b2n removed <= m.
  Proof.
    intros H Hr (s & i & k & Hx & (s' & j & k' & Hl & Hy & ?)%costs_split & ?)%costs_split.
    destruct (holds_costs _ _ _ _ _ _ H Hr Hl) as (n & ? & ?).
    exists (i + (n + k')). split; [eauto using costs_app|lia].
  Qed.
End Costs.
