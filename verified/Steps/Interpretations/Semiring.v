(** * Ordered semirings, and finite sums in them

    The entries of a matrix interpretation come from one of two semirings: the natural numbers
    with + and ×, and the arctic integers with max and +. *)

From Coq Require Import Arith Bool Lia Ring ZArith.

(** A commutative semiring with an order that its operations keep, and whose least element is
    zero. *)
Record semiring (A : Type) := {
  zero : A;
  one : A;
  plus : A -> A -> A;
  times : A -> A -> A;
  at_most : A -> A -> bool;
  ring_laws : semi_ring_theory zero one plus times eq;
  at_most_refl : forall a, at_most a a = true;
  at_most_trans : forall a b c, at_most a b = true -> at_most b c = true -> at_most a c = true;
  zero_least : forall a, at_most zero a = true;
  plus_monotone : forall a a' b b',
    at_most a a' = true -> at_most b b' = true -> at_most (plus a b) (plus a' b') = true;
  times_monotone : forall a a' b b',
    at_most a a' = true -> at_most b b' = true -> at_most (times a b) (times a' b') = true }.

Arguments zero {A}. Arguments one {A}. Arguments plus {A}. Arguments times {A}.
Arguments at_most {A}.

(** ** The two semirings *)

Definition natural : semiring nat.
Proof.
  refine {| zero := 0; one := 1; plus := Nat.add; times := Nat.mul; at_most := Nat.leb;
            ring_laws := natSRth |}; intros *; rewrite ?Nat.leb_le; nia.
Defined.

(** An arctic number is an integer, or [None] for minus infinity. *)
Definition arctic_plus (a b : option Z) : option Z :=
  match a, b with Some x, Some y => Some (Z.max x y) | None, _ => b | _, None => a end.

Definition arctic_times (a b : option Z) : option Z :=
  match a, b with Some x, Some y => Some (x + y)%Z | _, _ => None end.

Definition arctic_at_most (a b : option Z) : bool :=
  match a, b with Some x, Some y => Z.leb x y | None, _ => true | _, None => false end.

Definition arctic : semiring (option Z).
Proof.
  refine {| zero := None; one := Some 0%Z; plus := arctic_plus; times := arctic_times;
            at_most := arctic_at_most |}; [constructor | ..];
    repeat intros [? |]; cbn; rewrite ?Z.leb_le; intros; try easy; try f_equal; lia.
Defined.

(** ** Sums *)

Section Sums.
  Context {A : Type} (R : semiring A).
  Add Ring entries : (ring_laws A R).
  Local Infix "+" := (plus R).
  Local Infix "*" := (times R).
  Local Notation "a ≤ b" := (at_most R a b = true) (at level 70).

  (** [sum n f] is [f 0 + ... + f (n - 1)]. *)
  Fixpoint sum (n : nat) (f : nat -> A) : A :=
    match n with
    | O => zero R
    | S m => f O + sum m (fun k => f (S k))
    end.

  Lemma sum_ext n : forall f g, (forall k, k < n -> f k = g k) -> sum n f = sum n g.
  Proof. induction n; intros f g Same; cbn; [| f_equal]; auto with arith. Qed.

  Lemma sum_zero n : forall f, (forall k, f k = zero R) -> sum n f = zero R.
  Proof. induction n as [| n IH]; intros f Zero; cbn; [| rewrite Zero, IH by auto]; ring. Qed.

  Lemma sum_single n : forall f i,
    i < n -> (forall k, k <> i -> f k = zero R) -> sum n f = f i.
  Proof.
    induction n as [| n IH]; intros f [| i] Below Zero; try lia; cbn.
    - rewrite sum_zero by auto. ring.
    - rewrite Zero, (IH _ i) by auto with arith. ring.
  Qed.

  Lemma sum_plus n : forall f g, sum n (fun k => f k + g k) = sum n f + sum n g.
  Proof. induction n as [| n IH]; intros; cbn; [| rewrite IH]; ring. Qed.

  Lemma times_sum n a : forall f, a * sum n f = sum n (fun k => a * f k).
  Proof. induction n as [| n IH]; intros; cbn; [| rewrite <- IH]; ring. Qed.

  Lemma sum_swap n m : forall f : nat -> nat -> A,
    sum n (fun i => sum m (fun j => f i j)) = sum m (fun j => sum n (fun i => f i j)).
  Proof.
    induction n as [| n IH]; intros; cbn.
    - now rewrite sum_zero.
    - now rewrite sum_plus, IH.
  Qed.

  Lemma sum_monotone n : forall f g, (forall k, k < n -> f k ≤ g k) -> sum n f ≤ sum n g.
  Proof.
    induction n; intros f g Below; cbn; [apply at_most_refl |].
    apply plus_monotone; auto with arith.
  Qed.

  Lemma term_at_most_sum n f i : i < n -> f i ≤ sum n f.
  Proof.
    intros Below. pose (only_i k := if k =? i then f k else zero R).
    replace (f i) with (sum n only_i); unfold only_i.
    - apply sum_monotone. intros k _. destruct (k =? i); [apply at_most_refl | apply zero_least].
    - rewrite (sum_single n _ i), Nat.eqb_refl; auto.
      now intros k ->%Nat.eqb_neq.
  Qed.
End Sums.

Lemma natural_sum_falls n : forall (f g : nat -> nat) i,
  (forall k, k < n -> f k <= g k) -> i < n -> f i < g i ->
  sum natural n f < sum natural n g.
Proof.
  induction n as [| n IH]; intros f g [| i] Weak Below Falls; try lia; cbn.
  - apply Nat.add_lt_le_mono; [easy |].
    apply Nat.leb_le, (sum_monotone natural). intros. apply Nat.leb_le. auto with arith.
  - apply Nat.add_le_lt_mono; [| apply (IH _ _ i)]; auto with arith.
Qed.
