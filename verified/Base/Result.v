(** * Computations that may fail with a message *)

From Coq Require Export String.
From Coq Require Export Bool Arith Lia List.
From Coq Require Import NArith DecimalString.
Export ListNotations.
Global Open Scope list_scope.

Inductive result (A : Type) := Ok (value : A) | Error (message : string).
Arguments Ok {A}.
Arguments Error {A} _%string.

Notation "'let*' x ':=' e 'in' rest" :=
  (match e with Ok x => rest | Error message => Error message end)
  (at level 200, x pattern, e at level 200, rest at level 200).

(** The message is computed only if the condition fails. *)
Notation "'require' condition 'else' message 'in' rest" :=
  (if condition then rest else Error message%string)
  (at level 200, condition at level 200, message at level 200, rest at level 200).

(** Takes apart each hypothesis that says that a computation has succeeded. *)
Ltac succeeded :=
  repeat match goal with
  | H : Error _ = Ok _ |- _ => discriminate H
  | H : Ok _ = Ok _ |- _ => injection H; clear H; intros; subst
  | H : match ?e with _ => _ end = Ok _ |- _ => destruct e eqn:?
  end.

(** A number in decimal, for messages. *)
Definition show (n : nat) : string := NilZero.string_of_uint (N.to_uint (N.of_nat n)).

Definition or_error {A} (o : option A) (message : string) : result A :=
  match o with Some a => Ok a | None => Error message end.

Lemma or_error_ok {A} (o : option A) message a : or_error o message = Ok a -> o = Some a.
Proof. destruct o; simpl; congruence. Qed.

Fixpoint fold_result {A S} (f : S -> A -> result S) (l : list A) (s : S) : result S :=
  match l with
  | [] => Ok s
  | a :: l => let* s := f s a in fold_result f l s
  end.

(** Runs a test on each item, up to the first that fails. *)
Definition each {A} (test : A -> result unit) (l : list A) : result unit :=
  fold_result (fun _ => test) l tt.

Lemma each_ok {A} (test : A -> result unit) l u :
  each test l = Ok u -> forall a, In a l -> test a = Ok tt.
Proof.
  induction l as [|b l IH]; [easy|]. unfold each. simpl. destruct (test b) as [[]|] eqn:E; [|easy].
  intros H a [<-|]; auto.
Qed.

Definition map_result {A B} (f : A -> result B) (l : list A) : result (list B) :=
  let* reversed := fold_result (fun done a => let* b := f a in Ok (b :: done)) l [] in
  Ok (rev reversed).

Lemma map_result_ok {A B} (f : A -> result B) l l' :
  map_result f l = Ok l' -> Forall2 (fun a b => f a = Ok b) l l'.
Proof.
  unfold map_result. intros H. destruct (fold_result _ l []) as [out|] eqn:E; succeeded.
  enough (exists new, rev out = rev [] ++ new /\ Forall2 (fun a b => f a = Ok b) l new)
    as (new & -> & ?) by assumption.
  revert E. generalize (@nil B). induction l as [|a l IH]; simpl; intros done E.
  - succeeded. exists []. now rewrite app_nil_r.
  - destruct (f a) as [b|] eqn:F; [|discriminate]. destruct (IH _ E) as (new & -> & ?).
    exists (b :: new). simpl. rewrite <- app_assoc. auto.
Qed.

Lemma map_result_in {A B} (f : A -> result B) l l' a :
  map_result f l = Ok l' -> In a l -> exists b, f a = Ok b /\ In b l'.
Proof.
  intros H%map_result_ok. induction H as [|? ? ? ? ? _ IH]; [easy|].
  intros [<-|(b & ? & ?)%IH]; simpl; eauto.
Qed.

Lemma map_result_from {A B} (f : A -> result B) l l' b :
  map_result f l = Ok l' -> In b l' -> exists a, f a = Ok b /\ In a l.
Proof.
  intros H%map_result_ok. induction H as [|? ? ? ? ? _ IH]; [easy|].
  intros [<-|(a & ? & ?)%IH]; simpl; eauto.
Qed.
