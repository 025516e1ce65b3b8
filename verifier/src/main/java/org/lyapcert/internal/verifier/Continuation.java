package org.lyapcert.internal.verifier;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.Fact;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Signs;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** Checks that the first steps of a run are the start of an endless one. */
final class Continuation {
  private Continuation() {}

  /** Whether a condition outside the step speaks of every step; no similarity carries it on. */
  static boolean hasRunningConditions(Problem problem) {
    return problem.all(Statement.Relation.class).stream().anyMatch(Statement.Relation::moves);
  }

  /**
   * The run must satisfy the step's assumptions for ever, by picking zero and keeping each sequence
   * at its last value.
   */
  static void byDefault(Run given, Function<Ref, Scalar> symbols, int last) {
    Problem problem = given.problem();

    List<Statement> assumed =
        problem.step().stream()
            .filter(
                s ->
                    s instanceof Statement.Relation
                        || s instanceof Statement.Element
                        || s instanceof Statement.Matrix)
            .toList();
    if (!hasRunningConditions(problem) && assumed.isEmpty()) return;
    Rejection.unless(
        assumed.stream().allMatch(Statement.Relation.class::isInstance),
        () -> "the run is not shown to continue under a membership or a matrix in the step");
    Set<String> sequences =
        problem.declared(Op.SEQUENCE).stream().map(Expr::name).collect(Collectors.toSet());
    Function<Ref, Scalar> known =
        ref ->
            given.ledger().numbers().containsKey(ref)
                ? given.ledger().numbers().get(ref)
                : unread(problem, ref, symbols);
    // From the last step on the sequences stand still; before it, each step not yet run differs.
    for (int n = sequences.isEmpty() || assumed.isEmpty() ? last : 0; n <= last; n++) {
      Step step = Step.ZERO.plus(n);
      if (n < last && given.hasRun(step)) continue;
      holdsAtAnyState(
          given,
          new Run(
              problem,
              new Window(Step.K, 0, 0, 0, -1),
              List.of(),
              Signs.NONE,
              ref ->
                  !ref.isRelative()
                      ? symbols.apply(ref)
                      : sequences.contains(ref.label())
                          ? known.apply(ref.at(step))
                          : Scalar.symbol(ref.toString())));
    }
  }

  /** A value of a sequence that the run has not read; a symbol if a `start` may differ from it. */
  private static Scalar unread(Problem problem, Ref ref, Function<Ref, Scalar> symbols) {
    boolean started =
        Step.ZERO.equals(ref.step())
            && problem.all(Statement.Start.class).stream()
                .anyMatch(start -> start.name().name().equals(ref.label()));
    return started ? Scalar.symbol(ref.toString()) : symbols.apply(ref);
  }

  private static void holdsAtAnyState(Run given, Run run) {
    Rejection.unless(
        run.range().conditions().keySet().stream().noneMatch(name -> name.startsWith("assume#")),
        () -> "a condition is not shown to hold at every later step");
    Set<String> picks = new HashSet<>();
    run.ledger()
        .origins()
        .forEach(
            (ref, expr) -> {
              if (expr.op() == Op.PICK && ref.isRelative()) picks.add(ref.toString());
            });
    run.ledger()
        .assumptions()
        .forEach(
            (ref, fact) -> {
              if (!ref.label().startsWith("assume#")) return;
              if (!ref.isRelative()) {
                // An assumption in the step on fixed quantities alone is checked only by running a
                // step.
                Rejection.unless(
                    given.ledger().assumptions().containsKey(ref),
                    () -> "the run does not reach " + ref);
                return;
              }
              Form rest =
                  fact.forms()
                      .get(0)
                      .expand(term -> mentions(term, picks) ? Form.ZERO : Form.of(term));
              boolean holds =
                  fact instanceof Fact.Inequality
                      ? Quadratics.isNonnegative(rest) && !run.ledger().isStrict(ref)
                      : rest.isZero();
              Rejection.unless(
                  holds, () -> "the run is not shown to continue under " + ref.label());
            });
  }

  private static boolean mentions(Term term, Set<String> names) {
    return term instanceof Term.Product p
        ? names.contains(p.left().root().name()) || names.contains(p.right().root().name())
        : names.contains(term.toString());
  }

  /**
   * Each step must be the one before it under a similarity Z that commutes with the oracles. The
   * measure then changes by one factor at every step.
   *
   * @return that factor
   */
  static Scalar bySimilarity(Run run, Instance instance, List<List<Scalar>> z) {
    Problem problem = run.problem();
    Rejection.unless(
        problem.isAutonomous(),
        () -> "a self-similar run needs a method that does not depend on the step number");
    Rejection.unless(
        instance.oracles().keySet().equals(problem.oracles().keySet()),
        () -> "a self-similar run needs a matrix for every oracle");
    List<List<Scalar>> columns = Instance.transpose(z);
    Scalar factor = instance.dot(columns.get(0), columns.get(0));
    for (int i = 0; i < z.size(); i++) {
      List<Scalar> unit = instance.unit(i);
      Rejection.unless(
          Instance.apply(columns, columns.get(i)).equals(unit.stream().map(factor::times).toList()),
          () -> "the growth matrix is not a multiple of an orthogonal one");
      for (List<List<Scalar>> matrix : instance.oracles().values()) {
        for (List<List<Scalar>> m :
            matrix.isEmpty()
                ? List.<List<List<Scalar>>>of()
                : List.of(matrix, Instance.transpose(matrix))) {
          Rejection.unless(
              Instance.apply(m, Instance.apply(z, unit))
                  .equals(Instance.apply(z, Instance.apply(m, unit))),
              () -> "the growth matrix does not commute with an oracle");
        }
      }
    }
    Ledger ledger = run.ledger();
    Set<Ref> anchors = new HashSet<>();
    ledger
        .origins()
        .forEach(
            (ref, expr) -> {
              if (expr.uses(Expr.Use.CLOCK))
                anchors.add(ref); // read off the run, and not part of the step
            });
    ledger
        .vectors()
        .forEach(
            (ref, vector) -> {
              Step step = ref.step();
              Vec next =
                  step == null ? null : ledger.vectors().get(new Ref(ref.label(), step.plus(1)));
              if (step == null && !anchors.contains(ref))
                Rejection.unless(
                    instance.of(vector).equals(instance.zero()),
                    () -> "the fixed vector `" + ref + "` is not zero");
              if (next != null)
                Rejection.unless(
                    instance.of(next).equals(Instance.apply(z, instance.of(vector))),
                    () -> "`" + ref + "` does not follow the growth matrix");
            });
    ledger
        .forms()
        .forEach(
            (ref, form) -> {
              Step step = ref.step();
              Form next =
                  step == null ? null : ledger.forms().get(new Ref(ref.label(), step.plus(1)));
              if (step == null && !anchors.contains(ref))
                Rejection.unless(
                    instance.of(form).isZero(),
                    () -> "the fixed quantity `" + ref + "` is not zero");
              if (next != null)
                Rejection.unless(
                    instance.of(next).equals(instance.of(form).times(factor)),
                    () -> "`" + ref + "` does not follow the growth matrix");
            });
    Stream<Form> stepped =
        ledger.assumptions().entrySet().stream()
            .filter(e -> e.getKey().step() != null)
            .flatMap(e -> e.getValue().forms().stream());
    Rejection.unless(
        Stream.concat(stepped, Stream.of(run.measure(Step.ZERO)))
            .allMatch(form -> form.get(Term.ONE).isZero()),
        () -> "the step or the measure has a constant term, which does not scale");
    Rejection.unless(
        factor.signum() > 0 && instance.of(run.measure(Step.ZERO)).signum() > 0,
        () -> "the measure of the run is not positive");
    return factor;
  }
}
