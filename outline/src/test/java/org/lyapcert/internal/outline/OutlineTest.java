package org.lyapcert.internal.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.outline.Outline.Hypothesis;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.syntax.Parser;

/** What statements assume, and what is refused. The Coq export's tests check the proofs. */
final class OutlineTest {
  private static Outline outline(String source) {
    return Outline.of(
        Prover.prove(Parser.parse(source, Map.of()), Options.defaults()).verified(), Set.of());
  }

  private static List<String> claims(Outline outline, Hypothesis.Role role) {
    return outline.hypotheses().stream()
        .filter(hypothesis -> hypothesis.role() == role)
        .map(hypothesis -> hypothesis.claim().toString())
        .toList();
  }

  @Test
  void finitenessIsAssumedOnlyWhereNothingShowsIt() {
    Outline outline =
        outline(
            """
            function h: Convex
            point x, y
            p = prox(h, x)
            claim h(p) + <x - p, y - p> <= h(y)
            """);
    assertEquals(List.of("(dom_h, y)"), claims(outline, Hypothesis.Role.FINITE));
    assertEquals(List.of("IsProx(dom_h, h, 1, x, p)"), claims(outline, Hypothesis.Role.CHOICE));
  }

  @Test
  void aChoiceAtTheStartIsNotAssumedAtEveryStep() {
    Outline outline =
        outline(
            """
            function h: LipschitzConvex(1)
            state x, g
            start g = subgrad h(x)
            step
              next x = x
              next g = g
            end
            maximize at(1, |g|^2)
            """);
    assertEquals(
        List.of("IsSubgradient(EVERYWHERE(), h, (x, 0), (dh_1, 0))"),
        claims(outline, Hypothesis.Role.CHOICE));
  }

  @Test
  void anExponentThatIsNotLinearIsRefused() {
    NotExportable refusal =
        assertThrows(
            NotExportable.class,
            () ->
                outline(
                    "state x\nstep\nnext x = x/2^(k*k)\nend\nclaim at(2, |x|^2) <= initial(|x|^2)"));
    assertTrue(refusal.getMessage().contains("a*k + b"), refusal.getMessage());
  }

  @Test
  void anArgminInBothBlocksIsRefused() {
    NotExportable refusal =
        assertThrows(
            NotExportable.class,
            () ->
                outline(
                    """
                    space X
                    function H on (X, X): SmoothConvex(1)
                    point y
                    p = argmin u: H(u, u)
                    claim H(p, p) <= H(y, y)
                    """));
    assertTrue(refusal.getMessage().contains("both blocks"), refusal.getMessage());
  }

  @Test
  void theResultOfAProxIsInTheDomainWhereverTheStartIs() {
    Outline outline =
        outline(
            """
        function h: Convex
        minimizer xs of h
        state x
        step
          next x = prox(h, x)
        end
        claim h(xs) <= h(x) for k >= 1
        """);
    assertEquals(List.of(), claims(outline, Hypothesis.Role.FINITE));
  }

  @Test
  void aConvexCombinationNeedsOnlyAFiniteStartAndNoSubgradient() {
    Outline outline =
        outline(
            """
        function h: Convex
        minimizer xs of h
        state x
        step
          next x = (x + xs)/2
        end
        claim h(next(x)) <= (h(x) + h(xs))/2
        """);
    assertEquals(List.of("(dom_h, (x, 0))"), claims(outline, Hypothesis.Role.FINITE));
    assertEquals(
        List.of("IsSubgradient(dom_h, h, xs, dh_1)"), claims(outline, Hypothesis.Role.CHOICE));
  }

  @Test
  void aBranchWithABoundVariableIsRefused() {
    NotExportable refusal =
        assertThrows(
            NotExportable.class,
            () ->
                outline(
                    """
        state x
        step
          next x = argmin u: |u - x|^2 + if(k < 1, |u|^2, 0)
        end
        claim at(1, |x|^2) <= initial(|x|^2)
        """));
    assertTrue(refusal.getMessage().contains("a branch of an `if`"), refusal.getMessage());
  }
}
