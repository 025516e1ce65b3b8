package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Scalar;

/** A subspace in reduced row echelon form, built up one vector at a time. */
public final class Echelon<K, S extends Linear<K, S>> {
  private final Map<K, S> rows = new LinkedHashMap<>();
  private final Map<K, Affine> origins = new HashMap<>();
  private final Function<S, K> pivot;

  /** Each new row is solved for the key that {@code pivot} chooses. */
  public Echelon(Function<S, K> pivot) {
    this.pivot = pivot;
  }

  /** Each new row is solved for its greatest key. */
  public static <K, S extends Linear<K, S>> Echelon<K, S> ordered(Comparator<K> order) {
    return new Echelon<>(row -> Collections.max(row.terms().keySet(), order));
  }

  /** The rows by pivot; each has coefficient 1 there, and 0 at the other pivots. */
  public Map<K, S> rows() {
    return Collections.unmodifiableMap(rows);
  }

  /** A row as a combination of the numbered vectors that were added. */
  public Affine origin(K key) {
    return origins.getOrDefault(key, Affine.ZERO);
  }

  public S reduce(S vector) {
    List<S> parts = new ArrayList<>();
    vector
        .terms()
        .forEach(
            (key, coefficient) -> {
              S row = rows.get(key);
              if (row != null) parts.add(row.times(coefficient.negate()));
            });
    return parts.isEmpty() ? vector : vector.plusAll(parts);
  }

  /** Whether the vector was new. */
  public boolean add(S vector) {
    return insert(vector, Affine.ZERO) == null;
  }

  /** Adds vector number {@code index}; if it was not new, a combination of vectors that is zero. */
  public @Nullable Affine add(S vector, int index) {
    return insert(vector, Affine.of(index));
  }

  private @Nullable Affine insert(S vector, Affine name) {
    Affine origin = name;
    for (Map.Entry<K, Scalar> term : vector.terms().entrySet()) {
      if (!origin(term.getKey()).isZero())
        origin = origin.plus(term.getValue().negate(), origin(term.getKey()));
    }
    S rest = reduce(vector);
    if (rest.isZero()) return origin;
    K key = pivot.apply(rest);
    Scalar inverse = rest.get(key).inverse();
    S row = rest.times(inverse);
    origin = origin.times(inverse);
    for (Map.Entry<K, S> other : rows.entrySet()) {
      Scalar factor = other.getValue().get(key).negate();
      if (factor.isZero()) continue;
      other.setValue(other.getValue().plus(factor, row));
      if (!origin.isZero())
        origins.put(other.getKey(), origin(other.getKey()).plus(factor, origin));
    }
    rows.put(key, row);
    origins.put(key, origin);
    return null;
  }
}
