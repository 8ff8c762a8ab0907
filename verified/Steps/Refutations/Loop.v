(** * [loop]: a word rewrites to one that contains it

    If [w] rewrites to [x w y] with a strict step, the same rewrites apply again inside that
    word. *)

From Matchbound Require Import Step.

(** Each rewrite is the number of a rule, and a position. *)
Definition as_rewrites : decoder (list (nat * nat)) :=
  as_list (as_object (fields pair <*> field "rule" as_nat <*> field "position" as_nat)).

Section Replay.
  (** The word after a rewrite, given the rule, what precedes the position, and what follows the
      left side. The left side is looked for in [view] of the two parts of the word. *)
  Variables (view : word -> word -> word) (rebuild : rule nat -> word -> word -> word).

  Definition replay_one (R : table (rule nat)) (state : bool * word) (rewrite : nat * nat) :=
    let (strict_so_far, w) := state in
    let (number, position) := rewrite in
    let* r := or_error (get R number) "a rewrite names a rule that does not exist" in
    let size := length w in
    require position <=? size else "a position lies outside the word" in
    require size + length (rhs r) <=? size_limit else "a word grows past the limit" in
    let front := firstn position w in
    match strip_prefix (lhs r) (view front (skipn position w)) with
    | Some rest => Ok (strict_so_far || strict r, rebuild r front rest)
    | None => Error ("rule " ++ show number ++ " does not apply at position " ++ show position)
    end.

  Lemma replay_one_path t R : t <> MinimalPairs ->
    (forall r front back rest, view front back = lhs r ++ rest ->
       applies t r (front ++ back) (rebuild r front rest)) ->
    forall rewrites u c w b v, path (step t R) c u w ->
    fold_result (replay_one (table_of_list R)) rewrites (c, w) = Ok (b, v) -> path (step t R) b u v.
  Proof.
    intros Ht Happlies. induction rewrites as [|[number position] rest IH]; intros u c w b v Hp H.
    - now injection H as <- <-.
    - simpl in H. rewrite get_table_of_list in H.
      destruct (nth_error R number) as [r|] eqn:Hr; [apply nth_error_In in Hr|easy]. simpl in H.
      destruct (position <=? _); [|easy]. destruct (_ <=? size_limit); [|easy].
      destruct strip_prefix eqn:E; [|easy].
      apply strip_prefix_spec, Happlies in E. rewrite firstn_skipn in E. revert H. apply IH.
      eapply path_trans; [exact Hp|apply path_one, step_intro; eauto|apply orb_prop].
  Qed.
End Replay.

(** The word to which rewrites lead from [w], and whether one of their rules is strict. *)
Definition replay (R : table (rule nat)) (rewrites : list (nat * nat)) (w : word) :=
  fold_result (replay_one (fun _ back => back) (fun r front rest => front ++ rhs r ++ rest) R)
    rewrites (false, w).

Lemma replay_path R rewrites w b v :
  replay (table_of_list R) rewrites w = Ok (b, v) -> path (step Strings R) b w v.
Proof.
  apply replay_one_path; [easy| |constructor]. intros r front ? rest ->. now exists front, rest.
Qed.

Lemma loop_infinite R w x y : path (step Strings R) true w (x ++ w ++ y) -> infinite Strings R.
Proof.
  intros H. exists w, (fun u => exists p q, u = p ++ w ++ q). split; [exists [], []; now assoc|].
  intros ? (p & q & ->). eexists. split; [apply path_in_context, H|].
  exists (p ++ x), (y ++ q). now assoc.
Qed.

Definition decode : decoder (word * list (nat * nat) * nat) :=
  as_object (fields (fun s r o => (s, r, o)) <*> field "start" as_nats
    <*> field "rewrites" as_rewrites <*> field "offset" as_nat).

Definition check (body : word * list (nat * nat) * nat) (P : problem) : result (list problem) :=
  let '(start, rewrites, offset) := body in
  require forallb (fun a => a <? alphabet P) start else "the start has an unknown letter" in
  let* (has_strict, last) := replay (table_of_list (rules P)) rewrites start in
  require has_strict else "no rewrite is strict" in
  require (offset <=? length last) && is_prefix start (skipn offset last)
  else "the last word does not have the start at the offset" in
  Ok [].

Theorem no : keeps_no check.
Proof.
  intros [[start rewrites] offset] P left H _. simpl in H.
  destruct replay as [[[] last]|] eqn:E; [destruct (_ && _) eqn:F|..]; succeeded.
  apply replay_path in E. apply andb_prop, proj2, is_prefix_spec in F as [y F].
  rewrite <- (firstn_skipn offset last), F in E. eapply strings_refute, loop_infinite, E.
Qed.

Definition kind := Kind "loop" decode (fun _ => 1) check None (Some no).
