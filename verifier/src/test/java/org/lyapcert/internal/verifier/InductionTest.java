package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.contains;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Draft.condition;

import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.statement.Theorem;

/** The obligations of a goal leave no step out. */
class InductionTest {
  private static final String HALVING = "state x; step; next x = x/2; end; ";

  private static Draft rate(String factor) {
    return Draft.of("measure")
        .value(factor)
        .lyapunov("claim[k]")
        .identity("decrease")
        .square(factor + " - 1/4", "x[k]");
  }

  @Test
  void aBoundThatFailsOnlyForLargeK() {
    proved(Draft.of("claim").slack("k").nonnegative("k", condition("k")).about("claim 0 <= k"));
    rejected(
        "not shown to be nonnegative", Draft.of("claim").slack("10^9 - k").about("claim k <= 1e9"));
    rejected(
        "the witness for",
        Draft.of("claim")
            .slack("10^9 - k")
            .nonnegative("10^9 - k", condition("k"))
            .about("claim k <= 1e9"));
  }

  @Test
  void aBoundThatFailsOnlyAtTheStart() {
    Supplier<Draft> draft =
        () -> Draft.of("claim").slack("k - 1").nonnegative("k - 1", condition("k"));
    proved(draft.get().about("claim 1 <= k for k >= 1"));
    rejected("the witness for", draft.get().about("claim 1 <= k"));
    rejected("`claim at 0` is missing", draft.get().windows(0, 0, 1).about("claim 1 <= k"));
    rejected(
        "is negative",
        draft.get().windows(0, 0, 1).identity("claim at 0").slack("-1").about("claim 1 <= k"));
  }

  @Test
  void anInvariantNeedsItsBaseAndItsStep() {
    String problem = HALVING + "assume initial(|x|^2) <= 1; claim |x|^2 <= 1";
    Supplier<Draft> later =
        () ->
            Draft.of("claim")
                .lyapunov("claim[k]")
                .fact("1", "invariant")
                .identity("step")
                .fact("1", "invariant")
                .square("3/4", "x[k]");
    Supplier<Draft> whole = () -> later.get().identity("base").fact("1", "assume#1");
    contains(
        Theorem.text(proved(whole.get().about(problem))),
        "the invariant W_k <= 0 for k >= 0\n    W_k = (|x|^2 - (1))");
    rejected("`base` is missing", later.get().about(problem));
    rejected(
        "no assumption `invariant`",
        later.get().identity("base").fact("1", "invariant").about(problem));
    rejected("identity `base`", whole.get().about(problem.replace("<= 1;", "<= 2;")));
    rejected("identity `step`", whole.get().about(problem.replace("x/2", "2*x")));
    rejected("no assumption `invariant`", Draft.of("claim").fact("1", "invariant").about(problem));
  }

  @Test
  void historyDoesNotReachBeforeStepZero() {
    String problem = "state x; step; next x = 0; end; claim |x|^2 <= 0";
    proved(Draft.of("claim").windows(0, 1, 0).about(problem + " for k >= 1"));
    rejected("differ in the term |x[k]|^2", Draft.of("claim").windows(0, 1, 0).about(problem));
    rejected("differ in the term |x[k]|^2", Draft.of("claim").about(problem + " for k >= 1"));
  }

  @Test
  void aStartHoldsAtStepZeroAlone() {
    String problem = "state x, y; start y = x; step; next x = 2*x; next y = y; end; ";
    proved(Draft.of("claim").about(problem + "claim initial(|x - y|^2) <= 0"));
    rejected("differ in the term", Draft.of("claim").about(problem + "claim |x - y|^2 <= 0"));
    rejected(
        "differ in the term", Draft.of("claim").about(problem + "claim |x - initial(x)|^2 <= 0"));
  }

  @Test
  void aWeightOfVIsDefinedAtEveryStep() {
    Draft draft =
        Draft.of("base")
            .lyapunov("1 = 1/(k - 3) - 1/(k - 4)")
            .slack("1/12")
            .identity("step")
            .identity("claim");
    rejected("denominator", Draft.of("base").lyapunov("1 = 1/k").about("claim k <= k"));
    rejected("identity `step`: the denominator", draft.about("claim k <= k"));
  }

  @Test
  void aRateIsTheStatedOrClaimedOne() {
    proved(rate("1/4").about(HALVING + "rate of |x|^2 <= 1/2"));
    rejected("is negative", rate("1/5").about(HALVING + "rate of |x|^2"));
    rejected(
        "not the square of the stated rate", rate("1/2").about(HALVING + "rate of |x|^2 <= 1/2"));
    rejected("cannot be negative", rate("1/4").about(HALVING + "rate of |x|^2 <= -1/2"));
    proved(rate("1/4").claimed("1/4").about(HALVING + "rate of |x|^2"));
    rejected("above the claimed", rate("1/4").claimed("1/5").about(HALVING + "rate of |x|^2"));
    rejected(
        "above the claimed", rate("a").claimed("1").about("param a; " + HALVING + "rate of |x|^2"));
    rejected(
        "only a stated rate",
        rate("1/4").value("0").factor("1/4").about(HALVING + "rate of |x|^2"));
    rejected(
        "only a stated rate",
        rate("1/4").value("0").factor("1/4").claimed("0").about(HALVING + "rate of |x|^2 <= 1/2"));
    contains(
        Theorem.text(
            proved(rate("1/4").value("0").factor("1/4").about(HALVING + "rate of |x|^2 <= 1/2"))),
        "ρ  = 1/2");
  }

  @Test
  void aFactorIsNotNegative() {
    Supplier<Draft> draft = () -> Draft.of("measure").lyapunov("").identity("decrease");
    String problem = "param a; " + HALVING + "rate of 0*|x|^2";
    proved(draft.get().about(problem));
    rejected("not a nonnegative constant", draft.get().value("-1").about(problem));
    rejected("not a nonnegative constant", draft.get().value("a").about(problem));
    rejected("only on the parameters", draft.get().value("k").about(problem));
  }

  @Test
  void theConstantOfARateIsProvedToo() {
    String problem = HALVING + "rate of |x|^2";
    contains(
        Theorem.text(proved(rate("1/4").constant("1", "x[k]").identity("constant").about(problem))),
        "V_0 <= C*initial(|x|^2), with C = 1");
    rejected("`constant` is missing", rate("1/4").constant("1", "x[k]").about(problem));
    rejected(
        "identity `constant`",
        rate("1/4").constant("1/2", "x[k]").identity("constant").about(problem));
    rejected(
        "only a rate has a constant", Draft.of("claim").constant("1", "").about("claim 0 <= 0"));
  }

  @Test
  void aSumNeedsVBoundedBelow() {
    Draft draft =
        Draft.of("decrease")
            .lyapunov("claim[k] = 4/3")
            .identity("nonnegative")
            .square("4/3", "x[k]");
    contains(Theorem.text(proved(draft.about(HALVING + "summable |x|^2"))), "sum(|x|^2) <= V_0");
    Draft falling = Draft.of("decrease").lyapunov("claim[k] = -1/3").identity("nonnegative");
    rejected(
        "identity `nonnegative`",
        falling.about("state x; step; next x = 2*x; end; summable |x|^2"));
    rejected("no Lyapunov function", Draft.of("nonnegative").about(HALVING + "summable |x|^2"));
  }

  @Test
  void theIdentitiesAreThoseOfTheGoal() {
    rejected("is repeated", Draft.of("claim").identity("claim").about("claim 0 <= 0"));
    rejected("no identity `bound`", Draft.of("claim").identity("bound").about("claim 0 <= 0"));
    rejected("has no Lyapunov function", Draft.of("claim").lyapunov("").about("claim 0 <= 0"));
    rejected("only a rate or a maximum", Draft.of("claim").claimed("1").about("claim 0 <= 0"));
    rejected("neither a proof nor", Certificate.of("claim 0 <= 0", Map.of(), null, null, null));
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 0, 0, negative",
    "0, -1, 0, negative",
    "0, 0, -1, negative",
    "11, 0, 0, limit of 10",
    "0, 11, 0, limit of 10",
    "0, 0, 201, limit of 200"
  })
  void windowsAreBounded(int lift, int history, int start, String reason) {
    rejected(reason, Draft.of("claim").windows(lift, history, start).about("claim k <= k"));
  }

  @Test
  void theAllowanceOfWorkGrowsWithTheFactsUpToACeiling() {
    assertEquals(50_200_000, Verifier.allowance(new Sketch().vector("a").vector("b").about("")));
    Draft draft = Draft.of("claim").fact("1", "assume#1");
    assertEquals(50_050_000, Verifier.allowance(draft.about("")));
    for (int i = 0; i < 10_000; i++) draft.fact("1", "assume#1");
    assertEquals(500_000_000, Verifier.allowance(draft.about("")));
  }

  @Test
  void casesAreBounded() {
    Draft cases = new Draft();
    for (int i = 0; i <= 256; i++) cases.when().identity("claim");
    rejected("256 cases", cases.about("claim 0 <= 0"));
  }

  @Test
  void aProofAndAnInstanceMayMeet() {
    Certificate both =
        new Sketch()
            .vector("x[0]", "1")
            .growth("1/2")
            .about(HALVING + "rate of |x|^2", rate("1/4").proof());
    contains(Theorem.text(proved(both)), "This is tight:");
    Certificate apart =
        new Sketch()
            .vector("x[0]", "1")
            .growth("1/2")
            .about(HALVING + "rate of |x|^2", rate("1/2").proof());
    contains(Theorem.text(proved(apart)), "A lower bound:");
  }
}
