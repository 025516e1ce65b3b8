(** Real inner-product spaces, of any dimension. *)

From Coq Require Export Reals.
#[global] Open Scope R_scope.

(** Only laws that every such space has are asked for. Those of a vector space follow, since a
    vector is determined by its inner products. *)
Record Space := {
  carrier :> Type;
  zero : carrier;
  add : carrier -> carrier -> carrier;
  scale : R -> carrier -> carrier;
  inner : carrier -> carrier -> R;
  inner_sym : forall u v, inner u v = inner v u;
  inner_zero : forall w, inner zero w = 0;
  inner_add : forall u v w, inner (add u v) w = inner u w + inner v w;
  inner_scale : forall a u w, inner (scale a u) w = a * inner u w;
  inner_nonneg : forall u, 0 <= inner u u;
  inner_definite : forall u v, let d := add u (scale (-1) v) in inner d d = 0 -> u = v
}.

Arguments add {_}.
Arguments scale {_}.
Arguments inner {_}.

Definition opp {X : Space} (v : X) := scale (-1) v.
Definition sub {X : Space} (u v : X) := add u (opp v).
Definition sqnorm {X : Space} (v : X) := inner v v.
Definition norm {X : Space} (v : X) := sqrt (sqnorm v).

Infix "⊕" := add (at level 50, left associativity).
Infix "⊖" := sub (at level 50, left associativity).
Notation "⊖ v" := (opp v) (at level 35, right associativity).
Infix "•" := scale (at level 40, left associativity).
Notation "⟨ u , v ⟩" := (inner u v) (at level 0, format "⟨ u ,  v ⟩").
Notation "‖ v ‖²" := (sqnorm v) (at level 0, format "‖ v ‖²").

(** The sum of F 0, ..., F (n - 1). *)
Fixpoint sum (F : nat -> R) (n : nat) : R :=
  match n with O => 0 | S i => sum F i + F i end.

Fixpoint vsum {X : Space} (F : nat -> X) (n : nat) : X :=
  match n with O => zero X | S i => vsum F i ⊕ F i end.

(** The real line is a space, and so is the product of two; so R^n is one for every n. *)
Definition Line : Space.
Proof.
  refine {| carrier := R; zero := 0; add := Rplus; scale := Rmult; inner := Rmult |};
    try (intros; ring).
  - exact Rle_0_sqr.
  - intros u v d H. apply Rminus_diag_uniq. rewrite <- (Rsqr_0_uniq d H). unfold d. ring.
Defined.

Definition Product (X Y : Space) : Space.
Proof.
  refine {|
    carrier := X * Y;
    zero := (zero X, zero Y);
    add := fun u v => (fst u ⊕ fst v, snd u ⊕ snd v);
    scale := fun a u => (a • fst u, a • snd u);
    inner := fun u v => ⟨fst u, fst v⟩ + ⟨snd u, snd v⟩
  |}; cbn.
  - intros. rewrite (inner_sym X), (inner_sym Y). reflexivity.
  - intros. rewrite !inner_zero. ring.
  - intros. rewrite !inner_add. ring.
  - intros. rewrite !inner_scale. ring.
  - intros. apply Rplus_le_le_0_compat; apply inner_nonneg.
  - intros [a b] [c d] H.
    destruct (Rplus_eq_R0 _ _ (inner_nonneg X _) (inner_nonneg Y _) H).
    f_equal; apply inner_definite; assumption.
Defined.

Definition tuple {X Y : Space} (x : X) (y : Y) : Product X Y := (x, y).
Definition first {X Y : Space} (p : Product X Y) : X := fst p.
Definition second {X Y : Space} (p : Product X Y) : Y := snd p.
