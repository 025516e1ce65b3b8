package org.lyapcert.internal.exact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lyapcert.internal.sdp.Elimination;
import org.lyapcert.internal.sdp.InteriorPoint;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.sdp.Sdp;
import org.lyapcert.internal.sdp.Sparse;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The solver's rows are the program's variables: the side for few facts. The program is then the
 * solver's dual, and its primal point prices the blocks and the equalities.
 */
final class MultiplierSide implements Side {
  /** Stands for the margin among the variables. */
  private static final int MARGIN = -1;

  /** Up to so many rows, the side does not matter. */
  private static final int WORTHWHILE = 110;

  private final StandardForm form;

  /** The row of each variable that occurs and is not fixed. */
  private final Map<Integer, Integer> rows = new LinkedHashMap<>();

  /** The independent equalities. */
  private final List<Integer> kept;

  private final Sdp sdp;

  private record Entry(int place, Reals value) {}

  /** Whether a program is large enough for its side to matter, and this is the smaller. */
  static boolean suits(Program program) {
    int rows = program.rows();
    return rows > WORTHWHILE && program.multipliers() < rows;
  }

  /** The least value of a variable, with 1 at 1. */
  static MultiplierSide least(StandardForm form, int variable) {
    Map<Integer, List<Entry>> matrices = matrices(form);
    matrices.putIfAbsent(variable, new ArrayList<>());
    return new MultiplierSide(form, matrices, variable);
  }

  /** The largest margin, with 1 as a variable and the trace fixed. */
  static MultiplierSide margin(StandardForm form) {
    Map<Integer, List<Entry>> matrices = matrices(form);
    Reals one = form.scaled(Rational.ONE, 0);
    matrices.put(
        MARGIN,
        Arrays.stream(form.cone.diagonal())
            .skip(1)
            .mapToObj(place -> new Entry(place, one))
            .collect(Collectors.toList()));
    return new MultiplierSide(form, matrices, MARGIN);
  }

  private MultiplierSide(StandardForm form, Map<Integer, List<Entry>> matrices, int variable) {
    this.form = form;
    Reals objective = form.precision.zeros(form.cone.length() + 1);
    objective.set(0, 1); // the spare place must stay bounded
    if (variable != MARGIN)
      requireNonNull(matrices.remove(Program.ONE))
          .forEach(entry -> objective.add(entry.place, -1, entry.value, 0));
    matrices.keySet().forEach(v -> rows.put(v, rows.size()));
    List<Reals> equalities = new ArrayList<>();
    for (int e = 0; e < form.program.equalities().size(); e++) equalities.add(equality(e));
    if (variable == MARGIN) equalities.add(trace(matrices));
    kept = independent(equalities);
    Reals b = form.precision.zeros(rows.size() + kept.size());
    b.set(requireNonNull(rows.get(variable)), variable == MARGIN ? 1 : -1);
    for (int e = 0; e < kept.size(); e++)
      b.add(rows.size() + e, -1, equalities.get(kept.get(e)), rows.size());
    sdp =
        Sdp.ofMultipliers(
            form.cone,
            matrices.values().stream().map(this::sparse).toList(),
            kept.stream().map(e -> Sparse.of(equalities.get(e), rows.size())).toList(),
            b,
            objective);
  }

  /** The equality that makes the mean of the diagonal 1. */
  private Reals trace(Map<Integer, List<Entry>> matrices) {
    int[] diagonal = form.cone.diagonal();
    Reals trace = form.precision.zeros(rows.size() + 1);
    rows.forEach(
        (v, row) -> {
          for (Entry entry : requireNonNull(matrices.get(v))) {
            if (v != MARGIN && Arrays.binarySearch(diagonal, entry.place) >= 0)
              trace.add(row, 1.0 / (diagonal.length - 1), entry.value, 0);
          }
        });
    trace.set(rows.size(), 1);
    return trace;
  }

  /** Minus the scaled coefficients of each variable in the blocks. */
  private static Map<Integer, List<Entry>> matrices(StandardForm form) {
    Map<Integer, List<Entry>> matrices = new TreeMap<>();
    for (Affine equality : form.program.equalities())
      equality.terms().keySet().forEach(v -> matrices.put(v, new ArrayList<>()));
    for (int b = 0; b < form.program.blocks().size(); b++) {
      Block block = form.program.blocks().get(b);
      for (int i = 0; i < block.size(); i++) {
        for (int j = 0; j <= i; j++) {
          int exponent = form.scaling.index(b, i) + form.scaling.index(b, j);
          for (Map.Entry<Integer, Scalar> term : block.get(i, j).terms().entrySet()) {
            Reals value =
                form.scaled(
                    term.getValue().negate(), exponent + form.scaling.variable(term.getKey()));
            List<Entry> entries = matrices.computeIfAbsent(term.getKey(), v -> new ArrayList<>());
            entries.add(new Entry(form.place(b, i, j), value));
            if (j < i) entries.add(new Entry(form.place(b, j, i), value));
          }
        }
      }
    }
    return matrices;
  }

  private Sparse sparse(List<Entry> entries) {
    entries.sort(Comparator.comparingInt(Entry::place));
    Reals values = form.precision.zeros(entries.size());
    for (int e = 0; e < entries.size(); e++) values.copy(e, entries.get(e).value, 0, 1);
    return new Sparse(entries.stream().mapToInt(Entry::place).toArray(), values);
  }

  /** Minus the scaled coefficients of an equality, with that of 1 last. */
  private Reals equality(int e) {
    Reals row = form.precision.zeros(rows.size() + 1);
    form.program
        .equalities()
        .get(e)
        .terms()
        .forEach(
            (v, coefficient) ->
                row.add(
                    rows.getOrDefault(v, rows.size()),
                    -1,
                    form.scaled(coefficient, form.scaling.equality(e) + form.scaling.variable(v)),
                    0));
    return row;
  }

  private List<Integer> independent(List<Reals> equalities) {
    List<Reals> copies = equalities.stream().map(Reals::copy).toList();
    return Elimination.eliminate(new ArrayList<>(copies), List.of(), 0, rows.size()).stream()
        .map(pivot -> copies.indexOf(pivot.row()))
        .sorted()
        .toList();
  }

  @Override
  public Sdp sdp() {
    return sdp;
  }

  @Override
  public InteriorPoint.Iterate view(InteriorPoint.Iterate point) {
    return point.dualized();
  }

  @Override
  public Reals variables(InteriorPoint.Iterate viewed) {
    Reals values = form.precision.zeros(form.program.variables());
    values.set(Program.ONE, 1);
    rows.forEach(
        (v, row) -> {
          if (v != MARGIN) values.copy(v, viewed.y(), row, 1);
        });
    return values;
  }

  /** The prices at a point of the {@link #least} value of a variable. */
  Prices prices(InteriorPoint.Iterate viewed, int variable) {
    int unit = form.scaling.variable(variable);
    Map<Integer, double[][]> blocks = new HashMap<>();
    for (int b = 0; b < form.program.blocks().size(); b++) {
      Block block = form.program.blocks().get(b);
      // A direction that lost its kernel's pivots still has the 1 of its own index, which is first.
      int[] index =
          block.directions().stream()
              .mapToInt(direction -> direction.terms().keySet().iterator().next())
              .toArray();
      double[][] matrix = new double[index[index.length - 1] + 1][index[index.length - 1] + 1];
      for (int i = 0; i < index.length; i++) {
        for (int j = 0; j < index.length; j++)
          matrix[index[i]][index[j]] =
              Math.scalb(
                  viewed.z().get(form.place(b, i, j)),
                  unit + form.scaling.index(b, i) + form.scaling.index(b, j));
      }
      blocks.put(block.id(), matrix);
    }
    Map<Affine, Double> equalities = new HashMap<>();
    for (int e = 0; e < kept.size(); e++)
      equalities.put(
          form.program.equalities().get(kept.get(e)),
          Math.scalb(viewed.y().get(rows.size() + e), unit + form.scaling.equality(kept.get(e))));
    Map<Integer, Double> values = new HashMap<>(Map.of(Program.ONE, 1.0));
    rows.forEach(
        (v, row) ->
            values.put(
                v,
                Math.scalb(
                    viewed.y().get(row),
                    form.scaling.variable(v) - form.scaling.variable(Program.ONE))));
    return new Prices(values, blocks, equalities);
  }
}
