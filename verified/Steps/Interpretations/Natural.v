(** * Removal by matrices of natural numbers

    No entry of a product grows in a rewrite. An entry in the first row that falls in the rule falls
    in the whole word too, as long as the words around it have diagonal entries of at least 1 to
    carry it. For affine maps the measure is the first constant, and for cycles it is the trace. *)

From Matchbound Require Import Step Interpretation Semiring Products Maps.

Section Falling.
  Variables (size : nat) (matrix_of : nat -> matrix nat).
  Local Notation value := (product natural size matrix_of).

  Definition no_entry_grows : rule nat -> bool := rows_exceed natural size matrix_of 1 size.

  (** The entry in column [k] of the first row falls. *)
  Definition entry_falls (k : nat) (r : rule nat) : bool :=
    let at_k w := entry natural (columns natural size matrix_of w) k 0 in
    at_k (rhs r) <? at_k (lhs r).

  Lemma entry_in_context r x y i j : no_entry_grows r = true -> i < size -> j < size ->
    value (x ++ rhs r ++ y) i j <= value (x ++ lhs r ++ y) i j.
  Proof. intros. now apply Nat.leb_le, (exceeds_one natural); [apply all_rows_exceed|..]. Qed.

  Lemma diagonal_at_least_1 k w :
    k < size -> (forall a, 1 <= entry natural (matrix_of a) k k) -> 1 <= value w k k.
  Proof.
    intros Hk H. apply Nat.leb_le, (diagonal_positive natural); [easy|]. intros.
    apply Nat.leb_le, H.
  Qed.

  (** The entry passes through the corner of [x], and through the [k]-th diagonal entry of [y]. *)
  Lemma entry_falls_in_context r x y k :
    no_entry_grows r = true -> entry_falls k r = true -> k < size ->
    1 <= value x 0 0 -> 1 <= value y k k ->
    value (x ++ rhs r ++ y) 0 k < value (x ++ lhs r ++ y) 0 k.
  Proof.
    intros Hweak Hfalls%Nat.ltb_lt Hk Hx Hy. rewrite !columns_product in Hfalls by lia.
    assert (Hfront : value (rhs r ++ y) 0 k < value (lhs r ++ y) 0 k).
    { rewrite !product_app by lia. apply natural_sum_falls with k; simpl; [|easy|nia].
      intros j Hj. apply Nat.mul_le_mono_r.
      generalize (entry_in_context r [] [] 0 j Hweak). assoc. lia. }
    rewrite !(product_app _ _ _ x) by lia. apply natural_sum_falls with 0; simpl; [|lia|nia].
    intros j Hj. now apply Nat.mul_le_mono_l, (entry_in_context r []).
  Qed.
End Falling.

Definition corners_positive (matrices : list (matrix nat)) : bool :=
  forallb (fun rows => 1 <=? entry natural rows 0 0) matrices.

Lemma corner_positive matrices rows :
  corners_positive matrices = true -> In rows matrices -> 1 <= entry natural rows 0 0.
Proof. unfold corners_positive. rewrite forallb_forall. intros H ?. now apply Nat.leb_le, H. Qed.

Definition check_natural (top : bool) (matrices : list (matrix nat)) (removed : list nat)
    (P : problem) : result (list problem) :=
  require negb (is_cycles (type P)) else "this step shows nothing about cycles" in
  let* d := dimension 1 matrices P in
  require top || corners_positive matrices else "the corner of a matrix is 0" in
  let maps := assign P (map (affine natural d) matrices) in
  orient top (no_entry_grows (S d) (matrix_in maps))
    (entry_falls (S d) (matrix_in maps) d) removed P.

Theorem natural_yes top matrices : keeps_yes (check_natural top matrices).
Proof.
  intros removed P left H. unfold check_natural in H.
  destruct (is_cycles _) eqn:Hcycles; [easy|]. destruct dimension as [d|] eqn:Hd; [|easy].
  destruct (top || _) eqn:Hcorners; [|easy].
  pose proof (fun a => assigned_affine natural _ _ _ _ a Hd) as Hmaps. cbv zeta in *.
  set (maps := matrix_in _) in *.
  apply (orient_by_measure (fun w => product natural (S d) maps w 0 d) _ _ _ _ _ _ H).
  - intros. apply entry_in_context; auto with arith.
  - intros r x y Hweak Hfalls Htop. apply entry_falls_in_context; auto.
    + destruct top; [now rewrite Htop|]. apply diagonal_at_least_1; [lia|]. intros a.
      destruct (Hmaps a) as (_ & rows & ? & ->). eauto using corner_positive.
    + apply diagonal_at_least_1; [lia|]. intros a. now destruct (Hmaps a) as [-> _].
  - congruence.
Qed.

Theorem natural_no top matrices : keeps_no (check_natural top matrices).
Proof. intros removed P left H. unfold check_natural in H. succeeded. eauto using orient_no. Qed.
