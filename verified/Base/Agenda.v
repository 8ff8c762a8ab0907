(** * The tree of steps

    The steps come in preorder. Each takes the first open problem, and puts those that it leaves at
    the front of the list. *)

From Matchbound Require Import Step.

Record proof_step := ProofStep { step_kind : kind; step_body : kind_body step_kind }.

Definition has_strict_rule (P : problem) : bool := existsb strict (rules P).

(** A problem without a strict rule needs no step, unless it is the only one. *)
Fixpoint skip_settled (open : list problem) : list problem :=
  match open with
  | P :: (_ :: _) as rest => if has_strict_rule P then open else skip_settled rest
  | _ => open
  end.

Definition keeps (v : verdict) (k : kind) : bool :=
  match v with
  | Yes => if kind_yes k then true else false
  | No => if kind_no k then true else false
  end.

Section Agenda.
  Variables (v : verdict) (version : nat).

  Definition take_step (open : list problem) (s : proof_step) : result (list problem) :=
    match match v with Yes => skip_settled open | No => open end with
    | [] => Error "no problem is left for it"
    | P :: rest =>
        require keeps v (step_kind s) else "it does not keep the verdict" in
        require kind_version _ (step_body s) <=? version else "it needs a later version" in
        let* remaining := kind_check _ (step_body s) P in
        Ok (remaining ++ rest)
    end.

  Fixpoint take_steps (number : nat) (steps : list proof_step) (open : list problem) :
      result unit :=
    match steps with
    | [] =>
        require match v with Yes => negb (existsb has_strict_rule open) | No => is_empty open end
        else "a problem is left after the last step" in Ok tt
    | s :: steps =>
        match take_step open s with
        | Ok open => take_steps (S number) steps open
        | Error e => Error ("step " ++ show number ++ " (" ++ kind_name (step_kind s) ++ "): " ++ e)
        end
    end.
End Agenda.

Lemma skip_settled_infinite open :
  Exists is_infinite open -> Exists is_infinite (skip_settled open).
Proof.
  induction open as [|P [|Q rest] IH]; auto. intros H. cbn [skip_settled].
  destruct (has_strict_rule P) eqn:E; [exact H|].
  apply Exists_cons in H as [H%infinite_has_strict|H];
    [unfold has_strict_rule in E; congruence|now apply IH].
Qed.

Lemma take_step_yes version open s open' :
  take_step Yes version open s = Ok open' -> Exists is_infinite open -> Exists is_infinite open'.
Proof.
  unfold take_step, keeps. intros H Hinf%skip_settled_infinite.
  destruct (kind_yes _) as [Hyes|]; succeeded.
  apply Exists_app. apply Exists_cons in Hinf as [|]; eauto.
Qed.

Lemma take_step_no version open s open' :
  take_step No version open s = Ok open' -> Forall is_refuted open' -> Forall is_refuted open.
Proof.
  unfold take_step, keeps. intros H Hall. destruct (kind_no _) as [Hno|]; succeeded.
  apply Forall_app in Hall as [? ?]. eauto.
Qed.

Theorem take_steps_yes version steps : forall number open,
  take_steps Yes version number steps open = Ok tt -> ~ Exists is_infinite open.
Proof.
  induction steps as [|s steps IH]; cbn [take_steps]; intros number open H Hinf.
  - apply Exists_exists in Hinf as (P & ? & ?%infinite_has_strict).
    rewrite (proj2 (existsb_exists _ _)) in H; [easy|eauto].
  - destruct take_step eqn:E; [|easy]. eapply IH; eauto using take_step_yes.
Qed.

Theorem take_steps_no version steps : forall number open,
  take_steps No version number steps open = Ok tt -> Forall is_refuted open.
Proof.
  induction steps as [|s steps IH]; cbn [take_steps]; intros number open H.
  - now destruct open.
  - destruct take_step eqn:E; [|easy]. eauto using take_step_no.
Qed.
