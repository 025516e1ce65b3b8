import Lyapcert.Gradients

/-! The inequalities of operators, of linear maps and of quadratic functions. -/

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E] {m L s : ℝ}

section Operators

variable {B : E → Set E} {T : E → E} {x y g h : E}

theorem in_graph (T : E → E) (x : E) : T x ∈ graphOf T x :=
  Eq.refl (T x)

theorem graph_value (value : g ∈ graphOf T x) : T x = g :=
  value

theorem monotone_rule (hB : IsMonotone B) (hg : g ∈ B x) (hh : h ∈ B y) : 0 ≤ ⟪g - h, x - y⟫ :=
  hB x y g h hg hh

theorem strongly_monotone_rule (hB : IsStronglyMonotone m B) (hg : g ∈ B x) (hh : h ∈ B y) :
    0 ≤ ⟪g - h - m • (x - y), x - y⟫ := by
  have strong : m * ‖x - y‖ ^ (2 : ℕ) ≤ ⟪g - h, x - y⟫ := hB x y g h hg hh
  refine le_of_excess strong ?_
  gram_ring

theorem lipschitz_rule (x y : E) (hT : IsLipschitz L T) (hL : 0 ≤ L) :
    0 ≤ L ^ (2 : ℕ) * ⟪x - y, x - y⟫ - ⟪T x - T y, T x - T y⟫ :=
  squared_bound (lipschitz_bound hT hL x y)

theorem cocoercive_rule (x y : E) (hT : IsCocoercive s T) (hs : 0 < s) :
    0 ≤ ⟪x - y - s • (T x - T y), T x - T y⟫ := by
  have cocoercive : s * ‖T x - T y‖ ^ (2 : ℕ) ≤ ⟪T x - T y, x - y⟫ := hT x y
  refine le_of_excess cocoercive ?_
  gram_ring

theorem nonexpansive_rule (x y : E) (hT : IsNonexpansive T) :
    0 ≤ ⟪x - y, x - y⟫ - ⟪T x - T y, T x - T y⟫ := by
  have squares : ‖T x - T y‖ ^ (2 : ℕ) ≤ ‖x - y‖ ^ (2 : ℕ) :=
    power_monotone (norm_nonneg (T x - T y)) (hT x y) 2
  refine le_of_excess squares ?_
  gram_ring

end Operators

section Maps

variable {F : Type*} [NormedAddCommGroup F] [InnerProductSpace ℝ F]
variable {A : E → F} {A' : F → E} {u v : E} {a b : F}

/-- Whatever has an adjoint is linear. -/
theorem linear_of_adjoint (adjoint : ∀ (x : E) (y : F), ⟪A x, y⟫ = ⟪x, A' y⟫) :
    IsLinear A A' := by
  have add : ∀ x y : E, A (x + y) = A x + A y := by
    intro x y
    apply eq_of_inner
    intro z
    linear_combination (norm := gram_ring)
      adjoint (x + y) z + (-1 : ℝ) * adjoint x z + (-1 : ℝ) * adjoint y z
  have scale : ∀ (c : ℝ) (x : E), A (c • x) = c • A x := by
    intro c x
    apply eq_of_inner
    intro z
    linear_combination (norm := gram_ring) adjoint (c • x) z + (-c : ℝ) * adjoint x z
  exact IsLinear.mk add scale adjoint

theorem adjoint_rule (u : E) (v : F) (linear : IsLinear A A') : ⟪u, A' v⟫ = ⟪A u, v⟫ :=
  Eq.symm (linear.adjoint u v)

theorem adjoint_linear (linear : IsLinear A A') : IsLinear A' A := by
  have adjoint : ∀ (y : F) (x : E), ⟪A' y, x⟫ = ⟪y, A x⟫ := by
    intro y x
    linear_combination (norm := gram_ring) adjoint_rule x y linear
  exact linear_of_adjoint adjoint

theorem image_zero (linear : IsLinear A A') : A (0 : E) = (0 : F) := by
  have scaled : A ((0 : ℝ) • (0 : E)) = (0 : ℝ) • A (0 : E) := linear.scale 0 0
  rw [zero_smul ℝ (0 : E), zero_smul ℝ (A (0 : E))] at scaled
  exact scaled

theorem image_add (linear : IsLinear A A') (hu : A u = a) (hv : A v = b) : A (u + v) = a + b := by
  rw [linear.add u v, hu, hv]

theorem image_scale (c : ℝ) (linear : IsLinear A A') (hu : A u = a) : A (c • u) = c • a := by
  rw [linear.scale c u, hu]

theorem norm_rule (x : E) (linear : IsLinear A A') (bounded : HasNorm s A A') (hs : 0 ≤ s) :
    0 ≤ s ^ (2 : ℕ) * ⟪x, x⟫ - ⟪A x, A x⟫ :=
  squared_bound (bounded x)

theorem norm_adjoint (x : F) (linear : IsLinear A A') (bounded : HasNorm s A A') (hs : 0 ≤ s) :
    0 ≤ s ^ (2 : ℕ) * ⟪x, x⟫ - ⟪A' x, A' x⟫ := by
  have product : ⟪A (A' x), x⟫ ≤ s * ‖A' x‖ * ‖x‖ :=
    le_trans (real_inner_le_norm (A (A' x)) x)
      (mul_le_mul_of_nonneg_right (bounded (A' x)) (norm_nonneg x))
  have mixed : ‖A' x‖ ^ (2 : ℕ) ≤ s * ‖x‖ * ‖A' x‖ := by
    linarith [linear.adjoint (A' x) x, squared_norm (A' x)]
  have squares : ‖A' x‖ ^ (2 : ℕ) ≤ (s * ‖x‖) ^ (2 : ℕ) := sq_le_of_mixed mixed
  rw [mul_pow, squared_norm x, squared_norm (A' x)] at squares
  linarith

end Maps

section SingularValues

variable {F : Type*} [NormedAddCommGroup F] [InnerProductSpace ℝ F] {A : E → F} {A' : F → E}

theorem singular_values_rule (x : E) (linear : IsLinear A A')
    (bounded : HasSingularValues m L A A') (hm : 0 ≤ m) (ordered : 0 ≤ L - m) (hL : 0 < L) :
    0 ≤ L ^ (2 : ℕ) * ⟪x, x⟫ - ⟪A x, A x⟫ := by
  have above : HasNorm L A' A := fun y => (bounded y).2
  exact norm_adjoint x (adjoint_linear linear) above (le_of_lt hL)

theorem singular_values_adjoint (x : F) (linear : IsLinear A A')
    (bounded : HasSingularValues m L A A') (hm : 0 ≤ m) (ordered : 0 ≤ L - m) (hL : 0 < L) :
    0 ≤ L ^ (2 : ℕ) * ⟪x, x⟫ - ⟪A' x, A' x⟫ :=
  squared_bound (bounded x).2

theorem singular_values_below (x : F) (linear : IsLinear A A')
    (bounded : HasSingularValues m L A A') (hm : 0 ≤ m) (ordered : 0 ≤ L - m) (hL : 0 < L) :
    0 ≤ ⟪A' x, A' x⟫ - m ^ (2 : ℕ) * ⟪x, x⟫ := by
  have squares : (m * ‖x‖) ^ (2 : ℕ) ≤ ‖A' x‖ ^ (2 : ℕ) :=
    power_monotone (mul_nonneg hm (norm_nonneg x)) (bounded x).1 2
  rw [mul_pow, squared_norm x, squared_norm (A' x)] at squares
  linarith

end SingularValues

section Square

variable {A A' : E → E}

theorem symmetric_adjoint (x : E) (symmetric : IsSymmetric m L A A') : A' x = A x :=
  (symmetric x).1

theorem skew_adjoint (x : E) (skew : IsSkew L A A') : A' x = -A x :=
  (skew x).1

theorem skew_rule (x : E) (linear : IsLinear A A') (skew : IsSkew L A A') (hL : 0 ≤ L) :
    0 ≤ L ^ (2 : ℕ) * ⟪x, x⟫ - ⟪A x, A x⟫ :=
  squared_bound (skew x).2

theorem symmetric_rule (x : E) (linear : IsLinear A A') (symmetric : IsSymmetric m L A A')
    (ordered : 0 ≤ L - m) : 0 ≤ ⟪A x - m • x, L • x - A x⟫ := by
  obtain ⟨e, named⟩ : ∃ e : E, A x = e + m • x := ⟨A x - m • x, by abel⟩
  have adjoint : ⟪A e, x⟫ = ⟪e, e + m • x⟫ := by
    rw [linear.adjoint e x, (symmetric x).1, named]
  have parabola : ∀ t : ℝ, 0 ≤ ⟪e, x⟫ / 2 - t * ⟪e, e⟫ + (L - m) / 2 * t ^ (2 : ℕ) * ⟪e, e⟫ := by
    intro t
    have image : A (x + (-t) • e) = e + m • x + (-t) • A e :=
      image_add linear named (linear.scale (-t) e)
    have low : m * ‖x + (-t) • e‖ ^ (2 : ℕ) ≤ ⟪A (x + (-t) • e), x + (-t) • e⟫ :=
      (symmetric (x + (-t) • e)).2.1
    have high : t ^ (2 : ℕ) * ⟪A e, e⟫ ≤ t ^ (2 : ℕ) * (L * ‖e‖ ^ (2 : ℕ)) :=
      mul_le_mul_of_nonneg_left (symmetric e).2.2 (sq_nonneg t)
    have identity : 2 * (⟪e, x⟫ / 2 - t * ⟪e, e⟫ + (L - m) / 2 * t ^ (2 : ℕ) * ⟪e, e⟫)
        = ⟪A (x + (-t) • e), x + (-t) • e⟫ - m * ‖x + (-t) • e‖ ^ (2 : ℕ)
          + t ^ (2 : ℕ) * (L * ‖e‖ ^ (2 : ℕ) - ⟪A e, e⟫) := by
      rewrite [image]
      linear_combination (norm := gram_ring) (t : ℝ) * adjoint
    linarith
  have vertex : ⟪e, e⟫ ≤ 2 * (L - m) * (⟪e, x⟫ / 2) := le_of_parabola ordered parabola
  refine le_of_excess vertex ?_
  rewrite [named]
  gram_ring

end Square

section Quadratic

variable {f : E → ℝ} {f' : E → E} {g : E}

theorem quadratic_slopes (hf : IsGradient f f') (quadratic : IsQuadratic m L f f') :
    ∃ (Q : E → E) (b : E) (c : ℝ), IsLinear Q Q ∧ IsSymmetric m L Q Q ∧
      (∀ x : E, f x = ⟪x, Q x⟫ / 2 + ⟪b, x⟫ + c) ∧ ∀ x : E, f' x = Q x + b := by
  obtain ⟨Q, b, c, linear, symmetric, found⟩ := quadratic
  have form : ∀ x : E, f x = ⟪x, Q x⟫ / 2 + ⟪b, x⟫ + c := found
  have slope : ∀ x : E, IsGradientAt f x (Q x + b) := by
    intro x
    apply gradient_of_quadratic
    intro t d
    have adjoint : ⟪Q x, d⟫ = ⟪x, Q d⟫ := linear.adjoint x d
    have far : Q (x + t • d) = Q x + t • Q d := image_add linear rfl (linear.scale t d)
    have near : Q (x + d) = Q x + Q d := linear.add x d
    rewrite [form (x + t • d), form (x + d), form x, far, near]
    linear_combination (norm := gram_ring) ((t ^ (2 : ℕ) - t) / 2 : ℝ) * adjoint
  exact ⟨Q, b, c, linear, symmetric, form, fun x => gradient_unique (hf x) (slope x)⟩

theorem quadratic_values (x y : E) (hf : IsGradient f f') (quadratic : IsQuadratic m L f f')
    (ordered : 0 ≤ L - m) : f y - f x - ⟪f' x, y - x⟫ = f x - f y - ⟪f' y, x - y⟫ := by
  obtain ⟨Q, b, c, linear, symmetric, values, slopes⟩ := quadratic_slopes hf quadratic
  have form : ∀ z : E, f z = ⟪z, Q z⟫ / 2 + ⟪b, z⟫ + c := values
  have slope : ∀ z : E, f' z = Q z + b := slopes
  have adjoint : ⟪Q x, y⟫ = ⟪x, Q y⟫ := linear.adjoint x y
  rewrite [form x, form y, slope x, slope y]
  linear_combination (norm := gram_ring) (-1 : ℝ) * adjoint

theorem quadratic_difference (hf : IsGradient f f') (quadratic : IsQuadratic m L f f') :
    ∃ Q : E → E, IsLinear Q Q ∧ IsSymmetric m L Q Q ∧ ∀ x y : E, Q (x - y) = f' x - f' y := by
  obtain ⟨Q, b, c, linear, symmetric, values, slopes⟩ := quadratic_slopes hf quadratic
  refine ⟨Q, linear, symmetric, ?_⟩
  intro x y
  have parts : Q (x - y + y) = Q (x - y) + Q y := linear.add (x - y) y
  rw [sub_add_cancel] at parts
  rewrite [slopes x, slopes y, parts]
  apply eq_of_inner
  intro z
  gram_ring

theorem quadratic_step {z : E} (c : ℝ) (x y : E) (hf : IsGradient f f')
    (quadratic : IsQuadratic m L f f') (value : f' z = g) :
    f' (z + c • (x - y)) = g + c • (f' x - f' y) := by
  obtain ⟨Q, linear, symmetric, difference⟩ := quadratic_difference hf quadratic
  have direction : z + c • (x - y) - z = c • (x - y) := by abel
  have moved : f' (z + c • (x - y)) - f' z = c • (f' x - f' y) := by
    rw [← difference (z + c • (x - y)) z, direction, linear.scale c (x - y), difference x y]
  rewrite [← moved, ← value]
  apply eq_of_inner
  intro w
  gram_ring

theorem quadratic_rule {x : E} (y : E) (hf : IsGradient f f') (quadratic : IsQuadratic m L f f')
    (ordered : 0 ≤ L - m) (value : f' x = g) :
    0 ≤ ⟪g - f' y - m • (x - y), L • (x - y) - (g - f' y)⟫ := by
  obtain ⟨Q, linear, symmetric, difference⟩ := quadratic_difference hf quadratic
  rewrite [← value, ← difference x y]
  exact symmetric_rule (x - y) linear symmetric ordered

end Quadratic
