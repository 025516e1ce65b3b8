package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Univariate;

/** Finds witnesses for the signs that one run asks about, factor by factor, and keeps them. */
public final class SignSearch implements Signs {
  private final Feasibility feasibility;
  private final Map<Condition, Evident> shown = new LinkedHashMap<>();
  private final Map<Condition, Evident> polynomials = new HashMap<>();
  private final Set<Condition> failed = new HashSet<>();
  private final Map<String, Condition> known = new LinkedHashMap<>();

  /** Polynomials that the conditions make nonnegative. */
  private final List<Evident> generators = new ArrayList<>();

  private List<Equation> equations = List.of();

  /** The claims under way, since rewriting by the equations may come back to one. */
  private final Set<Condition> open = new HashSet<>();

  private List<Point> points = List.of();
  private boolean sampled;

  public SignSearch(Feasibility feasibility) {
    this.feasibility = feasibility;
  }

  /** A witness for each sign that has been shown. */
  public List<Certificate.Sign> witnesses() {
    return shown.entrySet().stream()
        .map(
            sign ->
                new Certificate.Sign(
                    sign.getKey().value().toString(),
                    sign.getKey().strict(),
                    sign.getValue().witness()))
        .toList();
  }

  @Override
  public boolean shows(Condition claim, Map<String, Condition> conditions) {
    return shows(claim, conditions, List.of());
  }

  @Override
  public boolean shows(Condition claim, Map<String, Condition> conditions, List<Equation> given) {
    if (shown.containsKey(claim)) return true;
    feasibility.budget().check();
    learn(conditions, given);
    if (isFalse(claim)) return false;
    Evident found = witness(claim);
    if (found != null) shown.put(claim, found);
    return found != null;
  }

  /** Whether the conditions are shown to have no solution. */
  public boolean contradict(Map<String, Condition> conditions, List<Equation> given) {
    learn(conditions, given);
    return new Positivity(generators, feasibility).find(Rational.ZERO, true, true) != null;
  }

  private void learn(Map<String, Condition> conditions, List<Equation> given) {
    for (Equation equation :
        given.subList(Math.min(equations.size(), given.size()), given.size())) {
      // The verifier rewrites by the equations, so their multiples need no witness but 0.
      Scalar zero =
          Polynomials.numerator(
              Scalar.symbol(equation.symbol()).pow(equation.degree()).minus(equation.value()));
      if (equation.symbol().equals(equation.name()))
        Stream.of(zero, zero.negate())
            .forEach(side -> generators.add(Evident.constant(Rational.ZERO).as(side)));
      failed.clear();
      sampled = false;
    }
    equations = List.copyOf(given);
    conditions.forEach(this::learn);
  }

  /**
   * A condition is cleared of its denominator, and of the factors whose signs were known before it.
   */
  private void learn(String name, Condition condition) {
    if (known.containsKey(name)) return;
    Evident rest = Evident.condition(name, condition);
    Map<Scalar, Integer> factors = Polynomials.factors(condition.value());
    for (Map.Entry<Scalar, Integer> factor : factors.entrySet()) {
      boolean last =
          factor.getValue() > 0
              && Polynomials.factors(rest.value()).values().stream().filter(e -> e > 0).count()
                  == 1;
      Evident signed = last ? null : signed(factor.getKey(), true, factor.getValue() < 0);
      for (int i = 0; signed != null && i < Math.abs(factor.getValue()); i++)
        rest = factor.getValue() < 0 ? rest.times(signed) : rest.over(signed);
    }
    if (rest.value().denominators().isEmpty() && !rest.value().isConstant()) generators.add(rest);
    known.put(name, condition);
    failed.clear();
    sampled = false;
  }

  /** A cheap refusal: the claim fails at a sample. */
  private boolean isFalse(Condition claim) {
    if (!sampled) {
      Sampler sampler = new Sampler(known.values(), equations, List.of(), 1);
      points = new ArrayList<>(sampler.several(Sampler.Style.WIDE, 5));
      if (!points.isEmpty()) points.addAll(sampler.edges(points.get(0)));
      sampled = true;
    }
    return points.stream()
        .anyMatch(
            point ->
                point.values().keySet().containsAll(claim.value().symbols())
                    && !point.satisfies(claim));
  }

  /** A witness for a value as it is written, or as the equations rewrite it. */
  private @Nullable Evident witness(Condition claim) {
    if (claim.value().isConstant()) return claim.holds() ? Evident.constant(claim.value()) : null;
    if (isFalse(claim)) return null;
    Scalar reduced = Equation.reduce(claim.value(), equations);
    Evident found =
        reduced.isConstant() ? witness(new Condition(reduced, claim.strict())) : factored(claim);
    return found == null ? null : found.as(claim.value());
  }

  /**
   * A witness for p = a + b·s with a root s, from signs that are free of it: those of a, of b, and
   * of the norm n = b²s² - a², since p = (p² + n)/(2bs) = (p² - n)/(2a).
   */
  private @Nullable Evident byNorm(Condition claim) {
    Scalar reduced = Equation.reduce(claim.value(), equations);
    boolean strict = claim.strict();
    Equation root =
        equations.stream()
            .filter(e -> e.symbol().equals(e.name()) && reduced.symbols().contains(e.symbol()))
            .reduce((first, second) -> second)
            .orElse(null);
    if (!reduced.equals(claim.value())) return witness(new Condition(reduced, strict));
    Condition sign = root == null ? null : known.get(root.name());
    if (root == null || sign == null) return null;
    Evident s = Evident.condition(root.name(), sign);
    List<Scalar> c = Univariate.coefficients(reduced, root.symbol());
    Evident a = strongest(c.get(0));
    Evident b = strongest(c.get(1));
    Evident sum = a == null || b == null ? null : a.plus(b.times(s));
    if (sum != null && (sum.strict() || !strict)) return sum;
    Scalar norm = c.get(1).squared().times(root.value()).minus(c.get(0).squared());
    for (Evident half : Arrays.asList(b == null ? null : b.times(s), a)) {
      Evident rest = half == null || !half.strict() ? null : witness(new Condition(norm, strict));
      if (rest != null && half != null)
        return Evident.square(reduced)
            .plus(rest)
            .over(Evident.constant(Rational.of(2)).times(half));
      norm = norm.negate();
    }
    return inRoot(claim, root);
  }

  /**
   * A witness from the factors that a value has once a symbol under a root is written in that root.
   */
  private @Nullable Evident inRoot(Condition claim, Equation root) {
    Scalar zero = Polynomials.numerator(Scalar.symbol(root.symbol()).squared().minus(root.value()));
    for (String symbol : root.value().symbols()) {
      List<Scalar> c = Univariate.coefficients(zero, symbol);
      if (c.size() != 2) continue;
      Scalar rewritten =
          Polynomials.substitute(claim.value(), Map.of(symbol, c.get(0).over(c.get(1)).negate()));
      long factors =
          Polynomials.factors(rewritten).keySet().stream()
              .filter(factor -> factor.symbols().contains(root.symbol()))
              .count();
      Evident found = factors > 1 ? factored(new Condition(rewritten, claim.strict())) : null;
      if (found != null) return found;
    }
    return null;
  }

  private @Nullable Evident strongest(Scalar value) {
    Evident strict = witness(new Condition(value, true));
    return strict != null ? strict : witness(new Condition(value, false));
  }

  private @Nullable Evident factored(Condition claim) {
    Evident above = Evident.ONE;
    Evident below = Evident.ONE;
    for (Map.Entry<Scalar, Integer> factor : Polynomials.factors(claim.value()).entrySet()) {
      int exponent = factor.getValue();
      boolean strict = claim.strict() || exponent < 0;
      int plain = strict ? Math.abs(exponent) : exponent % 2;
      if (!strict) above = above.times(Evident.square(factor.getKey().pow(exponent / 2)));
      Evident signed = plain == 0 ? Evident.ONE : signed(factor.getKey(), strict, true);
      if (signed == null)
        return claim.value().denominators().isEmpty() ? polynomial(claim, true) : null;
      for (int i = 0; i < plain; i++) {
        if (exponent > 0) above = above.times(signed);
        else below = below.times(signed);
      }
    }
    Scalar constant = claim.value().times(below.value()).over(above.value());
    return constant.isConstant() && constant.signum() > 0
        ? Evident.constant(constant).times(above).over(below)
        : null;
  }

  /** A witness for a polynomial or for its negative. */
  private @Nullable Evident signed(Scalar factor, boolean strict, boolean hard) {
    for (Evident generator : generators) {
      if ((generator.strict() || !strict)
          && (generator.value().equals(factor) || generator.value().equals(factor.negate())))
        return generator;
    }
    Evident found = polynomial(new Condition(factor, strict), hard);
    return found != null ? found : polynomial(new Condition(factor.negate(), strict), hard);
  }

  private @Nullable Evident polynomial(Condition claim, boolean hard) {
    if (polynomials.containsKey(claim) || failed.contains(claim) || isFalse(claim))
      return polynomials.get(claim);
    Evident found = open.add(claim) ? find(claim, hard) : null;
    if (found != null) polynomials.put(claim, found);
    else if (hard) failed.add(claim);
    return found;
  }

  private @Nullable Evident find(Condition claim, boolean hard) {
    try {
      Evident found = equations.isEmpty() ? null : byNorm(claim);
      return found != null
          ? found.as(claim.value())
          : new Positivity(generators, feasibility).find(claim.value(), claim.strict(), hard);
    } finally {
      open.remove(claim);
    }
  }
}
