(** * The covers of forward closures and of overlap closures

    The words that are covered between the end marks are closed under the rules, by [Copies.v].
    They are closed under overlaps too if each [x r y] is covered, where [x] ends a word before a
    prefix of the left side and [y] starts one behind a suffix: each other tile of the joined word
    is one of those two words. *)

From Matchbound Require Import Step ForwardClosure OverlapClosure TileSet Copies.

Section Sparse.
  Variables (tiles : list word) (T : tile_set) (c left_mark right_mark : nat).
  Let front := repeat left_mark c.
  Let back := repeat right_mark c.

  (** The length of the shortest proper prefix of [l], not empty, that ends a word after [x]. *)
  Fixpoint shortest_overlap (x l : word) : option nat :=
    match l with
    | a :: (_ :: _) as rest =>
        if is_tile T (x ++ [a]) then
          let x := shift x a in
          if is_tile T (x ++ [right_mark]) then Some 1 else option_map S (shortest_overlap x rest)
        else None
    | _ => None
    end.

  Definition left_overlaps (l : word) : list (word * nat) :=
    (front, 0) ::
    flat_map (fun x => match shortest_overlap x l with Some i => [(x, i)] | None => [] end)
      (contexts_before T l).

  Definition right_overlaps (both_ends : bool) (l : word) : list (word * nat) :=
    (back, 0) ::
    if both_ends then
      flat_map (fun i => let v := skipn i l in let j := length v in
        if covers T front v then map (fun y => (y, j)) (continuations T c (after front v)) else [])
        (seq 1 (length l - 1))
    else [].

  Definition overlaps_covered (both_ends : bool) (r : rule nat) : bool :=
    let size := length (lhs r) in
    let rights := right_overlaps both_ends (lhs r) in
    forallb (fun '(x, i) =>
      covers T x (rhs r) &&
      let x := after x (rhs r) in forallb (fun '(y, j) => (size <? i + j) || covers T x y) rights)
    (left_overlaps (lhs r)).

  Hypothesis of_tiles : T = tile_set_of tiles.
  Hypothesis positive_c : 0 < c.

  Let L (w : word) : Prop := covered T front (w ++ back).

  Lemma shortest_overlap_found q :
    q <> [] -> forall p x, p <> [] -> covered T x (p ++ [right_mark]) ->
    exists i, i <= length p /\ shortest_overlap x (p ++ q) = Some i.
  Proof.
    intros Hq. induction p as [|a p IH]; [easy|]. intros x _ [Ha Hp]. cbn [app shortest_overlap].
    destruct (p ++ q) eqn:E; [now apply app_eq_nil in E|]. rewrite Ha. cbv zeta.
    destruct (is_tile T (shift x a ++ _)) eqn:F; [exists 1; simpl; auto with arith|].
    destruct (IH (shift x a)) as (i & ? & ->); [intros ->; destruct Hp; congruence|auto|].
    exists (S i). simpl. auto with arith.
  Qed.

  Lemma left_overlap_found l t i : left_overlap L l t i ->
    covered T front t /\ exists i', i' <= i /\ In (after front t, i') (left_overlaps l).
  Proof.
    intros [[-> ->]|(p & q & -> & Hp & Hq & -> & H)]; [simpl; eauto|].
    unfold L in H. rewrite <- app_assoc in H. apply covered_app in H as [? H]. split; [auto|].
    destruct (shortest_overlap_found q Hq p (after front t) Hp) as (i & ? & E).
    { unfold back in H. destruct c; [lia|].
      apply covered_app in H as [? [? _]]. now apply covered_app. }
    exists i. split; [auto|]. right. apply in_flat_map. exists (after front t). rewrite E.
    split; [|now left]. destruct p as [|a p]; [easy|]. rewrite of_tiles in *.
    now apply (in_contexts_before _ _ (a :: p) back).
  Qed.

  Lemma right_overlap_found both_ends l v j :
    right_overlap L l v j -> both_ends = true \/ v = [] /\ j = 0 ->
    exists y z, v ++ back = y ++ z /\ length y = c /\ covered T y z /\
      In (y, j) (right_overlaps both_ends l).
  Proof.
    intros H Hends. assert (Hback : length back = c) by apply repeat_length.
    destruct H as [[-> ->]|(p & q & -> & Hp & Hq & -> & H)]; [exists back, []; assoc; simpl; auto|].
    destruct Hends as [->|[_ ?]]; [|now destruct q].
    destruct (split_context c (v ++ back)) as (y & z & E & Hy); [rewrite app_length; lia|].
    unfold L in H. rewrite <- app_assoc, E in H.
    apply covered_through in H as [[Hq' H]%covered_app ?];
      [|unfold front; now rewrite repeat_length].
    exists y, z. repeat split; auto. right. apply in_flat_map. exists (length p). split.
    - apply in_seq. rewrite app_length. destruct p, q; try easy. simpl. lia.
    - rewrite skipn_app, skipn_all, Nat.sub_diag. simpl. apply covers_spec in Hq' as ->.
      apply (in_map (fun y => (y, _))). rewrite of_tiles in *. rewrite <- Hy at 1.
      now apply in_continuations.
  Qed.

  Lemma joined_covered both_ends r t v i j : overlaps_covered both_ends r = true ->
    left_overlap L (lhs r) t i -> right_overlap L (lhs r) v j ->
    both_ends = true \/ v = [] /\ j = 0 ->
    i + j <= length (lhs r) -> L (t ++ rhs r ++ v).
  Proof.
    unfold overlaps_covered. rewrite forallb_forall.
    intros H (Ht & i' & ? & [Hr Hrights]%H%andb_prop)%left_overlap_found Hv Hends ?.
    destruct (right_overlap_found _ _ _ _ Hv Hends) as (y & z & E & Hy & Hz & Hin).
    rewrite forallb_forall in Hrights. apply Hrights, orb_prop in Hin as [?%Nat.ltb_lt|?]; [lia|].
    unfold L. assoc.
    rewrite E, covered_app, covered_through, covered_app, <- !(covers_spec T (after _ _)); auto.
    unfold front. now rewrite after_length, repeat_length.
  Qed.

  Variables (R : rules_t) (C : list copy).
  Hypothesis copies : has_copies T c R C.
  Hypothesis lhs_not_empty : no_empty_lhs R = true.

  Lemma rules_keep_covered r u v : In r R -> rewrites r u v -> L u -> L v.
  Proof. intros. eapply padded_step; eauto; apply repeat_length. Qed.

  Theorem overlap_cover : (forall r, In r R -> overlaps_covered true r = true) ->
    infinite Strings R -> tiled_infinite Strings C.
  Proof.
    intros H Hinf. apply (padded_infinite T c R C copies front back); try apply repeat_length.
    apply (overlap_closure R L); eauto using rules_keep_covered, joined_covered, no_empty_lhs_spec.
  Qed.

  Theorem rfc_cover :
    (forall r, In r R -> overlaps_covered false r = true) -> no_weak_rule R = true ->
    infinite Strings R -> tiled_infinite Strings C.
  Proof.
    intros H Hstrict Hinf.
    apply (padded_infinite T c R C copies front back); try apply repeat_length.
    assert (Hjoin : forall r t i, In r R -> left_overlap L (lhs r) t i -> i <= length (lhs r) ->
      L (t ++ rhs r)).
    { intros r t i ? ? ?. rewrite <- (app_nil_r (rhs r)).
      apply (joined_covered false r t [] i 0); auto; [now left|lia]. }
    apply (forward_closure_strings R L); eauto using no_weak_rule_spec, no_empty_lhs_spec.
    - split; [exact rules_keep_covered|]. intros r x p q Hr E ? ? _ ?.
      apply Hjoin with (length p); [auto|right; eauto 8|rewrite E, app_length; lia].
    - intros r Hr. apply (Hjoin r [] 0); [auto|now left|lia].
  Qed.
End Sparse.
