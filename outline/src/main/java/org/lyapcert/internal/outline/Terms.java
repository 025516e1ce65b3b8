package org.lyapcert.internal.outline;

import java.util.List;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.symbolic.Rational;

/** Builds terms. */
public final class Terms {
  public static final Term ZERO = number(0);
  public static final Term ONE = number(1);

  /** The step number. */
  public static final Term K = variable("k", Sort.NATURAL);

  private Terms() {}

  public static Term of(Kind kind, Sort sort, Term... args) {
    return new Term(kind, sort, "", Rational.ZERO, List.of(args));
  }

  public static Term variable(String name, Sort sort) {
    return new Term(Kind.VARIABLE, sort, name, Rational.ZERO, List.of());
  }

  public static Term number(long value) {
    return number(Rational.of(value));
  }

  public static Term number(Rational value) {
    return value.signum() < 0
        ? negate(number(value.negate()))
        : new Term(Kind.NUMBER, Sort.REAL, "", value, List.of());
  }

  public static Term natural(int value) {
    return new Term(Kind.NUMBER, Sort.NATURAL, "", Rational.of(value), List.of());
  }

  /** A step some steps after another. */
  public static Term shift(Term step, int by) {
    if (step.is(Kind.PAIR)) return Moments.of(shift(step.arg(0), by), step.arg(1));
    if (step.is(Kind.NUMBER)) return natural(step.integer() + by);
    if (step.is(Kind.SHIFT)) return shift(step.arg(0), step.integer() + by);
    return by == 0 ? step : new Term(Kind.SHIFT, Sort.NATURAL, "", Rational.of(by), List.of(step));
  }

  public static Term apply(Term function, Term argument) {
    return of(Kind.APPLY, function.sort().part(1), function, argument);
  }

  public static Term apply(Term function, Term first, Term second) {
    return apply(apply(function, first), second);
  }

  public static Term lambda(Term variable, Term body) {
    return of(Kind.LAMBDA, Sort.function(variable.sort(), body.sort()), variable, body);
  }

  /** The sum, in exactly this shape. */
  public static Term plus(Term a, Term b) {
    return of(Kind.ADD, a.sort(), a, b);
  }

  /** The quotient, in exactly this shape. */
  public static Term over(Term a, Term b) {
    return of(Kind.DIVIDE, Sort.REAL, a, b);
  }

  /** The sum; adding a negation is written as a subtraction. */
  public static Term add(Term a, Term b) {
    return b.is(Kind.NEGATE) ? subtract(a, b.arg(0)) : plus(a, b);
  }

  public static Term add(List<Term> terms, Sort sort) {
    return terms.stream().reduce(Terms::add).orElse(zero(sort));
  }

  public static Term subtract(Term a, Term b) {
    return of(Kind.SUBTRACT, a.sort(), a, b);
  }

  public static Term negate(Term a) {
    return of(Kind.NEGATE, a.sort(), a);
  }

  /** A MULTIPLY, or a SCALE if the second is a vector. */
  public static Term multiply(Term a, Term b) {
    return of(b.sort().isVector() ? Kind.SCALE : Kind.MULTIPLY, b.sort(), a, b);
  }

  /** A multiple as a person would write it: no factor 1, and the sign outside. */
  public static Term times(Term factor, Term b) {
    if (factor.is(Kind.NEGATE)) return negate(times(factor.arg(0), b));
    return factor.equals(ONE) ? b : b.equals(ONE) ? factor : multiply(factor, b);
  }

  /** The quotient of two reals; that of two numbers is a number. */
  public static Term divide(Term a, Term b) {
    return a.is(Kind.NUMBER) && b.is(Kind.NUMBER) && !b.number().isZero()
        ? number(a.number().multiply(b.number().inverse()))
        : over(a, b);
  }

  public static Term power(Term base, Term exponent) {
    return of(Kind.POWER, Sort.REAL, base, exponent);
  }

  public static Term power(Term base, int exponent) {
    return exponent == 1 ? base : power(base, natural(exponent));
  }

  public static Term zero(Sort sort) {
    return sort.isVector() ? of(Kind.ZERO, sort) : ZERO;
  }

  /** The inner product; on a product of spaces, the sum over the blocks. */
  public static Term inner(Term a, Term b) {
    if (a.sort().kind() != Sort.Kind.PRODUCT) return of(Kind.INNER, Sort.REAL, a, b);
    return plus(inner(block(a, 0), block(b, 0)), inner(block(a, 1), block(b, 1)));
  }

  public static Term normSquared(Term a) {
    return of(Kind.NORM_SQUARED, Sort.REAL, a);
  }

  public static Term tuple(List<Term> blocks) {
    if (blocks.size() == 1) return blocks.get(0);
    Term rest = tuple(blocks.subList(1, blocks.size()));
    return of(Kind.PAIR, Sort.product(blocks.get(0).sort(), rest.sort()), blocks.get(0), rest);
  }

  /** One of the blocks of a tuple, counted from 0. */
  public static Term component(Term tuple, int index) {
    if (tuple.sort().kind() != Sort.Kind.PRODUCT) return tuple;
    return index == 0 ? block(tuple, 0) : component(block(tuple, 1), index - 1);
  }

  private static Term block(Term pair, int side) {
    Sort sort = pair.sort().part(side);
    return switch (pair.kind()) {
      case PAIR -> pair.arg(side);
      case ADD, SUBTRACT ->
          of(pair.kind(), sort, block(pair.arg(0), side), block(pair.arg(1), side));
      case NEGATE -> negate(block(pair.arg(0), side));
      case SCALE -> multiply(pair.arg(0), block(pair.arg(1), side));
      default -> of(side == 0 ? Kind.FIRST : Kind.SECOND, sort, pair);
    };
  }

  public static Term equal(Term a, Term b) {
    return of(Kind.EQUAL, Sort.PROPOSITION, a, b);
  }

  public static Term atMost(Term a, Term b) {
    return of(Kind.AT_MOST, Sort.PROPOSITION, a, b);
  }

  public static Term less(Term a, Term b) {
    return of(Kind.LESS, Sort.PROPOSITION, a, b);
  }

  public static Term real(Term natural) {
    return of(Kind.REAL, Sort.REAL, natural);
  }

  /** The proposition 0 ≤ a, or 0 &lt; a if strict. */
  public static Term sign(Term a, boolean strict) {
    return of(strict ? Kind.LESS : Kind.AT_MOST, Sort.PROPOSITION, ZERO, a);
  }

  public static Term and(Term a, Term b) {
    return of(Kind.AND, Sort.PROPOSITION, a, b);
  }

  public static Term implies(Term a, Term b) {
    return of(Kind.IMPLIES, Sort.PROPOSITION, a, b);
  }

  public static Term forall(Term variable, Term body) {
    return of(Kind.FORALL, Sort.PROPOSITION, variable, body);
  }

  public static Term holds(Predicate predicate, Term... args) {
    return new Term(Kind.HOLDS, Sort.PROPOSITION, predicate.name(), Rational.ZERO, List.of(args));
  }
}
