import Optlib.Algorithm.ADMM.Theroem_converge
import Lyapcert.Operators
import Lyapcert.Link.Basic

/-! The alternating direction method of multipliers. -/

theorem below_golden {τ : ℝ} (positive : 0 < τ) (small : τ < (1 + Real.sqrt 5) / 2) :
    τ ^ (2 : ℕ) < 1 + τ := by
  have five : (0 : ℝ) ≤ 5 := by norm_num
  have root : Real.sqrt 5 ^ (2 : ℕ) = 5 := Real.sq_sqrt five
  have above : 0 < (1 + Real.sqrt 5) / 2 - τ := sub_pos.mpr small
  have large : 1 ≤ Real.sqrt 5 := Real.le_sqrt_of_sq_le (by norm_num)
  have below : 0 < τ + (Real.sqrt 5 - 1) / 2 := by linarith
  have identity : 1 + τ - τ ^ (2 : ℕ)
      = ((1 + Real.sqrt 5) / 2 - τ) * (τ + (Real.sqrt 5 - 1) / 2) - 0 := by
    linear_combination (norm := gram_ring) (-1 / 4 : ℝ) * root
  exact lt_of_excess (mul_pos above below) identity

variable {E F : Type*}
variable [NormedAddCommGroup E] [InnerProductSpace ℝ E] [CompleteSpace E]
variable [NormedAddCommGroup F] [InnerProductSpace ℝ F] [CompleteSpace F]

noncomputable def adjointOf (A : E →L[ℝ] F) (v : F) : E := (ContinuousLinearMap.adjoint A) v

theorem linear_of_continuous (A : E →L[ℝ] F) : IsLinear (⇑A) (adjointOf A) := by
  have adjoint : ∀ (u : E) (v : F), ⟪A u, v⟫ = ⟪u, adjointOf A v⟫ :=
    fun u v => Eq.symm (ContinuousLinearMap.adjoint_inner_right A u v)
  exact linear_of_adjoint adjoint
