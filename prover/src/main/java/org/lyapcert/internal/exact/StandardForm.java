package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Cone;
import org.lyapcert.internal.sdp.Elimination;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A program, scaled and in floating point, as equalities on a point of a cone. An entry that is a
 * variable stands for it; the variables that remain are eliminated.
 */
final class StandardForm {
  private static final long MAX_CELLS = 150_000_000;

  final Program program;
  final Scaling scaling;
  final Cone cone;
  final Precision precision;

  private final Approximation approximation = new Approximation();
  private final int[] offsets;

  /**
   * For each variable, its place in a row, the mirror of that place, and its ratio to that entry.
   */
  private final int[] place;

  private final int[] mirror;
  private final Reals ratio;
  private final int width;
  private List<Elimination.Pivot> pivots = List.of();

  /**
   * Place 0 of the cone is kept for the margin; after the cone come the right-hand side and free
   * variables.
   */
  StandardForm(Program program, Precision precision) {
    this(program, precision, Scaling.of(program));
  }

  StandardForm(Program program, Precision precision, Scaling scaling) {
    this.program = program;
    this.precision = precision;
    this.scaling = scaling;
    List<Block> blocks = program.blocks();
    cone =
        new Cone(
            1 + (int) blocks.stream().filter(b -> b.size() == 1).count(),
            blocks.stream().mapToInt(Block::size).filter(n -> n > 1).toArray());
    offsets = new int[blocks.size()];
    place = new int[program.variables()];
    mirror = new int[program.variables()];
    ratio = precision.zeros(program.variables());
    for (int b = 0, scalar = 1, matrix = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      offsets[b] = block.size() == 1 ? scalar++ : cone.offset(matrix++);
      for (int i = 0; i < block.size(); i++) {
        for (int j = 0; j <= i; j++) {
          int v = block.get(i, j).sole();
          if (v < 0 || place[v] != 0) continue;
          place[v] = place(b, i, j);
          mirror[v] = place(b, j, i);
          ratio.set(v, 1);
          ratio.divide(
              v,
              scaled(
                  block.get(i, j).get(v),
                  scaling.variable(v) + scaling.index(b, i) + scaling.index(b, j)),
              0);
        }
      }
    }
    int free = cone.length() + 1;
    for (int v = 0; v < place.length; v++) {
      if (place[v] != 0) continue;
      place[v] = free++;
      mirror[v] = place[v];
      ratio.set(v, 1);
    }
    width = free;
  }

  int place(int block, int i, int j) {
    return offsets[block] + i * program.blocks().get(block).size() + j;
  }

  Reals scaled(Scalar value, int exponent) {
    Reals scaled = precision.zeros(1);
    if (precision == Precision.DOUBLE) scaled.set(0, Math.scalb(Approximation.of(value), exponent));
    else scaled.set(0, approximation.of(value, precision.bits()).scale(exponent));
    return scaled;
  }

  /** The row of 2^exponent times a combination of the variables. */
  Reals row(Affine sum, int exponent) {
    Reals row = precision.zeros(width);
    sum.terms()
        .forEach(
            (v, coefficient) -> {
              Reals half = scaled(coefficient, exponent + scaling.variable(v) - 1);
              row.addProduct(place[v], 1, half, 0, ratio, v);
              row.addProduct(mirror[v], 1, half, 0, ratio, v);
            });
    return row;
  }

  /** The homogeneous constraints on the cone's point alone, each of size about 1. */
  List<Reals> constraints(List<Reals> followers) {
    if ((long) program.rows() * width > MAX_CELLS)
      throw new GiveUp(
          "the semidefinite program has "
              + program.rows()
              + " rows, which is too large; shorten the horizon or the lift");
    List<Reals> rows = new ArrayList<>();
    for (int e = 0; e < program.equalities().size(); e++)
      rows.add(row(program.equalities().get(e), scaling.equality(e)));
    Reals half = scaled(Rational.HALF, 0);
    for (int b = 0; b < offsets.length; b++) {
      Block block = program.blocks().get(b);
      for (int i = 0; i < block.size(); i++) {
        for (int j = 0; j <= i; j++) {
          int v = block.get(i, j).sole();
          if (v >= 0 && place[v] == place(b, i, j)) continue;
          Reals row = row(block.get(i, j), scaling.index(b, i) + scaling.index(b, j));
          row.add(place(b, i, j), -1, half, 0);
          row.add(place(b, j, i), -1, half, 0);
          rows.add(row);
        }
      }
    }
    pivots = Elimination.eliminate(rows, followers, cone.length() + 1, width);
    rows.removeIf(row -> row.largest() == 0);
    rows.replaceAll(
        row -> {
          Reals unit = precision.zeros(width);
          unit.add(Math.scalb(1.0, -Math.getExponent(row.largest())), row);
          return unit;
        });
    return rows;
  }

  /**
   * For each variable that occurs, the point of the cone that it multiplies, with a spare last
   * place.
   */
  Map<Integer, Reals> matrices() {
    Map<Integer, Reals> matrices = new TreeMap<>();
    for (int b = 0; b < offsets.length; b++) {
      Block block = program.blocks().get(b);
      for (int e = 0; e < block.size() * block.size(); e++) {
        int exponent = scaling.index(b, e / block.size()) + scaling.index(b, e % block.size());
        int at = offsets[b] + e;
        block
            .get(e / block.size(), e % block.size())
            .terms()
            .forEach(
                (v, coefficient) ->
                    matrices
                        .computeIfAbsent(v, key -> precision.zeros(cone.length() + 1))
                        .copy(at, scaled(coefficient, exponent + scaling.variable(v)), 0, 1));
      }
    }
    return matrices;
  }

  /** The scaled variables at a point of the cone. */
  Reals variables(Reals x) {
    Reals point = precision.zeros(width);
    point.copy(0, x, 0, cone.length());
    Elimination.backSubstitute(pivots, point);
    Reals values = precision.zeros(place.length);
    for (int v = 0; v < place.length; v++) values.addProduct(v, 1, point, place[v], ratio, v);
    return values;
  }

  /** Whether a variable is itself a nonnegative entry of the cone. */
  boolean isScalar(int variable) {
    return place[variable] < cone.scalars();
  }
}
