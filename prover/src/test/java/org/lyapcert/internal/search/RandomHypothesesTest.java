package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.verifier.Verified;

/**
 * Random small problems that write an indicator's value somewhere. Each counterexample is run again
 * in floating point, with no code of the verifier's, and its problem must have no proof.
 */
class RandomHypothesesTest {
  private static final double NOISE = 1e-6;

  /** A vector that depends on x, as text and as a function of x and the projection. */
  private record Move(String text, BiFunction<double[], UnaryOperator<double[]>, double[]> at) {}

  private static final List<Move> MAPS =
      List.of(
          new Move("x", (x, project) -> x),
          new Move("x/2", (x, project) -> mix(0.5, x, 0, x)),
          new Move("-x", (x, project) -> mix(-1, x, 0, x)),
          new Move("prox(h, x)", (x, project) -> project.apply(x)),
          new Move("prox(h, -x)", (x, project) -> project.apply(mix(-1, x, 0, x))),
          new Move("(x + prox(h, x))/2", (x, project) -> mix(0.5, x, 0.5, project.apply(x))),
          new Move("2*prox(h, x) - x", (x, project) -> mix(-1, x, 2, project.apply(x))));

  /** Where h(%1$s) is written: the step, then what follows it, with a goal on %3$s. */
  private static final List<String> PLACES =
      List.of(
          "step; v = h(%1$s); next x = %2$s; end; claim %3$s <= 0",
          "v = h(%1$s); step; next x = %2$s; end; claim %3$s <= 0",
          "step; next x = %2$s; end; claim %3$s <= sum(h(%1$s))",
          "step; next x = %2$s; end; potential h(%1$s); claim %3$s <= 0",
          "step; v = h(%1$s); next x = %2$s; end; claim initial(%3$s) <= 0",
          "step; v = h(%1$s); next x = %2$s; end; claim at(1, %3$s) <= 0");

  @Test
  void noProblemHasBothAnswersAndEachCounterexampleIsARun() {
    Random random = new Random(20_261_221);
    int refuted = 0;
    for (int trial = 0; trial < 80; trial++) {
      Move written = MAPS.get(random.nextInt(MAPS.size()));
      Move update = MAPS.get(random.nextInt(MAPS.size()));
      Move target = MAPS.get(1 + random.nextInt(MAPS.size() - 1));
      String place = PLACES.get(random.nextInt(PLACES.size()));
      String text =
          "function h: Indicator; state x; "
              + place.formatted(written.text, update.text, "|x - (" + target.text + ")|^2");
      Verified found =
          new Refuter(Problems.parse(text), Options.defaults()).refuting(false).orElse(null);
      if (found == null) continue;
      refuted++;
      assertNotEquals(Outcome.Status.PROVED, Problems.prove(text).status(), text);
      Verified.Example example = found.example();
      List<double[]> corners = corners(example);
      UnaryOperator<double[]> project = x -> project(x, corners);
      double[] x = coordinates(example, Vec.of(new Atom("x[0]", "X")));
      double scale =
          Math.max(
              distance(x, mix(0, x, 0, x)),
              corners.stream().mapToDouble(c -> distance(c, mix(0, c, 0, c))).max().orElse(0));
      for (int k = 0; k < 10; k++, x = update.at.apply(x, project)) {
        double[] point = written.at.apply(x, project);
        assertTrue(
            distance(point, project.apply(point)) <= NOISE * scale,
            text + " leaves the set at step " + k);
        if (k == (place.contains("at(1") ? 1 : example.step()))
          assertTrue(
              distance(x, target.at.apply(x, project)) > NOISE * scale, text + " holds on the run");
      }
    }
    assertTrue(refuted >= 15, "only " + refuted + " were refuted");
  }

  /** The set is the origin, the whole space if there are no corners, or the hull of the samples. */
  private static List<double[]> corners(Verified.Example example) {
    List<List<Scalar>> matrix = example.instance().oracles().get("h");
    if (matrix != null)
      return matrix.isEmpty() ? List.of(coordinates(example, Vec.ZERO)) : List.of();
    return example.run().ledger().calls().values().stream()
        .map(call -> coordinates(example, call.sample().point().blocks().get(0)))
        .toList();
  }

  private static double[] coordinates(Verified.Example example, Vec vector) {
    List<Scalar> exact = example.instance().of(vector);
    return IntStream.range(0, exact.size())
        .mapToDouble(
            i ->
                Approximation.of(exact.get(i))
                    * Math.sqrt(Approximation.of(example.instance().metric().get(i))))
        .toArray();
  }

  /** Moves weight between two corners at a time, as far as that helps. */
  private static double[] project(double[] x, List<double[]> corners) {
    if (corners.isEmpty()) return x;
    int n = corners.size();
    double[] weights = new double[n];
    weights[0] = 1;
    double[] y = corners.get(0);
    for (int move = 0; move < 300 * n * n; move++) {
      int to = move % n;
      int from = move / n % n;
      double[] edge = mix(1, corners.get(to), -1, corners.get(from));
      if (dot(edge, edge) == 0) continue;
      double t =
          Math.max(0, Math.min(weights[from], dot(mix(1, x, -1, y), edge) / dot(edge, edge)));
      weights[from] -= t;
      weights[to] += t;
      y = mix(1, y, t, edge);
    }
    return y;
  }

  private static double[] mix(double a, double[] x, double b, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> a * x[i] + b * y[i]).toArray();
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }

  private static double distance(double[] x, double[] y) {
    return Math.sqrt(dot(mix(1, x, -1, y), mix(1, x, -1, y)));
  }
}
