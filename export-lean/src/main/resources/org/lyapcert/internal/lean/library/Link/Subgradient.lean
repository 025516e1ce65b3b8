import Optlib.Algorithm.SubgradientMethod
import Lyapcert.Link.Basic

/-! The subgradient method. -/

/-- A bound on a weighted sum of values is a bound on the least of them. -/
theorem least_value {a value limit : ℕ → ℝ} {best : ℝ} (ha : ∀ i : ℕ, 0 < a i)
    (sums : ∀ k : ℕ, 2 * (∑ i ∈ Finset.range (k + 1), a i * (value i - best)) ≤ limit k) :
    ∀ k : ℕ, 2 * ((Finset.range (k + 1)).sum a) *
      (sInf {x : ℝ | ∃ i ∈ Finset.range (k + 1), value i = x} - best) ≤ limit k := by
  intro k
  have bounded : BddBelow {x : ℝ | ∃ i ∈ Finset.range (k + 1), value i = x} :=
    (Set.Finite.bddBelow (Set.Finite.image value (Finset.finite_toSet (Finset.range (k + 1)))) :)
  have lowest : ∀ j ∈ Finset.range (k + 1),
      sInf {x : ℝ | ∃ i ∈ Finset.range (k + 1), value i = x} ≤ value j :=
    fun j inside => csInf_le bounded ⟨j, inside, rfl⟩
  obtain ⟨least, named⟩ :
      ∃ least : ℝ, sInf {x : ℝ | ∃ i ∈ Finset.range (k + 1), value i = x} = least := ⟨_, rfl⟩
  rewrite [named] at lowest
  rewrite [named]
  have total : (Finset.range (k + 1)).sum a * (least - best)
      ≤ ∑ i ∈ Finset.range (k + 1), a i * (value i - best) := by
    rewrite [Finset.sum_mul]
    apply Finset.sum_le_sum
    intro i inside
    exact mul_le_mul_of_nonneg_left (sub_le_sub_right (lowest i inside) best) (le_of_lt (ha i))
  linarith [sums k]
