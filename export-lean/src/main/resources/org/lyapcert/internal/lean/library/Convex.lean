import Lyapcert.Gradients

/-! Convex functions, and what minimality says of an implicit step. -/

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]
variable {D : Set E} {f K : E → ℝ} {f' : E → E} {x y p v g : E} {m t G : ℝ}

theorem on_segment (hf : IsConvex D f) (hx : x ∈ D) (hy : y ∈ D) (positive : 0 < t)
    (short : t ≤ 1) :
    x + t • (y - x) ∈ D ∧ f (x + t • (y - x)) ≤ (1 - t) * f x + t * f y := by
  have convex : ConvexOn ℝ D f := hf
  have point : x + t • (y - x) = (1 - t) • x + t • y := by
    apply eq_of_inner
    intro z
    gram_ring
  have rest : 0 ≤ 1 - t := by linarith
  have total : 1 - t + t = 1 := by
    gram_ring
  rw [point]
  exact ⟨convex.1 hx hy rest (le_of_lt positive) total,
    convex.2 hx hy rest (le_of_lt positive) total⟩

/-- The first-order condition for the least value of a convex plus a differentiable function. -/
theorem variational (w : ℝ) (least : IsArgmin D K p) (hf : IsConvex D f) (hw : 0 < w)
    (rest : IsGradientAt (fun u : E => K u - w * f u) p g) (hy : y ∈ D) :
    w * (f p - f y) ≤ ⟪g, y - p⟫ := by
  refine slope_at_least rest (y - p) (w * (f p - f y)) ?_
  intro t positive short
  obtain ⟨inside, chord⟩ := on_segment hf least.1 hy positive short
  have lower : K p ≤ K (p + t • (y - p)) := least.2 (p + t • (y - p)) inside
  have scaled : w * f (p + t • (y - p)) ≤ w * ((1 - t) * f p + t * f y) :=
    mul_le_mul_of_nonneg_left chord (le_of_lt hw)
  show K p - w * f p + t * (w * (f p - f y)) ≤ K (p + t • (y - p)) - w * f (p + t • (y - p))
  linarith

/-! ### Classes -/

theorem strongly_convex_convex (hf : IsStronglyConvex m D f) (hm : 0 ≤ m) : IsConvex D f := by
  have convex : ConvexOn ℝ D (fun u : E => f u - m / 2 * ‖u‖ ^ (2 : ℕ)) := hf
  show ConvexOn ℝ D f
  refine ⟨convex.1, ?_⟩
  intro u hu z hz a b ha hb sum
  have total : a + b = 1 := sum
  have chord : f (a • u + b • z) - m / 2 * ‖a • u + b • z‖ ^ (2 : ℕ)
      ≤ a * (f u - m / 2 * ‖u‖ ^ (2 : ℕ)) + b * (f z - m / 2 * ‖z‖ ^ (2 : ℕ)) :=
        convex.2 hu hz ha hb total
  have spread : 0 ≤ m * a * b * ‖u - z‖ ^ (2 : ℕ) :=
    mul_nonneg (mul_nonneg (mul_nonneg hm ha) hb) (sq_nonneg ‖u - z‖)
  have identity : m * a * b * ‖u - z‖ ^ (2 : ℕ)
      = m * (a * ‖u‖ ^ (2 : ℕ) + b * ‖z‖ ^ (2 : ℕ) - ‖a • u + b • z‖ ^ (2 : ℕ)) := by
    linear_combination (norm := gram_ring) (m * (a * ‖u‖ ^ (2 : ℕ) + b * ‖z‖ ^ (2 : ℕ)) : ℝ) * total
  show f (a • u + b • z) ≤ a * f u + b * f z
  linarith

theorem lipschitz_convex_convex (hf : IsLipschitzConvex G f) (hG : 0 ≤ G) :
    IsConvex (Set.univ : Set E) f :=
  hf.1

theorem indicator_convex (hf : IsIndicator D f) : IsConvex D f := by
  show ConvexOn ℝ D f
  refine ⟨hf.1, ?_⟩
  intro u hu z hz a b ha hb total
  have inside : a • u + b • z ∈ D := hf.1 hu hz ha hb total
  show f (a • u + b • z) ≤ a * f u + b * f z
  rw [hf.2 (a • u + b • z) inside, hf.2 u hu, hf.2 z hz]
  linarith

theorem gradient_subgradient (x : E) (hf : IsGradient f f')
    (convex : IsConvex (Set.univ : Set E) f) : IsSubgradient (Set.univ : Set E) f x (f' x) := by
  refine And.intro (Set.mem_univ x) ?_
  intro z hz
  have slope : ⟪f' x, z - x⟫ ≤ f z - f x := by
    refine slope_at_most (hf x) (z - x) (f z - f x) ?_
    intro t positive short
    linarith [(on_segment convex (Set.mem_univ x) hz positive short).2]
  linarith

theorem subgradient_domain (hg : IsSubgradient D f x g) : x ∈ D :=
  hg.1

theorem convex_rule (x : E) (hg : IsSubgradient D f y g) (hx : x ∈ D) :
    0 ≤ f x - f y - ⟪g, x - y⟫ := by
  linarith [hg.2 x hx]

theorem strongly_convex_rule (x : E) (hf : IsStronglyConvex m D f) (hg : IsSubgradient D f y g)
    (hx : x ∈ D) : 0 ≤ f x - f y - ⟪g, x - y⟫ - m / 2 * ⟪x - y, x - y⟫ := by
  have convex : IsConvex D (fun u : E => f u - m / 2 * ‖u‖ ^ (2 : ℕ)) := hf
  have least : IsArgmin D (fun u : E => f u - ⟪g, u⟫) y := by
    refine And.intro hg.1 ?_
    intro u hu
    have parts : ⟪g, u - y⟫ = ⟪g, u⟫ - ⟪g, y⟫ := by
      gram_ring
    show f y - ⟪g, y⟫ ≤ f u - ⟪g, u⟫
    linarith [hg.2 u hu]
  have rest : IsGradientAt (fun u : E => f u - ⟪g, u⟫ - 1 * (f u - m / 2 * ‖u‖ ^ (2 : ℕ))) y
      (m • y - g) := by
    apply gradient_of_quadratic
    intro s d
    gram_ring
  have first_order : 1 * (f y - m / 2 * ‖y‖ ^ (2 : ℕ) - (f x - m / 2 * ‖x‖ ^ (2 : ℕ)))
      ≤ ⟪m • y - g, x - y⟫ :=
    (variational 1 least convex zero_lt_one rest hx :)
  refine le_of_excess first_order ?_
  gram_ring

theorem lipschitz_convex_bound (hf : IsLipschitzConvex G f) (hG : 0 ≤ G)
    (hg : IsSubgradient (Set.univ : Set E) f x g) : 0 ≤ G ^ (2 : ℕ) - ⟪g, g⟫ := by
  have tangent : f x + ⟪g, x + g - x⟫ ≤ f (x + g) := hg.2 (x + g) (Set.mem_univ (x + g))
  have size : ‖f (x + g) - f x‖ ≤ G * ‖x + g - x‖ := lipschitz_bound hf.2 hG (x + g) x
  have rise : f (x + g) - f x ≤ G * ‖x + g - x‖ := le_trans (Real.le_norm_self _) size
  have direction : x + g - x = g := by abel
  rw [direction] at tangent rise
  have mixed : ‖g‖ ^ (2 : ℕ) ≤ G * ‖g‖ := by linarith [squared_norm g]
  linarith [sq_le_of_mixed mixed, squared_norm g]

theorem indicator_rule (x : E) (hf : IsIndicator D f) (hg : IsSubgradient D f y g) (hx : x ∈ D) :
    0 ≤ ⟪g, y - x⟫ := by
  have mirror : ⟪g, y - x⟫ = -⟪g, x - y⟫ := by
    gram_ring
  linarith [hg.2 x hx, hf.2 x hx, hf.2 y hg.1]

theorem indicator_value (x : E) (hf : IsIndicator D f) (hx : x ∈ D) : 0 = f x :=
  Eq.symm (hf.2 x hx)

/-! ### Implicit steps -/

theorem argmin_domain (least : IsArgmin D K p) : p ∈ D :=
  least.1

theorem argmin_minimal (u : E) (least : IsArgmin D K p) (hu : u ∈ D) : K p ≤ K u :=
  least.2 u hu

theorem argmin_stationary (least : IsArgmin (Set.univ : Set E) K p) (hg : IsGradientAt K p g) :
    (0 : E) = g := by
  have slope : 0 ≤ ⟪g, -g⟫ := by
    refine slope_at_least hg (-g) 0 ?_
    intro t positive short
    linarith [least.2 (p + t • (-g)) (Set.mem_univ _)]
  have mirror : ⟪g, -g⟫ = -⟪g, g⟫ := by
    gram_ring
  have null : ⟪g, g⟫ ≤ 0 := by linarith
  exact Eq.symm (eq_zero_of_inner null)

theorem argmin_subgradient (w : ℝ) (least : IsArgmin D K p) (hf : IsConvex D f) (hw : 0 < w)
    (rest : IsGradientAt (fun u : E => K u - w * f u) p g) :
    IsSubgradient D f p ((1 / w) • (-g)) := by
  refine And.intro least.1 ?_
  intro z hz
  have inverse : w * w⁻¹ = 1 := inverse_cancels (ne_of_gt hw)
  have scaled : w⁻¹ * (w * (f p - f z)) ≤ w⁻¹ * ⟪g, z - p⟫ :=
    mul_le_mul_of_nonneg_left (variational w least hf hw rest hz) (le_of_lt (inv_pos.mpr hw))
  have identity : f z - (f p + ⟪(1 / w) • (-g), z - p⟫)
      = w⁻¹ * ⟪g, z - p⟫ - w⁻¹ * (w * (f p - f z)) := by
    linear_combination (norm := gram_ring) (f p - f z : ℝ) * inverse
  exact le_of_excess scaled identity

theorem prox_domain (hp : IsProx D f t v p) : p ∈ D :=
  And.left hp

theorem prox_minimal (u : E) (hp : IsProx D f t v p) (hu : u ∈ D) :
    t * f p + ‖p - v‖ ^ (2 : ℕ) / 2 ≤ t * f u + ‖u - v‖ ^ (2 : ℕ) / 2 := by
  have least : IsArgmin D (fun z : E => t * f z + ‖z - v‖ ^ (2 : ℕ) / 2) p := hp
  exact least.2 u hu

theorem prox_distance (f : E → ℝ) (t : ℝ) (v p : E) :
    IsGradientAt (fun u : E => t * f u + ‖u - v‖ ^ (2 : ℕ) / 2 - t * f u) p (p - v) := by
  apply gradient_of_quadratic
  intro s d
  gram_ring

theorem prox_subgradient (hp : IsProx D f t v p) (hf : IsConvex D f) (ht : 0 < t) :
    IsSubgradient D f p ((1 / t) • (v - p)) := by
  have least : IsArgmin D (fun u : E => t * f u + ‖u - v‖ ^ (2 : ℕ) / 2) p := hp
  have found : IsSubgradient D f p ((1 / t) • (-(p - v))) :=
    argmin_subgradient t least hf ht (prox_distance f t v p)
  rw [neg_sub] at found
  exact found

theorem solve_step (ht : 0 < t) (step : p + t • g = v) : g = (1 / t) • (v - p) := by
  have inverse : t * t⁻¹ = 1 := inverse_cancels (ne_of_gt ht)
  apply eq_of_inner
  intro z
  have tested : ⟪p + t • g, z⟫ = ⟪v, z⟫ := inner_congr step z
  linear_combination (norm := gram_ring) (t⁻¹ : ℝ) * tested + (-⟪g, z⟫ : ℝ) * inverse

theorem prox_gradient (hp : IsProx (Set.univ : Set E) f t v p) (hf : IsGradient f f')
    (ht : 0 < t) : f' p = (1 / t) • (v - p) := by
  have least : IsArgmin (Set.univ : Set E) (fun u : E => t * f u + ‖u - v‖ ^ (2 : ℕ) / 2) p := hp
  have stationary : (0 : E) = p - v + t • f' p :=
    argmin_stationary least
      (gradient_of_sum (fun u : E => t * f u + ‖u - v‖ ^ (2 : ℕ) / 2) f t
        (prox_distance f t v p) (hf p))
  have step : p + t • f' p = v := by
    apply eq_of_inner
    intro z
    have tested : ⟪(0 : E), z⟫ = ⟪p - v + t • f' p, z⟫ := inner_congr stationary z
    linear_combination (norm := gram_ring) (-1 : ℝ) * tested
  exact solve_step ht step

theorem resolvent_value {B : E → Set E} (hp : IsResolvent B t v p) (ht : 0 < t) :
    (1 / t) • (v - p) ∈ B p := by
  have unfolded : ∃ u : E, u ∈ B p ∧ p + t • u = v := hp
  obtain ⟨u, value, step⟩ := unfolded
  rw [← solve_step ht step]
  exact value
