(** The textbook definitions that statements use. A function that may be infinite is a real
    function f together with the set D on which it is finite. Closedness and maximality serve only
    to make steps exist, so they are not assumed: the steps are given. *)

From Lyapcert Require Export Space.

Definition Everywhere (X : Space) (x : X) := True.

Section Definitions.
Context {X : Space}.
Implicit Types (D : X -> Prop) (f : X -> R) (x y p v g : X).

(** In every direction d, the derivative of f at x is ⟨g, d⟩. Fréchet's notion implies this. *)
Definition IsGradientAt f x g :=
  forall d, derivable_pt_lim (fun t => f (x ⊕ t • d)) 0 ⟨g, d⟩.

Definition IsGradient f (f' : X -> X) := forall x, IsGradientAt f x (f' x).

Definition IsSubgradient D f x g := D x /\ forall y, D y -> f x + ⟨g, y ⊖ x⟩ <= f y.

Definition IsArgmin D f p := D p /\ forall u, D u -> f p <= f u.

Definition IsProx D f t v p := IsArgmin D (fun u => t * f u + ‖u ⊖ v‖² / 2) p.

(** Operators. A set-valued one is a relation: [B x g] says that g is in B(x). *)

Definition Graph (B : X -> X) x g := B x = g.

Definition IsResolvent (B : X -> X -> Prop) t v p := exists g, B p g /\ p ⊕ t • g = v.

Definition IsMonotone (B : X -> X -> Prop) :=
  forall x y g h, B x g -> B y h -> 0 <= ⟨g ⊖ h, x ⊖ y⟩.

Definition IsStronglyMonotone m (B : X -> X -> Prop) :=
  forall x y g h, B x g -> B y h -> m * ‖x ⊖ y‖² <= ⟨g ⊖ h, x ⊖ y⟩.

Definition IsLipschitz L (B : X -> X) := forall x y, norm (B x ⊖ B y) <= L * norm (x ⊖ y).

Definition IsNonexpansive B := IsLipschitz 1 B.

Definition IsCocoercive b (B : X -> X) := forall x y, b * ‖B x ⊖ B y‖² <= ⟨B x ⊖ B y, x ⊖ y⟩.

(** Convex functions. *)

Definition IsConvex D f :=
  forall x y t, D x -> D y -> 0 <= t <= 1 ->
    D (t • x ⊕ (1 - t) • y) /\ f (t • x ⊕ (1 - t) • y) <= t * f x + (1 - t) * f y.

Definition IsStronglyConvex m D f := IsConvex D (fun x => f x - m / 2 * ‖x‖²).

Definition IsLipschitzConvex G f :=
  IsConvex (Everywhere X) f /\ forall x y, Rabs (f x - f y) <= G * norm (x ⊖ y).

Definition IsIndicator D f :=
  (forall x y t, D x -> D y -> 0 <= t <= 1 -> D (t • x ⊕ (1 - t) • y)) /\ forall x, D x -> f x = 0.

(** Differentiable functions. Each of these goes with [IsGradient f f']. *)

Definition IsSmooth L f (f' : X -> X) := IsLipschitz L f'.

Definition IsSmoothConvex L f (f' : X -> X) := IsLipschitz L f' /\ IsConvex (Everywhere X) f.

Definition IsSmoothStronglyConvex m L f (f' : X -> X) :=
  IsLipschitz L f' /\ IsStronglyConvex m (Everywhere X) f.

Definition IsSectorBounded m L f (f' : X -> X) y :=
  forall x, 0 <= ⟨f' x ⊖ f' y ⊖ m • (x ⊖ y), L • (x ⊖ y) ⊖ (f' x ⊖ f' y)⟩.

Definition IsSlopeRestricted m L f (f' : X -> X) := forall y, IsSectorBounded m L f f' y.

Definition IsGradientDominated m f (f' : X -> X) y :=
  forall x, f y <= f x /\ 2 * m * (f x - f y) <= ‖f' x‖².

End Definitions.

(** Linear maps. [IsLinear A A'] says that A is linear, with the adjoint A'. *)

Definition IsLinear {X Y : Space} (A : X -> Y) (A' : Y -> X) :=
  (forall u v, A (u ⊕ v) = A u ⊕ A v) /\ (forall c u, A (c • u) = c • A u) /\
  forall u v, ⟨A u, v⟩ = ⟨u, A' v⟩.

Definition HasNorm {X Y : Space} s (A : X -> Y) (A' : Y -> X) :=
  forall x, norm (A x) <= s * norm x.

Definition HasSingularValues {X Y : Space} lo hi (A : X -> Y) (A' : Y -> X) :=
  forall y, lo * norm y <= norm (A' y) <= hi * norm y.

Definition IsSymmetric {X : Space} m L (A A' : X -> X) :=
  forall x, A' x = A x /\ m * ‖x‖² <= ⟨A x, x⟩ <= L * ‖x‖².

Definition IsSkew {X : Space} L (A A' : X -> X) := (forall x, A' x = ⊖ A x) /\ HasNorm L A A'.

Definition IsQuadratic {X : Space} m L (f : X -> R) (f' : X -> X) :=
  exists (Q : X -> X) b c,
    IsLinear Q Q /\ IsSymmetric m L Q Q /\ forall x, f x = ⟨x, Q x⟩ / 2 + ⟨b, x⟩ + c.

(** Chance. E is a mean on the functions that satisfy I, such as the integrable ones of a
    probability space: it keeps constants, is linear, and is monotone. *)

Definition IsMean {T : Type} (I : (T -> R) -> Prop) (E : (T -> R) -> R) :=
  (forall c, I (fun _ => c) /\ E (fun _ => c) = c) /\
  (forall F G c, I F -> I G ->
     I (fun w => F w + c * G w) /\ E (fun w => F w + c * G w) = E F + c * E G) /\
  forall F, I F -> (forall w, 0 <= F w) -> 0 <= E F.

(** The random choices made so far, the latest first, and the probabilities of 1, 2, ... *)

Definition Choices := list nat.
Definition no_choice : Choices := nil.
Definition chose (i : nat) (past : Choices) : Choices := cons i past.

Definition Weights := list R.
Definition no_weight : Weights := nil.
Definition weight (q : R) (p : Weights) : Weights := cons q p.

Fixpoint weighted (p : Weights) (G : nat -> R) (i : nat) : R :=
  match p with nil => 0 | cons q rest => q * G i + weighted rest G (S i) end.

(** The mean of F over all ways to make k independent choices. *)
Fixpoint average (p : Weights) (k : nat) (F : Choices -> R) : R :=
  match k with
  | O => F no_choice
  | S j => average p j (fun past => weighted p (fun i => F (chose i past)) 1)
  end.
