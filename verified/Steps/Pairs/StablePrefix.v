(** * The stable prefix of a word, which no rewriting changes, whatever follows the word

    The stable prefix of [a w] is [a] and then that of [w], unless that agrees with a left side, and
    then it is empty. The stable prefix at a left side is therefore empty, and so a rewrite can only
    lengthen the stable prefix of a word. Appending letters can only lengthen it too. *)

From Matchbound Require Import Step.

Definition prefix (p w : word) : Prop := exists rest, w = p ++ rest.

Lemma prefix_refl w : prefix w w.
Proof. exists []. now assoc. Qed.

Lemma prefix_trans u v w : prefix u v -> prefix v w -> prefix u w.
Proof. intros [x ->] [y ->]. exists (x ++ y). now assoc. Qed.

Lemma prefix_cons a u v : prefix u v -> prefix (a :: u) (a :: v).
Proof. intros [x ->]. now exists x. Qed.

Lemma prefix_nil w : prefix [] w.
Proof. now exists w. Qed.

Lemma prefix_app u v : prefix u (u ++ v).
Proof. now exists v. Qed.

Global Hint Resolve prefix_refl prefix_cons prefix_nil prefix_app : prefix.

(** One word is a prefix of the other. *)
Fixpoint agree (u v : word) : bool :=
  match u, v with
  | a :: u, b :: v => if a =? b then agree u v else false
  | _, _ => true
  end.

Lemma prefixes_agree u : forall v w, prefix u w -> prefix v w -> agree u v = true.
Proof.
  induction u as [|a u IH]; intros [|b v] ? [x ->] [y E]; try easy. injection E as <- E.
  simpl. rewrite Nat.eqb_refl. apply IH with (u ++ x); [|rewrite E]; apply prefix_app.
Qed.

Lemma agree_shorter l : forall u v, prefix u v -> agree l v = true -> agree l u = true.
Proof.
  induction l as [|a l IH]; intros [|b u] ? [x ->]; try easy. simpl.
  destruct (a =? b); [apply IH, prefix_app|easy].
Qed.

(** Patterns, each with a number, under their first letters. *)
Record patterns :=
  Patterns { empty_patterns : list (nat * word); by_first : table (list (nat * word)) }.

Definition index (l : list (nat * word)) : patterns :=
  Patterns (filter (fun p => is_empty (snd p)) l) (group (map (fun p => (hd 0 (snd p), p)) l)).

(** The patterns that agree with [a :: w]. *)
Definition agreeing (I : patterns) (a : nat) (w : word) : list (nat * word) :=
  empty_patterns I ++ filter (fun p => agree (snd p) (a :: w)) (get_or [] (by_first I) a).

Lemma in_agreeing l a w p :
  In p (agreeing (index l) a w) <-> In p l /\ agree (snd p) (a :: w) = true.
Proof.
  unfold agreeing. simpl. rewrite in_app_iff, !filter_In, in_group, in_map_iff. split.
  - intros [[? E]|[(? & [= _ ->] & ?) ?]]; [now destruct (snd p)|easy].
  - intros [Hp H]. destruct (snd p) as [|b u] eqn:E; [auto|right]. split; [|easy].
    exists p. rewrite E. simpl in *. now destruct (Nat.eqb_spec b a) as [->|].
Qed.

Definition extend_stable (I : patterns) (a : nat) (c : word) : word :=
  if is_empty (agreeing I a c) then a :: c else [].

Definition stable (I : patterns) (w : word) : word := fold_right (extend_stable I) [] w.

Lemma stable_is_prefix I w : prefix (stable I w) w.
Proof. induction w; simpl; unfold extend_stable; [|destruct is_empty]; auto with prefix. Qed.

Section Monotone.
  Variable l : list (nat * word).
  Local Notation I := (index l).

  Lemma agreeing_shorter a u v : prefix u v -> incl (agreeing I a v) (agreeing I a u).
  Proof. intros H p. rewrite !in_agreeing. intuition eauto using agree_shorter with prefix. Qed.

  (** The same letters in front keep the order of two stable prefixes. *)
  Lemma stable_behind x u v :
    prefix (stable I u) (stable I v) -> prefix (stable I (x ++ u)) (stable I (x ++ v)).
  Proof.
    intros H. induction x as [|a x IH]; [easy|]. simpl. unfold extend_stable.
    pose proof (agreeing_shorter a _ _ IH) as Hincl.
    destruct (agreeing I a (stable I (x ++ u))); [|apply prefix_nil].
    apply incl_l_nil in Hincl as ->. now apply prefix_cons.
  Qed.

  Lemma stable_app u v : prefix (stable I u) (stable I (u ++ v)).
  Proof. rewrite <- (app_nil_r u) at 1. apply stable_behind, prefix_nil. Qed.

  Lemma pattern_agrees p a w v y :
    In p l -> (a :: w) ++ v = snd p ++ y -> In p (agreeing I a (stable I w)).
  Proof.
    intros Hp E. apply in_agreeing. split; [easy|]. apply prefixes_agree with (snd p ++ y).
    - apply prefix_app.
    - rewrite <- E. eapply prefix_trans; [apply prefix_cons, stable_is_prefix|apply prefix_app].
  Qed.

  (** A word has the empty stable prefix if, with some letters after it, it starts with a
      pattern. *)
  Lemma stable_at_pattern p w v y : In p l -> w ++ v = snd p ++ y -> stable I w = [].
  Proof.
    destruct w as [|a w]; [easy|]. intros Hp H%pattern_agrees; [|easy].
    simpl. unfold extend_stable. now destruct agreeing.
  Qed.

  Lemma stable_rewrite i u x v y :
    In (i, u) l -> prefix (stable I (x ++ u ++ y)) (stable I (x ++ v ++ y)).
  Proof.
    intros H. apply stable_behind.
    rewrite (stable_at_pattern (i, u) _ [] y); [apply prefix_nil|easy|now assoc].
  Qed.
End Monotone.
