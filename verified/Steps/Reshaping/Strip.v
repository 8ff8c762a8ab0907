(** * [strip]: cuts a common prefix and a common suffix off both sides of each rule

    Each rewrite by a rule is one by the stripped rule. *)

From Matchbound Require Import Step.

(** [r] is [s] in a context. *)
Definition instance (r s : rule nat) : Prop :=
  weak r = weak s /\ exists x y, lhs r = x ++ lhs s ++ y /\ rhs r = x ++ rhs s ++ y.

Lemma instance_refl r : instance r r.
Proof. split; [easy|]. exists [], []. now assoc. Qed.

Lemma instance_applies t r s u v :
  instance r s -> applies (plain t) r u v -> applies (plain t) s u v.
Proof.
  intros (_ & x & y & El & Er). unfold plain. destruct (is_cycles t); simpl.
  - intros (z & Hu & Hv). rewrite El in Hu. rewrite Er in Hv. exists (y ++ z ++ x).
    split; (eapply rotation_trans; [eassumption|]);
      [exists x, (lhs s ++ y ++ z)|exists x, (rhs s ++ y ++ z)]; now assoc.
  - intros (p & q & -> & ->). exists (p ++ x), (y ++ q). rewrite El, Er. now assoc.
Qed.

Lemma instances_infinite t R R' : (forall r, In r R -> exists s, In s R' /\ instance r s) ->
  infinite (plain t) R -> infinite (plain t) R'.
Proof.
  intros H. apply infinite_map with (f := id). intros r u v (s & Hs & Hi)%H Ha.
  replace (strict r) with (strict s) by (unfold strict; now rewrite (proj1 Hi)).
  apply path_one, step_intro; eauto using instance_applies, plain_not_minimal.
Qed.

Definition decode : decoder (list (nat * nat)) :=
  as_object (fields id <*> field "cuts"
    (as_list (as_object (fields pair <*> field "front" as_nat <*> field "back" as_nat)))).

Definition strip (cut : nat * nat) (r : rule nat) : result (rule nat) :=
  let (front, back) := cut in
  let middle w := firstn (length w - back - front) (skipn front w) in
  let x := firstn front (lhs r) in
  let y := skipn (length (lhs r) - back) (lhs r) in
  let s := Rule (middle (lhs r)) (middle (rhs r)) (weak r) in
  require (front + back <=? length (lhs r)) &&
          word_eqb (lhs r) (x ++ lhs s ++ y) && word_eqb (rhs r) (x ++ rhs s ++ y)
  else "the sides of a rule do not share what is cut off" in
  Ok s.

Lemma strip_instance cut r s : strip cut r = Ok s -> instance r s.
Proof.
  destruct cut. unfold strip. destruct (_ && _) eqn:E; intros [= <-].
  rewrite !andb_true_iff, !word_eqb_eq in E. destruct E as [[_ ?] ?]. split; [easy|eauto].
Qed.

Definition check (cuts : list (nat * nat)) (P : problem) : result (list problem) :=
  require length cuts =? length (rules P) else "there is not one cut for each rule" in
  let* R := map_result (fun p => strip (fst p) (snd p)) (combine cuts (rules P)) in
  Ok [changed P R].

Lemma stripped_instances cuts R R' : length cuts = length R ->
  Forall2 (fun p s => strip (fst p) (snd p) = Ok s) (combine cuts R) R' ->
  forall r, In r R -> exists s, In s R' /\ instance r s.
Proof.
  revert cuts R'. induction R as [|r0 R IH]; intros [|c cuts] R' E H r Hr; try easy.
  injection E as E.
  inversion_clear H as [|? s ? ? Hs Hrest]. destruct Hr as [<-|Hr].
  - exists s. split; [now left|exact (strip_instance _ _ _ Hs)].
  - destruct (IH _ _ E Hrest r Hr) as (s' & ? & ?). eauto with datatypes.
Qed.

Theorem yes : keeps_yes check.
Proof.
  unfold check. intros cuts P left H Hinf%infinite_plain. succeeded. constructor.
  revert Hinf. apply instances_infinite, (stripped_instances cuts).
  - now apply Nat.eqb_eq.
  - now apply map_result_ok.
Qed.

Definition kind := Kind "strip" decode (fun _ => 2) check (Some yes) None.
