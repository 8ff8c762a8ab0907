(** * Derivations in which only some rules count

    The steps on pairs ask whether some rules, the [counted] ones, apply infinitely often in a word,
    while the [free] ones may apply at will. The weakness of a rule plays no part in that. *)

From Matchbound Require Import Step.

Definition counting (counted free : rules_t) : system word :=
  fun b => reduces (if b then counted else free).

Lemma counting_behind counted free x b u v :
  path (counting counted free) b u v -> path (counting counted free) b (x ++ u) (x ++ v).
Proof.
  apply (path_map _ _ (app x)). intros c ? ? (r & Hr & p & q & -> & ->).
  apply path_one. exists r. split; [easy|]. exists (x ++ p), q. now assoc.
Qed.

Lemma diverges_behind counted free x w :
  diverges (counting counted free) w -> diverges (counting counted free) (x ++ w).
Proof. apply (simulate_map _ _ (app x)). intros. now apply counting_behind, path_one. Qed.

Lemma normalising_iff R w : normalising R w <-> ~ diverges (counting R []) w.
Proof.
  split.
  - induction 1 as [w _ IH]. intros (v & Hp & Hv)%diverges_next.
    inversion_clear Hp as [|[] ? ? ? ? ? Hs]; [eapply IH; eauto using diverges_back|].
    now destruct Hs as (? & [] & _).
  - intros H%not_diverges_iff_acc. induction H as [w _ IH]. constructor. intros v Hv.
    now apply IH, path_one.
Qed.

(** A factor [l] of [u ++ v] lies in [v], or starts at a letter of [u]. *)
Lemma factor_start (u v x l y : word) : u ++ v = x ++ l ++ y ->
  (exists z, x = u ++ z /\ v = z ++ l ++ y) \/
  (exists a p, u = x ++ a :: p /\ (a :: p) ++ v = l ++ y).
Proof.
  intros [p [[-> E]|[-> ->]]]%app_eq_app; [|eauto].
  destruct p as [|a p]; [left; exists []; now assoc|eauto].
Qed.

(** What is left of [u ++ v] behind a prefix is a suffix of [u] and then a suffix of [v]. *)
Lemma behind_prefix (u v l y : word) : u ++ v = l ++ y ->
  exists p u' q v', u = p ++ u' /\ v = q ++ v' /\ y = u' ++ v'.
Proof.
  intros [z [[-> ->]|[-> ->]]]%app_eq_app; [now exists l, z, [], v|].
  exists u, [], z, y. now assoc.
Qed.
