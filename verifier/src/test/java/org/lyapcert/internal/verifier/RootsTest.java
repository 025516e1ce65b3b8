package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Checks.terms;
import static org.lyapcert.internal.verifier.Draft.condition;
import static org.lyapcert.internal.verifier.Draft.leaf;
import static org.lyapcert.internal.verifier.Draft.node;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.certificate.Certificate;

/** Roots of symbols, recurrences, and bounds on sequences. */
class RootsTest {
  private static final String ROOT = "param q where q > 0; ";
  private static final String COUNTER = "sequence t; start t = 1; step; next t = 2*t; end; ";

  private static Draft rooted() {
    return Draft.of("claim").positive("q", condition("assume#1"));
  }

  @Test
  void anIdentityHoldsModuloTheSquareOfARoot() {
    proved(rooted().about(ROOT + "claim sqrt(q)^2 <= q"));
    rejected("differ in the term", rooted().about(ROOT + "claim sqrt(q)^2 <= q/2"));
    rejected("differ in the term", rooted().about(ROOT + "claim sqrt(q) <= q"));
  }

  @Test
  void aRootIsTheNonnegativeOne() {
    proved(
        rooted()
            .slack("sqrt#1")
            .nonnegative("sqrt#1", condition("sqrt#1"))
            .about(ROOT + "claim 0 <= sqrt(q)"));
    rejected(
        "the witness for",
        rooted()
            .slack("-sqrt#1")
            .nonnegative("-sqrt#1", condition("sqrt#1"))
            .about(ROOT + "claim sqrt(q) <= 0"));
  }

  @Test
  void theRootOfASquareNeedsItsSign() {
    Function<String, Certificate> about =
        range ->
            Draft.of("claim")
                .nonnegative("q^2", leaf("square", "q"))
                .nonnegative("q", condition("assume#1"))
                .about("param q where " + range + "; claim sqrt(q^2) <= q");
    proved(about.apply("q >= 0"));
    rejected("the witness for", about.apply("q >= -1"));
    rejected(
        "differ in the term",
        Draft.of("claim")
            .nonnegative("q^2", leaf("square", "q"))
            .about("param q; claim sqrt(q^2) <= q"));
  }

  @Test
  void aRootThatOthersMakeIsTheirProduct() {
    proved(
        Draft.of("claim")
            .positive("p", condition("assume#1"))
            .positive("q", condition("assume#2"))
            .positive("p*q", node("product", condition("assume#1"), condition("assume#2")))
            .about("param p where p > 0; param q where q > 0; claim sqrt(p)*sqrt(q) <= sqrt(p*q)"));
  }

  @Test
  void aRadicandMayNotBeNegativeAtTheEdgeOfTheRange() {
    Draft draft = Draft.of("claim").nonnegative("1 - q", condition("assume#1"));
    proved(draft.about("param q where q <= 1; claim sqrt(1 - q) <= sqrt(1 - q)"));
    rejected(
        "the witness for",
        draft.about("param q where q <= 1.001; claim sqrt(1 - q) <= sqrt(1 - q)"));
    rejected(
        "needs a nonnegative number", Draft.of("claim").about("claim sqrt(k - 1) <= sqrt(k - 1)"));
  }

  @Test
  void aRootThatMayVanishDividesNothing() {
    rejected(
        "can be zero",
        Draft.of("claim")
            .nonnegative("q", condition("assume#1"))
            .positive("sqrt#1", condition("sqrt#1"))
            .about("param q where q >= 0; claim 1/sqrt(q) <= 1/sqrt(q)"));
  }

  @Test
  void anEquationIsNotSolvedWhereItsLeadingCoefficientMayVanish() {
    rejected(
        "differ in the term",
        Draft.of("claim").about("param a; param b where a*b == a; claim b <= 1"));
    proved(Draft.of("claim").about("param a; param b where b == a + 1; claim b - 1 <= a"));
  }

  private static Draft atLeast(String floor) {
    String bound = "t[k] - " + floor;
    return new Draft()
        .bound(
            bound,
            false,
            new Certificate.Sign(
                "2*" + bound,
                false,
                node(
                    "sum",
                    node("product", leaf("constant", "2"), condition("bound#1[k]")),
                    leaf("constant", floor))))
        .identity("claim")
        .slack(bound)
        .nonnegative(bound, condition("bound#1[k]"));
  }

  @Test
  void aBoundFollowsByInduction() {
    proved(atLeast("1").about(COUNTER + "claim 1 <= t"));
  }

  @Test
  void aBoundThatFailsOnlyAtItsStartIsRejected() {
    rejected("not shown at step 0", atLeast("2").about(COUNTER + "claim 2 <= t"));
  }

  @Test
  void aWrongFirstTermIsRejected() {
    rejected(
        "not shown at step 0",
        atLeast("1").about(COUNTER.replace("start t = 1", "start t = 1/2") + "claim 1 <= t"));
    rejected(
        "not shown at step 0",
        atLeast("1").about(COUNTER.replace("start t = 1;", "") + "claim 1 <= t"));
  }

  @Test
  void aBoundCannotProveItself() {
    Draft draft =
        new Draft()
            .bound(
                "1 - t[k]",
                false,
                new Certificate.Sign("1 - 2*t[k]", false, condition("bound#1[k+1]")))
            .identity("claim");
    rejected("not shown to last", draft.about(COUNTER + "claim t <= 1"));
    rejected(
        "numbers of step k",
        new Draft().bound("t[k+1]", false).identity("claim").about(COUNTER + "claim t <= t"));
  }

  @Test
  void conditionsThatLeaveOneValueFixIt() {
    String problem = "sequence t where %snext(t)^2 == 4*t^2; start t = 1; claim 4 <= at(2, t)";
    proved(Draft.of("claim").about(problem.formatted("t >= 0 and ")));
    rejected("differ in the term", Draft.of("claim").about(problem.formatted("")));
  }

  @Test
  void aCounterexampleMustKeepItsConditionsForEver() {
    String problem =
        "sequence t where t <= 100; start t = 1; state x; step; next t = %s; next x = x; end; claim |x|^2 <= 0";
    rejected("every later step", new Sketch().vector("x[0]", "1").about(problem.formatted("2*t")));
    refuted(new Sketch().vector("x[0]", "1").about(problem.formatted("2")));
  }

  @Test
  void schwarzNeedsTheAssumptionThatItNames() {
    Function<String, Draft> draft =
        c ->
            Draft.of("claim")
                .use(
                    new Certificate.Use(
                        "schwarz",
                        List.of("assume#1"),
                        List.of(terms("e"), terms("u"), terms("u = " + c), terms("w")),
                        "1",
                        null,
                        null));
    String problem = "point e, u, w; assume |e|^2 <= 4*|u|^2; claim 2*<e, w> <= %s*(|u|^2 + |w|^2)";
    proved(draft.apply("2").about(problem.formatted("2")));
    rejected("does not apply", draft.apply("1").about(problem.formatted("1")));
    rejected("does not apply", draft.apply("-2").about(problem.formatted("(-2)")));
  }
}
