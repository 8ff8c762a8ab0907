(** * [patterns]: an infinite derivation that need not loop

    After each move, [u₀ m₀ᵏ v₀] rewrites to [u mᵏ v] for each [k ≥ 1]. Letters that a move needs
    beyond an end are added to both words. At last the end for [k] has the start for [f k + c] in
    it, and so each start rewrites, with a strict rule, to a word with a start in it. *)

From Coq Require Import ZArith.
From Matchbound Require Import Step Powers Overlaps.

Inductive side := Left | Right.

Inductive move :=
| Before (o : overlap) | Inside (o : overlap) | After (o : overlap)
| Shift (distance : Z) | Unfold
| Pass (from : side) (pivot : nat) (overlaps : list overlap).

Record state := State { has_strict : bool; u0 : word; v0 : word; u : word; m : word; v : word }.

(** The [j] for which [w] is [x] to the power [j + 1]. *)
Definition exponent (w x : word) : result nat :=
  let j := length w / length x - 1 in
  require negb (is_empty w) && word_eqb w (power x (S j))
    else "a block is not the expected power" in
  Ok j.

Lemma exponent_ok w x j : exponent w x = Ok j -> w = power x (S j).
Proof.
  unfold exponent. destruct (_ && _) eqn:E; intros [= <-].
  now apply andb_prop, proj2, word_eqb_eq in E.
Qed.

(** The pivot [p] comes from a side, and turns each [x] in the blocks into [y]. *)
Definition pass_blocks (from : side) (b : bool) (x p y : word) (s : state) : result state :=
  let* j := exponent (m s) x in
  require length y * S j <=? size_limit else "a pattern grows past the limit" in
  match from with
  | Right =>
      let* (lacking, rest) := lay_on_start p (v s) in
      Ok (State (has_strict s || b) (u0 s) (v0 s ++ lacking) (u s ++ p) (power y (S j)) rest)
  | Left =>
      let* (lacking, rest) := lay_on_end p (u s) in
      Ok (State (has_strict s || b) (lacking ++ u0 s) (v0 s) rest (power y (S j)) (p ++ v s))
  end.

(** The same, given the two ends of the derivation in which the pivot passes [x]. *)
Definition pass (from : side) (b : bool) (pivot : nat) (first last : word) (s : state) :
    result state :=
  require pivot <? length first else "the pivot passes no letter" in
  match from with
  | Right =>
      let cut := length first - pivot in
      let* y := or_error (strip_prefix (skipn cut first) last) "the pivot does not come through" in
      pass_blocks Right b (firstn cut first) (skipn cut first) y s
  | Left =>
      let* y := or_error (strip_suffix (firstn pivot first) last)
        "the pivot does not come through" in
      pass_blocks Left b (skipn pivot first) (firstn pivot first) y s
  end.

(** A shift is a pass without a rewrite. *)
Definition shift (distance : Z) (s : state) : result state :=
  let n := Z.to_nat distance + Z.to_nat (- distance) in
  if n =? 0 then Ok s else
  if (distance <? 0)%Z then
    require n <=? length (u s) else "a shift is too long" in
    let w := skipn (length (u s) - n) (u s) ++ m s in pass Left false n w w s
  else
    require n <=? length (v s) else "a shift is too long" in
    let w := m s ++ firstn n (v s) in pass Right false n w w s.

Definition apply_move (R : table (rule nat)) (m0 : word) (s : state) (next : move) : result state :=
  match next with
  | Before o =>
      let* (b, x, y, w) := apply_overlap R o (u s) in
      require is_empty y else "a left side reaches into the blocks" in
      Ok (State (has_strict s || b) (x ++ u0 s) (v0 s) w (m s) (v s))
  | Inside o =>
      let* (b, x, y, w) := apply_overlap R o (m s) in
      require is_empty x && is_empty y else "a left side overhangs the block" in
      Ok (State (has_strict s || b) (u0 s) (v0 s) (u s) w (v s))
  | After o =>
      let* (b, x, y, w) := apply_overlap R o (v s) in
      require is_empty x else "a left side reaches into the blocks" in
      Ok (State (has_strict s || b) (u0 s) (v0 s ++ y) (u s) (m s) w)
  | Shift distance => shift distance s
  | Unfold => Ok (State (has_strict s) (u0 s ++ m0) (v0 s) (u s ++ m s) (m s) (v s))
  | Pass from pivot overlaps =>
      let* (b, first, last) := fold_result (extend R) overlaps (false, [], []) in
      pass from b pivot first last s
  end.

Definition apply_within_limit (R : table (rule nat)) (m0 : word) (s : state) (next : move) :=
  let* s := apply_move R m0 s next in
  require length (concat [u0 s; m0; v0 s; u s; m s; v s]) <=? size_limit
    else "a pattern grows past the limit" in
  Ok s.

Section Moves.
  Variables (R : rules_t) (m0 : word).
  Local Notation leads := (path (step Strings R)).

  (** The start rewrites to the end for each number of blocks from 1 on. *)
  Definition holds (s : state) : Prop := forall k,
    leads (has_strict s) (u0 s ++ power m0 (S k) ++ v0 s) (u s ++ power (m s) (S k) ++ v s).

  (** Puts [x] and [y] around both patterns, and goes on from the end. *)
  Lemma holds_further s x y b u0' v0' u' m' v' : holds s -> u0' = x ++ u0 s -> v0' = v0 s ++ y ->
    (forall k, leads b ((x ++ u s) ++ power (m s) (S k) ++ v s ++ y)
                       (u' ++ power m' (S k) ++ v')) ->
    holds (State (has_strict s || b) u0' v0' u' m' v').
  Proof.
    intros H -> -> Hnext k. eapply leads_on; [|apply Hnext].
    apply (leads_within _ x y _ _ _ _ _ (H k)); cbn -[power]; now assoc.
  Qed.

  Lemma pass_blocks_holds from b x p y s s' : pass_blocks from b x p y s = Ok s' ->
    match from with Right => leads b (x ++ p) (p ++ y) | Left => leads b (p ++ x) (y ++ p) end ->
    holds s -> holds s'.
  Proof.
    unfold pass_blocks. destruct exponent as [j|] eqn:Hm; [apply exponent_ok in Hm|easy].
    destruct (_ <=? _); [|easy]. destruct from.
    - destruct lay_on_end as [[lacking rest]|] eqn:E; [apply lay_on_end_ok in E|easy].
      intros [= <-] Hpass H. apply (holds_further s lacking []); [easy|easy|now assoc|].
      intros k. rewrite E, Hm, <- ?power_S, !power_mul.
      apply (leads_within _ rest (v s) _ _ _ _ _ (passes_right _ _ _ _ _ (j + k * S j) Hpass));
        now assoc.
    - destruct lay_on_start as [[lacking rest]|] eqn:E; [apply lay_on_start_ok in E|easy].
      intros [= <-] Hpass H. apply (holds_further s [] lacking); [easy..|].
      intros k. rewrite E, Hm, <- ?power_S, !power_mul.
      apply (leads_within _ (u s) rest _ _ _ _ _ (passes_left _ _ _ _ _ (j + k * S j) Hpass));
        now assoc.
  Qed.

  Lemma pass_holds from b pivot first last s s' :
    pass from b pivot first last s = Ok s' -> leads b first last -> holds s -> holds s'.
  Proof.
    unfold pass. destruct (_ <? _); [|easy]. destruct from.
    - destruct strip_suffix eqn:E; [apply strip_suffix_ok in E as ->|easy].
      intros H ?. apply (pass_blocks_holds _ _ _ _ _ _ _ H). now rewrite firstn_skipn.
    - destruct strip_prefix eqn:E; [apply strip_prefix_spec in E as ->|easy].
      intros H ?. apply (pass_blocks_holds _ _ _ _ _ _ _ H). now rewrite firstn_skipn.
  Qed.

  Lemma move_holds s next s' :
    apply_move (table_of_list R) m0 s next = Ok s' -> holds s -> holds s'.
  Proof.
    destruct next; cbn [apply_move]; intros E H.
    - (* Before *)
      destruct apply_overlap as [[[[b x] []] w]|] eqn:Ho; try easy. apply apply_overlap_ok in Ho.
      injection E as <-. apply (holds_further s x []); [easy|easy|now assoc|]. intros k.
      apply (leads_within _ [] (power (m s) (S k) ++ v s) _ _ _ _ _ Ho); now assoc.
    - (* Inside: the empty pivot passes the blocks. *)
      destruct apply_overlap as [[[[b []] []] w]|] eqn:Ho; try easy. apply apply_overlap_ok in Ho.
      injection E as <-. apply (holds_further s [] []); [easy|easy|now assoc|]. intros k.
      apply (leads_within _ (u s) (v s) _ _ _ _ _ (passes_left R b (m s) [] w k Ho)); now assoc.
    - (* After *)
      destruct apply_overlap as [[[[b []] y] w]|] eqn:Ho; try easy. apply apply_overlap_ok in Ho.
      injection E as <-. apply (holds_further s [] y); [easy..|]. intros k.
      apply (leads_within _ (u s ++ power (m s) (S k)) [] _ _ _ _ _ Ho); now assoc.
    - (* Shift *)
      unfold shift in E.
      succeeded; [easy|..]; apply (pass_holds _ _ _ _ _ _ _ E); auto using path_refl.
    - (* Unfold *)
      injection E as <-. intros k. generalize (H (S k)). rewrite !(power_S _ (S k)).
      cbn -[power]. now assoc.
    - (* Pass *)
      destruct fold_result as [[[b first] last]|] eqn:Hpass; [|easy].
      apply (pass_holds _ _ _ _ _ _ _ E); [|easy].
      apply (extend_all_ok _ _ _ _ _ _ _ _ Hpass), path_refl.
  Qed.

  Lemma moves_hold moves : forall s s',
    fold_result (apply_within_limit (table_of_list R) m0) moves s = Ok s' -> holds s -> holds s'.
  Proof.
    induction moves as [|next moves IH]; intros s s' E H; cbn [fold_result] in E; [now succeeded|].
    unfold apply_within_limit at 1 in E. destruct apply_move eqn:Hmove; [|easy].
    destruct (_ <=? _); [|easy]. eauto using move_holds.
  Qed.

  Lemma start_in_end s f copies x y : holds s -> has_strict s = true ->
    m s = power m0 (S f) -> u s = x ++ u0 s ++ power m0 copies -> v s = v0 s ++ y ->
    infinite Strings R.
  Proof.
    intros H Hstrict Hm Hu Hv. pose (start k := u0 s ++ power m0 (S k) ++ v0 s).
    exists ([] ++ start 0 ++ []), (fun w => exists k p q, w = p ++ start k ++ q). split; [eauto|].
    intros ? (k & p & q & ->). specialize (H k). rewrite Hstrict in H.
    eexists. split; [apply path_in_context, H|].
    exists (copies + (f + k * S f)), (p ++ x), (y ++ q).
    unfold start. rewrite Hm, Hu, Hv, power_mul, plus_n_Sm, (power_add _ copies). now assoc.
  Qed.
End Moves.

Record body := Body { block : word; moves : list move; copies : nat }.

Definition check (b : body) (P : problem) : result (list problem) :=
  let m0 := block b in
  require match moves b with Pass _ _ _ :: _ => true | _ => false end
    else "the first move is no pass" in
  let* s := fold_result (apply_within_limit (table_of_list (rules P)) m0) (moves b)
              (State false [] [] [] m0 []) in
  require has_strict s else "no rewrite is strict" in
  let* _ := exponent (m s) m0 in
  require copies b * length m0 <=? length (u s) else "the end has too few copies of the block" in
  match strip_suffix (u0 s ++ power m0 (copies b)) (u s), strip_prefix (v0 s) (v s) with
  | Some _, Some _ => Ok []
  | _, _ => Error "the last pattern does not have the first one in it"
  end.

Theorem no : keeps_no check.
Proof.
  intros b P left H _. unfold check in H.
  destruct (match moves b with [] => _ | _ => _ end); [|easy].
  destruct fold_result as [s|] eqn:Hs; [|easy]. destruct has_strict eqn:Hstrict; [|easy].
  destruct exponent as [f|] eqn:Hm; [apply exponent_ok in Hm|easy]. destruct (_ <=? _); [|easy].
  destruct strip_suffix as [x|] eqn:Hu; [apply strip_suffix_ok in Hu|easy].
  destruct strip_prefix as [y|] eqn:Hv; [apply strip_prefix_spec in Hv|easy].
  apply strings_refute, (start_in_end _ (block b) s f (copies b) x y); auto.
  apply (moves_hold _ _ _ _ _ Hs). intros k. constructor.
Qed.

Definition as_case {A} (make : A -> move) (decode : decoder A) : decoder move :=
  fun j => let* a := decode j in Ok (make a).

Definition as_move : decoder move := as_variant [
  ("before", as_case Before as_overlap);
  ("inside", as_case Inside as_overlap);
  ("after", as_case After as_overlap);
  ("shift", as_case Shift as_int32);
  ("unfold", as_object (fields Unfold));
  ("pass", as_object (fields Pass <*> field "from" (as_name [("before", Left); ("after", Right)])
             <*> field "pivot" as_nat <*> field "overlaps" (as_list as_overlap)))]%string.

Definition decode := as_object (fields Body
  <*> field "block" as_nats <*> field "moves" (as_list as_move) <*> field "copies" as_nat).

Definition kind := Kind "patterns" decode (fun _ => 2) check None (Some no).
