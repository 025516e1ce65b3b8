package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Window;

/**
 * Proves that a function is finite at a point: at a solution, at the result of an implicit step, at
 * a convex combination of such points, and at a state by induction.
 */
final class Finiteness {
  private final Context context;
  private final Map<Term, Optional<Proof>> known = new HashMap<>();

  private @Nullable Expr atStart;

  Finiteness(Context context) {
    this.context = context;
  }

  private Term claim(Oracle oracle, Term point) {
    return Terms.apply(context.setting.words().domain(oracle), point);
  }

  void assume(Oracle oracle, Term atom, Proof proof) {
    known.put(claim(oracle, atom), Optional.of(proof));
  }

  /** The same where a call may be assumed finite at step 0, which is less than at every step. */
  @Nullable Proof givenStart(Expr call, Term point) {
    if (!point.contains(context.k) || !context.setting.hypotheses().isWrittenAtStart(call))
      return null;
    atStart = call;
    return at(context.setting.text().oracle(call), point);
  }

  /** The proof for any point, or null if there is none of these kinds. */
  @Nullable Proof at(Oracle oracle, Term point) {
    try {
      return point.sort().kind() == Sort.Kind.SPACE ? mixture(oracle, point) : null;
    } catch (NotExportable e) {
      return null;
    }
  }

  private @Nullable Proof mixture(Oracle oracle, Term point) {
    Algebra algebra = context.algebra;
    Map<Atom, Scalar> parts = algebra.vector(point).terms();
    if (!parts.values().stream().reduce(Rational.ZERO, Scalar::plus).equals(Rational.ONE))
      return null;
    Term mixed = null;
    Proof proof = null;
    Scalar total = Rational.ZERO;
    for (Map.Entry<Atom, Scalar> part : parts.entrySet()) {
      Term atom = algebra.atom(part.getKey());
      Proof inside = atom(oracle, atom);
      total = total.plus(part.getValue());
      if (inside == null || total.isZero()) return null;
      if (mixed == null || proof == null) {
        mixed = atom;
        proof = inside;
        continue;
      }
      Term t = algebra.term(part.getValue().over(total));
      Term rest = Terms.subtract(Terms.ONE, t);
      proof =
          Lemma.CONVEX_DOMAIN.of(
              ClassRules.convex(context, oracle), inside, proof, nonnegative(t), nonnegative(rest));
      mixed = Terms.plus(Terms.multiply(t, atom), Terms.multiply(rest, mixed));
    }
    if (mixed == null || proof == null || mixed.equals(point)) return proof;
    return context
        .steps
        .have(
            "d",
            claim(oracle, point),
            Lemma.SAME_DOMAIN.at(
                context.setting.words().domain(oracle), algebra.equal(point, mixed), proof))
        .proof();
  }

  private Proof nonnegative(Term weight) {
    Scalar value = context.algebra.number(weight);
    if (value.isConstant() && value.signum() < 0) throw new NotExportable("a weight is negative");
    return context.signs.of(weight, false);
  }

  private @Nullable Proof atom(Oracle oracle, Term atom) {
    Term claim = claim(oracle, atom);
    if (known.putIfAbsent(claim, Optional.empty()) == null) {
      Proof proof = given(oracle, atom);
      known.put(claim, Optional.ofNullable(proof == null ? state(oracle, atom) : proof));
    }
    return requireNonNull(known.get(claim)).orElse(null);
  }

  /** From a hypothesis about a call at this very point. */
  private @Nullable Proof given(Oracle oracle, Term atom) {
    Setting setting = context.setting;
    Term step = Moments.in(atom);
    List<Term> steps =
        isLater(Moments.count(step)) ? List.of(step, Moments.before(step)) : List.of(step);
    for (Expr call : setting.sites().expressions()) {
      if (call.label().isEmpty()
          || !call.name().equals(oracle.name())
          || call.uses(Expr.Use.VARIABLE)) continue;
      for (Term at : steps) {
        if (!setting.quantities().point(call, at).equals(atom)) continue;
        Proof proof = setting.hypotheses().finiteAlready(call, at);
        if (proof != null) return proof;
      }
    }
    Term zero = Terms.natural(0);
    if (atStart == null || atom.contains(context.k)) return null;
    Term first = setting.text().point(atStart, zero);
    if (!context.algebra.normal(first).equals(atom)) return null;
    return Lemma.SAME_DOMAIN.at(
        setting.words().domain(oracle),
        context.algebra.equal(atom, first),
        setting.hypotheses().finite(atStart, zero));
  }

  private static boolean isLater(Term step) {
    return step.is(Kind.SHIFT) || (step.is(Kind.NUMBER) && step.integer() > 0);
  }

  /** A state at the first step of a window: by the step before it, or else by induction. */
  private @Nullable Proof state(Oracle oracle, Term atom) {
    if (context.setting.problem().isRandom()
        || !atom.is(Kind.APPLY)
        || !atom.arg(1).equals(context.first)
        || !context.setting.hypotheses().isUpdated(atom.arg(0))) return null;
    int from = context.first.is(Kind.SHIFT) ? context.first.integer() : 0;
    Term k = Terms.shift(context.first, -from);
    if (k.is(Kind.NUMBER) || !k.equals(context.k)) return null;
    Term i = context.steps.variable("i", Sort.NATURAL);
    Term later = Terms.apply(atom.arg(0), Terms.shift(i, from));
    Term always = Terms.forall(i, claim(oracle, later));
    Proof proof = from == 0 ? null : inside(oracle, i, from - 1, later, null);
    if (proof == null) {
      Term next = later.substitute(i, Terms.shift(i, 1));
      Proof step = inside(oracle, i, from, next, later);
      Proof base = step == null ? null : at(oracle, later.substitute(i, Terms.natural(0)));
      if (step == null || base == null) return null;
      Known stays =
          context.steps.have(
              "d", Terms.forall(i, Terms.implies(claim(oracle, later), claim(oracle, next))), step);
      proof = Lemma.BY_INDUCTION.at(Terms.lambda(i, claim(oracle, later)), base, stays.proof());
    }
    return Periods.at(
        context.steps.have("d", always, proof, "the state stays in the domain").proof(), k);
  }

  /** The proof for all i in a window that begins some steps after i, perhaps given one point. */
  private @Nullable Proof inside(
      Oracle oracle, Term i, int later, Term point, @Nullable Term assumed) {
    Window window = context.run.window();
    Context inner = new Context(context, i, later, later + window.history() >= window.from());
    List<String> introduced = new ArrayList<>(List.of(i.name()));
    if (assumed != null) {
      introduced.add(inner.steps.name("inside"));
      inner.finiteness.assume(
          oracle, assumed, new Proof.Use(introduced.get(1), List.of(), List.of()));
    }
    Proof proof = inner.finiteness.at(oracle, point);
    return proof == null ? null : inner.steps.close(introduced, proof);
  }
}
