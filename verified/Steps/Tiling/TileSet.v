(** * Reading a word through a set of tiles

    A context is a word of [c] symbols, one fewer than a tile has. Reading the letter [a] in the
    context [x] passes the tile [x a], and leads to the context of its last [c] symbols. *)

From Matchbound Require Import Step Trie.

Record tile_set := TileSet {
  (** For each tile, its number. *)
  tile_numbers : trie nat;
  (** For each context [x], the symbols [a] of the tiles [x a]. These lists keep the tiles'
      order. *)
  followers : trie nat;
  (** For each symbol [a], the contexts [x] of the tiles [x a]. *)
  leaders : table (list word);
  (** The contexts with which a tile starts. *)
  contexts : list word
}.

Definition without_repeats (l : list word) : list word :=
  fold_right (fun x l =>
    match l with y :: _ => if word_eqb x y then l else x :: l | [] => [x] end) [] l.

Lemma in_without_repeats l x : In x l -> In x (without_repeats l).
Proof.
  induction l as [|y l IH]; [easy|]. simpl. destruct (without_repeats l) as [|z k]; [firstorder|].
  destruct (word_eqb y z) eqn:E; [apply word_eqb_eq in E as ->|]; simpl in *; tauto.
Qed.

Definition tile_set_of (tiles : list word) : tile_set :=
  let parts := map (fun t => (removelast t, last t 0)) tiles in
  TileSet (trie_of (combine tiles (seq 0 (length tiles)))) (trie_of parts)
    (group (map (fun '(x, a) => (a, x)) parts)) (without_repeats (map fst parts)).

Definition shift (x : word) (a : nat) : word := tl (x ++ [a]).

(** The context after reading [w]. *)
Definition after (x w : word) : word := fold_left shift w x.

Lemma after_app x u v : after x (u ++ v) = after (after x u) v.
Proof. apply fold_left_app. Qed.

Lemma after_skipn w : forall x, after x w = skipn (length w) (x ++ w).
Proof.
  induction w as [|a w IH]; intros x; [now assoc|]. simpl after. rewrite IH. unfold shift.
  destruct x; simpl; now assoc.
Qed.

Lemma after_length x w : length (after x w) = length x.
Proof. rewrite after_skipn, skipn_length, app_length. lia. Qed.

Lemma after_long x w : length x <= length w -> after x w = skipn (length w - length x) w.
Proof. intros. now rewrite after_skipn, skipn_app, skipn_all2. Qed.

Lemma after_context x y : length x = length y -> after x y = y.
Proof. intros E. now rewrite after_long, E, Nat.sub_diag by lia. Qed.

Lemma split_context c (w : word) : c <= length w -> exists y z, w = y ++ z /\ length y = c.
Proof. exists (firstn c w), (skipn c w). now rewrite firstn_skipn, firstn_length_le. Qed.

Section Reading.
  Variable T : tile_set.

  Definition is_tile (t : word) : bool := negb (is_empty (items_at (tile_numbers T) t)).

  Fixpoint covered (x w : word) : Prop :=
    match w with [] => True | a :: w => is_tile (x ++ [a]) = true /\ covered (shift x a) w end.

  Fixpoint tiled (x w : word) : word :=
    match w with
    | [] => []
    | a :: w => hd 0 (items_at (tile_numbers T) (x ++ [a])) :: tiled (shift x a) w
    end.

  Lemma covered_app u v : forall x, covered x (u ++ v) <-> covered x u /\ covered (after x u) v.
  Proof. induction u as [|a u IH]; intros x; simpl; rewrite ?IH; tauto. Qed.

  Lemma tiled_app u v : forall x, tiled x (u ++ v) = tiled x u ++ tiled (after x u) v.
  Proof. induction u as [|a u IH]; intros x; simpl; now rewrite ?IH. Qed.

  (** What follows a whole context [y] is read the same, whatever came before. *)
  Lemma covered_through x u y z : length x = length y ->
    covered x (u ++ y ++ z) <-> covered x (u ++ y) /\ covered y z.
  Proof.
    intros. now rewrite app_assoc, (covered_app (u ++ y)), after_app, after_context
      by now rewrite after_length.
  Qed.

  Lemma tiled_through x u y z :
    length x = length y -> tiled x (u ++ y ++ z) = tiled x (u ++ y) ++ tiled y z.
  Proof.
    intros. now rewrite app_assoc, (tiled_app (u ++ y)), after_app, after_context
      by now rewrite after_length.
  Qed.

  (** The tiling of a word, if it is covered. *)
  Fixpoint read (x w : word) : option word :=
    match w with
    | [] => Some []
    | a :: w =>
        let t := x ++ [a] in
        match items_at (tile_numbers T) t with
        | [] => None
        | i :: _ => option_map (cons i) (read (tl t) w)
        end
    end.

  Lemma read_spec w : forall x,
    match read x w with Some ts => covered x w /\ ts = tiled x w | None => ~ covered x w end.
  Proof.
    induction w as [|a w IH]; intros x; simpl; [auto|]. specialize (IH (shift x a)).
    unfold is_tile, shift in *. destruct items_at; simpl; [easy|].
    destruct read; simpl; intuition congruence.
  Qed.

  Definition covers (x w : word) : bool := if read x w then true else false.

  Lemma covers_spec x w : covers x w = true <-> covered x w.
  Proof. unfold covers. generalize (read_spec w x). now destruct read. Qed.

  (** The words of [n] symbols that can be read from [x] on, in ascending order. *)
  Fixpoint continuations (n : nat) (x : word) : list word :=
    match n with
    | 0 => [[]]
    | S n =>
        flat_map (fun a => map (cons a) (continuations n (shift x a))) (items_at (followers T) x)
    end.

  (** The contexts in which the first tile of [l] exists, in ascending order. *)
  Definition contexts_before (l : word) : list word :=
    match l with [] => contexts T | a :: _ => get_or [] (leaders T) a end.
End Reading.

Lemma is_tile_in tiles t : is_tile (tile_set_of tiles) t = true <-> In t tiles.
Proof.
  unfold is_tile. simpl. transitivity (exists i, In (t, i) (combine tiles (seq 0 (length tiles)))).
  - setoid_rewrite <- in_trie_of. destruct items_at; simpl; firstorder (eauto; discriminate).
  - split; [intros [i ?]; eauto using in_combine_l|]. generalize 0.
    induction tiles as [|s tiles IH]; simpl; [easy|]. intros n [->|[i ?]%(IH (S n))]; eauto.
Qed.

Lemma tile_parts tiles x a : is_tile (tile_set_of tiles) (x ++ [a]) = true ->
  In (x, a) (map (fun t => (removelast t, last t 0)) tiles).
Proof.
  intros H%is_tile_in. apply in_map_iff. exists (x ++ [a]). now rewrite removelast_last, last_last.
Qed.

Lemma in_continuations tiles y : forall x,
  covered (tile_set_of tiles) x y -> In y (continuations (tile_set_of tiles) (length y) x).
Proof.
  induction y as [|a y IH]; intros x; [now left|]. intros [H%tile_parts ?].
  apply in_flat_map. exists a. split; [now apply in_trie_of|auto using in_map].
Qed.

Lemma in_contexts_before tiles x l y : l ++ y <> [] ->
  covered (tile_set_of tiles) x (l ++ y) -> In x (contexts_before (tile_set_of tiles) l).
Proof.
  destruct l as [|a l]; [destruct y as [|a y]; [easy|]|]; intros _ [H%tile_parts _].
  - apply in_without_repeats, (in_map fst _ _ H).
  - apply in_group, in_map_iff. now exists (x, a).
Qed.
