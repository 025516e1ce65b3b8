(** Normal forms of real and vector expressions, and the theorem that they decide identities. *)

From Coq Require Import QArith Qreals List.
From Lyapcert Require Import Space.
Local Open Scope R_scope.

Inductive var := Gram (space i j : nat) | Real (n : nat).

Definition thenby (c d : comparison) := match c with Eq => d | _ => c end.

Definition order (v w : var) :=
  match v, w with
  | Gram s i j, Gram t a b => thenby (s ?= t)%nat (thenby (i ?= a)%nat (j ?= b)%nat)
  | Gram _ _ _, Real _ => Lt
  | Real _, Gram _ _ _ => Gt
  | Real m, Real n => (m ?= n)%nat
  end.

Lemma order_eq v w : order v w = Eq -> v = w.
Proof.
  destruct v as [s i j|m], w as [t a b|n]; cbn; try discriminate.
  - destruct (Nat.compare_spec s t), (Nat.compare_spec i a), (Nat.compare_spec j b);
      cbn; congruence.
  - intro H. f_equal. apply Nat.compare_eq, H.
Qed.

(** [Node p v q] is p + v * q, where v comes before the variables of p and not after those of q. *)
Inductive poly := Const (c : Q) | Node (p : poly) (v : var) (q : poly).

Definition null := Const 0%Q.
Definition is_null p := match p with Const (Qmake Z0 _) => true | _ => false end.
Definition node p v q := if is_null q then p else Node p v q.

(** Taking a gcd is slow, so it is only that of two unequal denominators. *)
Definition qadd (a b : Q) :=
  if Pos.eqb (Qden a) (Qden b) then Qmake (Qnum a + Qnum b) (Qden a)
  else let '(_, (x, y)) := Pos.ggcd (Qden a) (Qden b) in
       Qmake (Zpos y * Qnum a + Zpos x * Qnum b) (y * Qden a).

Fixpoint padd (a : poly) : poly -> poly :=
  fix with_a b :=
    match a, b with
    | Const c, Const d => if is_null a then b else if is_null b then a else Const (qadd c d)
    | Const _, Node r w s => Node (with_a r) w s
    | Node p v q, Const _ => Node (padd p b) v q
    | Node p v q, Node r w s =>
        match order v w with
        | Eq => node (padd p r) v (padd q s)
        | Lt => Node (padd p b) v q
        | Gt => Node (with_a r) w s
        end
    end.

(** The product with a variable. *)
Fixpoint pvar v a :=
  match a with
  | Const _ => node null v a
  | Node p w q => match order v w with Gt => Node (pvar v p) w (pvar v q) | _ => Node null v a end
  end.

Fixpoint pscale (c : Q) a :=
  match a with Const d => Const (c * d) | Node p v q => Node (pscale c p) v (pscale c q) end.

Fixpoint pmul a b :=
  match a with
  | Const c => if is_null a then null else pscale c b
  | Node p v q => padd (pmul p b) (pvar v (pmul q b))
  end.

Definition popp := pscale (-1)%Q.

Fixpoint ppow a n := match n with O => Const 1%Q | S m => pmul a (ppow a m) end.

(** A vector is the list of its coefficients. *)
Fixpoint vadd (u v : list poly) :=
  match u, v with a :: s, b :: t => padd a b :: vadd s t | nil, _ => v | _, nil => u end.

Fixpoint unit (i : nat) := match i with O => Const 1%Q :: nil | S j => null :: unit j end.

Definition gram s i j := if (i <=? j)%nat then Gram s i j else Gram s j i.

Fixpoint row s i j (v : list poly) :=
  match v with nil => null | b :: t => padd (pvar (gram s i j) b) (row s i (S j) t) end.

Fixpoint dot s i (u v : list poly) :=
  match u with
  | nil => null
  | a :: t => if is_null a then dot s (S i) t v else padd (pmul a (row s i O v)) (dot s (S i) t v)
  end.

(** [a] as p + v * q, given that v ^ 2 = r. *)
Fixpoint halves v r a :=
  match a with
  | Const _ => (a, null)
  | Node p w q =>
      let (p0, p1) := halves v r p in
      let (q0, q1) := halves v r q in
      match order v w with
      | Eq => (padd p0 (pmul r q1), padd p1 q0)
      | _ => (padd p0 (pvar w q0), padd p1 (pvar w q1))
      end
  end.

Fixpoint degree v a :=
  match a with
  | Const _ => O
  | Node p w q =>
      Nat.max (degree v p) match order v w with Eq => S (degree v q) | _ => degree v q end
  end.

(** d ^ n * a without v, given that v * d = 1. *)
Fixpoint cleared v d n a :=
  match a with
  | Const _ => if is_null a then null else pmul a (ppow d n)
  | Node p w q =>
      padd (cleared v d n p)
        match order v w, n with
        | Eq, S m => cleared v d m q
        | _, _ => pvar w (cleared v d n q)
        end
  end.

Inductive numeral := Whole (a : Z) | Ratio (a b : Z).

Inductive real :=
  | RWhole (a : Z) | RAtom (n : nat) | RAdd (a b : real) | RSub (a b : real) | RMul (a b : real)
  | ROpp (a : real) | RPow (a : real) (n : nat) | RDiv (a : real) (b : numeral)
  | RInner (space : nat) (u v : vector) | RSquare (space : nat) (u : vector)
with vector :=
  | VZero | VAtom (i : nat) | VAdd (u v : vector) | VSub (u v : vector) | VOpp (u : vector)
  | VScale (a : real) (u : vector).

Scheme real_induction := Induction for real Sort Prop
  with vector_induction := Induction for vector Sort Prop.
Combined Scheme syntax_induction from real_induction, vector_induction.

Inductive claim :=
  | Equal (a b : real)
  | Same (space : nat) (u v : vector)
  | Value (n : nat) (a : real) (c : claim)
  | Point (space i : nat) (u : vector) (c : claim)
  | Inverse (n : nat) (d : real) (c : claim)
  | Root (n : nat) (r : real) (c : claim).

Definition rational b :=
  match b with Whole a => inject_Z a | Ratio a b => (inject_Z a / inject_Z b)%Q end.

(** [vs] and [ps] give the normal forms of the real and the vector atoms. *)
Fixpoint normal (vs : nat -> poly) (ps : nat -> nat -> list poly) e :=
  match e with
  | RWhole a => Const (inject_Z a)
  | RAtom n => vs n
  | RAdd a b => padd (normal vs ps a) (normal vs ps b)
  | RSub a b => padd (normal vs ps a) (popp (normal vs ps b))
  | RMul a b => pmul (normal vs ps a) (normal vs ps b)
  | ROpp a => popp (normal vs ps a)
  | RPow a n => ppow (normal vs ps a) n
  | RDiv a b => pscale (/ rational b) (normal vs ps a)
  | RInner s u v => dot s O (coordinates vs ps s u) (coordinates vs ps s v)
  | RSquare s u => let c := coordinates vs ps s u in dot s O c c
  end
with coordinates vs ps s u :=
  match u with
  | VZero => nil
  | VAtom i => ps s i
  | VAdd u v => vadd (coordinates vs ps s u) (coordinates vs ps s v)
  | VSub u v => vadd (coordinates vs ps s u) (map popp (coordinates vs ps s v))
  | VOpp u => map popp (coordinates vs ps s u)
  | VScale a u => let c := normal vs ps a in map (fun b => pmul b c) (coordinates vs ps s u)
  end.

(** A polynomial whose vanishing implies the claim. *)
Fixpoint residual vs ps c :=
  match c with
  | Equal a b => normal vs ps (RSub a b)
  | Same s u v => normal vs ps (RSquare s (VSub u v))
  | Value n a c => let p := normal vs ps a in residual (fun m => if (m =? n)%nat then p else vs m) ps c
  | Point s i u c =>
      let p := coordinates vs ps s u in
      residual vs (fun t j => if ((t =? s) && (j =? i))%nat%bool then p else ps t j) c
  | Inverse n d c =>
      let a := residual vs ps c in cleared (Real n) (normal vs ps d) (degree (Real n) a) a
  | Root n r c =>
      let (p, q) := halves (Real n) (normal vs ps r) (residual vs ps c) in padd p (pvar (Real n) q)
  end.

Fixpoint vanishes a :=
  match a with Const _ => is_null a | Node p _ q => (vanishes p && vanishes q)%bool end.

Definition check c :=
  vanishes (residual (fun n => Node null (Real n) (Const 1%Q)) (fun _ => unit) c).

Record frame := Frame { space : Space; atoms : list space }.

Section Meaning.
Variables (reals : list R) (frames : list frame).

Definition frame_at s := nth s frames (Frame Line nil).
Definition atom (F : frame) i := nth i (atoms F) (zero _).

Definition value v :=
  match v with
  | Real n => nth n reals 0
  | Gram s i j => ⟨atom (frame_at s) i, atom (frame_at s) j⟩
  end.

Fixpoint eval a := match a with Const c => Q2R c | Node p v q => eval p + value v * eval q end.

Definition number b := match b with Whole a => IZR a | Ratio a b => IZR a / IZR b end.

Fixpoint meaning e : R :=
  match e with
  | RWhole a => IZR a
  | RAtom n => nth n reals 0
  | RAdd a b => meaning a + meaning b
  | RSub a b => meaning a - meaning b
  | RMul a b => meaning a * meaning b
  | ROpp a => - meaning a
  | RPow a n => meaning a ^ n
  | RDiv a b => meaning a / number b
  | RInner s u v => ⟨point (frame_at s) u, point (frame_at s) v⟩
  | RSquare s u => ‖point (frame_at s) u‖²
  end
with point (F : frame) u : space F :=
  match u with
  | VZero => zero _
  | VAtom i => atom F i
  | VAdd u v => point F u ⊕ point F v
  | VSub u v => point F u ⊖ point F v
  | VOpp u => ⊖ point F u
  | VScale a u => meaning a • point F u
  end.

Fixpoint holds c : Prop :=
  match c with
  | Equal a b => meaning a = meaning b
  | Same s u v => point (frame_at s) u = point (frame_at s) v
  | Value n a c => nth n reals 0 = meaning a -> holds c
  | Point s i u c => atom (frame_at s) i = point (frame_at s) u -> holds c
  | Inverse n d c => nth n reals 0 * meaning d = 1 -> holds c
  | Root n r c => nth n reals 0 ^ 2 = meaning r -> holds c
  end.

Lemma whole_ok a : Q2R (inject_Z a) = IZR a.
Proof. unfold Q2R. cbn. field. Qed.

Lemma null_ok a : is_null a = true -> eval a = 0.
Proof. destruct a as [[[] d]|]; try discriminate. intros _. apply Rmult_0_l. Qed.

Lemma zero_ok : eval null = 0.
Proof. apply null_ok. reflexivity. Qed.

Lemma inverse_ok c : Q2R (/ c) = / Q2R c.
Proof.
  destruct (Qeq_dec c 0) as [H|H]; [|apply Q2R_inv, H].
  rewrite (Qeq_eqR _ _ (Qinv_comp _ _ H)), (Qeq_eqR _ _ H).
  change (eval null = / eval null). rewrite zero_ok, Rinv_0. reflexivity.
Qed.

Lemma qadd_ok a b : Q2R (qadd a b) = Q2R a + Q2R b.
Proof.
  unfold qadd. destruct (Pos.eqb_spec (Qden a) (Qden b)) as [H|_].
  - unfold Q2R. cbn. rewrite H, plus_IZR. ring.
  - generalize (Pos.ggcd_correct_divisors (Qden a) (Qden b)).
    destruct (Pos.ggcd _ _) as (g & x & y). intros [Ha Hb]. rewrite <- Q2R_plus. apply Qeq_eqR.
    unfold Qeq, Qplus. cbn [Qnum Qden]. rewrite Ha, Hb, !Pos2Z.inj_mul. ring.
Qed.

Ltac on_null a := let H := fresh in destruct (is_null a) eqn:H; [apply null_ok in H|clear H].

Lemma node_ok p v q : eval (node p v q) = eval p + value v * eval q.
Proof. unfold node. on_null q; [rewrite H; ring|reflexivity]. Qed.

Lemma padd_ok a b : eval (padd a b) = eval a + eval b.
Proof.
  revert b. induction a as [c|p Hp v q Hq]; induction b as [d|r Hr w s _].
  - cbn [padd]. on_null (Const c); [rewrite H; ring|].
    on_null (Const d); [rewrite H; ring|apply qadd_ok].
  - change (eval (padd (Const c) r) + value w * eval s = eval (Const c) + eval (Node r w s)).
    rewrite Hr. cbn. ring.
  - cbn. rewrite Hp. cbn. ring.
  - cbn [padd] in *. destruct (order v w) eqn:H.
    + rewrite node_ok, Hp, Hq, (order_eq _ _ H). cbn. ring.
    + cbn [eval]. rewrite Hp. cbn. ring.
    + cbn [eval] in *. rewrite Hr. ring.
Qed.

Lemma pvar_ok v a : eval (pvar v a) = value v * eval a.
Proof.
  induction a as [c|p Hp w q Hq]; cbn [pvar].
  - rewrite node_ok, zero_ok. ring.
  - destruct (order v w); cbn [eval]; rewrite ?zero_ok, ?Hp, ?Hq; ring.
Qed.

Lemma pscale_ok c a : eval (pscale c a) = Q2R c * eval a.
Proof. induction a as [d|p Hp v q Hq]; cbn; [apply Q2R_mult|rewrite Hp, Hq; ring]. Qed.

Lemma popp_ok a : eval (popp a) = - eval a.
Proof. unfold popp. rewrite pscale_ok, (whole_ok (-1) : Q2R (-1) = _). ring. Qed.

Lemma pmul_ok a b : eval (pmul a b) = eval a * eval b.
Proof.
  induction a as [c|p Hp v q Hq]; cbn [pmul].
  - on_null (Const c); [rewrite H, zero_ok; ring|apply pscale_ok].
  - rewrite padd_ok, pvar_ok, Hp, Hq. cbn. ring.
Qed.

Lemma ppow_ok a n : eval (ppow a n) = eval a ^ n.
Proof. induction n as [|n H]; cbn [ppow pow]; [apply (whole_ok 1)|rewrite pmul_ok, H; ring]. Qed.

(** The sum of the coefficients times w i, w (i + 1) and so on. *)
Fixpoint weigh (w : nat -> R) i u :=
  match u with nil => 0 | a :: t => eval a * w i + weigh w (S i) t end.

Lemma vadd_ok w u : forall v i, weigh w i (vadd u v) = weigh w i u + weigh w i v.
Proof. induction u as [|a s H]; intros [|b t] i; cbn; rewrite ?padd_ok, ?H; ring. Qed.

Lemma map_ok w c f u :
  (forall a, eval (f a) = c * eval a) -> forall i, weigh w i (map f u) = c * weigh w i u.
Proof. intro Hf. induction u as [|a t H]; intro i; cbn; rewrite ?Hf, ?H; ring. Qed.

Lemma unit_ok w j : forall i, weigh w i (unit j) = w (j + i)%nat.
Proof.
  induction j as [|j H]; intro i; cbn [unit weigh].
  - rewrite (whole_ok 1 : eval (Const 1) = _). cbn. ring.
  - rewrite zero_ok, H, Nat.add_succ_r. cbn. ring.
Qed.

Definition stands_for F c (u : space F) := forall w, weigh (fun i => ⟨atom F i, w⟩) O c = ⟨u, w⟩.

Lemma dot_ok s c d u v :
  stands_for (frame_at s) c u -> stands_for (frame_at s) d v -> eval (dot s O c d) = ⟨u, v⟩.
Proof.
  intros Hu Hv. set (F := frame_at s) in *.
  assert (Hrow : forall i t j, eval (row s i j t) = weigh (fun j => ⟨atom F j, atom F i⟩) j t).
  { induction t as [|b t H]; intro j; cbn [row weigh]; [apply zero_ok|].
    rewrite padd_ok, pvar_ok, H. unfold gram.
    destruct (i <=? j)%nat; cbn [value]; fold F; [rewrite inner_sym|]; ring. }
  rewrite <- Hu. clear Hu. generalize O.
  induction c as [|a t H]; intro i; cbn [dot weigh]; [apply zero_ok|].
  on_null a.
  - rewrite H, H0. ring.
  - rewrite padd_ok, pmul_ok, H, Hrow, Hv, inner_sym. reflexivity.
Qed.

Definition faithful vs ps :=
  (forall n, eval (vs n) = nth n reals 0) /\
  forall s i, stands_for (frame_at s) (ps s i) (atom (frame_at s) i).

Lemma normal_ok vs ps : faithful vs ps ->
  (forall e, eval (normal vs ps e) = meaning e) /\
  forall u s, stands_for (frame_at s) (coordinates vs ps s u) (point (frame_at s) u).
Proof.
  intros [Hvs Hps].
  assert (Hopp : forall w u, weigh w O (map popp u) = -1 * weigh w O u).
  { intros. apply map_ok. intro. rewrite popp_ok. ring. }
  apply syntax_induction; intros; try intro w;
    simpl normal; simpl meaning; simpl coordinates; simpl point;
    rewrite ?padd_ok, ?popp_ok, ?pmul_ok, ?ppow_ok, ?vadd_ok, ?Hopp; try congruence.
  - apply whole_ok.
  - rewrite H, H0. reflexivity.
  - rewrite pscale_ok, inverse_ok, H, Rmult_comm. destruct b; cbn [rational number];
      unfold Qdiv; rewrite ?Q2R_mult, ?inverse_ok, ?whole_ok; reflexivity.
  - apply dot_ok; [exact (H _)|exact (H0 _)].
  - apply dot_ok; exact (H _).
  - symmetry. apply inner_zero.
  - apply Hps.
  - rewrite H, H0, inner_add. reflexivity.
  - unfold sub, opp. rewrite H, H0, inner_add, inner_scale. reflexivity.
  - unfold opp. rewrite H, inner_scale. reflexivity.
  - rewrite (map_ok _ (meaning a)), H0, inner_scale; [reflexivity|].
    intro. rewrite pmul_ok, H. ring.
Qed.

Lemma halves_ok v r a :
  value v ^ 2 = eval r -> eval (fst (halves v r a)) + value v * eval (snd (halves v r a)) = eval a.
Proof.
  intro Hr. induction a as [c|p Hp w q Hq]; cbn [halves].
  - cbn [fst snd]. rewrite zero_ok. ring.
  - cbn [eval]. rewrite <- Hp, <- Hq. destruct (halves v r p), (halves v r q).
    destruct (order v w) eqn:H; cbn [fst snd]; rewrite !padd_ok, ?pvar_ok; try ring.
    rewrite pmul_ok, <- Hr, (order_eq _ _ H). ring.
Qed.

Lemma cleared_ok v d a :
  value v * eval d = 1 -> forall n, eval (cleared v d n a) = eval d ^ n * eval a.
Proof.
  intro Hd. induction a as [c|p Hp w q Hq]; intro n; cbn [cleared].
  - on_null (Const c); [rewrite H, zero_ok|rewrite pmul_ok, ppow_ok]; ring.
  - rewrite padd_ok, Hp. cbn [eval].
    destruct (order v w) eqn:H; [destruct n|..]; rewrite ?pvar_ok, Hq; try ring.
    rewrite <- (order_eq _ _ H), <- (Rmult_1_r (eval d ^ n * eval q)), <- Hd. cbn. ring.
Qed.

Lemma vanishes_ok a : vanishes a = true -> eval a = 0.
Proof.
  induction a as [c|p Hp v q Hq]; [apply null_ok|].
  intro H. apply andb_prop in H as [H1 H2]. cbn. rewrite (Hp H1), (Hq H2). ring.
Qed.

Lemma residual_ok c : forall vs ps, faithful vs ps -> eval (residual vs ps c) = 0 -> holds c.
Proof.
  induction c as [a b|s u v|n a c IH|s i u c IH|n d c IH|n r c IH]; intros vs ps Hf;
    destruct (normal_ok vs ps Hf) as [Hreal Hvector]; cbn [residual holds].
  - rewrite Hreal. apply Rminus_diag_uniq.
  - rewrite Hreal. apply inner_definite.
  - intros H E. refine (IH _ _ (conj _ (proj2 Hf)) H). intro m.
    destruct (Nat.eqb_spec m n) as [->|_]; [rewrite E; apply Hreal|apply Hf].
  - intros H E. refine (IH _ _ (conj (proj1 Hf) _) H). intros t j.
    destruct (Nat.eqb_spec t s) as [->|_]; [|apply Hf].
    destruct (Nat.eqb_spec j i) as [->|_]; [rewrite E; apply Hvector|apply Hf].
  - rewrite <- Hreal. intros H Hd. apply (IH _ _ Hf). rewrite cleared_ok in H by exact Hd.
    apply Rmult_integral in H as [H|H]; [exfalso|exact H].
    revert H. apply pow_nonzero. intro H. apply R1_neq_R0. rewrite <- Hd, H. ring.
  - rewrite <- Hreal. intros H Hr. apply (IH _ _ Hf).
    rewrite <- (halves_ok (Real n) (normal vs ps r)), <- H by exact Hr.
    destruct halves. rewrite padd_ok, pvar_ok. reflexivity.
Qed.

Theorem sound c : check c = true -> holds c.
Proof.
  intro H. refine (residual_ok _ _ _ (conj _ _) (vanishes_ok _ H)).
  - intro n. cbn [eval value]. rewrite zero_ok, (whole_ok 1 : Q2R 1 = _). ring.
  - intros s i w. rewrite unit_ok, Nat.add_0_r. reflexivity.
Qed.

End Meaning.

Strategy expand [holds meaning point number atom frame_at].
