package org.lyapcert.internal.coq;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.symbolic.Rational;

/** Writes terms, sorts and comments in Coq's syntax. */
final class Gallina {
  // Coq's levels; a larger one binds less tightly.
  private static final int ATOM = 0;
  private static final int APPLICATION = 10;
  private static final int POWER = 30;
  private static final int PREFIX = 35;
  private static final int PRODUCT = 40;
  private static final int SUM = 50;
  private static final int RELATION = 70;
  private static final int AND = 80;
  private static final int IMPLIES = 99;
  private static final int BINDER = 200;

  private record Text(String text, int level) {
    String within(int most) {
      return level <= most ? text : "(" + text + ")";
    }
  }

  private Gallina() {}

  static String term(Term term) {
    return write(term).text;
  }

  /** A term as the argument of an application. */
  static String argument(Term term) {
    return write(term).within(ATOM);
  }

  static String sort(Sort sort) {
    return switch (sort.kind()) {
      case REAL -> "R";
      case NATURAL -> "nat";
      case PROPOSITION -> "Prop";
      case SPACE, TYPE -> sort.name();
      case PRODUCT -> "Product " + space(sort.part(0)) + " " + space(sort.part(1));
      case FUNCTION -> {
        String from = sort(sort.part(0));
        yield (sort.part(0).kind() == Sort.Kind.FUNCTION ? "(" + from + ")" : from)
            + " -> "
            + sort(sort.part(1));
      }
    };
  }

  private static String space(Sort sort) {
    return sort.kind() == Sort.Kind.SPACE ? sort.name() : "(" + sort(sort) + ")";
  }

  /** A comment of any text. Coq reads brackets and strings inside comments too. */
  static String comment(String text) {
    String safe =
        text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}&&[^\\n]]", " ")
            .replace("\"", "''")
            .replace("(*", "( *")
            .replace("*)", "* )");
    return "(* " + safe.replace("\n", "\n   ") + " *)";
  }

  private static Text write(Term t) {
    if (t.sort().equals(Sort.NATURAL) && !t.is(Term.Kind.VARIABLE) && !t.is(Term.Kind.SHIFT))
      return new Text(natural(t).within(ATOM) + "%nat", ATOM);
    boolean vector = t.sort().isVector();
    return switch (t.kind()) {
      case VARIABLE -> new Text(t.name(), ATOM);
      case NUMBER -> number(t.number());
      case SHIFT ->
          new Text(
              "S (".repeat(t.integer() - 1) + "S " + term(t.arg(0)) + ")".repeat(t.integer() - 1),
              APPLICATION);
      case REAL -> apply("INR", t.args());
      case APPLY -> apply(write(t.arg(0)).within(APPLICATION), List.of(t.arg(1)));
      case LAMBDA -> binder("fun ", t, " => ");
      case FORALL -> binder("forall ", t, ", ");
      case ADD -> infix(t, vector ? "⊕" : "+", SUM);
      case SUBTRACT -> infix(t, vector ? "⊖" : "-", SUM);
      case MULTIPLY -> infix(t, "*", PRODUCT);
      case SCALE -> infix(t, "•", PRODUCT);
      case DIVIDE -> infix(t, "/", PRODUCT);
      // Coq reads - 0 as 0.
      case NEGATE ->
          t.arg(0).equals(Terms.ZERO) ? apply("Ropp", t.args()) : prefix(vector ? "⊖" : "-", t);
      case INVERSE -> prefix("/", t);
      case POWER ->
          new Text(
              write(t.arg(0)).within(APPLICATION) + " ^ " + natural(t.arg(1)).within(APPLICATION),
              POWER);
      case SQRT -> apply("sqrt", t.args());
      case ABS -> apply("Rabs", t.args());
      case MIN -> apply("Rmin", t.args());
      case MAX -> apply("Rmax", t.args());
      case SUM -> apply(vector ? "vsum" : "sum", t.args());
      case ZERO -> new Text("zero " + space(t.sort()), APPLICATION);
      case INNER -> new Text("⟨" + term(t.arg(0)) + ", " + term(t.arg(1)) + "⟩", ATOM);
      case NORM_SQUARED -> new Text("‖" + term(t.arg(0)) + "‖²", ATOM);
      case PAIR -> apply("tuple", t.args());
      case FIRST -> apply("first", t.args());
      case SECOND -> apply("second", t.args());
      case EVERYWHERE -> new Text("Everywhere " + space(t.sort().part(0)), APPLICATION);
      case GRAPH -> apply("Graph", t.args());
      case EQUAL -> infix(t, "=", RELATION);
      case AT_MOST ->
          t.arg(0).sort().equals(Sort.NATURAL)
              ? new Text(
                  "(" + natural(t.arg(0)).text + " <= " + natural(t.arg(1)).text + ")%nat", ATOM)
              : infix(t, "<=", RELATION);
      case LESS -> infix(t, "<", RELATION);
      case NONZERO -> new Text(term(t.arg(0)) + " <> 0", RELATION);
      case AND ->
          new Text(write(t.arg(0)).within(RELATION) + " /\\ " + write(t.arg(1)).within(AND), AND);
      case IMPLIES -> new Text(write(t.arg(0)).within(AND) + " -> " + term(t.arg(1)), IMPLIES);
      case HOLDS -> apply(t.predicate().identifier(), t.args());
    };
  }

  /** A natural, where Coq expects one. */
  private static Text natural(Term t) {
    String operator =
        switch (t.kind()) {
          case ADD -> " + ";
          case SUBTRACT -> " - ";
          case MULTIPLY -> " * ";
          default -> "";
        };
    if (operator.isEmpty()) return t.is(Term.Kind.NUMBER) ? number(t.number()) : write(t);
    int level = t.is(Term.Kind.MULTIPLY) ? PRODUCT : SUM;
    return new Text(
        natural(t.arg(0)).within(level) + operator + natural(t.arg(1)).within(level - 1), level);
  }

  private static Text number(Rational value) {
    return value.isInteger()
        ? new Text(digits(value.numerator()), ATOM)
        : new Text(digits(value.numerator()) + " / " + digits(value.denominator()), PRODUCT);
  }

  /** Coq takes quadratic time to read a decimal, and nobody reads a long one. */
  private static String digits(BigInteger value) {
    return value.bitLength() <= 100 ? value.toString() : "0x" + value.toString(16);
  }

  private static Text infix(Term t, String operator, int level) {
    String left = write(t.arg(0)).within(level);
    return new Text(left + " " + operator + " " + write(t.arg(1)).within(level - 1), level);
  }

  private static Text prefix(String operator, Term t) {
    return new Text(operator + " " + write(t.arg(0)).within(POWER), PREFIX);
  }

  private static Text apply(String function, List<Term> args) {
    return new Text(
        args.stream().map(Gallina::argument).collect(Collectors.joining(" ", function + " ", "")),
        APPLICATION);
  }

  private static Text binder(String word, Term t, String separator) {
    return new Text(
        word + t.arg(0).name() + " : " + sort(t.arg(0).sort()) + separator + term(t.arg(1)),
        BINDER);
  }
}
