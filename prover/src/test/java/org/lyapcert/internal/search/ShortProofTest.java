package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.search.Problems.example;
import static org.lyapcert.internal.search.Problems.parse;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Rational;

/** A coarse tolerance buys a proof that people can read. */
class ShortProofTest {
  @ParameterizedTest
  @CsvSource({
    "heavy-ball.lyap, 10",
    "heavy-ball.lyap, 9",
    "fast-gradient.lyap, 10",
    "triple-momentum.lyap, 10",
    "triple-momentum.lyap, 25"
  })
  void aMomentumMethodHasFewFactsAndShortWeights(String name, String curvature) {
    Problem problem = parse(example(name), "L=" + curvature);
    Outcome coarse = Prover.prove(problem, Options.defaults().withTolerance(Rational.of(1, 1000)));
    assertEquals(
        Approximation.of(Prover.prove(problem, Options.defaults()).upper()),
        Approximation.of(coarse.upper()),
        1e-3);
    Certificate.Case proof = coarse.verified().certificate().proof().cases().get(0);
    List<String> multipliers =
        proof.identities().stream()
            .flatMap(identity -> identity.facts().stream())
            .map(Certificate.Use::weight)
            .toList();
    assertTrue(multipliers.size() <= 10, multipliers.toString());
    Stream.concat(
            multipliers.stream(),
            proof.lyapunov().products().stream().map(Certificate.Product::weight))
        .forEach(weight -> assertTrue(!weight.matches(".*\\d{13}.*"), weight));
  }
}
