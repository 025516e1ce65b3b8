package org.lyapcert.internal.verifier;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Balance;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.kernel.WitnessedSigns;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** Reads one identity of a certificate against its run, and hands it to a {@link Balance}. */
final class IdentityChecker {
  private final Numbers numbers;
  private final Obligation obligation;
  private final Certificate.Identity identity;
  private final WitnessedSigns signs;
  private final Run run;

  IdentityChecker(
      Problem problem,
      Numbers numbers,
      Obligation obligation,
      List<Scalar> when,
      Certificate.Identity identity,
      Map<Window, Run> unsigned) {
    this.numbers = numbers;
    this.obligation = obligation;
    this.identity = identity;
    this.signs = new WitnessedSigns(numbers, identity.signs());
    // Without witnesses a run depends on its window alone, so the identities of a case can share
    // it.
    this.run =
        identity.signs().isEmpty()
            ? unsigned.computeIfAbsent(
                obligation.window(), window -> Run.of(problem, window, when, Signs.NONE))
            : Run.of(problem, obligation.window(), when, signs);
  }

  Run run() {
    return run;
  }

  Verified.Identity check() {
    Form goal = obligation.goal().apply(run);
    Balance balance = new Balance(goal, run.range()::nonnegative, run.range().equations());
    List<Verified.Use> uses = identity.facts().stream().map(use -> use(use, balance)).toList();
    List<Vec> basis = identity.basis().stream().map(this::vector).toList();
    List<Square> squares = squares(identity.squares(), basis.size());
    balance.take(squares, basis);
    Scalar slack = coefficient(identity.slack());
    balance.close(slack);
    return new Verified.Identity(obligation, run, goal, uses, basis, squares, slack, signs.shown());
  }

  private Verified.Use use(Certificate.Use use, Balance balance) {
    List<Vec> inputs =
        use.inputs() == null ? List.of() : use.inputs().stream().map(this::vector).toList();
    Citation citation =
        new Citation(use.rule(), use.at().stream().map(Ref::parse).toList(), inputs);
    Function<Run, Form> hypothesis = obligation.hypothesis();
    Fact fact =
        hypothesis != null && use.rule().equals(Obligation.INVARIANT)
            ? new Fact.Inequality(hypothesis.apply(run))
            : Facts.derive(run, citation);
    Rejection.unless(
        Stream.of(use.weight(), use.squares(), use.vector()).filter(Objects::nonNull).count() == 1,
        () -> citation + " needs exactly one multiplier");
    if (!(fact instanceof Fact.Equation)) fact.forms().forEach(Work::keep);
    Scalar weight = Rational.ZERO;
    List<Square> squares = List.of();
    Vec vector = Vec.ZERO;
    if (fact instanceof Fact.Inequality inequality && use.weight() != null) {
      weight = coefficient(use.weight());
      balance.take(weight, inequality, citation.toString());
    } else if (fact instanceof Fact.Equality equality && use.weight() != null) {
      weight = coefficient(use.weight());
      balance.take(weight, equality);
    } else if (fact instanceof Fact.Equation equation && use.vector() != null) {
      vector = vector(use.vector());
      balance.take(vector, equation);
    } else if (fact instanceof Fact.Semidefinite psd && use.squares() != null) {
      squares = squares(use.squares(), psd.matrix().size());
      balance.take(squares, psd);
    } else {
      throw new Rejection(citation + " has the wrong kind of multiplier");
    }
    return new Verified.Use(citation, fact, weight, squares, vector);
  }

  private List<Square> squares(List<Certificate.Weighted> written, int size) {
    List<Square> squares = new ArrayList<>();
    for (Certificate.Weighted square : written) {
      Map<Integer, Scalar> coefficients = new LinkedHashMap<>();
      square
          .of()
          .forEach(
              (index, text) -> {
                Rejection.unless(
                    index.length() < 9
                        && !index.isEmpty()
                        && index.chars().allMatch(c -> c >= '0' && c <= '9'),
                    () -> "`" + Numbers.brief(index) + "` is not an index");
                Linear.accumulate(
                    coefficients, Numbers.index(Integer.parseInt(index), size), coefficient(text));
              });
      squares.add(new Square(coefficient(square.weight()), coefficients));
    }
    return List.copyOf(squares);
  }

  private Vec vector(Map<String, String> terms) {
    return new Combination(numbers.terms(terms)).vector(run, Step.K);
  }

  /** A number that is defined everywhere in the range. */
  private Scalar coefficient(String text) {
    return run.coefficient(numbers.scalar(text), Step.K);
  }
}
