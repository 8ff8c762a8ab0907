(** * Divergence, as an infinite sequence of steps *)

From Coq Require Import ClassicalEpsilon.
From Matchbound Require Import Result Divergence.

Section Runs.
  Context {T : Type} (step : system T).

  Definition bad_run (w : nat -> T) (strict : nat -> bool) : Prop :=
    (forall i, step (strict i) (w i) (w (S i))) /\ forall i, exists j, i <= j /\ strict j = true.

  Lemma run_diverges w strict : bad_run w strict -> diverges step (w 0).
  Proof.
    intros [Hstep Hoften]. exists (fun x => exists i, x = w i). split; [eauto|]. intros ? [i ->].
    assert (Hpath : forall j, i <= j -> path step false (w i) (w j)).
    { induction 1; [constructor|]. eapply path_trans; [eauto|apply path_one, Hstep|easy]. }
    destruct (Hoften i) as (j & Hj & E). exists (w (S j)). split; [|eauto].
    eapply path_trans; [eauto|apply path_one, Hstep|auto].
  Qed.

  (** After [n] steps from [x], a strict step leads to a diverging state. *)
  Fixpoint strict_after (n : nat) (x : T) : Prop :=
    match n with
    | 0 => exists y, step true x y /\ diverges step y
    | S n => exists b y, step b x y /\ strict_after n y
    end.

  Lemma diverges_strict_after x : diverges step x -> exists n, strict_after n x.
  Proof.
    intros (y & z & Hp & Hs & Hz)%diverges_strict_step. induction Hp as [|? ? ? ? ? ? ? _ IH].
    - exists 0. simpl. eauto.
    - destruct (IH Hs) as [n ?]. exists (S n). simpl. eauto.
  Qed.

  (** The run counts down to its next strict step. *)
  Lemma diverges_run x : diverges step x -> exists w strict, w 0 = x /\ bad_run w strict.
  Proof.
    intros [n0 H0]%diverges_strict_after.
    destruct (choice (fun (p : nat * T) (q : bool * (nat * T)) =>
      strict_after (fst p) (snd p) ->
      step (fst q) (snd p) (snd (snd q)) /\ strict_after (fst (snd q)) (snd (snd q)) /\
      (fst q = true \/ fst (snd q) < fst p))) as [next Hnext].
    { intros [n y]. destruct (classic (strict_after n y)) as [H|]; [|now exists (true, (n, y))].
      destruct n as [|n].
      - destruct H as (z & ? & [m ?]%diverges_strict_after). exists (true, (m, z)). auto.
      - destruct H as (b & z & ? & ?). exists (b, (n, z)). simpl. auto. }
    pose (state i := Nat.iter i (fun p => snd (next p)) (n0, x)).
    assert (Hstate : forall i, strict_after (fst (state i)) (snd (state i))).
    { induction i as [|i IH]; [exact H0|now apply Hnext in IH]. }
    exists (fun i => snd (state i)), (fun i => fst (next (state i))). split; [reflexivity|split].
    - intros i. now apply Hnext.
    - intros i. induction i as [i IH] using (induction_ltof1 _ (fun i => fst (state i))).
      destruct (Hnext _ (Hstate i)) as (_ & _ & [E|Hlt]); [eauto|].
      destruct (IH (S i) Hlt) as (j & ? & ?). exists j. split; [lia|auto].
  Qed.
End Runs.
