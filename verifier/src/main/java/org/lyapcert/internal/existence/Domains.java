package org.lyapcert.internal.existence;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Run;

/**
 * Shows that points lie in an oracle's domain: a solution does, an implicit step does, so does a
 * convex combination of such points, and a state by induction on k.
 */
public final class Domains {
  /** What is known without reasoning. */
  @FunctionalInterface
  public interface Given {
    boolean contains(Expr point, When when);
  }

  private record Question(String state, When when) {}

  /** How many first steps may be taken one by one before an induction. */
  private static final int LATEST_START = 4;

  private final Problem problem;
  private final Oracle oracle;
  private final boolean convex;
  private final Given given;
  private final Map<String, Expr> starts = new HashMap<>();
  private final Map<String, Expr> updates = new LinkedHashMap<>();
  private final Map<Question, Boolean> answers = new HashMap<>();

  /** {@code convex} says whether the set in question is. */
  public Domains(Problem problem, Oracle oracle, boolean convex, Given given) {
    this.problem = problem;
    this.oracle = oracle;
    this.convex = convex;
    this.given = given;
    problem.all(Statement.Start.class).forEach(s -> starts.put(s.name().name(), s.value()));
    for (Statement statement : problem.step()) {
      if (statement instanceof Statement.Update s && s.name().type().isVector())
        updates.put(s.name().name(), s.value());
    }
  }

  public boolean contains(Expr point, When when) {
    try {
      return contains(point, when, 0, Set.of());
    } catch (ArithmeticException e) {
      return false;
    }
  }

  /** The point is read {@code later} steps after one at which the {@code assumed} states are in. */
  private boolean contains(Expr e, When when, int later, Set<String> assumed) {
    Work.spend(4);
    if (given.contains(e, e.moves() ? when.plus(later) : When.START)) return true;
    return switch (e.op()) {
      case DEFINED -> contains(e.arg(0), when, later, assumed);
      case NEXT -> contains(e.arg(0), when, later + 1, assumed);
      case AT -> contains(e.arg(0), When.START.plus(e.index()), 0, Set.of());
      case STATE ->
          later > 0
              ? contains(requireNonNull(updates.get(e.name())), when, later - 1, assumed)
              : assumed.contains(e.name()) || state(e, when);
      case PROX -> e.arg(0).name().equals(oracle.name());
      case ARGMIN -> {
        Weights weights = new Weights(problem, when);
        yield weights.of(e.arg(1), later).entrySet().stream()
            .anyMatch(
                term ->
                    isCallOnVariable(term.getKey().expr()) && weights.shows(term.getValue(), true));
      }
      case UNKNOWN ->
          problem.all(Statement.Solution.class).stream()
              .anyMatch(
                  s ->
                      s.point().name().equals(e.name())
                          && s.calls().stream()
                              .anyMatch(call -> call.name().equals(oracle.name())));
      case IF, CHOICE ->
          e.args().stream()
              .filter(arg -> arg.type().isVector())
              .allMatch(arg -> contains(arg, when, later, assumed));
      case ADD, MULTIPLY, DIVIDE -> mixture(e, when, later, assumed);
      default -> false;
    };
  }

  private boolean isCallOnVariable(Expr e) {
    return e.op() == Op.VALUE
        && e.uses(Expr.Use.BOUND)
        && e.name().equals(oracle.name())
        && e.args().size() == 1;
  }

  private boolean mixture(Expr e, When when, int later, Set<String> assumed) {
    Weights weights = new Weights(problem, when);
    Map<Weights.Part, Scalar> parts = weights.of(e, later);
    return (convex || parts.size() == 1)
        && parts.values().stream().reduce(Rational.ZERO, Scalar::plus).equals(Rational.ONE)
        && parts.entrySet().stream()
            .allMatch(
                part ->
                    weights.shows(part.getValue(), false)
                        && contains(part.getKey().expr(), when, part.getKey().later(), assumed));
  }

  private boolean state(Expr state, When when) {
    Question question = new Question(state.name(), when);
    // While it is being answered, a question may not rest on itself.
    Boolean known = answers.putIfAbsent(question, false);
    if (known != null) return known;
    Expr start = starts.get(state.name());
    boolean holds =
        (when.from() > 0
                && contains(requireNonNull(updates.get(state.name())), when.plus(-1), 0, Set.of()))
            || (when.equals(When.START) && start != null && contains(start, when, 0, Set.of()))
            || (when.onward()
                && contains(state, when.first(), 0, Set.of())
                && (invariant(when).contains(state.name())
                    || (when.from() < LATEST_START && state(state, when.plus(1)))));
    answers.put(question, holds);
    return holds;
  }

  /** The most states that are in at the first step, and that each step then keeps in together. */
  private Set<String> invariant(When when) {
    Set<String> in =
        problem.declared(Op.STATE).stream()
            .filter(s -> s.type().isVector() && contains(s, when.first(), 0, Set.of()))
            .map(Expr::name)
            .collect(Collectors.toSet());
    for (boolean shrunk = true; shrunk; ) {
      Set<String> assumed = Set.copyOf(in);
      shrunk = in.removeIf(name -> !contains(requireNonNull(updates.get(name)), when, 0, assumed));
    }
    return in;
  }

  /**
   * Whether an argmin's objective is convex as written, and grows in every direction: by a square
   * of its variable, or by a function that passes the test.
   */
  public static boolean hasMinimum(
      Problem problem, Expr argmin, When when, Predicate<Oracle> grows) {
    Weights weights = new Weights(problem, when);
    boolean coercive = false;
    for (Map.Entry<Weights.Part, Scalar> term : weights.of(argmin.arg(1), 0).entrySet()) {
      Expr e = term.getKey().expr();
      if (!e.uses(Expr.Use.BOUND)
          || (e.op() == Op.INNER && !e.args().stream().allMatch(arg -> arg.uses(Expr.Use.BOUND))))
        continue;
      boolean convex =
          e.op() == Op.NORM_SQUARED
              || (e.op() == Op.VALUE && problem.oracle(e.name()).is(Trait.CONVEX));
      if (!convex || !weights.shows(term.getValue(), false)) return false;
      coercive |=
          weights.shows(term.getValue(), true)
              && (e.op() == Op.VALUE
                  ? grows.test(problem.oracle(e.name()))
                  : isVariable(weights, e.arg(0)));
    }
    return coercive;
  }

  /** Whether a vector is a nonzero multiple of the variable, plus what does not depend on it. */
  private static boolean isVariable(Weights weights, Expr vector) {
    List<Map.Entry<Weights.Part, Scalar>> bound =
        weights.of(vector, 0).entrySet().stream()
            .filter(part -> part.getKey().expr().uses(Expr.Use.BOUND))
            .toList();
    return bound.size() == 1
        && bound.get(0).getKey().expr().op() == Op.BOUND
        && weights.shows(bound.get(0).getValue().squared(), true);
  }

  /** Whether a class's rules bound a convex function's curvature below by a positive number. */
  public static boolean isStronglyConvex(Run run, Oracle oracle) {
    Atom u = new Atom("u", "");
    List<Sample> flat = List.of(new Sample(Vec.of(u), Vec.ZERO), new Sample(Vec.ZERO, Vec.ZERO));
    return run.oracles().rules(oracle).stream()
        .filter(rule -> rule.scope() == Rule.Scope.ORDERED_PAIRS)
        .anyMatch(
            rule ->
                new Weights(run.problem(), When.START)
                    .shows(
                        rule.fact().apply(flat).forms().get(0).get(Term.product(u, u)).negate(),
                        true));
  }
}
