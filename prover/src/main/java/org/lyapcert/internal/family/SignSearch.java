package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.problem.Condition;
import org.lyapcert.internal.problem.Signs;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Finds witnesses for the signs that one run asks about, factor by factor, and keeps them. */
public final class SignSearch implements Signs {
  private final Feasibility feasibility;
  private final Map<Condition, Evident> shown = new LinkedHashMap<>();
  private final Map<Condition, Evident> polynomials = new HashMap<>();
  private final Set<Condition> failed = new HashSet<>();
  private final Map<String, Condition> known = new LinkedHashMap<>();

  /** Polynomials that the conditions make nonnegative. */
  private final List<Evident> generators = new ArrayList<>();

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
    if (shown.containsKey(claim)) return true;
    conditions.forEach(this::learn);
    if (isFalse(claim)) return false;
    Evident found = factored(claim);
    if (found != null) shown.put(claim, found);
    return found != null;
  }

  /** Whether the conditions are shown to have no solution. */
  public boolean contradict(Map<String, Condition> conditions) {
    conditions.forEach(this::learn);
    return new Positivity(generators, feasibility).find(Rational.ZERO, true, true) != null;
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
      Sampler sampler = new Sampler(known.values(), List.of(), 1);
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
    Evident found =
        new Positivity(generators, feasibility).find(claim.value(), claim.strict(), hard);
    if (found != null) polynomials.put(claim, found);
    else if (hard) failed.add(claim);
    return found;
  }
}
