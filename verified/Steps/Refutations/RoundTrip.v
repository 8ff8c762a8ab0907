(** * [round-trip]: a pivot goes round a cycle for ever

    A pass turns the cycle [w u p] into [w q v], which is the cycle [v w q]. So the blocks wait in a
    queue. The pivot's credit plus the number of active blocks never falls, and starts above each
    credit, so the queue always has an active block. Until a pass is strict the credit never falls,
    and it rises when that block has its turn. As credits are bounded, a strict pass comes. *)

From Matchbound Require Import Step Loop Powers.

Record block := Block { block_word : word; active : bool }.
Record pass := Pass { pass_rewrites : list (nat * nat); next : nat; image : list nat }.
Record pivot := Pivot { pivot_word : word; credit : nat; passes : list pass }.

Definition actives (queue : list block) : nat := length (filter active queue).

Lemma actives_app u v : actives (u ++ v) = actives u + actives v.
Proof. unfold actives. now rewrite filter_app, app_length. Qed.

Local Notation spell := (flat_map block_word).

(** A derivation on strings is one on cycles, from each rotation. *)
Lemma path_on_cycles R b u v : path (step Strings R) b u v ->
  forall c, rotation c u -> exists c', path (step Cycles R) b c c' /\ rotation c' v.
Proof.
  induction 1 as [|b1 b2 b u u' v (r & Hr & -> & H%rewrites_on_cycle & _) _ IH Hb]; intros c Hc;
    [eauto using path_refl|].
  destruct (IH u' (rotation_refl _)) as (c' & ? & ?). exists c'. split; [|easy].
  eapply path_cons; eauto. apply step_intro; [easy| |easy].
  destruct H as (y & ? & ?). exists y. eauto using rotation_trans.
Qed.

Section Queue.
  Variables (R : rules_t) (blocks : list block) (pivots : list pivot) (most : nat).

  Definition passes_block (p : pivot) (u : block) : Prop :=
    exists b q v, In q pivots /\ incl v blocks /\
      path (step Strings R) b (block_word u ++ pivot_word p) (pivot_word q ++ spell v) /\
      credit p + actives [u] <= credit q + (if b then actives v else 0).

  Hypothesis all_pass : forall p u, In p pivots -> In u blocks -> passes_block p u.
  Hypothesis credit_bounded : forall p, In p pivots -> credit p <= most.

  (** The cycle [c] is a queue and a pivot, with enough active blocks. *)
  Definition going (queue : list block) (p : pivot) (c : word) : Prop :=
    In p pivots /\ incl queue blocks /\ most < credit p + actives queue /\
    rotation c (spell queue ++ pivot_word p).

  (** The pivot passes the last block of the queue, whose image joins the queue at the front. *)
  Lemma one_pass w u p c : going (w ++ [u]) p c ->
    exists b v q c', path (step Cycles R) b c c' /\ going (v ++ w) q c' /\
      (b = false -> credit p + actives [u] <= credit q).
  Proof.
    intros (Hp & [Hw Hu]%incl_app_inv & Hcount & Hc).
    destruct (all_pass p u) as (b & q & v & ? & ? & Hpath & Hpaid); auto with datatypes.
    apply (path_in_context _ _ _ _ (spell w) []), path_on_cycles with (c := c) in Hpath
      as (c' & ? & Hc'); [|revert Hc; rewrite flat_map_app; simpl; now assoc].
    exists b, v, q, c'. rewrite actives_app in Hcount. repeat split; auto using incl_app.
    - rewrite actives_app. destruct b; lia.
    - apply (rotation_trans _ _ _ Hc'). exists (spell w ++ pivot_word q), (spell v).
      rewrite flat_map_app. now assoc.
    - intros ->. lia.
  Qed.

  (** A derivation with a strict rule leads to a cycle that is a queue and a pivot again. *)
  Definition goes_on (c : word) : Prop :=
    exists c', path (step Cycles R) true c c' /\ exists queue p, going queue p c'.

  Lemma goes_on_back b c c' : path (step Cycles R) b c c' -> goes_on c' -> goes_on c.
  Proof. intros H (e & ? & ?). exists e. split; [eapply path_trans|]; eauto. Qed.

  (** The blocks behind an active one pass first, and then that one raises the credit. *)
  Lemma active_turn least u : active u = true ->
    (forall queue p c, going queue p c -> least < credit p -> goes_on c) ->
    forall back front p c, going (front ++ u :: back) p c -> least <= credit p -> goes_on c.
  Proof.
    intros Hactive Hhigher. induction back as [|last back IH] using rev_ind; intros front p c H Hp.
    - apply one_pass in H as ([] & v & q & c' & Hpath & H & Hcredit); [exists c'; eauto|].
      apply (goes_on_back _ _ _ Hpath), (Hhigher _ _ _ H).
      unfold actives in Hcredit. simpl in Hcredit. rewrite Hactive in Hcredit. simpl in Hcredit.
      lia.
    - rewrite app_comm_cons, app_assoc in H.
      apply one_pass in H as ([] & v & q & c' & Hpath & H & Hcredit); [exists c'; eauto|].
      rewrite app_assoc in H. apply (goes_on_back _ _ _ Hpath), (IH _ _ _ H). lia.
  Qed.

  (** By induction on the [room] that is left for the credit. *)
  Lemma strict_pass_comes room :
    forall queue p c, going queue p c -> most < credit p + room -> goes_on c.
  Proof.
    induction room as [|room IH]; intros queue p c H Hroom;
      pose proof H as (Hp%credit_bounded & _ & Hcount & _); [lia|].
    assert (exists u, In u (filter active queue))
      as (u & [(front & back & ->)%in_split Hu]%filter_In).
    { unfold actives in Hcount. destruct filter; simpl in *; [lia|eauto]. }
    apply (active_turn (credit p) u Hu) with back front p; auto.
    intros ? q c' Hq ?. apply (IH _ _ _ Hq). lia.
  Qed.

  Lemma round_trip p u : In p pivots -> In u blocks -> active u = true -> infinite Cycles R.
  Proof.
    intros Hp Hu Hactive. exists (spell (repeat u (S most)) ++ pivot_word p).
    exists (fun c => exists queue p, going queue p c). split.
    - exists (repeat u (S most)), p. repeat split; auto using rotation_refl.
      + now intros ? ->%repeat_spec.
      + enough (forall k, actives (repeat u k) = k) as -> by lia.
        unfold actives. induction k; simpl; rewrite ?Hactive; simpl; auto.
    - intros c (queue & q & H). apply (strict_pass_comes (S most) _ _ _ H). lia.
  Qed.
End Queue.

Definition check_pass (R : table (rule nat)) (blocks : table block) (pivots : table pivot)
    (p : pivot) (through : block * pass) : result unit :=
  let (u, s) := through in
  let* q := or_error (get pivots (next s)) "a pass names a pivot that does not exist" in
  let* v := items blocks (image s) in
  let* (has_strict, last) := replay R (pass_rewrites s) (block_word u ++ pivot_word p) in
  require fold_left (fun n b => n + length (block_word b)) v 0 <=? length last
    else "the image of a pass is too long" in
  require word_eqb last (pivot_word q ++ spell v)
    else "a pass does not end in its pivot and its image" in
  require credit p + actives [u] <=? credit q + (if has_strict then actives v else 0)
    else "a pass is not paid for" in
  Ok tt.

Lemma check_pass_ok R blocks pivots p u s x :
  check_pass (table_of_list R) (table_of_list blocks) (table_of_list pivots) p (u, s) = Ok x ->
  passes_block R blocks pivots p u.
Proof.
  unfold check_pass. rewrite get_table_of_list. destruct nth_error as [q|] eqn:Hq; [|easy].
  cbn [or_error]. destruct items as [v|] eqn:Hv; [|easy].
  destruct replay as [[b last]|] eqn:Hpath; [|easy]. destruct (_ <=? length last); [|easy].
  destruct word_eqb eqn:E; [apply word_eqb_eq in E as ->|easy].
  destruct (_ <=? _) eqn:Hpaid; [apply Nat.leb_le in Hpaid|easy].
  exists b, q, v. repeat split; eauto using nth_error_In, items_in, replay_path.
Qed.

Definition check (body : list block * list pivot) (P : problem) : result (list problem) :=
  let (blocks, pivots) := body in
  require is_cycles (type P) else "this step shows nothing about strings" in
  require negb (is_empty pivots) else "there is no pivot" in
  require existsb active blocks else "no block is active" in
  require forallb (over_alphabet P) (map block_word blocks ++ map pivot_word pivots)
    else "a pivot or a block has a letter outside the alphabet" in
  let R := table_of_list (rules P) in
  let all_blocks := table_of_list blocks in
  let all_pivots := table_of_list pivots in
  let* _ := each (fun p =>
    require length blocks =? length (passes p) else "a pivot needs one pass for each block" in
    each (check_pass R all_blocks all_pivots p) (combine blocks (passes p))) pivots in
  Ok [].

Lemma in_combine_some {A B} (a : A) l : forall l' : list B,
  length l = length l' -> In a l -> exists b, In (a, b) (combine l l').
Proof.
  induction l as [|c l IH]; intros [|b l'] [=] []; simpl; [subst; eauto|]. destruct (IH l'); eauto.
Qed.

Theorem no : keeps_no check.
Proof.
  intros [blocks pivots] P left H _. unfold check in H. unfold is_refuted, plain.
  destruct is_cycles; [|easy]. destruct (is_empty pivots) eqn:Hsome; [easy|].
  destruct existsb eqn:Hactive; [apply existsb_exists in Hactive as (u & ? & ?)|easy].
  destruct forallb; [|easy]. simpl in H. destruct each eqn:Hall; [|easy].
  assert (exists p, In p pivots) as [p Hp] by (destruct pivots; simpl; [easy|eauto]).
  apply (round_trip _ blocks pivots (list_max (map credit pivots))) with p u; auto.
  - intros q v Hq Hv. pose proof (each_ok _ _ _ Hall q Hq) as Hpasses. cbv beta in Hpasses.
    destruct (Nat.eqb_spec (length blocks) (length (passes q))) as [E|]; [|easy].
    destruct (in_combine_some v _ _ E Hv) as [s Hs].
    exact (check_pass_ok _ _ _ _ _ _ _ (each_ok _ _ _ Hpasses _ Hs)).
  - apply Forall_forall, (Forall_map credit (fun k => k <= _)), list_max_le, le_n.
Qed.

Definition as_block : decoder block :=
  as_object (fields Block <*> field "word" as_nats <*> field "active" as_bool).

Definition as_pass : decoder pass := as_object (fields Pass
  <*> field "rewrites" as_rewrites <*> field "pivot" as_nat <*> field "image" as_nats).

Definition as_pivot : decoder pivot := as_object (fields Pivot
  <*> field "word" as_nats <*> field "credit" as_nat <*> field "passes" (as_list as_pass)).

Definition decode :=
  as_object (fields pair <*> field "blocks" (as_list as_block)
    <*> field "pivots" (as_list as_pivot)).

Definition kind := Kind "round-trip" decode (fun _ => 2) check None (Some no).
