(** * What each kind of step provides

    The file of a kind imports this one, and defines a [kind]. [Kinds.v] lists them. *)

From Coq Require Import NArith.
From Matchbound Require Export Statement Result Table Json Words Divergence Problem Letters.

(** A check meets a problem, and fails or leaves a list of problems. *)
Definition keeps_yes {B} (check : B -> problem -> result (list problem)) : Prop :=
  forall body P left, check body P = Ok left -> is_infinite P -> Exists is_infinite left.

Definition keeps_no {B} (check : B -> problem -> result (list problem)) : Prop :=
  forall body P left, check body P = Ok left -> Forall is_refuted left -> is_refuted P.

(** A kind is allowed in proofs of a verdict only if it comes with the theorem for that verdict. *)
Record kind := Kind {
  kind_name : string;
  kind_body : Type;
  kind_decode : decoder kind_body;
  (** The first version of the format that has this step. *)
  kind_version : kind_body -> nat;
  kind_check : kind_body -> problem -> result (list problem);
  kind_yes : option (keeps_yes kind_check);
  kind_no : option (keeps_no kind_check)
}.
Arguments Kind _%string {_}.

(** The format's limit on the size of what a step builds, 2²⁴. *)
Definition size_limit : nat := N.to_nat (2 ^ 24).
Global Opaque size_limit.

(** What a removal leaves. *)
Definition with_rules (P : problem) (R : rules_t) : problem := Problem (type P) (alphabet P) R.

(** What a change leaves. *)
Definition changed (P : problem) (R : rules_t) : problem := Problem (plain (type P)) (alphabet P) R.

(** Fails with the number of the first rule that does not pass a test. *)
Definition each_rule (test : rule nat -> bool) (R : rules_t) (fault : string) : result unit :=
  let* _ := fold_result (fun i r =>
    require test r else "rule " ++ show i ++ " " ++ fault in Ok (S i)) R 0 in
  Ok tt.

Lemma each_rule_ok test R fault u :
  each_rule test R fault = Ok u -> forall r, In r R -> test r = true.
Proof.
  unfold each_rule. generalize 0. induction R as [|s R IH]; simpl; [easy|]. intros i H r Hr.
  destruct (test s) eqn:E; [|easy]. destruct Hr as [<-|]; eauto.
Qed.

Fixpoint flag_from (i : nat) (numbers : list nat) (R : rules_t) (done : list (bool * rule nat)) :=
  match R, numbers with
  | [], [] => Ok (rev done)
  | [], _ => Error "a list of rules is not ascending, or names a rule that does not exist"
  | r :: R, [] => flag_from i [] R ((false, r) :: done)
  | r :: R, n :: rest => flag_from (S i) (if n =? i then rest else numbers) R ((n =? i, r) :: done)
  end.

(** Each rule, with whether a strictly ascending list has its number. *)
Definition flag_rules (numbers : list nat) (R : rules_t) : result (list (bool * rule nat)) :=
  flag_from 0 numbers R [].

Lemma flag_rules_ok numbers R flagged : flag_rules numbers R = Ok flagged -> map snd flagged = R.
Proof.
  unfold flag_rules. change R with (map snd (rev (@nil (bool * rule nat))) ++ R) at 2.
  generalize 0 (@nil (bool * rule nat)). revert numbers.
  induction R as [|r R IH]; intros [|n rest] i done H; simpl in H; succeeded;
    try (rewrite (IH _ _ _ H); simpl; rewrite map_app); now assoc.
Qed.

Definition flagged_as (flag : bool) (flagged : list (bool * rule nat)) : rules_t :=
  map snd (filter (fun p => Bool.eqb (fst p) flag) flagged).

Lemma in_flagged_as flag flagged r : In r (flagged_as flag flagged) <-> In (flag, r) flagged.
Proof.
  unfold flagged_as. rewrite in_map_iff. split.
  - now intros ([b s] & <- & [? <-%eqb_prop]%filter_In).
  - exists (flag, r). rewrite filter_In. auto using eqb_reflx.
Qed.

(** The rules that a list names, and the others. *)
Definition split_rules (numbers : list nat) (R : rules_t) : result (rules_t * rules_t) :=
  let* flagged := flag_rules numbers R in Ok (flagged_as true flagged, flagged_as false flagged).

Lemma split_rules_ok numbers R named others : split_rules numbers R = Ok (named, others) ->
  incl named R /\ incl others R /\ forall r, In r R -> In r named \/ In r others.
Proof.
  unfold split_rules. destruct flag_rules as [flagged|] eqn:E; intros [= <- <-].
  apply flag_rules_ok in E as <-. repeat split; intros r; rewrite !in_flagged_as.
  1, 2: apply (in_map snd).
  intros ([[] s] & <- & ?)%in_map_iff; auto.
Qed.

(** Each removal keeps NO, since it only takes rules away. *)
Lemma removal_refuted numbers P removed kept : split_rules numbers (rules P) = Ok (removed, kept) ->
  Forall is_refuted [with_rules P kept] -> is_refuted P.
Proof. intros (_ & Hi & _)%split_rules_ok H%Forall_inv. revert H. now apply infinite_incl. Qed.
