(** The inequalities of each class of functions, and the optimality of implicit steps, from their
    definitions. *)

From Coq Require Import Lra.
From Lyapcert Require Import Classes Algebra Basics Operators.
Import Sums.

(** How far f x lies above the tangent at y with slope g. *)
Local Notation gap f x y g := (f x - f y - ⟨g, x ⊖ y⟩).

Local Notation sector m L d e := ⟨e ⊖ m • d, L • d ⊖ e⟩.

Local Notation curvature m L f f' x y :=
  (2 * (L - m) * gap f x y (f' y) - ⟨f' x ⊖ f' y, f' x ⊖ f' y⟩
   + m * ⟨2 • (f' x ⊖ f' y) ⊖ L • (x ⊖ y), x ⊖ y⟩).

(** Calculus on the line. *)

Lemma slope_at_least F l a :
  derivable_pt_lim F 0 l -> (forall t, 0 < t < 1 -> t * a <= F t - F 0) -> a <= l.
Proof.
  intros HF H. apply Rnot_lt_le. intro Hlt. destruct (HF _ (excess_pos Hlt)) as [[delta Hd] Hnear].
  cbn in Hnear. pose proof (Rmin_l delta 1). pose proof (Rmin_r delta 1).
  pose proof (Rmin_pos _ _ Hd Rlt_0_1). set (t := Rmin delta 1 / 2).
  assert (Ht : 0 < t < 1 /\ t < delta) by (unfold t; lra). destruct Ht as [Ht Hsmall].
  assert (Hne := Rgt_not_eq _ _ (proj1 Ht)). rewrite <- (Rabs_pos_eq t (weaken (proj1 Ht))) in Hsmall.
  destruct (Rabs_def2 _ _ (Hnear t Hne Hsmall)) as [Hup _]. rewrite Rplus_0_l in Hup.
  enough (a <= (F t - F 0) / t) by lra.
  refine (conclude _ (weaken (Rinv_0_lt_compat _ (proj1 Ht)) <*> [H t Ht])). generalize (cancel Hne). algebra.
Qed.

Lemma parabola_derivative a b c t : derivable_pt_lim (fun t => a + t * b + t ^ 2 * c) t (b + 2 * t * c).
Proof.
  replace (b + 2 * t * c) with (0 + 1 * b + INR 2 * t ^ 1 * c) by algebra.
  exact (derivable_pt_lim_plus _ _ _ _ _
    (derivable_pt_lim_plus _ _ _ _ _ (derivable_pt_lim_const a t)
       (derivable_pt_lim_scal_right _ _ _ b (derivable_pt_lim_id t)))
    (derivable_pt_lim_scal_right _ _ _ c (derivable_pt_lim_pow t 2))).
Qed.

Lemma same_derivative {F G t l n} :
  derivable_pt_lim F t l -> (forall s, F s = G s) -> l = n -> derivable_pt_lim G t n.
Proof. intros H E <-. exact (derivable_pt_lim_ext _ _ _ _ E H). Qed.

Section Functions.
Context {X : Space}.
Implicit Types (D : X -> Prop) (F G : X -> R) (x y z p u v g h d : X) (m L t : R).

(** Gradients. *)

Lemma gradient_at_point x {f f'} : IsGradient f f' -> IsGradientAt f x (f' x).
Proof. intro H. apply H. Qed.

Lemma gradient_of_quadratic F p g :
  (forall t d, F (p ⊕ t • d) = F p + t * ⟨g, d⟩ + t ^ 2 * (F (p ⊕ d) - F p - ⟨g, d⟩)) ->
  IsGradientAt F p g.
Proof.
  intros H d. apply (same_derivative (parabola_derivative _ _ _ 0) (fun t => flip (H t d))). algebra.
Qed.

Lemma gradient_of_sum F G w {p g h} :
  IsGradientAt (fun u => F u - w * G u) p g -> IsGradientAt G p h -> IsGradientAt F p (g ⊕ w • h).
Proof.
  intros HF HG d.
  apply (same_derivative
    (derivable_pt_lim_plus _ _ _ _ _ (HF d) (derivable_pt_lim_scal _ w _ _ (HG d))));
    [intro; unfold plus_fct, mult_real_fct|]; algebra.
Qed.

Lemma along_line {f f'} y d t :
  IsGradient f f' -> derivable_pt_lim (fun t => f (y ⊕ t • d)) t ⟨f' (y ⊕ t • d), d⟩.
Proof.
  intros H eps Heps. destruct (H (y ⊕ t • d) d eps Heps) as [delta Hnear]. exists delta. intro s.
  specialize (Hnear s). cbv beta in *.
  replace (y ⊕ t • d ⊕ (0 + s) • d) with (y ⊕ (t + s) • d) in Hnear by algebra.
  replace (y ⊕ t • d ⊕ 0 • d) with (y ⊕ t • d) in Hnear by algebra. exact Hnear.
Qed.

(** The mean value theorem, for f less a parabola. *)
Lemma mean_gap {f f'} x y (c : R) : IsGradient f f' ->
  exists t z, 0 < t /\
    (gap f x y (f' y) - c / 2 * ‖x ⊖ y‖²) * t = ⟨f' z ⊖ f' y, z ⊖ y⟩ - c * ‖z ⊖ y‖².
Proof.
  intro H.
  destruct (MVT_cor2 _ _ 0 1 Rlt_0_1 (fun t _ => derivable_pt_lim_minus _ _ _ _ _
    (along_line y (x ⊖ y) t H) (parabola_derivative 0 ⟨f' y, x ⊖ y⟩ (c / 2 * ‖x ⊖ y‖²) t)))
    as (t & E & Ht & _).
  exists t, (y ⊕ t • (x ⊖ y)). split; [exact Ht|]. unfold minus_fct in E.
  replace (y ⊕ 1 • (x ⊖ y)) with x in E by algebra.
  replace (y ⊕ 0 • (x ⊖ y)) with y in E by algebra.
  refine (modulo (c := t) _ E). algebra.
Qed.

Lemma gap_at_most {f f' L} x y : IsGradient f f' ->
  (forall z, ⟨f' z ⊖ f' y, z ⊖ y⟩ <= L * ‖z ⊖ y‖²) -> 0 <= L * ⟨x ⊖ y, x ⊖ y⟩ - 2 * gap f x y (f' y).
Proof.
  intros Hf H. destruct (mean_gap x y L Hf) as (t & z & Ht & E).
  refine (quotient_nonneg _ ((whole_nonneg : 0 <= 2) <*> [H z]) Ht).
  refine (modulo (c := -2) _ E). algebra.
Qed.

Lemma gap_at_least {f f' m} x y : IsGradient f f' ->
  (forall z, m * ‖z ⊖ y‖² <= ⟨f' z ⊖ f' y, z ⊖ y⟩) -> 0 <= 2 * gap f x y (f' y) - m * ⟨x ⊖ y, x ⊖ y⟩.
Proof.
  intros Hf H. destruct (mean_gap x y m Hf) as (t & z & Ht & E).
  refine (quotient_nonneg _ ((whole_nonneg : 0 <= 2) <*> [H z]) Ht).
  refine (modulo (c := 2) _ E). algebra.
Qed.

(** Convex functions. *)

Lemma on_segment {D f} x y t : IsConvex D f -> D x -> D y -> 0 < t < 1 ->
  D (y ⊕ t • (x ⊖ y)) /\ f (y ⊕ t • (x ⊖ y)) <= t * f x + (1 - t) * f y.
Proof.
  intros H Hx Hy [H0 H1]. replace (y ⊕ t • (x ⊖ y)) with (t • x ⊕ (1 - t) • y) by algebra.
  exact (H x y t Hx Hy (conj (weaken H0) (weaken H1))).
Qed.

Lemma strongly_convex_convex {m D f} : IsStronglyConvex m D f -> 0 <= m -> IsConvex D f.
Proof.
  intros H Hm x y t Hx Hy Ht. destruct (H x y t Hx Hy Ht) as [HD Hf]. split; [exact HD|].
  summing ([Hf] <+> (ratio_nonneg : 0 <= 1 / 2) <*> Hm <*> proj1 Ht <*> [proj2 Ht] <*> norm_nonneg (x ⊖ y)).
Qed.

Lemma lipschitz_convex_convex {L f} : IsLipschitzConvex L f -> 0 <= L -> IsConvex (Everywhere X) f.
Proof. intros H _. apply H. Qed.

Lemma indicator_convex {D f} : IsIndicator D f -> IsConvex D f.
Proof.
  intros [HD H] x y t Hx Hy Ht. specialize (HD x y t Hx Hy Ht). split; [exact HD|].
  rewrite (H _ HD), (H _ Hx), (H _ Hy). apply Req_le. algebra.
Qed.

Lemma subgradient_domain {D f x g} : IsSubgradient D f x g -> D x.
Proof. apply proj1. Qed.

Lemma convex_domain {D f x y t} :
  IsConvex D f -> D x -> D y -> 0 <= t -> 0 <= 1 - t -> D (t • x ⊕ (1 - t) • y).
Proof. intros H Hx Hy H0 H1. apply (H x y t Hx Hy). lra. Qed.

(** Jensen's inequality, with weights that add up to any s, their combination v, and the bound a. *)
Definition Jensen D f s v a := 0 <= s /\ exists p : X, D p /\ v = s • p /\ s * f p <= a.

Lemma jensen_first D f x {w} : 0 <= w -> D x -> Jensen D f w (w • x) (w * f x).
Proof. intros Hw Hx. split; [exact Hw|]. exists x. repeat split; [exact Hx|apply Rle_refl]. Qed.

Lemma jensen_more {D f s v a w x} :
  IsConvex D f -> Jensen D f s v a -> 0 <= w -> D x -> Jensen D f (s + w) (v ⊕ w • x) (a + w * f x).
Proof.
  intros H (Hs & p & Hp & -> & Ha) Hw Hx. split; [lra|]. destruct Hw as [Hw| <-].
  - assert (Hn : 0 < s + w) by lra. assert (Hc := cancel (Rgt_not_eq _ _ Hn)).
    set (t := w * / (s + w)).
    assert (H0 : 0 <= t) by (left; exact (mul_pos Hw (Rinv_0_lt_compat _ Hn))).
    assert (H1 : 0 <= 1 - t) by (refine (quotient_nonneg _ Hs Hn); unfold t; generalize Hc; algebra).
    destruct (H x p t Hx Hp) as [HD Hf]; [lra|]. eexists. split; [exact HD|]. split.
    + unfold t. generalize Hc. algebra.
    + refine (conclude _ (add_nonneg (mul_nonneg (weaken Hn) (excess_nonneg Hf)) (excess_nonneg Ha))).
      unfold t. generalize Hc. algebra.
  - exists p. repeat split; [exact Hp|algebra|lra].
Qed.

Lemma jensen_rule {D f s v a y} : Jensen D f s v a -> v = s • y -> 0 <= a - s * f y.
Proof.
  intros ([Hs| <-] & p & _ & -> & Ha) E; [|lra].
  assert (Hc := cancel (Rgt_not_eq _ _ Hs)).
  replace y with p; [lra|]. apply (vector_modulo (c := / s) (p := s • p) (q := s • y)); [|exact E].
  generalize Hc. algebra.
Qed.

Lemma convex_rule x {D f y g} : IsSubgradient D f y g -> D x -> 0 <= gap f x y g.
Proof. intros [_ H] Hx. summing [H x Hx]. Qed.

Lemma strongly_convex_rule x {m D f y g} :
  IsStronglyConvex m D f -> IsSubgradient D f y g -> D x ->
  0 <= gap f x y g - m / 2 * ⟨x ⊖ y, x ⊖ y⟩.
Proof.
  intros H [Hy Hg] Hx. set (c := m / 2 * ⟨x ⊖ y, x ⊖ y⟩).
  enough (E : 0 <= gap f x y g - c + 2 * 0 * c) by summing E.
  apply (slope_at_least _ _ _ (parabola_derivative 0 _ c 0)). intros t Ht.
  destruct (on_segment x y t H Hx Hy Ht) as [HD Hf]. unfold c. summing ([Hf] <+> [Hg _ HD]).
Qed.

Lemma lipschitz_convex_bound {L f x g} :
  IsLipschitzConvex L f -> 0 <= L -> IsSubgradient (Everywhere X) f x g -> 0 <= L ^ 2 - ⟨g, g⟩.
Proof.
  intros [_ H] _ [_ Hg]. pose proof (Rle_trans _ _ _ (Rle_abs _) (H (x ⊕ g) x)) as Hup.
  replace (x ⊕ g ⊖ x) with g in Hup by algebra.
  refine (conclude _ (square_nonneg (L - norm g) <+> (whole_nonneg : 0 <= 2) <*> ([Hup] <+> [Hg (x ⊕ g) I]))).
  generalize (norm_square g). algebra.
Qed.

Lemma indicator_value x {D f} : IsIndicator D f -> D x -> 0 = f x.
Proof. intros [_ H] Hx. symmetry. exact (H x Hx). Qed.

Lemma indicator_rule x {D f y g} : IsIndicator D f -> IsSubgradient D f y g -> D x -> 0 <= ⟨g, y ⊖ x⟩.
Proof.
  intros [_ H] [Hy Hg] Hx. specialize (Hg x Hx). rewrite (H x Hx), (H y Hy) in Hg. summing [Hg].
Qed.

(** Implicit steps. *)

Lemma argmin_domain {D F p} : IsArgmin D F p -> D p.
Proof. apply proj1. Qed.

Lemma argmin_minimal u {D F p} : IsArgmin D F p -> D u -> F p <= F u.
Proof. intro H. apply H. Qed.

Lemma direction_at_least {F p g} d a :
  IsGradientAt F p g -> (forall t, 0 < t < 1 -> t * a <= F (p ⊕ t • d) - F p) -> a <= ⟨g, d⟩.
Proof.
  intros HF H. apply (slope_at_least _ _ _ (HF d)). replace (p ⊕ 0 • d) with p by algebra. exact H.
Qed.

Lemma null_vector v : ‖v‖² <= 0 -> zero X = v.
Proof.
  intro H. apply inner_definite. refine (modulo (c := 1) _ (Rle_antisym _ _ H (norm_nonneg v))). algebra.
Qed.

Lemma argmin_stationary {F p g} : IsArgmin (Everywhere X) F p -> IsGradientAt F p g -> zero X = g.
Proof.
  intros [_ H] HF. apply null_vector. enough (E : 0 <= ⟨g, ⊖ g⟩) by summing E.
  apply (direction_at_least _ _ HF). intros t _. summing [H (p ⊕ t • ⊖ g) I].
Qed.

Lemma argmin_subgradient w {D F f p g} :
  IsArgmin D F p -> IsConvex D f -> 0 < w -> IsGradientAt (fun u => F u - w * f u) p g ->
  IsSubgradient D f p (1 / w • ⊖ g).
Proof.
  intros [Hp H] Hf Hw HF. split; [exact Hp|]. intros u Hu.
  assert (E : w * (f p - f u) <= ⟨g, u ⊖ p⟩).
  { apply (direction_at_least _ _ HF). intros t Ht. destruct (on_segment u p t Hf Hu Hp Ht) as [HD Hle].
    summing ([H _ HD] <+> weaken Hw <*> [Hle]). }
  refine (conclude _ (weaken (Rinv_0_lt_compat _ Hw) <*> [E])). generalize (cancel (Rgt_not_eq _ _ Hw)). algebra.
Qed.

Lemma gradient_subgradient x {f f'} :
  IsGradient f f' -> IsConvex (Everywhere X) f -> IsSubgradient (Everywhere X) f x (f' x).
Proof.
  intros Hd Hf. split; [exact I|]. intros y _.
  enough (E : f x - f y <= - ⟨f' x, y ⊖ x⟩) by summing [E].
  apply (slope_at_least _ _ _ (derivable_pt_lim_opp _ _ _ (Hd x (y ⊖ x)))). intros t Ht.
  unfold opp_fct. replace (x ⊕ 0 • (y ⊖ x)) with x by algebra.
  summing [proj2 (on_segment y x t Hf I I Ht)].
Qed.

Lemma prox_domain {D f t v p} : IsProx D f t v p -> D p.
Proof. apply proj1. Qed.

Lemma prox_minimal u {D f t v p} :
  IsProx D f t v p -> D u -> t * f p + ‖p ⊖ v‖² / 2 <= t * f u + ‖u ⊖ v‖² / 2.
Proof. intro H. apply H. Qed.

Lemma prox_quadratic (f : X -> R) t v p : IsGradientAt (fun u => t * f u + ‖u ⊖ v‖² / 2 - t * f u) p (p ⊖ v).
Proof. apply gradient_of_quadratic. intros. algebra. Qed.

Lemma prox_subgradient {D f t v p} :
  IsProx D f t v p -> IsConvex D f -> 0 < t -> IsSubgradient D f p (1 / t • (v ⊖ p)).
Proof.
  intros H Hf Ht. replace (v ⊖ p) with (⊖ (p ⊖ v)) by algebra.
  exact (argmin_subgradient t H Hf Ht (prox_quadratic f t v p)).
Qed.

Lemma prox_gradient {f f' t v p} :
  IsProx (Everywhere X) f t v p -> IsGradient f f' -> 0 < t -> f' p = 1 / t • (v ⊖ p).
Proof.
  intros H Hf Ht.
  refine (vector_modulo (c := - / t) _
    (argmin_stationary H (gradient_of_sum _ f t (prox_quadratic f t v p) (Hf p)))).
  generalize (cancel (Rgt_not_eq _ _ Ht)). algebra.
Qed.

(** Smooth functions. *)

Lemma sector_slopes {m L d} {e : X} :
  0 <= L - m -> 0 <= sector m L d e -> m * ‖d‖² <= ⟨e, d⟩ <= L * ‖d‖².
Proof.
  intros [Hc|Hc] H.
  - split; refine (conclude eq_refl (quotient_nonneg _ _ Hc)).
    2: exact (H <+> norm_nonneg (e ⊖ m • d)).
    3: exact (H <+> norm_nonneg (e ⊖ L • d)).
    all: algebra.
  - replace L with m in * by lra.
    assert (E : zero X = e ⊖ m • d) by (apply null_vector; summing H).
    replace e with (m • d) by (refine (vector_modulo (c := 1) _ E); algebra).
    split; apply Req_le; algebra.
Qed.

Lemma lipschitz_slopes {L f'} z y :
  IsLipschitz L f' -> 0 < L -> - L * ‖z ⊖ y‖² <= ⟨f' z ⊖ f' y, z ⊖ y⟩ <= L * ‖z ⊖ y‖².
Proof. intros H HL. apply sector_slopes; [lra|]. summing (norm_bound (H z y)). Qed.

(** Between two parabolas, compared at the point where they come closest. *)
Lemma between_parabolas {m L f f'} x y : IsGradient f f' -> IsLipschitz L f' -> 0 < L -> 0 <= L - m ->
  (forall z, 0 <= 2 * gap f z y (f' y) - m * ⟨z ⊖ y, z ⊖ y⟩) -> 0 <= curvature m L f f' x y.
Proof.
  intros Hf Hs HL Hc Hlow. set (w := f' x ⊖ f' y ⊖ m • (x ⊖ y)).
  enough (E : ‖w‖² <= (L - m) * (2 * gap f x y (f' y) - m * ‖x ⊖ y‖²)) by (unfold w in E; summing [E]).
  apply (parabola _ _ _ Hc). intro s.
  refine (conclude _ (Hlow (x ⊖ s • w) <+>
    gap_at_most (x ⊖ s • w) x Hf (fun z => proj2 (lipschitz_slopes z x Hs HL)))).
  unfold w. algebra.
Qed.

Lemma smooth_rule x y {L f f'} :
  IsGradient f f' -> IsSmooth L f f' -> 0 < L -> 0 <= curvature (- L) L f f' x y.
Proof.
  intros Hf H HL. apply (between_parabolas x y Hf H HL); [lra|]. intro z.
  exact (gap_at_least z y Hf (fun z => proj1 (lipschitz_slopes z y H HL))).
Qed.

Lemma smooth_convex_rule x y {L f f'} :
  IsGradient f f' -> IsSmoothConvex L f f' -> 0 < L ->
  0 <= 2 * L * gap f x y (f' y) - ⟨f' x ⊖ f' y, f' x ⊖ f' y⟩.
Proof.
  intros Hf [H Hc] HL. enough (E : 0 <= curvature 0 L f f' x y) by summing E.
  apply (between_parabolas x y Hf H HL); [lra|]. intro z.
  summing ((whole_nonneg : 0 <= 2) <*> convex_rule z (gradient_subgradient y Hf Hc) I).
Qed.

Lemma strong_gap {m f f'} z y : IsGradient f f' -> IsStronglyConvex m (Everywhere X) f -> 0 <= m ->
  0 <= 2 * gap f z y (f' y) - m * ⟨z ⊖ y, z ⊖ y⟩.
Proof.
  intros Hf H Hm.
  summing ((whole_nonneg : 0 <= 2) <*>
    strongly_convex_rule z H (gradient_subgradient y Hf (strongly_convex_convex H Hm)) I).
Qed.

Lemma smooth_strongly_convex_rule x y {m L f f'} :
  IsGradient f f' -> IsSmoothStronglyConvex m L f f' -> 0 <= m -> 0 <= L - m -> 0 < L ->
  0 <= curvature m L f f' x y.
Proof.
  intros Hf [H Hs] Hm Hc HL. exact (between_parabolas x y Hf H HL Hc (fun z => strong_gap z y Hf Hs Hm)).
Qed.

Lemma smooth_strongly_convex_values x y {m L f f'} :
  IsGradient f f' -> IsSmoothStronglyConvex m L f f' -> 0 <= m -> 0 <= L - m -> 0 < L -> m = L ->
  gap f y x (f' x) = gap f x y (f' y).
Proof.
  intros Hf [H Hs] Hm _ HL ->.
  assert (E : forall x y, gap f y x (f' x) <= gap f x y (f' y)).
  { intros a b. summing ((ratio_nonneg : 0 <= 1 / 2) <*> (strong_gap a b Hf Hs Hm <+>
      gap_at_most b a Hf (fun z => proj2 (lipschitz_slopes z a H HL)))). }
  apply Rle_antisym; apply E.
Qed.

(** Conditions on the gradient alone. *)

Lemma sector_bounded_rule x {m L f f' y} :
  IsGradient f f' -> IsSectorBounded m L f f' y -> 0 <= m -> 0 <= L - m -> 0 < L ->
  0 <= sector m L (x ⊖ y) (f' x ⊖ f' y).
Proof. intros _ H _ _ _. apply H. Qed.

Lemma sector_bounded_below x {m L f f' y} :
  IsGradient f f' -> IsSectorBounded m L f f' y -> 0 <= m -> 0 <= L - m -> 0 < L ->
  0 <= 2 * gap f x y (f' y) - m * ⟨x ⊖ y, x ⊖ y⟩.
Proof. intros Hf H _ Hc _. exact (gap_at_least x y Hf (fun z => proj1 (sector_slopes Hc (H z)))). Qed.

Lemma sector_bounded_above x {m L f f' y} :
  IsGradient f f' -> IsSectorBounded m L f f' y -> 0 <= m -> 0 <= L - m -> 0 < L ->
  0 <= L * ⟨x ⊖ y, x ⊖ y⟩ - 2 * gap f x y (f' y).
Proof. intros Hf H _ Hc _. exact (gap_at_most x y Hf (fun z => proj2 (sector_slopes Hc (H z)))). Qed.

Lemma slope_restricted_rule x y {m L f f'} :
  IsGradient f f' -> IsSlopeRestricted m L f f' -> 0 <= L - m -> 0 <= sector m L (x ⊖ y) (f' x ⊖ f' y).
Proof. intros _ H _. apply H. Qed.

Lemma gradient_dominated_rule x {m f f' y} :
  IsGradient f f' -> IsGradientDominated m f f' y -> 0 < m -> 0 <= ⟨f' x, f' x⟩ - 2 * m * (f x - f y).
Proof. intros _ H _. apply excess_nonneg, H. Qed.

Lemma gradient_dominated_minimum x {m f f' y} :
  IsGradient f f' -> IsGradientDominated m f f' y -> 0 < m -> 0 <= f x - f y.
Proof. intros _ H _. apply excess_nonneg, H. Qed.

(** Quadratics. *)

Lemma quadratic_gradient {f f'} {Q : X -> X} {b c} :
  IsGradient f f' -> IsLinear Q Q -> (forall x, f x = ⟨x, Q x⟩ / 2 + ⟨b, x⟩ + c) ->
  forall x, f' x = Q x ⊕ b.
Proof.
  intros Hf HQ H x. apply vector_eq. intro d. apply (uniqueness_limite _ _ _ _ (Hf x d)).
  apply (same_derivative (parabola_derivative (f x) ⟨Q x ⊕ b, d⟩ (⟨d, Q d⟩ / 2) 0)); [|algebra].
  intro t. rewrite !H, (image_add HQ eq_refl (image_scale t HQ eq_refl)).
  refine (modulo (c := - t / 2) _ (adjoint_rule x d HQ)). algebra.
Qed.

Lemma quadratic_values x y {m L f f'} :
  IsGradient f f' -> IsQuadratic m L f f' -> 0 <= L - m -> gap f y x (f' x) = gap f x y (f' y).
Proof.
  intros Hf (Q & b & c & HQ & _ & H) _. rewrite !(quadratic_gradient Hf HQ H), !H.
  refine (modulo (c := 1) _ (adjoint_rule x y HQ)). algebra.
Qed.

Lemma quadratic_step t x y {m L f f' z g} :
  IsGradient f f' -> IsQuadratic m L f f' -> f' z = g ->
  f' (z ⊕ t • (x ⊖ y)) = g ⊕ t • (f' x ⊖ f' y).
Proof.
  intros Hf (Q & b & c & HQ & _ & H) <-. rewrite !(quadratic_gradient Hf HQ H).
  destruct HQ as (Hadd & Hscale & _). unfold sub, opp. rewrite Hadd, Hscale, Hadd, Hscale. algebra.
Qed.

Lemma quadratic_rule y {m L f f' x g} :
  IsGradient f f' -> IsQuadratic m L f f' -> 0 <= L - m -> f' x = g ->
  0 <= sector m L (x ⊖ y) (g ⊖ f' y).
Proof.
  intros Hf (Q & b & c & HQ & Hs & H) Hc <-. rewrite !(quadratic_gradient Hf HQ H).
  refine (conclude _ (symmetric_rule (x ⊖ y) HQ Hs Hc)).
  rewrite (image_add HQ eq_refl (image_scale (-1) HQ eq_refl) : Q (x ⊖ y) = Q x ⊖ Q y). algebra.
Qed.

End Functions.

(** The gradient in one block. *)

Section Blocks.
Context {X Y : Space} (x : X) (y : Y) {f : Product X Y -> R} {f' : Product X Y -> Product X Y}.

Lemma gradient_in_first :
  IsGradient f f' -> IsGradientAt (fun u => f (tuple u y)) x (first (f' (tuple x y))).
Proof.
  intros H d. apply (same_derivative (H (tuple x y) (tuple d (zero Y)))).
  - intro t. apply f_equal, (@same_pair X Y); cbn; algebra.
  - cbn. unfold first. algebra.
Qed.

Lemma gradient_in_second :
  IsGradient f f' -> IsGradientAt (fun u => f (tuple x u)) y (second (f' (tuple x y))).
Proof.
  intros H d. apply (same_derivative (H (tuple x y) (tuple (zero X) d))).
  - intro t. apply f_equal, (@same_pair X Y); cbn; algebra.
  - cbn. unfold second. algebra.
Qed.

End Blocks.
