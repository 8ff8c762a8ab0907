(** * The full cover: all words over the used letters are tiles

    On strings, an infinite derivation over the used letters is padded with one of them. A cycle
    is read with its own end as the context. That needs room around each rewrite, so the
    derivation is first repeated on the [c + 1]-th powers of its words, none of which is empty. *)

From Matchbound Require Import Step TileSet Copies.

Lemma power_shift x y n : x ++ power (y ++ x) n = power (x ++ y) n ++ x.
Proof. induction n as [|n IH]; [now cbn; assoc|]. rewrite !power_S. assoc. now rewrite IH. Qed.

Lemma power_last w n : power w (S n) = power w n ++ w.
Proof. generalize (power_shift w [] n). now assoc. Qed.

Lemma power_rotation u v n : rotation u v -> rotation (power u n) (power v n).
Proof.
  intros (x & y & -> & ->). destruct n; [apply rotation_refl|].
  exists x, (y ++ power (x ++ y) n). rewrite !power_S. assoc. now rewrite <- power_shift.
Qed.

Lemma power_length w n : w <> [] -> n <= length (power w n).
Proof.
  intros. induction n; [lia|]. rewrite power_S, app_length. destruct w; [easy|simpl in *; lia].
Qed.

Lemma power_incl w n : incl (power w n) w.
Proof. now intros a (? & ->%repeat_spec & ?)%in_concat. Qed.

Section Full.
  Variables (T : tile_set) (c : nat) (R : rules_t) (C : list copy) (filler : nat).
  Notation used := (used_letters R).
  Hypothesis copies : has_copies T c R C.
  Hypothesis full : forall t, incl t used -> length t = S c -> is_tile T t = true.
  Hypothesis filler_used : In filler used.

  Let pad := repeat filler c.

  Lemma pad_used : incl pad used.
  Proof. now intros a ->%repeat_spec. Qed.

  Lemma after_used x w : incl x used -> incl w used -> incl (after x w) used.
  Proof.
    intros Hx Hw a Ha. apply (incl_app Hx Hw). rewrite after_skipn in Ha.
    rewrite <- (firstn_skipn (length w)). auto with datatypes.
  Qed.

  Lemma all_covered w : forall x, length x = c -> incl x used -> incl w used -> covered T x w.
  Proof.
    induction w as [|a w IH]; [easy|]. intros x Hc Hx [Ha Hw]%(incl_app_inv [a]). split.
    - apply full; [now apply incl_app|rewrite app_length; simpl; lia].
    - apply (IH (after x [a])); auto using after_used. now rewrite after_length.
  Qed.

  Lemma full_strings : infinite Strings R -> tiled_infinite Strings C.
  Proof.
    intros (w & Hw & Hd)%(diverges_over_used Strings); [|now destruct used].
    apply (padded_infinite T c R C copies pad pad); try apply repeat_length.
    exists w. split; [|exact Hd]. apply all_covered; auto using incl_app, pad_used.
    apply repeat_length.
  Qed.

  Definition cycle_tiling (w : word) : word := tiled T (after pad w) w.

  Lemma after_forgets u w : c <= length w -> after pad (u ++ w) = after pad w.
  Proof.
    intros. assert (length pad = c) by apply repeat_length.
    rewrite after_app, (after_long (after pad u)), (after_long pad w); rewrite ?after_length; auto;
      lia.
  Qed.

  Lemma cycle_tiling_rotation u v :
    c <= length v -> rotation u v -> rotation (cycle_tiling u) (cycle_tiling v).
  Proof.
    intros Hc (x & y & -> & ->). unfold cycle_tiling. rewrite !tiled_app, <- !after_app. assoc.
    rewrite (after_forgets x (y ++ x)), (after_forgets y (x ++ y))
      by (rewrite app_length in *; lia).
    apply rotation_swap.
  Qed.

  Lemma roomy_step r u z : In r R -> c <= length z -> incl z used -> rotation u (lhs r ++ z) ->
    tiled_step Cycles C cycle_tiling (strict r) u (rhs r ++ z).
  Proof.
    intros Hr Hc Hz Hu.
    assert (Hx : length (after pad z) = c) by (rewrite after_length; apply repeat_length).
    destruct (rewrite_covered T c R C copies r (after pad z) [] z Hr Hx Hc)
      as (_ & removed & r' & ? & ? & (y & Hl & Hr')%rewrites_on_cycle).
    { apply all_covered; auto using after_used, pad_used.
      apply (@incl_app _ (lhs r)); [now apply sides_used|auto]. }
    exists removed, r, r'. repeat split; auto; [exists z; auto using rotation_refl|exists y; split].
    - apply cycle_tiling_rotation in Hu; [|rewrite app_length; lia].
      apply (rotation_trans _ _ _ Hu). unfold cycle_tiling. now rewrite after_forgets.
    - unfold cycle_tiling. now rewrite after_forgets.
  Qed.

  (** The [i] copies of the cycle that are left are rewritten one after the other. *)
  Lemma power_path r y : In r R -> incl y used -> lhs r ++ y <> [] -> rhs r ++ y <> [] ->
    forall i j w, i + j = S c -> rotation w (power (lhs r ++ y) i ++ power (rhs r ++ y) j) ->
    exists w', path (tiled_step Cycles C cycle_tiling) ((0 <? i) && strict r) w w' /\
               rotation w' (power (rhs r ++ y) (S c)).
  Proof.
    intros Hr Hy Hl Hr'. induction i as [|i IH]; intros j w E Hw.
    - exists w. rewrite <- E. split; [constructor|exact Hw].
    - pose (z := y ++ power (lhs r ++ y) i ++ power (rhs r ++ y) j).
      destruct (IH (S j) (rhs r ++ z)) as (w' & Hp & ?); [lia| |].
      { rewrite power_last. unfold z. rewrite (app_assoc (rhs r)), (app_assoc (power _ i)).
        apply rotation_swap. }
      exists w'. split; [|auto].
      eapply path_cons; [apply (roomy_step r w z Hr)|exact Hp|auto]; unfold z.
      + rewrite !app_length. pose proof (power_length _ i Hl). pose proof (power_length _ j Hr').
        lia.
      + destruct (sides_used R r Hr). repeat apply incl_app; auto;
          (eapply incl_tran; [apply power_incl|now apply incl_app]).
      + revert Hw. rewrite power_S. now assoc.
  Qed.

  Lemma full_cycles : no_empty_lhs R = true -> infinite Cycles R -> tiled_infinite Cycles C.
  Proof.
    intros Hlhs (w & Hw & Hd)%(diverges_over_used Cycles); [|now destruct used].
    assert (Hne : forall r y, In r R -> lhs r ++ y <> []).
    { intros r y Hr [E _]%app_eq_nil. now apply (no_empty_lhs_spec R Hlhs r). }
    exists cycle_tiling, (power w (S c)). revert Hd.
    apply (simulate _ _ (fun u w => incl u used /\ rotation w (power u (S c))));
      [|auto using rotation_refl].
    clear w Hw. intros b u v w [Hu Hw] (r & Hr & -> & Ha & _) Hv.
    pose proof (applies_over_used _ _ _ _ _ Hr Ha Hu). destruct Ha as (y & Eu & Ev%rotation_sym).
    destruct (power_path r y) with (i := S c) (j := 0) (w := w) as (w' & ? & ?); auto.
    - intros a ?. apply Hu, (rotation_incl _ _ (rotation_sym _ _ Eu)). auto with datatypes.
    - apply diverges_next in Hv as (? & Hp & _).
      inversion_clear Hp as [|? ? ? ? ? ? (s & Hs & _ & (z & Es & _) & _)]. intros E.
      rewrite E in Ev.
      apply (Hne s z Hs), incl_l_nil, rotation_incl, rotation_sym, (rotation_trans _ _ _ Ev Es).
    - change (power _ 0) with (@nil nat). rewrite app_nil_r.
      eauto using rotation_trans, power_rotation.
    - exists w'. eauto 6 using rotation_trans, power_rotation.
  Qed.
End Full.
