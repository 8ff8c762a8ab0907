(** * [context-closure]: puts each used letter in front of some rules

    An infinite derivation needs only used letters. With one more of them in front of each word,
    each rewrite has a used letter on its left. *)

From Matchbound Require Import Step Strip.

Definition prefixed (r : rule nat) (a : nat) : rule nat := Rule (a :: lhs r) (a :: rhs r) (weak r).

Definition close (letters : word) (flagged : list (bool * rule nat)) : rules_t :=
  flat_map (fun '(closed, r) => if closed : bool then map (prefixed r) letters else [r]) flagged.

(** The [total_size] of what [close] gives, for a number of letters. *)
Definition closed_size (letters : nat) (flagged : list (bool * rule nat)) : nat :=
  let closed := flagged_as true flagged in
  total_size (flagged_as false flagged) + letters * (total_size closed + 2 * length closed).

Definition decode : decoder (list nat) := as_object (fields id <*> field "closed" as_nats).

Definition check (closed : list nat) (P : problem) : result (list problem) :=
  let letters := used_letters (rules P) in
  require negb (is_cycles (type P)) else "the problem is on cycles" in
  require negb (is_empty letters) else "no letter is used" in
  let* flagged := flag_rules closed (rules P) in
  require closed_size (length letters) flagged <=? size_limit
  else "the rules grow past the limit" in
  Ok [changed P (close letters flagged)].

Lemma close_rewrites letters flagged r a u v :
  In r (map snd flagged) -> incl (a :: u) letters -> rewrites r u v ->
  exists s, In s (close letters flagged) /\ strict s = strict r /\ rewrites s (a :: u) (a :: v).
Proof.
  intros ([[] s] & <- & Hr)%in_map_iff Hu (x & y & -> & ->); simpl in *.
  - destruct (@exists_last _ (a :: x)) as (x' & b & E); [easy|].
    exists (prefixed s b). repeat split.
    + apply in_flat_map. exists (true, s). split; [auto|]. apply in_map, Hu.
      rewrite app_comm_cons, E. auto with datatypes.
    + exists x', y. rewrite !app_comm_cons, E. simpl. now assoc.
  - exists s. repeat split; [|now exists (a :: x), y].
    apply in_flat_map. exists (false, s). simpl. auto.
Qed.

Lemma close_infinite flagged : let R := map snd flagged in used_letters R <> [] ->
  infinite Strings R -> infinite Strings (close (used_letters R) flagged).
Proof.
  intros R Hne (w & Hw & Hd)%(diverges_over_used Strings R Hne).
  assert (exists a, In a (used_letters R)) as [a Ha]
    by (destruct (used_letters R); [easy|simpl; eauto]).
  exists (a :: w). revert Hd.
  apply (simulate _ _ (fun u v => v = a :: u /\ incl u (used_letters R))); [|auto].
  intros b u v ? [-> Hu] (r & Hr & -> & Hs & _) _. exists (a :: v).
  split; [|eauto using applies_over_used].
  destruct (close_rewrites (used_letters R) flagged r a u v) as (s & ? & <- & ?);
    auto using incl_cons.
  now apply path_one, step_intro.
Qed.

Lemma close_instances letters flagged r :
  In r (close letters flagged) -> exists s, In s (map snd flagged) /\ instance r s.
Proof.
  intros ([closed s] & Hs%(in_map snd) & Hr)%in_flat_map. exists s. split; [exact Hs|].
  destruct closed.
  - apply in_map_iff in Hr as (a & <- & _). split; [easy|]. exists [a], []. now assoc.
  - destruct Hr as [<-|[]]. apply instance_refl.
Qed.

Theorem yes : keeps_yes check.
Proof.
  unfold check. intros closed P left H Hinf.
  destruct (is_cycles (type P)) eqn:C, (is_empty _) eqn:Hne, flag_rules as [flagged|] eqn:F;
    simpl in H; succeeded.
  constructor. unfold is_infinite, changed, plain. simpl. rewrite C.
  apply (infinite_strings _ _ C) in Hinf. apply is_empty_false in Hne. apply flag_rules_ok in F.
  rewrite <- F in *. now apply close_infinite.
Qed.

Theorem no : keeps_no check.
Proof.
  unfold check. intros closed P left H Hleft. destruct flag_rules as [flagged|] eqn:F; succeeded.
  apply Forall_inv in Hleft. unfold is_refuted in *. simpl in Hleft. rewrite plain_plain in Hleft.
  revert Hleft. apply instances_infinite. apply flag_rules_ok in F as <-. apply close_instances.
Qed.

Definition kind := Kind "context-closure" decode (fun _ => 2) check (Some yes) (Some no).
