package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Margin;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/**
 * Finds variables that can be zero at several points of a range at once. It works with numbers
 * alone, so that what is left for elimination with symbols is small.
 */
public final class Support {
  /** The program at one point; it is firm if the solver told its solutions from rays. */
  private record Instance(Family family, boolean firm) {}

  private final Budget budget;
  private List<Instance> instances = new ArrayList<>();
  private final List<Affine> zeros = new ArrayList<>();

  private Support(Budget budget) {
    this.budget = budget;
  }

  /**
   * Null if one of the programs has no solution.
   *
   * @param firm whether the first is so well scaled that solutions which seem to be rays are rays
   */
  static @Nullable Support of(Stream<Program> programs, boolean firm, Budget budget) {
    Support support = new Support(budget);
    for (Iterator<Program> each = programs.iterator(); each.hasNext(); ) {
      Instance instance = support.solve(each.next(), firm && support.instances.isEmpty());
      if (instance == null) return null;
      support.instances.add(instance);
    }
    return support;
  }

  /** Whether a program without symbols seems to have a solution. */
  public static boolean holds(Program program, Budget budget) {
    return new Support(budget).solve(program, false) != null;
  }

  private @Nullable Instance solve(Program program, boolean firm) {
    return solve(Family.of(program), program, firm);
  }

  private @Nullable Instance solve(Family from, Program narrower, boolean firm) {
    Family family = from.become(narrower, List.of(new Point(Map.of())));
    if (family == null) return null;
    Program program = family.program();
    if (program.entries().stream().allMatch(Family::isFixed))
      return program.blocks().stream()
              .allMatch(block -> Square.isSemidefinite(block.at(new Scalar[] {Rational.ONE})))
          ? new Instance(family, true)
          : null;
    Margin margin = Margin.ofFewVariables(program, Precision.DOUBLE, budget);
    boolean real = margin.sign() == Margin.Sign.POSITIVE || margin.keepsOne();
    return margin.sign() == Margin.Sign.NEGATIVE || (firm && !real)
        ? null
        : new Instance(family, real);
  }

  /** Sets some variables to zero, if every point allows it. */
  boolean drop(List<Integer> variables) {
    List<Instance> smaller = new ArrayList<>();
    for (Instance instance : instances) {
      Program program = instance.family.program();
      List<Affine> equalities =
          variables.stream()
              .map(instance.family.meaning()::get)
              .filter(value -> !value.isZero())
              .toList();
      Instance next =
          equalities.isEmpty()
              ? instance
              : solve(
                  instance.family,
                  new Program(program.variables(), equalities, program.blocks()),
                  instance.firm);
      if (next == null) {
        // The point that needs one variable tends to need the next.
        Collections.swap(instances, 0, smaller.size());
        return false;
      }
      smaller.add(next);
    }
    instances = smaller;
    variables.forEach(j -> zeros.add(Affine.of(j)));
    return true;
  }

  /** Drops what it can of some groups, the first ones first: all at once, or else each half. */
  void thin(List<List<Integer>> groups) {
    thin(groups, false);
  }

  private boolean thin(List<List<Integer>> groups, boolean needed) {
    List<Affine> meaning = instances.get(0).family.meaning();
    List<List<Integer>> open =
        groups.stream()
            .filter(
                group ->
                    group.stream()
                        .map(meaning::get)
                        .noneMatch(value -> Family.isFixed(value) && !value.isZero()))
            .toList();
    boolean known = needed && open.size() == groups.size();
    if (open.isEmpty() || (!known && drop(open.stream().flatMap(List::stream).toList())))
      return open.size() == groups.size();
    int half = open.size() / 2;
    if (half > 0) thin(open.subList(half, open.size()), thin(open.subList(0, half), false));
    return false;
  }

  /** A program with the same variables, and with those that were dropped taken out. */
  Program restrict(Program program) {
    Set<Integer> gone = zeros.stream().map(Affine::sole).collect(Collectors.toSet());
    Program rest =
        program.map(entry -> entry.expand(j -> gone.contains(j) ? Affine.ZERO : Affine.of(j)));
    return new Program(
        rest.variables(),
        Stream.concat(zeros.stream(), rest.equalities().stream()).toList(),
        rest.blocks());
  }

  /** The variables between 1 and a count that have not been dropped. */
  List<Integer> kept(int count) {
    return IntStream.range(1, count).filter(j -> !zeros.contains(Affine.of(j))).boxed().toList();
  }
}
