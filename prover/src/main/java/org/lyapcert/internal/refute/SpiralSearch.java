package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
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

  /**
   * A faster spiral has more room to be rounded or reached, and below 1 a shorter horizon. These
   * are the parts of its distance from 1 that are given up for that, in turn.
   */
  private static final double[] RETREATS = {1e-4, 1e-2, 0.1, 0.4, 1, 3};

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
      if (choices.isEmpty() || Universal.admits(motif.run, named)) choices.add(named);
    }
    if (choices.size() > 1 && !Universal.admits(motif.run, choices.get(0))) choices.remove(0);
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
        demands.mayGrow()
            ? between(stepRate(1 + 2 * GAP), Double.POSITIVE_INFINITY, tolerance)
            : Optional.empty();
    for (int i = 0; growing.isEmpty() && i < CYCLES.length && isSmall(); i++) {
      SpiralProgram program =
          new SpiralProgram(demands, choices, units, Rational.ONE, CYCLES[i], trial.budget());
      growing = write(new Probe(1, program, program.best(null)));
    }
    return growing;
  }

  /** The slowest spiral that shrinks, if its ρ is above {@code low}; none is above {@code high}. */
  public Optional<Verified> converging(double low, double high, double tolerance) {
    return demands.mayShrink()
        ? between(low, Math.min(high, stepRate(1 - GAP)), tolerance)
        : Optional.empty();
  }

  private double stepRate(double radius) {
    return Math.pow(radius, 1.0 / motif.period);
  }

  private boolean isSmall() {
    return motif.atoms.size() <= ATOMS;
  }

  private Optional<Verified> between(double low, double high, double tolerance) {
    if (!isSmall() || high - low < 2 * tolerance) return Optional.empty();
    Probe below = null;
    Probe above = null;
    if (Double.isInfinite(high)) {
      for (double rho = low; above == null && rho < 1e3; rho += 3 * (rho - 1)) {
        Probe probe = probe(rho, (rho - 1) / 100);
        if (probe.isFeasible()) below = probe;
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
        if (below != null || rho - low < tolerance) break;
        Probe probe = probe(rho, tolerance / 8);
        if (probe.isFeasible()) below = probe;
        else above = probe;
      }
    }
    if (below == null) return Optional.empty();
    Probe best = above == null ? below : narrow(below, above, tolerance);
    Optional<Verified> found = write(best);
    for (double retreat : RETREATS) {
      double rho = best.rho - retreat * Math.abs(1 - best.rho);
      if (found.isPresent() || rho < low) break;
      found = write(probe(rho, (best.rho - rho) / 8));
    }
    return found;
  }

  /** Regula falsi on the margin, which halves the end that stays. */
  private Probe narrow(Probe feasible, Probe infeasible, double tolerance) {
    Probe below = feasible;
    Probe above = infeasible;
    double up = below.margin();
    double down = Math.max(0, -above.margin());
    for (int count = 0, side = 0; count < PROBES && above.rho - below.rho > tolerance; count++) {
      double low = below.rho;
      double width = above.rho - low;
      double share = Double.isFinite(down) && down > SpiralProgram.NOTHING ? up / (up + down) : 0.5;
      double rho =
          Math.min(
              Math.max(low + share * width - tolerance / 4, low + 0.45 * tolerance),
              above.rho - 0.45 * tolerance);
      Probe probe = probe(rho, tolerance / 8);
      if (probe.isFeasible()) {
        below = probe;
        up = probe.margin();
        if (side > 0) down /= 2;
      } else {
        above = probe;
        down = -probe.margin();
        if (side < 0) up /= 2;
      }
      side = probe.isFeasible() ? 1 : -1;
    }
    return below;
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
    if (!probe.isFeasible()) return Optional.empty();
    String factor = Rational.of(BigDecimal.valueOf(probe.rho)).squared().toString();
    return new SpiralWriter(demands, choices, units, probe.program)
        .write(requireNonNull(probe.mixture))
        .flatMap(
            exact ->
                new Opening(trial, motif, exact.instance())
                    .offer(new Spiral(exact.horizon(), factor, null)));
  }
}
