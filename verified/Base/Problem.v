(** * The problems that steps meet, and when they are infinite

    Problems carry no invariant. A step whose proof needs one, such as the shape of pairs or that
    no left side is empty, tests it. *)

From Matchbound Require Import Statement Result Words Divergence.

Notation rules_t := (list (rule nat)).

Inductive problem_type := Strings | Cycles | Pairs | MinimalPairs.

Record problem := Problem { type : problem_type; alphabet : nat; rules : rules_t }.

Definition strict (r : rule nat) : bool := negb (weak r).

Definition is_cycles (t : problem_type) : bool := match t with Cycles => true | _ => false end.
Definition is_minimal (t : problem_type) : bool :=
  match t with MinimalPairs => true | _ => false end.
Definition is_pairs (t : problem_type) : bool :=
  match t with Pairs | MinimalPairs => true | _ => false end.

(** The type after a change of the rules. *)
Definition plain (t : problem_type) : problem_type := if is_cycles t then Cycles else Strings.

(** In a chain, a pair rewrites at the front, and a weak rule behind the first letter. The
    definition does not mention marks, so that it stays the same when pairs are removed. *)
Definition chain_rewrites (r : rule nat) (u v : word) : Prop :=
  if weak r then exists m u' v', u = m :: u' /\ v = m :: v' /\ rewrites r u' v'
  else exists y, u = lhs r ++ y /\ v = rhs r ++ y.

Definition applies (t : problem_type) : rule nat -> word -> word -> Prop :=
  match t with Strings => @rewrites nat | Cycles => @cycle_rewrites nat | _ => chain_rewrites end.

(** One rewrite by some rule of [R], on strings. *)
Definition reduces (R : rules_t) (u v : word) : Prop := exists r, In r R /\ rewrites r u v.

(** No infinite derivation from [w] exists, whether the rules of [R] are strict or weak. *)
Definition normalising (R : rules_t) (w : word) : Prop := Acc (fun v u => reduces R u v) w.

Definition step (t : problem_type) (R : rules_t) : system word := fun b u v =>
  exists r, In r R /\ b = strict r /\ applies t r u v /\
    (t = MinimalPairs -> normalising (filter (@weak nat) R) (tl u)).

Definition infinite (t : problem_type) (R : rules_t) : Prop := exists w, diverges (step t R) w.

(** What a YES denies. *)
Definition is_infinite (P : problem) : Prop := infinite (type P) (rules P).

(** What a NO asserts. A NO never meets pairs, so they count as strings here. *)
Definition is_refuted (P : problem) : Prop := infinite (plain (type P)) (rules P).

Lemma step_intro t R r u v :
  In r R -> applies t r u v -> t <> MinimalPairs -> step t R (strict r) u v.
Proof. intros. exists r. tauto. Qed.

Lemma plain_not_minimal t : plain t <> MinimalPairs.
Proof. now destruct t. Qed.

Lemma plain_plain t : plain (plain t) = plain t.
Proof. now destruct t. Qed.

Lemma chain_rewrites_rewrites r u v : chain_rewrites r u v -> rewrites r u v.
Proof.
  unfold chain_rewrites. destruct (weak r).
  - intros (m & ? & ? & -> & -> & x & y & -> & ->). now exists (m :: x), y.
  - intros (y & -> & ->). now exists [], y.
Qed.

Lemma applies_rewrites t r u v : is_cycles t = false -> applies t r u v -> rewrites r u v.
Proof. destruct t; simpl; auto using chain_rewrites_rewrites; discriminate. Qed.

Lemma applies_on_cycle t r u v : applies t r u v -> cycle_rewrites r u v.
Proof. destruct t; simpl; auto using chain_rewrites_rewrites, rewrites_on_cycle. Qed.

Lemma infinite_map t R t' R' (f : word -> word) :
  (forall r u v, In r R -> applies t r u v -> path (step t' R') (strict r) (f u) (f v)) ->
  infinite t R -> infinite t' R'.
Proof.
  intros H [w Hw]. exists (f w). revert Hw. apply simulate_map.
  intros b u v (r & ? & -> & ? & _). auto.
Qed.

(** A chain is a derivation on strings. *)
Lemma infinite_plain t R : infinite t R -> infinite (plain t) R.
Proof.
  apply (infinite_map _ _ _ _ id). intros r u v Hr H.
  apply path_one, step_intro; auto using plain_not_minimal.
  destruct t; simpl; auto using chain_rewrites_rewrites.
Qed.

Lemma infinite_strings t R : is_cycles t = false -> infinite t R -> infinite Strings R.
Proof. intros E H%infinite_plain. unfold plain in H. now rewrite E in H. Qed.

Lemma infinite_pairs t R : is_pairs t = true -> infinite t R -> infinite Pairs R.
Proof.
  intros E. apply (infinite_map _ _ _ _ id). intros r u v Hr H.
  apply path_one, step_intro; now destruct t.
Qed.

(** A derivation on strings is one on cycles too. *)
Lemma strings_refute t R : infinite Strings R -> infinite (plain t) R.
Proof.
  apply (infinite_map _ _ _ _ id). intros r u v Hr H.
  apply path_one, step_intro; auto using plain_not_minimal.
  destruct t; simpl; auto using rewrites_on_cycle.
Qed.

Lemma infinite_incl t R R' : incl R R' -> infinite (plain t) R -> infinite (plain t) R'.
Proof.
  intros Hi. apply (infinite_map _ _ _ _ id). intros.
  apply path_one, step_intro; auto using plain_not_minimal.
Qed.

Lemma infinite_has_strict t R : infinite t R -> existsb strict R = true.
Proof.
  intros (w & (u & v & _ & (r & ? & ? & _) & _)%diverges_strict_step). apply existsb_exists. eauto.
Qed.

Lemma path_in_context R b u v x y :
  path (step Strings R) b u v -> path (step Strings R) b (x ++ u ++ y) (x ++ v ++ y).
Proof.
  apply (path_map _ _ (fun u => x ++ u ++ y)). intros ? ? ? (r & ? & -> & ? & _).
  apply path_one, step_intro; [auto|now apply rewrites_in_context|easy].
Qed.

Lemma normalising_incl R R' w : incl R' R -> normalising R w -> normalising R' w.
Proof.
  intros Hi. induction 1 as [w _ IH]. constructor. intros v (r & ? & ?). apply IH. exists r. auto.
Qed.

Lemma normalising_factor R x w y : normalising R (x ++ w ++ y) -> normalising R w.
Proof.
  intros H. remember (x ++ w ++ y) as u eqn:E. revert w E. induction H as [u _ IH]. intros w ->.
  constructor. intros v (r & ? & ?). eapply IH; [|reflexivity].
  exists r. auto using rewrites_in_context.
Qed.

Lemma normalising_suffix R x w : normalising R (x ++ w) -> normalising R w.
Proof. intros H. apply (normalising_factor R x w []). now rewrite app_nil_r. Qed.

(** [v] comes from [u] by a rewrite, or by dropping a prefix that is not empty. *)
Definition shrinks (R : rules_t) (v u : word) : Prop :=
  reduces R u v \/ exists p, p <> [] /\ u = p ++ v.

Lemma normalising_shrinks R w : normalising R w -> Acc (shrinks R) w.
Proof.
  intros H. enough (G : forall v x, w = x ++ v -> Acc (shrinks R) v) by now apply (G w []).
  induction H as [w _ IH]. intros v.
  induction v as [v IHv] using (induction_ltof1 _ (@length nat)). intros x ->.
  constructor. intros v' [(r & Hr & p & q & -> & ->)|(p & Hp & ->)].
  - eapply IH with (x := x); [|reflexivity]. exists r. split; [auto|]. exists (x ++ p), q.
    now assoc.
  - apply IHv with (x ++ p); [|now assoc]. unfold ltof. rewrite app_length. destruct p; [easy|].
    simpl. lia.
Qed.

(** A step by a rule that stays is a step of the smaller problem. *)
Lemma step_kept t R kept r u v :
  incl kept R -> In r kept -> applies t r u v ->
  (t = MinimalPairs -> normalising (filter (@weak nat) R) (tl u)) -> step t kept (strict r) u v.
Proof.
  intros Hi Hr Ha Hm. exists r. do 3 (split; [auto|]). intros E. generalize (Hm E).
  apply normalising_incl. intros s. rewrite !filter_In. intuition.
Qed.

(** Removal of rules. [bounded m w] says that [w] has a measure of at most [m]. No rule raises the
    measure, and those that are not kept lower it. *)
Lemma remove_eventually {M} (lt : M -> M -> Prop) (bounded : M -> word -> Prop) t R kept :
  incl kept R ->
  (forall m r u v, In r R -> applies t r u v -> bounded m u ->
     (exists m', lt m' m /\ bounded m' v) \/ (In r kept /\ bounded m v)) ->
  forall m w, Acc lt m -> bounded m w -> diverges (step t R) w -> infinite t kept.
Proof.
  intros Hi H m w Hm Hw Hd.
  destruct (simulate_eventually (step t R) (step t kept) lt (fun m u v => u = v /\ bounded m u))
    with (m := m) (x := w) (y := w) as (? & ? & v & _ & ?); auto; [|now exists v].
  intros m0 b u v ? [<- Hu] (r & Hr & -> & Ha & Hmin).
  destruct (H _ _ _ _ Hr Ha Hu) as [(m' & ? & ?)|[? ?]]; [left; eauto|right].
  eauto 6 using path_one, step_kept.
Qed.
