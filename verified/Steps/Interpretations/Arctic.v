(** * Removal by arctic matrices

    The sum is max and the product is +, so "each entry falls, or is minus infinity on the right"
    says that the left side exceeds the right side by the factor 1. That carries over to contexts.

    Without [top], the measure is the trace, which suits strings and cycles alike. With [top], it is
    the greater of the corner and the first constant. The conditions on the letters keep either at
    least 0, also where other entries are negative. *)

From Coq Require Import ZArith.
From Matchbound Require Import Step Interpretation Semiring Products Maps.

Local Notation "a ≤ b" := (at_most arctic a b = true) (at level 70).

(** The measure as a natural number. What is below 0 counts as 0. *)
Definition to_nat (a : option Z) : nat := match a with Some z => Z.to_nat z | None => 0 end.

Lemma to_nat_weak a b : times arctic (Some 0%Z) a ≤ b -> to_nat a <= to_nat b.
Proof. destruct a, b; simpl; try easy; lia. Qed.

Lemma to_nat_strict a b : Some 0%Z ≤ a -> times arctic (Some 1%Z) a ≤ b -> to_nat a < to_nat b.
Proof. destruct a, b; cbn -[Z.add]; try easy; lia. Qed.

Definition is_natural (a : option Z) : bool := at_most arctic (Some 0%Z) a.

(** ** Without [top] *)

Definition is_linear (d : nat) (rows : matrix (option Z)) : bool :=
  forallb (fun row => if nth d row None then false else true) rows.

Definition check_anywhere (d : nat) (matrices : list (matrix (option Z))) (removed : list nat)
    (P : problem) : result (list problem) :=
  require forallb (is_linear d) matrices else "a matrix has a constant" in
  require forallb (fun rows => is_natural (entry arctic rows 0 0)) matrices
    else "the corner of a matrix is below 0" in
  let maps := assign P matrices in
  let exceed_by gap := rows_exceed arctic d (matrix_in maps) (Some gap) d in
  orient false (exceed_by 0%Z) (exceed_by 1%Z) removed P.

Lemma anywhere_yes d matrices removed P left : dimension 1 matrices P = Ok d ->
  check_anywhere d matrices removed P = Ok left -> is_infinite P -> Exists is_infinite left.
Proof.
  unfold check_anywhere. intros (Hd & Hsome & _)%dimension_ok H.
  destruct (forallb (is_linear d) _); [|easy]. destruct forallb eqn:Hcorners; [|easy].
  rewrite forallb_forall in Hcorners. set (maps := matrix_in _) in *.
  assert (Hnatural : forall w, Some 0%Z ≤ trace arctic d maps w).
  { intros w. eapply at_most_trans; [|apply term_at_most_sum, Hd].
    apply (diagonal_positive arctic); [easy|]. intros a. now apply Hcorners, assigned_in. }
  apply (orient_by_measure (fun w => to_nat (trace arctic d maps w)) _ _ _ _ _ _ H).
  - intros. now apply to_nat_weak, trace_exceeds, all_rows_exceed.
  - intros. now apply to_nat_strict, trace_exceeds, all_rows_exceed.
  - intros. now rewrite trace_rotation.
Qed.

(** ** With [top] *)

Section Front.
  Variables (d : nat) (maps : nat -> matrix (option Z)).
  Local Notation value := (product arctic (S d) maps).

  (** The first component of the word's value at the vector (0, −∞, …, −∞). *)
  Definition front (w : word) : option Z := plus arctic (value w 0 0) (value w 0 d).

  Lemma front_exceeds factor l r :
    row_exceeds arctic (S d) maps factor l r 0 -> times arctic factor (front r) ≤ front l.
  Proof.
    intros H. unfold front. pose proof (ring_laws _ arctic) as Laws.
    rewrite (SRmul_comm Laws), (SRdistr_l Laws), !(SRmul_comm Laws _ factor).
    apply plus_monotone; apply H; lia.
  Qed.

  Lemma natural_plus a b : Some 0%Z ≤ plus arctic a b <-> Some 0%Z ≤ a \/ Some 0%Z ≤ b.
  Proof. destruct a, b; simpl; lia. Qed.

  (** Each letter passes on a first component of at least 0, or starts one with its constant. *)
  Lemma front_natural w :
    (forall a, entry arctic (maps a) d d = Some 0%Z) ->
    (forall a, Some 0%Z ≤ plus arctic (entry arctic (maps a) 0 0) (entry arctic (maps a) 0 d)) ->
    Some 0%Z ≤ front w.
  Proof.
    intros Hlast Hfirst. apply natural_plus. induction w as [|a w IH]; [now left|].
    assert (Hthrough : forall k j, k < S d -> Some 0%Z ≤ entry arctic (maps a) 0 k ->
              Some 0%Z ≤ value w k j -> Some 0%Z ≤ value (a :: w) 0 j).
    { intros k j Hk ? ?. eapply at_most_trans; [|apply product_through, Hk].
      now apply (one_at_most_times arctic). }
    destruct (proj1 (natural_plus _ _) (Hfirst a)).
    - destruct IH; [left|right]; apply (Hthrough 0); auto with arith.
    - right. apply (Hthrough d); auto. apply (diagonal_positive arctic); [lia|].
      intros b. now rewrite Hlast.
  Qed.
End Front.

Definition check_front (d : nat) (matrices : list (matrix (option Z))) (removed : list nat)
    (P : problem) : result (list problem) :=
  let stays_natural rows :=
    is_natural (plus arctic (entry arctic rows 0 0) (entry arctic rows 0 d)) in
  require forallb stays_natural matrices
    else "the corner and the first constant of a matrix are below 0" in
  let maps := assign P (map (affine arctic d) matrices) in
  let exceed_by gap := rows_exceed arctic (S d) (matrix_in maps) (Some gap) in
  orient true (exceed_by 0%Z (S d)) (exceed_by 1%Z d) removed P.

Lemma front_yes d matrices removed P left : dimension 1 matrices P = Ok d ->
  check_front d matrices removed P = Ok left -> is_infinite P -> Exists is_infinite left.
Proof.
  unfold check_front. intros Hd H. destruct forallb eqn:Hfirst; [|easy].
  rewrite forallb_forall in Hfirst.
  pose proof (fun a => assigned_affine arctic _ _ _ _ a Hd) as Hmaps. cbv zeta in *.
  apply dimension_ok in Hd as [Hd _]. set (maps := matrix_in _) in *.
  apply (orient_by_measure (fun w => to_nat (front d maps w)) _ _ _ _ _ _ H); [| |easy].
  - intros. apply to_nat_weak, front_exceeds, all_rows_exceed; auto with arith.
  - intros r x y _ Hfalls ->; [|easy]. apply to_nat_strict.
    + apply front_natural; intros a; [apply Hmaps|].
      destruct (Hmaps a) as (_ & rows & ? & E). rewrite !E. now apply Hfirst.
    + cbn [app]. apply front_exceeds, row_exceeds_before; [lia|]. eapply rows_exceed_sound; eauto.
Qed.

(** ** Both *)

Definition check_arctic (top : bool) (matrices : list (matrix (option Z))) (removed : list nat)
    (P : problem) : result (list problem) :=
  let* d := dimension 1 matrices P in
  if top then check_front d matrices removed P else check_anywhere d matrices removed P.

Theorem arctic_yes top matrices : keeps_yes (check_arctic top matrices).
Proof.
  intros removed P left H. unfold check_arctic in H. succeeded; eauto using front_yes, anywhere_yes.
Qed.

Theorem arctic_no top matrices : keeps_no (check_arctic top matrices).
Proof.
  intros removed P left H. unfold check_arctic, check_front, check_anywhere in H.
  succeeded; eauto using orient_no.
Qed.
