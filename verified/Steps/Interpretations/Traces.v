(** * [traces]: natural matrices for cycles

    A word weighs the trace of its matrix, which is the same for each rotation. No entry on the
    diagonal grows in a rewrite, and with a removed rule the first one falls. *)

From Matchbound Require Import Step Interpretation Semiring Products Maps Natural.

Definition check (body : list (matrix nat) * list nat) (P : problem) : result (list problem) :=
  let (matrices, removed) := body in
  let* d := dimension 0 matrices P in
  require corners_positive matrices else "the corner of a matrix is 0" in
  let maps := assign P matrices in
  orient false (no_entry_grows d (matrix_in maps)) (entry_falls d (matrix_in maps) 0) removed P.

Theorem yes : keeps_yes check.
Proof.
  intros [matrices removed] P left H. unfold check in H.
  destruct dimension as [d|] eqn:Hd; [|easy]. destruct corners_positive eqn:Hcorners; [|easy].
  apply dimension_ok in Hd as (Hd & Hsome & _). cbv zeta in H. set (maps := matrix_in _) in *.
  assert (Hcorner : forall w, 1 <= product natural d maps w 0 0).
  { intros w. apply diagonal_at_least_1; [easy|]. intros a.
    now apply (corner_positive matrices), assigned_in. }
  apply (orient_by_measure (trace natural d maps) _ _ _ _ _ _ H).
  - intros r x y Hweak. apply Nat.leb_le, (sum_monotone natural). intros i Hi.
    now apply Nat.leb_le, entry_in_context.
  - intros r x y Hweak Hfalls _.
    apply natural_sum_falls with 0; auto using entry_in_context, entry_falls_in_context.
  - intros. apply trace_rotation.
Qed.

Theorem no : keeps_no check.
Proof. intros [] P left H. unfold check in H. succeeded. eauto using orient_no. Qed.

Definition decode :=
  as_object (fields pair <*> field "matrices" (as_list (as_list as_nats))
    <*> field "removed" as_nats).

Definition kind := Kind "traces" decode (fun _ => 2) check (Some yes) (Some no).
