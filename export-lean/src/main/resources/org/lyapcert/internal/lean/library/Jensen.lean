import Lyapcert.Algebra

/-! Convex combinations, one point at a time. -/

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]
variable {D : Set E} {f : E → ℝ} {x y v : E} {s t w a : ℝ}

theorem convex_domain (hf : IsConvex D f) (hx : x ∈ D) (hy : y ∈ D) (ht : 0 ≤ t) (rest : 0 ≤ 1 - t) :
    t • x + (1 - t) • y ∈ D := by
  have convex : ConvexOn ℝ D f := hf
  have total : t + (1 - t) = 1 := by
    gram_ring
  exact convex.1 hx hy ht rest total

/-- `v` is `s` times a point of `D`, and `s` times the value there is at most `a`. -/
def HasCentre (D : Set E) (f : E → ℝ) (s : ℝ) (v : E) (a : ℝ) : Prop :=
  0 ≤ s ∧ ∃ p : E, p ∈ D ∧ v = s • p ∧ s * f p ≤ a

theorem jensen_first (D : Set E) (f : E → ℝ) (x : E) (hw : 0 ≤ w) (hx : x ∈ D) :
    HasCentre D f w (w • x) (w * f x) :=
  ⟨hw, x, hx, rfl, le_refl (w * f x)⟩

theorem jensen_more (hf : IsConvex D f) (known : HasCentre D f s v a) (hw : 0 ≤ w) (hx : x ∈ D) :
    HasCentre D f (s + w) (v + w • x) (a + w * f x) := by
  rcases lt_or_eq_of_le hw with positive | null
  · obtain ⟨hs, p, hp, point, value⟩ := known
    have convex : ConvexOn ℝ D f := hf
    have total : 0 < s + w := by linarith
    obtain ⟨c, hc, inverse⟩ : ∃ c : ℝ, 0 ≤ c ∧ (s + w) * c = 1 :=
      ⟨(s + w)⁻¹, le_of_lt (inv_pos.mpr total), inverse_cancels (ne_of_gt total)⟩
    have whole : s * c + w * c = 1 := by linarith
    have inside : (s * c) • p + (w * c) • x ∈ D :=
      convex.1 hp hx (mul_nonneg hs hc) (mul_nonneg hw hc) whole
    have chord : f ((s * c) • p + (w * c) • x) ≤ s * c * f p + w * c * f x :=
      convex.2 hp hx (mul_nonneg hs hc) (mul_nonneg hw hc) whole
    have scaled : (s + w) * f ((s * c) • p + (w * c) • x) ≤ (s + w) * (s * c * f p + w * c * f x) :=
      mul_le_mul_of_nonneg_left chord (le_of_lt total)
    have reciprocal : (s + w) * c = 1 := inverse
    have values : (s + w) * (s * c * f p + w * c * f x) = s * f p + w * f x := by
      linear_combination (norm := gram_ring) (s * f p + w * f x : ℝ) * reciprocal
    have below : (s + w) * f ((s * c) • p + (w * c) • x) ≤ a + w * f x := by linarith
    have points : s • p + w • x = (s + w) • ((s * c) • p + (w * c) • x) := by
      apply eq_of_inner
      intro z
      linear_combination (norm := gram_ring) (-(s * ⟪p, z⟫ + w * ⟪x, z⟫) : ℝ) * reciprocal
    rewrite [point]
    exact ⟨le_of_lt total, (s * c) • p + (w * c) • x, inside, points, below⟩
  · rewrite [← null, add_zero s, zero_smul ℝ x, add_zero v, zero_mul (f x), add_zero a]
    exact known

theorem jensen_rule (known : HasCentre D f s v a) (place : v = s • y) : 0 ≤ a - s * f y := by
  obtain ⟨hs, p, hp, point, value⟩ := known
  have values : s * f p = s * f y := by
    rcases lt_or_eq_of_le hs with positive | null
    · have inverse : s * s⁻¹ = 1 := inverse_cancels (ne_of_gt positive)
      have equal : p = y := by
        apply eq_of_inner
        intro z
        have tested : ⟪s • p, z⟫ = ⟪s • y, z⟫ := inner_congr (Eq.trans (Eq.symm point) place) z
        linear_combination (norm := gram_ring) (s⁻¹ : ℝ) * tested + (⟪y, z⟫ - ⟪p, z⟫ : ℝ) * inverse
      rw [equal]
    · rw [← null, zero_mul, zero_mul]
  linarith
