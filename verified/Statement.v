(** * What the checker's verdicts mean

    This file depends on nothing else in the project. [Soundness.v] proves [sound] for the
    function [check_proof] that [verified/check] runs. *)

From Coq Require Import List.
Import ListNotations.
Set Implicit Arguments.

Section Rewriting.
  (** A word is a list of letters. In a user's problem, a letter is its name. *)
  Variable letter : Type.

  (** A rule that is not weak is called strict. Either side may be empty. *)
  Record rule := Rule { lhs : list letter; rhs : list letter; weak : bool }.

  (** On strings, a rule replaces a factor. *)
  Definition rewrites (r : rule) (u v : list letter) : Prop :=
    exists x y, u = x ++ lhs r ++ y /\ v = x ++ rhs r ++ y.

  (** Two words are the same cycle if one is a rotation of the other. *)
  Definition rotation (u v : list letter) : Prop :=
    exists x y, u = x ++ y /\ v = y ++ x.

  (** On cycles, a rule replaces a factor of some rotation. *)
  Definition cycle_rewrites (r : rule) (u v : list letter) : Prop :=
    exists y, rotation u (lhs r ++ y) /\ rotation v (rhs r ++ y).

  (** An infinite derivation: for each [i], the rule [r i] rewrites [w i] to [w (i + 1)]. *)
  Definition derivation (on_cycles : bool) (rules : list rule)
      (w : nat -> list letter) (r : nat -> rule) : Prop :=
    forall i, In (r i) rules /\
      (if on_cycles then cycle_rewrites else rewrites) (r i) (w i) (w (S i)).

  (** Relative termination: no derivation uses strict rules infinitely often. Without weak rules,
      this says that there is no infinite derivation. *)
  Definition terminates (on_cycles : bool) (rules : list rule) : Prop :=
    ~ exists w r, derivation on_cycles rules w r /\
        forall i, exists j, i <= j /\ weak (r j) = false.
End Rewriting.

Inductive verdict := Yes | No.

(** A checker is given a problem and a certificate, and either confirms a verdict or does not.
    It is sound if each verdict that it confirms is true, whatever the certificate. *)
Definition sound (letter certificate : Type)
    (check : bool -> list (rule letter) -> certificate -> option verdict) : Prop :=
  forall on_cycles rules c,
    (check on_cycles rules c = Some Yes -> terminates on_cycles rules) /\
    (check on_cycles rules c = Some No -> ~ terminates on_cycles rules).
