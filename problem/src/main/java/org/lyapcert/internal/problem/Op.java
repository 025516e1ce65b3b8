package org.lyapcert.internal.problem;

/** The kinds of expression, each with its arguments. */
public enum Op {
  /** A number as written. */
  LITERAL,
  /** The zero vector. */
  ZERO,
  /** A name for its one argument. */
  DEFINED,
  PARAMETER,
  SEQUENCE,
  /** The step number. */
  K,
  /** A fixed unknown vector or scalar. */
  UNKNOWN,
  STATE,
  PICK,
  /** The variable of an implicit step. */
  BOUND,
  /** Any number of summands. */
  ADD,
  NEGATE,
  MULTIPLY,
  DIVIDE,
  POWER,
  SQRT,
  ABS,
  MIN,
  MAX,
  APPROX,
  /** The entries of a list, which stands only as the meaning of a name. */
  LIST,
  /** A list, and an index that changes with the step. */
  INDEX,
  /** A whole number and a constant modulus. */
  MOD,
  /** Two numbers, compared by {@link Expr#name}, and the two branches. */
  IF,
  INNER,
  NORM_SQUARED,
  /** A function's value; one argument a block. */
  VALUE,
  /** A gradient, or the partial gradient in block {@link Expr#index}. */
  GRADIENT,
  SUBGRADIENT,
  /** A value of an operator. */
  APPLY,
  MAP,
  ADJOINT,
  /** A prox or resolvent: the oracle's call on the bound variable, the weight, the point. */
  PROX,
  /** The bound variable and the objective. */
  ARGMIN,
  NEXT,
  /** Its argument at step {@link Expr#index}. */
  AT,
  SUM,
  /** A variable of `for all`. */
  VARIABLE,
  /** One argument for each value of a random choice; the step takes one of them. */
  CHOICE,
  /** The mean of its argument. */
  EXPECT
}
