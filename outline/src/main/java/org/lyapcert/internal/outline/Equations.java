package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.negate;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Step;

/**
 * The equation that rewrites each leaf. As in the verifier's run, calls at equal points are one
 * atom, linear maps act atom by atom, and an output that optimality determines is no atom.
 */
final class Equations {
  /** A function, or a block of a gradient, at a point in normal form. */
  private record Question(Term function, List<Kind> blocks, List<Vec> point) {}

  private final Context context;
  private final Map<Term, Optional<Known>> known = new HashMap<>();
  private final Map<Question, Term> asked = new HashMap<>();
  private final Map<Term, Term> means = new HashMap<>();

  Equations(Context context) {
    this.context = context;
  }

  /** The equation leaf = something simpler, or null for an atom. */
  @Nullable Known of(Term leaf) {
    Optional<Known> equation = known.get(leaf);
    if (equation == null) {
      equation = Optional.ofNullable(derive(leaf));
      known.put(leaf, equation);
    }
    return equation.orElse(null);
  }

  private @Nullable Known derive(Term leaf) {
    Supplier<Instance> optimality = context.samples.determined().get(leaf);
    if (optimality != null) return solve(leaf, optimality);
    return switch (leaf.kind()) {
      case VARIABLE -> named(leaf);
      case APPLY -> {
        Oracle oracle = context.setting.words().oracle(leaf.arg(0));
        Means chance = context.setting.text().means;
        if (chance.isAverage(leaf) || chance.isOverNoise(leaf)) yield averaged(chance, leaf);
        if (oracle == null) yield named(leaf);
        yield oracle.kind() == OracleKind.LINEAR ? image(oracle, leaf) : call(leaf);
      }
      case FIRST, SECOND -> call(leaf);
      case SUM -> sum(leaf);
      case DIVIDE -> quotient(leaf);
      case SQRT -> {
        Known value = context.roots.value(leaf);
        yield value == null ? opaque("r", leaf) : value;
      }
      case POWER -> power(leaf);
      default -> context.setting.words().isNumber(leaf) ? extremum(leaf) : opaque("w", leaf);
    };
  }

  /** The mean for which a local variable stands, if any. */
  @Nullable Term mean(Term variable) {
    return means.get(variable);
  }

  private Known averaged(Means chance, Term leaf) {
    if (chance.isAverage(leaf)
        && (leaf.arg(0).arg(1).is(Kind.NUMBER) || !leaf.arg(0).arg(1).equals(context.first))) {
      Instance unfolded = chance.unfold(leaf);
      return have(leaf, unfolded.claim().arg(1), unfolded.proof());
    }
    Known let = opaque("m", leaf);
    means.put(let.claim().arg(1), leaf);
    return let;
  }

  private Known have(Term leaf, Term value, Proof proof) {
    return context.steps.have("e", Terms.equal(leaf, value), proof);
  }

  /** The equation with the normal form of a value, so that later uses stay short. */
  private Known normalized(Term leaf, Term value, Proof proof) {
    if (!leaf.sort().isVector() && !context.setting.words().isNumber(leaf))
      return have(leaf, value, proof);
    Term normal = context.algebra.normal(value);
    return have(
        leaf,
        normal,
        normal.equals(value) ? proof : Lemma.CHAIN.of(proof, context.algebra.equal(value, normal)));
  }

  private Known opaque(String stem, Term leaf) {
    Known equation = context.steps.let(stem, leaf);
    if (context.setting.words().isNumber(leaf)) context.algebra.bind(equation.claim().arg(1), null);
    return equation;
  }

  private @Nullable Known named(Term leaf) {
    Setting setting = context.setting;
    Expr approx = setting.words().rounded(leaf.is(Kind.APPLY) ? leaf.arg(0) : leaf).orElse(null);
    Instance rule =
        approx == null
            ? setting.hypotheses().schedules.equation(context, leaf)
            : round(leaf, approx);
    if (rule == null) rule = setting.hypotheses().equation(leaf, context.first);
    return rule == null ? pinned(leaf) : normalized(leaf, rule.claim().arg(1), rule.proof());
  }

  /** A value of a sequence at a fixed step, if the conditions leave only one. */
  private @Nullable Known pinned(Term leaf) {
    String name = context.setting.words().source(leaf.head());
    if (name == null || !leaf.is(Kind.APPLY) || !leaf.arg(1).is(Kind.NUMBER)) return null;
    Ref ref = new Ref(name, Step.ZERO.plus(leaf.arg(1).integer()));
    Scalar value = context.run.ledger().numbers().get(ref);
    if (value == null || !value.isConstant()) return null;
    Known let = opaque("t", leaf);
    Term unknown = let.claim().arg(1);
    known.put(leaf, Optional.of(let));
    Known solved = new OnlyRoot(context, ref, unknown).is(value);
    context.algebra.unbind(unknown);
    known.put(unknown, Optional.of(solved));
    return have(leaf, solved.claim().arg(1), Lemma.CHAIN.of(let.proof(), solved.proof()));
  }

  private Instance round(Term leaf, Expr approx) {
    Term step = leaf.is(Kind.APPLY) ? leaf.arg(1) : Terms.natural(0);
    if (!step.is(Kind.NUMBER))
      throw new NotExportable("`" + approx + "` is rounded at every step; round a constant");
    Scalar value =
        context.run.fixed(
            Expr.of(Op.AT, approx.type(), approx.position()).index(step.integer()).build(approx));
    return context.setting.hypotheses().rounded(leaf, context.algebra.term(value));
  }

  /** Solves a vector equation for an output that occurs in it. */
  private Known solve(Term output, Supplier<Instance> optimality) {
    Algebra algebra = context.algebra;
    known.put(output, Optional.of(context.steps.let("g", output)));
    Instance equation = optimality.get();
    Term excess = subtract(equation.claim().arg(0), equation.claim().arg(1));
    Vec unknown = algebra.vector(output);
    Vec whole = algebra.vector(excess);
    Scalar factor = whole.get(unknown.terms().keySet().iterator().next()).inverse();
    Term value = algebra.term(unknown.plus(factor.negate(), whole), output.sort());
    Proof split = algebra.equal(output, plus(value, multiply(algebra.term(factor), excess)));
    return have(output, value, Lemma.VECTOR_MODULO.of(split, equation.proof()));
  }

  private Known call(Term leaf) {
    List<Kind> blocks = new ArrayList<>();
    Term call = unwrap(leaf, blocks);
    if (!call.is(Kind.APPLY) || context.setting.words().oracle(call.arg(0)) == null)
      return opaque("g", leaf);
    Question question = new Question(call.arg(0), blocks, point(call.arg(1)));
    for (Term output : context.samples.determined().keySet()) {
      if (output.is(Kind.APPLY)
          && output.arg(0).equals(question.function)
          && point(output.arg(1)).equals(question.point)) asked.putIfAbsent(question, output);
    }
    Term earlier = asked.putIfAbsent(question, leaf);
    if (earlier == null) return opaque(leaf.sort().isVector() ? "g" : "v", leaf);
    Known answer = requireNonNull(of(earlier));
    Term same = unwrap(earlier, new ArrayList<>()).arg(1);
    Proof proof = Lemma.CONGRUENT.at(call.arg(0), context.algebra.equal(call.arg(1), same));
    for (Kind block : blocks)
      proof = (block == Kind.FIRST ? Lemma.SAME_FIRST : Lemma.SAME_SECOND).of(proof);
    return have(leaf, answer.claim().arg(1), Lemma.CHAIN.of(proof, answer.proof()));
  }

  /** The term under some projections, which are listed from the inside out. */
  private static Term unwrap(Term term, List<Kind> blocks) {
    if (!term.is(Kind.FIRST) && !term.is(Kind.SECOND)) return term;
    blocks.add(0, term.kind());
    return unwrap(term.arg(0), blocks);
  }

  List<Vec> point(Term point) {
    return point.is(Kind.PAIR)
        ? point.args().stream().flatMap(block -> point(block).stream()).toList()
        : List.of(context.algebra.vector(point));
  }

  private Known image(Oracle oracle, Term leaf) {
    Algebra algebra = context.algebra;
    Term map = leaf.arg(0);
    Term input = leaf.arg(1);
    Term forward = context.setting.words().function(oracle);
    if (!map.equals(forward) && (oracle.is(Trait.SYMMETRIC) || oracle.is(Trait.SKEW))) {
      boolean skew = oracle.is(Trait.SKEW);
      Term image = Terms.apply(forward, input);
      Instance member =
          context
              .setting
              .hypotheses()
              .membership(oracle, skew ? Predicate.SKEW : Predicate.SYMMETRIC);
      Proof proof = (skew ? Lemma.SKEW_ADJOINT : Lemma.SYMMETRIC_ADJOINT).at(input, member.proof());
      return normalized(leaf, skew ? negate(image) : image, proof);
    }
    Proof linear = context.samples.linear(map);
    Term from = Terms.zero(input.sort());
    Term to = Terms.zero(leaf.sort());
    Proof proof = Lemma.IMAGE_ZERO.of(linear);
    boolean empty = true;
    for (Map.Entry<Atom, Scalar> entry : algebra.vector(input).terms().entrySet()) {
      Term atom = algebra.atom(entry.getKey());
      Term single = Terms.apply(map, atom);
      if (known.get(single) == null) {
        Known let = context.steps.let("w", single);
        algebra.bind(let.claim().arg(1), map, entry.getKey());
        known.put(single, Optional.of(let));
      }
      Known image = requireNonNull(of(single));
      if (single.equals(leaf)) return image;
      Term c = algebra.term(entry.getValue());
      Proof scaled = Lemma.IMAGE_SCALE.at(c, linear, image.proof());
      from = empty ? multiply(c, atom) : plus(from, multiply(c, atom));
      to = empty ? multiply(c, image.claim().arg(1)) : plus(to, multiply(c, image.claim().arg(1)));
      proof = empty ? scaled : Lemma.IMAGE_ADD.of(linear, proof, scaled);
      empty = false;
    }
    return have(
        leaf, to, Lemma.CHAIN.of(Lemma.CONGRUENT.at(map, algebra.equal(input, from)), proof));
  }

  private Known sum(Term leaf) {
    Term summand = leaf.arg(0);
    Term end = leaf.arg(1);
    boolean vector = leaf.sort().isVector();
    if (end.equals(Terms.natural(0))) {
      Lemma empty = vector ? Lemma.VECTOR_SUM_ZERO : Lemma.SUM_ZERO;
      return have(leaf, Terms.zero(leaf.sort()), empty.at(summand));
    }
    if (end.equals(context.first)) return opaque("w", leaf);
    Term last = shift(end, -1);
    return normalized(
        leaf,
        plus(Terms.of(Kind.SUM, leaf.sort(), summand, last), summand.at(last)),
        (vector ? Lemma.VECTOR_SUM_NEXT : Lemma.SUM_NEXT).at(List.of(summand, last)));
  }

  private Known quotient(Term leaf) {
    Algebra algebra = context.algebra;
    Term inverse = algebra.term(algebra.number(leaf.arg(1)).inverse());
    Proof unit = algebra.equal(multiply(leaf.arg(1), inverse), Terms.ONE);
    return have(leaf, multiply(inverse, leaf.arg(0)), Lemma.DIVIDE_EQ.at(leaf.arg(0), unit));
  }

  /** All powers c^(ak + b) of one c and a are multiples of the atom c^(ak). */
  private Known power(Term leaf) {
    Term base = leaf.arg(0);
    Scalar exponent = Algebra.natural(leaf.arg(1));
    Rational start = (Rational) exponent.substitute(symbol -> Rational.ZERO);
    int b = start.numerator().intValueExact();
    if (b < 0)
      throw new NotExportable("the proof reads a power before the first step of the claim");
    Term fixed = Terms.power(base, Terms.natural(b));
    if (exponent.isConstant()) return have(leaf, fixed, new Proof.Exponents());
    int a = ((Rational) exponent.minus(start).over(Scalar.symbol("k"))).numerator().intValueExact();
    Term atom = Terms.power(base, a == 1 ? context.k : multiply(Terms.natural(a), context.k));
    if (atom.equals(leaf)) return opaque("p", leaf);
    return have(leaf, b == 0 ? atom : multiply(atom, fixed), new Proof.Exponents());
  }

  private Known extremum(Term leaf) {
    Term a = leaf.arg(0);
    Term b = leaf.is(Kind.ABS) ? negate(a) : leaf.arg(1);
    Term forLeft = leaf.is(Kind.MIN) ? subtract(b, a) : subtract(a, b);
    boolean left = context.signs.isNonnegative(context.algebra.number(forLeft));
    Lemma lemma =
        switch (leaf.kind()) {
          case MIN -> left ? Lemma.MIN_IS_LEFT : Lemma.MIN_IS_RIGHT;
          case MAX -> left ? Lemma.MAX_IS_LEFT : Lemma.MAX_IS_RIGHT;
          default -> left ? Lemma.ABS_POS : Lemma.ABS_NEG;
        };
    Term excess = left ? forLeft : subtract(forLeft.arg(1), forLeft.arg(0));
    return have(leaf, left ? a : b, lemma.of(context.signs.of(excess, false)));
  }
}
