import Optlib.Function.Proximal
import Lyapcert.Words

/-! From the vocabulary of Mathlib and optlib to that of the proofs. -/

/-- The positive number `k + 1`. -/
def after (k : ℕ) : ℕ+ := ⟨k + 1, Nat.succ_pos k⟩

theorem every_positive {P : ℕ+ → Prop} (h : ∀ k : ℕ, P (after k)) : ∀ n : ℕ+, P n := by
  intro n
  have equal : after n.natPred = n := PNat.eq (PNat.natPred_add_one n)
  rw [← equal]
  exact h n.natPred

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]
variable {f h : E → ℝ} {f' : E → E} {x v p g : E} {l : NNReal} {m t : ℝ}

theorem argmin_scaled {D : Set E} (K : E → ℝ) (w : ℝ) (hw : 0 ≤ w) (least : IsArgmin D f p)
    (values : ∀ u : E, K u - K p = w * (f u - f p)) : IsArgmin D K p := by
  refine And.intro least.1 ?_
  intro u hu
  have rise : 0 ≤ w * (f u - f p) := mul_nonneg hw (sub_nonneg.mpr (least.2 u hu))
  linarith [values u]

theorem argmin_of_prox {D : Set E} (step : IsProx D h t v p) :
    IsArgmin D (fun u : E => t * h u + ‖u - v‖ ^ (2 : ℕ) / 2) p :=
  step

theorem lipschitz_of_lipschitzWith (lipschitz : LipschitzWith l f') : IsLipschitz (l : ℝ) f' := by
  show LipschitzWith (Real.toNNReal (l : ℝ)) f'
  rewrite [Real.toNNReal_coe]
  exact lipschitz

theorem lipschitz_convex_of (convex : ConvexOn ℝ Set.univ f) (lipschitz : LipschitzWith l f) :
    IsLipschitzConvex (l : ℝ) f := by
  show ConvexOn ℝ Set.univ f ∧ LipschitzWith (Real.toNNReal (l : ℝ)) f
  rewrite [Real.toNNReal_coe]
  exact And.intro convex lipschitz

theorem stationary_of_min (hf : IsGradient f f') (least : IsMinOn f Set.univ p) : f' p = 0 :=
  Eq.symm (argmin_stationary (argmin_of_isMinOn least) (hf p))

theorem subgradient_of_min (least : IsMinOn f Set.univ p) :
    IsSubgradient (Set.univ : Set E) f p (0 : E) := by
  refine And.intro (Set.mem_univ p) ?_
  intro u hu
  rw [inner_zero_left, add_zero]
  exact isMinOn_univ_iff.mp least u

theorem subgradient_of_composite (hf : IsGradient f f') (convex : ConvexOn ℝ Set.univ h)
    (least : IsMinOn (f + h) Set.univ p) : IsSubgradient (Set.univ : Set E) h p (-f' p) := by
  have argmin : IsArgmin (Set.univ : Set E) (fun u : E => f u + h u) p :=
    (argmin_of_isMinOn least :)
  have hh : IsConvex (Set.univ : Set E) h := convex
  have rest : IsGradientAt (fun u : E => f u + h u - 1 * h u) p (f' p) := by
    refine gradient_of_same (hf p) ?_
    intro u
    gram_ring
  have found : IsSubgradient (Set.univ : Set E) h p ((1 / 1 : ℝ) • (-f' p)) :=
    (argmin_subgradient 1 argmin hh zero_lt_one rest :)
  rw [div_one, one_smul] at found
  exact found

theorem subgradient_of_mem (member : g ∈ SubderivAt f x) :
    IsSubgradient (Set.univ : Set E) f x g := by
  have above : ∀ u : E, f u ≥ f x + ⟪g, u - x⟫ := member
  exact And.intro (Set.mem_univ x) (fun u _ => above u)

/-- A subgradient at `x`, if there is one. -/
noncomputable def someSubgradient (f : E → ℝ) (x : E) : E :=
  @Classical.epsilon E ⟨0⟩ (fun g : E => IsSubgradient (Set.univ : Set E) f x g)

variable [CompleteSpace E]

theorem some_subgradient (convex : ConvexOn ℝ Set.univ f) (hc : ContinuousOn f Set.univ) (x : E) :
    IsSubgradient (Set.univ : Set E) f x (someSubgradient f x) := by
  obtain ⟨⟨u, member⟩⟩ := SubderivAt.nonempty convex hc x
  have found : ∃ g : E, IsSubgradient (Set.univ : Set E) f x g := ⟨u, subgradient_of_mem member⟩
  exact Classical.epsilon_spec found

theorem prox_of_prox_prop (step : prox_prop (t • h) v p) : IsProx (Set.univ : Set E) h t v p := by
  have least : IsMinOn (fun u : E => t * h u + ‖u - v‖ ^ (2 : ℕ) / 2) Set.univ p := step
  exact argmin_of_isMinOn least
