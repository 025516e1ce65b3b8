package org.lyapcert.internal.family;

import org.lyapcert.internal.exact.Affine;
import java.util.ArrayList;
import org.lyapcert.internal.exact.Budget;
import java.util.Collections;
import java.util.HashSet;
import java.util.stream.IntStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import org.lyapcert.internal.exact.Program;
import java.util.Random;
import org.lyapcert.internal.symbolic.Scalar;
import java.util.Set;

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
    zero(ordered(IntStream.range(1, count).mapToObj(List::of).toList()));
    zero(ordered(others));
    for (boolean diagonal : List.of(true, false)) zeroEntries(diagonal);
    while (!isDone()) {
      int variable = family.meaning().stream().limit(count).flatMap(value -> value.terms().keySet().stream()).filter(j -> j != Program.ONE).min(Integer::compare).orElseThrow();
      if (impose(List.of(Affine.of(variable)))) continue;
      List<Scalar> guesses = new Guesses(family.program(), variable, samples, budget).best();
      if (guesses.stream().noneMatch(guess -> impose(List.of(Affine.of(variable).plus(guess.negate(), Affine.of(Program.ONE)))))) return null;
    }
    return family;
  }

  private boolean isDone() {
    return family.meaning().stream().limit(count).allMatch(Family::isFixed);
  }

  /** The last variables first: those are the highest powers of k, and the facts about later steps. */
  private List<List<Integer>> ordered(List<List<Integer>> groups) {
    List<List<Integer>> order = new ArrayList<>(groups);
    Collections.reverse(order);
    if (attempt > 1) Collections.shuffle(order, new Random(attempt));
    return order;
  }

  /** Tries all the groups at once, and each half of them if that fails. */
  private void zero(List<List<Integer>> groups) {
    List<List<Integer>> open = groups.stream().filter(group -> !group.stream().map(family.meaning()::get).allMatch(Family::isFixed)).toList();
    if (isDone() || open.isEmpty() || impose(open.stream().flatMap(List::stream).map(family.meaning()::get).toList()) || open.size() == 1) return;
    zero(open.subList(0, open.size() / 2));
    zero(open.subList(open.size() / 2, open.size()));
  }

  private void zeroEntries(boolean diagonal) {
    Set<Affine> tried = new HashSet<>();
    while (!isDone()) {
      Optional<Affine> next = family.program().blocks().stream().flatMap(block -> IntStream.range(0, block.size() * block.size())
              .filter(e -> (e / block.size() == e % block.size()) == diagonal).mapToObj(e -> block.get(e / block.size(), e % block.size())))
          .filter(entry -> !Family.isFixed(entry) && !tried.contains(entry)).findFirst();
      if (next.isEmpty()) return;
      tried.add(next.get());
      impose(List.of(next.get()));
    }
  }

  private boolean impose(List<Affine> equalities) {
    Family narrower = faces.settle(family, new Program(family.program().variables(), equalities, family.program().blocks()));
    if (narrower != null) family = narrower;
    return narrower != null;
  }
}
