package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.IdentityDraft;
import org.lyapcert.internal.encode.Shape;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.family.Domain;
import org.lyapcert.internal.family.FamilySolver;
import org.lyapcert.internal.family.Part;
import org.lyapcert.internal.family.SignSearch;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.UnknownNameException;
import org.lyapcert.internal.unroll.Window;

/** Proves a goal with symbols on one part of the range, once the plan of the proof is known. */
final class CaseSearch {
  /** At how many points every obligation is tried before any is solved with symbols. */
  private static final int SCREEN = 4;

  /** A case of a proof. */
  record Proved(Induction plan, Certificate.Case written) {}

  /** A true run with the search for its signs, and the run in which identities are sought. */
  private record Signed(Run run, SignSearch signs, Restart restart) {}

  private final Problem problem;
  private final List<Scalar> when;
  private final Feasibility feasibility;
  private final Map<Window, Signed> runs = new HashMap<>();

  CaseSearch(Problem problem, List<Scalar> when, Feasibility feasibility) {
    this.problem = problem;
    this.when = when;
    this.feasibility = feasibility;
  }

  private Signed signed(Window window) {
    return runs.computeIfAbsent(
        window,
        key -> {
          SignSearch signs = new SignSearch(feasibility);
          Run real = Run.of(problem, window, when, signs);
          return new Signed(real, signs, Restart.of(real, when));
        });
  }

  Run run(Window window) {
    return signed(window).restart.run();
  }

  /** A run of a variant of the problem, whose signs no certificate will need. */
  Run scratch(Problem variant, Window window) {
    return Run.of(variant, window, when, new SignSearch(feasibility));
  }

  Problem problem() {
    return problem;
  }

  Feasibility feasibility() {
    return feasibility;
  }

  /**
   * The case, when the Lyapunov function is known or none is needed.
   *
   * @param ratio the invariant's weight in the inductive step, or null if it is to be found
   */
  Optional<Proved> prove(Induction plan, @Nullable Scalar ratio) {
    List<IdentitySearch> searches = searches(plan, ratio);

    if (searches.isEmpty()
        || searches.stream().anyMatch(search -> search.failure(SCREEN).isPresent()))
      return Optional.empty();
    List<Certificate.Identity> identities = new ArrayList<>();
    for (IdentitySearch search : searches) {
      Optional<Certificate.Identity> identity = identity(search);
      if (identity.isEmpty()) return Optional.empty();
      identities.add(identity.get());
    }
    return Optional.of(new Proved(plan, Writing.proofCase(when, plan, identities)));
  }

  /**
   * One search for each obligation; none if the function has a pole, or reads what a step lacks.
   */
  List<IdentitySearch> searches(Induction plan, @Nullable Scalar ratio) {
    try {
      return plan.obligations(problem).stream()
          .map(
              obligation ->
                  new IdentitySearch(obligation, run(obligation.window()), ratio, feasibility))
          .toList();
    } catch (ArithmeticException | UnknownNameException e) {
      return List.of();
    }
  }

  private Optional<Certificate.Identity> identity(IdentitySearch search) {
    Window window = search.obligation().window();
    feasibility
        .budget()
        .report(() -> "looking for the identity `" + search.obligation().name() + "`");
    Signed signed = signed(window);
    Optional<IdentityDraft> found = search.solve(() -> scratch(problem, window));
    if (found.isPresent() && !signed.restart.meaning().isEmpty()) {
      // The verifier asks the true run for the signs of the function's denominators too.
      Function<Run, Form> hypothesis = search.obligation().hypothesis();
      Form unused =
          search
              .obligation()
              .goal()
              .apply(signed.run)
              .plus(hypothesis == null ? Form.ZERO : hypothesis.apply(signed.run));
      found = found.map(signed.restart::back).filter(draft -> draft.holdsOn(signed.run.range()));
    }
    return found.map(draft -> draft.write(signed.signs.witnesses()));
  }

  /** A proof of a rate, with a bound on V_0 if one is found. */
  Proved withConstant(Proved proved) {
    Induction plan = proved.plan();
    Lyapunov v = requireNonNull(plan.lyapunov());
    Run generic = run(plan.obligations(problem).get(0).window());
    List<Combination> distance = Shape.lifted(NumericGoal.frame(generic), 0, List.of()).distance();
    Function<Scalar, Induction> with =
        factor ->
            new Induction(
                plan.value(), v, plan.lift(), 0, 0, new Induction.Constant(factor, distance));
    Function<Scalar, Obligation> bound =
        factor ->
            with.apply(factor).obligations(problem).stream()
                .filter(o -> o.name().equals("constant"))
                .findFirst()
                .orElseThrow();
    Signed start = signed(bound.apply(Rational.ONE).window());
    if (!start.run.range().defined(plan.value())) return proved;
    Program.Builder builder = new Program.Builder();
    int factor = builder.variable();
    builder.nonnegative(Affine.of(factor));
    Map<Integer, Form> goal = new LinkedHashMap<>();
    try {
      goal.put(Program.ONE, bound.apply(Rational.ZERO).goal().apply(start.run));
      goal.put(factor, new Induction.Constant(Rational.ONE, distance).bound(start.run));
    } catch (ArithmeticException | UnknownNameException e) {
      return proved;
    }
    Ansatz ansatz = new Ansatz(builder, new Frame(start.run, List.copyOf(goal.values())), goal);
    return new FamilySolver(new Part(builder.build(), start.run), feasibility)
        .solve(
            solution ->
                Optional.of(ansatz.read("constant", solution, Rational.ONE))
                    .filter(
                        draft ->
                            solution.value(factor).symbols().stream().allMatch(Domain::isParameter)
                                && start.run.range().defined(solution.value(factor))
                                && draft.holdsOn(start.run.range()))
                    .map(
                        draft -> {
                          Induction whole = with.apply(solution.value(factor));
                          return new Proved(
                              whole,
                              Writing.proofCase(
                                  when,
                                  whole,
                                  Stream.concat(
                                          proved.written().identities().stream(),
                                          Stream.of(draft.write(start.signs.witnesses())))
                                      .toList()));
                        }))
        .orElse(proved);
  }
}
