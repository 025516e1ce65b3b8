(** Equality, signs, and the ways from one step to all. *)

From Coq Require Import Lia Lra.
From Lyapcert Require Import Classes Algebra.

Lemma both {P Q : Prop} : P -> Q -> P /\ Q. Proof. exact (@conj P Q). Qed.
Lemma left_half {P Q : Prop} : P /\ Q -> P. Proof. apply proj1. Qed.
Lemma right_half {P Q : Prop} : P /\ Q -> Q. Proof. apply proj2. Qed.
Lemma same {T} (a : T) : a = a. Proof. reflexivity. Qed.
Lemma flip {T} {a b : T} : a = b -> b = a. Proof. apply eq_sym. Qed.
Lemma chain {T} {a b c : T} : a = b -> b = c -> a = c. Proof. apply eq_trans. Qed.
Lemma congruent {T U} (F : T -> U) {a b} : a = b -> F a = F b. Proof. apply f_equal. Qed.
Lemma anywhere {X : Space} (x : X) : Everywhere X x. Proof. exact I. Qed.

Lemma name {T} (a : T) {P : Prop} : (forall b, a = b -> P) -> P.
Proof. intro H. exact (H a eq_refl). Qed.

Lemma same_domain {T} (D : T -> Prop) {a b} : a = b -> D b -> D a.
Proof. intros -> H. exact H. Qed.

Lemma same_pair {X Y : Space} {a c : X} {b d : Y} : a = c -> b = d -> tuple a b = tuple c d.
Proof. apply f_equal2. Qed.

Lemma same_first {X Y} {a b : Product X Y} : a = b -> first a = first b.
Proof. apply f_equal. Qed.

Lemma same_second {X Y} {a b : Product X Y} : a = b -> second a = second b.
Proof. apply f_equal. Qed.

(** Signs. *)

Lemma add_nonneg {a b} : 0 <= a -> 0 <= b -> 0 <= a + b. Proof. apply Rplus_le_le_0_compat. Qed.
Lemma add_pos_left {a b} : 0 < a -> 0 <= b -> 0 < a + b. Proof. apply Rplus_lt_le_0_compat. Qed.
Lemma add_pos_right {a b} : 0 <= a -> 0 < b -> 0 < a + b. Proof. apply Rplus_le_lt_0_compat. Qed.
Lemma mul_nonneg {a b} : 0 <= a -> 0 <= b -> 0 <= a * b. Proof. apply Rmult_le_pos. Qed.
Lemma mul_pos {a b} : 0 < a -> 0 < b -> 0 < a * b. Proof. apply Rmult_lt_0_compat. Qed.
Lemma square_nonneg a : 0 <= a ^ 2. Proof. apply pow2_ge_0. Qed.
Lemma norm_nonneg {X : Space} (v : X) : 0 <= ‖v‖². Proof. apply inner_nonneg. Qed.
Lemma step_nonneg k : 0 <= INR k. Proof. apply pos_INR. Qed.
Lemma power_nonneg n {a} : 0 <= a -> 0 <= a ^ n. Proof. apply pow_le. Qed.
Lemma power_pos n {a} : 0 < a -> 0 < a ^ n. Proof. apply pow_lt. Qed.
Lemma weaken {a b} : a < b -> a <= b. Proof. apply Rlt_le. Qed.
Lemma equal_nonneg {a b} : a = b -> 0 <= b -> 0 <= a. Proof. intros -> H. exact H. Qed.
Lemma equal_pos {a b} : a = b -> 0 < b -> 0 < a. Proof. intros -> H. exact H. Qed.
Lemma excess_nonneg {a b} : a <= b -> 0 <= b - a. Proof. lra. Qed.
Lemma excess_pos {a b} : a < b -> 0 < b - a. Proof. lra. Qed.
Lemma excess_zero {a b} : a = b -> 0 <= b - a. Proof. intro H. apply excess_nonneg, Req_le, H. Qed.
Lemma conclude {a b s} : b - a = s -> 0 <= s -> a <= b. Proof. lra. Qed.
Lemma transitive {a b c} : a <= b -> b <= c -> a <= c. Proof. apply Rle_trans. Qed.
Lemma conclude_strict {a b} : 0 < b - a -> a < b. Proof. lra. Qed.

Lemma cancel_factor {a b d} : (a - b) * d = 0 -> 0 < d -> a = b.
Proof. intros H Hd. destruct (Rmult_integral _ _ H); lra. Qed.

(** The sign of a numeral is in its shape. *)

Lemma zero_nonneg : 0 <= 0. Proof. apply Rle_refl. Qed.
Lemma whole_pos {p} : 0 < IZR (Zpos p). Proof. apply IZR_lt. reflexivity. Qed.
Lemma whole_nonneg {p} : 0 <= IZR (Zpos p). Proof. exact (weaken whole_pos). Qed.

Lemma ratio_pos {p q} : 0 < IZR (Zpos p) / IZR (Zpos q).
Proof. exact (Rdiv_lt_0_compat _ _ whole_pos whole_pos). Qed.

Lemma ratio_nonneg {p q} : 0 <= IZR (Zpos p) / IZR (Zpos q). Proof. exact (weaken ratio_pos). Qed.

Lemma quotient_nonneg {a b c} : c * b = a -> 0 <= a -> 0 < b -> 0 <= c.
Proof. intros <- H Hb. apply (Rmult_le_reg_r b); [|rewrite Rmult_0_l]; assumption. Qed.

Lemma quotient_pos {a b c} : c * b = a -> 0 < a -> 0 < b -> 0 < c.
Proof. intros <- H Hb. apply (Rmult_lt_reg_r b); [|rewrite Rmult_0_l]; assumption. Qed.

Lemma factor_nonzero {a p q} : a = p * q -> 0 < a -> p <> 0.
Proof. intros -> H ->. rewrite Rmult_0_l in H. exact (Rlt_irrefl _ H). Qed.

Lemma weighted_equality w {a b} : a = b -> 0 <= w * (b - a).
Proof. intros ->. apply Req_le. algebra. Qed.

Lemma weighted_equation {X : Space} (w : X) {u v} : u = v -> 0 <= ⟨v ⊖ u, w⟩.
Proof. intros ->. apply Req_le. algebra. Qed.

(** What is not a ring operation. *)

Lemma divide_eq a {b c} : b * c = 1 -> a / b = c * a.
Proof.
  intro H. assert (Hb := factor_nonzero (flip H) Rlt_0_1).
  rewrite <- (Rmult_1_r (a / b)), <- H. generalize (cancel Hb). algebra.
Qed.

Lemma root_pos {a s} : sqrt a = s -> 0 < a -> 0 < s.
Proof. intros <-. apply sqrt_lt_R0. Qed.

Lemma root_square {a s} : sqrt a = s -> 0 < a -> s ^ 2 = a.
Proof. intros <- H. apply pow2_sqrt, weaken, H. Qed.

Lemma root_nonneg {a s} : sqrt a = s -> 0 <= s.
Proof. intros <-. apply sqrt_pos. Qed.

Lemma root_square_weak {a s} : sqrt a = s -> 0 <= a -> s ^ 2 = a.
Proof. intros <-. apply pow2_sqrt. Qed.

Lemma root_eq {a c} : c ^ 2 = a -> 0 <= c -> sqrt a = c.
Proof. intros <-. apply sqrt_pow2. Qed.

Lemma abs_pos {a} : 0 <= a - - a -> Rabs a = a. Proof. intro. apply Rabs_pos_eq. lra. Qed.
Lemma abs_neg {a} : 0 <= - a - a -> Rabs a = - a. Proof. intro. apply Rabs_left1. lra. Qed.

Local Lemma excess {a b} : 0 <= b - a -> a <= b. Proof. exact (conclude eq_refl). Qed.

Lemma max_is_left {a b} : 0 <= a - b -> Rmax a b = a. Proof. intro H. apply Rmax_left, excess, H. Qed.
Lemma max_is_right {a b} : 0 <= b - a -> Rmax a b = b. Proof. intro H. apply Rmax_right, excess, H. Qed.
Lemma min_is_left {a b} : 0 <= b - a -> Rmin a b = a. Proof. intro H. apply Rmin_left, excess, H. Qed.
Lemma min_is_right {a b} : 0 <= a - b -> Rmin a b = b. Proof. intro H. apply Rmin_right, excess, H. Qed.

Lemma max_above_left b {a c} : 0 <= a - c -> 0 <= Rmax a b - c.
Proof. intro H. exact (excess_nonneg (Rle_trans _ _ _ (excess H) (Rmax_l a b))). Qed.

Lemma max_above_right a {b c} : 0 <= b - c -> 0 <= Rmax a b - c.
Proof. rewrite Rmax_comm. apply max_above_left. Qed.

Lemma min_below_left b {a c} : 0 <= c - a -> 0 <= c - Rmin a b.
Proof. intro H. exact (excess_nonneg (Rle_trans _ _ _ (Rmin_l a b) (excess H))). Qed.

Lemma min_below_right a {b c} : 0 <= c - b -> 0 <= c - Rmin a b.
Proof. rewrite Rmin_comm. apply min_below_left. Qed.

Lemma sum_zero F : sum F 0 = 0. Proof. reflexivity. Qed.
Lemma sum_next F k : sum F (S k) = sum F k + F k. Proof. reflexivity. Qed.

Lemma sum_nonneg F k : (forall i, 0 <= F i) -> 0 <= sum F k.
Proof. intro H. induction k as [|k IH]; [exact zero_nonneg|exact (add_nonneg IH (H k))]. Qed.

Lemma sum_pos F k : (forall i, 0 < F i) -> 0 < sum F (S k).
Proof. intro H. exact (add_pos_right (sum_nonneg F k (fun i => weaken (H i))) (H k)). Qed.

Lemma vector_sum_zero {X : Space} (F : nat -> X) : vsum F 0 = zero X. Proof. reflexivity. Qed.

Lemma vector_sum_next {X : Space} (F : nat -> X) k : vsum F (S k) = vsum F k ⊕ F k.
Proof. reflexivity. Qed.

Lemma modulo {a b c p q} : a = b + c * (p - q) -> p = q -> a = b.
Proof. intros -> ->. algebra. Qed.

Lemma vector_modulo {X : Space} {a b p q : X} {c} : a = b ⊕ c • (p ⊖ q) -> p = q -> a = b.
Proof. intros -> ->. algebra. Qed.

(** Proves an equation between powers of one base by comparing exponents. *)
Ltac exponents :=
  lazymatch goal with
  | |- ?a ^ _ = ?a ^ _ => apply (f_equal (pow a))
  | |- ?a ^ _ = ?a ^ ?n * ?a ^ ?j => refine (eq_trans (f_equal (pow a) _) (pow_add a n j))
  | |- ?a ^ _ = (?a ^ ?n) ^ ?j => refine (eq_trans (f_equal (pow a) _) (pow_mult a n j))
  end; lia.

Lemma either_sign a : 0 <= a \/ 0 <= - a. Proof. lra. Qed.

(** From one step to all. *)

Lemma by_induction (P : nat -> Prop) : P O -> (forall k, P k -> P (S k)) -> forall k, P k.
Proof. apply nat_ind. Qed.

Lemma first_and_later (P : nat -> Prop) : P O -> (forall k, P (S k)) -> forall k, P k.
Proof. intros H0 H [|k]; [exact H0|apply H]. Qed.

Lemma from_step (P : nat -> Prop) j : (forall k, P (j + k)%nat) -> forall k, (j <= k)%nat -> P k.
Proof. intros H k Hk. rewrite <- (Nat.sub_add j k Hk), Nat.add_comm. apply H. Qed.

Lemma geometric (E V : nat -> R) r :
  0 <= r -> (forall k, E k <= V k) -> (forall k, V (S k) <= r * V k) ->
  forall k, E k <= r ^ k * V O.
Proof.
  intros Hr HE HV k. apply (Rle_trans _ _ _ (HE k)). induction k as [|k H]; cbn.
  - apply Req_le. algebra.
  - rewrite Rmult_assoc. exact (Rle_trans _ _ _ (HV k) (Rmult_le_compat_l _ _ _ Hr H)).
Qed.

Lemma geometric_constant (E : nat -> R) r {a b} :
  0 <= r -> (forall k, E k <= r ^ k * a) -> a <= b -> forall k, E k <= r ^ k * b.
Proof.
  intros Hr HE H k. exact (Rle_trans _ _ _ (HE k) (Rmult_le_compat_l _ _ _ (power_nonneg k Hr) H)).
Qed.

Lemma telescope (E V : nat -> R) :
  (forall k, 0 <= V k) -> (forall k, E k <= V k - V (S k)) -> forall k, sum E k <= V O.
Proof.
  intros HV HE k. enough (sum E k <= V O - V k) by (specialize (HV k); lra).
  induction k as [|k H]; cbn; [|specialize (HE k)]; lra.
Qed.

(** The same from one period of n steps to all. *)

Lemma by_periods (P : nat -> Prop) n :
  P O -> (forall k, P (n * k) -> P (n + n * k))%nat -> forall k, P (n * k)%nat.
Proof.
  intros H0 H. induction k as [|k IH]; [rewrite Nat.mul_0_r; exact H0|].
  rewrite Nat.mul_succ_r, Nat.add_comm. exact (H k IH).
Qed.

Lemma later_period (P : nat -> Prop) n : (forall k, P (n * k)%nat) -> forall k, P (n + n * k)%nat.
Proof. intros H k. rewrite Nat.add_comm, <- Nat.mul_succ_r. apply H. Qed.

Definition UpToPhase (P : nat -> Prop) n j := forall i k, (i <= j -> P (i + n * k))%nat.

Lemma first_phase (P : nat -> Prop) n : (forall k, P (n * k)%nat) -> UpToPhase P n 0.
Proof. intros H i k Hi. replace i with O by lia. apply H. Qed.

Lemma next_phase {P n j} : UpToPhase P n j -> (forall k, P (S j + n * k)%nat) -> UpToPhase P n (S j).
Proof. intros H Hj i k Hi. destruct (Nat.eq_dec i (S j)) as [->|]; [apply Hj|apply H; lia]. Qed.

Lemma all_phases {P j} : UpToPhase P (S j) j -> forall k, P k.
Proof.
  intros H k. rewrite (Nat.div_mod k (S j)), Nat.add_comm by discriminate.
  apply H, Nat.lt_succ_r, Nat.mod_upper_bound. discriminate.
Qed.

Lemma telescope_start F a : sum F 0 + a <= a.
Proof. cbn. lra. Qed.

Lemma geometric_start r a : a <= r ^ 0 * a.
Proof. cbn. lra. Qed.

Lemma geometric_step k j {r a b c} : 0 <= r -> a <= r ^ j * b -> b <= r ^ k * c -> a <= r ^ (j + k) * c.
Proof.
  intros Hr Ha Hb. rewrite pow_add, Rmult_assoc.
  exact (Rle_trans _ _ _ Ha (Rmult_le_compat_l _ _ _ (power_nonneg j Hr) Hb)).
Qed.

(** For the rest of the library: [summing H] proves a <= b when H shows that b - a is nonnegative. *)

Ltac summing H := refine (conclude _ H); algebra.

Module Sums.
Infix "<+>" := add_nonneg (at level 50, left associativity).
Infix "<*>" := mul_nonneg (at level 40, left associativity).
Notation "[ H ]" := (excess_nonneg H).
End Sums.

Lemma schwarz {X : Space} (u w e : X) {c} :
  0 <= c -> 0 <= c ^ 2 * ‖u‖² - ‖e‖² -> 0 <= c * (‖u‖² + ‖w‖²) - 2 * ⟨e, w⟩.
Proof.
  intros [Hc| <-] H.
  - refine (quotient_nonneg _ (add_nonneg H (norm_nonneg (c • w ⊖ e))) Hc). algebra.
  - assert (e = zero X) as ->; [|apply Req_le; algebra].
    apply inner_definite, Rle_antisym; [summing H|apply inner_nonneg].
Qed.
