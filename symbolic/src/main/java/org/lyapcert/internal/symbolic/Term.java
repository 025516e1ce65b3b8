package org.lyapcert.internal.symbolic;

import org.jspecify.annotations.Nullable;

/** A coordinate of a {@link Form}: a Gram entry, an unknown number, or 1. */
public sealed interface Term {
  Value ONE = new Value("1");

  static Product product(Atom a, Atom b) {
    return a.name().compareTo(b.name()) <= 0 ? new Product(a, b) : new Product(b, a);
  }

  /** The inner product of two atoms, in order of name. */
  record Product(Atom left, Atom right) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Product p && left.equals(p.left) && right.equals(p.right);
    }

    @Override
    public int hashCode() {
      return 1_000_003 * left.hashCode() + right.hashCode();
    }

    @Override
    public String toString() {
      return left.equals(right) ? "|" + left + "|^2" : "<" + left + ", " + right + ">";
    }
  }

  /** An unknown number, such as a function's value at a point. */
  record Value(String name) implements Term {
    @Override
    public String toString() {
      return name;
    }
  }
}
