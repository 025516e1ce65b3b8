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
  ∀ u w g h : E, g ∈ B u → h ∈ B w → 0 ≤ ⟪g - h, u - w⟫

def IsStronglyMonotone (m : ℝ) (B : E → Set E) : Prop :=
  ∀ u w g h : E, g ∈ B u → h ∈ B w → m * ‖u - w‖ ^ (2 : ℕ) ≤ ⟪g - h, u - w⟫

def IsLipschitz (L : ℝ) (B : E → E) : Prop :=
  LipschitzWith (Real.toNNReal L) B

def IsCocoercive (b : ℝ) (B : E → E) : Prop :=
  ∀ u w : E, b * ‖B u - B w‖ ^ (2 : ℕ) ≤ ⟪B u - B w, u - w⟫

def IsNonexpansive (B : E → E) : Prop :=
  ∀ u w : E, ‖B u - B w‖ ≤ ‖u - w‖

/-! ### Linear maps -/

/-- `A` is linear, and `A'` is its adjoint. -/
structure IsLinear (A : E → F) (A' : F → E) : Prop where
  add : ∀ u v : E, A (u + v) = A u + A v
  scale : ∀ (c : ℝ) (u : E), A (c • u) = c • A u
  adjoint : ∀ (u : E) (v : F), ⟪A u, v⟫ = ⟪u, A' v⟫

def HasNorm (s : ℝ) (A : E → F) (A' : F → E) : Prop :=
  ∀ u : E, ‖A u‖ ≤ s * ‖u‖

def HasSingularValues (lo hi : ℝ) (A : E → F) (A' : F → E) : Prop :=
  ∀ w : F, lo * ‖w‖ ≤ ‖A' w‖ ∧ ‖A' w‖ ≤ hi * ‖w‖

def IsSymmetric (m L : ℝ) (A A' : E → E) : Prop :=
  ∀ u : E, A' u = A u ∧ m * ‖u‖ ^ (2 : ℕ) ≤ ⟪A u, u⟫ ∧ ⟪A u, u⟫ ≤ L * ‖u‖ ^ (2 : ℕ)

def IsSkew (L : ℝ) (A A' : E → E) : Prop :=
  ∀ u : E, A' u = -A u ∧ ‖A u‖ ≤ L * ‖u‖

/-! ### Convex functions -/

def IsConvex (D : Set E) (f : E → ℝ) : Prop :=
  ConvexOn ℝ D f

def IsStronglyConvex (m : ℝ) (D : Set E) (f : E → ℝ) : Prop :=
  IsConvex D (fun u : E => f u - m / 2 * ‖u‖ ^ (2 : ℕ))

def IsLipschitzConvex (G : ℝ) (f : E → ℝ) : Prop :=
  ConvexOn ℝ Set.univ f ∧ LipschitzWith (Real.toNNReal G) f

def IsIndicator (D : Set E) (f : E → ℝ) : Prop :=
  Convex ℝ D ∧ ∀ u : E, u ∈ D → f u = 0

/-! ### Differentiable functions; a statement also assumes `IsGradient f f'` -/

def IsSmooth (L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  LipschitzWith (Real.toNNReal L) f'

def IsSmoothConvex (L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  LipschitzWith (Real.toNNReal L) f' ∧ ConvexOn ℝ Set.univ f

def IsSmoothStronglyConvex (m L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  IsLipschitz L f' ∧ IsStronglyConvex m Set.univ f

def IsQuadratic (m L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  ∃ (Q : E → E) (b : E) (c : ℝ), IsLinear Q Q ∧ IsSymmetric m L Q Q ∧
    ∀ u : E, f u = ⟪u, Q u⟫ / 2 + ⟪b, u⟫ + c

def IsSectorBounded (m L : ℝ) (f : E → ℝ) (f' : E → E) (y : E) : Prop :=
  ∀ u : E, 0 ≤ ⟪f' u - f' y - m • (u - y), L • (u - y) - (f' u - f' y)⟫

def IsSlopeRestricted (m L : ℝ) (f : E → ℝ) (f' : E → E) : Prop :=
  ∀ u w : E, 0 ≤ ⟪f' u - f' w - m • (u - w), L • (u - w) - (f' u - f' w)⟫

def IsGradientDominated (m : ℝ) (f : E → ℝ) (f' : E → E) (y : E) : Prop :=
  ∀ u : E, f y ≤ f u ∧ 2 * m * (f u - f y) ≤ ‖f' u‖ ^ (2 : ℕ)
