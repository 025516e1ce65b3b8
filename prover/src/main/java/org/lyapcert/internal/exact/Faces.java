package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/**
 * Reads the face of a program with no margin from the dual solution: the range of each dual block
 * is in the kernel of every solution. In echelon form its entries are often simple exact numbers.
 */
public final class Faces {
  private Faces() {}

  /** The kernels that can be recognized, which may be none. */
  public static List<Kernel> kernels(Margin margin, List<Surd.Root> roots) {
    List<Kernel> kernels = new ArrayList<>();
    for (int b = 0; b < margin.form.program.blocks().size(); b++) {
      Kernel kernel = kernel(margin, b, roots);
      if (kernel != null && !kernel.vectors().isEmpty()) kernels.add(kernel);
    }
    return kernels;
  }

  /**
   * The kernel of the block at a position, in the echelon form whose pivots come last; null if
   * unclear.
   */
  public static @Nullable Kernel kernel(Margin margin, int position, List<Surd.Root> roots) {
    StandardForm form = margin.form;
    Block block = form.program.blocks().get(position);
    int n = block.size();
    double accuracy = Math.max(margin.iterate.error(), form.precision.epsilon());
    Map<Integer, Reals> range =
        range(
            margin.iterate.z().slice(form.place(position, 0, 0), n * n),
            n,
            Math.pow(accuracy, 0.35));
    Echelon<Integer, Affine> exact = Echelon.ordered(Comparator.<Integer>naturalOrder());
    for (Map.Entry<Integer, Reals> row : range.entrySet()) {
      Map<Integer, Scalar> vector = new LinkedHashMap<>();
      for (int i = 0; i < n; i++) {
        int shift = form.scaling.index(position, i) - form.scaling.index(position, row.getKey());
        Scalar entry =
            range.containsKey(i)
                ? Rational.of(i == row.getKey() ? 1 : 0)
                : recognize(row.getValue().exact(i), shift, accuracy, roots);
        if (entry == null) return null;
        Linear.accumulate(vector, i, entry);
      }
      exact.add(new Affine(vector));
    }
    return new Kernel(block.id(), new TreeMap<>(exact.rows()));
  }

  /**
   * How accurate an entry is depends on how degenerate the program is, so several guesses are
   * tried.
   */
  private static @Nullable Scalar recognize(
      BigFloat scaled, int shift, double accuracy, List<Surd.Root> roots) {
    if (Math.abs(scaled.doubleValue()) < Math.pow(accuracy, 0.42)) return Rational.ZERO;
    for (double exponent : new double[] {0.75, 0.58, 0.42, 0.22}) {
      Scalar entry =
          Recognition.near(
              scaled.scale(shift).rational(),
              Math.scalb(Math.pow(accuracy, exponent), shift),
              roots);
      if (entry != null) return entry;
    }
    return null;
  }

  /** A basis of the range, by elimination with the largest diagonal entry as pivot. */
  private static Map<Integer, Reals> range(Reals z, int n, double threshold) {
    Map<Integer, Reals> rows = new LinkedHashMap<>();
    while (true) {
      int pivot =
          IntStream.range(0, n)
              .filter(i -> !rows.containsKey(i))
              .boxed()
              .max(Comparator.comparingDouble(i -> z.get(i * n + i)))
              .orElse(-1);
      if (pivot < 0 || z.get(pivot * n + pivot) < threshold) return rows;
      Reals row = z.slice(pivot * n, n);
      for (int i = 0; i < n; i++) row.divide(i, z, pivot * n + pivot);
      for (int i = 0; i < n; i++) z.addRun(i * n, -1, z.slice(i * n + pivot, 1), 0, row, 0, n);
      rows.values().forEach(other -> other.addRun(0, -1, other.slice(pivot, 1), 0, row, 0, n));
      rows.put(pivot, row);
    }
  }
}
