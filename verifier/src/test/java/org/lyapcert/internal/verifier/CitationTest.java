package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Checks.terms;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.certificate.Certificate;

/** A proof may cite only what is true of every run, with a multiplier of the right kind. */
class CitationTest {
  private static final String TWO = "function f, g: Convex; point a, b; ";

  @Test
  void aRuleRelatesCallsOfOneOracleThatHasIt() {
    proved(
        Draft.of("claim")
            .fact("1", "Convex", "f#3", "f#1")
            .about("function f: Convex; minimizer xs of f; point b; claim f(xs) <= f(b)"));
    String problem = TWO + "claim f(a) <= f(b) + g(b)";
    rejected("does not apply", Draft.of("claim").fact("1", "Convex", "f#1", "g#1").about(problem));
    rejected("does not apply", Draft.of("claim").fact("1", "Convex", "f#1").about(problem));
    rejected(
        "does not apply",
        Draft.of("claim").fact("1", "Convex", "f#1", "f#2", "f#1").about(problem));
    rejected(
        "has no rule `SmoothConvex`",
        Draft.of("claim").fact("1", "SmoothConvex", "f#1", "f#2").about(problem));
    rejected("no call `f#3`", Draft.of("claim").fact("1", "Convex", "f#1", "f#3").about(problem));
    rejected(
        "does not apply",
        Draft.of("claim")
            .fact("1", "Indicator.value", "f#1", "f#1")
            .about("function f: Indicator; point a; claim f(a) <= 0"));
  }

  @Test
  void aSectorIsAboutTheFirstMinimizerAlone() {
    String problem =
        "function f: SectorBounded(0, 1); minimizer xs of f; minimizer ys of f; point b; claim f(xs) <= f(b)";
    proved(Draft.of("claim").fact("1/2", "SectorBounded.below", "f#4", "f#1").about(problem));
    rejected(
        "does not apply",
        Draft.of("claim").fact("1/2", "SectorBounded.below", "f#4", "f#2").about(problem));
    rejected(
        "does not apply",
        Draft.of("claim").fact("1/2", "SectorBounded.below", "f#4", "f#1", "f#1").about(problem));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "grad f(x) - grad f(x) : true",
        "subgrad s(x) - grad s(x) : true",
        "A(2*x) - 2*A(x) : true",
        "at(1, x) - at(1, x) : true",
        "sum(x) - sum(x) : true",
        "subgrad f(x) - subgrad f(x) : false",
        "B(x) - B(x) : false",
        "sum(subgrad f(x)) - sum(subgrad f(x)) : false",
        "initial(prox(r, x)) - initial(prox(r, x)) : false",
        "g - next(g) : false",
        "e - next(e) : false",
        "A(x) - A'(x) : false",
        "at(1, e) - at(11, e) : false",
        "sum(x - (e - g)) - sum(x - e - g) : false",
        "sum(x/(2*3)) - sum(x/2*3) : false",
        "power(x) - 2^k*x : false"
      })
  void onlyWhatMustBeEqualIsIdentified(String difference, boolean zero) {
    Certificate certificate =
        Draft.of("claim")
            .about(
                "function f: Convex; function s: Smooth(1); function r: Arbitrary; operator B, power: Monotone; linear A; point b; state x; "
                    + "step; pick e; g = subgrad f(b); next x = x; end; claim |"
                    + difference
                    + "|^2 <= 0");
    if (zero) proved(certificate);
    else rejected("differ in the term", certificate);
  }

  @Test
  void aNonconvexProxGivesMinimalityAndNoMore() {
    String problem =
        "function f, g: Arbitrary; point b; y = prox(f, b); claim f(y) <= f(b) + 0*g(b)";
    proved(
        Draft.of("claim")
            .fact("1", "minimality", "prox#1", "f#3")
            .square("1/2", "y, b = -1")
            .about(problem));
    rejected(
        "does not apply",
        Draft.of("claim").fact("1", "minimality", "prox#1", "g#1").about(problem));
    rejected("does not apply", Draft.of("claim").fact("1", "minimality", "prox#1").about(problem));
    rejected("has no rule", Draft.of("claim").fact("1", "Convex", "f#3", "f#1").about(problem));
    rejected("no vector `f#1`", Draft.of("claim").square("1", "f#1").about(problem));
    Draft minimal = Draft.of("claim").fact("1", "minimality", "argmin#1", "f#2");
    rejected(
        "does not apply",
        minimal.about("function f, g: Smooth(1); y = argmin u: f(u) + g(u); claim f(y) <= 0"));
    rejected(
        "does not apply",
        Draft.of("claim")
            .fact("1", "minimality", "resolvent#1", "B#1")
            .about("operator B: Monotone; y = resolvent(B, 0); claim 0 <= 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "prox(-1*f, b) @ must be positive",
        "prox(0*f, b) @ must be positive",
        "argmin u: |u|^2 - f(u) @ must be positive",
        "argmin u: f(u) + g(u) @ one nonsmooth function"
      })
  void anImplicitStepHasTheOptimalityThatIsClaimed(String step, String reason) {
    rejected(reason, Draft.of("claim").about(TWO + "y = " + step + "; claim 0 <= 0"));
  }

  @Test
  void anArgminIsStationaryThroughLinearMaps() {
    Function<String, Certificate> about =
        residual ->
            Draft.of("claim")
                .use(new Certificate.Use("argmin#1", List.of(), null, null, null, terms("r = -1")))
                .about(
                    "linear A; point b; y = argmin u: |A(u) - b|^2/2; r = "
                        + residual
                        + "; claim |r|^2 <= 0");
    proved(about.apply("A'(A(y) - b)"));
    rejected("differ in the term", about.apply("A(A(y) - b)"));
  }

  @Test
  void aLinearMapIsBoundedOnItsOwnSide() {
    Function<String, Draft> by =
        rule ->
            Draft.of("claim")
                .use(
                    new Certificate.Use(
                        rule,
                        List.of("A"),
                        List.of(terms("y")),
                        null,
                        List.of(new Certificate.Weighted("1", terms("0"))),
                        null));
    String problem =
        "space X, Y; linear A from X to Y: SingularValues(1, 2); point y in Y; claim |y|^2 <= |A'(y)|^2";
    proved(by.apply("SingularValues.below").about(problem));
    rejected("not in the domain", by.apply("SingularValues").about(problem));
    rejected("does not apply", by.apply("adjoint").about("linear A; point y; claim 0 <= 0"));
    rejected(
        "differ in the term",
        by.apply("SingularValues.below")
            .about("linear A: SingularValues(1, 2); point y; claim |y|^2 <= |A(y)|^2"));
    rejected(
        "no linear map `A`",
        by.apply("Monotone").about("operator A: Monotone; point y; claim 0 <= 0"));
    proved(
        Draft.of("claim")
            .use(
                new Certificate.Use(
                    "adjoint", List.of("A"), List.of(terms("y"), terms("y")), "1/2", null, null))
            .about("linear A: Skew(1); point y; claim 0 <= <A(y), y>"));
  }

  @Test
  void aMultiplierSuitsItsFact() {
    String problem =
        "scalar t; point b; assume t <= 0 and t == 0 and b == 0 and psd [[t]]; claim 0 <= t";
    Function<String, List<Certificate.Weighted>> square =
        weight -> List.of(new Certificate.Weighted(weight, terms("0")));
    proved(Draft.of("claim").fact("-1", "assume#2").about(problem));
    proved(
        Draft.of("claim")
            .use(new Certificate.Use("assume#4", List.of(), null, null, square.apply("1"), null))
            .about(problem));
    rejected("is negative", Draft.of("claim").fact("-1", "assume#1").about(problem));
    rejected(
        "is negative",
        Draft.of("claim")
            .use(new Certificate.Use("assume#4", List.of(), null, null, square.apply("-1"), null))
            .about(problem));
    rejected("wrong kind", Draft.of("claim").fact("1", "assume#3").about(problem));
    rejected("wrong kind", Draft.of("claim").fact("1", "assume#4").about(problem));
    rejected(
        "wrong kind",
        Draft.of("claim")
            .use(new Certificate.Use("assume#1", List.of(), null, null, null, terms("b")))
            .about(problem));
    rejected(
        "exactly one",
        Draft.of("claim")
            .use(new Certificate.Use("assume#1", List.of(), null, "1", null, terms("b")))
            .about(problem));
  }

  @Test
  void aMinimumIsBoundedOnOneSide() {
    proved(Draft.of("claim").fact("1", "min#1.1").about("scalar s, t; claim min(s, t) <= s"));
    rejected(
        "differ in the term",
        Draft.of("claim").fact("1", "min#1.1").about("scalar s, t; claim s <= min(s, t)"));
    proved(Draft.of("claim").fact("1", "max#1.2").about("scalar t; claim -t <= |t|"));
  }

  @Test
  void oneSquareCannotBeEndless() {
    Draft draft = Draft.of("claim");
    for (int i = 0; i < 4_500; i++) draft.square("0", "");
    draft.square(new Certificate.Weighted("1", terms(Hostile.join(4_500, ", ", String::valueOf))));
    rejected("products in a sum of squares", draft.about("claim 0 <= 0"));
  }

  @Test
  void squaresNameTheirBasis() {
    String problem = "point a, b, c; claim 0 <= |a + 2*b - 3*c|^2";
    Function<String, Draft> of =
        row ->
            Draft.of("claim")
                .square("0", "a")
                .square("0", "b")
                .square("0", "c")
                .square("0", "a")
                .square("0", "a")
                .square(new Certificate.Weighted("1", terms(row)));
    proved(of.apply("0, 1 = 2, 2 = -3").about(problem));
    rejected(
        "differ in the term",
        of.apply("0 = 1/7, 1 = 2/7, 2 = -3/7, 3 = 1/7, 4 = -1/7").about(problem));
    rejected("differ in the term", of.apply("0 = k, 1 = k, 2 = k, 3 = k, 4 = k").about(problem));
    proved(of.apply("0, 1 = 2, 2 = -3, 3 = 7, 4 = -7").about(problem));
    proved(of.apply("0 = 1/2, 1 = 2, 2 = -3, 3 = 3/2, 4 = -1").about(problem));
    rejected("differ in the term", of.apply("0, 1 = 2, 2 = -3, 3 = 7, 4 = -6").about(problem));
    rejected("differ in the term", of.apply("0, 1 = 2, 2 = 3").about(problem));
    rejected("differ in the term", of.apply("0 = 1/2, 1 = 2, 2 = -3").about(problem));
    rejected(
        "the weight of square 1, -1, is negative",
        Draft.of("claim").square("-1", "a").about("point a; claim |a|^2 <= 0"));
    rejected("no index 5", of.apply("5").about(problem));
    rejected("no index 9", of.apply("9").about(problem));
    for (String index : List.of("-1", "x", "123456789", " = 1"))
      rejected("not an index", of.apply(index).about(problem));
    rejected(
        "no index -1",
        Draft.of("claim")
            .lyapunov(
                new Certificate.Potential(
                    List.of(terms("a")), List.of(new Certificate.Product("1", 0, -1)), Map.of()))
            .about("claim k <= k"));
  }
}
