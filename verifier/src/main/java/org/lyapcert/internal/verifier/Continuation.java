package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.kernel.WitnessedSigns;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Sequel;
import org.lyapcert.internal.unroll.Step;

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
  static void byDefault(
      Run given,
      Function<Ref, Scalar> symbols,
      int last,
      Numbers numbers,
      Certificate.@Nullable Sequel sequel) {
    Problem problem = given.problem();

    List<Statement> assumed =
        problem.step().stream()
            .filter(
                s ->
                    s instanceof Statement.Relation
                        || s instanceof Statement.Element
                        || s instanceof Statement.Matrix
                        || s instanceof Statement.Universal)
            .toList();
    if (!hasRunningConditions(problem) && assumed.isEmpty()) return;
    Rejection.unless(
        assumed.stream().allMatch(Statement.Relation.class::isInstance),
        () ->
            "the run is not shown to continue under a membership, a matrix or a `for all` in the step");
    // From one state, a mean is the value there; in the run it is over the other branches too.
    boolean carried =
        problem.period() > 1
            && problem.step().stream().anyMatch(s -> s instanceof Statement.Update && holdsMean(s));
    Rejection.unless(
        problem.chances().size() == 1
            || assumed.stream()
                .noneMatch(
                    s ->
                        s.expressions().stream().anyMatch(Expr::isRandom)
                            && (carried || holdsMean(s))),
        () ->
            "the run is not shown to continue under an assumption that compares it with its mean");
    List<Certificate.Sign> witnesses = sequel == null ? List.of() : sequel.signs();
    for (Run run : Sequel.runs(given, symbols, last, () -> new WitnessedSigns(numbers, witnesses)))
      holdsAtAnyState(given, run);
  }

  private static void holdsAtAnyState(Run given, Run run) {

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
              Set<String> picks = picks(run, requireNonNull(ref.step()));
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

  private static boolean holdsMean(Statement statement) {
    return statement.expressions().stream()
        .anyMatch(e -> e.find(part -> part.op() == Op.EXPECT).isPresent());
  }

  /** The picks that are zero from a step on; the run may have given the earlier ones. */
  private static Set<String> picks(Run run, Step from) {
    return run.ledger().origins().entrySet().stream()
        .filter(named -> named.getValue().op() == Op.PICK)
        .map(Map.Entry::getKey)
        .filter(ref -> ref.isRelative() && requireNonNull(ref.step()).offset() >= from.offset())
        .map(Ref::toString)
        .collect(Collectors.toSet());
  }

  private static boolean mentions(Term term, Set<String> names) {
    return term instanceof Term.Product p
        ? names.contains(p.left().root().name()) || names.contains(p.right().root().name())
        : names.contains(term.toString());
  }
}
