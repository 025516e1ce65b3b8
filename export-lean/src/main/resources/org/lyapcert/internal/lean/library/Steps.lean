import Lyapcert.Algebra

/-! The small steps of a proof: equalities, signs and case splits. -/

section Logic

variable {α β : Type*}

theorem both {P Q : Prop} (p : P) (q : Q) : P ∧ Q := And.intro p q

theorem left_half {P Q : Prop} (h : P ∧ Q) : P := And.left h

theorem right_half {P Q : Prop} (h : P ∧ Q) : Q := And.right h

theorem same (a : α) : a = a := rfl

theorem reversed {a b : α} (h : a = b) : b = a := Eq.symm h

theorem chain {a b c : α} (h : a = b) (rest : b = c) : a = c := Eq.trans h rest

theorem congruent {a b : α} (G : α → β) (h : a = b) : G a = G b := congrArg G h

theorem transport {a b : α} (P : α → Prop) (h : a = b) (known : P b) : P a := by
  rw [h]
  exact known

theorem same_domain {a b : α} (D : Set α) (h : a = b) (known : b ∈ D) : a ∈ D := by
  rw [h]
  exact known

theorem anywhere (x : α) : x ∈ (Set.univ : Set α) := Set.mem_univ x

theorem same_pair {a c : α} {b d : β} (left : a = c) (right : b = d) : pair a b = pair c d := by
  rw [left, right]

theorem same_first {a b : WithLp 2 (α × β)} (h : a = b) : firstBlock a = firstBlock b := by
  rw [h]

theorem same_second {a b : WithLp 2 (α × β)} (h : a = b) : secondBlock a = secondBlock b := by
  rw [h]

end Logic

section Numbers

variable {a b c p q s : ℝ}

theorem sign_cases (a : ℝ) : 0 ≤ a ∨ 0 ≤ -a := by
  by_cases h : 0 ≤ a
  · exact Or.inl h
  · exact Or.inr (by linarith [not_le.mp h])

theorem plus_nonneg (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a + b := by linarith

theorem add_pos_left (ha : 0 < a) (hb : 0 ≤ b) : 0 < a + b := by linarith

theorem add_pos_right (ha : 0 ≤ a) (hb : 0 < b) : 0 < a + b := by linarith

theorem times_nonneg (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a * b := mul_nonneg ha hb

theorem times_pos (ha : 0 < a) (hb : 0 < b) : 0 < a * b := mul_pos ha hb

theorem ratio_nonneg (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a / b := div_nonneg ha hb

theorem ratio_pos (ha : 0 < a) (hb : 0 < b) : 0 < a / b := div_pos ha hb

theorem quotient_nonneg (h : c * b = a) (ha : 0 ≤ a) (hb : 0 < b) : 0 ≤ c := by
  have product : 0 ≤ b * c := by linarith
  exact nonneg_of_multiple hb product

theorem quotient_pos (h : c * b = a) (ha : 0 < a) (hb : 0 < b) : 0 < c := by
  by_contra contrary
  have product : c * b ≤ 0 * b := mul_le_mul_of_nonneg_right (not_lt.mp contrary) (le_of_lt hb)
  linarith

theorem square_nonneg (a : ℝ) : 0 ≤ a ^ (2 : ℕ) := sq_nonneg a

theorem step_nonneg (k : ℕ) : 0 ≤ (k : ℝ) := Nat.cast_nonneg k

theorem step_pos (k : ℕ) : 0 < ((k + 1 : ℕ) : ℝ) := Nat.cast_pos.mpr (Nat.succ_pos k)

theorem power_nonneg (n : ℕ) (ha : 0 ≤ a) : 0 ≤ a ^ n := pow_nonneg ha n

theorem power_pos (n : ℕ) (ha : 0 < a) : 0 < a ^ n := pow_pos ha n

theorem weaken (h : a < b) : a ≤ b := le_of_lt h

theorem transitive (h : a ≤ b) (rest : b ≤ c) : a ≤ c := le_trans h rest

theorem pos_nonzero (h : 0 < a) : a ≠ 0 := ne_of_gt h

theorem equal_nonneg (h : a = b) (hb : 0 ≤ b) : 0 ≤ a := by linarith

theorem equal_pos (h : a = b) (hb : 0 < b) : 0 < a := by linarith

theorem excess_nonneg (h : a ≤ b) : 0 ≤ b - a := by linarith

theorem excess_pos (h : a < b) : 0 < b - a := by linarith

theorem excess_zero (h : a = b) : 0 ≤ b - a := by linarith

theorem factor_nonzero (h : a = p * q) (ha : 0 < a) : p ≠ 0 := by
  intro null
  rw [null, zero_mul] at h
  linarith

theorem weighted_equality (w : ℝ) (h : a = b) : 0 ≤ w * (b - a) := by
  rewrite [h]
  linarith

theorem conclude (h : b - a = s) (hs : 0 ≤ s) : a ≤ b := by linarith

theorem conclude_strictly (h : b - a = s) (hs : 0 < s) : a < b := by linarith

theorem conclude_strict (h : 0 < b - a) : a < b := by linarith

theorem cancel_factor (h : (a - b) * c = 0) (hc : 0 < c) : a = b := by
  have inverse : c * c⁻¹ = 1 := inverse_cancels (ne_of_gt hc)
  linear_combination (norm := gram_ring) (c⁻¹ : ℝ) * h + (b - a : ℝ) * inverse

theorem divide_eq (a : ℝ) (h : b * c = 1) : a / b = c * a := by
  have nonzero : b ≠ 0 := by
    intro null
    rw [null, zero_mul] at h
    linarith
  have inverse : b * b⁻¹ = 1 := inverse_cancels nonzero
  linear_combination (norm := gram_ring) (-(a * b⁻¹) : ℝ) * h + (a * c : ℝ) * inverse

theorem over_product (a p q : ℝ) : a / (p * q) = a / p / q := Eq.symm (div_div a p q)

theorem over_quotient (a p q : ℝ) : a / (p / q) = a * q / p := div_div_eq_mul_div a p q

theorem over_power (a p : ℝ) (n : ℕ) : a / p ^ n = a * (1 / p) ^ n := by
  rw [one_div, inv_pow, div_eq_mul_inv]

theorem root_pos (h : Real.sqrt a = s) (ha : 0 < a) : 0 < s := by
  rewrite [← h]
  exact Real.sqrt_pos_of_pos ha

theorem root_square (h : Real.sqrt a = s) (ha : 0 < a) : s ^ (2 : ℕ) = a := by
  rewrite [← h]
  exact Real.sq_sqrt (le_of_lt ha)

theorem root_nonneg (h : Real.sqrt a = s) : 0 ≤ s := by
  rewrite [← h]
  exact Real.sqrt_nonneg a

theorem root_square_weak (h : Real.sqrt a = s) (ha : 0 ≤ a) : s ^ (2 : ℕ) = a := by
  rewrite [← h]
  exact Real.sq_sqrt ha

theorem root_eq (h : c ^ (2 : ℕ) = a) (hc : 0 ≤ c) : Real.sqrt a = c := by
  rewrite [← h]
  exact Real.sqrt_sq hc

theorem abs_is_self (h : 0 ≤ a - (-a)) : abs a = a := abs_of_nonneg (by linarith)

theorem abs_is_opposite (h : 0 ≤ -a - a) : abs a = -a := abs_of_nonpos (by linarith)

theorem max_is_left (h : 0 ≤ a - b) : max a b = a := max_eq_left (sub_nonneg.mp h)

theorem max_is_right (h : 0 ≤ b - a) : max a b = b := max_eq_right (sub_nonneg.mp h)

theorem min_is_left (h : 0 ≤ b - a) : min a b = a := min_eq_left (sub_nonneg.mp h)

theorem min_is_right (h : 0 ≤ a - b) : min a b = b := min_eq_right (sub_nonneg.mp h)

theorem max_above_left (b : ℝ) (h : 0 ≤ a - c) : 0 ≤ max a b - c := by
  linarith [le_max_left a b]

theorem max_above_right (a : ℝ) (h : 0 ≤ b - c) : 0 ≤ max a b - c := by
  linarith [le_max_right a b]

theorem min_below_left (b : ℝ) (h : 0 ≤ c - a) : 0 ≤ c - min a b := by
  linarith [min_le_left a b]

theorem min_below_right (a : ℝ) (h : 0 ≤ c - b) : 0 ≤ c - min a b := by
  linarith [min_le_right a b]

theorem power_same {m n : ℕ} (h : m = n) : a ^ m = a ^ n := by rw [h]

theorem power_product {m n j : ℕ} (h : m = n + j) : a ^ m = a ^ n * a ^ j := by rw [h, pow_add]

theorem power_square {m n : ℕ} (h : m = n * 2) : a ^ m = (a ^ n) ^ (2 : ℕ) := by rw [h, pow_mul]

theorem modulo (h : a = b + c * (p - q)) (equal : p = q) : a = b := by
  linear_combination (norm := gram_ring) h + (c : ℝ) * equal

theorem sum_zero (G : ℕ → ℝ) : (∑ i ∈ Finset.range 0, G i) = 0 := Finset.sum_range_zero G

theorem sum_next (G : ℕ → ℝ) (k : ℕ) :
    (∑ i ∈ Finset.range (k + 1), G i) = (∑ i ∈ Finset.range k, G i) + G k :=
  Finset.sum_range_succ G k

theorem sum_nonneg (G : ℕ → ℝ) (k : ℕ) (h : ∀ i : ℕ, 0 ≤ G i) : 0 ≤ (∑ i ∈ Finset.range k, G i) :=
  Finset.sum_nonneg (fun i _ => h i)

theorem sum_pos (G : ℕ → ℝ) (k : ℕ) (h : ∀ i : ℕ, 0 < G i) :
    0 < (∑ i ∈ Finset.range (k + 1), G i) := by
  linarith [sum_next G k, sum_nonneg G k (fun i => le_of_lt (h i)), h k]

theorem same_sum (G K : ℕ → ℝ) (k : ℕ) (h : ∀ i : ℕ, G i = K i) :
    (∑ i ∈ Finset.range k, G i) = (∑ i ∈ Finset.range k, K i) :=
  Finset.sum_congr rfl (fun i _ => h i)

end Numbers

section Vectors

variable {E : Type*} [NormedAddCommGroup E]

theorem squared_norm_nonneg (v : E) : 0 ≤ ‖v‖ ^ (2 : ℕ) := sq_nonneg ‖v‖

theorem vector_sum_zero (G : ℕ → E) : (∑ i ∈ Finset.range 0, G i) = (0 : E) :=
  Finset.sum_range_zero G

theorem vector_sum_next (G : ℕ → E) (k : ℕ) :
    (∑ i ∈ Finset.range (k + 1), G i) = (∑ i ∈ Finset.range k, G i) + G k :=
  Finset.sum_range_succ G k

variable [InnerProductSpace ℝ E] {a b p q : E} {c : ℝ}

theorem weighted_equation (w : E) (h : a = b) : 0 ≤ ⟪b - a, w⟫ := by
  have null : 0 = ⟪b - a, w⟫ := by
    rewrite [h]
    gram_ring
  exact le_of_eq null

theorem vector_modulo (h : a = b + c • (p - q)) (equal : p = q) : a = b := by
  rewrite [h, equal]
  apply eq_of_inner
  intro z
  gram_ring

theorem schwarz (u w e : E) (hc : 0 ≤ c) (h : 0 ≤ c ^ (2 : ℕ) * ‖u‖ ^ (2 : ℕ) - ‖e‖ ^ (2 : ℕ)) :
    0 ≤ c * (‖u‖ ^ (2 : ℕ) + ‖w‖ ^ (2 : ℕ)) - 2 * ⟪e, w⟫ := by
  have squares : ‖e‖ ^ (2 : ℕ) ≤ (c * ‖u‖) ^ (2 : ℕ) := by linarith
  have size : ‖e‖ ≤ c * ‖u‖ := le_of_squares (mul_nonneg hc (norm_nonneg u)) squares
  have product : ⟪e, w⟫ ≤ c * ‖u‖ * ‖w‖ :=
    le_trans (real_inner_le_norm e w) (mul_le_mul_of_nonneg_right size (norm_nonneg w))
  have spread : 0 ≤ c * (‖u‖ - ‖w‖) ^ (2 : ℕ) := mul_nonneg hc (sq_nonneg (‖u‖ - ‖w‖))
  linarith

end Vectors
