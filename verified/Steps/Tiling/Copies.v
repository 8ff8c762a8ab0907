(** * The copies of the rules

    A rule has a copy for each two contexts between which its left side is covered. A rewrite of a
    covered word then gives a covered word, and their tilings are related by a copy. *)

From Matchbound Require Import Step TileSet.

(** A rule, with whether it is to be removed, and one of its copies. *)
Notation copy := (bool * rule nat * rule nat)%type.

Definition contexts_around (T : tile_set) (c : nat) (l : word) : list (word * word) :=
  flat_map (fun x => if covers T x l then map (pair x) (continuations T c (after x l)) else [])
    (contexts_before T l).

Definition copy_between (T : tile_set) (origin : bool * rule nat) (xy : word * word) :
    result copy :=
  let (x, y) := xy in
  let r := snd origin in
  match read T x (lhs r ++ y), read T x (rhs r ++ y) with
  | Some l', Some r' => Ok (origin, Rule l' r' (weak r))
  | _, _ => Error "a tile of a right side is missing, in a context where the left side is covered"
  end.

Definition make_copies (T : tile_set) (c : nat) (flagged : list (bool * rule nat)) :
    result (list copy) :=
  let* lists := map_result (fun origin =>
    map_result (copy_between T origin) (contexts_around T c (lhs (snd origin)))) flagged in
  Ok (concat lists).

Definition has_copies (T : tile_set) (c : nat) (R : rules_t) (C : list copy) : Prop :=
  forall r x y, In r R -> length x = c -> length y = c -> covered T x (lhs r ++ y) ->
    covered T x (rhs r ++ y) /\
    exists removed,
      In (removed, r, Rule (tiled T x (lhs r ++ y)) (tiled T x (rhs r ++ y)) (weak r)) C.

Lemma make_copies_complete tiles c flagged C : 0 < c ->
  make_copies (tile_set_of tiles) c flagged = Ok C ->
  has_copies (tile_set_of tiles) c (map snd flagged) C.
Proof.
  unfold make_copies. set (T := tile_set_of tiles).
  destruct map_result as [lists|] eqn:E; intros Hc [= <-].
  intros ? x y ([removed r] & <- & Hr)%in_map_iff _ <- Hl. simpl in *.
  apply (map_result_in _ _ _ _ E) in Hr as (copies & Hcopies & Hin).
  apply map_result_in with (a := (x, y)) in Hcopies as (made & Hmade & ?).
  - simpl in Hmade. generalize (read_spec T (lhs r ++ y) x) (read_spec T (rhs r ++ y) x).
    destruct (read T x (lhs r ++ y)); [|easy]. destruct read; [|easy]. injection Hmade as <-.
    intros [_ <-] [? <-]. split; [auto|]. exists removed. apply in_concat. eauto.
  - apply in_flat_map. exists x. split.
    + apply in_contexts_before with y; [|exact Hl]. now intros [_ ->]%app_eq_nil.
    + simpl. apply covered_app in Hl as [->%covers_spec ?]. now apply in_map, in_continuations.
Qed.

Lemma make_copies_origins T c flagged C origin r' :
  make_copies T c flagged = Ok C -> In (origin, r') C -> In origin flagged.
Proof.
  unfold make_copies. destruct map_result as [lists|] eqn:E; intros [= <-] (l & Hl & Hin)%in_concat.
  apply (map_result_from _ _ _ _ E) in Hl as (o & Ho & ?).
  apply (map_result_from _ _ _ _ Ho) in Hin as ([x y] & Hcopy & _). simpl in Hcopy. now succeeded.
Qed.

(** A rewrite, together with one by a copy of its rule on the images under [tiling]. *)
Definition tiled_step (t : problem_type) (C : list copy) (tiling : word -> word) : system word :=
  fun b u v => exists removed r r', In (removed, r, r') C /\ b = strict r /\ b = strict r' /\
    applies t r u v /\ applies t r' (tiling u) (tiling v).

Definition tiled_infinite (t : problem_type) (C : list copy) : Prop :=
  exists tiling w, diverges (tiled_step t C tiling) w.

Section Strings.
  Variables (T : tile_set) (c : nat) (R : rules_t) (C : list copy).
  Hypothesis copies : has_copies T c R C.

  Lemma rewrite_covered r x s z : In r R -> length x = c -> c <= length z ->
    covered T x (s ++ lhs r ++ z) ->
    covered T x (s ++ rhs r ++ z) /\
    exists removed r', In (removed, r, r') C /\ strict r = strict r' /\
      rewrites r' (tiled T x (s ++ lhs r ++ z)) (tiled T x (s ++ rhs r ++ z)).
  Proof.
    intros Hr Hx (y & z' & -> & Hy)%split_context.
    assert (Hs : length (after x s) = c) by now rewrite after_length.
    rewrite !(covered_app T s), !(tiled_app T s), !covered_through, !tiled_through by congruence.
    intros (? & Hl & ?). destruct (copies r _ y Hr Hs Hy Hl) as (? & removed & Hin).
    split; [auto|]. exists removed. eexists. split; [exact Hin|]. split; [easy|].
    now exists (tiled T x s), (tiled T y z').
  Qed.

  (** Words are read between a context [front] and a context [back]. *)
  Variables front back : word.
  Hypotheses (front_length : length front = c) (back_length : length back = c).

  Lemma padded_step r u v : In r R -> rewrites r u v -> covered T front (u ++ back) ->
    covered T front (v ++ back) /\
      tiled_step Strings C (fun w => tiled T front (w ++ back)) (strict r) u v.
  Proof.
    intros Hr Hs. pose proof Hs as (s & z & Eu & Ev). rewrite Eu at 1. assoc.
    intros (? & removed & r' & ? & ? & ?)%rewrite_covered; [|auto..|rewrite app_length; lia].
    split; [subst v; now assoc|]. exists removed, r, r'. repeat split; auto. subst u v. now assoc.
  Qed.

  Lemma padded_infinite :
    (exists u, covered T front (u ++ back) /\ diverges (step Strings R) u) ->
      tiled_infinite Strings C.
  Proof.
    intros (w & Hw & Hd). exists (fun w => tiled T front (w ++ back)), w. revert Hd.
    apply (simulate _ _ (fun u v => u = v /\ covered T front (u ++ back))); [|auto].
    intros b u v ? [<- Hu] (r & Hr & -> & Hs & _) _.
    destruct (padded_step r u v Hr Hs Hu). eauto using path_one.
  Qed.
End Strings.
