package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Surd;

/**
 * Solves a program exactly: with a margin by rounding, and without one by moving to its face first.
 */
public record Feasibility(List<Surd.Root> roots, Precision finest, Budget budget) {
  /** A program on a face where it has a margin, and an exact solution there. */
  public record Found(Program face, Margin margin, Solution solution) {}

  /** Up to so many rows, a face with long entries can be read with the most digits. */
  private static final int TINY = 40;

  public Feasibility upTo(Precision precision) {
    return new Feasibility(roots, precision, budget);
  }

  public @Nullable Solution solve(Program program) {
    Found found = solve(Presolve.reduce(program), UnaryOperator.identity());
    return found == null ? null : found.solution;
  }

  /**
   * Solves one instance of a presolved program, and keeps the face in the program's own terms.
   *
   * @param instance fixes what is open in the program, and keeps its blocks
   */
  public @Nullable Found solve(Program program, UnaryOperator<Program> instance) {
    return solve(program, instance, new int[] {40});
  }

  private @Nullable Found solve(
      Program program, UnaryOperator<Program> instance, int[] solvesLeft) {
    if (program.isEmpty()) return null;
    Program fixed = instance.apply(program);
    List<Kernel> tried = List.of();
    List<Precision> ladder = new ArrayList<>(Precision.DOUBLE.andFiner(fixed.effort()));
    if (fixed.rows() <= TINY) ladder.add(Precision.WIDEST);
    for (Precision precision : ladder) {
      if (precision.compareTo(finest) > 0 || solvesLeft[0]-- <= 0) break;
      Margin margin = Margin.of(fixed, precision, budget);

      if (margin.sign() == Margin.Sign.NEGATIVE) return null;
      Solution solution = margin.round();
      if (solution != null) return new Found(program, margin, solution);
      if (margin.sign() == Margin.Sign.POSITIVE) continue;
      List<Kernel> kernels = Faces.kernels(margin, roots);

      if (kernels.isEmpty()) continue;
      if (kernels.equals(tried)) return null; // more digits agree on a face that has no solution
      tried = kernels;
      Found found = solve(Presolve.reduce(program.restrict(kernels)), instance, solvesLeft);
      if (found != null) return found;
    }
    return null;
  }
}
