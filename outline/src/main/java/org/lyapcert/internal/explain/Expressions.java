package org.lyapcert.internal.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.unroll.Step;

/**
 * Writes the problem's expressions at a step. What the problem chooses without naming it, such as a
 * subgradient or an inner prox, gets a name here.
 */
final class Expressions {

  private static final Set<Op> NAMES =
      EnumSet.of(Op.DEFINED, Op.PARAMETER, Op.SEQUENCE, Op.UNKNOWN, Op.STATE, Op.PICK);

  private static final int SHORT_ROOT = 12;

  final Problem problem;
  final Letters letters;
  final Time now;

  /** The expression that a name or a next state stands for, as read at the same step. */
  private final Map<Expr, Function<Time, Formula>> aliases = new HashMap<>();

  private final Map<Expr, Expr> owners = new HashMap<>();
  private final Map<Expr, String> names = new HashMap<>();
  private final Deque<Expr> unexplained = new ArrayDeque<>();
  private final Map<String, Formula> bound = new HashMap<>();
  private final List<Formula> indices = new ArrayList<>();
  private final Map<Expr, String> roots = new LinkedHashMap<>();
  private int sums;
  private final List<Expr> implicits = new ArrayList<>();

  Expressions(Problem problem) {
    this.problem = problem;
    Set<Expr> parts = new LinkedHashSet<>();
    Deque<Expr> open = new ArrayDeque<>();
    problem.statements().forEach(statement -> open.addAll(statement.expressions()));
    Stream.of(problem.goal().measure(), problem.goal().limit(), problem.potential())
        .filter(Objects::nonNull)
        .forEach(open::add);
    while (!open.isEmpty()) {
      Expr part = open.pop();
      if (parts.add(part)) open.addAll(part.args());
    }
    List<String> words = new ArrayList<>(problem.oracles().keySet());
    for (Expr part : parts) {
      if (NAMES.contains(part.op())) words.add(part.name());
      if (part.op() == Op.PROX || part.op() == Op.ARGMIN) {
        own(part.args(), part);
        implicits.add(part);
      }
    }
    for (Statement statement : problem.step()) {
      if (statement instanceof Statement.Random random) words.add(random.name());
    }
    letters = new Letters(problem, words);
    now =
        new Time(
            Step.K,
            letters.of("k"),
            problem.step().stream()
                .filter(Statement.Random.class::isInstance)
                .map(Statement.Random.class::cast)
                .toList());
    Stream.concat(problem.statements().stream(), problem.step().stream()).forEach(this::alias);
  }

  private void own(List<Expr> parts, Expr implicit) {
    for (Expr part : parts) {
      if (!part.uses(Expr.Use.BOUND)) continue;
      owners.put(part, implicit);
      own(part.args(), implicit);
    }
  }

  private void alias(Statement statement) {
    if (statement instanceof Statement.Define s && isChoice(s.name().arg(0)))
      aliases.putIfAbsent(s.name().arg(0), time -> of(s.name(), time));
    if (statement instanceof Statement.Update s && isChoice(s.value()) && s.value().moves())
      aliases.putIfAbsent(s.value(), time -> of(s.name(), time.plus(1)));
    if (statement instanceof Statement.Solution s && s.calls().size() == 1)
      aliases.put(s.calls().get(0), time -> Formula.ZERO);
    if (statement instanceof Statement.Element s) {
      boolean initial = s.call().op() == Op.AT;
      Expr call = initial ? s.call().arg(0) : s.call();
      if (isChoice(call)) aliases.put(call, time -> of(s.element(), time));
    }
  }

  /** Every prox, resolvent and argmin. */
  List<Expr> implicits() {
    return implicits;
  }

  /** A quantity of the proof, in the mean if the problem is random. */
  Formula mean(Formula quantity) {
    return problem.isRandom() ? Formula.of(Sign.MEAN, quantity) : quantity;
  }

  Time at(Step step) {
    return now.at(step);
  }

  /** Whether an expression is one of several points or outputs that may be there. */
  boolean isChoice(Expr e) {
    return switch (e.op()) {
      case PROX, ARGMIN -> true;
      case SUBGRADIENT, APPLY -> !problem.oracle(e.name()).is(Trait.SINGLE_VALUED);
      default -> false;
    };
  }

  /** The prox or argmin whose variable a call takes. */
  @Nullable Expr owner(Expr call) {
    return owners.get(call);
  }

  /** The next expression that has been given a name, which no sentence has yet defined. */
  @Nullable Expr nextUnexplained() {
    return unexplained.poll();
  }

  /** The name of a choice: the point of a prox or argmin, or an output of a set-valued oracle. */
  Formula choice(Expr e, Time time) {
    Function<Time, Formula> alias = aliases.get(e);
    if (alias != null) return alias.apply(time);
    String name = names.get(e);
    if (name == null) {
      name = letters.fresh(e.op() == Op.PROX || e.op() == Op.ARGMIN ? "p" : "g");
      names.put(e, name);
      unexplained.add(e);
    }
    return named(name, owners.getOrDefault(e, e), time);
  }

  private Formula named(String name, Expr meaning, Time time) {
    return meaning.moves() ? letters.of(name, time.index(meaning)) : letters.of(name);
  }

  /** A root as a weight has it: by a name, unless it is short. */
  Formula root(Expr root, Time time) {
    if (of(root, now).text().length() <= SHORT_ROOT) return of(root, time);
    return named(roots.computeIfAbsent(root, key -> letters.fresh("σ")), root, time);
  }

  /** The definitions of those names. */
  List<Formula> roots() {
    return List.copyOf(roots.keySet()).stream()
        .map(e -> root(e, now).is(Sign.EQUAL, of(e, now)))
        .toList();
  }

  /** The relation that says what a choice is chosen from. */
  Formula chosen(Expr e, Time time) {
    Formula name = choice(e, time);
    if (e.op() == Op.ARGMIN) {
      Formula variable = letters.of(e.arg(0).name());
      return name.is(Sign.IN, Formula.of(Sign.ARGMIN, variable, objective(e, variable, time)));
    }
    if (e.op() != Op.PROX) return name.is(Sign.IN, outputs(e, time));
    Formula weighted = of(e.arg(1), time).times(letters.of(e.arg(0).name()));
    Sign sign = e.arg(0).op() == Op.APPLY ? Sign.RESOLVENT : Sign.PROX;
    boolean unique = problem.oracle(e.arg(0).name()).is(Trait.CONVEX);
    return name.is(unique ? Sign.EQUAL : Sign.IN, Formula.of(sign, weighted, of(e.arg(2), time)));
  }

  /** The subdifferential, or the set of values, at the point of a call. */
  Formula outputs(Expr call, Time time) {
    Formula f = letters.of(call.name());
    boolean function = problem.oracle(call.name()).kind() == OracleKind.FUNCTION;
    return (function ? Formula.of(Sign.SUBDIFFERENTIAL, f) : f).at(point(call, time));
  }

  /** What a prox or argmin minimizes, at a point. */
  Formula objective(Expr implicit, Formula point, Time time) {
    if (implicit.op() == Op.ARGMIN)
      return with(Map.of(implicit.arg(0).name(), point), () -> of(implicit.arg(1), time));
    return of(implicit.arg(1), time)
        .times(letters.of(implicit.arg(0).name()).at(point))
        .plus(point.minus(of(implicit.arg(2), time)).squaredNorm().over(Formula.TWO));
  }

  /** Something written while some variables have values. */
  <T> T with(Map<String, Formula> values, Supplier<T> writing) {
    Map<String, Formula> outer = new HashMap<>(bound);
    bound.putAll(values);
    T written = writing.get();
    bound.clear();
    bound.putAll(outer);
    return written;
  }

  /** The blocks of a call's point. */
  List<Formula> point(Expr call, Time time) {
    return all(call.args(), time);
  }

  /** One block of a call's gradient, subgradient or value. */
  Formula output(Expr call, int block, Time time) {
    Oracle oracle = problem.oracle(call.name());
    if (!oracle.is(Trait.SINGLE_VALUED) && call.op() != Op.GRADIENT) {
      // Under `for all` it is any output at the point, and has no name.
      Formula whole = call.uses(Expr.Use.VARIABLE) ? outputs(call, time) : choice(call, time);
      return oracle.domain().size() == 1
          ? whole
          : Formula.of(Sign.ENTRY, whole, Numerals.of(block + 1));
    }
    return derivative(oracle, block).at(point(call, time));
  }

  /** The map that gives one block of a single-valued oracle's output. */
  Formula derivative(Oracle oracle, int block) {
    Formula f = letters.of(oracle.name());
    if (oracle.kind() != OracleKind.FUNCTION) return f;
    return oracle.domain().size() == 1 || block < 0
        ? Formula.of(Sign.GRADIENT, f)
        : Formula.of(Sign.PARTIAL, Numerals.of(block + 1), f);
  }

  List<Formula> all(List<Expr> expressions, Time time) {
    return expressions.stream().map(e -> of(e, time)).toList();
  }

  Formula of(Expr e, Time time) {
    return switch (e.op()) {
      case LITERAL -> literal(e);
      case ZERO -> Formula.ZERO;
      case K -> time.number();
      case DEFINED, PARAMETER, SEQUENCE, UNKNOWN, STATE, PICK -> named(e.name(), e, time);
      case BOUND -> variable(e, time);
      case VARIABLE -> bound.getOrDefault(e.name(), letters.of(e.name()));
      case ADD -> Formula.sum(all(e.args(), time));
      case NEGATE -> of(e.arg(0), time).negate();
      case MULTIPLY -> of(e.arg(0), time).times(of(e.arg(1), time));
      case DIVIDE -> quotient(of(e.arg(0), time), e.arg(1), time);
      case POWER -> of(e.arg(0), time).power(of(e.arg(1), time));
      case SQRT -> around(Sign.SQRT, e, time);
      case ABS -> around(Sign.ABS, e, time);
      case MIN -> around(Sign.MIN, e, time);
      case MAX -> around(Sign.MAX, e, time);
      case APPROX -> around(Sign.APPROX, e, time);
      case EXPECT -> around(Sign.MEAN, e, time);
      case INNER -> of(e.arg(0), time).dot(of(e.arg(1), time));
      case NORM_SQUARED -> of(e.arg(0), time).squaredNorm();
      case VALUE, MAP -> letters.of(e.name()).at(point(e, time));
      case ADJOINT -> Formula.of(Sign.ADJOINT, letters.of(e.name())).at(point(e, time));
      case GRADIENT, SUBGRADIENT, APPLY -> output(e, e.index(), time);
      case PROX, ARGMIN -> choice(e, time);
      case NEXT -> of(e.arg(0), time.plus(1));
      case AT ->
          of(
              e.arg(0),
              at(
                  new Step(
                      false, e.index(), time.step().relative() ? List.of() : time.step().path())));
      case SUM -> sum(index -> of(e.arg(0), index), time);
      case LIST -> Formula.list(all(e.args(), time)).bracketed();
      case INDEX -> letters.of(e.arg(0).name(), of(e.arg(1), time));
      case MOD ->
          of(e.arg(0), time)
              .within(Formula.Level.PRODUCT)
              .is(Sign.MOD, of(e.arg(1), time).within(Formula.Level.ATOM));
      case IF -> {
        List<Formula> parts = all(e.args(), time);
        Formula test = parts.get(0).is(Sign.relation(e.name()), parts.get(1));
        yield Formula.of(Sign.IF, test, parts.get(2), parts.get(3));
      }
      case CHOICE -> branch(e, time);
    };
  }

  /** The branch that a path takes, or else the list of them, indexed by the choices. */
  private Formula branch(Expr choice, Time time) {
    Step step = time.step();
    int count = choice.args().size();
    if (count == 1) return of(choice.arg(0), time);
    if (step.offset() >= 0 && step.offset() < step.path().size())
      return of(
          choice.arg(step.path().get(step.offset()) * count / problem.chances().size()), time);
    List<Formula> made =
        time.randoms().subList(0, time.values(0, count).size()).stream()
            .map(random -> letters.of(random.name(), time.index()))
            .toList();
    return Formula.of(
        Sign.ENTRY, Formula.list(all(choice.args(), time)).bracketed(), Formula.list(made));
  }

  private static Formula literal(Expr e) {
    return e.name().matches("[0-9.]+") || !(e.constant() instanceof Rational value)
        ? Numerals.digits(e.name().replaceAll("[^0-9A-Za-z.+-]", ""))
        : Numerals.of(value);
  }

  /** Inside its objective the variable of an argmin is itself, and outside it is the result. */
  private Formula variable(Expr e, Time time) {
    Formula value = bound.get(e.name());
    return value != null ? value : choice(requireNonNull(owners.get(e)), time);
  }

  /** A quotient, in which a divisor a/b is turned over. */
  Formula quotient(Formula above, Expr divisor, Time time) {
    return divisor.op() == Op.DIVIDE
        ? of(divisor.arg(1), time).times(above).over(of(divisor.arg(0), time))
        : above.over(of(divisor, time));
  }

  private Formula around(Sign sign, Expr e, Time time) {
    return Formula.of(sign, Formula.list(all(e.args(), time)));
  }

  /** A sum over the steps before one. */
  Formula sum(Function<Time, Formula> term, Time end) {
    if (sums == indices.size()) indices.add(letters.of(letters.fresh(sums == 0 ? "i" : "j")));
    Formula index = indices.get(sums++);
    Formula summand = term.apply(new Time(Step.K, index, end.randoms()));
    sums--;
    return Formula.of(Sign.SUM, Formula.Level.POWER, index, end.number(), summand);
  }
}
