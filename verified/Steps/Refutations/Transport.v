(** * [transport]: a loop that is too long to write out

    A pivot [p] that passes each block, as [b p →* p φ(b)], passes each sequence of blocks. So
    [s pᵏ →* pᵏ φᵏ(s)] for the first block [s]. That image has [s] and then [k] pivots with whole
    blocks between them. The pivots pass those blocks, and [s pᵏ] is there again. *)

From Matchbound Require Import Step Mirror Loop Powers.

Record block :=
  Block { block_word : word; block_rewrites : list (nat * nat); block_image : list nat }.

Record body := Body {
  mirrored : bool; pivot : word; blocks : list block; start : nat; pivots : list nat }.

Section Sequences.
  Variables (p : word) (word_of : nat -> word) (image_of : nat -> list nat)
    (is_strict : nat -> bool).

  Local Notation spell := (flat_map word_of).

  (** Replaces each block by its image, and notes whether one of them is strict. *)
  Definition next_image (state : bool * nat * list nat) (_ : nat) :
      result (bool * nat * list nat) :=
    let '(has_strict, size, sequence) := state in
    let size := fold_left (fun size i => size + length (image_of i)) sequence size in
    require size <=? size_limit else "the images pass the limit on their size" in
    Ok (has_strict || existsb is_strict sequence, size, flat_map image_of sequence).

  (** Takes the blocks that spell [w] off a sequence that starts at [index]. *)
  Fixpoint take_word (w : word) (index : nat) (sequence : list nat) : result (nat * list nat) :=
    if is_empty w then Ok (index, sequence) else
    match sequence with
    | [] => Error "the last image ends within a pivot"
    | i :: rest =>
        let* w := or_error (strip_prefix (word_of i) w) "the last image lacks a pivot" in
        take_word w (S index) rest
    end.

  (** Skips to [place] in a sequence of [total] blocks, and takes a pivot off there. *)
  Definition take_pivot (total : nat) (state : nat * list nat) (place : nat) :=
    let (index, rest) := state in
    require (index <=? place) && (place <=? total) else "a pivot is out of order or out of range" in
    take_word p place (skipn (place - index) rest).

  Lemma take_word_ok sequence : forall w index last rest,
    take_word w index sequence = Ok (last, rest) -> spell sequence = w ++ spell rest.
  Proof.
    induction sequence as [|i sequence IH]; intros w index last rest H; simpl in H;
      (destruct (is_empty w) eqn:E; [destruct w; [now injection H as _ <-|easy]|]); [easy|].
    destruct strip_prefix eqn:Hw; [|easy]. apply strip_prefix_spec in Hw as ->.
    simpl. rewrite (IH _ _ _ _ H). now assoc.
  Qed.

  Variable R : rules_t.
  Local Notation leads := (path (step Strings R)).

  Hypothesis passes_block :
    forall i, leads (is_strict i) (word_of i ++ p) (p ++ spell (image_of i)).

  Lemma passes_sequence s :
    leads (existsb is_strict s) (spell s ++ p) (p ++ spell (flat_map image_of s)).
  Proof.
    induction s as [|i s IH]; simpl; [assoc; constructor|]. rewrite orb_comm, flat_map_app.
    apply leads_on with (word_of i ++ p ++ spell (flat_map image_of s)).
    - apply (leads_within _ (word_of i) [] _ _ _ _ _ IH); now assoc.
    - apply (leads_within _ [] (spell (flat_map image_of s)) _ _ _ _ _ (passes_block i)); now assoc.
  Qed.

  (** The first of several pivots passes a sequence, and then the others pass its image. *)
  Lemma passes_again s k b z :
    leads b (spell (flat_map image_of s) ++ power p k) (power p k ++ z) ->
    leads (existsb is_strict s || b) (spell s ++ power p (S k)) (power p (S k) ++ z).
  Proof.
    intros H. rewrite power_S. apply leads_on with (p ++ spell (flat_map image_of s) ++ power p k).
    - apply (leads_within _ [] (power p k) _ _ _ _ _ (passes_sequence s)); now assoc.
    - apply (leads_within _ p [] _ _ _ _ _ H); now assoc.
  Qed.

  (** [k] pivots pass a sequence, and leave its [k]-th image behind them. *)
  Lemma last_image rounds : forall b size s c total last,
    fold_result next_image rounds (b, size, s) = Ok (c, total, last) ->
    exists d, c = b || d /\
      leads d (spell s ++ power p (length rounds)) (power p (length rounds) ++ spell last).
  Proof.
    induction rounds as [|? rounds IH]; intros b size s c total last H; simpl in H.
    - injection H as <- _ <-. exists false. rewrite orb_false_r. cbn. assoc. auto using path_refl.
    - destruct (_ <=? _); [|easy]. apply IH in H as (d & -> & H%passes_again).
      rewrite <- orb_assoc. eauto.
  Qed.

  Lemma passes_many k : forall s, exists z, leads false (spell s ++ power p k) (power p k ++ z).
  Proof.
    induction k as [|k IH]; intros s; [exists (spell s); cbn; assoc; constructor|].
    destruct (IH (flat_map image_of s)) as [z H%passes_again]. exists z.
    now apply (path_weaken _ _ _ _ _ H).
  Qed.

  (** The pivots in a sequence move to its front. *)
  Lemma pivots_gather total places : forall index s last,
    fold_result (take_pivot total) places (index, s) = Ok last ->
    exists z, leads false (spell s) (power p (length places) ++ z).
  Proof.
    induction places as [|place places IH]; intros index s last H; simpl in H.
    - exists (spell s). constructor.
    - destruct (_ && _); [|easy]. destruct take_word as [[next rest]|] eqn:E; [|easy].
      apply take_word_ok in E. apply IH in H as [y Hy].
      rewrite <- (firstn_skipn (place - index) s), flat_map_app, E. set (gap := firstn _ s).
      destruct (passes_many (S (length places)) gap) as [z Hz]. exists (z ++ y).
      apply (leads_on _ false false) with (spell gap ++ power p (S (length places)) ++ y).
      + apply (leads_within _ (spell gap ++ p) [] _ _ _ _ _ Hy); rewrite ?power_S; now assoc.
      + apply (leads_within _ [] y _ _ _ _ _ Hz); now assoc.
  Qed.

  Definition check_loop (start : nat) (places : list nat) : result unit :=
    let* (has_strict, _, last) := fold_result next_image places (false, 0, [0]) in
    require has_strict else "no rewrite is strict" in
    match skipn start last with
    | [] => Error "the last image ends before the start"
    | first :: rest =>
        require first =? 0 else "the last image does not have block 0 at the start" in
        let* _ := fold_result (take_pivot (length last)) places (S start, rest) in Ok tt
    end.

  Lemma check_loop_ok start places u : check_loop start places = Ok u -> infinite Strings R.
  Proof.
    unfold check_loop. destruct fold_result as [[[[] ?] last]|] eqn:Himage; try discriminate.
    destruct skipn as [|[] rest] eqn:E; try discriminate. simpl.
    destruct (fold_result (take_pivot _) _ _) eqn:Hpivots; [intros _|discriminate].
    apply last_image in Himage as (d & Hd & Hfirst). simpl in Hd. subst d.
    apply pivots_gather in Hpivots as [z Hthen]. set (pk := power p _) in *.
    rewrite <- (firstn_skipn start last), E, flat_map_app in Hfirst.
    apply (loop_infinite R (spell [0] ++ pk) (pk ++ spell (firstn start last)) z).
    apply (leads_on _ true false _ _ _ Hfirst).
    apply (leads_within _ (pk ++ spell (firstn start last) ++ word_of 0) [] _ _ _ _ _ Hthen);
      simpl; now assoc.
  Qed.
End Sequences.

(** A number without a block stands for the empty block, which each pivot passes. *)
Definition block_at (all : table block) : nat -> block := get_or (Block [] [] []) all.

(** Whether the pivot passes a block with a strict rule. Fails if it does not pass. *)
Definition check_block (R : table (rule nat)) (p : word) (all : table block) (b : block) :
    result bool :=
  let* _ := items all (block_image b) in
  let* (has_strict, last) := replay R (block_rewrites b) (block_word b ++ p) in
  let word_of i := block_word (block_at all i) in
  require fold_left (fun n i => n + length (word_of i)) (block_image b) 0 <=? length last
    else "the image of a block is too long" in
  require word_eqb last (p ++ flat_map word_of (block_image b))
    else "the rewrites of a block do not end in the pivot and the image" in
  Ok has_strict.

Definition check_system (b : body) (R : rules_t) : result unit :=
  let all := table_of_list (blocks b) in
  let* flags := map_result (check_block (table_of_list R) (pivot b) all) (blocks b) in
  let flags := table_of_list flags in
  check_loop (pivot b) (fun i => block_word (block_at all i))
    (fun i => block_image (block_at all i))
    (get_or false flags) (start b) (pivots b).

Lemma check_system_ok b R u : check_system b R = Ok u -> infinite Strings R.
Proof.
  unfold check_system. destruct map_result as [flags|] eqn:H; [apply map_result_ok in H|easy].
  apply check_loop_ok. intros i. set (spell := flat_map _).
  assert (Hblock : forall c flag,
            check_block (table_of_list R) (pivot b) (table_of_list (blocks b)) c = Ok flag ->
            path (step Strings R) flag (block_word c ++ pivot b)
              (pivot b ++ spell (block_image c))).
  { intros c flag Hc. unfold check_block in Hc. succeeded.
    match goal with E : word_eqb _ _ = true |- _ => apply word_eqb_eq in E as -> end.
    eauto using replay_path. }
  unfold block_at, get_or. rewrite !get_table_of_list.
  revert H Hblock. generalize (check_block (table_of_list R) (pivot b) (table_of_list (blocks b))).
  intros test H Hblock. assert (Hnil : spell [] = []) by easy. clearbody spell. revert i.
  induction H; intros [|i]; simpl; auto; rewrite Hnil; assoc; constructor.
Qed.

Definition check (b : body) (P : problem) : result (list problem) :=
  require negb (is_empty (blocks b)) && over_alphabet P (pivot b) &&
          forallb (fun c => negb (is_empty (block_word c)) && over_alphabet P (block_word c))
            (blocks b)
    else "the pivot and the blocks are not words over the alphabet" in
  let* _ := check_system b (if mirrored b then map mirror_rule (rules P) else rules P) in
  Ok [].

Theorem no : keeps_no check.
Proof.
  intros b P left H _. unfold check in H. destruct (_ && _); [|easy].
  destruct check_system eqn:E; [apply check_system_ok in E|easy].
  apply strings_refute. destruct (mirrored b); [apply (mirror_infinite_back Strings)|]; exact E.
Qed.

Definition as_block : decoder block := as_object (fields Block
  <*> field "word" as_nats <*> field "rewrites" as_rewrites <*> field "image" as_nats).

Definition decode := as_object (fields Body <*> field "mirrored" as_bool <*> field "pivot" as_nats
  <*> field "blocks" (as_list as_block) <*> field "start" as_nat <*> field "pivots" as_nats).

Definition kind := Kind "transport" decode (fun _ => 1) check None (Some no).
