(** * [tile]: labels each letter with the letters before it

    The cover is a set of covered words in which an infinite derivation can be found if there is
    any. Tiling each word of that derivation gives one of the copies, with the same strict steps. *)

From Matchbound Require Import Step Shape TileSet Copies FullCover SparseCover.

Inductive cover := Full | Rfc | Overlap.

Record tiling := Tiling { tiling_cover : cover; width : nat; tiles : list word }.

Definition as_tiling : decoder tiling :=
  as_object (fields Tiling
    <*> field "cover"
          (as_name [("full"%string, Full); ("rfc"%string, Rfc); ("overlap"%string, Overlap)])
    <*> field "width" as_nat <*> field "tiles" (as_list as_nats)).

Definition tiling_version (t : tiling) : nat := match tiling_cover t with Overlap => 2 | _ => 1 end.

Fixpoint word_ltb (u v : word) : bool :=
  match u, v with a :: u, b :: v => (a <? b) || ((a =? b) && word_ltb u v) | _, _ => false end.

(** The format's demands on the list of tiles, which fix the numbers of the copies. *)
Definition well_formed (n : nat) (t : tiling) : bool :=
  (width t <=? 64) &&
  forallb (fun w => (length w =? width t) && forallb (fun a => a <=? S n) w) (tiles t) &&
  forallb (fun '(u, v) => word_ltb u v) (combine (tiles t) (tl (tiles t))).

Definition check_cover (t : tiling) (T : tile_set) (c : nat) (P : problem) : result unit :=
  let R := rules P in
  let sparse both_ends :=
    require negb (is_cycles (type P)) else "the cover is not for cycles" in
    require no_empty_lhs R else "a left side is empty" in
    each_rule (overlaps_covered T c (alphabet P) (S (alphabet P)) both_ends) R
      "has an overlap in which a tile of its right side is missing" in
  match tiling_cover t with
  | Full =>
      let used := used_letters R in
      require negb (is_empty used) else "no letter is used" in
      require (length (tiles t) =? length used ^ S c) && forallb (is_tile T) (all_words used (S c))
      else "the tiles are not all the words over the used letters" in
      require negb (is_cycles (type P)) || no_empty_lhs R else "a left side is empty" in
      Ok tt
  | Rfc => require no_weak_rule R else "a rule is weak" in sparse false
  | Overlap => sparse true
  end.

Lemma check_cover_ok t c P C u : let T := tile_set_of (tiles t) in
  check_cover t T c P = Ok u -> 0 < c -> has_copies T c (rules P) C ->
  is_infinite P -> tiled_infinite (plain (type P)) C.
Proof.
  unfold check_cover. intros H Hc Hcopies Hinf%infinite_plain. unfold plain in *.
  destruct (tiling_cover t).
  - destruct (is_empty _) eqn:Hne; [easy|]. destruct (_ && _) eqn:Hall; [|easy].
    apply andb_prop, proj2 in Hall. rewrite forallb_forall in Hall.
    assert (exists a, In a (used_letters (rules P))) as [a Ha]
      by (destruct used_letters; [easy|simpl; eauto]).
    assert (forall w, incl w (used_letters (rules P)) -> length w = S c ->
              is_tile (tile_set_of (tiles t)) w = true).
    { intros w Hw%in_all_words E. rewrite E in Hw. auto. }
    destruct is_cycles; simpl in H; succeeded; eauto using full_cycles, full_strings.
  - destruct is_cycles; simpl in H; succeeded. eapply rfc_cover; eauto using each_rule_ok.
  - destruct is_cycles; simpl in H; succeeded. eapply overlap_cover; eauto using each_rule_ok.
Qed.

(** Checks a tiling, and makes the copies of the problem's rules, which come with flags. *)
Definition copies_of (t : tiling) (P : problem) (flagged : list (bool * rule nat)) :
    result (list copy) :=
  let c := width t - 1 in
  require (0 <? c) && well_formed (alphabet P) t
  else "the tiles are not an ascending list of words whose width is from 2 to 64" in
  let T := tile_set_of (tiles t) in
  let* _ := check_cover t T c P in
  make_copies T c flagged.

Lemma copies_of_ok t P flagged C : copies_of t P flagged = Ok C -> map snd flagged = rules P ->
  is_infinite P -> tiled_infinite (plain (type P)) C.
Proof.
  unfold copies_of. destruct (Nat.ltb_spec 0 (width t - 1)); [|easy]. intros HC E. succeeded.
  eapply check_cover_ok; eauto. rewrite <- E. now apply make_copies_complete.
Qed.

Lemma copies_of_origins t P flagged C origin r' :
  copies_of t P flagged = Ok C -> In (origin, r') C -> In origin flagged.
Proof. unfold copies_of. intros. succeeded. eauto using make_copies_origins. Qed.

Definition check (t : tiling) (P : problem) : result (list problem) :=
  let* C := copies_of t P (map (pair false) (rules P)) in
  let R := map snd C in
  let stays_pairs :=
    match tiling_cover t with Overlap => is_pairs (type P) && has_pair_shape R | _ => false end in
  Ok [Problem (if stays_pairs then Pairs else plain (type P)) (length (tiles t)) R].

Lemma copies_infinite t C : tiled_infinite (plain t) C -> infinite (plain t) (map snd C).
Proof.
  intros (f & w & H). exists (f w). revert H. apply simulate_map.
  intros b u v (removed & r & r' & Hin%(in_map snd) & _ & -> & _ & ?).
  apply path_one, step_intro; auto using plain_not_minimal.
Qed.

Theorem yes : keeps_yes check.
Proof.
  unfold check. intros t P left H Hinf. destruct copies_of as [C|] eqn:E; [|easy].
  injection H as <-. constructor. unfold is_infinite. simpl.
  apply copies_of_ok, copies_infinite in E; [|now rewrite map_map, map_id|exact Hinf].
  destruct (tiling_cover t); auto. destruct (_ && _) eqn:F; [|auto].
  apply andb_prop in F as [? ?]. apply strings_to_chain; [auto|now destruct (type P)].
Qed.

Definition kind := Kind "tile" as_tiling tiling_version check (Some yes) None.
