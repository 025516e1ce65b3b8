import Mathlib.Analysis.Calculus.Gradient.Basic
import Mathlib.Analysis.Calculus.LineDeriv.Basic
import Mathlib.Analysis.Convex.Strong
import Lyapcert.Chance
import Lyapcert.Convex
import Lyapcert.Induction
import Lyapcert.Jensen
import Lyapcert.Operators
import Lyapcert.Smooth

/-!
The notions of the proofs, from Mathlib's words. Each lemma has one premise. Where a hypothesis is
the conclusion of a lemma, the statement shows the premise of the first such lemma in its place.
-/

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]
variable {F : Type*} [NormedAddCommGroup F] [InnerProductSpace ℝ F]
variable {D : Set E} {f : E → ℝ} {f' T : E → E} {A : E → F} {A' : F → E} {p v g : E} {m L t : ℝ}

section Complete

variable [CompleteSpace E]

theorem gradient_at_of (h : HasGradientAt f g p) : IsGradientAt f p g := by
  intro d
  have frechet : HasFDerivAt f (InnerProductSpace.toDual ℝ E g) p :=
    hasGradientAt_iff_hasFDerivAt.mp h
  have line : HasLineDerivAt ℝ f (InnerProductSpace.toDual ℝ E g d) p d :=
    HasFDerivAt.hasLineDerivAt frechet d
  exact line

theorem gradient_of_hasGradientAt (h : ∀ u : E, HasGradientAt f (f' u) u) : IsGradient f f' :=
  fun u => gradient_at_of (h u)

end Complete

theorem subgradient_of (h : ∀ u : E, f p + ⟪g, u - p⟫ ≤ f u) :
    IsSubgradient (Set.univ : Set E) f p g :=
  And.intro (Set.mem_univ p) (fun u _ => h u)

theorem argmin_of_isMinOn (h : IsMinOn f Set.univ p) : IsArgmin (Set.univ : Set E) f p :=
  And.intro (Set.mem_univ p) (fun u _ => isMinOn_univ_iff.mp h u)

theorem argmin_of (h : p ∈ D ∧ IsMinOn f D p) : IsArgmin D f p :=
  And.intro h.1 (isMinOn_iff.mp h.2)

theorem prox_of_isMinOn (h : IsMinOn (fun u : E => t * f u + ‖u - v‖ ^ (2 : ℕ) / 2) Set.univ p) :
    IsProx (Set.univ : Set E) f t v p :=
  argmin_of_isMinOn h

theorem prox_of (h : p ∈ D ∧ IsMinOn (fun u : E => t * f u + ‖u - v‖ ^ (2 : ℕ) / 2) D p) :
    IsProx D f t v p :=
  argmin_of h

theorem resolvent_of (h : p + t • T p = v) : IsResolvent (graphOf T) t v p :=
  Exists.intro (T p) (And.intro (in_graph T p) h)

theorem monotone_of (h : ∀ u w : E, 0 ≤ ⟪T u - T w, u - w⟫) : IsMonotone (graphOf T) := by
  intro u w a b ha hb
  rewrite [← graph_value ha, ← graph_value hb]
  exact h u w

theorem strongly_monotone_of (h : ∀ u w : E, m * ‖u - w‖ ^ (2 : ℕ) ≤ ⟪T u - T w, u - w⟫) :
    IsStronglyMonotone m (graphOf T) := by
  intro u w a b ha hb
  rewrite [← graph_value ha, ← graph_value hb]
  exact h u w

theorem nonexpansive_of (h : LipschitzWith 1 T) : IsNonexpansive T := by
  intro u w
  have bound : dist (T u) (T w) ≤ ((1 : NNReal) : ℝ) * dist u w := LipschitzWith.dist_le_mul h u w
  rw [NNReal.coe_one, one_mul, dist_eq_norm (T u) (T w), dist_eq_norm u w] at bound
  exact bound

theorem linear_of (h : IsLinearMap ℝ A ∧ ∀ (u : E) (w : F), ⟪A u, w⟫ = ⟪u, A' w⟫) :
    IsLinear A A' :=
  linear_of_adjoint h.2

theorem strongly_convex_of (h : StrongConvexOn D m f) : IsStronglyConvex m D f := by
  have convex : ConvexOn ℝ D (fun u : E => f u - m / 2 * ‖u‖ ^ (2 : ℕ)) :=
    strongConvexOn_iff_convex.mp h
  exact convex

theorem smooth_strongly_convex_of
    (h : LipschitzWith (Real.toNNReal L) f' ∧ StrongConvexOn Set.univ m f) :
    IsSmoothStronglyConvex m L f f' :=
  And.intro h.1 (strongly_convex_of h.2)

theorem quadratic_of
    (h : ∃ (Q : E → E) (b : E) (c : ℝ), IsLinearMap ℝ Q ∧ (∀ u w : E, ⟪Q u, w⟫ = ⟪u, Q w⟫) ∧
      (∀ u : E, m * ‖u‖ ^ (2 : ℕ) ≤ ⟪Q u, u⟫ ∧ ⟪Q u, u⟫ ≤ L * ‖u‖ ^ (2 : ℕ)) ∧
      ∀ u : E, f u = ⟪u, Q u⟫ / 2 + ⟪b, u⟫ + c) :
    IsQuadratic m L f f' := by
  obtain ⟨Q, b, c, additive, adjoint, bounds, values⟩ := h
  have linear : IsLinear Q Q := linear_of_adjoint adjoint
  have symmetric : IsSymmetric m L Q Q := fun u => And.intro rfl (bounds u)
  exact ⟨Q, b, c, linear, symmetric, values⟩
