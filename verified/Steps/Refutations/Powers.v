(** * Derivations on powers of words

    If a pivot passes a word, it passes each power of that word. *)

From Matchbound Require Import Step.

Lemma power_add w j k : power w (j + k) = power w j ++ power w k.
Proof. unfold power. now rewrite repeat_app, concat_app. Qed.

Lemma power_mul w j k : power (power w j) k = power w (k * j).
Proof. induction k as [|k IH]; [easy|]. simpl Nat.mul. now rewrite power_S, power_add, IH. Qed.

Section Derivations.
  Variable R : rules_t.
  Local Notation leads := (path (step Strings R)).

  Lemma leads_within x y b u v u' v' :
    leads b u v -> u' = x ++ u ++ y -> v' = x ++ v ++ y -> leads b u' v'.
  Proof. intros ? -> ->. now apply path_in_context. Qed.

  Lemma leads_on b c u v w : leads b u v -> leads c v w -> leads (b || c) u w.
  Proof. intros Hb Hc. apply (path_trans _ _ _ _ _ _ _ Hb Hc), orb_prop. Qed.

  Lemma passes_left b x p y k :
    leads b (x ++ p) (p ++ y) -> leads b (power x (S k) ++ p) (p ++ power y (S k)).
  Proof.
    intros H. induction k as [|k IH]; [cbn; now assoc|].
    rewrite <- (orb_diag b), !(power_S _ (S k)). apply leads_on with (x ++ p ++ power y (S k)).
    - apply (leads_within x [] _ _ _ _ _ IH); now assoc.
    - apply (leads_within [] (power y (S k)) _ _ _ _ _ H); now assoc.
  Qed.

  Lemma passes_right b x p y k :
    leads b (p ++ x) (y ++ p) -> leads b (p ++ power x (S k)) (power y (S k) ++ p).
  Proof.
    intros H. induction k as [|k IH]; [cbn; now assoc|].
    rewrite <- (orb_diag b), !(power_S _ (S k)). apply leads_on with (y ++ p ++ power x (S k)).
    - apply (leads_within [] (power x (S k)) _ _ _ _ _ H); now assoc.
    - apply (leads_within y [] _ _ _ _ _ IH); now assoc.
  Qed.
End Derivations.

Definition over_alphabet (P : problem) (w : word) : bool := forallb (fun a => a <? alphabet P) w.

(** The items with the given numbers. *)
Definition items {A} (all : table A) (numbers : list nat) : result (list A) :=
  map_result (fun i => or_error (get all i) "an image names a block that does not exist") numbers.

Lemma items_in {A} (all : list A) numbers l :
  items (table_of_list all) numbers = Ok l -> incl l all.
Proof.
  intros H%map_result_ok. induction H as [|i a ? ? Ha%or_error_ok]; [easy|].
  rewrite get_table_of_list in Ha. eauto using incl_cons, nth_error_In.
Qed.
