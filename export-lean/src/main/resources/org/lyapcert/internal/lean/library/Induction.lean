import Lyapcert.Steps

/-! From one step, or one period of steps, to all. -/

theorem by_induction (P : ℕ → Prop) (base : P 0) (step : ∀ k : ℕ, P k → P (k + 1)) :
    ∀ k : ℕ, P k := by
  intro k
  induction k with
  | zero => exact base
  | succ n earlier => exact step n earlier

theorem first_and_later (P : ℕ → Prop) (base : P 0) (later : ∀ k : ℕ, P (k + 1)) :
    ∀ k : ℕ, P k :=
  by_induction P base (fun k _ => later k)

theorem from_step (P : ℕ → Prop) (j : ℕ) (later : ∀ k : ℕ, P (k + j)) :
    ∀ k : ℕ, j ≤ k → P k := by
  intro k large
  have found : P (k - j + j) := later (k - j)
  rw [Nat.sub_add_cancel large] at found
  exact found

theorem from_one (P : ℕ → Prop) (all : ∀ k : ℕ, 1 ≤ k → P k) : ∀ k : ℕ, P (k + 1) :=
  fun k => all (k + 1) (Nat.succ_pos k)

theorem geometric (G V : ℕ → ℝ) (r : ℝ) (hr : 0 ≤ r) (bound : ∀ k : ℕ, G k ≤ V k)
    (decrease : ∀ k : ℕ, V (k + 1) ≤ r * V k) : ∀ k : ℕ, G k ≤ r ^ k * V 0 := by
  have base : V 0 ≤ r ^ (0 : ℕ) * V 0 := le_of_eq (by rw [pow_zero, one_mul])
  have step : ∀ k : ℕ, V k ≤ r ^ k * V 0 → V (k + 1) ≤ r ^ (k + 1) * V 0 := by
    intro k earlier
    have power : r ^ (k + 1) * V 0 = r * (r ^ k * V 0) := by ring1
    rewrite [power]
    exact le_trans (decrease k) (mul_le_mul_of_nonneg_left earlier hr)
  intro k
  exact le_trans (bound k) (by_induction (fun n : ℕ => V n ≤ r ^ n * V 0) base step k)

theorem geometric_constant {a b : ℝ} (G : ℕ → ℝ) (r : ℝ) (hr : 0 ≤ r)
    (bound : ∀ k : ℕ, G k ≤ r ^ k * a) (start : a ≤ b) : ∀ k : ℕ, G k ≤ r ^ k * b :=
  fun k => le_trans (bound k) (mul_le_mul_of_nonneg_left start (pow_nonneg hr k))

theorem telescope (G V : ℕ → ℝ) (positive : ∀ k : ℕ, 0 ≤ V k)
    (decrease : ∀ k : ℕ, G k ≤ V k - V (k + 1)) :
    ∀ k : ℕ, (∑ i ∈ Finset.range k, G i) ≤ V 0 := by
  have base : (∑ i ∈ Finset.range 0, G i) ≤ V 0 - V 0 := by linarith [sum_zero G]
  have step : ∀ k : ℕ, (∑ i ∈ Finset.range k, G i) ≤ V 0 - V k →
      (∑ i ∈ Finset.range (k + 1), G i) ≤ V 0 - V (k + 1) := by
    intro k earlier
    linarith [sum_next G k, decrease k]
  intro k
  have found : (∑ i ∈ Finset.range k, G i) ≤ V 0 - V k :=
    by_induction (fun n : ℕ => (∑ i ∈ Finset.range n, G i) ≤ V 0 - V n) base step k
  linarith [positive k]

section Periods

/-- `P` holds at the steps 0 to `j` of each period of `n`. -/
def HasPhases (P : ℕ → Prop) (n j : ℕ) : Prop :=
  ∀ i k : ℕ, i ≤ j → P (n * k + i)

theorem by_periods (P : ℕ → Prop) (n : ℕ) (base : P 0)
    (step : ∀ k : ℕ, P (n * k) → P (n * k + n)) : ∀ k : ℕ, P (n * k) := by
  intro k
  induction k with
  | zero => exact base
  | succ j earlier => exact step j earlier

theorem later_period (P : ℕ → Prop) (n : ℕ) (all : ∀ k : ℕ, P (n * k)) : ∀ k : ℕ, P (n * k + n) :=
  fun k => all (k + 1)

theorem first_phase (P : ℕ → Prop) (n : ℕ) (all : ∀ k : ℕ, P (n * k)) : HasPhases P n 0 := by
  intro i k small
  have null : i = 0 := by omega
  rewrite [null]
  exact all k

theorem next_phase {P : ℕ → Prop} {n j : ℕ} (earlier : HasPhases P n j)
    (later : ∀ k : ℕ, P (n * k + (j + 1))) : HasPhases P n (j + 1) := by
  intro i k small
  by_cases last : i = j + 1
  · rewrite [last]
    exact later k
  · exact earlier i k (by omega)

theorem all_phases {P : ℕ → Prop} {j : ℕ} (all : HasPhases P (j + 1) j) : ∀ k : ℕ, P k := by
  intro k
  have small : k % (j + 1) ≤ j := Nat.le_of_lt_succ (Nat.mod_lt k (Nat.succ_pos j))
  have found : P ((j + 1) * (k / (j + 1)) + k % (j + 1)) := all (k % (j + 1)) (k / (j + 1)) small
  rewrite [Nat.div_add_mod k (j + 1)] at found
  exact found

theorem geometric_start (r a : ℝ) : a ≤ r ^ (0 : ℕ) * a :=
  le_of_eq (by rw [pow_zero, one_mul])

theorem geometric_step {r a b c : ℝ} (k j : ℕ) (hr : 0 ≤ r) (step : a ≤ r ^ j * b)
    (earlier : b ≤ r ^ k * c) : a ≤ r ^ (k + j) * c := by
  have power : r ^ (k + j) * c = r ^ j * (r ^ k * c) := by ring1
  rewrite [power]
  exact le_trans step (mul_le_mul_of_nonneg_left earlier (pow_nonneg hr j))

theorem telescope_start (G : ℕ → ℝ) (a : ℝ) : (∑ i ∈ Finset.range 0, G i) + a ≤ a := by
  linarith [sum_zero G]

end Periods
