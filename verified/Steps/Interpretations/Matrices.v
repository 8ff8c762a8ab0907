(** * [matrices]: removal by affine maps, natural or arctic

    [Natural.v] and [Arctic.v] have the two orders. *)

From Coq Require Import ZArith.
From Matchbound Require Import Step Maps Natural Arctic.

Inductive algebra := NaturalNumbers | ArcticNumbers.

Record body := Body {
  algebra_of : algebra; top : bool; matrices : list (matrix (option nat)); removed : list nat }.

Definition check (b : body) (P : problem) : result (list problem) :=
  match algebra_of b with
  | NaturalNumbers =>
      let* numbers :=
        map_result (map_result (map_result (fun e => or_error e "an entry is null")))
          (matrices b) in
      check_natural (top b) numbers (removed b) P
  | ArcticNumbers =>
      check_arctic (top b) (map (map (map (option_map Z.of_nat))) (matrices b)) (removed b) P
  end.

Theorem yes : keeps_yes check.
Proof.
  intros b P left H. unfold check in H. succeeded; [eapply natural_yes|eapply arctic_yes]; eauto.
Qed.

Theorem no : keeps_no check.
Proof.
  intros b P left H. unfold check in H. succeeded; [eapply natural_no|eapply arctic_no]; eauto.
Qed.

Definition decode := as_object (fields Body
  <*> field "algebra" (as_name [("natural", NaturalNumbers); ("arctic", ArcticNumbers)]%string)
  <*> field "top" as_bool
  <*> field "matrices" (as_list (as_list (as_list (as_nullable as_nat))))
  <*> field "removed" as_nats).

Definition kind := Kind "matrices" decode (fun _ => 1) check (Some yes) (Some no).
