package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.verifier.Verified;

/** Looks among linear oracles for the run whose measure shrinks most slowly. */
public final class GrowthSearch {
  private record Candidate(
      Map<String, Slope> slopes, List<Equation> picks, Spectrum spectrum, double modulus) {}

  private static final int CHOICES = 400;
  private static final int ATTEMPTS = 8;

  private final Motif motif;
  private final ModeWriter writer;
  private final Budget budget;
  private final NumberField field;
  private final Map<String, Slopes> slopes = new LinkedHashMap<>();

  /** The method must be one that {@link Trial#repeats}. */
  public GrowthSearch(Trial trial) {
    this.motif = trial.motif();
    this.budget = trial.budget();
    this.field = trial.problem().field().unbounded();
    this.writer = new ModeWriter(trial, motif, field);
    trial
        .problem()
        .oracles()
        .forEach((name, oracle) -> slopes.put(name, new Slopes(motif.run, oracle, field)));
  }

  /** How many slopes to try. */
  public enum Effort {
    CORNERS,
    GRID,
    POLISHED
  }

  /** The worst verified run that is found. */
  public Optional<Verified> worst(Effort effort) {

    List<Candidate> candidates = new ArrayList<>();
    List<List<Equation>> picks = picks();
    for (List<Slope> choice :
        Slopes.choices(
            slopes.values().stream()
                .map(s -> effort == Effort.CORNERS ? s.corners() : s.grid())
                .toList(),
            CHOICES)) {
      budget.check();
      Map<String, Slope> named = new LinkedHashMap<>();
      slopes.keySet().forEach(name -> named.put(name, choice.get(named.size())));
      if (!Universal.admits(motif.run, named)) continue;
      for (List<Equation> rule : picks) candidates.add(candidate(named, rule));
    }
    Comparator<Candidate> worstFirst = Comparator.comparingDouble(candidate -> -candidate.modulus);
    candidates.sort(worstFirst);
    if (effort == Effort.POLISHED)
      candidates.addAll(candidates.stream().limit(3).map(this::polish).toList());
    candidates.sort(worstFirst);
    Optional<Verified> best = Optional.empty();
    for (Candidate candidate : candidates.subList(0, Math.min(ATTEMPTS, candidates.size()))) {
      if (best.isPresent()
          && Math.pow(candidate.modulus, 2.0 / motif.period) < value(best.get()) * (1 + 1e-9))
        break;
      Optional<Verified> found = realize(candidate);
      if (found.isPresent() && (best.isEmpty() || value(found.get()) > value(best.get())))
        best = found;
    }
    return best;
  }

  private Candidate candidate(Map<String, Slope> named, List<Equation> picks) {
    Spectrum spectrum =
        new Spectrum(new LinearRun(motif, named).with(picks, Complex.ONE).transition());
    double[] largest = spectrum.rough().get(0);
    // Rounded, so that among equals the simplest slopes stay first.
    return new Candidate(
        named, picks, spectrum, Math.rint(Math.hypot(largest[0], largest[1]) * 1e11) / 1e11);
  }

  /** A pattern search: moves one slope at a time while that helps, then halves the step. */
  private Candidate polish(Candidate start) {
    Candidate best = start;
    double step = 0.5;
    for (int round = 0; round < 120 && step > 1e-6; round++) {
      budget.check();
      double before = best.modulus;
      for (Map.Entry<String, Slopes> oracle : slopes.entrySet()) {
        for (Slope slope :
            oracle.getValue().around(requireNonNull(best.slopes.get(oracle.getKey())), step)) {
          Map<String, Slope> moved = new LinkedHashMap<>(best.slopes);
          moved.put(oracle.getKey(), slope);
          if (!Universal.admits(motif.run, moved)) continue;
          Candidate next = candidate(moved, best.picks);
          if (next.modulus > best.modulus) best = next;
        }
      }
      if (best.modulus == before) step /= 2;
    }
    return best;
  }

  private static double value(Verified verified) {
    return Approximation.of(requireNonNull(verified.example()).value());
  }

  private Optional<Verified> realize(Candidate candidate) {
    List<Complex> roots = new ArrayList<>(candidate.spectrum.exact(field));
    roots.sort(Comparator.comparingDouble(z -> -Approximation.of(z.norm())));
    boolean complete =
        !roots.isEmpty()
            && Approximation.of(roots.get(0).norm())
                > candidate.modulus * candidate.modulus * (1 - 1e-6);
    Optional<Verified> near = complete ? Optional.empty() : withFreeSlope(candidate);
    if (near.isPresent()) return near;
    for (Complex z : roots) {
      Optional<Verified> verified = writer.write(candidate.slopes, candidate.picks, z);
      if (verified.isPresent()) return verified;
    }
    return Optional.empty();
  }

  /**
   * Where the eigenvalue is no surd, a rational one just below it is given, and one slope follows.
   */
  private Optional<Verified> withFreeSlope(Candidate candidate) {
    double[] rough = candidate.spectrum.rough().get(0);
    Complex z = new Complex(shortened(rough[0]), shortened(rough[1]));
    for (Call call : motif.calls()) {
      String name = call.oracle().name();
      if (call.ref().step() == null || call.sample().output().blocks().size() != 1) continue;
      Map<String, Slope> others = new LinkedHashMap<>(candidate.slopes);
      others.remove(name);
      LinearRun system =
          new LinearRun(motif, others).with(candidate.picks, z).with(motif.growth(), z);
      for (Atom free : system.free()) {
        Complex point = system.value(call.sample().point().blocks().get(0), free);
        if (point.equals(Complex.ZERO)) continue;
        Complex w = system.value(call.sample().output().blocks().get(0), free).over(point);
        Map<String, Slope> all = new LinkedHashMap<>(candidate.slopes);
        all.put(name, new Slope(w));
        Optional<Verified> verified =
            requireNonNull(slopes.get(name)).admits(w)
                ? writer.write(all, candidate.picks, z)
                : Optional.empty();
        if (verified.isPresent()) return verified;
      }
    }
    return Optional.empty();
  }

  private static Rational shortened(double value) {
    return Rational.of(new BigDecimal(value * (1 - 1e-11)).setScale(12, RoundingMode.DOWN));
  }

  /** The ways to choose the picks: zero, or at either end of a bound such as |e - u|² ≤ c·|v|². */
  private List<List<Equation>> picks() {
    List<Vec> zero = new ArrayList<>();
    List<Vec> above = new ArrayList<>();
    List<Vec> below = new ArrayList<>();
    motif
        .within(motif.run.ledger().origins())
        .forEach(
            (ref, expr) -> {
              Vec pick = motif.run.ledger().vectors().get(ref);
              if (expr.op() != Op.PICK || expr.isNoise() || pick == null) return;
              List<Vec> ends =
                  motif.assumptions().stream()
                      .filter(Fact.Inequality.class::isInstance)
                      .map(
                          fact ->
                              ends(fact.forms().get(0), pick.terms().keySet().iterator().next()))
                      .filter(list -> !list.isEmpty())
                      .findFirst()
                      .orElse(List.of(pick, pick));
              zero.add(pick);
              above.add(ends.get(0));
              below.add(ends.get(1));
            });
    return Stream.of(zero, above, below)
        .distinct()
        .map(vectors -> vectors.stream().map(Equation::zero).toList())
        .toList();
  }

  /** The two linear factors of a difference of two squares in a pick, or nothing. */
  private List<Vec> ends(Form form, Atom pick) {
    List<Atom> atoms =
        Stream.concat(
                Stream.of(pick),
                form.terms().keySet().stream()
                    .flatMap(
                        term ->
                            term instanceof Term.Product p
                                ? Stream.of(p.left(), p.right())
                                : Stream.<Atom>of()))
            .distinct()
            .toList();
    if (form.get(Term.product(pick, pick)).signum() >= 0) return List.of();
    List<Square> squares =
        Square.decompose(
            atoms.stream()
                .map(
                    a ->
                        atoms.stream()
                            .map(b -> form.get(Term.product(a, b)).times(a.equals(b) ? 2 : 1))
                            .toArray(Scalar[]::new))
                .toArray(Scalar[][]::new));
    if (squares == null || squares.size() != 2 || squares.get(1).weight().signum() < 0)
      return List.of();
    List<Vec> sides =
        squares.stream()
            .map(
                square ->
                    Vec.ZERO.plusAll(
                        square.coefficients().entrySet().stream()
                            .map(e -> Vec.of(atoms.get(e.getKey())).times(e.getValue()))
                            .toList()))
            .toList();
    Scalar ratio = field.sqrt(squares.get(1).weight().over(squares.get(0).weight()).negate());
    return List.of(
        sides.get(0).plus(ratio, sides.get(1)), sides.get(0).plus(ratio.negate(), sides.get(1)));
  }
}
