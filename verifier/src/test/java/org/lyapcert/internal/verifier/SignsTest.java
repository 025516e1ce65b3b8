package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Checks.terms;
import static org.lyapcert.internal.verifier.Draft.condition;
import static org.lyapcert.internal.verifier.Draft.leaf;
import static org.lyapcert.internal.verifier.Draft.node;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.Certificate.Witness;

/** With symbols, every sign and every denominator holds over the whole range or not at all. */
class SignsTest {
  private static final Witness A = condition("assume#1");
  private static final Witness ONE = leaf("constant", "1");

  @Test
  void aMultiplierMayNotDivideByWhatVanishesAtAnEdge() {
    Draft draft =
        Draft.of("claim")
            .fact("1/a", "assume#2")
            .positive("a", A)
            .nonnegative("1/a", node("quotient", ONE, A));
    proved(draft.about("param a where a > 0; scalar t; assume a*t >= 0; claim t >= 0"));
    rejected(
        "can be zero",
        draft.about("param a where a >= 0; scalar t; assume a*t >= 0; claim t >= 0"));
  }

  @Test
  void norByWhatVanishesInside() {
    Draft draft = Draft.of("claim").fact("1/a", "assume#1");
    rejected("denominator of 1/a", draft.about("param a; scalar t; assume a*t == 0; claim t >= 0"));
    Certificate.Use equation =
        new Certificate.Use("assume#1", List.of(), null, null, null, terms("b = 1/a"));
    rejected(
        "denominator of 1/a",
        Draft.of("claim")
            .use(equation)
            .about("param a; point b; assume a*b == 0; claim |b|^2 <= 0"));
    proved(
        Draft.of("claim")
            .fact("-1/a", "assume#2")
            .positive("-a", A)
            .about("param a where a < 0; scalar t; assume a*t == 0; claim t >= 0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a/a", "a*a^-1", "0/a", "(a^2 - 1)/(a - 1)", "(a + sqrt(2))/(a + sqrt(2))"})
  void aCancelledDenominatorStillCounts(String one) {
    rejected(
        "possible division by zero",
        Draft.of("claim").about("param a; claim " + one + " <= " + one));
  }

  @Test
  void aConditionCannotVouchForItself() {
    rejected(
        "possible division by zero",
        Draft.of("claim").positive("a", A).about("param a where a^2/a > 0; claim a <= a"));
  }

  @Test
  void aSignThatFailsOnlyNearAnEdgeIsNotShown() {
    Draft draft = Draft.of("claim").slack("1 - a").nonnegative("1 - a", A);
    assertEquals(
        1,
        proved(draft.about("param a where a <= 1; claim a <= 1"))
            .proof()
            .cases()
            .get(0)
            .identities()
            .get(0)
            .signs()
            .size());
    rejected(
        "the witness for -a + 1 >= 0 equals",
        draft.about("param a where a <= 1 + 1e-30; claim a <= 1"));
    rejected("not shown to be nonnegative", draft.about("param a; claim a <= 1"));
  }

  @Test
  void aWitnessIsPositiveOnlyByItsShape() {
    Witness square = leaf("square", "a");
    String problem = "param a where a > 0; function f: Smooth(a^2); claim 0 <= 0";
    proved(Draft.of("claim").positive("a^2", node("product", A, A)).about(problem));
    proved(
        Draft.of("claim")
            .positive("a^2 + 1", node("sum", square, ONE))
            .about("param a; function f: Smooth(a^2 + 1); claim 0 <= 0"));
    for (Witness weak :
        List.of(
            square,
            node("sum", square, leaf("constant", "0")),
            node("product", square, ONE),
            node("quotient", square, ONE)))
      rejected("can be zero", Draft.of("claim").positive("a^2", weak).about(problem));
    rejected(
        "does not follow from the range",
        Draft.of("claim").nonnegative("a^2", square).about(problem));
  }

  @Test
  void aMalformedWitnessShowsNothing() {
    Witness square = leaf("square", "a");
    Map<String, Witness> wrong =
        Map.of(
            "negative constant", node("product", leaf("constant", "-1"), square),
            "is not a constant", leaf("constant", "-a^2"),
            "not a polynomial", leaf("square", "1/a"),
            "divides by something", node("quotient", square, square),
            "that can be zero", node("quotient", square, ONE, ONE),
            "with parts is of kind `difference`", node("difference", square),
            "without parts is of kind `axiom`", leaf("axiom", "-a^2"),
            "either `of` or `parts`", new Witness("sum", "a", List.of()),
            "has either", new Witness("sum", null, null),
            "not shown to be nonnegative", node("sum", condition("assume#9")));
    wrong.forEach(
        (reason, witness) ->
            rejected(
                reason,
                Draft.of("claim")
                    .slack("-a^2")
                    .nonnegative("-a^2", witness)
                    .about("param a; claim a^2 <= 0")));
  }

  @Test
  void casesMustCoverTheRange() {
    String problem = "param a; claim a <= abs(a)";
    Witness given = condition("case#1");
    Supplier<Draft> above =
        () -> new Draft().when("a").identity("claim").nonnegative("2*a", node("sum", given, given));
    proved(
        above
            .get()
            .when("-a")
            .identity("claim")
            .slack("-2*a")
            .nonnegative("-2*a", node("sum", given, given))
            .about(problem));
    rejected("do not cover", above.get().about(problem));
    rejected("do not cover", new Draft().about(problem));
    for (String other : List.of("a", "-a - 1/1000", "0"))
      rejected("do not cover", above.get().when(other).identity("claim").about(problem));
    rejected("do not cover", above.get().when("-a", "a + 1").identity("claim").about(problem));
    rejected("do not cover", above.get().when().identity("claim").about(problem));
    rejected(
        "do not cover",
        above.get().when("-a").identity("claim").when("a + 1").identity("claim").about(problem));
    rejected("do not cover", new Draft().when("-1").identity("claim").about(problem));
    rejected("in the case [-a] >= 0", above.get().when("-a").identity("claim").about(problem));
  }

  @Test
  void aCaseIsAPolynomialInTheParameters() {
    rejected(
        "split on a polynomial",
        new Draft().when("1/a").identity("claim").about("param a; claim 0 <= 0"));
    rejected(
        "only on the parameters",
        new Draft().when("k - 1").identity("claim").about("claim 0 <= k"));
    rejected(
        "only on the parameters",
        new Draft().when("a[k]").identity("claim").about("sequence a; claim a <= a"));
  }

  @Test
  void aPowerHasASignOnlyWhereItsBaseGivesOne() {
    Draft draft =
        Draft.of("claim").slack("power#1[k]").nonnegative("power#1[k]", condition("power#1[k]"));
    proved(draft.about("claim 0 <= 2^k"));
    proved(draft.about("claim 0 <= (-2)^(2*k)"));
    proved(draft.about("claim 0 <= 0^k"));
    rejected("not shown to be nonnegative", draft.about("claim 0 <= (-2)^k"));
    rejected("not shown to be nonnegative", draft.about("claim 0 <= (-2)^(2*k + 1)"));
    rejected("division by zero", draft.about("claim 0 <= 0^(k - 1)"));
    rejected("division by zero", draft.about("claim 0 <= 0^(5 - k)"));
    rejected("a*k + b", draft.about("claim 0 <= 2^(k^2)"));
    rejected("not on a sequence", draft.about("sequence a; claim 0 <= 2^(k + 0*a)"));
    rejected(
        "can be zero",
        draft.positive("power#1[k]", condition("power#1[k]")).about("claim 0 <= 1/0^k"));
    proved(Draft.of("claim").about("claim next(3^(2*k + 1)) <= 9*3^(2*k + 1)"));
  }

  @Test
  void aSumHasASignOnlyFromAllItsTerms() {
    Supplier<Draft> draft =
        () -> Draft.of("claim").slack("sum#1[k]").nonnegative("sum#1[k]", condition("sum#1[k]"));
    Witness term = condition("assume#1[k]");
    proved(
        draft.get().nonnegative("a[k]", term).about("sequence a where a >= 0; claim 0 <= sum(a)"));
    rejected("not shown to be nonnegative", draft.get().about("sequence a; claim 0 <= sum(a)"));
    // The terms from step 5 on are nonnegative, but those before are not.
    rejected(
        "not shown to be nonnegative",
        draft.get().nonnegative("k - 5", condition("k")).about("claim 0 <= sum(k - 5) for k >= 5"));
    rejected(
        "not shown to be nonnegative",
        draft
            .get()
            .nonnegative("a[k]", node("sum", term, condition("k")))
            .about("sequence a where a >= k - 5; claim 0 <= sum(a) for k >= 5"));
    Draft divides =
        Draft.of("claim")
            .positive("a[k]", term)
            .nonnegative("a[k]", term)
            .positive("sum#1[k]", condition("sum#1[k]"));
    proved(divides.about("sequence a where a > 0; claim 0/sum(a) <= 0 for k >= 1"));
    rejected("can be zero", divides.about("sequence a where a > 0; claim 0/sum(a) <= 0"));
  }

  @Test
  void rootsAreExact() {
    proved(Draft.of("claim").about("claim sqrt(3 + 2*sqrt(2)) <= 1 + sqrt(8)/2"));
    rejected(
        "is negative",
        Draft.of("claim")
            .slack("665857/470832 - sqrt(2) - 1/10^11")
            .about("claim sqrt(2) + 1e-11 <= 665857/470832"));
    rejected(
        "square root of a negative",
        Draft.of("claim").square("1", "b = sqrt(-1)").about("point b; claim |b|^2 <= 0"));
    rejected(
        "square root of a symbol",
        Draft.of("claim").square("1", "b = sqrt(a)").about("param a; point b; claim 0 <= a*|b|^2"));
  }

  /** The convergents of a root lie on its two sides in turn, and soon nearer than doubles tell. */
  @Test
  void aFractionBesideARootIsProvedOnItsOwnSideAlone() {
    BigInteger p = BigInteger.ONE;
    BigInteger q = BigInteger.ONE;
    for (int n = 0; n < 60; n++) {
      String fraction = p + "/" + q;
      String small = n % 2 == 0 ? fraction : "sqrt(2)";
      String large = n % 2 == 0 ? "sqrt(2)" : fraction;
      proved(
          Draft.of("claim").slack(large + " - " + small).about("claim " + small + " <= " + large));
      rejected(
          "is negative",
          Draft.of("claim").slack(small + " - " + large).about("claim " + large + " <= " + small));
      q = p.add(q);
      p = q.shiftLeft(1).subtract(p);
    }
  }
}
