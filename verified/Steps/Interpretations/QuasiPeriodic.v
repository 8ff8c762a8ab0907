(** * [quasi-periodic]: removal by monotone functions with [f (x + d) = f x + d]

    A word is the composition of its letters, and is again such a function. So a gap between the
    sides of a rule holds everywhere if it does on the first period.

    With [top], the measure is the value at 0, which any gap at the front lowers. Without, it is the
    least [m] with [f x < x + m d] for all [x]. A gap of a whole period passes through each letter
    and lowers that, and it is the same for each rotation of a word. *)

From Matchbound Require Import Step Interpretation.

Section Functions.
  Variable d : nat.
  Hypothesis period_positive : 0 < d.

  Definition quasi_periodic (f : nat -> nat) : Prop :=
    (forall x y, x <= y -> f x <= f y) /\ forall x k, f (x + k * d) = f x + k * d.

  Lemma in_first_period x : exists i k, x = i + k * d /\ i < d.
  Proof.
    exists (x mod d), (x / d). pose proof (Nat.div_mod x d). pose proof (Nat.mod_upper_bound x d).
    lia.
  Qed.

  (** The function with the given values on the first period. *)
  Definition extend (values : list nat) (x : nat) : nat := nth (x mod d) values 0 + x / d * d.

  Definition is_monotone (values : list nat) : bool :=
    forallb (fun x => extend values x <=? extend values (S x)) (seq 0 d).

  Lemma extend_quasi_periodic values : is_monotone values = true -> quasi_periodic (extend values).
  Proof.
    unfold is_monotone. rewrite forallb_forall. intros H.
    assert (Hshift : forall x k, extend values (x + k * d) = extend values x + k * d).
    { intros. unfold extend. rewrite Nat.mod_add, Nat.div_add; lia. }
    split; [|easy]. induction 1 as [|y _ ->]; [easy|].
    destruct (in_first_period y) as (i & k & -> & Hi). rewrite <- Nat.add_succ_l, !Hshift.
    apply Nat.add_le_mono_r, Nat.leb_le, H, in_seq. lia.
  Qed.

  Variable function_of : nat -> nat -> nat.

  Definition value (w : word) (x : nat) : nat := fold_right function_of x w.

  (** The left side is at least [gap] above the right side on the first period. *)
  Definition falls_by (gap : nat) (r : rule nat) : bool :=
    forallb (fun x => value (rhs r) x + gap <=? value (lhs r) x) (seq 0 d).

  Hypothesis letters_quasi_periodic : forall a, quasi_periodic (function_of a).

  Lemma value_app u v x : value (u ++ v) x = value u (value v x).
  Proof. apply fold_right_app. Qed.

  Lemma value_monotone w x y : x <= y -> value w x <= value w y.
  Proof. intros. induction w; [easy|]. now apply letters_quasi_periodic. Qed.

  Lemma value_shift w x k : value w (x + k * d) = value w x + k * d.
  Proof. induction w as [|a w IH]; [easy|]. simpl. rewrite IH. apply letters_quasi_periodic. Qed.

  Lemma falls_everywhere gap r x :
    falls_by gap r = true -> value (rhs r) x + gap <= value (lhs r) x.
  Proof.
    unfold falls_by. rewrite forallb_forall. intros H.
    destruct (in_first_period x) as (i & k & -> & Hi). rewrite !value_shift.
    enough (value (rhs r) i + gap <= value (lhs r) i) by lia. apply Nat.leb_le, H, in_seq. lia.
  Qed.

  Lemma falls_in_context k r u v x : falls_by (k * d) r = true ->
    value (u ++ rhs r ++ v) x + k * d <= value (u ++ lhs r ++ v) x.
  Proof.
    intros H. rewrite !value_app, <- value_shift. now apply value_monotone, falls_everywhere.
  Qed.

  (** The word adds less than [m] periods to each number. *)
  Definition gains_less (m : nat) (w : word) : Prop := forall x, value w x < x + m * d.

  Lemma gain_bounded w : exists m, gains_less m w.
  Proof.
    exists (S (value w d)). intros x. destruct (in_first_period x) as (i & k & -> & Hi).
    rewrite value_shift. pose proof (value_monotone w i d). nia.
  Qed.

  (** If [v u] adds [m] periods to [x], then [u v] adds them to the value of [u] at [x]. *)
  Lemma gain_of_rotation u v m : gains_less m (u ++ v) -> gains_less m (v ++ u).
  Proof.
    intros H x. specialize (H (value u x)). rewrite value_app in *. rewrite <- value_shift in H.
    pose proof (value_monotone u (x + m * d) (value v (value u x))). lia.
  Qed.

  Lemma functions_yes top : keeps_yes (orient top (falls_by 0) (falls_by (if top then 1 else d))).
  Proof.
    intros removed P left H. destruct top.
    - apply (orient_by_measure (fun w => value w 0) _ _ _ _ _ _ H); [| |easy].
      + intros r u v Hr%(falls_in_context 0 r u v 0). lia.
      + intros r u v _ Hr%(falls_everywhere 1 r (value v 0)) ->; [|easy].
        simpl. rewrite !value_app. lia.
    - revert H. apply orient_yes with gains_less; auto using gain_bounded, gain_of_rotation.
      + intros r u v m Hr Hm x. specialize (Hm x). apply (falls_in_context 0 r u v x) in Hr. lia.
      + intros r u v [|m] _ Hr _ Hm; [specialize (Hm 0); lia|]. exists m. split; [lia|].
        intros x. specialize (Hm x). rewrite <- (Nat.mul_1_l d) in Hr.
        apply (falls_in_context 1 r u v x) in Hr. lia.
  Qed.
End Functions.

Record body := Body { top : bool; functions : list (list nat); removed : list nat }.

Definition check (b : body) (P : problem) : result (list problem) :=
  let first := hd [] (functions b) in
  let d := length first in
  require 0 <? d else "there is no function, or the period is 0" in
  require one_for_each_letter (rules P) (functions b) && (d <=? 32) &&
          forallb (fun values => length values =? d) (functions b)
    else "expected d values for each used letter, with d from 1 to 32" in
  require forallb (is_monotone d) (first :: functions b) else "a function is not monotone" in
  let assigned := by_letter (rules P) (functions b) in
  let falls := falls_by d (fun a => extend d (get_or first assigned a)) in
  orient (top b) (falls 0) (falls (if top b then 1 else d)) (removed b) P.

Theorem yes : keeps_yes check.
Proof.
  intros b P left. unfold check. destruct (Nat.ltb_spec 0 (length (hd [] (functions b)))); [|easy].
  destruct (_ && _); [|easy]. destruct (forallb (is_monotone _) _) eqn:Hmonotone; [|easy].
  rewrite forallb_forall in Hmonotone. apply functions_yes; [easy|]. intros a.
  now apply extend_quasi_periodic, Hmonotone, by_letter_in.
Qed.

Theorem no : keeps_no check.
Proof. intros b P left H. unfold check in H. cbv zeta in H. succeeded; eauto using orient_no. Qed.

Definition decode := as_object (fields Body
  <*> field "top" as_bool <*> field "functions" (as_list as_nats) <*> field "removed" as_nats).

Definition kind := Kind "quasi-periodic" decode (fun _ => 2) check (Some yes) (Some no).
