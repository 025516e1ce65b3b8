import Mathlib.Tactic.Abel
import Mathlib.Tactic.Linarith
import Mathlib.Tactic.LinearCombination
import Mathlib.Tactic.Ring
import Lyapcert.Definitions

/-! The one tactic that checks identities, and small facts about inner products. -/

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]
variable {F : Type*} [NormedAddCommGroup F] [InnerProductSpace ℝ F]

theorem squared_norm (x : E) : ‖x‖ ^ (2 : ℕ) = ⟪x, x⟫ :=
  Eq.symm (real_inner_self_eq_norm_sq x)

/-- Expands inner products into Gram entries, and compares the two sides as polynomials. -/
scoped macro "gram_ring" : tactic =>
  `(tactic| (try simp (config := { maxSteps := 100000000 }) only [squared_norm, inner_add_left,
      inner_add_right, inner_sub_left, inner_sub_right, inner_neg_left, inner_neg_right,
      inner_zero_left, inner_zero_right, real_inner_smul_left, real_inner_smul_right,
      real_inner_comm, map_add, map_sub, map_neg, map_smul, map_zero, Nat.cast_add, Nat.cast_mul,
      Nat.cast_zero, Nat.cast_one, Nat.cast_ofNat]) <;> ring1)

theorem inner_self_ge (x : E) : 0 ≤ ⟪x, x⟫ := by
  rw [← squared_norm x]
  exact sq_nonneg ‖x‖

theorem eq_zero_of_inner {x : E} (h : ⟪x, x⟫ ≤ 0) : x = 0 := by
  have null : ⟪x, x⟫ = 0 := le_antisymm h (inner_self_ge x)
  exact inner_self_eq_zero.mp null

/-- Vectors are equal if all their inner products are. -/
theorem eq_of_inner {x y : E} (h : ∀ z : E, ⟪x, z⟫ = ⟪y, z⟫) : x = y := by
  have tested : ⟪x, x - y⟫ = ⟪y, x - y⟫ := h (x - y)
  have null : ⟪x - y, x - y⟫ = 0 := by
    linear_combination (norm := gram_ring) tested
  exact sub_eq_zero.mp (eq_zero_of_inner (le_of_eq null))

theorem inner_congr {x y : E} (h : x = y) (z : E) : ⟪x, z⟫ = ⟪y, z⟫ := by
  rw [h]

theorem inverse_cancels {a : ℝ} (h : a ≠ 0) : a * a⁻¹ = 1 :=
  mul_inv_cancel₀ h

theorem le_of_excess {a b c d : ℝ} (h : c ≤ d) (equal : b - a = d - c) : a ≤ b := by
  linarith

theorem lt_of_excess {a b c d : ℝ} (h : c < d) (equal : b - a = d - c) : a < b := by
  linarith

theorem nonneg_of_multiple {t a : ℝ} (positive : 0 < t) (h : 0 ≤ t * a) : 0 ≤ a := by
  by_contra contrary
  have negative : t * a < 0 := mul_neg_of_pos_of_neg positive (not_le.mp contrary)
  linarith

theorem sq_le_of_mixed {a b : ℝ} (h : a ^ (2 : ℕ) ≤ b * a) : a ^ (2 : ℕ) ≤ b ^ (2 : ℕ) := by
  have square : 0 ≤ (a - b) ^ (2 : ℕ) := sq_nonneg (a - b)
  have identity : (a - b) ^ (2 : ℕ) = a ^ (2 : ℕ) - 2 * (b * a) + b ^ (2 : ℕ) := by
    gram_ring
  linarith

theorem le_of_squares {a b : ℝ} (hb : 0 ≤ b) (h : a ^ (2 : ℕ) ≤ b ^ (2 : ℕ)) : a ≤ b := by
  rw [pow_two, pow_two] at h
  exact nonneg_le_nonneg_of_sq_le_sq hb h

theorem squared_bound {x : E} {y : F} {s : ℝ} (h : ‖y‖ ≤ s * ‖x‖) :
    0 ≤ s ^ (2 : ℕ) * ⟪x, x⟫ - ⟪y, y⟫ := by
  have squares : ‖y‖ ^ (2 : ℕ) ≤ (s * ‖x‖) ^ (2 : ℕ) := power_monotone (norm_nonneg y) h 2
  rw [mul_pow, squared_norm x, squared_norm y] at squares
  linarith

theorem lipschitz_bound {G : Type*} [NormedAddCommGroup G] {T : E → G} {L : ℝ}
    (lipschitz : LipschitzWith (Real.toNNReal L) T) (hL : 0 ≤ L) (x y : E) :
    ‖T x - T y‖ ≤ L * ‖x - y‖ := by
  have bound : dist (T x) (T y) ≤ (Real.toNNReal L : ℝ) * dist x y :=
    LipschitzWith.dist_le_mul lipschitz x y
  rw [Real.coe_toNNReal L hL, dist_eq_norm (T x) (T y), dist_eq_norm x y] at bound
  exact bound

/-- A parabola that is nowhere negative has no positive discriminant, even if it is flat. -/
theorem le_of_parabola {a b c : ℝ} (hc : 0 ≤ c)
    (h : ∀ t : ℝ, 0 ≤ b - t * a + c / 2 * t ^ (2 : ℕ) * a) : a ≤ 2 * c * b := by
  rcases lt_or_eq_of_le hc with positive | flat
  · have inverse : c * c⁻¹ = 1 := inverse_cancels (ne_of_gt positive)
    have least : 0 ≤ c * (b - c⁻¹ * a + c / 2 * c⁻¹ ^ (2 : ℕ) * a) := mul_nonneg hc (h c⁻¹)
    have identity : c * (b - c⁻¹ * a + c / 2 * c⁻¹ ^ (2 : ℕ) * a) = c * b - a / 2 := by
      linear_combination (norm := gram_ring) (a / 2 * (c * c⁻¹ - 1) : ℝ) * inverse
    rw [identity] at least
    linarith
  · by_contra contrary
    have null : 0 = c := flat
    have product : c * b = 0 := by
      linear_combination (norm := gram_ring) (-b : ℝ) * null
    have large : 2 * c * b < a := not_le.mp contrary
    have positive : 0 < a := by linarith
    have inverse : a * a⁻¹ = 1 := inverse_cancels (ne_of_gt positive)
    have far : 0 ≤ b - (b + 1) * a⁻¹ * a + c / 2 * ((b + 1) * a⁻¹) ^ (2 : ℕ) * a :=
      h ((b + 1) * a⁻¹)
    have identity : b - (b + 1) * a⁻¹ * a + c / 2 * ((b + 1) * a⁻¹) ^ (2 : ℕ) * a = -1 := by
      linear_combination (norm := gram_ring)
        (-(b + 1) : ℝ) * inverse + (-(((b + 1) * a⁻¹) ^ (2 : ℕ) * a / 2) : ℝ) * null
    rw [identity] at far
    linarith
