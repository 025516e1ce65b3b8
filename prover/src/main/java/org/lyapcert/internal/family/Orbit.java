package org.lyapcert.internal.family;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Sequences;
import org.lyapcert.internal.unroll.Step;

/** The values that recurrences take from their starts, rounded to many digits at each step. */
public final class Orbit {
  private static final int BITS = 160;

  private final Run first;
  private final Run step;

  /** {@code first} has the sequences at step 0, and {@code step} has them at k and at k + 1. */
  public Orbit(Run first, Run step) {
    this.first = first;
    this.step = step;
  }

  /** The sequences that have a start in the parameters, and that value. */
  public Map<String, Scalar> starts() {
    Map<String, Scalar> starts = new LinkedHashMap<>();
    for (String name : Sequences.determined(step.problem())) {
      Scalar value = first.ledger().numbers().get(new Ref(name, Step.ZERO));
      if (value != null && value.symbols().stream().allMatch(Domain::isParameter))
        starts.put(name, value);
    }
    return starts;
  }

  /** The values at each step, up to a length or until they leave the range. */
  public List<Map<String, Scalar>> follow(Map<String, Scalar> parameters, int length) {
    Sampler sampler = Sampler.of(step.range(), List.of());
    Point fixed = new Point(parameters);
    Map<String, Scalar> now = starts();
    now.replaceAll((name, value) -> fixed.of(value));
    List<Map<String, Scalar>> orbit = new ArrayList<>();
    while (orbit.size() < length && now.values().stream().allMatch(Scalar::isConstant)) {
      Map<String, Scalar> given = new HashMap<>(Map.of("k", Rational.of(orbit.size())));
      now.forEach((name, value) -> given.put(new Ref(name, Step.K).toString(), value));
      orbit.add(Map.copyOf(now));
      Point point = sampler.complete(fixed.with(Point.rounded(given)), Sampler.Style.PLAIN);
      if (point == null) break;
      now.replaceAll(
          (name, old) ->
              new Approximation()
                  .of(
                      point.of(
                          requireNonNull(
                              step.ledger().numbers().get(new Ref(name, Step.K.plus(1))))),
                      BITS)
                  .rational());
    }
    return orbit;
  }
}
