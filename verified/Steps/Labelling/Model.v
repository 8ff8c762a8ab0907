(** * Finite models, and the labelled copies of rules

    A model gives each letter a map on finitely many values, and so each word a value. Each letter
    of a word is labelled with the value of what follows it. A rule fits if its sides are the same
    map. A rewrite by such a rule changes no label outside itself, so it is a rewrite by a copy.

    A rule that does not fit gets letters in front until it does. To have enough letters in front of
    each rewrite, a word is padded on the left before it is labelled. *)

From Matchbound Require Import Step Interpretation.

(** Letters are renamed to the places of their maps. A letter in no rule gets the first place. *)
Record model := Model { values : nat; place_count : nat; places : table nat; images : table nat }.

Definition most_closures : nat := 32.

Section Labelling.
  Variable M : model.

  Definition place (a : nat) : nat := get_or 0 (places M) a.

  (** The place [a] with the label [x], as one number. *)
  Definition code (a x : nat) : nat := a * values M + x.

  Definition image (a x : nat) : nat := get_or 0 (images M) (code a x).

  Definition value (w : word) (x : nat) : nat := fold_right image x w.

  Definition value_and_labels (w : word) (x : nat) : nat * word :=
    fold_right (fun a '(x, labels) => (image a x, code a x :: labels)) (x, []) w.

  (** A word with its labels, where what follows it has the value [x]. *)
  Definition label (w : word) (x : nat) : word := snd (value_and_labels w x).

  Lemma value_and_labels_eq w x : value_and_labels w x = (value w x, label w x).
  Proof. unfold label. induction w as [|a w IH]; [easy|]. simpl. now rewrite IH. Qed.

  Lemma value_app u v x : value (u ++ v) x = value u (value v x).
  Proof. apply fold_right_app. Qed.

  Lemma label_app u v x : label (u ++ v) x = label u (value v x) ++ label v x.
  Proof.
    induction u as [|a u IH]; [easy|]. unfold label at 1 2. simpl.
    rewrite !value_and_labels_eq. simpl. now rewrite IH, value_app.
  Qed.

  Definition fits (r : rule nat) : bool :=
    forallb (fun x => value (lhs r) x =? value (rhs r) x) (seq 0 (values M)).

  Definition copy (r : rule nat) (x : nat) : rule nat :=
    Rule (label (lhs r) x) (label (rhs r) x) (weak r).

  Definition behind (u : word) (r : rule nat) : rule nat := Rule (u ++ lhs r) (u ++ rhs r) (weak r).

  (** Replaces each rule that does not fit by those with one more letter in front, until all fit. *)
  Fixpoint close (rounds : nat) (R : rules_t) : result rules_t :=
    let misfits := filter (fun r => negb (fits r)) R in
    require values M * max (total_size R) (place_count M * total_size misfits) <=? size_limit
      else "the copies pass the limit on their size" in
    if is_empty misfits then Ok R else
    match rounds with
    | 0 => Error "a rule does not fit the model after 32 closures"
    | S rounds =>
        let longer r := map (fun a => behind [a] r) (seq 0 (place_count M)) in
        close rounds (flat_map (fun r => if fits r then [r] else longer r) R)
    end.

  (** Behind enough letters, a rule with the nearest of them is one of the closed rules. *)
  Lemma close_covers rounds : forall R closed r u, close rounds R = Ok closed -> In r R ->
    Forall (fun a => a < place_count M) u -> rounds <= length u ->
    exists far near, u = far ++ near /\ In (behind near r) closed /\ fits (behind near r) = true.
  Proof.
    assert (Hdone : forall R r u, is_empty (filter (fun r => negb (fits r)) R) = true -> In r R ->
              exists far near, u = far ++ near /\ In (behind near r) R /\
              fits (behind near r) = true).
    { intros R r u Hfit Hr. exists u, []. replace (behind [] r) with r by now destruct r.
      assoc. repeat split; [easy|]. destruct (fits r) eqn:E; [easy|].
      assert (In r (filter (fun r => negb (fits r)) R)) by now rewrite filter_In, E.
      now destruct filter. }
    induction rounds as [|rounds IH]; intros R closed r u H Hr Hu Hlength; cbn [close] in H;
      succeeded; auto.
    destruct (fits r) eqn:E.
    - apply (IH _ _ _ _ H); [|easy|lia]. apply in_flat_map. exists r. rewrite E. simpl. auto.
    - destruct u as [|a u _] using rev_ind; [easy|].
      apply Forall_app in Hu as [Hu Ha%Forall_inv]. rewrite app_length in Hlength. simpl in Hlength.
      destruct (IH _ _ (behind [a] r) u H) as (far & near & -> & Hclosed); [|easy|lia|].
      + apply in_flat_map. exists r. rewrite E. split; [easy|].
        apply (in_map (fun a => behind [a] r)), in_seq. lia.
      + exists far, (near ++ [a]). unfold behind in *. now assoc.
  Qed.

  (** The rules of the labelled problem. *)
  Definition copies (R : rules_t) : result rules_t :=
    let* closed := close most_closures (map (map_rule place) R) in
    Ok (flat_map (fun r => map (copy r) (seq 0 (values M))) closed).

  (** A whole word, padded on the left and labelled. *)
  Definition labelled (w : word) : word := label (repeat 0 most_closures ++ map place w) 0.

  Definition in_range : Prop :=
    0 < values M /\ 0 < place_count M /\
    (forall a, place a < place_count M) /\ (forall a x, image a x < values M).

  (** Each rewrite becomes one by a copy. *)
  Theorem labelled_rewrites R C r u v : in_range -> copies R = Ok C -> In r R -> rewrites r u v ->
    exists c, In c C /\ weak c = weak r /\ rewrites c (labelled u) (labelled v).
  Proof.
    intros (Hvalues & Hcount & Hplace & Himage) H Hr (x & y & -> & ->).
    unfold copies, labelled in *.
    revert H. generalize most_closures. intros n H.
    destruct close as [closed|] eqn:Hclosed; [injection H as <-|easy].
    destruct (close_covers n _ _ (map_rule place r) (repeat 0 n ++ map place x) Hclosed)
      as (far & near & E & Hin & Hfits).
    { now apply in_map. }
    { apply Forall_forall. now intros a [->%repeat_spec|(? & <- & _)%in_map_iff]%in_app_iff. }
    { rewrite app_length, repeat_length. lia. }
    set (s := behind near _) in *. set (after := value (map place y) 0).
    assert (Hafter : In after (seq 0 (values M))).
    { apply in_seq. split; [lia|]. unfold after. destruct y; simpl; auto. }
    pose proof (proj1 (forallb_forall _ _) Hfits after Hafter) as Hsame%Nat.eqb_eq.
    exists (copy s after). repeat split; [apply in_flat_map; eauto using in_map|].
    assert (Hsplit : forall side, repeat 0 n ++ map place (x ++ side ++ y) =
                                  far ++ (near ++ map place side) ++ map place y).
    { intros. rewrite !map_app, app_assoc, E. now assoc. }
    exists (label far (value (lhs s) after)), (label (map place y) 0).
    rewrite !Hsplit, !(label_app far), !(label_app _ (map place y)), !(value_app _ (map place y)).
    split; [|rewrite Hsame]; reflexivity.
  Qed.
End Labelling.

Definition read_model (body : nat * list (list nat)) (P : problem) : result model :=
  let (m, maps) := body in
  require negb (is_cycles (type P)) else "this step shows nothing about cycles" in
  require one_for_each_letter (rules P) maps else "expected a map for each used letter" in
  require forallb (fun images => length images =? m) maps else "a map has the wrong length" in
  require forallb (fun x => x <? m) (0 :: concat maps) else "a value is out of range" in
  Ok (Model m (max 1 (length maps)) (by_letter (rules P) (seq 0 (length maps)))
        (table_of_list (concat maps))).

Lemma read_model_ok body P M : read_model body P = Ok M -> is_cycles (type P) = false /\ in_range M.
Proof.
  destruct body as [m maps]. unfold read_model. destruct is_cycles; [easy|].
  destruct one_for_each_letter; [|easy]. destruct (forallb _ maps); [|easy].
  destruct forallb eqn:Hvalues; [|easy]. rewrite forallb_forall in Hvalues.
  remember (max 1 _) as count eqn:E. intros [= <-]. unfold in_range, place, image. simpl.
  repeat split; [apply Nat.ltb_lt, Hvalues; now left|lia| |].
  - intros a. destruct (by_letter_in (rules P) (seq 0 (length maps)) 0 a) as [<-|?%in_seq]; lia.
  - intros a x. apply Nat.ltb_lt, Hvalues. unfold get_or. rewrite get_table_of_list.
    destruct nth_error eqn:Hx; simpl; eauto using nth_error_In.
Qed.

Definition as_model : decoder (nat * list (list nat)) :=
  as_object (fields pair <*> field "values" as_nat <*> field "maps" (as_list as_nats)).
