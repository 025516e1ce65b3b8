(** The tactic [algebra] proves an identity between reals or vectors by computing a normal form: a
    polynomial, with rational coefficients, in the real atoms and the inner products of the vector
    atoms. It does not search, and it is the kernel that does the computation.

    The goal may have premises, each of which may use the atoms that those before it give:
    - [a = e] gives the value of an atom, such as x (S k) or f' (x k);
    - [s ^ 2 = r] says that the atom s is a square root;
    - [/ d * d = 1] lets a denominator cancel. *)

From Coq Require Import List.
From Lyapcert Require Import Space Normal.

(** Reading a goal as a [claim]. The first pass lists its atoms, and the second numbers them. *)

Module Read.

Ltac is_natural n := lazymatch n with O => idtac | S ?m => is_natural m end.

Ltac position x l :=
  lazymatch l with
  | x :: _ => uconstr:(O)
  | _ :: ?t => let n := position x t in uconstr:(S n)
  end.

Ltac frame_of X frames :=
  lazymatch frames with
  | Frame X _ :: _ => uconstr:(O)
  | _ :: ?t => let n := frame_of X t in uconstr:(S n)
  end.

Ltac atoms_of X frames := lazymatch frames with Frame X ?l :: _ => l | _ :: ?t => atoms_of X t end.

Ltac has x l := lazymatch l with x :: _ => true | _ :: ?t => has x t | nil => false end.

Ltac with_space X frames :=
  lazymatch frames with
  | context [Frame X _] => frames
  | _ => constr:(Frame X nil :: frames)
  end.

Ltac with_vector X v frames :=
  lazymatch frames with
  | Frame X ?l :: ?t => constr:(Frame X (v :: l) :: t)
  | ?F :: ?t => let t := with_vector X v t in constr:(F :: t)
  end.

Ltac with_real x found :=
  lazymatch found with
  | (?reals, ?frames) => lazymatch has x reals with true => found | _ => constr:((x :: reals, frames)) end
  end.

Ltac list_real e found :=
  lazymatch e with
  | IZR _ => found
  | ?a + ?b => let found := list_real a found in list_real b found
  | ?a - ?b => let found := list_real a found in list_real b found
  | ?a * ?b => let found := list_real a found in list_real b found
  | - ?a => list_real a found
  | ?a / IZR _ => list_real a found
  | ?a / (IZR _ / IZR _) => list_real a found
  | ?a / ?b =>
      lazymatch found with
      | (?reals, _) =>
          lazymatch has e reals with
          | true => found
          | _ => let found := list_real a found in with_real constr:(/ b) found
          end
      end
  | @inner ?X ?u ?v => let found := list_vector X u found in list_vector X v found
  | @sqnorm ?X ?u => list_vector X u found
  | ?a ^ ?n =>
      match goal with
      | _ => let _ := match goal with _ => is_natural n end in list_real a found
      | _ => with_real e found
      end
  | _ => with_real e found
  end
with list_vector X e found :=
  lazymatch e with
  | ?u ⊕ ?v => let found := list_vector X u found in list_vector X v found
  | ?u ⊖ ?v => let found := list_vector X u found in list_vector X v found
  | ⊖ ?u => list_vector X u found
  | ?a • ?u => let found := list_real a found in list_vector X u found
  | _ =>
      lazymatch found with
      | (?reals, ?frames) =>
          let frames := with_space X frames in
          let l := atoms_of X frames in
          lazymatch has e l with
          | true => found
          | _ => let frames := with_vector X e frames in constr:((reals, frames))
          end
      end
  end.

Ltac list_claim G found :=
  lazymatch G with
  | ?a / ?b = ?c -> ?G =>
      let found := with_real constr:(a / b) found in
      let found := list_real c found in list_claim G found
  | ?H -> ?G => let found := list_claim H found in list_claim G found
  | @eq R ?a ?b => let found := list_real a found in list_real b found
  | @eq (carrier ?X) ?u ?v => let found := list_vector X u found in list_vector X v found
  end.

Ltac read_real reals frames e :=
  let read := read_real reals frames in
  lazymatch e with
  | IZR ?a => uconstr:(RWhole a)
  | ?a + ?b => let a := read a in let b := read b in uconstr:(RAdd a b)
  | ?a - ?b => let a := read a in let b := read b in uconstr:(RSub a b)
  | ?a * ?b => let a := read a in let b := read b in uconstr:(RMul a b)
  | - ?a => let a := read a in uconstr:(ROpp a)
  | ?a / IZR ?b => let a := read a in uconstr:(RDiv a (Whole b))
  | ?a / (IZR ?b / IZR ?c) => let a := read a in uconstr:(RDiv a (Ratio b c))
  | @inner ?X ?u ?v =>
      let s := frame_of X frames in
      let l := atoms_of X frames in
      let u := read_vector reals frames l u in
      let v := read_vector reals frames l v in
      uconstr:(RInner s u v)
  | @sqnorm ?X ?u =>
      let s := frame_of X frames in
      let l := atoms_of X frames in
      let u := read_vector reals frames l u in
      uconstr:(RSquare s u)
  | _ =>
      lazymatch has e reals with
      | true => let n := position e reals in uconstr:(RAtom n)
      | _ =>
          lazymatch e with
          | ?a ^ ?n => let a := read a in uconstr:(RPow a n)
          | ?a / ?b => read constr:(a * / b)
          end
      end
  end
with read_vector reals frames l e :=
  let read := read_vector reals frames l in
  lazymatch e with
  | zero _ => uconstr:(VZero)
  | ?u ⊕ ?v => let u := read u in let v := read v in uconstr:(VAdd u v)
  | ?u ⊖ ?v => let u := read u in let v := read v in uconstr:(VSub u v)
  | ⊖ ?u => let u := read u in uconstr:(VOpp u)
  | ?a • ?u => let a := read_real reals frames a in let u := read u in uconstr:(VScale a u)
  | _ => let i := position e l in uconstr:(VAtom i)
  end.

Ltac read_claim reals frames G :=
  let read := read_real reals frames in
  lazymatch G with
  | ?x * ?d = 1 -> ?G =>
      let n := position x reals in let d := read d in let c := read_claim reals frames G in
      uconstr:(Inverse n d c)
  | ?x ^ 2 = ?r -> ?G =>
      let n := position x reals in let r := read r in let c := read_claim reals frames G in
      uconstr:(Root n r c)
  | @eq R ?x ?a -> ?G =>
      let n := position x reals in let a := read a in let c := read_claim reals frames G in
      uconstr:(Value n a c)
  | @eq (carrier ?X) ?x ?u -> ?G =>
      let s := frame_of X frames in
      let l := atoms_of X frames in
      let i := position x l in
      let u := read_vector reals frames l u in
      let c := read_claim reals frames G in
      uconstr:(Point s i u c)
  | @eq R ?a ?b => let a := read a in let b := read b in uconstr:(Equal a b)
  | @eq (carrier ?X) ?u ?v =>
      let s := frame_of X frames in
      let l := atoms_of X frames in
      let u := read_vector reals frames l u in
      let v := read_vector reals frames l v in
      uconstr:(Same s u v)
  end.

End Read.

Ltac algebra :=
  try lazymatch goal with |- context [INR (S _)] => rewrite !S_INR end;
  try lazymatch goal with |- context [INR (_ * _)] => rewrite !mult_INR, ?S_INR end;
  try lazymatch goal with |- context [INR O] => change (INR O) with 0 end;
  lazymatch goal with
  | |- ?G =>
      lazymatch Read.list_claim G constr:((@nil R, @nil frame)) with
      | (?reals, ?frames) =>
          let c := Read.read_claim reals frames G in
          let H := constr:(sound reals frames c) in
          lazymatch type of H with
          | _ -> ?meaning => change_no_check meaning; refine (H _); vm_cast_no_check (@eq_refl _ true)
          end
      end
  end.

(** The premise that lets a denominator cancel. *)
Lemma cancel {d} : d <> 0 -> / d * d = 1.
Proof. apply Rinv_l. Qed.

Lemma vector_eq {X : Space} (u v : X) : (forall w, ⟨u, w⟩ = ⟨v, w⟩) -> u = v.
Proof. intro H. apply inner_definite. cbv zeta. rewrite inner_add, inner_scale, H. ring. Qed.
