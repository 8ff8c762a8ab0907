(** * Searches for the paths of words

    What a search finds for left sides has to be complete, and what it finds for right sides has
    to be true. *)

From Matchbound Require Import Step Trie Graph.

Section Search.
  Variable G : graph.
  Notation arc := (arc G).
  Notation spells := (spells G).
  Notation closure := (closure G).
  Notation reached := (reached G).

  (** ** Following one letter *)

  (** The edges that leave [F] and are [wanted] by letter and height, as letters with new
      entries. *)
  Definition moves (wanted : nat -> nat -> bool) (F : list (nat * nat)) :
      list (nat * (nat * nat)) :=
    flat_map (fun '(p, h) =>
      flat_map (fun '(a, g, q) => if wanted a g then [(a, (q, min h g))] else [])
        (get_or [] (arcs G) p)) F.

  Lemma moves_complete wanted F p a g q h :
    has F p h -> arc p a g q -> h <= g -> wanted a g = true ->
    exists k, h <= k /\ In (a, (q, k)) (moves wanted F).
  Proof.
    intros (k & ? & ?) Harc ? E. exists (min k g). split; [lia|].
    apply in_flat_map. exists (p, k). split; [auto|].
    apply in_flat_map. exists (a, g, q). rewrite E. simpl. auto.
  Qed.

  Definition advance (floor a : nat) (F : list (nat * nat)) : list (nat * nat) :=
    map snd (moves (fun b g => (b =? a) && (floor <=? g)) F).

  Lemma advance_sound floor a F start w :
    reached start w F -> reached start (w ++ [a]) (advance floor a F).
  Proof.
    intros HF q h (k & Hk & (move & E & Hmove)%in_map_iff).
    apply in_flat_map in Hmove as ([p j] & Hp & ([[b g] q'] & Harc & H)%in_flat_map).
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
      destruct (closure F) as [[b C]|] eqn:EC; try easy; destruct (closure_sound _ _ _ _ _ _ EC HF).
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
  Definition suffix_paths (first : table (list (nat * nat))) (w : word) :
      list (nat * nat) -> result _ :=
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
    - apply (closure_complete _ _ _ _ start _ _ HC); [apply has_cons|]; auto.
    - apply has_app. right. exists k. now rewrite <- E, in_group.
  Qed.
End Search.
