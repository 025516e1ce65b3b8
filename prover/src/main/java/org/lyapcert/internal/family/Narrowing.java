package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.symbolic.Scalar;

/** One greedy descent from a family to a single solution, for its first {@code count} variables. */
final class Narrowing {
  private final FamilyFaces faces;
  private final int count;
  private final List<Point> samples;
  private final Guesses.Kind kind;
  private final Budget budget;
  private Family family;

  Narrowing(
      FamilyFaces faces,
      Family family,
      int count,
      List<Point> samples,
      Guesses.Kind kind,
      Budget budget) {
    this.kind = kind;
    this.faces = faces;
    this.family = family;
    this.count = count;
    this.samples = samples;
    this.budget = budget;
  }

  /**
   * The last variables first: those are the highest powers of k, and the facts about later steps.
   * Later attempts try things in another order.
   */
  static List<List<Integer>> ordered(List<List<Integer>> groups, int attempt) {
    List<List<Integer>> order = new ArrayList<>(groups);
    Collections.reverse(order);
    if (attempt > 1) Collections.shuffle(order, new Random(attempt));
    return order;
  }

  /** The coefficients of a Lyapunov function, fixed from the last or from the first; or null. */
  Scalar @Nullable [] coefficients(boolean backwards) {
    for (int i = 1; i < count; i++) {
      Affine value = family.meaning().get(backwards ? count - i : i);
      if (!Family.isFixed(value) && !fix(value)) return null;
    }
    return values();
  }

  /** The multipliers of an identity, with few squares left over; or null. */
  Scalar @Nullable [] multipliers(boolean fewSquares) {
    for (boolean diagonal : fewSquares ? List.of(true, false) : List.<Boolean>of())
      zeroEntries(diagonal);
    while (!isDone()) {
      int variable =
          family.meaning().stream()
              .limit(count)
              .flatMap(value -> value.terms().keySet().stream())
              .filter(j -> j != Program.ONE)
              .min(Integer::compare)
              .orElseThrow();
      if (!fix(Affine.of(variable))) return null;
    }
    return values();
  }

  private Scalar[] values() {
    return family.meaning().stream()
        .limit(count)
        .map(value -> value.get(Program.ONE))
        .toArray(Scalar[]::new);
  }

  Program program() {
    return family.program();
  }

  /** Sets a quantity to zero, or else to the simplest function that it can be. */
  private boolean fix(Affine quantity) {
    if (kind != Guesses.Kind.CENTRAL && impose(List.of(quantity))) return true;
    // A new variable takes the place of one in the quantity, so that it can be minimized.
    Program program = family.program();
    int variable = Collections.max(quantity.terms().keySet());
    Affine old =
        Affine.of(variable)
            .plus(Affine.of(variable).minus(quantity).times(quantity.get(variable).inverse()));
    Program renamed =
        program.map(entry -> entry.plus(entry.get(variable), old.minus(Affine.of(variable))));
    List<Scalar> guesses = new Guesses(renamed, variable, samples, budget).best(kind);
    return guesses.stream()
        .anyMatch(guess -> impose(List.of(quantity.plus(guess.negate(), Affine.of(Program.ONE)))));
  }

  private boolean isDone() {
    return family.meaning().stream().limit(count).allMatch(Family::isFixed);
  }

  private void zeroEntries(boolean diagonal) {
    Set<Affine> tried = new HashSet<>();
    while (!isDone()) {
      Optional<Affine> next =
          family.program().blocks().stream()
              .flatMap(
                  block ->
                      IntStream.range(0, block.size() * block.size())
                          .filter(e -> (e / block.size() == e % block.size()) == diagonal)
                          .mapToObj(e -> block.get(e / block.size(), e % block.size())))
              .filter(entry -> !Family.isFixed(entry) && !tried.contains(entry))
              .findFirst();
      if (next.isEmpty()) return;
      tried.add(next.get());
      impose(List.of(next.get()));
    }
  }

  private boolean impose(List<Affine> equalities) {
    Family narrower =
        faces.settle(
            family,
            new Program(family.program().variables(), equalities, family.program().blocks()));
    if (narrower != null) family = narrower;
    return narrower != null;
  }
}
