package org.lyapcert.internal.problem;

/** What an expression is: a known coefficient, an unknown real quantity, or a vector of a space. */
public record Type(Kind kind, String space) {
  public static final Type NUMBER = new Type(Kind.NUMBER, "");
  public static final Type SCALAR = new Type(Kind.SCALAR, "");

  /** A NUMBER may multiply anything; a SCALAR, such as f(x), enters only linearly. */
  public enum Kind {
    NUMBER,
    SCALAR,
    VECTOR
  }

  public static Type vector(String space) {
    return new Type(Kind.VECTOR, space);
  }

  public boolean isNumber() {
    return kind == Kind.NUMBER;
  }

  public boolean isVector() {
    return kind == Kind.VECTOR;
  }
}
