package org.lyapcert.internal.family;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Block;
import org.lyapcert.internal.exact.Faces;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Kernel;
import org.lyapcert.internal.exact.Margin;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/** Facial reduction with symbols: kernels are read at sample points, and interpolated. */
final class FamilyFaces {
  private static final int LARGE = 60;

  private final Sampler sampler;
  private final Point generic;
  private final List<Point> points;
  private final Feasibility feasibility;
  private final boolean rough;

  /** {@code rough} accepts a family whose face was not found, where no identity is read off it. */
  FamilyFaces(
      Sampler sampler, Point generic, List<Point> others, Feasibility feasibility, boolean rough) {
    this.rough = rough;
    this.sampler = sampler;
    this.generic = generic;
    this.points = new ArrayList<>(others);
    this.feasibility = feasibility;
  }

  /**
   * The family narrowed to a program and then to its face, or null if some sample has no solution.
   */
  @Nullable Family settle(Family from, Program narrower) {
    Program quick = generic.of(narrower);
    // With numbers in place of symbols, elimination is cheap, and most guesses fail already.
    Family trial =
        quick == null ? null : new Family(quick, List.of()).become(quick, List.of(generic));
    if (trial == null || !mayHold(trial.program())) return null;
    for (Family family = from.become(narrower, points); family != null; ) {
      Program instance = generic.of(family.program());
      if (instance == null) return null;
      List<Kernel> kernels = List.of();
      for (Precision precision : Precision.DOUBLE.andFiner(size(instance))) {
        if (precision == (rough ? Precision.WIDE : Precision.WIDER)) break;
        Margin margin = Margin.ofFewVariables(instance, precision, feasibility.budget());
        if (margin.sign() == Margin.Sign.POSITIVE)
          return holdsAtSamples(family.program()) ? family : null;
        if (margin.sign() == Margin.Sign.NEGATIVE
            || (precision != Precision.DOUBLE && !margin.keepsOne())) return null;
        List<Kernel> here = Faces.kernels(margin, feasibility.roots());
        kernels =
            here.stream()
                .filter(
                    kernel ->
                        kernel.block() != 0
                            && kernel.vectors().values().stream()
                                .allMatch(vector -> vector.sole() >= 0))
                .toList();
        // In a large family, more digits cost more than a smaller face would save.
        if (kernels.isEmpty() && size(instance) > LARGE)
          return margin.keepsOne() && holdsAtSamples(family.program()) ? family : null;
        if (kernels.isEmpty() && precision != Precision.DOUBLE && !here.isEmpty()) {
          if (!holdsAtSamples(family.program())) return null;
          kernels = interpolate(family.program(), here, precision);
        }
        if (!kernels.isEmpty()) break;
      }
      if (kernels.isEmpty() && rough) return holdsAtSamples(family.program()) ? family : null;
      family = kernels.isEmpty() ? null : family.become(family.program().restrict(kernels), points);
    }
    return null;
  }

  /** The cost of a solve, in rows. */
  private static int size(Program instance) {
    return (int)
        instance.entries().stream()
            .flatMap(entry -> entry.terms().keySet().stream())
            .distinct()
            .count();
  }

  private boolean mayHold(Program instance) {
    if (instance.entries().stream().allMatch(Family::isFixed)) {
      return !instance.isEmpty()
          && instance.blocks().stream()
              .allMatch(block -> Square.isSemidefinite(block.at(new Scalar[] {Rational.ONE})));
    }
    return !instance.isEmpty()
        && Margin.ofFewVariables(instance, Precision.DOUBLE, feasibility.budget()).sign()
            != Margin.Sign.NEGATIVE;
  }

  /** Whether a program seems to have a solution at a point. A pole says nothing. */
  private boolean holdsAt(Program program, Point point) {
    Program instance = point.of(program);
    return instance == null || mayHold(instance);
  }

  private boolean holdsAtSamples(Program program) {
    for (Point point : points) {
      if (holdsAt(program, point)) continue;
      // The point that refutes one guess tends to refute the next.
      Collections.swap(points, 0, points.indexOf(point));
      return false;
    }
    return true;
  }

  /**
   * The kernels with symbols in place of the generic point's numbers, as far as they can be found.
   */
  private List<Kernel> interpolate(Program program, List<Kernel> kernels, Precision least) {
    Map<Integer, Integer> sizes =
        program.blocks().stream().collect(Collectors.toMap(Block::id, Block::size));
    Function<List<Kernel>, List<Scalar>> flatten =
        list ->
            list.stream()
                .flatMap(
                    kernel ->
                        kernel.vectors().values().stream()
                            .flatMap(
                                vector ->
                                    IntStream.range(0, requireNonNull(sizes.get(kernel.block())))
                                        .mapToObj(vector::get)))
                .toList();
    Precision[] enough = {least};
    Interpolation interpolation =
        new Interpolation(
            sampler,
            program.symbols(),
            generic,
            flatten.apply(kernels),
            point -> alike(point.of(program), kernels, enough).map(flatten));
    List<Kernel> general = new ArrayList<>();
    int index = 0;
    for (Kernel kernel : kernels) {
      Map<Integer, Affine> vectors = new TreeMap<>();
      for (int pivot : kernel.vectors().keySet()) {
        Map<Integer, Scalar> vector = new LinkedHashMap<>();
        for (int i = 0; i < requireNonNull(sizes.get(kernel.block())); i++) {
          Scalar entry = interpolation.entry(index++);
          if (entry == null) return general;
          Linear.accumulate(vector, i, entry);
        }
        vectors.put(pivot, new Affine(vector));
      }
      general.add(new Kernel(kernel.block(), vectors));
    }
    return general;
  }

  /** The kernels of an instance that have the same blocks and pivots as the given ones. */
  private Optional<List<Kernel>> alike(
      @Nullable Program instance, List<Kernel> model, Precision[] enough) {
    for (Precision precision :
        instance == null ? List.<Precision>of() : enough[0].andFiner(size(instance))) {
      Margin margin =
          Margin.ofFewVariables(requireNonNull(instance), precision, feasibility.budget());
      if (margin.sign() != Margin.Sign.UNCLEAR) break;
      List<Kernel> found =
          Faces.kernels(margin, feasibility.roots()).stream()
              .filter(
                  kernel ->
                      model.stream()
                          .anyMatch(
                              m ->
                                  m.block() == kernel.block()
                                      && m.vectors().keySet().equals(kernel.vectors().keySet())))
              .toList();
      if (found.size() < model.size()) continue;
      enough[0] = precision.compareTo(Precision.WIDE) > 0 ? Precision.WIDE : precision;
      return Optional.of(found);
    }
    return Optional.empty();
  }
}
