package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.verifier.Instance;
import org.lyapcert.internal.verifier.Verified;

/**
 * Looks among linear oracles for the slowest run of a method with random choices. The mean Gram
 * matrix of the states follows a linear map, and the run starts from that map's leading
 * eigenvector.
 */
public final class MeanSearch {
  private record Candidate(Map<String, Slope> slopes, List<double[]> gram, double factor) {}

  private static final int CHOICES = 64;
  private static final int ATTEMPTS = 4;
  private static final int ROUNDS = 2000;

  /** By how much the stated factor stays below the numeric one, in turn. */
  private static final double[] SHORTFALLS = {1e-9, 1e-6, 1e-3};

  private final Trial trial;
  private final Motif motif;

  /** The method must be one that {@link Trial#repeats}. */
  public MeanSearch(Trial trial) {
    this.trial = trial;
    this.motif = trial.motif();
  }

  /** The worst verified run that is found, among the extreme slopes or also between them. */
  public Optional<Verified> worst(boolean thorough) {
    List<Oracle> oracles = List.copyOf(trial.problem().oracles().values());
    NumberField field = trial.problem().field().unbounded();
    List<List<Slope>> lists =
        oracles.stream()
            .map(oracle -> new Slopes(motif.run, oracle, field))
            .map(
                slopes ->
                    (thorough && oracles.size() == 1 ? slopes.grid() : slopes.corners())
                        .stream().filter(s -> s.w() != null && s.isReal()).toList())
            .toList();
    List<Candidate> candidates = new ArrayList<>();
    for (List<Slope> choice : Slopes.choices(lists, CHOICES)) {
      trial.budget().check();
      Map<String, Slope> named = new LinkedHashMap<>();
      oracles.forEach(oracle -> named.put(oracle.name(), choice.get(named.size())));
      if (Universal.admits(motif.run, named)) candidates.add(leading(named));
    }
    return candidates.stream()
        .filter(c -> c.factor > 0 && Double.isFinite(c.factor))
        .sorted(Comparator.comparingDouble(c -> -c.factor))
        .limit(ATTEMPTS)
        .map(this::write)
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** By the power method, with each round averaged with the last so that it cannot circle. */
  private Candidate leading(Map<String, Slope> slopes) {
    LinearRun law = new LinearRun(motif, slopes);
    int n = motif.states(0).size();
    List<double[][]> branches = new ArrayList<>();
    motif
        .outcomes()
        .forEach(
            (outcome, chance) ->
                branches.add(
                    motif.states(outcome).stream()
                        .map(
                            next ->
                                law.dependence(next).stream()
                                    .mapToDouble(
                                        w ->
                                            Approximation.of(w.re())
                                                * Math.sqrt(Approximation.of(chance)))
                                    .toArray())
                        .toArray(double[][]::new)));
    double[][] gram = new double[n][n];
    for (int i = 0; i < n; i++) gram[i][i] = 1.0 / n;
    double factor = 0;
    double change = 1;
    for (int round = 0; round < ROUNDS && change > 1e-15; round++) {
      double[][] next = new double[n][n];
      for (double[][] branch : branches) {
        for (int i = 0; i < n; i++) {
          double[] image = new double[n];
          for (int s = 0; s < n; s++) image[s] = Subspace.dot(gram[s], branch[i]);
          for (int j = 0; j < n; j++) next[i][j] += Subspace.dot(image, branch[j]);
        }
      }
      factor = IntStream.range(0, n).mapToDouble(i -> next[i][i]).sum();
      change = 0;
      for (int e = 0; e < n * n; e++) {
        double move = 0.8 * (next[e / n][e % n] / factor - gram[e / n][e % n]);
        gram[e / n][e % n] += move;
        change = Math.max(change, Math.abs(move));
      }
    }
    return new Candidate(slopes, List.of(gram), factor);
  }

  private Optional<Verified> write(Candidate candidate) {
    Motif opening = trial.opening(1);
    LinearRun system = new LinearRun(opening, candidate.slopes);
    List<Vec> states = opening.states(0);
    List<Plane> lines = new ArrayList<>();
    List<Scalar> weights = new ArrayList<>();
    double[][] rest = candidate.gram.stream().map(double[]::clone).toArray(double[][]::new);
    while (lines.size() < rest.length) {
      int pivot =
          IntStream.range(0, rest.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> rest[i][i]))
              .orElseThrow();
      double weight = rest[pivot][pivot];
      if (weight < 1e-10) break;
      double[] line = Arrays.stream(rest[pivot]).map(x -> x / weight).toArray();
      for (int e = 0; e < line.length * line.length; e++)
        rest[e / line.length][e % line.length] -=
            weight * line[e / line.length] * line[e % line.length];
      Map<Atom, Complex> free = new LinkedHashMap<>();
      for (Atom atom : system.free()) {
        if (states.contains(Vec.of(atom)))
          free.put(atom, Complex.real(simple(line[states.indexOf(Vec.of(atom))])));
      }
      lines.add(new Plane(system.solution(free), candidate.slopes, null, Rational.ONE));
      weights.add(simple(weight));
    }
    Instance instance = Plane.join(opening, lines, weights);
    double each = Math.pow(candidate.factor, 1.0 / motif.period);
    Stream<Scalar> below =
        Arrays.stream(SHORTFALLS)
            .mapToObj(
                gap -> {
                  double rho = Math.sqrt(each);
                  return Recognition.shortestDecimal(
                          BigFloat.of(rho * (1 - gap)).rational(),
                          BigFloat.of(rho * (1 - gap / 2)).rational())
                      .squared();
                });
    return Stream.concat(
            Stream.ofNullable(Recognition.near(BigFloat.of(each).rational(), 1e-13, List.of())),
            below)
        .map(
            factor ->
                trial.offer(opening.run, instance, 0, new Spiral(null, factor.toString(), null)))
        .filter(Optional::isPresent)
        .findFirst()
        .flatMap(found -> found);
  }

  private static Scalar simple(double value) {
    Rational exact = BigFloat.of(value).rational();
    return Objects.requireNonNullElse(Recognition.near(exact, 1e-12, List.of()), exact);
  }
}
