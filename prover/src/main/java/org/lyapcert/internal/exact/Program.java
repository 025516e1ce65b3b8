package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Linear equalities and semidefinite blocks in some variables, with exact coefficients. It is
 * homogeneous: variable 0 stands for 1, and block 0 keeps it positive. A negative key stands for a
 * variable times a power of a factor that is chosen later, so that one program serves every rate.
 */
public record Program(int variables, List<Affine> equalities, List<Block> blocks) {
  public static final int ONE = 0;

  /** With up to so many rows a solve takes milliseconds, and may be tried in several ways. */
  public static final int SMALL = 150;

  private static final int POWER_SHIFT = 24;

  /** The key for a variable times a power of the factor. */
  public static int key(int variable, int power) {
    return power == 0 ? variable : ~(variable + ((power - 1) << POWER_SHIFT));
  }

  public static int variable(int key) {
    return key >= 0 ? key : ~key & ((1 << POWER_SHIFT) - 1);
  }

  /** What a key multiplies its variable by. */
  public static Scalar factor(int key, Scalar factor) {
    return key >= 0
        ? Rational.ONE
        : key >= -(1 << POWER_SHIFT) ? factor : factor.pow((~key >> POWER_SHIFT) + 1);
  }

  /** Gathers a program. */
  public static final class Builder {
    private final List<Affine> equalities = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private int variables;

    public Builder() {
      nonnegative(Affine.of(variable()));
    }

    public int variable() {
      return variables++;
    }

    public int variables() {
      return variables;
    }

    public void zero(Affine value) {
      if (!value.isZero()) equalities.add(value);
    }

    /** The id of the new block. */
    public int nonnegative(Affine value) {
      return semidefinite(1, (i, j) -> value);
    }

    /** The id of the new block; {@code entry} is asked once for each i ≤ j. */
    public int semidefinite(int size, BiFunction<Integer, Integer, Affine> entry) {
      blocks.add(
          new Block(
              blocks.size(),
              Block.symmetric(size, entry),
              IntStream.range(0, size).mapToObj(Affine::of).toList()));
      return blocks.size() - 1;
    }

    public Program build() {
      return new Program(
          variables,
          List.copyOf(equalities),
          blocks.stream().filter(block -> block.size() > 0).toList());
    }
  }

  /** Whether the reductions so far have shown that there is no solution. */
  public boolean isEmpty() {
    return blocks.isEmpty() || blocks.get(0).id() != 0;
  }

  public Program map(UnaryOperator<Affine> change) {
    return new Program(
        variables,
        equalities.stream().map(change).filter(e -> !e.isZero()).toList(),
        blocks.stream().map(block -> block.map(change)).toList());
  }

  /** The program for one value of the factor. */
  public Program at(Scalar factor) {
    return map(
        entry -> {
          Map<Integer, Scalar> sum = new LinkedHashMap<>();
          entry
              .terms()
              .forEach(
                  (j, coefficient) ->
                      Linear.accumulate(sum, variable(j), coefficient.times(factor(j, factor))));
          return new Affine(sum);
        });
  }

  public Program with(Affine equality) {
    return new Program(
        variables, Stream.concat(equalities.stream(), Stream.of(equality)).toList(), blocks);
  }

  /** Every equality, and every entry on or above a diagonal. */
  public List<Affine> entries() {
    List<Affine> entries = new ArrayList<>(equalities);
    for (Block block : blocks) {
      for (int i = 0; i < block.size(); i++)
        entries.addAll(block.entries().get(i).subList(i, block.size()));
    }
    return entries;
  }

  public List<String> symbols() {
    return entries().stream()
        .flatMap(entry -> entry.terms().values().stream())
        .flatMap(c -> c.symbols().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** About how many rows the solver will see. */
  public int rows() {
    List<Affine> entries = entries();
    return entries.size()
        - (int) entries.stream().mapToInt(Affine::sole).filter(j -> j >= 0).distinct().count();
  }

  /** About how many rows the solver will see on the side of the multipliers. */
  public int multipliers() {
    return variables + equalities.size();
  }

  /** The number of rows on the side of the entries that would take as long as this program does. */
  public int effort() {
    // On the side of the multipliers, the products of the blocks' matrices take their share.
    return MultiplierSide.suits(this) ? Math.max(multipliers(), rows() / 8) : rows();
  }

  /**
   * The program on a face: a block with a kernel vector is semidefinite if it is without that
   * pivot.
   */
  public Program restrict(List<Kernel> kernels) {
    Map<Integer, Map<Integer, Affine>> byBlock = new HashMap<>();
    kernels.forEach(kernel -> byBlock.put(kernel.block(), kernel.vectors()));
    List<Affine> more = new ArrayList<>(equalities);
    List<Block> smaller = new ArrayList<>();
    for (Block block : blocks) {
      Map<Integer, Affine> vectors = byBlock.get(block.id());
      if (vectors == null) {
        smaller.add(block);
        continue;
      }
      List<Integer> kept =
          IntStream.range(0, block.size()).filter(i -> !vectors.containsKey(i)).boxed().toList();
      vectors.forEach(
          (pivot, vector) -> {
            for (int i = 0; i < block.size(); i++) {
              // By symmetry, one of each two pivot rows follows from the others.
              if (i >= pivot || !vectors.containsKey(i))
                more.add(vector.expand(block.entries().get(i)::get));
            }
          });
      List<Affine> directions =
          kept.stream()
              .map(
                  i ->
                      block
                          .directions()
                          .get(i)
                          .plusAll(
                              vectors.entrySet().stream()
                                  .map(
                                      v ->
                                          block
                                              .directions()
                                              .get(v.getKey())
                                              .times(v.getValue().get(i).negate()))
                                  .toList()))
              .toList();
      if (!kept.isEmpty())
        smaller.add(
            new Block(
                block.id(),
                Block.symmetric(kept.size(), (i, j) -> block.get(kept.get(i), kept.get(j))),
                directions));
    }
    return new Program(variables, more.stream().filter(e -> !e.isZero()).toList(), smaller);
  }
}
