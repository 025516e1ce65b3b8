package org.lyapcert.internal.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.IdentityDraft;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.family.FamilySolver;
import org.lyapcert.internal.family.Part;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Run;

/** Looks for the multipliers of one obligation, on the whole range of its run. */
final class IdentitySearch {
  /** Without symbols, a program with more variables is rounded rather than made sparse. */
  private static final int SPARSE = 60;

  private final Obligation obligation;
  private final Run run;
  private final Feasibility feasibility;

  /** The invariant and its weight, where that weight is known. */
  private final Form carried;

  private final Scalar weight;

  private final Ansatz ansatz;
  private final Program program;
  private final FamilySolver solver;

  IdentitySearch(Obligation obligation, Run run, @Nullable Scalar ratio, Feasibility feasibility) {
    this.obligation = obligation;
    this.run = run;
    this.feasibility = feasibility;
    Function<Run, Form> hypothesis = obligation.hypothesis();
    Form invariant = hypothesis == null ? null : hypothesis.apply(run);
    // With the right weight on the invariant, the initial terms cancel in the inductive step.
    boolean known = ratio != null && obligation.name().equals("step");
    carried = known && invariant != null ? invariant : Form.ZERO;
    weight = known && ratio != null ? ratio.pow(run.problem().period()) : Rational.ZERO;
    Form free = known ? null : invariant;
    Form goal = obligation.goal().apply(run).plus(weight.negate(), carried);
    Program.Builder builder = new Program.Builder();
    ansatz =
        new Ansatz(
            builder,
            new Frame(run, free == null ? List.of(goal) : List.of(goal, free)),
            Map.of(Program.ONE, goal),
            free,
            UnaryOperator.identity());
    program = builder.build();
    solver = new FamilySolver(new Part(program, run), feasibility);
  }

  Obligation obligation() {
    return obligation;
  }

  /** Values of the symbols at which the facts seem not to give the obligation. */
  Optional<Map<String, Scalar>> failure(int tries) {
    return solver.failure(tries);
  }

  /** The identity. {@code again} gives a copy of the run, whose range may be narrowed. */
  Optional<IdentityDraft> solve(Supplier<Run> again) {
    Function<Solution, Optional<IdentityDraft>> checked =
        solution -> Optional.of(read(solution)).filter(draft -> draft.holdsOn(run.range()));
    boolean constant = program.symbols().isEmpty();
    List<RelativeError> errors = RelativeError.vanishing(run);
    Optional<IdentityDraft> found =
        errors.isEmpty() ? Optional.empty() : offTheEdge(errors, again.get());
    return found
        .or(
            () ->
                constant && program.variables() > SPARSE ? Optional.empty() : solver.solve(checked))
        .or(
            () ->
                constant
                    ? Optional.ofNullable(feasibility.solve(program)).flatMap(checked)
                    : Optional.empty());
  }

  private Optional<IdentityDraft> offTheEdge(List<RelativeError> errors, Run inside) {
    errors.forEach(
        error ->
            inside.range().assume("edge#" + error.assumption(), new Condition(error.size(), true)));
    return new FamilySolver(new Part(program, inside), feasibility)
        .solve(
            solution -> {
              Optional<IdentityDraft> draft = Optional.of(read(solution));
              if (draft.get().holdsOn(run.range())) return draft;
              for (RelativeError error : errors)
                draft = draft.flatMap(each -> error.withoutPole(each, run));
              return draft.filter(each -> each.holdsOn(run.range()));
            });
  }

  private IdentityDraft read(Solution solution) {
    IdentityDraft draft = ansatz.read(obligation.name(), solution, Rational.ONE);
    return weight.isZero() ? draft : draft.withInvariant(weight, carried);
  }
}
