import Mathlib.Analysis.Convex.Function

/-!
The notions in which proofs are written. The spaces are real inner-product spaces, complete or not.
A function that may be infinite is a real function `f` together with the set `D` on which it is
finite. A statement shows the body of a definition, unless `Words.lean` has another wording.
-/

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E]
variable {F : Type*} [NormedAddCommGroup F] [InnerProductSpace ℝ F]

/-! ### Gradients and implicit steps -/

/-- In each direction `d`, the derivative of `f` at `x` is `⟪g, d⟫`. Every Fréchet gradient is one. -/
def IsGradientAt (f : E → ℝ) (x g : E) : Prop :=
  ∀ d : E, HasDerivAt (fun t : ℝ => f (x + t • d)) ⟪g, d⟫ (0 : ℝ)

def IsGradient (f : E → ℝ) (f' : E → E) : Prop :=
  ∀ x : E, IsGradientAt f x (f' x)

def IsSubgradient (D : Set E) (f : E → ℝ) (x g : E) : Prop :=
  x ∈ D ∧ ∀ u : E, u ∈ D → f x + ⟪g, u - x⟫ ≤ f u

def IsArgmin (D : Set E) (f : E → ℝ) (p : E) : Prop :=
  p ∈ D ∧ ∀ u : E, u ∈ D → f p ≤ f u

def IsProx (D : Set E) (f : E → ℝ) (t : ℝ) (v p : E) : Prop :=
  IsArgmin D (fun u : E => t * f u + ‖u - v‖ ^ (2 : ℕ) / 2) p

def IsResolvent (B : E → Set E) (t : ℝ) (v p : E) : Prop :=
  ∃ g : E, g ∈ B p ∧ p + t • g = v

/-! ### Operators -/

/-- A function as a set-valued operator. -/
def graphOf (B : E → E) (x : E) : Set E := {g : E | B x = g}

def IsMonotone (B : E → Set E) : Prop :=
  ∀ x y g h : E, g ∈ B x → h ∈ B y → 0 ≤ ⟪g - h, x - y⟫

def IsStronglyMonotone (m : ℝ) (B : E → Set E) : Prop :=
  ∀ x y g h : E, g ∈ B x → h ∈ B y → m * ‖x - y‖ ^ (2 : ℕ) ≤ ⟪g - h, x - y⟫

def IsLipschitz (L : ℝ) (B : E → E) : Prop :=
  LipschitzWith (Real.toNNReal L) B

def IsCocoercive (b : ℝ) (B : E → E) : Prop :=
  ∀ x y : E, b * ‖B x - B y‖ ^ (2 : ℕ) ≤ ⟪B x - B y, x - y⟫

def IsNonexpansive (B : E → E) : Prop :=
  ∀ x y : E, ‖B x - B y‖ ≤ ‖x - y‖

/-! ### Linear maps -/

/-- `A` is linear, and `A'` is its adjoint. -/
structure IsLinear (A : E → F) (A' : F → E) : Prop where
  add : ∀ u v : E, A (u + v) = A u + A v
  scale : ∀ (c : ℝ) (u : E), A (c • u) = c • A u
  adjoint : ∀ (u : E) (v : F), ⟪A u, v⟫ = ⟪u, A' v⟫

def HasNorm (s : ℝ) (A : E → F) (A' : F → E) : Prop :=
  ∀ x : E, ‖A x‖ ≤ s * ‖x‖

def HasSingularValues (lo hi : ℝ) (A : E → F) (A' : F → E) : Prop :=
  ∀ y : F, lo * ‖y‖ ≤ ‖A' y‖ ∧ ‖A' y‖ ≤ hi * ‖y‖

def IsSymmetric (m L : ℝ) (A A' : E → E) : Prop :=
  ∀ x : E, A' x = A x ∧ m * ‖x‖ ^ (2 : ℕ) ≤ ⟪A x, x⟫ ∧ ⟪A x, x⟫ ≤ L * ‖x‖ ^ (2 : ℕ)

def IsSkew (L : ℝ) (A A' : E → E) : Prop :=
  ∀ x : E, A' x = -A x ∧ ‖A x‖ ≤ L * ‖x‖

/-! ### Convex functions -/

def IsConvex (D : Set E) (f : E → ℝ) : Prop :=
  ConvexOn ℝ D f

def IsStronglyConvex (m : ℝ) (D : Set E) (f : E → ℝ) : Prop :=
  IsConvex D (fun x : E => f x - m / 2 * ‖x‖ ^ (2 : ℕ))

def IsLipschitzConvex (G : ℝ) (f : E → ℝ) : Prop :=
  ConvexOn ℝ Set.univ f ∧ LipschitzWith (Real.toNNReal G) f

def IsIndicator (D : Set E) (f : E → ℝ) : Prop :=
  Convex ℝ D ∧ ∀ x : E, x ∈ D → f x = 0

/-! ### Differentiable functions; a statement also assumes `IsGradient f f'` -/

def IsSmooth (L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  LipschitzWith (Real.toNNReal L) f'

def IsSmoothConvex (L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  LipschitzWith (Real.toNNReal L) f' ∧ ConvexOn ℝ Set.univ f

def IsSmoothStronglyConvex (m L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  IsLipschitz L f' ∧ IsStronglyConvex m Set.univ f

def IsQuadratic (m L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  ∃ (Q : E → E) (b : E) (c : ℝ), IsLinear Q Q ∧ IsSymmetric m L Q Q ∧
    ∀ x : E, f x = ⟪x, Q x⟫ / 2 + ⟪b, x⟫ + c

def IsSectorBounded (m L : ℝ) (f : E → ℝ) (f' : E → E) (y : E) : Prop :=
  ∀ x : E, 0 ≤ ⟪f' x - f' y - m • (x - y), L • (x - y) - (f' x - f' y)⟫

def IsSlopeRestricted (m L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  ∀ x y : E, 0 ≤ ⟪f' x - f' y - m • (x - y), L • (x - y) - (f' x - f' y)⟫

def IsGradientDominated (m : ℝ) (f : E → ℝ) (f' : E → E) (y : E) : Prop :=
  ∀ x : E, f y ≤ f x ∧ 2 * m * (f x - f y) ≤ ‖f' x‖ ^ (2 : ℕ)
