package org.lyapcert.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.IdentityDraft;
import org.lyapcert.internal.encode.Shape;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.family.FamilySolver;
import org.lyapcert.internal.family.SignSearch;
import org.lyapcert.internal.problem.Condition;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.problem.Signs;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.UnknownNameException;
import org.lyapcert.internal.unroll.Window;

/** Proves a goal with symbols on one part of the range, with one shape of proof. */
final class CaseSearch {
  /** The steps past the first at which an unknown Lyapunov function must work. */
  private static final int[] STEPS = {0, 1, 2, 6, 24};

  private static final int[] FEWER_STEPS = {0, 2, 24};

  /** A case of a proof. */
  record Proved(Induction plan, Certificate.Case written) {}

  /** A run with the search for its signs. */
  private record Signed(Run run, SignSearch signs) {}

  private final Problem problem;
  private final List<Scalar> when;
  private final List<String> parameters;
  private final Feasibility feasibility;
  private final Map<Window, Signed> runs = new HashMap<>();

  CaseSearch(Problem problem, List<Scalar> when, Feasibility feasibility) {
    this.problem = problem;
    this.when = when;
    this.parameters = problem.declared(Op.PARAMETER).stream().map(Expr::name).toList();
    this.feasibility = feasibility;
  }

  private Signed signed(Window window) {
    return runs.computeIfAbsent(
        window,
        key -> {
          SignSearch signs = new SignSearch(feasibility);
          return new Signed(Run.of(problem, window, when, signs), signs);
        });
  }

  Run run(Window window) {
    return signed(window).run;
  }

  /** The case, when the Lyapunov function is known or none is needed. */
  Optional<Proved> prove(Induction plan, Scalar ratio) {
    List<Certificate.Identity> identities = new ArrayList<>();
    for (Obligation obligation : plan.obligations(problem)) {
      feasibility.budget().report(() -> "looking for the identity `" + obligation.name() + "`");
      Optional<Certificate.Identity> identity = identity(obligation, ratio);
      if (identity.isEmpty()) return Optional.empty();
      identities.add(identity.get());
    }
    return Optional.of(new Proved(plan, Writing.proofCase(when, plan, identities)));
  }

  private Optional<Certificate.Identity> identity(Obligation obligation, Scalar ratio) {
    Signed signed = signed(obligation.window());
    Run run = signed.run;
    Function<Run, Form> hypothesis = obligation.hypothesis();
    Form invariant;
    Form whole;
    try {
      invariant = hypothesis == null ? null : hypothesis.apply(run);
      whole = obligation.goal().apply(run);
    } catch (ArithmeticException | UnknownNameException e) {
      return Optional
          .empty(); // the function has a pole here, or reads what this step does not have
    }
    // In the inductive step the invariant's weight is known, and then the initial terms cancel.
    Form carried = obligation.name().equals("step") ? invariant : null;
    Form free = carried == null ? invariant : null;
    Form goal = carried == null ? whole : whole.plus(ratio.negate(), carried);
    Program.Builder builder = new Program.Builder();
    Ansatz ansatz =
        new Ansatz(
            builder,
            new Frame(run, free == null ? List.of(goal) : List.of(goal, free)),
            Map.of(Program.ONE, goal),
            free,
            UnaryOperator.identity());
    Function<Solution, Optional<Certificate.Identity>> write =
        solution -> {
          IdentityDraft draft = ansatz.read(obligation.name(), solution, Rational.ONE);
          return Optional.of(
                  carried == null || ratio.isZero() ? draft : draft.withInvariant(ratio, carried))
              .filter(d -> d.holdsOn(run.range()))
              .map(d -> d.write(signed.signs.witnesses()));
        };
    Program program = builder.build();
    boolean constant = program.symbols().isEmpty();
    Optional<Certificate.Identity> sparse =
        constant && program.variables() > 60
            ? Optional.empty()
            : new FamilySolver(program, run.range(), feasibility).solve(write);
    return sparse.or(
        () ->
            constant
                ? Optional.ofNullable(feasibility.solve(program)).flatMap(write)
                : Optional.empty());
  }

  /**
   * The case, with a Lyapunov function that is a fixed part plus unknown multiples of a shape's
   * terms. Those multiples may depend on the parameters alone, so k is tried at several values in
   * one program.
   */
  Optional<Proved> find(
      Function<Lyapunov, Induction> plan, Combination fixed, Shape shape, Invariant invariant) {
    Program.Builder builder = new Program.Builder();
    List<List<Obligation>> columns =
        new ArrayList<>(
            List.of(plan.apply(shape.combine(fixed, i -> Rational.ZERO)).obligations(problem)));
    for (int term = 0; term < shape.size(); term++) {
      int chosen = term;
      builder.variable();
      columns.add(
          plan.apply(shape.combine(fixed, i -> i == chosen ? Rational.ONE : Rational.ZERO))
              .obligations(problem));
    }
    Map<List<Integer>, List<Integer>> multipliers = new LinkedHashMap<>();
    for (int o = 0; o < columns.get(0).size(); o++) {
      Window window = columns.get(0).get(o).window();
      Map<Integer, Form> goal = new LinkedHashMap<>();
      try {
        for (int j = 0; j < columns.size(); j++)
          goal.put(
              j,
              goal(columns.get(j).get(o), invariant)
                  .minus(goal.getOrDefault(Program.ONE, Form.ZERO)));
      } catch (ArithmeticException | UnknownNameException e) {
        return Optional.empty();
      }
      Frame frame = new Frame(run(window), List.copyOf(goal.values()));
      Program.Builder trial = new Program.Builder();
      new Ansatz(trial, frame, goal);
      boolean varies = !parameters.containsAll(trial.build().symbols());

      for (int later :
          !varies
              ? new int[] {0}
              : columns.get(0).get(o).name().equals("claim") ? FEWER_STEPS : STEPS) {
        Map<String, Scalar> values =
            new HashMap<>(Map.of("k", Rational.of(window.from() + (long) later)));
        Function<String, Scalar> value =
            name ->
                parameters.contains(name)
                    ? Scalar.symbol(name)
                    : values.computeIfAbsent(name, key -> steady(key, run(window).range(), later));
        int first = builder.variables();
        try {
          new Ansatz(builder, frame, goal, null, c -> c.substitute(value));
        } catch (ArithmeticException e) {
          return Optional.empty();
        }
        // A fact is dropped at every step or at none.
        for (int j = first; j < builder.variables(); j++)
          multipliers.computeIfAbsent(List.of(o, j - first), key -> new ArrayList<>()).add(j);
      }
    }
    Program program = builder.build();
    Range range = parameters(run(columns.get(0).get(0).window()).range());

    return new FamilySolver(program, range, feasibility)
        .search(
            shape.size() + 1,
            List.copyOf(multipliers.values()),
            values ->
                prove(plan.apply(shape.combine(fixed, i -> values[i + 1])), invariant.ratio()));
  }

  private Form goal(Obligation obligation, Invariant invariant) {
    Run run = run(obligation.window());
    Form goal = obligation.goal().apply(run);
    Function<Run, Form> hypothesis = obligation.hypothesis();
    return hypothesis == null
        ? goal
        : goal.plus(
            (obligation.name().equals("step") ? invariant.ratio() : invariant.scale()).negate(),
            hypothesis.apply(run));
  }

  /**
   * A value, in the parameters, that a sequence could keep for ever: between its own linear bounds.
   */
  private Scalar steady(String symbol, Range range, int variant) {
    Scalar low = null;
    Scalar high = null;
    for (Condition condition : range.conditions().values()) {
      List<String> others =
          condition.value().symbols().stream().filter(name -> !parameters.contains(name)).toList();
      Scalar value = condition.value();
      if (others.size() != 1 || !Ref.parse(others.get(0)).label().equals(Ref.parse(symbol).label()))
        continue;
      Scalar slope =
          value
              .substitute(
                  name ->
                      others.contains(name)
                          ? Scalar.symbol(name).plus(Rational.ONE)
                          : Scalar.symbol(name))
              .minus(value);
      if (!parameters.containsAll(slope.symbols())) continue;
      Scalar bound = Scalar.symbol(others.get(0)).minus(value.over(slope));
      if (range.nonnegative(slope)) low = bound;
      else high = bound;
    }
    Scalar odds = Rational.of(1 + 3L * variant, 4);
    if (low != null && high != null)
      return low.plus(high.times(odds)).over(odds.plus(Rational.ONE));
    return low != null ? low.plus(odds) : high != null ? high.minus(odds) : odds;
  }

  /** The conditions of a range that speak of the parameters alone. */
  private Range parameters(Range range) {
    Range fixed = new Range(Signs.NONE);
    range
        .conditions()
        .forEach(
            (name, condition) -> {
              if (parameters.containsAll(condition.value().symbols()))
                fixed.assume(name, condition);
            });
    return fixed;
  }
}
