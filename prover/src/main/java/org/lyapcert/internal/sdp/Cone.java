package org.lyapcert.internal.sdp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Nonnegative numbers, then positive semidefinite blocks; a point of it is one flat array. */
public final class Cone {
  private final int scalars;
  private final int[] sizes;
  private final int[] offsets;

  public Cone(int scalars, int[] sizes) {
    this.scalars = scalars;
    this.sizes = sizes.clone();
    this.offsets = new int[sizes.length + 1];
    offsets[0] = scalars;
    for (int b = 0; b < sizes.length; b++) offsets[b + 1] = offsets[b] + sizes[b] * sizes[b];
  }

  public int scalars() {
    return scalars;
  }

  public int blocks() {
    return sizes.length;
  }

  public int size(int block) {
    return sizes[block];
  }

  public int offset(int block) {
    return offsets[block];
  }

  public int length() {
    return offsets[sizes.length];
  }

  /** The places of the identity's ones. */
  public int[] diagonal() {
    int[] places = new int[scalars + Arrays.stream(sizes).sum()];
    int count = 0;
    for (int i = 0; i < scalars; i++) places[count++] = i;
    for (int b = 0; b < sizes.length; b++) {
      for (int i = 0; i < sizes[b]; i++) places[count++] = offsets[b] + i * sizes[b] + i;
    }
    return places;
  }

  /** The symmetric part of the product a·b·c, block by block. */
  Reals product(Reals a, Reals b, Reals c) {
    Reals product = a.zeros(length());
    Reals partial = a.zeros(scalars);
    for (int i = 0; i < scalars; i++) {
      partial.addProduct(i, 1, a, i, b, i);
      product.addProduct(i, 1, partial, i, c, i);
    }
    for (int block = 0; block < sizes.length; block++) {
      int n = sizes[block];
      int at = offsets[block];
      Reals whole = Dense.product(a, at, Dense.product(b, at, c, at, n), 0, n);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
          product.add(at + i * n + j, 0.5, whole, i * n + j);
          product.add(at + i * n + j, 0.5, whole, j * n + i);
          product.copy(at + j * n + i, product, at + i * n + j, 1);
        }
      }
    }
    return product;
  }

  /** A point inside the cone, with the inverse of each block's Cholesky factor. */
  final class Interior {
    final Reals point;
    private final Reals[] inverseFactors;
    private @Nullable Reals inverse;

    private Interior(Reals point, Reals[] inverseFactors) {
      this.point = point;
      this.inverseFactors = inverseFactors;
    }

    Reals inverse() {
      if (inverse == null) inverse = invert();
      return inverse;
    }

    private Reals invert() {
      Reals inverse = point.zeros(length());
      for (int i = 0; i < scalars; i++) {
        inverse.set(i, 1);
        inverse.divide(i, point, i);
      }
      for (int b = 0; b < sizes.length; b++)
        Dense.gram(inverseFactors[b], sizes[b], inverse, offsets[b]);
      return inverse;
    }

    /** How far the point can move along a direction before it leaves the cone. */
    double room(Reals direction) {
      double worst = 0;
      for (int i = 0; i < scalars; i++) worst = Math.max(worst, -direction.get(i) / point.get(i));
      for (int b = 0; b < sizes.length; b++)
        worst =
            Math.max(
                worst, -Dense.leastEigenvalue(inverseFactors[b], direction, offsets[b], sizes[b]));
      return 1 / worst;
    }

    /** A lower bound on the least eigenvalue. */
    double depth() {
      Reals inverse = inverse();
      double depth = Double.POSITIVE_INFINITY;
      for (int i = 0; i < scalars; i++) depth = Math.min(depth, point.get(i));
      for (int b = 0; b < sizes.length; b++) {
        double trace = 0;
        for (int i = 0; i < sizes[b]; i++) trace += inverse.get(offsets[b] + i * sizes[b] + i);
        depth = Math.min(depth, 1 / trace);
      }
      return depth;
    }
  }

  @Nullable Interior interior(Reals point) {
    for (int i = 0; i < scalars; i++) {
      if (!(point.get(i) > 0)) return null;
    }
    Reals[] inverseFactors = new Reals[sizes.length];
    for (int b = 0; b < sizes.length; b++) {
      Reals factor = point.slice(offsets[b], sizes[b] * sizes[b]);
      if (!Dense.cholesky(factor, sizes[b])) return null;
      inverseFactors[b] = Dense.invertLower(factor, sizes[b]);
    }
    return new Interior(point, inverseFactors);
  }
}
