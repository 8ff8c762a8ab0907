(** * Searches in an automaton with heights

    A search keeps a list of states, each with the height of the best path found to it. What it
    finds for left sides has to be complete, and what it finds for right sides has to be true. *)

From Matchbound Require Import Step Trie.

Record graph := Graph {
  (** The edges by their first state, as letter, height and second state. *)
  arcs : table (list (nat * nat * nat));
  epsilons : table (list nat);
  (** A bound on the steps of one search, which shows Coq that it ends. *)
  fuel : nat
}.

Definition each {A} (test : A -> result unit) (l : list A) : result unit :=
  fold_result (fun _ => test) l tt.

Lemma each_ok {A} (test : A -> result unit) l u : each test l = Ok u -> forall a, In a l -> test a = Ok tt.
Proof.
  induction l as [|b l IH]; [easy|]. unfold each. simpl. destruct (test b) as [[]|] eqn:E; [|easy].
  intros H a [<-|]; auto.
Qed.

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

Section Search.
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

  Fixpoint close_from (n : nat) (work : list (nat * nat)) (best : table nat) (found : list (nat * nat)) :=
    match n with
    | 0 => Error "the search takes too long"
    | S n =>
        match work with
        | [] => Ok (best, found)
        | (p, h) :: work =>
            if h <? get_or 0 best p then close_from n work best found
            else close_from n (fold_left (fun work q => (q, h) :: work) (get_or [] (epsilons G) p) work)
                   (put best p (S h)) ((p, h) :: found)
        end
    end.

  Definition closure (F : list (nat * nat)) := close_from (fuel G) F empty [].

  Lemma has_pushed g states work p h :
    has (fold_left (fun work q => (q, g) :: work) states work) p h <->
    (In p states /\ h <= g) \/ has work p h.
  Proof. revert work. induction states as [|q l IH]; intros; simpl; rewrite ?IH, ?has_cons; tauto. Qed.

  Lemma close_from_complete n : forall work best found best' C,
    close_from n work best found = Ok (best', C) ->
    (forall p h, h < get_or 0 best p -> has found p h) ->
    (forall p q h, has found p h -> epsilon p q -> has found q h \/ has work q h) ->
    (forall p h, has found p h \/ has work p h -> has C p h) /\
    (forall p q h, has C p h -> epsilon p q -> has C q h).
  Proof.
    induction n as [|n IH]; [easy|]. intros [|[s g] work] best found best' C H Hbest Hclosed; simpl in H.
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
    induction (fuel G) as [|n IH]; [easy|]. intros b found [|[s g] work] Hfound Hbest H HF; simpl in H.
    - now injection H as <- <-.
    - setoid_rewrite has_cons in HF. destruct (g <? _); apply IH in H; auto; intros p h.
      + rewrite has_cons. intros [|]; auto.
      + rewrite get_or_put. destruct (Nat.eqb_spec s p); auto with arith.
      + rewrite has_pushed. intros [[? ?]|]; [|auto]. rewrite <- (app_nil_r w).
        apply spells_app with s; eauto using spells.
  Qed.

  (** ** Following one letter *)

  (** The edges that leave [F] and are [wanted] by letter and height, as letters with new entries. *)
  Definition moves (wanted : nat -> nat -> bool) (F : list (nat * nat)) : list (nat * (nat * nat)) :=
    flat_map (fun '(p, h) =>
      flat_map (fun '(a, g, q) => if wanted a g then [(a, (q, min h g))] else [])
        (get_or [] (arcs G) p)) F.

  Lemma moves_complete wanted F p a g q h : has F p h -> arc p a g q -> h <= g -> wanted a g = true ->
    exists k, h <= k /\ In (a, (q, k)) (moves wanted F).
  Proof.
    intros (k & ? & ?) Harc ? E. exists (min k g). split; [lia|].
    apply in_flat_map. exists (p, k). split; [auto|].
    apply in_flat_map. exists (a, g, q). rewrite E. simpl. auto.
  Qed.

  Definition advance (floor a : nat) (F : list (nat * nat)) : list (nat * nat) :=
    map snd (moves (fun b g => (b =? a) && (floor <=? g)) F).

  Lemma advance_sound floor a F start w : reached start w F -> reached start (w ++ [a]) (advance floor a F).
  Proof.
    intros HF q h (k & Hk & (move & E & ([p j] & Hp & ([[b g] q'] & Harc & H)%in_flat_map)%in_flat_map)%in_map_iff).
    destruct (Nat.eqb_spec b a) as [->|], (floor <=? g); try easy.
    destruct H as [<-|[]]. injection E as -> <-. apply spells_app with p.
    - apply HF. exists j. split; [lia|auto].
    - apply spells_arc with g q; [auto|lia|constructor].
  Qed.

  (** ** Right sides *)

  Fixpoint follow (floor : nat) (w : word) (F : list (nat * nat)) : result (table nat) :=
    let* (best, C) := closure F in
    match w with [] => Ok best | a :: w => follow floor w (advance floor a C) end.

  (** Finds paths from [start] that spell [w], over edges of height [floor] or more, and counts
      heights up to [cap]. The test tells whether one leads to a state at a given height. *)
  Definition paths_of (floor cap start : nat) (w : word) : result (nat -> nat -> bool) :=
    let* best := follow floor w [(start, cap)] in Ok (fun q h => h <? get_or 0 best q).

  Lemma paths_of_sound floor cap start w test q h :
    paths_of floor cap start w = Ok test -> test q h = true -> spells h start w q.
  Proof.
    unfold paths_of. destruct follow as [best|] eqn:E; intros [= <-] Hq%Nat.ltb_lt.
    assert (HF : reached start [] [(start, cap)]).
    { intros p g [[<- _]|[]%has_nil]%has_cons. constructor. }
    change w with ([] ++ w). revert E HF. generalize [(start, cap)] (@nil nat).
    induction w as [|a w IH]; intros F u E HF; simpl in E;
      destruct (closure F) as [[b C]|] eqn:EC; try easy; destruct (closure_sound _ _ _ _ _ EC HF).
    - injection E as ->. rewrite app_nil_r. auto.
    - change (a :: w) with ([a] ++ w). rewrite app_assoc. eauto using advance_sound.
  Qed.

  (** ** Left sides *)

  (** For each word of a trie with a path from [C], tests its items on the ends of those paths.
      These paths start and end with a letter, since ε-edges around them serve a right side too. *)
  Fixpoint explore {X} (depth : nat) (test : list (nat * nat) -> X -> result unit) (t : trie X)
      (C : list (nat * nat)) : result unit :=
    match depth with
    | 0 => Error "the search goes too deep"
    | S depth =>
        let next := moves (fun a _ => if child t a then true else false) C in
        let by_letter := group next in
        each (fun a =>
          match child t a with
          | None => Ok tt
          | Some t =>
              let F := get_or [] by_letter a in
              let* _ := each (test F) (here t) in
              if is_leaf t then Ok tt else let* (_, C) := closure F in explore depth test t C
          end) (distinct (map fst next))
    end.

  Lemma explore_complete {X} test (x : X) h q w : forall depth t C p a g s,
    explore depth test t C = Ok tt -> In x (items_at t (a :: w)) ->
    has C p h -> arc p a g s -> h <= g -> spells h s w q ->
    exists F q', test F x = Ok tt /\ has F q' h /\ spells h q' [] q.
  Proof.
    induction w as [|b w IH]; intros [|depth] t C p a g s H Hx Hp Harc Hg Hw; try easy;
      cbn [explore items_at] in H, Hx; destruct (child t a) as [t'|] eqn:Ht; try easy.
    all: set (next := moves _ C) in H.
    all: assert (exists k, h <= k /\ In (a, (s, k)) next) as (k & Hk & Hin)
      by (eapply moves_complete; eauto; now rewrite Ht).
    all: assert (HF : has (get_or [] (group next) a) s h) by (exists k; now rewrite in_group).
    all: apply each_ok with (a := a) in H; [|apply in_distinct, (in_map fst _ _ Hin)].
    all: rewrite Ht in H; destruct (each _ (here t')) eqn:Hhere; [|easy].
    - eauto 6 using each_ok.
    - destruct (is_leaf t') eqn:Hleaf; [now rewrite (is_leaf_child t' b Hleaf) in Hx|].
      destruct closure as [[best C']|] eqn:HC; [|easy].
      apply spells_first in Hw as (s1 & g1 & s2 & ? & ? & ? & ?).
      apply (IH depth t' C' s1 b g1 s2); eauto using closure_complete.
  Qed.

  (** The ends of the paths from [start] that spell a suffix of [w] other than the empty one.
      [first] has the moves from [start] by letter, and a new path begins at each letter of [w]. *)
  Definition suffix_paths (first : table (list (nat * nat))) (w : word) : list (nat * nat) -> result _ :=
    fold_result (fun F a => let* (_, C) := closure F in Ok (advance 0 a C ++ get_or [] first a)) w.

  Definition first_moves (start : nat) : result (table (list (nat * nat))) :=
    let* (_, C) := closure [(start, 0)] in Ok (group (moves (fun _ _ => true) C)).

  Lemma suffix_paths_continue first q w : forall F ends p, suffix_paths first w F = Ok ends ->
    has F p 0 -> spells 0 p w q -> exists q', has ends q' 0 /\ spells 0 q' [] q.
  Proof.
    unfold suffix_paths. induction w as [|a w IH]; simpl; intros F ends p H Hp Hw.
    - injection H as <-. eauto.
    - destruct (closure F) as [[best C]|] eqn:HC; [|easy].
      apply spells_first in Hw as (s & g & s' & Hs & ? & ? & Hw). apply (IH _ _ s' H); [|exact Hw].
      destruct (moves_complete (fun b g => (b =? a) && (0 <=? g)) C s a g s' 0) as (k & ? & Hin);
        eauto using closure_complete; [now rewrite Nat.eqb_refl|].
      apply has_app. left. exists k. split; [auto|apply (in_map snd _ _ Hin)].
  Qed.

  Lemma suffix_paths_complete start first u v q : first_moves start = Ok first ->
    v <> [] -> spells 0 start v q -> forall F ends, suffix_paths first (u ++ v) F = Ok ends ->
    exists q', has ends q' 0 /\ spells 0 q' [] q.
  Proof.
    unfold first_moves. destruct closure as [[best C]|] eqn:HC; intros [= E] Hne Hv.
    destruct v as [|a v]; [easy|]. apply spells_first in Hv as (s & g & s' & Hs & ? & ? & Hv).
    induction u as [|b u IH]; intros F ends Hends; cbn in Hends;
      destruct (closure F) as [[? ?]|]; try easy; [|eapply IH, Hends].
    apply (suffix_paths_continue _ _ _ _ _ s' Hends); [|exact Hv].
    destruct (moves_complete (fun _ _ => true) C s a g s' 0) as (k & ? & ?); auto.
    - apply (closure_complete _ _ _ start _ _ HC); [apply has_cons|]; auto.
    - apply has_app. right. exists k. now rewrite <- E, in_group.
  Qed.
End Search.
