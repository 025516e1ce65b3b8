package org.lyapcert.internal.formula;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.family.Sampler;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Univariate;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Window;

/** The range of a problem's parameters, and points spread over it. */
public final class Region {
  private static final int INNER_POINTS = 8;
  private static final int OUTER_POINTS_PER_PARAMETER = 16;

  private final Problem problem;
  private final List<String> parameters;
  private final List<Condition> conditions;
  private final List<Setting> points;

  public Region(Problem whole) {
    this.problem = untied(whole);
    parameters = problem.declared(Op.PARAMETER).stream().map(Expr::name).toList();
    Run run = lenient(problem);
    conditions =
        run.range().conditions().values().stream()
            .filter(condition -> parameters.containsAll(condition.value().symbols()))
            .toList();
    Sampler sampler = new Sampler(conditions, parameters, 0);
    points =
        Stream.concat(
                sampler.several(Sampler.Style.GENERIC, INNER_POINTS).stream(),
                sampler
                    .several(Sampler.Style.WIDE, OUTER_POINTS_PER_PARAMETER * parameters.size())
                    .stream())
            .map(point -> setting(point.values()::get))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
  }

  /** Any branch of a min or max will do: a point is checked again when it is pinned. */
  private static Run lenient(Problem problem) {
    return Run.of(problem, Window.ofExample(problem.goal(), 0), List.of(), (claim, known) -> true);
  }

  /** A range with an equation has no interior, so the last parameter in it is set to its value. */
  private static Problem untied(Problem problem) {
    List<String> names = problem.declared(Op.PARAMETER).stream().map(Expr::name).toList();
    List<Scalar> sides =
        lenient(problem).range().conditions().values().stream().map(Condition::value).toList();
    for (Scalar side : sides) {
      if (!sides.contains(side.negate()) || !names.containsAll(side.symbols())) continue;
      String last = Collections.max(side.symbols(), Comparator.comparingInt(names::indexOf));
      List<Scalar> c = Univariate.coefficients(Polynomials.numerator(side), last);
      if (c.size() != 2) continue;
      Map<String, String> settings = new HashMap<>(problem.settings());
      settings.put(last, c.get(0).over(c.get(1)).negate().toString());
      try {
        return untied(Parser.parse(problem.source(), settings));
      } catch (InputException e) {
        // The divisor may vanish somewhere.
      }
    }
    return problem;
  }

  /** The problem in the parameters that are free. */
  public Problem problem() {
    return problem;
  }

  /** The given values of the parameters, if all are rational. */
  public @Nullable Setting setting(Function<String, @Nullable Scalar> values) {
    Map<String, Rational> chosen = new LinkedHashMap<>();
    for (String parameter : parameters) {
      if (!(values.apply(parameter) instanceof Rational value)) return null;
      chosen.put(parameter, value);
    }
    return new Setting(chosen);
  }

  /** The first of them are well inside. */
  public List<Setting> points() {
    return points;
  }

  /**
   * The quantities in which people would cut the range: a·L from a &lt; 2/L, and each parameter.
   */
  List<Scalar> coordinates() {
    Set<Scalar> coordinates = new LinkedHashSet<>();
    for (Condition condition : conditions) {
      if (!(condition.value() instanceof RationalFunction)) continue;
      List<Scalar> terms = Spelled.monomials(Polynomials.numerator(condition.value()));
      if (terms.size() == 2) coordinates.add(terms.get(1).over(terms.get(0)));
    }
    parameters.forEach(parameter -> coordinates.add(Scalar.symbol(parameter)));
    return List.copyOf(coordinates);
  }
}
