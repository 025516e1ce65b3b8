import Optlib.Algorithm.GD.GradientDescentStronglyConvex
import Optlib.Algorithm.ProximalGradient
import Lyapcert.Link.Basic

/-! Gradient descent and the proximal gradient method. -/

theorem smaller_factor {r s distance : ℝ} {gap : ℕ → ℝ} (hr : 0 ≤ r) (smaller : r ≤ s)
    (hd : 0 ≤ distance) (decays : ∀ k : ℕ, gap k ≤ r ^ k * distance) :
    ∀ k : ℕ, gap k ≤ s ^ k * distance :=
  fun k => le_trans (decays k) (mul_le_mul_of_nonneg_right (power_monotone hr smaller k) hd)

/-- The tight factor of gradient descent is at most the one that optlib states. -/
theorem tight_factor {a m L distance : ℝ} {gap : ℕ → ℝ} (ha : 0 < a) (hm : 0 < m) (hL : 0 < L)
    (short : a ≤ 2 / (m + L)) (hd : 0 ≤ distance)
    (tight : ∀ k : ℕ, gap k ≤ (1 - a * m) ^ (2 * k) * distance) :
    ∀ k : ℕ, gap k ≤ (1 - a * (2 * m * L / (m + L))) ^ k * distance := by
  have inverse : (m + L) * (m + L)⁻¹ = 1 := inverse_cancels (ne_of_gt (add_pos hm hL))
  have slack : a * m ^ (2 : ℕ) * a ≤ a * m ^ (2 : ℕ) * (2 / (m + L)) :=
    mul_le_mul_of_nonneg_left short (mul_nonneg (le_of_lt ha) (sq_nonneg m))
  have identity : 1 - a * (2 * m * L / (m + L)) - (1 - a * m) ^ (2 : ℕ)
      = a * m ^ (2 : ℕ) * (2 / (m + L)) - a * m ^ (2 : ℕ) * a := by
    linear_combination (norm := gram_ring) (-(2 * a * m) : ℝ) * inverse
  have factors : (1 - a * m) ^ (2 : ℕ) ≤ 1 - a * (2 * m * L / (m + L)) :=
    le_of_excess slack identity
  have decays : ∀ k : ℕ, gap k ≤ ((1 - a * m) ^ (2 : ℕ)) ^ k * distance := by
    intro k
    rewrite [← pow_mul]
    exact tight k
  exact smaller_factor (sq_nonneg (1 - a * m)) factors hd decays
