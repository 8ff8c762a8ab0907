(** * [below-zero]: arctic matrices whose entries may be negative

    [Arctic.v] has the order, which asks only the measure to be a natural number. *)

From Coq Require Import ZArith.
From Matchbound Require Import Step Maps Arctic.

Record body := Body { top : bool; matrices : list (matrix (option Z)); removed : list nat }.

Definition check (b : body) := check_arctic (top b) (matrices b) (removed b).

Theorem yes : keeps_yes check.
Proof. intros b. apply arctic_yes. Qed.

Theorem no : keeps_no check.
Proof. intros b. apply arctic_no. Qed.

Definition decode := as_object (fields Body
  <*> field "top" as_bool
  <*> field "matrices" (as_list (as_list (as_list (as_nullable as_int32))))
  <*> field "removed" as_nats).

Definition kind := Kind "below-zero" decode (fun _ => 2) check (Some yes) (Some no).
