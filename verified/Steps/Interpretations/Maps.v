(** * The matrices of a step

    An affine map [x ↦ M x + c] on [d] components is a square matrix of size [d + 1], whose last
    row is that of the identity. A letter in no rule gets the first letter's matrix, so whatever is
    tested for the given matrices holds for all letters. *)

From Matchbound Require Import Step Interpretation Semiring Products.

Notation matrix A := (list (list A)).

(** The [d] for which each used letter has [d] rows of [d + extra] entries. *)
Definition dimension {A} (extra : nat) (matrices : list (matrix A)) (P : problem) : result nat :=
  let d := length (hd [] matrices) in
  let fits rows := (length rows =? d) && forallb (fun row => length row =? d + extra) rows in
  require one_for_each_letter (rules P) matrices else "expected a matrix for each used letter" in
  require (0 <? d) && (d <=? 32) else "the dimension is not from 1 to 32" in
  require forallb fits matrices else "a matrix has the wrong number of rows or columns" in
  Ok d.

Lemma dimension_ok {A} extra (matrices : list (matrix A)) P d : dimension extra matrices P = Ok d ->
  0 < d /\ matrices <> [] /\ forall rows, In rows matrices -> length rows = d.
Proof.
  unfold dimension. destruct one_for_each_letter; [|easy].
  destruct (Nat.ltb_spec 0 (length (hd [] matrices))); [|easy]. destruct (_ <=? _); [|easy].
  destruct forallb eqn:Hfit; intros [= <-]. rewrite forallb_forall in Hfit.
  repeat split; [easy|now intros ->|]. now intros rows [?%Nat.eqb_eq _]%Hfit%andb_prop.
Qed.

(** The matrix of each letter, and the one for letters in no rule. *)
Definition assign {A} (P : problem) (matrices : list (matrix A)) : table (matrix A) * matrix A :=
  (by_letter (rules P) matrices, hd [] matrices).

Definition matrix_in {A} (assigned : table (matrix A) * matrix A) (a : nat) : matrix A :=
  get_or (snd assigned) (fst assigned) a.

Lemma assigned_in {A} P (matrices : list (matrix A)) a :
  matrices <> [] -> In (matrix_in (assign P matrices) a) matrices.
Proof.
  intros H. unfold matrix_in. simpl.
  destruct (by_letter_in (rules P) matrices (hd [] matrices) a) as [<-|]; [|easy].
  destruct matrices; simpl; tauto.
Qed.

Definition affine {A} (R : semiring A) (d : nat) (rows : matrix A) : matrix A :=
  rows ++ [repeat (zero R) d ++ [one R]].

(** An assigned affine matrix has the first row of a given one, and a one as its last entry. *)
Lemma assigned_affine {A} (R : semiring A) extra matrices P d a :
  dimension extra matrices P = Ok d ->
  let M := matrix_in (assign P (map (affine R d) matrices)) a in
  entry R M d d = one R /\
  exists rows, In rows matrices /\ forall j, entry R M 0 j = entry R rows 0 j.
Proof.
  intros (Hd & Hsome & Hlength)%dimension_ok M.
  assert (In M (map (affine R d) matrices)) as (rows & <- & Hrows)%in_map_iff
    by (apply assigned_in; now destruct matrices).
  specialize (Hlength _ Hrows). unfold entry, affine. split.
  - rewrite app_nth2, Hlength, Nat.sub_diag by lia. simpl.
    rewrite app_nth2; rewrite repeat_length, ?Nat.sub_diag; auto.
  - exists rows. split; [easy|]. intros j. now rewrite app_nth1 by lia.
Qed.
