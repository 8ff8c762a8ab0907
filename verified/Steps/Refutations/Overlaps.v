(** * Rewrites whose left side may overhang a word

    Such a rewrite is a real one of the word with the overhanging letters around it. *)

From Coq Require Import ZArith.
From Matchbound Require Import Step Powers.

Definition strip_suffix (s w : word) : option word :=
  option_map (@rev nat) (strip_prefix (rev s) (rev w)).

Lemma strip_suffix_ok s w rest : strip_suffix s w = Some rest -> w = rest ++ s.
Proof.
  unfold strip_suffix. destruct strip_prefix eqn:E; intros [= <-].
  apply strip_prefix_spec, (f_equal (@rev nat)) in E.
  now rewrite rev_app_distr, !rev_involutive in E.
Qed.

(** Lays [p] over the start of [w]: what [w] lacks of [p], and what is left of [w]. *)
Definition lay_on_start (p w : word) : result (word * word) :=
  match strip_prefix p w, strip_prefix w p with
  | Some rest, _ => Ok ([], rest)
  | _, Some lacking => Ok (lacking, [])
  | _, _ => Error "the letters that meet are not equal"
  end.

Lemma lay_on_start_ok p w lacking rest :
  lay_on_start p w = Ok (lacking, rest) -> w ++ lacking = p ++ rest.
Proof.
  unfold lay_on_start.
  destruct (strip_prefix p w) eqn:E; [|clear E; destruct (strip_prefix w p) eqn:E];
    intros [= <- <-]; apply strip_prefix_spec in E as ->; now assoc.
Qed.

Definition lay_on_end (p w : word) : result (word * word) :=
  let* (lacking, rest) := lay_on_start (rev p) (rev w) in Ok (rev lacking, rev rest).

Lemma lay_on_end_ok p w lacking rest :
  lay_on_end p w = Ok (lacking, rest) -> lacking ++ w = rest ++ p.
Proof.
  unfold lay_on_end. destruct lay_on_start as [[]|] eqn:E; intros [= <- <-].
  apply lay_on_start_ok, (f_equal (@rev nat)) in E.
  now rewrite !rev_app_distr, !rev_involutive in E.
Qed.

(** The number of a rule, and a position that is negative if the rule overhangs on the left. *)
Notation overlap := (nat * Z)%type.

Definition as_overlap : decoder overlap :=
  as_object (fields pair <*> field "rule" as_nat <*> field "position" as_int32).

(** Whether the rule is strict, its left and right overhang, and the new word. *)
Definition apply_overlap (R : table (rule nat)) (o : overlap) (w : word) :
    result (bool * word * word * word) :=
  let* r := or_error (get R (fst o)) "an overlap names a rule that does not exist" in
  let outside := Z.to_nat (- snd o) in
  let place := Z.to_nat (snd o) in
  require (outside <=? length (lhs r)) && (place <=? length w) else "a position is out of range" in
  let* (on_right, rest) := lay_on_start (skipn outside (lhs r)) (skipn place w) in
  Ok (strict r, firstn outside (lhs r), on_right, firstn place w ++ rhs r ++ rest).

Lemma apply_overlap_ok R o w b x y w' : apply_overlap (table_of_list R) o w = Ok (b, x, y, w') ->
  path (step Strings R) b (x ++ w ++ y) w'.
Proof.
  unfold apply_overlap. rewrite get_table_of_list. destruct nth_error as [r|] eqn:Hr; [|easy].
  cbn [or_error]. destruct (_ && _); [|easy].
  destruct lay_on_start as [[? rest]|] eqn:E; intros [= <- <- <- <-]. apply lay_on_start_ok in E.
  apply path_one, step_intro; [eauto using nth_error_In| |easy].
  exists (firstn (Z.to_nat (snd o)) w), rest. split; [|easy].
  assert (Z.to_nat (- snd o) = 0 \/ Z.to_nat (snd o) = 0) as [Hzero|Hzero] by lia;
    rewrite Hzero in *; simpl in *.
  - now rewrite <- E, app_assoc, firstn_skipn.
  - now rewrite E, app_assoc, firstn_skipn.
Qed.

(** Extends a derivation from [s] to [t] by an overlap. *)
Definition extend (R : table (rule nat)) (state : bool * word * word) (o : overlap) :=
  let '(b, s, t) := state in
  let* (c, x, y, t) := apply_overlap R o t in
  let s := x ++ s ++ y in
  require length s + length t <=? size_limit else "a pass grows past the limit" in
  Ok (b || c, s, t).

Lemma extend_all_ok R overlaps : forall b s t c s' t',
  fold_result (extend (table_of_list R)) overlaps (b, s, t) = Ok (c, s', t') ->
  path (step Strings R) b s t -> path (step Strings R) c s' t'.
Proof.
  induction overlaps as [|o overlaps IH]; intros b s t c s' t' H Hpath; simpl in H.
  - now injection H as <- <- <-.
  - destruct apply_overlap as [[[[d x] y] next]|] eqn:E; [apply apply_overlap_ok in E|easy].
    destruct (_ <=? _); [|easy]. apply (IH _ _ _ _ _ _ H).
    eapply leads_on; [apply path_in_context, Hpath|exact E].
Qed.
