import Optlib.Algorithm.Nesterov.NesterovAccelerationFirst
import Optlib.Algorithm.Nesterov.NesterovAccelerationSecond
import Lyapcert.Link.Basic

/-! Both of Nesterov's schemes, with their steps counted from 0. -/

/-- A sequence one step earlier; at step 0, its first value. -/
def previous {α : Type*} (x : ℕ → α) (k : ℕ) : α := x (k - 1)

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]

/-- At step 0 there is no momentum, whatever its weight. -/
theorem with_momentum (x y : ℕ → E) (weight : ℕ → ℝ) (start : y 0 = x 0)
    (later : ∀ k : ℕ, y (k + 1) = x (k + 1) + weight (k + 1) • (x (k + 1) - x k)) :
    ∀ k : ℕ, y k = x k + weight k • (x k - previous x k) := by
  have base : y 0 = x 0 + weight 0 • (x 0 - x 0) := by
    rw [sub_self, smul_zero, add_zero]
    exact start
  intro k
  cases k with
  | zero => exact base
  | succ n => exact later n

theorem fixed_weight {γ : ℕ → ℝ} (values : ∀ n : ℕ, γ n = 2 / (2 + (n : ℝ))) (k : ℕ) :
    γ (k + 1) * (1 - γ k) / γ k = (((k + 1 : ℕ) : ℝ) - 1) / (((k + 1 : ℕ) : ℝ) + 2) := by
  have now : γ k = 2 / (2 + (k : ℝ)) := values k
  have later : γ (k + 1) = 2 / (((k + 1 : ℕ) : ℝ) + 2) := by
    rw [values (k + 1), add_comm (2 : ℝ)]
  have positive : 0 < 2 + (k : ℝ) := by positivity
  have inverse : (2 + (k : ℝ)) * (2 + (k : ℝ))⁻¹ = 1 := inverse_cancels (ne_of_gt positive)
  have identity : 2 / (((k + 1 : ℕ) : ℝ) + 2) * (1 - 2 / (2 + (k : ℝ))) * (2 + (k : ℝ)) / 2
      = (((k + 1 : ℕ) : ℝ) - 1) / (((k + 1 : ℕ) : ℝ) + 2) := by
    linear_combination (norm := gram_ring) (-2 / (((k + 1 : ℕ) : ℝ) + 2) : ℝ) * inverse
  rewrite [later, now, div_div_eq_mul_div]
  exact identity

theorem second_weight {γ : ℕ → ℝ}
    (values : ∀ n : ℕ, γ n = if n = 0 then (1 / (2 : ℝ)) else (2 : ℝ) / (1 + (n : ℝ))) (k : ℕ) :
    γ (k + 1) = 2 / ((k : ℝ) + 2) := by
  have later : ¬ (k + 1 = 0) := Nat.succ_ne_zero k
  have identity : 1 + ((k + 1 : ℕ) : ℝ) = (k : ℝ) + 2 := by
    gram_ring
  rw [values (k + 1), if_neg later, identity]

variable [CompleteSpace E] {f h : E → ℝ} {f' : E → E} {x₀ : E}

theorem first_momentum (alg : Nesterov_first f h f' x₀) : ∀ k : ℕ, alg.y k
    = alg.x k + (alg.γ k * (1 - alg.γ (k - 1)) / alg.γ (k - 1)) • (alg.x k - previous alg.x k) :=
  with_momentum alg.x alg.y (fun k : ℕ => alg.γ k * (1 - alg.γ (k - 1)) / alg.γ (k - 1)) alg.oriy
    (fun k => alg.update1 (after k))

theorem fixed_momentum (alg : Nesterov_first_fix_stepsize f h f' x₀) : ∀ k : ℕ,
    alg.y k = alg.x k + (((k : ℝ) - 1) / ((k : ℝ) + 2)) • (alg.x k - previous alg.x k) := by
  have later : ∀ k : ℕ, alg.y (k + 1) = alg.x (k + 1)
      + ((((k + 1 : ℕ) : ℝ) - 1) / (((k + 1 : ℕ) : ℝ) + 2)) • (alg.x (k + 1) - alg.x k) := by
    intro k
    have weight : alg.γ (k + 1) * (1 - alg.γ k) / alg.γ k
        = (((k + 1 : ℕ) : ℝ) - 1) / (((k + 1 : ℕ) : ℝ) + 2) := fixed_weight alg.γeq k
    rewrite [← weight]
    exact alg.update1 (after k)
  exact with_momentum alg.x alg.y (fun k : ℕ => ((k : ℝ) - 1) / ((k : ℝ) + 2)) alg.oriy later

/-- The prox of the second scheme, with the point of its gradient written out. -/
theorem second_prox {t : ℝ} {y z w p : E} (step : prox_prop (t • h) (y - t • f' z) p)
    (point : z = w) : IsProx (Set.univ : Set E) h t (y - t • f' w) p := by
  rewrite [← point]
  exact prox_of_prox_prop step
