package org.lyapcert.internal.unroll;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Univariate;
import org.lyapcert.internal.symbolic.Work;

/**
 * What a run knows of its numbers: the problem's conditions, and the bounds that a proof has shown.
 * A sequence that equations determine is computed no further than it is read, since each step may
 * take a new root; its conditions wait for its values.
 */
final class Conditions {
  private record Waiting(List<Ref> needs, Runnable then) {}

  private final Run run;
  private final Problem problem;
  private final boolean demanded;
  private final Set<String> determined;
  private final List<Statement.Relation> lazy = new ArrayList<>();
  private final Set<Step> reached = new LinkedHashSet<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private final Set<Ref> done = new HashSet<>();

  /** {@code demanded} says that conditions are to be shown, but for those that step k hands on. */
  Conditions(Run run, boolean demanded) {
    this.run = run;
    this.problem = run.problem();
    this.demanded = demanded;
    this.determined = Sequences.determined(problem);
  }

  /** A condition on sequences, at each step that the window can mention. */
  void everyStep(Statement.Relation condition) {
    Window window = run.window();
    if (!determinedIn(condition).isEmpty()) {
      lazy.add(condition);
      for (Step step : List.copyOf(reached)) await(condition, step);
      determinedIn(condition).forEach(sequence -> run.numbers.of(sequence, window.first()));
      release();
      return;
    }
    int beyond = Math.max(0, 2 + problem.goal().measure().reach() - condition.reach());
    int last = window.now().offset() + Math.max(window.lift(), window.ahead()) + beyond;
    int lastFixed =
        window.now().relative()
            ? problem.horizon() < 0 ? -1 : problem.horizon() + beyond
            : Math.max(last, problem.horizon() + beyond);
    for (int n = 0; n <= lastFixed; n++) impose(condition, Step.ZERO.plus(n));
    for (int n = -window.history(); window.now().relative() && n <= last; n++)
      impose(condition, Step.K.plus(n));
  }

  /** Names the determined sequences at a step, for a Lyapunov function to use. */
  void readDetermined(Step step) {
    problem.declared(Op.SEQUENCE).stream()
        .filter(sequence -> determined.contains(sequence.name()))
        .forEach(sequence -> run.numbers.of(sequence, step));
  }

  private List<Expr> determinedIn(Statement.Relation condition) {
    return Sequences.in(condition).filter(part -> determined.contains(part.name())).toList();
  }

  /** Called when the ledger has a new number. */
  void named(Expr expr, Step step) {
    if (expr.op() == Op.SEQUENCE && reached.add(step)) {
      // An equation comes before what is to be shown from it.
      lazy.stream()
          .sorted(Comparator.comparing(r -> !r.symbol().equals("==")))
          .forEach(condition -> await(condition, step));
      for (int i = 0; i < problem.bounds().size(); i++) await(i, step);
    }
    release();
  }

  private void await(Statement.Relation condition, Step last) {
    Step step = last.plus(-condition.reach());
    if (step.offset() >= (step.relative() ? run.window().first().offset() : 0))
      waiting.add(
          new Waiting(
              determinedIn(condition).stream().map(part -> new Ref(part.name(), last)).toList(),
              () -> impose(condition, step)));
  }

  private void await(int index, Step step) {
    Condition bound = problem.bounds().get(index);
    waiting.add(
        new Waiting(
            bound.value().symbols().stream()
                .filter(name -> !name.equals("k"))
                .map(name -> Ref.parse(name).at(step))
                .toList(),
            () -> assumeBound(index, bound, step)));
  }

  void assumeBound(int index, Condition bound, Step step) {
    Scalar value = run.coefficient(bound.value(), step);
    if (!value.isConstant())
      run.range()
          .assume(
              new Ref("bound#" + (index + 1), step).toString(),
              new Condition(value, bound.strict()));
  }

  private void release() {
    for (int i = 0; i < waiting.size(); i++) {
      Work.spend(1);
      if (!run.ledger().numbers.keySet().containsAll(waiting.get(i).needs)) continue;
      waiting.remove(i).then.run();
      i = -1;
    }
  }

  /** Enters a relation between numbers in the range. */
  void impose(Statement.Relation relation, Step step) {
    Ref ref = new Ref(relation.label(), relation.moves() ? step.alone() : null);
    if (!done.add(ref)) return;
    Scalar excess =
        run.numbers.of(relation.right(), step).minus(run.numbers.of(relation.left(), step));
    boolean equal = relation.symbol().equals("==");
    Equation equation = equal ? solved(ref, excess) : null;
    boolean given =
        !demanded
            || (lazy.contains(relation) && relation.reach() == 0 && step.equals(Step.K))
            || (equation != null && chooses(equation, relation));
    restrict(relation, ref, new Condition(excess, relation.symbol().equals("<")), given);
    if (equal)
      restrict(relation, ref.part("reverse"), new Condition(excess.negate(), false), given);
    if (equation != null) run.range().assume(equation);
  }

  /** An equation solved for the latest symbol that allows it. */
  private @Nullable Equation solved(Ref ref, Scalar zero) {
    Equation latest = null;
    for (Ref named : zero.isConstant() ? Set.<Ref>of() : run.ledger().numbers.keySet()) {
      String symbol = named.toString();
      Equation equation =
          zero.symbols().contains(symbol)
                  && run.range().equations().stream().noneMatch(e -> e.symbol().equals(symbol))
              ? Equation.solve(ref.toString(), zero, symbol)
              : null;
      if (equation != null) latest = equation;
    }
    return latest;
  }

  /**
   * Whether an equation has a root for a next value of which nothing is known; takes the larger.
   */
  private boolean chooses(Equation equation, Statement.Relation relation) {
    Ref next = Ref.parse(equation.symbol());
    Stream<Scalar> known =
        Stream.concat(
            run.range().conditions().values().stream().map(Condition::value),
            run.range().equations().stream().map(Equation::value));
    if (relation.reach() > 1
        || problem.period() > 1
        || !determined.contains(next.label())
        || !Step.K.plus(1).equals(next.step())
        || known.anyMatch(value -> value.symbols().contains(equation.symbol()))
        || !run.range().defined(equation.value())) return false;
    if (equation.degree() == 1) return true;
    List<Scalar> c = Univariate.coefficients(equation.value(), equation.symbol());
    Scalar slope = c.size() > 1 ? c.get(1) : Rational.ZERO;
    run.range()
        .require(
            new Condition(slope.squared().plus(c.get(0).times(4)), false),
            relation.left().position(),
            "the equation must have a root");
    run.range()
        .assume(
            next.part("larger").toString(),
            new Condition(Scalar.symbol(equation.symbol()).times(2).minus(slope), false));
    return true;
  }

  private void restrict(Statement.Relation relation, Ref ref, Condition condition, boolean given) {
    Position place = relation.left().position();
    if (!condition.value().isConstant()) {
      if (!given && !run.range().shows(condition))
        throw new InputException(place, "a condition is not shown to hold at every later step");
      run.range().assume(ref.toString(), condition);
    } else if (!condition.holds()) {
      throw new InputException(
          place,
          "outside the range: "
              + relation.left()
              + " "
              + relation.symbol()
              + " "
              + relation.right()
              + " is false"
              + (ref.step() == null ? "" : " at step " + ref.step()),
          problem.settings().isEmpty()
              ? ""
              : "a value given with --set must satisfy the `where` conditions");
    }
  }
}
