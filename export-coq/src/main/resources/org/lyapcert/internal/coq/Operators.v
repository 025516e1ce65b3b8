(** The inequalities of operators and linear maps, from their definitions. *)

From Coq Require Import Lra.
From Lyapcert Require Import Classes Algebra Basics.
Import Sums.

Lemma norm_square {X : Space} (v : X) : norm v ^ 2 = ‖v‖².
Proof. apply pow2_sqrt, norm_nonneg. Qed.

Lemma norms_squared {X Y : Space} {u : X} {v : Y} {a b} :
  0 <= a -> a * norm u <= b * norm v -> 0 <= b ^ 2 * ‖v‖² - a ^ 2 * ‖u‖².
Proof.
  intros Ha H. rewrite <- !norm_square, <- !Rpow_mult_distr. apply excess_nonneg, pow_incr.
  exact (conj (Ha <*> sqrt_pos _) H).
Qed.

Lemma norm_bound {X Y : Space} {u : X} {v : Y} {b} :
  norm u <= b * norm v -> 0 <= b ^ 2 * ⟨v, v⟩ - ⟨u, u⟩.
Proof. rewrite <- (Rmult_1_l (norm u)). intro H. summing (norms_squared Rle_0_1 H). Qed.

(** A parabola that is nowhere negative, at its lowest point. *)
Lemma parabola a w c : 0 <= c -> (forall s, 0 <= a - 2 * s * w + s ^ 2 * c * w) -> w <= c * a.
Proof.
  intros [Hc| <-] H.
  - refine (conclude _ (weaken Hc <*> H (/ c))). generalize (cancel (Rgt_not_eq _ _ Hc)). algebra.
  - destruct (Req_dec w 0) as [->|Hw]; [lra|].
    enough (1 <= 0) by lra. refine (conclude _ (H ((a + 1) / 2 * / w))). generalize (cancel Hw). algebra.
Qed.

Section Operators.
Context {X : Space}.
Implicit Types (x y g h v p : X).

Lemma in_graph (B : X -> X) x : Graph B x (B x). Proof. reflexivity. Qed.

Lemma graph_value {B : X -> X} {x g} : Graph B x g -> B x = g. Proof. intro H. exact H. Qed.

Lemma resolvent_value {B t v p} : IsResolvent B t v p -> 0 < t -> B p (1 / t • (v ⊖ p)).
Proof.
  intros (g & H & <-) Ht. refine (same_domain (B p) _ H). generalize (cancel (Rgt_not_eq _ _ Ht)). algebra.
Qed.

Lemma monotone_rule {B x y g h} : IsMonotone B -> B x g -> B y h -> 0 <= ⟨g ⊖ h, x ⊖ y⟩.
Proof. intro H. apply H. Qed.

Lemma strongly_monotone_rule {m B x y g h} :
  IsStronglyMonotone m B -> B x g -> B y h -> 0 <= ⟨g ⊖ h ⊖ m • (x ⊖ y), x ⊖ y⟩.
Proof. intros H Hx Hy. summing [H _ _ _ _ Hx Hy]. Qed.

Lemma lipschitz_rule x y {L B} :
  IsLipschitz L B -> 0 <= L -> 0 <= L ^ 2 * ⟨x ⊖ y, x ⊖ y⟩ - ⟨B x ⊖ B y, B x ⊖ B y⟩.
Proof. intros H _. apply norm_bound, H. Qed.

Lemma nonexpansive_rule x y {B} :
  IsNonexpansive B -> 0 <= ⟨x ⊖ y, x ⊖ y⟩ - ⟨B x ⊖ B y, B x ⊖ B y⟩.
Proof. intro H. summing (norm_bound (H x y)). Qed.

Lemma cocoercive_rule x y {b B} :
  IsCocoercive b B -> 0 < b -> 0 <= ⟨x ⊖ y ⊖ b • (B x ⊖ B y), B x ⊖ B y⟩.
Proof. intros H _. summing [H x y]. Qed.

End Operators.

Section Maps.
Context {X Y : Space} {A : X -> Y} {A' : Y -> X}.

Lemma adjoint_rule u v : IsLinear A A' -> ⟨u, A' v⟩ = ⟨A u, v⟩.
Proof. intros (_ & _ & H). symmetry. apply H. Qed.

Lemma adjoint_linear : IsLinear A A' -> IsLinear A' A.
Proof.
  intro H. assert (E : forall v u, ⟨A' v, u⟩ = ⟨v, A u⟩).
  { intros. rewrite inner_sym, (adjoint_rule _ _ H). apply inner_sym. }
  repeat split; [..|exact E]; intros; apply vector_eq; intro.
  - rewrite inner_add, !E. apply inner_add.
  - rewrite inner_scale, !E. apply inner_scale.
Qed.

Lemma image_zero : IsLinear A A' -> A (zero X) = zero Y.
Proof. intro H. apply vector_eq. intro. rewrite <- (adjoint_rule _ _ H). algebra. Qed.

Lemma image_add {u v a b} : IsLinear A A' -> A u = a -> A v = b -> A (u ⊕ v) = a ⊕ b.
Proof. intros H <- <-. apply H. Qed.

Lemma image_scale c {u a} : IsLinear A A' -> A u = a -> A (c • u) = c • a.
Proof. intros H <-. apply H. Qed.

Lemma norm_rule x {s} :
  IsLinear A A' -> HasNorm s A A' -> 0 <= s -> 0 <= s ^ 2 * ⟨x, x⟩ - ⟨A x, A x⟩.
Proof. intros _ H _. apply norm_bound, H. Qed.

Lemma norm_adjoint x {s} :
  IsLinear A A' -> HasNorm s A A' -> 0 <= s -> 0 <= s ^ 2 * ⟨x, x⟩ - ⟨A' x, A' x⟩.
Proof.
  intros HA H _. apply excess_nonneg, parabola; [apply square_nonneg|]. intro t.
  summing (norm_nonneg (x ⊖ t • A (A' x)) <+> square_nonneg t <*> norm_bound (H (A' x))
           <+> weighted_equality (2 * t) (adjoint_rule (A' x) x HA)).
Qed.

End Maps.

Section SingularValues.
Context {X Y : Space} {A : X -> Y} {A' : Y -> X} {m L : R}.

Lemma singular_values_rule x :
  IsLinear A A' -> HasSingularValues m L A A' -> 0 <= m -> 0 <= L - m -> 0 < L ->
  0 <= L ^ 2 * ⟨x, x⟩ - ⟨A x, A x⟩.
Proof.
  intros HA H _ _ HL. exact (norm_adjoint x (adjoint_linear HA) (fun y => proj2 (H y)) (weaken HL)).
Qed.

Lemma singular_values_adjoint y :
  IsLinear A A' -> HasSingularValues m L A A' -> 0 <= m -> 0 <= L - m -> 0 < L ->
  0 <= L ^ 2 * ⟨y, y⟩ - ⟨A' y, A' y⟩.
Proof. intros _ H _ _ _. apply norm_bound, H. Qed.

Lemma singular_values_below y :
  IsLinear A A' -> HasSingularValues m L A A' -> 0 <= m -> 0 <= L - m -> 0 < L ->
  0 <= ⟨A' y, A' y⟩ - m ^ 2 * ⟨y, y⟩.
Proof.
  intros _ H Hm _ _. destruct (H y) as [Hy _]. rewrite <- (Rmult_1_l (norm (A' y))) in Hy.
  summing (norms_squared Hm Hy).
Qed.

End SingularValues.

Section Square.
Context {X : Space} {A A' : X -> X}.

Lemma symmetric_adjoint x {m L} : IsSymmetric m L A A' -> A' x = A x.
Proof. intro H. apply H. Qed.

Lemma skew_adjoint x {L} : IsSkew L A A' -> A' x = ⊖ A x.
Proof. intro H. apply H. Qed.

Lemma skew_rule x {L} : IsLinear A A' -> IsSkew L A A' -> 0 <= L -> 0 <= L ^ 2 * ⟨x, x⟩ - ⟨A x, A x⟩.
Proof. intros _ H _. apply norm_bound, H. Qed.

Lemma symmetric_rule x {m L} :
  IsLinear A A' -> IsSymmetric m L A A' -> 0 <= L - m -> 0 <= ⟨A x ⊖ m • x, L • x ⊖ A x⟩.
Proof.
  intros HA H Hc. remember (A x ⊖ m • x) as w eqn:Hw.
  enough (E : ‖w‖² <= (L - m) * ⟨w, x⟩) by (revert E; subst w; intro E; summing [E]).
  apply (parabola _ _ _ Hc). intro s.
  destruct (H (x ⊕ - s • w)) as (_ & Hlow & _). destruct (H w) as (_ & _ & Hhigh).
  rewrite (image_add HA eq_refl (image_scale _ HA eq_refl)) in Hlow.
  pose proof (adjoint_rule w x HA) as Hsym. rewrite (symmetric_adjoint x H) in Hsym.
  refine (conclude _ ([Hlow] <+> square_nonneg s <*> [Hhigh] <+> weighted_equality s Hsym)).
  generalize (A w). intro. subst w. algebra.
Qed.

End Square.
