package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/**
 * Writes a polynomial as a nonnegative combination of products of known nonnegative ones
 * (Handelman), or failing that with squares as the weights.
 */
final class Positivity {
  private static final int MAX_PRODUCTS = 700;
  private static final int MAX_SQUARE_BASIS = 15;
  private static final Map<String, Integer> STRICTNESS = Map.of("", 1);

  private final List<Evident> generators;
  private final Feasibility feasibility;

  Positivity(List<Evident> generators, Feasibility feasibility) {
    this.generators = generators;
    this.feasibility = feasibility;
  }

  /** A witness for a polynomial. For zero and strict, one that the range is empty. */
  @Nullable Evident find(Scalar polynomial, boolean strict, boolean hard) {
    List<Evident> own =
        generators.stream()
            .filter(g -> polynomial.symbols().containsAll(g.value().symbols()))
            .toList();
    List<Evident> connected = connected(polynomial);
    int degree = Polynomials.degree(polynomial);
    for (int extra = 0; extra <= (hard ? 3 : 1); extra++) {
      for (List<Evident> used : Stream.of(own, connected).distinct().toList()) {
        Evident found = linear(polynomial, strict, products(used, degree + extra));
        if (found != null) return found;
      }
    }
    if (!hard) return null;
    for (List<Evident> used : Stream.of(own, connected).distinct().toList()) {
      Evident found = withSquares(polynomial, strict, used, degree + degree % 2);
      if (found != null) return found;
    }
    for (int extra = 1; extra <= 2; extra++) {
      Evident found =
          ratio(polynomial, products(connected, degree + extra + 1), products(connected, extra));
      if (found != null && (found.strict() || !strict)) return found;
    }
    return null;
  }

  /** A positive multiple may have a witness where the polynomial has none (Pólya). */
  private @Nullable Evident ratio(
      Scalar polynomial, List<Evident> products, List<Evident> multipliers) {
    List<Map<Map<String, Integer>, Scalar>> columns = new ArrayList<>();
    for (Evident multiplier : multipliers) {
      columns.add(Polynomials.monomials(polynomial.times(multiplier.value()).negate()));
      if (multiplier.strict()) columns.get(columns.size() - 1).put(STRICTNESS, Rational.ONE);
    }
    products.forEach(product -> columns.add(Polynomials.monomials(product.value())));
    Map<Integer, Scalar> weights =
        Simplex.solve(columns, Map.of(STRICTNESS, Rational.ONE), feasibility.budget());
    if (weights == null) return null;
    List<Evident> all = Stream.concat(multipliers.stream(), products.stream()).toList();
    TreeMap<Integer, Scalar> sorted = new TreeMap<>(weights);
    return combine(all, sorted.tailMap(multipliers.size()), Rational.ONE)
        .over(combine(all, sorted.headMap(multipliers.size()), Rational.ONE));
  }

  private List<Evident> connected(Scalar polynomial) {
    if (polynomial.isZero()) return generators;
    Set<String> symbols = new HashSet<>(polynomial.symbols());
    for (int round = 0; round < 2; round++) {
      symbols.addAll(
          generators.stream()
              .map(g -> g.value().symbols())
              .filter(used -> !Collections.disjoint(used, symbols))
              .flatMap(List::stream)
              .toList());
    }
    return generators.stream().filter(g -> symbols.containsAll(g.value().symbols())).toList();
  }

  /** The products up to a degree, those with the fewest factors first. */
  private static List<Evident> products(List<Evident> factors, int degree) {
    record Product(Evident value, int degree, int last) {}
    int[] degrees =
        factors.stream().mapToInt(factor -> Polynomials.degree(factor.value())).toArray();
    List<Product> products = new ArrayList<>(List.of(new Product(Evident.ONE, 0, 0)));
    for (int p = 0; p < products.size() && products.size() < MAX_PRODUCTS; p++) {
      Product product = products.get(p);
      for (int i = product.last; i < degrees.length; i++) {
        if (product.degree + degrees[i] <= degree)
          products.add(
              new Product(product.value.times(factors.get(i)), product.degree + degrees[i], i));
      }
    }
    return products.stream().map(Product::value).toList();
  }

  private @Nullable Evident linear(Scalar polynomial, boolean strict, List<Evident> products) {
    List<Map<Map<String, Integer>, Scalar>> columns =
        new ArrayList<>(
            products.stream().map(product -> Polynomials.monomials(product.value())).toList());
    Map<Integer, Scalar> weights =
        Simplex.solve(columns, Polynomials.monomials(polynomial), feasibility.budget());
    if (weights == null) return null;
    Evident sum = combine(products, weights, Rational.ONE);
    if (!strict || sum.strict()) return sum;
    // Ask for Σ weight·product = s·polynomial, with the strict products' weights summing to 1.
    for (int j = 0; j < products.size(); j++) {
      if (products.get(j).strict()) columns.get(j).put(STRICTNESS, Rational.ONE);
    }
    columns.add(Polynomials.monomials(polynomial.negate()));
    weights = Simplex.solve(columns, Map.of(STRICTNESS, Rational.ONE), feasibility.budget());
    Scalar scale =
        weights == null
            ? null
            : polynomial.isZero() ? Rational.ONE : weights.remove(products.size());
    return weights == null || scale == null ? null : combine(products, weights, scale);
  }

  private static Evident combine(
      List<Evident> products, Map<Integer, Scalar> weights, Scalar scale) {
    return weights.entrySet().stream()
        .map(
            term ->
                Evident.constant(term.getValue().over(scale)).times(products.get(term.getKey())))
        .reduce(Evident.constant(Rational.ZERO), Evident::plus);
  }

  private @Nullable Evident withSquares(
      Scalar polynomial, boolean strict, List<Evident> used, int least) {
    record Weighted(Evident product, List<Scalar> basis, int block) {}
    int degree = Math.max(2, least);
    List<String> symbols =
        Stream.concat(
                polynomial.symbols().stream(),
                used.stream().flatMap(g -> g.value().symbols().stream()))
            .distinct()
            .toList();
    List<Evident> variables =
        symbols.stream()
            .map(symbol -> new Evident(Scalar.symbol(symbol), false, Evident.ONE.witness()))
            .toList();
    if (products(variables, degree / 2).size() > MAX_SQUARE_BASIS) return null;
    Program.Builder builder = new Program.Builder();
    Map<Map<String, Integer>, Affine> rows = new LinkedHashMap<>();
    BiConsumer<Scalar, Integer> add =
        (value, variable) ->
            Polynomials.monomials(value)
                .forEach(
                    (monomial, c) ->
                        rows.merge(monomial, Affine.of(variable).times(c), Affine::plus));
    add.accept(polynomial.negate(), Program.ONE);
    List<Weighted> parts = new ArrayList<>();
    List<Evident> products = products(used, degree);
    for (Evident product : products.subList(0, Math.min(40, products.size()))) {
      int room = (degree - Polynomials.degree(product.value())) / 2;
      for (int half : strict && product.strict() && room > 0 ? List.of(0, room) : List.of(room)) {
        List<Scalar> basis = products(variables, half).stream().map(Evident::value).toList();
        parts.add(
            new Weighted(
                product,
                basis,
                builder.semidefinite(
                    basis.size(),
                    (i, j) -> {
                      int variable = builder.variable();
                      add.accept(
                          basis
                              .get(i)
                              .times(basis.get(j))
                              .times(product.value())
                              .times(i.equals(j) ? 1 : 2),
                          variable);
                      return Affine.of(variable);
                    })));
      }
    }
    rows.values().forEach(builder::zero);
    Solution solution = feasibility.upTo(Precision.DOUBLE_DOUBLE).solve(builder.build());
    if (solution == null) return null;
    Evident sum = Evident.constant(Rational.ZERO);
    for (Weighted part : parts) {
      for (Square square : solution.squares(part.block)) {
        sum =
            sum.plus(
                Evident.constant(square.weight())
                    .times(
                        Evident.square(
                            new Affine(square.coefficients())
                                .at(part.basis.toArray(Scalar[]::new))))
                    .times(part.product));
      }
    }
    return sum.strict() || !strict ? sum : null;
  }
}
