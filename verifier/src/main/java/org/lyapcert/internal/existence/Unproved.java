package org.lyapcert.internal.existence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Run;

/** The hypotheses that the file does not state, and that do not follow from those that it does. */
public final class Unproved {
  private final Run run;
  private final Problem problem;
  private final Set<String> slopes;
  private final List<Hypothesis> known = new ArrayList<>();

  private Unproved(Run run, Set<String> slopes) {
    this.run = run;
    this.problem = run.problem();
    this.slopes = slopes;
  }

  /**
   * Each in words.
   *
   * @param slopes the labels of the values whose subgradients the Lyapunov function names.
   *     Elsewhere an ε-subgradient serves a proof as well, and a convex function has one wherever
   *     it is finite.
   */
  public static List<String> of(Run run, int potentialFrom, Set<String> slopes) {
    Unproved unproved = new Unproved(run, slopes);
    List<Hypothesis> all = Hypothesis.all(run.problem(), potentialFrom);
    // To state a value is not to state a subgradient.
    all.stream()
        .filter(
            h ->
                h.stated()
                    && !(h.written().op() == Op.VALUE
                        && slopes.contains(h.written().label())
                        && !run.problem().oracle(h.written().name()).is(Trait.CONSTRAINT)))
        .forEach(unproved.known::add);
    Set<String> open = new LinkedHashSet<>();
    for (Hypothesis whole :
        all.stream().sorted(Comparator.comparing(h -> !h.when().onward())).toList()) {
      if (unproved.follows(whole)) continue;
      Hypothesis first = whole.at(whole.when().first());
      unproved.known.add(first);
      Hypothesis needed =
          unproved.follows(whole) || unproved.follows(whole.at(whole.when().plus(1)))
              ? first
              : whole;
      unproved.known.add(needed);
      open.add(needed.text(unproved.hasSlope(needed)));
    }
    return List.copyOf(open);
  }

  private boolean hasSlope(Hypothesis h) {
    return h.written().op() != Op.VALUE || slopes.contains(h.written().label());
  }

  private boolean follows(Hypothesis h) {
    Expr e = h.written();
    Work.spend(known.size());
    if (known.stream()
        .anyMatch(other -> other.written().equals(e) && other.when().covers(h.when()))) return true;
    if (h.isImplicit()) return isSolvable(e, h.when());
    Oracle oracle = problem.oracle(e.name());
    if (e.op() == Op.GRADIENT || e.args().size() > 1)
      return known.stream()
          .anyMatch(
              other ->
                  isSame(other.written(), e)
                      && (!hasSlope(h) || hasSlope(other))
                      && other.when().covers(h.when()));
    if (oracle.is(Trait.FINITE)) return true;
    boolean slope = hasSlope(h) && !oracle.is(Trait.CONSTRAINT);
    return new Domains(
            problem,
            oracle,
            !slope && oracle.is(Trait.CONVEX),
            (point, when) ->
                known.stream()
                    .anyMatch(
                        other ->
                            !other.isImplicit()
                                && other.written().name().equals(e.name())
                                && (!slope || hasSlope(other))
                                && other.when().covers(when)
                                && isSame(other.written().arg(0), point)))
        .contains(e.arg(0), h.when());
  }

  /** One text is one point, unless it makes a choice of its own. */
  private static boolean isSame(Expr a, Expr b) {
    return a.equals(b)
        || (a.op() == b.op()
            && (a.op() == Op.DEFINED
                ? a.name().equals(b.name())
                : !Set.of(Op.SUBGRADIENT, Op.APPLY, Op.PROX, Op.ARGMIN).contains(a.op())
                    && a.name().equals(b.name())
                    && a.index() == b.index()
                    && a.args().size() == b.args().size()
                    && IntStream.range(0, a.args().size())
                        .allMatch(i -> isSame(a.arg(i), b.arg(i)))));
  }

  /** The file states the steps of its method; but a bare quadratic without a minimum is no step. */
  private boolean isSolvable(Expr implicit, When when) {
    boolean function =
        implicit.op() == Op.PROX
            || implicit
                .arg(1)
                .find(part -> part.op() == Op.VALUE && part.uses(Expr.Use.BOUND))
                .isPresent();
    if (function
        && problem.step().stream()
            .anyMatch(s -> s instanceof Statement.Update u && u.value().parts().contains(implicit)))
      return true;
    return implicit.op() == Op.PROX
        ? problem.oracle(implicit.arg(0).name()).is(Trait.CONVEX)
        : Domains.hasMinimum(
            problem, implicit, when, oracle -> Domains.isStronglyConvex(run, oracle));
  }
}
