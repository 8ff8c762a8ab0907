(** * Rules with their numbers *)

From Matchbound Require Import Step.

Definition numbered (R : rules_t) : list (nat * rule nat) := combine (seq 0 (length R)) R.

Lemma numbered_rules R : map snd (numbered R) = R.
Proof. unfold numbered. generalize 0. induction R as [|r R IH]; intros; simpl; now rewrite ?IH. Qed.

Lemma has_number R r : In r R <-> exists i, In (i, r) (numbered R).
Proof.
  rewrite <- (numbered_rules R) at 1. rewrite in_map_iff. split.
  - intros ([i ?] & <- & ?). eauto.
  - intros [i ?]. now exists (i, r).
Qed.

(** One side of each weak rule, with the rule's number. *)
Definition weak_sides (side : rule nat -> word) (R : rules_t) : list (nat * word) :=
  map (fun '(i, r) => (i, side r)) (filter (fun '(_, r) => weak r) (numbered R)).

Lemma in_weak_sides side R i r :
  In (i, r) (numbered R) -> weak r = true -> In (i, side r) (weak_sides side R).
Proof. intros. apply in_map_iff. exists (i, r). now rewrite filter_In. Qed.

(** The rules that pass a test on their numbers and themselves, in their old order. *)
Definition select (stays : nat -> rule nat -> bool) (R : rules_t) : rules_t :=
  map snd (filter (fun '(i, r) => stays i r) (numbered R)).

Lemma select_incl stays R : incl (select stays R) R.
Proof. rewrite <- (numbered_rules R) at 2. apply incl_map, incl_filter. Qed.

Lemma in_select stays R i r : In (i, r) (numbered R) -> stays i r = true -> In r (select stays R).
Proof. intros. apply in_map_iff. exists (i, r). now rewrite filter_In. Qed.
