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

/** One greedy descent from a family to a single solution, for its first {@code count} variables. */
final class Narrowing {
  private final FamilyFaces faces;
  private final int count;
  private final int attempt;
  private Family family;

  /** Later attempts try things in another order. */
  Narrowing(FamilyFaces faces, Family family, int count, int attempt) {
    this.faces = faces;
    this.family = family;
    this.count = count;
    this.attempt = attempt;
  }

  @Nullable Family run(List<List<Integer>> others, List<Point> samples, Budget budget) {
    // A sparse choice that works at a few steps may fail in the limit. Where the steps are sampled,
    // the
    // highest powers of k are fixed first, while all facts are still there.
    if (attempt % 2 == 0 && others.stream().anyMatch(group -> group.size() > 1)) {
      for (int j = count - 1; j > Program.ONE; j--) {
        if (!Family.isFixed(family.meaning().get(j))
            && !fix(family.meaning().get(j), samples, budget)) return null;
      }
      return family;
    }
    zero(ordered(IntStream.range(1, count).mapToObj(List::of).toList()));
    zero(ordered(others));
    for (boolean diagonal : List.of(true, false)) zeroEntries(diagonal);
    while (!isDone()) {
      int variable =
          family.meaning().stream()
              .limit(count)
              .flatMap(value -> value.terms().keySet().stream())
              .filter(j -> j != Program.ONE)
              .min(Integer::compare)
              .orElseThrow();
      if (!fix(Affine.of(variable), samples, budget)) return null;
    }
    return family;
  }

  /** Sets a quantity to zero, or else to the simplest function that it can be. */
  private boolean fix(Affine quantity, List<Point> samples, Budget budget) {
    if (impose(List.of(quantity))) return true;
    // A new variable takes the place of one in the quantity, so that it can be minimized.
    Program program = family.program();
    int variable = Collections.max(quantity.terms().keySet());
    Affine old =
        Affine.of(variable)
            .plus(Affine.of(variable).minus(quantity).times(quantity.get(variable).inverse()));
    Program renamed =
        program.map(entry -> entry.plus(entry.get(variable), old.minus(Affine.of(variable))));
    return new Guesses(renamed, variable, samples, budget)
        .best().stream()
            .anyMatch(
                guess -> impose(List.of(quantity.plus(guess.negate(), Affine.of(Program.ONE)))));
  }

  private boolean isDone() {
    return family.meaning().stream().limit(count).allMatch(Family::isFixed);
  }

  /**
   * The last variables first: those are the highest powers of k, and the facts about later steps.
   */
  private List<List<Integer>> ordered(List<List<Integer>> groups) {
    List<List<Integer>> order = new ArrayList<>(groups);
    Collections.reverse(order);
    if (attempt > 1) Collections.shuffle(order, new Random(attempt));
    return order;
  }

  /** Tries all the groups at once, and each half of them if that fails. */
  private void zero(List<List<Integer>> groups) {
    List<List<Integer>> open =
        groups.stream()
            .filter(group -> !group.stream().map(family.meaning()::get).allMatch(Family::isFixed))
            .toList();
    if (isDone()
        || open.isEmpty()
        || impose(open.stream().flatMap(List::stream).map(family.meaning()::get).toList())
        || open.size() == 1) return;
    zero(open.subList(0, open.size() / 2));
    zero(open.subList(open.size() / 2, open.size()));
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
