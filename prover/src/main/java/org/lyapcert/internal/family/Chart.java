package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;
import org.lyapcert.internal.symbolic.Univariate;

/**
 * Free coordinates for symbols that equations tie together, so that samples are rational and linear
 * algebra needs no rewriting. An equation is solved for a symbol in which it is linear, and a conic
 * is cut by a pencil of lines. Any other equation is left out, which only enlarges the range.
 */
final class Chart {
  /** A new symbol, and what it stands for modulo the equation that it parametrizes, if any. */
  private record Change(String symbol, Scalar meaning, @Nullable Equation conic) {}

  private final Domain domain;
  private final boolean keepsParameters;
  private final List<Change> changes = new ArrayList<>();
  private final List<Equation> used = new ArrayList<>();
  private final Set<String> unused = new HashSet<>();
  private Point image = new Point(Map.of());

  /**
   * A chart for some symbols of a domain.
   *
   * @param keepsParameters whether an equation of one step may not be solved for a parameter
   */
  Chart(Domain domain, Collection<String> symbols, boolean keepsParameters) {
    this.domain = domain;
    this.keepsParameters = keepsParameters;
    Set<String> needed = new HashSet<>(symbols);
    List<Equation> stepped = new ArrayList<>();
    for (int i = domain.equations().size() - 1; i >= 0; i--) {
      Equation equation = domain.equations().get(i);
      if (Domain.isParameter(equation.symbol())) continue;
      if (needed.contains(equation.symbol())) {
        needed.addAll(equation.value().symbols());
        stepped.add(equation);
      } else unused.add(equation.symbol());
    }
    domain.equations().stream().filter(e -> Domain.isParameter(e.symbol())).forEach(this::remove);
    // Two roots in a row make an elliptic curve. A step's proof rests on its own root, the latest.
    for (Equation equation : stepped) {
      restart(equation);
      remove(equation);
    }
  }

  /** A value in the chart's symbols. */
  Scalar of(Scalar value) {
    return image.of(value);
  }

  Program of(Program program) {
    return image.values().isEmpty() ? program : program.map(entry -> entry.map(this::of));
  }

  /** The conditions in the chart's symbols, but for the equations that it has left out. */
  List<Condition> conditions() {
    List<Equation> left = domain.equations().stream().filter(e -> !used.contains(e)).toList();
    return domain.conditions().stream()
        .filter(c -> Collections.disjoint(c.value().symbols(), unused))
        .filter(
            c ->
                left.stream()
                    .noneMatch(
                        e ->
                            !e.symbol().startsWith("sqrt#")
                                && Equation.reduce(c.value(), List.of(e)).isZero()))
        .map(c -> new Condition(of(c.value()), c.strict()))
        .filter(c -> !c.value().isConstant())
        .toList();
  }

  /** A value in the problem's symbols; of its spellings, the first without a pole. */
  Scalar back(Scalar value, Predicate<Scalar> defined) {
    if (value.isConstant() || image.values().isEmpty()) return value;
    Scalar plain = back(value);
    if (changes.isEmpty() || defined.test(plain)) return plain;
    Scalar flipped = back(value.inverse()).inverse();
    return defined.test(flipped) ? flipped : plain;
  }

  private Scalar back(Scalar value) {
    Scalar result = value;
    for (int i = changes.size() - 1; i >= 0; i--) {
      Change change = changes.get(i);
      result = Polynomials.substitute(result, Map.of(change.symbol, change.meaning));
      if (change.conic != null) result = rationalized(result, change.conic);
    }
    List<Equation> fixed = used.stream().filter(e -> Domain.isParameter(e.symbol())).toList();
    return Equation.reduce(Polynomials.numerator(result), fixed)
        .over(Equation.reduce(Polynomials.denominator(result), fixed));
  }

  /** The same value as a + b·s, where a and b are free of the root s. */
  private static Scalar rationalized(Scalar value, Equation conic) {
    List<Equation> rule = List.of(conic);
    Scalar top = Equation.reduce(Polynomials.numerator(value), rule);
    Scalar bottom = Equation.reduce(Polynomials.denominator(value), rule);
    if (!bottom.symbols().contains(conic.symbol())) return top.over(bottom);
    List<Scalar> lower = Univariate.coefficients(conic.value(), conic.symbol());
    Scalar other =
        (lower.size() > 1 ? lower.get(1) : Rational.ZERO).minus(Scalar.symbol(conic.symbol()));
    Scalar conjugate = Polynomials.substitute(bottom, Map.of(conic.symbol(), other));
    return Equation.reduce(top.times(conjugate), rule)
        .over(Equation.reduce(bottom.times(conjugate), rule));
  }

  /**
   * Makes the sequences under a root symbols again, in place of the earlier roots that gave them.
   */
  private void restart(Equation equation) {
    List<Map.Entry<String, Scalar>> aliases = new ArrayList<>(domain.aliases().entrySet());
    Collections.reverse(aliases);
    for (Map.Entry<String, Scalar> alias : aliases) {
      List<String> under = of(equation.value()).symbols();
      if (image.values().containsKey(equation.symbol())
          || !equation.value().symbols().containsAll(alias.getValue().symbols())) continue;
      Scalar value = of(alias.getValue());
      for (int i = domain.equations().size() - 1; i >= 0; i--) {
        String root = domain.equations().get(i).symbol();
        if (Domain.isParameter(root) || !under.contains(root) || !value.symbols().contains(root))
          continue;
        if (solve(value.minus(Scalar.symbol(alias.getKey())), root))
          changes.add(new Change(alias.getKey(), value, null));
        break;
      }
    }
  }

  private void remove(Equation equation) {
    String root = equation.symbol();
    if (image.values().containsKey(root)) return;
    Scalar zero =
        Polynomials.numerator(
            Scalar.symbol(root).pow(equation.degree()).minus(of(equation.value())));
    List<String> others =
        zero.symbols().stream()
            .filter(
                x ->
                    !x.equals(root)
                        && (!keepsParameters || Domain.isParameter(root) || !Domain.isParameter(x)))
            .sorted(Comparator.comparing(Domain::isParameter).thenComparing(x -> x.equals("k")))
            .toList();
    if (solve(zero, root)
        || others.stream().anyMatch(x -> solve(zero, x) || parametrize(zero, root, x))
        || isConstant(zero, root)) used.add(equation);
  }

  /** An equation in one symbol has no free coordinate, and stays among the conditions. */
  private static boolean isConstant(Scalar zero, String root) {
    return zero.symbols().equals(List.of(root));
  }

  /** Eliminates a symbol, if a value that is zero is linear in it. */
  private boolean solve(Scalar zero, String symbol) {
    List<Scalar> c = Univariate.coefficients(Polynomials.numerator(zero), symbol);
    if (c.size() == 2) replace(symbol, c.get(0).over(c.get(1)).negate());
    return c.size() == 2;
  }

  private void replace(String symbol, Scalar value) {
    Map<String, Scalar> values = new LinkedHashMap<>(image.values());
    values.replaceAll((name, old) -> Polynomials.substitute(old, Map.of(symbol, value)));
    values.putIfAbsent(symbol, value);
    image = new Point(values);
  }

  /** Writes the equation as y² = d(x), and cuts that curve by the lines y = p + u·q. */
  private boolean parametrize(Scalar zero, String root, String x) {
    List<Scalar> c = Univariate.coefficients(zero, root);
    if (c.size() != 3) return false;
    Scalar middle = c.get(1).over(c.get(2).times(-2));
    Scalar d = middle.squared().minus(c.get(0).over(c.get(2)));
    Scalar outside = Rational.ONE;
    for (Map.Entry<Scalar, Integer> factor : Polynomials.factors(d).entrySet())
      outside = outside.times(factor.getKey().pow(Math.floorDiv(factor.getValue(), 2)));
    d = d.over(outside.squared());
    String name = "chart#" + changes.size() + (Domain.isParameter(root) ? "" : "[k]");
    for (List<Scalar> line : pencils(d, x)) {
      Scalar y = line.get(0).plus(Scalar.symbol(name).times(line.get(1)));
      Scalar cut = y.squared().minus(d).over(line.get(1));
      if (Univariate.coefficients(Polynomials.numerator(cut), x).size() != 2) continue;
      Scalar s = Scalar.symbol(root);
      changes.add(
          new Change(
              name,
              s.minus(middle).over(outside).minus(line.get(0)).over(line.get(1)),
              new Equation(
                  root, root, 2, c.get(1).times(s).plus(c.get(0)).over(c.get(2)).negate())));
      replace(root, middle.plus(outside.times(y)));
      return solve(cut, x);
    }
    return false;
  }

  /**
   * The pairs p, q for lines through a rational point: at infinity, at a root of d, or at x = 0.
   */
  private static List<List<Scalar>> pencils(Scalar d, String x) {
    List<Scalar> c = Univariate.coefficients(d, x);
    if (c.size() != 3)
      return c.size() == 2 ? List.of(List.of(Rational.ZERO, Rational.ONE)) : List.of();
    List<List<Scalar>> pencils = new ArrayList<>();
    squareRoot(c.get(2))
        .ifPresent(r -> pencils.add(List.of(r.times(Scalar.symbol(x)).negate(), Rational.ONE)));
    Polynomials.factors(d).keySet().stream()
        .filter(factor -> Univariate.coefficients(factor, x).size() == 2)
        .forEach(factor -> pencils.add(List.of(Rational.ZERO, factor)));
    squareRoot(c.get(0)).ifPresent(r -> pencils.add(List.of(r, Scalar.symbol(x))));
    return pencils;
  }

  private static Optional<Scalar> squareRoot(Scalar value) {
    if (value instanceof Surd) return Optional.empty();
    return Optional.ofNullable(Univariate.sqrt(value, new NumberField()))
        .filter(root -> !(root instanceof Surd));
  }
}
