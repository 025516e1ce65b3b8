import Optlib.Algorithm.BCD.Convergence
import Lyapcert.Link.Basic

/-! Block coordinate descent. -/

variable {E F : Type*}
variable [NormedAddCommGroup E] [InnerProductSpace ℝ E] [CompleteSpace E]
variable [NormedAddCommGroup F] [InnerProductSpace ℝ F] [CompleteSpace F]
variable {f : E → ℝ} {g : F → ℝ} {H : WithLp 2 (E × F) → ℝ} {x₀ : E} {y₀ : F} {l : NNReal}

theorem block_gradient (alg : BCD f g H l x₀ y₀) (z : WithLp 2 (E × F)) :
    HasGradientAt H (gradient H z) z :=
  DifferentiableAt.hasGradientAt (BCD.Hdiff (self := alg) z)

theorem first_block_step (alg : BCD f g H l x₀ y₀) (k : ℕ) : prox_prop (alg.c k • f)
    (alg.x k - alg.c k • firstBlock (gradient H (pair (alg.x k) (alg.y k)))) (alg.x (k + 1)) := by
  have part : firstBlock (gradient H (pair (alg.x k) (alg.y k))) = grad_fst H (alg.y k) (alg.x k) :=
    grad_fst_eq (BCD.Hdiff (self := alg)) (pair (alg.x k) (alg.y k))
  rewrite [part]
  exact alg.s₁ k

theorem second_block_step (alg : BCD f g H l x₀ y₀) (k : ℕ) : prox_prop (alg.d k • g)
    (alg.y k - alg.d k • secondBlock (gradient H (pair (alg.x (k + 1)) (alg.y k))))
    (alg.y (k + 1)) := by
  have part : secondBlock (gradient H (pair (alg.x (k + 1)) (alg.y k)))
      = grad_snd H (alg.x (k + 1)) (alg.y k) :=
    grad_snd_eq (BCD.Hdiff (self := alg)) (pair (alg.x (k + 1)) (alg.y k))
  rewrite [part]
  exact alg.s₂ k

theorem block_move (alg : BCD f g H l x₀ y₀) (k : ℕ) : ‖alg.z (k + 1) - alg.z k‖ ^ (2 : ℕ)
    = ‖alg.x (k + 1) - alg.x k‖ ^ (2 : ℕ) + ‖alg.y (k + 1) - alg.y k‖ ^ (2 : ℕ) :=
  (WithLp.prod_norm_sq_eq_of_L2 (alg.z (k + 1) - alg.z k) :)

theorem descent_of_blocks (alg : BCD f g H l x₀ y₀) (γ : ℝ) (hγ : γ > 1)
    (descent : ∀ k : ℕ,
      (γ - 1) * (l : ℝ) / 2 * (‖alg.x (k + 1) - alg.x k‖ ^ (2 : ℕ)
        + ‖alg.y (k + 1) - alg.y k‖ ^ (2 : ℕ))
        ≤ f (alg.x k) + g (alg.y k) + H (pair (alg.x k) (alg.y k))
          - (f (alg.x (k + 1)) + g (alg.y (k + 1)) + H (pair (alg.x (k + 1)) (alg.y (k + 1))))) :
    ∃ ρ₁ > 0, ρ₁ = (γ - 1) * (l : ℝ) ∧ ∀ k : ℕ,
      ρ₁ / 2 * ‖alg.z (k + 1) - alg.z k‖ ^ (2 : ℕ) ≤ alg.ψ (alg.z k) - alg.ψ (alg.z (k + 1)) := by
  have positive : 0 < (γ - 1) * (l : ℝ) := mul_pos (sub_pos.mpr hγ) alg.lpos
  refine ⟨(γ - 1) * (l : ℝ), positive, rfl, ?_⟩
  intro k
  rewrite [block_move alg k]
  exact descent k

/-- Subgradients of the two blocks, plus the gradient of `H`, are a subgradient of `ψ`. -/
theorem block_subgradient (alg : BCD f g H l x₀ y₀) (k : ℕ) {u : E} {v : F}
    (hu : u ∈ f_subdifferential f (alg.x k)) (hv : v ∈ f_subdifferential g (alg.y k)) :
    pair u v + gradient H (alg.z k) ∈ f_subdifferential alg.ψ (alg.z k) := by
  have blocks : pair u v
      ∈ f_subdifferential (fun z : WithLp 2 (E × F) => f z.1 + g z.2) (alg.z k) :=
    (f_subdiff_block hu hv :)
  exact (f_subdiff_add_smooth blocks (block_gradient alg (alg.z k)) :)

theorem subdiff_of_blocks (alg : BCD f g H l x₀ y₀) (γ : ℝ) (hγ : γ > 1)
    (ck : ∀ k : ℕ, alg.c k = 1 / (γ * (l : ℝ))) (dk : ∀ k : ℕ, alg.d k = 1 / (γ * (l : ℝ)))
    (squares : ∀ k : ℕ,
      ‖(alg.c k)⁻¹ • (alg.x k - alg.c k • firstBlock (gradient H (pair (alg.x k) (alg.y k)))
          - alg.x (k + 1))
            + firstBlock (gradient H (pair (alg.x (k + 1)) (alg.y (k + 1))))‖ ^ (2 : ℕ)
      + ‖(alg.d k)⁻¹ • (alg.y k
        - alg.d k • secondBlock (gradient H (pair (alg.x (k + 1)) (alg.y k)))
          - alg.y (k + 1))
            + secondBlock (gradient H (pair (alg.x (k + 1)) (alg.y (k + 1))))‖ ^ (2 : ℕ)
      ≤ ((l : ℝ) * (2 * γ + 2)) ^ (2 : ℕ)
        * (‖alg.x (k + 1) - alg.x k‖ ^ (2 : ℕ) + ‖alg.y (k + 1) - alg.y k‖ ^ (2 : ℕ))) :
    ∃ ρ > 0, ∀ k : ℕ, ∃ dΨ ∈ f_subdifferential alg.ψ (alg.z (k + 1)),
      ‖dΨ‖ ≤ ρ * ‖alg.z (k + 1) - alg.z k‖ := by
  have large : 0 < 2 * γ + 2 := by linarith
  have positive : 0 < (l : ℝ) * (2 * γ + 2) := mul_pos alg.lpos large
  refine ⟨(l : ℝ) * (2 * γ + 2), positive, ?_⟩
  intro k
  have hu := f_subdiff_smul_prox (first_block_step alg k) (alg.cpos γ hγ ck k)
  have hv := f_subdiff_smul_prox (second_block_step alg k) (alg.dpos γ hγ dk k)
  refine ⟨_, block_subgradient alg (k + 1) hu hv, ?_⟩
  refine le_of_squares (mul_nonneg (le_of_lt positive) (norm_nonneg _)) ?_
  rewrite [mul_pow ((l : ℝ) * (2 * γ + 2)), block_move alg k]
  exact le_of_eq_of_le (WithLp.prod_norm_sq_eq_of_L2 _) (squares k)
