import Lyapcert.Convex

/-! The inequalities of the classes of differentiable functions. -/

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]
variable {f : E → ℝ} {f' : E → E} {y : E} {m L : ℝ}

theorem slope_of_lipschitz (lipschitz : IsLipschitz L f') (hL : 0 < L) (x z : E) :
    -L * ‖z - x‖ ^ (2 : ℕ) ≤ ⟪f' z - f' x, z - x⟫ ∧
      ⟪f' z - f' x, z - x⟫ ≤ L * ‖z - x‖ ^ (2 : ℕ) := by
  have bound : ‖f' z - f' x‖ ≤ L * ‖z - x‖ := lipschitz_bound lipschitz (le_of_lt hL) z x
  have size : abs ⟪f' z - f' x, z - x⟫ ≤ L * ‖z - x‖ * ‖z - x‖ :=
    le_trans (abs_real_inner_le_norm (f' z - f' x) (z - x))
      (mul_le_mul_of_nonneg_right bound (norm_nonneg (z - x)))
  obtain ⟨lower, upper⟩ := abs_le.mp size
  constructor
  · linarith
  · linarith

theorem descent_lemma (hf : IsGradient f f') (lipschitz : IsLipschitz L f') (hL : 0 < L)
    (x z : E) : f z ≤ f x + ⟪f' x, z - x⟫ + L / 2 * ‖z - x‖ ^ (2 : ℕ) :=
  below_parabola hf x z L (fun u => (slope_of_lipschitz lipschitz hL x u).2)

/-- The interpolation inequality, from the two quadratic bounds along one line. -/
theorem curvature (x y : E) (ordered : 0 ≤ L - m)
    (lower : ∀ z : E, f y + ⟪f' y, z - y⟫ + m / 2 * ‖z - y‖ ^ (2 : ℕ) ≤ f z)
    (upper : ∀ z : E, f z ≤ f x + ⟪f' x, z - x⟫ + L / 2 * ‖z - x‖ ^ (2 : ℕ)) :
    0 ≤ 2 * (L - m) * (f x - f y - ⟪f' y, x - y⟫) - ⟪f' x - f' y, f' x - f' y⟫
      + m * ⟪(2 : ℝ) • (f' x - f' y) - L • (x - y), x - y⟫ := by
  obtain ⟨e, named⟩ : ∃ e : E, e = f' x - f' y - m • (x - y) := ⟨_, rfl⟩
  have parabola : ∀ t : ℝ, 0 ≤ f x - f y - ⟪f' y, x - y⟫ - m / 2 * ‖x - y‖ ^ (2 : ℕ) - t * ⟪e, e⟫
      + (L - m) / 2 * t ^ (2 : ℕ) * ⟪e, e⟫ := by
    intro t
    have between : f y + ⟪f' y, x - t • e - y⟫ + m / 2 * ‖x - t • e - y‖ ^ (2 : ℕ)
        ≤ f x + ⟪f' x, x - t • e - x⟫ + L / 2 * ‖x - t • e - x‖ ^ (2 : ℕ) :=
      le_trans (lower (x - t • e)) (upper (x - t • e))
    refine le_of_excess between ?_
    rewrite [named]
    gram_ring
  have vertex : ⟪e, e⟫ ≤ 2 * (L - m) * (f x - f y - ⟪f' y, x - y⟫ - m / 2 * ‖x - y‖ ^ (2 : ℕ)) :=
    le_of_parabola ordered parabola
  refine le_of_excess vertex ?_
  rewrite [named]
  gram_ring

theorem smooth_rule (x y : E) (hf : IsGradient f f') (smooth : IsSmooth L f f') (hL : 0 < L) :
    0 ≤ 2 * (L - (-L)) * (f x - f y - ⟪f' y, x - y⟫) - ⟪f' x - f' y, f' x - f' y⟫
      + (-L) * ⟪(2 : ℝ) • (f' x - f' y) - L • (x - y), x - y⟫ := by
  have lipschitz : IsLipschitz L f' := smooth
  have ordered : 0 ≤ L - (-L) := by linarith
  have lower : ∀ z : E, f y + ⟪f' y, z - y⟫ + (-L) / 2 * ‖z - y‖ ^ (2 : ℕ) ≤ f z :=
    fun z => above_parabola hf y z (-L) (fun u => (slope_of_lipschitz lipschitz hL y u).1)
  exact curvature (f := f) (f' := f') x y ordered lower (descent_lemma hf lipschitz hL x)

theorem smooth_convex_rule (x y : E) (hf : IsGradient f f') (smooth : IsSmoothConvex L f f')
    (hL : 0 < L) :
    0 ≤ 2 * L * (f x - f y - ⟪f' y, x - y⟫) - ⟪f' x - f' y, f' x - f' y⟫ := by
  have ordered : 0 ≤ L - 0 := by linarith
  have lower : ∀ z : E, f y + ⟪f' y, z - y⟫ + 0 / 2 * ‖z - y‖ ^ (2 : ℕ) ≤ f z := by
    intro z
    have tangent : f y + ⟪f' y, z - y⟫ ≤ f z :=
      (gradient_subgradient y hf smooth.2).2 z (Set.mem_univ z)
    refine le_of_excess tangent ?_
    gram_ring
  have general : 0 ≤ 2 * (L - 0) * (f x - f y - ⟪f' y, x - y⟫) - ⟪f' x - f' y, f' x - f' y⟫
      + 0 * ⟪(2 : ℝ) • (f' x - f' y) - L • (x - y), x - y⟫ :=
    curvature (f := f) (f' := f') x y ordered lower (descent_lemma hf smooth.1 hL x)
  refine le_of_excess general ?_
  gram_ring

theorem strong_tangent (hf : IsGradient f f') (strong : IsStronglyConvex m (Set.univ : Set E) f)
    (hm : 0 ≤ m) (x z : E) : f x + ⟪f' x, z - x⟫ + m / 2 * ‖z - x‖ ^ (2 : ℕ) ≤ f z := by
  have rule : 0 ≤ f z - f x - ⟪f' x, z - x⟫ - m / 2 * ⟪z - x, z - x⟫ :=
    strongly_convex_rule z strong (gradient_subgradient x hf (strongly_convex_convex strong hm))
      (Set.mem_univ z)
  refine le_of_excess rule ?_
  gram_ring

theorem smooth_strongly_convex_rule (x y : E) (hf : IsGradient f f')
    (smooth : IsSmoothStronglyConvex m L f f') (hm : 0 ≤ m) (ordered : 0 ≤ L - m) (hL : 0 < L) :
    0 ≤ 2 * (L - m) * (f x - f y - ⟪f' y, x - y⟫) - ⟪f' x - f' y, f' x - f' y⟫
      + m * ⟪(2 : ℝ) • (f' x - f' y) - L • (x - y), x - y⟫ :=
  curvature (f := f) (f' := f') x y ordered (strong_tangent hf smooth.2 hm y)
    (descent_lemma hf smooth.1 hL x)

theorem smooth_strongly_convex_values (x y : E) (hf : IsGradient f f')
    (smooth : IsSmoothStronglyConvex m L f f') (hm : 0 ≤ m) (ordered : 0 ≤ L - m) (hL : 0 < L)
    (equal : m = L) : f y - f x - ⟪f' x, y - x⟫ = f x - f y - ⟪f' y, x - y⟫ := by
  have forth : m / 2 * ‖y - x‖ ^ (2 : ℕ) = L / 2 * ‖x - y‖ ^ (2 : ℕ) := by
    rewrite [equal]
    gram_ring
  have back : m / 2 * ‖x - y‖ ^ (2 : ℕ) = L / 2 * ‖y - x‖ ^ (2 : ℕ) := by
    rewrite [equal]
    gram_ring
  apply le_antisymm
  · linarith [descent_lemma hf smooth.1 hL x y, strong_tangent hf smooth.2 hm y x]
  · linarith [descent_lemma hf smooth.1 hL y x, strong_tangent hf smooth.2 hm x y]

/-! ### Sectors -/

theorem inner_nonneg_of_bound {a d : E} {c : ℝ} (hc : 0 ≤ c) (h : ⟪a, a⟫ ≤ c * ⟪a, d⟫) :
    0 ≤ ⟪a, d⟫ := by
  by_contra contrary
  have negative : ⟪a, d⟫ < 0 := not_le.mp contrary
  have product : c * ⟪a, d⟫ ≤ c * 0 := mul_le_mul_of_nonneg_left (le_of_lt negative) hc
  have null : ⟪a, a⟫ ≤ 0 := by linarith
  rw [eq_zero_of_inner null, inner_zero_left] at negative
  linarith

theorem slope_of_sector {d e : E} (ordered : 0 ≤ L - m) (sector : 0 ≤ ⟪e - m • d, L • d - e⟫) :
    m * ‖d‖ ^ (2 : ℕ) ≤ ⟪e, d⟫ ∧ ⟪e, d⟫ ≤ L * ‖d‖ ^ (2 : ℕ) := by
  have low : ⟪e - m • d, e - m • d⟫ ≤ (L - m) * ⟪e - m • d, d⟫ := by
    refine le_of_excess sector ?_
    gram_ring
  have high : ⟪L • d - e, L • d - e⟫ ≤ (L - m) * ⟪L • d - e, d⟫ := by
    refine le_of_excess sector ?_
    gram_ring
  have lower : m * ‖d‖ ^ (2 : ℕ) ≤ ⟪e, d⟫ := by
    refine le_of_excess (inner_nonneg_of_bound ordered low) ?_
    gram_ring
  have upper : ⟪e, d⟫ ≤ L * ‖d‖ ^ (2 : ℕ) := by
    refine le_of_excess (inner_nonneg_of_bound ordered high) ?_
    gram_ring
  exact And.intro lower upper

theorem sector_bounded_rule (x : E) (hf : IsGradient f f') (sector : IsSectorBounded m L f f' y)
    (hm : 0 ≤ m) (ordered : 0 ≤ L - m) (hL : 0 < L) :
    0 ≤ ⟪f' x - f' y - m • (x - y), L • (x - y) - (f' x - f' y)⟫ :=
  sector x

theorem sector_bounded_below (x : E) (hf : IsGradient f f') (sector : IsSectorBounded m L f f' y)
    (hm : 0 ≤ m) (ordered : 0 ≤ L - m) (hL : 0 < L) :
    0 ≤ 2 * (f x - f y - ⟪f' y, x - y⟫) - m * ⟪x - y, x - y⟫ := by
  have bound : f y + ⟪f' y, x - y⟫ + m / 2 * ‖x - y‖ ^ (2 : ℕ) ≤ f x :=
    above_parabola hf y x m (fun z => (slope_of_sector ordered (sector z)).1)
  rw [squared_norm (x - y)] at bound
  linarith

theorem sector_bounded_above (x : E) (hf : IsGradient f f') (sector : IsSectorBounded m L f f' y)
    (hm : 0 ≤ m) (ordered : 0 ≤ L - m) (hL : 0 < L) :
    0 ≤ L * ⟪x - y, x - y⟫ - 2 * (f x - f y - ⟪f' y, x - y⟫) := by
  have bound : f x ≤ f y + ⟪f' y, x - y⟫ + L / 2 * ‖x - y‖ ^ (2 : ℕ) :=
    below_parabola hf y x L (fun z => (slope_of_sector ordered (sector z)).2)
  rw [squared_norm (x - y)] at bound
  linarith

theorem slope_restricted_rule (x y : E) (hf : IsGradient f f')
    (sector : IsSlopeRestricted m L f f') (ordered : 0 ≤ L - m) :
    0 ≤ ⟪f' x - f' y - m • (x - y), L • (x - y) - (f' x - f' y)⟫ :=
  sector x y

/-! ### Gradient domination -/

theorem gradient_dominated_rule (x : E) (hf : IsGradient f f')
    (dominated : IsGradientDominated m f f' y) (hm : 0 < m) :
    0 ≤ ⟪f' x, f' x⟫ - 2 * m * (f x - f y) := by
  linarith [(dominated x).2, squared_norm (f' x)]

theorem gradient_dominated_minimum (x : E) (hf : IsGradient f f')
    (dominated : IsGradientDominated m f f' y) (hm : 0 < m) : 0 ≤ f x - f y :=
  sub_nonneg.mpr (dominated x).1
