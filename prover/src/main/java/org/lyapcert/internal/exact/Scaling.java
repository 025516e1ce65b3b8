package org.lyapcert.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lyapcert.internal.sdp.Approximation;

/**
 * Powers of two that bring a program's coefficients near 1, by least squares on their logarithms. A
 * change of units then changes nothing that the solver sees.
 */
final class Scaling {
  private static final int SWEEPS = 40;
  private static final int SHORT = 60;

  private final int[] exponents;
  private final int[] blockStart;
  private final int equalityStart;

  Scaling(Program program) {
    equalityStart = program.variables();
    blockStart = new int[program.blocks().size()];
    int count = equalityStart + program.equalities().size();
    Coefficients all = new Coefficients();
    for (int e = 0; e < program.equalities().size(); e++)
      all.add(program.equalities().get(e), equalityStart + e, equalityStart + e);
    for (int b = 0; b < blockStart.length; b++) {
      Block block = program.blocks().get(b);
      blockStart[b] = count;
      for (int i = 0; i < block.size(); i++) {
        for (int j = 0; j <= i; j++) all.add(block.get(i, j), count + i, count + j);
      }
      count += block.size();
    }
    int[] balanced = all.balance(count);
    // Over many steps, weights that decay geometrically pull a least-squares fit far off.
    exponents =
        program.variables() > SHORT && all.largest(balanced) > 5
            ? all.equilibrate(count)
            : balanced;
  }

  /** A variable is 2^this times its scaled value. */
  int variable(int j) {
    return exponents[j];
  }

  int equality(int e) {
    return 2 * exponents[equalityStart + e];
  }

  /** A scaled block is D S D, where D has 2^this on its diagonal. */
  int index(int block, int i) {
    return exponents[blockStart[block] + i];
  }

  /** For each coefficient, its logarithm and the three exponents that scale it. */
  private static final class Coefficients {
    private double[] logarithms = new double[256];
    private int[] scales = new int[3 * 256];
    private int size;

    void add(Affine entry, int row, int column) {
      entry
          .terms()
          .forEach(
              (j, coefficient) -> {
                if (size == logarithms.length) {
                  logarithms = Arrays.copyOf(logarithms, 2 * size);
                  scales = Arrays.copyOf(scales, 6 * size);
                }
                double value = Math.abs(Approximation.of(coefficient));
                logarithms[size] = Math.max(-1100, Math.min(1100, Math.log(value) / Math.log(2)));
                scales[3 * size] = j;
                scales[3 * size + 1] = row;
                scales[3 * size++ + 2] = column;
              });
    }

    /** The logarithm of the largest scaled coefficient. */
    double largest(int[] x) {
      return IntStream.range(0, size)
          .mapToDouble(
              e -> logarithms[e] + x[scales[3 * e]] + x[scales[3 * e + 1]] + x[scales[3 * e + 2]])
          .max()
          .orElse(0);
    }

    /** Ruiz's iteration, which brings the largest coefficient of each variable and index to 1. */
    int[] equilibrate(int count) {
      double[] x = new double[count];
      for (int sweep = 0; sweep < SWEEPS / 2; sweep++) {
        double[] largest = new double[count];
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        for (int e = 0; e < 3 * size; e += 3) {
          double scaled = logarithms[e / 3] + x[scales[e]] + x[scales[e + 1]] + x[scales[e + 2]];
          for (int s = 0; s < 3; s++)
            largest[scales[e + s]] = Math.max(largest[scales[e + s]], scaled);
        }
        for (int i = 0; i < count; i++) x[i] -= Double.isFinite(largest[i]) ? largest[i] / 3 : 0;
      }
      return Arrays.stream(x).mapToInt(value -> (int) Math.round(value)).toArray();
    }

    /** Conjugate gradients on the normal equations, preconditioned by their diagonal. */
    int[] balance(int count) {
      double[] x = new double[count];
      double[] residual = new double[count];
      double[] weight = new double[count];
      Arrays.fill(weight, 1e-9);
      for (int e = 0; e < 3 * size; e++) {
        residual[scales[e]] -= logarithms[e / 3];
        weight[scales[e]]++;
      }
      double[] direction = new double[count];
      double previous = Double.POSITIVE_INFINITY;
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        double norm = 0;
        for (int i = 0; i < count; i++) norm += residual[i] * residual[i] / weight[i];
        if (norm < 1e-3) break;
        for (int i = 0; i < count; i++)
          direction[i] = residual[i] / weight[i] + norm / previous * direction[i];
        previous = norm;
        double[] image = new double[count];
        double curvature = 0;
        for (int e = 0; e < 3 * size; e += 3) {
          double sum = direction[scales[e]] + direction[scales[e + 1]] + direction[scales[e + 2]];
          curvature += sum * sum;
          for (int s = 0; s < 3; s++) image[scales[e + s]] += sum;
        }
        for (int i = 0; i < count; i++) {
          x[i] += norm / curvature * direction[i];
          residual[i] -= norm / curvature * image[i];
        }
      }
      return Arrays.stream(x).mapToInt(value -> (int) Math.round(value)).toArray();
    }
  }
}
