import Lyapcert.Algebra

/-! What holds at every outcome holds in the mean, and a finite average is a mean. -/

section Means

variable {E : Type*} {I : Set (E → ℝ)} {M : (E → ℝ) → ℝ} {K : E → ℝ} {a : ℝ}

/-- On the functions in `I`, such as the integrable ones, `M` is linear and monotone. -/
def IsMean (I : Set (E → ℝ)) (M : (E → ℝ) → ℝ) : Prop :=
  (∀ c : ℝ, (fun w : E => c) ∈ I ∧ M (fun w : E => c) = c) ∧
    (∀ (G H : E → ℝ) (c : ℝ), G ∈ I → H ∈ I →
      (fun w : E => G w + c * H w) ∈ I ∧ M (fun w : E => G w + c * H w) = M G + c * M H) ∧
    ∀ G : E → ℝ, G ∈ I → (∀ w : E, 0 ≤ G w) → 0 ≤ M G

def HasMean (I : Set (E → ℝ)) (M : (E → ℝ) → ℝ) (G : E → ℝ) (a : ℝ) : Prop :=
  G ∈ I ∧ M G = a

theorem mean_constant (c : ℝ) (mean : IsMean I M) : HasMean I M (fun w : E => c) c :=
  mean.1 c

theorem mean_plus (c : ℝ) (G : E → ℝ) (mean : IsMean I M) (known : HasMean I M K a)
    (member : G ∈ I) : HasMean I M (fun w : E => K w + c * G w) (a + c * M G) := by
  have value : M K = a := known.2
  rewrite [← value]
  exact mean.2.1 K G c known.1 member

theorem mean_nonneg (mean : IsMean I M) (known : HasMean I M K a) (surely : ∀ w : E, 0 ≤ K w) :
    0 ≤ a := by
  have value : M K = a := known.2
  rewrite [← value]
  exact mean.2.2 K known.1 surely

end Means

section Averages

/-- `weighted [q₁, q₂, ...] G 1` is `q₁ * G 1 + q₂ * G 2 + ...`. -/
noncomputable def weighted : List ℝ → (ℕ → ℝ) → ℕ → ℝ
  | [], _, _ => 0
  | q :: rest, G, i => q * G i + weighted rest G (i + 1)

/-- The mean of `G` over `k` independent choices, listed with the latest first. Each is 1, 2, ...
  with the probabilities `p`. -/
noncomputable def average (p : List ℝ) : ℕ → (List ℕ → ℝ) → ℝ
  | 0, G => G []
  | k + 1, G => average p k (fun past : List ℕ => weighted p (fun i : ℕ => G (i :: past)) 1)

/-- The weights are nonnegative, and add up to `s`. -/
def HasWeights (p : List ℝ) (s : ℝ) : Prop :=
  (∀ (c : ℝ) (i : ℕ), weighted p (fun j : ℕ => c) i = s * c) ∧
    ∀ (G : ℕ → ℝ) (i : ℕ), (∀ j : ℕ, 0 ≤ G j) → 0 ≤ weighted p G i

theorem weights_none : HasWeights [] 0 := by
  refine And.intro ?_ ?_
  · intro c i
    show (0 : ℝ) = 0 * c
    gram_ring
  · intro G i positive
    exact le_refl (0 : ℝ)

theorem weights_more {p : List ℝ} {q s : ℝ} (hq : 0 ≤ q) (rest : HasWeights p s) :
    HasWeights (q :: p) (q + s) := by
  refine And.intro ?_ ?_
  · intro c i
    have later : weighted p (fun j : ℕ => c) (i + 1) = s * c := rest.1 c (i + 1)
    show q * c + weighted p (fun j : ℕ => c) (i + 1) = (q + s) * c
    linear_combination (norm := gram_ring) later
  · intro G i positive
    show 0 ≤ q * G i + weighted p G (i + 1)
    exact add_nonneg (mul_nonneg hq (positive i)) (rest.2 G (i + 1) positive)

theorem weighted_linear (p : List ℝ) (G H : ℕ → ℝ) (c : ℝ) : ∀ i : ℕ,
    weighted p (fun j : ℕ => G j + c * H j) i = weighted p G i + c * weighted p H i := by
  induction p with
  | nil =>
    intro i
    show (0 : ℝ) = 0 + c * 0
    ring1
  | cons q rest earlier =>
    intro i
    show q * (G i + c * H i) + weighted rest (fun j : ℕ => G j + c * H j) (i + 1)
      = q * G i + weighted rest G (i + 1) + c * (q * H i + weighted rest H (i + 1))
    rewrite [earlier (i + 1)]
    ring1

theorem average_zero (p : List ℝ) (G : List ℕ → ℝ) : average p 0 G = G [] :=
  rfl

theorem average_next (p : List ℝ) (k : ℕ) (G : List ℕ → ℝ) : average p (k + 1) G
    = average p k (fun past : List ℕ => weighted p (fun i : ℕ => G (i :: past)) 1) :=
  rfl

theorem average_constant {p : List ℝ} (h : HasWeights p 1) (c : ℝ) (k : ℕ) :
    average p k (fun w : List ℕ => c) = c := by
  have level : weighted p (fun i : ℕ => c) 1 = c := Eq.trans (h.1 c 1) (one_mul c)
  induction k with
  | zero => exact Eq.refl c
  | succ j earlier =>
    rewrite [average_next p j]
    show average p j (fun past : List ℕ => weighted p (fun i : ℕ => c) 1) = c
    rewrite [level]
    exact earlier

theorem average_linear (p : List ℝ) (c : ℝ) (k : ℕ) : ∀ G H : List ℕ → ℝ,
    average p k (fun w : List ℕ => G w + c * H w) = average p k G + c * average p k H := by
  induction k with
  | zero => exact fun G H => Eq.refl (G [] + c * H [])
  | succ j earlier =>
    intro G H
    have inside : (fun w : List ℕ => weighted p (fun i : ℕ => G (i :: w) + c * H (i :: w)) 1)
        = (fun w : List ℕ =>
          weighted p (fun i : ℕ => G (i :: w)) 1 + c * weighted p (fun i : ℕ => H (i :: w)) 1) :=
      funext (fun w => weighted_linear p (fun i : ℕ => G (i :: w)) (fun i : ℕ => H (i :: w)) c 1)
    rewrite [average_next p j G, average_next p j H, average_next p j]
    exact (Eq.trans (congrArg (average p j) inside)
      (earlier (fun w : List ℕ => weighted p (fun i : ℕ => G (i :: w)) 1)
        (fun w : List ℕ => weighted p (fun i : ℕ => H (i :: w)) 1)) :)

theorem average_nonneg {p : List ℝ} (h : HasWeights p 1) (k : ℕ) :
    ∀ G : List ℕ → ℝ, (∀ w : List ℕ, 0 ≤ G w) → 0 ≤ average p k G := by
  induction k with
  | zero => exact fun G positive => positive []
  | succ j earlier =>
    intro G positive
    exact earlier (fun w : List ℕ => weighted p (fun i : ℕ => G (i :: w)) 1)
      (fun w => h.2 (fun i : ℕ => G (i :: w)) 1 (fun i => positive (i :: w)))

/-- Every function has a finite average; the outline spells that condition `0 ≤ 0`. -/
theorem average_mean {p : List ℝ} {s : ℝ} (k : ℕ) (h : HasWeights p s) (total : s = 1) :
    IsMean (fun G : List ℕ → ℝ => (0 : ℝ) ≤ 0) (average p k) := by
  rewrite [total] at h
  have member : (0 : ℝ) ≤ 0 := le_refl 0
  refine And.intro ?_ (And.intro ?_ ?_)
  · exact fun c => And.intro member (average_constant h c k)
  · exact fun G H c _ _ => And.intro member (average_linear p c k G H)
  · exact fun G _ => average_nonneg h k G

end Averages
