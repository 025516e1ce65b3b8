package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.power;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.sign;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.WitnessedSigns;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.symbolic.Surd;
import org.lyapcert.internal.unroll.Ref;

/** Proves the signs of coefficients: by the certificate's witnesses, and constants by squaring. */
final class SignProofs {
  /** A proof of 0 ≤ term, or of 0 &lt; term if strict. */
  record Signed(Term term, Proof proof, boolean strict) {
    Proof weak() {
      return strict ? Lemma.WEAKEN.of(proof) : proof;
    }

    Signed plus(Signed other) {
      Term sum = Terms.plus(term, other.term);
      if (strict) return new Signed(sum, Lemma.ADD_POS_LEFT.of(proof, other.weak()), true);
      Lemma lemma = other.strict ? Lemma.ADD_POS_RIGHT : Lemma.ADD_NONNEG;
      return new Signed(sum, lemma.of(proof, other.proof), other.strict);
    }

    Signed times(Signed other) {
      Term product = multiply(term, other.term);
      return strict && other.strict
          ? new Signed(product, Lemma.MUL_POS.of(proof, other.proof), true)
          : new Signed(product, Lemma.MUL_NONNEG.of(weak(), other.weak()), false);
    }

    static Signed of(Rational number, boolean strict) {
      Term term = Terms.number(number);
      return new Signed(term, new Proof.Numeral(sign(term, strict)), strict);
    }
  }

  private record Root(Term variable, Known square, Signed positive) {}

  private final Context context;
  private final Map<Surd.Root, Root> roots =
      new TreeMap<>(Comparator.comparingInt(Surd.Root::level).reversed());
  private final Map<Condition, Signed> shown = new HashMap<>();
  private final Map<Scalar, Signed> divisors = new LinkedHashMap<>();
  private final Map<Term, Signed> sums = new HashMap<>();
  private final Map<Term, Proof> proofs = new HashMap<>();
  private final Map<Term, Known> nonzero = new HashMap<>();

  SignProofs(Context context) {
    this.context = context;
  }

  /** Proves 0 ≤ term, or 0 &lt; term. */
  Proof of(Term term, boolean strict) {
    Term claim = sign(term, strict);
    Proof proof = proofs.get(claim);
    if (proof == null) {
      Signed signed = restate(term, of(context.algebra.number(term), strict));
      proof = strict ? signed.proof : signed.weak();
      proofs.put(claim, proof);
    }
    return proof;
  }

  /** The sign of a coefficient in normal form; it may be strict where that was not asked. */
  Signed of(Scalar value, boolean strict) {
    if (value instanceof Rational number) return Signed.of(number, strict);
    WitnessedSigns.Shown sign = value.isConstant() ? null : find(value, strict);
    Condition key = new Condition(value, sign == null || sign.claim().strict());
    Signed signed = shown.get(key);
    if (signed != null) return signed;
    if (sign == null && !value.isConstant()) return plain(value, strict);
    signed = sign == null ? surd((Surd) value) : witness(sign.witness());
    signed = restate(context.algebra.term(value), signed);
    shown.put(key, signed);
    return signed;
  }

  private Signed plain(Scalar value, boolean strict) {
    Signed signed = new PlainSigns(context).of(value);
    if (signed == null || (strict && !signed.strict))
      throw new NotExportable("the certificate has no witness for the sign of " + value);
    return signed;
  }

  boolean isNonnegative(Scalar value) {
    return value.isConstant() ? value.signum() >= 0 : find(value, false) != null;
  }

  boolean isPositive(Scalar value) {
    return value.isConstant() ? value.signum() > 0 : find(value, true) != null;
  }

  private WitnessedSigns.@Nullable Shown find(Scalar value, boolean strict) {
    return witnessed()
        .filter(sign -> sign.claim().strict() || !strict)
        .filter(sign -> context.algebra.local(sign.claim().value()).equals(value))
        .findFirst()
        .orElse(null);
  }

  /** The signs in the order of their checking, so that the first to serve rests on no later one. */
  private Stream<WitnessedSigns.Shown> witnessed() {
    return context.witnesses.stream()
        .filter(sign -> !context.algebra.isPending(sign.claim().value()));
  }

  /** The same sign for an equal term. */
  Signed restate(Term term, Signed signed) {
    if (term.equals(signed.term)) return signed;
    Lemma lemma = signed.strict ? Lemma.EQUAL_POS : Lemma.EQUAL_NONNEG;
    return have(
        term, lemma.of(context.algebra.equal(term, signed.term), signed.proof), signed.strict);
  }

  private Signed have(Term term, Proof proof, boolean strict) {
    return new Signed(term, context.steps.have("s", sign(term, strict), proof).proof(), strict);
  }

  /** A positive a + b√r is a sum of positive terms, or its norm over such a sum. */
  private Signed surd(Surd value) {
    Signed multiple = of(value.b().abs(), true).times(adjoin(value.root()).positive);
    if (value.a().isZero()) return multiple;
    Signed sum = of(value.a().abs(), true).plus(multiple);
    if (value.a().signum() > 0 && value.b().signum() > 0) return sum;
    return quotient(of(value.times(context.algebra.number(sum.term)), true), sum);
  }

  Signed quotient(Signed above, Signed below) {
    Algebra algebra = context.algebra;
    Scalar divisor = algebra.number(below.term);
    divisors.putIfAbsent(divisor, below);
    Term term = algebra.term(algebra.number(above.term).over(divisor));
    Lemma lemma = above.strict ? Lemma.QUOTIENT_POS : Lemma.QUOTIENT_NONNEG;
    Proof product = algebra.equal(multiply(term, below.term), above.term);
    return have(term, lemma.of(product, above.proof, below.proof), above.strict);
  }

  private Signed witness(Certificate.Witness witness) {
    List<Certificate.Witness> written = witness.parts();
    if (written == null) {
      String of = requireNonNull(witness.of());
      if (witness.kind().equals("condition")) return condition(Ref.parse(of));
      Scalar value = ScalarReader.read(of, context.setting.problem().field());
      if (witness.kind().equals("constant")) return of(value, !value.isZero());
      return square(context.coefficient(value));
    }
    List<Signed> parts = written.stream().map(this::witness).toList();
    return switch (witness.kind()) {
      case "sum" -> parts.stream().reduce(Signed::plus).orElse(Signed.of(Rational.ZERO, false));
      case "product" -> parts.stream().reduce(Signed::times).orElse(Signed.of(Rational.ONE, true));
      default -> quotient(parts.get(0), parts.get(1));
    };
  }

  private static Signed square(Term base) {
    return new Signed(power(base, 2), Lemma.SQUARE_NONNEG.at(base), false);
  }

  private Signed condition(Ref ref) {
    String label = ref.label();
    if (label.equals("k")) {
      Term since = shift(context.now, -context.run.window().from());
      return new Signed(Terms.real(since), Lemma.STEP_NONNEG.at(since), false);
    }
    if (label.startsWith("case#")) {
      Known known = context.conditions.get(Integer.parseInt(label.substring("case#".length())) - 1);
      return new Signed(known.claim().arg(1), known.proof(), false);
    }
    if (label.startsWith("bound#")) {
      Known known = context.bounds.get(Integer.parseInt(label.substring("bound#".length())) - 1);
      Instance bound = new Instance(known.claim(), known.proof());
      if (known.claim().is(Kind.FORALL)) bound = bound.at(Moments.count(context.step(ref)));
      return relation(bound);
    }
    String plain = label.replace(".reverse", "");
    if (context.setting.sites().assumption(plain) == null) {
      boolean strict =
          requireNonNull(context.run.range().conditions().get(ref.toString())).strict();
      if (Roots.isRoot(ref)) return context.roots.sign(ref, strict);
      Term symbol = context.setting.quantities().scalar(ref.toString(), context.now);
      return symbol.is(Kind.SUM) ? sum(symbol, strict) : growth(symbol, strict);
    }
    Hypotheses.Instance range = context.setting.hypotheses().assumption(plain, context.step(ref));
    if (label.equals(plain)) return relation(range);
    Term excess = subtract(range.claim().arg(0), range.claim().arg(1));
    return new Signed(excess, Lemma.EXCESS_ZERO.of(Lemma.FLIP.of(range.proof())), false);
  }

  /** The sign of a relation's right side less its left. */
  static Signed relation(Instance range) {
    Term a = range.claim().arg(0);
    Term b = range.claim().arg(1);
    boolean strict = range.claim().is(Kind.LESS);
    if (a.equals(Terms.ZERO) && !range.claim().is(Kind.EQUAL))
      return new Signed(b, range.proof(), strict);
    Lemma lemma =
        strict
            ? Lemma.EXCESS_POS
            : range.claim().is(Kind.EQUAL) ? Lemma.EXCESS_ZERO : Lemma.EXCESS_NONNEG;
    return new Signed(subtract(b, a), lemma.of(range.proof()), strict);
  }

  /** A running sum has the sign of its terms, whose witness serves at every step. */
  private Signed sum(Term sum, boolean strict) {
    Signed known = sums.get(sum);
    if (known != null) return known;
    Term i = context.steps.variable("i", Sort.NATURAL);
    Term summand = sum.arg(0).at(i);
    Context any = new Context(context, i, 0, true);
    Proof each = any.steps.close(List.of(i.name()), any.signs.of(summand, strict));
    Proof all = context.steps.have("s", Terms.forall(i, sign(summand, strict)), each).proof();
    Term count = strict ? shift(sum.arg(1), -1) : sum.arg(1);
    known =
        have(
            sum,
            (strict ? Lemma.SUM_POS : Lemma.SUM_NONNEG).at(List.of(sum.arg(0), count), all),
            strict);
    sums.put(sum, known);
    return known;
  }

  /** The sign of a power whose exponent has k in it, as the translator writes one. */
  private Signed growth(Term term, boolean strict) {
    boolean fixed = !term.contains(context.k);
    if (fixed && isNonnegative(context.algebra.number(term)))
      return new Signed(term, of(term, strict), strict);
    if (term.is(Kind.MULTIPLY))
      return growth(term.arg(0), strict).times(growth(term.arg(1), strict));
    if (term.is(Kind.DIVIDE) && strict)
      return restate(term, quotient(Signed.of(Rational.ONE, true), growth(term.arg(1), true)));

    if (!term.is(Kind.POWER))
      throw new NotExportable("the proof needs the sign of a negative power of a negative number");
    Term base = term.arg(0);
    Term exponent = term.arg(1);
    if (strict || isNonnegative(context.algebra.number(base))) {
      Lemma lemma = strict ? Lemma.POWER_POS : Lemma.POWER_NONNEG;
      return new Signed(term, lemma.at(exponent, growth(base, strict).proof), strict);
    }
    Scalar half = Algebra.natural(exponent).times(Rational.HALF);
    Scalar b = half.substitute(symbol -> Rational.ZERO);
    Scalar a = half.minus(b).over(Scalar.symbol("k"));
    Signed square = square(power(base, Terms.plus(multiply(whole(a), context.k), whole(b))));
    Known even = context.steps.have("e", equal(term, square.term), new Proof.Exponents());
    return new Signed(term, Lemma.EQUAL_NONNEG.of(even.proof(), square.proof), false);
  }

  private static Term whole(Scalar value) {
    return Terms.natural(((Rational) value).numerator().intValueExact());
  }

  /** Lets a positive number that no witness speaks of be divided by. */
  void allowDivisor(Signed positive) {
    divisors.putIfAbsent(context.algebra.number(positive.term), positive);
  }

  /** That an irreducible polynomial is not zero, because it divides something positive. */
  Known nonzero(Term polynomial) {
    Known known = nonzero.get(polynomial);
    if (known != null) return known;
    Algebra algebra = context.algebra;
    Scalar factor = algebra.number(polynomial);
    Scalar multiple =
        Stream.concat(
                List.copyOf(divisors.keySet()).stream(),
                witnessed()
                    .filter(s -> s.claim().strict())
                    .map(s -> algebra.local(s.claim().value())))
            .filter(v -> v.over(factor).denominators().equals(v.denominators()))
            .filter(v -> !v.isConstant())
            .findFirst()
            .orElseGet(() -> new PlainSigns(context).of(factor) == null ? factor.negate() : factor);
    Signed positive = divisors.get(multiple);
    if (positive == null) positive = of(multiple, true);
    Proof product =
        algebra.equal(positive.term, multiply(polynomial, algebra.term(multiple.over(factor))));
    known =
        context.steps.have(
            "n",
            Terms.of(Kind.NONZERO, Sort.PROPOSITION, polynomial),
            Lemma.FACTOR_NONZERO.of(product, positive.proof));
    nonzero.put(polynomial, known);
    return known;
  }

  /** The variable for a square root of the field. */
  Term root(Surd.Root root) {
    return adjoin(root).variable;
  }

  private Root adjoin(Surd.Root root) {
    Root known = roots.get(root);
    if (known != null) return known;
    Signed radicand = of(root.radicand(), true);
    Known let = context.steps.let("r", Terms.of(Kind.SQRT, Sort.REAL, radicand.term));
    Term variable = let.claim().arg(1);
    context.algebra.bind(variable, root.value());
    known =
        new Root(
            variable,
            context.steps.have(
                "e",
                equal(power(variable, 2), radicand.term),
                Lemma.ROOT_SQUARE.of(let.proof(), radicand.proof)),
            have(variable, Lemma.ROOT_POS.of(let.proof(), radicand.proof), true));
    roots.put(root, known);
    return known;
  }

  /** The squares of the roots among some atoms and of those under them, outermost first. */
  List<Known> roots(Set<Term> atoms) {
    List<Known> squares = new ArrayList<>();
    for (Root root : roots.values()) {
      if (atoms.contains(root.variable)
          || squares.stream().anyMatch(square -> square.claim().contains(root.variable)))
        squares.add(root.square);
    }
    return List.copyOf(squares);
  }
}
