(** * Overlap closures (Geser, Hofbauer and Waldmann)

    Cut the first word of a derivation between all its letters, and let a cut vanish once a left
    side lies across it. The parts are then letters that were never touched, and grown parts. From
    some point on no cut vanishes and no letter is touched for the first time. The parts then
    rewrite apart, so one grown part has an infinite derivation. A set that is closed under the
    ways in which parts grow has all grown parts. *)

From Matchbound Require Import Statement Result Words Divergence Problem.

Section Overlaps.
  Variables (R : rules_t) (L : word -> Prop).

  (** [t] is empty, or [L] has [t] followed by the first [i] letters of [l], not none and not
      all. *)
  Definition left_overlap (l t : word) (i : nat) : Prop :=
    (t = [] /\ i = 0) \/ exists p q, l = p ++ q /\ p <> [] /\ q <> [] /\ i = length p /\ L (t ++ p).

  Definition right_overlap (l v : word) (j : nat) : Prop :=
    (v = [] /\ j = 0) \/ exists p q, l = p ++ q /\ p <> [] /\ q <> [] /\ j = length q /\ L (q ++ v).

  Hypothesis closed_under_rules : forall r u v, In r R -> rewrites r u v -> L u -> L v.
  Hypothesis closed_under_overlaps : forall r t v i j, In r R ->
    left_overlap (lhs r) t i -> right_overlap (lhs r) v j -> i + j <= length (lhs r) ->
    L (t ++ rhs r ++ v).
  Hypothesis lhs_not_empty : forall r, In r R -> lhs r <> [].

  (** Each part is in [L] and counts 1, or is a single letter and counts 2. *)
  Inductive part : word -> nat -> Prop :=
  | grown u : L u -> part u 1
  | fresh a : part [a] 2.

  Inductive parts : list word -> nat -> Prop :=
  | parts_nil : parts [] 0
  | parts_cons u us m n : part u m -> parts us n -> parts (u :: us) (m + n).

  Lemma parts_app us vs m n : parts us m -> parts vs n -> parts (us ++ vs) (m + n).
  Proof. induction 1; intros; [easy|]. rewrite <- Nat.add_assoc. constructor; auto. Qed.

  Lemma part_of_letter us n : parts us n -> forall x a y, concat us = x ++ a :: y ->
    exists front x' y' back i j k, us = front ++ (x' ++ a :: y') :: back /\
      x = concat front ++ x' /\ y = y' ++ concat back /\
      parts front i /\ part (x' ++ a :: y') j /\ parts back k /\ n = i + j + k.
  Proof.
    induction 1 as [|u us m n Hu Hus IH]; intros x a y E; [now destruct x|]. simpl in E.
    assert ((exists z, x = u ++ z /\ concat us = z ++ a :: y) \/
            (exists z, u = x ++ a :: z /\ y = z ++ concat us)) as [(z & -> & F)|(z & -> & ->)].
    { apply app_eq_app in E as [z [[-> E]|]]; [|eauto].
      destruct z; [left; exists []; now assoc|injection E as <- ->; eauto]. }
    - destruct (IH _ _ _ F) as (front & x' & y' & back & i & j & k & -> & -> & -> & ? & ? & ? & ->).
      exists (u :: front), x', y', back, (m + i), j, k. simpl. assoc.
      repeat split; auto using parts_cons. lia.
    - exists [], x, z, us, 0, m, n. repeat split; auto using parts.
  Qed.

  Lemma long_part_grown x y m : part (x ++ y) m -> x <> [] -> y <> [] -> L (x ++ y).
  Proof. inversion 1; [auto|]. now destruct x as [|? []], y. Qed.

  Lemma part_positive u m : part u m -> 0 < m.
  Proof. destruct 1; lia. Qed.

  Lemma join_parts r t p mid q v i j : In r R -> lhs r = p ++ mid ++ q -> p <> [] -> q <> [] ->
    part (t ++ p) i -> part (q ++ v) j -> L (t ++ rhs r ++ v).
  Proof.
    intros Hr E Hp Hq Ht Hv.
    assert (exists i, i <= length p /\ left_overlap (lhs r) t i) as (i' & ? & ?).
    { destruct t; [exists 0; split; [lia|now left]|]. exists (length p). split; [lia|right].
      exists p, (mid ++ q).
      repeat split; auto; [now destruct mid|now apply long_part_grown with i]. }
    assert (exists j, j <= length q /\ right_overlap (lhs r) v j) as (j' & ? & ?).
    { destruct v; [exists 0; split; [lia|now left]|]. exists (length q). split; [lia|right].
      exists (p ++ mid), q. assoc.
      repeat split; auto; [now destruct p|now apply long_part_grown with j]. }
    apply closed_under_overlaps with i' j'; auto. rewrite E, !app_length. lia.
  Qed.

  Let step_inside : system word := fun b u v => L u /\ step Strings R b u v.

  Lemma rewrite_parts r us n w : In r R -> parts us n -> rewrites r (concat us) w ->
    exists vs m, w = concat vs /\ parts vs m /\
      (m < n \/ (m = n /\ some_part step_inside (strict r) us vs)).
  Proof.
    intros Hr Hus (x & y & E & ->). pose proof (lhs_not_empty r Hr) as Hne.
    destruct (lhs r) as [|a l] eqn:El; [easy|]. simpl in E.
    apply (part_of_letter _ _ Hus) in E
      as (front & t & p & back & i & j & k & -> & -> & E & Hfront & Hpart & Hback & ->).
    assert ((exists z, p = l ++ z /\ y = z ++ concat back) \/
            (exists q b, l = p ++ q ++ [b] /\ concat back = q ++ b :: y))
      as [(z & -> & ->)|(q & b & -> & F)].
    { apply app_eq_app in E as [z [[-> E]|]]; [|eauto].
      destruct z as [|b q _] using rev_ind; [left; exists []; now assoc|].
      right. exists q, b. rewrite E. now assoc. }
    - assert (Hs : rewrites r (t ++ a :: l ++ z) (t ++ rhs r ++ z))
        by (exists t, z; now rewrite El).
      exists (front ++ (t ++ rhs r ++ z) :: back), (i + (1 + k)).
      split; [rewrite concat_app; simpl; now assoc|]. inversion Hpart as [? Hu|c Ec].
      + split; [eauto 6 using parts_app, parts, part|right]. split; [lia|].
        do 4 eexists. repeat split; [exact Hu|now apply step_intro].
      + split; [|lia]. apply parts_app, parts_cons; auto. constructor.
        destruct t as [|? []], l, z; try easy.
        apply closed_under_overlaps with 0 0; [auto|now left|now left|lia].
    - apply (part_of_letter _ _ Hback) in F
        as (mid & q' & v & rest & i' & j' & k' & -> & -> & -> & _ & Hlast & Hrest & ->).
      exists (front ++ (t ++ rhs r ++ v) :: rest), (i + (1 + k')).
      split; [rewrite concat_app; simpl; now assoc|]. split.
      + apply parts_app, parts_cons; auto. constructor.
        apply (join_parts r t (a :: p) (concat mid) (q' ++ [b]) v j j'); rewrite ?El; assoc;
          try easy.
        now destruct q'.
      + apply part_positive in Hpart, Hlast. lia.
  Qed.

  Theorem overlap_closure : infinite Strings R -> exists u, L u /\ diverges (step Strings R) u.
  Proof.
    intros [w Hw]. assert (exists us n, w = concat us /\ parts us n) as (us & n & E & Hus).
    { clear Hw. induction w as [|a w (us & n & -> & ?)]; [exists []|exists ([a] :: us)];
        eauto using parts, part. }
    destruct (simulate_eventually (step Strings R) (some_part step_inside) lt
      (fun n w us => w = concat us /\ parts us n)) with (m := n) (x := w) (y := us)
      as (? & ? & vs & _ & (u & _ & Hu)%some_part_diverges); auto using lt_wf.
    - intros m b ? v ps [-> Hps] (r & Hr & -> & Hs & _).
      destruct (rewrite_parts r ps m v Hr Hps Hs) as (qs & k & ? & ? & [|[-> ?]]);
        eauto 6 using path_one.
    - exists u. split.
      + apply diverges_next in Hu as (? & Hp & _). now inversion_clear Hp as [|? ? ? ? ? ? []].
      + revert Hu. apply (simulate_map _ _ id). intros ? ? ? []. now apply path_one.
  Qed.
End Overlaps.
