(** * Words over numbers

    Letters and all other numbers are [nat]. Extraction makes them binary: see [Extract.v]. *)

From Matchbound Require Import Statement Result.

Notation word := (list nat).

(** Normalises the nesting of [++]. *)
Ltac assoc := repeat (rewrite <- ?app_assoc, ?app_nil_r; cbn [app]).

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

Lemma is_empty_false {A} (l : list A) : is_empty l = false <-> l <> [].
Proof. destruct l; simpl; intuition congruence. Qed.

(** What is left of [w] behind its prefix [p]. *)
Fixpoint strip_prefix (p w : word) : option word :=
  match p, w with
  | [], _ => Some w
  | a :: p, b :: w => if a =? b then strip_prefix p w else None
  | _, [] => None
  end.

Lemma strip_prefix_spec p w rest : strip_prefix p w = Some rest <-> w = p ++ rest.
Proof.
  revert w. induction p as [|a p IH]; intros w; simpl; [intuition congruence|].
  destruct w as [|b w]; [easy|]. destruct (Nat.eqb_spec a b); rewrite ?IH; intuition congruence.
Qed.

Definition is_prefix (p w : word) : bool := if strip_prefix p w then true else false.

Lemma is_prefix_spec p w : is_prefix p w = true <-> exists rest, w = p ++ rest.
Proof.
  unfold is_prefix. split.
  - destruct (strip_prefix p w) eqn:E; [|easy]. apply strip_prefix_spec in E. eauto.
  - now intros [rest ->%strip_prefix_spec].
Qed.

Definition word_eqb (u v : word) : bool :=
  match strip_prefix u v with Some [] => true | _ => false end.

Lemma word_eqb_eq u v : word_eqb u v = true <-> u = v.
Proof.
  unfold word_eqb. split.
  - destruct (strip_prefix u v) as [[]|] eqn:E; try easy.
    apply strip_prefix_spec in E. now rewrite E, app_nil_r.
  - intros ->. now rewrite (proj2 (strip_prefix_spec v v [])) by now rewrite app_nil_r.
Qed.

(** [w], repeated [n] times. *)
Definition power (w : word) (n : nat) : word := concat (repeat w n).

Lemma power_S w n : power w (S n) = w ++ power w n.
Proof. reflexivity. Qed.

(** The words of length [n] over some letters, in lexicographic order. *)
Fixpoint all_words (letters : word) (n : nat) : list word :=
  match n with
  | 0 => [[]]
  | S n => let shorter := all_words letters n in flat_map (fun a => map (cons a) shorter) letters
  end.

Lemma in_all_words letters w : incl w letters -> In w (all_words letters (length w)).
Proof.
  induction w as [|a w IH]; [now left|]. intros [? ?]%incl_cons_inv.
  apply in_flat_map. eauto using in_map.
Qed.

Section Rotations.
  Context {A : Type}.
  Implicit Types u v w : list A.

  Lemma rotation_swap u v : rotation (u ++ v) (v ++ u).
  Proof. now exists u, v. Qed.

  Lemma rotation_refl u : rotation u u.
  Proof. exists [], u. now assoc. Qed.

  Lemma rotation_sym u v : rotation u v -> rotation v u.
  Proof. intros (x & y & -> & ->). apply rotation_swap. Qed.

  Lemma rotation_trans u v w : rotation u v -> rotation v w -> rotation u w.
  Proof.
    intros (x & y & -> & ->) (x' & y' & [m [[-> ->]|[-> ->]]]%app_eq_app & ->).
    - exists (x ++ x'), m. now assoc.
    - exists m, (y' ++ y). now assoc.
  Qed.

  Lemma rewrites_on_cycle r u v : rewrites r u v -> cycle_rewrites r u v.
  Proof.
    intros (x & y & -> & ->). exists (y ++ x). rewrite !(app_assoc _ y x).
    split; apply rotation_swap.
  Qed.

  Lemma rewrites_in_context r u v x y : rewrites r u v -> rewrites r (x ++ u ++ y) (x ++ v ++ y).
  Proof. intros (p & q & -> & ->). exists (x ++ p), (q ++ y). now assoc. Qed.

  (** Where a rewrite of [u ++ v] lies: in [u], in [v], or across the border. *)
  Lemma factor_of_app u v x l y : u ++ v = x ++ l ++ y ->
    (exists z, u = x ++ l ++ z /\ y = z ++ v) \/
    (exists z, x = u ++ z /\ v = z ++ l ++ y) \/
    (exists p q, p <> [] /\ q <> [] /\ l = p ++ q /\ u = x ++ p /\ v = q ++ y).
  Proof.
    intros [p [[-> E]|[-> ->]]]%app_eq_app; [|eauto].
    apply app_eq_app in E as [q [[-> ->]|[-> ->]]]; [|eauto].
    destruct p; [right; left; exists []; now assoc|].
    destruct q; [left; exists []; now assoc|].
    right; right. do 2 eexists. repeat split; easy.
  Qed.
End Rotations.

Definition map_rule {A B} (f : A -> B) (r : rule A) : rule B :=
  Rule (map f (lhs r)) (map f (rhs r)) (weak r).

Lemma rewrites_map {A B} (f : A -> B) r u v :
  rewrites r u v -> rewrites (map_rule f r) (map f u) (map f v).
Proof. intros (x & y & -> & ->). exists (map f x), (map f y). now rewrite !map_app. Qed.

Lemma rotation_map {A B} (f : A -> B) u v : rotation u v -> rotation (map f u) (map f v).
Proof. intros (x & y & -> & ->). rewrite !map_app. apply rotation_swap. Qed.

Lemma cycle_rewrites_map {A B} (f : A -> B) r u v :
  cycle_rewrites r u v -> cycle_rewrites (map_rule f r) (map f u) (map f v).
Proof.
  intros (y & ? & ?). exists (map f y). simpl. rewrite <- !map_app. auto using rotation_map.
Qed.
