(** * An automaton with heights: its paths, and its closure under ε-edges

    A search keeps a list of entries, each a state with the height of a path that leads to it. *)

From Matchbound Require Import Step.

Record graph := Graph {
  (** The edges by their first state, as letter, height and second state. *)
  arcs : table (list (nat * nat * nat));
  epsilons : table (list nat);
  (** A bound on the steps of one search, which shows Coq that it ends. *)
  fuel : nat
}.

(** Some entry of [F] has the state [p], and a height of [h] or more. *)
Definition has (F : list (nat * nat)) (p h : nat) : Prop := exists g, h <= g /\ In (p, g) F.

Lemma has_app F F' p h : has (F ++ F') p h <-> has F p h \/ has F' p h.
Proof. unfold has. setoid_rewrite in_app_iff. firstorder. Qed.

Lemma has_cons q g F p h : has ((q, g) :: F) p h <-> (q = p /\ h <= g) \/ has F p h.
Proof.
  split.
  - intros (k & ? & [[= <- <-]|]); [auto|right; now exists k].
  - intros [[<- ?]|(k & ? & ?)]; [exists g|exists k]; simpl; auto.
Qed.

Lemma has_nil p h : has [] p h <-> False.
Proof. firstorder. Qed.

Lemma has_lower F p g h : has F p g -> h <= g -> has F p h.
Proof. intros (k & ? & ?) ?. exists k. split; [lia|auto]. Qed.

Section Graph.
  Variable G : graph.

  Definition arc (p a g q : nat) : Prop := In (a, g, q) (get_or [] (arcs G) p).
  Definition epsilon (p q : nat) : Prop := In q (get_or [] (epsilons G) p).

  (** A path from [p] to [q] spells [w], and has no edge below the height [h]. *)
  Inductive spells (h : nat) : nat -> word -> nat -> Prop :=
  | spells_nil p : spells h p [] p
  | spells_epsilon p p' w q : epsilon p p' -> spells h p' w q -> spells h p w q
  | spells_arc p a g p' w q : arc p a g p' -> h <= g -> spells h p' w q -> spells h p (a :: w) q.

  Lemma spells_app h p u s v q : spells h p u s -> spells h s v q -> spells h p (u ++ v) q.
  Proof. induction 1; simpl; eauto using spells. Qed.

  Lemma spells_lower g h p w q : spells g p w q -> h <= g -> spells h p w q.
  Proof. induction 1; eauto using spells, Nat.le_trans. Qed.

  Lemma spells_empty g h p q : spells g p [] q -> spells h p [] q.
  Proof. remember [] as w. induction 1; eauto using spells. discriminate. Qed.

  Lemma spells_first h p a w q : spells h p (a :: w) q ->
    exists s g s', spells h p [] s /\ arc s a g s' /\ h <= g /\ spells h s' w q.
  Proof.
    remember (a :: w) as v eqn:E. induction 1 as [|? ? ? ? ? _ IH|]; [easy| |].
    - destruct (IH E) as (s & g & s' & ? & ?). exists s, g, s'. eauto using spells.
    - injection E as -> ->. eauto 8 using spells.
  Qed.

  (** ** Following ε-edges. [best] has, for each state in [found], its greatest height plus 1. *)

  Fixpoint close_from (n : nat) (work : list (nat * nat)) (best : table nat)
      (found : list (nat * nat)) :=
    match n with
    | 0 => Error "the search takes too long"
    | S n =>
        match work with
        | [] => Ok (best, found)
        | (p, h) :: work =>
            if h <? get_or 0 best p then close_from n work best found
            else close_from n
                   (fold_left (fun work q => (q, h) :: work) (get_or [] (epsilons G) p) work)
                   (put best p (S h)) ((p, h) :: found)
        end
    end.

  Definition closure (F : list (nat * nat)) := close_from (fuel G) F empty [].

  Lemma has_pushed g states work p h :
    has (fold_left (fun work q => (q, g) :: work) states work) p h <->
    (In p states /\ h <= g) \/ has work p h.
  Proof.
    revert work. induction states as [|q l IH]; intros; simpl; rewrite ?IH, ?has_cons; tauto.
  Qed.

  Lemma close_from_complete n : forall work best found best' C,
    close_from n work best found = Ok (best', C) ->
    (forall p h, h < get_or 0 best p -> has found p h) ->
    (forall p q h, has found p h -> epsilon p q -> has found q h \/ has work q h) ->
    (forall p h, has found p h \/ has work p h -> has C p h) /\
    (forall p q h, has C p h -> epsilon p q -> has C q h).
  Proof.
    induction n as [|n IH]; [easy|].
    intros [|[s g] work] best found best' C H Hbest Hclosed; simpl in H.
    - injection H as _ <-. setoid_rewrite has_nil in Hclosed. setoid_rewrite has_nil.
      split; [tauto|]. intros p q h ? ?. now destruct (Hclosed p q h).
    - setoid_rewrite has_cons in Hclosed. setoid_rewrite has_cons.
      destruct (Nat.ltb_spec g (get_or 0 best s)) as [Hs%Hbest|_]; apply IH in H as [Hall ?]; auto.
      + split; [|auto]. intros p h [|[[<- ?]|]]; eauto using has_lower.
      + intros p q h ? ?. destruct (Hclosed p q h) as [|[[<- ?]|]]; eauto using has_lower.
      + split; [|auto]. intros p h ?. apply Hall. rewrite has_cons, has_pushed. tauto.
      + intros p h. rewrite get_or_put, has_cons. destruct (Nat.eqb_spec s p); auto with arith.
      + intros p q h. rewrite !has_cons, has_pushed. intros [[<- ?]|] ?; [auto|].
        destruct (Hclosed p q h); tauto.
  Qed.

  Lemma closure_complete F best C p q h :
    closure F = Ok (best, C) -> has F p h -> spells h p [] q -> has C q h.
  Proof.
    intros [Hall Hclosed]%close_from_complete Hp;
      [|intros ? ?; now rewrite get_or_empty|intros ? ? ? []%has_nil].
    assert (HC : has C p h) by auto. clear Hp. remember [] as w in |- *.
    induction 1; eauto. discriminate.
  Qed.

  (** Each entry of [F] is the end of a path from [start] that spells [w]. *)
  Definition reached (start : nat) (w : word) (F : list (nat * nat)) : Prop :=
    forall p h, has F p h -> spells h start w p.

  Lemma closure_sound start w F best C : closure F = Ok (best, C) -> reached start w F ->
    reached start w C /\ forall p h, h < get_or 0 best p -> spells h start w p.
  Proof.
    unfold closure. assert (Hfound : reached start w []) by intros ? ? []%has_nil.
    assert (Hbest : forall p h, h < get_or 0 empty p -> spells h start w p)
      by (intros ? ?; now rewrite get_or_empty).
    revert F Hfound Hbest. generalize (@empty nat) (@nil (nat * nat)). unfold reached.
    induction (fuel G) as [|n IH]; [easy|].
    intros b found [|[s g] work] Hfound Hbest H HF; simpl in H.
    - now injection H as <- <-.
    - setoid_rewrite has_cons in HF. destruct (g <? _); apply IH in H; auto; intros p h.
      + rewrite has_cons. intros [|]; auto.
      + rewrite get_or_put. destruct (Nat.eqb_spec s p); auto with arith.
      + rewrite has_pushed. intros [[? ?]|]; [|auto]. rewrite <- (app_nil_r w).
        apply spells_app with s; eauto using spells.
  Qed.
End Graph.
