package org.lyapcert.internal.symbolic;

import java.util.List;

/** Something that holds on every run. */
public sealed interface Fact {
  /** The form is nonnegative. */
  record Inequality(Form form) implements Fact {}

  /** The form is zero. */
  record Equality(Form form) implements Fact {}

  /** The vector is zero. */
  record Equation(Vec vector) implements Fact {}

  /** The symmetric matrix is positive semidefinite. */
  record Semidefinite(List<List<Form>> matrix) implements Fact {}

  /** The forms that it is made of; for an equation, the vector's square. */
  default List<Form> forms() {
    if (this instanceof Inequality fact) return List.of(fact.form);
    if (this instanceof Equality fact) return List.of(fact.form);
    if (this instanceof Equation fact) return List.of(fact.vector.squared());
    return ((Semidefinite) this).matrix.stream().flatMap(List::stream).toList();
  }
}
