package org.lyapcert.internal.verifier;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.existence.Unproved;
import org.lyapcert.internal.kernel.Cases;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** Checks that the cases cover the range, and that each meets every obligation of the goal once. */
final class ProofChecker {
  private final Problem problem;
  private final List<Verified.Bound> bounds;
  private final Numbers numbers;
  private final Certificate.Proof proof;

  ProofChecker(Problem problem, Numbers numbers, Certificate.Proof proof) {
    this.bounds =
        BoundChecker.check(problem, numbers, Objects.requireNonNullElse(proof.bounds(), List.of()));
    this.problem = problem.withBounds(bounds.stream().map(Verified.Bound::claim).toList());
    this.numbers = numbers;
    this.proof = proof;
  }

  Verified.Proof check(@Nullable Scalar claimed) {
    Rejection.unless(
        proof.lift() >= 0 && proof.history() >= 0 && proof.start() >= 0,
        () -> "lift, history and start cannot be negative");
    Limits.check(
        Math.max(proof.lift(), proof.history()), Limits.LIFT, "on the lift and the history");
    Limits.check(proof.start(), Limits.HORIZON, "on the start");
    Limits.check(proof.cases().size(), 256, "cases");
    Scalar value = inParameters(proof.value());
    Rejection.unless(
        claimed == null || (value.isConstant() && value.compare(claimed) <= 0),
        () -> "its value " + Numbers.brief(value) + " is above the claimed " + claimed);

    List<List<Scalar>> splits =
        proof.cases().stream().map(c -> c.when().stream().map(this::polynomial).toList()).toList();
    Rejection.unless(Cases.cover(splits), () -> "the cases do not cover the range");
    List<Verified.Case> cases = new ArrayList<>();
    for (int i = 0; i < splits.size(); i++)
      cases.add(check(proof.cases().get(i), splits.get(i), value, claimed != null));
    boolean uniform = cases.stream().allMatch(part -> part.induction().value().equals(value));
    return new Verified.Proof(
        uniform ? value : Scalar.symbol("ρ").squared(),
        bounds,
        List.copyOf(cases),
        Unproved.of(
            cases.get(0).identities().get(0).run(),
            problem.goal().kind() == Goal.Kind.CLAIM ? potentialFrom(cases) : 0,
            named(cases)));
  }

  /** The first step at which some window has written the potential. */
  private static int potentialFrom(List<Verified.Case> cases) {
    return cases.get(0).identities().stream()
        .mapToInt(identity -> identity.run().window().from())
        .min()
        .orElse(0);
  }

  /** The labels of the vectors that the Lyapunov functions and the constants are written in. */
  private static Set<String> named(List<Verified.Case> cases) {
    List<Combination> vectors = new ArrayList<>();
    for (Verified.Case part : cases) {
      Lyapunov v = part.induction().lyapunov();
      Induction.Constant constant = part.induction().constant();
      if (v != null) vectors.addAll(v.vectors());
      if (constant != null) vectors.addAll(constant.distance());
    }
    return vectors.stream()
        .flatMap(vector -> vector.terms().keySet().stream())
        .map(
            name ->
                Ref.parse(name.replaceAll(".*\\(|\\)", "")).label().replaceFirst("\\.[0-9]+$", ""))
        .collect(Collectors.toSet());
  }

  private Verified.Case check(
      Certificate.Case written, List<Scalar> when, Scalar shared, boolean audited) {
    Goal goal = problem.goal();
    String own = written.factor();
    Rejection.unless(
        own == null || (goal.kind() == Goal.Kind.RATE && goal.limit() != null && !audited),
        () -> "only a stated rate has a factor for each case");
    Scalar value = own == null ? shared : inParameters(own);
    Certificate.Constant constant = written.constant();
    Rejection.unless(
        constant == null || goal.kind() == Goal.Kind.RATE, () -> "only a rate has a constant");
    Rejection.unless(
        written.lyapunov() == null || goal.moves(),
        () -> "a goal about fixed steps has no Lyapunov function");
    Induction induction =
        new Induction(
            value,
            lyapunov(written.lyapunov()),
            proof.lift(),
            proof.history(),
            proof.start(),
            constant == null
                ? null
                : new Induction.Constant(
                    inParameters(constant.factor()), combinations(constant.distance())));

    Map<String, Certificate.Identity> given = new LinkedHashMap<>();
    for (Certificate.Identity identity : written.identities()) {
      Rejection.unless(
          given.put(identity.name(), identity) == null,
          () -> "the identity `" + identity.name() + "` is repeated");
    }
    List<Verified.Identity> identities = new ArrayList<>();
    Map<Window, Run> unsigned = new HashMap<>();
    for (Obligation obligation : induction.obligations(problem)) {
      Certificate.Identity identity = given.remove(obligation.name());
      if (identity == null)
        throw new Rejection("the identity `" + obligation.name() + "` is missing");
      String part =
          "identity `"
              + obligation.name()
              + "`"
              + (when.isEmpty() ? "" : " in the case " + when + " >= 0");
      identities.add(
          Verifier.within(
              part,
              () -> {
                IdentityChecker checker =
                    new IdentityChecker(problem, numbers, obligation, when, identity, unsigned);
                if (goal.kind() == Goal.Kind.RATE) checkFactor(checker.run(), value, audited);
                return checker.check();
              }));
    }
    Rejection.unless(
        given.isEmpty(),
        () -> "the goal has no identity `" + given.keySet().iterator().next() + "`");
    return new Verified.Case(when, induction, List.copyOf(identities));
  }

  /** The induction multiplies by ρ², so that must be a square or plainly nonnegative. */
  private void checkFactor(Run run, Scalar factor, boolean audited) {
    Expr stated = problem.goal().limit();
    if (stated != null && !audited) {
      Rejection.unless(
          run.range()
              .reduce(run.fixed(stated).squared().minus(run.coefficient(factor, Step.ZERO)))
              .isZero(),
          () -> "the factor " + Numbers.brief(factor) + " is not the square of the stated rate");
    } else {
      Rejection.unless(
          factor.isConstant() && factor.signum() >= 0,
          () -> "the factor " + Numbers.brief(factor) + " is not a nonnegative constant");
    }
  }

  private @Nullable Lyapunov lyapunov(Certificate.@Nullable Potential written) {
    if (written == null) return null;
    int size = written.vectors().size();
    return new Lyapunov(
        combinations(written.vectors()),
        written.products().stream()
            .map(
                p ->
                    new Lyapunov.Product(
                        numbers.scalar(p.weight()),
                        Numbers.index(p.left(), size),
                        Numbers.index(p.right(), size)))
            .toList(),
        new Combination(numbers.terms(written.values())));
  }

  /** A value that is the same at every step. */
  private Scalar inParameters(String text) {
    Scalar value = numbers.scalar(text);
    Rejection.unless(
        problem.declared(Op.PARAMETER).stream()
            .map(Expr::name)
            .toList()
            .containsAll(
                value.symbols().stream().filter(name -> !name.matches("sqrt#[0-9]+")).toList()),
        () -> "`" + Numbers.brief(text) + "` may depend only on the parameters");
    return value;
  }

  private Scalar polynomial(String text) {
    Scalar value = inParameters(text);
    Rejection.unless(
        value.denominators().isEmpty(),
        () -> "a case must be split on a polynomial, not on `" + Numbers.brief(text) + "`");
    return value;
  }

  private List<Combination> combinations(List<Map<String, String>> written) {
    return written.stream().map(numbers::terms).map(Combination::new).toList();
  }
}
