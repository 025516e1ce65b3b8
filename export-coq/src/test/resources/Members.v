(* The definitions have members, and exclude something, so theorems about them are not vacuous. *)
From Coq Require Import Lra.
From Lyapcert Require Import Classes Algebra Basics Operators Functions Chance.

Section Members.
Variable X : Space.
Let f (x : X) := ‖x‖² / 2.
Let I (x : X) := x.

Lemma gradient : IsGradient f I.
Proof. intro x. apply gradient_of_quadratic. intros. unfold f, I. algebra. Qed.

Lemma lipschitz : IsLipschitz 1 I.
Proof. intros x y. unfold I. lra. Qed.

Lemma strongly_convex : IsSmoothStronglyConvex 1 1 f I.
Proof. split; [exact lipschitz|]. split; [exact Logic.I|]. unfold f. lra. Qed.

Lemma linear : IsLinear I I.
Proof. repeat split. Qed.

Lemma quadratic : IsQuadratic 1 1 f I.
Proof.
  exists I, (zero X), 0. split; [exact linear|]. unfold I, f. split.
  - intro x. unfold sqnorm. repeat split; lra.
  - intro x. algebra.
Qed.

Lemma prox v : IsProx (Everywhere X) f 1 v (1 / 2 • v).
Proof. split; [exact Logic.I|]. intros u _. unfold f. summing (norm_nonneg (u ⊖ 1 / 2 • v)). Qed.

End Members.

Lemma concave : ~ IsConvex (Everywhere Line) (fun x : Line => - (x * x)).
Proof. intro H. destruct (H 1 (-1) (1 / 2) I I) as [_ E]; [lra|]. cbn in E. lra. Qed.

Goal forall (X : Space) (u v : X), ‖u ⊕ v‖² = ‖u‖² + ‖v‖².
Proof. intros. algebra. Fail Qed. Abort.

(* A fair coin is a mean, and its average over two tosses is the one that is counted by hand. *)
Lemma coin : IsMean (fun _ => True) (fun F : bool -> R => (F true + F false) / 2).
Proof.
  repeat split; intros; try lra.
  match goal with H : forall w : bool, _ |- _ => generalize (H true), (H false) end. lra.
Qed.

Lemma two_tosses F :
  average (weight (1 / 3) (weight (2 / 3) no_weight)) 2 F =
  (F (chose 1 (chose 1 no_choice)) + 2 * F (chose 2 (chose 1 no_choice))
   + 2 * F (chose 1 (chose 2 no_choice)) + 4 * F (chose 2 (chose 2 no_choice))) / 9.
Proof. cbn. lra. Qed.
