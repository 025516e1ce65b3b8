(** An inequality that holds at every outcome holds in the mean, and a finite average is a mean. *)

From Coq Require Import Lra.
From Lyapcert Require Import Classes.

Section Mean.
Context {T : Type} {I : (T -> R) -> Prop} {E : (T -> R) -> R}.

Definition HasMean F a := I F /\ E F = a.

Lemma mean_constant c : IsMean I E -> HasMean (fun _ => c) c.
Proof. intros [H _]. apply H. Qed.

Lemma mean_plus c G {F a} :
  IsMean I E -> HasMean F a -> I G -> HasMean (fun w => F w + c * G w) (a + c * E G).
Proof. intros (_ & H & _) [HF <-] HG. exact (H F G c HF HG). Qed.

Lemma mean_nonneg {F a} : IsMean I E -> HasMean F a -> (forall w, 0 <= F w) -> 0 <= a.
Proof. intros (_ & _ & H) [HF <-]. exact (H F HF). Qed.

End Mean.

(** The weights are nonnegative, and add up to s. *)
Definition Weighs p s :=
  (forall c i, weighted p (fun _ => c) i = s * c) /\
  forall G i, (forall j, 0 <= G j) -> 0 <= weighted p G i.

Lemma weights_none : Weighs no_weight 0.
Proof. split; intros; cbn; lra. Qed.

Lemma weights_more {q p s} : 0 <= q -> Weighs p s -> Weighs (weight q p) (q + s).
Proof.
  intros Hq [Hc Hp]. split; cbn.
  - intros. rewrite Hc. ring.
  - intros G i HG. exact (Rplus_le_le_0_compat _ _ (Rmult_le_pos _ _ Hq (HG i)) (Hp G _ HG)).
Qed.

Local Lemma weighted_linear p F G H c :
  (forall j, H j = F j + c * G j) -> forall i, weighted p H i = weighted p F i + c * weighted p G i.
Proof. intro E. induction p as [|q p IH]; intro i; cbn; [|rewrite IH, E]; ring. Qed.

Local Lemma weighted_equal p F G : (forall j, F j = G j) -> forall i, weighted p F i = weighted p G i.
Proof. intro E. induction p as [|q p IH]; intro i; cbn; [|rewrite IH, E]; reflexivity. Qed.

Lemma average_mean k {p s} : Weighs p s -> s = 1 -> IsMean (fun _ => 0 <= 0) (average p k).
Proof.
  intros [Hc Hp] ->. repeat split; try apply Rle_refl.
  - enough (H : forall F, (forall h, F h = c) -> average p k F = c) by (apply H; reflexivity).
    induction k as [|k IH]; intros F H; cbn; [apply H|].
    apply IH. intro h. rewrite (weighted_equal _ _ (fun _ => c)), Hc; [ring|intro; apply H].
  - enough (L : forall F G K, (forall h, K h = F h + c * G h) ->
      average p k K = average p k F + c * average p k G) by (apply L; reflexivity).
    clear. induction k as [|k IH]; intros F G K H; cbn; [apply H|].
    apply IH. intro h. apply weighted_linear. intro. apply H.
  - induction k as [|k IH]; intros F H0 H; cbn; [apply H|].
    apply (IH _ H0). intro h. apply Hp. intro. apply H.
Qed.

Lemma average_zero p F : average p 0 F = F no_choice.
Proof. reflexivity. Qed.

Lemma average_next p k F :
  average p (S k) F = average p k (fun past => weighted p (fun i => F (chose i past)) 1).
Proof. reflexivity. Qed.
