package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Universals;

/**
 * What the assumptions at all points ask of linear oracles, when every fixed point is the origin.
 */
final class Universal {

  private Universal() {}

  /** The oracles that stand at a variable, which only a matrix can show to comply. */
  static Set<String> oracles(Problem problem) {
    return problem.all(Statement.Universal.class).stream()
        .flatMap(u -> Universals.calls(u).stream())
        .map(Expr::name)
        .collect(Collectors.toSet());
  }

  /** The assumptions on one oracle alone, between a point u with output g and the origin. */
  static List<Fact> against(Run run, Oracle oracle, Atom u, Atom g) {
    List<Fact> facts = new ArrayList<>();
    run.ledger()
        .universals()
        .forEach(
            (ref, universal) -> {
              List<Expr> calls = Universals.calls(universal);
              if (calls.isEmpty()
                  || oracle.domain().size() > 1
                  || !calls.stream()
                      .allMatch(
                          call ->
                              call.name().equals(oracle.name()) && call.arg(0).op() == Op.VARIABLE))
                return;
              List<Vec> points =
                  new ArrayList<>(Collections.nCopies(universal.variables().size(), Vec.ZERO));
              points.set(0, Vec.of(new Atom(u.name(), oracle.domain().get(0))));
              Vec output = Vec.of(new Atom(g.name(), oracle.domain().get(0)));
              if (universal.variables().get(0).type().space().equals(oracle.domain().get(0)))
                facts.add(
                    Universals.at(
                        run,
                        ref,
                        points,
                        (call, point) ->
                            sample(
                                point, point.blocks().get(0).isZero() ? point : Tuple.of(output))));
            });
    return facts;
  }

  private static Sample sample(Tuple point, Tuple output) {
    return new Sample(point, output, point.dot(output).times(Rational.HALF));
  }

  /** False if some real slopes plainly break an assumption, which spares the verifier. */
  static boolean admits(Run run, Map<String, Slope> slopes) {
    for (Map.Entry<Ref, Statement.Universal> entry : run.ledger().universals().entrySet()) {
      Statement.Universal universal = entry.getValue();
      List<Slope> used =
          Universals.calls(universal).stream()
              .map(call -> slopes.getOrDefault(call.name(), new Slope(null)))
              .toList();
      if (used.stream().anyMatch(slope -> slope.w() == null)) return false;
      if (used.isEmpty()
          || used.stream().anyMatch(slope -> !slope.isReal() || !slope.direction().isEmpty()))
        continue;
      List<Atom> variables =
          universal.variables().stream()
              .map(u -> new Atom("all " + u.name(), u.type().space()))
              .toList();
      Fact fact =
          Universals.at(
              run,
              entry.getKey(),
              variables.stream().map(Vec::of).toList(),
              (call, point) ->
                  sample(
                      point,
                      point.times(requireNonNull(slopes.get(call.name())).entry(0, 0).re())));
      Form form = fact.forms().get(0);
      boolean plain =
          universal.domains().stream().allMatch(String::isEmpty)
              && form.terms().keySet().stream()
                  .noneMatch(
                      term ->
                          term instanceof Term.Product p
                              && (p.left().argument() != null || p.right().argument() != null));
      Scalar[][] matrix =
          variables.stream()
              .map(
                  a ->
                      variables.stream()
                          .map(b -> form.get(Term.product(a, b)).times(a.equals(b) ? 2 : 1))
                          .toArray(Scalar[]::new))
              .toArray(Scalar[][]::new);
      if (plain
          && !(fact instanceof Fact.Inequality
              ? Square.isSemidefinite(matrix)
              : Arrays.stream(matrix).flatMap(Arrays::stream).allMatch(Scalar::isZero)))
        return false;
    }
    return true;
  }
}
