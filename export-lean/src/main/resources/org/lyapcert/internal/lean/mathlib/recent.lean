import Mathlib.Analysis.Calculus.Deriv.Mul
import Mathlib.Analysis.Calculus.Deriv.MeanValue
import Mathlib.Analysis.InnerProductSpace.ProdL2

/-! All that is particular to the recent Mathlib. The other version has the same declarations. -/

section Pairs

variable {E F : Type*}

noncomputable def pair (x : E) (y : F) : WithLp 2 (E × F) := WithLp.toLp 2 (x, y)

noncomputable def firstBlock (z : WithLp 2 (E × F)) : E := z.fst

noncomputable def secondBlock (z : WithLp 2 (E × F)) : F := z.snd

end Pairs

theorem power_monotone {a b : ℝ} (ha : 0 ≤ a) (ordered : a ≤ b) (n : ℕ) : a ^ n ≤ b ^ n :=
  pow_le_pow_left₀ ha ordered n

section Derivatives

variable {φ ψ : ℝ → ℝ} {r s t : ℝ}

theorem sum_deriv (left : HasDerivAt φ r t) (right : HasDerivAt ψ s t) :
    HasDerivAt (fun u : ℝ => φ u + ψ u) (r + s) t :=
  HasDerivAt.fun_add left right

theorem difference_deriv (left : HasDerivAt φ r t) (right : HasDerivAt ψ s t) :
    HasDerivAt (fun u : ℝ => φ u - ψ u) (r - s) t :=
  HasDerivAt.fun_sub left right

theorem product_deriv (left : HasDerivAt φ r t) (right : HasDerivAt ψ s t) :
    HasDerivAt (fun u : ℝ => φ u * ψ u) (r * ψ t + φ t * s) t :=
  HasDerivAt.fun_mul left right

theorem opposite_deriv (h : HasDerivAt φ r t) : HasDerivAt (fun u : ℝ => -φ u) (-r) t :=
  HasDerivAt.fun_neg h

end Derivatives
