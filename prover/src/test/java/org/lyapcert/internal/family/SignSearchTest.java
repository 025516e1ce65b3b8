package org.lyapcert.internal.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;

class SignSearchTest {
  private final NumberField field = new NumberField();

  private Condition condition(String text) {
    return new Condition(
        ScalarReader.read(text.substring(0, text.indexOf('>')).strip(), field),
        !text.contains(">="));
  }

  @ParameterizedTest
  @CsvSource({
    "m > 0; L - m > 0; a > 0; 2/(m + L) - a >= 0, 1 - a*m > 0, true",
    "m > 0; L - m > 0; a > 0; 2/(m + L) - a >= 0, 1 - a*L >= 0, false",
    "L > 0; 1/L - a >= 0, 1 - a*L > 0, false",
    "t > 0; 1 + t - t^2 > 0, 2 - t > 0, true",
    "k >= 0, k^2 - 3*k + 3 > 0, true",
    "k >= 0, 1000 - k >= 0, false",
    "k >= 0, k^2 - 2*k + 1 > 0, false",
    "r > 0; 1 - r > 0, (1 + r)*(r - 2)^2/(r*(1 - r^2)) > 0, true",
    "a > 0; sqrt(2) - a >= 0, 2 - a^2 >= 0, true",
  })
  void showsWhatFollowsAndNothingElse(String range, String claim, boolean follows) {
    Map<String, Condition> conditions = new LinkedHashMap<>();
    for (String text : range.split(";", -1))
      conditions.put("c" + conditions.size(), condition(text));
    SignSearch search =
        new SignSearch(new Feasibility(field.roots(), Precision.WIDE, Budget.unlimited()));
    assertEquals(follows, search.shows(condition(claim), conditions));
    assertEquals(follows ? 1 : 0, search.witnesses().size());
  }

  @Test
  void samplesLieInTheRangeEvenOnAnEquation() {
    List<Condition> range =
        Stream.of("a > 0", "b - a^2 > 0", "1 - b > 0", "c - a*b >= 0", "a*b - c >= 0")
            .map(this::condition)
            .toList();
    for (Sampler.Style style : Sampler.Style.values()) {
      List<Point> points = new Sampler(range, List.of(), 1).several(style, 10);
      assertEquals(10, points.size());
      points.forEach(point -> assertTrue(range.stream().allMatch(point::satisfies)));
    }
  }

  @Test
  void interpolationRecoversARationalFunction() {
    Scalar function = ScalarReader.read("L*(1 - a*r^2)/(2 - r + a)", field);
    List<String> symbols = function.symbols();
    Sampler sampler =
        new Sampler(
            Stream.of("L > 0", "a > 0", "r > 0", "1 - r > 0").map(this::condition).toList(),
            symbols,
            1);
    Point base = sampler.next(Sampler.Style.GENERIC);
    assertEquals(
        function,
        new Interpolation(
                sampler,
                symbols,
                base,
                List.of(base.of(function)),
                point -> Optional.of(List.of(point.of(function))))
            .entry(0));
  }
}
