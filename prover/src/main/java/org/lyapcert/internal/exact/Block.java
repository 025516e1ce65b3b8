package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/**
 * A symmetric matrix that must be positive semidefinite, on the face that it is known to lie in.
 *
 * @param directions what each remaining index stands for, in the indices that the block began with
 */
public record Block(int id, List<List<Affine>> entries, List<Affine> directions) {
  public int size() {
    return entries.size();
  }

  public Affine get(int i, int j) {
    return entries.get(i).get(j);
  }

  static List<List<Affine>> symmetric(int size, BiFunction<Integer, Integer, Affine> entry) {
    List<List<Affine>> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      rows.add(new ArrayList<>());
      for (int j = 0; j < size; j++)
        rows.get(i).add(j < i ? rows.get(j).get(i) : entry.apply(i, j));
    }
    return rows;
  }

  Block map(UnaryOperator<Affine> change) {
    return new Block(id, symmetric(size(), (i, j) -> change.apply(get(i, j))), directions);
  }

  public Scalar[][] at(Scalar[] values) {
    Scalar[][] matrix = new Scalar[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = get(i, j).at(values);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** Squares in the remaining indices, as squares in the original ones. */
  public List<Square> lift(List<Square> squares) {
    return squares.stream()
        .map(
            s ->
                new Square(
                    s.weight(), new Affine(s.coefficients()).expand(directions::get).terms()))
        .toList();
  }
}
