import Lyapcert.Algebra

/-! Calculus along lines: all that the classes need of differentiability. -/

section Line

variable {φ ψ : ℝ → ℝ} {r s t : ℝ}

theorem same_deriv (h : HasDerivAt ψ r t) (values : ∀ u : ℝ, φ u = ψ u) (slope : s = r) :
    HasDerivAt φ s t := by
  have equal : φ = ψ := funext values
  rw [equal, slope]
  exact h

theorem shifted_deriv (h : HasDerivAt ψ s (0 : ℝ)) (values : ∀ u : ℝ, φ (t + u) = ψ u) :
    HasDerivAt φ s t := by
  have start : φ t = ψ 0 := by rw [← values 0, add_zero]
  rw [hasDerivAt_iff_isLittleO_nhds_zero] at h
  rw [hasDerivAt_iff_isLittleO_nhds_zero]
  simp only [zero_add] at h
  simp only [values, start]
  exact h

theorem parabola_deriv (a b c t : ℝ) :
    HasDerivAt (fun u : ℝ => a + u * b + u * u * c) (0 + 1 * b + (1 * t + t * 1) * c) t := by
  have level : HasDerivAt (fun _ : ℝ => a) (0 : ℝ) t := hasDerivAt_const t a
  have line : HasDerivAt (fun u : ℝ => u) (1 : ℝ) t := hasDerivAt_id' t
  have linear : HasDerivAt (fun u : ℝ => u * b) (1 * b) t := HasDerivAt.mul_const line b
  have square : HasDerivAt (fun u : ℝ => u * u) (1 * t + t * 1) t := (product_deriv line line :)
  have curved : HasDerivAt (fun u : ℝ => u * u * c) ((1 * t + t * 1) * c) t :=
    HasDerivAt.mul_const square c
  exact (sum_deriv (sum_deriv level linear) curved :)

/-- A function that stays above a line to the right of 0 starts at least as steeply. -/
theorem le_deriv {c : ℝ} (h : HasDerivAt φ s (0 : ℝ))
    (least : ∀ u : ℝ, 0 < u → u ≤ 1 → φ 0 + u * c ≤ φ u) : c ≤ s := by
  by_contra contrary
  have smaller : s < c := not_le.mp contrary
  have half : 0 < (c - s) / 2 := by linarith
  rw [hasDerivAt_iff_isLittleO_nhds_zero, Asymptotics.isLittleO_iff] at h
  obtain ⟨δ, wide, near⟩ := Metric.eventually_nhds_iff.mp (h half)
  have inside : 0 < δ / 2 := by linarith
  have within : δ / 2 < δ := by linarith
  obtain ⟨u, positive, small, short⟩ : ∃ u : ℝ, 0 < u ∧ u < δ ∧ u ≤ 1 :=
    ⟨min (δ / 2) 1, lt_min inside zero_lt_one, lt_of_le_of_lt (min_le_left _ _) within,
      min_le_right _ _⟩
  have size : ‖u‖ = u := by rw [Real.norm_eq_abs, abs_of_pos positive]
  have close : dist u (0 : ℝ) < δ := by
    rw [dist_zero_right, size]
    exact small
  have bound : ‖φ (0 + u) - φ 0 - u * s‖ ≤ (c - s) / 2 * ‖u‖ := near close
  rw [size, zero_add, Real.norm_eq_abs] at bound
  have above : φ u - φ 0 - u * s ≤ (c - s) / 2 * u := le_trans (le_abs_self _) bound
  have rises : 0 < (c - s) / 2 * u := mul_pos half positive
  have below : φ 0 + u * c ≤ φ u := least u positive short
  linarith

theorem exists_slope (h : ∀ u : ℝ, HasDerivAt φ (ψ u) u) :
    ∃ u : ℝ, 0 < u ∧ ψ u = φ 1 - φ 0 := by
  have found : ∃ u ∈ Set.Ioo (0 : ℝ) 1, ψ u = (φ 1 - φ 0) / (1 - 0) :=
    exists_hasDerivAt_eq_slope φ ψ zero_lt_one (HasDerivAt.continuousOn (fun u _ => h u))
      (fun u _ => h u)
  obtain ⟨u, inside, mean⟩ := found
  rw [sub_zero, div_one] at mean
  exact ⟨u, inside.1, mean⟩

end Line

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]
variable {f : E → ℝ} {f' : E → E} {p g h : E}

theorem slope_at_least (hf : IsGradientAt f p g) (d : E) (c : ℝ)
    (least : ∀ t : ℝ, 0 < t → t ≤ 1 → f p + t * c ≤ f (p + t • d)) : c ≤ ⟪g, d⟫ := by
  refine le_deriv (hf d) ?_
  intro t positive short
  show f (p + (0 : ℝ) • d) + t * c ≤ f (p + t • d)
  rw [zero_smul, add_zero]
  exact least t positive short

theorem slope_at_most (hf : IsGradientAt f p g) (d : E) (c : ℝ)
    (most : ∀ t : ℝ, 0 < t → t ≤ 1 → f (p + t • d) ≤ f p + t * c) : ⟪g, d⟫ ≤ c := by
  have mirrored : -c ≤ -⟪g, d⟫ := by
    refine le_deriv (opposite_deriv (hf d)) ?_
    intro t positive short
    show -f (p + (0 : ℝ) • d) + t * (-c) ≤ -f (p + t • d)
    rw [zero_smul, add_zero]
    linarith [most t positive short]
  linarith

theorem gradient_unique (one : IsGradientAt f p g) (other : IsGradientAt f p h) : g = h :=
  eq_of_inner (fun d => HasDerivAt.unique (one d) (other d))

theorem gradient_at_point (x : E) (hf : IsGradient f f') : IsGradientAt f x (f' x) :=
  hf x

theorem gradient_of_same {G : E → ℝ} (hf : IsGradientAt f p g) (values : ∀ u : E, G u = f u) :
    IsGradientAt G p g := by
  have equal : G = f := funext values
  rw [equal]
  exact hf

theorem gradient_of_quadratic (G : E → ℝ) (p g : E)
    (parabola : ∀ (t : ℝ) (d : E),
      G (p + t • d) = G p + t * ⟪g, d⟫ + t ^ (2 : ℕ) * (G (p + d) - G p - ⟪g, d⟫)) :
    IsGradientAt G p g := by
  intro d
  refine same_deriv (parabola_deriv (G p) ⟪g, d⟫ (G (p + d) - G p - ⟪g, d⟫) 0) ?_ ?_
  · intro t
    show G (p + t • d) = G p + t * ⟪g, d⟫ + t * t * (G (p + d) - G p - ⟪g, d⟫)
    linear_combination (norm := gram_ring) parabola t d
  · gram_ring

theorem gradient_of_sum (K G : E → ℝ) (w : ℝ)
    (rest : IsGradientAt (fun u : E => K u - w * G u) p g) (part : IsGradientAt G p h) :
    IsGradientAt K p (g + w • h) := by
  intro d
  refine same_deriv (sum_deriv (rest d) (HasDerivAt.mul_const (part d) w)) ?_ ?_
  · intro t
    show K (p + t • d) = K (p + t • d) - w * G (p + t • d) + G (p + t • d) * w
    gram_ring
  · gram_ring

theorem deriv_along (hf : IsGradient f f') (x d : E) (t : ℝ) :
    HasDerivAt (fun s : ℝ => f (x + s • d)) ⟪f' (x + t • d), d⟫ t := by
  refine shifted_deriv (hf (x + t • d) d) ?_
  intro s
  show f (x + (t + s) • d) = f (x + t • d + s • d)
  rw [add_smul, add_assoc]

/-- The mean value theorem, for `f` less a parabola along a segment. -/
theorem mean_value (hf : IsGradient f f') (x y : E) (c : ℝ) :
    ∃ t : ℝ, 0 < t ∧ ⟪f' (x + t • (y - x)), y - x⟫ - 2 * t * c = f y - f x - c := by
  have slope : ∀ t : ℝ, HasDerivAt (fun s : ℝ => f (x + s • (y - x)) - (0 + s * 0 + s * s * c))
      (⟪f' (x + t • (y - x)), y - x⟫ - (0 + 1 * 0 + (1 * t + t * 1) * c)) t :=
    fun t => (difference_deriv (deriv_along hf x (y - x) t) (parabola_deriv 0 0 c t) :)
  obtain ⟨t, positive, found⟩ := exists_slope slope
  have mean : ⟪f' (x + t • (y - x)), y - x⟫ - (0 + 1 * 0 + (1 * t + t * 1) * c)
      = f (x + (1 : ℝ) • (y - x)) - (0 + 1 * 0 + 1 * 1 * c)
        - (f (x + (0 : ℝ) • (y - x)) - (0 + 0 * 0 + 0 * 0 * c)) := found
  have far : x + (1 : ℝ) • (y - x) = y := by
    apply eq_of_inner
    intro z
    gram_ring
  have near : x + (0 : ℝ) • (y - x) = x := by rw [zero_smul, add_zero]
  rw [far, near] at mean
  refine ⟨t, positive, ?_⟩
  linarith

/-- How far `f` is from a parabola that touches it at `x`, in terms of one gradient. -/
theorem gap_to_parabola (hf : IsGradient f f') (x y : E) (c : ℝ) :
    ∃ (t : ℝ) (z : E), 0 < t ∧ t * (f x + ⟪f' x, y - x⟫ + c / 2 * ‖y - x‖ ^ (2 : ℕ) - f y)
      = c * ‖z - x‖ ^ (2 : ℕ) - ⟪f' z - f' x, z - x⟫ := by
  obtain ⟨t, positive, found⟩ := mean_value hf x y (c / 2 * ‖y - x‖ ^ (2 : ℕ))
  have mean : ⟪f' (x + t • (y - x)), y - x⟫ - 2 * t * (c / 2 * ‖y - x‖ ^ (2 : ℕ))
      = f y - f x - c / 2 * ‖y - x‖ ^ (2 : ℕ) := found
  have identity : t * (f x + ⟪f' x, y - x⟫ + c / 2 * ‖y - x‖ ^ (2 : ℕ) - f y)
      = c * ‖x + t • (y - x) - x‖ ^ (2 : ℕ)
        - ⟪f' (x + t • (y - x)) - f' x, x + t • (y - x) - x⟫ := by
    linear_combination (norm := gram_ring) (t : ℝ) * mean
  exact ⟨t, x + t • (y - x), positive, identity⟩

theorem below_parabola (hf : IsGradient f f') (x y : E) (c : ℝ)
    (slopes : ∀ z : E, ⟪f' z - f' x, z - x⟫ ≤ c * ‖z - x‖ ^ (2 : ℕ)) :
    f y ≤ f x + ⟪f' x, y - x⟫ + c / 2 * ‖y - x‖ ^ (2 : ℕ) := by
  obtain ⟨t, z, positive, gap⟩ := gap_to_parabola hf x y c
  have scaled : 0 ≤ t * (f x + ⟪f' x, y - x⟫ + c / 2 * ‖y - x‖ ^ (2 : ℕ) - f y) := by
    linarith [slopes z]
  exact sub_nonneg.mp (nonneg_of_multiple positive scaled)

theorem above_parabola (hf : IsGradient f f') (x y : E) (c : ℝ)
    (slopes : ∀ z : E, c * ‖z - x‖ ^ (2 : ℕ) ≤ ⟪f' z - f' x, z - x⟫) :
    f x + ⟪f' x, y - x⟫ + c / 2 * ‖y - x‖ ^ (2 : ℕ) ≤ f y := by
  obtain ⟨t, z, positive, gap⟩ := gap_to_parabola hf x y c
  have scaled : 0 ≤ t * (f y - (f x + ⟪f' x, y - x⟫ + c / 2 * ‖y - x‖ ^ (2 : ℕ))) := by
    linarith [slopes z]
  exact sub_nonneg.mp (nonneg_of_multiple positive scaled)

section Blocks

variable {F : Type*} [NormedAddCommGroup F] [InnerProductSpace ℝ F]
variable {H : WithLp 2 (E × F) → ℝ} {H' : WithLp 2 (E × F) → WithLp 2 (E × F)}

theorem gradient_in_first (x : E) (y : F) (hH : IsGradient H H') :
    IsGradientAt (fun u : E => H (pair u y)) x (firstBlock (H' (pair x y))) := by
  intro d
  refine same_deriv (hH (pair x y) (pair d (0 : F))) ?_ ?_
  · intro t
    show H (pair (x + t • d) y) = H (pair (x + t • d) (y + t • (0 : F)))
    rw [smul_zero, add_zero]
  · show ⟪firstBlock (H' (pair x y)), d⟫
      = ⟪firstBlock (H' (pair x y)), d⟫ + ⟪secondBlock (H' (pair x y)), (0 : F)⟫
    rw [inner_zero_right, add_zero]

theorem gradient_in_second (x : E) (y : F) (hH : IsGradient H H') :
    IsGradientAt (fun u : F => H (pair x u)) y (secondBlock (H' (pair x y))) := by
  intro d
  refine same_deriv (hH (pair x y) (pair (0 : E) d)) ?_ ?_
  · intro t
    show H (pair x (y + t • d)) = H (pair (x + t • (0 : E)) (y + t • d))
    rw [smul_zero, add_zero]
  · show ⟪secondBlock (H' (pair x y)), d⟫
      = ⟪firstBlock (H' (pair x y)), (0 : E)⟫ + ⟪secondBlock (H' (pair x y)), d⟫
    rw [inner_zero_right, zero_add]

end Blocks
