package org.lyapcert.internal.classes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

class IntersectionTest {
  @ParameterizedTest
  @CsvSource({
    "Smooth 1 and StronglyConvex 10, true",
    "Smooth 1 and StronglyConvex 1, false",
    "Lipschitz 1 and StronglyMonotone 2, true",
    "Lipschitz 2 and StronglyMonotone 2, false",
    "Cocoercive 2 and StronglyMonotone 1, true",
    "Nonexpansive and Cocoercive 5, false",
    "LipschitzConvex 9 and StronglyConvex 1, true",
    "LipschitzConvex 9 and StronglyConvex 0, false",
    "LipschitzConvex 9 and Smooth 1, false",
    "Indicator and StronglyConvex 1, false",
    "Indicator and StronglyConvex 1 and Differentiable, true",
    "Indicator and SmoothConvex 1, false",
    "Convex and Quadratic -2 -1, true",
    "Convex and Quadratic -2 0, false",
    "GradientDominated 3 and SmoothConvex 2, false",
    "GradientDominated 3 and SmoothStronglyConvex 1 2, true",
    "SectorBounded 3 4 and Smooth 2, true",
    "SmoothStronglyConvex 2 2 and SlopeRestricted 2 3, false",
    "Norm 1 and SingularValues 2 3, true",
    "Symmetric -3 1 and SingularValues 2 3, false",
    "Symmetric -1 1 and SingularValues 2 3, true",
    "Skew 2 and SingularValues 2 3, false"
  })
  void tellsAnEmptyIntersection(String classes, boolean empty) {
    assertEquals(empty, isEmpty(classes, value -> value.signum() > 0));
  }

  @Test
  void noClassIsEmptyAlone() {
    for (OracleClass of : OracleClass.all())
      assertFalse(isEmpty(of.name() + " 2 5", value -> value.signum() > 0), of.name());
  }

  @Test
  void withSymbolsItSaysOnlyWhatIsKnown() {
    String classes = "Smooth a and StronglyConvex b";
    assertFalse(isEmpty(classes, value -> value.isConstant() && value.signum() > 0));
    assertTrue(
        isEmpty(
            classes,
            value -> value.substitute(s -> Rational.of(s.equals("a") ? 1 : 2)).signum() > 0));
  }

  private static boolean isEmpty(String classes, Predicate<Scalar> positive) {
    List<Rule> rules = new ArrayList<>();
    boolean everywhere = false;
    for (String member : classes.split(" and ", -1)) {
      List<String> words = List.of(member.split(" ", -1));
      OracleClass of =
          OracleClass.all().stream()
              .filter(c -> c.name().equals(words.get(0)))
              .findFirst()
              .orElseThrow();
      List<Scalar> constants =
          words.stream()
              .skip(1)
              .limit(of.constants().size())
              .map(w -> w.matches("[a-z]") ? Scalar.symbol(w) : Rational.of(Integer.parseInt(w)))
              .toList();
      rules.addAll(of.rules(constants, new Range((claim, known) -> true), new Position(1, 1)));
      everywhere |= of.traits().contains(Trait.SINGLE_VALUED);
    }
    return Intersection.isEmpty(rules, everywhere, positive);
  }
}
