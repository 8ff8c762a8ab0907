(** * Finite maps and sets with numbers as keys

    A table is a digital search tree: the lowest bit of a key selects the subtree, in which the
    other bits are the key. Its depth is at most the number of bits of a key. *)

From Matchbound Require Import Result.

Inductive table (A : Type) := EmptyTable | TableNode (key : nat) (value : A) (even odd : table A).
Arguments EmptyTable {A}.
Arguments TableNode {A}.

Definition empty {A} : table A := EmptyTable.

Fixpoint get {A} (t : table A) (k : nat) : option A :=
  match t with
  | EmptyTable => None
  | TableNode j a even odd =>
      if j =? k then Some a else if Nat.odd k then get odd (Nat.div2 k) else get even (Nat.div2 k)
  end.

Fixpoint put {A} (t : table A) (k : nat) (a : A) : table A :=
  match t with
  | EmptyTable => TableNode k a EmptyTable EmptyTable
  | TableNode j b even odd =>
      if j =? k then TableNode j a even odd
      else if Nat.odd k then TableNode j b even (put odd (Nat.div2 k) a)
      else TableNode j b (put even (Nat.div2 k) a) odd
  end.

Lemma get_empty {A} k : get (@empty A) k = None.
Proof. reflexivity. Qed.

Lemma get_put {A} (t : table A) k a k' : get (put t k a) k' = if k =? k' then Some a else get t k'.
Proof.
  revert k k'. induction t as [|j b even IHeven odd IHodd]; intros k k'; simpl.
  - now destruct (k =? k'), (Nat.odd k').
  - pose proof (Nat.div2_odd k) as Hk. pose proof (Nat.div2_odd k') as Hk'.
    destruct (Nat.eqb_spec j k) as [->|]; [simpl; now destruct (k =? k')|].
    destruct (Nat.odd k) eqn:E; simpl; rewrite ?IHeven, ?IHodd;
      destruct (Nat.eqb_spec j k'), (Nat.eqb_spec k k'); try congruence;
      destruct (Nat.odd k') eqn:E', (Nat.eqb_spec (Nat.div2 k) (Nat.div2 k')); simpl in *;
      congruence || lia.
Qed.

Definition is_empty_table {A} (t : table A) : bool := if t then true else false.

Lemma get_empty_table {A} (t : table A) k : is_empty_table t = true -> get t k = None.
Proof. now destruct t. Qed.

Global Opaque empty get put.

Definition get_or {A} (default : A) (t : table A) (k : nat) : A :=
  match get t k with Some a => a | None => default end.

Lemma get_or_empty {A} (d : A) k : get_or d empty k = d.
Proof. unfold get_or. now rewrite get_empty. Qed.

Lemma get_or_put {A} (d : A) t k a k' :
  get_or d (put t k a) k' = if k =? k' then a else get_or d t k'.
Proof. unfold get_or. rewrite get_put. now destruct (k =? k'). Qed.

(** The entries of a list by their indices. *)
Definition table_of_list {A} (l : list A) : table A :=
  snd (fold_left (fun '(i, t) a => (S i, put t i a)) l (0, empty)).

Lemma get_table_of_list {A} (l : list A) k : get (table_of_list l) k = nth_error l k.
Proof.
  unfold table_of_list. set (f := fun '(i, t) a => _).
  enough (fst (fold_left f l (0, empty)) = length l /\
          get (snd (fold_left f l (0, empty))) k = nth_error l k) by tauto.
  induction l as [|a l IH] using rev_ind.
  - simpl. rewrite get_empty. now destruct k.
  - rewrite fold_left_app, app_length. destruct (fold_left f l _) as [i t]. simpl in *.
    destruct IH as [-> IH]. split; [lia|]. rewrite get_put, IH.
    destruct (Nat.eqb_spec (length l) k) as [<-|].
    + now rewrite nth_error_app2, Nat.sub_diag.
    + destruct (Nat.lt_ge_cases k (length l)); [now rewrite nth_error_app1|].
      rewrite !(proj2 (nth_error_None _ _)); auto. rewrite app_length. simpl. lia.
Qed.

(** The table of a list of keys with values. The last value of a key counts. *)
Definition table_of_pairs {A} (l : list (nat * A)) : table A :=
  fold_left (fun t '(k, a) => put t k a) l empty.

Lemma get_table_of_pairs {A} (l : list (nat * A)) k :
  match get (table_of_pairs l) k with Some a => In (k, a) l | None => ~ In k (map fst l) end.
Proof.
  unfold table_of_pairs. induction l as [|[j b] l IH] using rev_ind.
  - simpl. now rewrite get_empty.
  - rewrite fold_left_app, map_app. simpl. rewrite get_put. destruct (Nat.eqb_spec j k) as [->|].
    + auto with datatypes.
    + destruct (get _ k); rewrite in_app_iff; simpl; tauto.
Qed.

(** For each key, all values that a list has for it. *)
Definition group {A} (l : list (nat * A)) : table (list A) :=
  fold_right (fun '(k, a) t => put t k (a :: get_or [] t k)) empty l.

Lemma in_group {A} (l : list (nat * A)) k a : In a (get_or [] (group l) k) <-> In (k, a) l.
Proof.
  induction l as [|[j b] l IH]; simpl; [now rewrite get_or_empty|].
  rewrite get_or_put. destruct (Nat.eqb_spec j k) as [->|]; simpl; intuition congruence.
Qed.

Definition mem (s : table unit) (k : nat) : bool := if get s k then true else false.

Definition set_of_list (l : list nat) : table unit :=
  fold_right (fun k s => if mem s k then s else put s k tt) empty l.

Lemma mem_put s k k' : mem (put s k tt) k' = (k =? k') || mem s k'.
Proof. unfold mem. rewrite get_put. now destruct (k =? k'). Qed.

Lemma mem_set_of_list l k : mem (set_of_list l) k = true <-> In k l.
Proof.
  induction l as [|j l IH]; simpl; [unfold mem; now rewrite get_empty|].
  destruct (mem (set_of_list l) j) eqn:E.
  - intuition congruence.
  - now rewrite mem_put, orb_true_iff, Nat.eqb_eq, IH.
Qed.

(** A list without its repetitions. *)
Definition distinct (l : list nat) : list nat :=
  snd (fold_right (fun k '(s, d) => if mem s k then (s, d) else (put s k tt, k :: d))
         (empty, []) l).

Lemma in_distinct l k : In k (distinct l) <-> In k l.
Proof.
  unfold distinct. set (f := fun k '(s, d) => _).
  enough (fst (fold_right f (empty, []) l) = set_of_list l /\
          (In k (snd (fold_right f (empty, []) l)) <-> In k l)) by tauto.
  induction l as [|j l IH]; [easy|]. simpl. destruct (fold_right f _ l) as [s d]. simpl in *.
  destruct IH as [-> IH]. destruct (mem _ j) eqn:E; simpl; [|tauto].
  apply mem_set_of_list in E. intuition (subst; auto).
Qed.
