package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.lyapcert.internal.formula.Setting;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Verified;

/** What verified instances show of a proved formula, at a few points of each of its pieces. */
record Tightness(Problem problem, String formula, Options options) {
  private static final int POINTS_PER_PIECE = 3;

  String note(List<List<Setting>> pieces) {
    List<Setting> attained = new ArrayList<>();
    List<Setting> missed = new ArrayList<>();
    for (int i = 0; i < POINTS_PER_PIECE; i++) {
      for (List<Setting> points : pieces) {
        if (i >= points.size()) continue;
        Setting point = points.get(i);
        // A point that there is no time for has not been tried.
        Attempt.optional(() -> Optional.of(isAttained(point)))
            .ifPresent(found -> (found ? attained : missed).add(point));
      }
    }
    if (attained.isEmpty())
      return "no instance was found that attains the formula, so it may not be tight";
    String shown = "a verified instance attains the formula at " + attained.get(0);
    if (!missed.isEmpty())
      return shown
          + ", but none was found at "
          + missed.get(0)
          + ", so it may not be tight everywhere";
    boolean each =
        pieces.size() > 1
            && pieces.stream().allMatch(points -> !Collections.disjoint(points, attained));
    return "tight where it was tried: "
        + shown
        + (attained.size() == 1
            ? ""
            : ", and at "
                + (attained.size() - 1)
                + " more "
                + (attained.size() == 2 ? "point" : "points"))
        + (each ? ", in all its pieces" : "");
  }

  private boolean isAttained(Setting point) {
    options.budget().check();
    boolean rate = problem.goal().kind() == Goal.Kind.RATE;
    Problem pinned = point.pin(problem);
    Problem stated = Parser.parse(pinned.source(), pinned.settings(), formula);
    Scalar exact = requireNonNull(stated.goal().limit()).requireConstant();
    Scalar value = in(pinned, rate ? exact.squared() : exact);
    Predicate<Verified> attains =
        found -> in(pinned, requireNonNull(found.example()).value()).equals(value);
    Refuter refuter = new Refuter(pinned, options);
    return (rate
            ? refuter.slowest(false).filter(attains).or(() -> refuter.slowest(true))
            : refuter.reaching(value))
        .filter(attains)
        .isPresent();
  }

  /** Each reading of a problem has a field of its own, so numbers pass through their text. */
  private static Scalar in(Problem problem, Scalar value) {
    return ScalarReader.read(value.toString(), problem.field());
  }
}
