(** * The matrix of a word

    Each letter has a square matrix over a semiring, and a word has the product of its letters'
    matrices. This file has the laws of those products, and a function that computes them. *)

From Coq Require Import Ring.
From Matchbound Require Import Statement Result Words Semiring.

Section Products.
  Context {A : Type} (R : semiring A).
  Add Ring entries : (ring_laws A R).
  Local Infix "+" := (plus R).
  Local Infix "*" := (times R).
  Local Notation "a ≤ b" := (at_most R a b = true) (at level 70).

  (** A matrix is a list of rows. What it lacks counts as zero. *)
  Definition entry (rows : list (list A)) (i j : nat) : A := nth j (nth i rows []) (zero R).

  Variable size : nat.
  Variable matrix_of : nat -> list (list A).

  Definition identity (i j : nat) : A := if i =? j then one R else zero R.

  Fixpoint product (w : word) (i j : nat) : A :=
    match w with
    | [] => identity i j
    | a :: w => sum R size (fun k => entry (matrix_of a) i k * product w k j)
    end.

  (** The sum of the diagonal. *)
  Definition trace (w : word) : A := sum R size (fun i => product w i i).

  Lemma product_app u v j : forall i, i < size ->
    product (u ++ v) i j = sum R size (fun k => product u i k * product v k j).
  Proof.
    induction u as [| a u IH]; intros i Below; cbn.
    - unfold identity. rewrite (sum_single R size _ i), Nat.eqb_refl; [ring | easy |].
      intros k ->%not_eq_sym%Nat.eqb_neq. ring.
    - erewrite sum_ext by (intros k Hk; now rewrite IH, times_sum).
      rewrite sum_swap. apply sum_ext. intros m _.
      rewrite (SRmul_comm (ring_laws A R)), times_sum. apply sum_ext. intros. ring.
  Qed.

  Lemma trace_rotation u v : trace (u ++ v) = trace (v ++ u).
  Proof.
    unfold trace. erewrite sum_ext by (intros; now apply product_app).
    rewrite sum_swap. apply sum_ext. intros i Below.
    rewrite product_app by easy. apply sum_ext. intros. ring.
  Qed.

  Lemma product_through a w i k j :
    k < size -> entry (matrix_of a) i k * product w k j ≤ product (a :: w) i j.
  Proof. apply (term_at_most_sum R size (fun k => entry (matrix_of a) i k * product w k j)). Qed.

  Lemma one_at_most_times a b : one R ≤ a -> one R ≤ b -> one R ≤ a * b.
  Proof. intros. replace (one R) with (one R * one R) by ring. now apply times_monotone. Qed.

  (** A diagonal entry that is at least one in each letter is so in each word. *)
  Lemma diagonal_positive k w :
    k < size -> (forall a, one R ≤ entry (matrix_of a) k k) -> one R ≤ product w k k.
  Proof.
    intros Below Positive. induction w as [| a w IH].
    - cbn. unfold identity. rewrite Nat.eqb_refl. apply at_most_refl.
    - eapply at_most_trans; [| apply product_through, Below]. now apply one_at_most_times.
  Qed.

  (** ** Comparing words

      A comparison of two words carries over to any context, also with a factor between them. *)

  (** Row [i] of [l] is at least [factor] times that of [r]. *)
  Definition row_exceeds (factor : A) (l r : word) (i : nat) : Prop :=
    forall j, j < size -> factor * product r i j ≤ product l i j.

  Definition exceeds (factor : A) (l r : word) : Prop :=
    forall i, i < size -> row_exceeds factor l r i.

  Lemma row_exceeds_before factor l r y i :
    i < size -> row_exceeds factor l r i -> row_exceeds factor (l ++ y) (r ++ y) i.
  Proof.
    intros Below Exceeds j _. rewrite !product_app, times_sum by easy.
    apply sum_monotone. intros k Hk. rewrite (SRmul_assoc (ring_laws A R)).
    apply times_monotone; [now apply Exceeds | apply at_most_refl].
  Qed.

  Lemma exceeds_in_context factor l r x y :
    exceeds factor l r -> exceeds factor (x ++ l ++ y) (x ++ r ++ y).
  Proof.
    intros Exceeds i Hi j Hj. rewrite !(product_app x), times_sum by easy.
    apply sum_monotone. intros k Hk.
    replace (factor * _) with (product x i k * (factor * product (r ++ y) k j)) by ring.
    apply times_monotone; [apply at_most_refl | apply row_exceeds_before; auto].
  Qed.

  Lemma trace_exceeds factor l r : exceeds factor l r -> factor * trace r ≤ trace l.
  Proof.
    intros Exceeds. unfold trace. rewrite times_sum. apply sum_monotone. intros. now apply Exceeds.
  Qed.

  Lemma exceeds_one l r i j :
    exceeds (one R) l r -> i < size -> j < size -> product r i j ≤ product l i j.
  Proof.
    intros Exceeds Hi Hj. rewrite <- (SRmul_1_l (ring_laws A R) (product r i j)). now apply Exceeds.
  Qed.

  (** ** Computing products, a column at a time *)

  (** The values of [f] below [size]. *)
  Definition tabulate {B} (f : nat -> B) : list B := map f (seq 0 size).

  Lemma nth_tabulate {B} (f : nat -> B) i default : i < size -> nth i (tabulate f) default = f i.
  Proof.
    intros Below. unfold tabulate.
    rewrite (nth_indep _ _ (f 0)), map_nth, seq_nth; now rewrite ?map_length, ?seq_length.
  Qed.

  Fixpoint dot (row column : list A) : A :=
    match row, column with
    | a :: row, b :: column => a * b + dot row column
    | _, _ => zero R
    end.

  Lemma dot_sum column : forall row,
    dot row column = sum R (length column) (fun k => nth k row (zero R) * nth k column (zero R)).
  Proof.
    induction column as [| b column IH]; intros [| a row]; try easy.
    - rewrite sum_zero; [easy |]. intros [| k]; cbn; ring.
    - cbn. now rewrite IH.
  Qed.

  Definition multiply (column : list A) (a : nat) : list A :=
    let rows := matrix_of a in tabulate (fun i => dot (nth i rows []) column).

  (** The matrix of a word as a list of columns, multiplied from the last letter to the first. *)
  Definition columns (w : word) : list (list A) :=
    let backwards := rev w in
    tabulate (fun j => fold_left multiply backwards (tabulate (fun i => identity i j))).

  Lemma columns_product w i j : i < size -> j < size -> entry (columns w) j i = product w i j.
  Proof.
    intros Hi Hj. unfold entry, columns.
    rewrite nth_tabulate, <- fold_left_rev_right, rev_involutive by easy.
    enough (fold_right _ _ w = tabulate (fun i => product w i j)) as -> by now rewrite nth_tabulate.
    clear i Hi. induction w as [| a w IH]; [easy |].
    cbn [fold_right]. rewrite IH. apply map_ext. intros i.
    rewrite dot_sum. unfold tabulate at 1. rewrite map_length, seq_length.
    apply sum_ext. intros k Hk. now rewrite nth_tabulate.
  Qed.

  (** Tests the first [rows] rows of the sides of a rule. *)
  Definition rows_exceed (factor : A) (rows : nat) (r : rule nat) : bool :=
    let left := columns (lhs r) in
    let right := columns (rhs r) in
    let holds i j := at_most R (factor * entry right j i) (entry left j i) in
    forallb (fun i => forallb (holds i) (seq 0 size)) (seq 0 rows).

  Lemma rows_exceed_sound factor rows r i :
    rows_exceed factor rows r = true -> i < rows -> i < size ->
    row_exceeds factor (lhs r) (rhs r) i.
  Proof.
    unfold rows_exceed. intros Test Hrows Hi j Hj. rewrite <- !columns_product by easy.
    eapply forallb_forall with (x := i) in Test; [| apply in_seq; lia].
    eapply forallb_forall with (x := j) in Test; [easy | apply in_seq; lia].
  Qed.

  Lemma all_rows_exceed factor r x y : rows_exceed factor size r = true ->
    exceeds factor (x ++ lhs r ++ y) (x ++ rhs r ++ y).
  Proof. intros Test. apply exceeds_in_context. intros i Hi. eapply rows_exceed_sound; eauto. Qed.
End Products.
