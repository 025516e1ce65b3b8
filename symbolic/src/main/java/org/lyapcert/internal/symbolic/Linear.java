package org.lyapcert.internal.symbolic;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable sparse linear combination of keys, which keeps them in order of first use. */
public abstract class Linear<K, S extends Linear<K, S>> {
  private final Map<K, Scalar> terms;

  /** Takes ownership of a map without zeros. */
  protected Linear(Map<K, Scalar> terms) {
    Limits.check(terms.size(), Limits.TERMS, "terms in an expression");
    Work.spend(1L + terms.size());
    this.terms = Collections.unmodifiableMap(terms);
  }

  protected abstract S with(Map<K, Scalar> terms);

  /** Adds to one coefficient of a combination under construction. */
  public static <K> void accumulate(Map<K, Scalar> terms, K key, Scalar coefficient) {
    Work.spend(1);
    if (coefficient.isZero()) return;
    Scalar old = terms.get(key);
    Scalar sum = old == null ? coefficient : old.plus(coefficient);
    if (sum.isZero()) terms.remove(key);
    else terms.put(key, sum);
  }

  /** Adds a multiple of this to a combination under construction. */
  public final void addTo(Map<K, Scalar> sum, Scalar factor) {
    terms.forEach((key, coefficient) -> accumulate(sum, key, coefficient.times(factor)));
  }

  public final Map<K, Scalar> terms() {
    return terms;
  }

  public final Scalar get(K key) {
    return terms.getOrDefault(key, Rational.ZERO);
  }

  public final boolean isZero() {
    return terms.isEmpty();
  }

  /** This plus a multiple of another. */
  public final S plus(Scalar factor, S other) {
    Map<K, Scalar> sum = new LinkedHashMap<>(terms);
    other.addTo(sum, factor);
    return with(sum);
  }

  public final S plus(S other) {
    return plus(Rational.ONE, other);
  }

  public final S plusAll(Iterable<S> others) {
    Map<K, Scalar> sum = new LinkedHashMap<>(terms);
    others.forEach(other -> other.addTo(sum, Rational.ONE));
    return with(sum);
  }

  public final S minus(S other) {
    return plus(Rational.ONE.negate(), other);
  }

  public final S times(Scalar factor) {
    return map(factor::times);
  }

  public final S negate() {
    return map(Scalar::negate);
  }

  /** Changes every coefficient. */
  public final S map(UnaryOperator<Scalar> change) {
    Map<K, Scalar> changed = new LinkedHashMap<>();
    terms.forEach((key, coefficient) -> accumulate(changed, key, change.apply(coefficient)));
    return with(changed);
  }

  /** Replaces every key by a combination. */
  public final S expand(Function<K, S> image) {
    Map<K, Scalar> sum = new LinkedHashMap<>();
    terms.forEach((key, coefficient) -> image.apply(key).addTo(sum, coefficient));
    return with(sum);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Linear<?, ?> linear && terms.equals(linear.terms);
  }

  @Override
  public final int hashCode() {
    return terms.hashCode();
  }

  @Override
  public final String toString() {
    return text(String::valueOf);
  }

  /** The combination as a person would write it, given a name for each key. */
  public final String text(Function<K, String> name) {
    StringBuilder text = new StringBuilder();
    terms.forEach(
        (key, coefficient) -> {
          boolean negative = coefficient.toString().startsWith("-");
          String size = (negative ? coefficient.negate() : coefficient).toString();
          String factor = size.contains(" ") ? "(" + size + ")" : size;
          String term = name.apply(key);
          if (negative) text.append(text.isEmpty() ? "-" : " - ");
          else if (!text.isEmpty()) text.append(" + ");
          text.append(term.equals("1") ? factor : size.equals("1") ? term : factor + "*" + term);
        });
    return text.isEmpty() ? "0" : text.toString();
  }
}
