(** * Maps from words to lists *)

From Matchbound Require Import Result Table Words.

Inductive trie (A : Type) := Trie (here : list A) (children : table (trie A)).
Arguments Trie {A}.

Definition here {A} (t : trie A) : list A := let (l, _) := t in l.
Definition child {A} (t : trie A) (a : nat) : option (trie A) := let (_, c) := t in get c a.

Definition is_leaf {A} (t : trie A) : bool := let (_, c) := t in is_empty_table c.

Lemma is_leaf_child {A} (t : trie A) a : is_leaf t = true -> child t a = None.
Proof. destruct t. apply get_empty_table. Qed.

Fixpoint items_at {A} (t : trie A) (w : word) : list A :=
  match w with
  | [] => here t
  | a :: w => match child t a with Some t => items_at t w | None => [] end
  end.

Definition empty_trie {A} : trie A := Trie [] empty.

Fixpoint insert {A} (w : word) (x : A) (t : trie A) : trie A :=
  let (l, c) := t in
  match w with
  | [] => Trie (x :: l) c
  | a :: w => Trie l (put c a (insert w x (get_or empty_trie c a)))
  end.

(** The items of each word keep their order. *)
Definition trie_of {A} (l : list (word * A)) : trie A :=
  fold_right (fun '(w, x) => insert w x) empty_trie l.

Lemma items_at_empty {A} w : items_at (@empty_trie A) w = [].
Proof. destruct w; simpl; now rewrite ?get_empty. Qed.

Lemma in_insert {A} w (x : A) t v y :
  In y (items_at (insert w x t) v) <-> (w, x) = (v, y) \/ In y (items_at t v).
Proof.
  revert t v. induction w as [|a w IH]; intros [l c] [|b v]; simpl; try (intuition congruence).
  rewrite get_put. destruct (Nat.eqb_spec a b) as [->|]; [|intuition congruence].
  rewrite IH. unfold get_or. destruct (get c b); rewrite ?items_at_empty; intuition congruence.
Qed.

Lemma in_trie_of {A} (l : list (word * A)) w x : In x (items_at (trie_of l) w) <-> In (w, x) l.
Proof.
  induction l as [|[v y] l IH]; simpl; [now rewrite items_at_empty|]. now rewrite in_insert, IH.
Qed.
