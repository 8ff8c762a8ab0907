(** * Computing the pairs

    A source [l → r] has the pair [l♯ → s♯] for each suffix [s] of [r] that starts with a defined
    letter. The mark of a letter is greater than the letter by the size [n] of the alphabet. *)

From Matchbound Require Import Step.

Definition defined_letters (sources : rules_t) : table unit :=
  set_of_list (flat_map (fun r => firstn 1 (lhs r)) sources).

Lemma first_letters_defined sources : no_empty_lhs sources = true ->
  forall r, In r sources -> exists a l, lhs r = a :: l /\ mem (defined_letters sources) a = true.
Proof.
  intros H r Hr. destruct (lhs r) as [|a l] eqn:E; [now destruct (no_empty_lhs_spec _ H r)|].
  exists a, l. split; [easy|]. apply mem_set_of_list, in_flat_map. exists r. rewrite E. simpl. auto.
Qed.

(** The suffixes that start with a defined letter, the longest first, behind those [found]. *)
Fixpoint defined_suffixes (D : table unit) (w : word) (found : list word) : list word :=
  match w with
  | [] => rev found
  | a :: rest => defined_suffixes D rest (if mem D a then w :: found else found)
  end.

Lemma in_defined_suffixes D x b s :
  mem D b = true -> In (b :: s) (defined_suffixes D (x ++ b :: s) []).
Proof.
  intros Hb. generalize (@nil word).
  induction x as [|a x IH]; intros found; simpl; [rewrite Hb|apply IH].
  assert (Hfound : forall u w found, In u found -> In u (defined_suffixes D w found)).
  { induction w as [|a w IH]; simpl; intros; [now apply -> in_rev|].
    apply IH. destruct (mem D a); simpl; auto. }
  apply Hfound. now left.
Qed.

Definition mark (n : nat) (w : word) : word := match w with a :: w => a + n :: w | [] => [] end.

(** The pairs of the sources, but for those whose suffix the test [spare] names. *)
Definition pairs_of (spare : rule nat -> word -> bool) (n : nat) (sources : rules_t) :
    result rules_t :=
  let D := defined_letters sources in
  let* _ := fold_result (fun size r => fold_result (fun size s =>
      let size := size + length (lhs r) + length s in
      require size <=? size_limit else "the pairs pass the limit on their size" in Ok size)
    (defined_suffixes D (rhs r) []) size) sources (2 * n) in
  Ok (flat_map (fun r => map (fun s => Rule (mark n (lhs r)) (mark n s) false)
        (filter (fun s => negb (spare r s)) (defined_suffixes D (rhs r) []))) sources).

Lemma pairs_of_ok spare n sources pairs : pairs_of spare n sources = Ok pairs ->
  (forall p, In p pairs -> weak p = false) /\
  forall r a l x b s, In r sources -> lhs r = a :: l -> rhs r = x ++ b :: s ->
    mem (defined_letters sources) b = true -> spare r (b :: s) = false ->
    In (Rule (a + n :: l) (b + n :: s) false) pairs.
Proof.
  unfold pairs_of. destruct fold_result; intros [= <-]. split.
  - now intros p (r & _ & (s & <- & _)%in_map_iff)%in_flat_map.
  - intros r a l x b s Hr El Er Hb Hs. apply in_flat_map. exists r. split; [easy|].
    apply in_map_iff. exists (b :: s). rewrite filter_In, El, Er, Hs.
    auto using in_defined_suffixes.
Qed.
