(** * The cap of a word: a prefix that no rewriting changes, whatever follows the word

    The cap of [a w] is [a] and then the cap of [w], unless that agrees with a left side, and then it
    is empty. The cap at a left side is therefore empty, and so a rewrite can only lengthen the cap
    of a word. Appending letters can only lengthen it too. *)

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
Record patterns := Patterns { empty_patterns : list (nat * word); by_first : table (list (nat * word)) }.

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

Definition extend_cap (I : patterns) (a : nat) (c : word) : word :=
  if is_empty (agreeing I a c) then a :: c else [].

Definition cap (I : patterns) (w : word) : word := fold_right (extend_cap I) [] w.

Lemma cap_prefix I w : prefix (cap I w) w.
Proof. induction w; simpl; unfold extend_cap; [|destruct is_empty]; auto with prefix. Qed.

Section Monotone.
  Variable l : list (nat * word).
  Local Notation I := (index l).

  Lemma agreeing_shorter a u v : prefix u v -> incl (agreeing I a v) (agreeing I a u).
  Proof. intros H p. rewrite !in_agreeing. intuition eauto using agree_shorter with prefix. Qed.

  Lemma cap_behind x u v : prefix (cap I u) (cap I v) -> prefix (cap I (x ++ u)) (cap I (x ++ v)).
  Proof.
    intros H. induction x as [|a x IH]; [easy|]. simpl. unfold extend_cap.
    pose proof (agreeing_shorter a _ _ IH) as Hincl.
    destruct (agreeing I a (cap I (x ++ u))); [|apply prefix_nil].
    apply incl_l_nil in Hincl as ->. now apply prefix_cons.
  Qed.

  Lemma cap_app u v : prefix (cap I u) (cap I (u ++ v)).
  Proof. rewrite <- (app_nil_r u) at 1. apply cap_behind, prefix_nil. Qed.

  Lemma pattern_agrees p a w v y :
    In p l -> (a :: w) ++ v = snd p ++ y -> In p (agreeing I a (cap I w)).
  Proof.
    intros Hp E. apply in_agreeing. split; [easy|]. apply prefixes_agree with (snd p ++ y).
    - apply prefix_app.
    - rewrite <- E. eapply prefix_trans; [apply prefix_cons, cap_prefix|apply prefix_app].
  Qed.

  Lemma cap_at_pattern p w v y : In p l -> w ++ v = snd p ++ y -> cap I w = [].
  Proof.
    destruct w as [|a w]; [easy|]. intros Hp H%pattern_agrees; [|easy].
    simpl. unfold extend_cap. now destruct agreeing.
  Qed.

  Lemma cap_rewrite i u x v y : In (i, u) l -> prefix (cap I (x ++ u ++ y)) (cap I (x ++ v ++ y)).
  Proof.
    intros H. apply cap_behind. rewrite (cap_at_pattern (i, u) _ [] y); [apply prefix_nil|easy|].
    now assoc.
  Qed.
End Monotone.

(** ** The patterns of a problem *)

Definition numbered (R : rules_t) : list (nat * rule nat) := combine (seq 0 (length R)) R.

Lemma numbered_rules R : map snd (numbered R) = R.
Proof. unfold numbered. generalize 0. induction R as [|r R IH]; intros; simpl; now rewrite ?IH. Qed.

Lemma has_number R r : In r R <-> exists i, In (i, r) (numbered R).
Proof.
  rewrite <- (numbered_rules R) at 1. rewrite in_map_iff. split.
  - intros ([i ?] & <- & ?). eauto.
  - intros [i ?]. now exists (i, r).
Qed.

(** One side of each weak rule, with the rule's number. *)
Definition weak_sides (side : rule nat -> word) (R : rules_t) : list (nat * word) :=
  map (fun '(i, r) => (i, side r)) (filter (fun '(_, r) => weak r) (numbered R)).

Lemma in_weak_sides side R i r : In (i, r) (numbered R) -> weak r = true -> In (i, side r) (weak_sides side R).
Proof. intros. apply in_map_iff. exists (i, r). now rewrite filter_In. Qed.

(** The rules whose numbers pass a test, and for which the test sees the rule too. *)
Definition select (stays : nat -> rule nat -> bool) (R : rules_t) : rules_t :=
  map snd (filter (fun '(i, r) => stays i r) (numbered R)).

Lemma select_incl stays R : incl (select stays R) R.
Proof. rewrite <- (numbered_rules R) at 2. apply incl_map, incl_filter. Qed.

Lemma in_select stays R i r : In (i, r) (numbered R) -> stays i r = true -> In r (select stays R).
Proof. intros. apply in_map_iff. exists (i, r). now rewrite filter_In. Qed.
