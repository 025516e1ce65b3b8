package org.lyapcert.internal.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.symbolic.Work;

/** Writes a problem back in the language, from its syntax tree, in one spelling. */
public final class Printer {
  private Printer() {}

  /** All that a problem assumes, without its goal or its hints for the search. */
  public static List<String> assumptions(Problem problem) {
    List<String> lines = new ArrayList<>();
    boolean placed = problem.spaces().size() > 1;
    if (placed) lines.add("space " + String.join(", ", problem.spaces()));
    problem
        .statements()
        .forEach(
            statement ->
                lines.addAll(
                    problem.written().containsKey(statement)
                        ? requireNonNull(problem.written().get(statement))
                        : text(statement, placed).lines().toList()));
    Expr potential = problem.potential();
    // A potential is more than a hint where writing it assumes that something exists.
    if (potential != null
        && problem.goal().moves()
        && potential.find(problem::mayNotExist).isPresent()) lines.add("potential " + potential);
    return lines;
  }

  public static String text(Goal goal) {
    return switch (goal.kind()) {
      case RATE ->
          "rate of " + goal.measure() + (goal.limit() == null ? "" : " <= " + goal.limit());
      case SUMMABLE -> "summable " + goal.measure();
      case MAXIMIZE -> "maximize " + goal.measure();
      case CLAIM ->
          "claim "
              + goal.measure()
              + " <= "
              + goal.limit()
              + (goal.from() == 0 ? "" : " for k >= " + goal.from());
    };
  }

  /** One statement; {@code placed} says whether to name spaces. */
  public static String text(Statement statement, boolean placed) {
    if (statement instanceof Statement.Declare s) return declaration(s.name(), placed);
    if (statement instanceof Statement.Define s) {
      return (s.name().type().isNumber() && !s.name().moves() ? "let " : "")
          + s.name()
          + " = "
          + s.name().arg(0);
    }
    if (statement instanceof Statement.Introduce s) return declaration(s.oracle(), placed);
    if (statement instanceof Statement.Solution s) {
      List<String> terms =
          IntStream.range(0, s.calls().size())
              .mapToObj(i -> weighted(s.weights().get(i), s.calls().get(i)))
              .toList();
      return (s.calls().get(0).op() == Op.APPLY ? "zero " : "minimizer ")
          + s.point()
          + " of "
          + String.join(" + ", terms);
    }
    if (statement instanceof Statement.Relation s)
      return "assume " + s.left() + " " + s.symbol() + " " + s.right();
    if (statement instanceof Statement.Element s)
      return "assume " + s.element() + " in " + s.call();
    if (statement instanceof Statement.Matrix s) {
      return s.rows().stream()
          .map(row -> "[" + list(row) + "]")
          .collect(Collectors.joining(", ", "assume psd [", "]"));
    }
    if (statement instanceof Statement.Finite s) {
      Expr call = s.call().op() == Op.AT ? s.call().arg(0) : s.call();
      return (call.equals(s.call()) ? "assume " : "start ")
          + call.arg(0)
          + " in dom "
          + call.name();
    }
    if (statement instanceof Statement.Universal s)
      return "assume for all "
          + variables(s, placed)
          + ": "
          + s.body().left()
          + " "
          + s.body().symbol()
          + " "
          + s.body().right();
    if (statement instanceof Statement.Random s)
      return "random "
          + s.name()
          + " in "
          + s.first()
          + ".."
          + (s.first() + s.probabilities().size() - 1)
          + " with ["
          + list(s.probabilities())
          + "]";
    if (statement instanceof Statement.Start s) return "start " + s.name() + " = " + s.value();
    if (statement instanceof Statement.Update s) return "next " + s.name() + " = " + s.value();
    return ((Statement.Iteration) statement)
        .body().stream()
            .map(s -> "  " + text(s, placed) + "\n")
            .collect(Collectors.joining("", "step\n", "end"));
  }

  private static String variables(Statement.Universal universal, boolean placed) {
    boolean restricted =
        placed || universal.domains().stream().anyMatch(domain -> !domain.isEmpty());
    List<String> places =
        IntStream.range(0, universal.variables().size())
            .mapToObj(
                i ->
                    !restricted
                        ? ""
                        : " in "
                            + (universal.domains().get(i).isEmpty()
                                ? universal.variables().get(i).type().space()
                                : "dom " + universal.domains().get(i)))
            .toList();
    return IntStream.range(0, places.size())
        .mapToObj(
            i ->
                universal.variables().get(i)
                    + (i + 1 < places.size() && places.get(i + 1).equals(places.get(i))
                        ? ""
                        : places.get(i)))
        .collect(Collectors.joining(", "));
  }

  private static String declaration(Expr name, boolean placed) {
    boolean vector = name.type().isVector();
    String word =
        switch (name.op()) {
          case PARAMETER -> "param";
          case SEQUENCE -> "sequence";
          case STATE -> vector ? "state" : "state scalar";
          case PICK -> name.isNoise() ? "noise" : vector ? "pick" : "pick scalar";
          default -> vector ? "point" : "scalar";
        };
    return word + " " + name + (vector && placed ? " in " + name.type().space() : "");
  }

  private static String declaration(Oracle oracle, boolean placed) {
    String domain = String.join(", ", oracle.domain());
    String where =
        oracle.domain().size() > 1
            ? " on (" + domain + ")"
            : !placed
                ? ""
                : oracle.kind() == OracleKind.LINEAR
                    ? " from " + domain + " to " + oracle.codomain()
                    : " on " + domain;
    String classes =
        oracle.classes().stream().map(String::valueOf).collect(Collectors.joining(" and "));
    return oracle.kind().name().toLowerCase(Locale.ROOT)
        + " "
        + oracle.name()
        + where
        + (classes.isEmpty() ? "" : ": " + classes);
  }

  static String text(Expr e) {
    Work.spend(4);
    return switch (e.op()) {
      case LITERAL, ZERO, DEFINED, PARAMETER, SEQUENCE, K, UNKNOWN, STATE, PICK, BOUND, VARIABLE ->
          e.name();
      case ADD -> sum(e.args());
      case NEGATE -> "-" + within(e.arg(0), 2);
      case MULTIPLY -> within(e.arg(0), 2) + "*" + within(e.arg(1), 3);
      case DIVIDE -> within(e.arg(0), 2) + "/" + within(e.arg(1), 3);
      case POWER -> within(e.arg(0), 4) + "^" + within(e.arg(1), 4);
      case SQRT, ABS, MIN, MAX, APPROX, NEXT, SUM, EXPECT ->
          call(e.op().name().toLowerCase(Locale.ROOT), e);
      case CHOICE -> "[" + list(e.args()) + "] by " + e.name();
      case LIST -> "[" + list(e.args()) + "]";
      case INDEX -> e.arg(0) + "[" + e.arg(1) + "]";
      case MOD -> within(e.arg(0), 2) + " mod " + within(e.arg(1), 3);
      case IF ->
          "if("
              + e.arg(0)
              + " "
              + e.name()
              + " "
              + e.arg(1)
              + ", "
              + list(e.args().subList(2, 4))
              + ")";
      case INNER -> "<" + list(e.args()) + ">";
      case NORM_SQUARED -> "|" + e.arg(0) + "|^2";
      case VALUE, APPLY, MAP -> call(e.name(), e);
      case ADJOINT -> call(e.name() + "'", e);
      case GRADIENT ->
          call((e.args().size() > 1 ? "grad[" + (e.index() + 1) + "] " : "grad ") + e.name(), e);
      case SUBGRADIENT -> call("subgrad " + e.name(), e);
      case PROX -> e.name() + "(" + weighted(e.arg(1), e.arg(0)) + ", " + e.arg(2) + ")";
      case ARGMIN ->
          "argmin " + e.arg(0) + (e.index() > 1 ? " in " + e.type().space() : "") + ": " + e.arg(1);
      case AT -> e.index() == 0 ? call("initial", e) : "at(" + e.index() + ", " + e.arg(0) + ")";
    };
  }

  static String list(List<Expr> items) {
    return items.stream().map(Printer::text).collect(Collectors.joining(", "));
  }

  private static String call(String name, Expr e) {
    return name + "(" + list(e.args()) + ")";
  }

  private static String weighted(Expr weight, Expr call) {
    return (weight.toString().equals("1") ? "" : within(weight, 2) + "*") + call.name();
  }

  private static String sum(List<Expr> terms) {
    StringBuilder text = new StringBuilder(within(terms.get(0), 1));
    for (Expr term : terms.subList(1, terms.size())) {
      text.append(
          term.op() == Op.NEGATE ? " - " + within(term.arg(0), 2) : " + " + within(term, 2));
    }
    return text.toString();
  }

  /** The text, in brackets if it binds less tightly than its place needs. */
  private static String within(Expr e, int needed) {
    int binding =
        switch (e.op()) {
          case ARGMIN, ADD, MOD -> 0;
          case NEGATE -> 1;
          case MULTIPLY, DIVIDE -> 2;
          case POWER, NORM_SQUARED -> 3;
          default -> 4;
        };
    return binding < needed ? "(" + text(e) + ")" : text(e);
  }
}
