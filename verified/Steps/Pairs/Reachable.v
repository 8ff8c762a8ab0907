(** * The numbers that can be reached in a graph *)

From Matchbound Require Import Step.

Section Search.
  Variable successors : nat -> list nat.

  Fixpoint search (fuel : nat) (unread : list nat) (seen : table unit) : result (table unit) :=
    match unread, fuel with
    | [], _ => Ok seen
    | _, 0 => Error "a search takes too many steps"
    | k :: unread, S fuel =>
        if mem seen k then search fuel unread seen
        else search fuel (successors k ++ unread) (put seen k tt)
    end.

  (** The least set that has the roots and is closed. Soundness does not need that it is least. *)
  Definition reachable (roots : list nat) : result (table unit) :=
    search (length roots + size_limit * size_limit) roots empty.

  Lemma search_ok fuel : forall unread seen S, search fuel unread seen = Ok S ->
    (forall k, In k unread \/ mem seen k = true -> mem S k = true) /\
    (forall k j, mem S k = true -> mem seen k = false -> In j (successors k) -> mem S j = true).
  Proof.
    induction fuel as [|fuel IH]; intros [|i unread] seen S H; simpl in H; try easy.
    1, 2: injection H as <-; simpl; intuition congruence.
    destruct (mem seen i) eqn:Hi; apply IH in H as [Hhas Hclosed].
    - split; [|easy]. intros k [[<-|]|]; auto.
    - split.
      + intros k H. apply Hhas. rewrite mem_put, orb_true_iff, Nat.eqb_eq, in_app_iff.
        simpl in H. tauto.
      + intros k j Hk Hnew Hj. destruct (Nat.eqb_spec i k) as [->|Hne%Nat.eqb_neq].
        * auto using in_or_app.
        * apply (Hclosed k); auto. now rewrite mem_put, Hne.
  Qed.

  Lemma reachable_ok roots S : reachable roots = Ok S ->
    (forall k, In k roots -> mem S k = true) /\
    (forall k j, mem S k = true -> In j (successors k) -> mem S j = true).
  Proof.
    intros [Hhas Hclosed]%search_ok.
    split; [auto|]. intros k j Hk. apply Hclosed; [easy|]. unfold mem. now rewrite get_empty.
  Qed.
End Search.
