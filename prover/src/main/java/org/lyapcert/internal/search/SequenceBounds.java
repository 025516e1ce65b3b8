package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.family.Orbit;
import org.lyapcert.internal.family.Point;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.family.Sampler;
import org.lyapcert.internal.family.SignSearch;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Sequences;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.UnknownNameException;
import org.lyapcert.internal.unroll.Window;

/**
 * Guesses bounds such as t ≥ (k + 2)/2 from the first values of each recurrence, and keeps those
 * that an induction on numbers proves.
 */
final class SequenceBounds {
  private static final int LENGTH = 400;
  private static final int GLANCE = 8;

  /** How far the growth over the steps that were run may lie above its limit. */
  private static final double SLACK = 0.05;

  private final Problem problem;
  private final Feasibility feasibility;
  private final List<Condition> claims = new ArrayList<>();

  SequenceBounds(Problem problem, Feasibility feasibility) {
    this.problem = problem;
    this.feasibility = feasibility;
    if (problem.period() > 1 || !problem.goal().moves() || Sequences.determined(problem).isEmpty())
      return;
    try {
      guess();
      while (keepInductive())
        feasibility.budget().report(() -> "looking for bounds on the sequences");
      for (int i = claims.size() - 1; i >= 0; i--) {
        Condition claim = claims.remove(i);
        if (!follows(claim)) claims.add(i, claim);
      }
    } catch (InputException | ArithmeticException | UnknownNameException e) {
      claims.clear(); // the search itself will report what does not exist
    }
  }

  List<Condition> claims() {
    return List.copyOf(claims);
  }

  List<Certificate.Bound> written() {
    if (claims.isEmpty()) return List.of();
    SignSearch first = new SignSearch(feasibility);
    SignSearch later = new SignSearch(feasibility);
    List<Run> runs =
        List.of(Sequences.base(problem, first), Sequences.step(problem, claims, later));
    return claims.stream()
        .filter(claim -> runs.stream().allMatch(run -> Sequences.holds(claim, run)))
        .map(
            claim ->
                new Certificate.Bound(
                    claim.value().toString(), claim.strict(), first.witnesses(), later.witnesses()))
        .toList();
  }

  /** Drops the claims that do not last, given all of them; says whether there were any. */
  private boolean keepInductive() {
    List<Run> runs =
        List.of(
            Sequences.base(problem, new SignSearch(feasibility)),
            Sequences.step(problem, claims(), new SignSearch(feasibility)));
    return claims.removeIf(claim -> !runs.stream().allMatch(run -> Sequences.holds(claim, run)));
  }

  /** Whether a claim follows at one step from the others and the conditions. */
  private boolean follows(Condition claim) {
    Run run =
        Run.of(
            problem.withBounds(claims()),
            new Window(Step.K, 0, 0, -1, -1),
            List.of(),
            new SignSearch(feasibility));
    Sequences.read(run, Step.K);
    return run.range().shows(claim);
  }

  private void guess() {
    Run first = Sequences.base(problem, new Ranges.Trust());
    Orbit orbit = new Orbit(first, Sequences.step(problem, List.of(), new Ranges.Trust()));
    Point plain = Sampler.of(first.range(), List.of()).next(Sampler.Style.PLAIN);
    if (plain == null) return;
    Map<String, Scalar> parameters = new TreeMap<>();
    problem
        .declared(Op.PARAMETER)
        .forEach(
            p -> parameters.put(p.name(), plain.values().getOrDefault(p.name(), Rational.ONE)));
    boolean counts =
        Stream.of(problem.goal().measure(), problem.goal().limit())
            .anyMatch(side -> side != null && side.find(part -> part.op() == Op.K).isPresent());
    orbit
        .starts()
        .forEach(
            (name, start) -> {
              Scalar t = Scalar.symbol(new Ref(name, Step.K).toString());
              for (Scalar power : counts ? List.of(t, t.inverse()) : List.<Scalar>of())
                growth(orbit, parameters, name, power).forEach(value -> claim(value, false));
              double[] gain = gain(orbit, parameters, name, t, GLANCE);
              double origin = Approximation.of(Polynomials.substitute(start, parameters));
              if (Arrays.stream(gain).allMatch(g -> g >= 0)) claim(t.minus(start), false);
              if (Arrays.stream(gain).allMatch(g -> g <= 0)) claim(start.minus(t), false);
              if (Arrays.stream(gain).allMatch(g -> origin + g > 0)) claim(t, true);
            });
  }

  /** A bound is a polynomial, so a denominator is taken to be positive; the induction will tell. */
  private void claim(Scalar value, boolean strict) {
    claims.add(new Condition(Polynomials.numerator(value), strict));
  }

  /** Polynomials in k below a sequence or its reciprocal, the strongest first. */
  private static List<Scalar> growth(
      Orbit orbit, Map<String, Scalar> parameters, String name, Scalar power) {
    Scalar start = requireNonNull(orbit.starts().get(name));
    if (start.isZero() && !power.denominators().isEmpty()) return List.of();
    double[] gain = gain(orbit, parameters, name, power, LENGTH);
    double order =
        gain.length < LENGTH ? 0 : Math.log(gain[LENGTH - 1] / gain[LENGTH / 2]) / Math.log(2);
    int degree = (int) Math.round(order);
    if (degree < 1 || degree > 3 || Math.abs(order - degree) > 0.2) return List.of();
    // The growth is taken to be a monomial in the parameters, times a polynomial in k.
    Scalar unit = Rational.ONE;
    for (Map.Entry<String, Scalar> parameter : parameters.entrySet()) {
      Map<String, Scalar> moved = new HashMap<>(parameters);
      moved.put(parameter.getKey(), parameter.getValue().times(Rational.of(99, 100)));
      double[] other = gain(orbit, moved, name, power, GLANCE);
      if (other.length == GLANCE)
        unit =
            unit.times(
                Scalar.symbol(parameter.getKey())
                    .pow(
                        (int)
                            Math.round(
                                Math.log(other[GLANCE - 1] / gain[GLANCE - 1]) / Math.log(0.99))));
    }
    double size = Approximation.of(Polynomials.substitute(unit, parameters));
    List<Scalar> bounds = new ArrayList<>();
    Scalar rest = power.minus(power.substitute(symbol -> start));
    for (; degree > 0; degree--) {
      int d = degree;
      double least =
          IntStream.range(1, LENGTH)
              .mapToDouble(k -> gain[k] / size / Math.pow(k, d))
              .min()
              .orElseThrow();
      if (!(least > 1e-6)) break;
      Rational c =
          Recognition.simplest(
              BigFloat.of(least * (1 - SLACK)).rational(),
              BigFloat.of(least * (1 + 1e-9)).rational());
      Arrays.setAll(gain, k -> gain[k] - Approximation.of(c) * size * Math.pow(k, d));
      rest = rest.minus(c.times(unit).times(Step.K.number().pow(d)));
      bounds.add(0, rest);
    }
    return bounds;
  }

  /** How far a sequence, or its reciprocal, has come from its start at each step. */
  private static double[] gain(
      Orbit orbit, Map<String, Scalar> parameters, String name, Scalar power, int length) {
    double[] values =
        orbit.follow(parameters, length).stream()
            .mapToDouble(step -> Approximation.of(requireNonNull(step.get(name))))
            .map(t -> power.denominators().isEmpty() ? t : 1 / t)
            .toArray();
    return Arrays.stream(values).map(value -> value - values[0]).toArray();
  }
}
