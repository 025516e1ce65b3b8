package org.lyapcert.internal.exact;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A numeric least value's variables and its dual solution. For a bound on a measure, the latter is
 * the worst case: the price of a Gram block is a Gram matrix, and that of an equality a value.
 */
public final class Prices {
  private final Map<Integer, Double> variables;
  private final Map<Integer, double[][]> blocks;
  private final Map<Affine, Double> equalities;

  Prices(
      Map<Integer, Double> variables,
      Map<Integer, double[][]> blocks,
      Map<Affine, Double> equalities) {
    this.variables = variables;
    this.blocks = blocks;
    this.equalities = equalities;
  }

  public double variable(int variable) {
    return variables.getOrDefault(variable, 0.0);
  }

  /** An entry in the indices that the block began with; zero where presolving took it out. */
  public double entry(int block, int i, int j) {
    double[][] matrix = blocks.get(block);
    return matrix == null || Math.max(i, j) >= matrix.length ? 0 : matrix[i][j];
  }

  /**
   * The price of each equality as it was before presolving; of equal ones, the first has it all.
   */
  public <K> Map<K, Double> of(Map<K, Affine> written) {
    Map<Affine, Double> left = new HashMap<>(equalities);
    Map<K, Double> prices = new HashMap<>();
    written.forEach(
        (key, equality) -> {
          Map<Integer, Scalar> rest = new LinkedHashMap<>(equality.terms());
          rest.keySet().retainAll(variables.keySet());
          prices.put(key, Objects.requireNonNullElse(left.remove(new Affine(rest)), 0.0));
        });
    return prices;
  }
}
