(** * [label]: replaces the rules by their labelled copies

    By [Model.v], the labelled words of a derivation are a derivation of the copies. *)

From Matchbound Require Import Step Model.

Definition check (body : nat * list (list nat)) (P : problem) : result (list problem) :=
  let* M := read_model body P in
  let* C := copies M (rules P) in
  Ok [Problem Strings (length (snd body) * values M) C].

Theorem yes : keeps_yes check.
Proof.
  intros body P left H. unfold check in H.
  destruct read_model as [M|] eqn:HM; [apply read_model_ok in HM as [Hcycles HM]|easy].
  destruct copies as [C|] eqn:HC; [injection H as <-|easy].
  intros HP. constructor. revert HP. apply infinite_map with (labelled M).
  intros r u v Hr H%applies_rewrites; [|easy].
  destruct (labelled_rewrites _ _ _ _ _ _ HM HC Hr H) as (c & Hc & Hweak & Hrewrites).
  unfold strict. rewrite <- Hweak.
  apply path_one, step_intro; [exact Hc|exact Hrewrites|discriminate].
Qed.

Definition kind := Kind "label" as_model (fun _ => 2) check (Some yes) None.
