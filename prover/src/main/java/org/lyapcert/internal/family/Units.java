package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Block;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The changes of units that leave some programs and their ranges as they are. For each, one
 * positive symbol can be set to 1, and put back into the solution afterwards.
 */
final class Units {
  /** Unknown exponents are numbered: the symbols first, so that they are eliminated last. */
  private final List<String> symbols;

  private final Map<List<Object>, Integer> others = new HashMap<>();
  private final Map<Scalar, Affine> degrees = new HashMap<>();
  private final Set<Affine> seen = new HashSet<>();
  private final Echelon<Integer, Affine> relations;
  private final int shared;
  private final List<Integer> units = new ArrayList<>();
  private final Point ones;

  /**
   * The units of programs whose first variables are the same.
   *
   * @param positive the symbols that may be set to 1
   */
  Units(List<Program> programs, int shared, List<Condition> conditions, Set<String> positive) {
    this.shared = shared;
    List<String> names =
        Stream.concat(
                conditions.stream().flatMap(c -> c.value().symbols().stream()),
                programs.stream().flatMap(p -> p.symbols().stream()))
            .distinct()
            .toList();
    symbols = names;
    relations = new Echelon<>(row -> pivot(row, names, positive));
    if (!positive.isEmpty()) {
      conditions.forEach(condition -> degree(condition.value()));
      for (int p = 0; p < programs.size(); p++) add(programs.get(p), p);
    }
    Map<String, Scalar> values = new HashMap<>();
    for (int s = 0; s < symbols.size(); s++) {
      if (!positive.contains(symbols.get(s)) || relations.rows().containsKey(s) || !isWhole(s))
        continue;
      units.add(s);
      values.put(symbols.get(s), Rational.ONE);
    }
    ones = new Point(values);
  }

  /** Among symbols, the one whose exponent the others then give as a whole number. */
  private static int pivot(Affine row, List<String> symbols, Set<String> positive) {
    int last = Collections.max(row.terms().keySet());
    return last >= symbols.size()
        ? last
        : Collections.max(
            row.terms().keySet(),
            Comparator.comparing((Integer s) -> !positive.contains(symbols.get(s)))
                .thenComparing(s -> row.get(s).abs().negate(), Scalar::compare)
                .thenComparing(s -> s));
  }

  private void add(Program program, int part) {
    for (int e = 0; e < program.equalities().size(); e++)
      add(program.equalities().get(e), part, other(part, "equality", e));
    for (Block block : program.blocks()) {
      for (int i = 0; i < block.size(); i++) {
        for (int j = 0; j <= i; j++)
          add(block.get(i, j), part, other(part, block.id(), i).plus(other(part, block.id(), j)));
      }
    }
  }

  private void add(Affine entry, int part, Affine size) {
    entry
        .terms()
        .forEach(
            (j, coefficient) -> require(degree(coefficient).plus(variable(part, j)).minus(size)));
  }

  private Affine variable(int part, int j) {
    return j == Program.ONE ? Affine.ZERO : j < shared ? other(j) : other(part, j);
  }

  private Affine other(Object... key) {
    return Affine.of(others.computeIfAbsent(List.of(key), k -> symbols.size() + others.size()));
  }

  private void require(Affine zero) {
    if (seen.add(zero)) relations.add(zero);
  }

  /** The exponent of a value, which must be homogeneous. */
  private Affine degree(Scalar value) {
    if (value.isConstant()) return Affine.ZERO;
    return degrees.computeIfAbsent(
        value,
        key ->
            homogeneous(Polynomials.numerator(key))
                .minus(homogeneous(Polynomials.denominator(key))));
  }

  private Affine homogeneous(Scalar polynomial) {
    List<Affine> all =
        Polynomials.monomials(polynomial).keySet().stream()
            .map(
                monomial ->
                    Affine.ZERO.plusAll(
                        monomial.entrySet().stream()
                            .map(
                                e ->
                                    Affine.of(symbols.indexOf(e.getKey()))
                                        .times(Rational.of(e.getValue())))
                            .toList()))
            .toList();
    all.forEach(each -> require(each.minus(all.get(0))));
    return all.get(0);
  }

  private boolean isWhole(int unit) {
    return Stream.concat(
            IntStream.range(0, symbols.size()).mapToObj(Affine::of),
            IntStream.range(0, shared).mapToObj(j -> variable(0, j)))
        .allMatch(unknown -> ((Rational) relations.reduce(unknown).get(unit)).isInteger());
  }

  /** The product of the units that an exponent stands for. */
  private Scalar size(Affine exponent) {
    Affine reduced = relations.reduce(exponent);
    return units.stream()
        .map(
            unit ->
                Scalar.symbol(symbols.get(unit))
                    .pow(((Rational) reduced.get(unit)).numerator().intValueExact()))
        .reduce(Rational.ONE, Scalar::times);
  }

  /** A value with the units set to 1. */
  Scalar of(Scalar value) {
    return ones.of(value);
  }

  /** The value of a shared variable, with the units put back. */
  Scalar back(Scalar value, int variable) {
    if (units.isEmpty() || value.isZero()) return value;
    Map<String, Scalar> ratios = new HashMap<>();
    value
        .symbols()
        .forEach(s -> ratios.put(s, Scalar.symbol(s).over(size(Affine.of(symbols.indexOf(s))))));
    return Polynomials.substitute(value, ratios).times(size(variable(0, variable)));
  }
}
