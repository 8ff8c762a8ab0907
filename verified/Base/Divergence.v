(** * Runs with infinitely many strict steps

    A system is a relation [step strict x y] on any type of states. Nearly each proof about a kind
    of step is an instance of [simulate] or [simulate_eventually]. *)

From Coq Require Import Classical.
From Matchbound Require Import Result.

Definition system (T : Type) := bool -> T -> T -> Prop.

Section Paths.
  Context {T : Type} (step : system T).

  (** [path false x y]: some steps, perhaps none, lead from [x] to [y].
      [path true x y]: and one of them is strict. *)
  Inductive path : system T :=
  | path_refl x : path false x x
  | path_cons b c d x y z :
      step b x y -> path c y z -> (d = true -> b = true \/ c = true) -> path d x z.

  Lemma path_one b x y : step b x y -> path b x y.
  Proof. intros. eapply path_cons; eauto using path_refl. Qed.

  Lemma path_weaken b c x y : path b x y -> (c = true -> b = true) -> path c x y.
  Proof.
    destruct 1; intros; [|eapply path_cons; eauto].
    destruct c; [intuition discriminate|constructor].
  Qed.

  Lemma path_trans b c d x y z :
    path b x y -> path c y z -> (d = true -> b = true \/ c = true) -> path d x z.
  Proof.
    intros H. revert d. induction H as [|b1 b2 b x x' y Hs _ IH Hb]; intros d Hc Hd.
    - eapply path_weaken; eauto. intuition discriminate.
    - eapply (path_cons b1 (b2 || c)); [eauto|apply IH; auto|]; rewrite orb_true_iff; tauto.
  Qed.

  Lemma path_invariant (I : T -> Prop) :
    (forall b x y, step b x y -> I x -> I y) -> forall b x y, path b x y -> I x -> I y.
  Proof. induction 2; eauto. Qed.

  (** A run from [x] has infinitely many strict steps: [x] is in a set from each state of which a
      path with a strict step leads back into the set. [Runs.v] has the equivalent sequences. *)
  Definition diverges (x : T) : Prop :=
    exists S : T -> Prop, S x /\ forall y, S y -> exists z, path true y z /\ S z.

  Lemma diverges_next x : diverges x -> exists y, path true x y /\ diverges y.
  Proof.
    intros (S & Hx & HS). destruct (HS x Hx) as (y & ? & ?). exists y. split; [|exists S]; auto.
  Qed.

  Lemma diverges_back b x y : path b x y -> diverges y -> diverges x.
  Proof.
    intros Hp Hy. exists (fun z => z = x \/ diverges z). split; [auto|]. intros z [->|Hz].
    - destruct (diverges_next _ Hy) as (z & ? & ?). eauto 6 using path_trans.
    - destruct (diverges_next _ Hz) as (? & ? & ?). eauto.
  Qed.

  Lemma not_diverges_iff_acc x : ~ diverges x <-> Acc (fun z y => path true y z) x.
  Proof.
    split.
    - intros H. apply NNPP. intros Hx. apply H.
      exists (fun y => ~ Acc (fun z y => path true y z) y). split; [exact Hx|].
      intros y Hy. apply NNPP. intros Hn. apply Hy. constructor. intros z Hz. apply NNPP. eauto.
    - induction 1 as [x _ IH]. intros (y & Hp & Hy)%diverges_next. exact (IH y Hp Hy).
  Qed.

  (** A diverging run has a first strict step. *)
  Lemma diverges_strict_step x :
    diverges x -> exists y z, path false x y /\ step true y z /\ diverges z.
  Proof.
    intros (e & Hp & He)%diverges_next. remember true as d eqn:E in Hp.
    induction Hp as [|b c d x y e Hs Hp IH Hd]; [discriminate|]. destruct (Hd E) as [->| ->].
    - exists x, y. eauto using path_refl, diverges_back.
    - destruct IH as (u & v & ? & ?); auto. exists u, v. split; [eapply path_cons; eauto|auto].
  Qed.
End Paths.

Lemma path_map {T U} (step : system T) (step' : system U) (f : T -> U) :
  (forall b x y, step b x y -> path step' b (f x) (f y)) ->
  forall b x y, path step b x y -> path step' b (f x) (f y).
Proof. induction 2; eauto using path_refl, path_trans. Qed.

Section Simulation.
  Context {T U : Type} (step : system T) (step' : system U).

  (** If each step is matched by a path that is as strict, divergence carries over. *)
  Lemma simulate (sim : T -> U -> Prop) :
    (forall b x x' y, sim x y -> step b x x' -> diverges step x' ->
       exists y', path step' b y y' /\ sim x' y') ->
    forall x y, sim x y -> diverges step x -> diverges step' y.
  Proof.
    intros H.
    assert (Hpath : forall b x x', path step b x x' -> diverges step x' ->
              forall y, sim x y -> exists y', path step' b y y' /\ sim x' y').
    { induction 1 as [|b c d x x1 x2 Hs Hp IH Hd]; intros Hx y Hy; [eauto using path_refl|].
      destruct (H _ _ _ _ Hy Hs) as (y1 & ? & Hy1); [eauto using diverges_back|].
      destruct (IH Hx _ Hy1) as (y2 & ? & ?). eauto using path_trans. }
    intros x y Hy Hx. exists (fun y => exists x, sim x y /\ diverges step x). split; [eauto|].
    intros y0 (x0 & Hy0 & (x1 & Hp & Hx1)%diverges_next).
    destruct (Hpath _ _ _ Hp Hx1 _ Hy0) as (y1 & ? & ?). eauto.
  Qed.

  Lemma simulate_map (f : T -> U) :
    (forall b x y, step b x y -> path step' b (f x) (f y)) ->
    forall x, diverges step x -> diverges step' (f x).
  Proof. intros H x. apply (simulate (fun x y => y = f x)); auto. intros; subst; eauto. Qed.

  (** Each step either lowers a measure [m] in a well-founded order, or keeps it and is matched.
      Then from some point on all steps are matched. *)
  Lemma simulate_eventually {M} (lt : M -> M -> Prop) (sim : M -> T -> U -> Prop) :
    (forall m b x x' y, sim m x y -> step b x x' ->
       (exists m' y', lt m' m /\ sim m' x' y') \/ (exists y', path step' b y y' /\ sim m x' y')) ->
    forall m x y, Acc lt m -> sim m x y -> diverges step x ->
    exists m x y, sim m x y /\ diverges step' y.
  Proof.
    intros H m x y Hm. revert x y. induction Hm as [m _ IH]. intros x y Hy Hx.
    destruct (classic (exists m' x' y', lt m' m /\ sim m' x' y' /\ diverges step x'))
      as [(m' & x' & y' & ? & ? & ?)|Hleast]; [eauto|].
    exists m, x, y. split; [exact Hy|]. apply (simulate (sim m)) with x; auto.
    intros b x0 x1 y0 Hy0 Hs Hx1. destruct (H _ _ _ _ _ Hy0 Hs) as [(m' & y' & ? & ?)|]; auto.
    destruct Hleast. eauto 6.
  Qed.
End Simulation.

(** ** The pigeonhole principle: if parts rewrite apart for ever, one of them does. *)

Definition either_part {T U} (left : system T) (right : system U) : system (T * U) :=
  fun b p q => (left b (fst p) (fst q) /\ snd p = snd q) \/
               (right b (snd p) (snd q) /\ fst p = fst q).

Lemma either_part_diverges {T U} (left : system T) (right : system U) x y :
  diverges (either_part left right) (x, y) -> diverges left x \/ diverges right y.
Proof.
  intros H. destruct (classic (diverges left x)) as [|Hx%not_diverges_iff_acc]; [auto|right].
  pose (sim m p z := z = snd p /\ path left false m (fst p) /\ path right false y z).
  destruct (simulate_eventually (either_part left right) right (fun z y => path left true y z) sim)
    with (m := x) (x := (x, y)) (y := y) as (m & p & z & (_ & _ & ?) & ?);
    unfold sim; eauto using diverges_back, path_refl.
  intros m b [u v] [u' v'] z (-> & Hu & Hv) [[Hs%path_one E]|[Hs%path_one E]]; simpl in *; subst.
  - destruct b; [left; exists u', v'|right; exists v']; repeat split; auto using path_refl;
      eapply path_trans; eauto.
  - right. exists v'. repeat split; auto. eapply path_trans; eauto.
Qed.

Definition some_part {T} (step : system T) : system (list T) :=
  fun b l l' => exists front x y back,
    l = front ++ x :: back /\ l' = front ++ y :: back /\ step b x y.

Lemma some_part_diverges {T} (step : system T) l :
  diverges (some_part step) l -> exists x, In x l /\ diverges step x.
Proof.
  induction l as [|x l IH]; intros H.
  - apply diverges_next in H as (l' & Hp & _). inversion_clear Hp as [|? ? ? ? ? ? Hs].
    now destruct Hs as ([] & ? & ? & ? & ? & _).
  - destruct (either_part_diverges step (some_part step) x l) as [|(y & ? & ?)%IH];
      [|simpl; eauto..].
    revert H. apply (simulate _ _ (fun l p => l = fst p :: snd p)); [|reflexivity].
    intros b ? ? [u k] -> ([|a front] & v & w & back & [= -> ->] & -> & Hs) _.
    + exists (w, back). split; [apply path_one; left|]; auto.
    + exists (a, front ++ w :: back). split; [apply path_one; right|]; auto.
      split; [exists front, v, w, back|]; auto.
Qed.
