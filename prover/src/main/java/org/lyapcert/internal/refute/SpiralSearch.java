package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.refute.SpiralProgram.Mixture;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.verifier.Verified;

/**
 * Looks for the slowest run that is a sum of spirals on a few planes, on oracles that need not be
 * linear. An oracle that samples cannot describe is linear on each plane, with a slope of its own.
 */
public final class SpiralSearch {
  /**
   * The lengths whose angles have cosines with at most one root; a divisor of one is covered by it.
   */
  static final int[] CYCLES = {2, 3, 4, 6, 5, 8, 10, 12};

  /** Nearer to the radius 1 than this, a spiral needs too long a horizon. */
  private static final double GAP = 0.004;

  private static final int CHOICES = 10;
  private static final int ATOMS = 40;
  private static final int PROBES = 24;

  private record Probe(double rho, SpiralProgram program, @Nullable Mixture mixture) {
    double margin() {
      return mixture == null ? Double.NEGATIVE_INFINITY : mixture.margin();
    }

    boolean isFeasible() {
      return margin() > SpiralProgram.NOTHING;
    }
  }

  private final Trial trial;
  private final Motif motif;
  private final List<Map<String, Slope>> choices = new ArrayList<>();
  private final Demands demands;
  private final Units units;
  private @Nullable SpiralProgram last;

  /** The method must be one that {@link Trial#repeats}. */
  public SpiralSearch(Trial trial) {
    this.trial = trial;
    this.motif = trial.motif();
    List<Oracle> linear =
        trial.problem().oracles().values().stream()
            .filter(oracle -> !Demands.canSample(motif, oracle))
            .toList();
    NumberField field = trial.problem().field().unbounded();
    for (List<Slope> choice :
        Slopes.choices(linear.stream().map(oracle -> slopes(oracle, field)).toList(), CHOICES)) {
      Map<String, Slope> named = new LinkedHashMap<>();
      linear.forEach(oracle -> named.put(oracle.name(), choice.get(named.size())));
      choices.add(named);
    }
    this.demands = new Demands(motif, choices.get(0));
    this.units =
        new Units(
            demands,
            Stream.concat(demands.growth.stream(), motif.equations(choices.get(0)).stream())
                .toList());
  }

  /** The corners; the normal cone is no matrix, so it cannot stand beside others. */
  private List<Slope> slopes(Oracle oracle, NumberField field) {
    List<Slope> corners = new Slopes(motif.run, oracle, field).corners();
    List<Slope> finite = corners.stream().filter(slope -> slope.w() != null).toList();
    return finite.isEmpty() ? List.of(new Slope(Complex.ZERO)) : finite;
  }

  /** A run that does not converge: a growing spiral, or else a cycle. */
  public Optional<Verified> diverging(double tolerance) {
    Optional<Verified> growing =
        between(stepRate(1 + 2 * GAP), Double.POSITIVE_INFINITY, tolerance);
    for (int i = 0; growing.isEmpty() && i < CYCLES.length && isSmall(); i++) {
      SpiralProgram program =
          new SpiralProgram(demands, choices, units, Rational.ONE, CYCLES[i], trial.budget());
      Probe cycle = new Probe(1, program, program.best(null));
      if (cycle.isFeasible()) growing = write(cycle);
    }
    return growing;
  }

  /** The slowest spiral that shrinks, if its ρ is above {@code low}; none is above {@code high}. */
  public Optional<Verified> converging(double low, double high, double tolerance) {
    return between(low, Math.min(high, stepRate(1 - GAP)), tolerance);
  }

  private double stepRate(double radius) {
    return Math.pow(radius, 1.0 / motif.period);
  }

  private boolean isSmall() {
    return motif.atoms.size() <= ATOMS;
  }

  private Optional<Verified> between(double low, double high, double tolerance) {
    if (!isSmall() || high - low < 2 * tolerance) return Optional.empty();
    Deque<Probe> feasible = new ArrayDeque<>();
    Probe above = null;
    if (Double.isInfinite(high)) {
      for (double rho = low; above == null && rho < 1e3; rho += 3 * (rho - 1)) {
        Probe probe = probe(rho, (rho - 1) / 100);
        if (probe.isFeasible()) feasible.push(probe);
        else above = probe;
      }
    } else {
      // A proved rate is often the true one; and just above the linear runs there is little margin.
      for (double rho :
          new double[] {
            high - 1.2 * tolerance,
            (low + high) / 2,
            low + (high - low) / 16,
            low + (high - low) / 512
          }) {
        Probe probe = rho - low < tolerance ? null : probe(rho, tolerance / 8);
        if (probe != null && probe.isFeasible()) feasible.push(probe);
        if (probe == null || probe.isFeasible()) break;
        above = probe;
      }
    }
    if (!feasible.isEmpty() && above != null) narrow(feasible, above, tolerance);
    // A spiral near the radius 1 may need too long a horizon, where a faster one does not.
    if (!feasible.isEmpty() && feasible.getLast().rho < 1) {
      double slowest = feasible.getLast().rho;
      for (double times : new double[] {2, 4}) {
        Optional<Verified> found = first(feasible);
        double rho = 1 - times * (1 - slowest);
        if (found.isPresent() || rho < low + tolerance) return found;
        feasible.add(probe(rho, tolerance));
      }
    }
    return first(feasible);
  }

  private Optional<Verified> first(Deque<Probe> probes) {
    for (int tried = 0; !probes.isEmpty(); tried++) {
      // If the best few fail, so will their neighbours.
      Probe probe = tried < 2 ? probes.removeFirst() : probes.removeLast();
      if (tried >= 2) probes.clear();
      Optional<Verified> found = probe.isFeasible() ? write(probe) : Optional.empty();
      if (found.isPresent()) return found;
    }
    return Optional.empty();
  }

  /** Regula falsi on the margin, which halves the end that stays. */
  private void narrow(Deque<Probe> feasible, Probe infeasible, double tolerance) {
    Probe above = infeasible;
    double up = feasible.element().margin();
    double down = Math.max(0, -above.margin());
    for (int count = 0, side = 0;
        count < PROBES && above.rho - feasible.element().rho > tolerance;
        count++) {
      double low = feasible.element().rho;
      double width = above.rho - low;
      double share = Double.isFinite(down) && down > SpiralProgram.NOTHING ? up / (up + down) : 0.5;
      double rho =
          Math.min(
              Math.max(low + share * width - tolerance / 4, low + 0.45 * tolerance),
              above.rho - 0.45 * tolerance);
      Probe probe = probe(rho, tolerance / 8);
      if (probe.isFeasible()) {
        feasible.push(probe);
        up = probe.margin();
        if (side > 0) down /= 2;
      } else {
        above = probe;
        down = -probe.margin();
        if (side < 0) up /= 2;
      }
      side = probe.isFeasible() ? 1 : -1;
    }
  }

  /**
   * The program at a short decimal near ρ. Its radius is dyadic, which the verifier is quick with.
   */
  private Probe probe(double near, double room) {
    double rho = Approximation.of(shortest(near, room));
    double radius = Math.pow(rho, motif.period);
    double step = radius * room / 4;
    SpiralProgram program =
        new SpiralProgram(
            demands, choices, units, SpiralWriter.dyadic(radius + step, step), 0, trial.budget());
    Probe probe = new Probe(rho, program, program.best(last));
    last = program;

    return probe;
  }

  private static Rational shortest(double near, double room) {
    return Recognition.shortestDecimal(
        BigFloat.of(near - room).rational(), BigFloat.of(near + room).rational());
  }

  private Optional<Verified> write(Probe probe) {
    String factor = Rational.of(BigDecimal.valueOf(probe.rho)).squared().toString();
    return new SpiralWriter(demands, choices, units, probe.program)
        .write(requireNonNull(probe.mixture))
        .flatMap(
            exact ->
                new Opening(trial, motif, exact.instance())
                    .offer(new Spiral(exact.horizon(), factor, null)));
  }
}
