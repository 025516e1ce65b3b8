package org.lyapcert.internal.unroll;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/**
 * A problem unrolled over a window. Its atoms stand for any true run of the method: whatever the
 * ledger holds is true of every such run, at every k of the window.
 */
public final class Run {
  public static final String GOAL = "claim";
  public static final String POTENTIAL = "potential";

  private final Problem problem;
  private final Window window;
  private final Range range;
  private final Function<Ref, Scalar> symbols;
  private final Ledger ledger = new Ledger();
  private final Oracles oracles;
  private final Outcomes outcomes;
  private final List<Statement> body;
  private final Set<Step> begun = new HashSet<>();
  final Evaluator evaluator = new Evaluator(this, ledger);
  private final Interpreter interpreter;
  final Memo memo;
  final Coefficients numbers;
  final Conditions conditions;

  /** A run with symbols, in the part of the range where the given polynomials are nonnegative. */
  public static Run of(Problem problem, Window window, List<Scalar> split, Signs signs) {
    return of(problem, window, split, signs, ref -> Scalar.symbol(ref.toString()));
  }

  /** A run in which {@code symbols} gives each parameter and sequence its value. */
  public static Run of(
      Problem problem,
      Window window,
      List<Scalar> split,
      Signs signs,
      Function<Ref, Scalar> symbols) {
    return unrolled(new Run(problem, window, split, signs, symbols, false));
  }

  /**
   * Step k of a run that is to go on: the conditions on its sequences are not assumed, but must
   * follow from those at step k.
   */
  public static Run ofSequel(Problem problem, Signs signs, Function<Ref, Scalar> symbols) {
    Run run =
        unrolled(
            new Run(
                problem,
                new Window(Step.K, 0, 0, problem.period() - 1, -1),
                List.of(),
                signs,
                symbols,
                true));
    int reach = problem.conditions().stream().mapToInt(Statement.Relation::reach).max().orElse(0);
    for (int n = 0; n <= Math.max(1, reach) + problem.period() - 1; n++)
      Sequences.read(run, Step.K.plus(n));
    return run;
  }

  private static Run unrolled(Run run) {
    Problem problem = run.problem;
    try {
      Work.bounded(run::unroll);
    } catch (StackOverflowError e) {
      throw new InputException(
          problem.goal().position(), "the problem's names are nested past the limit of the stack");
    } catch (LimitException e) {
      throw new InputException(problem.goal().position(), String.valueOf(e.getMessage()));
    }
    return run;
  }

  private Run(
      Problem problem,
      Window window,
      List<Scalar> split,
      Signs signs,
      Function<Ref, Scalar> symbols,
      boolean demanded) {
    this.problem = problem;
    this.window = window;
    this.range = new Range(signs);
    this.symbols = symbols;
    this.oracles = new Oracles(problem, ledger);
    this.body = problem.step();
    this.outcomes = new Outcomes(problem);
    if (window.history() > 0 && problem.chances().size() > 1)
      throw new UnknownNameException("with a random choice, a window has no history");
    this.interpreter = new Interpreter(this);
    this.memo = new Memo(this);
    this.numbers = new Coefficients(this);
    this.conditions = new Conditions(this, demanded);
    if (window.now().relative()) {
      range.assume("k", new Condition(Step.K.plus(-window.from()).number(), false));
    }
    for (int i = 0; i < split.size(); i++)
      range.assume("case#" + (i + 1), new Condition(split.get(i), false));
  }

  private Ledger unroll() {
    Work.spend(8L * (problem.statements().size() + body.size()));
    for (Statement statement : problem.statements()) {
      if (statement instanceof Statement.Relation relation && relation.moves())
        locate(relation.left(), () -> conditions.everyStep(relation));
      else if (!(statement instanceof Statement.Iteration)
          && !(statement instanceof Statement.Start)
          && statement.expressions().stream().noneMatch(Expr::moves)) perform(statement, Step.ZERO);
    }
    Step last = window.now().plus(window.lift());
    if (last.offset() >= window.first().offset()) step(last);
    // What the step assumes to exist binds the start, even if the goal speaks of nothing later.
    if (window.equals(Window.FIXED)
        && problem.solves()
        && body.stream()
            .flatMap(s -> s.expressions().stream())
            .anyMatch(
                e -> e.find(part -> part.op() != Op.PROX && problem.mayNotExist(part)).isPresent()))
      step(Step.ZERO);
    Goal goal = problem.goal();
    Expr potential = problem.potential();
    for (Step step = window.first();
        step.offset() <= window.now().offset() + window.ahead();
        step = step.plus(1)) {
      Step at = step;
      if (goal.moves())
        problem
            .declared(Op.STATE)
            .forEach(
                state ->
                    outcomes
                        .of(at, List.of(state))
                        .keySet()
                        .forEach(outcome -> evaluate(state, outcome)));
      if (goal.moves()) conditions.readDetermined(at);
      if (window.least(at) >= goal.from() || !goal.moves())
        locate(
            goal.measure(),
            () -> ledger.forms.put(new Ref(GOAL, goal.moves() ? at : null), measure(goal, at)));
      for (Expr value : window.least(at) < goal.from() ? problem.earlyValues() : List.<Expr>of())
        locate(value, () -> evaluator.mean(value, at));
      if (potential != null && goal.moves() && window.least(at) >= window.from())
        locate(
            potential,
            () -> ledger.forms.put(new Ref(POTENTIAL, at), evaluator.mean(potential, at)));
    }
    Universals.sample(this);
    return ledger;
  }

  /** The measure of a goal; for a claim, the smaller side less the larger. */
  private Form measure(Goal goal, Step step) {
    Form measure = evaluator.form(goal.measure(), step);
    Expr limit = goal.limit();
    if (limit == null) return measure;
    if (goal.kind() == Goal.Kind.CLAIM) return measure.minus(evaluator.form(limit, step));
    range.require(
        new Condition(numbers.of(limit, step), false),
        limit.position(),
        "a rate cannot be negative");
    return measure;
  }

  /** Runs all steps up to one, each once, in every branch that can lead to it. */
  void step(Step last) {
    if (begun.contains(last.knowing(last.offset()))) return;
    for (int n = last.relative() ? window.first().offset() : 0; n <= last.offset(); n++) {
      for (Step step :
          outcomes.of(new Step(last.relative(), n, last.path()).knowing(n), n).keySet()) {
        if (!begun.add(step)) continue;
        for (Statement statement : body) perform(statement, step);
      }
    }
  }

  /** Whether the ledger holds all that a step computes and assumes. */
  public boolean hasRun(Step step) {
    return begun.containsAll(outcomes.of(step, step.offset()).keySet());
  }

  private void perform(Statement statement, Step step) {
    List<Expr> written = statement.expressions();
    if (!written.isEmpty())
      locate(
          written.get(0),
          () ->
              outcomes
                  .of(step, written)
                  .keySet()
                  .forEach(outcome -> interpreter.interpret(statement, outcome)));
    else interpreter.interpret(statement, step);
  }

  private static void locate(Expr expr, Runnable work) {
    try {
      work.run();
    } catch (LimitException e) {
      throw new InputException(expr.position(), String.valueOf(e.getMessage()));
    }
  }

  void evaluate(Expr expr, Step step) {
    if (expr.isList()) return;
    if (expr.type().isVector()) evaluator.vector(expr, step);
    else evaluator.form(expr, step);
  }

  boolean isFirst(Step step) {
    return step.alone().equals(step.relative() ? window.first() : Step.ZERO);
  }

  /** The branch of an `if`, or the entry of a list, that a step takes. */
  public Expr selected(Expr e, Step step) {
    return Selection.branch(e, part -> numbers.of(part, step), range);
  }

  Scalar symbol(Ref ref) {
    return symbols.apply(ref);
  }

  /** The value of a number that does not change with the step. */
  public Scalar fixed(Expr number) {
    return numbers.of(number, Step.ZERO);
  }

  /** The goal's measure at a step; for a claim, the smaller side less the larger. */
  public Form measure(Step step) {
    return Ledger.find(ledger.forms, new Ref(GOAL, problem.goal().moves() ? step : null), "scalar");
  }

  /** The vector of a name such as x[k+1] or A'(ys), when k is the given step. */
  public Vec vector(String name, Step k) {
    Work.spend(4 + name.length() / 8);
    int bracket = name.indexOf('(');
    if (bracket < 0 || !name.endsWith(")"))
      return Ledger.find(ledger.vectors, Ref.parse(name).at(k), "vector");
    Limits.check(
        name.chars().filter(c -> c == '(').count(), 4L * Limits.HORIZON, "linear maps in a chain");
    boolean adjoint = name.startsWith("'", bracket - 1);
    return Oracles.image(
        map(name.substring(0, adjoint ? bracket - 1 : bracket)),
        adjoint,
        vector(name.substring(bracket + 1, name.length() - 1), k));
  }

  /** The scalar of a name such as f#2[k], when k is the given step. */
  public Form form(String name, Step k) {
    return name.equals("1") ? Form.ONE : Ledger.find(ledger.forms, Ref.parse(name).at(k), "scalar");
  }

  /** A coefficient written for step k, at another step. It must be defined there. */
  public Scalar coefficient(Scalar value, Step k) {
    Function<String, Scalar> at =
        name ->
            name.equals("k")
                ? k.number()
                : Ledger.find(ledger.numbers, Ref.parse(name).at(k), "symbol");
    for (Scalar denominator : value.denominators()) {
      Scalar divisor = denominator.substitute(at);
      if (divisor.isZero() || !range.defined(divisor.inverse()))
        throw new ArithmeticException(
            "the denominator of " + value + " is not shown to be nonzero at step " + k);
    }
    return value.substitute(at);
  }

  Oracle map(String name) {
    Oracle map = problem.oracles().get(name);
    if (map == null || map.kind() != OracleKind.LINEAR)
      throw new UnknownNameException("the problem has no linear map `" + name + "`");
    return map;
  }

  public Problem problem() {
    return problem;
  }

  public Window window() {
    return window;
  }

  public Range range() {
    return range;
  }

  public Ledger ledger() {
    return ledger;
  }

  public Outcomes outcomes() {
    return outcomes;
  }

  public Oracles oracles() {
    return oracles;
  }
}
