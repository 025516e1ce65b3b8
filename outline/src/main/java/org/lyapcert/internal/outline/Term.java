package org.lyapcert.internal.outline;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Rational;

/**
 * A number, vector, function or proposition. Proofs rewrite with terms, so a printer must keep
 * their shape: equal terms give equal text, and nothing is regrouped or simplified. {@link Terms}
 * builds them.
 */
public final class Term {
  /** The kinds of term, each with its arguments. */
  public enum Kind {
    /** The variable {@link Term#name}. */
    VARIABLE,
    /** The real or natural {@link Term#number}, which is never negative. */
    NUMBER,
    /** A natural variable plus the positive {@link Term#integer}. */
    SHIFT,
    /** A natural as a real. */
    REAL,
    /** A function and one argument. */
    APPLY,
    /** A variable and a body. */
    LAMBDA,
    /** Two reals, naturals or vectors. */
    ADD,
    /** Two reals or vectors, or two naturals of which the first is the larger where it matters. */
    SUBTRACT,
    /** A real or a vector. */
    NEGATE,
    /** Two reals or naturals. */
    MULTIPLY,
    /** Two reals, as the statement writes a quotient. */
    DIVIDE,
    /** The reciprocal of a polynomial, as proofs write it; it must not print as a DIVIDE. */
    INVERSE,
    /** A real and a natural. */
    POWER,
    SQRT,
    ABS,
    /** Two reals. */
    MIN,
    MAX,
    /** A LAMBDA on the naturals and n: the sum of its real or vector values at 0, ..., n - 1. */
    SUM,
    /** The zero vector of the term's sort. */
    ZERO,
    /** A real and a vector. */
    SCALE,
    /** Two vectors of a named space. */
    INNER,
    /** A vector of a named space. */
    NORM_SQUARED,
    PAIR,
    FIRST,
    SECOND,
    /** The set of all vectors of a space. */
    EVERYWHERE,
    /** A function B as the set-valued operator that relates x to g when B x = g. */
    GRAPH,
    /** Two reals or vectors. */
    EQUAL,
    /** Two reals or naturals. */
    AT_MOST,
    LESS,
    /** A real. */
    NONZERO,
    AND,
    IMPLIES,
    /** A variable and a proposition. */
    FORALL,
    /** The {@link Term#predicate} on its arguments. */
    HOLDS
  }

  private final Kind kind;
  private final Sort sort;
  private final String name;
  private final Rational number;
  private final List<Term> args;
  private final int hash;
  private final long size;

  Term(Kind kind, Sort sort, String name, Rational number, List<Term> args) {
    this.kind = kind;
    this.sort = sort;
    this.name = name;
    this.number = number;
    this.args = List.copyOf(args);
    hash = Objects.hash(kind.name(), name, number, args);
    size = 1 + args.stream().mapToLong(arg -> arg.size).sum();
  }

  public Kind kind() {
    return kind;
  }

  public Sort sort() {
    return sort;
  }

  public String name() {
    return name;
  }

  public Rational number() {
    return number;
  }

  public int integer() {
    return number.numerator().intValueExact();
  }

  public Predicate predicate() {
    return Predicate.valueOf(name);
  }

  public List<Term> args() {
    return args;
  }

  public Term arg(int i) {
    return args.get(i);
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  /** The number of nodes. */
  public long size() {
    return size;
  }

  public boolean contains(Term part) {
    return equals(part) || (size > part.size && args.stream().anyMatch(arg -> arg.contains(part)));
  }

  /** Whether a variable occurs free. */
  public boolean mentions(Term variable) {
    if ((is(Kind.LAMBDA) || is(Kind.FORALL)) && arg(0).equals(variable)) return false;
    return equals(variable) || args.stream().anyMatch(arg -> arg.mentions(variable));
  }

  /** The function of a chain of applications, or else this term. */
  public Term head() {
    return is(Kind.APPLY) ? arg(0).head() : this;
  }

  /** This term with a value for each free occurrence of a variable. */
  public Term substitute(Term variable, Term value) {
    if (equals(variable)) return value;
    if ((is(Kind.LAMBDA) || is(Kind.FORALL)) && arg(0).equals(variable)) return this;
    if (is(Kind.SHIFT)) return Terms.shift(arg(0).substitute(variable, value), integer());
    return map(arg -> arg.substitute(variable, value));
  }

  /** The body of a LAMBDA or FORALL at a value. */
  public Term at(Term value) {
    return arg(1).substitute(arg(0), value);
  }

  /** The same node on changed arguments. */
  public Term map(UnaryOperator<Term> change) {
    return args.isEmpty()
        ? this
        : new Term(kind, sort, name, number, args.stream().map(change).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term t
        && hash == t.hash
        && kind == t.kind
        && name.equals(t.name)
        && number.equals(t.number)
        && sort.equals(t.sort)
        && args.equals(t.args);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return switch (kind) {
      case VARIABLE -> name;
      case NUMBER -> number.toString();
      case SHIFT -> arg(0) + "+" + number;
      default ->
          args.stream()
              .map(Term::toString)
              .collect(
                  Collectors.joining(
                      ", ", (is(Kind.HOLDS) ? name : is(Kind.APPLY) ? "" : kind) + "(", ")"));
    };
  }
}
